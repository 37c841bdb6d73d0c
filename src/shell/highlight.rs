//! Colours for the line that is being typed.

use colored::Colorize;
use itertools::Itertools;

use crate::runner::tokens::{Kind, tokens};
use crate::syntax::{closer_of, code, is_closer};

/// The bracket at or before `cursor` is shown with its partner, and one that closes nothing in red.
pub fn highlight(line: &str, cursor: Option<usize>) -> String {
    let (pairs, strays) = brackets(line);
    let touched = cursor.and_then(|cursor| {
        [cursor.wrapping_sub(1), cursor]
            .into_iter()
            .find_map(|offset| pairs.iter().find(|pair| pair.contains(&offset)))
    });
    let mut colored = tokens(line).into_iter().map(|(range, kind)| {
        let (start, token) = (range.start, &line[range]);
        match kind {
            _ if touched.is_some_and(|pair| pair.contains(&start)) => token.bold().underline(),
            _ if strays.contains(&start) => token.red().bold(),
            Some(Kind::Comment) => token.dimmed(),
            Some(Kind::Text) => token.green(),
            Some(Kind::Number) => token.yellow(),
            Some(Kind::Function) => token.cyan(),
            Some(Kind::Keyword) => token.magenta(),
            None => token.normal(),
        }
    });
    colored.join("")
}

/// The offsets of the brackets that pair up, and of the closing ones that do not.
fn brackets(line: &str) -> (Vec<[usize; 2]>, Vec<usize>) {
    let (mut open, mut pairs, mut strays) = (Vec::new(), Vec::new(), Vec::new());
    for (offset, character) in code(line) {
        open.extend(closer_of(character).map(|closer| (offset, closer)));
        match open.pop_if(|&mut (_, closer)| closer == character) {
            Some((start, _)) => pairs.push([start, offset]),
            None => strays.extend(is_closer(character).then_some(offset)),
        }
    }
    (pairs, strays)
}
