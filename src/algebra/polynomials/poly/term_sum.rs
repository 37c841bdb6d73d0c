//! A polynomial under construction: multiples are added, and the leading term is taken off.
//!
//! Coefficients live in a hash table and monomials in a heap, so adding a multiple costs its own
//! length, however long the sum has become.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::monomial::{Monomial, MonomialBuf};
use super::order::Order;
use super::ring::{Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

pub struct TermSum<'a, F: Field> {
    ring: &'a PolyRing<F>,
    coefficients: FxHashMap<MonomialBuf, F::Element>,
    queue: BinaryHeap<Ranked<'a>>,
}

impl<'a, F: Field> TermSum<'a, F> {
    pub fn new(ring: &'a PolyRing<F>) -> Self {
        Self { ring, coefficients: FxHashMap::default(), queue: BinaryHeap::new() }
    }

    pub fn from_polynomial(ring: &'a PolyRing<F>, f: &Poly<F>, control: &Control) -> Result<Self> {
        let mut sum = Self::new(ring);
        sum.add_multiple(f.terms(), &ring.field.one(), &MonomialBuf::one(ring.variables), control)?;
        Ok(sum)
    }

    /// Adds `factor * shift * terms`.
    pub fn add_multiple<'t>(
        &mut self,
        terms: impl Iterator<Item = (&'t F::Element, &'t Monomial)>,
        factor: &F::Element,
        shift: &Monomial,
        control: &Control,
    ) -> Result<()> {
        let field = &self.ring.field;
        let mut product = shift.to_owned();
        let factor_words = field.words(factor);
        for (coefficient, monomial) in terms {
            control.spend(self.work(factor_words * field.words(coefficient)))?;
            product.set_product(monomial, shift)?;
            if let Some(sum) = self.coefficients.get_mut(&product) {
                field.add_product(sum, coefficient, factor);
            } else {
                self.coefficients.insert(product.clone(), field.mul(coefficient, factor));
                self.queue.push(Ranked { monomial: product.clone(), order: &self.ring.order });
            }
        }
        control.spend(self.work(factor_words))
    }

    pub fn pop_leading(&mut self) -> Option<(F::Element, MonomialBuf)> {
        loop {
            let monomial = self.queue.pop()?.monomial;
            let coefficient = self.coefficients.remove(&monomial)?;
            if !self.ring.field.is_zero(&coefficient) {
                return Some((coefficient, monomial));
            }
        }
    }

    pub fn to_polynomial(&self) -> Poly<F> {
        self.ring.collect(
            self.coefficients.iter().map(|(monomial, coefficient)| (coefficient.clone(), monomial)),
        )
    }

    /// The estimated cost of one term.
    fn work(&self, word_products: usize) -> usize {
        100 + 2 * self.ring.variables + word_products
    }
}

#[derive(PartialEq, Eq)]
struct Ranked<'a> {
    monomial: MonomialBuf,
    order: &'a Order,
}

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.monomial, &other.monomial)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
