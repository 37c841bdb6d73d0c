//! Components of positive dimension as records.

use std::sync::Arc;

use itertools::Itertools;

use super::problem::Problem;
use crate::algebra::IntoVec;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::geometry::components::Part;
use crate::algebra::geometry::locus::{self, Locus};
use crate::algebra::geometry::real::independent;
use crate::algebra::geometry::solve::Equations;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::error::{AllOk, Result};
use crate::library::call::Call;
use crate::value::{
    CommonRing, Coordinate, Family, NamedIdeal, Point, Provisos, Record, Ring, Value,
};

/// The components of equations in the variables of the problem's flat ring, and their families.
pub fn of(
    call: &mut Call,
    problem: &Problem,
    equations: &Equations,
    engine: &Engine,
) -> Result<(Locus, Vec<Record>)> {
    let locus = Locus::of(&equations.ideal, engine)?;
    if let Some(narrator) = call.narrator(&problem.flat) {
        narrator.splitting(&equations.ideal, engine)?;
    }
    let excluded = [problem.flat.algebra.sorted(&equations.denominator)];
    let families: Vec<_> = locus
        .primes()
        .0
        .iter()
        .map(|prime| record(call, problem, prime, &excluded, engine))
        .try_collect()?;
    call.narrator(&problem.flat)
        .into_iter()
        .for_each(|narrator| narrator.families(&as_values(&families)));
    Ok((locus, families))
}

/// The solutions on a prime at which none of `excluded` vanishes.
pub fn record(
    call: &Call,
    problem: &Problem,
    prime: &Part,
    excluded: &[Poly<Domain>],
    engine: &Engine,
) -> Result<Record> {
    let (flat, control) = (&problem.flat, &engine.control);
    let named = |position: usize| problem.ring.variables[position].clone();
    let (shown, free, point) = if flat.variables == problem.ring.variables {
        let basis = prime.ideal().basis(problem.ring.order(), engine)?;
        let locus::Family { free, point } = locus::Family::of(prime, engine)?;
        let formula =
            |x| call.calculator().tidied(flat.flat_value(x, control)?).map(Coordinate::Formula);
        let point = point.map(|own| own.into_iter().map(formula).all_ok());
        let point = point.transpose()?.map(|own| Point::new(&flat.variables, own));
        (equations(call, &problem.ring, basis)?, free.into_iter().map(named).into_vec(), point)
    } else {
        let basis = match problem.is_real {
            true => Arc::clone(&prime.basis),
            false => prime.ideal().basis(&with_roots_as_coefficients(problem), engine)?,
        };
        let shown = equations(call, flat, basis)?;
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
        (shown, (0..problem.ring.variables.len()).filter(is_free).map(named).into_vec(), None)
    };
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
    Ok(Record::Family(Family {
        dimension: prime.size.dimension.into(),
        nonnegative: hidden_domains(problem, &shown),
        equations: shown,
        free,
        point,
        nonzero: Provisos(nonzero),
    }))
}

/// The order in which the roots of parameters count only after all unknowns.
fn with_roots_as_coefficients(problem: &Problem) -> Order {
    let (roots, all) = (problem.roots().end, problem.flat.variables.len());
    let blocks = Order::two_blocks((all - roots, Order::GREVLEX), (roots, Order::GREVLEX));
    let rows = blocks.rows(all).into_iter().map(|mut row| {
        row.rotate_right(roots);
        row
    });
    Order::Matrix(rows.into_vec())
}

pub fn as_values(records: &[Record]) -> Vec<Value> {
    records.iter().cloned().map(Value::from).into_vec()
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
        let value = call.calculator().tidied(call.calculator().reduced(value)?)?;
        shown.extend(value.ring().is_some().then_some(value));
    }
    Ok(shown.into_iter().collect())
}

/// The arguments of the even roots that no longer occur, and still must not be negative.
pub fn hidden_domains(problem: &Problem, equations: &Value) -> Provisos {
    let shown = CommonRing::of([equations]).functions();
    let hidden = problem
        .flat
        .variables
        .iter()
        .filter(|root| !shown.contains(root))
        .filter_map(|root| root.application());
    let roots = hidden.filter(|own| problem.is_real && own.function.is_even_root());
    Provisos(roots.map(|own| own.argument.clone()).into_vec())
}
