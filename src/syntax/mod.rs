//! From text to statements with spans. The syntax itself is in `grammar/gbsh.pest`.

mod ast;
mod blocks;
mod brackets;
mod build;
mod comparisons;
mod definitions;
mod expanded;
mod exponents;
mod grammar;
mod latex;
mod layout;
mod literal;
mod parser;
mod runs;
mod scanner;
mod slips;
mod split;

pub use ast::*;
pub use blocks::parse_statement;
pub use brackets::{closer_of, code, is_closer, on_one_line};
pub use expanded::plain_terms;
pub use exponents::with_marked_exponents;
pub use grammar::is_word;
pub use latex::GREEK_LETTERS;
pub use layout::{OpenEnd, check_layout};
pub use literal::{MAX_LITERAL_DIGITS, is_word_character, normalize_word, number};
pub use parser::{parse_items, parse_sum};
pub use split::{SAVED, Splitter, StatementText};
