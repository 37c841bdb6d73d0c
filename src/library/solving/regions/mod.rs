//! Conditions on real parameters: quantifiers, cells, counts of solutions, and optima that depend on them.

pub mod cells;
mod counts;
mod posing;
mod writing;

use self::posing::RealProblem;
use super::Posed;
use super::ranges::{self, Wanted};
use crate::algebra::geometry::real::Relation;
use crate::algebra::geometry::real::regions::{Formula, Question};
use crate::algebra::{IntoVec, tuning};
use crate::error::{Error, Locate, Result, fail};
use crate::library::call::declaration::{
    Builtin, CERTIFY, ENGINE, Keyword, Parameter, RING, Reading, equations, value, whole,
};
use crate::library::call::{Argument, Call};
use crate::library::solving::guards;
use crate::value::{CommonRing, Condition, Grounds, Junction, Operators, Value, Variable};

const QUANTIFIED: &[Parameter] =
    &[Parameter { reading: Reading::Unknowns, ..value("x") }, whole("C")];
const ASSUME: &[Keyword] = &[Keyword { name: "assume", reading: Reading::Whole }];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "exists",
        parameters: QUANTIFIED,
        options: &[ASSUME, CERTIFY],
        summary: "The condition on the other letters under which some real value of x, or of a list of variables, satisfies C. \
                  With `assume = A`, it need be right only where A holds. See [parameters](regions.md).",
        example: "exists(x, x^2 + b*x + c = 0); exists([x, y], [x^2 + y^2 <= 1, x + y = s])",
        run: |call| quantified(call, false),
    },
    Builtin {
        name: "forall",
        parameters: QUANTIFIED,
        options: &[ASSUME, CERTIFY],
        summary: "The condition under which all real values of x satisfy C, like `exists`.",
        example: "forall(x, x^2 + b*x + 1 > 0); forall(x, a*x^2 + b*x + c > 0, assume = a > 0)",
        run: |call| quantified(call, true),
    },
    Builtin {
        name: "implies",
        parameters: &[whole("A"), whole("B")],
        options: &[],
        summary: "The condition `not A or B` on real numbers, made short if that is quick.",
        example: "forall(x, implies(0 < x < 1, a*x < 1))",
        run: implies,
    },
    Builtin {
        name: "simplify",
        parameters: &[whole("C")],
        options: &[ASSUME, CERTIFY],
        summary: "A short condition that holds at the same real points as C. Polynomials and quotients are always as simple as they get.",
        example: "simplify(x > 1 and x^3 > 1 and x^2 + y^2 > 0)",
        run: |call| match has_statement(call.value(0)) {
            true => {
                unpack(call, 0)?;
                guards::take(call, 0)?;
                let (problem, answer) = eliminated(call, 0, &[], false)?;
                problem.condition(&answer, &[], call)
            }
            false => Ok(call.value(0).clone()),
        },
    },
    Builtin {
        name: "solution_counts",
        parameters: &[equations("F")],
        options: &[RING, ENGINE],
        summary: "How many real solutions F has in the unknowns that follow it, as the other letters vary: the `regions` \
                  for each count, which hold off the zeros of `border`. `plot` draws them.",
        example: "solution_counts([x^3 + a*x + b], [x])",
        run: counts::solution_counts,
    },
];

fn has_statement(value: &Value) -> bool {
    match value.peeled(&mut Grounds::default()) {
        Value::List(items) => items.stored().iter().any(has_statement),
        own => own.is_statement(),
    }
}

/// Makes a whole argument a system. The result rests on its caveats, but not on what it prints as.
fn unpack(call: &mut Call, index: usize) -> Result<()> {
    let posed = posed(call, &call.arguments[index]);
    call.arguments[index].value = posed.value;
    call.check_exact()
}

fn posed(call: &Call, argument: &Argument) -> Posed {
    let (mut grounds, mut digits) = (Grounds::default(), None);
    let value = argument.given.bare_on(&mut grounds).with_plain_numbers(&mut digits);
    grounds.caveats.add_rounding(digits);
    call.grounds.borrow_mut().caveats.join(&grounds.caveats);
    Posed { value, ..Posed::of(argument) }
}

fn quantified(call: &mut Call, is_universal: bool) -> Result<Value> {
    let bound = call.argument(0, Value::to_variables)?;
    unpack(call, 1)?;
    if is_universal {
        call.arguments[1] = call.arguments[1]
            .replaced(denial(&call.arguments[1].given).at(call.arguments[1].span)?);
    }
    ranges::take(call, 1, Wanted::OnePoint)?;
    let sought = call.arguments[1].clone();
    let has_cases = guards::take(call, 1)?;
    let (problem, answer) = eliminated(call, 1, &bound, is_universal)?;
    if !is_universal {
        return problem.condition(&answer, &[], call);
    }
    let unrefuted = problem.condition(&answer.negated(), &[], call)?;
    let Some(at_stake) = guards::without_partial(&sought.given)? else { return Ok(unrefuted) };

    // Undefined values refute nothing. But if all that are at stake are undefined, nothing has been shown.
    let possible = |call: &mut Call, value: Value, mentioned: Option<&Value>| {
        call.arguments[1] = sought.replaced(value);
        guards::take(call, 1)?;
        let own = &mut call.arguments[1].given;
        *own = [&*own].into_iter().chain(mentioned).cloned().collect();
        let problem = posed_with_assumption(call, 1, &bound)?;
        problem.condition(&question(call, &problem, &bound)?.answer(call.engine)?, &[], call)
    };
    let shown = match has_cases {
        true => possible(call, Value::from_iter([at_stake.clone(), denial(&sought.given)?]), None)?,
        false => possible(call, at_stake.clone(), Some(&sought.given))?,
    };
    if matches!(shown, Value::Boolean(true)) {
        return Ok(unrefuted);
    }
    call.tell(&problem.problem.flat, |narrator| {
        narrator.undefined_claim();
        Ok(())
    })?;
    let needless = denial(&possible(call, at_stake, None)?)?;
    let supported = Operators::joined(Junction::Or, &mut [shown, needless].into_iter().map(Ok))?;
    possible(call, Value::from_iter([unrefuted, supported]), None)
}

fn denial(claim: &Value) -> Result<Value> {
    Operators::negation(&as_condition(claim)?)
}

/// The condition under which some values of the `bound` variables solve an argument.
fn eliminated(
    call: &mut Call,
    index: usize,
    bound: &[Variable],
    is_denial: bool,
) -> Result<(RealProblem, Formula)> {
    let problem = posed_with_assumption(call, index, bound)?;
    let (question, engine) = (question(call, &problem, bound)?, call.engine);
    let answer = question.answer(engine)?;
    call.tell(&problem.problem.flat, |narrator| narrator.quantifier(&question, is_denial, engine))?;
    Ok((problem, answer))
}

fn posed_with_assumption(call: &mut Call, index: usize, bound: &[Variable]) -> Result<RealProblem> {
    let assumed = match call.given_option("assume") {
        Some(own) => Some(posed(call, guards::guarded(call, own)?.as_ref().unwrap_or(own))),
        None => None,
    };
    if call.grounds.borrow().caveats.rounded_to.is_some() {
        fail!(
            "rounded numbers cannot decide this; compute with the exact ones, without `approx` or `.re`"
        );
    }
    RealProblem::new(
        call,
        [Posed::of(&call.arguments[index])].into_iter().chain(assumed).into_vec(),
        bound,
    )
}

fn question<'a>(call: &Call, problem: &'a RealProblem, bound: &[Variable]) -> Result<Question<'a>> {
    let mut question = problem.question(problem.formulas[0].clone());
    if let Some((Posed { given, span, .. }, assumption)) =
        problem.problem.posed.get(1).zip(problem.formulas.get(1))
    {
        if let Some(own) = CommonRing::of([given])
            .unfolded()
            .occurring()
            .into_iter()
            .find(|own| bound.contains(own))
        {
            return Err(Error::new(format!(
                "`assume` is about the other letters; a condition on {own} goes into C"
            ))
            .at(*span));
        }
        question.assumption = match assumption.has_any(&problem.bound) {
            true => problem.question(assumption.clone()).answer(call.engine)?,
            false => assumption.clone(),
        };
    }
    Ok(question)
}

fn implies(call: &mut Call) -> Result<Value> {
    let [premise, claim] = [0, 1].map(|index| call.argument(index, as_condition));
    let whole =
        Operators::joined(Junction::Or, &mut [guards::unmet(call, &premise?), claim].into_iter())?;
    call.arguments[0] = call.arguments[0].replaced(whole.clone());
    // The ends of a domain must not turn into false cases, since `forall` passes over them.
    if whole.domain().is_empty() && !whole.has_functions() && whole.caveats().rounded_to.is_none() {
        let posed = posed(call, &call.arguments[0]);
        if let Ok(problem) = RealProblem::new(call, vec![posed], &[]) {
            let question = problem.question(problem.formulas[0].clone());
            if let Some(short) =
                call.engine.try_method("a shorter condition", tuning::IMPLICATION_WORK, |own| {
                    question.answer(own)
                })?
            {
                return problem.condition(&short, &[], call);
            }
        }
    }
    call.control().check()?;
    Ok(whole)
}

/// A list joined by `and`, and with no comparison taken as a test of polynomials.
fn as_condition(value: &Value) -> Result<Value> {
    let mut grounds = Grounds::default();
    let own = match value.peeled(&mut grounds) {
        own if let Some((junction, parts)) = own.cases() => {
            Operators::joined(junction, &mut parts.iter().map(as_condition))?
        }
        own if own.is_arithmetic() => {
            Condition::comparison(Relation::Equal, [own.clone(), Value::integer(0)], None).into()
        }
        own if own.is_statement() => own.clone().undecided(),
        own => own.to_boolean()?.into(),
    };
    grounds.of_truth = Default::default();
    Ok(own.on(grounds))
}
