//! Solutions whose coordinates are numbers.

use std::sync::Arc;

use itertools::Itertools;

use super::{Problem, digits, families, real};
use crate::algebra;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::solve::{Equations, Representation, Solution};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::Scalar;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::polynomials::univariate::Dense;
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::eval::builtins::Call;
use crate::eval::functions::DEFAULT_DIGITS;
use crate::value::{Layout, Ring, Value};

/// None if there are finitely many solutions. That answer decides only how to go on, and what
/// follows may yet be proved; any other is a finding.
pub fn independent_variables(call: &Call, ideal: &Ideal) -> Result<Vec<usize>> {
    if ideal.seems_zero_dimensional(call.engine)? {
        return Ok(Vec::new());
    }
    let own = if call.engine.certify { call.engine.apart() } else { call.engine.scout() };
    let independent = ideal.any_basis(&own)?.leading_ideal().independent_set(call.control())?;
    if !independent.is_empty() {
        call.engine.caveats().join(&own.into_caveats());
    }
    Ok(independent)
}

/// The first argument, which must have finitely many solutions.
fn finite_system(call: &mut Call) -> Result<(Arc<Ring>, Arc<Ideal>)> {
    let ring = call.ring()?;
    let ideal = call.equations(0, &ring)?.ideal;
    let independent = independent_variables(call, &ideal)?;
    if !independent.is_empty() {
        let names = independent.iter().map(|&position| &ring.variables[position]).join(", ");
        fail!(
            "there are infinitely many complex solutions: the ideal has dimension {}, with [{names}] independent. \
             `solve` lists the families, `sample_points` gives some solutions, and `series` those near a point",
            independent.len()
        );
    }
    Ok((ring, ideal))
}

/// What `job` makes of the representation; `None` if there is no solution.
fn represented<T>(
    call: &Call,
    ring: &Ring,
    ideal: &Ideal,
    job: impl Fn(Representation, &Engine) -> algebra::Result<T>,
) -> Result<Option<T>> {
    if !ideal.ring().field.is_rationals() {
        let has_symbols = ring.field.tower().is_some() || ring.field.square_roots().is_some();
        let advice = if has_symbols {
            "; make its symbols variables, with their equations or values"
        } else {
            ""
        };
        fail!("this needs a system over QQ, not over {}{advice}", ring.field);
    }
    Ok(ideal.proved_if_cheap(call.engine, |engine| {
        let has_zeros =
            ideal.seems_zero_dimensional(engine)? || !ideal.any_basis(engine)?.is_unit();
        has_zeros.then(|| job(Representation::of(ideal, engine)?, engine)).transpose()
    })?)
}

/// Over QQ, perhaps with square roots. With `is_rational`, points that are not real may be left out.
pub fn with_families(
    call: &mut Call,
    problem: &Problem,
    only_real: bool,
    is_rational: bool,
) -> Result<Vec<Value>> {
    let (ring, equations) = (&problem.ring, call.equations(0, &problem.ring)?);
    if independent_variables(call, &equations.ideal)?.is_empty() {
        return told(call, ring, &equations, only_real || is_rational);
    } else if only_real {
        return real::solutions(call, problem, true);
    }
    let (locus, mut all) = families::of(call, problem, &equations, call.engine)?;
    if let Some(isolated) = locus.isolated(call.engine)? {
        let points = solutions(call, ring, &Arc::new(isolated).into(), is_rational)?;
        call.narrator(ring).into_iter().for_each(|narrator| narrator.isolated(&points));
        all.extend(points);
    }
    Ok(all)
}

pub fn in_finite_field(call: &mut Call, ring: &Arc<Ring>) -> Result<Vec<Value>> {
    let equations = call.equations(0, ring)?;
    told(call, ring, &equations, false)
}

/// Requires finitely many complex solutions.
pub fn count_real(call: &Call, ring: &Ring, ideal: &Ideal) -> Result<usize> {
    if ring.field.square_roots().is_some() {
        return Ok(with_square_roots(call, ring, ideal, true, 1)?.len());
    }
    let count = represented(call, ring, ideal, |representation, engine| {
        representation.count_real(&engine.control)
    })?;
    Ok(count.unwrap_or(0))
}

/// The solutions, after their steps if those are wanted.
fn told(
    call: &mut Call,
    ring: &Arc<Ring>,
    equations: &Equations,
    only_real: bool,
) -> Result<Vec<Value>> {
    let solutions = solutions(call, ring, equations, only_real)?;
    if call.wants_steps {
        let (lex, control) = (
            Ring::new(ring.field.clone(), ring.variables.clone(), Order::LEX, ring.origin)?,
            call.control(),
        );
        let basis = equations.ideal.basis(&Order::LEX, call.engine)?;
        let denominator = lex.algebra.sorted(&call.equations(0, ring)?.denominator);
        let points = solutions.iter().filter_map(Value::coordinates).into_vec();
        call.narrator(&lex).into_iter().try_for_each(|narrator| {
            if !denominator.is_constant() {
                narrator.excluded(&denominator);
            }
            narrator.back_substitution(&basis, &points, only_real, control)
        })?;
    }
    Ok(solutions)
}

pub fn solutions(
    call: &mut Call,
    ring: &Arc<Ring>,
    equations: &Equations,
    only_real: bool,
) -> Result<Vec<Value>> {
    let digits = digits(call)?;
    if ring.field.domain.size().is_some() && !only_real {
        return Ok(equations
            .solutions_in_field(call.engine)?
            .iter()
            .map(|point| ring.finite_point_value(point))
            .into_vec());
    }
    let digits = digits.unwrap_or(DEFAULT_DIGITS);
    let found = match ring.field.square_roots() {
        Some(_) => with_square_roots(call, ring, &equations.ideal, only_real, digits)?,
        None => over_rationals(call, ring, &equations.ideal, only_real, digits)?,
    };
    if ring.declares("i") && found.iter().any(|solution| !solution.is_real) {
        call.note(
            "after the digits of a coordinate, i is the imaginary unit and not the variable",
        )?;
    }
    Ok(found.iter().map(|solution| ring.solution_value(solution)).into_vec())
}

fn over_rationals(
    call: &Call,
    ring: &Ring,
    ideal: &Ideal,
    only_real: bool,
    digits: usize,
) -> Result<Vec<Solution>> {
    let solve = |representation: Representation, engine: &Engine| {
        representation.solutions(only_real, digits, engine)
    };
    Ok(represented(call, ring, ideal, solve)?.unwrap_or_default())
}

fn with_square_roots(
    call: &Call,
    ring: &Ring,
    ideal: &Ideal,
    only_real: bool,
    digits: usize,
) -> Result<Vec<Solution>> {
    let is_real = ring.field.square_roots().is_some_and(|roots| roots.is_real());
    let all = over_rationals(
        call,
        ring,
        &ideal.with_roots_as_unknowns(call.control())?,
        only_real && is_real,
        digits,
    )?;
    let own = all.into_iter().filter_map(|solution| solution.at_usual_roots(ring.variables.len()));
    Ok(own
        .filter(|solution| solution.is_real || !only_real)
        .ordered_by_key(|solution| !solution.is_real)
        .into_vec())
}

pub fn rational_univariate_representation(call: &mut Call) -> Result<Value> {
    let (ring, ideal) = finite_system(call)?;
    let Some(Representation { rur, parts, .. }) =
        represented(call, &ring, &ideal, |representation, _| Ok(representation))?
    else {
        fail!("there is no solution to represent");
    };
    let line = Ring::new(
        ring.field.clone(),
        vec![ring.fresh_variable('t')],
        Order::GREVLEX,
        ring.origin.chosen(),
    )?;
    let general =
        |f: Dense<Rationals>| f.map(|c| Scalar::from(c.clone())).to_sparse(&line.algebra, 0);
    let (form, polynomial) = (rur.form_in(&ring.algebra), general(rur.polynomial));
    Ok(Value::record(
        Layout::Plain,
        [
            ("form", ring.value(form)),
            ("polynomial", line.value(polynomial.clone())),
            ("denominator", line.value(line.algebra.derivative(&polynomial, 0))),
            ("numerators", line.values(rur.numerators.into_iter().map(general))),
            (
                "multiplicities",
                line.powers(parts.into_iter().map(|(part, power)| (general(part), power))),
            ),
        ],
    ))
}

pub fn sample_points(call: &mut Call) -> Result<Value> {
    /// The work that may go into finding a real point where the values tried had none.
    const SEARCH_BUDGET: u64 = 5_000_000_000;
    let problem = Problem::of(call)?;
    if problem.is_real {
        return Ok(problem
            .point(call, &call.alternatives(0, false)?, call.engine)?
            .into_iter()
            .collect());
    }
    let ring = &problem.ring;
    let equations = call.equations(0, ring)?;
    let independent = independent_variables(call, &equations.ideal)?;
    if independent.is_empty() || !(ring.field.domain.size().is_some() || ring.field.has_numbers()) {
        return Ok(solutions(call, ring, &equations, false)?.into_iter().collect());
    }
    let Some(slice) = equations.slice(&independent, call.engine)? else {
        fail!(
            "no point turned up at the values tried; `solve` lists all points over a finite field that is small enough"
        );
    };
    let points = solutions(call, ring, &slice, false)?;
    let is_real = |point: &Value| matches!(point, Value::Record(own) if own.field("real").and_then(Value::as_truth) == Some(true));
    if !points.iter().any(is_real)
        && let Ok(system) = problem.system(call, &call.comparisons(0)?)
    {
        let digits = digits(call)?.unwrap_or(DEFAULT_DIGITS);
        let search = |engine: &Engine| {
            problem.simplest(&system.common, system.common.some_solutions(engine)?, digits, engine)
        };
        if let Some(Some(point)) =
            call.engine.attempt(SEARCH_BUDGET, |engine| engine.proved_if_cheap(search))?
        {
            return Ok([problem.solution_value(&point)?].into_iter().collect());
        }
    }
    Ok(points.into_iter().collect())
}
