//! Packed monomials interned as 32-bit ids, which count up from zero.
//!
//! F4 spends much of its time looking up products here. So the table is open addressing on bare
//! ids, and the loop over a row is compiled for each small number of words.

use super::packing::Packing;
use crate::algebra::{Error, Result};

const EMPTY: u32 = u32::MAX;

/// Slots for each monomial, at least. Collisions cost more than the empty slots do.
const SPARSITY: usize = 4;

pub struct MonomialTable {
    packing: Packing,
    stride: usize,
    /// Monomial `id` is `words[id * stride..][..stride]`.
    words: Vec<u64>,
    len: usize,
    slots: Vec<u32>,
}

impl MonomialTable {
    pub fn new(packing: Packing) -> Self {
        Self { packing, stride: packing.words(), words: Vec::new(), len: 0, slots: vec![EMPTY; 64] }
    }

    pub fn packing(&self) -> Packing {
        self.packing
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, id: u32) -> &[u64] {
        &self.words[id as usize * self.stride..][..self.stride]
    }

    pub fn intern(&mut self, packed: &[u64]) -> Result<u32> {
        self.reserve(1)?;
        Ok(self.find_or_insert(self.stride, |word| packed[word]))
    }

    /// Appends to `products` the ids here of `shift` times each of `factors`, ids in `source`.
    pub fn intern_products(
        &mut self,
        shift: &[u64],
        source: &Self,
        factors: &[u32],
        products: &mut Vec<u32>,
    ) -> Result<()> {
        self.reserve(factors.len())?;
        let known = self.words.len();
        match self.stride {
            1 => self.multiply(1, shift, source, factors, products),
            2 => self.multiply(2, shift, source, factors, products),
            3 => self.multiply(3, shift, source, factors, products),
            4 => self.multiply(4, shift, source, factors, products),
            stride => self.multiply(stride, shift, source, factors, products),
        }
        let all_bits = self.words[known..].iter().fold(0, |bits, word| bits | word);
        if all_bits & self.packing.guards() != 0 { Err(Error::ExponentOverflow) } else { Ok(()) }
    }

    #[inline(always)]
    fn multiply(
        &mut self,
        stride: usize,
        shift: &[u64],
        source: &Self,
        factors: &[u32],
        products: &mut Vec<u32>,
    ) {
        let (shift, source) = (&shift[..stride], &source.words[..]);
        let factor = |id: u32| &source[id as usize * stride..][..stride];
        // A first pass without branches lets the cache misses of a whole row overlap.
        let (start, mask) = (products.len(), self.slots.len() - 1);
        products.extend(factors.iter().map(|&id| {
            let factor = factor(id);
            self.slots[hash((0..stride).map(|word| shift[word] + factor[word])) & mask]
        }));
        for (product, &id) in products[start..].iter_mut().zip(factors) {
            let factor = factor(id);
            let word = |word: usize| shift[word] + factor[word];
            if *product == EMPTY || !self.is(*product, stride, word) {
                *product = self.find_or_insert(stride, word);
            }
        }
    }

    #[inline(always)]
    fn is(&self, id: u32, stride: usize, word: impl Fn(usize) -> u64) -> bool {
        let stored = &self.words[id as usize * stride..][..stride];
        (0..stride).fold(0, |difference, index| difference | stored[index] ^ word(index)) == 0
    }

    /// Requires a free slot.
    #[inline(always)]
    fn find_or_insert(&mut self, stride: usize, word: impl Fn(usize) -> u64) -> u32 {
        let mask = self.slots.len() - 1;
        let mut slot = hash((0..stride).map(&word));
        loop {
            slot &= mask;
            let id = self.slots[slot];
            if id == EMPTY {
                self.slots[slot] = self.len as u32;
                self.len += 1;
                self.words.extend((0..stride).map(&word));
                return self.slots[slot];
            }
            if self.is(id, stride, &word) {
                return id;
            }
            slot += 1;
        }
    }

    fn reserve(&mut self, additional: usize) -> Result<()> {
        let wanted = self.len + additional;
        if wanted * SPARSITY <= self.slots.len() {
            return Ok(());
        }
        if wanted > 1 << 30 {
            return Err(Error::TooLarge("a matrix of this computation"));
        }
        self.slots = vec![EMPTY; (wanted * SPARSITY).next_power_of_two()];
        let mask = self.slots.len() - 1;
        for (id, packed) in (0..).zip(self.words.chunks_exact(self.stride)) {
            let mut slot = hash(packed.iter().copied()) & mask;
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = id;
        }
        Ok(())
    }
}

/// Folds a full product into 64 bits for each word, so that every exponent reaches the low bits.
#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> usize {
    words.fold(0, |hash, word| {
        let product = u128::from(hash ^ word) * 0x9E37_79B9_7F4A_7C15;
        (product >> 64) as u64 ^ product as u64
    }) as usize
}
