//! Comparisons, `in`, `and`, `or` and `not`, on values with their grounds.
//!
//! A condition keeps its parts. Only one that is the same at all values of the variables is dropped,
//! or settles the whole.

use std::cell::RefCell;
use std::sync::Arc;

use super::Operators;
use super::operators::{finished, plain_operands};
use crate::algebra::geometry::real::Relation;
use crate::error::Result;
use crate::value::{Condition, Form, Grounds, Junction, Value};

impl Operators<'_> {
    pub fn comparison(&self, relation: Relation, sides: [&Value; 2]) -> Result<Value> {
        let (mut grounds, mut digits) = (Grounds::default(), None);
        let sides = plain_operands(&mut sides.into_iter(), &mut grounds, &mut digits)?;
        let work = RefCell::default();
        let result = self.calculator(&work).related(relation, [&sides[0], &sides[1]])?;
        let (assumed, of_sides) =
            (work.into_inner().caveats, std::mem::take(&mut grounds.of_truth));
        grounds.caveats.join(&of_sides);
        if result.is_statement() {
            grounds.of_truth = assumed;
        } else {
            grounds.caveats.join(&assumed);
            grounds.domain.clear();
        }
        Ok(finished(result, grounds, digits))
    }

    pub fn membership(&self, member: &Value, container: &Value) -> Result<Value> {
        let mut grounds = Grounds::default();
        let [member, container] = [member, container].map(|own| own.bare(&mut grounds.caveats));
        // In a system, `x in [1, 2]` says that x is one of them.
        if let (Ok(_), Value::List(items)) = (member.to_variable(), &container)
            && (1..=Condition::MAX_COMPARISONS).contains(&items.len())
            && items.iter().all(|item| item.is_arithmetic() && !item.is_symbolic())
        {
            let mut cases =
                items.iter().map(|own| self.comparison(Relation::Equal, [&member, own]));
            return Ok(Self::joined(Junction::Or, &mut cases)?.on(grounds));
        }
        let grounds = RefCell::new(grounds);
        let truth = self.calculator(&grounds).is_in(&member, &container)?;
        Ok(Value::from(truth).on(grounds.into_inner()))
    }

    pub fn negation(value: &Value) -> Result<Value> {
        let mut grounds = Grounds::default();
        let negated: Value = match as_condition(value.peeled(&mut grounds)) {
            Some(condition) => condition.negated().into(),
            None => (!value.plain().to_boolean()?).into(),
        };
        Ok(negated.on(grounds))
    }

    /// The parts after one that settles the whole are not asked for.
    pub fn joined(
        junction: Junction,
        parts: &mut dyn Iterator<Item = Result<Value>>,
    ) -> Result<Value> {
        let (mut grounds, mut open) = (Grounds::default(), Vec::new());
        let mut otherwise = Value::from(!junction.decisive());
        for part in parts {
            let part = part?.peeled(&mut grounds).clone();
            let condition = as_condition(&part);
            let constant = match &condition {
                Some(own) => own.constant(),
                None => Some(part.to_boolean()?),
            };
            match condition {
                Some(_) if constant == Some(junction.decisive()) => return Ok(part.on(grounds)),
                Some(own) if own.is_of_numbers() => otherwise = Value::Condition(own),
                Some(own) => open.push(own),
                None if constant == Some(junction.decisive()) => {
                    return Ok(Value::from(junction.decisive()).on(grounds));
                }
                None => {}
            }
        }
        let whole = if open.is_empty() { otherwise } else { Condition::joined(junction, open)? };
        Ok(whole.on(grounds))
    }
}

/// An equation is no test of its sides as polynomials, so it has no truth value unless they are numbers.
fn as_condition(value: &Value) -> Option<Arc<Condition>> {
    match value {
        Value::Condition(condition) => Some(Arc::clone(condition)),
        Value::Equation(own) => {
            let sides = own.sides.each_ref().map(|side| side.with_plain_numbers(&mut None));
            let number =
                own.difference.as_rational().filter(|_| !sides.iter().any(Value::is_symbolic));
            let truth = number.map(num_traits::Zero::is_zero);
            Some(Arc::new(Condition::comparison(Relation::Equal, sides, truth)))
        }
        _ => None,
    }
}

impl Value {
    /// A comparison of polynomials without its truth value, as an equation is in a condition.
    pub fn undecided(self) -> Self {
        let mut grounds = Grounds::default();
        let Self::Condition(own) = self.peeled(&mut grounds) else { return self };
        let (Form::Comparison(relation, sides), None) = (&own.form, own.constant()) else {
            return self;
        };
        grounds.of_truth = Default::default();
        Self::from(Condition::comparison(*relation, sides.clone(), None)).on(grounds)
    }
}
