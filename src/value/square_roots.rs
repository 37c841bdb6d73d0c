//! Numbers with square roots in them. They are constants of a ring over a field that has those roots.

use num_rational::BigRational;
use num_traits::Zero;

use super::{NamedField, Origin, Ring, Value};
use crate::algebra::geometry::solve::Exact;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::integer::{fraction, split_square};
use crate::algebra::polynomials::poly::Order;
use crate::error::Result;

impl Value {
    pub fn square_root(number: &BigRational) -> Result<Self> {
        if number.is_zero() {
            return Ok(Self::integer(0));
        }
        let (factor, radicand) = split_square(&(number.numer() * number.denom()));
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

    /// An irrational number that is known exactly.
    pub fn as_irrational(&self) -> Option<SumOfRoots> {
        match self {
            Self::Surd(exact) => Some(exact.sum()),
            Self::Polynomial(element) if element.polynomial.is_constant() => Some(
                element.ring.field.square_roots()?.sum(element.polynomial.leading_coefficient()),
            ),
            _ => None,
        }
    }

    /// A quadratic irrational, or a coordinate that is one.
    pub fn as_surd(&self) -> Option<&Exact> {
        if let Self::Surd(exact) = self { Some(exact) } else { self.as_coordinate()?.surd() }
    }

    pub fn has_square_roots(&self) -> bool {
        match self {
            Self::Surd(_) => true,
            Self::List(items) => items.iter().any(Self::has_square_roots),
            _ => self.ring().is_some_and(|ring| ring.field.square_roots().is_some()),
        }
    }

    /// With each coordinate that has an exact form replaced by that, also inside lists.
    pub fn with_exact_coordinates(&self) -> Self {
        match self {
            Self::List(items)
                if items.iter().any(|item| matches!(item, Self::List(_) | Self::Record(_))) =>
            {
                items.iter().map(Self::with_exact_coordinates).collect()
            }
            _ => self
                .as_surd()
                .and_then(|exact| Self::of_sum(&exact.sum()).ok())
                .unwrap_or_else(|| self.clone()),
        }
    }
}
