//! The vector kernel: sums of multiples of 32 elements of a finite field at a time.
//!
//! Sparse elimination comes down to `start + Σ vector * scalar`, which is kept in registers and
//! reduced once. That is done modulo primes below 2^31, each in a *plane* of its own. Such a prime is its own single
//! plane. A larger one has the planes of [`Remaindering`], and an extension field those of [`Evaluation`].
//!
//! A *column* is one [`Lanes`] for each plane, and a *block* is columns end to end. A number is
//! *normal* if it is reduced in its field. A sum must be made so before it is a factor or is tested for zero.

mod evaluation;
mod job;
mod planes;
mod remaindering;
#[cfg(test)]
mod tests;
mod width;

use rand::RngExt;

use self::evaluation::{Evaluation, Inversion};
use self::job::{Combine, Job, Plane, Supports};
pub use self::planes::{KernelField, Planes};
use self::remaindering::Remaindering;
pub use self::width::MAX_SUMMANDS;
use self::width::{Bits, Narrow, Wide};
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::numbers::simd::sum::Reduction;
use crate::algebra::numbers::simd::{InstructionSet, LANES, Lanes};

/// The kernel for one field and one instruction set.
pub struct Kernel {
    planes: Vec<(PrimeField, Reduction)>,
    /// `None` if the planes are wide, or bits.
    narrow: Option<Narrow>,
    encoding: Encoding,
    instructions: InstructionSet,
}

enum Encoding {
    Residues,
    Bits,
    Remainders(Remaindering),
    Values(Evaluation),
}

/// Some columns of a normal block, with their numbers and their supports.
#[derive(Clone, Copy)]
pub struct Factors<'a> {
    pub columns: &'a [u32],
    pub supports: &'a [u32],
    pub lanes: &'a [Lanes],
}

/// Up to 32 prepared columns.
pub struct Multipliers {
    columns: Vec<Lanes>,
    /// A bit for each column that is not zero, and for each such lane.
    used: u32,
    active: u32,
}

impl Multipliers {
    /// How many are not zero.
    pub fn count(&self) -> usize {
        self.used.count_ones() as usize
    }
}

impl Kernel {
    /// The tables for a prime grow with the square of its length.
    pub const MAX_BITS: u64 = 1 << 15;

    /// A number may gather twice as many products before it is made normal.
    pub const MAX_TERMS: usize = 1 << 19;

    /// No more multipliers than this are needed to draw from.
    const MAX_SAMPLE_SIZE: u32 = 1 << 29;

    pub fn new(field: &impl KernelField) -> Self {
        field.kernel(InstructionSet::default())
    }

    pub fn suits_extension(prime: PrimeField, degree: usize) -> bool {
        Evaluation::field_for(prime, degree).is_some()
    }

    /// For an extension that [suits](Self::suits_extension) it, by its minimal polynomial.
    pub fn of_extension(
        prime: PrimeField,
        minimal: &[u32],
        invert: Inversion,
        instructions: InstructionSet,
    ) -> Self {
        let evaluation = Evaluation::new(prime, minimal, invert);
        let fields = vec![evaluation.field; 2 * evaluation.degree() - 1];
        Self::of_planes(&fields, Encoding::Values(evaluation), instructions)
    }

    fn of_planes(fields: &[PrimeField], encoding: Encoding, instructions: InstructionSet) -> Self {
        let planes = fields.iter().map(|&field| (field, Reduction::new(field.modulus())));
        let narrow = Narrow::new(fields[0]);
        Self { planes: planes.collect(), narrow, encoding, instructions }
    }

    /// The number of planes.
    pub fn depth(&self) -> usize {
        self.planes.len()
    }

    /// Over GF(2), row `r` of a block is bit `r % 32` of lane `r / 32`. Otherwise it is lane `r`.
    pub fn rows_per_lane(&self) -> usize {
        if matches!(self.encoding, Encoding::Bits) { u32::BITS as usize } else { 1 }
    }

    /// The rows of a block.
    pub fn height(&self) -> usize {
        LANES * self.rows_per_lane()
    }

    /// Those of the planes.
    pub fn fields(&self) -> impl Iterator<Item = PrimeField> {
        self.planes.iter().map(|plane| plane.0)
    }

    /// Random multipliers are drawn from at least this many elements.
    pub fn sample_size(&self) -> u32 {
        match &self.encoding {
            Encoding::Residues | Encoding::Bits => self.planes[0].0.modulus(),
            Encoding::Remainders(_) => Self::MAX_SAMPLE_SIZE,
            Encoding::Values(own) => {
                own.prime.modulus().saturating_pow(own.degree() as u32).min(Self::MAX_SAMPLE_SIZE)
            }
        }
    }

    /// Makes the first `count` rows of a column random and prepared, and the others zero.
    pub fn draw(&self, column: &mut [Lanes], count: usize, rng: &mut Rng) {
        let mut below = |size: u32| {
            let mut lanes = Lanes::ZERO;
            lanes.0[..count].fill_with(|| rng.random_range(0..size));
            lanes
        };
        match &self.encoding {
            Encoding::Residues | Encoding::Remainders(_) => column.fill(below(self.sample_size())),
            Encoding::Values(own) => {
                let coordinates: Vec<_> =
                    (0..own.degree()).map(|_| below(own.prime.modulus())).collect();
                column.copy_from_slice(&own.column(&coordinates, self.instructions));
            }
            Encoding::Bits => {
                column[0] = Lanes::ZERO;
                for (lane, left) in column[0].0.iter_mut().zip((1..=count).rev().step_by(32)) {
                    *lane = rng.random::<u32>() >> 32usize.saturating_sub(left);
                }
            }
        }
        self.prepare(column);
    }

    pub fn normalize(&self, block: &mut [Lanes]) {
        match &self.encoding {
            Encoding::Residues | Encoding::Bits => {}
            Encoding::Remainders(own) => own.normalize(block, self.instructions),
            Encoding::Values(own) => {
                for column in block.chunks_exact_mut(self.depth()).filter(|own| !is_zero(own)) {
                    let coordinates = own.coordinates(column, self.instructions);
                    column.copy_from_slice(&own.column(&coordinates, self.instructions));
                }
            }
        }
    }

    /// The inverse of the number in one lane of a column, plane by plane.
    pub fn inverse(&self, column: &[Lanes], lane: usize) -> Vec<u32> {
        match &self.encoding {
            Encoding::Residues | Encoding::Bits => {
                vec![self.planes[0].0.inverse(&column[0].0[lane])]
            }
            Encoding::Remainders(own) => {
                let element = own.elements(column, lane..lane + 1, self.instructions).next();
                let inverse = element.and_then(|element| element.modinv(&own.prime));
                let inverse = inverse.expect("the number is not zero");
                self.fields().map(|field| field.natural(&inverse)).collect()
            }
            Encoding::Values(own) => {
                let pick = |all: Vec<Lanes>| all.iter().map(|lanes| lanes.0[lane]).collect();
                let inverse = (own.invert)(pick(own.coordinates(column, self.instructions)));
                let inverse: Vec<_> = inverse.into_iter().map(|c| Lanes([c; LANES])).collect();
                pick(own.column(&inverse, self.instructions))
            }
        }
    }

    /// Makes normal columns the multipliers with which [`Kernel::spread`] subtracts multiples of them.
    pub fn prepare(&self, block: &mut [Lanes]) {
        (0..self.depth()).for_each(|plane| self.dispatch(plane, block, 0, 0, Job::Prepare));
    }

    /// From normal columns.
    pub fn multipliers(&self, mut columns: Vec<Lanes>) -> Multipliers {
        let (mut used, mut active) = (0, 0);
        for (index, support) in self.supports(&columns).into_iter().enumerate() {
            (used, active) = (used | u32::from(support != 0) << index, active | support);
        }
        columns.truncate((u32::BITS - used.leading_zeros()) as usize * self.depth());
        if used != 0 {
            self.prepare(&mut columns);
        }
        Multipliers { columns, used, active }
    }

    /// For each normal column, a bit for each lane that is not zero.
    pub fn supports(&self, block: &[Lanes]) -> Vec<u32> {
        self.instructions.run(Supports(block, self.depth()))
    }

    /// Adds a block that is not empty, column by column.
    pub fn add(&self, block: &mut [Lanes], other: &[Lanes]) {
        for plane in 0..self.depth() {
            self.dispatch(plane, block, 0, 0, Job::Add(&other[plane..]));
        }
    }

    /// In one plane, subtracts `Σ vector * factors[j]` over up to [`MAX_SUMMANDS`] `terms` from the column
    /// `columns[j]`, for each j. The vectors are prepared and are zero outside the `active` lanes, and `block`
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
        assert!(terms.len() <= MAX_SUMMANDS);
        self.dispatch(plane, block, first, active, Job::Spread { columns, terms });
    }

    /// For each column of `factors`, subtracts `Σ multipliers[lane] * column[lane]` from the one with its number.
    pub fn subtract_products(&self, block: &mut [Lanes], by: &Multipliers, factors: Factors) {
        for plane in (0..self.depth()).filter(|_| by.used != 0 && !factors.columns.is_empty()) {
            let factors = Factors { lanes: &factors.lanes[plane..], ..factors };
            let job = Job::Products { vectors: &by.columns[plane..], used: by.used, factors };
            self.dispatch(plane, block, 0, by.active, job);
        }
    }

    /// `Σ vectors[c] * factors[c]` in one plane, with one residue in each lane.
    pub fn combine(&self, plane: usize, vectors: &[Lanes], factors: &[u32]) -> Lanes {
        self.instructions.run(Combine { reduction: self.planes[plane].1, vectors, factors })
    }

    #[inline]
    fn dispatch(&self, plane: usize, block: &mut [Lanes], first: usize, active: u32, job: Job) {
        let block = Plane { lanes: &mut block[plane..], first, depth: self.depth(), active };
        match (&self.encoding, self.narrow) {
            (Encoding::Bits, _) => self.instructions.run((Bits, block, job)),
            (_, Some(narrow)) => self.instructions.run((narrow, block, job)),
            (_, None) => self.instructions.run((Wide(self.planes[plane].1), block, job)),
        }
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
