//! A condition on the sign of a polynomial.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, Not};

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

/// A set of signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const AT_MOST: Self = Self(3);
    pub const POSITIVE: Self = Self(4);
    pub const NONZERO: Self = Self(5);
    pub const AT_LEAST: Self = Self(6);
    pub const ALL: Self = Self(7);

    pub fn only(sign: Ordering) -> Self {
        Self(1 << (sign as i8 + 1))
    }

    pub fn admits(self, sign: Ordering) -> bool {
        self & Self::only(sign) != Self::NONE
    }

    /// Those of the negative.
    pub fn mirrored(self) -> Self {
        Self(self.0 >> 2 | self.0 & 2 | (self.0 & 1) << 2)
    }

    /// Requires one or two signs.
    pub fn relation(self) -> Relation {
        let found = Relation::ALL.into_iter().find(|&own| Self::from(own) == self);
        found.expect("an atom admits some signs and not all")
    }

    /// Those that a polynomial can have, as far as its terms show when the variables have the `given` ones.
    pub fn of_terms(f: &Poly<Domain>, given: &dyn Fn(usize) -> Self) -> Self {
        let (mut nonzero, mut may_vanish) = (Self::NONE, true);
        for (c, monomial) in f.terms() {
            let mut own = Self::only(c.as_rational().numer().cmp(&0.into()));
            for variable in monomial.support().filter(|&variable| monomial[variable] % 2 == 1) {
                let with =
                    |sign, signs| if given(variable).admits(sign) { signs } else { Self::NONE };
                own = with(Ordering::Greater, own) | with(Ordering::Less, own.mirrored());
            }
            nonzero = nonzero | own;
            may_vanish &=
                monomial.support().any(|variable| given(variable).admits(Ordering::Equal));
        }
        if may_vanish || nonzero == Self::NONZERO { nonzero | Self::ZERO } else { nonzero }
    }
}

impl From<Relation> for Signs {
    fn from(relation: Relation) -> Self {
        let admitted = [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter();
        admitted
            .filter(|&own| relation.admits(own))
            .fold(Self::NONE, |all, own| all | Self::only(own))
    }
}

impl BitAnd for Signs {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ Self::ALL.0)
    }
}
