//! Equations and comparisons, which keep their sides.

use std::sync::{Arc, OnceLock};

use super::{Grounds, Restriction, Value};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::error::{Error, Result, fail};

#[derive(Debug)]
pub struct Equation {
    /// Bare, and otherwise as they were given: a coordinate is still one.
    pub sides: [Value; 2],
    pub difference: Value,
}

#[derive(Clone, Debug)]
pub struct Condition {
    /// Whether it is true of the polynomials as such, which is what it prints as. `None` if any part
    /// of it depends on the values of the variables.
    pub truth: Option<bool>,
    pub form: Form,
    /// Where a comparison is defined, once it is joined to others. The whole has all of these among its grounds.
    pub domain: Vec<Restriction>,
    /// The number of its comparisons.
    size: usize,
}

#[derive(Clone, Debug)]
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

    pub fn dual(self) -> Self {
        if self == Self::Or { Self::And } else { Self::Or }
    }

    /// The truth value of a part that settles the whole.
    pub fn decisive(self) -> bool {
        self == Self::Or
    }
}

impl Condition {
    pub const MAX_COMPARISONS: usize = 1000;

    pub fn comparison(relation: Relation, sides: [Value; 2], truth: Option<bool>) -> Self {
        Self { truth, form: Form::Comparison(relation, sides), domain: Vec::new(), size: 1 }
    }

    /// A loop can join conditions without end. Past the limit, only the truth value is kept.
    pub fn joined(junction: Junction, parts: Vec<Arc<Self>>) -> Result<Value> {
        let truths: Option<Vec<_>> = parts.iter().map(|part| part.truth).collect();
        let truth = truths.map(|all| all.contains(&junction.decisive()) == junction.decisive());
        match (parts.iter().map(|part| part.size).sum(), truth) {
            (1, _) => Ok(Value::Condition(Arc::clone(&parts[0]))),
            (size @ 2..=Self::MAX_COMPARISONS, _) => {
                Ok(Self { truth, form: Form::Joined(junction, parts), domain: Vec::new(), size }
                    .into())
            }
            (_, Some(truth)) => Ok(truth.into()),
            (_, None) => {
                fail!(
                    "this condition is too long: the limit is {} comparisons",
                    Self::MAX_COMPARISONS
                )
            }
        }
    }

    /// A comparison of two numbers, which no longer matter.
    pub fn of_numbers(relation: Relation, truth: bool) -> Value {
        static ALL: OnceLock<[Value; 4]> = OnceLock::new();
        let all = ALL.get_or_init(|| {
            [Relation::Unequal, Relation::Equal, Relation::Less, Relation::AtMost].map(|own| {
                let truth = Some(own.admits(std::cmp::Ordering::Equal));
                Condition::comparison(own, [0, 0].map(Value::integer), truth).into()
            })
        });
        all[2 * usize::from(relation.is_inequality()) + usize::from(truth)].clone()
    }

    /// What `if` makes of it: one part that settles the whole is enough.
    pub fn verdict(&self) -> Option<bool> {
        let Form::Joined(junction, parts) = &self.form else { return self.truth };
        let is_settled = parts.iter().any(|part| part.verdict() == Some(junction.decisive()));
        let is_known = || parts.iter().all(|part| part.verdict().is_some());
        if is_settled {
            Some(junction.decisive())
        } else {
            is_known().then(|| !junction.decisive())
        }
    }

    /// The truth value that it has at all values of its variables, if that is plain to see.
    pub fn constant(&self) -> Option<bool> {
        let Form::Comparison(relation, sides) = &self.form else { return None };
        let are_identical = self.truth? == (*relation == Relation::Equal);
        self.truth.filter(|_| {
            self.is_of_numbers() || (are_identical && !sides.iter().any(Value::has_functions))
        })
    }

    pub fn is_of_numbers(&self) -> bool {
        matches!(&self.form, Form::Comparison(_, sides) if !sides.iter().any(Value::has_letters))
    }

    pub fn has_inequality(&self) -> bool {
        match &self.form {
            Form::Comparison(relation, _) => relation.is_inequality(),
            Form::Joined(_, parts) => parts.iter().any(|part| part.has_inequality()),
        }
    }

    /// The error for asking the truth value of a condition that has none.
    pub fn undecided() -> Error {
        Error::new(
            "expected `true` or `false`, but this depends on the values of its variables; `solve` finds where it holds, and `prove` whether it always does",
        )
    }

    pub fn negated(&self) -> Self {
        let form = match &self.form {
            Form::Comparison(relation, sides) => {
                Form::Comparison(relation.negated(), sides.clone())
            }
            Form::Joined(junction, parts) => Form::Joined(
                junction.dual(),
                parts.iter().map(|part| Arc::new(part.negated())).into_vec(),
            ),
        };
        Self {
            truth: self.truth.map(|truth| !truth),
            form,
            domain: self.domain.clone(),
            size: self.size,
        }
    }

    pub fn is_written_as(&self, other: &Self) -> bool {
        match (&self.form, &other.form) {
            (Form::Comparison(a, sides), Form::Comparison(b, others)) => {
                let is_same = |(own, other): (&Value, &Value)| own.is_identical_to(other);
                a == b && sides.iter().zip(others).all(is_same)
            }
            (Form::Joined(a, parts), Form::Joined(b, others)) => {
                a == b
                    && parts.len() == others.len()
                    && parts.iter().zip(others).all(|(a, b)| a.is_written_as(b))
            }
            _ => false,
        }
    }

    pub fn domain_of_parts(&self) -> Vec<Restriction> {
        let Form::Joined(_, parts) = &self.form else { return Vec::new() };
        parts.iter().flat_map(|own| [own.domain.clone(), own.domain_of_parts()].concat()).into_vec()
    }

    /// Those of all its comparisons.
    pub fn sides(&self) -> Vec<&Value> {
        match &self.form {
            Form::Comparison(_, sides) => sides.iter().into_vec(),
            Form::Joined(_, parts) => parts.iter().flat_map(|part| part.sides()).into_vec(),
        }
    }
}

impl Value {
    /// The parts of a list, which must all hold, or of a joined condition, each with its own domain.
    pub fn cases(&self) -> Option<(Junction, Vec<Self>)> {
        let with_domain = |own: &Arc<Condition>| {
            Self::Condition(Arc::clone(own))
                .on(Grounds { domain: own.domain.clone(), ..Grounds::default() })
        };
        match self.plain() {
            Self::List(items) => Some((Junction::And, items.iter().cloned().into_vec())),
            Self::Condition(own) if let Form::Joined(junction, parts) = &own.form => {
                Some((*junction, parts.iter().map(with_domain).into_vec()))
            }
            _ => None,
        }
    }
}

impl From<Condition> for Value {
    fn from(condition: Condition) -> Self {
        Self::Condition(Arc::new(condition))
    }
}
