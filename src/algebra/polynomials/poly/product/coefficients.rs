//! How the products of coefficients are summed: in words, as digits of long integers, or in the field itself.

use std::marker::PhantomData;

use num_bigint::BigInt;

use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::Whole;
use crate::algebra::tuning;

/// A coefficient is a run of limbs, and a sum of products is a run of cells.
pub trait Arithmetic<F: Field>: Copy + Send + Sync {
    type Limb: Send + Sync;
    type Cell: Clone + PartialEq;

    /// The limbs of a coefficient on the left and on the right.
    fn lengths(self) -> [usize; 2];
    fn blank(self, field: &F) -> Self::Cell;
    /// Appends the limbs of a coefficient on one side, unless it is too long.
    fn push(self, field: &F, side: usize, c: &F::Element, limbs: &mut Vec<Self::Limb>) -> bool;
    fn add_product(
        self,
        field: &F,
        sum: &mut [Self::Cell],
        left: &[Self::Limb],
        right: &[Self::Limb],
    );
    /// The sum, which leaves its cells blank.
    fn take(self, field: &F, sum: &mut [Self::Cell]) -> F::Element;
    /// The estimated work of one product.
    fn work(self, field: &F, left: &[Self::Limb], right: &[Self::Limb]) -> usize;

    #[inline]
    fn cells(self) -> usize {
        self.lengths()[0] + self.lengths()[1] - 1
    }
}

#[derive(Clone, Copy)]
pub struct Elements;

impl<F: Field> Arithmetic<F> for Elements {
    type Limb = F::Element;
    type Cell = F::Element;

    fn lengths(self) -> [usize; 2] {
        [1, 1]
    }

    fn blank(self, field: &F) -> F::Element {
        field.zero()
    }

    fn push(self, _: &F, _: usize, c: &F::Element, limbs: &mut Vec<F::Element>) -> bool {
        limbs.push(c.clone());
        true
    }

    #[inline]
    fn add_product(
        self,
        field: &F,
        sum: &mut [F::Element],
        left: &[F::Element],
        right: &[F::Element],
    ) {
        field.add_product(&mut sum[0], &left[0], &right[0]);
    }

    fn take(self, field: &F, sum: &mut [F::Element]) -> F::Element {
        std::mem::replace(&mut sum[0], field.zero())
    }

    fn work(self, field: &F, left: &[F::Element], right: &[F::Element]) -> usize {
        60 + field.words(&left[0]) * field.words(&right[0])
    }
}

/// The narrowest arithmetic in which no sum of products of integers overflows.
#[derive(Clone, Copy)]
pub enum Integers {
    InOneWord(Words<i64>),
    InTwoWords(Words<i128>),
    InThreeWords(Words<Triple>),
    TwoDigits(Digits<2>),
    Digits(Digits<0>),
}

/// Evaluates `$body` with the arithmetic inside an [`Integers`].
macro_rules! with_integers {
    ($integers:ident => $body:expr) => {
        match $integers {
            Integers::InOneWord($integers) => $body,
            Integers::InTwoWords($integers) => $body,
            Integers::InThreeWords($integers) => $body,
            Integers::TwoDigits($integers) => $body,
            Integers::Digits($integers) => $body,
        }
    };
}
pub(super) use with_integers;

impl Integers {
    /// For sums of at most `count` products of numbers with these bits. What room is spare goes
    /// to the left side.
    pub fn new(bits: [u64; 2], count: usize) -> Option<Self> {
        let carries = u64::from(count.ilog2()) + 1;
        let left = |room: u64| {
            let left = (room - carries).checked_sub(bits[1])?.min(63);
            (bits[0] <= left && bits[1] <= 63).then_some([left, bits[1]])
        };
        match (left(63), left(127), left(191)) {
            (Some(bits), ..) => return Some(Self::InOneWord(Words(bits, PhantomData))),
            (_, Some(bits), _) => return Some(Self::InTwoWords(Words(bits, PhantomData))),
            (.., Some(bits)) => return Some(Self::InThreeWords(Words(bits, PhantomData))),
            _ => {}
        }
        let width = ((122 - carries) / 2) as u32;
        match bits.map(|bits| Whole::digit_count(bits, width)) {
            [1 | 2, 1 | 2] => Some(Self::TwoDigits(Digits { width, lengths: [2, 2] })),
            lengths => (lengths[0].saturating_mul(lengths[1]) <= tuning::MAX_DIGIT_PRODUCTS)
                .then_some(Self::Digits(Digits { width, lengths })),
        }
    }

    /// The estimated work of one product of numbers with these bits.
    pub fn work(bits: [u64; 2]) -> f64 {
        match Self::new(bits, 1 << 12) {
            Some(Self::InOneWord(_)) => 0.7,
            Some(Self::InTwoWords(_) | Self::InThreeWords(_)) => 1.3,
            Some(Self::TwoDigits(_)) => 4.0,
            Some(Self::Digits(digits)) => (3 + digits.lengths[0] * digits.lengths[1]) as f64,
            None => (60 + bits[0] / 64 * (bits[1] / 64)) as f64,
        }
    }
}

/// Integers of at most so many bits on each side, which fit a word, and whose sums fit an `S`.
#[derive(Clone, Copy)]
pub struct Words<S>([u64; 2], PhantomData<S>);

pub trait Sum: Copy + Default + PartialEq + Send + Sync {
    fn add_product(&mut self, a: i64, b: i64);
    fn element<F: Field>(self, field: &F) -> F::Element;
}

impl Sum for i64 {
    #[inline(always)]
    fn add_product(&mut self, a: i64, b: i64) {
        *self += a * b;
    }

    fn element<F: Field>(self, field: &F) -> F::Element {
        field.word(self.into())
    }
}

impl Sum for i128 {
    #[inline(always)]
    fn add_product(&mut self, a: i64, b: i64) {
        *self += Self::from(a) * Self::from(b);
    }

    fn element<F: Field>(self, field: &F) -> F::Element {
        field.word(self)
    }
}

/// `low + high * 2^128`.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Triple {
    low: u128,
    high: i64,
}

impl Sum for Triple {
    #[inline(always)]
    fn add_product(&mut self, a: i64, b: i64) {
        let product = i128::from(a) * i128::from(b);
        let carry;
        (self.low, carry) = self.low.overflowing_add(product.cast_unsigned());
        self.high += i64::from(carry) + (product >> 127) as i64;
    }

    fn element<F: Field>(self, field: &F) -> F::Element {
        field.integer(&((BigInt::from(self.high) << 128) + self.low))
    }
}

impl<F: Field, S: Sum> Arithmetic<F> for Words<S> {
    type Limb = i64;
    type Cell = S;

    fn lengths(self) -> [usize; 2] {
        [1, 1]
    }

    fn blank(self, _: &F) -> S {
        S::default()
    }

    #[inline]
    fn push(self, field: &F, side: usize, c: &F::Element, limbs: &mut Vec<i64>) -> bool {
        let Some(n) = field.whole(c).filter(|n| n.bits() <= self.0[side]) else { return false };
        let mut word = [0];
        n.split(63, &mut word);
        limbs.extend(word);
        true
    }

    #[inline(always)]
    fn add_product(self, _: &F, sum: &mut [S], left: &[i64], right: &[i64]) {
        sum[0].add_product(left[0], right[0]);
    }

    #[inline]
    fn take(self, field: &F, sum: &mut [S]) -> F::Element {
        std::mem::take(&mut sum[0]).element(field)
    }

    fn work(self, _: &F, _: &[i64], _: &[i64]) -> usize {
        3
    }
}

/// Longer integers, as digits whose products are summed without carrying. If `N` is not 0, both
/// sides have that many, and the compiler knows it.
#[derive(Clone, Copy)]
pub struct Digits<const N: usize> {
    width: u32,
    lengths: [usize; 2],
}

impl<F: Field, const N: usize> Arithmetic<F> for Digits<N> {
    type Limb = i64;
    type Cell = i128;

    #[inline]
    fn lengths(self) -> [usize; 2] {
        if N == 0 { self.lengths } else { [N, N] }
    }

    fn blank(self, _: &F) -> i128 {
        0
    }

    fn push(self, field: &F, side: usize, c: &F::Element, limbs: &mut Vec<i64>) -> bool {
        let fits = |n: &Whole| Whole::digit_count(n.bits(), self.width) <= self.lengths[side];
        let (Some(n), start) = (field.whole(c).filter(fits), limbs.len()) else { return false };
        limbs.resize(start + self.lengths[side], 0);
        n.split(self.width, &mut limbs[start..]);
        true
    }

    #[inline(always)]
    fn add_product(self, _: &F, sum: &mut [i128], left: &[i64], right: &[i64]) {
        for (k, &a) in left.iter().enumerate() {
            sum[k..].iter_mut().zip(right).for_each(|(sum, &b)| sum.add_product(a, b));
        }
    }

    fn take(self, field: &F, sum: &mut [i128]) -> F::Element {
        let total = field.joined((sum, self.width));
        sum.fill(0);
        total
    }

    fn work(self, _: &F, left: &[i64], right: &[i64]) -> usize {
        3 + left.len() * right.len()
    }
}
