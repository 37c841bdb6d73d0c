//! The mathematics. Nothing here parses, prints, opens a file or knows a variable's name.
//!
//! It is in layers, and imports point down the tables in `docs/architecture.md`.

pub mod applications;
pub mod bases;
pub mod geometry;
pub mod numbers;
pub mod polynomials;
pub mod runtime;
#[cfg(test)]
pub mod testing;

pub use runtime::caveats::{Caveats, Doubt};
pub use runtime::control::{Control, MemoryLimit};
pub use runtime::error::{Error, Result};
pub use runtime::lists::IntoVec;
pub use runtime::ordering::{Ordered, order_by, order_by_key};
pub use runtime::parallel;
pub use runtime::progress::Gauge;
pub use runtime::tuning;

/// Whether this is a test build, which asserts what the algorithms rely on.
pub const CHECKS_INVARIANTS: bool = cfg!(invariants);
