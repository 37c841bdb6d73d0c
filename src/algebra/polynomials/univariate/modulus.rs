//! Arithmetic modulo one polynomial, with what every division by it shares.
//!
//! Sources: BK78.

use std::cell::OnceCell;

use num_bigint::BigUint;

use super::{Dense, Univariate, UnivariateRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{IntoVec, Result};

/// A table of powers holds at most about this many coefficients.
const MAX_TABLE: usize = 1 << 22;

pub struct Modulus<'a, F: Field> {
    ring: UnivariateRing<'a, F>,
    polynomial: Dense<F>,
    reciprocal: OnceCell<Vec<F::Element>>,
    is_sparse: bool,
}

/// Substitutes one residue into polynomials, by the baby and giant steps of Brent and Kung.
pub struct Substitution<'a, F: Field> {
    modulus: &'a Modulus<'a, F>,
    powers: Vec<Vec<F::Element>>,
    next_power: Dense<F>,
}

impl<'a, F: Field> Modulus<'a, F> {
    /// Requires a positive degree.
    pub fn new(ring: UnivariateRing<'a, F>, polynomial: &Dense<F>) -> Self {
        let is_sparse = ring.sparse_tail(polynomial).is_some();
        Self { ring, polynomial: polynomial.clone(), reciprocal: OnceCell::new(), is_sparse }
    }

    pub fn polynomial(&self) -> &Dense<F> {
        &self.polynomial
    }

    pub fn rem(&self, f: &Dense<F>) -> Result<Dense<F>> {
        let (ring, degree) = (self.ring, self.polynomial.degree());
        let length = f.len().saturating_sub(degree);
        if self.is_sparse || length > degree || !ring.is_long(length / 2) {
            return ring.rem(f, &self.polynomial);
        }
        Ok(ring.div_rem_with(f, &self.polynomial, self.reciprocal()?)?.1)
    }

    /// The first terms of the sequence with this numerator, as many as the degree. See
    /// [`UnivariateRing::numerator`].
    pub fn sequence(&self, numerator: &Dense<F>) -> Result<Vec<F::Element>> {
        let mut reversed = self.ring.padded(numerator, self.polynomial.degree());
        reversed.reverse();
        self.ring.mul_low(&reversed, self.reciprocal()?, reversed.len())
    }

    fn reciprocal(&self) -> Result<&[F::Element]> {
        if let Some(known) = self.reciprocal.get() {
            return Ok(known);
        }
        let reciprocal = self.ring.reciprocal(&self.polynomial, self.polynomial.degree())?;
        Ok(self.reciprocal.get_or_init(|| reciprocal))
    }

    pub fn mul(&self, f: &Dense<F>, g: &Dense<F>) -> Result<Dense<F>> {
        self.rem(&self.ring.mul(f, g)?)
    }

    pub fn power(&self, f: &Dense<F>, exponent: &BigUint) -> Result<Dense<F>> {
        (0..exponent.bits()).rev().try_fold(self.ring.one(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.bit(bit) { self.mul(&square, f) } else { Ok(square) }
        })
    }

    /// The first `count` powers of a residue, from 1 on.
    pub fn powers(&self, f: &Dense<F>, count: usize) -> Result<Vec<Dense<F>>> {
        let mut powers = vec![self.ring.one()];
        for k in 1..count {
            powers.push(self.mul(&powers[k - 1], f)?);
        }
        Ok(powers)
    }

    /// `uses` says for about how many polynomials the table should be worth its cost.
    pub fn substitution(&self, value: &Dense<F>, uses: usize) -> Result<Substitution<'_, F>> {
        let degree = self.polynomial.degree();
        let count = (degree * uses).isqrt().min(degree).min(MAX_TABLE / degree).max(1);
        let mut powers = self.powers(value, count + 1)?;
        let next_power = powers.remove(count);
        let powers = powers.into_iter().map(|power| self.ring.padded(&power, degree)).into_vec();
        Ok(Substitution { modulus: self, powers, next_power })
    }
}

impl<F: Field> Substitution<'_, F> {
    pub fn apply(&self, f: &Dense<F>) -> Result<Dense<F>> {
        let Modulus { ring, polynomial, .. } = self.modulus;
        f.chunks(self.powers.len()).try_rfold(Univariate::ZERO, |higher, run| {
            let mut sum =
                ring.padded(&self.modulus.mul(&higher, &self.next_power)?, polynomial.degree());
            ring.control.spend(ring.field.work(run.len() * sum.len(), &run[0]))?;
            let terms = self.powers.iter().map(Vec::as_slice).zip(run.iter().cloned());
            ring.field.add_combination(&mut sum, &terms.into_vec());
            Ok(ring.polynomial(sum))
        })
    }
}
