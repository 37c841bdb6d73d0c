//! Reduced Gröbner bases. [`Engine`] is the way in; it chooses among the algorithms here.

mod assumptions;
pub mod buchberger;
mod certify;
mod cofactors;
mod f4;
mod fglm;
mod pairs;
mod rational;
mod route;
mod strategy;
mod task;
#[cfg(test)]
mod tests;
pub mod textbook;

pub use cofactors::cofactors;
pub use rational::BasisProblem;
pub use route::Route;
pub use strategy::{Algorithm, Engine};
pub use task::Task;
