//! An ideal or a basis together with its ring.

use std::sync::Arc;

use super::{Ring, Value};
use crate::algebra::domain::Domain;
use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::poly::Poly;
use crate::error::Result;

/// A basis keeps the ideal that it was computed from, so that it can still be proved, or
/// converted to another order, from the original generators.
#[derive(Clone, Debug)]
pub struct NamedIdeal {
    ring: Arc<Ring>,
    ideal: Arc<Ideal>,
    basis: Option<Arc<Basis>>,
}

impl NamedIdeal {
    pub fn generated(ring: &Arc<Ring>, generators: Vec<Poly<Domain>>, is_certain: bool) -> Self {
        Self {
            ring: Arc::clone(ring),
            ideal: Arc::new(Ideal::new(ring.algebra.clone(), generators, is_certain)),
            basis: None,
        }
    }

    /// `basis` is the basis of `ideal` in the order of `ring`.
    pub fn with_basis(ring: &Arc<Ring>, ideal: Arc<Ideal>, basis: Arc<Basis>) -> Self {
        Self { ring: ring.chosen(), ideal, basis: Some(basis) }
    }

    pub fn from_basis(ring: &Arc<Ring>, basis: Arc<Basis>) -> Self {
        Self::with_basis(ring, Arc::new(Ideal::from_basis(Arc::clone(&basis))), basis)
    }

    pub fn ring(&self) -> &Arc<Ring> {
        &self.ring
    }

    pub fn basis(&self) -> Option<&Basis> {
        self.basis.as_deref()
    }

    /// Whether the polynomials that it shows are beyond doubt.
    pub fn is_proved(&self) -> bool {
        self.basis().map_or(self.ideal.is_certain(), Basis::is_proved)
    }

    /// The polynomials that it shows.
    pub fn generators(&self) -> &[Poly<Domain>] {
        self.basis().map_or(self.ideal.generators(), Basis::polynomials)
    }

    pub fn generator(&self, index: usize) -> Value {
        self.ring.value(self.generators()[index].clone())
    }
}

impl Ring {
    /// The ideal that a list, an ideal, a basis or a single polynomial generates in this ring.
    /// Bases that are known already come along where they still hold.
    pub fn ideal(&self, value: &Value) -> Result<Arc<Ideal>> {
        let generated = |is_certain| {
            Ok(Arc::new(Ideal::new(self.algebra.clone(), self.polynomials(value)?, is_certain)))
        };
        let Value::Ideal(named) = value else { return generated(true) };
        if self.has_elements_of(&named.ring) {
            return Ok(Arc::clone(&named.ideal));
        }
        let places = self.places(&named.ring);
        if self.field != named.ring.field || places.contains(&None) {
            return generated(named.is_proved());
        }
        Ok(Arc::new(named.ideal.embedded(&self.algebra, &places)))
    }
}
