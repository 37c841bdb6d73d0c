//! Monomials as exponent vectors. [`Monomial`] is to [`MonomialBuf`] as `Path` is to `PathBuf`.

use std::borrow::Borrow;
use std::ops::{Deref, Index, IndexMut};

use ref_cast::RefCast;
use smallvec::SmallVec;

use crate::algebra::{Error, Result};

pub type Exponent = u32;

/// One bit is spare, so the sum of two exponents shows an overflow and never wraps.
pub const MAX_EXPONENT: Exponent = Exponent::MAX >> 1;

#[derive(Debug, Eq, PartialOrd, Ord, Hash, RefCast)]
#[expect(clippy::derived_hash_with_manual_eq, reason = "equality is that of the exponents")]
#[repr(transparent)]
pub struct Monomial([Exponent]);

/// Its `Ord` is for grouping only: monomials are ranked by an [`Order`](super::Order).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MonomialBuf(SmallVec<[Exponent; 8]>);

/// Most monomials that differ do so early, before a call of `memcmp` would have begun.
impl PartialEq for Monomial {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.first() == other.0.first()
            && self.0.get(1) == other.0.get(1)
            && self.0.last() == other.0.last()
            && self.0 == other.0
    }
}

impl Monomial {
    pub fn new(exponents: &[Exponent]) -> &Self {
        Self::ref_cast(exponents)
    }

    pub fn exponents(&self) -> &[Exponent] {
        &self.0
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().map(|&e| u64::from(e)).sum()
    }

    pub fn is_one(&self) -> bool {
        self.0.iter().all(|&e| e == 0)
    }

    /// The variables that occur.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&variable| self.0[variable] > 0)
    }

    /// The variable of which this is a positive power, if there is one.
    pub fn pure_power_of(&self) -> Option<usize> {
        let mut support = self.support();
        support.next().filter(|_| support.next().is_none())
    }

    pub fn divides(&self, other: &Self) -> bool {
        // Without an early exit, the loop is vectorised.
        self.pairs(other).fold(true, |divides, (a, b)| divides & (a <= b))
    }

    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.pairs(other).all(|(a, b)| a == 0 || b == 0)
    }

    pub fn lcm(&self, other: &Self) -> MonomialBuf {
        self.pairs(other).map(|(a, b)| a.max(b)).collect()
    }

    /// `self / gcd(self, other)`: the plain quotient when `other` divides.
    pub fn without(&self, other: &Self) -> MonomialBuf {
        self.pairs(other).map(|(a, b)| a.saturating_sub(b)).collect()
    }

    /// The degree of [`Monomial::without`].
    pub fn degree_without(&self, other: &Self) -> u64 {
        self.pairs(other).map(|(a, b)| u64::from(a.saturating_sub(b))).sum()
    }

    /// A bit for each variable of [`Monomial::without`]; past 64 variables, they share.
    pub fn mask_without(&self, other: &Self) -> u64 {
        let bits = |(own, others): (&[Exponent], &[Exponent])| {
            (0..)
                .zip(own.iter().zip(others))
                .fold(0, |mask, (bit, (a, b))| mask | u64::from(a > b) << bit)
        };
        self.0.chunks(64).zip(other.0.chunks(64)).map(bits).fold(0, |mask, own| mask | own)
    }

    pub fn times(&self, other: &Self) -> Result<MonomialBuf> {
        let mut product = self.to_owned();
        product.set_product(self, other)?;
        Ok(product)
    }

    pub fn times_variable(&self, variable: usize) -> Result<MonomialBuf> {
        self.times(&MonomialBuf::variable(self.0.len(), variable))
    }

    pub fn power(&self, n: u64) -> Result<MonomialBuf> {
        self.scaled(std::iter::repeat(n))
    }

    /// With each variable raised to its weight, which makes a weighted degree the usual one.
    pub fn stretched(&self, weights: &[u64]) -> Result<MonomialBuf> {
        self.scaled(weights.iter().copied())
    }

    fn scaled(&self, factors: impl Iterator<Item = u64>) -> Result<MonomialBuf> {
        let scaled = self
            .0
            .iter()
            .zip(factors)
            .map(|(&e, n)| Exponent::try_from(n.saturating_mul(e.into())).ok());
        scaled.map(|e| e.filter(|&e| e <= MAX_EXPONENT).ok_or(Error::ExponentOverflow)).collect()
    }

    /// A summary whose bits are among those of every multiple's, to rule out divisibility quickly.
    pub fn mask(&self) -> u64 {
        let bits = (64 / self.0.len().max(1)).clamp(1, 32) as u32;
        let unary = |e: Exponent| (1u64 << e.min(bits)) - 1;
        (0..)
            .zip(&self.0)
            .fold(0, |mask, (variable, &e)| mask | unary(e).rotate_left(variable * bits))
    }

    /// The exponents of each variable in the two monomials.
    pub fn pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (Exponent, Exponent)> {
        #[cfg(test)]
        assert_eq!(self.0.len(), other.0.len());
        self.0.iter().copied().zip(other.0.iter().copied())
    }
}

impl MonomialBuf {
    pub fn one(variables: usize) -> Self {
        Self(SmallVec::from_elem(0, variables))
    }

    pub fn variable(variables: usize, variable: usize) -> Self {
        let mut monomial = Self::one(variables);
        monomial[variable] = 1;
        monomial
    }

    pub fn exponents_mut(&mut self) -> &mut [Exponent] {
        &mut self.0
    }

    /// Becomes `a * b` without allocating.
    pub fn set_product(&mut self, a: &Monomial, b: &Monomial) -> Result<()> {
        let mut all_bits = 0;
        for (sum, (a, b)) in self.0.iter_mut().zip(a.pairs(b)) {
            *sum = a + b;
            all_bits |= *sum;
        }
        if all_bits > MAX_EXPONENT { Err(Error::ExponentOverflow) } else { Ok(()) }
    }
}

impl Index<usize> for Monomial {
    type Output = Exponent;

    fn index(&self, variable: usize) -> &Exponent {
        &self.0[variable]
    }
}

impl Index<usize> for MonomialBuf {
    type Output = Exponent;

    fn index(&self, variable: usize) -> &Exponent {
        &self.0[variable]
    }
}

impl IndexMut<usize> for MonomialBuf {
    fn index_mut(&mut self, variable: usize) -> &mut Exponent {
        &mut self.0[variable]
    }
}

impl Deref for MonomialBuf {
    type Target = Monomial;

    fn deref(&self) -> &Monomial {
        Monomial::new(&self.0)
    }
}

impl Borrow<Monomial> for MonomialBuf {
    fn borrow(&self) -> &Monomial {
        self
    }
}

impl ToOwned for Monomial {
    type Owned = MonomialBuf;

    fn to_owned(&self) -> MonomialBuf {
        MonomialBuf(SmallVec::from_slice(&self.0))
    }
}

impl FromIterator<Exponent> for MonomialBuf {
    fn from_iter<I: IntoIterator<Item = Exponent>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}

impl AsRef<Monomial> for Monomial {
    fn as_ref(&self) -> &Monomial {
        self
    }
}

impl AsRef<Monomial> for MonomialBuf {
    fn as_ref(&self) -> &Monomial {
        self
    }
}
