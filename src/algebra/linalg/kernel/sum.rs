//! A sum of products modulo p with delayed reduction.
//!
//! Even and odd lanes are summed apart, in 64 bits each. To keep a sum from overflowing, a
//! multiple of p is now and then taken off its upper half, at the cost of two instructions.
//!
//! No closure here calls a vector operation: it would not inherit the instruction set.

use super::simd::Simd;
use super::{LANES, Lanes};

/// The constants that reduce modulo one prime.
#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    modulus: u32,
    /// The largest multiple of p up to 2^31. After a trim, each upper half is below it.
    ceiling: u32,
    /// How many products can be added before an upper half might reach twice the ceiling.
    products_between_trims: u64,
    /// What a unit in the lower and in the upper half is worth.
    halves: [Multiplier; 2],
}

/// A residue with `floor(residue * 2^32 / p)`, for Shoup's multiplication without division.
#[derive(Clone, Copy, Debug)]
struct Multiplier {
    residue: u32,
    quotient: u32,
}

impl Reduction {
    pub fn new(modulus: u32) -> Self {
        let p = u64::from(modulus);
        let ceiling = (1 << 31) / p * p;
        let multiplier = |residue: u64| Multiplier {
            residue: residue as u32,
            quotient: ((residue << 32) / p) as u32,
        };
        Self {
            modulus,
            ceiling: ceiling as u32,
            products_between_trims: (ceiling << 32) / (p - 1).pow(2),
            halves: [multiplier(1), multiplier((1 << 32) % p)],
        }
    }
}

/// `start + Σ vector * factor`, all of them residues.
#[inline(always)]
pub fn sum<'a, S: Simd, const N: usize>(
    simd: S,
    reduction: Reduction,
    start: &Lanes,
    terms: impl Iterator<Item = (&'a Lanes, u32)>,
) -> Lanes {
    const { assert!(N * S::WIDTH == LANES) };
    let zero = simd.splat(0);
    let ceiling = simd.blend(zero, simd.splat(reduction.ceiling));
    let (mut even, mut odd) = ([zero; N], [zero; N]);
    for i in 0..N {
        let lanes = simd.load(&start.0[i * S::WIDTH..]);
        (even[i], odd[i]) = (simd.blend(lanes, zero), simd.shift_down(lanes));
    }

    let mut room = reduction.products_between_trims;
    for (vector, factor) in terms {
        let factor = simd.splat(factor);
        for i in 0..N {
            let lanes = simd.load(&vector.0[i * S::WIDTH..]);
            even[i] = simd.add_wide(even[i], simd.mul_wide(lanes, factor));
            odd[i] = simd.add_wide(odd[i], simd.mul_wide(simd.shift_down(lanes), factor));
        }
        room -= 1;
        if room == 0 {
            room = reduction.products_between_trims;
            for i in 0..N {
                (even[i], odd[i]) = (trim(simd, even[i], ceiling), trim(simd, odd[i], ceiling));
            }
        }
    }

    let modulus = simd.splat(reduction.modulus);
    let mut result = Lanes::ZERO;
    for i in 0..N {
        let lower = simd.blend(even[i], simd.shift_up(odd[i]));
        let upper = simd.blend(simd.shift_down(even[i]), odd[i]);
        let lower = multiply(simd, lower, reduction.halves[0], modulus);
        let upper = multiply(simd, upper, reduction.halves[1], modulus);
        simd.store(trim(simd, simd.add(lower, upper), modulus), &mut result.0[i * S::WIDTH..]);
    }
    result
}

/// Subtracts `bound` in the lanes that reach it; in the others the difference wraps and loses.
#[inline(always)]
fn trim<S: Simd>(simd: S, a: S::Register, bound: S::Register) -> S::Register {
    simd.min(a, simd.sub(a, bound))
}

/// The residues of `a * by`, for any 32-bit lanes `a`.
#[inline(always)]
fn multiply<S: Simd>(simd: S, a: S::Register, by: Multiplier, modulus: S::Register) -> S::Register {
    let scale = simd.splat(by.quotient);
    let even = simd.shift_down(simd.mul_wide(a, scale));
    let quotient = simd.blend(even, simd.mul_wide(simd.shift_down(a), scale));
    let remainder = simd.sub(simd.mul(a, simd.splat(by.residue)), simd.mul(quotient, modulus));
    trim(simd, remainder, modulus)
}
