//! Comparisons, `in`, `and`, `or` and `not`, on values with their grounds.
//!
//! A condition keeps its parts. Only one that is the same at all values of the variables is dropped,
//! or settles the whole.

use std::cell::RefCell;
use std::sync::Arc;

use super::Operators;
use super::operators::{finished, plain_operands};
use crate::algebra::geometry::real::Relation;
use crate::algebra::numbers::integer::compare;
use crate::error::Result;
use crate::value::{Condition, Form, Grounds, Junction, Value};

impl Operators<'_> {
    pub fn comparison(&self, relation: Relation, sides: [&Value; 2]) -> Result<Value> {
        if let [Some(a), Some(b)] = sides.map(Value::as_rational) {
            let ordering = compare(&a, &b);
            return Ok(Condition::of_numbers(relation, relation.admits(ordering)));
        } else if !relation.is_inequality() && are_vectors(sides) {
            return self.of_entries(relation, sides);
        }
        let (mut grounds, mut digits) = (Grounds::default(), None);
        let sides = plain_operands(&mut sides.into_iter(), &mut grounds, &mut digits);
        let work = RefCell::default();
        if let Some(digits) = digits {
            self.calculator(&work).check_apart([&sides[0], &sides[1]], digits)?;
        }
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
        finished(&sides, result, &mut grounds, digits)
    }

    /// `[x, y] == [1, 2]` is `x == 1 and y == 2`.
    fn of_entries(&self, relation: Relation, sides: [&Value; 2]) -> Result<Value> {
        let mut grounds = Grounds::default();
        let [left, right] = sides.map(|own| own.peeled(&mut grounds).to_items());
        let junction = if relation == Relation::Equal { Junction::And } else { Junction::Or };
        let mut parts =
            left.iter().zip(right.iter()).map(|(a, b)| self.comparison(relation, [a, b]));
        Ok(Self::joined(junction, &mut parts)?.on(grounds))
    }

    pub fn membership(&self, member: &Value, container: &Value) -> Result<Value> {
        let mut grounds = Grounds::default();
        let [member, container] = [member, container].map(|own| own.bare(&mut grounds.caveats));
        let work = RefCell::default();
        let truth = self.calculator(&work).is_in(&member, &container)?;
        // In a system, `x in [1, 2]` says that x is one of them.
        if let Value::List(items) = &container
            && !truth
            && (1..=Condition::MAX_COMPARISONS).contains(&items.len())
            && items.iter().chain([&member]).all(Value::is_arithmetic)
            && items.iter().chain([&member]).any(Value::has_letters)
        {
            let case = |own: &Value| {
                Arc::new(Condition::comparison(
                    Relation::Equal,
                    [member.clone(), own.clone()],
                    Some(false),
                ))
            };
            grounds.of_truth = work.into_inner().caveats;
            return Ok(
                Condition::joined(Junction::Or, items.iter().map(case).collect())?.on(grounds)
            );
        }
        grounds.join(&work.into_inner());
        Ok(Value::from(truth).on(grounds))
    }

    pub fn negation(value: &Value) -> Result<Value> {
        let mut grounds = Grounds::default();
        let negated: Value = match as_condition(value.peeled(&mut grounds)) {
            Some(condition) => condition.negated().into(),
            None => {
                let record = value.plain().as_record();
                record.into_iter().for_each(|own| grounds.caveats.join(&own.conditions()));
                (!value.plain().to_boolean()?).into()
            }
        };
        Ok(negated.on(grounds))
    }

    /// The parts after one that settles the whole are not asked for.
    pub fn joined(
        junction: Junction,
        parts: &mut dyn Iterator<Item = Result<Value>>,
    ) -> Result<Value> {
        let (mut grounds, mut open) = (Grounds::default(), Vec::new());
        let mut otherwise = None;
        for part in parts {
            // A part that settles the whole does so wherever it is defined itself.
            let mut domain = Vec::new();
            let part = match part? {
                Value::Qualified(own) => {
                    grounds.join(&own.grounds);
                    // A comparison keeps its domain, which does not bind the other cases.
                    if let Some(mut part) =
                        as_condition(&own.value).filter(|_| !own.grounds.domain.is_empty())
                        && matches!(part.form, Form::Comparison(..))
                        && part.constant() != Some(junction.decisive())
                    {
                        Arc::make_mut(&mut part).domain.clone_from(&own.grounds.domain);
                        open.push(part);
                        continue;
                    }
                    domain.clone_from(&own.grounds.domain);
                    own.value.clone()
                }
                own => own,
            };
            match &part {
                Value::Condition(own) if own.is_of_numbers() && own.truth.is_some() => {
                    match own.truth {
                        Some(truth) if truth == junction.decisive() => {
                            return Ok(part.on(Grounds { domain, ..grounds }));
                        }
                        _ => otherwise = Some(part),
                    }
                }
                _ => match as_condition(&part) {
                    Some(own) if own.constant() == Some(junction.decisive()) => {
                        return Ok(Value::Condition(own).on(Grounds { domain, ..grounds }));
                    }
                    Some(own) => open.push(own),
                    None => {
                        part.as_record()
                            .into_iter()
                            .for_each(|own| grounds.caveats.join(&own.conditions()));
                        if part.to_boolean()? == junction.decisive() {
                            return Ok(
                                Value::from(junction.decisive()).on(Grounds { domain, ..grounds })
                            );
                        }
                    }
                },
            }
        }
        let whole = match open.is_empty() {
            true => otherwise.unwrap_or((!junction.decisive()).into()),
            false => Condition::joined(junction, open)?,
        };
        Ok(whole.on(grounds))
    }
}

/// Whether they are lists of one length, of numbers and polynomials, some with letters.
fn are_vectors(sides: [&Value; 2]) -> bool {
    let [Value::List(left), Value::List(right)] = sides.map(Value::plain) else { return false };
    let entries = || left.iter().chain(right.iter()).map(Value::plain);
    left.len() == right.len()
        && left.len() <= Condition::MAX_COMPARISONS
        && entries().all(Value::is_arithmetic)
        && entries().any(Value::has_letters)
}

/// An equation is no test of its sides as polynomials, so it has no truth value unless they are numbers.
fn as_condition(value: &Value) -> Option<Arc<Condition>> {
    match value {
        Value::Condition(condition) => Some(Arc::clone(condition)),
        Value::Equation(own) => {
            let sides = own.sides.each_ref().map(|side| side.with_plain_numbers(&mut None));
            let is_of_numbers =
                own.difference.is_exact_number() && !sides.iter().any(Value::is_symbolic);
            let truth = is_of_numbers.then(|| own.difference.is_zero());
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
