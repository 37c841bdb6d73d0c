//! GF(p) for a prime below 2^31, with elements in `0..p`.

use num_bigint::{BigInt, BigUint, Sign};
use rand::RngExt;

use super::{Field, Rng};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    modulus: u32,
}

impl PrimeField {
    pub const LARGEST: Self = Self { modulus: (1 << 31) - 1 };

    /// `None` unless `modulus` is a prime below 2^31.
    pub fn new(modulus: u32) -> Option<Self> {
        let fits = modulus < 1 << 31 && num_prime::nt_funcs::is_prime64(modulus.into());
        fits.then_some(Self { modulus })
    }

    pub fn modulus(self) -> u32 {
        self.modulus
    }

    pub fn reduce(self, n: u64) -> u32 {
        (n % u64::from(self.modulus)) as u32
    }

    pub fn natural(self, n: &BigUint) -> u32 {
        (n % self.modulus).iter_u32_digits().next().unwrap_or(0)
    }

    /// The representative between -p/2 and p/2.
    pub fn centered(self, a: u32) -> i32 {
        if a > self.modulus / 2 { a as i32 - self.modulus as i32 } else { a as i32 }
    }
}

impl Field for PrimeField {
    type Element = u32;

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
        let size = self.natural(n.magnitude());
        if n.sign() == Sign::Minus { self.neg(&size) } else { size }
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.modulus))
    }

    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.modulus - a }
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn add_multiple(&self, target: &mut [u32], source: &[u32], factor: &u32) {
        // Shoup's multiplication: one division in all, and a loop that vectorises.
        let (p, factor) = (u64::from(self.modulus), u64::from(*factor));
        let ratio = u64::from(((factor << 32) / p) as u32);
        let reduced = |a: u32| {
            let less = a.wrapping_sub(self.modulus);
            less.wrapping_add((less.cast_signed() >> 31).cast_unsigned() & self.modulus)
        };
        for (sum, &a) in target.iter_mut().zip(source) {
            let a = u64::from(a);
            *sum = reduced(*sum + reduced((a * factor - ((a * ratio) >> 32) * p) as u32));
        }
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
        debug_assert_ne!(*a, 0);
        let (mut remainders, mut cofactors) = ((self.modulus, *a), (0i64, 1i64));
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 - i64::from(quotient) * cofactors.1);
        }
        cofactors.1.rem_euclid(self.modulus.into()) as u32
    }
}
