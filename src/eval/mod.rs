//! Runs statements: names, rings, operators and the built-in functions.

mod arguments;
mod arithmetic;
mod bindings;
pub mod builtins;
mod caveats;
mod compare;
mod evaluator;
mod expanded;
mod fields;
mod lists;
mod names;
mod narration;
mod pictures;
mod products;
mod remarks;
mod rings;
mod saving;
mod scope;
mod spelling;
mod statement;

pub use self::builtins::Output;
pub use self::evaluator::Sink;
pub use self::saving::SAVED_WORK;
pub use self::scope::{Binding, Scope};
pub use self::spelling::suggestion;
pub use self::statement::execute;
