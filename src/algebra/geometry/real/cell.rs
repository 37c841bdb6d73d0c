//! Open intervals of one variable over a sample of the earlier ones, and the gaps that they leave.

use std::cmp::Ordering;
use std::collections::hash_map::Entry;

use itertools::Itertools;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::number::{RealNumber, complexity, inner_bounds, simplest_between};
use super::projection::{Id, Source, Table};
use crate::algebra::{Control, IntoVec, Ordered, Result};

/// An interval on which some polynomials have no root, so that what holds at one point holds at all.
pub struct Cell {
    /// Whether there are solutions over it.
    pub holds: bool,
    /// The lower and the upper one, with their polynomials; `None` is infinite.
    pub ends: [Option<(RealNumber, Id)>; 2],
    /// The polynomials in this variable.
    members: Vec<Id>,
    /// Those of them with a root below, and those with one above.
    beyond: [Vec<Id>; 2],
    /// The polynomials in the earlier variables alone.
    pub earlier: Vec<Id>,
}

/// The intervals of one variable that are known to hold no solution.
#[derive(Default)]
pub struct AxisCover {
    /// Ascending, and none within another.
    pub cells: Vec<Cell>,
    /// Samples at which a polynomial turned out to vanish.
    pub avoided: Vec<BigRational>,
    roots: FxHashMap<Id, Vec<RealNumber>>,
}

impl Cell {
    pub fn end(&self, side: usize) -> Option<&RealNumber> {
        self.ends[side].as_ref().map(|(number, _)| number)
    }

    /// Where the factors of these keep their signs, the cell goes on with no root entering it.
    pub fn sources(&self) -> Vec<Source> {
        let mut sources = self.members.iter().map(|&f| Source::Leading(f)).into_vec();
        sources.extend(self.members.iter().map(|&f| Source::Discriminant(f)));
        for (end, beyond) in self.ends.iter().zip(&self.beyond) {
            sources.extend(beyond.iter().filter_map(|&other| resultant(end.as_ref()?.1, other)));
        }
        sources.extend(self.meeting(self));
        sources
    }

    /// What keeps the upper end of this cell apart from the lower end of another.
    pub fn meeting(&self, next: &Self) -> Option<Source> {
        resultant(self.ends[1].as_ref()?.1, next.ends[0].as_ref()?.1)
    }

    /// Whether the next cell begins after this one has ended.
    fn ends_before(&self, next: &Self, control: &Control) -> Result<bool> {
        self.end(1)
            .zip(next.end(0))
            .map_or(Ok(false), |(upper, lower)| Ok(upper.compare(lower, control)?.is_lt()))
    }

    fn reaches_as_far(&self, other: &Self, side: usize, control: &Control) -> Result<bool> {
        match (self.end(side), other.end(side)) {
            (Some(own), Some(other)) => Ok(own.compare(other, control)? != inwards(side)),
            (own, _) => Ok(own.is_none()),
        }
    }
}

impl AxisCover {
    /// The cell around the last value of the sample, at which none of the `reasons` vanishes.
    pub fn cell(
        &mut self,
        holds: bool,
        reasons: Vec<Id>,
        sample: &[BigRational],
        table: &Table,
        control: &Control,
    ) -> Result<Cell> {
        let level = sample.len() - 1;
        let (members, earlier): (Vec<_>, _) =
            reasons.into_iter().ordered().dedup().partition(|&id| table.level(id) == level);
        let mut cell = Cell {
            holds,
            ends: [None, None],
            members: members.clone(),
            beyond: Default::default(),
            earlier,
        };
        for id in members {
            if let Entry::Vacant(entry) = self.roots.entry(id) {
                entry.insert(RealNumber::roots(&table.along(id, sample)?, control)?);
            }
            let roots = &self.roots[&id];
            let mut below = 0;
            while below < roots.len() && roots[below].compare_to(&sample[level], control)?.is_lt() {
                below += 1;
            }
            for (side, nearest) in [roots[..below].last(), roots.get(below)].into_iter().enumerate()
            {
                let Some(root) = nearest else { continue };
                cell.beyond[side].push(id);
                if cell.end(side).map_or(Ok(true), |end| {
                    root.compare(end, control).map(|own| own == inwards(side))
                })? {
                    cell.ends[side] = Some((root.clone(), id));
                }
            }
        }
        Ok(cell)
    }

    /// The simplest value that is neither covered nor avoided, and the number of cells below it.
    pub fn next_sample(&self, control: &Control) -> Result<Option<(BigRational, usize)>> {
        let mut candidates = Vec::new();
        for place in 0..=self.cells.len() {
            let (before, after) = (self.cells[..place].last(), self.cells.get(place));
            let ends = [before.map(|cell| cell.end(1)), after.map(|cell| cell.end(0))];
            let is_gap = match before.zip(after) {
                Some((before, after)) => before.ends_before(after, control)?,
                None => ends.iter().flatten().all(Option::is_some),
            };
            if is_gap {
                let [low, high] = inner_bounds(ends.map(Option::flatten), control)?;
                let is_inside = |x: &&BigRational| {
                    low.iter().all(|low| low < x) && high.iter().all(|high| *x < high)
                };
                let cuts = self.avoided.iter().filter(is_inside).ordered().map(Some);
                let cuts = [low.as_ref()].into_iter().chain(cuts).chain([high.as_ref()]);
                candidates.extend(
                    cuts.tuple_windows().map(|(low, high)| (simplest_between(low, high), place)),
                );
            }
        }
        Ok(candidates.into_iter().min_by_key(|(value, _)| complexity(value)))
    }

    /// Puts a cell into the gap that its sample came from.
    pub fn insert(&mut self, cell: Cell, place: usize, control: &Control) -> Result<()> {
        let (mut from, mut to) = (place, place);
        while from > 0 && cell.reaches_as_far(&self.cells[from - 1], 0, control)? {
            from -= 1;
        }
        while to < self.cells.len() && cell.reaches_as_far(&self.cells[to], 1, control)? {
            to += 1;
        }
        self.cells.splice(from..to, [cell]);
        Ok(())
    }

    /// Drops each cell that its neighbours cover.
    pub fn thin_out(&mut self, control: &Control) -> Result<()> {
        let mut index = 1;
        while index + 1 < self.cells.len() {
            match self.cells[index - 1].ends_before(&self.cells[index + 1], control)? {
                true => index += 1,
                false => drop(self.cells.remove(index)),
            }
        }
        Ok(())
    }
}

/// How a number compares to the end on this side, if it lies towards the cell.
fn inwards(side: usize) -> Ordering {
    [Ordering::Greater, Ordering::Less][side]
}

fn resultant(f: Id, g: Id) -> Option<Source> {
    (f != g).then(|| Source::Resultant(f.min(g), f.max(g)))
}
