//! Division with remainder: term by term, or for long polynomials by Newton's iteration.
//!
//! Sources: GG13.

use super::{Dense, Univariate, UnivariateRing};
use crate::algebra::numbers::field::{Field, series_inverse};
use crate::algebra::{IntoVec, Result, tuning};

impl<F: Field> UnivariateRing<'_, F> {
    /// The quotient and remainder by a non-zero `g`.
    pub fn div_rem(&self, f: &Dense<F>, g: &Dense<F>) -> Result<(Dense<F>, Dense<F>)> {
        let length = f.len().saturating_sub(g.degree());
        if self.is_long(length.min(g.len()) / 6) && self.sparse_tail(g).is_none() {
            return self.div_rem_with(f, g, &self.reciprocal(g, length)?);
        }
        let mut rest = f.0.clone();
        let quotient = self.reduce(&mut rest, g)?;
        Ok((Univariate(quotient), Univariate(rest)))
    }

    pub fn rem(&self, f: &Dense<F>, modulus: &Dense<F>) -> Result<Dense<F>> {
        Ok(self.div_rem(f, modulus)?.1)
    }

    pub fn mul_mod(&self, f: &Dense<F>, g: &Dense<F>, modulus: &Dense<F>) -> Result<Dense<F>> {
        self.rem(&self.mul(f, g)?, modulus)
    }

    /// Whether products of this length are faster than quadratic.
    pub(super) fn is_long(&self, length: usize) -> bool {
        self.field.fast_length().is_some_and(|fast| length >= fast)
    }

    /// The first `length` terms of the expansion of `1/g` at infinity.
    pub(super) fn reciprocal(&self, g: &Dense<F>, length: usize) -> Result<Vec<F::Element>> {
        let reversed = g.iter().rev().take(length).cloned().into_vec();
        series_inverse(self.field, &reversed, length, self.control)
    }

    /// `reciprocal` is that of `g`, and as long as the quotient.
    pub(super) fn div_rem_with(
        &self,
        f: &Dense<F>,
        g: &Dense<F>,
        reciprocal: &[F::Element],
    ) -> Result<(Dense<F>, Dense<F>)> {
        let leading = f.iter().skip(g.degree()).rev().cloned().into_vec();
        let mut quotient = self.mul_low(&leading, reciprocal, leading.len())?;
        quotient.reverse();
        let explained = self.mul_low(&quotient, g, g.degree())?;
        let rest = self.polynomial(f.iter().zip(&explained).map(|(a, b)| self.field.sub(a, b)));
        Ok((Univariate(quotient), rest))
    }

    /// The places of the lower terms of a sparse polynomial.
    pub(super) fn sparse_tail(&self, g: &[F::Element]) -> Option<Vec<usize>> {
        let most = (g.len() - 1)
            / if F::IS_VECTORISED {
                4 * tuning::SPARSE_DIVISOR_SHARE
            } else {
                tuning::SPARSE_DIVISOR_SHARE
            };
        let places = (0..g.len() - 1).filter(|&k| !self.field.is_zero(&g[k]));
        (most > 0).then(|| places.take(most + 1).into_vec()).filter(|tail| tail.len() <= most)
    }

    /// Makes `rest` its remainder by `g`, term by term, and gives the quotient.
    pub(super) fn reduce(
        &self,
        rest: &mut Vec<F::Element>,
        g: &[F::Element],
    ) -> Result<Vec<F::Element>> {
        let (field, degree) = (self.field, g.len() - 1);
        if rest.len() <= degree {
            return Ok(Vec::new());
        }
        let inverse =
            if field.is_one(&g[degree]) { field.one() } else { field.inverse(&g[degree]) };
        let mut quotient = vec![field.zero(); rest.len() - degree];
        let tail =
            if quotient.len() > tuning::SHORT_QUOTIENT_TERMS { self.sparse_tail(g) } else { None };
        let work = field.work(tail.as_ref().map_or(degree, Vec::len), &g[0]);
        if F::IS_VECTORISED || tail.is_some() || quotient.len() <= tuning::SHORT_QUOTIENT_TERMS {
            for k in (0..quotient.len()).rev() {
                self.control.spend(work)?;
                quotient[k] = field.mul(&rest[k + degree], &inverse);
                let factor = field.neg(&quotient[k]);
                match &tail {
                    _ if field.is_zero(&factor) => {}
                    Some(tail) => tail
                        .iter()
                        .for_each(|&j| field.add_product(&mut rest[k + j], &factor, &g[j])),
                    None => field.add_multiple(&mut rest[k..], &g[..degree], &factor),
                }
            }
        } else {
            // A sum of products is reduced only once.
            for k in (0..quotient.len()).rev() {
                self.control.spend(work)?;
                let explained = field.dot(quotient[k + 1..].iter().zip(g[..degree].iter().rev()));
                quotient[k] = field.mul(&field.sub(&rest[k + degree], &explained), &inverse);
            }
            for (k, c) in rest[..degree].iter_mut().enumerate() {
                self.control.check()?;
                *c = field.sub(c, &field.dot(quotient.iter().zip(g[..=k].iter().rev())));
            }
        }
        rest.truncate(degree);
        self.trim(rest);
        Ok(quotient)
    }
}
