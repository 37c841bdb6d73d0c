//! Decisions, proofs and optima over the real numbers.

use itertools::Itertools;

use super::Call;
use super::comparisons::{Alternatives, joined};
use super::declaration::{Builtin, ENGINE, Keyword, RING, Reading, equations, objective};
use super::solving::{DIGITS, Problem, digits};
use crate::algebra::geometry::locus::{Generic, Theorem};
use crate::algebra::geometry::real::{Least, Relation};
use crate::algebra::polynomials::domain::Fraction;
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::eval::arithmetic::{check_operand, negative};
use crate::eval::functions::DEFAULT_DIGITS;
use crate::value::{Junction, Layout, Value, coordinate_value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "real_point",
        parameters: &[equations("F")],
        options: &[DIGITS, RING, ENGINE],
        summary: "A list of one real solution of equations and inequalities, with simple coordinates if possible, or `[]` if there is none. See [real algebra](real.md).",
        example: "real_point([(x - 10)^2 + (y - 10)^2 = 1, x > y]); real_point([x^2 + y^2 < 1, x*y > 1])",
        run: |call| {
            let (problem, alternatives) = (Problem::of(call)?, call.alternatives(0, false)?);
            Ok(search(call, &problem, &alternatives, false)?.into_iter().collect())
        },
    },
    Builtin {
        name: "prove",
        parameters: &[equations("claim"), equations("given").optional()],
        options: &[&[Keyword { name: "free", reading: Reading::Variables }], DIGITS, ENGINE],
        summary: "Whether the claim holds for all real values that satisfy `given`, with a `counterexample` if it does not. With `free = [u1, u2]`, \
                  whether an equation follows from others over the complex numbers, for all values of those variables at which no `conditions` are zero.",
        example: "prove(x^2 + y^2 >= 2x*y); prove(x^3 >= x, [x > 0]); prove(x = y, [u*x = u*y], free = [u])",
        run: prove,
    },
    Builtin {
        name: "minimize",
        parameters: &[objective("f"), equations("given").optional()],
        options: &[DIGITS, ENGINE],
        summary: "The exact greatest lower bound of f on the real solutions of `given`, with a `point` if it is `attained`. It is `infinity` if there are none.",
        example: "minimize((x - 3)^2 + (y - 4)^2, [x^2 + y^2 <= 1]); minimize(x^2 + (x*y - 1)^2)",
        run: |call| optimize(call, false),
    },
    Builtin {
        name: "maximize",
        parameters: &[objective("f"), equations("given").optional()],
        options: &[DIGITS, ENGINE],
        summary: "The least upper bound, like `minimize`.",
        example: "maximize(x + y, [x^2 + y^2 = 1], digits = 5)",
        run: |call| optimize(call, true),
    },
];

fn search(
    call: &mut Call,
    problem: &Problem,
    alternatives: &Alternatives,
    is_denial: bool,
) -> Result<Option<Value>> {
    let point = problem.point(call, alternatives, call.engine)?;
    if call.wants_steps {
        let systems: Vec<_> = alternatives
            .iter()
            .map(|own| problem.constraints(own, &call.calculator()))
            .try_collect()?;
        if let Some(narrator) = call.narrator(&problem.flat) {
            problem.unfold(narrator);
            narrator.decision(&systems, problem.definitions.len(), is_denial, point.as_ref());
        }
    }
    Ok(point)
}

fn prove(call: &mut Call) -> Result<Value> {
    let problem = Problem::of(call)?;
    if call.has_option("free") {
        return prove_generically(call, &problem);
    }
    let denial = joined(Junction::And, [call.alternatives(1, false), call.alternatives(0, true)])?;
    let counterexample = search(call, &problem, &denial, true)?;
    if counterexample.is_none() && call.arguments.len() > 1 && are_contradictory(call, &problem)? {
        call.note("no real point meets the hypotheses, so any claim follows from them")?;
    }
    let holds = ("holds", counterexample.is_none().into());
    Ok(Value::record(
        Layout::Verdict,
        [holds].into_iter().chain(counterexample.map(|point| ("counterexample", point))),
    ))
}

/// False too if that is not quickly seen.
fn are_contradictory(call: &Call, problem: &Problem) -> Result<bool> {
    const BUDGET: u64 = 200_000_000;
    for hypotheses in call.alternatives(1, false)? {
        let system = problem.system(call, &hypotheses)?;
        if !matches!(
            call.engine.scout().attempt(BUDGET, |engine| system.narrowed(engine))?,
            Some(None)
        ) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn prove_generically(call: &mut Call, problem: &Problem) -> Result<Value> {
    let (ring, calculator) = (&problem.flat, call.calculator());
    if problem.is_real {
        fail!(
            "with `free`, a theorem is one over the complex numbers, so it takes no inequality but `!=`, and no `sqrt`, `abs` or angle of an unknown"
        );
    } else if ring.field.domain.has_parameters() {
        fail!("with `free`, the field cannot have parameters; name them as free variables instead");
    }
    let position = |variable| match ring.position(&variable) {
        Some(position) => Ok(position),
        None => fail!("{variable} does not occur in this theorem"),
    };
    let free = call.option("free", |value| {
        value.to_variables()?.into_iter().map(position).collect::<Result<Vec<_>>>()
    })?;
    let free = free.into_iter().flatten().ordered().into_vec();
    let (mut claims, mut hypotheses, mut nonzero) = (Vec::new(), Vec::new(), ring.algebra.one());
    let (given, denials) = (call.comparisons(1)?, call.alternatives(0, true)?);
    for own in problem.constraints(&given, &calculator)? {
        match own.relation {
            Relation::Equal => hypotheses.push(own.polynomial),
            _ => nonzero = ring.algebra.mul(&nonzero, &own.polynomial, call.control())?,
        }
    }
    for denial in denials {
        let factors = problem.constraints(&denial, &calculator)?;
        if factors.iter().any(|own| own.relation == Relation::Equal) {
            fail!("with `free`, the claim has to be an equation");
        }
        claims.push(factors.iter().try_fold(ring.algebra.one(), |product, own| {
            ring.algebra.mul(&product, &own.polynomial, call.control())
        })?);
    }
    let theorem =
        Theorem { ring: &ring.algebra, hypotheses: &hypotheses, nonzero: &nonzero, free: &free };
    let conditions = match call.engine.proved_if_cheap(|engine| theorem.decide(&claims, engine))? {
        Generic::Vacuous => fail!(
            "the hypotheses cannot be met for general values of these variables, so they are not all free"
        ),
        Generic::False => None,
        Generic::True(conditions) => Some(conditions),
    };
    let holds = conditions.is_some();
    let conditions: Value = conditions
        .iter()
        .flatten()
        .map(|h| ring.flat_polynomial(h, call.control())?.in_own_ring(call.control()))
        .try_collect()?;
    call.narrator(ring).into_iter().for_each(|narrator| {
        narrator.theorem(&hypotheses, &claims, &free, holds.then_some(&conditions))
    });
    Ok(Value::record(Layout::Verdict, [("holds", holds.into()), ("conditions", conditions)]))
}

fn optimize(call: &mut Call, is_maximum: bool) -> Result<Value> {
    call.argument(0, check_operand)?;
    let (problem, digits) = (Problem::of(call)?, digits(call)?.unwrap_or(DEFAULT_DIGITS));
    let objective = if is_maximum { negative(call.value(0))? } else { call.value(0).clone() };
    let Fraction { numerator, denominator } = problem.fraction(&objective, &call.calculator())?;
    let mut parts = [numerator, denominator];
    let system = problem.system_with(call, &call.comparisons(1)?, &mut parts)?;
    let [numerator, denominator] = parts;
    let objective = Fraction { numerator, denominator };
    let (value, point) = call.engine.proved_if_cheap(|engine| {
        Ok(match system.least(&objective, engine)? {
            Least::Bound(value, points) => {
                let value = value.coordinate(digits, &engine.control)?;
                (
                    coordinate_value(&if is_maximum { value.negated() } else { value }),
                    problem.simplest(&system.common, points, digits, engine)?,
                )
            }
            least if matches!(least, Least::Unbounded) == is_maximum => (Value::Infinity, None),
            _ => (Value::MinusInfinity, None),
        })
    })?;
    if matches!((&value, is_maximum), (Value::Infinity, false) | (Value::MinusInfinity, true)) {
        call.note("no real point meets these conditions")?;
    }
    let point = point.map(|own| problem.solution_value(&own)).transpose()?;
    let point = point
        .as_ref()
        .and_then(Value::coordinates)
        .map(|coordinates| ("point", problem.ring.point_record(coordinates)));
    Ok(Value::record(
        Layout::Optimum,
        [("value", value), ("attained", point.is_some().into())].into_iter().chain(point),
    ))
}
