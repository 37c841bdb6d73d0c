//! The mathematics. Nothing here parses, prints, opens a file or knows a variable's name.
//!
//! Imports point one way, down the table in `docs/architecture.md`.

mod control;
pub mod domain;
mod error;
pub mod factor;
pub mod field;
pub mod gcd;
pub mod groebner;
pub mod ideal;
pub mod integer;
pub mod linalg;
pub mod modular;
pub mod poly;
pub mod roots;
pub mod solve;
#[cfg(test)]
pub mod testing;
pub mod univariate;

pub use control::Control;
pub use error::{Error, Result};
