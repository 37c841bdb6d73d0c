//! Bases, the quotient algebra, and operations on ideals.

pub mod bases;
pub mod classroom;
mod cofactors;
pub mod conversion;
pub mod hilbert;
pub mod operations;
pub mod projective;
pub mod quotients;
pub mod systems;
