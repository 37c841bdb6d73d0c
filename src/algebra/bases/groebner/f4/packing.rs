//! Exponent vectors packed into 64-bit words, so that multiplying monomials is adding words.
//!
//! A field has 8, 16 or 32 bits. Its top bit is a guard: clear in every valid exponent, so a sum
//! cannot carry into the next field, and set exactly when the sum does not fit.

use smallvec::SmallVec;

use crate::algebra::polynomials::poly::{Exponent, Monomial, MonomialBuf};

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
        match self.bits {
            8 => 0x8080_8080_8080_8080,
            16 => 0x8000_8000_8000_8000,
            _ => 0x8000_0000_8000_0000,
        }
    }

    pub fn pack(self, monomial: &Monomial) -> Packed {
        let mut packed = Packed::from_elem(0, self.words());
        for (variable, &exponent) in monomial.exponents().iter().enumerate() {
            packed[variable * self.bits / 64] |= u64::from(exponent) << (variable * self.bits % 64);
        }
        packed
    }

    #[inline]
    pub fn unpack_into(self, packed: &[u64], exponents: &mut [Exponent]) {
        match self.bits {
            8 => split::<8>(packed, exponents),
            16 => split::<4>(packed, exponents),
            _ => split::<2>(packed, exponents),
        }
    }

    pub fn unpack(self, packed: &[u64]) -> MonomialBuf {
        let mut monomial = MonomialBuf::one(self.variables);
        self.unpack_into(packed, monomial.exponents_mut());
        monomial
    }
}

#[inline]
fn split<const FIELDS: usize>(packed: &[u64], exponents: &mut [Exponent]) {
    let bits = 64 / FIELDS;
    let field = |word: u64, index: usize| (word >> (index * bits) & ((1 << bits) - 1)) as Exponent;
    let (whole, rest) = exponents.as_chunks_mut::<FIELDS>();
    for (exponents, &word) in whole.iter_mut().zip(packed) {
        *exponents = std::array::from_fn(|index| field(word, index));
    }
    for (index, exponent) in rest.iter_mut().enumerate() {
        *exponent = field(packed[whole.len()], index);
    }
}
