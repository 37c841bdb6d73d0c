//! A set of points, and the algorithm of Buchberger and Möller on it.
//!
//! Sources: MB82.

use rustc_hash::FxHashSet;

use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Images, KernelIdeal, Monomial, PolyRing, Trial};
use crate::algebra::{Control, Error, Gauge, IntoVec, Result};

/// The algorithm holds dense matrices of this order, at most.
const MAX_POINTS: usize = 20_000;

/// Distinct points, each with a coordinate for each variable of the ring.
pub struct Design<F: Field = Domain> {
    pub(super) ring: PolyRing<F>,
    pub(super) points: Vec<Vec<F::Element>>,
}

impl Design {
    /// A repeated point counts once.
    pub fn new(ring: PolyRing<Domain>, mut points: Vec<Vec<Scalar>>) -> Result<Self> {
        let mut seen = FxHashSet::default();
        points.retain(|point| seen.insert(point.clone()));
        if points.len() > MAX_POINTS {
            return Err(Error::TooMany("points in this design", MAX_POINTS));
        }
        Ok(Self { ring, points })
    }
}

impl<F: Field> Design<F> {
    pub fn size(&self) -> usize {
        self.points.len()
    }

    /// The row of the Z-matrix for a monomial.
    pub fn values(&self, monomial: &Monomial) -> Vec<F::Element> {
        self.points.iter().map(|point| monomial.evaluate(&self.ring.field, point)).into_vec()
    }

    /// Each monomial that the algorithm tries.
    pub fn trials<'a>(
        &'a self,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Trial<F::Element>>> {
        let values = Values { design: self, span: Span::new(&self.ring.field), control };
        KernelIdeal::new(&self.ring, (0..self.ring.variables).into_vec(), values)
    }

    /// The design in another field, unless a coordinate has no image there.
    pub(super) fn over<G: Field>(
        &self,
        field: G,
        image: impl Fn(&F::Element) -> Option<G::Element>,
    ) -> Option<Design<G>> {
        let points = self.points.iter().map(|point| point.iter().map(&image).collect());
        Some(Design { ring: self.ring.with_field(field), points: points.collect::<Option<_>>()? })
    }
}

struct Values<'a, F: Field> {
    design: &'a Design<F>,
    span: Span<'a, F>,
    control: &'a Control,
}

impl<F: Field> Images<F> for Values<'_, F> {
    type Vector = Vec<F::Element>;

    fn of_one(&self) -> Self::Vector {
        vec![self.design.ring.field.one(); self.design.size()]
    }

    fn times(&self, image: &Self::Vector, variable: usize) -> Self::Vector {
        let Design { ring, points } = self.design;
        image
            .iter()
            .zip(points)
            .map(|(value, point)| ring.field.mul(value, &point[variable]))
            .into_vec()
    }

    fn relation(&mut self, image: &Self::Vector) -> Result<Option<Vec<F::Element>>> {
        self.control.report(Gauge::Monomials, self.span.rank());
        self.control.spend(30 * image.len())?;
        self.span.relation(image.clone(), self.control)
    }
}
