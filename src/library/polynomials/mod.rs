//! Single polynomials: their parts, factors and resultants, and substitution.

pub mod euclidean;
pub mod factoring;
pub mod forms;
pub mod parts;
pub mod resultants;
pub mod substitution;
