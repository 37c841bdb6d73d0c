//! Lattices of integer vectors and their ideals. A vector u stands for the binomial whose two
//! exponents are its positive and its negative part.
//!
//! Each basis is found by project-and-lift: first for as few coordinates as determine a vector, and
//! then for one more at a time. Entries are bytes until one overflows, then words, then unbounded.

mod circuits;
mod completion;
mod conformal;
mod graver;
mod ideal;
mod index;
mod lattice;
mod markov;
mod orthant;
mod programs;
mod sieve;
#[cfg(test)]
mod tests;
mod vectors;

pub use ideal::universal_basis;
pub use lattice::Lattice;
pub use programs::{Optimum, integer_program};
