//! Numbers, their square roots, and their decimals.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Call;
use super::declaration::{Builtin, value, verbatim};
use super::solving::{DEFAULT_DIGITS, to_digits};
use crate::algebra::field::{Field, Rationals};
use crate::algebra::poly::MAX_COEFFICIENT_BITS;
use crate::algebra::{self, Control};
use crate::error::{Error, Result, fail};
use crate::eval::arithmetic::{check_operand, negative};
use crate::value::{Ring, Rounding, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "sqrt",
        parameters: &[value("a")],
        options: &[],
        summary: "The square root of a rational number, exactly. It can be a coefficient anywhere. That of a negative number lies above the real axis.",
        example: "sqrt(8); 1/(1 + sqrt(2)); factor(x^2 - 2*sqrt(3)*x + 3).factors",
        run: |call| call.each(0, square_root),
    },
    Builtin {
        name: "abs",
        parameters: &[value("a")],
        options: &[],
        summary: "The absolute value of a number. Like `floor` and `mod`, it also applies to each element of a list.",
        example: "abs([-3/2, 2])",
        run: |call| {
            call.each(0, |value| match value.as_irrational() {
                Some(sum) if real(sum.sign())?.is_lt() => negative(value),
                Some(_) => Ok(value.clone()),
                None => Ok(rational(value)?.abs().into()),
            })
        },
    },
    Builtin {
        name: "floor",
        parameters: &[value("a")],
        options: &[],
        summary: "The largest whole number that is not above a.",
        example: "floor(-3/2)",
        run: |call| {
            let floors = call.each(0, |value| match value.as_irrational() {
                Some(sum) => Ok(real(sum.floor())?.into()),
                None => Ok(rational(value)?.floor().into()),
            });
            call.keep_whole();
            floors
        },
    },
    Builtin {
        name: "mod",
        parameters: &[value("a"), value("n")],
        options: &[],
        summary: "The remainder of a number on division by n, which is never negative. For polynomials, see `divide` and `normal_form`.",
        example: "mod(-7, 3)",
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

fn square_root(value: &Value) -> Result<Value> {
    let constant = |ring: &Arc<Ring>| ring.field.domain.to_rational(&ring.scalar(value).ok()?);
    match value.ring() {
        None => Value::square_root(rational(value)?),
        Some(ring) if !ring.field.domain.characteristic().is_zero() => {
            fail!("a square root has no usual sign in {}; solve(x^2 = a) gives the roots of a", ring.field)
        }
        Some(ring) => constant(ring).map_or_else(
            || fail!("`sqrt` takes a rational number; give any other root a variable and an equation, as in s^2 = x, or a field such as QQ(s | s^2 - 1 - sqrt(2))"),
            |number| Value::square_root(&number),
        ),
    }
}

fn real<T>(found: Option<T>) -> Result<T> {
    found.ok_or_else(|| Error::new("expected a real number, but this one is complex"))
}

fn rational(value: &Value) -> Result<&BigRational> {
    match value.ring() {
        Some(ring) if !ring.field.domain.is_rationals() => {
            fail!("expected a rational number, but found something over {}", ring.field)
        }
        Some(_) => fail!(
            "this is no polynomial operation: give its value a variable and an equation, as in a^2 = x^2 for abs(x)"
        ),
        None => value.as_rational().ok_or_else(|| value.mismatch("a rational number")),
    }
}

fn remainder(call: &mut Call) -> Result<Value> {
    if call.arguments.iter().any(|argument| argument.value.ring().is_some()) {
        fail!(
            "`mod` takes plain numbers; for polynomials write normal_form(f, [g]) or divide(f, [g]).remainder"
        );
    }
    let modulus = call.argument(1, |value| match rational(value)? {
        zero if zero.is_zero() => fail!("division by zero"),
        modulus => Ok(modulus.abs()),
    })?;
    call.each(0, |value| {
        let number = rational(value)?;
        if number.is_integer() && modulus.is_integer() {
            return Ok(Value::integer(number.numer().mod_floor(modulus.numer())));
        }
        let multiple = Rationals.mul(&Rationals.div(number, &modulus).floor(), &modulus);
        Ok(Rationals.sub(number, &multiple).into())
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
        return Ok(Value::integer(falling(&n, k, control)? / factorial));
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
        _ => {
            falling(top, count / 2, control)?
                * falling(&(top - count / 2), count - count / 2, control)?
        }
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
