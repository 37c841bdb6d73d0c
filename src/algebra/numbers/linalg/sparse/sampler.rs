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

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use smallvec::SmallVec;

use super::SparseMatrix;
use super::bundles::{self, Bundles};
use crate::algebra::numbers::field::Rng;
use crate::algebra::numbers::linalg::{Kernel, Planes};
use crate::algebra::numbers::simd::{LANES, Lanes, RUN};
use crate::algebra::{Control, Result};

/// Part of a row space is missed with probability below 2^-CONFIDENCE_BITS.
const CONFIDENCE_BITS: u32 = 60;

/// A partial draw combines at least this many targets, on average.
const MIN_TARGETS: usize = 12 * LANES;

/// A matrix with few targets is sampled only if a pass takes this many nanoseconds. Below that,
/// a proof is worth more than the time.
const COSTLY_PASS: usize = 10_000_000;

pub struct Sampler<'a> {
    matrix: &'a SparseMatrix,
    kernel: &'a Kernel,
    bundles: Bundles,
    seed: u64,
    /// A partial draw takes one in this many bundles.
    thinning: u32,
    stage: Stage,
    /// How many more dependent combinations are wanted.
    doubt: usize,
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
    Partial,
    Whole,
}

impl<'a> Sampler<'a> {
    /// `None` if there are so few targets that it is as fast to reduce each.
    pub fn if_faster(
        matrix: &'a SparseMatrix,
        seed: u64,
        likely_rank: usize,
        kernel: &'a Kernel,
    ) -> Option<Self> {
        let doubt = CONFIDENCE_BITS.div_ceil(kernel.sample_size().ilog2()) as usize + 1;
        let is_costly = matrix.bundles.work() > COSTLY_PASS;
        let likely_lanes = (likely_rank + doubt).next_multiple_of(RUN);
        let least = if is_costly { likely_lanes.min(2 * LANES) } else { 2 * LANES };
        (matrix.targets.len() > least + doubt).then_some(())?;
        let bundles = Bundles::of(&matrix.targets);
        // Partial draws may cost one block more, so whole ones go on until they have cost as much.
        let stage = Stage::Starting(matrix.bundles.work() / bundles.work());
        let thinning = (matrix.targets.len() / MIN_TARGETS).max(1) as u32;
        Some(Self {
            matrix,
            kernel,
            bundles,
            seed,
            thinning,
            stage,
            doubt,
            likely_rank,
            seems_complete: false,
        })
    }

    /// How many more combinations will probably be needed, at this rank.
    pub fn wanted(&self, rank: usize) -> usize {
        let missing =
            if self.seems_complete { Some(0) } else { self.likely_rank.checked_sub(rank) };
        missing.map_or(usize::MAX, |missing| (missing + self.doubt).next_multiple_of(RUN))
    }

    /// Adds the combinations with these numbers to an empty block.
    pub fn fill(
        &self,
        block: &mut [Lanes],
        numbers: Range<usize>,
        pool: &Planes,
        control: &Control,
    ) -> Result<Draw> {
        let SparseMatrix { columns, targets, .. } = self.matrix;
        let mut rng =
            Rng::seed_from_u64(self.seed ^ (columns.len() as u64) << 24 ^ numbers.start as u64);
        let active = u32::MAX >> (LANES - numbers.len());
        let thinning = if self.stage == Stage::Gaining { self.thinning } else { 1 };
        let drawn: Vec<bool> = targets.iter().map(|_| rng.random_ratio(1, thinning)).collect();
        let (kernel, depth) = (self.kernel, self.kernel.depth());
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
                let terms: SmallVec<[_; bundles::MAX_ROWS]> = terms.collect();
                kernel.spread(
                    plane,
                    block,
                    0,
                    &columns[target.tail.start..][..length],
                    &terms,
                    active,
                );
                control.spend(bundles::work(terms.len(), length))?;
            }
            if count.is_multiple_of(Kernel::MAX_TERMS) {
                kernel.normalize(block);
            }
        }
        Ok(if thinning == 1 { Draw::Whole } else { Draw::Partial })
    }

    /// Takes note of the `dependent` combinations of a block, and says whether the rank is complete.
    pub fn is_convinced_by(&mut self, draw: Draw, dependent: usize) -> bool {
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
}
