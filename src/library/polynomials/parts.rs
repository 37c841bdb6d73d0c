//! The parts of a polynomial, and small operations on one.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, value, variables};
use crate::library::call::reach::require_global_field;
use crate::value::{CommonRing, OriginKind, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "lm",
        parameters: &[value("f")],
        options: &[RING],
        summary: "The leading monomial; 0 for the zero polynomial. Like most functions here, it also applies to each element of a list.",
        example: "lm(4x*y^2 - 5x^2, lex)",
        run: |call| {
            if call.value(0).is_ideal() {
                return call.run_as("leading_ideal");
            }
            map(call, |ring, f| {
                f.monomials().next().map_or_else(|| ring.zero(), |monomial| ring.monomial(monomial))
            })
        },
    },
    Builtin {
        name: "lc",
        parameters: &[value("f")],
        options: &[RING],
        summary: "The leading coefficient.",
        example: "lc(4x*y^2 - 5x^2)",
        run: |call| {
            map(call, |ring, f| {
                f.coefficients().first().map_or_else(|| ring.zero(), |c| ring.constant(c.clone()))
            })
        },
    },
    Builtin {
        name: "lt",
        parameters: &[value("f")],
        options: &[RING],
        summary: "The leading term. Of an ideal or a basis, `lt` and `lm` are `leading_ideal`.",
        example: "lt(4x*y^2 - 5x^2, lex)",
        run: |call| {
            if call.value(0).is_ideal() {
                return call.run_as("leading_ideal");
            }
            map(call, |ring, f| terms(f).next().unwrap_or_else(|| ring.zero()))
        },
    },
    Builtin {
        name: "multidegree",
        parameters: &[value("f")],
        options: &[RING],
        summary: "The exponents of the leading monomial, one for each variable of the ring.",
        example: "multidegree(4x*y^2 - 5x^2)",
        run: |call| {
            let ring = call.ring()?;
            call.keep_whole();
            call.each(0, |value| {
                let f = ring.polynomial(value)?;
                let Some(monomial) = f.monomials().next() else {
                    fail!("the zero polynomial has no multidegree")
                };
                call.engine.assume_leading(&ring.field.domain, [&*f])?;
                Ok(monomial.exponents().iter().copied().map(Value::integer).collect())
            })
        },
    },
    Builtin {
        name: "terms",
        parameters: &[value("f")],
        options: &[RING],
        summary: "The terms, descending.",
        example: "terms((x + 1)^2)",
        run: |call| {
            let ring = call.ring()?;
            call.each(0, |value| {
                let f = ring.polynomial(value)?;
                call.engine.assume_nonzero(&ring.field.domain, f.coefficients())?;
                Ok(ring.values(terms(&f)))
            })
        },
    },
    Builtin {
        name: "monic",
        parameters: &[value("f").keeping_domain()],
        options: &[RING],
        summary: "The polynomial divided by its leading coefficient.",
        example: "monic(3x - 1)",
        run: |call| map(call, PolyRing::monic),
    },
    Builtin {
        name: "primitive",
        parameters: &[value("f").keeping_domain()],
        options: &[RING],
        summary: "The multiple with coprime integer coefficients, the leading one positive. Parameters are cleared from denominators too; over other fields it is `monic`.",
        example: "primitive([x/2 - 1/3, 4x + 6y])",
        run: |call| map(call, PolyRing::primitive),
    },
    Builtin {
        name: "variables",
        parameters: &[value("f")],
        options: &[RING],
        summary: "The variables that occur in a polynomial, or anywhere in a list, from the largest.",
        example: "variables([z^2, x*z])",
        run: occurring_variables,
    },
    Builtin {
        name: "degree",
        parameters: &[value("f"), value("x").optional()],
        options: &[RING, ENGINE],
        summary: "The total degree of a polynomial, or its degree in x; -1 for zero. Of a list or an ideal, the degree of its variety.",
        example: "degree(x^2*y + y^2); degree(x^2*y + y^2, x); degree([y - x^2, z - x^3])",
        run: degree,
    },
    Builtin {
        name: "coeff",
        parameters: &[value("f"), value("monomial")],
        options: &[RING],
        summary: "The coefficient of exactly this monomial.",
        example: "coeff((x + y)^4, x^2*y^2)",
        run: coefficient,
    },
    Builtin {
        name: "diff",
        parameters: &[value("f").keeping_domain(), variables("x"), value("n").optional()],
        options: &[RING],
        summary: "The partial derivative of a polynomial or a rational function, perhaps with roots and sines in it, taken n times.",
        example: "diff(x^3*y, x); diff(1/x, x, 2); diff(sin(2t), t)",
        run: derivative,
    },
    Builtin {
        name: "homogenize",
        parameters: &[value("f"), variables("h")],
        options: &[RING, ENGINE],
        summary: "The polynomial made homogeneous by a new variable. Of an ideal, the basis of its homogenisation.",
        example: "homogenize(x^3 - y + 1, z)",
        run: homogenize,
    },
    Builtin {
        name: "numerator",
        parameters: &[value("f")],
        options: &[],
        summary: "The numerator of a fraction or a rational function, as it is printed.",
        example: "numerator(1/x + 1/(2y))",
        run: |call| call.each(0, |value| Ok(parts(call, value)?.0)),
    },
    Builtin {
        name: "denominator",
        parameters: &[value("f")],
        options: &[],
        summary: "The denominator of a fraction or a rational function; 1 for a polynomial.",
        example: "denominator(1/x + 1/(2y))",
        run: |call| call.each(0, |value| Ok(parts(call, value)?.1)),
    },
];

/// Applies a function that depends on the leading term.
fn map(
    call: &mut Call,
    image: impl Fn(&PolyRing<Domain>, &Poly<Domain>) -> Poly<Domain>,
) -> Result<Value> {
    let ring = call.ring()?;
    call.each(0, |value| {
        let f = ring.polynomial(value)?;
        call.engine.assume_leading(&ring.field.domain, [&*f])?;
        Ok(ring.value(image(&ring.algebra, &f)))
    })
}

fn terms(f: &Poly<Domain>) -> impl Iterator<Item = Poly<Domain>> {
    f.terms().map(|(coefficient, monomial)| Polynomial::term(coefficient.clone(), monomial))
}

fn parts(call: &Call, value: &Value) -> Result<(Value, Value)> {
    match value {
        Value::Number(number) => {
            let (numerator, denominator) = number.rational().into_raw();
            Ok((Value::integer(numerator), Value::integer(denominator)))
        }
        Value::Polynomial(_) => Ok((value.clone(), Value::integer(1))),
        Value::Fraction(function) => {
            let (numerator, denominator) = function.ring.algebra.cleared(&function.fraction);
            let ring = &function.ring;
            call.calculator().in_ring(ring, |engine| {
                Ok(engine.assume_coprime(&ring.algebra, &numerator, &denominator)?)
            })?;
            Ok((function.ring.value(numerator), function.ring.value(denominator)))
        }
        _ => Err(value.mismatch("a number, a polynomial or a rational function")),
    }
}

fn occurring_variables(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let mut occurs = vec![false; ring.variables.len()];
    call.each(0, |value| {
        let fraction = ring.fraction(value, call.control())?;
        for part in [&fraction.numerator, &fraction.denominator] {
            for position in part.support() {
                occurs[position] = true;
                let terms = part.terms().filter(|(_, monomial)| monomial[position] > 0);
                call.engine.assume_some_nonzero(&ring.field.domain, terms.map(|(c, _)| c))?;
            }
        }
        call.engine.assume_coprime(&ring.algebra, &fraction.denominator, &fraction.numerator)?;
        Ok(Value::Nothing)
    })?;
    Ok(ring.variable_values((0..occurs.len()).filter(|&position| occurs[position])))
}

fn degree(call: &mut Call) -> Result<Value> {
    call.keep_whole();
    let ring = call.ring()?;
    if call.arguments.len() == 1 && matches!(call.value(0), Value::List(_) | Value::Ideal(_)) {
        require_global_field("degree", &ring)?;
        let size = call.ideal(0, &ring)?.graded_basis(call.engine)?.size(call.control())?;
        return Ok(Value::integer(size.map(|size| size.degree).unwrap_or_default()));
    }
    let variable = (call.arguments.len() > 1).then(|| call.variable(1, &ring)).transpose()?;
    call.each(0, |value| {
        let f = ring.polynomial(value)?;
        call.engine.assume_degree(&ring.field.domain, &f, variable)?;
        let degree = variable.map_or_else(|| f.degree(), |variable| f.degree_in(variable).into());
        Ok(if f.is_zero() { Value::integer(-1) } else { Value::integer(degree) })
    })
}

fn coefficient(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let wanted = call.argument(1, |value| ring.monomial(value))?;
    let is_late =
        |v: usize| ring.variables[v].name().starts_with(['t', 'u', 'v', 'w', 'x', 'y', 'z']);
    let is_like_parameter = |v: usize| !is_late(v) && wanted.support().all(is_late);
    let mut is_partial = false;
    let coefficients = call.each(0, |value| {
        let f = ring.polynomial(value)?;
        let found = f.terms().find(|&(_, monomial)| *monomial == *wanted);
        let is_doubtful = |v: usize| wanted[v] == 0 && (found.is_none() || is_like_parameter(v));
        is_partial |= f.monomials().any(|monomial| {
            !wanted.is_one()
                && wanted.support().all(|v| monomial[v] == wanted[v])
                && monomial.support().any(is_doubtful)
        });
        Ok(ring.constant_value(
            found.map_or_else(|| ring.algebra.field.zero(), |(coefficient, _)| coefficient.clone()),
        ))
    })?;
    // Once the variables are listed, or the monomial is one of many, it is plain that all count.
    let is_listed = ring.origin.kind != OriginKind::Open || !call.choices.is_empty();
    if is_partial && call.arguments[1].is_literal && !is_listed {
        fail!(
            "some terms have this monomial times other variables: `coefficients(f, x)` counts them, and with `vars = [{}]` they are left out",
            ring.variables.iter().join(", ")
        );
    }
    Ok(coefficients)
}

fn derivative(call: &mut Call) -> Result<Value> {
    let times = (call.arguments.len() > 2)
        .then(|| call.argument(2, |n| n.to_small::<u64>("a number of times")));
    let (times, control) = (times.transpose()?.unwrap_or(1), call.control());
    if call.needs_chain_rule() {
        let [letter] = &call.letters(Some(1))?[..] else { fail!("expected one variable") };
        let step = |f: Value, _| {
            control
                .check()
                .map_err(Into::into)
                .and_then(|()| call.calculator().derivative(&f, letter))
        };
        return call.each(0, |value| (0..times).try_fold(value.clone(), step));
    }
    let ring = call.ring()?;
    let (algebra, variable) = (&ring.algebra, call.variable(1, &ring)?);
    call.each(0, |value| {
        let mut fraction = ring.fraction(value, control)?;
        for _ in 0..times {
            control.check()?;
            if fraction.numerator.is_zero() {
                break;
            }
            fraction = algebra.fraction_derivative(&fraction, variable, control)?;
        }
        Ok(ring.fraction_value(fraction))
    })
}

fn homogenize(call: &mut Call) -> Result<Value> {
    let base = call.ring()?;
    let ring = CommonRing::extended(&base, call.argument(1, Value::to_variables)?)?;
    let position = call.variable(1, &ring)?;
    if call.value(0).is_ideal() {
        return homogenized_ideal(call, &ring, position);
    }
    call.each(0, |value| {
        Ok(ring.value(homogenized(call, &ring, &*ring.polynomial(value)?, position)?))
    })
}

fn homogenized(
    call: &Call,
    ring: &Ring,
    f: &Poly<Domain>,
    position: usize,
) -> Result<Poly<Domain>> {
    if f.degree_in(position) > 0 {
        fail!("expected a new variable, but {} occurs in the polynomial", ring.variables[position]);
    }
    call.engine.assume_degree(&ring.field.domain, f, None)?;
    Ok(ring.algebra.homogenize_by(f, position)?)
}

/// That of the first argument. Generators do not suffice, but a basis in a graded order does.
pub fn homogenized_ideal(call: &mut Call, ring: &Arc<Ring>, position: usize) -> Result<Value> {
    let graded = call.ideal(0, ring)?.graded_basis(call.engine)?;
    let generators = graded.polynomials().iter().map(|g| homogenized(call, ring, g, position));
    let ideal = ring.generated(generators.all_ok()?);
    call.basis_value(ring, Arc::new(ideal))
}
