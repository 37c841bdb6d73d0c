//! Contingency tables, and the lattices of their moves.

mod counts;
pub mod lattices;
pub mod significance;
mod totals;
