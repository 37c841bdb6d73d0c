//! A variable, which is a name or a function of other variables, and the ranking of variables that
//! nobody has ranked.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
}

#[derive(Debug)]
pub struct Application {
    pub function: Function,
    /// As [`Value::in_own_ring`] gives it. That of an angle is a sum of whole multiples of variables.
    pub argument: Value,
}

/// Sorts alphabetically, with indices by number: `x`, `x1`, `x2`, `x10`, `y`. The first in this
/// sequence is the largest in a monomial order. One that stands for a function is known by that
/// and its argument, and comes after the others. Its name serves to rank it and to speak of it.
#[derive(Clone, Debug)]
pub struct Variable(Arc<str>, Option<Arc<Application>>);

impl Function {
    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Abs => "abs",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
        }
    }

    pub fn takes_angle(self) -> bool {
        !matches!(self, Self::Sqrt | Self::Abs)
    }
}

impl PartialEq for Application {
    fn eq(&self, other: &Self) -> bool {
        self.function == other.function && self.argument.is_identical_to(&other.argument)
    }
}

impl Variable {
    pub fn new(name: &str) -> Self {
        Self(name.into(), None)
    }

    pub fn standing_for(application: Application, name: &str) -> Self {
        Self(name.into(), Some(Arc::new(application)))
    }

    pub fn application(&self) -> Option<&Application> {
        self.1.as_deref()
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    /// The name without its final digits, and those digits.
    pub fn stem_and_index(&self) -> (&str, &str) {
        self.0.split_at(self.0.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    }

    /// The runs of digits and of other characters, each in a form that sorts as it should.
    fn runs(&self) -> impl Iterator<Item = Run<'_>> {
        self.0.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            if !run[0].is_ascii_digit() {
                return Run::Other(run[0].to_ascii_lowercase());
            }
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            Run::Number { length: digits.len(), digits }
        })
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Run<'a> {
    Number { length: usize, digits: &'a [u8] },
    Other(u8),
}

impl Ord for Variable {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_kind = self.1.is_some().cmp(&other.1.is_some());
        by_kind.then_with(|| self.runs().cmp(other.runs())).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialEq for Variable {
    fn eq(&self, other: &Self) -> bool {
        match (&self.1, &other.1) {
            (None, None) => self.0 == other.0,
            (Some(own), Some(theirs)) => Arc::ptr_eq(own, theirs) || own == theirs,
            _ => false,
        }
    }
}

impl Eq for Variable {}

impl Hash for Variable {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl PartialOrd for Variable {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variables_rank_alphabetically_and_indices_by_number() {
        let names =
            ["a", "alpha", "B", "b", "p_01", "p_2", "x", "x1", "x1_2", "x1_10", "x2", "x10", "y"];
        assert!(names.map(Variable::new).is_sorted());
    }
}
