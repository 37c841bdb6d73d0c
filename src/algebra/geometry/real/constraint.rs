//! A condition on the sign of a polynomial.

use std::cmp::Ordering;

use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// The polynomial stands in the relation to zero.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub polynomial: Poly<Domain>,
    pub relation: Relation,
}

impl Relation {
    pub const ALL: [Self; 6] =
        [Self::Equal, Self::Unequal, Self::Less, Self::AtMost, Self::Greater, Self::AtLeast];

    pub fn admits(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::Unequal => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::AtLeast => ordering.is_ge(),
        }
    }

    pub fn is_strict(self) -> bool {
        !self.admits(Ordering::Equal)
    }

    /// Whether it has a meaning for real numbers only.
    pub fn is_inequality(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }
}
