//! Lists, numbers, matrices and orders.

pub mod arithmetic;
pub mod irrationals;
pub mod lists;
pub mod matrices;
pub mod numbers;
pub mod orders;
mod set;
pub mod sorting;
