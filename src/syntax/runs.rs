//! Very long lists and sums, which are parsed in pieces.
//!
//! The parser keeps a dozen tokens for each operand until it has come to the end, and cannot be stopped.
//! So it is shown a placeholder for the middle of such a run, and that middle piece by piece.

use std::borrow::Cow;

use super::brackets::{closer_of, code, is_closer};
use super::grammar::is_word;
use super::literal::is_word_character;
use crate::source::Span;

/// The least length of a piece, in bytes.
const PIECE: usize = 1 << 15;

/// The grammar's `elided` is a row of these.
const PLACEHOLDER: u8 = 3;

#[derive(Default)]
pub struct Run {
    /// The offsets of some of its commas, or of its signs. A piece lies between each two.
    cuts: Vec<usize>,
}

impl Run {
    /// Where its placeholder stands.
    pub fn start(&self) -> usize {
        self.cuts[0] + 1
    }

    /// One that follows a minus sign starts with it.
    pub fn pieces(&self, text: &str) -> impl Iterator<Item = Span> {
        self.cuts
            .windows(2)
            .map(|cuts| (cuts[0] + usize::from(!text[cuts[0]..].starts_with('-'))..cuts[1]).into())
    }

    fn cut(&mut self, offset: usize) {
        if self.cuts.last().is_none_or(|last| offset - last >= PIECE) {
            self.cuts.push(offset);
        }
    }

    /// If it is long, it takes the place of the runs inside it.
    fn end(&mut self, runs: &mut Vec<Self>) {
        if let [first, .., last] = self.cuts[..] {
            runs.retain(|own| !(first..last).contains(&own.start()));
            runs.push(std::mem::take(self));
        }
        self.cuts.clear();
    }
}

/// The text at `span` with a placeholder for each long run, and those runs. Requires that its brackets pair up.
pub fn elided(text: &str, span: Span) -> (Cow<'_, str>, Vec<Run>) {
    let (own, mut runs) = (&text[span.range()], Vec::new());
    if own.len() < 3 * PIECE {
        return (own.into(), runs);
    }
    let (mut open, mut level, mut follows_operand, mut word_end) =
        (Vec::new(), <[Run; 2]>::default(), false, 0);
    for (offset, character) in code(own).filter(|(_, character)| !character.is_whitespace()) {
        let ([list, sum], (before, rest)) = (&mut level, own.split_at(offset));
        match character {
            _ if offset < word_end => continue,
            ',' if !before.ends_with('\\') => {
                sum.end(&mut runs);
                list.cut(span.start + offset);
            }
            '+' | '-' if !rest.starts_with("->") => {
                let is_exponent = before
                    .strip_suffix(['e', 'E'])
                    .is_some_and(|own| own.ends_with(|c: char| c.is_ascii_digit() || c == '.'));
                if follows_operand && !is_exponent {
                    sum.cut(span.start + offset);
                }
            }
            '=' | '<' | '>' | '≠' | '≤' | '≥' | '↦' | '|' => sum.end(&mut runs),
            '.' if rest.starts_with("..") => sum.end(&mut runs),
            _ if character.is_alphabetic() => {
                word_end = own.len() - rest.trim_start_matches(is_word_character).len();
                if !is_word(&own[offset..word_end]) {
                    sum.end(&mut runs);
                }
            }
            _ if closer_of(character).is_some() => open.push(std::mem::take(&mut level)),
            _ if is_closer(character) => {
                level.iter_mut().rev().for_each(|own| own.end(&mut runs));
                level = open.pop().unwrap_or_default();
            }
            _ => {}
        }
        follows_operand = character.is_alphanumeric() || is_closer(character);
    }
    level.iter_mut().rev().for_each(|own| own.end(&mut runs));
    let mut bytes = own.as_bytes().to_vec();
    for Run { cuts } in &runs {
        let middle = &mut bytes[cuts[0] - span.start..cuts[cuts.len() - 1] - span.start];
        middle[0] = if middle[0] == b',' { b',' } else { b'+' };
        middle[1..].fill(PLACEHOLDER);
    }
    (String::from_utf8(bytes).expect("whole characters are replaced").into(), runs)
}
