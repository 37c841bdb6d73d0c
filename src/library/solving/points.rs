//! Solutions whose coordinates are numbers.

use std::sync::Arc;

use itertools::Itertools;

use super::families::{self, as_values};
use super::problem::Problem;
use super::rational::is_parametrized;
use super::real;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::solve::{Equations, Representation};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::Scalar;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::polynomials::univariate::Dense;
use crate::algebra::{IntoVec, tuning};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::value::{DEFAULT_DIGITS, Record, Ring, Value};

/// The ring of the call, and its first argument, which has no roots, angles or inequalities.
pub fn polynomial_system(call: &mut Call) -> Result<(Arc<Ring>, Equations)> {
    let (problem, engine) = (Problem::algebraic(call)?, call.engine);
    let equations = problem.equations(call, engine)?;
    Ok((problem.ring, equations))
}

fn check_rationals(ring: &Ring) -> Result<()> {
    if ring.field.domain.is_rationals() {
        return Ok(());
    }
    let has_symbols = ring.field.tower().is_some() || ring.field.square_roots().is_some();
    let advice = if has_symbols {
        "; make its symbols variables, with their equations or values"
    } else {
        ""
    };
    fail!("this needs a system over QQ, not over {}{advice}", ring.field)
}

/// Over QQ, perhaps with roots. With `is_rational`, points that are not real may be left out.
pub fn with_families(
    call: &mut Call,
    problem: &Problem,
    only_real: bool,
    is_rational: bool,
) -> Result<Vec<Record>> {
    let (ring, engine) = (&problem.ring, call.engine);
    let equations = problem.equations(call, engine)?;
    if equations.ideal.independent_variables(engine)?.is_empty() {
        return told(call, ring, &equations, only_real || is_rational);
    } else if only_real {
        return real::solutions(call, problem, true);
    }
    let (locus, mut all) = families::of(call, problem, &equations, engine)?;
    let is_open = |own: &Record| matches!(own, Record::Family(own) if !is_parametrized(own));
    if is_rational && ring.field.is_real() && all.iter().any(is_open) {
        // Such a family may have only a few real points, or none.
        call.take_explanation();
        return real::with_families(call, problem);
    }
    if let Some(isolated) = locus.isolated(engine)? {
        let points = solutions(call, ring, &Arc::new(isolated).into(), is_rational)?;
        call.narrator(ring).into_iter().for_each(|own| own.isolated(&as_values(&points)));
        all.extend(points);
    }
    Ok(all)
}

pub fn in_finite_field(call: &mut Call, problem: &Problem) -> Result<Vec<Record>> {
    let equations = problem.equations(call, call.engine)?;
    told(call, &problem.ring, &equations, false)
}

/// The solutions, after their steps if those are wanted.
fn told(
    call: &mut Call,
    ring: &Arc<Ring>,
    equations: &Equations,
    only_real: bool,
) -> Result<Vec<Record>> {
    let solutions = solutions(call, ring, equations, only_real)?;
    if call.wants_steps {
        let (lex, control) = (
            Ring::new(ring.field.clone(), ring.variables.clone(), Order::LEX, ring.origin)?,
            call.control(),
        );
        let basis = equations.ideal.basis(&Order::LEX, call.engine)?;
        let denominator = lex.algebra.sorted(&equations.denominator);
        let points = as_values(&solutions).iter().filter_map(Value::coordinates).into_vec();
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
) -> Result<Vec<Record>> {
    let digits = call.digits_asked()?;
    if ring.field.domain.size().is_some() && !only_real {
        return Ok(equations
            .solutions_in_field(call.engine)?
            .iter()
            .map(|point| Record::Solution(ring.finite_solution(point)))
            .into_vec());
    }
    let digits = digits.unwrap_or(DEFAULT_DIGITS);
    if !ring.field.has_numbers() {
        check_rationals(ring)?;
    }
    let embedding = &ring.field.embedding(call.control())?;
    let found = equations.ideal.solutions(embedding, only_real, digits, call.engine)?;
    if ring.declares("i") && found.iter().any(|solution| !solution.is_real) {
        call.note(
            "after the digits of a coordinate, i is the imaginary unit and not the variable",
        )?;
    }
    Ok(found.iter().map(|solution| Record::Solution(ring.solution(solution))).into_vec())
}

pub fn rational_univariate_representation(call: &mut Call) -> Result<Value> {
    let (ring, Equations { ideal, .. }) = polynomial_system(call)?;
    let independent = ideal.independent_variables(call.engine)?;
    if !independent.is_empty() {
        let names = independent.iter().map(|&position| &ring.variables[position]).join(", ");
        fail!(
            "there are infinitely many complex solutions: the ideal has dimension {}, with [{names}] independent. \
             `solve` lists the families, `sample_points` gives some solutions, and `series` those near a point",
            independent.len()
        );
    }
    check_rationals(&ring)?;
    let Some(Representation { rur, parts, .. }) =
        ideal.represented(call.engine, |own, _| Ok(own))?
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
    Ok(Record::plain([
        ("form", ring.value(form)),
        ("polynomial", line.value(polynomial.clone())),
        ("denominator", line.value(line.algebra.derivative(&polynomial, 0))),
        ("numerators", line.values(rur.numerators.into_iter().map(general))),
        (
            "multiplicities",
            line.powers(parts.into_iter().map(|(part, power)| (general(part), power))),
        ),
    ])
    .into())
}

pub fn sample_points(call: &mut Call) -> Result<Value> {
    Ok(samples(call)?.into_iter().map(Value::from).collect())
}

fn samples(call: &mut Call) -> Result<Vec<Record>> {
    let (problem, engine) = (Problem::of(call)?, call.engine);
    if problem.is_real {
        let point = problem.point(call, &problem.alternatives(0, false, call)?, engine)?;
        return Ok(Vec::from_iter(point.map(Record::Solution)));
    }
    let (ring, equations) = (&problem.ring, problem.equations(call, engine)?);
    let independent = equations.ideal.independent_variables(engine)?;
    if independent.is_empty() || !(ring.field.domain.size().is_some() || ring.field.has_numbers()) {
        return solutions(call, ring, &equations, false);
    }
    let Some(slice) =
        equations.slice(&independent, &ring.field.embedding(call.control())?, engine)?
    else {
        fail!(
            "no point turned up at the values tried; `solve` lists all points over a finite field that is small enough"
        );
    };
    let points = solutions(call, ring, &slice, false)?;
    if !points.iter().any(|own| matches!(own, Record::Solution(own) if own.real == Some(true)))
        && let Ok(system) = problem.system(call, &problem.comparisons(0, call)?)
    {
        let digits = call.digits_asked()?.unwrap_or(DEFAULT_DIGITS);
        let search = |engine: &Engine| {
            problem.simplest(&system.common, system.common.some_solutions(engine)?, digits, engine)
        };
        if let Some(Some(point)) =
            engine.try_method("a search for a real point", tuning::REAL_SAMPLE_WORK, |own| {
                own.proved_if_cheap(search)
            })?
        {
            return Ok(vec![Record::Solution(problem.solution(&point)?)]);
        }
    }
    Ok(points)
}
