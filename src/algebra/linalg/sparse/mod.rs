//! The matrices of F4: target rows, to be reduced by a sparse triangle of reducer rows.
//!
//! Targets are reduced a block at a time. A matrix holds no coefficients, and few column indices:
//! its rows are shifts of polynomials, and many of those have the same monomials.

mod bundles;
mod division;
mod restriction;
mod sampler;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rayon::prelude::*;
use smallvec::SmallVec;

use self::bundles::Bundles;
pub use self::division::RowDivision;
use self::sampler::{Draw, Sampler};
use super::block::{SparseVector, rows_of};
use super::echelon::BlockEchelon;
use super::kernel::{Kernel, Planes, is_zero};
use crate::algebra::simd::{LANES, Lanes};
use crate::algebra::{Control, Result};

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
    Allowed { seed: u64 },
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
        let blocks = self.targets.par_chunks(LANES).map_init(Vec::new, |block, targets| {
            self.scatter(targets, pool, block);
            self.reduce(block, pool, kernel, control)?;
            Ok(rows_of(self.free_part(block), kernel.depth(), targets.len()))
        });
        Ok(blocks.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The reduced echelon form of the remainders.
    pub fn echelon(
        &self,
        pool: &Planes,
        sampling: Sampling,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Echelon> {
        let mut sampler = match sampling {
            Sampling::Allowed { seed } => Sampler::if_faster(self, seed, kernel),
            Sampling::Forbidden => None,
        };
        let full_rank = self.targets.len().min(self.free_columns().len());
        let plain_blocks = self.targets.len().div_ceil(LANES);
        let block_count = if sampler.is_some() { usize::MAX } else { plain_blocks };

        let mut echelon = BlockEchelon::new(kernel);
        let mut sufficient = Vec::new();
        let mut blocks = vec![Vec::new(); rayon::current_num_threads().min(plain_blocks)];
        let mut absorbed = 0;
        let mut is_complete = full_rank == 0;
        while !is_complete {
            blocks.truncate(block_count - absorbed);
            let draws = blocks.par_iter_mut().zip(absorbed..block_count).map(|(block, index)| {
                let draw = self.fill(block, index, sampler.as_ref(), pool, control)?;
                self.reduce(block, pool, kernel, control)?;
                echelon.clear(self.free_part(block), control)?;
                Ok(draw)
            });
            let draws: Vec<_> = draws.collect::<Result<_>>()?;
            for (block, draw) in blocks.iter_mut().zip(draws) {
                let lanes = echelon.absorb(self.free_part(block), control)?;
                sufficient.extend(lanes.iter().map(|lane| absorbed * LANES + lane));
                absorbed += 1;
                let is_convinced = sampler
                    .as_mut()
                    .zip(draw)
                    .is_some_and(|(sampler, draw)| sampler.is_convinced_by(draw, lanes.len()));
                is_complete =
                    is_convinced || echelon.rank() == full_rank || absorbed == block_count;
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

    /// Fills `block` with the targets or the samples that have this `index` among the blocks.
    fn fill(
        &self,
        block: &mut Vec<Lanes>,
        index: usize,
        sampler: Option<&Sampler>,
        pool: &Planes,
        control: &Control,
    ) -> Result<Option<Draw>> {
        let targets = self.targets.chunks(LANES).nth(index).filter(|_| sampler.is_none());
        self.scatter(targets.unwrap_or_default(), pool, block);
        sampler.map(|sampler| sampler.fill(block, index, pool, control)).transpose()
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
        let (depth, mut is_used) = (kernel.depth(), vec![false; self.reducers.len()]);
        for (column, reducer) in self.reducers.iter().enumerate() {
            let (multipliers, rest) = block.split_at_mut((column + 1) * depth);
            let own = &mut multipliers[column * depth..];
            if !is_zero(own) {
                is_used[column] = true;
                kernel.normalize(own);
                kernel.prepare(own);
            }
            if (column + 1).is_multiple_of(Kernel::MAX_TERMS) {
                kernel.normalize(rest);
            }
            let (members, length) = self.bundles.turn(column);
            if length == 0 {
                continue;
            }
            let columns = &self.columns[reducer.tail.start..][..length];
            for (plane, pool) in pool.planes.iter().enumerate() {
                let used = members.iter().map(|&member| member as usize).filter(|&m| is_used[m]);
                let terms = used.map(|m| {
                    let coefficients = self.reducers[m].coefficients_along(reducer, pool);
                    (&multipliers[m * depth + plane], coefficients)
                });
                let terms: SmallVec<[_; bundles::MAX_ROWS]> = terms.collect();
                if terms.is_empty() {
                    break;
                }
                kernel.spread(plane, rest, column + 1, columns, &terms);
                control.spend(bundles::work(terms.len(), length))?;
            }
        }
        kernel.normalize(self.free_part(block));
        Ok(())
    }
}

impl Row {
    /// The coefficients from where the tail of a later row of the bundle starts.
    fn coefficients_along<'a>(&self, later: &Row, pool: &'a [u32]) -> &'a [u32] {
        &pool[self.coefficients + (later.tail.start - self.tail.start)..]
    }
}
