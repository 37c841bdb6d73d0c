//! Values in decimals.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Layout, Record, Value};
use crate::algebra::Control;
use crate::algebra::domain::{Domain, Fraction, Scalar};
use crate::algebra::integer::fraction;
use crate::algebra::poly::Poly;
use crate::algebra::roots::Decimal;
use crate::algebra::solve::Exact;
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
            Value::Polynomial(_) | Value::Fraction(_) => self.coefficients(value, control)?,
            Value::Surd(exact) => match self.parts(exact) {
                [re, _] if exact.radicand.is_positive() => re,
                [re, im] => Value::record(Layout::Coordinate, [("re", re), ("im", im)]),
            },
            Value::List(_) | Value::Ideal(_) => {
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
                Value::Surd(exact) => self.parts(exact),
                Value::Number(number) => [&**number, &BigRational::zero()]
                    .map(|part| Decimal::of_exact(part, self.digits).into()),
                _ => fail!("the elements of a finite field have no decimals"),
            };
            return Ok(Value::record(Layout::Coordinate, [("re", re), ("im", im)]));
        }
        let is_count = |name: &str| {
            matches!((record.layout, name), (Layout::Solution, "multiplicity") | (Layout::Cone, _))
        };
        let fields = record.fields.iter().map(|(name, field)| {
            Ok((&**name, if is_count(name) { field.clone() } else { self.of(field, control)? }))
        });
        Ok(Value::record(record.layout, fields.collect::<Result<Vec<_>>>()?))
    }

    fn coefficients(&self, value: &Value, control: &Control) -> Result<Value> {
        let Some(ring) = value.ring().filter(|ring| ring.field.domain.is_rationals()) else {
            fail!("only coefficients in QQ have decimals");
        };
        let round = |f: &Poly<Domain>| {
            f.map(|c| Scalar::from(Decimal::rounded(c.rational(), self.digits).to_rational()))
        };
        let exact = ring.fraction(value, control)?;
        let rounded =
            Fraction { numerator: round(&exact.numerator), denominator: round(&exact.denominator) };
        let approximation =
            Approximation { value: ring.fraction_value(rounded), digits: self.digits };
        Ok(Value::Approximation(Arc::new(approximation)))
    }

    /// The real and the imaginary part.
    fn parts(&self, Exact { rational, coefficient, radicand }: &Exact) -> [Value; 2] {
        // A sum can cancel about twice as many digits as its terms have.
        let sizes = [rational, coefficient].map(|part| part.numer().bits() + part.denom().bits());
        let bits = 4 * self.digits as u64 + 2 * (sizes[0] + sizes[1] + radicand.bits()) + 64;
        let root =
            fraction((radicand.abs() << (2 * bits)).sqrt(), BigInt::from(1) << bits) * coefficient;
        let exact = |part: &BigRational| Decimal::of_exact(part, self.digits).into();
        match radicand.is_positive() {
            true => [
                Decimal::rounded(&(rational + root), self.digits).into(),
                exact(&BigRational::zero()),
            ],
            false if *radicand == BigInt::from(-1) => [exact(rational), exact(coefficient)],
            false => [exact(rational), Decimal::rounded(&root, self.digits).into()],
        }
    }

    fn at_most(&mut self, known: usize) -> usize {
        if known < self.digits {
            self.fewest = Some(self.fewest.map_or(known, |fewest| fewest.min(known)));
        }
        known.min(self.digits)
    }
}
