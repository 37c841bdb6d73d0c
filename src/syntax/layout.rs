//! Slips in how a statement is laid out: comments of other languages, and lines that are joined or cut.

use super::ast::{Body, Statement, StatementKind};
use super::brackets::{closer_of, code, is_closer};
use crate::error::{Error, Result};
use crate::source::Span;

/// A line of this length may have been broken only to fit the page.
const FULL_LINE: usize = 60;

/// A statement that ends its line, and that the next line may have been meant to continue.
#[derive(Clone, Copy, Debug)]
pub struct OpenEnd {
    indentation: usize,
    is_assignment: bool,
}

impl OpenEnd {
    pub fn of(statement: &Statement, text: &str, span: Span) -> Option<Self> {
        let is_assignment = match statement.kind {
            StatementKind::Assignment { .. } | StatementKind::Return(_) => true,
            StatementKind::Definition(ref own) if matches!(own.body, Body::Expression(_)) => true,
            StatementKind::Expression(_) => false,
            _ => return None,
        };
        let line = before_in_line(text, span.start);
        let indentation = line.chars().take_while(|c| c.is_whitespace()).count();
        (!text[span.end..].trim_start().starts_with(';'))
            .then_some(Self { indentation, is_assignment })
    }

    /// Fails if the next statement, which is at `span`, looks like further terms of this one.
    pub fn check_next(self, text: &str, span: Span) -> Result<()> {
        let mut characters = text[span.range()].chars();
        let Some(sign) = characters.next().filter(|&first| first == '+' || is_minus(first)) else {
            return Ok(());
        };
        let before = before_in_line(text, span.start);
        let is_binary = sign == '+' || characters.next().is_some_and(char::is_whitespace);
        if before.trim().is_empty()
            && (before.chars().count() > self.indentation || (is_binary && self.is_assignment))
        {
            let message = "the statement before this one ended with its line; to continue it, end that line with the sign. For a new statement, put this in brackets";
            return Err(Error::new(message).at((span.start..span.start + sign.len_utf8()).into()));
        }
        Ok(())
    }
}

pub fn check_layout(text: &str, span: Span) -> Result<()> {
    let own = &text[span.range()];
    if !["--", "//", "/*", "\n"].iter().any(|mark| own.contains(mark)) {
        return Ok(());
    }
    // Where the current element of each open bracket starts.
    let mut elements: Vec<Option<usize>> = Vec::new();
    let mut previous = None;
    for (offset, character) in code(own).filter(|(_, character)| !character.is_whitespace()) {
        let at = span.start + offset;
        let fault = |length, message: String| Err(Error::new(message).at((at..at + length).into()));
        if let Some(mark) = foreign_comment(text, at) {
            let advice = match mark {
                "--" => "; for two signs write `- -`",
                "//" => "; a whole quotient is floor(a/b)",
                _ => "",
            };
            return fault(2, format!("a comment starts with `#`, and not with `{mark}`{advice}"));
        }
        if let (Some(Some(start)), Some(previous)) = (elements.last(), previous)
            && is_minus(character)
            && is_like_element(text, *start, previous, at)
        {
            let message = "this line may be a new element or continue the last: end the line before it with a comma, or with this sign";
            return fault(character.len_utf8(), message.into());
        }
        if let Some(start) = elements.last_mut() {
            *start = if character == ',' { None } else { start.or(Some(at)) };
        }
        if closer_of(character).is_some() {
            elements.push(None);
        } else if is_closer(character) {
            elements.pop();
        }
        previous = Some(at).filter(|_| character.is_alphanumeric() || is_closer(character));
    }
    Ok(())
}

/// Programs write `x--3` and `x --3` for a difference.
fn foreign_comment(text: &str, at: usize) -> Option<&str> {
    let mark = text.get(at..at + 2).filter(|mark| matches!(*mark, "--" | "//" | "/*"))?;
    let (before, after) = (text[..at].chars().next_back(), text[at + 2..].chars().next());
    let stands_apart = after.is_none_or(char::is_whitespace)
        || (before.is_none_or(|c| c.is_whitespace() || c == ';')
            && after.is_some_and(|c| !c.is_ascii_digit()));
    (mark != "--" || stands_apart).then_some(mark)
}

/// Whether the sign at `at` starts a line as the element at `start` would, after an operand that ends a short line.
fn is_like_element(text: &str, start: usize, operand: usize, at: usize) -> bool {
    let column = |offset| before_in_line(text, offset).chars().count();
    text[operand..at].contains('\n')
        && !text[at..].chars().nth(1).is_some_and(char::is_whitespace)
        && column(at) <= column(start)
        && column(operand) < FULL_LINE
        && is_in_list(&text[..start])
}

/// Round brackets that open just before an element are there to hold a long sum together.
fn is_in_list(before: &str) -> bool {
    !before.trim_end().ends_with('(')
}

fn before_in_line(text: &str, offset: usize) -> &str {
    text[..offset].rsplit('\n').next().unwrap_or_default()
}

fn is_minus(character: char) -> bool {
    matches!(character, '-' | '−' | '–')
}
