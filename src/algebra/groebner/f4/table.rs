//! Packed monomials interned as 32-bit ids, which count up from zero.
//!
//! F4 spends much of its time looking up products here. So the table is open addressing on bare
//! ids, and the loop over a row is compiled for each small number of words.

use rayon::prelude::*;

use super::packing::{Packed, Packing};
use crate::algebra::poly::{Exponent, Monomial, Order};
use crate::algebra::{Error, Result};

const ABSENT: u32 = u32::MAX;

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
        Self {
            packing,
            stride: packing.words(),
            words: Vec::new(),
            len: 0,
            slots: vec![ABSENT; 64],
        }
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
        let slot = self.slot_of(self.stride, |word| packed[word]);
        if self.slots[slot] != ABSENT {
            return Ok(self.slots[slot]);
        }
        if packed.iter().any(|word| word & self.packing.guards() != 0) {
            return Err(Error::ExponentOverflow);
        }
        let id = self.len as u32;
        self.slots[slot] = id;
        self.len += 1;
        self.words.extend_from_slice(packed);
        if self.len * SPARSITY > self.slots.len() {
            self.grow()?;
        }
        Ok(id)
    }

    /// Sets `products` to the ids here of `shift` times each of `factors`, ids in `source`. Those
    /// that have none yet are left to [`MonomialTable::insert_products`].
    pub fn find_products(
        &self,
        shift: &[u64],
        source: &Self,
        factors: &[u32],
        products: &mut [u32],
    ) {
        match self.stride {
            1 => self.find_with_stride(1, shift, source, factors, products),
            2 => self.find_with_stride(2, shift, source, factors, products),
            3 => self.find_with_stride(3, shift, source, factors, products),
            4 => self.find_with_stride(4, shift, source, factors, products),
            stride => self.find_with_stride(stride, shift, source, factors, products),
        }
    }

    pub fn insert_products(
        &mut self,
        shift: &[u64],
        source: &Self,
        factors: &[u32],
        products: &mut [u32],
    ) -> Result<()> {
        if !products.contains(&ABSENT) {
            return Ok(());
        }
        let mut packed = Packed::from_slice(shift);
        let packed = &mut packed[..];
        for (product, &id) in products.iter_mut().zip(factors).filter(|(id, _)| **id == ABSENT) {
            itertools::izip!(&mut *packed, shift, source.get(id))
                .for_each(|(sum, a, b)| *sum = a + b);
            *product = self.intern(packed)?;
        }
        Ok(())
    }

    /// The exponents of the monomials with these ids, end to end.
    pub fn exponents(&self, ids: impl IndexedParallelIterator<Item = u32>) -> Vec<Exponent> {
        let variables = self.packing.variables();
        let mut exponents = vec![0; ids.len() * variables];
        let places = exponents.par_chunks_mut(variables.max(1)).zip(ids).with_min_len(1024);
        places.for_each(|(place, id)| self.packing.unpack_into(self.get(id), place));
        exponents
    }

    /// All ids, from the largest monomial to the smallest.
    pub fn descending(&self, order: &Order) -> Vec<usize> {
        let exponents = self.exponents((0..self.len as u32).into_par_iter());
        let variables = self.packing.variables();
        order.descending(self.len, |id| Monomial::new(&exponents[id * variables..][..variables]))
    }

    #[inline(always)]
    fn find_with_stride(
        &self,
        stride: usize,
        shift: &[u64],
        source: &Self,
        factors: &[u32],
        products: &mut [u32],
    ) {
        let (shift, source) = (&shift[..stride], &source.words[..]);
        let factor = |id: u32| &source[id as usize * stride..][..stride];
        // A first pass without branches lets the cache misses of a whole row overlap.
        let mask = self.slots.len() - 1;
        for (product, &id) in products.iter_mut().zip(factors) {
            let factor = factor(id);
            *product = self.slots[hash((0..stride).map(|word| shift[word] + factor[word])) & mask];
        }
        for (product, &id) in products.iter_mut().zip(factors) {
            let factor = factor(id);
            let word = |word: usize| shift[word] + factor[word];
            if *product != ABSENT && !self.is(*product, stride, word) {
                *product = self.slots[self.slot_of(stride, word)];
            }
        }
    }

    #[inline(always)]
    fn is(&self, id: u32, stride: usize, word: impl Fn(usize) -> u64) -> bool {
        let stored = &self.words[id as usize * stride..][..stride];
        (0..stride).fold(0, |difference, index| difference | stored[index] ^ word(index)) == 0
    }

    /// The slot that holds a monomial, or would.
    #[inline(always)]
    fn slot_of(&self, stride: usize, word: impl Fn(usize) -> u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash((0..stride).map(&word)) & mask;
        while self.slots[slot] != ABSENT && !self.is(self.slots[slot], stride, &word) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn grow(&mut self) -> Result<()> {
        if self.len > 1 << 29 {
            return Err(Error::TooLarge("a matrix of this computation"));
        }
        self.slots = vec![ABSENT; 2 * self.slots.len()];
        let mask = self.slots.len() - 1;
        for (id, packed) in (0..).zip(self.words.chunks_exact(self.stride)) {
            let mut slot = hash(packed.iter().copied()) & mask;
            while self.slots[slot] != ABSENT {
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
