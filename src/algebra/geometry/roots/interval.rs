//! An interval with one real root, narrowed by Abbott's quadratic refinement: Newton's method
//! guesses a small cell, and signs confirm it.
//!
//! Sources: Abb14.

use num_bigint::{BigInt, Sign};

use super::ball::{Ball, Evaluator};
use super::complex::Complex;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, Result};

/// The root is strictly between `left * 2^exponent` and `(left + 1) * 2^exponent`, or exactly at
/// the first.
#[derive(Clone, Debug)]
pub struct Interval {
    left: BigInt,
    exponent: i64,
    /// The polynomial's sign just below the root; none if the root is known exactly.
    sign_below: Sign,
    /// The next guess is among 2 to this power of cells.
    step: i64,
    evaluators: [Evaluator; 2],
}

impl Interval {
    pub fn new(left: BigInt, exponent: i64, sign_below: Sign) -> Self {
        Self { left, exponent, sign_below, step: 2, evaluators: Default::default() }
    }

    pub fn point(mantissa: BigInt, exponent: i64) -> Self {
        Self::new(mantissa, exponent, Sign::NoSign)
    }

    /// The root of `f(x)` that this is of `f(-x)`.
    pub fn mirrored(self) -> Self {
        let width = i32::from(self.sign_below != Sign::NoSign);
        Self::new(-self.left - width, self.exponent, -self.sign_below)
    }

    pub fn ball(&self) -> Ball {
        match self.sign_below {
            Sign::NoSign => Ball::exact(Complex::real(self.left.clone(), self.exponent)),
            _ => Ball { center: self.middle(), radius: self.exponent - 1 },
        }
    }

    /// They are equal if the root is known exactly, and otherwise it lies strictly between them.
    pub fn ends(&self) -> [Complex; 2] {
        let width = i32::from(self.sign_below != Sign::NoSign);
        [0, width].map(|offset| Complex::real(&self.left + offset, self.exponent))
    }

    pub fn refine(&mut self, f: &Integral, bits: i64, control: &Control) -> Result<Ball> {
        let slope = f.derivative();
        while self.sign_below != Sign::NoSign && self.ball().accuracy() < bits {
            let step = self.step.min(bits - self.ball().accuracy());
            if self.try_newton(f, &slope, step, control)? {
                self.step = self.step.max(2 * step);
            } else if self.sign_below != Sign::NoSign {
                self.step = (self.step / 2).max(2);
                self.bisect(f, control)?;
            }
        }
        Ok(self.ball())
    }

    /// The bits that were lost when the derivative was last evaluated here.
    pub fn cancellation(&self) -> i64 {
        self.evaluators[1].cancellation
    }

    fn middle(&self) -> Complex {
        Complex::real(&self.left * 2 + 1, self.exponent - 1)
    }

    fn bisect(&mut self, f: &Integral, control: &Control) -> Result<()> {
        let sign = self.evaluators[0].value(f, &self.middle(), 1, control)?.center.re.sign();
        self.left = &self.left * 2 + i32::from(sign != -self.sign_below);
        self.exponent -= 1;
        if sign == Sign::NoSign {
            self.sign_below = sign;
        }
        Ok(())
    }

    /// Moves to one of `2^step` cells, if Newton's method is within a cell of the root.
    fn try_newton(
        &mut self,
        f: &Integral,
        slope: &Integral,
        step: i64,
        control: &Control,
    ) -> Result<bool> {
        let (middle, exponent) = (self.middle(), self.exponent - step);
        let value = self.evaluators[0].value(f, &middle, step + 4, control)?.center;
        let slope = self.evaluators[1].value(slope, &middle, step + 4, control)?.center;
        if slope.is_zero() {
            return Ok(false);
        }
        let guess = (&middle - &value.divided(&slope, step + 4) + Complex::real(1, exponent - 1))
            .rounded_at(exponent);
        let (first, last) = (&self.left << step, (&self.left + 1) << step);
        let nearest = (guess.re << (guess.exponent - exponent)).clamp(&first + 1, &last - 1);

        let sign_below = self.sign_below;
        let mut sign_at = |place: &BigInt| match place {
            _ if *place == first => Ok(sign_below),
            _ if *place == last => Ok(-sign_below),
            _ => self.evaluators[0]
                .value(f, &Complex::real(place.clone(), exponent), 1, control)
                .map(|value| value.center.re.sign()),
        };
        let sign = sign_at(&nearest)?;
        let neighbour = &nearest + if sign == sign_below { 1 } else { -1 };
        (self.left, self.sign_below) =
            match if sign == Sign::NoSign { sign } else { sign_at(&neighbour)? } {
                Sign::NoSign => {
                    (if sign == Sign::NoSign { nearest } else { neighbour }, Sign::NoSign)
                }
                other if other == sign => return Ok(false),
                _ => (nearest.min(neighbour), sign_below),
            };
        self.exponent = exponent;
        Ok(true)
    }
}
