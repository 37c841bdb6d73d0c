//! Values in decimals, and the passage between those and the plain numbers that operators take.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;

use super::{Coordinate, NamedField, Record, Value};
use crate::algebra::Control;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};

use crate::algebra::geometry::roots::{Decimal, angles};
use crate::algebra::geometry::solve::bits_for;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::poly::Poly;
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
            Value::Number(number) => match Decimal::of_exact(number, self.digits) {
                decimal if number.is_integer() && decimal.rounded_digits().is_none() => {
                    value.clone()
                }
                decimal => decimal.into(),
            },
            Value::Decimal(decimal) => self.decimal(decimal).into(),
            Value::Approximation(own) => {
                let digits = self.at_most(own.digits);
                Self { digits, fewest: None }.of(&own.value, control)?
            }

            Value::Polynomial(_) | Value::Fraction(_) | Value::Surd(_) => {
                match value.as_irrational() {
                    Some(sum) => match sum.decimals(self.digits) {
                        [re, _] if sum.is_real() => re.into(),
                        parts => Coordinate::of_digits(parts, None).into(),
                    },
                    None => self.coefficients(value, control)?,
                }
            }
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
                Record::Cone(_) => value.clone(),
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
        if let Some(sum) = coordinate.exact().and_then(Value::as_irrational) {
            return Ok(Coordinate::of_digits(sum.decimals(self.digits), None));
        }
        let zero = Decimal::of_exact(&BigRational::zero(), self.digits);
        let parts = match (coordinate, coordinate.exact()) {
            (Coordinate::Residue(_), _) => fail!("the elements of a finite field have no decimals"),
            (_, Some(Value::Number(number))) => [Decimal::of_exact(number, self.digits), zero],
            (Coordinate::Formula(own), _) => return self.of(own, control).map(Coordinate::Formula),
            (_, Some(Value::Polynomial(angle))) => {
                let pi = angles::pi(bits_for(self.digits) as u64, control)?;
                let multiple = angle.polynomial.leading_coefficient().rational();
                [Decimal::rounded(&Rationals.mul(&pi, &multiple), self.digits), zero]
            }
            (Coordinate::Number { re, im, .. }, _) => [self.decimal(re), self.decimal(im)],
        };
        Ok(Coordinate::of_digits(parts, None))
    }

    fn coefficients(&self, value: &Value, control: &Control) -> Result<Value> {
        let Some(ring) = value.ring().filter(|ring| ring.field.has_numbers()) else {
            fail!("only coefficients in QQ, or with square roots, have decimals");
        };
        let round = |c: &Scalar| {
            let number = match ring.field.square_roots().map(|roots| roots.sum(c)) {
                Some(sum) if !sum.is_real() => {
                    fail!("a coefficient is not real, so it has no decimals")
                }
                Some(sum) => sum.decimals(self.digits)[0].to_rational(),
                None => c.rational(),
            };
            Ok(Scalar::from(Decimal::rounded(&number, self.digits).to_rational()))
        };
        let round = |f: Poly<Domain>| {
            let coefficients = f.coefficients().iter().map(round).collect::<Result<_>>();
            coefficients.map(|coefficients| f.with_coefficients(coefficients))
        };
        let Fraction { numerator, denominator } = ring.fraction(value, control)?;
        let rounded = Fraction { numerator: round(numerator)?, denominator: round(denominator)? };
        let approximation = Approximation {
            value: ring.over(NamedField::rationals()).fraction_value(rounded),
            digits: self.digits,
        };
        Ok(Value::Approximation(Arc::new(approximation)))
    }

    fn at_most(&mut self, known: usize) -> usize {
        if known < self.digits {
            self.fewest = Some(self.fewest.map_or(known, |fewest| fewest.min(known)));
        }
        known.min(self.digits)
    }
}

impl Value {
    /// This bare value with each decimal and each real coordinate, also inside lists, replaced by a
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
            Self::Record(_) => {
                match self.as_coordinate().map(|own| (own.element(), own.real_digits())) {
                    Some((Some(exact), _)) => exact.clone(),
                    Some((_, Some(re))) => Self::Decimal(Arc::clone(re)).with_plain_numbers(digits),
                    _ => self.clone(),
                }
            }
            Self::List(items) if items.iter().any(Self::may_be_rounded) => {
                items.mapped(&mut |item| item.with_plain_numbers(digits))
            }
            _ => self.clone(),
        }
    }

    /// The reverse, for a result that was computed from numbers rounded to `digits`.
    pub fn with_decimals(self, digits: usize) -> Value {
        match (&self, self.as_irrational().filter(SumOfRoots::is_real)) {
            (Self::Number(number), _) => Decimal::rounded(number, digits).into(),
            (Self::List(items), _) => items.mapped(&mut |item| item.clone().with_decimals(digits)),
            (_, Some(sum)) => sum.decimals(digits)[0].clone().into(),
            _ => self,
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
