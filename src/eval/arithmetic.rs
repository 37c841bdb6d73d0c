//! The arithmetic operators. Numbers stay numbers; anything else meets in a common ring.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::algebra::Control;
use crate::algebra::field::{Field, Rationals};
use crate::algebra::poly::{MAX_COEFFICIENT_BITS, Order};
use crate::error::{Error, Result, fail};
use crate::value::{CommonRing, NamedField, Origin, Ring, Value};

/// The value, if arithmetic applies to it.
pub fn operand(value: &Value) -> Result<Value> {
    match value {
        Value::Number(_) | Value::Polynomial(_) => Ok(value.clone()),
        Value::List(_) => fail!(
            "arithmetic does not apply to a list; use a comprehension, or `concat` to join lists"
        ),
        _ => Err(value.mismatch("a number or a polynomial")),
    }
}

pub fn exponent(value: &Value) -> Result<BigInt> {
    // `x^{10}`, as LaTeX has it.
    if let Value::List(items) = value
        && let [only] = &items[..]
    {
        return exponent(only);
    }
    value.to_integer().map_err(|_| value.mismatch("a whole number as the exponent"))
}

pub fn negative(value: &Value) -> Result<Value> {
    match operand(value)? {
        Value::Polynomial(element) => {
            Ok(element.ring.value(element.ring.algebra.neg(&element.polynomial)))
        }
        number => Ok((-rational(&number)).into()),
    }
}

pub fn sum(terms: &[Value]) -> Result<Value> {
    let Some(ring) = ring_of(terms)? else {
        return Ok(terms
            .iter()
            .fold(BigRational::zero(), |sum, term| Rationals.add(&sum, &rational(term)))
            .into());
    };
    let polynomials = terms.iter().map(|term| ring.polynomial(term)).collect::<Result<Vec<_>>>()?;
    Ok(ring.value(ring.algebra.sum(polynomials.iter().map(|f| &**f))))
}

pub fn product(left: &Value, right: &Value, control: &Control) -> Result<Value> {
    let Some(ring) = ring_of([left, right])? else {
        let (left, right) = (rational(left), rational(right));
        if Rationals.growth(&left) + Rationals.growth(&right) > MAX_COEFFICIENT_BITS {
            fail!("this product would be too large");
        }
        return Ok(Rationals.mul(&left, &right).into());
    };
    Ok(ring.value(ring.algebra.mul(
        &*ring.polynomial(left)?,
        &*ring.polynomial(right)?,
        control,
    )?))
}

pub fn quotient(left: &Value, right: &Value, control: &Control) -> Result<Value> {
    if right.as_rational().is_some_and(|divisor| divisor.is_zero()) {
        fail!("division by zero");
    }
    let Some(ring) = ring_of([left, right])? else {
        return product(left, &rational(right).recip().into(), control);
    };
    let divisor = ring.polynomial(right)?;
    if divisor.is_zero() {
        let what =
            right.as_rational().map_or_else(|| "this".to_owned(), |number| number.to_string());
        fail!("division by zero: {what} is zero in {}", ring.field);
    }
    let quotient = ring.algebra.exact_quotient(&*ring.polynomial(left)?, &divisor, control)?;
    quotient
        .map(|quotient| ring.value(quotient))
        .ok_or_else(|| Error::new("this division is not exact, so it gives no polynomial"))
}

pub fn power(base: &Value, exponent: &BigInt, control: &Control) -> Result<Value> {
    let Ok(size) = u64::try_from(exponent.magnitude()) else { fail!("this exponent is too large") };
    let power = match ring_of([base])? {
        Some(ring) => ring.value(ring.algebra.power(&*ring.polynomial(base)?, size, control)?),
        None => {
            let numbers =
                Ring::without_variables(NamedField::RATIONALS, Order::GREVLEX, Origin::default());
            rational(&numbers.value(numbers.algebra.power(
                &*numbers.polynomial(base)?,
                size,
                control,
            )?))
            .into()
        }
    };
    if exponent.is_negative() { quotient(&Value::integer(1), &power, control) } else { Ok(power) }
}

/// `None` if all are plain numbers.
fn ring_of<'a>(values: impl IntoIterator<Item = &'a Value> + Clone) -> Result<Option<Arc<Ring>>> {
    values.clone().into_iter().try_for_each(|value| operand(value).map(drop))?;
    CommonRing::of(values).for_arithmetic()
}

/// Requires a rational constant.
fn rational(value: &Value) -> BigRational {
    value.as_rational().unwrap_or_default()
}
