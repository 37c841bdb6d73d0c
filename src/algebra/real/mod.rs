//! The real solutions of equations and inequalities over QQ.
//!
//! Only rational samples and the solver for finitely many points are needed. Near a smooth point of
//! a component, the solutions lie over an open set of its free variables, which [`covering`] finds
//! or rules out. Any other solution lies where a component is singular, or where the borders of the
//! inequalities do not cross cleanly, and [`strata`] goes on there in a lower dimension.

mod cell;
mod constraint;
mod covering;
mod number;
mod point;
mod projection;
mod strata;
#[cfg(test)]
mod tests;
mod variety;

use std::sync::Arc;

use itertools::Itertools;

pub use self::constraint::{Constraint, Relation};
use self::covering::{Covering, Goal};
pub use self::point::{Angle, RealPoint};
use self::strata::Next;
use self::variety::Variety;
pub use self::variety::independent;
use super::Result;
use super::components::{Decomposer, Part};
use super::domain::Domain;
use super::groebner::Engine;
use super::ideal::Ideal;
use super::locus::Locus;
use super::poly::{Poly, PolyRing};

/// Its ring is over QQ, under grevlex.
#[derive(Clone)]
pub struct System {
    pub ideal: Arc<Ideal>,
    /// None is an equation.
    pub conditions: Vec<Constraint>,
}

pub struct RealSet {
    /// Primes on each of which the solutions are dense.
    pub families: Vec<Part>,
    /// The solutions on no family.
    pub points: Vec<RealPoint>,
}

impl System {
    pub fn ring(&self) -> &PolyRing<Domain> {
        self.ideal.ring()
    }

    pub fn solutions(&self, engine: &Engine) -> Result<RealSet> {
        if self.ideal.any_basis(engine)?.leading_ideal().is_zero_dimensional() {
            return Ok(RealSet {
                families: Vec::new(),
                points: self.points_of(&self.ideal, engine)?,
            });
        }
        let (locus, control) = (Locus::of(&self.ideal, engine, None)?, &engine.control);
        let (mut families, mut special) = (Vec::<Part>::new(), Vec::new());
        let decomposer = Decomposer::new(self.ring(), engine);
        self.walk(locus.primes().0, engine, &mut |stratum| {
            if stratum.part.size.dimension == 0 {
                special.extend(decomposer.minimal_primes(&stratum.part.ideal(), None)?);
                return Ok(Next::Skip);
            }
            let variety = Variety::new(stratum, None, engine)?;
            let mut covering = Covering::new(&variety, Goal::Interior, engine);
            if covering.sample()?.is_none() {
                return Ok(Next::Borders(covering.conflicts()));
            }
            families.push(stratum.part.clone());
            Ok(Next::Skip)
        })?;

        let mut widest: Vec<Part> = Vec::new();
        let mut points = locus
            .isolated(engine)?
            .map_or(Ok(Vec::new()), |isolated| self.points_of(&isolated, engine))?;
        for part in families.into_iter().chain(special).sorted_by(Part::compare).dedup() {
            let mut is_covered =
                widest.iter().map(|family| part.contains(family.polynomials(), control));
            match is_covered.try_fold(false, |any, own| own.map(|own| any || own))? {
                true => {}
                false if part.size.dimension > 0 => widest.push(part),
                false => points.extend(self.points_of(&part.ideal(), engine)?),
            }
        }
        Ok(RealSet { families: widest, points })
    }

    /// A solution, if there is one.
    pub fn point(&self, engine: &Engine) -> Result<Option<RealPoint>> {
        let mut found = None;
        self.walk(&self.components(&self.ideal, engine)?, engine, &mut |stratum| {
            if stratum.part.size.dimension == 0 {
                found = self.points_of(&stratum.part.ideal(), engine)?.into_iter().next();
                return Ok(if found.is_some() { Next::Stop } else { Next::Skip });
            }
            let variety = Variety::new(stratum, None, engine)?;
            let mut covering = Covering::new(&variety, Goal::Point, engine);
            let Some(sample) = covering.sample()? else {
                return Ok(Next::Borders(covering.conflicts()));
            };
            let slice = [stratum.part.polynomials(), &variety.fixing(&sample)].concat();
            found = self.points_of(&self.ideal_of(slice), engine)?.into_iter().next();
            Ok(Next::Stop)
        })?;
        Ok(found)
    }

    /// The real zeros that meet the conditions, of an ideal with finitely many.
    fn points_of(&self, ideal: &Ideal, engine: &Engine) -> Result<Vec<RealPoint>> {
        RealPoint::all(ideal, &self.conditions, engine)
    }

    fn ideal_of(&self, generators: Vec<Poly<Domain>>) -> Ideal {
        Ideal::new(self.ring().clone(), generators)
    }
}
