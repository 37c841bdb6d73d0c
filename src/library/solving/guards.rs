//! Quotients and roots in only some of the cases that `or` joins, as in `x < 0 or sqrt(x) > 1`.
//!
//! The solvers leave out all points at which anything is undefined. So each such comparison is given
//! its own domain as further comparisons, and its roots get a value everywhere, as `sqrt(abs(x))` has.

use std::sync::Arc;

use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::error::{AllOk, Locate, Result, fail};
use crate::library::call::{Argument, Call};
use crate::value::{
    Calculator, CommonRing, Condition, Form, Function, Grounds, Junction, Operators, Restriction,
    Value, Variable,
};

/// Rewrites an argument, if its cases differ in where they are defined. Says whether they do.
pub fn take(call: &mut Call, index: usize) -> Result<bool> {
    let Some(argument) = call.arguments.get(index) else { return Ok(false) };
    let (common, mut all) = (needs(&argument.value, false), needs(&argument.value, true));
    all.retain(|own| !has(&common, own));
    if all.is_empty() {
        return Ok(false);
    }
    let (mut grounds, scratch) = (Grounds::default(), Default::default());
    let guards =
        Guards { local: all, calculator: Calculator { grounds: &scratch, ..call.calculator() } };
    argument.given.bare_on(&mut grounds);
    grounds.domain = grounds.domain.into_iter().filter(|own| !guards.covers(own)).into_vec();
    let letters = CommonRing::of([&argument.given]).unfolded().occurring();
    let letters = letters.into_iter().filter(|own| own.is_letter()).cloned().collect();
    let value = guards.guarded(&argument.value).at(argument.span)?;
    let mut guarded = argument.replaced(value.clone());
    guarded.given = Value::from_iter([value, Value::Variables(letters)]).on(grounds);
    call.arguments[index] = guarded;
    Ok(true)
}

/// An argument with `true` for each comparison that is not defined everywhere. `None` if there is no such.
pub fn without_partial(call: &Call, argument: &Argument) -> Result<Option<Value>> {
    fn relaxed(value: &Value) -> Result<Value> {
        match parts(value) {
            Some((junction, parts)) => Operators::joined(junction, &mut parts.iter().map(relaxed)),
            None => Ok(if needs(value, true).is_empty() { value.clone() } else { true.into() }),
        }
    }
    let (all, scratch) = (needs(&argument.value, true), Default::default());
    let guards =
        Guards { local: all, calculator: Calculator { grounds: &scratch, ..call.calculator() } };
    if !argument.given.domain().iter().all(|own| guards.covers(own)) {
        return Ok(Some(true.into()));
    }
    (!guards.local.is_empty()).then(|| relaxed(&argument.value)).transpose()
}

/// What must be defined wherever it holds, or with `in_any_case`, in some case: denominators, and functions that lack some values.
fn needs(value: &Value, in_any_case: bool) -> Vec<Value> {
    match (parts(value), value) {
        (Some((junction, parts)), _) => {
            let each = parts.iter().map(|own| needs(own, in_any_case)).into_vec();
            let is_needed = |own: &&Value| {
                in_any_case || junction == Junction::And || each.iter().all(|all| has(all, own))
            };
            each.iter().flatten().filter(is_needed).cloned().into_vec()
        }
        (_, Value::Condition(own)) => {
            own.sides().into_iter().flat_map(|own| needs(own, true)).into_vec()
        }
        _ if !value.is_arithmetic() => Vec::new(),
        _ => {
            let functions = CommonRing::of([value]).functions();
            let arguments = functions.iter().filter_map(|own| Some(&own.call()?.argument));
            let denominators = [value].into_iter().chain(arguments).filter_map(denominator);
            let partial = functions
                .iter()
                .filter(|own| is_partial(own))
                .filter_map(|own| own.to_value().ok());
            partial.chain(denominators).into_vec()
        }
    }
}

fn denominator(value: &Value) -> Option<Value> {
    let Value::Fraction(own) = value else { return None };
    Some(Value::Polynomial(own.part(&own.fraction.denominator)))
}

fn parts(value: &Value) -> Option<(Junction, Vec<Value>)> {
    match value {
        Value::List(items) => Some((Junction::And, items.iter().cloned().into_vec())),
        Value::Condition(own) if let Form::Joined(junction, parts) = &own.form => {
            Some((*junction, parts.iter().cloned().map(Value::Condition).into_vec()))
        }
        _ => None,
    }
}

fn has(all: &[Value], value: &Value) -> bool {
    all.iter().any(|own| own.is_identical_to(value))
}

fn is_partial(variable: &Variable) -> bool {
    variable.call().is_some_and(|own| {
        own.function.is_even_root()
            || own.function == Function::Tan
            || matches!(own.argument, Value::Fraction(_))
    })
}

struct Guards<'a> {
    /// What only some cases need.
    local: Vec<Value>,
    calculator: Calculator<'a>,
}

impl Guards<'_> {
    /// One that has cancelled shows in no comparison, and so restricts them all.
    fn covers(&self, restriction: &Restriction) -> bool {
        let divides = |divisor: &Value, own: &Value| {
            matches!(
                self.calculator.quotient(own, divisor),
                Ok(Value::Number(_) | Value::Polynomial(_))
            )
        };
        matches!(restriction, Restriction::Divisor(divisor) if self.local.iter().any(|own| divides(divisor, own)))
    }

    fn guarded(&self, value: &Value) -> Result<Value> {
        let parts = match (parts(value), value) {
            (Some((_, items)), Value::List(_)) => {
                return items.iter().map(|own| self.guarded(own)).collect();
            }
            (Some((junction, parts)), _) => {
                (junction, parts.iter().map(|own| self.guarded(own)).all_ok()?)
            }
            (_, Value::Condition(own)) if let Form::Comparison(relation, sides) = &own.form => {
                (Junction::And, self.comparisons(*relation, sides)?)
            }
            _ if value.is_arithmetic() => (
                Junction::And,
                self.comparisons(Relation::Equal, &[value.clone(), Value::integer(0)])?,
            ),
            _ => return Ok(value.clone()),
        };
        let condition = |own: &Value| {
            if let Value::Condition(own) = own { Some(Arc::clone(own)) } else { None }
        };
        Condition::joined(parts.0, parts.1.iter().filter_map(condition).into_vec())
    }

    fn comparisons(&self, relation: Relation, [left, right]: &[Value; 2]) -> Result<Vec<Value>> {
        let mut all = Vec::new();
        let sides = [self.total(left, &mut all)?, self.total(right, &mut all)?];
        all.push(Condition::comparison(relation, sides, None).into());
        Ok(all)
    }

    /// The same value where the comparisons hold that it adds to `guards`.
    fn total(&self, value: &Value, guards: &mut Vec<Value>) -> Result<Value> {
        let guard = |relation, own: &Value| {
            Condition::comparison(relation, [own.clone(), Value::integer(0)], None).into()
        };
        if let Some(own) = denominator(value) {
            guards.push(guard(Relation::Unequal, &self.total(&own, &mut Vec::new())?));
        }
        self.calculator.replaced(value, &mut |variable| {
            let Some(call) = variable.call().filter(|_| variable.to_value().is_ok_and(|own| {
                needs(&own, true).iter().any(|own| has(&self.local, own))
            })) else {
                return Ok(None);
            };
            if call.function == Function::Tan || matches!(call.argument, Value::Fraction(_)) {
                fail!("{variable} is not defined everywhere, and only some of these cases have it; take each case by itself");
            }
            let mut argument = self.total(&call.argument, guards)?;
            if call.function.is_even_root() {
                guards.push(guard(Relation::AtLeast, &argument));
                argument = self.calculator.apply(Function::Abs, &argument)?;
            }
            self.calculator.apply(call.function, &argument).map(Some)
        })
    }
}
