//! Residues modulo a prime below 2^31, a register at a time.
//!
//! Sources: Mon85.

use super::Simd;

#[derive(Clone, Copy)]
pub struct Modulus<S: Simd> {
    simd: S,
    prime: S::Register,
    /// `1/p` modulo the radix 2^32.
    inverse: S::Register,
}

/// A residue with its quotient by the prime as a binary fraction, for Shoup's multiplication.
#[derive(Clone, Copy)]
pub struct Multiplier<S: Simd> {
    value: S::Register,
    ratio: S::Register,
}

impl<S: Simd> Modulus<S> {
    #[inline(always)]
    pub fn new(simd: S, prime: u32) -> Self {
        Self { simd, prime: simd.splat(prime), inverse: simd.splat(inverse_modulo_radix(prime)) }
    }

    /// The residue of a number below twice the prime.
    #[inline(always)]
    pub fn trim(self, a: S::Register) -> S::Register {
        self.sub(a, self.prime)
    }

    #[inline(always)]
    pub fn add(self, a: S::Register, b: S::Register) -> S::Register {
        self.trim(self.simd.add(a, b))
    }

    #[inline(always)]
    pub fn sub(self, a: S::Register, b: S::Register) -> S::Register {
        self.simd.non_negative(self.simd.sub(a, b), self.prime)
    }

    /// `a * b / 2^32` (Montgomery), for an odd prime. Only `b` need be a residue.
    #[inline(always)]
    pub fn mul_over_radix(self, a: S::Register, b: S::Register) -> S::Register {
        let simd = self.simd;
        let even = simd.mul_wide(a, b);
        let odd = simd.mul_wide(simd.shift_down(a), simd.shift_down(b));
        let even_multiple = simd.mul_wide(simd.mul_wide(even, self.inverse), self.prime);
        let odd_multiple = simd.mul_wide(simd.mul_wide(odd, self.inverse), self.prime);
        let difference =
            simd.blend(simd.shift_down(simd.sub(even, even_multiple)), simd.sub(odd, odd_multiple));
        simd.non_negative(difference, self.prime)
    }

    /// `a` need not be a residue.
    #[inline(always)]
    pub fn mul(self, a: S::Register, by: Multiplier<S>) -> S::Register {
        let simd = self.simd;
        let [first, second] = simd.mul_all(a, by.ratio);
        let quotient = simd.upper_halves(first, second);
        self.trim(simd.sub(simd.mul_low(a, by.value), simd.mul_low(quotient, self.prime)))
    }
}

impl<S: Simd> Multiplier<S> {
    #[inline(always)]
    pub fn new(simd: S, value: u32, prime: u32) -> Self {
        let ratio = (u64::from(value) << 32) / u64::from(prime);
        Self::with_ratio(simd, value, ratio as u32)
    }

    /// `ratio` is `2^32 * value / prime`.
    #[inline(always)]
    pub fn with_ratio(simd: S, value: u32, ratio: u32) -> Self {
        Self { value: simd.splat(value), ratio: simd.splat(ratio) }
    }
}

/// Of an odd number, modulo 2^32. Each of Newton's steps doubles the bits that are right.
#[inline(always)]
pub(super) fn inverse_modulo_radix(odd: u32) -> u32 {
    (0..4).fold(odd, |x, _| x.wrapping_mul(2u32.wrapping_sub(x.wrapping_mul(odd))))
}
