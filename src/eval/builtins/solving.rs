//! Solutions of systems.

use std::sync::Arc;

use itertools::Itertools;

use super::Call;
use super::declaration::{Builtin, ENGINE, Keyword, RING, equations};
use crate::algebra;
use crate::algebra::domain::Scalar;
use crate::algebra::field::{Field, Rationals};
use crate::algebra::groebner::Engine;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Order;
use crate::algebra::solve::{Equations, Representation, Solution};
use crate::algebra::univariate::Dense;
use crate::error::{Result, fail};
use crate::value::{Layout, Ring, Value};

pub const DIGITS: &[Keyword] = &[Keyword::value("digits")];
pub const DEFAULT_DIGITS: usize = 15;
pub const MAX_DIGITS: usize = 100_000;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "solve",
        parameters: &[equations("I")],
        options: &[DIGITS, RING, ENGINE],
        summary: "Every complex solution once, with its multiplicity; over a finite field, the points in it. See [solving](solving.md).",
        example: "solve([x^2 + y^2 = 3, y = x^2 - 1], digits = 5)",
        run: |call| solve(call, false),
    },
    Builtin {
        name: "real_solutions",
        parameters: &[equations("I")],
        options: &[DIGITS, RING, ENGINE],
        summary: "The real solutions alone.",
        example: "real_solutions([x^3 - 3x = 2y, y = 1])",
        run: |call| solve(call, true),
    },
    Builtin {
        name: "count_solutions",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "The number of distinct complex solutions, or `infinity`; over a finite field, of the points in it.",
        example: "count_solutions([x^3, y^2 - y])",
        run: |call| {
            let ring = call.ring()?;
            let equations = call.equations(0, &ring)?;
            if ring.field.domain.size().is_some() {
                return Ok(Value::integer(equations.points_in_field(call.engine)?.len()));
            }
            let ideal = equations.ideal;
            let count = match independent_variables(call, &ideal)?.is_empty() {
                true => {
                    ideal.proved_if_cheap(call.engine, |engine| ideal.count_distinct(engine))?
                }
                false => None,
            };
            Ok(count.map_or(Value::Infinity, Value::integer))
        },
    },
    Builtin {
        name: "count_real_solutions",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "The number of distinct real solutions of a system with finitely many complex ones.",
        example: "count_real_solutions([(x - 1)^2 + 1/10^80])",
        run: |call| {
            let (ring, ideal) = finite_system(call)?;
            if ring.field.square_roots().is_some() {
                return Ok(Value::integer(with_square_roots(call, &ring, &ideal, true, 1)?.len()));
            }
            let count = represented(call, &ring, &ideal, |representation, engine| {
                representation.count_real(&engine.control)
            })?;
            Ok(Value::integer(count.unwrap_or(0)))
        },
    },
    Builtin {
        name: "rur",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "A rational univariate representation over QQ. At each root t of `polynomial`, the `numerators` over the `denominator` are one \
                  solution, where the `form` has the value t. `multiplicities` splits the polynomial by the multiplicity of the solutions.",
        example: "rur([x^2 - 2, (y - x)^2])",
        run: rational_univariate_representation,
    },
    Builtin {
        name: "sample_points",
        parameters: &[equations("I")],
        options: &[DIGITS, RING, ENGINE],
        summary: "Some of infinitely many solutions, found by giving values to independent variables. It prefers values with real and simple solutions, from which `series` can start.",
        example: "sample_points([x^2 + y^2 = 5])",
        run: sample_points,
    },
];

/// None if there are finitely many solutions. That answer decides only how to go on, and what
/// follows may yet be proved; any other is a finding.
fn independent_variables(call: &Call, ideal: &Ideal) -> Result<Vec<usize>> {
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
             `sample_points` gives some solutions, and `series` those near a point",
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
    Ok(ideal.proved_if_cheap(call.engine, |engine| match ideal.any_basis(engine)?.is_unit() {
        true => Ok(None),
        false => job(Representation::of(ideal, engine)?, engine).map(Some),
    })?)
}

fn solve(call: &mut Call, only_real: bool) -> Result<Value> {
    let ring = call.ring()?;
    let is_finite = ring.field.domain.size().is_some() && !only_real;
    let equations =
        if is_finite { call.equations(0, &ring)? } else { finite_system(call)?.1.into() };
    let solutions = solutions(call, &ring, &equations, only_real)?;
    if call.wants_steps {
        let (lex, control) = (
            Ring::new(ring.field.clone(), ring.variables.clone(), Order::LEX, ring.origin)?,
            call.control(),
        );
        let basis = equations.ideal.basis(&Order::LEX, call.engine)?;
        let denominator = call.equations(0, &lex)?.denominator;
        let points = solutions.iter().filter_map(Value::coordinates).collect_vec();
        call.narrator(&lex).into_iter().try_for_each(|narrator| {
            if !denominator.is_constant() {
                narrator.excluded(&denominator);
            }
            narrator.back_substitution(&basis, &points, only_real, control)
        })?;
    }
    Ok(solutions.into_iter().collect())
}

pub fn digits(call: &Call) -> Result<Option<usize>> {
    call.option("digits", to_digits)
}

pub fn to_digits(value: &Value) -> Result<usize> {
    match value.to_integer()?.try_into() {
        Ok(digits @ 1..=MAX_DIGITS) => Ok(digits),
        _ => fail!("expected a number of digits from 1 to the limit of {MAX_DIGITS}"),
    }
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
            .collect());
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
    Ok(found.iter().map(|solution| ring.solution_value(solution)).collect())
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
        .sorted_by_key(|solution| !solution.is_real)
        .collect())
}

fn rational_univariate_representation(call: &mut Call) -> Result<Value> {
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

fn sample_points(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let equations = call.equations(0, &ring)?;
    let independent = independent_variables(call, &equations.ideal)?;
    let has_points = ring.field.domain.size().is_some()
        || ring.field.domain.is_rationals()
        || ring.field.square_roots().is_some();
    if independent.is_empty() || !has_points {
        return Ok(solutions(call, &ring, &equations, false)?.into_iter().collect());
    }
    let Some(slice) = equations.slice(&independent, call.engine)? else {
        fail!(
            "no point turned up at the values tried; `solve` lists all points over a finite field that is small enough"
        );
    };
    Ok(solutions(call, &ring, &slice, false)?.into_iter().collect())
}
