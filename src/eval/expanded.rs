//! A sum of plain terms, built as one polynomial and not factor by factor.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::evaluator::Evaluator;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::poly::{MAX_EXPONENT, MonomialBuf};
use crate::error::Result;
use crate::source::Span;
use crate::syntax::{Expr, is_word, number, parse_sum, plain_terms};
use crate::value::{CommonRing, Value};

impl Evaluator<'_> {
    pub fn expanded(&mut self, span: Span, tree: &OnceLock<Box<Expr>>) -> Result<Value> {
        if let Some(tree) = tree.get() {
            return self.evaluate(tree);
        }
        let source = Arc::clone(&self.source);
        if let Some(value) = self.in_variables(source.slice(span)) {
            return Ok(value);
        }
        let parsed = parse_sum(&source.text, span)?;
        self.evaluate(tree.get_or_init(|| Box::new(parsed)))
    }

    /// `None` if a word is anything but a variable, or if there is a fault, which the general way
    /// then places.
    fn in_variables(&mut self, text: &str) -> Option<Value> {
        let mut words = FxHashMap::default();
        let mut variables = Vec::new();
        for (word, _) in plain_terms(text).flat_map(|term| term.powers()) {
            if words.insert(word, 0).is_none() {
                let is_plain = is_word(word)
                    && self.bound_value(word).is_none()
                    && self.split_word(word, false).ok()?.len() == 1;
                variables.push(is_plain.then(|| self.value_of(word).ok()).flatten()?);
            }
        }
        let ring = CommonRing::of(&variables).for_arithmetic().ok()??;
        words.iter_mut().try_for_each(|(word, position)| {
            ring.position_of_name(word).map(|own| *position = own)
        })?;
        let terms = plain_terms(text).map(|term| {
            self.control.check().ok()?;
            let mut coefficient = number(term.coefficient.0).ok()?;
            if let Some(below) = term.coefficient.1 {
                coefficient = Rationals.div(
                    &coefficient,
                    &number(below).ok().filter(|below| !Rationals.is_zero(below))?,
                );
            }
            let mut monomial = MonomialBuf::one(ring.variables.len());
            for (word, exponent) in term.powers() {
                let total = &mut monomial[words[word]];
                *total = total
                    .checked_add(exponent.parse().ok()?)
                    .filter(|&total| total <= MAX_EXPONENT)?;
            }
            Some((
                ring.algebra.field.rational(&if term.is_negative {
                    -coefficient
                } else {
                    coefficient
                })?,
                monomial,
            ))
        });
        let terms =
            terms.map(|term| term.ok_or(())).process_results(|terms| ring.algebra.collect(terms));
        Some(ring.value(terms.ok()?))
    }
}
