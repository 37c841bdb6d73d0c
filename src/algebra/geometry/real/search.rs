//! Whether a system has a real solution at all.

use itertools::Itertools;
use num_rational::BigRational;

use super::convex::{Polyhedron, Verdict};
use super::covering::{Covering, Goal};
use super::number::complexity;
use super::strata::{Next, Stratum};
use super::variety::Variety;
use super::{RealPoint, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::{Control, IntoVec, Ordered, Result, tuning};

impl System {
    /// Some solutions, with simple coordinates where that is easy; none only if there are none.
    pub fn some_solutions(&self, engine: &Engine) -> Result<Vec<RealPoint>> {
        match self.convex_verdict(engine)? {
            Verdict::Empty => Ok(Vec::new()),
            // A covering finds simpler coordinates.
            Verdict::SolvedBy(point) => {
                let scout = engine.apart();
                match scout.try_method("a simpler solution", tuning::SIMPLER_POINT_WORK, |own| {
                    self.by_strata(own)
                })? {
                    Some(points) if scout.caveats().is_proved() => Ok(points),
                    _ => self.points_of(&self.at(&point).ideal, engine),
                }
            }
            Verdict::Open => self.by_strata(engine),
        }
    }

    pub(super) fn by_strata(&self, engine: &Engine) -> Result<Vec<RealPoint>> {
        if self.ideal.any_basis(engine)?.leading_ideal().is_zero_dimensional() {
            return self.points_of(&self.ideal, engine);
        }
        let mut found = Vec::new();
        self.walk(&self.components(&self.ideal, engine)?, engine, &mut |stratum| {
            let next;
            (found, next) = match stratum.part.size.dimension {
                0 => (self.points_of(&stratum.part.ideal(), engine)?, Next::Skip),
                _ => self.by_covering(stratum, engine)?,
            };
            Ok(if found.is_empty() { next } else { Next::Stop })
        })?;
        Ok(found)
    }

    /// With further equations that leave finitely many solutions, unless there are none at all.
    /// Whatever solves that system solves this one, so only a search in vain rests on its steps.
    pub fn narrowed(&self, engine: &Engine) -> Result<Option<Self>> {
        let own = engine.apart();
        let Some(point) = self.some_solutions(&own)?.into_iter().next() else {
            engine.caveats().join(&own.into_caveats());
            return Ok(None);
        };
        Ok(Some(self.on(self.ideal_of([self.ideal.generators(), point.equations()].concat()))))
    }

    pub fn is_solvable(&self, engine: &Engine) -> Result<bool> {
        Ok(match self.convex_verdict(engine)? {
            Verdict::Empty => false,
            Verdict::SolvedBy(_) => true,
            Verdict::Open => !self.by_strata(engine)?.is_empty(),
        })
    }

    /// Whether linear or convex constraints rule out any solution.
    pub(super) fn is_plainly_empty(&self, engine: &Engine) -> Result<bool> {
        Ok(matches!(self.convex_verdict(engine)?, Verdict::Empty))
    }

    fn convex_verdict(&self, engine: &Engine) -> Result<Verdict> {
        if self.has_wrong_signs() {
            return Ok(Verdict::Empty);
        }
        Polyhedron::of(self, &engine.control)?.verdict()
    }

    fn by_covering(&self, stratum: &Stratum, engine: &Engine) -> Result<(Vec<RealPoint>, Next)> {
        let variety = Variety::new(stratum, None, engine)?;
        let mut covering = Covering::new(&variety, Goal::Point, engine);
        let Some(sample) = covering.sample()? else {
            return Ok((Vec::new(), Next::Borders(covering.conflicts())));
        };
        let rational = engine.control.try_method(
            "a rational solution",
            tuning::RATIONAL_POINT_WORK,
            |control| rational_near(&variety, &sample, control),
        )?;
        let slice =
            [stratum.part.polynomials(), &variety.fixing(&rational.flatten().unwrap_or(sample))]
                .concat();
        Ok((self.points_of(&self.ideal_of(slice), engine)?, Next::Stop))
    }
}

/// A sample close by that has a rational solution over it.
fn rational_near(
    variety: &Variety,
    sample: &[BigRational],
    control: &Control,
) -> Result<Option<Vec<BigRational>>> {
    let steps =
        (1..=5).flat_map(|below| (-12..=12).map(move |above| fraction(above.into(), below.into())));
    let steps = steps.ordered_by_key(complexity).dedup().into_vec();
    for reach in (0..=steps.len()).filter(|_| variety.is_hypersurface()) {
        let value = |own: &BigRational, index: usize| {
            index.checked_sub(1).map_or(own.clone(), |step| own.round() + &steps[step])
        };
        for indices in sample.iter().map(|_| 0..=reach).multi_cartesian_product() {
            control.spend(100)?;
            if indices.contains(&reach) {
                let other =
                    sample.iter().zip(indices).map(|(own, index)| value(own, index)).into_vec();
                if variety.has_rational_solution(&other, control)? {
                    return Ok(Some(other));
                }
            }
        }
    }
    Ok(None)
}
