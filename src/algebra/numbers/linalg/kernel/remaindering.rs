//! From a sum of products, known modulo the primes of the planes, to its residue modulo a large p.
//!
//! Let M be the product of the primes m, and y the sum's residue divided by M/m, modulo m. Then the
//! sum is `Σ y * M/m - q * M`, where q is the integer nearest to `Σ y/m` (Bernstein's explicit
//! Chinese remainders). Modulo p, the long numbers M/m and M are short constants. What is left is
//! a word or two longer than p, and Montgomery's reduction takes that off.

use std::iter::once;
use std::ops::Range;

use itertools::{Itertools, izip};
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::Kernel;
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::simd::sum::{Reduction, sum_over_radix};
use crate::algebra::numbers::simd::{InstructionSet, Job, LANES, Lanes, Simd};

/// The primes lie just below 2^30, where sums are trimmed half as often as at 2^31.
const PRIME_BITS: u32 = 30;

/// The binary places to which each `y/m` is computed.
const PLACES: u32 = 48;

pub struct Remaindering {
    pub prime: BigUint,
    planes: Vec<Plane>,
    /// The bits of a limb. So few leave room to sum products of limbs without carrying.
    width: u32,
    prime_limbs: Vec<u32>,
    /// `-1/p` modulo `2^width`.
    minus_inverse: u32,
    /// How many limbs Montgomery's reduction takes off.
    steps: usize,
    /// For each limb, that of each M/m and then of -M, all times `2^(steps * width)` modulo p.
    weights: Vec<Vec<u32>>,
}

/// Its factors are multiplied by the radix.
struct Plane {
    reduction: Reduction,
    inverse_cofactor: u32,
    /// `2^PLACES / m`.
    reciprocal: u32,
    /// The residue of each limb's place value.
    places: Vec<u32>,
}

/// Room for the work on one column.
struct Scratch {
    /// Each y, and then q.
    digits: SmallVec<[Lanes; 8]>,
    sums: SmallVec<[[u64; LANES]; 6]>,
    limbs: SmallVec<[Lanes; 4]>,
}

impl Remaindering {
    /// With the fields of the planes.
    pub fn new(prime: BigUint) -> (Vec<PrimeField>, Self) {
        // A sum is within a third of M from zero, so a rough `Σ y/m` rounds rightly.
        let bound = &prime * &prime * (6 * Kernel::MAX_TERMS);
        let (mut fields, mut product) = (Vec::new(), BigUint::from(1u32));
        let mut primes = (0..1 << PRIME_BITS).rev().filter_map(PrimeField::new);
        while product <= bound {
            let field = primes.next().expect("the prime is not so long");
            product *= field.modulus();
            fields.push(field);
        }
        let count_bits = (fields.len() + 4).next_power_of_two().ilog2();
        let width = (63 - PRIME_BITS - count_bits).min(PRIME_BITS - 1);
        let steps = (PRIME_BITS + count_bits).div_ceil(width) as usize;
        // One more bit holds numbers up to 2p.
        let length = (prime.bits() + 1).div_ceil(width.into()) as usize;
        let limbs = |n: &BigUint| {
            let bit = |limb: u64, k| u32::from(n.bit(limb * u64::from(width) + u64::from(k))) << k;
            (0..length as u64).map(|limb| (0..width).map(|k| bit(limb, k)).sum()).collect_vec()
        };
        let cofactors = fields.iter().map(|field| &product / field.modulus()).collect_vec();
        let minus_product = &prime - &product % &prime;
        let weights: Vec<Vec<u32>> = (cofactors.iter().chain([&minus_product]))
            .map(|n| limbs(&((n << (steps * width as usize)) % &prime)))
            .collect();
        let plane = |(field, cofactor): (&PrimeField, &BigUint)| {
            let times_radix = |a: u32| field.reduce(u64::from(a) << 32);
            Plane {
                reduction: Reduction::new(field.modulus()),
                inverse_cofactor: times_radix(field.inverse(&field.natural(cofactor))),
                reciprocal: ((1u64 << PLACES) / u64::from(field.modulus())) as u32,
                places: field.powers(&(1 << width), length).into_iter().map(times_radix).collect(),
            }
        };
        let base = BigUint::from(1u32 << width);
        let remaindering = Self {
            planes: fields.iter().zip(&cofactors).map(plane).collect(),
            width,
            prime_limbs: limbs(&prime),
            minus_inverse: limbs(&(&base - prime.modinv(&base).expect("the prime is odd")))[0],
            steps,
            weights: (0..length).map(|limb| weights.iter().map(|w| w[limb]).collect()).collect(),
            prime,
        };
        (fields, remaindering)
    }

    pub fn normalize(&self, block: &mut [Lanes], instructions: InstructionSet) {
        instructions.run(Normalize { remaindering: self, block });
    }

    /// The residues modulo p of some lanes of one column.
    pub fn elements(
        &self,
        column: &[Lanes],
        lanes: Range<usize>,
        instructions: InstructionSet,
    ) -> impl Iterator<Item = BigUint> {
        let limbs = instructions.run(Limbs { remaindering: self, column });
        lanes.map(move |lane| {
            let (mut words, mut pending, mut bits) = (SmallVec::<[u32; 16]>::new(), 0u64, 0);
            for limb in &limbs {
                pending |= u64::from(limb.0[lane]) << bits;
                bits += self.width;
                if bits >= 32 {
                    words.push(pending as u32);
                    (pending, bits) = (pending >> 32, bits - 32);
                }
            }
            words.push(pending as u32);
            BigUint::from_slice(&words)
        })
    }

    fn scratch(&self) -> Scratch {
        Scratch {
            digits: smallvec![Lanes::ZERO; self.planes.len() + 1],
            sums: smallvec![[0; LANES]; self.prime_limbs.len() + self.steps],
            limbs: smallvec![Lanes::ZERO; self.prime_limbs.len()],
        }
    }

    /// Leaves the residues of `column` modulo p in the limbs of `scratch`.
    #[inline(always)]
    fn find_limbs<S: Simd, const N: usize>(
        &self,
        simd: S,
        column: &[Lanes],
        Scratch { digits, sums, limbs }: &mut Scratch,
    ) {
        let mut fraction = [1 << (PLACES - 1); LANES];
        for (digit, lanes, plane) in izip!(&mut *digits, column, &self.planes) {
            let term = once((&lanes.0, plane.inverse_cofactor));
            *digit = sum_over_radix::<S, N>(simd, plane.reduction, &[0; LANES], term);
            add_multiple(&mut fraction, digit, plane.reciprocal);
        }
        for (q, fraction) in digits[self.planes.len()].0.iter_mut().zip(fraction) {
            *q = (fraction >> PLACES) as u32;
        }
        for (sum, weights) in sums.iter_mut().zip(&self.weights) {
            let mut total = [0; LANES];
            for (digit, &weight) in digits.iter().zip(weights) {
                add_multiple(&mut total, digit, weight);
            }
            *sum = total;
        }
        sums[limbs.len()..].fill([0; LANES]);
        for step in 0..self.steps {
            self.take_off_limb(&mut sums[step..]);
        }
        self.carry_and_trim(&sums[self.steps..], limbs);
    }

    /// Adds the multiple of p that makes the lowest limb zero, and carries from it.
    #[inline(always)]
    fn take_off_limb(&self, sums: &mut [[u64; LANES]]) {
        let mut factor = Lanes::ZERO;
        for (factor, &low) in factor.0.iter_mut().zip(&sums[0]) {
            *factor = (low as u32).wrapping_mul(self.minus_inverse) & self.mask();
        }
        for (sum, &limb) in sums.iter_mut().zip(&self.prime_limbs) {
            add_multiple(sum, &factor, limb);
        }
        let lowest = sums[0];
        for (next, low) in sums[1].iter_mut().zip(lowest) {
            *next += low >> self.width;
        }
    }

    /// The limbs of the residues of numbers below 2p.
    #[inline(always)]
    fn carry_and_trim(&self, sums: &[[u64; LANES]], limbs: &mut [Lanes]) {
        let (mut carries, mut is_below) = ([0; LANES], [0; LANES]);
        for (limb, sum, &of_prime) in izip!(&mut *limbs, sums, &self.prime_limbs) {
            for lane in 0..LANES {
                let total = sum[lane] + carries[lane];
                (limb.0[lane], carries[lane]) = (total as u32 & self.mask(), total >> self.width);
                is_below[lane] = limb.0[lane].wrapping_sub(of_prime + is_below[lane]) >> 31;
            }
        }
        let mut borrows = [0; LANES];
        for (limb, &of_prime) in limbs.iter_mut().zip(&self.prime_limbs) {
            for lane in 0..LANES {
                let taken = of_prime & is_below[lane].wrapping_sub(1);
                let rest = limb.0[lane].wrapping_sub(taken + borrows[lane]);
                (limb.0[lane], borrows[lane]) = (rest & self.mask(), rest >> 31);
            }
        }
    }

    #[inline(always)]
    fn mask(&self) -> u32 {
        (1 << self.width) - 1
    }
}

#[inline(always)]
fn add_multiple(sums: &mut [u64; LANES], lanes: &Lanes, factor: u32) {
    for (sum, &value) in sums.iter_mut().zip(&lanes.0) {
        *sum += u64::from(value) * u64::from(factor);
    }
}

struct Normalize<'a> {
    remaindering: &'a Remaindering,
    block: &'a mut [Lanes],
}

impl Job for Normalize<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let (planes, mut scratch) = (&self.remaindering.planes, self.remaindering.scratch());
        for column in self.block.chunks_exact_mut(planes.len()) {
            if super::is_zero(column) {
                continue;
            }
            self.remaindering.find_limbs::<S, N>(simd, column, &mut scratch);
            for (lanes, plane) in column.iter_mut().zip(planes) {
                let limbs = scratch.limbs.iter().map(|limb| &limb.0);
                let terms = limbs.zip(plane.places.iter().copied());
                *lanes = sum_over_radix::<S, N>(simd, plane.reduction, &[0; LANES], terms);
            }
        }
    }
}

struct Limbs<'a> {
    remaindering: &'a Remaindering,
    column: &'a [Lanes],
}

impl Job for Limbs<'_> {
    type Output = SmallVec<[Lanes; 4]>;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> Self::Output {
        let mut scratch = self.remaindering.scratch();
        self.remaindering.find_limbs::<S, N>(simd, self.column, &mut scratch);
        scratch.limbs
    }
}
