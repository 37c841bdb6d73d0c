//! A polynomial in other forms: by powers of a variable, by weight, in symmetric functions.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::lcm;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{
    Exponent, MAX_EXPONENT, Monomial, MonomialBuf, Order, Poly,
};
use crate::algebra::{self, IntoVec, Ordered};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, value, variables};
use crate::library::language::lists::check_length;
use crate::value::{CommonRing, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "coefficients",
        parameters: &[value("f"), variables("x").optional()],
        options: &[RING],
        summary: "The coefficients of the powers of x, from the constant term up. They may hold other variables. For a list of variables, the pairs `[monomial, coefficient]` that occur, ascending.",
        example: "coefficients(y*x^2 + 3, x); coefficients(a*x^2 + b*x*y + c*x*y, [x, y])",
        run: coefficients,
    },
    Builtin {
        name: "monomials",
        parameters: &[variables("variables"), value("d")],
        options: &[RING],
        summary: "The monomials of degree d in these variables, ascending. With a range, those of all its degrees.",
        example: "monomials([x, y], 2); monomials([x, y], 0..2)",
        run: |call| {
            let (ring, degree) = (call.ring()?, |own: &Value| own.to_small("a degree"));
            let degrees = call.argument(1, |own| own.to_items().iter().map(degree).all_ok())?;
            let monomials = monomials_of_degrees(call, &ring, degrees.into_iter().distinct())?;
            Ok(ring.monomial_values(&monomials))
        },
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

/// Those in the variables of the first argument, ascending.
pub fn monomials_of_degrees(
    call: &Call,
    ring: &Ring,
    degrees: impl Iterator<Item = Exponent>,
) -> Result<Vec<MonomialBuf>> {
    let (positions, mut all) = (call.variables(0, ring)?, Vec::new());
    for degree in degrees {
        call.control().check()?;
        let mut monomial = MonomialBuf::one(ring.variables.len());
        let Some((&first, others)) = positions.split_first() else {
            all.extend((degree == 0).then_some(monomial));
            continue;
        };
        let count: f64 =
            (1..positions.len()).map(|k| (f64::from(degree) + k as f64) / k as f64).product();
        check_length(all.len() as f64 + count)?;
        call.control().reserve(count as u64 * size_of_val(monomial.exponents()) as u64)?;
        if degree > MAX_EXPONENT {
            return Err(algebra::Error::ExponentOverflow.into());
        }
        // Like an odometer: the first exponent that is not zero passes one on, and the rest back to the start.
        monomial[first] = degree;
        loop {
            call.control().check()?;
            all.push(monomial.clone());
            let Some((&from, &to)) = positions.iter().zip(others).find(|own| monomial[*own.0] > 0)
            else {
                break;
            };
            monomial[first] = std::mem::take(&mut monomial[from]) - 1;
            monomial[to] += 1;
        }
    }
    let descending = ring.order().descending(all.len(), |index| &all[index]);
    Ok(descending.into_iter().rev().map(|index| all[index].clone()).into_vec())
}

/// The pairs for several variables.
fn by_monomials(call: &Call, ring: &Arc<Ring>) -> Result<Value> {
    let mut is_named = vec![false; ring.variables.len()];
    call.variables(1, ring)?.into_iter().for_each(|position| is_named[position] = true);
    let is_other = is_named.iter().map(|own| !own).into_vec();
    call.each(0, |value| {
        let pairs = ring.algebra.coefficients_over(&*ring.polynomial(value)?, &is_other);
        for (_, c) in &pairs {
            call.engine.assume_some_nonzero(&ring.field.domain, c.coefficients())?;
        }
        let pairs = pairs.into_iter().ordered_by(|a, b| ring.order().compare(&a.0, &b.0));
        Ok(pairs.map(|(monomial, c)| ring.values([ring.algebra.monomial(&monomial), c])).collect())
    })
}

fn coefficients(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    if call.arguments.get(1).is_some_and(|own| own.is_list) {
        return by_monomials(call, &ring);
    }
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
        check_length(f.degree_in(variable).into())?;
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
        value.to_list()?.iter().map(|weight| weight.to_rational()).collect();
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
    let control = call.control();
    let lex = Ring::new(ring.field.clone(), ring.variables.clone(), Order::LEX, ring.origin)?;
    call.tell(&lex, |narrator| narrator.symmetric(&f, &variables, &names, control))?;
    Ok(ring.value(ring.algebra.in_elementary(&f, &variables, &names, control, &mut |_| {})?))
}
