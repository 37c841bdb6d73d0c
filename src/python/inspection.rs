//! The help that a notebook shows for the place of the cursor.

use crate::api::completion::{last_word, open_calls};
use crate::error::Result;
use crate::eval::Scope;
use crate::library;
use crate::render::{Format, beginning};
use crate::runner::help;
use crate::syntax::is_word_character;

const ROWS: usize = 20;
const WIDTH: usize = 80;

/// Of the word between `before` and `after`, or else of the innermost call that is open there.
pub fn at_cursor(scope: &Scope, before: &str, after: &str) -> Result<Option<String>> {
    let rest = after.split(|character| !is_word_character(character)).next().unwrap_or_default();
    let word = [last_word(before), rest].concat();
    let mut pages = [word.as_str()].into_iter().chain(open_calls(before));
    pages.find_map(|name| page(scope, name)).transpose()
}

fn page(scope: &Scope, name: &str) -> Option<Result<String>> {
    match (help::of_own_function(scope, name), scope.value(name)) {
        (Some(page), _) => Some(Ok(page)),
        (_, Some(content)) => {
            let format = Format::TEXT.within(ROWS * WIDTH);
            let (text, is_all) = beginning(ROWS, WIDTH, |out| format.write_line(content, out));
            let (kind, rest) = (content.description(), if is_all { "" } else { " …" });
            Some(Ok(format!("{name} is {kind}:\n\n{}{rest}", text.trim_end())))
        }
        _ => {
            let is_keyword = matches!(
                name,
                "ring" | "QQ" | "GF" | "for" | "while" | "if" | "function" | "return"
            );
            (is_keyword || library::find(name).is_some()).then(|| help::text(name, &[]))
        }
    }
}
