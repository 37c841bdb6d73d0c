//! Values in decimals.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;

use super::{Layout, NamedField, Record, Value, digits_value, exact_coordinate};
use crate::algebra::Control;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};

use crate::algebra::geometry::roots::{Decimal, angles};
use crate::algebra::geometry::solve::bits_for;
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
            Value::Decimal(decimal) => match decimal.rounded_digits() {
                None => Decimal::of_exact(&decimal.to_rational(), self.digits).into(),
                Some(known) => Decimal::rounded(&decimal.to_rational(), self.at_most(known)).into(),
            },
            Value::Approximation(own) => {
                let digits = self.at_most(own.digits);
                Self { digits, fewest: None }.of(&own.value, control)?
            }

            Value::Polynomial(_) | Value::Fraction(_) | Value::Surd(_) => {
                match value.as_irrational() {
                    Some(sum) => digits_value(&sum, self.digits),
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
            Value::Record(record) => self.record(record, control)?,
            _ => value.clone(),
        })
    }

    fn record(&mut self, record: &Record, control: &Control) -> Result<Value> {
        if let (Layout::Coordinate, Some(exact)) = (record.layout, record.field("exact")) {
            let [re, im] = match exact {
                Value::Surd(exact) => exact.sum().decimals(self.digits).map(Value::from),
                Value::Number(number) => [&**number, &BigRational::zero()]
                    .map(|part| Decimal::of_exact(part, self.digits).into()),
                _ if record.field("re").is_none() => {
                    return Ok(exact_coordinate(self.of(exact, control)?));
                }
                Value::Polynomial(angle) if angle.ring.field.domain.is_rationals() => {
                    let pi = angles::pi(bits_for(self.digits) as u64, control)?;
                    let re = Decimal::rounded(
                        &Rationals.mul(&pi, &angle.polynomial.leading_coefficient().rational()),
                        self.digits,
                    );
                    [re, Decimal::of_exact(&BigRational::zero(), self.digits)].map(Value::from)
                }
                _ => fail!("the elements of a finite field have no decimals"),
            };
            return Ok(Value::record(Layout::Coordinate, [("re", re), ("im", im)]));
        }
        let is_count = |name: &str| {
            matches!(
                (record.layout, name),
                (Layout::Solution, "multiplicity")
                    | (Layout::Cone, _)
                    | (Layout::Family, "dimension" | "count" | "free")
            )
        };
        let fields = record.fields.iter().map(|(name, field)| {
            Ok((&**name, if is_count(name) { field.clone() } else { self.of(field, control)? }))
        });
        Ok(Value::record(record.layout, fields.collect::<Result<Vec<_>>>()?))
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
