//! Solutions as records, and the numbers that a script can take from them.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;

use super::{Layout, NamedField, Origin, Record, Ring, Value, Variable};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Angle;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::geometry::solve::{Coordinate, Exact, FinitePoint, Solution};
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::polynomials::poly::Order;
use crate::error::Result;

/// The variable that stands for π in an angle.
pub const PI: &str = "pi";

impl Ring {
    pub fn solution_value(&self, solution: &Solution) -> Value {
        self.solution_record(
            solution.multiplicity,
            solution.is_real,
            solution.point.iter().map(coordinate_value),
        )
    }

    pub fn finite_point_value(self: &Arc<Self>, point: &FinitePoint) -> Value {
        let coordinates = point.coordinates.iter().map(|c| self.constant_value(c.clone()));
        let records = coordinates.map(|c| {
            Value::record(
                Layout::Coordinate,
                [("re", c.clone()), ("im", Value::integer(0)), ("exact", c)],
            )
        });
        self.solution_record(point.multiplicity, true, records)
    }

    pub fn solution_record(
        &self,
        multiplicity: u64,
        is_real: bool,
        coordinates: impl Iterator<Item = Value>,
    ) -> Value {
        let point = self.point_record(coordinates);
        Value::record(
            Layout::Solution,
            [
                ("multiplicity", Value::integer(multiplicity)),
                ("real", is_real.into()),
                ("point", point),
            ],
        )
    }

    pub fn point_record(&self, coordinates: impl IntoIterator<Item = Value>) -> Value {
        Value::record(
            Layout::Point,
            self.variables.iter().map(|variable| variable.name()).zip(coordinates),
        )
    }
}

pub fn coordinate_value(coordinate: &Coordinate) -> Value {
    let exact = coordinate.exact.clone().map(|exact| {
        if exact.coefficient.is_zero() {
            exact.rational.into()
        } else {
            Value::Surd(Arc::new(exact))
        }
    });
    with_digits(&coordinate.re, &coordinate.im, exact)
}

pub fn angle_value(angle: &Angle) -> Result<Value> {
    let ring = Ring::new(
        NamedField::rationals(),
        vec![Variable::new(PI)],
        Order::GREVLEX,
        Origin::default(),
    )?;
    let exact = angle.multiple.clone().map(|multiple| {
        ring.value(ring.algebra.scale(&ring.algebra.variable(0), &multiple.into()))
    });
    Ok(with_digits(
        &angle.digits,
        &Decimal::of_exact(&BigRational::zero(), angle.digits.parts().2),
        exact,
    ))
}

/// One that has no digits, since it depends on parameters or free variables.
pub fn exact_coordinate(exact: Value) -> Value {
    Value::record(Layout::Coordinate, [("exact", exact)])
}

fn with_digits(re: &Decimal, im: &Decimal, exact: Option<Value>) -> Value {
    let parts = [("re", re), ("im", im)].map(|(name, part)| (name, part.clone().into()));
    Value::record(Layout::Coordinate, parts.into_iter().chain(exact.map(|exact| ("exact", exact))))
}

impl Record {
    pub fn field(&self, name: &str) -> Option<&Value> {
        self.fields.iter().find(|(own, _)| **own == *name).map(|(_, value)| value)
    }
}

impl Value {
    /// The coordinates of a solution.
    pub fn coordinates(&self) -> Option<Vec<Value>> {
        Some(self.named_coordinates()?.iter().map(|(_, value)| value.clone()).into_vec())
    }

    /// The coordinates of a solution or a point, with their variables' names.
    pub fn named_coordinates(&self) -> Option<&[(Arc<str>, Value)]> {
        match self {
            Self::Record(record) if record.layout == Layout::Point => Some(&record.fields),
            Self::Record(record) => record.field("point")?.named_coordinates(),
            _ => None,
        }
    }

    /// A quadratic irrational, or a coordinate that is one, and the digits that it is shown to.
    pub fn as_surd(&self) -> Option<(&Exact, Option<usize>)> {
        match self {
            Self::Surd(exact) => Some((exact, None)),
            Self::Record(record) if record.layout == Layout::Coordinate => {
                let Some(Self::Decimal(re)) = record.field("re") else { return None };
                Some((record.field("exact")?.as_surd()?.0, Some(re.parts().2)))
            }
            _ => None,
        }
    }

    /// The multiple of π that a coordinate is.
    pub fn as_angle(&self) -> Option<&Value> {
        let Self::Record(record) = self else { return None };
        self.real_digits()
            .and(record.field("exact"))
            .filter(|exact| matches!(exact, Self::Polynomial(_)))
    }

    /// The digits of a coordinate that is real.
    pub fn real_digits(&self) -> Option<&Value> {
        let Self::Record(record) = self else { return None };
        record.field("re").filter(
            |_| matches!(record.field("im"), Some(Self::Decimal(im)) if im.to_rational().is_zero()),
        )
    }

    /// This value with each decimal and each real coordinate, also inside lists, replaced by a
    /// number. `digits` is lowered to the fewest that any rounded one had.
    pub fn with_plain_numbers(&self, digits: &mut Option<usize>) -> Value {
        match self {
            Self::Decimal(decimal) => {
                *digits = digits.iter().copied().chain(decimal.rounded_digits()).min();
                decimal.to_rational().into()
            }
            Self::Surd(_) => self.with_exact_coordinates(),
            Self::Approximation(own) => {
                *digits = digits.iter().copied().chain([own.digits]).min();
                own.value.clone()
            }
            Self::Record(record) if record.layout == Layout::Coordinate => {
                match (record.field("exact"), self.real_digits()) {
                    (Some(exact), _) if exact.is_arithmetic() && self.as_angle().is_none() => {
                        exact.clone()
                    }
                    (_, Some(re)) => re.with_plain_numbers(digits),
                    _ => self.clone(),
                }
            }
            Self::List(items) if items.iter().any(Self::may_be_rounded) => {
                let plain: Self =
                    items.iter().map(|item| item.with_plain_numbers(digits)).collect();
                plain.with_labels(self.labels().cloned().unwrap_or_default())
            }
            Self::Bindings(bindings) => Self::Bindings(
                bindings
                    .iter()
                    .map(|(variable, value)| (variable.clone(), value.with_plain_numbers(digits)))
                    .collect(),
            ),
            _ => self.clone(),
        }
    }

    /// The reverse, for a result that was computed from numbers rounded to `digits`.
    pub fn with_decimals(self, digits: usize) -> Value {
        let decimal =
            |number: &BigRational| Self::Decimal(Arc::new(Decimal::rounded(number, digits)));
        match &self {
            Self::Number(number) => decimal(number),
            Self::List(items) => {
                items.iter().map(|item| item.clone().with_decimals(digits)).collect()
            }
            _ => match self
                .as_irrational()
                .filter(SumOfRoots::is_real)
                .map(|sum| sum.decimals(digits))
            {
                Some([re, _]) => re.into(),
                None => self,
            },
        }
    }

    fn may_be_rounded(&self) -> bool {
        matches!(
            self,
            Self::Decimal(_)
                | Self::Surd(_)
                | Self::Approximation(_)
                | Self::Record(_)
                | Self::List(_)
        )
    }
}

/// A real number's digits, or else a coordinate.
pub fn digits_value(sum: &SumOfRoots, digits: usize) -> Value {
    let [re, im] = sum.decimals(digits);
    if sum.is_real() { re.into() } else { coordinate_value(&Coordinate { re, im, exact: None }) }
}
