//! Substitution into conditions, solutions with parameters, and under functions, which are then evaluated anew.

use super::Call;
use super::substitution::{Given, bindings_of};
use crate::error::{Result, fail};
use crate::eval::arithmetic::{Calculator, check_operand};
use crate::value::{Condition, Form, Layout, Value};

struct Evaluation<'a> {
    calculator: Calculator<'a>,
    given: Vec<Given>,
    digits: Option<usize>,
}

/// Whether the arguments of `subs` are more than polynomials.
pub fn is_needed(call: &Call) -> bool {
    fn is_composite(value: &Value) -> bool {
        match value {
            Value::List(items) => items.iter().any(is_composite),
            _ => matches!(value, Value::Condition(_)) || is_formula(value),
        }
    }
    is_composite(call.value(0))
        || call.arguments.iter().any(|argument| argument.value.has_functions())
}

/// Whether it is a solution in terms of parameters.
fn is_formula(value: &Value) -> bool {
    matches!(value, Value::Record(own) if own.layout == Layout::Solution && own.field("real").is_none())
}

pub fn evaluate(call: &mut Call) -> Result<Value> {
    if call.choices.field.is_some() {
        fail!("a field cannot be given where there are conditions or functions such as `sqrt`");
    }
    let mut evaluation = Evaluation {
        calculator: call.calculator(),
        given: bindings_of(call)?,
        digits: call.digits,
    };
    let value = call.each(0, |value| match value {
        Value::Condition(condition) => evaluation.condition(condition),
        _ if is_formula(value) => evaluation.within(value),
        _ => evaluation.value(value, false),
    });
    call.digits = evaluation.digits;
    value
}

impl Evaluation<'_> {
    fn condition(&mut self, condition: &Condition) -> Result<Value> {
        match &condition.form {
            Form::Comparison(relation, [left, right]) => {
                let (left, right) = (self.value(left, false)?, self.value(right, false)?);
                self.calculator.related(*relation, [&left, &right], false)
            }
            Form::Joined(junction, parts) => {
                Condition::of_parts(*junction, parts.iter().map(|part| self.condition(part)))
            }
        }
    }

    /// Each number and polynomial in a record.
    fn within(&mut self, value: &Value) -> Result<Value> {
        match value {
            Value::Record(record) => {
                let fields =
                    record.fields.iter().map(|(name, field)| Ok((&**name, self.within(field)?)));
                Ok(Value::record(record.layout, fields.collect::<Result<Vec<_>>>()?))
            }
            Value::List(items) => items.iter().map(|item| self.within(item)).collect(),
            _ => self.value(value, false),
        }
    }

    /// Within an angle, a multiple of π is taken exactly.
    fn value(&mut self, value: &Value, is_angle: bool) -> Result<Value> {
        check_operand(value)?;
        let calculator = self.calculator;
        calculator.replaced(&value.in_own_ring(calculator.control())?, &mut |variable| {
            let given = self.given.iter().find(|given| given.variable == *variable);
            match (given.map(|given| &given.value), variable.application()) {
                (Some(value), _) => Ok(Some(match value.as_angle().filter(|_| is_angle) {
                    Some(exact) => exact.clone(),
                    None => value.with_exact_coordinates().with_plain_numbers(&mut self.digits),
                })),
                (None, Some(own)) => {
                    let argument = self.value(&own.argument, own.function.takes_angle())?;
                    calculator.apply(own.function, &argument, &mut self.digits).map(Some)
                }
                (None, None) => Ok(None),
            }
        })
    }
}
