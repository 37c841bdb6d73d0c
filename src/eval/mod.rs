//! Runs statements: names, rings, operators, calls and blocks. The built-in functions are given to
//! it as a [`Library`].

mod assigned;
mod assignment;
mod blocks;
mod calls;
mod conditions;
mod constants;
mod counting;
mod evaluator;
mod expanded;
mod exponents;
mod fields;
mod formulas;
mod frame;
mod lists;
mod locals;
mod names;
mod nested;
mod output;
mod products;
mod remarks;
mod rings;
mod scope;
mod slips;
mod slot;
pub mod spelling;
mod statement;

#[cfg(feature = "python")]
pub use self::constants::is_pi;
pub use self::constants::{constant, constant_names};
pub use self::evaluator::{Evaluator, Library};
pub use self::exponents::with_exponents;
pub use self::output::{Output, Sink};
pub use self::rings::Naming;
pub use self::scope::{Binding, Scope};
pub use self::statement::{Given, execute, execute_parsed};
