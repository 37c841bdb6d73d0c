//! Runs a built-in function on its arguments, or explains it.

use std::sync::Arc;

use super::arguments::{Bound, bind};
use super::declaration::{Arity, Builtin};
use super::unknowns::declare_unknowns;
use super::{Argument, Call};
use crate::algebra::IntoVec;
use crate::error::{Error, Locate, Result, fail};
use crate::eval::{Evaluator, spelling};
use crate::explain::labelled;
use crate::library::find;
use crate::source::Span;
use crate::syntax::{Comparator, Expr, ExprKind};
use crate::value::{Choices, CommonRing, Value};

pub fn run(
    evaluator: &mut Evaluator,
    builtin: &'static Builtin,
    arguments: &[Expr],
    is_explained: bool,
) -> Result<Value> {
    run_with(evaluator, builtin, arguments, is_explained, &builtin.run)
}

/// With another body in the place of the function's own.
pub fn run_with(
    evaluator: &mut Evaluator,
    builtin: &'static Builtin,
    arguments: &[Expr],
    is_explained: bool,
    body: &dyn Fn(&mut Call) -> Result<Value>,
) -> Result<Value> {
    let mut bound = Bound::default();
    let locals = evaluator.locals.len();
    let outcome = declare_unknowns(evaluator, builtin, arguments).and_then(|()| {
        arguments.iter().try_for_each(|argument| {
            bind(evaluator, builtin, argument, &mut bound, explained).at(argument.span)
        })
    });
    evaluator.locals.truncate(locals);
    outcome?;
    if let Some(missing) = builtin
        .parameters
        .get(bound.positional.len())
        .filter(|parameter| parameter.arity == Arity::Required)
    {
        fail!("the argument {} is missing; the call is {}", missing.name, builtin.signature());
    }
    check_named_variables(evaluator, &bound.positional)?;
    for (_, option) in &bound.options {
        if let Value::Field(field) = &option.value {
            evaluator.check_symbols(field).at(option.span)?;
        }
    }
    let operands = bound.positional.iter().map(|given| &given.value).into_vec();
    // Polynomials side by side, as in `ideal(x, X)`, are meant to differ.
    if builtin.takes_ring() && !operands.iter().all(|operand| operand.is_arithmetic()) {
        evaluator.mind_spellings(&operands)?;
    }
    let (in_force, mut engine) = (Arc::clone(evaluator.scope.ring()), evaluator.engine());
    let mut call = Call::new(bound.positional, bound.options, in_force, &mut engine, evaluator)?;
    let has_steps = call.check_reach(builtin)?;
    (call.wants_steps, call.digits, call.written) =
        (is_explained && has_steps, bound.digits, arguments);
    if builtin.parameters.first().is_some_and(|first| first.keeps_domain) {
        call.grounds.get_mut().domain = call.arguments[0].given.domain();
    }
    let outcome = body(&mut call);
    let (explanation, digits) = (call.take_explanation(), call.digits);
    let mut grounds = call.into_grounds()?;
    let value = outcome.inspect_err(|_| evaluator.will_note(&grounds.caveats))?;
    if builtin.parameters.first().is_some_and(|first| first.reading.is_system()) {
        evaluator.mind_assigned_unknowns(&arguments[0], says_no_solution(builtin, &value))?;
    }
    evaluator.record_result(&value);
    match explanation {
        Some((explanation, letters)) => {
            let labelled = labelled(evaluator, explanation, &letters, arguments);
            evaluator.hold_explanation(Some(labelled))?
        }
        None if is_explained && !has_steps => {
            evaluator.note(format!("{} has no steps to show in this kind of ring", builtin.name))?
        }
        None if is_explained => evaluator.note(format!(
            "{} has no steps to show; `:help explain` lists the functions that have",
            builtin.name
        ))?,
        None => {}
    }
    grounds.caveats.add_rounding(digits);
    Ok(digits.into_iter().fold(value, Value::with_decimals).on(grounds))
}

fn says_no_solution(builtin: &Builtin, value: &Value) -> bool {
    match value.plain() {
        Value::Ideal(ideal) => ideal.generators().iter().any(|f| f.is_constant() && !f.is_zero()),
        Value::List(solutions) => builtin.solves() && solutions.is_empty(),
        other => match builtin.name {
            "solvable" => other.as_truth() == Some(false),
            "dim" => other.to_small::<i64>("").ok() == Some(-1),
            name => {
                (builtin.solves() || name == "vdim") && other.to_small::<i64>("").ok() == Some(0)
            }
        },
    }
}

/// Elsewhere `xy` is a product, so beside x and y it must not pass for a variable of its own.
fn check_named_variables(evaluator: &Evaluator, arguments: &[Argument]) -> Result<()> {
    let named = |argument: &Argument| match &argument.value {
        Value::Variables(variables) => variables.to_vec(),
        Value::Bindings(bindings) => {
            bindings.iter().map(|(variable, _)| variable.clone()).into_vec()
        }
        _ => Vec::new(),
    };
    for argument in arguments {
        for variable in named(argument) {
            let parts = spelling::undeclared_variables(variable.name()).unwrap_or_default();
            if parts.len() < 2 {
                continue;
            }
            let first = CommonRing::of([&arguments[0].value]);
            let Ok(ring) = first.for_function(evaluator.scope.ring(), &Choices::default()) else {
                continue;
            };
            if !ring.declares(variable.name()) && parts.iter().all(|part| ring.declares(part)) {
                let message = format!(
                    "expected a variable, but {variable} is the product {}",
                    parts.join("*")
                );
                return Err(Error::new(message).at(argument.span));
            }
        }
    }
    Ok(())
}

/// The value of the argument of `explain`, whose steps are held for printing.
fn explained(evaluator: &mut Evaluator, expression: &Expr) -> Result<Value> {
    if let ExprKind::Call(name, arguments) = &expression.kind
        && let Some(builtin) = evaluator.builtin(&name.text).and_then(find)
    {
        return evaluator.deeper(|this| run(this, builtin, arguments, true));
    }
    if let ExprKind::Comparison(comparator @ (Comparator::In | Comparator::NotIn), sides) =
        &expression.kind
    {
        return explained_membership(evaluator, *comparator, sides, expression.span);
    }
    let value = evaluator.evaluate(expression)?;
    evaluator.note("this has no steps to show: `explain` goes directly around a call, as in explain(groebner(F))".into())?;
    Ok(value)
}

/// Its steps are those of the normal form.
fn explained_membership(
    evaluator: &mut Evaluator,
    comparator: Comparator,
    sides: &[Expr; 2],
    span: Span,
) -> Result<Value> {
    let (values, known) = (evaluator.evaluate_all(sides)?, evaluator.given.len());
    let is_ideal = values[1].plain().is_ideal();
    evaluator.given.extend(values);
    let given =
        || [0, 1].map(|own| Expr { kind: ExprKind::Given(known + own), span: sides[own].span });
    let question = Expr { kind: ExprKind::Comparison(comparator, Box::new(given())), span };
    let outcome = evaluator.evaluate(&question).and_then(|truth| {
        match find("normal_form").filter(|_| is_ideal) {
            Some(builtin) => drop(run_with(evaluator, builtin, &given(), true, &|call| {
                call.is_only_told = true;
                (builtin.run)(call)
            })?),
            None => evaluator.note(
                "this has no steps to show: those of `in` are for an ideal, as in f in ideal(F)"
                    .into(),
            )?,
        }
        Ok(truth)
    });
    evaluator.given.truncate(known);
    outcome
}
