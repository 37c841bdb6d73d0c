//! What a program that has gbsh inside it uses.

pub mod completion;
pub mod interpreter;
pub mod limits;
pub mod runtime;
pub mod typed;
