//! Points, and their coordinates.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;

use super::{NamedField, Origin, Ring, Value, Variable};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Angle;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::geometry::solve::{self, Exact};
use crate::algebra::polynomials::poly::Order;
use crate::error::Result;

/// The variable that stands for π in an angle.
pub const PI: &str = "pi";

#[derive(Clone, Debug)]
pub enum Coordinate {
    /// A complex number. `exact` is a rational or quadratic number, or a multiple of π.
    Number { re: Arc<Decimal>, im: Arc<Decimal>, exact: Option<Value> },
    /// An element of a finite field.
    Residue(Value),
    /// In terms of parameters or free variables.
    Formula(Value),
}

#[derive(Clone, Debug, Default)]
pub struct Point(pub Vec<(Variable, Coordinate)>);

impl Variable {
    /// Whether it stands for π in an angle.
    pub fn is_pi(&self) -> bool {
        matches!(self.name(), PI | "π")
    }
}

impl Coordinate {
    pub fn of_digits([re, im]: [Decimal; 2], exact: Option<Value>) -> Self {
        Self::Number { re: re.into(), im: im.into(), exact }
    }

    pub fn of_angle(angle: &Angle) -> Result<Self> {
        let pi = vec![Variable::new(PI)];
        let ring = Ring::new(NamedField::rationals(), pi, Order::GREVLEX, Origin::default())?;
        let exact = angle.multiple.clone().map(|multiple| {
            ring.value(ring.algebra.scale(&ring.algebra.variable(0), &multiple.into()))
        });
        let zero = Decimal::of_exact(&BigRational::zero(), angle.digits.parts().2);
        Ok(Self::of_digits([angle.digits.clone(), zero], exact))
    }

    pub fn exact(&self) -> Option<&Value> {
        match self {
            Self::Number { exact, .. } => exact.as_ref(),
            Self::Residue(exact) | Self::Formula(exact) => Some(exact),
        }
    }

    /// Its exact form, if arithmetic can take that as it is.
    pub fn element(&self) -> Option<&Value> {
        self.exact().filter(|exact| exact.is_arithmetic() && self.angle().is_none())
    }

    /// The quadratic irrational that it is.
    pub fn surd(&self) -> Option<&Exact> {
        if let Value::Surd(exact) = self.exact()? { Some(exact) } else { None }
    }

    /// The multiple of π that it is.
    pub fn angle(&self) -> Option<&Value> {
        self.real_digits().and(self.exact()).filter(|exact| matches!(exact, Value::Polynomial(_)))
    }

    /// Those of a real number.
    pub fn real_digits(&self) -> Option<&Arc<Decimal>> {
        match self {
            Self::Number { re, im, .. } if im.parts().0.is_zero() => Some(re),
            _ => None,
        }
    }

    /// Whether it is known to have neither roots nor angles in it.
    pub fn is_rational(&self) -> bool {
        self.element().is_some_and(|exact| !exact.has_functions() && !exact.has_square_roots())
    }
}

impl From<&solve::Coordinate> for Coordinate {
    fn from(solve::Coordinate { re, im, exact }: &solve::Coordinate) -> Self {
        let exact = exact.clone().map(|exact| match exact.coefficient.is_zero() {
            true => exact.rational.into(),
            false => Value::Surd(Arc::new(exact)),
        });
        Self::of_digits([re.clone(), im.clone()], exact)
    }
}

impl Point {
    pub fn new(variables: &[Variable], coordinates: impl IntoIterator<Item = Coordinate>) -> Self {
        Self(variables.iter().cloned().zip(coordinates).into_vec())
    }

    pub fn variables(&self) -> impl Iterator<Item = &Variable> + Clone {
        self.0.iter().map(|(variable, _)| variable)
    }

    pub fn coordinates(&self) -> impl Iterator<Item = &Coordinate> {
        self.0.iter().map(|(_, coordinate)| coordinate)
    }
}
