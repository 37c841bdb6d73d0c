//! From text to statements with spans. The syntax itself is in `grammar/gbsh.pest`.

mod ast;
mod brackets;
mod build;
mod literal;
mod parser;
mod split;

pub use ast::*;
pub use literal::normalize_word;
pub use parser::{is_word, parse_items, parse_statement};
pub use split::{Splitter, StatementText};
