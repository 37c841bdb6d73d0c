//! The matrices of F4: target rows, to be reduced by a sparse triangle of reducer rows.
//!
//! Targets are reduced a block at a time. A matrix holds no coefficients, and few column indices:
//! its rows are shifts of polynomials, and many of those have the same monomials.

mod bundles;
mod division;
mod exact;
mod restriction;
mod sampler;
#[cfg(test)]
mod tests;

use std::ops::Range;

use itertools::izip;
use smallvec::SmallVec;

use self::bundles::Bundles;
pub use self::division::RowDivision;
pub use self::exact::IntegerPool;
use self::sampler::{Draw, Sampler};
use super::block::{SparseVector, rows_of};
use super::echelon::BlockEchelon;
use super::kernel::{Kernel, Planes, coarse_support};
use crate::algebra::numbers::simd::{LANES, Lanes, RUN};
use crate::algebra::{Control, Result, parallel};

/// A pass through the reducers that takes this many nanoseconds is worth sharing among threads.
const LONG_PASS: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Row {
    /// The column of its first entry, unless it has only a tail.
    pub head: Option<u32>,
    /// Where the columns of its other entries lie in the matrix's list. The tails of two rows are
    /// disjoint or end together, and then the earlier reducer's is no shorter.
    pub tail: Range<usize>,
    /// Where the coefficients of the tail start in the pool that each operation is given. That of
    /// the head comes just before.
    pub coefficients: usize,
}

#[derive(Debug)]
pub struct SparseMatrix {
    width: usize,
    columns: Vec<u32>,
    /// Reducer `i` starts with a 1 in column `i`. The columns past the last of these are *free*.
    reducers: Vec<Row>,
    bundles: Bundles,
    targets: Vec<Row>,
}

/// Whether an echelon form may come from random combinations of the targets. Then the work
/// follows the rank and not the number of rows, but the result is not proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sampling {
    Allowed {
        seed: u64,
        /// A guess, which only the time depends on.
        likely_rank: usize,
    },
    Forbidden,
}

pub struct Echelon {
    /// Monic and reduced, by ascending pivot, with the free columns counted from zero.
    pub rows: Vec<SparseVector>,
    /// Targets that alone give these rows; `None` if the targets were sampled.
    pub sufficient: Option<Vec<usize>>,
    /// Samples prove it only if no higher rank is possible.
    pub is_proved: bool,
}

impl SparseMatrix {
    pub fn new(width: usize, columns: Vec<u32>, reducers: Vec<Row>, targets: Vec<Row>) -> Self {
        Self { width, columns, bundles: Bundles::of(&reducers), reducers, targets }
    }

    pub fn height(&self) -> usize {
        self.reducers.len() + self.targets.len()
    }

    /// Roughly the nanoseconds that it takes to build this matrix and reduce every target.
    pub fn work(&self) -> usize {
        let passes = self.targets.len().div_ceil(LANES);
        300 * self.width + 8 * self.columns.len() + passes * self.bundles.work()
    }

    /// The room of the column indices, for the next matrix.
    pub fn into_room(mut self) -> Vec<u32> {
        self.columns.clear();
        self.columns
    }

    pub fn target_count(&self) -> usize {
        self.targets.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// What is left of each target in the free columns, which are counted from zero.
    pub fn remainders(
        &self,
        pool: &Planes,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Vec<SparseVector>> {
        let blocks: Vec<_> = self.targets.chunks(LANES).collect();
        let parts = parallel::try_map(parallel::pieces(0..blocks.len(), 1), |piece| {
            let (block, mut rows) = (&mut Vec::new(), Vec::new());
            for targets in &blocks[piece] {
                self.scatter(targets, pool, block);
                self.reduce(block, pool, kernel, control)?;
                rows.extend(rows_of(self.free_part(block), kernel.depth(), targets.len()));
            }
            Ok(rows)
        });
        parts.map(parallel::joined)
    }

    /// The reduced echelon form of the remainders, whose rank is `at_most` so much.
    pub fn echelon(
        &self,
        pool: &Planes,
        sampling: Sampling,
        at_most: Option<usize>,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Echelon> {
        let mut sampler = match sampling {
            Sampling::Allowed { seed, likely_rank } => {
                Sampler::if_faster(self, seed, likely_rank, kernel)
            }
            Sampling::Forbidden => None,
        };
        let full_rank = self.targets.len().min(self.free_columns().len());
        let full_rank = at_most.map_or(full_rank, |bound| bound.min(full_rank));
        // Runs that may not sample are many, and have a thread each.
        let may_split = sampling != Sampling::Forbidden && self.bundles.work() > LONG_PASS;

        let mut echelon = BlockEchelon::new(kernel);
        let (mut sufficient, mut blocks) = (Vec::new(), Vec::new());
        let mut absorbed = 0;
        let mut is_complete = full_rank == 0;
        while !is_complete {
            let wanted = match &sampler {
                Some(sampler) => sampler.wanted(echelon.rank()),
                None => self.targets.len() - absorbed,
            };
            let wave = wave(absorbed, wanted, may_split);
            blocks.resize(blocks.len().max(wave.len()), Vec::new());
            let draws = parallel::try_map(blocks.iter_mut().zip(&wave), |(block, rows)| {
                let draw = self.fill(block, rows.clone(), sampler.as_ref(), pool, control)?;
                self.reduce(block, pool, kernel, control)?;
                echelon.clear(self.free_part(block), control)?;
                Ok(draw)
            })?;
            for (block, rows, draw) in izip!(&mut blocks, wave, draws) {
                let lanes = echelon.absorb(self.free_part(block), control)?;
                sufficient.extend(lanes.iter().map(|lane| rows.start + lane));
                absorbed = rows.end;
                is_complete = echelon.rank() == full_rank
                    || match sampler.as_mut().zip(draw) {
                        Some((sampler, draw)) => {
                            sampler.is_convinced_by(draw, rows.len() - lanes.len())
                        }
                        None => absorbed == self.targets.len(),
                    };
                if is_complete {
                    break;
                }
            }
        }
        drop(blocks);
        Ok(Echelon {
            is_proved: sampler.is_none() || echelon.rank() == full_rank,
            rows: echelon.into_rows(control)?,
            sufficient: sampler.is_none().then_some(sufficient),
        })
    }

    fn free_columns(&self) -> Range<usize> {
        self.reducers.len()..self.width
    }

    fn free_part<'a>(&self, block: &'a mut [Lanes]) -> &'a mut [Lanes] {
        let depth = block.len().checked_div(self.width).unwrap_or(0);
        &mut block[self.reducers.len() * depth..]
    }

    fn columns_of(&self, row: &Row) -> impl Iterator<Item = usize> + use<'_> {
        let tail = self.columns[row.tail.clone()].iter().copied();
        row.head.into_iter().chain(tail).map(|column| column as usize)
    }

    fn entries_of<'a>(
        &'a self,
        row: &Row,
        pool: &'a [u32],
    ) -> impl Iterator<Item = (usize, u32)> + use<'a> {
        let head = row.head.map(|column| (column, pool[row.coefficients - 1]));
        let tail = self.columns[row.tail.clone()].iter().zip(&pool[row.coefficients..]);
        let entries = head.into_iter().chain(tail.map(|(&column, &value)| (column, value)));
        entries.map(|(column, value)| (column as usize, value))
    }

    /// Fills `block` with the targets or the samples that have these numbers.
    fn fill(
        &self,
        block: &mut Vec<Lanes>,
        rows: Range<usize>,
        sampler: Option<&Sampler>,
        pool: &Planes,
        control: &Control,
    ) -> Result<Option<Draw>> {
        self.scatter(
            if sampler.is_none() { &self.targets[rows.clone()] } else { &[] },
            pool,
            block,
        );
        sampler.map(|sampler| sampler.fill(block, rows, pool, control)).transpose()
    }

    /// Fills `block` with these targets.
    fn scatter(&self, targets: &[Row], pool: &Planes, block: &mut Vec<Lanes>) {
        block.clear();
        let depth = pool.planes.len();
        block.resize(self.width * depth, Lanes::ZERO);
        for (lane, target) in targets.iter().enumerate() {
            for (plane, pool) in pool.planes.iter().enumerate() {
                let entries = self.entries_of(target, pool);
                entries.for_each(|(column, value)| block[column * depth + plane].0[lane] = value);
            }
        }
    }

    /// Leaves the remainders of the rows of `block` in its free columns, and makes those normal.
    fn reduce(
        &self,
        block: &mut [Lanes],
        pool: &Planes,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<()> {
        control.spend(block.len() * LANES)?;
        let (depth, mut supports) = (kernel.depth(), vec![0; self.reducers.len()]);
        for (column, reducer) in self.reducers.iter().enumerate() {
            let (multipliers, rest) = block.split_at_mut((column + 1) * depth);
            let own = &mut multipliers[column * depth..];
            supports[column] = coarse_support(own);
            if supports[column] != 0 {
                kernel.normalize(own);
                kernel.prepare(own);
            }
            if (column + 1).is_multiple_of(Kernel::MAX_TERMS) {
                kernel.normalize(rest);
            }
            let (members, length) = self.bundles.turn(column);
            let members = members.iter().map(|&member| member as usize);
            let active = members.clone().fold(0, |active, member| active | supports[member]);
            if length == 0 || active == 0 {
                continue;
            }
            let columns = &self.columns[reducer.tail.start..][..length];
            for (plane, pool) in pool.planes.iter().enumerate() {
                let mut terms = SmallVec::<[_; bundles::MAX_ROWS]>::new();
                for member in members.clone().filter(|&member| supports[member] != 0) {
                    let coefficients = self.reducers[member].coefficients_along(reducer, pool);
                    terms.push((&multipliers[member * depth + plane], coefficients));
                }
                kernel.spread(plane, rest, column + 1, columns, &terms, active);
                control.spend(bundles::work(terms.len(), length))?;
            }
        }
        kernel.normalize(self.free_part(block));
        Ok(())
    }
}

/// The rows for each thread's next block, of the `wanted` ones from `first` on.
fn wave(first: usize, wanted: usize, may_split: bool) -> Vec<Range<usize>> {
    let threads = parallel::threads();
    let count = wanted.min(threads * LANES);
    let each = if may_split { count.div_ceil(threads).next_multiple_of(RUN) } else { LANES };
    let end = first + count;
    (first..end).step_by(each).map(|start| start..end.min(start + each)).collect()
}

impl Row {
    /// The coefficients from where the tail of a later row of the bundle starts.
    fn coefficients_along<'a>(&self, later: &Row, pool: &'a [u32]) -> &'a [u32] {
        &pool[self.coefficients + (later.tail.start - self.tail.start)..]
    }
}
