//! Lists, numbers, matrices and orders.

pub mod lists;
pub mod matrices;
pub mod numbers;
pub mod orders;
pub mod sorting;
