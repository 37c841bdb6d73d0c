//! A map from a polynomial ring: preimages of ideals, and members of its image.
//!
//! Sources: CLO15.

use super::{Basis, Ideal};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{IntoVec, Result};

pub struct RingMap {
    /// The number of variables of the target, which come first.
    targets: usize,
    /// It says that each variable of the source is its image.
    graph: Ideal,
    order: Order,
}

impl RingMap {
    /// To the quotient by an ideal, from a ring under this order with a variable for each image.
    pub fn new(modulo: &Ideal, images: &[Poly<Domain>], order: Order) -> Self {
        let targets = modulo.ring.variables;
        let ring = modulo.ring.with_variables(targets + images.len(), Order::GREVLEX);
        let raised = |f| ring.embed(f, &(0..targets).map(Some).into_vec());
        let equations =
            images.iter().zip(targets..).map(|(f, own)| ring.sub(&raised(f), &ring.variable(own)));
        let generators = modulo.generators.iter().map(raised).chain(equations).into_vec();
        Self { targets, graph: Ideal::new(ring, generators), order }
    }

    pub fn kernel(&self, engine: &Engine) -> Result<Basis> {
        let kept = (0..self.graph.ring.variables).map(|own| own >= self.targets).into_vec();
        self.graph.eliminate(&kept, &self.order, engine)
    }

    /// The least polynomial of the source whose image is `f`, if there is any.
    pub fn preimage(&self, f: &Poly<Domain>, engine: &Engine) -> Result<Option<Poly<Domain>>> {
        let sources = self.graph.ring.variables - self.targets;
        let blocks =
            Order::two_blocks((self.targets, Order::GREVLEX), (sources, self.order.clone()));
        let basis =
            self.graph.basis(if self.targets == 0 { &self.order } else { &blocks }, engine)?;
        let (ring, field) = (basis.ring(), &basis.ring().field);
        let remainder = basis.normal_form(
            &ring.embed(f, &(0..self.targets).map(Some).into_vec()),
            &engine.control,
        )?;
        let foreign = remainder
            .terms()
            .filter(|(_, own)| own.support().next().is_some_and(|first| first < self.targets));
        let foreign = foreign.map(|(c, _)| c).into_vec();
        if !foreign.is_empty() {
            return engine.assume_some_nonzero(field, foreign).map(|()| None);
        }
        let source = ring.with_variables(sources, self.order.clone());
        Ok(Some(source.embed(
            &remainder,
            &(0..ring.variables).map(|own| own.checked_sub(self.targets)).into_vec(),
        )))
    }
}
