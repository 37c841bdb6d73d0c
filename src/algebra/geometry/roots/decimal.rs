//! A number rounded to so many significant decimal digits.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Ball;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::numbers::integer::long::{power, product, quotient};

/// Beyond what the digits need, so that equal numbers almost always round alike.
const GUARD_BITS: i64 = 30;

/// `mantissa * 10^exponent`. If no rounding was needed, the mantissa has no trailing zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    mantissa: BigInt,
    exponent: i64,
    digits: usize,
    is_exact: bool,
}

impl Decimal {
    /// All digits are kept, since `number` is itself only near the truth.
    pub fn rounded(number: &BigRational, digits: usize) -> Self {
        if number.is_zero() {
            return Self { mantissa: BigInt::ZERO, exponent: 0, digits, is_exact: false };
        }
        let bits = number.numer().bits() as f64 - number.denom().bits() as f64;
        let mut exponent = (bits * std::f64::consts::LOG10_2) as i64 - digits as i64 - 2;
        loop {
            let (above, below) = (
                product(&number.numer().abs(), &ten_to(-exponent)),
                product(number.denom(), &ten_to(exponent)),
            );
            let size = quotient(&(above * 2 + &below), &(below * 2));
            if size < ten_to(digits as i64) {
                return Self {
                    mantissa: size * number.numer().signum(),
                    exponent,
                    digits,
                    is_exact: false,
                };
            }
            exponent += 1;
        }
    }

    /// `None` unless the disc, which is around a real number, tells so many digits.
    pub fn of_ball(ball: &Ball, digits: usize) -> Option<Self> {
        (ball.accuracy() >= bits_for(digits))
            .then(|| Self::rounded(&ball.center.to_rational(), digits))
    }

    /// The shortest form of `number` if that has at most `digits`, and otherwise the rounded one.
    pub fn of_exact(number: &BigRational, digits: usize) -> Self {
        let mut decimal = Self::rounded(number, digits);
        decimal.is_exact = decimal.to_rational().into_raw() == number.clone().into_raw();
        while decimal.is_exact && !number.is_zero() && (&decimal.mantissa % 10u32).is_zero() {
            decimal.mantissa /= 10u32;
            decimal.exponent += 1;
        }
        decimal
    }

    /// The digits of a result of floating-point arithmetic that this relative error leaves, up to ten.
    pub fn within(number: &BigRational, error: f64) -> Self {
        Self::rounded(number, (-error.log10() - 1.0).clamp(1.0, 10.0) as usize)
    }

    /// The mantissa, the exponent, the number of digits, and whether it is exact.
    pub fn parts(&self) -> (&BigInt, i64, usize, bool) {
        (&self.mantissa, self.exponent, self.digits, self.is_exact)
    }

    pub fn from_parts(mantissa: BigInt, exponent: i64, digits: usize, is_exact: bool) -> Self {
        Self { mantissa, exponent, digits, is_exact }
    }

    pub fn times_ten_to(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    /// The number of digits, unless the value is exact.
    pub fn rounded_digits(&self) -> Option<usize> {
        (!self.is_exact).then_some(self.digits)
    }

    pub fn negated(&self) -> Self {
        Self { mantissa: -&self.mantissa, ..*self }
    }

    pub fn to_rational(&self) -> BigRational {
        fraction(&self.mantissa * ten_to(self.exponent), ten_to(-self.exponent))
    }
}

pub fn bits_for(digits: usize) -> i64 {
    (digits as f64 * std::f64::consts::LOG2_10) as i64 + GUARD_BITS
}

/// 1 for a negative exponent.
fn ten_to(exponent: i64) -> BigInt {
    power(&10.into(), exponent.max(0) as u64)
}

impl fmt::Display for Decimal {
    /// With an exponent where plain notation would need zeros that mean nothing.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (sign, digits) = (
            if self.mantissa.is_negative() { "-" } else { "" },
            self.mantissa.magnitude().to_string(),
        );
        let before_point = digits.len() as i64 + self.exponent;
        match before_point {
            _ if before_point > self.digits as i64 || before_point < -4 => {
                let least = usize::from(self.is_exact);
                let (first, rest) = (&digits[..1], format!(".{:0<least$}", &digits[1..]));
                write!(f, "{sign}{first}{}e{}", rest.trim_end_matches('.'), before_point - 1)
            }
            ..=0 => write!(f, "{sign}0.{}{digits}", "0".repeat(-before_point as usize)),
            _ if self.exponent >= 0 => {
                write!(f, "{sign}{digits}{}", "0".repeat(self.exponent as usize))
            }
            _ => write!(
                f,
                "{sign}{}.{}",
                &digits[..before_point as usize],
                &digits[before_point as usize..]
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_to_significant_digits() {
        let cases = [
            ("0", "0"),
            ("1200", "1200"),
            ("-1/8", "-0.125"),
            ("2/3", "0.6667"),
            ("99999/10000", "10.00"),
            ("123456", "1.235e5"),
            ("100000", "1.0e5"),
            ("1/30000", "0.00003333"),
            ("-1/300000", "-3.333e-6"),
        ];
        for (number, expected) in cases {
            assert_eq!(Decimal::of_exact(&number.parse().unwrap(), 4).to_string(), expected);
        }
    }
}
