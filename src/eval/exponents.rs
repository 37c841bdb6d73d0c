//! `2e-1` is a number, but in a system in a, b, c, d, e it is `2*e - 1`.

use std::borrow::Cow;

use super::constants::constant;
use super::evaluator::Library;
use super::scope::Scope;
use super::spelling::undeclared_variables;
use crate::source::Span;
use crate::syntax::{is_word, with_marked_exponents};

/// The text, ready to be parsed at `span`.
pub fn with_exponents<'a>(
    text: &'a str,
    span: Span,
    scope: &Scope,
    library: &dyn Library,
) -> Cow<'a, str> {
    // What stands before the `=` of an assignment or a definition.
    let head = text[span.range()].find(['=', '[']).filter(|&own| {
        let (head, rest) = text[span.range()].split_at(own);
        rest.starts_with('=')
            && !rest.starts_with("==")
            && head.matches('(').count() == head.matches(')').count()
            && !head.ends_with(['<', '>', '!'])
    });
    let is_variable = |suspect: &str, words: &[(usize, &str)]| {
        let (e, d) = if suspect.starts_with('e') { ("e", "d") } else { ("E", "D") };
        let is_bound_here = |word: &str| {
            let follows_for = |offset: usize| text[..offset].trim_end().ends_with("for");
            words.iter().any(|&(offset, own)| {
                own == word && (follows_for(offset) || offset < span.start + head.unwrap_or(0))
            })
        };
        let is_parameter =
            words.iter().any(|&(offset, own)| own == e && offset > span.start) && is_bound_here(e);
        if scope.declares(suspect)
            || (suspect != e && scope.value(suspect).is_some())
            || (suspect == e && is_parameter)
        {
            return true;
        } else if scope.has_declared_variables() {
            return false;
        }
        let is_free = |word: &str| scope.value(word).is_none() && !is_bound_here(word);
        let is_product = |word: &&str| {
            let letters = word.bytes().filter(u8::is_ascii_alphabetic);
            (letters.clone().count() <= 3 || letters.is_sorted_by(|a, b| a < b))
                && is_word(word)
                && is_free(word)
                && constant(word).is_none()
                && library.function(word).is_none()
                && scope.function(word).is_none()
        };
        let is_neighbour = |own: &str| {
            own == d
                || own == e
                || (suspect != e
                    && own
                        .strip_prefix(e)
                        .is_some_and(|index| index.bytes().all(|c| c.is_ascii_digit())))
        };
        let letters =
            words.iter().map(|own| own.1).filter(is_product).filter_map(undeclared_variables);
        letters.flatten().any(|own| is_neighbour(own) && is_free(own))
    };
    with_marked_exponents(text, span, &is_variable)
}
