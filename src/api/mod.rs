//! What a program that has gbsh inside it uses.

pub mod completion;
pub mod heap;
pub mod interpreter;
pub mod limits;
