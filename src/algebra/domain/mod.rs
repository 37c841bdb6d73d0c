//! The field that is chosen at run time. It implements [`Field`], so its users need not know which.

mod flatten;
mod fractions;
mod gcd;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

pub use self::flatten::Flattening;
pub use self::fractions::{Fraction, FunctionField};
use super::Control;
use super::field::{Field, PrimeField, Rationals, Residues, Rng};
use super::integer::is_prime;
use super::poly::{Order, Poly, PolyRing};
use super::univariate::{Extension, Univariate};

#[derive(Clone, Debug)]
pub enum Domain {
    Rationals,
    Prime(PrimeField),
    LargePrime(Residues),
    Extension(Arc<Extension<Domain>>),
    Functions(Arc<FunctionField<Domain>>),
}

/// An element of a [`Domain`]. It is two words long, since bases hold millions of them.
#[derive(Clone, Debug, Eq)]
pub enum Scalar {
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
            (Self::Residue(a), Self::Residue(b)) => a == b,
            (Self::LargeResidue(a), Self::LargeResidue(b)) => a == b,
            (Self::Algebraic(a), Self::Algebraic(b)) => a == b,
            (Self::Function(a), Self::Function(b)) => a == b,
            _ => false,
        }
    }
}

impl Hash for Scalar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Rational(a) => (a.numer(), a.denom()).hash(state),
            Self::Residue(a) => a.hash(state),
            Self::LargeResidue(a) => a.hash(state),
            Self::Algebraic(a) => a.hash(state),
            Self::Function(a) => a.hash(state),
        }
    }
}

impl Domain {
    /// GF(p), if `p` is prime.
    pub fn prime(p: BigUint) -> Option<Self> {
        let small = u32::try_from(&p).ok().and_then(PrimeField::new).map(Self::Prime);
        small.or_else(|| is_prime(&p).then(|| Self::LargePrime(Residues::new(p))))
    }

    pub fn is_rationals(&self) -> bool {
        matches!(self, Self::Rationals)
    }

    pub fn has_parameters(&self) -> bool {
        matches!(self, Self::Functions(_))
    }

    /// Whether a parameter occurs in a coefficient of `f`.
    pub fn involves_parameters(&self, f: &Poly<Self>) -> bool {
        f.coefficients().iter().any(|c| match c {
            Scalar::Function(c) => !(c.numerator.is_constant() && c.denominator.is_constant()),
            _ => false,
        })
    }

    /// This field with a root of an irreducible polynomial.
    pub fn extended(self, minimal: Univariate<Scalar>) -> Self {
        Self::Extension(Arc::new(Extension::new(self, minimal)))
    }

    /// The rational functions over this field, whose arithmetic `control` can stop.
    pub fn with_parameters(self, count: usize, control: &Control) -> Self {
        Self::Functions(Arc::new(FunctionField::new(
            PolyRing::new(self, count, Order::GREVLEX),
            control.clone(),
        )))
    }

    /// The polynomials, over the base field, in the symbols that this field adjoins to it.
    pub fn symbol_ring(&self) -> Option<PolyRing<Self>> {
        match self {
            Self::Extension(extension) => {
                Some(PolyRing::new(extension.base().clone(), 1, Order::GREVLEX))
            }
            Self::Functions(functions) => Some(functions.ring.clone()),
            _ => None,
        }
    }

    /// The symbols that this field adjoins to its base field.
    pub fn symbols(&self) -> Vec<Scalar> {
        match self {
            Self::Extension(extension) => vec![extension.generator().wrap()],
            Self::Functions(functions) => {
                let ring = &functions.ring;
                (0..ring.variables)
                    .map(|parameter| ring.whole(ring.variable(parameter)).wrap())
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// An element of the base field, as one of this.
    pub fn lift(&self, scalar: Scalar) -> Scalar {
        match self {
            Self::Extension(extension) => extension.constant(scalar).wrap(),
            Self::Functions(functions) => {
                functions.ring.whole(functions.ring.constant(scalar)).wrap()
            }
            _ => scalar,
        }
    }

    /// An element as a quotient in [`Domain::symbol_ring`], which must exist.
    pub fn in_symbols(&self, scalar: &Scalar) -> Fraction<Scalar> {
        match (scalar, self.symbol_ring()) {
            (Scalar::Algebraic(element), Some(ring)) => ring.whole(element.to_sparse(&ring, 0)),
            _ => view::<Fraction<Scalar>>(scalar).clone(),
        }
    }

    /// The rational number that an element is. Modulo p, it is the integer nearest to zero.
    pub fn to_rational(&self, scalar: &Scalar) -> Option<BigRational> {
        match self {
            Self::Rationals => Some(scalar.rational().clone()),
            Self::Prime(field) => Some(BigInt::from(field.centered(scalar.residue())).into()),
            Self::LargePrime(field) => Some(field.centered(view(scalar)).into()),
            Self::Extension(extension) => {
                extension.base().to_rational(&extension.as_constant(view(scalar))?)
            }
            Self::Functions(functions) => {
                let (Fraction { numerator, denominator }, base) =
                    (view(scalar), &functions.ring.field);
                let is_constant = numerator.is_constant() && denominator.is_constant();
                is_constant.then(|| {
                    base.to_rational(numerator.coefficients().first().unwrap_or(&base.zero()))
                })?
            }
        }
    }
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
stored!(BigUint, LargeResidue, Arc::new, Arc::make_mut);
stored!(Univariate<Scalar>, Algebraic, Arc::new, Arc::make_mut);
stored!(Fraction<Scalar>, Function, Arc::new, Arc::make_mut);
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
            Domain::LargePrime($field) => $body,
            Domain::Extension($field) => $body,
            Domain::Functions($field) => $body,
        }
    };
}

fn view<E: Stored>(scalar: &Scalar) -> &E {
    E::view(scalar)
}

impl Domain {
    fn content_of(&self, coefficients: &[&Scalar]) -> Scalar {
        with_field!(self, field => field.content(coefficients.iter().copied().map(view)).wrap())
    }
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
        // Collected, since a tower's fields would otherwise nest iterator types without end.
        let coefficients: Vec<_> = coefficients.collect();
        self.content_of(&coefficients)
    }

    fn words(&self, a: &Scalar) -> usize {
        with_field!(self, field => field.words(view(a)))
    }

    fn growth(&self, a: &Scalar) -> f64 {
        with_field!(self, field => field.growth(view(a)))
    }
}
