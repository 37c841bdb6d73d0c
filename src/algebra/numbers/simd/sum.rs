//! A sum of products modulo p with delayed reduction.
//!
//! The lanes are summed in two halves, with 64 bits for each lane. To keep a sum from overflowing, p is now
//! and then taken off its upper half. Montgomery's reduction ends it, which divides it by the
//! *radix* 2^32; so one factor of each product is multiplied by the radix beforehand.
//!
//! Sources: Mon85.

use std::borrow::Borrow;

use super::modulus::inverse_modulo_radix;
use super::{LANES, Lanes, Simd};

/// The constants that reduce modulo one prime.
#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    modulus: u32,
    /// `-1/p` modulo the radix. Modulo 2 it is 2^31, which moves a sum's last bit to its upper half.
    minus_inverse: u32,
    /// The residue of the radix squared. Modulo 2, where 2^32 is no unit, the radix is 1.
    radix_squared: u32,
    /// How many products add no more than p to an upper half.
    products_between_trims: u64,
}

impl Reduction {
    pub fn new(modulus: u32) -> Self {
        let p = u64::from(modulus);
        Self {
            modulus,
            minus_inverse: match modulus {
                2 => 1 << 31,
                odd => inverse_modulo_radix(odd).wrapping_neg(),
            },
            radix_squared: if modulus == 2 { 1 } else { (((1 << 32) % p).pow(2) % p) as u32 },
            products_between_trims: (p << 32) / (p - 1).pow(2),
        }
    }

    pub fn minus_radix_squared(self) -> u32 {
        self.modulus - self.radix_squared
    }
}

/// `start + Σ vector * factor`, all of them residues.
#[inline(always)]
pub fn sum<'a, S: Simd, const N: usize>(
    simd: S,
    reduction: Reduction,
    start: &[u32; LANES],
    terms: impl Iterator<Item = (&'a [u32; LANES], u32)>,
) -> Lanes {
    let divided = sum_over_radix::<S, N>(simd, reduction, &[0; LANES], terms);
    let restored = std::iter::once((&divided.0, reduction.radix_squared));
    sum_over_radix::<S, N>(simd, reduction, start, restored)
}

/// `start + Σ vector * factor / radix`, all of them residues.
#[inline(always)]
pub fn sum_over_radix<'a, S: Simd, const N: usize>(
    simd: S,
    reduction: Reduction,
    start: &[u32; LANES],
    terms: impl Iterator<Item = (&'a [u32; LANES], u32)>,
) -> Lanes {
    const { assert!(N * S::WIDTH == LANES) };
    let terms = terms.map(|(vector, factor)| (&vector[..], [factor]));
    let [total] = sums_over_radix::<S, N, 1>(simd, reduction, terms);
    let mut result = Lanes(*start);
    add_to(simd, reduction, &mut result.0, total);
    result
}

/// `Σ vector * factors[c] / radix` for each `c`, in the first `N` registers of the vectors.
/// Several sums share the loading of each vector.
#[inline(always)]
pub fn sums_over_radix<'a, S: Simd, const N: usize, const C: usize>(
    simd: S,
    reduction: Reduction,
    terms: impl Iterator<Item = (&'a [u32], [impl Borrow<u32>; C])>,
) -> [[S::Register; N]; C] {
    let zero = simd.splat(0);
    let upper_modulus = simd.blend(zero, simd.splat(reduction.modulus));
    let (mut first, mut second) = ([[zero; N]; C], [[zero; N]; C]);

    // The products that can still be added before an upper half might reach 2p.
    let mut room = 2 * reduction.products_between_trims;
    for (vector, factors) in terms {
        if room == 0 {
            room = reduction.products_between_trims;
            trim_all(simd, &mut first, upper_modulus);
            trim_all(simd, &mut second, upper_modulus);
        }
        room -= 1;
        for i in 0..N {
            let lanes = simd.load(&vector[i * S::WIDTH..]);
            for c in 0..C {
                let products = simd.mul_all(lanes, simd.splat(*factors[c].borrow()));
                first[c][i] = simd.add_wide(first[c][i], products[0]);
                second[c][i] = simd.add_wide(second[c][i], products[1]);
            }
        }
    }
    if room < reduction.products_between_trims {
        trim_all(simd, &mut first, upper_modulus);
        trim_all(simd, &mut second, upper_modulus);
    }
    for c in 0..C {
        for i in 0..N {
            first[c][i] = over_radix(simd, reduction, first[c][i], second[c][i]);
        }
    }
    first
}

/// Adds residues to the first of those in `target`.
#[inline(always)]
pub fn add_to<S: Simd, const N: usize>(
    simd: S,
    reduction: Reduction,
    target: &mut [u32],
    addend: [S::Register; N],
) {
    for (i, addend) in addend.into_iter().enumerate() {
        let place = &mut target[i * S::WIDTH..];
        let total = simd.add(addend, simd.load(place));
        simd.store(trim(simd, total, simd.splat(reduction.modulus)), place);
    }
}

/// `lanes * factor / radix`, for residues.
#[inline(always)]
pub fn product_over_radix<S: Simd>(
    simd: S,
    reduction: Reduction,
    lanes: S::Register,
    factor: u32,
) -> S::Register {
    let [first, second] = simd.mul_all(lanes, simd.splat(factor));
    over_radix(simd, reduction, first, second)
}

/// The residues of sums whose upper halves are below p, divided by the radix.
#[inline(always)]
fn over_radix<S: Simd>(
    simd: S,
    reduction: Reduction,
    first: S::Register,
    second: S::Register,
) -> S::Register {
    let (modulus, scale) = (simd.splat(reduction.modulus), simd.splat(reduction.minus_inverse));
    let multiples = simd.montgomery_multiples(first, second, scale, modulus);
    let (first, second) = (simd.add_wide(first, multiples[0]), simd.add_wide(second, multiples[1]));
    trim(simd, simd.upper_halves(first, second), modulus)
}

/// Subtracts `bound` in the lanes that reach it.
#[inline(always)]
fn trim<S: Simd>(simd: S, a: S::Register, bound: S::Register) -> S::Register {
    simd.non_negative(simd.sub(a, bound), bound)
}

#[inline(always)]
fn trim_all<S: Simd, const N: usize, const C: usize>(
    simd: S,
    sums: &mut [[S::Register; N]; C],
    bound: S::Register,
) {
    for sum in sums.as_flattened_mut() {
        *sum = trim(simd, *sum, bound);
    }
}
