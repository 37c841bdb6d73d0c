//! Linear algebra: vectorised modulo word-sized primes, and plain over any field.

mod block;
mod dense;
mod echelon;
mod kernel;
mod sparse;
mod vector;

pub use block::SparseVector;
pub use dense::rank;
pub use kernel::{InstructionSet, Kernel, set_bits};
pub use sparse::{Row, Sampling, SparseMatrix};
pub use vector::{Dependencies, Vector};
