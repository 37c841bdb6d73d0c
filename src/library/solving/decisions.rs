//! Decisions, proofs and optima over the real numbers.

use itertools::Itertools;

use super::posed::{Alternatives, joined};
use super::ranges::{self, Wanted};
use super::regions::cells;
use super::{Posed, Problem, guards, transcendental};
use crate::algebra::geometry::locus::{Generic, Theorem};
use crate::algebra::geometry::real::{Least, Piecewise, Relation};
use crate::algebra::polynomials::domain::Fraction;
use crate::algebra::{IntoVec, Ordered, tuning};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{
    Builtin, DIGITS, ENGINE, Keyword, RING, Reading, equations, objective,
};
use crate::value::{
    Bound, DEFAULT_DIGITS, Junction, Optimum, Record, Solution, Value, Verdict, check_operand,
    negative,
};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "real_point",
        parameters: &[equations("F")],
        options: &[DIGITS, RING, ENGINE],
        summary: "A list of one real solution of equations and inequalities, with simple coordinates if possible, or `[]` if there is none. See [real algebra](real.md).",
        example: "real_point([(x - 10)^2 + (y - 10)^2 = 1, x > y]); real_point([x^2 + y^2 < 1, x*y > 1])",
        run: |call| within_ranges(call, 0, false, &real_point),
    },
    Builtin {
        name: "prove",
        parameters: &[equations("claim"), equations("given").optional()],
        options: &[&[Keyword { name: "free", reading: Reading::Unknowns }], DIGITS, ENGINE],
        summary: "Whether the claim holds for all real values that satisfy `given`, with a `counterexample` if it does not. With `free = [u1, u2]`, \
                  whether an equation follows from others over the complex numbers, for all values of those variables at which no `conditions` are zero.",
        example: "prove(x^2 + y^2 >= 2x*y); prove(x^3 >= x, [x > 0]); prove(x = y, [u*x = u*y], free = [u])",
        run: |call| {
            if call.has_option("free") {
                guards::take(call, 1)?;
                prove_generically(call)
            } else {
                within_ranges(call, 1, false, &prove)
            }
        },
    },
    Builtin {
        name: "minimize",
        parameters: &[objective("f"), equations("given").optional()],
        options: &[&[Keyword::VARS], DIGITS, ENGINE],
        summary: "The exact greatest lower bound of f on the real solutions of `given`, with a `point` if it is `attained`. It is `infinity` if there are none. With `vars = [x]`, other letters are parameters, and there is an optimum for each `condition` on them.",
        example: "minimize((x - 3)^2 + (y - 4)^2, [x^2 + y^2 <= 1]); minimize(x^2 + (x*y - 1)^2)",
        run: |call| within_ranges(call, 1, true, &|call| optimize(call, false)),
    },
    Builtin {
        name: "maximize",
        parameters: &[objective("f"), equations("given").optional()],
        options: &[&[Keyword::VARS], DIGITS, ENGINE],
        summary: "The least upper bound, like `minimize`.",
        example: "maximize(x + y, [x^2 + y^2 = 1], digits = 5)",
        run: |call| within_ranges(call, 1, true, &|call| optimize(call, true)),
    },
];

/// The answer of `job`, whose point has its angles within the bounds that one argument gives.
fn within_ranges(
    call: &mut Call,
    index: usize,
    has_objective: bool,
    job: &dyn Fn(&mut Call) -> Result<Value>,
) -> Result<Value> {
    let ranges = ranges::take(call, index, Wanted::OnePoint)?;
    guards::take(call, index)?;
    let answer = transcendental::around(call, has_objective, job)?;
    let placed = |own: &Value| {
        let Some(mut record) = own.as_record().cloned() else { return Ok(own.clone()) };
        if let Record::Solution(Solution { point, .. })
        | Record::Verdict(Verdict { counterexample: Some(Solution { point, .. }), .. })
        | Record::Optimum(Optimum { point: Some(point), .. }) = &mut record
        {
            ranges::place(call, &ranges, point)?;
        }
        Ok(record.into())
    };
    match answer {
        Value::List(points) => points.iter().map(placed).collect(),
        only => placed(&only),
    }
}

fn real_point(call: &mut Call) -> Result<Value> {
    let problem = Problem::of(call)?;
    let point = search(call, &problem, &problem.alternatives(0, false, call)?, false)?;
    Ok(point.into_iter().map(|own| Value::from(Record::Solution(own))).collect())
}

fn search(
    call: &mut Call,
    problem: &Problem,
    alternatives: &Alternatives,
    is_denial: bool,
) -> Result<Option<Solution>> {
    let point = problem.point(call, alternatives, call.engine)?;
    if call.wants_steps {
        let systems: Vec<_> = alternatives
            .iter()
            .map(|own| problem.constraints(own, &call.calculator()))
            .try_collect()?;
        let engine = call.engine;
        if let Some(narrator) = call.narrator(&problem.flat) {
            problem.unfold(narrator);
            let point = point.clone().map(|own| Value::from(Record::Solution(own)));
            narrator.decision(
                &systems,
                problem.definitions.len(),
                is_denial,
                point.as_ref(),
                engine,
            )?;
        }
    }
    Ok(point)
}

fn prove(call: &mut Call) -> Result<Value> {
    let problem = Problem::of(call)?;
    let denial = joined(
        Junction::And,
        [problem.alternatives(1, false, call), problem.alternatives(0, true, call)],
    )?;
    let counterexample = search(call, &problem, &denial, true)?;
    if counterexample.is_none() && call.arguments.len() > 1 && are_contradictory(call, &problem)? {
        call.note("no real point meets the hypotheses, so any claim follows from them")?;
    }
    let holds = counterexample.is_none();
    Ok(Record::Verdict(Verdict { holds, counterexample, conditions: None }).into())
}

/// False too if that is not quickly seen.
fn are_contradictory(call: &Call, problem: &Problem) -> Result<bool> {
    for hypotheses in problem.alternatives(1, false, call)? {
        let system = problem.system(call, &hypotheses)?;
        if !matches!(
            call.engine.scout().try_method(
                "a search for a contradiction",
                tuning::CONTRADICTION_WORK,
                |engine| system.narrowed(engine)
            )?,
            Some(None)
        ) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn prove_generically(call: &mut Call) -> Result<Value> {
    let problem = Problem::of(call)?;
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
    let free =
        call.option("free", |value| value.to_variables()?.into_iter().map(position).all_ok())?;
    let free = free.into_iter().flatten().ordered().into_vec();
    let (mut claims, mut hypotheses, mut nonzero) = (Vec::new(), Vec::new(), ring.algebra.one());
    let (given, denials) = (problem.comparisons(1, call)?, problem.alternatives(0, true, call)?);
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
    let conditions = Some(conditions.to_items().to_vec());
    Ok(Record::Verdict(Verdict { holds, counterexample: None, conditions }).into())
}

fn optimize(call: &mut Call, is_maximum: bool) -> Result<Value> {
    call.argument(0, check_operand)?;
    if cells::has_parameters(call) {
        return cells::optima(call, is_maximum);
    }
    let (problem, digits) = (Problem::of(call)?, call.digits_asked()?.unwrap_or(DEFAULT_DIGITS));
    let objective = if is_maximum { negative(call.value(0))? } else { call.value(0).clone() };
    let Fraction { numerator, denominator } = problem.fraction(&objective, &call.calculator())?;
    let mut parts = [numerator, denominator];
    let system = problem.system_with(call, &[], &mut parts)?;
    let [numerator, denominator] = parts;
    let objective = Fraction { numerator, denominator };
    problem.posed.iter().try_for_each(Posed::check_for_truth_values)?;
    let cases = problem
        .alternatives(1, false, call)?
        .iter()
        .map(|own| problem.system(call, own))
        .all_ok()?;
    let (value, point) = call.engine.proved_if_cheap(|engine| {
        let lower = |least: Least, case: &Piecewise| {
            least.lower(case.least(&objective, engine)?, &engine.control)
        };
        Ok(match cases.iter().try_fold(Least::Nowhere, lower)? {
            Least::Bound(value, points) => {
                let value = if is_maximum { value.negated() } else { value };
                (
                    Bound::At((&value.coordinate(digits, &engine.control)?).into()),
                    problem.simplest(&system.common, points, digits, engine)?,
                )
            }
            least if matches!(least, Least::Unbounded) == is_maximum => (Bound::Infinity, None),
            _ => (Bound::MinusInfinity, None),
        })
    })?;
    if matches!((&value, is_maximum), (Bound::Infinity, false) | (Bound::MinusInfinity, true)) {
        call.note("no real point meets these conditions")?;
    }
    let point = point.map(|own| problem.solution(&own)).transpose()?.map(|own| own.point);
    Ok(Record::Optimum(Optimum { value, attained: point.is_some(), point, condition: None }).into())
}
