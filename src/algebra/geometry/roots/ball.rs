//! Discs that certainly hold a number, and the values of polynomials on them.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::complex::{Complex, NOTHING};
use crate::algebra::numbers::integer::{Horner, long};
use crate::algebra::polynomials::poly::Monomial;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, Error, IntoVec, Result, tuning};

/// The number is within `2^radius` of the centre.
#[derive(Clone, Debug)]
pub struct Ball {
    pub center: Complex,
    pub radius: i64,
}

impl Ball {
    pub fn exact(center: Complex) -> Self {
        Self { center, radius: NOTHING }
    }

    /// With about so many right bits.
    pub fn of_rational(number: &BigRational, bits: i64) -> Self {
        let [above, below] =
            [number.numer(), number.denom()].map(|own| Complex::real(own.clone(), 0));
        if number.is_integer() {
            return Self::exact(above);
        }
        let center = above.divided(&below, bits);
        Self { radius: center.upper() + 1 - bits, center }
    }

    /// The numbers within `2^radius` of this one.
    pub fn near(number: &BigRational, radius: i64) -> Self {
        let size = number.numer().bits() as i64 - number.denom().bits() as i64;
        let own = Self::of_rational(number, (size + 4 - radius).max(8));
        Self { radius: own.radius.max(radius) + 1, ..own }
    }

    /// Holds the values of a polynomial at the points of these discs.
    pub fn of_terms<'a>(terms: impl Iterator<Item = (Self, &'a Monomial)>, point: &[Self]) -> Self {
        let term = |(mut product, monomial): (Self, &Monomial)| {
            for variable in monomial.support() {
                let (mut square, mut exponent) = (point[variable].clone(), monomial[variable]);
                while exponent > 1 {
                    if exponent % 2 == 1 {
                        product = product.times(&square);
                    }
                    (square, exponent) = (square.times(&square), exponent / 2);
                }
                product = product.times(&square);
            }
            product
        };
        Self::sum(terms.map(term).into_vec())
    }

    pub fn conjugate(&self) -> Self {
        Self { center: self.center.conjugate(), radius: self.radius }
    }

    /// False only if the two have no point in common.
    pub fn may_meet(&self, other: &Self) -> bool {
        (&self.center - &other.center).lower() <= self.radius.max(other.radius) + 1
    }

    /// The n-th root of a positive number of which at least `bits` are known.
    pub fn root(&self, n: u32, bits: i64) -> Self {
        let Complex { re, exponent, .. } = &self.center;
        let scale =
            exponent.div_euclid(n.into()).min(self.center.lower() / i64::from(n) - bits - 4);
        let center = Complex::real(
            BigInt::from_biguint(
                re.sign(),
                long::root(&(re.magnitude() << (exponent - scale * i64::from(n))), n),
            ),
            scale,
        );
        Self { radius: center.upper() + 2 - bits, center }
    }

    /// The number of leading bits that are right. If it is positive, the number is not zero.
    pub fn accuracy(&self) -> i64 {
        if self.center.is_zero() { 0 } else { self.center.lower() - self.radius }
    }

    pub fn real_part(&self) -> Self {
        Self { center: self.center.real_part(), radius: self.radius }
    }

    pub fn imaginary_part(&self) -> Self {
        Self { center: self.center.imaginary_part(), radius: self.radius }
    }

    /// A disc around `center` that holds this one.
    pub fn around(&self, center: Complex) -> Self {
        Self { radius: (&self.center - &center).upper().max(self.radius) + 1, center }
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self {
            center: &self.center * &Complex::real(factor.clone(), 0),
            radius: self.radius + factor.bits() as i64,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let reach = |ball: &Self| ball.center.upper().max(ball.radius) + 1;
        let radius = (self.radius + reach(other)).max(other.radius + reach(self)).max(NOTHING);
        Self { center: (&self.center * &other.center).rounded_at(radius - 1), radius: radius + 2 }
    }

    pub fn sum(terms: Vec<Self>) -> Self {
        let widest = terms.iter().map(|term| term.radius).max().unwrap_or(NOTHING);
        let radius = widest + i64::from(terms.len().max(1).ilog2()) + 1;
        Self {
            center: terms.into_iter().fold(Complex::default(), |sum, term| sum + term.center),
            radius,
        }
    }

    /// That of a real number, if the disc tells it.
    pub fn sign(&self) -> Option<Ordering> {
        (self.accuracy() > 0).then(|| self.center.re.cmp(&BigInt::ZERO))
    }

    /// `None` if the divisor may be zero. No more than about `bits` are computed.
    pub fn divided(&self, divisor: &Self, bits: i64) -> Option<Self> {
        (divisor.accuracy() >= 2).then_some(())?;
        let center = self.center.divided(&divisor.center, bits);
        let inherited =
            self.radius.max(center.upper() + 1 + divisor.radius) + 2 - divisor.center.lower();
        Some(Self { radius: inherited.max(center.upper() + 1 - bits) + 1, center })
    }

    /// Those of the polynomials that this precision does not show to be without a root here.
    pub fn possible_zeros_of<'a>(
        &self,
        all: &'a [Integral],
        bits: i64,
        control: &Control,
    ) -> Result<Vec<&'a Integral>> {
        let possible =
            |f| self.apply(f, bits, control).map(|value| (value.accuracy() <= 0).then_some(f));
        all.iter().map(possible).filter_map(Result::transpose).try_vec()
    }

    /// Whether `f` has at most one root in this disc, as it has where its derivative has none.
    pub fn isolates(&self, f: &Integral, bits: i64, control: &Control) -> Result<bool> {
        Ok(self.apply(&f.derivative(), bits, control)?.accuracy() > 0)
    }

    /// The one of these coprime polynomials that vanishes at a number, given ever better `discs` around it.
    pub fn choose(
        all: &[Integral],
        discs: &dyn Fn(i64) -> Result<Self>,
        control: &Control,
    ) -> Result<Integral> {
        let (mut left, mut bits) = (all.to_vec(), 64);
        while left.len() > 1 {
            left = discs(bits)?
                .possible_zeros_of(&left, bits, control)?
                .into_iter()
                .cloned()
                .into_vec();
            bits *= 2;
        }
        left.pop().ok_or(Error::Unsupported("a number is no root of its polynomial"))
    }

    /// Holds the values of `f` on this disc. They are computed to about `bits` below the largest term.
    pub fn apply(&self, f: &Integral, bits: i64, control: &Control) -> Result<Self> {
        let reach = &self.center;
        let log_reach = if self.accuracy() >= 30 {
            reach.log2() + 1e-6
        } else {
            (reach.upper().max(self.radius) + 1) as f64
        };
        if self.center.is_zero() && self.radius < NOTHING / 2 {
            return Ok(Self::exact(Complex::real(f.first().cloned().unwrap_or_default(), 0)));
        }
        // The derivative is below n^2 times the largest term of `f` without its constant, over the reach.
        let largest = largest_term(f, log_reach);
        let steepness = largest_term(f.get(1..).unwrap_or_default(), log_reach);
        let spread = self.radius + steepness + 2 * length_bits(f);
        let value = evaluate(f, &self.center, spread.max(largest - bits), control)?;
        Ok(Self { radius: value.radius.max(spread) + 1, ..value })
    }
}

/// Evaluates at exact points to a relative accuracy, whatever cancels on the way.
#[derive(Clone, Debug, Default)]
pub struct Evaluator {
    /// The bits lost last time, which is a good guess for next time.
    pub cancellation: i64,
}

impl Evaluator {
    /// `f(z)` with at least `bits` of accuracy, or exactly zero.
    pub fn value(
        &mut self,
        f: &Integral,
        z: &Complex,
        bits: i64,
        control: &Control,
    ) -> Result<Ball> {
        if z.is_zero() {
            return Ball::exact(z.clone()).apply(f, bits, control);
        }
        let largest = largest_term(f, z.log2());
        let mut depth = self.cancellation + bits + 32;
        loop {
            let value = evaluate(f, z, largest - depth, control)?;
            if value.accuracy() >= bits {
                self.cancellation = (largest - value.center.lower()).max(0);
                return Ok(value);
            }
            if value.radius == NOTHING {
                return Ok(value);
            }
            depth *= 2;
        }
    }
}

/// A power of two above every term of `f` at points of modulus up to `2^log_modulus`.
fn largest_term(f: &[BigInt], log_modulus: f64) -> i64 {
    let terms = f.iter().enumerate().filter(|(_, c)| c.bits() > 0);
    terms
        .map(|(k, c)| c.bits() as i64 + (k as f64 * log_modulus).ceil() as i64 + 1)
        .max()
        .unwrap_or(0)
}

fn length_bits(f: &Integral) -> i64 {
    i64::from(f.len().max(1).ilog2()) + 1
}

/// Horner's rule to within `2^error`. A rounding with k steps to go is magnified by `|z|^k`.
fn evaluate(f: &Integral, z: &Complex, error: i64, control: &Control) -> Result<Ball> {
    let log_modulus = if z.is_zero() { 0.0 } else { z.log2() };
    let unit = |k: usize| error - length_bits(f) - 3 - (k as f64 * log_modulus).ceil() as i64;
    if z.im == BigInt::ZERO && z.re.bits() <= tuning::SHORT_POINT_BITS {
        let mut sum = Horner::new(z.re.magnitude(), z.exponent);
        for (k, c) in f.iter().enumerate().rev() {
            control.check()?;
            let is_flipped = z.re.sign() == Sign::Minus && k % 2 == 1;
            sum.step((if is_flipped { -c.sign() } else { c.sign() }, c.magnitude()), unit(k));
        }
        let (mantissa, exponent) = sum.value();
        let radius = if sum.is_rounded { error } else { NOTHING };
        return Ok(Ball { center: Complex::real(mantissa, exponent), radius });
    }
    let (mut value, mut is_exact) = (Complex::default(), true);
    for (k, coefficient) in f.iter().enumerate().rev() {
        control.check()?;
        let unit = unit(k);
        let product = &value * z;
        is_exact &= unit <= 0 && (product.is_zero() || unit <= product.exponent);
        value = product.rounded_at(unit);
        // Mostly the sum can be taken in place.
        match value.exponent {
            own @ 1.. if own == unit => value.re += coefficient >> own,
            own @ ..=0 if unit <= 0 && !value.is_zero() => value.re += coefficient << -own,
            _ => value = value + Complex::real(coefficient >> unit.max(0), unit.max(0)),
        }
    }
    Ok(Ball { center: value, radius: if is_exact { NOTHING } else { error } })
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn balls_hold_the_exact_values() {
        let (mut rng, control) = (seeded(26), &Control::default());
        for round in 0..2000 {
            let f = Integral::new(
                (0..round % 12).map(|_| random_integer(&mut rng, 1 + round % 90)).collect(),
            );
            let mut point = |exponent| Complex {
                re: random_integer(&mut rng, 50),
                im: random_integer(&mut rng, 50) * u32::from(round % 7 < 3),
                exponent,
            };
            let (center, offset) = (point(i64::from(round % 120) - 110), point(-160));
            let (ball, inside) = (Ball { center: center.clone(), radius: -109 }, center + offset);
            let exact = f.iter().rfold(Complex::default(), |value, c| {
                &value * &inside + Complex::real(c.clone(), 0)
            });
            let value = ball.apply(&f, rng.random_range(10..300), control).unwrap();
            assert!((&value.center - &exact).lower() < value.radius);
            let mixed = Ball::sum(vec![value.times(&ball), ball.clone()]);
            assert!((&mixed.center - &(&exact * &inside + inside.clone())).lower() < mixed.radius);
            if let Some(quotient) = value.divided(&ball, 100) {
                assert!(
                    (&(&quotient.center * &inside) - &exact).lower()
                        < quotient.radius + inside.upper()
                );
            }
        }
    }
}
