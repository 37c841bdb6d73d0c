//! The parser that pest generates from the grammar, and its rules.

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/gbsh.pest"]
pub struct Grammar;
