//! Bases, the quotient algebra, and operations on ideals.

pub mod bases;
pub mod classroom;
mod cofactors;
pub mod operations;
pub mod quotients;
pub mod systems;
