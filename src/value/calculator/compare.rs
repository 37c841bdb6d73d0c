//! Equality and ordering.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::Calculator;
use crate::algebra::geometry::real::Relation;
use crate::algebra::numbers::integer::compare;
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::value::{CommonRing, Condition, Function, Value};

impl Calculator<'_> {
    /// A comparison of numbers or polynomials keeps its sides. Any other is a truth value.
    pub(super) fn related(&self, relation: Relation, [left, right]: [&Value; 2]) -> Result<Value> {
        let [left, right] = [left, right].map(|own| own.without_idle_parameters(self.control()));
        let (left, right) = (left?, right?);
        let is_kept = left.is_arithmetic() && right.is_arithmetic();
        let truth = match relation.is_inequality() {
            true if is_kept && (left.is_symbolic() || right.is_symbolic()) => None,
            true => Some(relation.admits(self.ordering(&left, &right)?)),
            false if is_kept && self.may_be_equal(&left, &right)? => None,
            false => Some(self.are_equal(&left, &right)? == (relation == Relation::Equal)),
        };
        Ok(match truth.filter(|_| !is_kept) {
            Some(truth) => truth.into(),
            None => Condition::comparison(relation, [left, right], truth).into(),
        })
    }

    /// Functions have identities, and only those of sines and cosines are known here.
    fn may_be_equal(&self, left: &Value, right: &Value) -> Result<bool> {
        Ok((left.has_functions() || right.has_functions())
            && self.difference_of_functions(left, right)?.has_functions())
    }

    fn difference_of_functions(&self, left: &Value, right: &Value) -> Result<Value> {
        let difference = self.difference(left, right)?;
        Ok(self.in_harmonics(&difference)?.filter(Value::is_zero).unwrap_or(difference))
    }

    /// Ideals are equal as ideals, also to a list of generators.
    pub fn are_equal(&self, left: &Value, right: &Value) -> Result<bool> {
        use Value::*;
        self.engine.control.check()?;
        if let [Some(a), Some(b)] = [left, right].map(|own| own.as_coordinate()?.number()) {
            return self.are_equal(&a, &b);
        }
        Ok(match (left, right) {
            (Number(a), Number(b)) => a == b,
            _ if left.is_arithmetic() && right.is_arithmetic() => {
                self.are_equal_elements(left, right)?
            }
            _ if left.as_cokernel().or(right.as_cokernel()).is_some() => {
                self.are_equal_cokernels(left, right)?
            }
            (Module(_), Module(_) | Ideal(_) | List(_)) | (Ideal(_) | List(_), Module(_)) => {
                self.are_equal_modules(left, right)?
            }
            (Module(_), other) | (other, Module(_)) if other.is_arithmetic() => {
                fail!("a submodule cannot be compared with a polynomial; the zero module is []")
            }
            (Ideal(_), Ideal(_) | List(_)) | (List(_), Ideal(_)) => {
                let ring = self.ring([left, right])?;
                self.in_ring(&ring, |engine| {
                    Ok(ring.ideal(left)?.equals(&*ring.ideal(right)?, engine)?)
                })?
            }
            (Ideal(_), other) | (other, Ideal(_)) if other.is_arithmetic() => {
                fail!("an ideal cannot be compared with a polynomial; write [f] for the ideal of f")
            }
            (List(a), List(b)) => {
                a.len() == b.len() && self.are_all_equal(a.iter().zip(b.iter()))?
            }
            (Record(a), Record(b)) => {
                let [a, b] = [a, b].map(|own| {
                    own.fields().into_iter().ordered_by(|a, b| a.0.cmp(&b.0)).into_vec()
                });
                a.iter().map(|field| &field.0).eq(b.iter().map(|field| &field.0))
                    && self.are_all_equal(a.iter().zip(&b).map(|(a, b)| (&a.1, &b.1)))?
            }
            (Routine(a), Routine(b)) => match (&**a, &**b) {
                (crate::value::Routine::Builtin(a), crate::value::Routine::Builtin(b)) => a == b,
                _ if std::sync::Arc::ptr_eq(a, b) => true,
                _ => {
                    fail!("whether two functions are equal cannot be decided; compare their values")
                }
            },
            (function @ Routine(_), other) | (other, function @ Routine(_))
                if other.is_arithmetic() =>
            {
                return Err(function.mismatch("a number or a polynomial to compare"));
            }
            (Decimal(a), Decimal(b)) => a == b,
            (Picture(a), Picture(b)) => a == b,
            (Condition(a), Condition(b)) if a.is_written_as(b) => true,
            (Boolean(_) | Condition(_), Boolean(_) | Condition(_)) => {
                left.to_boolean()? == right.to_boolean()?
            }
            (truth @ (Boolean(_) | Condition(_)), verdict)
            | (verdict, truth @ (Boolean(_) | Condition(_))) => {
                verdict.as_truth().is_some_and(|own| truth.as_truth() == Some(own))
            }
            (Text(a), Text(b)) => a == b,
            (Order(a), Order(b)) => a == b,
            (Field(a), Field(b)) => a == b,
            (Infinity, Infinity) | (MinusInfinity, MinusInfinity) | (Nothing, Nothing) => true,
            _ => false,
        })
    }

    fn are_equal_elements(&self, left: &Value, right: &Value) -> Result<bool> {
        let Some(ring) = CommonRing::of([left, right]).for_arithmetic()? else { return Ok(false) };
        let (algebra, control) = (&ring.algebra, self.control());
        if ring.has_functions() {
            return match self.difference_of_functions(left, right)? {
                difference if difference.has_functions() => {
                    fail!("whether these are equal depends on identities among their functions")
                }
                difference => self.are_equal(&difference, &Value::integer(0)),
            };
        }
        if [left, right].iter().any(|own| own.constants().iter().any(|own| own.is_coefficient())) {
            let difference = self.difference(left, right)?;
            if algebra.field.has_parameters() && difference.has_letters() {
                let ring = CommonRing::of([&difference])
                    .for_function(self.in_force, &Default::default())?;
                let numerator = ring.fraction(&difference, control)?.numerator;
                self.in_ring(&ring, |engine| {
                    Ok(engine.assume_some_nonzero(&ring.field.domain, numerator.coefficients())?)
                })?;
            }
            return Ok(difference.is_zero());
        }
        let (a, b) = (ring.fraction(left, control)?, ring.fraction(right, control)?);
        if a != b && algebra.field.has_parameters() {
            let difference = algebra.sub(
                &algebra.mul(&a.numerator, &b.denominator, control)?,
                &algebra.mul(&b.numerator, &a.denominator, control)?,
            );
            self.in_ring(&ring, |engine| {
                Ok(engine.assume_some_nonzero(&algebra.field, difference.coefficients())?)
            })?;
        }
        Ok(a == b)
    }

    /// Fails if two numbers differ only by what the rounding to so many digits may have done.
    pub fn check_apart(&self, sides: [&Value; 2], digits: usize) -> Result<()> {
        let is_real = |own: &Value| own.sign(self.control()).map(|sign| sign.is_some());
        if !is_real(sides[0])? || !is_real(sides[1])? {
            return Ok(());
        }
        let distance = self.apply(Function::Abs, &self.difference(sides[0], sides[1])?)?;
        let scaled =
            self.product(&distance, &Value::integer(BigInt::from(10).pow(digits as u32 - 1)))?;
        if !distance.is_zero()
            && self.ordering(&scaled, &self.apply(Function::Abs, sides[0])?)?.is_le()
        {
            fail!(
                "a number that is rounded to {digits} digits cannot decide this; compute with the exact one, such as the coordinate without its `.re`"
            );
        }
        Ok(())
    }

    pub fn ordering(&self, left: &Value, right: &Value) -> Result<Ordering> {
        if let (Some(a), Some(b)) = (left.as_rational(), right.as_rational()) {
            return Ok(compare(&a, &b));
        } else if left.is_imaginary(self.control())? || right.is_imaginary(self.control())? {
            fail!("complex numbers have no order");
        }
        match ([left, right].map(|own| own.as_irrational().is_some()), left, right) {
            (_, Value::Infinity, Value::MinusInfinity) => Ok(Ordering::Greater),
            (_, Value::MinusInfinity, Value::Infinity) => Ok(Ordering::Less),
            ([false, false], ..) => rational_ordering(left, right),
            (_, Value::Infinity, _) | (_, _, Value::MinusInfinity) => Ok(Ordering::Greater),
            (_, _, Value::Infinity) | (_, Value::MinusInfinity, _) => Ok(Ordering::Less),
            _ => {
                let difference = self.difference(left, right)?;
                difference
                    .sign(self.control())?
                    .ok_or_else(|| difference.mismatch("a rational number to compare"))
            }
        }
    }

    fn are_all_equal<'v>(
        &self,
        pairs: impl Iterator<Item = (&'v Value, &'v Value)>,
    ) -> Result<bool> {
        pairs
            .map(|(a, b)| self.are_equal(a, b))
            .find(|equal| !matches!(equal, Ok(true)))
            .unwrap_or(Ok(true))
    }
}

fn rational_ordering(left: &Value, right: &Value) -> Result<Ordering> {
    // Infinity is 1/0.
    let parts = |value: &Value| match value {
        Value::Infinity => Ok((BigInt::from(1), BigInt::ZERO)),
        Value::MinusInfinity => Ok((BigInt::from(-1), BigInt::ZERO)),
        _ => value
            .as_rational()
            .map(|number| number.into_owned().into_raw())
            .ok_or_else(|| value.mismatch("a rational number to compare")),
    };
    let ((a, b), (c, d)) = (parts(left)?, parts(right)?);
    Ok((a * d).cmp(&(c * b)))
}
