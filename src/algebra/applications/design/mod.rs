//! Designs of experiments: finite sets of points, and the polynomial models that they identify.
//!
//! Sources: PW96.

mod conjugation;
pub mod factorial;
mod fit;
mod models;
pub mod order_ideals;
mod points;
mod relations;
#[cfg(test)]
mod tests;

pub use fit::{Fit, least_squares};
pub use points::Design;
