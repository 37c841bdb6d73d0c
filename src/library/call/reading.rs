//! Evaluates one argument, in the way that its parameter declares.

use super::Argument;
use super::bindings::bindings;
use super::declaration::Reading;
use crate::error::{Error, Result, fail};
use crate::eval::{Evaluator, Naming};
use crate::syntax::{Expr, ExprKind};
use crate::value::{Record, Value};

/// Evaluates a call with its steps.
pub(super) type Explain = fn(&mut Evaluator, &Expr) -> Result<Value>;

pub(super) fn read_argument(
    evaluator: &mut Evaluator,
    reading: Reading,
    expression: &Expr,
    explain: Explain,
) -> Result<Argument> {
    let (value, is_list) = match reading {
        Reading::Variables | Reading::Unknowns | Reading::Bound => {
            let (variables, is_list) = evaluator.listed_variables(expression, Naming::Referring)?;
            (Value::Variables(variables.into()), is_list)
        }
        _ => (read(evaluator, reading, expression, explain)?, false),
    };
    let argument = Argument::new(value, reading, expression);
    Ok(Argument { is_literal: is_literal(evaluator, expression), is_list, ..argument })
}

pub(super) fn is_literal(evaluator: &Evaluator, expression: &Expr) -> bool {
    match &expression.kind {
        ExprKind::Word(word) => evaluator.bound_value(word).is_none(),
        ExprKind::Power(parts) => is_literal(evaluator, &parts[0]),
        ExprKind::Product(factors) => factors.iter().all(|(_, own)| is_literal(evaluator, own)),
        _ => false,
    }
}

pub(super) fn system(
    evaluator: &mut Evaluator,
    expression: &Expr,
    is_solved: bool,
) -> Result<Value> {
    if let Some(word) = expression.as_word().filter(|word| evaluator.bound_value(word).is_none()) {
        if let Some(polynomial) = evaluator.formula(word, expression.span)? {
            return Ok(polynomial);
        }
        let advice = if is_solved {
            format!("an equation write [{word} = 0]")
        } else {
            format!("the ideal of a variable write [{word}]")
        };
        fail!("{word} is not defined; for {advice}");
    }
    let system = evaluator.evaluate(expression)?;
    evaluator.check_generators(expression, is_solved)?;
    if is_solved {
        evaluator.check_unknowns_left(expression, &system)?;
    }
    Ok(system)
}

fn read(
    evaluator: &mut Evaluator,
    reading: Reading,
    expression: &Expr,
    explain: Explain,
) -> Result<Value> {
    match reading {
        Reading::Generators => {
            let generators = evaluator.evaluate(expression)?;
            evaluator.check_generators(expression, false).map(|()| generators)
        }
        Reading::SystemOrLetter
            if expression.as_word().is_some_and(|word| evaluator.bound_value(word).is_none()) =>
        {
            read(evaluator, Reading::Variables, expression, explain)
        }
        Reading::System | Reading::SystemOrLetter => system(evaluator, expression, false),
        Reading::Equations => {
            let system = system(evaluator, expression, true)?;
            evaluator.check_shared_condition(expression).map(|()| system)
        }
        Reading::Objective => {
            let objective = evaluator.evaluate(expression)?;
            evaluator.check_unknowns_left(expression, &objective).map(|()| objective)
        }
        Reading::Value | Reading::Vector | Reading::Verbatim | Reading::Text | Reading::Whole => {
            evaluator.evaluate(expression)
        }
        Reading::Deferred | Reading::Checked => Ok(Value::Nothing),
        Reading::Field => match expression.as_binding() {
            Some((name, value)) => {
                Ok(Value::from_iter([Value::Text(name.into()), evaluator.evaluate(value)?]))
            }
            None => fail!("expected a field, as in size = 3"),
        },
        Reading::Range => match &expression.kind {
            ExprKind::Range(ends) => {
                let ends = evaluator.evaluate_all(&ends[..])?;
                Ok(Record::plain(["from", "to"].into_iter().zip(ends)).into())
            }
            _ => evaluator.evaluate(expression),
        },
        Reading::Explained => explain(evaluator, expression),
        Reading::Name => match expression.as_word() {
            Some(word) => Ok(Value::Text(word.into())),
            None => fail!("expected a name"),
        },
        Reading::Bindings => Ok(Value::Bindings(bindings(evaluator, expression)?.into())),
        Reading::Variables | Reading::Unknowns | Reading::Bound => {
            Ok(Value::Variables(evaluator.variables(expression, Naming::Referring)?.into()))
        }
        Reading::Choice(choices) => {
            let word = match &expression.kind {
                ExprKind::Word(word) if choices.contains(&word.as_str()) => Some(word.as_str()),
                ExprKind::Word(word) => {
                    evaluator.bound_value(word).and_then(|value| value.to_text().ok())
                }
                ExprKind::Text(text) => Some(text.as_str()),
                ExprKind::Given(index) => evaluator.given[*index].to_text().ok(),
                _ => None,
            };
            let choice =
                word.filter(|word| choices.contains(word)).map(|word| Value::Text(word.into()));
            choice.ok_or_else(|| {
                Error::new(format!("expected one of {}", choices.join(", "))).at(expression.span)
            })
        }
    }
}
