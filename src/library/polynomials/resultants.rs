//! Common divisors and resultants.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, CERTIFY, Keyword, RING, value, variables};
use crate::value::{Ring, Value};

const DEGREES: &[Keyword] = &[Keyword::value("degrees")];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "gcd",
        parameters: &[value("f"), value("g").repeated()],
        options: &[RING, CERTIFY],
        summary: "The monic greatest common divisor of polynomials, or lists of them. Of plain integers, the usual one.",
        example: "gcd(x^2 - y^2, 2x^2 + 2x*y); gcd(12, 18)",
        run: |call| {
            call.check_exact()?;
            if let Some(integers) = integers(call) {
                let ring = call.ring()?;
                call.narrator(&ring)
                    .into_iter()
                    .try_for_each(|narrator| narrator.euclid_on_integers(&integers))?;
                return Ok(Value::integer(
                    integers.iter().fold(BigInt::ZERO, |common, n| integer::gcd(&common, n)),
                ));
            }
            let (ring, polynomials) = call.all_polynomials()?;
            let control = call.control();
            let gcd = ring.algebra.gcd_of(&polynomials, control)?;
            call.narrator(&ring)
                .into_iter()
                .try_for_each(|narrator| narrator.euclid(&polynomials, control))?;
            assume_divisors(call, &ring, &polynomials, |_, _, gcd| Ok(gcd))?;
            Ok(with_content(&ring, gcd, &polynomials, integer::gcd))
        },
    },
    Builtin {
        name: "lcm",
        parameters: &[value("f"), value("g").repeated()],
        options: &[RING, CERTIFY],
        summary: "The monic least common multiple; of plain integers, the usual one.",
        example: "lcm(x^2 - y^2, 2x^2 + 2x*y)",
        run: |call| {
            call.check_exact()?;
            if let Some(integers) = integers(call) {
                let lcm = |common: BigInt, n: &BigInt| {
                    if *n == BigInt::ZERO {
                        n.clone()
                    } else {
                        integer::lcm(&common, n).magnitude().clone().into()
                    }
                };
                return Ok(Value::integer(integers.iter().fold(BigInt::from(1), lcm)));
            }
            let (ring, polynomials) = call.all_polynomials()?;
            assume_divisors(call, &ring, &polynomials, |f, g, gcd| {
                let control = call.control();
                ring.algebra.mul(&ring.algebra.divide_exactly(f, &gcd, control)?, g, control)
            })?;
            let lcm = polynomials.iter().try_fold(ring.algebra.one(), |common, f| {
                ring.algebra.lcm(&common, f, call.control())
            })?;
            Ok(with_content(&ring, lcm, &polynomials, integer::lcm))
        },
    },
    Builtin {
        name: "sylvester",
        parameters: &[value("f"), value("g"), variables("x")],
        options: &[DEGREES, RING],
        summary: "Sylvester's matrix: the shifted coefficients of f in x, and then those of g, as rows. `degrees = [m, n]` treats them as of these degrees, with leading zeros.",
        example: "sylvester(x^2 + b*x + c, 2x + b, x)",
        run: |call| {
            let ring = call.ring()?;
            Ok(sylvester(call, &ring)?.into_iter().map(|row| ring.values(row)).collect())
        },
    },
    Builtin {
        name: "resultant",
        parameters: &[value("f"), value("g"), variables("x")],
        options: &[DEGREES, RING],
        summary: "The determinant of Sylvester's matrix, which is zero where f and g have a common root in x; 0 if f or g is.",
        example: "resultant(x - t^2, y - t^3, t)",
        run: |call| {
            let (ring, control) = (call.ring()?, call.control());
            let pair = [&call.polynomial(0, &ring)?, &call.polynomial(1, &ring)?];
            let (variable, formal) = (call.variable(2, &ring)?, formal_degrees(call, &ring)?);
            let resultant = match formal {
                Some(_) => ring.algebra.determinant(&sylvester(call, &ring)?, control)?,
                None => ring.algebra.resultant(
                    pair[0],
                    pair[1],
                    main_variable(call, &ring, &pair)?,
                    control,
                )?,
            };
            let degrees = formal.unwrap_or(pair.map(|f| f.degree_in(variable)));
            call.tell(&ring, |narrator| {
                narrator.resultant(pair, degrees, variable, &resultant, control)
            })?;
            Ok(ring.value(resultant))
        },
    },
    Builtin {
        name: "discriminant",
        parameters: &[value("f"), variables("x")],
        options: &[RING],
        summary: "The discriminant in x, which vanishes where f has a repeated root.",
        example: "discriminant(x^3 + p*x + q, x)",
        run: |call| {
            let ring = call.ring()?;
            let f = call.polynomial(0, &ring)?;
            let variable = main_variable(call, &ring, &[&f])?;
            if f.degree_in(variable) == 0 {
                fail!("expected a polynomial in which {} occurs", ring.variables[variable]);
            }
            Ok(ring.value(ring.algebra.discriminant(&f, variable, call.control())?))
        },
    },
    Builtin {
        name: "bezout",
        parameters: &[value("f"), value("g"), variables("x")],
        options: &[RING],
        summary: "`[v, w]` with `f*v + g*w` the resultant, and of lower degrees in x than g and f.",
        example: "bezout(x^2 + 1, x - 2, x)",
        run: |call| {
            let ring = call.ring()?;
            let (f, g) = (call.polynomial(0, &ring)?, call.polynomial(1, &ring)?);
            let variable = main_variable(call, &ring, &[&f, &g])?;
            if f.degree_in(variable) == 0 && g.degree_in(variable) == 0 {
                fail!(
                    "expected {} to occur in one of the two polynomials",
                    ring.variables[variable]
                );
            }
            let control = call.control();
            let cofactors = ring.algebra.bezout(&f, &g, variable, control)?;
            call.tell(&ring, |narrator| narrator.bezout([&f, &g], variable, &cofactors, control))?;
            Ok(ring.values(cofactors))
        },
    },
];

/// Over the integers, the gcd or lcm over QQ gets that of the contents.
fn with_content(
    ring: &Arc<Ring>,
    common: Poly<Domain>,
    polynomials: &[Poly<Domain>],
    combine: fn(&BigInt, &BigInt) -> BigInt,
) -> Value {
    let algebra = &ring.algebra;
    let contents = polynomials
        .iter()
        .filter(|f| algebra.is_integral && !f.is_zero())
        .map(|f| algebra.split_content(f).0.rational().numer().abs());
    ring.value(match contents.reduce(|a, b| combine(&a, &b)) {
        Some(content) => {
            algebra.scale(&algebra.primitive(&common), &algebra.field.integer(&content))
        }
        None => common,
    })
}

/// The option `degrees`.
fn formal_degrees(call: &Call, ring: &Ring) -> Result<Option<[u32; 2]>> {
    let variable = call.variable(2, ring)?;
    let own = [call.polynomial(0, ring)?, call.polynomial(1, ring)?].map(|f| f.degree_in(variable));
    call.option("degrees", |value| {
        let degrees: Vec<u32> =
            value.to_list()?.iter().map(|degree| degree.to_small("a degree")).try_collect()?;
        match degrees[..] {
            [m, n] if m >= own[0] && n >= own[1] => Ok([m, n]),
            _ => fail!("expected two degrees, of at least {} and {}", own[0], own[1]),
        }
    })
}

fn sylvester(call: &Call, ring: &Ring) -> Result<Vec<Vec<Poly<Domain>>>> {
    let pair = [call.polynomial(0, ring)?, call.polynomial(1, ring)?];
    let (variable, formal) = (call.variable(2, ring)?, formal_degrees(call, ring)?);
    let own = pair.each_ref().map(|f| f.degree_in(variable));
    if formal.is_none() {
        main_variable(call, ring, &[&call.nonzero(0, ring)?, &call.nonzero(1, ring)?])?;
    }
    Ok(ring.algebra.sylvester(pair.each_ref(), formal.unwrap_or(own), variable)?)
}

/// The variable that follows these arguments. The result depends on their degrees in it.
pub(super) fn main_variable(
    call: &Call,
    ring: &Ring,
    polynomials: &[&Poly<Domain>],
) -> Result<usize> {
    let variable = call.variable(polynomials.len(), ring)?;
    for f in polynomials {
        call.engine.assume_degree(&ring.field.domain, f, Some(variable))?;
    }
    Ok(variable)
}

/// Assumes that each polynomial keeps its gcd with what those before it come to. `combine` makes
/// the next of those from the last, the polynomial and their gcd.
fn assume_divisors(
    call: &Call,
    ring: &Ring,
    polynomials: &[Poly<Domain>],
    combine: impl Fn(&Poly<Domain>, &Poly<Domain>, Poly<Domain>) -> algebra::Result<Poly<Domain>>,
) -> Result<()> {
    let (algebra, engine, control) = (&ring.algebra, call.engine, call.control());
    let mut polynomials = polynomials.iter().filter(|f| !f.is_zero());
    let Some(mut common) = polynomials.next().filter(|_| algebra.field.has_parameters()).cloned()
    else {
        return Ok(());
    };
    for f in polynomials {
        let gcd = algebra.primitive(&algebra.gcd(&common, f, control)?);
        let [left, right] = [&common, f].map(|f| algebra.divide_exactly(f, &gcd, control));
        engine.assume_coprime(algebra, &left?, &right?)?;
        common = combine(&common, f, gcd)?;
    }
    Ok(engine.assume_leading(&algebra.field, [&common])?)
}

/// The arguments, if all are plain integers and no field but QQ is in play.
pub(super) fn integers(call: &Call) -> Option<Vec<BigInt>> {
    call.ring().ok().filter(|ring| ring.field.domain.is_rationals())?;
    call.arguments
        .iter()
        .flat_map(|argument| argument.value.to_items().to_vec())
        .map(|item| item.to_integer().ok())
        .collect()
}
