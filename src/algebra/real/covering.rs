//! The search for a solution over the open cells of the free variables, by the cylindrical
//! coverings of Ábrahám, Davenport, England and Kremer.
//!
//! The variables get simple rational values one after another. A conflict rules out a whole
//! interval, and once the intervals cover a line, their projection rules out an interval of the
//! variable before. A sample at which a polynomial turns out to vanish is merely replaced.

use std::cmp::Ordering;

use itertools::Itertools;
use num_rational::BigRational;

use super::cell::Line;
use super::projection::{Id, Source, Table};
use super::variety::Variety;
use crate::algebra::groebner::Engine;
use crate::algebra::{Error, Gauge, Result};

/// Each free variable is one level of recursion.
const MAX_FREE_VARIABLES: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Any solution.
    Point,
    /// A smooth one, at which every condition is strict.
    Interior,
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
            depths: depths.collect(),
            has_conflict: vec![false; variety.conditions.len()],
            cells: 0,
        }
    }

    /// Values of the free variables under a solution.
    pub fn sample(&mut self) -> Result<Option<Vec<BigRational>>> {
        if self.variety.free.len() > MAX_FREE_VARIABLES {
            return Err(Error::TooMany("free variables", MAX_FREE_VARIABLES));
        }
        Ok(matches!(self.examine()?, Outcome::Verdict(true, _)).then(|| self.sample.clone()))
    }

    /// The conditions that the search has needed.
    pub fn conflicts(&self) -> Vec<usize> {
        self.has_conflict.iter().positions(|&own| own).collect()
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
        if depth < variety.free.len() { self.cover() } else { self.examine_fibre() }
    }

    fn examine_fibre(&mut self) -> Result<Outcome> {
        let (sample, mut conflicts) = (self.sample.clone(), Vec::new());
        let conditions = self.conditions_at(None);
        'points: for mut sign in self.variety.fibre(&sample, self.engine)? {
            // One condition that rules out several points is cheaper to project.
            for index in conflicts.iter().chain(&conditions).copied().unique().collect_vec() {
                if !self.admits(index, sign(index)?) {
                    self.has_conflict[index] = true;
                    conflicts.push(index);
                    continue 'points;
                }
            }
            let sources =
                if self.goal == Goal::Point { Vec::new() } else { vec![Source::Branching] };
            return self.verdict(true, sources, Vec::new());
        }
        let sources =
            [Source::Branching].into_iter().chain(conflicts.into_iter().map(Source::Condition));
        self.verdict(false, sources.collect(), Vec::new())
    }

    /// Tries values of the next variable until one leads to a solution or none is left.
    fn cover(&mut self) -> Result<Outcome> {
        let (level, control, mut line) = (self.sample.len(), &self.engine.control, Line::default());
        while let Some((value, place)) = line.next_sample(control)? {
            self.sample.push(value.clone());
            match self.examine()? {
                solved @ Outcome::Verdict(true, _) => return Ok(solved),
                Outcome::Verdict(false, reasons) => {
                    let cell = line.cell(reasons, &self.sample, &self.table, control)?;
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
            return Ok(Outcome::Verdict(false, Vec::new()));
        }
        line.thin_out(control)?;
        let joints =
            line.cells.iter().tuple_windows().filter_map(|(cell, next)| cell.meeting(next));
        let sources = line.cells.iter().flat_map(|cell| cell.sources()).chain(joints).collect();
        self.verdict(false, sources, line.cells.into_iter().flat_map(|cell| cell.earlier).collect())
    }

    /// The verdict with the factors of `sources` as further reasons, unless one of them vanishes.
    fn verdict(
        &mut self,
        holds: bool,
        sources: Vec<Source>,
        mut reasons: Vec<Id>,
    ) -> Result<Outcome> {
        for source in sources.into_iter().unique() {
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

    fn conditions_at(&self, depth: Option<usize>) -> Vec<usize> {
        self.depths.iter().positions(|&own| own == depth).collect()
    }

    fn admits(&self, condition: usize, sign: Ordering) -> bool {
        self.variety.conditions[condition].relation.admits(sign)
            && (sign.is_ne() || self.goal == Goal::Point)
    }
}
