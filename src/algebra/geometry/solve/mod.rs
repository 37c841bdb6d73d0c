//! The zeros of an ideal: section 6 of the paper, carried to its end.
//!
//! Over QQ, the solutions become the roots of one polynomial ([`rur`]), these are enclosed, and the
//! coordinates are evaluated on the enclosures until every digit and every zero is certain.

mod algebraic;
mod boolean;
mod chart;
mod conjugates;
mod coordinate;
mod eliminants;
mod equations;
mod finite_field;
mod implicit;
mod local;
mod multiplicity;
mod number;
mod numeric;
mod pieces;
mod points;
mod proof;
mod radical;
mod radicals;
mod representation;
mod rur;
pub mod scaled;
mod series;
mod slices;
mod small_values;
mod zeros;

#[cfg(test)]
mod tests;

pub use algebraic::{AlgebraicPoint, Known};
pub use conjugates::Embedding;
pub use coordinate::{Coordinate, Values};
pub use equations::Equations;
pub use finite_field::FinitePoint;
pub use number::{Algebraic, certain_engine};
pub use points::Solution;
pub use representation::Representation;
pub use series::Branch;
pub use zeros::Zero;
