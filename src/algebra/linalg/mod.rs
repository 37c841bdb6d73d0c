//! Linear algebra: vectorised modulo word-sized primes, plain over any field, and lattice reduction.

mod block;
mod dense;
mod echelon;
mod kernel;
mod lattice;
mod sparse;
mod vector;

pub use block::SparseVector;
pub use dense::reduce_rows;
pub use kernel::{InstructionSet, Kernel, set_bits};
pub use lattice::reduce_lattice;
pub use sparse::{Row, Sampling, SparseMatrix};
pub use vector::{Dependencies, Vector};
