//! Whole numbers and the elements of finite fields, as number theory takes them.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::{self, long, prime_factors};
use crate::algebra::polynomials::domain::{Domain, Logarithms, Scalar};
use crate::algebra::polynomials::poly::{MAX_EXPONENT, MonomialBuf, Order};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, value};
use crate::value::{Coordinate, Factors, NamedField, Origin, OriginKind, Record, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "discrete_log",
        parameters: &[value("a"), value("w")],
        options: &[RING],
        summary: "The least k for which `w^k` is a, in a finite field.",
        example: "discrete_log(9, 2, GF(11))",
        run: |call| {
            let ring = call.ring()?;
            let (element, base) = (
                call.argument(0, |own| ring.scalar(own))?,
                call.argument(1, |own| ring.scalar(own))?,
            );
            let logarithm = logarithms(call, &ring.field, base)?.of(&element, call.control())?;
            logarithm.map(Value::integer).ok_or_else(|| {
                Error::new("this is no power of the base").at(call.arguments[0].span)
            })
        },
    },
    Builtin {
        name: "as_powers",
        parameters: &[value("value")],
        options: &[RING],
        summary: "The value with each element of a finite field written as a power of its generator; also inside a polynomial, a list or a record.",
        example: "as_powers(factor(x^3 + x + 1, GF(8, w)).factors)",
        run: |call| call.argument(0, |value| as_powers(call, value)),
    },
];

/// The first argument, if it is a plain whole number and no field is given.
pub fn plain_integer(call: &Call) -> Option<BigInt> {
    call.value(0).to_integer().ok().filter(|_| call.choices.is_empty() && !call.is_rounded())
}

pub fn is_prime(call: &Call, n: BigInt) -> Result<Value> {
    let test = move || BigUint::try_from(n).is_ok_and(|n| integer::is_prime(&n));
    Ok(call.control().wait_for(test)?.into())
}

pub fn factors(call: &Call, n: &BigInt) -> Result<Value> {
    let primes = if *n == BigInt::ZERO {
        Default::default()
    } else {
        prime_factors(n.magnitude(), call.control())?
    };
    let factors =
        primes.into_iter().map(|(prime, power)| (Value::integer(prime), power.into())).into_vec();
    Ok(Record::Factors(Factors { unit: Value::integer(n.signum()), factors }).into())
}

/// From 0 up to below the modulus.
pub fn inverse(a: &BigInt, modulus: &BigInt) -> Result<BigInt> {
    if *modulus == BigInt::ZERO {
        fail!("division by zero");
    }
    let residue = long::floored(a, &modulus.abs()).1;
    integer::inverse(residue.magnitude(), modulus.magnitude()).map(BigInt::from).ok_or_else(|| {
        Error::new(format!(
            "{a} has no inverse modulo {modulus}, since both are multiples of {}",
            integer::gcd(a, modulus)
        ))
    })
}

/// Over the prime field, in the variable that the second argument names.
pub fn minimal_polynomial(call: &Call) -> Result<Value> {
    let (number, control) = (call.value(0), call.control());
    let letter = call.argument(1, |own| own.to_variable().map(|own| vec![own]).or_else(|_| match own {
        Value::Variables(only) => Ok(only.to_vec()),
        _ => fail!("expected the variable of the minimal polynomial, as in minpoly(sqrt(2), t) or minpoly(f, I, t)"),
    }))?;
    if call.is_rounded() {
        fail!(
            "a rounded number has no minimal polynomial; take the exact one, such as a coordinate without its `.re`"
        );
    }
    let (field, coefficients) = match number.as_irrational() {
        Some(_) => {
            let minimal =
                call.argument(0, |own| Ok(own.expression(control)?.minimal(control)?))?;
            (
                NamedField::rationals(),
                minimal.iter().map(|c| Domain::Rationals.integer(c)).into_vec(),
            )
        }
        None => {
            let ring = call.ring_of_first(1)?;
            let own = call.argument(0, |own| ring.scalar(own))?;
            let mut foot = &ring.field;
            while let Some(tower) = foot.tower().filter(|_| !foot.domain.has_parameters()) {
                foot = &tower.base;
            }
            let foot =
                if foot.square_roots().is_some() { NamedField::rationals() } else { foot.clone() };
            (foot, ring.field.domain.minimal_polynomial_of(&own, control)?)
        }
    };
    let line = Ring::new(field, letter, Order::GREVLEX, call.in_force().origin.chosen())?;
    let minimal = UnivariateRing::new(&line.field.domain, control).polynomial(coefficients);
    Ok(line.value(line.algebra.monic(&minimal.to_sparse(&line.algebra, 0))))
}

fn logarithms<'a>(call: &Call, field: &'a NamedField, base: Scalar) -> Result<Logarithms<'a>> {
    if field.domain.size().is_none() {
        fail!("this needs a finite field, and not {field}; give one, as in GF(11) or GF(16, w)");
    } else if field.domain.is_zero(&base) {
        fail!("zero is no base of logarithms");
    }
    Ok(Logarithms::new(&field.domain, base, call.control())?)
}

/// The generator becomes a variable, which is the same element again wherever it meets its field.
fn as_powers(call: &Call, value: &Value) -> Result<Value> {
    let ring = match (value, value.as_coordinate()) {
        (_, Some(Coordinate::Residue(own))) => {
            return Ok(Coordinate::Residue(as_powers(call, own)?).into());
        }
        (Value::Record(own), None) => {
            return own.with_images(&mut |part| as_powers(call, part)).map(Value::from);
        }
        (Value::List(_) | Value::Ideal(_), _) => {
            return value.to_items().try_mapped(&mut |own| as_powers(call, own));
        }
        (Value::Polynomial(own), _) => {
            call.choices.field.clone().map_or(Arc::clone(&own.ring), |field| own.ring.over(field))
        }
        _ => return Ok(value.clone()),
    };
    let Some(tower) = ring.field.tower().filter(|_| ring.field.domain.size().is_some()) else {
        fail!(
            "expected something over a finite field with a generator, such as GF(16, w), and not over {}",
            ring.field
        );
    };
    let logarithms = logarithms(call, &ring.field, ring.field.domain.symbols().remove(0))?;
    let mut rows =
        Order::two_blocks((ring.variables.len(), ring.order().clone()), (1, Order::GREVLEX))
            .rows(ring.variables.len() + 1);
    rows.iter_mut().for_each(|row| row.rotate_right(1));
    let origin = Origin { kind: OriginKind::Open, ..call.in_force().origin };
    let shown = Ring::new(
        tower.base.clone(),
        [&tower.symbols[..], &ring.variables].concat(),
        Order::Matrix(rows),
        origin,
    )?;
    let (f, mut terms) = (ring.polynomial(value)?, Vec::new());
    for (c, monomial) in f.terms() {
        let Some(power) = logarithms.of(c, call.control())? else {
            fail!(
                "a coefficient is no power of {}, which does not generate all units of {}",
                tower.symbols[0],
                ring.field
            );
        };
        let Ok(power @ ..=MAX_EXPONENT) = power.try_into() else {
            fail!("a power of the generator is too high to be written; `discrete_log` gives it")
        };
        terms.push((
            shown.algebra.field.one(),
            [power]
                .into_iter()
                .chain(monomial.exponents().iter().copied())
                .collect::<MonomialBuf>(),
        ));
    }
    Ok(shown.value(shown.algebra.collect(terms)))
}
