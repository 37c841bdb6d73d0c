//! The field trait that the algorithms are written over, and the fields of plain numbers.

mod bounded;
mod convolution;
mod lanewise;
mod montgomery;
mod prime;
mod rational;
mod residues;
mod slices;
mod tabled;

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

pub use bounded::{PRIME_BITS, from_residues};
pub use convolution::{convolution, series_inverse, series_product};
pub use lanewise::Lanewise;
pub use prime::PrimeField;
pub use rational::Rationals;
pub use residues::Residues;
pub use tabled::TabledField;

use crate::algebra::numbers::integer::{Whole, join};
pub use crate::algebra::runtime::chance::Rng;
use crate::algebra::{Control, Result};

/// A field. Elements are plain data in a canonical form; the field does the arithmetic.
pub trait Field: Clone + Send + Sync {
    type Element: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// Whether the operations on whole slices are far faster than loops over their entries.
    const IS_VECTORISED: bool = false;

    /// How many terms [`Field::add_combination`] likes to take at once.
    const GROUP: usize = if Self::IS_VECTORISED { 32 } else { 1 };

    fn characteristic(&self) -> BigUint;
    /// The number of elements, if finite.
    fn size(&self) -> Option<BigUint>;
    /// Uniform in a finite field, and one of very many simple elements in any other.
    fn random(&self, rng: &mut Rng) -> Self::Element;
    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn integer(&self, n: &BigInt) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Requires `a` to be non-zero.
    fn inverse(&self, a: &Self::Element) -> Self::Element;

    /// [`Field::integer`] for a short number.
    fn word(&self, n: i128) -> Self::Element {
        self.integer(&n.into())
    }

    /// [`Field::integer`] for a number given by digits of this width, which need not be short.
    #[inline]
    fn joined(&self, (digits, width): (&[i128], u32)) -> Self::Element {
        let is_short = digits[1..].iter().all(|&digit| digit == 0);
        if is_short { self.word(digits[0]) } else { self.integer(&join(digits, width)) }
    }

    /// An integer with the image `a`. QQ has one for its integers, and a prime field for all.
    fn whole<'a>(&self, _: &'a Self::Element) -> Option<Whole<'a>> {
        None
    }

    fn has_whole(&self) -> bool {
        self.whole(&self.one()).is_some()
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// Requires `b` to be non-zero.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(a, &self.inverse(b))
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// Adds `source * factor` to `target`, entry by entry, as far as both go.
    fn add_multiple(
        &self,
        target: &mut [Self::Element],
        source: &[Self::Element],
        factor: &Self::Element,
    ) {
        target.iter_mut().zip(source).for_each(|(sum, a)| self.add_product(sum, a, factor));
    }

    /// Adds `Σ source * factor` to `target`. No source is shorter than that.
    fn add_combination(
        &self,
        target: &mut [Self::Element],
        terms: &[(&[Self::Element], Self::Element)],
    ) {
        for (source, factor) in terms {
            let pairs = target.iter_mut().zip(*source).filter(|(_, a)| !self.is_zero(a));
            pairs.for_each(|(sum, a)| self.add_product(sum, a, factor));
        }
    }

    /// Adds `source[j] * factor` to `target[places[j]]`, for each place.
    fn add_scattered(
        &self,
        target: &mut [Self::Element],
        places: &[u32],
        source: &[Self::Element],
        factor: &Self::Element,
    ) {
        for (&place, a) in places.iter().zip(source) {
            self.add_product(&mut target[place as usize], a, factor);
        }
    }

    /// [`Field::dot`] for two lists, as far as both go.
    fn inner_product(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        self.dot(a.iter().zip(b))
    }

    /// Adds `Σ values[i] * ratios[i]^(j + 1)` to each `sums[j]`.
    fn add_power_sums(
        &self,
        sums: &mut [Self::Element],
        values: &[Self::Element],
        ratios: &[Self::Element],
    ) {
        slices::add_power_sums(self, sums, values, ratios);
    }

    /// The value at each point of the polynomial with these ascending coefficients.
    fn values_at(
        &self,
        coefficients: &[Self::Element],
        points: &[Self::Element],
    ) -> Vec<Self::Element> {
        slices::values_at(self, coefficients, points)
    }

    /// The coefficients of a product, from two lists of coefficients that are not empty.
    fn convolution(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        control: &Control,
    ) -> Result<Vec<Self::Element>> {
        convolution(self, a, b, control)
    }

    /// The length from which a convolution is so fast that division should be built on it.
    fn fast_length(&self) -> Option<usize> {
        None
    }

    /// The sum of the products of the pairs.
    fn dot<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element {
        let mut sum = self.zero();
        pairs.for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum
    }

    fn power(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The first `count` powers, from 1 on.
    fn powers(&self, base: &Self::Element, count: usize) -> Vec<Self::Element> {
        let next = |power: &Self::Element| Some(self.mul(power, base));
        std::iter::successors(Some(self.one()), next).take(count).collect()
    }

    /// The image of a fraction, unless its denominator is zero here.
    fn rational(&self, q: &BigRational) -> Option<Self::Element> {
        let numerator = self.integer(q.numer());
        if q.is_integer() {
            return Some(numerator);
        }
        let denominator = self.integer(q.denom());
        (!self.is_zero(&denominator)).then(|| self.div(&numerator, &denominator))
    }

    /// The numerator and denominator of `a / b`. A field of fractions gives two elements without
    /// denominators, which lets a reduction run without a gcd in every operation.
    fn ratio(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element) {
        (self.div(a, b), self.one())
    }

    /// What to divide these coefficients by to make them simplest: the first, or in a field of
    /// fractions whatever leaves them coprime and without denominators. None is zero.
    fn content<'a>(
        &self,
        mut coefficients: impl Iterator<Item = &'a Self::Element> + Clone,
    ) -> Self::Element {
        coefficients.next().map_or_else(|| self.one(), Clone::clone)
    }

    /// The length of an element in machine words, for estimates of work.
    fn words(&self, _: &Self::Element) -> usize {
        1
    }

    /// The estimated work of `count` products of such elements in an operation on slices.
    fn work(&self, count: usize, sample: &Self::Element) -> usize {
        if Self::IS_VECTORISED { 10 + count / 3 } else { count * (20 + self.words(sample).pow(2)) }
    }

    /// About how many bits longer a power of this element gets with each factor.
    fn growth(&self, _: &Self::Element) -> f64 {
        0.0
    }
}
