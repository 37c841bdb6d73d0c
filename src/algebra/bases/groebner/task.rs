//! What a basis is wanted of, and what comes back.

use std::fmt;

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::{IntoVec, parallel};

#[derive(Clone, Debug)]
pub struct Task<F: Field> {
    pub ring: PolyRing<F>,
    /// None is zero.
    pub generators: Vec<Poly<F>>,
    /// Only the basis elements without this many leading variables are wanted. The ring's order
    /// eliminates them.
    pub eliminated: usize,
}

/// A reduced basis, largest leading monomial first.
pub struct Answer<E> {
    pub basis: Vec<Polynomial<E>>,
    pub proved: bool,
}

impl<F: Field> Task<F> {
    pub fn new(ring: &PolyRing<F>, mut generators: Vec<Poly<F>>) -> Self {
        generators.retain(|f| !f.is_zero());
        Self { ring: ring.clone(), generators, eliminated: 0 }
    }

    pub fn with_generators(&self, generators: Vec<Poly<F>>) -> Self {
        Self { ring: self.ring.clone(), generators, eliminated: self.eliminated }
    }

    /// Whether this element of the full basis is wanted.
    pub fn keeps<E>(&self, element: &Polynomial<E>) -> bool {
        element.leading_monomial().exponents()[..self.eliminated]
            .iter()
            .all(|&exponent| exponent == 0)
    }

    /// The same task over an isomorphic field.
    pub fn over<G: Field>(&self, field: G, image: impl Fn(&F::Element) -> G::Element) -> Task<G> {
        let generators = self.generators.iter().map(|f| f.map(&image)).into_vec();
        Task { ring: self.ring.with_field(field), generators, eliminated: self.eliminated }
    }
}

/// For the trace.
impl<F: Field> fmt::Display for Task<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { ring, generators, eliminated } = self;
        let degree = generators.iter().map(Polynomial::degree).max().unwrap_or(0);
        write!(
            f,
            "generators {}, degree {degree}, variables {}",
            generators.len(),
            ring.variables
        )?;
        if *eliminated > 0 {
            write!(f, ", eliminated {eliminated}")?;
        }
        write!(f, ", characteristic {}", ring.field.characteristic())
    }
}

impl<E: Send> Answer<E> {
    pub(super) fn proved<F: Field<Element = E>>(task: &Task<F>, mut basis: Vec<Poly<F>>) -> Self {
        basis.retain(|g| task.keeps(g));
        Self { basis, proved: true }
    }

    pub(super) fn map<T: Send>(self, image: impl Fn(E) -> T + Sync) -> Answer<T> {
        Answer { basis: parallel::map(self.basis, |g| g.into_map(&image)), proved: self.proved }
    }
}
