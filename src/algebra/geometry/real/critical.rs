//! The least value of a polynomial among the solutions at which it is critical on a stratum.

use super::number::RealNumber;
use super::strata::Next;
use super::{RealPoint, Relation, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::components::Part;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result};

/// A value, and some solutions with it.
pub type Attained = (RealNumber, Vec<RealPoint>);

pub fn is_lower(value: &RealNumber, least: &Option<Attained>, engine: &Engine) -> Result<bool> {
    least.as_ref().map_or(Ok(true), |(least, _)| Ok(value.compare(least, &engine.control)?.is_lt()))
}

impl System {
    /// Its points are those of the [`System::graph`].
    pub(super) fn least_critical_value(
        &self,
        f: &Poly<Domain>,
        engine: &Engine,
    ) -> Result<Option<Attained>> {
        let mut least = None;
        self.walk(&self.components(&self.ideal, engine)?, engine, &mut |stratum| {
            if stratum.part.size.dimension == 0 {
                return self
                    .on(stratum.part.ideal())
                    .lower_on_points(f, &mut least, engine)
                    .map(|()| Next::Skip);
            }
            let all = (0..stratum.conditions.len()).into_vec();
            for locus in stratum.critical_loci(&all, Some(f), &engine.control)? {
                let locus = self.ideal_of(locus?);
                match &self.components(&locus, engine)?[..] {
                    [only] if only.size.dimension == 0 => {
                        self.on(locus).lower_on_points(f, &mut least, engine)?
                    }
                    primes => primes
                        .iter()
                        .try_for_each(|prime| self.lower_on_prime(f, prime, &mut least, engine))?,
                }
            }
            Ok(Next::Borders(all))
        })?;
        Ok(least)
    }

    /// Requires finitely many complex zeros.
    fn lower_on_points(
        &self,
        f: &Poly<Domain>,
        least: &mut Option<Attained>,
        engine: &Engine,
    ) -> Result<()> {
        if let Some(pieces) = self.ideal.disjoint_pieces(engine)? {
            let lower = |piece| self.on(piece).lower_on_points(f, least, engine);
            return pieces.into_iter().try_for_each(lower);
        }
        let (graph, height) = (self.graph(f), self.ring().variables);
        let points = RealPoint::together(&graph.ideal, &graph.conditions, engine)?;
        let Some(first) = points.first() else { return Ok(()) };
        let (ring, mut points) = (graph.ring(), points.clone());
        for value in RealNumber::roots(&first.eliminant(height, engine)?, &engine.control)? {
            if !is_lower(&value, least, engine)? {
                break;
            }
            // No point has a lower value, so those up to the end of this one's interval have this one.
            let [low, high] = value.bounds();
            let relation = if low == high { Relation::AtMost } else { Relation::Less };
            let excess = ring.sub(&ring.variable(height), &ring.constant(high.into()));
            let mut lowest = Vec::new();
            for point in &mut points {
                lowest.extend(relation.admits(point.sign(&excess, engine)?).then(|| point.clone()));
            }
            if !lowest.is_empty() {
                *least = Some((value, lowest));
            }
        }
        Ok(())
    }

    /// A prime on which `f` is not constant lies within lower strata, and has no values here.
    fn lower_on_prime(
        &self,
        f: &Poly<Domain>,
        prime: &Part,
        least: &mut Option<Attained>,
        engine: &Engine,
    ) -> Result<()> {
        let own = self.on(prime.ideal());
        if prime.size.dimension == 0 {
            return own.lower_on_points(f, least, engine);
        }
        let values =
            if own.is_solvable(engine)? { self.values_on(f, prime, engine)? } else { Vec::new() };
        let graph = own.graph(f);
        for value in values {
            if is_lower(&value, least, engine)? {
                let height = graph.ring().variable(self.ring().variables);
                let points =
                    graph.with_value(&height, &value, &engine.control)?.some_solutions(engine)?;
                if !points.is_empty() {
                    *least = Some((value, points));
                }
            }
        }
        Ok(())
    }

    /// With the value of `f` as a last variable.
    pub(super) fn graph(&self, f: &Poly<Domain>) -> Self {
        let (larger, raised) = self.with_new_variable();
        let height = larger.ring().variable(self.ring().variables);
        larger.with([(larger.ring().sub(&height, &raised(f)), Relation::Equal)])
    }
}
