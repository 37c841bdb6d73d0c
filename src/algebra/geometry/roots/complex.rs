//! Complex numbers whose parts are binary fractions. Sums and products are exact.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::algebra::numbers::integer::fraction;

/// The exponent that stands for the size of zero. Sums of a few such do not overflow.
pub const NOTHING: i64 = i64::MIN / 16;

/// `(re + i*im) * 2^exponent`.
#[derive(Clone, Debug, Default)]
pub struct Complex {
    pub re: BigInt,
    pub im: BigInt,
    pub exponent: i64,
}

impl Complex {
    pub fn real(mantissa: impl Into<BigInt>, exponent: i64) -> Self {
        Self { re: mantissa.into(), im: BigInt::ZERO, exponent }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    pub fn real_part(&self) -> Self {
        Self::real(self.re.clone(), self.exponent)
    }

    pub fn imaginary_part(&self) -> Self {
        Self::real(self.im.clone(), self.exponent)
    }

    /// The real part.
    pub fn to_rational(&self) -> BigRational {
        fraction(&self.re << self.exponent.max(0), BigInt::from(1) << (-self.exponent).max(0))
    }

    /// The modulus is below 2 to this power.
    pub fn upper(&self) -> i64 {
        self.lower() + 2
    }

    /// The modulus is at least 2 to this power, unless it is zero.
    pub fn lower(&self) -> i64 {
        if self.is_zero() { NOTHING } else { self.bits() + self.exponent - 1 }
    }

    /// The binary logarithm of the modulus, rounded up by a hair. Requires a number that is not zero.
    pub fn log2(&self) -> f64 {
        let top = self.clone().with_bits(60);
        let [re, im] = [&top.re, &top.im].map(|part| part.to_f64().unwrap_or(0.0));
        re.hypot(im).log2() + top.exponent as f64 + 1e-6
    }

    /// Drops the bits below `2^exponent`, which moves the number by less than twice that.
    pub fn rounded_at(mut self, exponent: i64) -> Self {
        if exponent > self.exponent {
            self.re >>= exponent - self.exponent;
            self.im >>= exponent - self.exponent;
            self.exponent = exponent;
        }
        self
    }

    pub fn with_bits(self, bits: i64) -> Self {
        let exponent = self.exponent + self.bits() - bits;
        self.rounded_at(exponent)
    }

    /// The quotient by a non-zero number, with a relative error below `2^-bits`.
    pub fn divided(&self, divisor: &Self, bits: i64) -> Self {
        let (dividend, divisor) =
            (self.clone().with_bits(bits + 6), divisor.clone().with_bits(bits + 6));
        let (product, norm) =
            (&dividend * &divisor.conjugate(), divisor.re.pow(2) + divisor.im.pow(2));
        let shift = (bits + 6 + norm.bits() as i64 - product.bits()).max(0);
        Self {
            re: (product.re << shift) / &norm,
            im: (product.im << shift) / &norm,
            exponent: product.exponent - 2 * divisor.exponent - shift,
        }
    }

    fn bits(&self) -> i64 {
        self.re.bits().max(self.im.bits()) as i64
    }
}

impl Add for Complex {
    type Output = Complex;

    fn add(self, other: Complex) -> Complex {
        let (fine, coarse) =
            if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        if fine.is_zero() {
            return coarse;
        }
        let shift = coarse.exponent - fine.exponent;
        Complex {
            re: fine.re + (coarse.re << shift),
            im: fine.im + (coarse.im << shift),
            exponent: fine.exponent,
        }
    }
}

impl Neg for Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        Complex { re: -self.re, im: -self.im, exponent: self.exponent }
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: &Complex) -> Complex {
        self.clone() + -other.clone()
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: &Complex) -> Complex {
        let (re, im) = match self.im.is_zero() && other.im.is_zero() {
            true => (&self.re * &other.re, BigInt::ZERO),
            false => (
                &self.re * &other.re - &self.im * &other.im,
                &self.re * &other.im + &self.im * &other.re,
            ),
        };
        Complex { re, im, exponent: self.exponent + other.exponent }
    }
}
