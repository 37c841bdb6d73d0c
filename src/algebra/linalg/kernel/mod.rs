//! The vector kernel: sums of multiples of 32 residues at a time, modulo a prime below 2^31.
//!
//! All fast linear algebra comes down to `start + Σ vector * scalar`, which [`sum`] keeps in
//! registers and reduces once. It is written once over [`simd::Simd`] and compiled for each
//! instruction set; the best one that the processor has is picked at run time.

#![allow(unsafe_code)]

mod job;
mod lanes;
mod simd;
mod sum;
#[cfg(target_arch = "x86_64")]
mod x86;

use self::job::Job;
pub use self::lanes::{LANES, Lanes, set_bits};
use self::simd::{Portable, Simd};
use self::sum::Reduction;
use crate::algebra::field::PrimeField;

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
            InstructionSet::Portable => {
                job.run::<_, { LANES / Portable::WIDTH }, 1>(Portable, self.reduction)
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
                let (kernel, mut actual) = (Kernel::new(field, instructions), [start]);
                kernel.add_combination(&mut actual, &terms);
                assert_eq!(actual, [expected], "{field:?}, {instructions:?}, {count} terms");

                let mut prepared: Vec<_> =
                    terms.iter().map(|&(vector, factor)| (vector[0], [factor; 5])).collect();
                prepared.iter_mut().for_each(|(vector, _)| kernel.prepare(vector));
                let terms: Vec<_> =
                    prepared.iter().map(|(vector, factor)| (vector, &factor[..])).collect();
                let mut block = [expected; 5];
                kernel.spread(&mut block, 7, &[7, 9, 8, 11, 10], &terms);
                assert_eq!(block, [start; 5], "{field:?}, {instructions:?}, {count} terms");
            }
        }
    }
}
