//! A small finite field whose elements are their logarithms, and are added by a table (Zech).
//!
//! Interpolation over a tiny field takes its points from one of these.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::{BigInt, BigUint};
use rand::RngExt;

use super::{Field, PrimeField, Rng};
use crate::algebra::runtime::chance::fixed_rng;

/// Stands for the logarithm of zero.
const ZERO: u32 = u32::MAX;

/// The fields whose tables are kept for later.
const KEPT: usize = 4;

#[derive(Clone)]
pub struct TabledField {
    prime: PrimeField,
    degree: u32,
    /// The order of the generator.
    order: u32,
    /// The logarithm of `1 + generator^k`.
    successors: Arc<[u32]>,
    /// The coordinates of `generator^k`, as the digits of a number.
    numerals: Arc<[u32]>,
    /// The logarithms of the numbers below the prime.
    integers: Arc<[u32]>,
}

impl TabledField {
    pub const MAX_SIZE: u32 = 1 << 21;

    /// GF(p^degree), unless that is too large.
    pub fn new(prime: PrimeField, degree: u32) -> Option<Self> {
        static BUILT: Mutex<Vec<TabledField>> = Mutex::new(Vec::new());
        let size = prime.modulus().checked_pow(degree).filter(|&size| size <= Self::MAX_SIZE)?;
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        let known = built.iter().position(|field| field.order + 1 == size);
        let field = known.map_or_else(|| Self::build(prime, degree), |index| built.remove(index));
        built.insert(0, field.clone());
        built.truncate(KEPT);
        Some(field)
    }

    /// Those of an element over the prime field, in some basis.
    pub fn coordinates(&self, a: u32) -> Vec<u32> {
        let (p, numeral) = (self.prime.modulus(), self.numerals.get(a as usize).unwrap_or(&0));
        (0..self.degree).map(|place| numeral / p.pow(place) % p).collect()
    }

    /// The windows of a linear recurrence of the longest period are the coordinates of the powers
    /// of a generator. The first window, which ends in its only 1, stands for 1.
    fn build(prime: PrimeField, degree: u32) -> Self {
        let (p, mut rng) = (prime.modulus(), fixed_rng());
        let (order, highest) = (p.pow(degree) - 1, p.pow(degree - 1));
        let numerals = loop {
            let mut weights: Vec<_> = (0..degree).map(|_| prime.random(&mut rng)).collect();
            weights[0] = rng.random_range(1..p);
            let mut sequence = vec![0; degree as usize - 1];
            sequence.push(1);
            let mut numerals = vec![1];
            while numerals.len() == 1 || numerals.last() != Some(&1) {
                let k = numerals.len() - 1;
                let next = prime.dot(sequence[k..].iter().zip(&weights));
                numerals.push((numerals[k] - sequence[k] * highest) * p + next);
                sequence.push(next);
            }
            numerals.pop();
            if numerals.len() == order as usize {
                break numerals;
            }
        };
        let mut logarithms = vec![ZERO; order as usize + 1];
        (0..).zip(&numerals).for_each(|(k, &numeral)| logarithms[numeral as usize] = k);
        let successor =
            |&n: &u32| logarithms[(if n % p == p - 1 { n + 1 - p } else { n + 1 }) as usize];
        let successors = numerals.iter().map(successor).collect();
        let integers = logarithms[..p as usize].into();
        Self { prime, degree, order, successors, numerals: numerals.into(), integers }
    }

    #[inline]
    fn wrapped(&self, sum: u32) -> u32 {
        sum.min(sum.wrapping_sub(self.order))
    }
}

impl Field for TabledField {
    type Element = u32;

    fn characteristic(&self) -> BigUint {
        self.prime.characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        Some((self.order + 1).into())
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.random_range(0..=self.order).wrapping_sub(1)
    }

    fn zero(&self) -> u32 {
        ZERO
    }

    fn one(&self) -> u32 {
        0
    }

    fn integer(&self, n: &BigInt) -> u32 {
        self.integers[self.prime.integer(n) as usize]
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == ZERO
    }

    #[inline]
    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        match (a.min(b), a.max(b)) {
            (low, ZERO) => low,
            (low, high) => self.mul(&low, &self.successors[(high - low) as usize]),
        }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.integers[self.integers.len() - 1])
    }

    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        if a == ZERO || b == ZERO { ZERO } else { self.wrapped(a + b) }
    }

    fn inverse(&self, a: &u32) -> u32 {
        self.wrapped(self.order - a)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::seeded;

    #[test]
    fn sums_are_those_of_the_coordinates_and_products_distribute() {
        let mut rng = seeded(54);
        for (p, degree) in [(2, 1), (2, 2), (2, 9), (3, 5), (7, 1), (17, 3)] {
            let prime = PrimeField::new(p).unwrap();
            let field = TabledField::new(prime, degree).unwrap();
            for _ in 0..300 {
                let [a, b, c] = [(); 3].map(|()| field.random(&mut rng));
                let mut difference = field.coordinates(a);
                prime.add_multiple(&mut difference, &field.coordinates(b), &(p - 1));
                assert_eq!(field.coordinates(field.sub(&a, &b)), difference);
                assert_eq!(
                    field.mul(&field.add(&a, &b), &c),
                    field.dot([(&a, &c), (&b, &c)].into_iter())
                );
                assert!(field.is_zero(&a) || field.is_one(&field.div(&a, &a)));
            }
        }
    }
}
