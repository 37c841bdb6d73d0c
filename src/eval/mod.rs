//! Runs statements: names, rings, operators, calls and blocks. The built-in functions are given to
//! it as a [`Library`].

mod assigned;
mod blocks;
mod conditions;
mod constants;
mod counting;
mod evaluator;
mod expanded;
mod exponents;
mod fields;
mod lists;
mod names;
mod output;
mod products;
mod remarks;
mod rings;
mod scope;
mod slips;
pub mod spelling;
mod statement;

pub use self::constants::{constant, constant_names};
pub use self::evaluator::{Evaluator, Library, Local};
pub use self::output::{Output, Sink};
pub use self::rings::Naming;
pub use self::scope::{Binding, Scope};
pub use self::statement::execute;
#[cfg(feature = "python")]
pub use self::statement::{Given, execute_parsed};
#[cfg(feature = "python")]
pub use self::{constants::is_pi, exponents::with_exponents};
