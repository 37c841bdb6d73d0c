//! Systems with square roots among their coefficients. Each root becomes an unknown, which solves
//! the system for both of its signs; the solutions with the usual one are kept.

use num_traits::{Signed, Zero};

use super::{Coordinate, Solution};
use crate::algebra::domain::Flattening;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Order;
use crate::algebra::{Control, Result};

impl Ideal {
    /// Over the foot of its field, with the roots as further variables.
    pub fn with_roots_as_unknowns(&self, control: &Control) -> Result<Ideal> {
        let Some(flattening) = Flattening::of(self.ring()) else {
            let ring = self.ring().with_order(Order::GREVLEX);
            let generators = self.generators().iter().map(|f| ring.sorted(f)).collect();
            return Ok(Ideal::new(ring, generators));
        };
        let generators = self.generators().iter().map(|f| flattening.flatten(f, control));
        let generators = generators.chain(flattening.relation().map(Ok)).collect::<Result<_>>()?;
        Ideal::new(flattening.flat.clone(), generators).with_roots_as_unknowns(control)
    }
}

impl Solution {
    /// The first `variables` coordinates, if the square roots after them have their usual signs.
    pub fn at_usual_roots(mut self, variables: usize) -> Option<Self> {
        let is_usual =
            |root: Coordinate| root.exact.is_some_and(|exact| exact.coefficient.is_positive());
        let suits = self.point.split_off(variables).into_iter().all(is_usual);
        self.is_real = self.point.iter().all(|coordinate| coordinate.im.to_rational().is_zero());
        suits.then_some(self)
    }
}
