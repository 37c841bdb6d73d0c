//! All real solutions of a system: its families, and the points that lie on none.

use itertools::Itertools;

use super::covering::{Covering, Goal};
use super::strata::Next;
use super::variety::Variety;
use super::{RealPoint, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::components::{Decomposer, Part};
use crate::algebra::geometry::locus::Locus;
use crate::algebra::{Control, IntoVec, Ordered, Result};

#[derive(Default)]
pub struct RealSet {
    /// Primes on each of which the solutions are dense.
    pub families: Vec<Part>,
    /// The solutions on no family.
    pub points: Vec<RealPoint>,
}

impl System {
    pub fn solutions(&self, engine: &Engine) -> Result<RealSet> {
        let leading = self.ideal.any_basis(engine)?.leading_ideal();
        if leading.is_zero_dimensional() {
            return Ok(RealSet {
                families: Vec::new(),
                points: self.points_of(&self.ideal, engine)?,
            });
        } else if self.is_plainly_empty(engine)? {
            return Ok(RealSet::default());
        }
        let locus = Locus::of(&self.ideal, engine)?;
        let (mut primes, decomposer) = (Vec::new(), Decomposer::new(self.ring(), engine));
        self.walk(locus.primes().0, engine, &mut |stratum| {
            if stratum.part.size.dimension == 0 {
                primes.extend(decomposer.minimal_primes(&stratum.part.ideal())?);
                return Ok(Next::Skip);
            }
            let variety = Variety::new(stratum, None, engine)?;
            let mut covering = Covering::new(&variety, Goal::Interior, engine);
            if covering.sample()?.is_none() {
                return Ok(Next::Borders(covering.conflicts()));
            }
            primes.push(stratum.part.clone());
            Ok(Next::Skip)
        })?;

        let (families, special): (Vec<_>, Vec<_>) =
            widest(primes, &engine.control)?.into_iter().partition(|own| own.size.dimension > 0);
        let mut points = Vec::new();
        for ideal in locus.isolated(engine)?.into_iter().chain(special.iter().map(Part::ideal)) {
            points.extend(self.points_of(&ideal, engine)?);
        }
        Ok(RealSet { families, points })
    }
}

impl RealSet {
    /// Adds the solutions of another system in the same ring, which has none of these.
    pub fn join(&mut self, mut other: Self, engine: &Engine) -> Result<()> {
        self.drop_points_on(&other.families, engine)?;
        other.drop_points_on(&self.families, engine)?;
        self.points.append(&mut other.points);
        if !other.families.is_empty() {
            other.families.append(&mut self.families);
            self.families = widest(other.families, &engine.control)?;
        }
        Ok(())
    }

    /// Drops the points that solve another system in the same ring.
    pub fn drop_points_of(&mut self, other: &System, engine: &Engine) -> Result<()> {
        let all = other
            .constraints()
            .map(|(f, relation)| super::Constraint { polynomial: f.clone(), relation })
            .into_vec();
        for mut point in std::mem::take(&mut self.points) {
            if point.violated(&all, engine)?.is_some() {
                self.points.push(point);
            }
        }
        Ok(())
    }

    fn drop_points_on(&mut self, families: &[Part], engine: &Engine) -> Result<()> {
        for family in families {
            for mut point in std::mem::take(&mut self.points) {
                let signs = family.polynomials().iter().map(|g| point.sign(g, engine));
                if signs.process_results(|mut signs| signs.any(|sign| sign.is_ne()))? {
                    self.points.push(point);
                }
            }
        }
        Ok(())
    }
}

/// Those of the primes whose zeros lie within those of no other, in the sequence of components.
fn widest(primes: Vec<Part>, control: &Control) -> Result<Vec<Part>> {
    let mut kept = Vec::new();
    for prime in primes.ordered_by(Part::compare) {
        if !is_covered(&prime, &kept, control)? {
            kept.push(prime);
        }
    }
    Ok(kept)
}

fn is_covered(prime: &Part, others: &[Part], control: &Control) -> Result<bool> {
    for other in others {
        let is_wider = other.size.dimension > prime.size.dimension;
        if other == prime || (is_wider && prime.contains(other.polynomials(), control)?) {
            return Ok(true);
        }
    }
    Ok(false)
}
