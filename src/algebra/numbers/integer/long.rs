//! Products, quotients, powers and roots of very long integers, in nearly linear time.
//!
//! All rest on the number-theoretic transform, and pass checkpoints as they go. Shorter numbers go to `num-bigint`.
//!
//! Sources: BZ98.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::digits::{Whole, join};
use crate::algebra::numbers::transform::{Convolution, MAX_LENGTH};
use crate::algebra::runtime::stop::checkpoint;
use crate::algebra::tuning;

#[inline]
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < tuning::TRANSFORM_BITS {
        a * b
    } else {
        transformed(a.into(), b.into(), std::ptr::eq(a, b))
    }
}

pub fn natural_product(a: &BigUint, b: &BigUint) -> BigUint {
    if a.bits().min(b.bits()) < tuning::TRANSFORM_BITS {
        return a * b;
    }
    let [one, other] = [a, b].map(|own| Whole::Long(num_bigint::Sign::Plus, own));
    transformed(one, other, std::ptr::eq(a, b)).into_parts().1
}

fn transformed(a: Whole, b: Whole, is_square: bool) -> BigInt {
    checkpoint();
    if a.bits() + b.bits() > 31 * MAX_LENGTH as u64 {
        return BigInt::from(a) * BigInt::from(b);
    }
    let words = |n: Whole| {
        let mut digits = vec![0; Whole::digit_count(n.bits(), 32)];
        n.split(32, &mut digits);
        digits.into_iter().map(|digit| digit as u32).collect::<Vec<_>>()
    };
    let (first, second) = (words(a), (!is_square).then(|| words(b)));
    let second = second.as_ref().unwrap_or(&first);
    let sums = Convolution::alone(&first, second, 63 + first.len().min(second.len()).ilog2());
    join(&(0..first.len() + second.len()).map(|place| sums.sum(place)).collect::<Vec<_>>(), 32)
}

/// The quotient and the remainder, by halves of the quotient (Burnikel and Ziegler).
pub fn divided(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let bits = a.bits().saturating_sub(b.bits());
    if bits.min(b.bits()) < tuning::TRANSFORM_BITS {
        return a.div_rem(b);
    }
    if let Some(shift @ 64..) = b.bits().checked_sub(bits + 64) {
        // The leading bits give the quotient, or one more.
        let quotient = divided(&(a >> shift), &(b >> shift)).0;
        let multiple = natural_product(&quotient, b);
        return if multiple > *a {
            (quotient - 1u32, a + b - multiple)
        } else {
            (quotient, a - multiple)
        };
    }
    let (half, high) = (bits / 2, a >> (bits / 2));
    let (upper, rest) = divided(&high, b);
    let (lower, rest) = divided(&((rest << half) + (a - (high << half))), b);
    ((upper << half) + lower, rest)
}

/// Rounded towards zero.
#[inline]
pub fn quotient(a: &BigInt, b: &BigInt) -> BigInt {
    if b.bits() < tuning::TRANSFORM_BITS {
        return a / b;
    }
    BigInt::from_biguint(a.sign() * b.sign(), divided(a.magnitude(), b.magnitude()).0)
}

/// The quotient rounded down, and the remainder. Requires a positive `b`.
pub fn floored(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let quotient = quotient(a, b);
    let rest = a - product(&quotient, b);
    if rest < BigInt::ZERO { (quotient - 1, rest + b) } else { (quotient, rest) }
}

pub fn power(base: &BigInt, exponent: u64) -> BigInt {
    if base.bits() < 2
        || base.bits().saturating_mul(exponent) < 2 * tuning::TRANSFORM_BITS
        || exponent == 1
    {
        return num_traits::Pow::pow(base, exponent);
    }
    let half = power(base, exponent / 2);
    let square = product(&half, &half);
    if exponent % 2 == 1 { product(&square, base) } else { square }
}

/// The largest number whose power of this degree is at most `n`. Newton's method starts from the root of the upper half.
pub fn root(n: &BigUint, degree: u32) -> BigUint {
    let shift = n.bits() / u64::from(degree) / 2;
    if n.bits() < tuning::TRANSFORM_BITS || shift < 64 {
        checkpoint();
        return n.nth_root(degree);
    }
    let mut above = (root(&(n >> (shift * u64::from(degree))), degree) + 1u32) << shift;
    loop {
        let lower_power = power(&above.clone().into(), u64::from(degree) - 1).into_parts().1;
        if natural_product(&lower_power, &above) <= *n {
            return above;
        }
        above = (above * (degree - 1) + divided(n, &lower_power).0) / degree;
    }
}

/// Divides `n`, which is not zero, by `factor` as often as that goes, and gives the count.
pub fn remove_factor(n: &mut BigUint, factor: &BigUint) -> u64 {
    checkpoint();
    let divide = |n: &mut BigUint| {
        let (quotient, rest) = divided(n, factor);
        rest.is_zero().then(|| *n = quotient).is_some()
    };
    if factor.is_one() || !divide(n) {
        return 0;
    }
    1 + 2 * remove_factor(n, &natural_product(factor, factor)) + u64::from(divide(n))
}

/// Displays a number in decimal digits, by halves.
pub struct Digits<'a>(pub &'a BigUint);

impl fmt::Display for Digits<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const PIECE: usize = 20_000;
        /// Pads with zeros to the width.
        fn write(
            n: &BigUint,
            powers: &[BigUint],
            width: usize,
            out: &mut fmt::Formatter,
        ) -> fmt::Result {
            let Some((power, lower)) = powers.split_last() else {
                return write!(out, "{n:0width$}");
            };
            let (high, low) = divided(n, power);
            if width == 0 && high.is_zero() {
                return write(&low, lower, 0, out);
            }
            write(&high, lower, width / 2, out)?;
            write(&low, lower, PIECE << lower.len(), out)
        }
        if self.0.bits() < 4 * tuning::TRANSFORM_BITS {
            return self.0.fmt(out);
        }
        let mut powers = vec![BigUint::from(10u32).pow(PIECE as u32)];
        while let Some(last) = powers.last().filter(|own| 2 * own.bits() < self.0.bits() + 2) {
            powers.push(natural_product(last, last));
        }
        write(self.0, &powers, 0, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn all_agree_with_num_bigint() {
        let mut rng = seeded(70);
        for [m, n] in [[300_000, 70_000], [400_000, 250_000], [280_000, 210_000], [66_000, 66_000]]
        {
            let [a, b] = [m, n].map(|bits| random_integer(&mut rng, bits));
            let full = (BigInt::one() << m) - 1;
            for a in [&a * &b, &a * &b - 1, full, a] {
                assert_eq!(
                    [product(&a, &b), product(&a, &a), quotient(&a, &b)],
                    [&a * &b, &a * &a, &a / &b]
                );
                assert_eq!(
                    divided(a.magnitude(), b.magnitude()),
                    a.magnitude().div_rem(b.magnitude())
                );
                assert_eq!(
                    floored(&a, &b.magnitude().clone().into()),
                    a.div_mod_floor(&b.magnitude().clone().into())
                );
                assert_eq!(Digits(a.magnitude()).to_string(), a.magnitude().to_string());
            }
            for degree in [2, 3] {
                let exact = power(&b, degree.into());
                assert_eq!(exact, b.pow(degree));
                assert_eq!(root(exact.magnitude(), degree), *b.magnitude());
                assert_eq!(root(&(exact.magnitude() - 1u32), degree), b.magnitude() - 1u32);
            }
        }
        let mut n = power(&10.into(), 100_001).into_parts().1;
        assert_eq!(Digits(&n).to_string(), format!("1{}", "0".repeat(100_001)));
        assert_eq!(
            (remove_factor(&mut n, &5u32.into()), n),
            (100_001, BigUint::one() << 100_001u32)
        );
    }
}
