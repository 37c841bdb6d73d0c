//! A variable, which is a name, a function of other variables or an irrational number, and the ranking of variables that
//! nobody has ranked.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::Value;
use crate::algebra::geometry::constants::Constant;
use crate::algebra::geometry::roots::Decimal;

pub const PI: &str = "pi";

/// What stands between the stem of a new variable and its number.
const NEW: &str = "_new";

/// The largest of those numbers that has been made or read. Values pass between interpreters, so it is the process's.
static NEW_VARIABLES: AtomicU64 = AtomicU64::new(0);

/// In a name, what stands between these tells numbers with the same digits apart, and is never shown.
pub(super) const HIDDEN: [char; 2] = ['\u{1}', '\u{2}'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// The real root of this degree.
    Root(u32),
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

/// An irrational number that is no sum of square roots of rational ones.
#[derive(Debug)]
pub struct NamedConstant {
    pub number: Constant,
    pub notion: Notion,
    /// A number in which it occurs is shown by so many digits, unless this has a formula in roots and π.
    pub digits: Option<usize>,
}

/// How a constant is written.
#[derive(Debug)]
pub enum Notion {
    Pi,
    /// By its minimal polynomial and digits that tell it from the other roots, once those are needed.
    RootOf(OnceLock<(Value, [Decimal; 2])>),
    Applied(Application),
    /// An angle between 0 and π, by its cosine and its sine.
    Angle([Value; 2]),
}

#[derive(Debug)]
enum Meaning {
    Function(Application),
    Constant(NamedConstant),
}

/// Sorts alphabetically, with indices by number: `x`, `x1`, `x2`, `x10`, `y`. The first in this
/// sequence is the largest in a monomial order. One that stands for a function is known by that
/// and its argument, and comes after the letters and π. The other constants come last.
#[derive(Clone, Debug)]
pub struct Variable(Arc<str>, Option<Arc<Meaning>>);

impl Function {
    pub const SQRT: Self = Self::Root(2);

    pub fn name(self) -> &'static str {
        match self {
            Self::SQRT => "sqrt",
            Self::Root(3) => "cbrt",
            Self::Root(_) => "root",
            Self::Abs => "abs",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
        }
    }

    /// Its call, as it is typed.
    pub fn of(self, argument: &str) -> String {
        match self {
            Self::Root(degree @ 4..) => format!("root({argument}, {degree})"),
            _ => format!("{}({argument})", self.name()),
        }
    }

    pub fn takes_angle(self) -> bool {
        !matches!(self, Self::Root(_) | Self::Abs)
    }

    /// Whether it is real only where its argument is not negative.
    pub fn is_even_root(self) -> bool {
        matches!(self, Self::Root(degree) if degree % 2 == 0)
    }

    pub fn is_never_negative(self) -> bool {
        self == Self::Abs || self.is_even_root()
    }
}

impl PartialEq for Application {
    fn eq(&self, other: &Self) -> bool {
        self.function == other.function && self.argument.is_identical_to(&other.argument)
    }
}

impl Variable {
    pub fn new(name: &str) -> Self {
        let own = Self(name.into(), None);
        if let Some(number) = own.number_as_new() {
            NEW_VARIABLES.fetch_max(number, Relaxed);
        }
        own
    }

    /// One that is equal to none that this process has met. Its name reads back as one variable.
    pub fn unused(stem: &str) -> Self {
        Self::new(&format!("{stem}{NEW}{}", NEW_VARIABLES.fetch_add(1, Relaxed) + 1))
    }

    /// Whether [`Variable::unused`] may have made it. No ring needs to declare such a one.
    pub fn is_new(&self) -> bool {
        self.number_as_new().is_some()
    }

    fn number_as_new(&self) -> Option<u64> {
        let (stem, index) = self.stem_and_index();
        stem.ends_with(NEW).then(|| index.parse().ok().filter(|&own| own < u64::MAX / 2))?
    }

    pub fn standing_for(application: Application, name: &str) -> Self {
        Self(name.into(), Some(Arc::new(Meaning::Function(application))))
    }

    /// No other number may have this name.
    pub(super) fn being(constant: NamedConstant, name: &str) -> Self {
        Self(name.into(), Some(Arc::new(Meaning::Constant(constant))))
    }

    /// That of a function of unknowns.
    pub fn application(&self) -> Option<&Application> {
        if let Meaning::Function(own) = self.1.as_deref()? { Some(own) } else { None }
    }

    pub fn constant(&self) -> Option<&NamedConstant> {
        if let Meaning::Constant(own) = self.1.as_deref()? { Some(own) } else { None }
    }

    /// That of a function, of unknowns or of a number.
    pub fn call(&self) -> Option<&Application> {
        match self.constant() {
            Some(NamedConstant { notion: Notion::Applied(own), .. }) => Some(own),
            _ => self.application(),
        }
    }

    pub fn is_letter(&self) -> bool {
        self.1.is_none()
    }

    /// Whether it is the number π, and no letter of that name.
    pub fn is_pi(&self) -> bool {
        self.constant().is_some_and(|own| matches!(own.notion, Notion::Pi))
    }

    /// Whether it is a constant other than π, which polynomials take for a variable like any other.
    pub fn is_coefficient(&self) -> bool {
        self.constant().is_some() && !self.is_pi()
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
        let kind = |own: &Self| (own.is_coefficient(), own.application().is_some());
        let by_kind = kind(self).cmp(&kind(other));
        by_kind.then_with(|| self.runs().cmp(other.runs())).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialEq for Variable {
    fn eq(&self, other: &Self) -> bool {
        match (self.application(), other.application()) {
            (None, None) => self.0 == other.0,
            (Some(own), Some(theirs)) => std::ptr::eq(own, theirs) || own == theirs,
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
        self.0.split(HIDDEN).step_by(2).try_for_each(|shown| f.write_str(shown))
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
