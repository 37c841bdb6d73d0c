//! Systems with square roots among their coefficients. Each root becomes an unknown, which solves
//! the system for both of its signs; the solutions with the usual one are kept.

use num_traits::{Signed, Zero};

use super::{Coordinate, Solution};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

impl Ideal {
    /// Over the foot of its field, with the roots as further variables.
    pub fn with_roots_as_unknowns(&self, control: &Control) -> Result<Ideal> {
        self.with_roots_as_unknowns_in(&mut [], control)
    }

    /// The same, and `others` are moved to the new ring too.
    pub fn with_roots_as_unknowns_in(
        &self,
        others: &mut [Poly<Domain>],
        control: &Control,
    ) -> Result<Ideal> {
        let Some(flattening) = Flattening::of(self.ring()) else {
            let ring = self.ring().with_order(Order::GREVLEX);
            others.iter_mut().for_each(|f| *f = ring.sorted(f));
            let generators = ring.all_sorted(self.generators());
            return Ok(Ideal::new(ring, generators));
        };
        others.iter_mut().try_for_each(|f| flattening.flatten(f, control).map(|flat| *f = flat))?;
        let generators = self.generators().iter().map(|f| flattening.flatten(f, control));
        let generators = generators.chain(flattening.relation().map(Ok)).try_vec()?;
        Ideal::new(flattening.flat.clone(), generators).with_roots_as_unknowns_in(others, control)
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

impl PolyRing<Domain> {
    /// A polynomial with the roots as unknowns, back in this ring.
    pub fn with_roots_as_numbers(&self, f: &Poly<Domain>) -> Poly<Domain> {
        Flattening::of(self)
            .map_or_else(|| self.sorted(f), |own| own.unflatten(&own.flat.with_roots_as_numbers(f)))
    }
}
