//! Elimination of variables, by an order that ranks them first.

use super::{Basis, Ideal};
use crate::algebra::bases::groebner::{Engine, Task};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{IntoVec, Result};

impl Ideal {
    /// The basis of the members that have only the variables `kept`, in the ring of those
    /// variables under `order`.
    pub fn eliminate(&self, kept: &[bool], order: &Order, engine: &Engine) -> Result<Basis> {
        let mut task = self.elimination_task(kept, order);
        // To count only the degree in the variables that go does as well, and the basis is far smaller.
        if *order == Order::GREVLEX && (2..task.ring.variables).contains(&task.eliminated) {
            let weights = (0..task.ring.variables).map(|own| i64::from(own < task.eliminated));
            task.ring.order = Order::Weighted(weights.into_vec(), Box::new(Order::GREVLEX));
            task.generators.iter_mut().for_each(|f| *f = task.ring.sorted(f));
        }
        let answer = engine.basis(&task)?;
        Ok(Basis::eliminated(&task, &answer.basis, order))
    }

    /// The generators in a ring where the variables to go come first and rank above the others.
    pub fn elimination_task(&self, kept: &[bool], order: &Order) -> Task<Domain> {
        let variables = self.ring.variables;
        let eliminated = kept.iter().filter(|&&kept| !kept).count();
        let ring = self.ring.with_order(match eliminated {
            0 => order.clone(),
            _ if eliminated == variables => Order::GREVLEX,
            _ => Order::two_blocks(
                (eliminated, Order::GREVLEX),
                (variables - eliminated, order.clone()),
            ),
        });
        let (mut front, mut back) = (0..eliminated, eliminated..variables);
        let places =
            kept.iter().map(|&kept| if kept { back.next() } else { front.next() }).into_vec();
        Task {
            eliminated,
            ..Task::new(&ring, self.generators.iter().map(|f| ring.embed(f, &places)).into_vec())
        }
    }
}

impl Basis {
    /// The part of a task's reduced basis that it keeps, in the ring of the remaining variables.
    pub fn eliminated(task: &Task<Domain>, basis: &[Poly<Domain>], order: &Order) -> Self {
        let ring = task.ring.with_variables(task.ring.variables - task.eliminated, order.clone());
        let places = (0..task.ring.variables)
            .map(|variable| variable.checked_sub(task.eliminated))
            .into_vec();
        let kept =
            basis.iter().filter(|g| task.keeps(g)).map(|g| ring.embed(g, &places)).into_vec();
        Self::new(ring, kept)
    }
}
