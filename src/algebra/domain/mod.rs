//! The field that is chosen at run time. It implements [`Field`], so its users need not know which.

mod flatten;
mod fractions;
mod gcd;
mod images;
mod numbers;
mod tower;

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

pub use self::flatten::Flattening;
pub use self::fractions::{Fraction, FunctionField};
use self::numbers::Numbers;
use super::field::{Field, PrimeField, Residues, Rng, convolution};
use super::integer::{Whole, is_prime};
use super::poly::{Order, Poly, PolyRing};
use super::univariate::{Extension, Univariate};
use super::{Control, Result};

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
            _ => false,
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
            Self::Rationals => Some(scalar.rational()),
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

    /// Requires an element of a [`PrimeField`].
    pub fn residue(&self) -> u32 {
        *Stored::view(self)
    }

    /// Requires an element of [`Residues`].
    pub fn large_residue(&self) -> BigUint {
        BigUint::view(self).clone()
    }
}

impl From<BigUint> for Scalar {
    fn from(residue: BigUint) -> Self {
        residue.wrap()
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

fn view<E: Stored>(scalar: &Scalar) -> &E {
    E::view(scalar)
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
    let unwrapped = |list: &[Scalar]| list.iter().map(view).cloned().collect::<Vec<_>>();
    let (first, second) = (unwrapped(a), (!std::ptr::eq(a, b)).then(|| unwrapped(b)));
    let product = field.convolution(&first, second.as_ref().unwrap_or(&first), control)?;
    Ok(product.into_iter().map(Stored::wrap).collect())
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
            _ => self.dot_of(&pairs.collect::<Vec<_>>()),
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
