//! Reduced Gröbner bases. [`Engine`] is the way in; it chooses among the algorithms here.

pub mod buchberger;
mod certify;
mod f4;
mod fglm;
mod pairs;
mod rational;
mod route;
mod strategy;
mod task;
#[cfg(test)]
mod tests;

pub use strategy::{Algorithm, Engine};
pub use task::Task;
