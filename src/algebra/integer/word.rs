//! Integers that are machine words while they fit, and never wrap.

use std::hash::Hash;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedMul, Signed};

use crate::algebra::{Error, Result};

/// Each operation fails with [`Error::WordOverflow`] unless its result and the negative of that fit.
pub trait Word:
    Integer
    + Signed
    + CheckedAdd
    + CheckedMul
    + Clone
    + Hash
    + Send
    + Sync
    + Into<BigInt>
    + TryFrom<BigInt>
{
    fn of(n: impl Into<BigInt>) -> Result<Self> {
        fitting(Self::try_from(n.into()).ok())
    }

    #[inline]
    fn plus(&self, other: &Self) -> Result<Self> {
        fitting(self.checked_add(other))
    }

    #[inline]
    fn times(&self, other: &Self) -> Result<Self> {
        fitting(self.checked_mul(other))
    }

    /// `a*b - c*d`.
    #[inline]
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self) -> Result<Self> {
        a.times(b)?.plus(&-c.times(d)?)
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Result<Self> {
        a.iter().zip(b).try_fold(Self::zero(), |sum, (a, b)| sum.plus(&a.times(b)?))
    }

    /// Whether `-self` overflows.
    fn is_lowest(&self) -> bool;
}

impl Word for i64 {
    #[inline]
    fn is_lowest(&self) -> bool {
        *self == Self::MIN
    }
}

impl Word for BigInt {
    fn is_lowest(&self) -> bool {
        false
    }
}

#[inline]
fn fitting<W: Word>(result: Option<W>) -> Result<W> {
    result.filter(|word| !word.is_lowest()).ok_or(Error::WordOverflow)
}

/// The outcome on narrow words, or if those overflowed, that of the same job on wider ones.
pub fn widening<T>(narrow: Result<T>, wider: impl FnOnce() -> Result<T>) -> Result<T> {
    match narrow {
        Err(Error::WordOverflow) => wider(),
        finished => finished,
    }
}

/// The vector divided by the gcd of its entries.
pub fn without_content<W: Word>(vector: Vec<W>) -> Vec<W> {
    let content = vector.iter().fold(W::zero(), |content, entry| content.gcd(entry));
    if content <= W::one() {
        return vector;
    }
    vector.into_iter().map(|entry| entry / content.clone()).collect()
}
