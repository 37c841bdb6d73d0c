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

use super::Algebraic;
use super::radicals::factors_with_formulas;
use super::scaled::{line, sparse, whole};
use crate::algebra::geometry::roots::{Ball, Complex, Decimal, bits_for};
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::{fraction, split_power};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::univariate::{Integral, SmallFactors, small_factors};
use crate::algebra::{Control, Result};

/// Each part is zero exactly if the true one is, and otherwise within a unit of its last digit.
#[derive(Clone, Debug)]
pub struct Coordinate {
    pub re: Decimal,
    pub im: Decimal,
    pub exact: Option<Exact>,
    /// The number itself, unless it is rational.
    pub number: Option<Algebraic>,
    /// A binomial or a biquadratic that it is a root of.
    pub solvable: Option<Integral>,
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
            true => Decimal::of_ball(&ball.real_part(), digits)?,
            false => Decimal::of_exact(&exact.rational, digits),
        };
        let im = match &exact.radicand {
            radicand if *radicand == BigInt::from(-1) => {
                Decimal::of_exact(&exact.coefficient, digits)
            }
            radicand if radicand.is_negative() => Decimal::of_ball(&ball.imaginary_part(), digits)?,
            _ => Decimal::of_exact(&BigRational::zero(), digits),
        };
        Some(Self { exact: Some(exact), ..Self::of_digits(re, im) })
    }

    /// The same for a real number without an exact form.
    pub(super) fn of_real(ball: &Ball, digits: usize) -> Option<Self> {
        let im = Decimal::of_exact(&BigRational::zero(), digits);
        Some(Self::of_digits(Decimal::of_ball(&ball.real_part(), digits)?, im))
    }

    pub fn of_digits(re: Decimal, im: Decimal) -> Self {
        Self { re, im, exact: None, number: None, solvable: None }
    }

    /// The coordinate that has these digits.
    pub fn being(self, number: Algebraic) -> Self {
        Self { number: self.as_rational().is_none().then_some(number), ..self }
    }

    pub fn is_real(&self) -> bool {
        self.im.parts().0.is_zero()
    }

    pub fn as_rational(&self) -> Option<&BigRational> {
        self.exact.as_ref().filter(|exact| exact.coefficient.is_zero()).map(|exact| &exact.rational)
    }

    pub fn conjugate(&self) -> Self {
        let exact = self.exact.clone().map(|exact| {
            if exact.radicand.is_negative() {
                Exact { coefficient: -exact.coefficient, ..exact }
            } else {
                exact
            }
        });
        let number = self.number.as_ref().map(Algebraic::conjugate);
        Self {
            re: self.re.clone(),
            im: self.im.negated(),
            exact,
            number,
            solvable: self.solvable.clone(),
        }
    }
}

/// The values that one variable takes.
pub struct Values {
    factors: SmallFactors,
    /// The factors of the rest whose roots have formulas, and last the product of the others.
    solvable: Vec<Integral>,
    /// The rest, split into the part whose roots come in pairs `x, -x`, and the remainder.
    symmetric: OnceLock<[Integral; 2]>,
}

impl Values {
    pub fn new(eliminant: &Integral, control: &Control) -> Result<Self> {
        let factors = small_factors(eliminant, control)?;
        let mut solvable = factors_with_formulas(&factors.rest, control)?;
        if !solvable.is_empty() {
            let others =
                factors.rest.exact_quotient(&Integral::product(&solvable, control)?, control)?;
            solvable.push(others.expect("its factors divide it"));
        }
        Ok(Self { factors, solvable, symmetric: OnceLock::new() })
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
        let digits_of = |part: Ball| Decimal::of_ball(&part, digits);
        let (re, im) = match ball.possible_zeros_of(&self.factors.small, bits, control)?[..] {
            [factor] if !may_vanish(&self.factors.rest, ball)? => {
                return Ok(Coordinate::of_factor(factor, ball, digits));
            }
            [] if ball.accuracy() >= bits_for(digits) => {
                let is_only_root = |f: &Integral, disc: Ball| disc.isolates(f, bits, control);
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
        let solvable = match ball.possible_zeros_of(&self.solvable, bits, control)?[..] {
            [] => None,
            [only] => Some(only).filter(|&own| Some(own) != self.solvable.last()).cloned(),
            _ => return Ok(None),
        };
        Ok(re.zip(im).map(|(re, im)| Coordinate { solvable, ..Coordinate::of_digits(re, im) }))
    }

    fn symmetric(&self, control: &Control) -> Result<&[Integral; 2]> {
        if let Some(known) = self.symmetric.get() {
            return Ok(known);
        }
        let (ring, f) = (line(Domain::Rationals), sparse(&self.factors.rest));
        let mirrored = f.filter_map(|c, monomial| {
            Some(if monomial[0] % 2 == 1 { ring.field.neg(c) } else { c.clone() })
        });
        let paired = ring.gcd(&f, &mirrored, control)?;
        let integers = |g| whole(g, control);
        let parts = [integers(&paired)?, integers(&ring.divide_exactly(&f, &paired, control)?)?];
        Ok(self.symmetric.get_or_init(|| parts))
    }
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
    let (square_root, radicand) = split_power(&(b * b - a * c * 4), 2);
    // 2ax + b is plus or minus the root of the discriminant.
    let scaled = ball.scaled(&(a * 2));
    let offset =
        Ball { center: scaled.center + Complex::real(b.clone(), 0), radius: scaled.radius };
    let offset = if radicand.is_negative() { offset.imaginary_part() } else { offset.real_part() };
    let coefficient = fraction(square_root * offset.center.re.signum(), a * 2);
    (offset.accuracy() > 0).then(|| Exact { rational: fraction(-b, a * 2), coefficient, radicand })
}
