//! Runs statements: names, rings, operators and the built-in functions.

mod arguments;
mod arithmetic;
pub mod builtins;
mod compare;
mod evaluator;
mod fields;
mod lists;
mod names;
mod narration;
mod products;
mod rings;
mod scope;
mod spelling;
mod statement;

pub use self::builtins::Output;
pub use self::evaluator::Sink;
pub use self::scope::Scope;
pub use self::statement::execute;
