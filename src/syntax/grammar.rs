//! The parser that pest generates from the grammar, and its rules.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/gbsh.pest"]
pub struct Grammar;

pub fn is_word(text: &str) -> bool {
    // Most are a letter with an index, and need no parser.
    let mut bytes = text.bytes();
    (bytes.next().is_some_and(|first| first.is_ascii_alphabetic())
        && bytes.all(|own| own.is_ascii_digit()))
        || Grammar::parse(Rule::only_word, text).is_ok()
}
