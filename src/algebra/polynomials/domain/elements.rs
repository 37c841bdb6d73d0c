//! One element of a field: its minimal polynomial, and in a finite field its logarithm.
//!
//! Sources: PH78.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::{Domain, Scalar};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::prime_factors;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::{Control, Error, IntoVec, Result};

/// The square root of a prime is the size of a table.
const MAX_PRIME_BITS: u64 = 48;

/// Logarithms to one base, by the method of Pohlig and Hellman with Shanks's baby and giant steps.
pub struct Logarithms<'a> {
    field: &'a Domain,
    base: Scalar,
    order: BigUint,
    /// The prime factors of the order, each with its power.
    tables: Vec<(u64, usize, Table)>,
}

/// The first powers of an element of prime order, and the inverse of the next.
type Table = (FxHashMap<Scalar, u64>, Scalar);

impl Domain {
    /// Over the foot of the tower. Its coefficients ascend.
    pub fn minimal_polynomial_of(
        &self,
        element: &Scalar,
        control: &Control,
    ) -> Result<Vec<Scalar>> {
        let (mut span, mut power) = (Span::new(self.foot()), self.one());
        loop {
            if let Some(relation) = span.relation(self.coordinates(&power), control)? {
                return Ok(relation.into_iter().chain([self.foot().one()]).into_vec());
            }
            span.insert(self.coordinates(&power), control)?;
            power = self.mul(&power, element);
        }
    }

    fn long_power(&self, base: &Scalar, exponent: &BigUint, control: &Control) -> Result<Scalar> {
        (0..exponent.bits()).rev().try_fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            control
                .check()
                .map(|()| if exponent.bit(bit) { self.mul(&square, base) } else { square })
        })
    }
}

impl<'a> Logarithms<'a> {
    /// Requires a finite field, and a base that is not zero.
    pub fn new(field: &'a Domain, base: Scalar, control: &Control) -> Result<Self> {
        let (mut order, mut primes) = (field.size().expect("it is finite") - 1u32, Vec::new());
        for (prime, mut count) in prime_factors(&order, control)? {
            while count > 0
                && field.is_one(&field.long_power(&base, &(&order / &prime), control)?)
            {
                (order, count) = (order / &prime, count - 1);
            }
            primes.extend((count > 0).then_some((prime, count)));
        }
        let table = |(prime, count): (BigUint, usize)| {
            let small = u64::try_from(&prime).ok().filter(|_| prime.bits() <= MAX_PRIME_BITS);
            let small = small.ok_or(Error::Unsupported("the order of this base has a prime factor above 2^48, which is too large for its logarithms"))?;
            let (step, steps) =
                (field.long_power(&base, &(&order / prime), control)?, small.isqrt() + 1);
            control.reserve(steps * (48 + 32 * field.degree() as u64))?;
            let (mut powers, mut power) = (FxHashMap::default(), field.one());
            for exponent in 0..steps.min(small) {
                control.check()?;
                let next = field.mul(&power, &step);
                powers.insert(std::mem::replace(&mut power, next), exponent);
            }
            Ok((small, count, (powers, field.inverse(&power))))
        };
        Ok(Self { tables: primes.into_iter().map(table).try_vec()?, field, base, order })
    }

    /// The least one that is not negative; `None` if the element is no power of the base.
    pub fn of(&self, element: &Scalar, control: &Control) -> Result<Option<BigUint>> {
        let (field, inverse) = (self.field, self.field.inverse(&self.base));
        if !field.is_one(&field.long_power(element, &self.order, control)?) {
            return Ok(None);
        }
        // What is left is a power of `base^known`, and each step finds a further digit of the exponent.
        let (mut logarithm, mut known) = (BigUint::zero(), BigUint::one());
        for (prime, count, (powers, giant)) in &self.tables {
            for _ in 0..*count {
                let left = field.mul(element, &field.long_power(&inverse, &logarithm, control)?);
                let (mut own, mut digit) =
                    (field.long_power(&left, &(&self.order / &known / prime), control)?, 0);
                while !powers.contains_key(&own) {
                    control.check()?;
                    (own, digit) = (field.mul(&own, giant), digit + powers.len() as u64);
                }
                logarithm += &known * (digit + powers[&own]);
                known *= *prime;
            }
        }
        Ok(Some(logarithm))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logarithm_is_the_place_among_the_powers() {
        let (field, control) = (Domain::prime(73u32.into()).unwrap(), &Control::default());
        for base in (1..73).map(|n| field.word(n)) {
            let (powers, logarithms) =
                (field.powers(&base, 72), Logarithms::new(&field, base, control).unwrap());
            for element in (0..73).map(|n| field.word(n)) {
                let naive = powers.iter().position(|own| *own == element).map(BigUint::from);
                assert_eq!(logarithms.of(&element, control).unwrap(), naive);
            }
        }
    }
}
