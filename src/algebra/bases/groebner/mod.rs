//! Reduced Gröbner bases. [`Engine`] is the way in; it chooses among the algorithms here.

mod assumptions;
pub mod buchberger;
mod certify;
mod classroom;
mod cofactors;
mod completion;
mod engine;
mod f4;
mod fglm;
mod generic;
mod integers;
mod invariants;
mod local;
mod number_fields;
mod pairs;
mod parameters;
mod race;
mod rational;
mod route;
mod scaling;
mod specializations;
mod strategy;
mod structure;
mod task;
#[cfg(test)]
mod tests;
pub mod textbook;

pub use engine::{Algorithm, Caveats, Engine};
pub use f4::Mode;
pub use fglm::{Action, ActionTrace, MAX_DIMENSION, Points};
pub use rational::BasisProblem;
pub use route::Route;
pub use task::Task;
