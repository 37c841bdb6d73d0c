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

use std::ops::Range;

use self::simd::{Portable, Simd};
use self::sum::{Reduction, sum};
use crate::algebra::field::PrimeField;

pub const LANES: usize = 32;

/// A block outgrows the nearest caches, so its vectors are requested this many entries ahead.
const PREFETCH_DISTANCE: usize = 16;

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

/// A multiple of the vector at position `source` of a block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    pub source: u32,
    pub factor: u32,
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

    /// For each `c` of `positions` in turn, adds to `block[c]` the multiples listed in
    /// `entries[starts[c]..starts[c + 1]]`.
    pub fn substitute(
        &self,
        block: &mut [Lanes],
        positions: Range<usize>,
        starts: &[usize],
        entries: &[Entry],
    ) {
        self.dispatch(Job::Substitute { block, positions, starts, entries });
    }

    /// Adds `Σ vectors[lane] * factors[c][lane]` to each `targets[c]`.
    pub fn add_products(&self, targets: &mut [Lanes], vectors: &[Lanes; LANES], factors: &[Lanes]) {
        self.dispatch(Job::Products { targets, vectors, factors });
    }

    /// Adds `Σ vector[c] * factor` over `terms` to each `target[c]`.
    pub fn add_combination(&self, target: &mut [Lanes], terms: &[(&[Lanes], u32)]) {
        self.dispatch(Job::Combination { target, terms });
    }

    fn dispatch(&self, job: Job) {
        match self.instructions {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512(simd) => simd.run(job, self.reduction),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2(simd) => simd.run(job, self.reduction),
            InstructionSet::Portable => job.run::<_, 8>(Portable, self.reduction),
        }
    }
}

/// The arguments of one call, so that each instruction set needs a single entry point.
enum Job<'a> {
    Substitute {
        block: &'a mut [Lanes],
        positions: Range<usize>,
        starts: &'a [usize],
        entries: &'a [Entry],
    },
    Products {
        targets: &'a mut [Lanes],
        vectors: &'a [Lanes; LANES],
        factors: &'a [Lanes],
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
            Job::Substitute { block, positions, starts, entries } => {
                for c in positions {
                    if starts[c] < starts[c + 1] {
                        let terms = (starts[c]..starts[c + 1]).map(|index| {
                            if let Some(later) = entries.get(index + PREFETCH_DISTANCE) {
                                let Lanes(lanes) = &block[later.source as usize];
                                simd.prefetch(&lanes[0]);
                                simd.prefetch(&lanes[LANES / 2]);
                            }
                            (&block[entries[index].source as usize], entries[index].factor)
                        });
                        block[c] = sum::<S, N>(simd, reduction, &block[c], terms);
                    }
                }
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
            Job::Combination { target, terms } => {
                for (c, lanes) in target.iter_mut().enumerate() {
                    let terms = terms.iter().map(|&(vector, factor)| (&vector[c], factor));
                    *lanes = sum::<S, N>(simd, reduction, lanes, terms);
                }
            }
        }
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
                let mut actual = [start];
                Kernel::new(field, instructions).add_combination(&mut actual, &terms);
                assert_eq!(actual, [expected], "{field:?}, {instructions:?}, {count} terms");
            }
        }
    }
}
