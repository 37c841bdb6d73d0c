//! Points, and their coordinates.

use std::sync::{Arc, OnceLock};

use num_rational::BigRational;
use num_traits::Zero;

use super::{DEFAULT_DIGITS, Value, Variable};
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::geometry::solve::{self, Algebraic};
use crate::algebra::{Control, IntoVec};
use crate::error::Result;

#[derive(Clone, Debug)]
pub enum Coordinate {
    /// A complex number. `exact` is its formula in roots and π. With neither that nor `hidden`, it is rounded.
    Number { re: Arc<Decimal>, im: Arc<Decimal>, exact: Exact, hidden: Option<Hidden> },
    /// An element of a finite field.
    Residue(Value),
    /// In terms of parameters or free variables.
    Formula(Value),
}

#[derive(Clone, Debug)]
pub enum Exact {
    Known(Option<Value>),
    /// Solving does not wait for a formula that may never be looked at.
    Later(Arc<Search>),
}

/// A search that is stopped finds nothing, and is made again the next time.
#[derive(Debug)]
pub struct Search {
    pub(super) coordinate: solve::Coordinate,
    pub(super) run: fn(&solve::Coordinate) -> Option<Value>,
    pub(super) found: OnceLock<Option<Value>>,
}

impl Search {
    fn formula(&self) -> Option<&Value> {
        if self.found.get().is_none() {
            let found = (self.run)(&self.coordinate);
            Control::of_thread().check().ok()?;
            self.found.get_or_init(|| found);
        }
        self.found.get()?.as_ref()
    }
}

/// The number that the digits of a coordinate stand for.
#[derive(Clone, Debug)]
pub enum Hidden {
    /// It becomes a value only if it is used.
    Algebraic(Algebraic),
    Value(Value),
}

#[derive(Clone, Debug, Default)]
pub struct Point(pub Vec<(Variable, Coordinate)>);

impl Coordinate {
    pub fn of_digits([re, im]: [Decimal; 2]) -> Self {
        Self::Number { re: re.into(), im: im.into(), exact: Exact::Known(None), hidden: None }
    }

    pub fn of_real_digits(re: Decimal) -> Self {
        let im = Decimal::of_exact(&BigRational::zero(), re.parts().2);
        Self::of_digits([re, im])
    }

    /// Requires a rational or an irrational number.
    pub fn of_number(number: &Value, digits: Option<usize>, control: &Control) -> Result<Self> {
        let digits = digits.or(number.shown_digits()).unwrap_or(DEFAULT_DIGITS);
        let parts = match number.as_irrational() {
            Some(own) => own.decimals(digits, control)?,
            None => [number.to_rational().unwrap_or_default(), BigRational::zero()]
                .map(|own| Decimal::of_exact(&own, digits)),
        };
        Ok(Self::of_digits(parts).being(number.clone()))
    }

    /// The number that has these digits.
    pub fn being(mut self, number: Value) -> Self {
        match &mut self {
            Self::Number { hidden, .. } if number.shown_digits().is_some() => {
                *hidden = Some(Hidden::Value(number))
            }
            Self::Number { exact, .. } => *exact = Exact::Known(Some(number)),
            _ => {}
        }
        self
    }

    pub fn exact(&self) -> Option<&Value> {
        match self {
            Self::Number { exact: Exact::Known(own), .. } => own.as_ref(),
            Self::Number { exact: Exact::Later(own), .. } => own.formula(),
            Self::Residue(exact) | Self::Formula(exact) => Some(exact),
        }
    }

    /// Its exact form, if arithmetic can take that as it is.
    pub fn element(&self) -> Option<&Value> {
        self.exact().filter(|exact| exact.is_arithmetic())
    }

    /// As arithmetic takes it; `None` if it is rounded.
    pub fn number(&self) -> Option<Value> {
        self.element().cloned().or_else(|| self.without_formula())
    }

    /// The same as a constant of its own, if it has one, whatever formula it has.
    pub fn without_formula(&self) -> Option<Value> {
        let Self::Number { re, im, hidden, .. } = self else { return None };
        match hidden.as_ref()? {
            Hidden::Algebraic(own) => Value::of_algebraic(own, [re, im]).ok(),
            Hidden::Value(own) => Some(own.clone()),
        }
    }

    /// Those of a real number.
    pub fn real_digits(&self) -> Option<&Arc<Decimal>> {
        match self {
            Self::Number { re, im, .. } if im.parts().0.is_zero() => Some(re),
            _ => None,
        }
    }

    /// Ranks numbers as `solve` lists them.
    pub fn sort_key(&self) -> Option<[BigRational; 2]> {
        let Self::Number { re, im, .. } = self else { return None };
        Some([re, im].map(|part| part.to_rational()))
    }

    /// Whether it is known to have neither roots nor angles in it.
    pub fn is_rational(&self) -> bool {
        self.element().is_some_and(|exact| !exact.has_functions() && !exact.has_irrationals())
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
