//! One pass of a block of rows through the reducers.
//!
//! Threads can share a pass. The reducers are then cut into *panels*. One thread finds the multipliers of a panel, which needs
//! only the first few columns of each tail. All threads then subtract the rest of those tails, each from a block of its own.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Row, SparseMatrix, bundles};
use crate::algebra::numbers::linalg::kernel::{Kernel, MAX_SUMMANDS, Planes, coarse_support};
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::{Control, IntoVec, Result, parallel, tuning};

/// That of a panel, which hides the time that a thread needs to wake.
const PANEL_WORK: usize = 200_000;

/// With fewer panels, too much of each tail would lie within its own.
const MIN_PANELS: usize = 12;

/// Work is reported in such amounts, since threads meet at the counter.
const REPORTED_WORK: usize = 100_000;

#[derive(Clone, Copy)]
pub struct Pass<'a> {
    pub matrix: &'a SparseMatrix,
    pub pool: &'a Planes,
    pub kernel: &'a Kernel,
    pub control: &'a Control,
}

/// A part of the turn of a reducer.
struct Subtraction {
    reducer: usize,
    /// Places in its tail.
    range: Range<usize>,
    active: u32,
    work: usize,
}

/// The columns whose multipliers are known, and their coarse supports.
#[derive(Clone, Copy)]
struct Known<'a> {
    multipliers: &'a [Lanes],
    supports: &'a [u32],
}

impl Pass<'_> {
    /// How many threads it pays to share a pass among. Each costs a block to fill and to add up.
    pub fn useful_threads(&self) -> usize {
        let work = self.matrix.bundles.work();
        let is_long = work * self.kernel.depth() >= tuning::SHARED_PASS_WORK;
        if is_long { (work / (20 * self.matrix.width)).isqrt().max(1) } else { 1 }
    }

    /// Fills `block` with these targets.
    pub fn scatter(&self, targets: &[Row], block: &mut Vec<Lanes>) {
        let (depth, per_lane) = (self.kernel.depth(), self.kernel.rows_per_lane());
        let length = self.matrix.width * depth;
        block.clear();
        if block.capacity() < length {
            // Later matrices tend to be wider, and fresh memory is slow.
            *block = Vec::with_capacity(length + length / 2);
        }
        block.resize(length, Lanes::ZERO);
        for (row, target) in targets.iter().enumerate() {
            let (lane, bit) = (row / per_lane, row % per_lane);
            for (plane, pool) in self.pool.planes.iter().enumerate() {
                for (column, value) in self.matrix.entries_of(target, pool) {
                    block[column * depth + plane].0[lane] |= value << bit;
                }
            }
        }
    }

    /// Leaves the remainders of the rows of `block` in its free columns, makes those normal, and gives the work.
    /// `helpers` are room for further threads. With any, the tails of the reducers must descend.
    pub fn reduce(&self, block: &mut [Lanes], helpers: &mut [Vec<Lanes>]) -> Result<usize> {
        let Self { matrix, kernel, control, .. } = *self;
        let (count, depth) = (matrix.reducers.len(), kernel.depth());
        control.spend(block.len() * LANES / 2)?;
        parallel::map(&mut *helpers, |own| self.scatter(&[], own));
        let panels = (matrix.bundles.work() * depth / PANEL_WORK).max(MIN_PANELS);
        let panel = if helpers.is_empty() { count } else { count / panels };
        let panel = panel.next_power_of_two().min(Kernel::MAX_TERMS);
        let (mut supports, mut work, mut reported) = (vec![0; count], 0, 0);
        for start in (0..count).step_by(panel) {
            let (end, mut later) = (count.min(start + panel), Vec::new());
            self.gather(block, helpers, start..end);
            for column in start..end {
                let (multipliers, rest) = block.split_at_mut((column + 1) * depth);
                let own = &mut multipliers[column * depth..];
                supports[column] = coarse_support(own);
                if supports[column] != 0 {
                    kernel.normalize(own);
                    kernel.prepare(own);
                }
                let Some(mut now) = self.turn(column, &supports) else { continue };
                work += now.work;
                if !helpers.is_empty() {
                    let near = self.places_before(&now, end);
                    later.push(Subtraction { range: near..now.range.end, ..now });
                    now.range.end = near;
                }
                self.subtract(&now, Known { multipliers, supports: &supports }, rest);
                if work > reported + REPORTED_WORK {
                    control.spend(work - std::mem::replace(&mut reported, work))?;
                }
            }
            let (multipliers, rest) = block.split_at_mut(end * depth);
            let others = helpers.iter_mut().map(|own| &mut own[end * depth..]);
            let targets = [rest].into_iter().chain(others).into_vec();
            self.share(&later, Known { multipliers, supports: &supports }, targets);
            if end == count || end.is_multiple_of(Kernel::MAX_TERMS) {
                self.gather(block, helpers, end..matrix.width);
                kernel.normalize(&mut block[end * depth..]);
            }
        }
        if count == 0 {
            kernel.normalize(block);
        }
        control.spend(work - reported).map(|()| work)
    }

    /// `None` if there is nothing to subtract.
    fn turn(&self, reducer: usize, supports: &[u32]) -> Option<Subtraction> {
        let (members, length) = self.matrix.bundles.turn(reducer);
        let supports = members.iter().map(|&member| supports[member as usize]);
        let (active, rows) =
            supports.fold((0, 0), |(all, rows), own| (all | own, rows + usize::from(own != 0)));
        let work = bundles::work(rows, length) * self.kernel.depth();
        (length > 0 && active != 0).then_some(Subtraction {
            reducer,
            range: 0..length,
            active,
            work,
        })
    }

    /// How many places of the tail it takes to pass all the columns before `end`.
    fn places_before(&self, turn: &Subtraction, end: usize) -> usize {
        let reducers = &self.matrix.reducers;
        let columns = &self.matrix.columns[reducers[turn.reducer].tail.start..][turn.range.clone()];
        let near =
            columns.iter().take_while(|&&own| !(end..reducers.len()).contains(&(own as usize)));
        (1..).zip(near).filter(|(_, own)| (**own as usize) < end).last().map_or(0, |own| own.0)
    }

    /// `rest` starts with the first column whose multiplier is not known.
    fn subtract(&self, part: &Subtraction, known: Known, rest: &mut [Lanes]) {
        let (reducers, depth) = (&self.matrix.reducers, self.kernel.depth());
        let (reducer, first) = (&reducers[part.reducer], known.multipliers.len() / depth);
        let columns = &self.matrix.columns[reducer.tail.start..][part.range.clone()];
        let members = self.matrix.bundles.turn(part.reducer).0.iter().map(|&own| own as usize);
        for (plane, pool) in self.pool.planes.iter().enumerate().filter(|_| !columns.is_empty()) {
            let mut terms = SmallVec::<[_; MAX_SUMMANDS]>::new();
            for member in members.clone().filter(|&member| known.supports[member] != 0) {
                let coefficients = reducers[member].coefficients_along(reducer, pool);
                let multiplier = &known.multipliers[member * depth + plane];
                terms.push((multiplier, &coefficients[part.range.start..]));
            }
            self.kernel.spread(plane, rest, first, columns, &terms, part.active);
        }
    }

    /// Gives each of the `targets` about the same work.
    fn share(&self, mut parts: &[Subtraction], known: Known, targets: Vec<&mut [Lanes]>) {
        let each = parts.iter().map(|own| own.work).sum::<usize>().div_ceil(targets.len());
        let shares = targets.into_iter().map(|target| {
            let mut work = 0;
            let own = parts.iter().take_while(|own| {
                work += own.work;
                work - own.work < each
            });
            let own = parts.split_off(..own.count()).unwrap_or_default();
            (own, target)
        });
        parallel::map(shares, |(parts, target)| {
            parts.iter().for_each(|part| self.subtract(part, known, target));
        });
    }

    /// Moves to `block` what the helpers have subtracted from these columns.
    fn gather(&self, block: &mut [Lanes], helpers: &mut [Vec<Lanes>], columns: Range<usize>) {
        let range = columns.start * self.kernel.depth()..columns.end * self.kernel.depth();
        for helper in helpers.iter_mut().filter(|_| !range.is_empty()) {
            self.kernel.add(&mut block[range.clone()], &helper[range.clone()]);
            if columns.end == self.matrix.width {
                helper[range.clone()].fill(Lanes::ZERO);
            }
        }
    }
}
