//! Comparisons, and `and`, `or` and `not`.

use std::sync::Arc;

use super::arithmetic::Calculator;
use super::evaluator::Evaluator;
use crate::algebra::geometry::real::Relation;
use crate::error::{Error, Locate, Result};
use crate::syntax::{Comparator, Expr, ExprKind};
use crate::value::{Condition, Junction, Ring, Value};

impl Evaluator<'_> {
    /// What decides between cases is no part of the system around it.
    pub fn holds(&mut self, condition: &Expr) -> Result<bool> {
        let divisors = self.divisors.take();
        let truth = self.evaluate_as(condition, Value::to_boolean);
        self.divisors = divisors;
        truth
    }

    /// A root in a system restricts its unknowns even if it cancels.
    pub fn keep_domain(&mut self, value: &Value) {
        if let Some(divisors) =
            self.divisors.as_mut().filter(|_| value.is_arithmetic() && value.has_functions())
        {
            divisors.push(
                Condition::comparison(Relation::Equal, [value.clone(), value.clone()], Some(true))
                    .into(),
            );
        }
    }

    /// Textbooks write `x, y > 0` for two conditions, but in a list the first would be `x = 0`.
    pub fn check_shared_condition(&self, system: &Expr) -> Result<()> {
        let ExprKind::List(items) = &system.kind else { return Ok(()) };
        let variable = |item: &'_ Expr| {
            item.as_word()
                .filter(|word| {
                    self.bound_value(word).is_none_or(|value| value.to_variable().is_ok())
                })
                .map(str::to_owned)
        };
        for pair in items.windows(2) {
            let next = match &pair[1].kind {
                ExprKind::Comparison(
                    Comparator::Less
                    | Comparator::AtMost
                    | Comparator::Greater
                    | Comparator::AtLeast,
                    sides,
                ) => variable(&sides[0]),
                _ => None,
            };
            if let Some((first, next)) = variable(&pair[0]).zip(next) {
                let message = format!(
                    "in this list, {first} alone would mean {first} = 0; write that, or give {first} the same condition as {next} has"
                );
                return Err(Error::new(message).at(pair[0].span));
            }
        }
        Ok(())
    }

    pub fn negation(&mut self, operand: &Expr) -> Result<Value> {
        self.evaluate_as(operand, |value| match value {
            Value::Condition(condition) => Ok(condition.negated().into()),
            _ => Ok((!value.to_boolean()?).into()),
        })
    }

    /// The operands after one that settles the whole are not evaluated, unless they are in a system.
    pub fn joined(&mut self, junction: Junction, operands: &[Expr]) -> Result<Value> {
        let (decisive, mut parts) = (junction.decisive(), Vec::new());
        for operand in operands {
            match self.evaluate(operand)? {
                Value::Condition(part)
                    if part.truth != Some(decisive) || self.divisors.is_some() =>
                {
                    parts.push(part)
                }
                value if value.is_arithmetic() && self.divisors.is_some() => {
                    let error = value.mismatch("`true` or `false`");
                    let message = format!(
                        "{}; beside `{}`, an equation is written with `==`",
                        error.message(),
                        junction.word()
                    );
                    return Err(Error::new(message).at(operand.span));
                }
                value if value.to_boolean().at(operand.span)? == decisive => {
                    return Ok(decisive.into());
                }
                _ => {}
            }
        }
        Condition::joined(junction, parts)
    }

    pub fn chain(&mut self, comparators: &[Comparator], operands: &[Expr]) -> Result<Value> {
        let (values, is_in_system) = (self.evaluate_all(operands)?, self.divisors.is_some());
        self.calculate(&values, |calculator, values| {
            let links = comparators.iter().zip(values.windows(2));
            Condition::of_parts(
                Junction::And,
                links.map(|(&own, sides)| {
                    calculator.compared(own, &sides[0], &sides[1], is_in_system)
                }),
            )
        })
    }

    pub fn comparison(&mut self, comparator: Comparator, sides: &[Expr; 2]) -> Result<Value> {
        let is_in_system = self.divisors.is_some();
        if let Some(truth) = self.compare_small(comparator, sides).filter(|_| !is_in_system) {
            return Ok(truth.into());
        }
        let (left, right) = (self.evaluate(&sides[0])?, self.evaluate(&sides[1])?);
        self.note_lookalikes(&[&left, &right])?;
        let in_force: Arc<Ring> = Arc::clone(self.scope.ring());
        let compared = |calculator: &Calculator, sides: &[Value]| {
            calculator.compared(comparator, &sides[0], &sides[1], is_in_system)
        };
        let value = self.calculate(&[left.clone(), right.clone()], compared)?;
        let Some(truth) = value.as_truth() else { return Ok(value) };
        if let (Comparator::Equal | Comparator::Unequal, Value::Number(a), Value::Number(b)) =
            (comparator, &left, &right)
            && truth == (comparator == Comparator::Unequal)
            && matches!([a, b].map(|number| in_force.field.number(number)), [Ok(a), Ok(b)] if a == b)
        {
            self.note(format!(
                "plain numbers are compared as rationals; in {} these two are equal",
                in_force.field
            ))?;
        }
        let is_missing = comparator == if truth { Comparator::NotIn } else { Comparator::In };
        if is_missing && matches!((&left, &right), (Value::Polynomial(_), Value::List(_))) {
            self.note("`in` looks for an element of a plain list; for ideal membership write `f in ideal(...)`".into())?;
        }
        if is_missing
            && left.is_arithmetic()
            && matches!(&right, Value::List(items) if items.iter().any(|item| matches!(item, Value::Record(_))))
        {
            self.note("`in` looks for an element, and these are records; to test a value, `subs` it into the conditions".into())?;
        }
        Ok(value)
    }
}
