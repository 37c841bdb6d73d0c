//! Comparisons that remember their sides, so that they can be the conditions of a system.

use std::sync::Arc;

use super::Value;
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::error::{Result, fail};

const MAX_COMPARISONS: usize = 1000;

#[derive(Debug)]
pub struct Condition {
    /// Whether it is true of the polynomials as such; `None` if only values of the variables can tell.
    pub truth: Option<bool>,
    pub form: Form,
    /// The number of its comparisons.
    size: usize,
}

#[derive(Debug)]
pub enum Form {
    Comparison(Relation, [Value; 2]),
    Joined(Junction, Vec<Arc<Condition>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    And,
    Or,
}

impl Junction {
    pub fn word(self) -> &'static str {
        if self == Self::Or { "or" } else { "and" }
    }

    /// The truth value of a part that settles the whole.
    pub fn decisive(self) -> bool {
        self == Self::Or
    }
}

impl Condition {
    pub fn comparison(relation: Relation, sides: [Value; 2], truth: Option<bool>) -> Self {
        Self { truth, form: Form::Comparison(relation, sides), size: 1 }
    }

    /// A loop can join conditions without end. Past the limit, only the truth value is kept.
    pub fn joined(junction: Junction, parts: Vec<Arc<Self>>) -> Result<Value> {
        let truths: Option<Vec<_>> = parts.iter().map(|part| part.truth).collect();
        let truth = truths.map(|all| all.contains(&junction.decisive()) == junction.decisive());
        match (parts.iter().map(|part| part.size).sum(), truth) {
            (1, _) => Ok(Value::Condition(Arc::clone(&parts[0]))),
            (size @ 2..=MAX_COMPARISONS, _) => {
                Ok(Self { truth, form: Form::Joined(junction, parts), size }.into())
            }
            (_, Some(truth)) => Ok(truth.into()),
            (_, None) => {
                fail!("this condition is too long: the limit is {MAX_COMPARISONS} comparisons")
            }
        }
    }

    /// Of conditions and plain truth values.
    pub fn of_parts(
        junction: Junction,
        parts: impl Iterator<Item = Result<Value>>,
    ) -> Result<Value> {
        let mut open = Vec::new();
        for part in parts {
            match part? {
                Value::Condition(part) => open.push(part),
                truth if truth.to_boolean()? == junction.decisive() => return Ok(truth),
                _ => {}
            }
        }
        Self::joined(junction, open)
    }

    pub fn negated(&self) -> Self {
        let form = match &self.form {
            Form::Comparison(relation, sides) => {
                Form::Comparison(relation.negated(), sides.clone())
            }
            Form::Joined(junction, parts) => Form::Joined(
                if *junction == Junction::And { Junction::Or } else { Junction::And },
                parts.iter().map(|part| Arc::new(part.negated())).into_vec(),
            ),
        };
        Self { truth: self.truth.map(|truth| !truth), form, size: self.size }
    }

    /// Those of all its comparisons.
    pub fn sides(&self) -> Vec<&Value> {
        match &self.form {
            Form::Comparison(_, sides) => sides.iter().into_vec(),
            Form::Joined(_, parts) => parts.iter().flat_map(|part| part.sides()).into_vec(),
        }
    }
}

impl From<Condition> for Value {
    fn from(condition: Condition) -> Self {
        Self::Condition(Arc::new(condition))
    }
}
