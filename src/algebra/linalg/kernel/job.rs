//! The loops of the kernel, written once for every instruction set.

use std::iter::once;

use super::lanes::{LANES, Lanes, set_bits};
use super::simd::Simd;
use super::sum::{Reduction, added, sum, sum_over_radix, sums_over_radix};

/// A block outgrows the nearest caches, so its vectors are requested this many columns ahead.
const PREFETCH_DISTANCE: usize = 8;

/// The residues in a cache line.
const LINE: usize = 16;

/// The arguments of one call, so that each instruction set needs a single entry point.
pub enum Job<'a> {
    Prepare {
        lanes: &'a mut Lanes,
    },
    Spread {
        block: &'a mut [Lanes],
        first: usize,
        columns: &'a [u32],
        terms: &'a [(&'a Lanes, &'a [u32])],
    },
    Products {
        targets: &'a mut [Lanes],
        vectors: &'a [Lanes; LANES],
        factors: &'a [Lanes],
    },
    Combine {
        result: &'a mut Lanes,
        vectors: &'a [Lanes],
        factors: &'a [u32],
    },
    Combination {
        target: &'a mut [Lanes],
        terms: &'a [(&'a [Lanes], u32)],
    },
}

impl Job<'_> {
    /// `N` registers of `S` hold one [`Lanes`], and there are enough to sum `C` columns at once.
    #[inline(always)]
    pub fn run<S: Simd, const N: usize, const C: usize>(self, simd: S, reduction: Reduction) {
        match self {
            Job::Prepare { lanes } => {
                let term = once((&*lanes, reduction.minus_radix_squared()));
                *lanes = sum_over_radix::<S, N>(simd, reduction, &Lanes::ZERO, term);
            }
            // Compiled apart, a single vector stays in registers.
            Job::Spread { block, first, columns, terms: &[(&vector, factors)] } => {
                spread::<S, N, 1>(simd, reduction, block, first, columns, 0, &[(&vector, factors)]);
            }
            Job::Spread { block, first, columns, terms } => {
                let rest = columns.len() - columns.len() % C;
                spread::<S, N, C>(simd, reduction, block, first, columns, 0, terms);
                spread::<S, N, 1>(simd, reduction, block, first, columns, rest, terms);
            }
            Job::Products { targets, vectors, factors } => {
                for (target, factors) in targets.iter_mut().zip(factors) {
                    let support = factors.support();
                    if support != 0 {
                        let terms =
                            set_bits(support.into()).map(|lane| (&vectors[lane], factors.0[lane]));
                        *target = sum::<S, N>(simd, reduction, target, terms);
                    }
                }
            }
            Job::Combine { result, vectors, factors } => {
                let terms = vectors.iter().zip(factors.iter().copied());
                *result = sum::<S, N>(simd, reduction, &Lanes::ZERO, terms);
            }
            Job::Combination { target, terms } => {
                for (c, lanes) in target.iter_mut().enumerate() {
                    let terms = terms.iter().map(|&(vector, factor)| (&vector[c], factor));
                    *lanes = sum::<S, N>(simd, reduction, lanes, terms);
                }
            }
        }
    }
}

/// Takes the columns from `start` on, in whole groups of `C`.
#[inline(always)]
fn spread<S: Simd, const N: usize, const C: usize>(
    simd: S,
    reduction: Reduction,
    block: &mut [Lanes],
    first: usize,
    columns: &[u32],
    start: usize,
    terms: &[(&Lanes, &[u32])],
) {
    for (group, own) in columns[start..].as_chunks::<C>().0.iter().enumerate() {
        let j = start + group * C;
        for &later in columns[j..].iter().skip(PREFETCH_DISTANCE).take(C) {
            let Lanes(lanes) = &block[later as usize - first];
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
            .map(|&(vector, factors)| (vector, &factors[j..j + C].as_chunks::<C>().0[0]));
        let totals = sums_over_radix::<S, N, C>(simd, reduction, products);
        for c in 0..C {
            let target = &mut block[own[c] as usize - first];
            *target = added(simd, reduction, target, totals[c]);
        }
    }
}
