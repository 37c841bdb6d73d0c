//! The names of functions and constants, which spell out what is inside them.

use itertools::Itertools;
use num_traits::One;

use super::{Function, Ring, Value, Variable};
use crate::algebra::IntoVec;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::error::{Result, fail};

/// The name of a function holds those of all functions in it.
const MAX_NAME_LENGTH: usize = 100_000;

type Naming<'a> = &'a dyn Fn(&Variable) -> String;

pub fn call_name(function: Function, argument: &Value) -> Result<String> {
    let name = function.of(&label(argument, &|own| own.name().to_owned()));
    if name.len() > MAX_NAME_LENGTH {
        fail!(
            "the argument of `{}` is too long: the limit is {MAX_NAME_LENGTH} characters",
            function.name()
        );
    }
    Ok(name)
}

/// Requires a value in its own ring.
pub fn label(argument: &Value, name: Naming) -> String {
    match argument {
        Value::Polynomial(own) => sum_label(&own.ring, &own.polynomial, name),
        Value::Fraction(own) => {
            let (numerator, denominator) = own.ring.algebra.cleared(&own.fraction);
            let bracketed = |text: String| match text.contains([' ', '*']) {
                true => format!("({text})"),
                false => text,
            };
            [numerator, denominator]
                .iter()
                .map(|f| bracketed(sum_label(&own.ring, f, name)))
                .join("/")
        }
        _ => argument.as_rational().map(|own| own.to_string()).unwrap_or_default(),
    }
}

fn sum_label(ring: &Ring, f: &Poly<Domain>, name: Naming) -> String {
    let mut terms = Vec::new();
    for (c, monomial) in f.terms() {
        let powers = monomial.support().map(|position| match monomial[position] {
            1 => name(&ring.variables[position]),
            exponent => format!("{}^{exponent}", name(&ring.variables[position])),
        });
        let powers = powers.into_vec();
        let multiples = match ring.field.square_roots() {
            Some(roots) => roots.sum(c).terms().to_vec(),
            None => vec![(c.rational(), One::one())],
        };
        for (number, radicand) in multiples {
            let root = (!radicand.is_one()).then(|| format!("sqrt({radicand})"));
            let term = [number.to_string()].iter().chain(&root).chain(&powers).join("*");
            terms.push(match (term.strip_prefix("1*"), term.strip_prefix("-1*")) {
                (Some(rest), _) => rest.to_owned(),
                (_, Some(rest)) => format!("-{rest}"),
                _ => term,
            });
        }
    }
    terms.join(" + ").replace(" + -", " - ")
}
