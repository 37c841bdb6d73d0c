//! The three ways in which the kernel multiplies, by the size of the prime.

use std::borrow::Borrow;
use std::iter::once;

use crate::algebra::numbers::field::PrimeField;
use crate::algebra::numbers::simd::sum::{
    Reduction, add_to, product_over_radix, sum, sum_over_radix, sums_over_radix,
};
use crate::algebra::numbers::simd::{LANES, Lanes, Modulus, Multiplier, Simd};

/// No sum has more terms. Their vectors, and a line of factors for each, fit the nearest cache.
pub const MAX_SUMMANDS: usize = 64;

/// A vector is *prepared* once, and is then multiplied by many plain residues. The products come out negated.
pub trait Width: Copy {
    /// Whether a sum takes one register for each of the vector's, and not two.
    const IS_COMPACT: bool;

    fn prepare<S: Simd, const N: usize>(self, simd: S, lanes: &mut Lanes);

    /// The residues of `-Σ vector * factors[c]` for each `c`, in the first `K` registers of the vectors.
    fn sums<'a, S: Simd, const K: usize, const C: usize>(
        self,
        simd: S,
        terms: impl Iterator<Item = (&'a [u32], [impl Borrow<u32>; C])>,
    ) -> [[S::Register; K]; C];

    /// Adds residues to the first of those in `target`.
    fn add<S: Simd, const K: usize>(self, simd: S, target: &mut [u32], addend: [S::Register; K]);

    /// A sum of one term.
    #[inline(always)]
    fn product<S: Simd, const K: usize>(
        self,
        simd: S,
        vector: &[u32],
        factor: u32,
    ) -> [S::Register; K] {
        self.sums::<S, K, 1>(simd, once((vector, [factor])))[0]
    }
}

/// Any prime below 2^31: products of 64 bits, and Montgomery's reduction.
#[derive(Clone, Copy, Debug)]
pub struct Wide(pub Reduction);

/// A prime below 2^16. A prepared lane holds -v and -256v in 16 bits each, and one instruction
/// multiplies those by the two bytes of the factor. So a sum stays within 32 bits.
#[derive(Clone, Copy, Debug)]
pub struct Narrow {
    reduction: Reduction,
    prime: u32,
    /// A multiple of the prime that makes every sum positive.
    offset: u32,
    /// `2^32 / prime`.
    reciprocal: u32,
}

/// The prime 2. Each bit of a lane is a residue of its own.
#[derive(Clone, Copy, Debug)]
pub struct Bits;

impl Width for Wide {
    const IS_COMPACT: bool = false;

    #[inline(always)]
    fn prepare<S: Simd, const N: usize>(self, simd: S, lanes: &mut Lanes) {
        let term = once((&lanes.0, self.0.minus_radix_squared()));
        *lanes = sum_over_radix::<S, N>(simd, self.0, &[0; LANES], term);
    }

    #[inline(always)]
    fn sums<'a, S: Simd, const K: usize, const C: usize>(
        self,
        simd: S,
        terms: impl Iterator<Item = (&'a [u32], [impl Borrow<u32>; C])>,
    ) -> [[S::Register; K]; C] {
        sums_over_radix(simd, self.0, terms)
    }

    #[inline(always)]
    fn add<S: Simd, const K: usize>(self, simd: S, target: &mut [u32], addend: [S::Register; K]) {
        add_to(simd, self.0, target, addend);
    }

    #[inline(always)]
    fn product<S: Simd, const K: usize>(
        self,
        simd: S,
        vector: &[u32],
        factor: u32,
    ) -> [S::Register; K] {
        let mut product = [simd.splat(0); K];
        for (i, own) in product.iter_mut().enumerate() {
            *own = product_over_radix(simd, self.0, simd.load(&vector[i * S::WIDTH..]), factor);
        }
        product
    }
}

impl Narrow {
    pub fn new(field: PrimeField) -> Option<Self> {
        let prime = field.modulus();
        (prime < 1 << 16).then(|| Self {
            reduction: Reduction::new(prime),
            prime,
            offset: ((MAX_SUMMANDS as u32) << 24).next_multiple_of(prime),
            reciprocal: ((1u64 << 32) / u64::from(prime)) as u32,
        })
    }
}

impl Width for Narrow {
    const IS_COMPACT: bool = true;

    #[inline(always)]
    fn prepare<S: Simd, const N: usize>(self, simd: S, lanes: &mut Lanes) {
        let shifted = sum::<S, N>(simd, self.reduction, &[0; LANES], once((&lanes.0, 256)));
        let negated = |a: u32| if a > self.prime / 2 { self.prime - a } else { a.wrapping_neg() };
        for (lane, shifted) in lanes.0.iter_mut().zip(shifted.0) {
            *lane = negated(*lane) & 0xFFFF | negated(shifted) << 16;
        }
    }

    #[inline(always)]
    fn sums<'a, S: Simd, const K: usize, const C: usize>(
        self,
        simd: S,
        terms: impl Iterator<Item = (&'a [u32], [impl Borrow<u32>; C])>,
    ) -> [[S::Register; K]; C] {
        let mut sums = [[simd.splat(self.offset); K]; C];
        for (vector, factors) in terms {
            for (sums, factor) in sums.iter_mut().zip(&factors) {
                let bytes = simd.widen_bytes(simd.splat(*factor.borrow()));
                for (i, sum) in sums.iter_mut().enumerate() {
                    let lanes = simd.load(&vector[i * S::WIDTH..]);
                    *sum = simd.add(*sum, simd.dot_halves(lanes, bytes));
                }
            }
        }
        let modulus = Modulus::new(simd, self.prime);
        let one = Multiplier::with_ratio(simd, 1, self.reciprocal);
        for sum in sums.as_flattened_mut() {
            *sum = modulus.mul(*sum, one);
        }
        sums
    }

    #[inline(always)]
    fn add<S: Simd, const K: usize>(self, simd: S, target: &mut [u32], addend: [S::Register; K]) {
        add_to(simd, self.reduction, target, addend);
    }
}

impl Width for Bits {
    const IS_COMPACT: bool = true;

    #[inline(always)]
    fn prepare<S: Simd, const N: usize>(self, _: S, _: &mut Lanes) {}

    #[inline(always)]
    fn sums<'a, S: Simd, const K: usize, const C: usize>(
        self,
        simd: S,
        terms: impl Iterator<Item = (&'a [u32], [impl Borrow<u32>; C])>,
    ) -> [[S::Register; K]; C] {
        let mut sums = [[simd.splat(0); K]; C];
        for (vector, factors) in terms {
            for (sums, factor) in sums.iter_mut().zip(&factors) {
                let mask = simd.sub(simd.splat(0), simd.splat(*factor.borrow()));
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum = simd.xor(*sum, simd.and(simd.load(&vector[i * S::WIDTH..]), mask));
                }
            }
        }
        sums
    }

    #[inline(always)]
    fn add<S: Simd, const K: usize>(self, simd: S, target: &mut [u32], addend: [S::Register; K]) {
        for (i, addend) in addend.into_iter().enumerate() {
            let place = &mut target[i * S::WIDTH..];
            simd.store(simd.xor(addend, simd.load(place)), place);
        }
    }
}
