//! The intersection of ideals or of submodules, by eliminating a new variable.
//!
//! Take s and t whose products are all zero. Then the multiples of t alone in `(s + t) * I + s * J`
//! are `t * (I ∩ J)`, and homogeneous input stays homogeneous. That is the faster way where graded bases
//! are known. To find those first can cost far more than to eliminate t from `t * I + (1 - t) * J`.
//!
//! Sources: CLO15.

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
    /// Its basis for this order.
    pub fn intersection(&self, other: &Self, order: &Order, engine: &Engine) -> Result<Arc<Basis>> {
        let (ring, control) = (self.ring.with_order(order.clone()), &engine.control);
        let graded = |own: &Self| own.known_basis(engine, |basis| basis.ring().order == *order);
        let basis = if *order == Order::GREVLEX
            && !ring.is_integral
            && let Some((first, second)) = graded(self).zip(graded(other))
        {
            control.step("a homogeneous intersection", &"graded bases are known", || {
                of_graded_bases(ring, [&first, &second], engine)
            })
        } else {
            control.step("an intersection by elimination", &"graded bases are not known", || {
                of_generators(&ring, [self.generators(), other.generators()], engine)
            })
        };
        basis.map(Arc::new)
    }
}

/// They can be made homogeneous without harm, and then no degree swells past that of the answer.
fn of_graded_bases(ring: PolyRing<Domain>, bases: [&Basis; 2], engine: &Engine) -> Result<Basis> {
    let [first, second] =
        bases.map(|own| own.polynomials().iter().map(|g| ring.homogenize(g)).try_vec());
    let common = common_members(&ring.homogenized(), [&first?, &second?], engine)?;
    let mut basis = common.iter().map(|g| ring.dehomogenize(g)).into_vec();
    ring.sort_by_leading_monomial(&mut basis);
    Ok(Basis::new(ring, basis))
}

fn of_generators(
    ring: &PolyRing<Domain>,
    [first, second]: [&[Poly<Domain>]; 2],
    engine: &Engine,
) -> Result<Basis> {
    let count = ring.variables;
    let larger = ring.with_variables(count + 1, Order::GREVLEX);
    let (t, places) = (larger.variable(count), (0..count).map(Some).into_vec());
    let complement = larger.sub(&larger.one(), &t);
    let weighted = first.iter().map(|f| (f, &t)).chain(second.iter().map(|g| (g, &complement)));
    let generators = weighted
        .map(|(f, weight)| larger.mul(&larger.embed(f, &places), weight, &engine.control))
        .try_vec()?;
    let kept = (0..=count).map(|variable| variable < count).into_vec();
    Ideal::new(larger, generators).eliminate(&kept, &ring.order, engine)
}
