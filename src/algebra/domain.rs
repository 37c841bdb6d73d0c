//! The field that is chosen at run time. It implements [`Field`], so its users need not know which.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::field::{Field, PrimeField, Rationals};

#[derive(Clone, Debug, PartialEq)]
pub enum Domain {
    Rationals,
    Prime(PrimeField),
}

/// An element of a [`Domain`]. It is two words long, since bases hold millions of them.
#[derive(Clone, Debug, PartialEq)]
pub enum Scalar {
    Rational(Arc<BigRational>),
    Residue(u32),
}

/// The elements of one kind of field, as they sit inside a [`Scalar`].
trait Stored: Sized {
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

stored!(BigRational, Rational, Arc::new, Arc::make_mut);
stored!(u32, Residue, std::convert::identity, std::convert::identity);

impl Scalar {
    /// Requires an element of QQ.
    pub fn rational(&self) -> &BigRational {
        Stored::view(self)
    }

    /// Requires an element of a [`PrimeField`].
    pub fn residue(&self) -> u32 {
        *Stored::view(self)
    }
}

impl From<BigRational> for Scalar {
    fn from(q: BigRational) -> Self {
        q.wrap()
    }
}

/// Evaluates `$body` with `$field` bound to the field inside a domain.
macro_rules! with_field {
    ($domain:expr, $field:ident => $body:expr) => {
        match $domain {
            Domain::Rationals => {
                let $field = &Rationals;
                $body
            }
            Domain::Prime($field) => $body,
        }
    };
}

fn view<E: Stored>(scalar: &Scalar) -> &E {
    E::view(scalar)
}

impl Field for Domain {
    type Element = Scalar;

    fn characteristic(&self) -> BigUint {
        with_field!(self, field => field.characteristic())
    }

    fn zero(&self) -> Scalar {
        with_field!(self, field => field.zero().wrap())
    }

    fn one(&self) -> Scalar {
        with_field!(self, field => field.one().wrap())
    }

    fn integer(&self, n: &BigInt) -> Scalar {
        with_field!(self, field => field.integer(n).wrap())
    }

    fn rational(&self, q: &BigRational) -> Option<Scalar> {
        with_field!(self, field => field.rational(q).map(Stored::wrap))
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        with_field!(self, field => field.is_zero(view(a)))
    }

    fn is_one(&self, a: &Scalar) -> bool {
        with_field!(self, field => field.is_one(view(a)))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        with_field!(self, field => field.add(view(a), view(b)).wrap())
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        with_field!(self, field => field.neg(view(a)).wrap())
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        with_field!(self, field => field.mul(view(a), view(b)).wrap())
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        with_field!(self, field => field.inverse(view(a)).wrap())
    }

    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        with_field!(self, field => field.add_product(Stored::view_mut(sum), view(a), view(b)));
    }

    fn power(&self, base: &Scalar, exponent: u64) -> Scalar {
        with_field!(self, field => field.power(view(base), exponent).wrap())
    }

    fn ratio(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        with_field!(self, field => {
            let (numerator, denominator) = field.ratio(view(a), view(b));
            (numerator.wrap(), denominator.wrap())
        })
    }

    fn content<'a>(&self, coefficients: impl Iterator<Item = &'a Scalar> + Clone) -> Scalar {
        with_field!(self, field => field.content(coefficients.map(view)).wrap())
    }

    fn words(&self, a: &Scalar) -> usize {
        with_field!(self, field => field.words(view(a)))
    }

    fn growth(&self, a: &Scalar) -> f64 {
        with_field!(self, field => field.growth(view(a)))
    }
}
