//! Integers that are machine words while they fit, and never wrap.

use std::hash::Hash;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedMul, FromPrimitive, Signed, ToPrimitive};

use crate::algebra::{Error, IntoVec, Result};

/// Each operation fails with [`Error::WordOverflow`] unless its result and the negative of that fit.
pub trait Word:
    Integer
    + Signed
    + CheckedAdd
    + CheckedMul
    + FromPrimitive
    + ToPrimitive
    + Clone
    + Hash
    + Send
    + Sync
    + Into<BigInt>
    + TryFrom<BigInt>
{
    fn of(n: impl Into<BigInt> + ToPrimitive) -> Result<Self> {
        fitting(n.to_i64().map_or_else(|| Self::try_from(n.into()).ok(), Self::from_i64))
    }

    fn vector<'a, T: Clone + Into<BigInt> + ToPrimitive + 'a>(
        entries: impl IntoIterator<Item = &'a T>,
    ) -> Result<Vec<Self>> {
        entries.into_iter().cloned().map(Self::of).try_vec()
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

    fn subtract(from: &mut [Self], other: &[Self]) -> Result<()>;

    /// Whether `-self` overflows.
    fn is_lowest(&self) -> bool;
}

macro_rules! machine_words {
    ($($word:ty),+) => {$(
        impl Word for $word {
            #[inline]
            fn is_lowest(&self) -> bool {
                *self == Self::MIN
            }

            /// Without branches, so that it vectorises.
            #[inline]
            fn subtract(from: &mut [Self], other: &[Self]) -> Result<()> {
                let mut overflowed = false;
                for (entry, &other) in from.iter_mut().zip(other) {
                    *entry = entry.saturating_sub(other);
                    overflowed |= (*entry == Self::MIN) | (*entry == Self::MAX);
                }
                if overflowed { Err(Error::WordOverflow) } else { Ok(()) }
            }
        }
    )+};
}

machine_words!(i8, i64, i128);

impl Word for BigInt {
    fn is_lowest(&self) -> bool {
        false
    }

    fn subtract(from: &mut [Self], other: &[Self]) -> Result<()> {
        from.iter_mut().zip(other).for_each(|(entry, other)| *entry -= other);
        Ok(())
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
