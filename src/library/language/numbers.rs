//! Numbers, their square roots, and their decimals.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::poly::MAX_COEFFICIENT_BITS;
use crate::algebra::{self, Control};
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, value, verbatim, whole};
use crate::library::call::to_digits;
use crate::value::DEFAULT_DIGITS;
use crate::value::check_operand;
use crate::value::{Calculator, Function, Rounding, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "sqrt",
        parameters: &[whole("a")],
        options: &[],
        summary: "The square root of a rational number, exactly. It can be a coefficient anywhere. That of a negative number lies above the real axis. \
                  That of a polynomial can stand in the equations of `solve`.",
        example: "sqrt(8); 1/(1 + sqrt(2)); factor(x^2 - 2*sqrt(3)*x + 3).factors",
        run: square_root,
    },
    Builtin {
        name: "abs",
        parameters: &[whole("a")],
        options: &[],
        summary: "The absolute value of a number, or of a polynomial in the equations of `solve`. Like `floor` and `mod`, it also applies to each element of a list.",
        example: "abs([-3/2, 2])",
        run: |call| apply(call, Function::Abs),
    },
    Builtin {
        name: "sin",
        parameters: &[whole("angle")],
        options: &[],
        summary: "The sine of a sum of whole multiples of unknown angles, for the equations of `solve`. In an angle, `pi` is π. \
                  The sine of a multiple of π/12 is exact, and that of another number is rounded.",
        example: "sin(pi/3); solve(sin(2t) = cos(t), digits = 5)",
        run: |call| apply(call, Function::Sin),
    },
    Builtin {
        name: "cos",
        parameters: &[whole("angle")],
        options: &[],
        summary: "The cosine, like `sin`.",
        example: "cos(t + pi/2)",
        run: |call| apply(call, Function::Cos),
    },
    Builtin {
        name: "tan",
        parameters: &[whole("angle")],
        options: &[],
        summary: "The tangent, like `sin`. An equation with it excludes its poles.",
        example: "solve(tan(t) = 1, digits = 5)",
        run: |call| apply(call, Function::Tan),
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

fn apply(call: &mut Call, function: Function) -> Result<Value> {
    call.argument(0, |value| call.operators().apply(function, value))
}

/// The root of an exact number is never rounded.
fn square_root(call: &mut Call) -> Result<Value> {
    let operators = call.operators();
    let root = |calculator: &Calculator, only: &[Value], digits: &mut Option<usize>| {
        let (was_rounded, root) =
            (digits.is_some(), calculator.apply(Function::Sqrt, &only[0], digits)?);
        if digits.is_some() && !was_rounded {
            fail!(
                "this root is no sum of roots of rational numbers; give it a variable and an equation, or a field such as QQ(s | s^2 - 1 - sqrt(2))"
            );
        }
        Ok(root)
    };
    call.argument(0, |value| {
        operators.entrywise(value, &mut |entry| operators.calculate(&mut [entry].into_iter(), root))
    })
}

fn real<T>(found: Option<T>) -> Result<T> {
    found.ok_or_else(|| Error::new("expected a real number, but this one is complex"))
}

fn rational(value: &Value) -> Result<&BigRational> {
    match value.ring() {
        Some(ring) if !ring.field.domain.is_rationals() => {
            fail!("expected a rational number, but found something over {}", ring.field)
        }
        _ => value.as_rational().ok_or_else(|| value.mismatch("a rational number")),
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
