//! The greatest lower bound of a polynomial on the solutions of a system.
//!
//! If it is attained, it is the least critical value on any stratum. That is so where the values
//! below it could only lie in a compact set. Otherwise a covering with the bound as its first variable decides.

use std::sync::Arc;

use itertools::Itertools;

use super::covering::{Covering, Goal};
use super::number::RealNumber;
use super::strata::Next;
use super::variety::Variety;
use super::{RealPoint, Relation, System};
use crate::algebra::Result;
use crate::algebra::components::Part;
use crate::algebra::domain::Domain;
use crate::algebra::groebner::Engine;
use crate::algebra::integer::fraction;
use crate::algebra::poly::Poly;
use crate::algebra::solve::Coordinate;

/// The work that may go into showing that a set is bounded.
const BOUNDING_BUDGET: u64 = 2_000_000_000;

pub enum Least {
    /// There is no solution.
    Nowhere,
    Unbounded,
    /// With some solutions that attain it, if any does.
    Bound(Box<Coordinate>, Vec<RealPoint>),
}

impl System {
    pub fn least(&self, f: &Poly<Domain>, digits: usize, engine: &Engine) -> Result<Least> {
        let control = &engine.control;
        let critical = self.least_critical_value(f, engine)?;
        if let Some((value, points)) = &critical
            && self.is_plainly_least(f, value, engine)?
        {
            return Ok(Least::Bound(value.coordinate(digits, control)?.into(), points.clone()));
        }
        let (larger, raised) = self.with_new_variable();
        let (ring, bound) = (larger.ring(), self.ring().variables);
        let below = larger.with([(ring.sub(&raised(f), &ring.variable(bound)), Relation::Less)]);
        let (mut least, mut is_unbounded) = (critical, false);
        below.walk(&below.components(&below.ideal, engine)?, engine, &mut |stratum| {
            let variety = Variety::new(stratum, Some(bound), engine)?;
            let mut covering = Covering::new(&variety, Goal::Threshold, engine);
            if let Some(cell) = covering.extent()?.into_iter().find(|cell| cell.holds) {
                let Some(value) = cell.end(0) else {
                    is_unbounded = true;
                    return Ok(Next::Stop);
                };
                if is_lower(value, &least, engine)? {
                    least = Some((value.clone(), Vec::new()));
                }
            }
            Ok(Next::Borders(covering.conflicts()))
        })?;
        Ok(match least {
            _ if is_unbounded => Least::Unbounded,
            Some((value, points)) => {
                Least::Bound(value.coordinate(digits, control)?.into(), points)
            }
            None => Least::Nowhere,
        })
    }

    fn least_critical_value(&self, f: &Poly<Domain>, engine: &Engine) -> Result<Option<Attained>> {
        let mut least = None;
        let mut consider = |part: &Part| {
            let own = Self { ideal: Arc::new(part.ideal()), conditions: self.conditions.clone() };
            // A part on which `f` is not constant lies within lower strata, and has no values here.
            let values = if own.is_solvable(engine)? {
                self.values_on(f, part, engine)?
            } else {
                Vec::new()
            };
            for value in values {
                if is_lower(&value, &least, engine)? {
                    let points =
                        own.with_value(f, &value, &engine.control)?.some_solutions(engine)?;
                    least = if points.is_empty() { least.take() } else { Some((value, points)) };
                }
            }
            Ok(())
        };
        self.walk(&self.components(&self.ideal, engine)?, engine, &mut |stratum| {
            if stratum.part.size.dimension == 0 {
                return consider(&stratum.part).map(|()| Next::Skip);
            }
            let all = (0..stratum.conditions.len()).collect_vec();
            for locus in stratum.critical_loci(&all, Some(f), &engine.control)? {
                self.components(&self.ideal_of(locus?), engine)?
                    .iter()
                    .try_for_each(&mut consider)?;
            }
            Ok(Next::Borders(all))
        })?;
        Ok(least)
    }

    /// Whether that shows with no further variable.
    fn is_plainly_least(
        &self,
        f: &Poly<Domain>,
        value: &RealNumber,
        engine: &Engine,
    ) -> Result<bool> {
        let is_closed = self.conditions.iter().all(|own| !own.relation.is_strict());
        if is_closed
            && engine.attempt(BOUNDING_BUDGET, |engine| self.has_bounded_sublevels(f, engine))?
                == Some(true)
        {
            return Ok(true);
        }
        let [constant, slope] = &value.minimal(&engine.control)?[..] else { return Ok(false) };
        let excess = self
            .ring()
            .add(f, &self.ring().constant(fraction(constant.clone(), slope.clone()).into()));
        Ok(!self.with([(excess, Relation::Less)]).is_solvable(engine)?)
    }

    /// Solutions on which `f` stays below some value can go to infinity only in a direction that
    /// satisfies the terms of highest degree. This is true if there is no such direction.
    fn has_bounded_sublevels(&self, f: &Poly<Domain>, engine: &Engine) -> Result<bool> {
        let ring = self.ring();
        let highest = |g: &Poly<Domain>| {
            g.filter_map(|c, monomial| (monomial.degree() == g.degree()).then(|| c.clone()))
        };
        let equations = self.ideal.generators().iter().map(|g| (g, Relation::Equal));
        let all = equations
            .chain(self.conditions.iter().map(|own| (&own.polynomial, own.relation)))
            .chain([(f, Relation::AtMost)]);
        let everywhere =
            Self { ideal: Arc::new(self.ideal_of(Vec::new())), conditions: Vec::new() };
        let directions = everywhere.with(
            all.filter(|(g, _)| !g.is_constant()).map(|(g, relation)| (highest(g), relation)),
        );
        for (first, unit) in
            (0..ring.variables).cartesian_product([ring.one(), ring.neg(&ring.one())])
        {
            let chart = (0..first)
                .map(|earlier| ring.variable(earlier))
                .chain([ring.sub(&ring.variable(first), &unit)]);
            if directions.with(chart.map(|g| (g, Relation::Equal))).is_solvable(engine)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A value, and some solutions with it.
type Attained = (RealNumber, Vec<RealPoint>);

fn is_lower(value: &RealNumber, least: &Option<Attained>, engine: &Engine) -> Result<bool> {
    least.as_ref().map_or(Ok(true), |(least, _)| Ok(value.compare(least, &engine.control)?.is_lt()))
}
