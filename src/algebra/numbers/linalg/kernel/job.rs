//! The loops of the kernel, written once for every instruction set.

use std::iter::once;

use crate::algebra::numbers::simd::sum::{
    Reduction, add_to, product_over_radix, sum, sum_over_radix, sums_over_radix,
};
use crate::algebra::numbers::simd::{self, LANES, Lanes, Simd, set_bits};

/// A block outgrows the nearest caches, so its vectors are requested this many columns ahead.
const PREFETCH_DISTANCE: usize = 8;

/// The residues in a cache line.
const LINE: usize = 16;

/// One plane of a block that starts at the column `first`.
pub struct Plane<'a> {
    pub lanes: &'a mut [Lanes],
    pub first: usize,
    pub depth: usize,
    /// A bit for each lane that may change.
    pub active: u32,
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
            Job::Spread { mut block, columns, terms: &[term] } => {
                let active = registers::<S, N>(block.active);
                if 2 * active.clone().count() > N {
                    return spread_one::<S, N>(simd, reduction, &mut block, 0, columns, term);
                }
                for at in active {
                    spread_one::<S, 1>(simd, reduction, &mut block, at, columns, term);
                }
            }
            Job::Spread { block, columns, terms } => {
                spread::<S, N, C>(simd, reduction, block, columns, terms);
            }
            Job::Products { targets, vectors, factors, depth } => {
                add_products::<S, N, C>(simd, reduction, targets, vectors, factors, depth);
            }
            Job::Combine { result, vectors, factors } => {
                let terms = vectors.iter().map(|vector| &vector.0).zip(factors.iter().copied());
                *result = sum::<S, N>(simd, reduction, &[0; LANES], terms);
            }
        }
    }
}

/// The first lane of each register that holds any of these lanes.
#[inline(always)]
fn registers<S: Simd, const N: usize>(lanes: u32) -> impl Iterator<Item = usize> + Clone {
    (0..N).map(|i| i * S::WIDTH).filter(move |at| lanes >> at & ((1 << S::WIDTH) - 1) != 0)
}

/// Takes `K` registers of a single vector, from the lane `at` on.
#[inline(always)]
fn spread_one<S: Simd, const K: usize>(
    simd: S,
    reduction: Reduction,
    block: &mut Plane,
    at: usize,
    columns: &[u32],
    (vector, factors): (&Lanes, &[u32]),
) {
    // A copy cannot be among the columns, so it stays in registers.
    let vector = *vector;
    for (j, (&column, factor)) in columns.iter().zip(factors).enumerate() {
        if let Some(&later) = columns.get(j + PREFETCH_DISTANCE) {
            let lines = block.at(later).0[at..][..K * S::WIDTH].iter().step_by(LINE);
            lines.for_each(|line| simd.prefetch(line));
        }
        let mut product = [simd.splat(0); K];
        for (i, product) in product.iter_mut().enumerate() {
            let lanes = simd.load(&vector.0[at + i * S::WIDTH..]);
            *product = product_over_radix(simd, reduction, lanes, *factor);
        }
        add_to(simd, reduction, &mut block.at(column).0[at..], product);
    }
}

/// Sums `C` columns at once, register by register.
#[inline(always)]
fn spread<S: Simd, const N: usize, const C: usize>(
    simd: S,
    reduction: Reduction,
    mut block: Plane,
    columns: &[u32],
    terms: &[(&Lanes, &[u32])],
) {
    let (groups, rest) = columns.as_chunks::<C>();
    let far = if block.active >> LINE == 0 { 0 } else { LINE };
    for (group, own) in groups.iter().enumerate() {
        let j = group * C;
        for &later in columns[j..].iter().skip(PREFETCH_DISTANCE).take(C) {
            let Lanes(lanes) = block.at(later);
            simd.prefetch(&lanes[0]);
            simd.prefetch(&lanes[far]);
        }
        if j.is_multiple_of(LINE) {
            let next = terms.iter().filter_map(|(_, factors)| factors.get(j + 2 * LINE));
            next.for_each(|next| simd.prefetch(next));
        }
        for at in registers::<S, N>(block.active) {
            // Passed by reference, a factor is broadcast straight from memory.
            let products = terms.iter().map(|&(vector, factors)| {
                (&vector.0[at..], factors[j..j + C].as_chunks::<C>().0[0].each_ref())
            });
            let totals = sums_over_radix::<S, 1, C>(simd, reduction, products);
            for c in 0..C {
                add_to(simd, reduction, &mut block.at(own[c]).0[at..], totals[c]);
            }
        }
    }
    for (j, &column) in (groups.len() * C..).zip(rest) {
        let products = terms.iter().map(|&(vector, factors)| (&vector.0[..], [factors[j]]));
        let [total] = sums_over_radix::<S, N, 1>(simd, reduction, products);
        add_to(simd, reduction, &mut block.at(column).0, total);
    }
}

/// Sums `C` columns at once where their factors are mostly in the same lanes.
#[inline(always)]
fn add_products<S: Simd, const N: usize, const C: usize>(
    simd: S,
    reduction: Reduction,
    targets: &mut [Lanes],
    vectors: &[Lanes],
    factors: &[Lanes],
    depth: usize,
) {
    let (count, mut active) = (targets.len().min(factors.len()).div_ceil(depth), 0);
    if count >= C {
        vectors.iter().step_by(depth).for_each(|vector| active |= vector.support());
    }
    for first in (0..count).step_by(C) {
        let (group, mut supports) = (first..count.min(first + C), [0; C]);
        for (support, column) in supports.iter_mut().zip(group.clone()) {
            *support = factors[column * depth].support();
        }
        let union = supports.iter().fold(0, |union, support| union | support);
        let products: u32 = supports.iter().map(|support| support.count_ones()).sum();
        if group.len() < C || 3 * products <= 2 * C as u32 * union.count_ones() {
            for (column, support) in group.zip(supports).filter(|(_, support)| *support != 0) {
                let (target, factors) = (&mut targets[column * depth], &factors[column * depth]);
                let terms = set_bits(support.into())
                    .map(|lane| (&vectors[lane * depth].0, factors.0[lane]));
                *target = sum::<S, N>(simd, reduction, &target.0, terms);
            }
            continue;
        }
        let own: [_; C] = std::array::from_fn(|c| &factors[(first + c) * depth].0);
        for at in registers::<S, N>(active) {
            let terms = set_bits(union.into()).map(|lane| {
                (&vectors[lane * depth].0[at..], own.map(|factors| &factors[lane % LANES]))
            });
            let totals = sums_over_radix::<S, 1, C>(simd, reduction, terms);
            for (c, [total]) in totals.into_iter().enumerate() {
                let total = product_over_radix(simd, reduction, total, reduction.radix_squared());
                add_to(simd, reduction, &mut targets[(first + c) * depth].0[at..], [total]);
            }
        }
    }
}
