//! Probabilities by their logarithms, so that none is too small to keep its digits.

use std::f64::consts::LN_10;
use std::iter::Sum;
use std::ops::{Add, Mul};

use num_rational::BigRational;

use crate::algebra::geometry::roots::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Probability {
    pub ln: f64,
}

impl Probability {
    pub const ZERO: Self = Self { ln: f64::NEG_INFINITY };
    pub const ONE: Self = Self { ln: 0.0 };

    /// The digits that are right, if the logarithm has about this relative error.
    pub fn to_decimal(self, error: f64) -> Decimal {
        let ln = self.ln.min(0.0);
        let exponent = (ln / LN_10).floor();
        let mantissa = BigRational::from_float((ln - exponent * LN_10).exp()).unwrap_or_default();
        Decimal::within(&mantissa, error.max(f64::EPSILON) * (1.0 - ln))
            .times_ten_to(exponent as i64)
    }
}

impl Add for Probability {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (low, high) = if self < other { (self, other) } else { (other, self) };
        if low == Self::ZERO {
            high
        } else {
            Self { ln: high.ln + (low.ln - high.ln).exp().ln_1p() }
        }
    }
}

impl Mul for Probability {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "logarithms add")]
    fn mul(self, other: Self) -> Self {
        Self { ln: self.ln + other.ln }
    }
}

impl Sum for Probability {
    /// Adds up multiples of the largest so far, which rounds less than adding one by one.
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let (mut unit, mut sum) = (f64::NEG_INFINITY, 0.0);
        for Self { ln } in terms.filter(|&term| term != Self::ZERO) {
            if ln > unit {
                (sum, unit) = (sum * (unit - ln).exp() + 1.0, ln);
            } else {
                sum += (ln - unit).exp();
            }
        }
        Self { ln: unit + f64::ln(sum) }
    }
}
