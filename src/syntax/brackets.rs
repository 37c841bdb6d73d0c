//! The characters of a text that are code, and whether its brackets pair up.

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::source::Span;

/// The parser and the evaluator recurse on brackets, and must stay within their stack.
pub const MAX_DEPTH: usize = 500;

/// The offsets and characters outside comments. A string appears as its opening quote alone, and
/// one that is not closed takes the rest of its line. LaTeX's angle brackets appear as `⟨` and `⟩`, at their ends.
pub fn code(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut characters = text.char_indices().peekable();
    std::iter::from_fn(move || {
        let (offset, character) = characters.next()?;
        let mut next_in_line =
            || characters.next_if(|&(_, next)| next != '\n').map(|(_, next)| next);
        match character {
            '#' => {
                while next_in_line().is_some() {}
                return Some((offset, ' '));
            }
            '"' => {
                while let Some(inside) = next_in_line().filter(|&inside| inside != '"') {
                    if inside == '\\' {
                        next_in_line();
                    }
                }
            }
            '\\' if matches!(text.get(offset + 1..offset + 7), Some("langle" | "rangle")) => {
                let bracket = if next_in_line() == Some('l') { '⟨' } else { '⟩' };
                let (last, _) = characters.nth("angle".len() - 1)?;
                return Some((last + 1 - bracket.len_utf8(), bracket));
            }
            // A space in LaTeX ends no statement.
            '\\' => {
                characters.next_if(|&(_, next)| next == ';');
            }
            _ => {}
        }
        Some((offset, character))
    })
}

/// An expression without its comments and line ends.
pub fn on_one_line(text: &str) -> String {
    let without_comment = |line| {
        let comment =
            code(line).find(|&(offset, own)| own == ' ' && line[offset..].starts_with('#'));
        line[..comment.map_or(line.len(), |(offset, _)| offset)].trim()
    };
    text.lines().map(without_comment).join(" ")
}

pub fn closer_of(opener: char) -> Option<char> {
    match opener {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        '⟨' => Some('⟩'),
        _ => None,
    }
}

pub fn is_closer(character: char) -> bool {
    matches!(character, ')' | ']' | '}' | '⟩')
}

/// Finds the faults that a parser would report far from their cause.
pub fn check(text: &str, span: Span) -> Result<()> {
    let fault = |offset: usize, message: String| {
        let start = span.start + offset;
        let length = text[start..].chars().next().map_or(0, char::len_utf8);
        Err(Error::new(message).at((start..start + length).into()))
    };
    let mut open = Vec::new();
    for (offset, character) in code(&text[span.range()]) {
        if let Some(closer) = closer_of(character) {
            open.push((offset, character, closer));
            if open.len() > MAX_DEPTH {
                return fault(
                    offset,
                    format!("brackets are nested too deeply: the limit is {MAX_DEPTH}"),
                );
            }
        } else if is_closer(character) {
            match open.pop() {
                Some((_, _, closer)) if closer == character => {}
                Some((_, opener, closer)) => {
                    return fault(
                        offset,
                        format!(
                            "expected `{closer}` to close the last `{opener}`, but found `{character}`"
                        ),
                    );
                }
                None => return fault(offset, format!("this `{character}` closes no bracket")),
            }
        }
    }
    open.pop().map_or(Ok(()), |(offset, opener, _)| {
        fault(offset, format!("this `{opener}` is never closed"))
    })
}
