//! Single polynomials: their parts, factors and resultants, and substitution.

pub mod factoring;
pub mod forms;
pub mod parts;
pub mod resultants;
pub mod substitution;
