//! QQ. The operators of `BigRational` take a slow gcd each time; these take a fast one, and none
//! at all on integers.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rand::RngExt;

use super::{Field, Rng};
use crate::algebra::numbers::integer::long::{power, product, quotient};
use crate::algebra::numbers::integer::{Whole, fraction, gcd, lcm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rationals;

impl Field for Rationals {
    type Element = BigRational;

    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }

    fn size(&self) -> Option<BigUint> {
        None
    }

    fn random(&self, rng: &mut Rng) -> BigRational {
        BigInt::from(rng.random::<i16>()).into()
    }

    fn zero(&self) -> BigRational {
        BigRational::zero()
    }

    fn one(&self) -> BigRational {
        BigRational::one()
    }

    fn integer(&self, n: &BigInt) -> BigRational {
        n.clone().into()
    }

    fn whole<'a>(&self, a: &'a BigRational) -> Option<Whole<'a>> {
        a.is_integer().then(|| a.numer().into())
    }

    fn rational(&self, q: &BigRational) -> Option<BigRational> {
        Some(q.clone())
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigRational) -> bool {
        a.is_one()
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.denom() == b.denom() {
            return fraction(a.numer() + b.numer(), a.denom().clone());
        }
        // Only the common factor of the denominators can cancel.
        let common = gcd(a.denom(), b.denom());
        let (rest_a, rest_b) = (quotient(a.denom(), &common), quotient(b.denom(), &common));
        let (numerator, common) =
            fraction(product(a.numer(), &rest_b) + product(b.numer(), &rest_a), common).into_raw();
        BigRational::new_raw(numerator, product(&product(&rest_a, &rest_b), &common))
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return product(a.numer(), b.numer()).into();
        }
        let left = fraction(a.numer().clone(), b.denom().clone());
        let right = fraction(b.numer().clone(), a.denom().clone());
        BigRational::new_raw(
            product(left.numer(), right.numer()),
            product(left.denom(), right.denom()),
        )
    }

    fn inverse(&self, a: &BigRational) -> BigRational {
        a.recip()
    }

    fn add_product(&self, sum: &mut BigRational, a: &BigRational, b: &BigRational) {
        *sum = if sum.is_integer() && a.is_integer() && b.is_integer() {
            (std::mem::take(sum).into_raw().0 + product(a.numer(), b.numer())).into()
        } else {
            self.add(sum, &self.mul(a, b))
        };
    }

    fn power(&self, base: &BigRational, exponent: u64) -> BigRational {
        BigRational::new_raw(power(base.numer(), exponent), power(base.denom(), exponent))
    }

    fn ratio(&self, a: &BigRational, b: &BigRational) -> (BigRational, BigRational) {
        let (numerator, denominator) = self.div(a, b).into_raw();
        (numerator.into(), denominator.into())
    }

    fn content<'a>(
        &self,
        coefficients: impl Iterator<Item = &'a BigRational> + Clone,
    ) -> BigRational {
        let Some(first) = coefficients.clone().next() else { return self.one() };
        let (mut numerator, mut denominator) = (BigInt::ZERO, BigInt::one());
        for c in coefficients {
            if !numerator.is_one() {
                numerator = gcd(&numerator, c.numer());
            }
            if !c.is_integer() && *c.denom() != denominator {
                denominator = lcm(&denominator, c.denom());
            }
        }
        BigRational::new_raw(numerator * first.numer().signum(), denominator)
    }

    fn words(&self, a: &BigRational) -> usize {
        1 + (a.numer().bits() + a.denom().bits()) as usize / 64
    }

    fn growth(&self, a: &BigRational) -> f64 {
        (a.numer().bits() + a.denom().bits()).saturating_sub(2) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn arithmetic_agrees_with_num_rational_and_stays_in_lowest_terms() {
        let mut rng = seeded(3);
        for round in 0..2000 {
            let [a, b, c] = [(); 3].map(|()| {
                let bits = [1, 4, 90][round % 3];
                BigRational::new(
                    random_integer(&mut rng, bits),
                    random_integer(&mut rng, bits).abs() + 1,
                )
            });
            assert_eq!(Rationals.sub(&a, &b).into_raw(), (&a - &b).into_raw());
            let mut sum = c.clone();
            Rationals.add_product(&mut sum, &a, &b);
            assert_eq!(sum.into_raw(), (c + a * b).into_raw());
        }
    }
}
