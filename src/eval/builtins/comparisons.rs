//! The arguments of a call as lists of comparisons with zero.

use itertools::Itertools;

use super::Call;
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::error::{Error, Result, fail};
use crate::value::{Condition, Form, Junction, Value};

/// The limit on the cases that `or` opens.
const MAX_ALTERNATIVES: usize = 1000;

/// The difference of the two sides stands in the relation to zero.
#[derive(Clone)]
pub struct Comparison {
    pub difference: Value,
    pub relation: Relation,
}

/// All comparisons of at least one of the lists hold.
pub type Alternatives = Vec<Vec<Comparison>>;

impl Call<'_> {
    /// All that a system without `or` asks, the conditions of its divisions included.
    pub fn comparisons(&self, index: usize) -> Result<Vec<Comparison>> {
        self.alternatives(index, false)?.into_iter().exactly_one().map_err(|_| {
            Error::new("this function takes no `or`; solve each case, or multiply the equations")
                .at(self.arguments[index].span)
        })
    }

    /// Where an argument holds, or where it is defined and fails. One that is left out always holds.
    pub fn alternatives(&self, index: usize, is_denied: bool) -> Result<Alternatives> {
        let divisors = self.divisors.iter().filter(|divisor| divisor.is_arithmetic());
        let domain = vec![
            divisors
                .map(|divisor| Comparison {
                    difference: divisor.clone(),
                    relation: Relation::Unequal,
                })
                .into_vec(),
        ];
        if index >= self.arguments.len() {
            return Ok(domain);
        }
        self.argument(index, |system| match system {
            Value::Text(_) | Value::Record(_) | Value::Order(_) | Value::Field(_) => {
                Err(system.mismatch("a list of polynomials"))
            }
            _ => joined(Junction::And, [Ok(domain), self.alternatives_of(system, is_denied)]),
        })
    }

    fn alternatives_of(&self, value: &Value, is_denied: bool) -> Result<Alternatives> {
        self.control().check()?;
        match value {
            Value::Condition(condition) if is_denied => self.of_condition(&condition.negated()),
            Value::Condition(condition) => self.of_condition(condition),
            _ if value.is_arithmetic() => {
                let relation = if is_denied { Relation::Unequal } else { Relation::Equal };
                Ok(vec![vec![Comparison { difference: value.clone(), relation }]])
            }
            Value::List(_) | Value::Ideal(_) => {
                let junction = if is_denied { Junction::Or } else { Junction::And };
                joined(
                    junction,
                    value.to_items().iter().map(|item| self.alternatives_of(item, is_denied)),
                )
            }
            Value::Boolean(truth) => fail!(
                "expected an equation or a comparison of polynomials, but this is plainly `{truth}`"
            ),
            _ => Err(value.mismatch("a polynomial or an equation")),
        }
    }

    fn of_condition(&self, condition: &Condition) -> Result<Alternatives> {
        match &condition.form {
            Form::Joined(junction, parts) => {
                joined(*junction, parts.iter().map(|part| self.of_condition(part)))
            }
            Form::Comparison(relation, sides) => {
                let mut all = vec![Comparison {
                    difference: self.calculator().difference(&sides[0], &sides[1])?,
                    relation: *relation,
                }];
                // A denominator can cancel in the difference.
                for side in sides {
                    if let Value::Fraction(own) = side {
                        all.push(Comparison {
                            difference: own.ring.value(own.fraction.denominator.clone()),
                            relation: Relation::Unequal,
                        });
                    }
                }
                Ok(vec![all])
            }
        }
    }
}

pub fn joined(
    junction: Junction,
    parts: impl IntoIterator<Item = Result<Alternatives>>,
) -> Result<Alternatives> {
    let mut whole = if junction == Junction::And { vec![Vec::new()] } else { Vec::new() };
    for part in parts {
        match (junction, &part?[..]) {
            (Junction::Or, part) => whole.extend_from_slice(part),
            (Junction::And, [only]) => whole.iter_mut().for_each(|own| own.extend_from_slice(only)),
            (Junction::And, part) => {
                whole = whole
                    .iter()
                    .cartesian_product(part)
                    .take(MAX_ALTERNATIVES + 1)
                    .map(|(a, b)| [&a[..], b].concat())
                    .into_vec()
            }
        }
        if whole.len() > MAX_ALTERNATIVES {
            fail!("this condition has too many cases: the limit is {MAX_ALTERNATIVES}");
        }
    }
    Ok(whole)
}
