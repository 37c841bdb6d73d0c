//! The vector kernel: sums of multiples of 32 residues at a time, modulo a prime p.
//!
//! Sparse elimination comes down to `start + Σ vector * scalar`, which is kept in registers and
//! reduced once. Above 2^31, the sum is taken over the integers: modulo several small primes, each
//! in a *plane* of its own. A smaller p is its own single plane.
//!
//! A *column* is one [`Lanes`] for each plane, and a *block* is columns end to end. A number is
//! *normal* if it lies in `0..p`. A sum must be made so before it is a factor or is tested for zero.

mod job;
mod planes;
mod remaindering;
#[cfg(test)]
mod tests;

use rand::RngExt;

use self::job::Job;
pub use self::planes::{KernelField, Planes};
use self::remaindering::Remaindering;
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::numbers::simd::sum::Reduction;
use crate::algebra::numbers::simd::{InstructionSet, Lanes};

/// The kernel for one prime and one instruction set.
#[derive(Debug)]
pub struct Kernel {
    planes: Vec<(PrimeField, Reduction)>,
    /// `None` if the prime is its own plane.
    remaindering: Option<Remaindering>,
    instructions: InstructionSet,
}

impl Kernel {
    /// The tables for a prime grow with the square of its length.
    pub const MAX_BITS: u64 = 1 << 15;

    /// A number may gather twice as many products before it is made normal.
    pub const MAX_TERMS: usize = 1 << 19;

    pub fn new(field: &impl KernelField) -> Self {
        field.kernel(InstructionSet::default())
    }

    fn of_planes(
        fields: &[PrimeField],
        remaindering: Option<Remaindering>,
        instructions: InstructionSet,
    ) -> Self {
        let planes = fields.iter().map(|&field| (field, Reduction::new(field.modulus())));
        Self { planes: planes.collect(), remaindering, instructions }
    }

    /// The number of planes.
    pub fn depth(&self) -> usize {
        self.planes.len()
    }

    /// Those of the planes.
    pub fn fields(&self) -> impl Iterator<Item = PrimeField> {
        self.planes.iter().map(|plane| plane.0)
    }

    /// Random multipliers are drawn from this many residues.
    pub fn sample_size(&self) -> u32 {
        if self.remaindering.is_some() { 1 << 29 } else { self.planes[0].0.modulus() }
    }

    /// Makes the first `count` lanes of a column random and prepared, and the others zero.
    pub fn draw(&self, column: &mut [Lanes], count: usize, rng: &mut Rng) {
        let (size, mut lanes) = (self.sample_size(), Lanes::ZERO);
        lanes.0[..count].fill_with(|| rng.random_range(0..size));
        column.fill(lanes);
        // What is uniform in the field is as good as prepared.
        if self.remaindering.is_some() {
            self.prepare(column);
        }
    }

    pub fn normalize(&self, block: &mut [Lanes]) {
        if let Some(remaindering) = &self.remaindering {
            remaindering.normalize(block, self.instructions);
        }
    }

    /// The inverse of the number in one lane of a column, plane by plane.
    pub fn inverse(&self, column: &[Lanes], lane: usize) -> Vec<u32> {
        let Some(remaindering) = &self.remaindering else {
            return vec![self.planes[0].0.inverse(&column[0].0[lane])];
        };
        let element = remaindering.elements(column, lane..lane + 1, self.instructions).next();
        let inverse = element.and_then(|element| element.modinv(&remaindering.prime));
        let inverse = inverse.expect("the number is not zero");
        self.fields().map(|field| field.natural(&inverse)).collect()
    }

    /// Makes a normal column the multiplier with which [`Kernel::spread`] subtracts multiples of it.
    pub fn prepare(&self, column: &mut [Lanes]) {
        for (plane, lanes) in column.iter_mut().enumerate() {
            self.dispatch(plane, Job::Prepare { lanes });
        }
    }

    /// In one plane, subtracts `Σ vector * factors[j]` over `terms` from the column `columns[j]`,
    /// for each j. The vectors are prepared and are zero outside the `active` lanes, and `block`
    /// starts at the column `first`.
    pub fn spread(
        &self,
        plane: usize,
        block: &mut [Lanes],
        first: usize,
        columns: &[u32],
        terms: &[(&Lanes, &[u32])],
        active: u32,
    ) {
        let block = job::Plane { lanes: &mut block[plane..], first, depth: self.depth(), active };
        self.dispatch(plane, Job::Spread { block, columns, terms });
    }

    /// Adds `Σ vectors[lane] * factors[c][lane]` to each `targets[c]`, counting in columns.
    pub fn add_products(&self, targets: &mut [Lanes], vectors: &[Lanes], factors: &[Lanes]) {
        let depth = self.depth();
        for plane in 0..depth {
            let (targets, vectors) = (&mut targets[plane..], &vectors[plane..]);
            let factors = &factors[plane..];
            self.dispatch(plane, Job::Products { targets, vectors, factors, depth });
        }
    }

    /// `Σ vectors[c] * factors[c]` in one plane.
    pub fn combine(&self, plane: usize, vectors: &[Lanes], factors: &[u32]) -> Lanes {
        let mut result = Lanes::ZERO;
        self.dispatch(plane, Job::Combine { result: &mut result, vectors, factors });
        result
    }

    fn dispatch(&self, plane: usize, job: Job) {
        self.instructions.run((job, self.planes[plane].1));
    }
}

#[inline(always)]
pub fn is_zero(column: &[Lanes]) -> bool {
    coarse_support(column) == 0
}

#[inline(always)]
pub fn coarse_support(column: &[Lanes]) -> u32 {
    column.iter().fold(0, |support, lanes| support | lanes.coarse_support())
}

/// Bit `i` is set where the number in lane `i` of these normal columns is not zero.
pub fn support(columns: &[Lanes]) -> u32 {
    columns.iter().fold(0, |support, lanes| support | lanes.support())
}
