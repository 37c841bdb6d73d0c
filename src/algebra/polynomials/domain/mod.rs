//! The field that is chosen at run time. It implements [`Field`], so its users need not know which.

mod dispatch;
mod elements;
mod flatten;
mod fractions;
mod gcd;
mod images;
mod numbers;
mod scalar;
mod series;
mod specialization;
mod splitting;
mod tower;

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

pub use self::elements::Logarithms;
pub use self::flatten::Flattening;
pub use self::fractions::{Fraction, FunctionField};
pub use self::scalar::Scalar;
use self::scalar::{Stored, view};
pub use self::specialization::Specialization;
pub use self::splitting::Splitting;
pub use self::tower::Homomorphism;
use crate::algebra::IntoVec;
use crate::algebra::numbers::field::{Field, PrimeField, Residues};
use crate::algebra::numbers::integer::is_prime;
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::{Extension, Univariate};

#[derive(Clone, Debug)]
pub enum Domain {
    Rationals,
    Prime(PrimeField),
    LargePrime(Residues),
    Extension(Arc<Extension<Domain>>),
    Functions(Arc<FunctionField<Domain>>),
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

    /// This field on plain residues, if it extends a prime field once and the kernel can hold it.
    pub fn as_galois_field(&self) -> Option<Extension<PrimeField>> {
        let Self::Extension(extension) = self else { return None };
        let (&Self::Prime(prime), minimal) = (extension.base(), extension.minimal_polynomial())
        else {
            return None;
        };
        Kernel::suits_extension(prime, minimal.degree())
            .then(|| Extension::new(prime, minimal.map(Scalar::residue)))
    }

    /// This field with a root of an irreducible polynomial.
    pub fn extended(self, minimal: Univariate<Scalar>) -> Self {
        Self::Extension(Arc::new(Extension::new(self, minimal)))
    }

    /// The rational functions over this field.
    pub fn with_parameters(self, count: usize) -> Self {
        Self::Functions(Arc::new(FunctionField {
            ring: PolyRing::new(self, count, Order::GREVLEX),
        }))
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
                    .into_vec()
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
