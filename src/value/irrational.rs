//! Irrational numbers, and what can be asked of them. One with square roots alone is a constant of a ring
//! over a field that has those roots; any other has constants among its variables.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::{NamedField, Origin, Ring, Value};
use crate::algebra::Control;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::integer::{fraction, split_power};
use crate::algebra::polynomials::poly::Order;
use crate::error::Result;

/// A number that is known exactly, and is not zero.
pub enum Irrational<'a> {
    /// Its terms show the answers at once.
    Sum(SumOfRoots),
    Other(&'a Value),
}

impl Irrational<'_> {
    pub fn is_real(&self, control: &Control) -> Result<bool> {
        Ok(match self {
            Self::Sum(sum) => sum.is_real(),
            Self::Other(own) => own.expression(control)?.is_real(control)?,
        })
    }

    /// `None` unless it is real.
    pub fn sign(&self, control: &Control) -> Result<Option<Ordering>> {
        Ok(match self {
            Self::Sum(sum) => sum.sign(),
            Self::Other(own) => own.expression(control)?.sign(control)?,
        })
    }

    /// `None` unless it is real.
    pub fn floor(&self, control: &Control) -> Result<Option<BigRational>> {
        Ok(match self {
            Self::Sum(sum) => sum.floor(),
            Self::Other(own) => own.expression(control)?.floor(control)?,
        })
    }

    /// Those of the real and of the imaginary part.
    pub fn decimals(&self, digits: usize, control: &Control) -> Result<[Decimal; 2]> {
        Ok(match self {
            Self::Sum(sum) => sum.decimals(digits),
            Self::Other(own) => own.expression(control)?.decimals(digits, control)?,
        })
    }
}

impl Value {
    pub fn square_root(number: &BigRational) -> Result<Self> {
        if number.is_zero() {
            return Ok(Self::integer(0));
        }
        let (factor, radicand) = split_power(&(number.numer() * number.denom()), 2);
        Self::of_sum(&SumOfRoots::new(vec![(fraction(factor, number.denom().clone()), radicand)]))
    }

    /// Its ring has the least origin, so that it follows whatever it meets.
    pub fn of_sum(sum: &SumOfRoots) -> Result<Self> {
        let field =
            NamedField::of_square_roots(sum.terms().iter().map(|(_, radicand)| radicand.clone()))?;
        let element = field.sum_of_roots(sum)?;
        Ok(Ring::without_variables(field, Order::GREVLEX, Origin::default())
            .constant_value(element))
    }

    pub fn as_irrational(&self) -> Option<Irrational<'_>> {
        let is_other = || {
            self.is_arithmetic()
                && self.ring().is_some_and(|ring| ring.has_constants() && ring.field.has_numbers())
                && !self.has_letters()
        };
        self.as_sum_of_roots()
            .map(Irrational::Sum)
            .or_else(|| is_other().then_some(Irrational::Other(self)))
    }

    pub fn as_sum_of_roots(&self) -> Option<SumOfRoots> {
        match self {
            Self::Polynomial(own) if own.polynomial.is_constant() => {
                Some(own.ring.field.square_roots()?.sum(own.polynomial.leading_coefficient()))
            }
            _ => None,
        }
    }

    /// Whether it is a rational or an irrational number.
    pub fn is_exact_number(&self) -> bool {
        self.as_rational().is_some() || self.as_irrational().is_some()
    }

    /// That of a real number; `None` for anything else.
    pub fn sign(&self, control: &Control) -> Result<Option<Ordering>> {
        match self.as_irrational() {
            Some(own) => own.sign(control),
            None => Ok(self.as_rational().map(|own| own.numer().cmp(&BigInt::ZERO))),
        }
    }

    /// Whether it is a number off the real axis.
    pub fn is_imaginary(&self, control: &Control) -> Result<bool> {
        self.as_irrational().map_or(Ok(false), |own| Ok(!own.is_real(control)?))
    }

    /// Whether square roots or constants may occur in it.
    pub fn has_irrationals(&self) -> bool {
        match self {
            Self::List(items) => items.iter().any(Self::has_irrationals),
            _ => {
                self.ring().is_some_and(|ring| ring.field.square_roots().is_some())
                    || self.has_constants()
            }
        }
    }
}
