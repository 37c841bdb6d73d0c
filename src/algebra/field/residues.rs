//! Integers modulo a number of any size, with elements in `0..modulus`.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};
use rand::RngExt;

use super::{Field, Rng};
use crate::algebra::integer::Whole;

/// GF(p) when the modulus is prime. Hensel lifting also uses prime powers, and inverts only units.
#[derive(Clone, Debug)]
pub struct Residues {
    modulus: Arc<BigUint>,
}

impl Residues {
    pub fn new(modulus: BigUint) -> Self {
        Self { modulus: Arc::new(modulus) }
    }

    /// The representative between -modulus/2 and modulus/2.
    pub fn centered(&self, a: &BigUint) -> BigInt {
        if a * 2u32 > *self.modulus { -BigInt::from(&*self.modulus - a) } else { a.clone().into() }
    }
}

impl Field for Residues {
    type Element = BigUint;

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
        a * b % &*self.modulus
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        pairs.map(|(a, b)| a * b).sum::<BigUint>() % &*self.modulus
    }

    fn inverse(&self, a: &BigUint) -> BigUint {
        a.modinv(&self.modulus).expect("only units are inverted")
    }

    fn words(&self, _: &BigUint) -> usize {
        4 + self.modulus.bits() as usize / 64
    }
}
