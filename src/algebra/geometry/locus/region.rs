//! Sets of values of the parameters: where some polynomials vanish, and some others do not all vanish.

use std::sync::Arc;

use crate::algebra::bases::ideal::{Basis, Ideal, Operations};
use crate::algebra::geometry::components::Decomposer;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result};

type Polynomials = Vec<Poly<Domain>>;

/// Never empty.
#[derive(Clone)]
pub struct Region {
    /// Of all polynomials that vanish on it.
    pub zero: Arc<Basis>,
    pub nonzero: Polynomials,
}

/// Their ring is that of the parameters.
impl Operations<'_> {
    /// `None` if it is empty.
    pub(super) fn region(&self, zero: Polynomials, nonzero: Polynomials) -> Result<Option<Region>> {
        let closure = self.closure(zero, &nonzero)?;
        if closure.is_unit() {
            return Ok(None);
        }
        let radical = Decomposer::new(self.ring, self.engine)
            .radical(&Arc::new(Ideal::from_basis(closure)))?;
        Ok(Some(Region { zero: radical.basis(&self.ring.order, self.engine)?, nonzero }))
    }

    /// Whether these polynomials have a common zero in the region.
    pub(super) fn meets(&self, region: &Region, zero: &[Poly<Domain>]) -> Result<bool> {
        Ok(!self.closure([region.zero.polynomials(), zero].concat(), &region.nonzero)?.is_unit())
    }

    /// The union of two disjoint regions, if that is one: if what it lacks of its closure is closed.
    pub(super) fn union(&self, first: &Region, second: &Region) -> Result<Option<Region>> {
        let mut lacking = Vec::new();
        for (own, other) in [(first, second), (second, first)] {
            let border = [own.zero.polynomials(), &own.nonzero].concat();
            lacking
                .push(self.ideal([&border[..], other.zero.polynomials(), &other.nonzero].concat()));
            lacking.push(Ideal::from_basis(self.closure(border, other.zero.polynomials())?));
        }
        let nonzero = self.intersection(&lacking)?.polynomials().to_vec();
        if self.meets(first, &nonzero)? || self.meets(second, &nonzero)? {
            return Ok(None);
        }
        let closures = [first, second].map(|own| Ideal::from_basis(Arc::clone(&own.zero)));
        Ok(Some(Region { zero: self.intersection(&closures)?, nonzero }))
    }

    /// The same region with few and short polynomials that do not all vanish.
    pub(super) fn simplified(&self, region: &Region) -> Result<Region> {
        let (ring, control, zero) = (self.ring, &self.engine.control, region.zero.polynomials());
        let border = Arc::new(self.ideal([zero, &region.nonzero].concat()));
        let radical =
            Decomposer::new(ring, self.engine).radical(&border)?.basis(&ring.order, self.engine)?;
        let suffices = |nonzero: &[Poly<Domain>]| -> Result<bool> {
            let is_within = |a: &[Poly<Domain>], b: &[Poly<Domain>]| {
                Ok(self.closure([zero, a].concat(), b)?.is_unit())
            };
            Ok(is_within(nonzero, &region.nonzero)? && is_within(&region.nonzero, nonzero)?)
        };
        let mut candidates = Vec::new();
        for given in [&region.nonzero[..], radical.polynomials()] {
            let reducer = region.zero.reducer(control)?;
            let mut nonzero: Polynomials =
                given.iter().map(|f| reducer.remainder(f, control)).try_vec()?;
            nonzero.retain(|f| !f.is_zero());
            for index in (0..nonzero.len()).rev() {
                let f = nonzero.remove(index);
                if nonzero.is_empty() || !suffices(&nonzero)? {
                    nonzero.insert(index, ring.squarefree_part(&f, control)?);
                }
            }
            if let [only] = &mut nonzero[..] {
                for (factor, _) in ring.factor(only, control)?.into_iter().rev() {
                    let rest = [ring.divide_exactly(only, &factor, control)?];
                    if suffices(&rest)? {
                        [*only] = rest;
                    }
                }
            }
            candidates.push(nonzero.iter().map(|f| ring.primitive(f)).into_vec());
        }
        let size = |own: &Polynomials| (own.len(), own.iter().map(|f| f.degree()).sum::<u64>());
        let nonzero = candidates.into_iter().min_by_key(size).unwrap_or_default();
        Ok(Region { zero: Arc::clone(&region.zero), nonzero })
    }

    /// Of the zeros of `zero` at which not all of `nonzero` vanish.
    fn closure(&self, zero: Polynomials, nonzero: &[Poly<Domain>]) -> Result<Arc<Basis>> {
        match nonzero {
            [f] if !f.is_zero() && (f.is_constant() || zero.is_empty()) => {
                self.ideal(zero).basis(&self.ring.order, self.engine)
            }
            _ => self.saturation(&self.ideal(zero), &self.ideal(nonzero.to_vec())),
        }
    }

    fn ideal(&self, generators: Polynomials) -> Ideal {
        Ideal::new(self.ring.clone(), generators)
    }
}
