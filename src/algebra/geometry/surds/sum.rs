//! The signs and digits of sums of square roots.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::geometry::roots::Decimal;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::integer::fraction;
use crate::algebra::numbers::integer::long::root;
use crate::algebra::{IntoVec, order_by_key};

/// The sum of `coefficient * sqrt(radicand)` over terms whose roots are linearly independent. So it
/// is zero, rational or real exactly if it looks so.
#[derive(Clone, Debug, PartialEq)]
pub struct SumOfRoots(Vec<(BigRational, BigInt)>);

impl SumOfRoots {
    pub fn new(mut terms: Vec<(BigRational, BigInt)>) -> Self {
        terms.retain(|(coefficient, _)| !coefficient.is_zero());
        order_by_key(&mut terms, |(_, radicand)| (radicand.is_negative(), radicand.abs()));
        Self(terms)
    }

    /// The rational one first, and the imaginary ones last.
    pub fn terms(&self) -> &[(BigRational, BigInt)] {
        &self.0
    }

    pub fn is_real(&self) -> bool {
        self.0.iter().all(|(_, radicand)| radicand.is_positive())
    }

    /// `None` unless it is real.
    pub fn sign(&self) -> Option<Ordering> {
        self.is_real().then(|| {
            self.settled(|low, high| low.numer().sign() == high.numer().sign())
                .numer()
                .cmp(&BigInt::ZERO)
        })
    }

    /// `None` unless it is real.
    pub fn floor(&self) -> Option<BigRational> {
        self.is_real().then(|| self.settled(|low, high| low.floor() == high.floor()).floor())
    }

    /// Those of the real and of the imaginary part.
    pub fn decimals(&self, digits: usize) -> [Decimal; 2] {
        [false, true].map(|is_imaginary| {
            let terms =
                self.0.iter().filter(|(_, radicand)| radicand.is_negative() == is_imaginary);
            let part = Self(terms.map(|(c, radicand)| (c.clone(), radicand.abs())).into_vec());
            if part.0.iter().all(|(_, radicand)| radicand.is_one()) {
                return Decimal::of_exact(&part.settled(|_, _| true), digits);
            }
            let rounded = |number: &BigRational| Decimal::rounded(number, digits);
            rounded(&part.settled(|low, high| rounded(low) == rounded(high)))
        })
    }

    /// The lower of two bounds on a real sum that are close enough. Those of a rational one are equal.
    fn settled(&self, are_close: impl Fn(&BigRational, &BigRational) -> bool) -> BigRational {
        let mut bits = 64usize;
        loop {
            let mut bounds = [Rationals.zero(), Rationals.zero()];
            for (c, radicand) in &self.0 {
                let below = BigInt::from(root(&(radicand.magnitude() << (2 * bits)), 2));
                let above = &below + u32::from(!radicand.is_one());
                let ends = if c.is_negative() { [above, below] } else { [below, above] };
                for (bound, end) in bounds.iter_mut().zip(ends) {
                    Rationals.add_product(bound, c, &fraction(end, BigInt::one() << bits));
                }
            }
            if are_close(&bounds[0], &bounds[1]) {
                return std::mem::take(&mut bounds[0]);
            }
            bits *= 2;
        }
    }
}
