//! Exponent vectors packed into 64-bit words, so that multiplying monomials is adding words.
//!
//! A field has 8, 16 or 32 bits. Its top bit is a guard: clear in every valid exponent, so a sum
//! cannot carry into the next field, and set exactly when the sum does not fit.

use smallvec::SmallVec;

use crate::algebra::poly::{Exponent, Monomial, MonomialBuf};

pub type Packed = SmallVec<[u64; 4]>;

#[derive(Clone, Copy, Debug)]
pub struct Packing {
    variables: usize,
    bits: usize,
}

impl Packing {
    /// The packings that can hold `largest`, narrowest first.
    pub fn holding(variables: usize, largest: Exponent) -> impl Iterator<Item = Self> {
        [8, 16, 32]
            .into_iter()
            .filter(move |bits| largest >> (bits - 1) == 0)
            .map(move |bits| Self { variables, bits })
    }

    pub fn variables(self) -> usize {
        self.variables
    }

    pub fn words(self) -> usize {
        (self.variables * self.bits).div_ceil(64).max(1)
    }

    /// The guard bits of one word.
    pub fn guards(self) -> u64 {
        (u64::MAX / self.field_mask()) << (self.bits - 1)
    }

    pub fn pack(self, monomial: &Monomial) -> Packed {
        let mut packed = Packed::from_elem(0, self.words());
        for (variable, &exponent) in monomial.exponents().iter().enumerate() {
            packed[variable * self.bits / 64] |= u64::from(exponent) << (variable * self.bits % 64);
        }
        packed
    }

    pub fn exponents(self, packed: &[u64]) -> impl Iterator<Item = Exponent> {
        let offsets = (0..self.variables).map(move |variable| variable * self.bits);
        offsets.map(move |offset| {
            (packed[offset / 64] >> (offset % 64) & self.field_mask()) as Exponent
        })
    }

    pub fn unpack(self, packed: &[u64]) -> MonomialBuf {
        self.exponents(packed).collect()
    }

    fn field_mask(self) -> u64 {
        (1 << self.bits) - 1
    }
}

/// `multiple / divisor`, where that is a monomial.
pub fn quotient(multiple: &[u64], divisor: &[u64]) -> Packed {
    multiple.iter().zip(divisor).map(|(a, b)| a - b).collect()
}
