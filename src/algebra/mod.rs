//! The mathematics. Nothing here parses, prints, opens a file or knows a variable's name.
//!
//! Imports point one way, down the table in `docs/architecture.md`.

mod caveats;
pub mod chance;
pub mod components;
mod control;
pub mod curves;
pub mod design;
pub mod domain;
mod error;
pub mod factor;
pub mod fan;
pub mod field;
pub mod gcd;
pub mod groebner;
pub mod ideal;
pub mod integer;
mod interpolation;
pub mod linalg;
pub mod locus;
pub mod matrix;
pub mod modular;
pub mod modules;
pub mod moves;
mod parametric;
pub mod poly;
mod progress;
pub mod real;
pub mod roots;
pub mod simd;
pub mod singularities;
pub mod solve;
pub mod stats;
pub mod surds;
pub mod surfaces;
#[cfg(test)]
pub mod testing;
pub mod toric;
mod transform;
pub mod univariate;

pub use caveats::{Caveats, Doubt};
pub use control::{Control, MemoryLimit};
pub use error::{Error, Result};
pub use progress::Gauge;
