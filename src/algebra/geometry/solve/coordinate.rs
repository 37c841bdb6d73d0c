//! One coordinate of one solution: from an enclosure to digits, and to an exact form if it has one.
//!
//! The coordinate is a root of its variable's squarefree eliminant. That polynomial is split into
//! coprime pieces, so a small enough enclosure tells which piece vanishes, and whether the root is
//! its own mirror image in an axis.

use std::sync::OnceLock;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::scaled::{line, off_line, on_line};
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::integer::{fraction, split_square};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::univariate::Integral;

use crate::algebra::geometry::roots::{Ball, Complex, Decimal};
use crate::algebra::polynomials::univariate::{SmallFactors, small_factors};
use crate::algebra::{Control, Result};

/// Beyond what the digits need, so that equal coordinates almost always round alike.
const GUARD_BITS: i64 = 30;

/// Each part is zero exactly if the true one is, and otherwise within a unit of its last digit.
#[derive(Clone, Debug)]
pub struct Coordinate {
    pub re: Decimal,
    pub im: Decimal,
    pub exact: Option<Exact>,
}

/// `rational + coefficient * sqrt(radicand)`, where the root of a negative number is above the axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Exact {
    pub rational: BigRational,
    /// Zero for a rational number.
    pub coefficient: BigRational,
    pub radicand: BigInt,
}

impl Exact {
    pub fn sum(&self) -> SumOfRoots {
        let Self { rational, coefficient, radicand } = self.clone();
        SumOfRoots::new(vec![(rational, 1.into()), (coefficient, radicand)])
    }
}

impl Coordinate {
    /// The root in `ball` of an irreducible linear or quadratic `factor`; `None` if the ball is too large.
    pub(super) fn of_factor(factor: &Integral, ball: &Ball, digits: usize) -> Option<Self> {
        let exact = exact_root(factor, ball)?;
        let re = match exact.radicand.is_positive() {
            true => rounded(&ball.real_part(), digits)?,
            false => Decimal::of_exact(&exact.rational, digits),
        };
        let im = match &exact.radicand {
            radicand if *radicand == BigInt::from(-1) => {
                Decimal::of_exact(&exact.coefficient, digits)
            }
            radicand if radicand.is_negative() => rounded(&ball.imaginary_part(), digits)?,
            _ => Decimal::of_exact(&BigRational::zero(), digits),
        };
        Some(Self { re, im, exact: Some(exact) })
    }

    /// The same for a real number without an exact form.
    pub(super) fn of_real(ball: &Ball, digits: usize) -> Option<Self> {
        let im = Decimal::of_exact(&BigRational::zero(), digits);
        Some(Self { re: rounded(&ball.real_part(), digits)?, im, exact: None })
    }

    pub fn as_rational(&self) -> Option<&BigRational> {
        self.exact.as_ref().filter(|exact| exact.coefficient.is_zero()).map(|exact| &exact.rational)
    }

    pub fn negated(&self) -> Self {
        let exact = self.exact.clone().map(|own| Exact {
            rational: -own.rational,
            coefficient: -own.coefficient,
            ..own
        });
        Self { re: self.re.negated(), im: self.im.negated(), exact }
    }

    pub fn conjugate(&self) -> Self {
        let exact = self.exact.clone().map(|exact| {
            if exact.radicand.is_negative() {
                Exact { coefficient: -exact.coefficient, ..exact }
            } else {
                exact
            }
        });
        Self { re: self.re.clone(), im: self.im.negated(), exact }
    }
}

/// The values that one variable takes.
pub struct Values {
    factors: SmallFactors,
    /// The rest, split into the part whose roots come in pairs `x, -x`, and the remainder.
    symmetric: OnceLock<[Integral; 2]>,
}

pub fn bits_for(digits: usize) -> i64 {
    (digits as f64 * std::f64::consts::LOG2_10) as i64 + GUARD_BITS
}

impl Values {
    pub fn new(eliminant: &Integral, control: &Control) -> Result<Self> {
        Ok(Self { factors: small_factors(eliminant, control)?, symmetric: OnceLock::new() })
    }

    /// The value in `ball`, or `None` if the ball is too large to tell everything. `bits` is the
    /// working precision, and `is_real` says that the value is known to be real.
    pub fn identify(
        &self,
        ball: &Ball,
        is_real: bool,
        digits: usize,
        bits: i64,
        control: &Control,
    ) -> Result<Option<Coordinate>> {
        let may_vanish = |f: &Integral, on: &Ball| Ok(on.apply(f, bits, control)?.accuracy() <= 0);
        let zero = || Some(Decimal::of_exact(&BigRational::zero(), digits));
        let digits_of = |part: Ball| rounded(&part, digits);
        let (re, im) = match ball.possible_zeros_of(&self.factors.small, bits, control)?[..] {
            [factor] if !may_vanish(&self.factors.rest, ball)? => {
                return Ok(Coordinate::of_factor(factor, ball, digits));
            }
            [] if ball.accuracy() >= bits_for(digits) => {
                // Where the derivative has no zero on a disc, a polynomial has only one root.
                let is_only_root =
                    |f: &Integral, disc: Ball| Ok(!may_vanish(&f.derivative(), &disc)?);
                let (real, imaginary) = (ball.real_part(), ball.imaginary_part());
                let is_on_real_axis = is_real
                    || (imaginary.accuracy() <= 0
                        && is_only_root(&self.factors.rest, ball.around(real.center.clone()))?);
                let is_on_imaginary_axis = real.accuracy() <= 0 && {
                    let [paired, unpaired] = self.symmetric(control)?;
                    !may_vanish(unpaired, ball)?
                        && is_only_root(paired, ball.around(&ball.center - &real.center))?
                };
                (
                    if is_on_imaginary_axis { zero() } else { digits_of(real) },
                    if is_on_real_axis { zero() } else { digits_of(imaginary) },
                )
            }
            _ => return Ok(None),
        };
        Ok(re.zip(im).map(|(re, im)| Coordinate { re, im, exact: None }))
    }

    fn symmetric(&self, control: &Control) -> Result<&[Integral; 2]> {
        if let Some(known) = self.symmetric.get() {
            return Ok(known);
        }
        let (ring, f) =
            (line(Domain::Rationals), on_line(&self.factors.rest.map(|n| Rationals.integer(n))));
        let mirrored = f.filter_map(|c, monomial| {
            Some(if monomial[0] % 2 == 1 { ring.field.neg(c) } else { c.clone() })
        });
        let paired = ring.gcd(&f, &mirrored, control)?;
        let integers = |g| off_line(g, control).map(|g| Integral::cleared(&g));
        let parts = [integers(&paired)?, integers(&ring.divide_exactly(&f, &paired, control)?)?];
        Ok(self.symmetric.get_or_init(|| parts))
    }
}

fn rounded(part: &Ball, digits: usize) -> Option<Decimal> {
    (part.accuracy() >= bits_for(digits))
        .then(|| Decimal::rounded(&part.center.to_rational(), digits))
}

/// The root of an irreducible linear or quadratic `factor` that lies in `ball`, if it is clear which.
fn exact_root(factor: &Integral, ball: &Ball) -> Option<Exact> {
    let Some([c, b, a]) = factor.iter().collect_array() else {
        return Some(Exact {
            rational: fraction(-&factor[0], factor[1].clone()),
            coefficient: BigRational::zero(),
            radicand: BigInt::ZERO,
        });
    };
    let (square_root, radicand) = split_square(&(b * b - a * c * 4));
    // 2ax + b is plus or minus the root of the discriminant.
    let scaled = ball.scaled(&(a * 2));
    let offset =
        Ball { center: scaled.center + Complex::real(b.clone(), 0), radius: scaled.radius };
    let offset = if radicand.is_negative() { offset.imaginary_part() } else { offset.real_part() };
    let coefficient = fraction(square_root * offset.center.re.signum(), a * 2);
    (offset.accuracy() > 0).then(|| Exact { rational: fraction(-b, a * 2), coefficient, radicand })
}
