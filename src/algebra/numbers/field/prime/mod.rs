//! GF(p) for a prime below 2^31, with elements in `0..p`.

mod vectorised;

use num_bigint::{BigInt, BigUint, Sign};
use rand::RngExt;

use self::vectorised::{AddCombination, AddMultiple, AddPowerSums, InnerProduct, ValuesAt};
use super::convolution::by_halves;
use super::{Field, Rng, slices};
use crate::algebra::numbers::integer::Whole;
use crate::algebra::numbers::simd::sum::Reduction;
use crate::algebra::numbers::simd::{InstructionSet, LANES};
use crate::algebra::numbers::transform::{Convolution, FIRST_PRIME, MAX_LENGTH};
use crate::algebra::{Control, Result, tuning};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    modulus: u32,
    /// `2^64 / modulus`, with which a product is reduced without a division (Barrett).
    reciprocal: u64,
}

impl PrimeField {
    pub const LARGEST: Self = Self::unchecked((1 << 31) - 1);

    /// `None` unless `modulus` is a prime below 2^31.
    pub fn new(modulus: u32) -> Option<Self> {
        let fits = modulus < 1 << 31 && num_prime::nt_funcs::is_prime64(modulus.into());
        fits.then(|| Self::unchecked(modulus))
    }

    /// Distinct primes, starting with the one whose convolutions are the fastest.
    pub fn fastest() -> impl Iterator<Item = Self> {
        (0..=FIRST_PRIME).rev().filter_map(Self::new)
    }

    const fn unchecked(modulus: u32) -> Self {
        Self { modulus, reciprocal: u64::MAX / modulus as u64 }
    }

    pub fn modulus(self) -> u32 {
        self.modulus
    }

    #[inline]
    pub fn reduce(self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (n - quotient * u64::from(self.modulus)) as u32;
        rest.min(rest.wrapping_sub(self.modulus))
    }

    pub fn natural(self, n: &BigUint) -> u32 {
        match u64::try_from(n) {
            Ok(word) => self.reduce(word),
            Err(_) => (n.iter_u32_digits().rev())
                .fold(0, |rest, digit| self.reduce(u64::from(rest) << 32 | u64::from(digit))),
        }
    }

    #[inline]
    pub fn residue(self, n: Whole) -> u32 {
        let (is_negative, size) = match n {
            Whole::Word(word) => (word < 0, self.reduce(word.unsigned_abs())),
            Whole::Long(sign, size) => (sign == Sign::Minus, self.natural(size)),
        };
        if is_negative { self.neg(&size) } else { size }
    }

    /// Sums of shifted copies of the longer list, a group at a time.
    fn schoolbook(self, short: &[u32], long: &[u32]) -> Vec<u32> {
        let mut product = vec![0; short.len() + long.len() - 1];
        if short.len() < tuning::VECTORISED_ENTRIES || long.len() < LANES {
            short
                .iter()
                .enumerate()
                .for_each(|(k, c)| self.add_multiple(&mut product[k..], long, c));
            return product;
        }
        let padded = [&[0; LANES][..], long, &[0; LANES]].concat();
        for (start, group) in (0..).step_by(LANES).zip(short.chunks(LANES)) {
            let terms: Vec<_> = (0..).zip(group).map(|(k, &c)| (&padded[LANES - k..], c)).collect();
            self.add_combination(&mut product[start..][..long.len() + group.len() - 1], &terms);
        }
        product
    }

    /// The representative between -p/2 and p/2.
    pub fn centered(self, a: u32) -> i32 {
        if a > self.modulus / 2 { a as i32 - self.modulus as i32 } else { a as i32 }
    }
}

impl Field for PrimeField {
    type Element = u32;

    const IS_VECTORISED: bool = true;

    fn characteristic(&self) -> BigUint {
        self.modulus.into()
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.characteristic())
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.random_range(0..self.modulus)
    }

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn integer(&self, n: &BigInt) -> u32 {
        self.residue(n.into())
    }

    #[inline]
    fn word(&self, n: i128) -> u32 {
        i64::try_from(n).map_or_else(
            |_| n.rem_euclid(self.modulus.into()) as u32,
            |n| self.residue(Whole::Word(n)),
        )
    }

    #[inline]
    fn whole<'a>(&self, a: &'a u32) -> Option<Whole<'a>> {
        Some(Whole::Word(self.centered(*a).into()))
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.modulus))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.modulus - a }
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.reduce(u64::from(*sum) + u64::from(*a) * u64::from(*b));
    }

    #[inline]
    fn add_multiple(&self, target: &mut [u32], source: &[u32], &factor: &u32) {
        InstructionSet::default().run(AddMultiple { field: *self, target, source, factor });
    }

    fn add_combination(&self, target: &mut [u32], terms: &[(&[u32], u32)]) {
        if target.len() < LANES || terms.len() < tuning::VECTORISED_ENTRIES {
            return terms
                .iter()
                .for_each(|(source, factor)| self.add_multiple(target, source, factor));
        }
        // More sources at once would be more streams than a processor prefetches.
        let reduction = Reduction::new(self.modulus);
        for terms in terms.chunks(LANES) {
            InstructionSet::default().run(AddCombination { reduction, target, terms });
        }
    }

    #[inline]
    fn inner_product(&self, a: &[u32], b: &[u32]) -> u32 {
        InstructionSet::default().run(InnerProduct { field: *self, a, b })
    }

    fn add_power_sums(&self, sums: &mut [u32], values: &[u32], ratios: &[u32]) {
        if values.len() < tuning::VECTORISED_ENTRIES || self.modulus == 2 {
            return slices::add_power_sums(self, sums, values, ratios);
        }
        InstructionSet::default().run(AddPowerSums { field: *self, sums, values, ratios });
    }

    fn values_at(&self, coefficients: &[u32], points: &[u32]) -> Vec<u32> {
        if points.len() < tuning::VECTORISED_ENTRIES || self.modulus == 2 {
            return slices::values_at(self, coefficients, points);
        }
        InstructionSet::default().run(ValuesAt { field: *self, coefficients, points })
    }

    fn convolution(&self, a: &[u32], b: &[u32], control: &Control) -> Result<Vec<u32>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let largest = u128::from(self.modulus - 1).pow(2) * short.len() as u128;
        // Modulo the transform's own first prime, no other is needed.
        let bits = if self.modulus == FIRST_PRIME { 0 } else { (largest.ilog2() + 1).min(91) };
        let length = a.len() + b.len() - 1;
        let plain = short.len() * (long.len() + LANES) / 4;
        if plain < Convolution::work(length, bits) {
            return control.spend(plain).map(|()| self.schoolbook(short, long));
        }
        if length >= MAX_LENGTH {
            return by_halves(self, a, b, control);
        }
        let mut product = vec![0; length];
        for (digits, weight) in Convolution::of(a, b, bits, control)?.digits() {
            self.add_multiple(&mut product, digits, &self.reduce(weight));
        }
        Ok(product)
    }

    fn fast_length(&self) -> Option<usize> {
        Some(if self.modulus < 1 << 10 { 100 } else { 200 })
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u32, &'a u32)>) -> u32 {
        // Halves are summed apart, so nothing carries and the loop vectorises.
        let (low, high) = pairs.fold((0, 0), |(low, high), (&a, &b)| {
            let product = u64::from(a) * u64::from(b);
            (low + (product & u64::from(u32::MAX)), high + (product >> 32))
        });
        self.reduce((u64::from(self.reduce(high)) << 32) + low)
    }

    fn inverse(&self, a: &u32) -> u32 {
        assert_ne!(*a, 0);
        let (mut remainders, mut cofactors) = ((self.modulus, *a), (0i64, 1i64));
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 - i64::from(quotient) * cofactors.1);
        }
        cofactors.1.rem_euclid(self.modulus.into()) as u32
    }
}
