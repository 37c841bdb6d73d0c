//! Whether `2e-1` is a number or `2*e - 1`. The two parse differently, so that is settled beforehand.

use std::borrow::Cow;

use super::brackets::code;
use super::literal::{EXPONENT_MARK, is_word_character};
use crate::algebra::IntoVec;
use crate::source::Span;

/// A word after its offset.
type PlacedWord<'a> = (usize, &'a str);

/// The text with a mark in place of the `e` of each such number at `span`. `is_variable` is asked about the
/// word that would start there, such as `e` or `e8`, and is told the other words with their offsets.
pub fn with_marked_exponents<'a>(
    text: &'a str,
    span: Span,
    is_variable: &dyn Fn(&str, &[PlacedWord]) -> bool,
) -> Cow<'a, str> {
    let own = &text[span.range()];
    if !own
        .as_bytes()
        .windows(2)
        .any(|pair| pair[0].is_ascii_digit() && pair[1].eq_ignore_ascii_case(&b'e'))
    {
        return Cow::Borrowed(text);
    }
    let (mut suspects, mut words, mut end) = (Vec::new(), Vec::new(), 0);
    for (offset, _) in code(own).filter(|&(_, character)| is_word_character(character)) {
        if offset < end {
            continue;
        }
        end = own.len() - own[offset..].trim_start_matches(is_word_character).len();
        let word = own[offset..end].trim_start_matches(|c: char| c.is_ascii_digit());
        let (start, before) = (end - word.len(), &own[..offset]);
        let has_exponent = own[start..].strip_prefix(['e', 'E']).is_some_and(|rest| {
            rest.strip_prefix(['+', '-', '−'])
                .unwrap_or(rest)
                .starts_with(|c: char| c.is_ascii_digit())
        });
        let follows_point = before.ends_with('.') && !before.ends_with("..");
        match (has_exponent && start > offset, follows_point) {
            (_, true) if has_exponent || start == offset => {}
            // Nobody writes the exponent of a power so.
            (true, _) if !before.trim_end().ends_with('^') => suspects.push((start, word)),
            _ => words.push((span.start + start, word)),
        }
    }
    let numbers = suspects.into_iter().filter(|(_, word)| !is_variable(word, &words)).into_vec();
    let mut bytes = text.as_bytes().to_vec();
    numbers.into_iter().for_each(|(offset, _)| bytes[span.start + offset] = EXPONENT_MARK as u8);
    Cow::Owned(String::from_utf8(bytes).expect("one ASCII character replaces another"))
}
