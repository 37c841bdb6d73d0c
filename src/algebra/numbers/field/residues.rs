//! Integers modulo a number of any size, with elements in `0..modulus`.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};
use rand::RngExt;

use super::montgomery::{FixedWidth, fixed_width};
use super::{Field, Rng};
use crate::algebra::numbers::integer::{Whole, inverse, join};

/// GF(p) when the modulus is prime. Hensel lifting also uses prime powers, and inverts only units.
#[derive(Clone, Debug)]
pub struct Residues {
    modulus: Arc<BigUint>,
    fixed: Option<Arc<dyn FixedWidth>>,
}

impl Residues {
    pub fn new(modulus: BigUint) -> Self {
        Self { fixed: fixed_width(&modulus).map(Arc::from), modulus: Arc::new(modulus) }
    }

    /// The representative between -modulus/2 and modulus/2.
    pub fn centered(&self, a: &BigUint) -> BigInt {
        if a * 2u32 > *self.modulus { -BigInt::from(&*self.modulus - a) } else { a.clone().into() }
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
        self.dot(std::iter::once((a, b)))
    }

    fn dot<'a>(&self, mut pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        match &self.fixed {
            Some(fixed) => fixed.dot(&mut pairs),
            None => pairs.map(|(a, b)| a * b).sum::<BigUint>() % &*self.modulus,
        }
    }

    fn add_product(&self, sum: &mut BigUint, a: &BigUint, b: &BigUint) {
        self.add_multiple(std::slice::from_mut(sum), std::slice::from_ref(a), b);
    }

    fn add_multiple(&self, target: &mut [BigUint], source: &[BigUint], factor: &BigUint) {
        match &self.fixed {
            Some(fixed) => fixed.add_multiple(target, source, factor),
            None => target
                .iter_mut()
                .zip(source)
                .for_each(|(sum, a)| *sum = (a * factor + &*sum) % &*self.modulus),
        }
    }

    fn add_combination(&self, target: &mut [BigUint], terms: &[(&[BigUint], BigUint)]) {
        for (place, entry) in target.iter_mut().enumerate() {
            let pairs = terms.iter().map(|(source, factor)| (&source[place], factor));
            let mut pairs = pairs.filter(|(a, _)| !a.is_zero()).peekable();
            if pairs.peek().is_some() {
                *entry = self.add(entry, &self.dot(pairs));
            }
        }
    }

    fn joined(&self, (digits, width): (&[i128], u32)) -> BigUint {
        let fixed = self.fixed.as_ref().filter(|_| width == u32::BITS);
        fixed
            .and_then(|own| own.joined(digits))
            .unwrap_or_else(|| self.integer(&join(digits, width)))
    }

    fn inverse(&self, a: &BigUint) -> BigUint {
        inverse(a, &self.modulus).expect("only units are inverted")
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
        let powers = [(2u32, 70), (3, 1), (3, 100), (3, 230), (3, 330), (3, 640)];
        let others = powers.map(|(p, k)| Residues::new(BigUint::from(p).pow(k)));
        for (field, count) in
            iproduct!(large_prime_fields().into_iter().chain(others), [0, 1, 2, 50])
        {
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
            for (a, b) in &pairs {
                let mut sum = expected.clone();
                field.add_product(&mut sum, a, b);
                assert_eq!(sum, (a * b + &expected) % field.characteristic());
                for n in
                    [BigInt::from(a * b * 999u32), -BigInt::from(a * b), BigInt::from(a.pow(5))]
                {
                    let mut digits = vec![0; Whole::digit_count(n.bits(), 32)];
                    Whole::from(&n).split(32, &mut digits);
                    let digits = digits.into_iter().map(i128::from).collect_vec();
                    assert_eq!(field.joined((&digits, 32)), field.integer(&n));
                }
            }
        }
    }
}
