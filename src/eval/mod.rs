//! Runs statements: names, rings, operators and the built-in functions.

mod arguments;
mod arithmetic;
mod bindings;
mod blocks;
pub mod builtins;
mod caveats;
mod compare;
mod conditions;
mod counting;
mod evaluator;
mod expanded;
mod fields;
mod functions;
mod labels;
mod lists;
mod matrix;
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
mod synonyms;
mod unknowns;
mod vectors;

pub use self::builtins::Output;
pub use self::evaluator::Sink;
pub use self::saving::SAVED_WORK;
pub use self::scope::{Binding, Scope};
pub use self::spelling::suggestion;
pub use self::statement::execute;
pub use self::synonyms::{counterpart, synonym};
