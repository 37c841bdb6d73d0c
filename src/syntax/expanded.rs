//! The terms of a sum that the grammar has accepted as `expanded`, and the sums of `plain_sums`.

use num_rational::BigRational;
use num_traits::Zero;

use super::ast::{Expr, ExprKind};
use super::grammar::is_word;
use super::literal::number;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::source::Span;

pub struct PlainTerm<'a> {
    is_negative: bool,
    /// The digits above and below the stroke. Either may be empty.
    digits: [&'a str; 2],
    powers: &'a str,
}

pub fn plain_terms(mut text: &str) -> impl Iterator<Item = PlainTerm<'_>> {
    std::iter::from_fn(move || {
        let sign;
        (sign, text) = split_before(text, |byte| byte.is_ascii_alphanumeric());
        let term;
        (term, text) = split_before(text, |byte| matches!(byte, b'+' | b'-') || !byte.is_ascii());
        let (above, rest) = split_before(term, |byte| !byte.is_ascii_digit() && byte != b'.');
        let (before, after) = rest.split_once('/').unwrap_or((rest, ""));
        let (below, after) = split_before(after, |byte| !byte.is_ascii_digit());
        let powers = if before.is_empty() { after } else { before };
        let is_negative = sign.contains(['-', '−']);
        (!term.is_empty()).then_some(PlainTerm { is_negative, digits: [above, below], powers })
    })
}

/// The elements of the list at `span`.
pub(super) fn plain_sums(text: &str, span: Span) -> Vec<Expr> {
    let mut start = span.start;
    let item = |piece: &str| {
        let (token, first) = (piece.trim(), start + piece.len() - piece.trim_start().len());
        start += piece.len() + 1;
        let mut terms = plain_terms(token);
        let constant = terms.next().filter(|own| own.powers.is_empty() && terms.next().is_none());
        let kind = match constant.and_then(|own| own.coefficient()) {
            Some(number) => ExprKind::Number(Box::new(number)),
            None if !token.contains(['*', '^', ' ']) && is_word(token) => {
                ExprKind::Word(token.into())
            }
            None => ExprKind::Expanded(Default::default()),
        };
        Expr { kind, span: (first..first + token.len()).into() }
    };
    text[span.range()].split(',').map(item).collect()
}

impl<'a> PlainTerm<'a> {
    /// `None` if it has a fault.
    pub fn coefficient(&self) -> Option<BigRational> {
        let [above, below] = self.digits;
        let mut size = number(if above.is_empty() { "1" } else { above }).ok()?;
        if !below.is_empty() {
            size = Rationals.div(&size, &number(below).ok().filter(|own| !own.is_zero())?);
        }
        Some(if self.is_negative { -size } else { size })
    }

    /// Each word, with the digits of its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let mut rest = self.powers;
        std::iter::from_fn(move || {
            let (word, mut exponent) =
                (split_before(rest, |byte| byte.is_ascii_alphabetic()).1, "1");
            let (word, after) =
                split_before(word, |byte| !byte.is_ascii_alphanumeric() && byte != b'_');
            rest = after;
            if let Some(digits) = after.strip_prefix('^').or_else(|| after.strip_prefix("**")) {
                (exponent, rest) = split_before(digits, |byte| !byte.is_ascii_digit());
            }
            (!word.is_empty()).then_some((word, exponent))
        })
    }
}

/// At the first byte that passes the test, which starts a character.
fn split_before(text: &str, test: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().position(test).unwrap_or(text.len()))
}
