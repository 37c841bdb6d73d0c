//! Whole parts, remainders, binomial coefficients and decimals.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::arithmetic;
use crate::algebra::numbers::integer::long;
use crate::algebra::polynomials::poly::MAX_COEFFICIENT_BITS;
use crate::algebra::{self, Control};
use crate::error::{Error, Result, fail};
use crate::library::call::declaration::{Builtin, value, verbatim};
use crate::library::call::{Call, to_digits};
use crate::value::{DEFAULT_DIGITS, Function, Rounding, Value, check_operand};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "floor",
        parameters: &[value("a")],
        options: &[],
        summary: "The largest whole number that is not above a.",
        example: "floor(-3/2)",
        run: |call| {
            let floors = call.each(0, |value| floor(call, value).map(Value::from));
            call.keep_whole();
            floors
        },
    },
    Builtin {
        name: "mod",
        parameters: &[value("a"), value("n")],
        options: &[],
        summary: "The remainder of a number on division by n, which is never negative. Modulo a whole number, a fraction a/b is a times the inverse of b. For polynomials, see `divide` and `normal_form`.",
        example: "mod(-7, 3); mod(1/3, 7)",
        run: remainder,
    },
    Builtin {
        name: "binomial",
        parameters: &[value("n"), value("k")],
        options: &[],
        summary: "The number of ways to choose k of n things. n may also be a fraction or a polynomial.",
        example: "binomial(6, 2); binomial(t + 2, 2)",
        run: binomial,
    },
    Builtin {
        name: "factorial",
        parameters: &[value("n")],
        options: &[],
        summary: "The product of the whole numbers from 1 to n.",
        example: "factorial(20)",
        run: |call| {
            let n: u64 = call.argument(0, |value| value.to_small("a whole number from 0 up"))?;
            Ok(Value::integer(falling(&n.into(), n, call.control())?))
        },
    },
    Builtin {
        name: "approx",
        parameters: &[verbatim("value"), value("digits").optional()],
        options: &[],
        summary: "The value with its numbers rounded to so many significant digits, 15 by default; also inside a list, a record or a polynomial.",
        example: "approx(22/7, 5); approx(x/3 - 200/7, 4)",
        run: approximate,
    },
];

fn floor(call: &Call, value: &Value) -> Result<BigRational> {
    let floor = match value.as_irrational() {
        Some(own) => own.floor(call.control())?,
        None => {
            rational(value).map(|own| Some(long::floored(own.numer(), own.denom()).0.into()))?
        }
    };
    let floor =
        floor.ok_or_else(|| Error::new("expected a real number, but this one is complex"))?;
    for (digits, whole) in
        call.digits.into_iter().cartesian_product([floor.clone(), &floor + BigInt::from(1)])
    {
        call.calculator().check_apart([value, &whole.into()], digits)?;
    }
    Ok(floor)
}

fn rational(value: &Value) -> Result<BigRational> {
    match value.ring() {
        Some(ring) if !ring.field.domain.is_rationals() => {
            fail!("expected a rational number, but found something over {}", ring.field)
        }
        _ => value.to_rational().ok_or_else(|| value.mismatch("a rational number")),
    }
}

fn remainder(call: &mut Call) -> Result<Value> {
    let check = |own: &Value| match own.is_exact_number() {
        true => Ok(()),
        false => fail!(
            "`mod` takes plain numbers; for polynomials write normal_form(f, [g]) or divide(f, [g]).remainder"
        ),
    };
    let with = call.calculator();
    let modulus = call.argument(1, |own| match own.sign(call.control())? {
        Some(sign) if sign.is_gt() => Ok(own.clone()),
        _ => check(own).and_then(|()| with.apply(Function::Abs, own)),
    })?;
    call.each(0, |value| match (value.as_rational(), modulus.as_rational().filter(|own| own.is_integer() && !own.is_zero())) {
        (Some(own), Some(n)) if own.is_integer() => Ok(Value::integer(long::floored(own.numer(), n.numer()).1)),
        (Some(own), Some(n)) if !call.is_rounded() => {
            let inverse = arithmetic::inverse(own.denom(), n.numer()).ok().filter(|_| !n.is_one());
            inverse.map(|inverse| Value::integer(long::floored(&long::product(own.numer(), &inverse), n.numer()).1)).ok_or_else(|| {
                Error::new(format!("{own} is no residue modulo {n}; for the remainder of a real number a, write a - {n}*floor(a/{n})"))
            })
        }
        _ => {
            check(value)?;
            let multiple = floor(call, &with.quotient(value, &modulus)?)?;
            with.difference(value, &with.product(&multiple.into(), &modulus)?)
        }
    })
}

fn binomial(call: &mut Call) -> Result<Value> {
    let (mut k, control) = (call.argument(1, Value::to_integer)?, call.control());
    let whole = call.value(0).to_integer().ok();
    if let Some(n) = whole.as_ref().filter(|n| !n.is_negative()) {
        k = k.clone().min(n - k);
    }
    if k.is_negative() {
        return Ok(Value::integer(0));
    }
    let k = Value::integer(k).to_small::<u64>("a number of factors")?;
    let factorial = falling(&k.into(), k, control)?;
    if let Some(n) = whole {
        return Ok(Value::integer(long::quotient(&falling(&n, k, control)?, &factorial)));
    }
    let calculator = call.calculator();
    call.argument(0, |n| {
        check_operand(n)?;
        let product = (0..k).try_fold(Value::integer(1), |product, step| {
            control.check()?;
            calculator.product(
                &product,
                &calculator.sum(&[n.clone(), Value::integer(-i128::from(step))])?,
            )
        })?;
        calculator.quotient(&product, &Value::integer(factorial))
    })
}

/// `top*(top - 1)*...` with so many factors, multiplied by halves.
fn falling(top: &BigInt, count: u64, control: &Control) -> algebra::Result<BigInt> {
    control.check()?;
    if count as f64 * top.bits().max(count.max(1).ilog2().into()) as f64 > MAX_COEFFICIENT_BITS {
        return Err(algebra::Error::TooLarge("this number"));
    }
    Ok(match count {
        0..16 => (0..count).map(|step| top - step).product(),
        _ => long::product(
            &falling(top, count / 2, control)?,
            &falling(&(top - count / 2), count - count / 2, control)?,
        ),
    })
}

fn approximate(call: &mut Call) -> Result<Value> {
    let digits = (call.arguments.len() > 1).then(|| call.argument(1, to_digits)).transpose()?;
    let mut rounding = Rounding { digits: digits.unwrap_or(DEFAULT_DIGITS), fewest: None };
    let rounded = call.argument(0, |value| rounding.of(value, call.control()))?;
    if let Some(known) = rounding.fewest.filter(|_| digits.is_some()) {
        call.note(format!(
            "only {known} digits of some numbers are known; ask for more where they are computed"
        ))?;
    }
    Ok(rounded)
}
