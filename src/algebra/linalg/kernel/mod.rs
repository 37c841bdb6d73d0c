//! The vector kernel: sums of multiples of 32 residues at a time, modulo a prime below 2^31.
//!
//! Sparse elimination comes down to `start + Σ vector * scalar`, which is kept in registers and
//! reduced once.

mod job;

use self::job::Job;
use crate::algebra::field::PrimeField;
use crate::algebra::simd::sum::Reduction;
use crate::algebra::simd::{InstructionSet, LANES, Lanes};

/// The kernel for one prime and one instruction set.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    field: PrimeField,
    reduction: Reduction,
    instructions: InstructionSet,
}

impl Kernel {
    pub fn new(field: PrimeField) -> Self {
        Self::with(field, InstructionSet::default())
    }

    pub fn with(field: PrimeField, instructions: InstructionSet) -> Self {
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
        self.instructions.run((job, self.reduction));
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
                let (kernel, mut actual) = (Kernel::with(field, instructions), [start]);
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
