//! The parts of a text that an editor colours.

use std::ops::Range;

use itertools::Itertools;
use serde::Serialize;

use crate::algebra::IntoVec;
use crate::syntax::{code, is_word, is_word_character};
use crate::{eval, library};

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Comment,
    Text,
    Number,
    Function,
    /// Or a constant, such as `lex`.
    Keyword,
}

/// They cover the text. Names and signs have no kind.
pub fn tokens(text: &str) -> Vec<(Range<usize>, Option<Kind>)> {
    // A token starts at each character of code, except within a word or a number.
    let mut starts = code(text).into_vec();
    starts.dedup_by(|&mut (_, character), &mut (_, first)| {
        if first.is_ascii_digit() {
            character.is_ascii_digit() || character == '.'
        } else {
            is_word_character(first) && is_word_character(character)
        }
    });
    let bounds = starts.iter().map(|&(offset, _)| offset).chain([text.len()]).tuple_windows();
    bounds.map(|(start, end)| (start..end, kind(&text[start..end]))).into_vec()
}

fn kind(token: &str) -> Option<Kind> {
    let is_keyword = || token.chars().all(|own| own.is_ascii_alphabetic()) && !is_word(token);
    match token.chars().next()? {
        '#' => Some(Kind::Comment),
        '"' => Some(Kind::Text),
        '0'..='9' => Some(Kind::Number),
        _ if library::find(token).is_some() => Some(Kind::Function),
        _ => (eval::constant(token).is_some() || is_keyword()).then_some(Kind::Keyword),
    }
}
