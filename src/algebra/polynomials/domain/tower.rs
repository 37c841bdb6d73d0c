//! A tower of algebraic extensions as a vector space over the field at its foot.

use num_rational::BigRational;

use super::{Domain, Fraction, Scalar, Stored, view};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly};
use crate::algebra::polynomials::univariate::{Univariate, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

/// A map from a tower to another field, which is linear over its foot.
pub struct Homomorphism<G: Field> {
    pub target: G,
    /// The images of the products of powers of the roots, in the sequence of the coordinates.
    pub basis: Vec<G::Element>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum SortKey {
    Number(Option<BigRational>),
    Terms([Vec<(MonomialBuf, SortKey)>; 2]),
}

impl Domain {
    /// The field below all the roots that were adjoined last.
    pub fn foot(&self) -> &Self {
        if let Self::Extension(extension) = self { extension.base().foot() } else { self }
    }

    /// That of the root that was adjoined last.
    pub fn minimal_polynomial(&self) -> Option<&Univariate<Scalar>> {
        if let Self::Extension(extension) = self {
            Some(extension.minimal_polynomial())
        } else {
            None
        }
    }

    /// Over the foot.
    pub fn degree(&self) -> usize {
        let Self::Extension(extension) = self else { return 1 };
        extension.minimal_polynomial().degree().saturating_mul(extension.base().degree())
    }

    /// Elements of the foot. The power of the first root changes fastest.
    pub fn coordinates(&self, scalar: &Scalar) -> Vec<Scalar> {
        let Self::Extension(extension) = self else { return vec![scalar.clone()] };
        let parts = view::<Univariate<Scalar>>(scalar).iter();
        let mut coordinates = parts.flat_map(|c| extension.base().coordinates(c)).into_vec();
        coordinates.resize(self.degree(), self.foot().zero());
        coordinates
    }

    pub fn with_coordinates(&self, coordinates: &[Scalar]) -> Scalar {
        let Self::Extension(extension) = self else { return coordinates[0].clone() };
        let base = extension.base();
        extension
            .reduced(coordinates.chunks(base.degree()).map(|c| base.with_coordinates(c)).into_vec())
            .wrap()
    }

    /// Ranks the elements of a field, the same in every run.
    pub fn sort_key(&self, scalar: &Scalar) -> SortKey {
        let Some(ring) = self.symbol_ring() else {
            return SortKey::Number(self.to_rational(scalar));
        };
        let Fraction { numerator, denominator } = self.in_symbols(scalar);
        let terms = |f: Poly<Self>| {
            f.terms().map(|(c, monomial)| (monomial.to_owned(), ring.field.sort_key(c))).into_vec()
        };
        SortKey::Terms([numerator, denominator].map(terms))
    }

    /// The element of the base field that this is, if it is one.
    pub fn in_base(&self, scalar: &Scalar) -> Option<Scalar> {
        let Self::Extension(extension) = self else { return None };
        extension.as_constant(view(scalar))
    }
}

impl<G: Field> Homomorphism<G> {
    /// From QQ or a prime field.
    pub fn from_foot(target: G) -> Self {
        Self { basis: vec![target.one()], target }
    }

    /// `None` if a denominator vanishes.
    pub fn image(&self, source: &Domain, scalar: &Scalar) -> Option<G::Element> {
        let image = |c: &Scalar| self.target.rational(&source.foot().to_rational(c)?);
        let coordinates: Vec<_> =
            source.coordinates(scalar).iter().map(image).collect::<Option<_>>()?;
        Some(self.target.dot(coordinates.iter().zip(&self.basis)))
    }

    /// The monic irreducible factors of the image of `f`, if that is squarefree. The target is finite.
    pub fn factors(
        &self,
        source: &Domain,
        f: &Univariate<Scalar>,
        max_degree: usize,
        control: &Control,
    ) -> Result<Option<Vec<Univariate<G::Element>>>> {
        let ring = UnivariateRing::new(&self.target, control);
        let Some(image) = f.iter().map(|c| self.image(source, c)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let image = ring.polynomial(image);
        let is_squarefree = ring.gcd(&image, &ring.derivative(&image))?.degree() == 0;
        is_squarefree.then(|| ring.factors_up_to(&image, max_degree)).transpose()
    }

    /// The map from an extension of this degree that takes its generator to `root`.
    pub fn extended(&self, root: &G::Element, degree: usize) -> Self {
        let powers = self.target.powers(root, degree);
        let basis = itertools::iproduct!(&powers, &self.basis).map(|(a, b)| self.target.mul(a, b));
        Self { target: self.target.clone(), basis: basis.into_vec() }
    }
}
