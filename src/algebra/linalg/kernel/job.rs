//! The loops of the kernel, written once for every instruction set.

use std::iter::once;

use crate::algebra::simd::sum::{Reduction, added, sum, sum_over_radix, sums_over_radix};
use crate::algebra::simd::{self, LANES, Lanes, Simd, set_bits};

/// A block outgrows the nearest caches, so its vectors are requested this many columns ahead.
const PREFETCH_DISTANCE: usize = 8;

/// The residues in a cache line.
const LINE: usize = 16;

/// One plane of a block that starts at the column `first`.
pub struct Plane<'a> {
    pub lanes: &'a mut [Lanes],
    pub first: usize,
    pub depth: usize,
}

impl Plane<'_> {
    #[inline(always)]
    fn at(&mut self, column: u32) -> &mut Lanes {
        &mut self.lanes[(column as usize - self.first) * self.depth]
    }
}

/// The arguments of one call, so that each instruction set needs a single entry point.
pub enum Job<'a> {
    Prepare { lanes: &'a mut Lanes },
    Spread { block: Plane<'a>, columns: &'a [u32], terms: &'a [(&'a Lanes, &'a [u32])] },
    Products { targets: &'a mut [Lanes], vectors: &'a [Lanes], factors: &'a [Lanes], depth: usize },
    Combine { result: &'a mut Lanes, vectors: &'a [Lanes], factors: &'a [u32] },
}

impl simd::Job for (Job<'_>, Reduction) {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let (job, reduction) = self;
        match job {
            Job::Prepare { lanes } => {
                let term = once((&lanes.0, reduction.minus_radix_squared()));
                *lanes = sum_over_radix::<S, N>(simd, reduction, &[0; LANES], term);
            }
            // Compiled apart, a single vector stays in registers.
            Job::Spread { mut block, columns, terms: &[(&vector, factors)] } => {
                spread::<S, N, 1>(simd, reduction, &mut block, columns, 0, &[(&vector, factors)]);
            }
            Job::Spread { mut block, columns, terms } => {
                let rest = columns.len() - columns.len() % C;
                spread::<S, N, C>(simd, reduction, &mut block, columns, 0, terms);
                spread::<S, N, 1>(simd, reduction, &mut block, columns, rest, terms);
            }
            Job::Products { targets, vectors, factors, depth } => {
                for (target, factors) in targets.iter_mut().zip(factors).step_by(depth) {
                    let support = factors.support();
                    if support != 0 {
                        let terms = set_bits(support.into())
                            .map(|lane| (&vectors[lane * depth].0, factors.0[lane]));
                        *target = sum::<S, N>(simd, reduction, &target.0, terms);
                    }
                }
            }
            Job::Combine { result, vectors, factors } => {
                let terms = vectors.iter().map(|vector| &vector.0).zip(factors.iter().copied());
                *result = sum::<S, N>(simd, reduction, &[0; LANES], terms);
            }
        }
    }
}

/// Takes the columns from `start` on, in whole groups of `C`.
#[inline(always)]
fn spread<S: Simd, const N: usize, const C: usize>(
    simd: S,
    reduction: Reduction,
    block: &mut Plane,
    columns: &[u32],
    start: usize,
    terms: &[(&Lanes, &[u32])],
) {
    for (group, own) in columns[start..].as_chunks::<C>().0.iter().enumerate() {
        let j = start + group * C;
        for &later in columns[j..].iter().skip(PREFETCH_DISTANCE).take(C) {
            let Lanes(lanes) = block.at(later);
            simd.prefetch(&lanes[0]);
            simd.prefetch(&lanes[LINE]);
        }
        if j.is_multiple_of(LINE) {
            let next = terms.iter().filter_map(|(_, factors)| factors.get(j + 2 * LINE));
            next.for_each(|next| simd.prefetch(next));
        }
        // Passed by reference, a factor is broadcast straight from memory.
        let products = terms
            .iter()
            .map(|&(vector, factors)| (&vector.0, &factors[j..j + C].as_chunks::<C>().0[0]));
        let totals = sums_over_radix::<S, N, C>(simd, reduction, products);
        for c in 0..C {
            let target = block.at(own[c]);
            *target = added(simd, reduction, &target.0, totals[c]);
        }
    }
}
