//! The vector kernel: sums of multiples of 32 residues at a time, modulo a prime below 2^31.
//!
//! All fast linear algebra comes down to `start + Σ vector * scalar`, which [`sum`] keeps in
//! registers and reduces once. It is written once over [`simd::Simd`] and compiled for each
//! instruction set; the best one that the processor has is picked at run time.

#![allow(unsafe_code)]

mod simd;
mod sum;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::iter::once;

use self::simd::{Portable, Simd};
use self::sum::{Reduction, sum, sum_over_radix};
use crate::algebra::field::PrimeField;

pub const LANES: usize = 32;

/// A block outgrows the nearest caches, so its vectors are requested this many columns ahead.
const PREFETCH_DISTANCE: usize = 8;

/// The residues in a cache line.
const LINE: usize = 16;

/// One residue for each lane, aligned to cache lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);

    /// Bit `i` is set where lane `i` is not zero.
    #[inline(always)]
    pub fn support(&self) -> u32 {
        let mut support = 0;
        for lane in 0..LANES {
            support |= u32::from(self.0[lane] != 0) << lane;
        }
        support
    }
}

/// The positions of the set bits, ascending.
#[inline(always)]
pub fn set_bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    Portable,
}

impl InstructionSet {
    /// The fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [x86::Avx512::detect().map(Self::Avx512), x86::Avx2::detect().map(Self::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Self>; 0] = [];
        vector.into_iter().flatten().chain([Self::Portable])
    }

    pub fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            Self::Portable => "portable",
        }
    }
}

impl Default for InstructionSet {
    fn default() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }
}

/// The kernel for one prime and one instruction set.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    field: PrimeField,
    reduction: Reduction,
    instructions: InstructionSet,
}

impl Kernel {
    pub fn new(field: PrimeField, instructions: InstructionSet) -> Self {
        Self { field, reduction: Reduction::new(field.modulus()), instructions }
    }

    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// Makes `lanes` the multiplier with which [`Kernel::spread`] subtracts multiples of it.
    pub fn prepare(&self, lanes: &mut Lanes) {
        self.dispatch(Job::Prepare { lanes });
    }

    /// Subtracts `Σ vector * factors[j]` over `terms` from the column `columns[j]`, for each j.
    /// The vectors are prepared, and `block` starts at the column `first`.
    pub fn spread(
        &self,
        block: &mut [Lanes],
        first: usize,
        columns: &[u32],
        terms: &[(&Lanes, &[u32])],
    ) {
        self.dispatch(Job::Spread { block, first, columns, terms });
    }

    /// Adds `Σ vectors[lane] * factors[c][lane]` to each `targets[c]`.
    pub fn add_products(&self, targets: &mut [Lanes], vectors: &[Lanes; LANES], factors: &[Lanes]) {
        self.dispatch(Job::Products { targets, vectors, factors });
    }

    /// Adds `Σ vector[c] * factor` over `terms` to each `target[c]`.
    pub fn add_combination(&self, target: &mut [Lanes], terms: &[(&[Lanes], u32)]) {
        self.dispatch(Job::Combination { target, terms });
    }

    /// `Σ vectors[c] * factors[c]`.
    pub fn combine(&self, vectors: &[Lanes], factors: &[u32]) -> Lanes {
        let mut result = Lanes::ZERO;
        self.dispatch(Job::Combine { result: &mut result, vectors, factors });
        result
    }

    fn dispatch(&self, job: Job) {
        match self.instructions {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512(simd) => simd.run(job, self.reduction),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2(simd) => simd.run(job, self.reduction),
            InstructionSet::Portable => job.run::<_, { LANES / 4 }>(Portable, self.reduction),
        }
    }
}

/// The arguments of one call, so that each instruction set needs a single entry point.
enum Job<'a> {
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
    /// `N` registers of `S` hold one [`Lanes`].
    #[inline(always)]
    fn run<S: Simd, const N: usize>(self, simd: S, reduction: Reduction) {
        match self {
            Job::Prepare { lanes } => {
                let term = once((&*lanes, reduction.minus_radix_squared()));
                *lanes = sum_over_radix::<S, N>(simd, reduction, &Lanes::ZERO, term);
            }
            // Compiled apart, a single vector stays in registers.
            Job::Spread { block, first, columns, terms: &[(&vector, factors)] } => {
                spread::<S, N>(simd, reduction, block, first, columns, &[(&vector, factors)]);
            }
            Job::Spread { block, first, columns, terms } => {
                spread::<S, N>(simd, reduction, block, first, columns, terms);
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

#[inline(always)]
fn spread<S: Simd, const N: usize>(
    simd: S,
    reduction: Reduction,
    block: &mut [Lanes],
    first: usize,
    columns: &[u32],
    terms: &[(&Lanes, &[u32])],
) {
    for (j, &column) in columns.iter().enumerate() {
        if let Some(&later) = columns.get(j + PREFETCH_DISTANCE) {
            let Lanes(lanes) = &block[later as usize - first];
            simd.prefetch(&lanes[0]);
            simd.prefetch(&lanes[LINE]);
        }
        if j % LINE == 0 {
            terms
                .iter()
                .filter_map(|(_, factors)| factors.get(j + LINE))
                .for_each(|next| simd.prefetch(next));
        }
        let target = &mut block[column as usize - first];
        let products = terms.iter().map(|&(vector, factors)| (vector, factors[j]));
        *target = sum_over_radix::<S, N>(simd, reduction, target, products);
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::field::Field;
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn every_instruction_set_agrees_with_scalar_arithmetic() {
        let mut rng = seeded(4);
        for (field, instructions) in
            itertools::iproduct!(prime_fields(), InstructionSet::available().collect::<Vec<_>>())
        {
            let largest = field.modulus() - 1;
            for count in (0..40).chain([1000, 1001]) {
                // The largest residues throughout are the worst case for the delayed reduction.
                let mut residue =
                    || if count % 2 == 0 { largest } else { rng.random_range(0..=largest) };
                let start = Lanes(std::array::from_fn(|_| residue()));
                let terms: Vec<_> = (0..count)
                    .map(|_| ([Lanes(std::array::from_fn(|_| residue()))], residue()))
                    .collect();
                let mut expected = start;
                for ((vector, factor), lane) in itertools::iproduct!(&terms, 0..LANES) {
                    field.add_product(&mut expected.0[lane], &vector[0].0[lane], factor);
                }
                let terms: Vec<_> =
                    terms.iter().map(|(vector, factor)| (&vector[..], *factor)).collect();
                let (kernel, mut actual) = (Kernel::new(field, instructions), [start]);
                kernel.add_combination(&mut actual, &terms);
                assert_eq!(actual, [expected], "{field:?}, {instructions:?}, {count} terms");

                let mut prepared: Vec<_> =
                    terms.iter().map(|&(vector, factor)| (vector[0], [factor])).collect();
                prepared.iter_mut().for_each(|(vector, _)| kernel.prepare(vector));
                let terms: Vec<_> =
                    prepared.iter().map(|(vector, factor)| (vector, &factor[..])).collect();
                kernel.spread(&mut actual, 7, &[7], &terms);
                assert_eq!(actual, [start], "{field:?}, {instructions:?}, {count} terms");
            }
        }
    }
}
