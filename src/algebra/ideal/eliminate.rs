//! Elimination of variables, by a block order.

use super::{Basis, Ideal};
use crate::algebra::Result;
use crate::algebra::groebner::{Engine, Task};
use crate::algebra::poly::{Order, PolyRing};

impl Ideal {
    /// The basis of the members that have only the variables `kept`, in the ring of those
    /// variables and the restriction of `order` to them.
    pub fn eliminate(&self, kept: &[bool], order: &Order, engine: &Engine) -> Result<Basis> {
        let (field, variables) = (&self.ring.field, self.ring.variables);
        let eliminated = kept.iter().filter(|&&kept| !kept).count();
        let smaller = PolyRing::new(field.clone(), variables - eliminated, order.restricted(kept));
        let blocks = match eliminated {
            0 => order.clone(),
            _ if eliminated == variables => Order::GREVLEX,
            _ => Order::two_blocks(
                (eliminated, Order::GREVLEX),
                (smaller.variables, smaller.order.clone()),
            ),
        };
        let ring = self.ring.with_order(blocks);

        let (mut front, mut back) = (0..eliminated, eliminated..variables);
        let places: Vec<_> =
            kept.iter().map(|&kept| if kept { back.next() } else { front.next() }).collect();
        let generators = self.generators.iter().map(|f| ring.embed(f, &places)).collect();
        let answer = engine.basis(&Task { eliminated, ..Task::new(&ring, generators) })?;
        engine.rely_on(self.is_certain);

        let places: Vec<_> =
            (0..variables).map(|variable| variable.checked_sub(eliminated)).collect();
        let basis = answer.basis.iter().map(|g| smaller.embed(g, &places)).collect();
        Ok(Basis::new(smaller, basis, engine.is_proved()))
    }
}
