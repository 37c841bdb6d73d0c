//! Values in decimals, and the passage between those and the plain numbers that operators take.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;

use super::common_ring::restricted;
use super::{Coordinate, NamedField, Record, Ring, Value};
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::polynomials::domain::Fraction;
use crate::algebra::{Control, IntoVec};
use crate::error::{Result, fail};

/// A polynomial or a rational function over QQ whose coefficients are shown in decimals.
#[derive(Debug)]
pub struct Approximation {
    /// With the rounded coefficients.
    pub value: Value,
    pub digits: usize,
}

pub struct Rounding {
    pub digits: usize,
    /// The digits of the shortest number met that had too few.
    pub fewest: Option<usize>,
}

impl Rounding {
    pub fn of(&mut self, value: &Value, control: &Control) -> Result<Value> {
        control.check()?;
        Ok(match value {
            Value::Number(number) => match Decimal::of_exact(&number.as_rational(), self.digits) {
                decimal
                    if number.as_rational().is_integer() && decimal.rounded_digits().is_none() =>
                {
                    value.clone()
                }
                decimal => decimal.into(),
            },
            Value::Decimal(decimal) => self.decimal(decimal).into(),
            Value::Approximation(own) => {
                let digits = self.at_most(own.digits);
                Self { digits, fewest: None }.of(&own.value, control)?
            }

            Value::Polynomial(_) | Value::Fraction(_) => match value.as_irrational() {
                Some(own) => match own.decimals(self.digits, control)? {
                    [re, im] if im.parts().0.is_zero() => re.into(),
                    parts => Coordinate::of_digits(parts).into(),
                },
                None => {
                    let value = value.with_rounded_coefficients(self.digits, control)?;
                    Value::Approximation(Arc::new(Approximation { value, digits: self.digits }))
                }
            },
            Value::List(_) | Value::Ideal(_) | Value::Module(_) => {
                let items: Value = value
                    .to_items()
                    .iter()
                    .map(|item| self.of(item, control))
                    .collect::<Result<_>>()?;
                items.with_labels(value.labels().cloned().unwrap_or_default())
            }
            Value::Record(record) => match &**record {
                Record::Coordinate(own) => self.coordinate(own, control)?.into(),
                Record::Cone(_) | Record::Cokernel(_) => value.clone(),
                _ => record.with_images(&mut |part| self.of(part, control))?.into(),
            },
            _ => value.clone(),
        })
    }

    fn decimal(&mut self, decimal: &Decimal) -> Decimal {
        match decimal.rounded_digits() {
            None => Decimal::of_exact(&decimal.to_rational(), self.digits),
            Some(known) => Decimal::rounded(&decimal.to_rational(), self.at_most(known)),
        }
    }

    fn coordinate(&mut self, coordinate: &Coordinate, control: &Control) -> Result<Coordinate> {
        let number = coordinate.number().unwrap_or(Value::Nothing);
        let parts = match (coordinate, number.as_rational(), number.as_irrational()) {
            (Coordinate::Residue(_), ..) => {
                fail!("the elements of a finite field have no decimals")
            }
            (_, Some(own), _) => {
                [&*own, &BigRational::zero()].map(|own| Decimal::of_exact(own, self.digits))
            }
            (.., Some(own)) => own.decimals(self.digits, control)?,
            (Coordinate::Formula(own), ..) => {
                return self.of(own, control).map(Coordinate::Formula);
            }
            (Coordinate::Number { re, im, .. }, ..) => [self.decimal(re), self.decimal(im)],
        };
        Ok(Coordinate::of_digits(parts))
    }

    fn at_most(&mut self, known: usize) -> usize {
        if known < self.digits {
            self.fewest = Some(self.fewest.map_or(known, |fewest| fewest.min(known)));
        }
        known.min(self.digits)
    }
}

impl Value {
    /// A polynomial or a rational function, over QQ and without constants.
    pub fn with_rounded_coefficients(&self, digits: usize, control: &Control) -> Result<Self> {
        let Some(ring) = self.ring().filter(|ring| ring.field.has_numbers()) else {
            fail!("only coefficients that are real numbers have decimals");
        };
        let (algebra, Fraction { numerator, denominator }) =
            (&ring.algebra, ring.fraction(self, control)?);
        let is_constant = ring.variables.iter().map(|own| own.constant().is_some()).into_vec();
        let parts = [numerator, denominator].map(|f| algebra.coefficients_over(&f, &is_constant));
        let (variables, order) =
            restricted((ring.variables.clone(), ring.order().clone()), &|own| {
                own.constant().is_none()
            });
        let plain = Ring::new(NamedField::rationals(), variables, order, ring.origin)?;
        // The first coefficient of the denominator becomes 1.
        let unit = &parts[1][0].1;
        let [numerator, denominator] = parts.each_ref().map(|terms| {
            let mut rounded = algebra.zero();
            for (monomial, c) in terms {
                let c = ring.quotient_value(c, unit, control)?;
                let Some(digits) =
                    Coordinate::of_number(&c, Some(digits), control)?.real_digits().cloned()
                else {
                    fail!("a coefficient is not real, so it has no decimals");
                };
                rounded.push(digits.to_rational().into(), monomial);
            }
            Ok(plain.algebra.embed(&rounded, &plain.places(ring)))
        });
        Ok(plain.fraction_value(plain.algebra.coprime_fraction(&numerator?, &denominator?)))
    }

    /// This bare value with each decimal and each coordinate, also inside lists, replaced by a
    /// number. `digits` is lowered to the fewest that any rounded one had.
    pub fn with_plain_numbers(&self, digits: &mut Option<usize>) -> Value {
        match self {
            Self::Decimal(decimal) => {
                *digits = digits.iter().copied().chain(decimal.rounded_digits()).min();
                decimal.to_rational().into()
            }
            Self::Approximation(own) => {
                *digits = digits.iter().copied().chain([own.digits]).min();
                own.value.clone()
            }
            Self::Record(_) => {
                match self.as_coordinate().map(|own| (own.number(), own.real_digits())) {
                    Some((Some(exact), _)) => exact,
                    Some((_, Some(re))) => Self::Decimal(Arc::clone(re)).with_plain_numbers(digits),
                    _ => self.clone(),
                }
            }
            Self::List(items) if items.stored().iter().any(Self::may_be_rounded) => {
                items.mapped(&mut |item| item.with_plain_numbers(digits))
            }
            _ => self.clone(),
        }
    }

    /// The reverse, for a result that was computed from numbers rounded to `digits`.
    pub fn with_decimals(self, digits: usize) -> Value {
        let parts =
            self.as_irrational().and_then(|own| own.decimals(digits, &Control::of_thread()).ok());
        match (&self, parts) {
            (Self::Number(number), _) => Decimal::rounded(&number.as_rational(), digits).into(),
            (Self::List(items), _) => items.mapped(&mut |item| item.clone().with_decimals(digits)),
            (_, Some([re, im])) if im.parts().0.is_zero() => re.into(),
            _ => self,
        }
    }

    pub fn is_rounded(&self) -> bool {
        let mut digits = None;
        self.with_plain_numbers(&mut digits);
        digits.is_some()
    }

    fn may_be_rounded(&self) -> bool {
        matches!(self, Self::Decimal(_) | Self::Approximation(_) | Self::Record(_) | Self::List(_))
    }
}
