//! Remainders modulo a list of polynomials, over any field.
//!
//! Over a field of fractions no denominator appears on the way: the divisors are primitive, and
//! the dividend is scaled up whenever a leading coefficient does not divide.

use super::division::Division;
use super::divisors::DivisorIndex;
use super::monomial::Monomial;
use super::ring::{Poly, PolyRing};
use super::term_sum::TermSum;
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result, parallel};

#[derive(Debug)]
pub struct Reducer<F: Field> {
    ring: PolyRing<F>,
    divisors: Vec<Poly<F>>,
    leading: DivisorIndex,
}

/// One step: the dividend becomes `scale * dividend + factor * shift * divisors[divisor]`.
pub struct Step<'a, F: Field> {
    pub divisor: usize,
    pub scale: &'a F::Element,
    pub factor: &'a F::Element,
    pub shift: &'a Monomial,
}

impl<F: Field> Reducer<F> {
    pub fn new<'a>(ring: &PolyRing<F>, divisors: impl IntoIterator<Item = &'a Poly<F>>) -> Self {
        let mut reducer =
            Self { ring: ring.clone(), divisors: Vec::new(), leading: DivisorIndex::default() };
        divisors.into_iter().filter(|g| !g.is_zero()).for_each(|g| reducer.push(g));
        reducer
    }

    /// Adds the primitive part of a non-zero polynomial as the next divisor.
    pub fn push(&mut self, divisor: &Poly<F>) {
        self.leading.push(divisor.leading_monomial());
        self.divisors.push(self.ring.primitive(divisor));
    }

    /// Stops using a divisor. The others keep their numbers.
    pub fn retire(&mut self, divisor: usize) {
        self.leading.remove(divisor);
    }

    pub fn divisor(&self, divisor: usize) -> &Poly<F> {
        &self.divisors[divisor]
    }

    /// A remainder of `f`: the normal form, if the divisors are a Gröbner basis.
    pub fn remainder(&self, f: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        self.exact_remainder(f, control, |_, _| {})
    }

    /// The same remainder, with a quotient for each divisor.
    pub fn divide(&self, f: &Poly<F>, control: &Control) -> Result<Division<F>> {
        let (field, mut quotients) =
            (&self.ring.field, vec![self.ring.zero(); self.divisors.len()]);
        let remainder = self.exact_remainder(f, control, |step, scale| {
            quotients[step.divisor].push(field.neg(&field.div(step.factor, scale)), step.shift);
        })?;
        Ok(Division { quotients, remainder })
    }

    /// `observe` gets each step, and the factor by which `f` is scaled after it.
    fn exact_remainder(
        &self,
        f: &Poly<F>,
        control: &Control,
        mut observe: impl FnMut(Step<F>, &F::Element),
    ) -> Result<Poly<F>> {
        let field = &self.ring.field;
        let (content, primitive) = self.ring.split_content(f);
        let mut scale = field.inverse(&content);
        let scaled = self.observed_remainder(&primitive, control, &mut |step| {
            scale = field.mul(&scale, step.scale);
            observe(step, &scale);
        })?;
        Ok(self.ring.scale(&scaled, &field.inverse(&scale)))
    }

    pub fn reduces_to_zero(&self, f: &Poly<F>, control: &Control) -> Result<bool> {
        Ok(self.scaled_remainder(&self.ring.primitive(f), control)?.is_zero())
    }

    pub fn reduces_all_to_zero(&self, polynomials: &[Poly<F>], control: &Control) -> Result<bool> {
        parallel::all(polynomials, |f| self.reduces_to_zero(f, control))
    }

    /// A remainder of `f` up to a constant factor.
    pub fn scaled_remainder(&self, f: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        self.observed_remainder(f, control, &mut |_| {})
    }

    /// The same, with each step shown to `observe`.
    pub fn observed_remainder(
        &self,
        f: &Poly<F>,
        control: &Control,
        observe: &mut dyn FnMut(Step<F>),
    ) -> Result<Poly<F>> {
        let field = &self.ring.field;
        let mut remainder = self.ring.zero();
        let mut rest = TermSum::from_polynomial(&self.ring, f, control)?;
        while let Some((coefficient, monomial)) = rest.pop_leading() {
            let Some(divisor) =
                self.leading.divisors(&monomial).min_by_key(|&divisor| self.cost(divisor))
            else {
                remainder.push(coefficient, &monomial);
                continue;
            };
            let g = &self.divisors[divisor];
            let (factor, scale) = field.ratio(&field.neg(&coefficient), g.leading_coefficient());
            if !field.is_one(&scale) {
                rest.scale(&scale, control)?;
                remainder.coefficients_mut().iter_mut().for_each(|c| *c = field.mul(c, &scale));
            }
            let shift = monomial.without(g.leading_monomial());
            rest.add_multiple(g.terms().skip(1), &factor, &shift, control)?;
            observe(Step { divisor, scale: &scale, factor: &factor, shift: &shift });
        }
        Ok(remainder)
    }

    fn cost(&self, divisor: usize) -> usize {
        let g = &self.divisors[divisor];
        g.len() * self.ring.field.words(g.leading_coefficient())
    }
}
