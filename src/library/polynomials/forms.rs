//! A polynomial in other forms: by powers of a variable, by weight, in symmetric functions.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::lcm;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Order, Poly};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, value, variables};
use crate::value::{CommonRing, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "coefficients",
        parameters: &[value("f"), variables("x").optional()],
        options: &[RING],
        summary: "The coefficients of the powers of x, from the constant term up. They may hold other variables.",
        example: "coefficients(y*x^2 + 3, x)",
        run: coefficients,
    },
    Builtin {
        name: "initial_form",
        parameters: &[value("f"), value("w")],
        options: &[RING],
        summary: "The sum of the terms of the highest weight, where w has a weight for each variable of the ring. Of an ideal, the ideal of the initial forms of all its members.",
        example: "initial_form(x^2 + x*y^2 + y^4 + y, [2, 1])",
        run: initial_form,
    },
    Builtin {
        name: "sturm",
        parameters: &[value("f")],
        options: &[RING],
        summary: "Sturm's sequence of a polynomial in one variable: f, its derivative, and each remainder with its sign changed. From a to b, it loses one change of sign for each real root.",
        example: "sturm(x^3 - 3x + 1)",
        run: |call| {
            let ring = call.ring()?;
            let f = call.nonzero(0, &ring)?;
            if f.is_constant() {
                return Ok(ring.values([f]));
            }
            let sequence =
                ring.algebra.sturm_sequence(&f, only_variable(call, &f, "")?, call.control())?;
            call.engine.assume_leading(&ring.field.domain, &sequence)?;
            let is_real = ring.field.is_real();
            if ring.field.domain.size().is_some()
                || (matches!(ring.field.domain, Domain::Extension(_)) && !is_real)
            {
                fail!(
                    "the elements of {} have no signs, so there is no Sturm sequence",
                    ring.field
                );
            }
            Ok(ring.values(sequence))
        },
    },
    Builtin {
        name: "symmetric",
        parameters: &[value("f"), variables("names")],
        options: &[RING],
        summary: "A symmetric polynomial written in the elementary symmetric polynomials, which get these names: the sum of the variables first, and their product last.",
        example: "symmetric(x^3 + y^3 + z^3, [e1, e2, e3])",
        run: symmetric,
    },
];

fn only_variable(call: &Call, f: &Poly<Domain>, advice: &str) -> Result<usize> {
    call.argument(0, |_| match f.support().exactly_one() {
        Ok(variable) => Ok(variable),
        Err(_) => fail!("expected a polynomial in one variable{advice}"),
    })
}

fn coefficients(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let named = (call.arguments.len() > 1).then(|| call.variable(1, &ring)).transpose()?;
    call.each(0, |value| {
        let f = ring.polynomial(value)?;
        let variable = match named {
            _ if f.is_zero() => return Ok(ring.values([])),
            Some(variable) => variable,
            None if f.is_constant() => return Ok(ring.values([f.into_owned()])),
            None => only_variable(call, &f, "; name the variable, or see `terms`")?,
        };
        call.engine.assume_degree(&ring.field.domain, &f, Some(variable))?;
        Ok(ring.values(ring.algebra.coefficients_in(&f, variable)?))
    })
}

fn initial_form(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let weights = call.argument(1, |value| weights(value, &ring))?;
    let common =
        weights.iter().fold(BigInt::from(1), |common, weight| lcm(&common, weight.denom()));
    let weights = weights.iter().map(|weight| (weight * &common).to_integer()).into_vec();
    let weight =
        |monomial: &Monomial| monomial.support().map(|v| &weights[v] * monomial[v]).sum::<BigInt>();
    let engine = call.engine;
    let form = |f: &Poly<Domain>| -> Result<Poly<Domain>> {
        let heaviest = f.terms().max_set_by_key(|(_, monomial)| weight(monomial));
        engine.assume_some_nonzero(&ring.field.domain, heaviest.iter().map(|&(c, _)| c))?;
        Ok(ring.algebra.collect(heaviest.into_iter().map(|(c, monomial)| (c.clone(), monomial))))
    };
    if !call.value(0).is_ideal() {
        return call.each(0, |value| Ok(ring.value(form(&*ring.polynomial(value)?)?)));
    }
    // The forms of a basis generate those of the ideal, if its order refines the weights.
    let small = weights.iter().map(|own| u32::try_from(own).ok().map(i64::from));
    let Some(small) = small.collect() else {
        fail!("the initial ideal needs small weights that are not negative")
    };
    let order = Order::Weighted(small, Box::new(ring.order().clone()));
    let basis = call.ideal(0, &ring)?.basis(&order, engine)?;
    let forms = basis.polynomials().iter().map(form).try_collect()?;
    call.basis_value(&ring, Arc::new(Ideal::new(ring.algebra.clone(), forms)))
}

fn weights(value: &Value, ring: &Ring) -> Result<Vec<BigRational>> {
    let weights: Option<Vec<_>> =
        value.to_list()?.iter().map(|weight| weight.as_rational().cloned()).collect();
    match weights.filter(|weights| weights.len() == ring.variables.len()) {
        Some(weights) => Ok(weights),
        None => fail!(
            "expected a number for each variable of {ring}; `vars = [...]` chooses the variables"
        ),
    }
}

fn symmetric(call: &mut Call) -> Result<Value> {
    let ring = CommonRing::extended(&call.ring()?, call.argument(1, Value::to_variables)?)?;
    let (f, names) = (call.polynomial(0, &ring)?, call.variables(1, &ring)?);
    if let Some(&name) = names.iter().find(|&&name| f.degree_in(name) > 0) {
        fail!(
            "{} occurs in the polynomial, so it cannot name a symmetric function",
            ring.variables[name]
        );
    }
    if f.is_constant() {
        return Ok(ring.value(f));
    }
    let mut variables =
        (0..ring.variables.len()).filter(|variable| !names.contains(variable)).into_vec();
    if variables.len() != names.len() {
        variables = f.support().into_vec();
    }
    let listed = variables.iter().map(|&variable| &ring.variables[variable]).join(", ");
    if variables.len() != names.len() {
        fail!(
            "expected a name for each of the variables {listed}, but found {}; others can be parameters, as in QQ(a)",
            names.len()
        );
    }
    if !ring.algebra.is_symmetric(&f, &variables) {
        fail!("this polynomial is not symmetric in {listed}");
    }
    Ok(ring.value(ring.algebra.in_elementary(&f, &variables, &names, call.control())?))
}
