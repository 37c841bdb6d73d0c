//! Systems with irrational coefficients. Each root of the field becomes an unknown, which solves the
//! system for all its conjugates; the solutions at which it is the number that it stands for are kept.

use num_traits::Signed;

use super::{Coordinate, Solution};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::roots::Ball;
use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

/// Which complex numbers the roots of a field over QQ are.
#[derive(Default)]
pub struct Embedding {
    /// Around the roots that were adjoined last, from the last one back, and far from their
    /// conjugates. The others are square roots of integers, with their usual signs.
    pub discs: Vec<Ball>,
    pub is_real: bool,
}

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
    /// The first `variables` coordinates, if the roots after them are those of the embedding.
    pub fn at(
        mut self,
        embedding: &Embedding,
        variables: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        for (index, root) in self.point.split_off(variables).into_iter().enumerate() {
            let suits = match (embedding.discs.get(index), root.number) {
                (Some(disc), Some(number)) => {
                    number.enclosed(disc.accuracy() + 8, control)?.may_meet(disc)
                }
                _ => root.exact.is_some_and(|exact| exact.coefficient.is_positive()),
            };
            if !suits {
                return Ok(None);
            }
        }
        self.is_real = self.point.iter().all(Coordinate::is_real);
        Ok(Some(self))
    }
}

impl PolyRing<Domain> {
    /// A polynomial with the roots as unknowns, back in this ring.
    pub fn with_roots_as_numbers(&self, f: &Poly<Domain>) -> Poly<Domain> {
        Flattening::of(self)
            .map_or_else(|| self.sorted(f), |own| own.unflatten(&own.flat.with_roots_as_numbers(f)))
    }
}
