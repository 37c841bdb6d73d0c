//! A sum of plain terms, built as one polynomial and not factor by factor.

use std::collections::hash_map::Entry;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::evaluator::Evaluator;
use crate::algebra::polynomials::poly::{MAX_EXPONENT, MonomialBuf};
use crate::error::Result;
use crate::source::Span;
use crate::syntax::{Expr, is_word, parse_sum, plain_terms};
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
        // Each word's factors, as their numbers among the variables.
        let mut words: FxHashMap<&str, SmallVec<[usize; 1]>> = FxHashMap::default();
        let (mut names, mut variables) = (Vec::new(), Vec::new());
        for (word, _) in plain_terms(text).flat_map(|term| term.powers()) {
            if let Entry::Vacant(entry) = words.entry(word) {
                let parts = is_word(word).then(|| self.split_word(word, false).ok())??;
                entry.insert((names.len()..names.len() + parts.len()).collect());
                for part in parts {
                    variables.push(self.bound(part).is_none().then(|| self.value_of(part).ok())??);
                    names.push(part);
                }
            }
        }
        let ring = CommonRing::of(&variables).for_arithmetic().ok()??;
        let positions: Vec<_> =
            names.iter().map(|own| ring.position_of_name(own)).collect::<Option<_>>()?;
        let (mut unsorted, mut monomial) =
            (ring.algebra.zero(), MonomialBuf::one(ring.variables.len()));
        for term in plain_terms(text) {
            self.control.check().ok()?;
            monomial.exponents_mut().fill(0);
            for (word, exponent) in term.powers() {
                let (last, others) = words[word].split_last()?;
                let powers =
                    others.iter().map(|own| (own, 1)).chain([(last, exponent.parse().ok()?)]);
                for (&number, exponent) in powers {
                    let total = &mut monomial[positions[number]];
                    *total = total.checked_add(exponent).filter(|&total| total <= MAX_EXPONENT)?;
                }
            }
            unsorted.push(ring.field.number(&term.coefficient()?).ok()?, &monomial);
        }
        Some(ring.value(ring.algebra.normalized(unsorted)))
    }
}
