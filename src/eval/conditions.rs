//! Comparisons, and `and`, `or` and `not`.

use super::evaluator::Evaluator;
use crate::algebra::geometry::real::Relation;
use crate::error::{Error, Locate, Result};
use crate::syntax::{Comparator, Expr, ExprKind};
use crate::value::{Condition, Junction, Operators, Value};

impl Evaluator<'_> {
    /// The truth value of what chooses between cases.
    pub fn holds(&mut self, condition: &Expr) -> Result<bool> {
        if let ExprKind::Comparison(comparator, sides) = &condition.kind
            && let Some(truth) =
                relation(*comparator).and_then(|own| self.compare_small(own, sides))
        {
            return Ok(truth);
        }
        self.verdict(condition)?.ok_or_else(Condition::undecided).at(condition.span)
    }

    /// [`Value::to_verdict`] of the value, with no more of it evaluated than that needs.
    fn verdict(&mut self, condition: &Expr) -> Result<Option<bool>> {
        self.deeper(|this| match &condition.kind {
            ExprKind::Group(inner) => this.verdict(inner),
            ExprKind::Not(inner) => Ok(this.verdict(inner)?.map(|truth| !truth)),
            ExprKind::All(parts) => this.verdict_of_parts(Junction::And, parts),
            ExprKind::Any(parts) => this.verdict_of_parts(Junction::Or, parts),
            ExprKind::Comparison(comparator, sides) => {
                match relation(*comparator).and_then(|own| this.compare_small(own, sides)) {
                    Some(truth) => Ok(Some(truth)),
                    None => this.premise(condition, Value::to_verdict),
                }
            }
            _ => this.premise(condition, Value::to_verdict),
        })
    }

    fn verdict_of_parts(&mut self, junction: Junction, parts: &[Expr]) -> Result<Option<bool>> {
        let mut whole = Some(!junction.decisive());
        for part in parts {
            match self.verdict(part)? {
                Some(truth) if truth == junction.decisive() => return Ok(Some(truth)),
                Some(_) => {}
                None => whole = None,
            }
        }
        Ok(whole)
    }

    pub fn negation(&mut self, operand: &Expr) -> Result<Value> {
        Operators::negation(&self.evaluate(operand)?).at(operand.span)
    }

    pub fn joined(&mut self, junction: Junction, operands: &[Expr]) -> Result<Value> {
        let mut parts = operands.iter().map(|operand| {
            let part = self.evaluate(operand)?;
            let inner = part.peeled(&mut Default::default());
            if inner.is_statement() {
                return Ok(part);
            }
            match inner.to_boolean() {
                Err(error) if inner.is_arithmetic() => {
                    let (cause, word) = (error.message(), junction.word());
                    let message =
                        format!("{cause}; beside `{word}`, an equation is written with `==`");
                    Err(Error::new(message).at(operand.span))
                }
                truth => truth.map(|_| part.clone()).at(operand.span),
            }
        });
        Operators::joined(junction, &mut parts)
    }

    pub fn chain(&mut self, comparators: &[Comparator], operands: &[Expr]) -> Result<Value> {
        let values = self.evaluate_all(operands)?;
        self.operate(|with| {
            let links = comparators.iter().zip(values.windows(2));
            let mut links = links.map(|(&own, sides)| compared(with, own, &sides[0], &sides[1]));
            Operators::joined(Junction::And, &mut links)
        })
    }

    pub fn comparison(&mut self, comparator: Comparator, sides: &[Expr; 2]) -> Result<Value> {
        if let Some(relation) = relation(comparator)
            && let Some(truth) = self.compare_small(relation, sides)
        {
            return Ok(Condition::of_numbers(relation, truth));
        }
        let (left, right) = (self.evaluate(&sides[0])?, self.evaluate(&sides[1])?);
        let is_algebraic = |own: &Value| own.plain().is_arithmetic() || own.plain().is_generated();
        let (left, right) = match (is_algebraic(&left), is_algebraic(&right)) {
            (false, true) => (self.as_polynomial(left, sides[0].span)?, right),
            (true, false) => (left, self.as_polynomial(right, sides[1].span)?),
            _ => (left, right),
        };
        self.mind_spellings(&[&left, &right])?;
        let asks_for_element = relation(comparator).is_none();
        if left.plain().is_generated() || right.plain().is_generated() {
            self.check_generators(&sides[1], false)?;
        }
        if right.plain().is_generated() && !asks_for_element {
            self.check_generators(&sides[0], false)?;
        }
        if matches!(comparator, Comparator::Equal | Comparator::Unequal) {
            self.check_plain_numbers(sides, [left.plain(), right.plain()])?;
        }
        let value = self.operate(|with| compared(with, comparator, &left, &right))?;
        if asks_for_element
            && value.plain().as_truth() == Some(comparator == Comparator::NotIn)
            && let (Value::Polynomial(_), Value::List(items)) = (left.plain(), right.plain())
            && (items.is_empty() || items.iter().any(|own| own.plain().is_symbolic()))
        {
            self.check_generators(&sides[1], false)?;
            self.note("`in` looks for an element of a plain list; for ideal membership write `f in ideal(...)`".into())?;
        }
        Ok(value)
    }
}

fn compared(
    with: &Operators,
    comparator: Comparator,
    left: &Value,
    right: &Value,
) -> Result<Value> {
    match relation(comparator) {
        Some(relation) => with.comparison(relation, [left, right]),
        None if comparator == Comparator::In => with.membership(left, right),
        None => Operators::negation(&with.membership(left, right)?),
    }
}

/// `None` for `in` and `not in`.
fn relation(comparator: Comparator) -> Option<Relation> {
    Some(match comparator {
        Comparator::In | Comparator::NotIn => return None,
        Comparator::Equal => Relation::Equal,
        Comparator::Unequal => Relation::Unequal,
        Comparator::Less => Relation::Less,
        Comparator::AtMost => Relation::AtMost,
        Comparator::Greater => Relation::Greater,
        Comparator::AtLeast => Relation::AtLeast,
    })
}
