//! The greatest lower bound of a polynomial on the solutions of a system.
//!
//! If it is attained, it is the least critical value on any stratum. It is attained on a closed set
//! where the values below any bound lie in a bounded part. Where that cannot be shown, a covering
//! with the bound as its first variable decides.

use std::cmp::Ordering;
use std::sync::Arc;

use itertools::Itertools;

use super::convex::{Lowest, Polyhedron};
use super::covering::{Covering, Goal};
use super::critical::{Attained, is_lower};
use super::number::RealNumber;
use super::strata::{Next, maximal_minors};
use super::variety::Variety;
use super::{Constraint, RealPoint, Relation, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::singularities::gradient;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Result, tuning};

pub enum Least {
    /// There is no solution.
    Nowhere,
    Unbounded,
    /// With some solutions that attain it, if any does. They may have further coordinates.
    Bound(RealNumber, Vec<RealPoint>),
}

impl Least {
    /// That on the union of two sets.
    pub fn lower(self, other: Self, control: &Control) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Unbounded, _) | (_, Self::Unbounded) => Self::Unbounded,
            (Self::Nowhere, only) | (only, Self::Nowhere) => only,
            (Self::Bound(a, at_a), Self::Bound(b, at_b)) => match a.compare(&b, control)? {
                Ordering::Less => Self::Bound(a, at_a),
                Ordering::Equal => Self::Bound(a, [at_a, at_b].concat()),
                Ordering::Greater => Self::Bound(b, at_b),
            },
        })
    }
}

impl System {
    pub(super) fn least(&self, f: &Poly<Domain>, engine: &Engine) -> Result<Least> {
        if let Some(least) = self.least_if_convex(f, engine)? {
            return Ok(least);
        } else if let Some(least) = self.least_on_faces(f, engine)? {
            return Ok(least);
        }
        let bound = |(value, points): Attained| Ok(Least::Bound(value, points));
        let (closure, mut approached) = (self.closure(), None);
        if engine.try_method("a proof of boundedness", tuning::BOUNDEDNESS_WORK, |engine| {
            closure.has_bounded_sublevels(f, engine)
        })? == Some(true)
        {
            let Some((value, points)) = closure.least_critical_value(f, engine)? else {
                return Ok(Least::Nowhere);
            };
            let (graph, mut inside) = (self.graph(f), Vec::new());
            for mut point in points {
                if point.violated(&graph.conditions, engine)?.is_none() {
                    inside.push(point);
                } else if graph.is_regular_at(&mut point, engine)? {
                    approached = Some(value.clone());
                }
            }
            if !inside.is_empty() {
                return bound((value, inside));
            }
        }
        let critical = self.least_critical_value(f, engine)?;
        match (approached, critical.clone()) {
            (Some(value), _) if is_lower(&value, &critical, engine)? => {
                return bound((value, Vec::new()));
            }
            (Some(_), Some(attained)) => return bound(attained),
            (None, Some(attained)) if self.is_rational_bound(f, &attained.0, engine)? => {
                return bound(attained);
            }
            _ => {}
        }
        let mut least = critical;
        match self.lower_by_covering(f, &mut least, engine)? {
            true => least.map_or(Ok(Least::Nowhere), bound),
            false => Ok(Least::Unbounded),
        }
    }

    /// For a quadratic function on a polyhedron, unless it is not convex there and borders may bound it.
    pub(super) fn least_if_convex(
        &self,
        f: &Poly<Domain>,
        engine: &Engine,
    ) -> Result<Option<Least>> {
        let (ring, control) = (self.ring(), &engine.control);
        let polyhedron = Polyhedron::of(self, control)?;
        if polyhedron.point()?.is_none() {
            return Ok(Some(Least::Nowhere));
        } else if !polyhedron.is_whole_system {
            return Ok(None);
        }
        let point = match polyhedron.lowest(f)? {
            Lowest::At(point) => point,
            Lowest::Unbounded => return Ok(Some(Least::Unbounded)),
            Lowest::NotConvex => return Ok(None),
        };
        // All minima have the same gradient, and lie in one plane across it.
        let level = |g: &Poly<Domain>| {
            (ring.sub(g, &ring.constant(ring.evaluate(g, &point))), Relation::Equal)
        };
        let (gradient, mut along) = (gradient(ring, f), ring.zero());
        for (variable, slope) in gradient.iter().enumerate() {
            along = ring
                .add(&along, &ring.scale(&ring.variable(variable), &ring.evaluate(slope, &point)));
        }
        let minima = self.with(gradient.iter().chain([&along]).map(level));
        let value = RealNumber::rational(&ring.evaluate(f, &point).rational(), control)?;
        Ok(Some(Least::Bound(value, minima.some_solutions(engine)?)))
    }

    /// Lowers the least critical value to the infimum; false if `f` has no lower bound.
    fn lower_by_covering(
        &self,
        f: &Poly<Domain>,
        least: &mut Option<Attained>,
        engine: &Engine,
    ) -> Result<bool> {
        let (larger, raised) = self.with_new_variable();
        let (ring, bound) = (larger.ring(), self.ring().variables);
        let below = larger.with([(ring.sub(&raised(f), &ring.variable(bound)), Relation::Less)]);
        let mut is_bounded = true;
        below.walk(&below.components(&below.ideal, engine)?, engine, &mut |stratum| {
            let variety = Variety::new(stratum, Some(bound), engine)?;
            let mut covering = Covering::new(&variety, Goal::Threshold, engine);
            if let Some(cell) = covering.extent()?.into_iter().find(|cell| cell.holds) {
                let Some(value) = cell.end(0) else {
                    is_bounded = false;
                    return Ok(Next::Stop);
                };
                if is_lower(value, least, engine)? {
                    *least = Some((value.clone(), Vec::new()));
                }
            }
            Ok(Next::Borders(covering.conflicts()))
        })?;
        Ok(is_bounded)
    }

    /// With no condition strict. Its solutions form a closed set that holds all of this system's.
    pub(super) fn closure(&self) -> Self {
        let weak = |own: &Constraint| match own.relation {
            Relation::Unequal => None,
            Relation::Less | Relation::AtMost => {
                Some(Constraint { relation: Relation::AtMost, ..own.clone() })
            }
            _ => Some(Constraint { relation: Relation::AtLeast, ..own.clone() }),
        };
        Self {
            ideal: Arc::clone(&self.ideal),
            conditions: self.conditions.iter().filter_map(weak).into_vec(),
        }
    }

    /// Whether the equations and borders through a point of the closure cross cleanly, so that solutions come near it.
    fn is_regular_at(&self, point: &mut RealPoint, engine: &Engine) -> Result<bool> {
        let mut rows = self.ideal.generators().iter().into_vec();
        for own in &self.conditions {
            rows.extend(point.sign(&own.polynomial, engine)?.is_eq().then_some(&own.polynomial));
        }
        let all = (0..self.ring().variables).into_vec();
        let minors = maximal_minors(self.ring(), &rows, &all, &engine.control);
        minors
            .map(|minor| point.sign(&minor?, engine))
            .process_results(|mut signs| signs.any(|sign| sign.is_ne()))
    }

    /// Whether the value is rational, and `f` is never below it.
    fn is_rational_bound(
        &self,
        f: &Poly<Domain>,
        value: &RealNumber,
        engine: &Engine,
    ) -> Result<bool> {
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
        let all = self.constraints().chain([(f, Relation::AtMost)]);
        let directions = Self::everywhere(ring.variables).with(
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
