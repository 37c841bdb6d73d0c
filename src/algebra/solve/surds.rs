//! Exact arithmetic with the quadratic coordinates of a solution.
//!
//! The radicands are split into -1 and coprime numbers that are no squares. Products of distinct
//! roots of those are linearly independent over QQ, so a value is rational exactly if it looks so.
//! Each root is one more variable, reduced by its square.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Coordinate, Exact};
use crate::algebra::domain::{Domain, Fraction, Scalar};
use crate::algebra::field::Field;
use crate::algebra::integer::gcd;
use crate::algebra::poly::{Monomial, MonomialBuf, Order, Poly, PolyRing, Reducer};
use crate::algebra::roots::Decimal;
use crate::algebra::{Control, Result};

/// Some variables of a ring over QQ, with their values.
pub struct Surds<'a> {
    ring: &'a PolyRing<Domain>,
    /// With the roots as further variables, placed last.
    larger: PolyRing<Domain>,
    radicands: Vec<BigInt>,
    values: Vec<(usize, Poly<Domain>)>,
    /// By the quadratic equations of the variables, and by those of the roots.
    minimal: Reducer<Domain>,
    squares: Reducer<Domain>,
    control: &'a Control,
}

impl<'a> Surds<'a> {
    pub fn new(
        ring: &'a PolyRing<Domain>,
        values: &[(usize, Exact)],
        control: &'a Control,
    ) -> Result<Self> {
        let radicands = independent(values.iter().map(|(_, exact)| &exact.radicand));
        let larger =
            PolyRing::new(Domain::Rationals, ring.variables + radicands.len(), Order::GREVLEX);
        let constant = |number: BigRational| larger.constant(number.into());
        let square = |root: &Poly<Domain>, value: BigRational| {
            Ok(larger.sub(&larger.mul(root, root, control)?, &constant(value)))
        };
        let squares = radicands.iter().enumerate().map(|(index, radicand)| {
            square(&larger.variable(ring.variables + index), radicand.clone().into())
        });
        let minimal = values.iter().map(|(variable, exact)| {
            let offset = larger.sub(&larger.variable(*variable), &constant(exact.rational.clone()));
            square(&offset, &exact.coefficient * &exact.coefficient * &exact.radicand)
        });
        let reducer = |equations: Result<Vec<_>>| Ok(Reducer::new(&larger, &equations?));
        let (squares, minimal) = (reducer(squares.collect())?, reducer(minimal.collect())?);
        let value = |(variable, exact): &(usize, Exact)| {
            let (factor, powers) = root_of(&exact.radicand, &radicands);
            let monomial: MonomialBuf =
                std::iter::repeat_n(0, ring.variables).chain(powers).collect();
            let root =
                larger.scale(&larger.monomial(&monomial), &(&exact.coefficient * factor).into());
            (*variable, larger.add(&constant(exact.rational.clone()), &root))
        };
        let values = values.iter().map(value).collect();
        Ok(Self { ring, larger, radicands, values, minimal, squares, control })
    }

    /// `f` with the values and these `others` in place, all at once, and with a denominator that
    /// has no root in it. That is zero if the denominator of `f` vanishes.
    pub fn substitute(
        &self,
        f: &Fraction<Scalar>,
        others: &[(usize, Fraction<Scalar>)],
    ) -> Result<Fraction<Scalar>> {
        let (larger, control, one) = (&self.larger, self.control, self.larger.one());
        let places = (0..self.ring.variables).map(Some).collect_vec();
        let raise = |f: &Poly<Domain>| larger.embed(f, &places);
        let others = others
            .iter()
            .map(|(v, image)| (*v, raise(&image.numerator), raise(&image.denominator)))
            .collect_vec();
        let images = (self.values.iter().map(|(v, value)| (*v, value, &one)))
            .chain(others.iter().map(|(v, above, below)| (*v, above, below)))
            .collect_vec();
        let replaced =
            |f| larger.substitute(&self.minimal.remainder(&raise(f), control)?, &images, control);
        let product = |f: &_, g: &_| self.squares.remainder(&larger.mul(f, g, control)?, control);
        let (above, below) = (replaced(&f.numerator)?, replaced(&f.denominator)?);
        let (mut numerator, mut denominator) =
            (product(&above.0, &below.1)?, product(&above.1, &below.0)?);
        for root in self.ring.variables..larger.variables {
            if denominator.degree_in(root) > 0 {
                let conjugate = denominator.filter_map(|c, monomial| {
                    Some(if monomial[root] == 1 { larger.field.neg(c) } else { c.clone() })
                });
                (numerator, denominator) =
                    (product(&numerator, &conjugate)?, product(&denominator, &conjugate)?);
            }
        }
        Ok(Fraction { numerator, denominator })
    }

    /// A polynomial that [`Surds::substitute`] gave, in the first ring, if no root is left in it.
    pub fn rational(&self, f: &Poly<Domain>) -> Option<Poly<Domain>> {
        let own = self.ring.variables;
        let places = (0..self.larger.variables).map(|v| (v < own).then_some(v)).collect_vec();
        f.support().all(|variable| variable < own).then(|| self.ring.embed(f, &places))
    }

    /// The digits of what [`Surds::substitute`] gave, if that is a number.
    pub fn number(&self, value: &Fraction<Scalar>, digits: usize) -> Option<Coordinate> {
        let own = self.ring.variables;
        if !value.denominator.is_constant()
            || value.numerator.support().any(|variable| variable < own)
        {
            return None;
        }
        let radicand = |monomial: &Monomial| -> BigInt {
            monomial.support().map(|root| &self.radicands[root - own]).product()
        };
        let divisor = value.denominator.leading_coefficient().rational();
        let terms = value
            .numerator
            .terms()
            .map(|(c, monomial)| (c.rational() / divisor, radicand(monomial)));
        let (imaginary, real): (Vec<_>, Vec<_>) =
            terms.partition(|(_, radicand)| radicand.is_negative());
        Some(Coordinate {
            re: sum_of_roots(&real, digits),
            im: sum_of_roots(&imaginary, digits),
            exact: None,
        })
    }
}

/// Pairwise coprime numbers, none a square, of whose powers each radicand is a product.
fn independent<'a>(radicands: impl Iterator<Item = &'a BigInt> + Clone) -> Vec<BigInt> {
    let (mut pending, mut found) =
        (radicands.clone().map(BigInt::abs).collect_vec(), Vec::<BigInt>::new());
    while let Some(number) = pending.pop() {
        if number <= BigInt::one() {
            continue;
        }
        match found.iter().position(|known| !gcd(known, &number).is_one()) {
            Some(index) => {
                let known = found.swap_remove(index);
                let common = gcd(&known, &number);
                pending.extend([known / &common, number / &common, common]);
            }
            None if number.sqrt().pow(2) == number => pending.push(number.sqrt()),
            None => found.push(number),
        }
    }
    found.extend(radicands.into_iter().any(BigInt::is_negative).then(|| BigInt::from(-1)));
    found
}

/// The root of `number` as a whole factor and an exponent, 0 or 1, for the root of each radicand.
fn root_of(number: &BigInt, radicands: &[BigInt]) -> (BigInt, Vec<u32>) {
    let (mut factor, mut rest) = (number.signum().abs(), number.abs());
    let power = |radicand: &BigInt| {
        if radicand.is_negative() {
            return u32::from(number.is_negative());
        }
        let mut count = 0;
        while !rest.is_zero() && (&rest % radicand).is_zero() {
            (rest, count) = (&rest / radicand, count + 1);
        }
        factor *= radicand.pow(count / 2);
        count % 2
    };
    let powers = radicands.iter().map(power).collect();
    (factor, powers)
}

/// The sum of `c * sqrt(|radicand|)` over independent roots, which is not zero unless it is empty.
fn sum_of_roots(terms: &[(BigRational, BigInt)], digits: usize) -> Decimal {
    if terms.iter().all(|(_, radicand)| radicand.abs().is_one()) {
        return Decimal::of_exact(&terms.iter().map(|(c, _)| c).sum(), digits);
    }
    // Each root is off by less than 1 before it is scaled back.
    let slack = terms.iter().map(|(c, _)| c.abs()).sum::<BigRational>()
        * BigInt::from(10).pow(digits as u32 + 5);
    let mut bits = 4 * digits + 64;
    loop {
        let scaled: BigRational =
            terms.iter().map(|(c, radicand)| c * (radicand.abs() << (2 * bits)).sqrt()).sum();
        if scaled.abs() > slack {
            return Decimal::rounded(&(scaled / (BigInt::one() << bits)), digits);
        }
        bits *= 2;
    }
}
