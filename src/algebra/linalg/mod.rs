//! Linear algebra: vectorised modulo word-sized primes, plain over any field, linear programming
//! and lattice reduction.

mod block;
mod dense;
mod echelon;
mod farkas;
mod kernel;
mod lattice;
mod operator;
mod span;
mod sparse;
mod vector;

pub use block::SparseVector;
pub use dense::reduce_rows;
pub use farkas::{Alternative, alternative, interior_point, separate};
pub use kernel::{InstructionSet, Kernel, set_bits};
pub use lattice::reduce_lattice;
pub use operator::Operator;
pub use span::Span;
pub use sparse::{Row, Sampling, SparseMatrix};
pub use vector::{Dependencies, Vector};
