//! Mora's algorithm: Buchberger's, with a division that ends under a local order.
//!
//! A dividend joins the divisors before one of higher ecart is used on it. That raises its degree, so it
//! first waits until all pairs of lower degree are done, which often bring a better divisor. Once the zero is
//! seen to be isolated, high terms are cut off instead.
//!
//! Sources: Mor82, GP08.

use super::{Outcome, Polynomials, vanishing_degree};
use crate::algebra::bases::groebner::buchberger::scaled_s_polynomial;
use crate::algebra::bases::groebner::pairs::{Degree, PairSet};
use crate::algebra::bases::groebner::{Engine, Task};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{NamedOrder, Order, Poly, PolyRing};
use crate::algebra::{Gauge, IntoVec, Result};

struct Mora<'a> {
    ring: &'a PolyRing<Domain>,
    engine: &'a Engine,
    pairs: PairSet,
    basis: Polynomials,
    /// With their ecarts.
    divisors: Vec<(u64, Poly<Domain>)>,
    /// Generators and dividends, with the degrees that they wait for.
    waiting: Vec<(u64, Poly<Domain>)>,
}

impl Engine {
    pub(super) fn by_mora(&self, Task { ring, generators, .. }: &Task<Domain>) -> Result<Outcome> {
        let waiting = generators.iter().map(|f| (f.degree(), f.clone())).into_vec();
        let (basis, divisors) = Default::default();
        let mut mora =
            Mora { ring, engine: self, pairs: PairSet::new(ring), basis, divisors, waiting };
        while let Some(f) = mora.take()? {
            let Some(g) = mora.remainder(f)? else { continue };
            mora.pairs.insert(&[g.leading_monomial()], Degree::from(g.degree()), &self.control)?;
            mora.divisors.push((g.ecart(), g.clone()));
            mora.basis.push(g);
            if ring.order == Order::Named(NamedOrder::NegGrevLex)
                && let Some(highest) = vanishing_degree(ring, &mora.basis, &self.control)?
            {
                let members =
                    mora.basis.into_iter().chain(mora.waiting.into_iter().map(|own| own.1));
                return Ok(Outcome::Isolated(Task::new(ring, members.into_vec()), highest));
            }
        }
        Ok(Outcome::Basis(mora.basis))
    }
}

impl Mora<'_> {
    fn next_degree(&mut self) -> Option<u64> {
        let of_pair = self.pairs.smallest(&Order::GREVLEX).map(|pair| pair.degree as u64);
        of_pair.into_iter().chain(self.waiting.iter().map(|own| own.0)).min()
    }

    fn take(&mut self) -> Result<Option<Poly<Domain>>> {
        let Some(degree) = self.next_degree().filter(|_| !self.pairs.has_unit()) else {
            return Ok(None);
        };
        self.engine.control.report(Gauge::Degree, degree);
        if let Some(index) = self.waiting.iter().position(|own| own.0 == degree) {
            return Ok(Some(self.waiting.remove(index).1));
        }
        let pair = self.pairs.take_smallest(&Order::GREVLEX).expect("it has that degree");
        Ok(Some(
            scaled_s_polynomial(
                self.ring,
                pair.elements.map(|own| &self.basis[own]),
                &self.engine.control,
            )?
            .polynomial,
        ))
    }

    /// `None` if it is zero, or has to wait.
    fn remainder(&mut self, mut f: Poly<Domain>) -> Result<Option<Poly<Domain>>> {
        let (ring, control, next) = (self.ring, &self.engine.control, self.next_degree());
        while !f.is_zero() {
            self.engine.assume_leading(&ring.field, [&f])?;
            let work = f.coefficients().iter().map(|c| 100 + 10 * ring.field.words(c).pow(2));
            control.spend(5 * self.divisors.len() + work.sum::<usize>())?;
            f = ring.primitive(&f);
            let fitting = self
                .divisors
                .iter()
                .filter(|(_, g)| g.leading_monomial().divides(f.leading_monomial()));
            let Some((ecart, g)) = fitting.min_by_key(|(ecart, g)| (*ecart, g.len())) else {
                return Ok(Some(f));
            };
            let (is_higher, degree) = (*ecart > f.ecart(), f.leading_monomial().degree() + ecart);
            if is_higher && next.is_some_and(|own| own < degree) {
                self.waiting.push((degree, f));
                break;
            }
            let rest = scaled_s_polynomial(ring, [&f, g], control)?.polynomial;
            if is_higher {
                self.divisors.push((f.ecart(), f));
            }
            f = rest;
        }
        Ok(None)
    }
}
