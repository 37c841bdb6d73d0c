//! Polynomials over a field that is chosen at run time: arithmetic, gcds, factors and matrices, and
//! the drivers that take a computation through primes and points.

pub mod domain;
pub mod factor;
pub mod gcd;
pub mod interpolation;
pub mod matrix;
pub mod modular;
pub mod parametric;
pub mod poly;
pub mod univariate;
