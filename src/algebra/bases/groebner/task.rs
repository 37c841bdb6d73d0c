//! What a basis is wanted of.

use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};

#[derive(Clone, Debug)]
pub struct Task<F: Field> {
    pub ring: PolyRing<F>,
    /// None is zero.
    pub generators: Vec<Poly<F>>,
    /// Only the basis elements without this many leading variables are wanted. The ring's order
    /// eliminates them.
    pub eliminated: usize,
}

impl<F: Field> Task<F> {
    pub fn new(ring: &PolyRing<F>, mut generators: Vec<Poly<F>>) -> Self {
        generators.retain(|f| !f.is_zero());
        Self { ring: ring.clone(), generators, eliminated: 0 }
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
