//! Random combinations of the targets of a matrix, and when enough of them have been reduced.
//!
//! While the rank falls short, a combination of *all* targets is dependent with probability 1/p
//! or less; only those count as evidence. As long as every row is independent, combinations of a
//! few targets do as well, and cost less.
//!
//! If k combinations are dependent before r missing rows are found, the first r + k - 1 lie in one
//! of fewer than `p^r/(p - 1)` hyperplanes. That has probability below `p^(1 - k)/(p - 1)`, which
//! is why one more is wanted than the bits of p alone would ask for. For a large prime, the same holds
//! with the number of multipliers that are drawn from in the place of p.
//!
//! Combinations are dense even where the echelon form is sparse. There the targets themselves come first, for as long as that pays.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use smallvec::SmallVec;

use super::SparseMatrix;
use super::bundles::{self, Bundles};
use super::pass::Pass;
use crate::algebra::numbers::field::Rng;
use crate::algebra::numbers::linalg::kernel::{Kernel, MAX_SUMMANDS};
use crate::algebra::numbers::simd::{LANES, Lanes, RUN};
use crate::algebra::{Result, parallel, tuning};

/// Part of a row space is missed with probability below 2^-CONFIDENCE_BITS.
const CONFIDENCE_BITS: u32 = 60;

/// A partial draw combines at least this many targets for each of its rows, on average.
const MIN_TARGETS: usize = 12;

/// Guesses, which only the time depends on, and the seed of the samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Forecast {
    pub seed: u64,
    pub rank: usize,
    /// Whether the rows of the echelon form are mostly zero.
    pub is_sparse: bool,
}

pub struct Sampler<'a> {
    pass: Pass<'a>,
    bundles: Bundles,
    seed: u64,
    /// A partial draw takes one in this many bundles.
    thinning: u32,
    stage: Stage,
    /// How many more dependent combinations are wanted.
    doubt: usize,
    /// The work that targets may still waste, beside samples; `None` once those have started.
    credit: Option<usize>,
    likely_rank: usize,
    /// Whether the last block had a dependent combination.
    seems_complete: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// With this many more whole draws to come.
    Starting(usize),
    Gaining,
    Confirming,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Draw {
    /// No samples, and the work of their pass.
    Targets {
        work: usize,
    },
    Partial,
    Whole,
}

impl<'a> Sampler<'a> {
    /// `None` if there are so few targets that it is as fast to reduce each.
    pub fn if_faster(pass: Pass<'a>, forecast: Forecast) -> Option<Self> {
        let (Pass { matrix, kernel, .. }, height) = (pass, pass.kernel.height());
        let doubt = CONFIDENCE_BITS.div_ceil(kernel.sample_size().ilog2()) as usize + 1;
        let is_costly = matrix.bundles.work() > tuning::SAMPLED_PASS_WORK;
        let likely_rows = (forecast.rank + doubt).next_multiple_of(RUN * kernel.rows_per_lane());
        let least = if is_costly { likely_rows.min(2 * height) } else { 2 * height };
        (matrix.targets.len() > least + doubt).then_some(())?;
        let bundles = Bundles::of(&matrix.targets);
        // Partial draws may cost one block more, so whole ones go on until they have cost as much.
        let stage = Stage::Starting(matrix.bundles.work() / bundles.work());
        let is_wide = forecast.rank * matrix.free_columns().len() > matrix.bundles.work() / 4;
        Some(Self {
            pass,
            bundles,
            seed: forecast.seed,
            thinning: (matrix.targets.len() / (MIN_TARGETS * height)).max(1) as u32,
            stage,
            doubt,
            credit: (forecast.is_sparse && is_wide).then_some(matrix.bundles.work()),
            likely_rank: forecast.rank,
            seems_complete: false,
        })
    }

    pub fn has_started(&self) -> bool {
        self.credit.is_none()
    }

    /// How many more combinations to reduce at this rank, if so many `threads` can share a block.
    pub fn wanted(&self, rank: usize, threads: usize) -> usize {
        let kernel = self.pass.kernel;
        let missing =
            if self.seems_complete { Some(0) } else { self.likely_rank.checked_sub(rank) };
        match missing {
            Some(missing) => (missing + self.doubt).next_multiple_of(RUN * kernel.rows_per_lane()),
            None => parallel::threads().div_ceil(threads) * kernel.height(),
        }
    }

    /// Adds the combinations with these numbers to an empty block.
    pub fn fill(&self, block: &mut [Lanes], numbers: Range<usize>) -> Result<Draw> {
        let Pass { matrix, pool, kernel, control } = self.pass;
        let SparseMatrix { columns, targets, .. } = matrix;
        let mut rng =
            Rng::seed_from_u64(self.seed ^ (columns.len() as u64) << 24 ^ numbers.start as u64);
        let active = u32::MAX >> (LANES - numbers.len().div_ceil(kernel.rows_per_lane()));
        let thinning = if self.stage == Stage::Gaining { self.thinning } else { 1 };
        let drawn: Vec<bool> = targets.iter().map(|_| rng.random_ratio(1, thinning)).collect();
        let (depth, mut work) = (kernel.depth(), 0);
        let mut multipliers = vec![Lanes::ZERO; targets.len() * depth];
        let rows = || (0..targets.len()).filter(|&row| drawn[self.bundles.bundle_of(row) as usize]);
        rows().for_each(|row| {
            kernel.draw(&mut multipliers[row * depth..][..depth], numbers.len(), &mut rng)
        });
        for (count, row) in (1usize..).zip(rows()) {
            let (target, (members, length)) = (&targets[row], self.bundles.turn(row));
            for (plane, pool) in pool.planes.iter().enumerate() {
                let multiplier = |row: usize| &multipliers[row * depth + plane];
                if let Some(head) = target.head {
                    let term = (multiplier(row), &pool[target.coefficients - 1..]);
                    kernel.spread(plane, block, 0, &[head], &[term], active);
                }
                let terms = members.iter().map(|&member| member as usize).map(|member| {
                    (multiplier(member), targets[member].coefficients_along(target, pool))
                });
                let terms: SmallVec<[_; MAX_SUMMANDS]> = terms.collect();
                kernel.spread(
                    plane,
                    block,
                    0,
                    &columns[target.tail.start..][..length],
                    &terms,
                    active,
                );
                work += bundles::work(terms.len(), length);
            }
            control.check()?;
            if count.is_multiple_of(Kernel::MAX_TERMS) {
                kernel.normalize(block);
            }
        }
        control.spend(work)?;
        Ok(if thinning == 1 { Draw::Whole } else { Draw::Partial })
    }

    /// Takes note of a block of these rows, which has `gained` so much to reach this rank. Says whether that is complete.
    pub fn is_convinced_by(
        &mut self,
        draw: Draw,
        rows: Range<usize>,
        gained: usize,
        rank: usize,
    ) -> bool {
        if let Draw::Targets { work } = draw {
            let left = self.pass.matrix.targets.len() - rows.end;
            self.weigh_targets(work, gained, rank, left);
            return left == 0 && !self.has_started();
        }
        let dependent = rows.len() - gained;
        self.seems_complete = dependent > 0;
        self.stage = match self.stage {
            _ if dependent > 0 => Stage::Confirming,
            Stage::Starting(left) => left.checked_sub(1).map_or(Stage::Gaining, Stage::Starting),
            stage => stage,
        };
        if draw == Draw::Whole {
            self.doubt = self.doubt.saturating_sub(dependent);
        }
        self.doubt == 0
    }

    /// Starts the samples unless the last block of targets, or all those that are `left`, cost less than they would.
    fn weigh_targets(&mut self, work: usize, gained: usize, rank: usize, left: usize) {
        let Some(credit) = self.credit else { return };
        let (matrix, kernel) = (self.pass.matrix, self.pass.kernel);
        let (height, missing) = (kernel.height(), self.likely_rank.saturating_sub(rank));
        let dense_rows = missing / kernel.rows_per_lane() + LANES;
        let of_samples = matrix.bundles.work() + dense_rows * matrix.free_columns().len();
        let of_targets = 2 * work / kernel.depth() + 8 * matrix.width;
        let ends_sooner = left * of_targets <= (missing + height) * of_samples / 2;
        let credit = (credit + gained * of_samples / height).checked_sub(of_targets);
        self.credit = credit.map(|own| own.min(of_samples)).or(ends_sooner.then_some(0));
    }
}
