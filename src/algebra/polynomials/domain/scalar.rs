//! The elements of every kind of field, in one type.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::Fraction;
use crate::algebra::polynomials::univariate::Univariate;

/// An element of a [`super::Domain`]. It is two words long, since bases hold millions of them.
#[derive(Clone, Debug, Eq)]
pub enum Scalar {
    Integer(i64),
    /// One that is no [`Scalar::Integer`].
    Rational(Arc<BigRational>),
    Residue(u32),
    LargeResidue(Arc<BigUint>),
    Algebraic(Arc<Univariate<Scalar>>),
    Function(Arc<Fraction<Scalar>>),
}

/// Rationals are in lowest terms. Their own `eq` and `hash` would expand a continued fraction.
impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => {
                a.numer() == b.numer() && a.denom() == b.denom()
            }
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Residue(a), Self::Residue(b)) => a == b,
            (Self::LargeResidue(a), Self::LargeResidue(b)) => a == b,
            (Self::Algebraic(a), Self::Algebraic(b)) => a == b,
            (Self::Function(a), Self::Function(b)) => a == b,
            (
                Self::Rational(_)
                | Self::Integer(_)
                | Self::Residue(_)
                | Self::LargeResidue(_)
                | Self::Algebraic(_)
                | Self::Function(_),
                _,
            ) => false,
        }
    }
}

impl Hash for Scalar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Rational(a) => (a.numer(), a.denom()).hash(state),
            Self::Integer(a) => a.hash(state),
            Self::Residue(a) => a.hash(state),
            Self::LargeResidue(a) => a.hash(state),
            Self::Algebraic(a) => a.hash(state),
            Self::Function(a) => a.hash(state),
        }
    }
}

/// The elements of one kind of field, as they sit inside a [`Scalar`].
pub(super) trait Stored: Sized {
    fn wrap(self) -> Scalar;
    fn view(scalar: &Scalar) -> &Self;
    fn view_mut(scalar: &mut Scalar) -> &mut Self;
}

macro_rules! stored {
    ($element:ty, $variant:ident, $wrap:expr, $view_mut:expr) => {
        impl Stored for $element {
            fn wrap(self) -> Scalar {
                Scalar::$variant($wrap(self))
            }

            fn view(scalar: &Scalar) -> &Self {
                let Scalar::$variant(element) = scalar else {
                    unreachable!("a scalar of another field")
                };
                element
            }

            fn view_mut(scalar: &mut Scalar) -> &mut Self {
                let Scalar::$variant(element) = scalar else {
                    unreachable!("a scalar of another field")
                };
                $view_mut(element)
            }
        }
    };
}

impl Stored for Scalar {
    fn wrap(self) -> Scalar {
        self
    }

    fn view(scalar: &Scalar) -> &Self {
        scalar
    }

    fn view_mut(scalar: &mut Scalar) -> &mut Self {
        scalar
    }
}

stored!(BigUint, LargeResidue, Arc::new, Arc::make_mut);
stored!(Univariate<Scalar>, Algebraic, Arc::new, Arc::make_mut);
stored!(Fraction<Scalar>, Function, Arc::new, Arc::make_mut);
stored!(u32, Residue, std::convert::identity, std::convert::identity);

impl Scalar {
    /// Requires an element of QQ.
    pub fn rational(&self) -> BigRational {
        self.as_rational().into_owned()
    }

    /// The same without a copy.
    pub fn as_rational(&self) -> Cow<'_, BigRational> {
        match self {
            Self::Integer(n) => Cow::Owned(BigInt::from(*n).into()),
            Self::Rational(q) => Cow::Borrowed(q),
            _ => unreachable!("a scalar of another field"),
        }
    }

    /// Requires an element of GF(p) for p below 2^31.
    pub fn residue(&self) -> u32 {
        *Stored::view(self)
    }

    /// Requires an element of a [Galois field](super::Domain::as_galois_field).
    pub fn residues(&self) -> Univariate<u32> {
        Univariate::<Self>::view(self).map(Self::residue)
    }

    /// Requires an element of GF(p) for a larger p.
    pub fn large_residue(&self) -> BigUint {
        BigUint::view(self).clone()
    }
}

impl From<BigUint> for Scalar {
    fn from(residue: BigUint) -> Self {
        residue.wrap()
    }
}

impl From<Univariate<u32>> for Scalar {
    fn from(residues: Univariate<u32>) -> Self {
        residues.map(|&c| Self::Residue(c)).wrap()
    }
}

impl From<BigRational> for Scalar {
    fn from(q: BigRational) -> Self {
        match i64::try_from(q.numer()) {
            Ok(n) if q.is_integer() => Self::Integer(n),
            _ => Self::Rational(Arc::new(q)),
        }
    }
}

pub(super) fn view<E: Stored>(scalar: &Scalar) -> &E {
    E::view(scalar)
}
