//! The arithmetic of a [`Domain`], handed on to the field inside it.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::numbers::Numbers;
use super::{Domain, Scalar, Stored, view};
use crate::algebra::numbers::field::{Field, Rng, convolution};
use crate::algebra::numbers::integer::Whole;
use crate::algebra::{Control, IntoVec, Result};

/// Evaluates `$body` with `$field` bound to the field inside a domain.
macro_rules! with_field {
    ($domain:expr, $field:ident => $body:expr) => {
        match $domain {
            Domain::Rationals => {
                let $field = &Numbers;
                $body
            }
            Domain::Prime($field) => $body,
            Domain::LargePrime($field) => $body,
            Domain::Extension($field) => $body,
            Domain::Functions($field) => $body,
        }
    };
}

impl Domain {
    fn content_of(&self, coefficients: &[&Scalar]) -> Scalar {
        with_field!(self, field => field.content(coefficients.iter().copied().map(view)).wrap())
    }

    fn dot_of(&self, pairs: &[(&Scalar, &Scalar)]) -> Scalar {
        with_field!(self, field => field.dot(pairs.iter().map(|(a, b)| (view(a), view(b)))).wrap())
    }
}

/// [`Field::convolution`] in the field inside a domain.
fn convolution_in<F: Field<Element: Stored>>(
    field: &F,
    a: &[Scalar],
    b: &[Scalar],
    control: &Control,
) -> Result<Vec<Scalar>> {
    let unwrapped = |list: &[Scalar]| list.iter().map(view).cloned().into_vec();
    let (first, second) = (unwrapped(a), (!std::ptr::eq(a, b)).then(|| unwrapped(b)));
    let product = field.convolution(&first, second.as_ref().unwrap_or(&first), control)?;
    Ok(product.into_iter().map(Stored::wrap).into_vec())
}

impl Field for Domain {
    type Element = Scalar;

    fn characteristic(&self) -> BigUint {
        with_field!(self, field => field.characteristic())
    }

    fn size(&self) -> Option<BigUint> {
        with_field!(self, field => field.size())
    }

    fn random(&self, rng: &mut Rng) -> Scalar {
        with_field!(self, field => field.random(rng).wrap())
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

    #[inline]
    fn word(&self, n: i128) -> Scalar {
        with_field!(self, field => field.word(n).wrap())
    }

    #[inline]
    fn whole<'a>(&self, a: &'a Scalar) -> Option<Whole<'a>> {
        match self {
            Self::Rationals => Numbers.whole(a),
            Self::Prime(field) => field.whole(view(a)),
            Self::LargePrime(field) => field.whole(view(a)),
            _ => None,
        }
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

    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        with_field!(self, field => field.sub(view(a), view(b)).wrap())
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Scalar, &'a Scalar)>) -> Scalar {
        match self {
            Self::Rationals => Numbers.dot(pairs),
            Self::Prime(field) => field.dot(pairs.map(|(a, b)| (view(a), view(b)))).wrap(),
            _ => self.dot_of(&pairs.into_vec()),
        }
    }

    fn convolution(&self, a: &[Scalar], b: &[Scalar], control: &Control) -> Result<Vec<Scalar>> {
        match self {
            Self::Prime(field) if a.len().min(b.len()) >= 8 => convolution_in(field, a, b, control),
            Self::Extension(extension) => convolution_in(&**extension, a, b, control),
            _ => convolution(self, a, b, control),
        }
    }

    fn fast_length(&self) -> Option<usize> {
        match self {
            // Division term by term has no vector instructions here.
            Self::Prime(_) => Some(16),
            _ => with_field!(self, field => field.fast_length()),
        }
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
        // Collected, since a tower's fields would otherwise nest iterator types without end.
        let coefficients = coefficients.into_vec();
        self.content_of(&coefficients)
    }

    fn words(&self, a: &Scalar) -> usize {
        with_field!(self, field => field.words(view(a)))
    }

    fn growth(&self, a: &Scalar) -> f64 {
        with_field!(self, field => field.growth(view(a)))
    }
}
