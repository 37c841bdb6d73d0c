//! The loops of the kernel, written once for every instruction set and width.

use super::Factors;
use super::width::Width;
use crate::algebra::numbers::simd::sum::{Reduction, sum};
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

/// What is done to a plane, so that each instruction set needs a single entry point.
/// Other blocks start at the same plane.
pub enum Job<'a> {
    Prepare,
    Add(&'a [Lanes]),
    Spread { columns: &'a [u32], terms: &'a [(&'a Lanes, &'a [u32])] },
    Products { vectors: &'a [Lanes], used: u32, factors: Factors<'a> },
}

/// `Σ vectors[c] * factors[c]`, for plain residues.
pub struct Combine<'a> {
    pub reduction: Reduction,
    pub vectors: &'a [Lanes],
    pub factors: &'a [u32],
}

/// The support of each column of a block of this depth.
pub struct Supports<'a>(pub &'a [Lanes], pub usize);

impl<W: Width> simd::Job for (W, Plane<'_>, Job<'_>) {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let (width, mut block, job) = self;
        // Two registers at a time share the work on a factor, where there is room for them.
        let in_pairs = W::IS_COMPACT && block.active >> S::WIDTH != 0;
        // Four short ones share it better, with fewer columns.
        let in_fours = in_pairs && S::WIDTH == 4 && block.active >> (3 * S::WIDTH) != 0;
        match job {
            Job::Prepare => {
                for lanes in block.lanes.iter_mut().step_by(block.depth) {
                    width.prepare::<S, N>(simd, lanes);
                }
            }
            Job::Add(others) => {
                for (own, other) in block.lanes.iter_mut().zip(others).step_by(block.depth) {
                    for at in (0..LANES).step_by(S::WIDTH) {
                        width.add(simd, &mut own.0[at..], [simd.load(&other.0[at..])]);
                    }
                }
            }
            Job::Spread { columns, terms: &[term] } => {
                let active = registers::<S, 1>(block.active);
                if 2 * active.clone().count() > N {
                    return spread_one::<S, N>(simd, width, &mut block, 0, columns, term);
                }
                for at in active {
                    spread_one::<S, 1>(simd, width, &mut block, at, columns, term);
                }
            }
            Job::Spread { columns, terms } if in_fours => {
                spread::<S, N, 4, 2>(simd, width, block, columns, terms);
            }
            Job::Spread { columns, terms } if in_pairs => {
                spread::<S, N, 2, C>(simd, width, block, columns, terms);
            }
            Job::Spread { columns, terms } => {
                spread::<S, N, 1, C>(simd, width, block, columns, terms)
            }
            Job::Products { vectors, used, factors } if in_fours => {
                products::<S, N, 4, 2>(simd, width, block, (vectors, used), factors);
            }
            Job::Products { vectors, used, factors } if in_pairs => {
                products::<S, N, 2, C>(simd, width, block, (vectors, used), factors);
            }
            Job::Products { vectors, used, factors } => {
                products::<S, N, 1, C>(simd, width, block, (vectors, used), factors);
            }
        }
    }
}

impl simd::Job for Combine<'_> {
    type Output = Lanes;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> Lanes {
        let terms = self.vectors.iter().map(|own| &own.0).zip(self.factors.iter().copied());
        sum::<S, N>(simd, self.reduction, &[0; LANES], terms)
    }
}

impl simd::Job for Supports<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> Vec<u32> {
        let Self(block, depth) = self;
        let mut supports = vec![0; block.len() / depth];
        for (support, column) in supports.iter_mut().zip(block.chunks_exact(depth)) {
            for lanes in column {
                for at in (0..LANES).step_by(S::WIDTH) {
                    *support |= simd.non_zero(simd.load(&lanes.0[at..])) << at;
                }
            }
        }
        supports
    }
}

/// The first lane of each run of `K` registers that holds any of these lanes.
#[inline(always)]
fn registers<S: Simd, const K: usize>(lanes: u32) -> impl Iterator<Item = usize> + Clone {
    let run = K * S::WIDTH;
    (0..LANES / run).map(move |i| i * run).filter(move |at| lanes >> at << (LANES - run) != 0)
}

/// Takes `K` registers of a single vector, from the lane `at` on.
#[inline(always)]
fn spread_one<S: Simd, const K: usize>(
    simd: S,
    width: impl Width,
    block: &mut Plane,
    at: usize,
    columns: &[u32],
    (vector, factors): (&Lanes, &[u32]),
) {
    // A copy cannot be among the columns, so it stays in registers.
    let vector = *vector;
    for (j, (&column, &factor)) in columns.iter().zip(factors).enumerate() {
        if let Some(&later) = columns.get(j + PREFETCH_DISTANCE) {
            let lines = block.at(later).0[at..][..K * S::WIDTH].iter().step_by(LINE);
            lines.for_each(|line| simd.prefetch(line));
        }
        let product = width.product::<S, K>(simd, &vector.0[at..], factor);
        width.add(simd, &mut block.at(column).0[at..], product);
    }
}

/// Sums `C` columns at once, `K` registers at a time.
#[inline(always)]
fn spread<S: Simd, const N: usize, const K: usize, const C: usize>(
    simd: S,
    width: impl Width,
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
        for at in registers::<S, K>(block.active) {
            // Passed by reference, a factor is broadcast straight from memory.
            let products = terms.iter().map(|&(vector, factors)| {
                (&vector.0[at..], factors[j..j + C].as_chunks::<C>().0[0].each_ref())
            });
            let totals = width.sums::<S, K, C>(simd, products);
            for c in 0..C {
                width.add(simd, &mut block.at(own[c]).0[at..], totals[c]);
            }
        }
    }
    for (j, &column) in (groups.len() * C..).zip(rest) {
        let products = terms.iter().map(|&(vector, factors)| (&vector.0[..], [factors[j]]));
        let [total] = width.sums::<S, N, 1>(simd, products);
        width.add(simd, &mut block.at(column).0, total);
    }
}

/// Sums `C` columns at once where their factors are mostly in the same lanes.
#[inline(always)]
fn products<S: Simd, const N: usize, const K: usize, const C: usize>(
    simd: S,
    width: impl Width,
    mut block: Plane,
    (vectors, used): (&[Lanes], u32),
    Factors { columns, supports, lanes: factors }: Factors,
) {
    let depth = block.depth;
    for (first, supports) in (0..).step_by(C).zip(supports.chunks(C)) {
        let union = supports.iter().fold(0, |union, own| union | own) & used;
        if union == 0 {
            continue;
        }
        let count: u32 = supports.iter().map(|own| (own & used).count_ones()).sum();
        if supports.len() < C || 2 * count <= C as u32 * union.count_ones() {
            for (j, support) in (first..).zip(supports).filter(|(_, own)| *own & used != 0) {
                let terms = set_bits((support & used).into()).map(|lane| {
                    (&vectors[lane * depth].0[..], [factors[j * depth].0[lane % LANES]])
                });
                let [total] = width.sums::<S, N, 1>(simd, terms);
                width.add(simd, &mut block.at(columns[j]).0, total);
            }
            continue;
        }
        let own: [_; C] = std::array::from_fn(|c| &factors[(first + c) * depth].0);
        for at in registers::<S, K>(block.active) {
            let terms = set_bits(union.into()).map(|lane| {
                (&vectors[lane * depth].0[at..], own.map(|factors| &factors[lane % LANES]))
            });
            let totals = width.sums::<S, K, C>(simd, terms);
            for c in 0..C {
                width.add(simd, &mut block.at(columns[first + c]).0[at..], totals[c]);
            }
        }
    }
}
