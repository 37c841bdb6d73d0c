//! The solutions in one unknown: the values at which something changes, and a test between and at each.

use std::cmp::Ordering;

use itertools::Itertools;
use num_rational::BigRational;

use super::covering::{Covering, Goal};
use super::number::{RealNumber, inner_bounds, simplest_between};
use super::strata::Next;
use super::variety::Variety;
use super::whole::Whole;
use super::{Relation, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::solve::Coordinate;
use crate::algebra::polynomials::poly::SolvedSystem;
use crate::algebra::{Control, IntoVec, Result};

pub struct SignTable {
    /// Ascending, each with whether it is a solution.
    pub cuts: Vec<(Coordinate, bool)>,
    /// For the interval before each cut and that after the last: a value in it, and whether that is a solution.
    pub samples: Vec<(BigRational, bool)>,
}

/// `None` is an infinite end, and beside any other stands whether it belongs to the interval.
pub type Interval<'a> = [Option<&'a (Coordinate, bool)>; 2];

impl System {
    /// Without the other variables that its equations give outright, and with the new place of `variable`.
    fn simplified(&self, variable: usize, control: &Control) -> Result<(Self, usize)> {
        let all = 0..self.ring().variables;
        let others = all.clone().filter(|&other| other != variable).into_vec();
        let solved = SolvedSystem::new(self.ring(), self.ideal.generators(), &others, control)?;
        let kept = all.clone().filter(|&own| !solved.removes(own)).into_vec();
        let places = all.map(|own| kept.binary_search(&own).ok()).into_vec();
        let space = Self::everywhere(kept.len());
        let mut constraints = solved.rest.iter().map(|f| (f.clone(), Relation::Equal)).into_vec();
        for own in &self.conditions {
            constraints
                .push((solved.applied(self.ring(), &own.polynomial, control)?, own.relation));
        }
        let moved = |(f, relation)| (space.ring().embed(&f, &places), relation);
        let simple = space.with(constraints.into_iter().map(moved));
        Ok((simple, kept.partition_point(|&own| own < variable)))
    }

    /// Adds the values of `variable` at which solutions may begin or end.
    fn add_cuts(&self, variable: usize, cuts: &mut Vec<RealNumber>, engine: &Engine) -> Result<()> {
        let (x, control) = (self.ring().variable(variable), &engine.control);
        self.walk(&self.components(&self.ideal, engine)?, engine, &mut |stratum| {
            if stratum.part.size.dimension == 0 {
                self.values_on(&x, &stratum.part, engine)?
                    .into_iter()
                    .try_for_each(|value| insert(cuts, value, control))?;
                return Ok(Next::Skip);
            }
            let variety = Variety::new(stratum, Some(variable), engine)?;
            let mut covering = Covering::new(&variety, Goal::Extent, engine);
            for (end, _) in covering.extent()?.into_iter().flat_map(|cell| cell.ends).flatten() {
                insert(cuts, end, control)?;
            }
            Ok(Next::Borders(covering.conflicts()))
        })
    }

    fn holds_at(&self, variable: usize, value: &RealNumber, engine: &Engine) -> Result<bool> {
        let control = &engine.control;
        let mut is_decided = true;
        for (f, relation) in self.constraints() {
            if f.support().any(|other| other != variable) {
                is_decided = false;
            } else if !relation
                .admits(value.sign(&Whole::new(f).along(variable, &[], &[], control)?, control)?)
            {
                return Ok(false);
            }
        }
        let x = self.ring().variable(variable);
        Ok(is_decided || self.with_value(&x, value, control)?.is_solvable(engine)?)
    }
}

impl SignTable {
    /// Of the solutions of any of the systems, in which each value of `variable` leaves the others finitely many.
    pub fn of(systems: &[System], variable: usize, digits: usize, engine: &Engine) -> Result<Self> {
        let (control, mut cuts) = (&engine.control, Vec::new());
        let systems = systems.iter().map(|own| own.simplified(variable, control)).try_vec()?;
        for (system, variable) in &systems {
            system.add_cuts(*variable, &mut cuts, engine)?;
        }
        let holds_at = |value: &RealNumber| {
            systems
                .iter()
                .map(|(system, variable)| system.holds_at(*variable, value, engine))
                .process_results(|mut all| all.contains(&true))
        };
        let sample = |(low, high)| {
            let [low, high] = inner_bounds([low, high], control)?;
            let value = simplest_between(low.as_ref(), high.as_ref());
            Ok((value.clone(), holds_at(&RealNumber::rational(&value, control)?)?))
        };
        let ends = [None].into_iter().chain(cuts.iter().map(Some)).chain([None]);
        let samples = ends.tuple_windows().map(sample).try_vec()?;
        let cut = |cut: &RealNumber| Ok((cut.coordinate(digits, control)?, holds_at(cut)?));
        Ok(Self { cuts: cuts.iter().map(cut).try_vec()?, samples })
    }

    /// The maximal ones, ascending.
    pub fn intervals(&self) -> Vec<Interval<'_>> {
        let (mut intervals, mut start) = (Vec::new(), self.samples[0].1.then_some(None));
        for (cut, &(_, holds_after)) in self.cuts.iter().zip(&self.samples[1..]) {
            if cut.1 {
                start.get_or_insert(Some(cut));
            }
            if !(cut.1 && holds_after) {
                intervals.extend(start.map(|from| [from, Some(cut)]));
                start = holds_after.then_some(Some(cut));
            }
        }
        intervals.extend(start.map(|from| [from, None]));
        intervals
    }
}

/// Keeps the numbers ascending and distinct.
fn insert(numbers: &mut Vec<RealNumber>, new: RealNumber, control: &Control) -> Result<()> {
    let (mut low, mut high) = (0, numbers.len());
    while low < high {
        let middle = (low + high) / 2;
        match numbers[middle].compare(&new, control)? {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(()),
            Ordering::Greater => high = middle,
        }
    }
    numbers.insert(low, new);
    Ok(())
}
