//! The intersection of ideals or of submodules, by eliminating a marker.
//!
//! Take two new variables s and t whose products are all zero. Then the multiples of t alone in
//! `(s + t) * I + s * J` are `t * (I ∩ J)`. Unlike `t * I + (1 - t) * J`, this keeps homogeneous input homogeneous.

use std::sync::Arc;

use super::{Basis, Ideal};
use crate::algebra::bases::groebner::{Engine, Task};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{IntoVec, Result};

/// The new variables come first.
const MARKERS: usize = 2;

/// The reduced grevlex basis of what both lists generate. `ring` has that order.
pub fn common_members(
    ring: &PolyRing<Domain>,
    [first, second]: [&[Poly<Domain>]; 2],
    engine: &Engine,
) -> Result<Vec<Poly<Domain>>> {
    let (count, control) = (ring.variables + MARKERS, &engine.control);
    let order = Order::two_blocks((1, Order::GREVLEX), (count - 1, Order::GREVLEX));
    let mut larger = ring.extended(ring.field.clone(), count, order);
    for limit in &mut larger.limits {
        limit.variables = limit.variables.start + MARKERS..limit.variables.end + MARKERS;
    }
    let ([s, t], places) =
        ([0, 1].map(|own| larger.variable(own)), (MARKERS..count).map(Some).into_vec());
    let products = [(&s, &s), (&s, &t), (&t, &t)].map(|(a, b)| larger.mul(a, b, control));
    let mut generators = products.into_iter().try_vec()?;
    for (polynomials, marker) in [(first, larger.add(&s, &t)), (second, s)] {
        for f in polynomials {
            generators.push(larger.mul(&larger.embed(f, &places), &marker, control)?);
        }
    }
    let basis = engine.basis(&Task { eliminated: 1, ..Task::new(&larger, generators) })?.basis;
    let back = (0..count).map(|own| own.checked_sub(MARKERS)).into_vec();
    let marked = basis.iter().filter(|g| g.leading_monomial()[1] == 1);
    Ok(marked.map(|g| ring.embed(g, &back)).into_vec())
}

impl Ideal {
    /// Its grevlex basis. Graded bases can be made homogeneous without harm, and then no degree swells past that of the answer.
    pub fn intersection(&self, other: &Self, engine: &Engine) -> Result<Arc<Basis>> {
        let ring = self.ring.with_order(Order::GREVLEX);
        let homogenized = |ideal: &Self| {
            let basis = ideal.basis(&Order::GREVLEX, engine)?;
            basis.polynomials().iter().map(|g| ring.homogenize(g)).try_vec()
        };
        let both = [&homogenized(self)?[..], &homogenized(other)?];
        let common = common_members(&ring.homogenized(), both, engine)?;
        let mut basis = common.iter().map(|g| ring.dehomogenize(g)).into_vec();
        ring.sort_by_leading_monomial(&mut basis);
        Ok(Arc::new(Basis::new(ring, basis)))
    }
}
