//! Components and singularities.

pub mod primes;
pub mod singularities;
