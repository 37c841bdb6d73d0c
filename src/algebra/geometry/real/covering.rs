//! The search for a solution over the open cells of the free variables, by the cylindrical
//! coverings of Ábrahám, Davenport, England and Kremer.
//!
//! The variables get simple rational values one after another. A conflict rules out a whole
//! interval, and once the intervals cover a line, their projection rules out an interval of the
//! variable before. A sample at which a polynomial turns out to vanish is merely replaced.
//!
//! Sources: ADEK21.

use std::cmp::Ordering;

use itertools::Itertools;
use num_rational::BigRational;

use super::cell::{AxisCover, Cell};
use super::projection::{Id, Source, Table};
use super::variety::Variety;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::{Error, Gauge, IntoVec, Result};

/// Each free variable is one level of recursion.
const MAX_FREE_VARIABLES: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Any solution.
    Point,
    /// A smooth one, at which every condition is strict.
    Interior,
    /// All values of the first variable that lie under such solutions.
    Extent,
    /// The same, where any larger value does if one does.
    Threshold,
}

pub struct Covering<'a> {
    variety: &'a Variety,
    goal: Goal,
    engine: &'a Engine,
    table: Table<'a>,
    sample: Vec<BigRational>,
    /// For each condition, how many values it needs; `None` if it needs a point over them.
    depths: Vec<Option<usize>>,
    /// For each condition, whether it has ruled anything out.
    has_conflict: Vec<bool>,
    cells: usize,
    /// Those of the first variable, once they cover it.
    first: Vec<Cell>,
}

/// What is found over a sample of the first variables.
enum Outcome {
    /// Whether there are solutions. That stays so while these polynomials keep their signs.
    Verdict(bool, Vec<Id>),
    /// The value at this level has to be another.
    Degenerate(usize),
}

impl<'a> Covering<'a> {
    pub fn new(variety: &'a Variety, goal: Goal, engine: &'a Engine) -> Self {
        let depth = |v: usize| Some(variety.free.iter().position(|&own| own == v)? + 1);
        let depths = variety
            .conditions
            .iter()
            .map(|own| own.polynomial.support().try_fold(0, |most, v| Some(depth(v)?.max(most))));
        Self {
            variety,
            goal,
            engine,
            table: Table::new(variety, engine),
            sample: Vec::new(),
            depths: depths.into_vec(),
            has_conflict: vec![false; variety.conditions.len()],
            cells: 0,
            first: Vec::new(),
        }
    }

    /// Values of the free variables under a solution.
    pub fn sample(&mut self) -> Result<Option<Vec<BigRational>>> {
        if self.variety.free.len() > MAX_FREE_VARIABLES {
            return Err(Error::TooMany("free variables", MAX_FREE_VARIABLES));
        }
        Ok(matches!(self.examine()?, Outcome::Verdict(true, _)).then(|| self.sample.clone()))
    }

    /// Ascending cells that leave out only finitely many values of the first variable.
    pub fn extent(&mut self) -> Result<Vec<Cell>> {
        self.sample()?;
        Ok(std::mem::take(&mut self.first))
    }

    /// The conditions that the search has needed.
    pub fn conflicts(&self) -> Vec<usize> {
        self.has_conflict.iter().positions(|&own| own).into_vec()
    }

    fn examine(&mut self) -> Result<Outcome> {
        let (variety, depth) = (self.variety, self.sample.len());
        for index in self.conditions_at(Some(depth)) {
            if !self.admits(
                index,
                variety.wholes[index].sign(&variety.free, &self.sample, &self.engine.control)?,
            ) {
                self.has_conflict[index] = true;
                return self.verdict(false, vec![Source::Condition(index)], Vec::new());
            }
        }
        match if depth < variety.free.len() { self.cover() } else { self.examine_fibre() }? {
            Outcome::Verdict(true, reasons) => {
                self.verdict(true, self.grounds(Some(depth)), reasons)
            }
            other => Ok(other),
        }
    }

    fn examine_fibre(&mut self) -> Result<Outcome> {
        let (sample, mut conflicts) = (self.sample.clone(), Vec::new());
        let conditions = self.conditions_at(None);
        'points: for mut sign in self.variety.fibre(&sample, self.engine)? {
            // One condition that rules out several points is cheaper to project.
            for index in conflicts.iter().chain(&conditions).copied().distinct().into_vec() {
                if !self.admits(index, sign(index)?) {
                    self.has_conflict[index] = true;
                    conflicts.push(index);
                    continue 'points;
                }
            }
            let smoothness = (self.goal != Goal::Point).then_some(Source::Branching);
            return self.verdict(
                true,
                smoothness.into_iter().chain(self.grounds(None)).into_vec(),
                Vec::new(),
            );
        }
        let sources =
            [Source::Branching].into_iter().chain(conflicts.into_iter().map(Source::Condition));
        self.verdict(false, sources.into_vec(), Vec::new())
    }

    /// Tries values of the next variable until one leads to a solution or none is left.
    fn cover(&mut self) -> Result<Outcome> {
        let (level, control, mut line) =
            (self.sample.len(), &self.engine.control, AxisCover::default());
        while let Some((value, place)) = line.next_sample(control)? {
            self.sample.push(value.clone());
            match self.examine()? {
                solved @ Outcome::Verdict(true, _)
                    if matches!(self.goal, Goal::Point | Goal::Interior) =>
                {
                    return Ok(solved);
                }
                Outcome::Verdict(holds, reasons) => {
                    let mut cell = line.cell(holds, reasons, &self.sample, &self.table, control)?;
                    if holds && level > 0 {
                        self.sample.pop();
                        return self.verdict(true, cell.sources(), cell.earlier);
                    } else if self.goal == Goal::Threshold && level == 0 {
                        cell.ends[usize::from(holds)] = None;
                    }
                    line.insert(cell, place, control)?;
                    self.cells += 1;
                    control.report(Gauge::Cells, self.cells);
                }
                Outcome::Degenerate(culprit) if culprit == level => line.avoided.push(value),
                earlier => return Ok(earlier),
            }
            self.sample.truncate(level);
        }
        if level == 0 {
            self.first = line.cells;
            return Ok(Outcome::Verdict(false, Vec::new()));
        }
        line.thin_out(control)?;
        let joints =
            line.cells.iter().tuple_windows().filter_map(|(cell, next)| cell.meeting(next));
        let sources = line.cells.iter().flat_map(|cell| cell.sources()).chain(joints).into_vec();
        self.verdict(
            false,
            sources,
            line.cells.into_iter().flat_map(|cell| cell.earlier).into_vec(),
        )
    }

    /// The verdict with the factors of `sources` as further reasons, unless one of them vanishes.
    fn verdict(
        &mut self,
        holds: bool,
        sources: Vec<Source>,
        mut reasons: Vec<Id>,
    ) -> Result<Outcome> {
        for source in sources.into_iter().distinct() {
            for id in self.table.factors(source)? {
                if !reasons.contains(&id) {
                    if let Some(level) = self.table.culprit(id, &self.sample)? {
                        return Ok(Outcome::Degenerate(level));
                    }
                    reasons.push(id);
                }
            }
        }
        Ok(Outcome::Verdict(holds, reasons))
    }

    /// The conditions of a depth, if the goal needs to know how far a solution extends.
    fn grounds(&self, depth: Option<usize>) -> Vec<Source> {
        let is_needed = matches!(self.goal, Goal::Extent | Goal::Threshold);
        self.conditions_at(depth)
            .into_iter()
            .filter(|_| is_needed)
            .map(Source::Condition)
            .into_vec()
    }

    fn conditions_at(&self, depth: Option<usize>) -> Vec<usize> {
        self.depths.iter().positions(|&own| own == depth).into_vec()
    }

    fn admits(&self, condition: usize, sign: Ordering) -> bool {
        self.variety.conditions[condition].relation.admits(sign)
            && (sign.is_ne() || self.goal == Goal::Point)
    }
}
