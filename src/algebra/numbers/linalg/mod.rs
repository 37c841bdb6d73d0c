//! Linear algebra: vectorised modulo primes, plain over any field, linear and quadratic
//! programming, and lattice reduction.

mod bits;
mod block;
mod complementarity;
mod echelon;
mod farkas;
mod kernel;
mod lattice;
mod operator;
mod small_lattice;
mod span;
mod sparse;

pub use block::SparseVector;
pub use complementarity::{complementary, is_semidefinite};
pub use farkas::{Alternative, alternative, interior_point, separate};
pub use kernel::{Kernel, KernelField, Planes};
pub use lattice::reduce_lattice;
pub use operator::Operator;
pub use small_lattice::SmallLattice;
pub use span::Span;
pub use sparse::{Blocks, Forecast, IntegerPool, Row, RowDivision, Sampling, SparseMatrix};
