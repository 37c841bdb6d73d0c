//! Components of positive dimension as records.

use std::sync::Arc;

use itertools::Itertools;

use super::Problem;
use super::formulas::tidied;
use crate::algebra::IntoVec;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::geometry::components::Part;
use crate::algebra::geometry::locus::{Family, Locus};
use crate::algebra::geometry::real::independent;
use crate::algebra::geometry::solve::Equations;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::error::Result;
use crate::eval::builtins::Call;
use crate::value::{CommonRing, Function, Layout, NamedIdeal, Ring, Value, exact_coordinate};

/// The components of equations in the variables of the problem's flat ring, and their families.
pub fn of(
    call: &mut Call,
    problem: &Problem,
    equations: &Equations,
    engine: &Engine,
) -> Result<(Locus, Vec<Value>)> {
    let locus = match call.narrator(&problem.flat) {
        Some(narrator) => Locus::of(&equations.ideal, engine, Some(&mut narrator.splitting())),
        None => Locus::of(&equations.ideal, engine, None),
    }?;
    let excluded = [problem.flat.algebra.sorted(&equations.denominator)];
    let families: Vec<_> = locus
        .primes()
        .0
        .iter()
        .map(|prime| record(call, problem, prime, &excluded, engine))
        .try_collect()?;
    call.narrator(&problem.flat).into_iter().for_each(|narrator| narrator.families(&families));
    Ok((locus, families))
}

/// The solutions on a prime at which none of `excluded` vanishes.
pub fn record(
    call: &Call,
    problem: &Problem,
    prime: &Part,
    excluded: &[Poly<Domain>],
    engine: &Engine,
) -> Result<Value> {
    let (flat, control) = (&problem.flat, &engine.control);
    let mut fields = vec![("dimension", Value::integer(prime.size.dimension))];
    if flat.variables == problem.ring.variables {
        let basis = prime.ideal().basis(problem.ring.order(), engine)?;
        let Family { free, point } = Family::of(prime, engine)?;
        fields.extend([
            ("equations", equations(call, &problem.ring, basis)?),
            ("free", problem.ring.variable_values(free)),
        ]);
        let coordinate = |x| Ok(exact_coordinate(tidied(call, flat.flat_value(x, control)?)?));
        let point = point
            .map(|point| point.into_iter().map(coordinate).collect::<Result<Vec<_>>>())
            .transpose()?;
        fields.extend(point.map(|point| ("point", flat.point_record(point))));
    } else {
        let shown = equations(call, flat, Arc::clone(&prime.basis))?;
        let free = independent(
            prime,
            &(problem.roots().end..flat.variables.len()).rev().into_vec(),
            engine,
        )?;
        let is_free = |&unknown: &usize| {
            let own = flat.position(&problem.ring.variables[unknown]);
            problem
                .turn_of(unknown)
                .into_iter()
                .flatten()
                .chain(own)
                .any(|position| free.contains(&position))
        };
        let domains = hidden_domains(problem, &shown);
        fields.extend([
            ("equations", shown),
            (
                "free",
                problem.ring.variable_values((0..problem.ring.variables.len()).filter(is_free)),
            ),
        ]);
        fields
            .extend((!domains.is_empty()).then(|| ("nonnegative", domains.into_iter().collect())));
    }
    let mut nonzero = Vec::new();
    for f in excluded {
        for (factor, _) in flat.algebra.factor(f, control)? {
            let zeros = Ideal::new(
                flat.algebra.clone(),
                [prime.polynomials(), std::slice::from_ref(&factor)].concat(),
            );
            if !nonzero.contains(&factor) && !zeros.any_basis(engine)?.is_unit() {
                nonzero.push(factor);
            }
        }
    }
    let nonzero: Vec<_> = nonzero
        .iter()
        .map(|f| flat.flat_polynomial(&flat.algebra.primitive(f), control))
        .try_collect()?;
    fields.extend((!nonzero.is_empty()).then(|| ("nonzero", nonzero.into_iter().collect())));
    Ok(Value::record(Layout::Family, fields))
}

/// The basis as it is. With functions, a list of those elements that do not hold by definition.
pub fn equations(call: &Call, ring: &Arc<Ring>, basis: Arc<Basis>) -> Result<Value> {
    let own = Ring::new(
        ring.field.clone(),
        ring.variables.clone(),
        basis.ring().order.clone(),
        ring.origin,
    )?;
    if !own.has_functions() {
        return Ok(Value::Ideal(NamedIdeal::from_basis(&own, basis)));
    }
    let mut shown = Vec::new();
    for g in basis.polynomials() {
        let value = own.flat_polynomial(&own.algebra.primitive(g), call.control())?;
        let value = tidied(call, call.calculator().without_squares(value)?)?;
        shown.extend(value.ring().is_some().then_some(value));
    }
    Ok(shown.into_iter().collect())
}

/// The arguments of the square roots that no longer occur, and still must not be negative.
fn hidden_domains(problem: &Problem, equations: &Value) -> Vec<Value> {
    let shown = CommonRing::of([equations]).functions();
    let hidden = problem
        .flat
        .variables
        .iter()
        .filter(|root| !shown.contains(root))
        .filter_map(|root| root.application());
    hidden.filter(|own| own.function == Function::Sqrt).map(|own| own.argument.clone()).into_vec()
}
