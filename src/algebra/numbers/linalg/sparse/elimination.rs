//! The echelon form of the remainders of the targets, from the targets themselves or from samples of them.

use std::ops::Range;

use itertools::izip;

use super::SparseMatrix;
use super::pass::Pass;
use super::sampler::{Draw, Forecast, Sampler};
use crate::algebra::numbers::linalg::bits::{self, BitEchelon};
use crate::algebra::numbers::linalg::block::{SparseVector, Stretch, rows_of};
use crate::algebra::numbers::linalg::echelon::{BlockEchelon, RowSpace};
use crate::algebra::numbers::linalg::kernel::{Kernel, Planes};
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::{Control, IntoVec, Result, parallel, tuning};

/// Whether an echelon form may come from random combinations of the targets. Then the work
/// follows the rank and not the number of rows, but the result is not proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sampling {
    /// Requires that the tails of the reducers descend.
    Allowed(Forecast),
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

/// The memory of blocks, which serves one matrix after another.
#[derive(Default)]
pub struct Blocks(Vec<Vec<Lanes>>);

impl SparseMatrix {
    /// What is left of each target in the free columns, which are counted from zero.
    pub fn remainders(
        &self,
        pool: &Planes,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Vec<SparseVector>> {
        let pass = Pass { matrix: self, pool, kernel, control };
        let blocks: Vec<_> = self.targets.chunks(kernel.height()).collect();
        let parts = parallel::try_map(parallel::pieces(0..blocks.len(), 1), |piece| {
            let (block, mut rows) = (&mut Vec::new(), Vec::new());
            for targets in &blocks[piece] {
                pass.scatter(targets, block);
                pass.reduce(block, &mut [])?;
                let free = self.free_part(block);
                rows.extend(match kernel.rows_per_lane() {
                    1 => rows_of(&Stretch::all(free, kernel), kernel.depth(), targets.len()),
                    _ => bits::rows_of(free, targets.len()),
                });
            }
            Ok(rows)
        });
        parts.map(parallel::joined)
    }

    /// The reduced echelon form of the remainders, whose rank is `at_most` so much.
    pub fn echelon(
        &self,
        pool: &Planes,
        (sampling, at_most): (Sampling, Option<usize>),
        Blocks(blocks): &mut Blocks,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Echelon> {
        let pass = Pass { matrix: self, pool, kernel, control };
        // Runs that may not sample are many, and have a thread each.
        let (mut sampler, useful_threads) = match sampling {
            Sampling::Allowed(own) => (Sampler::if_faster(pass, own), pass.useful_threads()),
            Sampling::Forbidden => (None, 1),
        };
        let full_rank = self.targets.len().min(self.free_columns().len());
        let full_rank = at_most.map_or(full_rank, |bound| bound.min(full_rank));
        let mut space: Box<dyn RowSpace> = match kernel.rows_per_lane() {
            1 => Box::new(BlockEchelon::new(kernel)),
            _ => Box::new(BitEchelon::default()),
        };
        let (mut sufficient, mut absorbed, mut is_complete) = (Vec::new(), 0, full_rank == 0);
        while !is_complete {
            let wanted = match sampler.as_ref().filter(|own| own.has_started()) {
                Some(sampler) => sampler.wanted(space.rank(), useful_threads),
                None => self.targets.len() - absorbed,
            };
            let may_split =
                sampler.as_ref().map_or(sampling != Sampling::Forbidden, Sampler::has_started);
            let least = if may_split && self.bundles.work() > tuning::SPLIT_BLOCK_WORK {
                LANES / 2
            } else {
                LANES
            };
            let wave = wave(absorbed, wanted, least * kernel.rows_per_lane(), kernel.height());
            let team = (parallel::threads() / wave.len()).min(useful_threads);
            blocks.resize(blocks.len().max(team * wave.len()), Vec::new());
            let draws = parallel::try_map(blocks.chunks_mut(team).zip(&wave), |(team, rows)| {
                let (block, helpers) = team.split_first_mut().expect("a team has a member");
                let sampler = sampler.as_ref().filter(|own| own.has_started());
                pass.scatter(sampler.map_or_else(|| &self.targets[rows.clone()], |_| &[]), block);
                let draw = sampler.map(|own| own.fill(block, rows.clone())).transpose()?;
                let work = pass.reduce(block, helpers)?;
                space.clear(self.free_part(block), control)?;
                Ok(draw.unwrap_or(Draw::Targets { work }))
            })?;
            for (team, rows, draw) in izip!(blocks.chunks_mut(team), wave, draws) {
                let gained = space.absorb(self.free_part(&mut team[0]), control)?;
                sufficient.extend(gained.iter().map(|row| rows.start + row));
                absorbed = rows.end;
                let is_convinced = match &mut sampler {
                    Some(own) => own.is_convinced_by(draw, rows, gained.len(), space.rank()),
                    None => absorbed == self.targets.len(),
                };
                is_complete = is_convinced || space.rank() == full_rank;
                if is_complete {
                    break;
                }
            }
        }
        let has_sampled = sampler.as_ref().is_some_and(Sampler::has_started);
        let is_proved = !has_sampled || space.rank() == full_rank;
        let mut rows = space.into_rows(control)?;
        rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(Echelon { rows, is_proved, sufficient: sampler.is_none().then_some(sufficient) })
    }

    fn free_part<'a>(&self, block: &'a mut [Lanes]) -> &'a mut [Lanes] {
        let depth = block.len().checked_div(self.width).unwrap_or(0);
        &mut block[self.reducers.len() * depth..]
    }
}

/// The rows for each thread's next block, of the `wanted` ones from `first` on. Blocks are filled in units of `least` rows.
fn wave(first: usize, wanted: usize, least: usize, height: usize) -> Vec<Range<usize>> {
    let count = wanted.min(parallel::threads() * height);
    let (each, end) = (count.div_ceil(parallel::threads()).next_multiple_of(least), first + count);
    (first..end).step_by(each).map(|start| start..end.min(start + each)).into_vec()
}
