//! Dense polynomials, their sums and their products.

use std::ops::Deref;

use num_bigint::BigInt;

use crate::algebra::numbers::field::{Field, series_product};
use crate::algebra::polynomials::poly::{Exponent, MonomialBuf, Poly, PolyRing, dense_length};
use crate::algebra::{Control, IntoVec, Result};

/// Coefficients from the constant term up. The last is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Univariate<E>(pub(super) Vec<E>);

pub type Dense<F> = Univariate<<F as Field>::Element>;

impl<E> Default for Univariate<E> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<E> Univariate<E> {
    pub const ZERO: Self = Self(Vec::new());

    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<E> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Applies a map that does not take the leading coefficient to zero.
    pub fn map<T>(&self, image: impl FnMut(&E) -> T) -> Univariate<T> {
        Univariate(self.0.iter().map(image).into_vec())
    }

    pub fn to_sparse<F: Field<Element = E>>(&self, ring: &PolyRing<F>, variable: usize) -> Poly<F>
    where
        E: Clone,
    {
        let (mut sparse, mut power) = (ring.zero(), MonomialBuf::one(ring.variables));
        for (exponent, coefficient) in
            self.0.iter().enumerate().rev().filter(|(_, c)| !ring.field.is_zero(c))
        {
            power[variable] = exponent as Exponent;
            sparse.push(coefficient.clone(), &power);
        }
        sparse
    }
}

impl<E> Deref for Univariate<E> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        &self.0
    }
}

#[derive(Debug)]
pub struct UnivariateRing<'a, F> {
    pub field: &'a F,
    pub control: &'a Control,
}

impl<F> Clone for UnivariateRing<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for UnivariateRing<'_, F> {}

impl<'a, F: Field> UnivariateRing<'a, F> {
    pub fn new(field: &'a F, control: &'a Control) -> Self {
        Self { field, control }
    }

    pub fn polynomial(&self, coefficients: impl IntoIterator<Item = F::Element>) -> Dense<F> {
        let mut coefficients = coefficients.into_iter().into_vec();
        self.trim(&mut coefficients);
        Univariate(coefficients)
    }

    pub(super) fn trim(&self, coefficients: &mut Vec<F::Element>) {
        while coefficients.pop_if(|last| self.field.is_zero(last)).is_some() {}
    }

    /// The lowest `length` coefficients, with zeros if there are fewer.
    pub fn padded(&self, f: &[F::Element], length: usize) -> Vec<F::Element> {
        let mut coefficients = f[..length.min(f.len())].to_vec();
        coefficients.resize(length, self.field.zero());
        coefficients
    }

    /// The sum of terms, each a coefficient and an exponent.
    pub fn sum_of_terms<'t>(
        &self,
        terms: impl Iterator<Item = (&'t F::Element, Exponent)> + Clone,
    ) -> Result<Dense<F>> {
        let mut coefficients =
            vec![
                self.field.zero();
                dense_length(terms.clone().map(|term| term.1).max().unwrap_or(0))?
            ];
        for (coefficient, exponent) in terms {
            coefficients[exponent as usize] =
                self.field.add(&coefficients[exponent as usize], coefficient);
        }
        Ok(self.polynomial(coefficients))
    }

    /// `f` with every other variable set to 1.
    pub fn dense(&self, f: &Poly<F>, variable: usize) -> Result<Dense<F>> {
        self.sum_of_terms(
            f.terms().map(|(coefficient, monomial)| (coefficient, monomial[variable])),
        )
    }

    /// `f` with the other variables at `point`, where `variable` itself stands at 1.
    pub fn specialize(
        &self,
        f: &Poly<F>,
        variable: usize,
        point: &[F::Element],
    ) -> Result<Dense<F>> {
        let values = f
            .terms()
            .map(|(c, monomial)| self.field.mul(c, &monomial.evaluate(self.field, point)))
            .into_vec();
        self.sum_of_terms(values.iter().zip(f.monomials().map(|monomial| monomial[variable])))
    }

    /// The image of a polynomial with these integer coefficients.
    pub fn integers(&self, coefficients: &[BigInt]) -> Dense<F> {
        self.polynomial(coefficients.iter().map(|c| self.field.integer(c)))
    }

    pub fn one(&self) -> Dense<F> {
        Univariate(vec![self.field.one()])
    }

    pub fn variable(&self) -> Dense<F> {
        self.linear(&self.field.zero())
    }

    /// `x - root`.
    pub fn linear(&self, root: &F::Element) -> Dense<F> {
        Univariate(vec![self.field.neg(root), self.field.one()])
    }

    pub fn add(&self, f: &Dense<F>, g: &Dense<F>) -> Dense<F> {
        self.termwise(f, g, F::add)
    }

    pub fn sub(&self, f: &Dense<F>, g: &Dense<F>) -> Dense<F> {
        self.termwise(f, g, F::sub)
    }

    fn termwise(
        &self,
        f: &Dense<F>,
        g: &Dense<F>,
        operation: impl Fn(&F, &F::Element, &F::Element) -> F::Element,
    ) -> Dense<F> {
        let mut result = self.padded(f, f.len().max(g.len()));
        result.iter_mut().zip(&g.0).for_each(|(a, b)| *a = operation(self.field, a, b));
        self.polynomial(result)
    }

    pub fn scale(&self, f: &Dense<F>, factor: &F::Element) -> Dense<F> {
        self.polynomial(f.0.iter().map(|coefficient| self.field.mul(coefficient, factor)))
    }

    pub fn monic(&self, f: &Dense<F>) -> Dense<F> {
        f.0.last().map_or(Univariate::ZERO, |leading| self.scale(f, &self.field.inverse(leading)))
    }

    pub fn derivative(&self, f: &Dense<F>) -> Dense<F> {
        self.polynomial(
            f.0.iter()
                .enumerate()
                .skip(1)
                .map(|(k, c)| self.field.mul(c, &self.field.word(k as i128))),
        )
    }

    pub fn evaluate(&self, f: &Dense<F>, at: &F::Element) -> F::Element {
        f.0.iter()
            .rfold(self.field.zero(), |value, c| self.field.add(&self.field.mul(&value, at), c))
    }

    pub fn mul(&self, f: &[F::Element], g: &[F::Element]) -> Result<Dense<F>> {
        if f.is_empty() || g.is_empty() {
            return Ok(Univariate::ZERO);
        }
        Ok(self.polynomial(self.field.convolution(f, g, self.control)?))
    }

    /// The lowest `length` coefficients of a product.
    pub fn mul_low(
        &self,
        f: &[F::Element],
        g: &[F::Element],
        length: usize,
    ) -> Result<Vec<F::Element>> {
        series_product(self.field, f, g, length, self.control)
    }

    /// By halves, so that long products are few.
    pub fn product(&self, factors: &[Dense<F>]) -> Result<Dense<F>> {
        match factors {
            [] => Ok(self.one()),
            [only] => Ok(only.clone()),
            _ => {
                let (first, second) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(first)?, &self.product(second)?)
            }
        }
    }

    /// `f(x + offset)`.
    pub fn shifted(&self, f: &Dense<F>, offset: &F::Element) -> Result<Dense<F>> {
        let mut coefficients = f.0.clone();
        for start in 0..f.degree() {
            self.control.check()?;
            for k in (start..f.degree()).rev() {
                let (lower, higher) = coefficients.split_at_mut(k + 1);
                self.field.add_product(&mut lower[k], &higher[0], offset);
            }
        }
        Ok(Univariate(coefficients))
    }
}
