//! Integers modulo a number of any size, with elements in `0..modulus`.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};
use rand::RngExt;
use smallvec::SmallVec;

use super::{Field, Rng};
use crate::algebra::numbers::integer::Whole;

/// Up to this length, a product costs less than to find memory for it.
const SHORT_BITS: u64 = 1024;

/// So many sums stay in the nearest cache.
const STRETCH: usize = 64;

/// GF(p) when the modulus is prime. Hensel lifting also uses prime powers, and inverts only units.
#[derive(Clone, Debug)]
pub struct Residues {
    modulus: Arc<BigUint>,
    one: Arc<BigUint>,
}

impl Residues {
    pub fn new(modulus: BigUint) -> Self {
        Self { modulus: Arc::new(modulus), one: Arc::new(BigUint::one()) }
    }

    /// The representative between -modulus/2 and modulus/2.
    pub fn centered(&self, a: &BigUint) -> BigInt {
        if a * 2u32 > *self.modulus { -BigInt::from(&*self.modulus - a) } else { a.clone().into() }
    }

    fn is_word(&self) -> bool {
        self.modulus.bits() <= 64
    }

    fn dot_by<'a, S: Sum>(
        &self,
        pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>,
    ) -> BigUint {
        let mut sum = S::default();
        pairs.for_each(|(a, b)| sum.add(a, b));
        sum.residue(&self.modulus)
    }

    fn add_combination_by<S: Sum>(&self, target: &mut [BigUint], terms: &[(&[BigUint], BigUint)]) {
        // A stretch of each source at a time, since neighbours tend to lie together in memory.
        for (start, target) in (0..).step_by(STRETCH).zip(target.chunks_mut(STRETCH)) {
            let mut sums = vec![S::default(); target.len()];
            for (source, factor) in terms {
                let pairs = sums.iter_mut().zip(&source[start..]).filter(|(_, a)| !a.is_zero());
                pairs.for_each(|(sum, a)| sum.add(a, factor));
            }
            for (entry, mut sum) in target.iter_mut().zip(sums).filter(|(_, sum)| !sum.is_empty()) {
                sum.add(entry, &self.one);
                *entry = sum.residue(&self.modulus);
            }
        }
    }
}

/// A sum of products of residues, which is reduced only at the end.
trait Sum: Clone + Default {
    fn add(&mut self, a: &BigUint, b: &BigUint);
    fn is_empty(&self) -> bool;
    fn residue(self, modulus: &BigUint) -> BigUint;
}

/// For a modulus of one word: the sums of the lower and of the upper words.
#[derive(Clone, Copy, Default)]
struct WordSum([u128; 2]);

/// For each place of 64 bits, a sum that is not yet carried.
#[derive(Clone, Default)]
struct ProductSum(SmallVec<[u128; 10]>);

#[inline]
fn lowest_word(n: &BigUint) -> u128 {
    n.iter_u64_digits().next().unwrap_or(0).into()
}

impl Sum for WordSum {
    #[inline]
    fn add(&mut self, a: &BigUint, b: &BigUint) {
        let product = lowest_word(a) * lowest_word(b);
        self.0 = [self.0[0] + u128::from(product as u64), self.0[1] + (product >> 64)];
    }

    fn is_empty(&self) -> bool {
        self.0 == [0; 2]
    }

    fn residue(self, modulus: &BigUint) -> BigUint {
        let ([low, high], modulus) = (self.0, lowest_word(modulus));
        let high = (high + (low >> 64)) % modulus;
        BigUint::from(((high << 64 | u128::from(low as u64)) % modulus) as u64)
    }
}

impl Sum for ProductSum {
    #[inline]
    fn add(&mut self, a: &BigUint, b: &BigUint) {
        let length = a.iter_u64_digits().len() + b.iter_u64_digits().len() + 1;
        if self.0.len() < length {
            self.0.resize(length, 0);
        }
        let places = &mut self.0[..];
        for (i, a) in a.iter_u64_digits().enumerate() {
            for (j, b) in b.iter_u64_digits().enumerate() {
                let product = u128::from(a) * u128::from(b);
                places[i + j] += u128::from(product as u64);
                places[i + j + 1] += product >> 64;
            }
        }
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn residue(self, modulus: &BigUint) -> BigUint {
        let (mut digits, mut carry) = (SmallVec::<[u32; 20]>::new(), 0);
        for place in self.0 {
            carry += place;
            digits.extend([carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        BigUint::from_slice(&digits) % modulus
    }
}

impl Field for Residues {
    type Element = BigUint;

    const GROUP: usize = 64;

    fn characteristic(&self) -> BigUint {
        (*self.modulus).clone()
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.characteristic())
    }

    fn random(&self, rng: &mut Rng) -> BigUint {
        BigUint::new((0..self.modulus.bits() / 32 + 2).map(|_| rng.random()).collect())
            % &*self.modulus
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        BigUint::one()
    }

    fn integer(&self, n: &BigInt) -> BigUint {
        let size = n.magnitude() % &*self.modulus;
        if n.sign() == Sign::Minus { self.neg(&size) } else { size }
    }

    fn whole<'a>(&self, a: &'a BigUint) -> Option<Whole<'a>> {
        Some(Whole::Long(Sign::Plus, a))
    }

    fn fast_length(&self) -> Option<usize> {
        Some(16)
    }

    fn is_zero(&self, a: &BigUint) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum >= *self.modulus { sum - &*self.modulus } else { sum }
    }

    fn neg(&self, a: &BigUint) -> BigUint {
        if a.is_zero() { BigUint::ZERO } else { &*self.modulus - a }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if self.is_word() { self.dot(std::iter::once((a, b))) } else { a * b % &*self.modulus }
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        match self.modulus.bits() {
            ..=64 => self.dot_by::<WordSum>(pairs),
            65..=SHORT_BITS => self.dot_by::<ProductSum>(pairs),
            _ => pairs.map(|(a, b)| a * b).sum::<BigUint>() % &*self.modulus,
        }
    }

    fn add_product(&self, sum: &mut BigUint, a: &BigUint, b: &BigUint) {
        *sum = self.dot([(a, b), (&*sum, &*self.one)].into_iter());
    }

    fn add_combination(&self, target: &mut [BigUint], terms: &[(&[BigUint], BigUint)]) {
        match self.is_word() {
            true => self.add_combination_by::<WordSum>(target, terms),
            false => self.add_combination_by::<ProductSum>(target, terms),
        }
    }

    fn inverse(&self, a: &BigUint) -> BigUint {
        a.modinv(&self.modulus).expect("only units are inverted")
    }

    fn words(&self, _: &BigUint) -> usize {
        4 + self.modulus.bits() as usize / 64
    }
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::*;
    use crate::algebra::testing::{large_prime_fields, seeded};

    #[test]
    fn sums_of_products_agree_with_whole_numbers() {
        let mut rng = seeded(71);
        for (field, count) in iproduct!(large_prime_fields(), [0, 1, 2, 50]) {
            let mut element =
                |k: i128| if k % 5 < 3 { field.word(k % 5 - 1) } else { field.random(&mut rng) };
            let pairs = (0..count).map(|k| (element(k), element(k / 2))).collect_vec();
            let expected =
                pairs.iter().map(|(a, b)| a * b).sum::<BigUint>() % field.characteristic();
            assert_eq!(field.dot(pairs.iter().map(|(a, b)| (a, b))), expected);
            let sources = pairs.iter().map(|(a, _)| vec![a.clone(); 70]).collect_vec();
            let terms = sources.iter().zip(&pairs).map(|(source, (_, b))| (&source[..], b.clone()));
            let mut target = vec![field.one(); 70];
            field.add_combination(&mut target, &terms.collect_vec());
            assert_eq!(target, vec![field.add(&expected, &field.one()); 70]);
        }
    }
}
