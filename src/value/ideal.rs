//! An ideal or a basis together with its ring.

use std::sync::Arc;

use super::{Ring, Value};
use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct NamedIdeal {
    parts: Arc<Parts>,
    /// Whether the generators are beyond doubt, so that a proof of the basis leaves none.
    pub is_provable: bool,
}

/// A basis keeps the ideal that it was computed from, so that it can still be proved, or
/// converted to another order, from the original generators.
#[derive(Debug)]
struct Parts {
    ring: Arc<Ring>,
    ideal: Arc<Ideal>,
    basis: Option<Arc<Basis>>,
    /// Set if the ring has something that is zero, which the ideal holds and does not show.
    shown: Option<Vec<Poly<Domain>>>,
}

impl NamedIdeal {
    pub fn generated(ring: &Arc<Ring>, generators: Vec<Poly<Domain>>) -> Self {
        let shown = (!ring.zeros().is_empty()).then(|| generators.clone());
        let ideal = Arc::new(ring.generated(generators));
        Self {
            parts: Arc::new(Parts { ring: ring.for_generated(), ideal, basis: None, shown }),
            is_provable: false,
        }
    }

    /// `basis` is the basis of `ideal` in the order of `ring`.
    pub fn with_basis(ring: &Arc<Ring>, ideal: Arc<Ideal>, basis: Arc<Basis>) -> Self {
        let nonzero =
            basis.polynomials().iter().filter(|&g| !ring.normal_form(g.clone()).is_zero());
        let shown = (!ring.zeros().is_empty()).then(|| nonzero.cloned().into_vec());
        Self {
            parts: Arc::new(Parts { ring: ring.chosen(), ideal, basis: Some(basis), shown }),
            is_provable: false,
        }
    }

    pub fn from_basis(ring: &Arc<Ring>, basis: Arc<Basis>) -> Self {
        Self::with_basis(ring, Arc::new(Ideal::from_basis(Arc::clone(&basis))), basis)
    }

    pub fn ring(&self) -> &Arc<Ring> {
        &self.parts.ring
    }

    pub fn basis(&self) -> Option<&Basis> {
        self.parts.basis.as_deref()
    }

    /// The polynomials that it shows.
    pub fn generators(&self) -> &[Poly<Domain>] {
        let all = self.basis().map_or(self.parts.ideal.generators(), Basis::polynomials);
        self.parts.shown.as_deref().unwrap_or(all)
    }

    pub fn generator(&self, index: usize) -> Value {
        self.parts.ring.value(self.generators()[index].clone())
    }
}

impl Value {
    /// Whether it is an ideal or a submodule, which have their ring and not only their terms.
    pub fn is_generated(&self) -> bool {
        matches!(self, Self::Ideal(_) | Self::Module(_))
    }

    pub fn is_basis(&self) -> bool {
        matches!(self, Self::Ideal(ideal) if ideal.basis().is_some())
            || self.as_module().is_some_and(|module| module.is_basis)
    }

    /// Whether it is a basis whose only doubt a proof would remove.
    pub fn is_provable(&self) -> bool {
        matches!(self, Self::Ideal(ideal) if ideal.is_provable)
            || self.as_module().is_some_and(|module| module.is_provable)
    }
}

impl Ring {
    /// The ideal that a list, an ideal, a basis or a single polynomial generates in this ring.
    /// Bases that are known already come along where they still hold.
    pub fn ideal(&self, value: &Value) -> Result<Arc<Ideal>> {
        let generated = || Ok(Arc::new(self.generated(self.polynomials(value)?)));
        let Value::Ideal(named) = value else { return generated() };
        if !self.embeds(&named.parts.ring) {
            return generated();
        } else if self.has_elements_of(&named.parts.ring) {
            return Ok(Arc::clone(&named.parts.ideal));
        }
        Ok(Arc::new(named.parts.ideal.embedded(&self.algebra, &self.places(&named.parts.ring))))
    }

    /// Whether an ideal of `other` keeps its generators here, and not merely the ones that it shows.
    pub fn embeds(&self, other: &Ring) -> bool {
        self.field == other.field
            && self.relations == other.relations
            && self.order().is_local() == other.order().is_local()
            && (self.variables == other.variables || !self.places(other).contains(&None))
    }

    /// An ideal or a submodule of a quotient ring stays in that.
    pub(super) fn for_generated(self: &Arc<Self>) -> Arc<Self> {
        if self.relations.is_some() { self.chosen() } else { Arc::clone(self) }
    }
}
