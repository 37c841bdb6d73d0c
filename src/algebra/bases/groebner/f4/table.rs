//! Packed monomials interned as 32-bit ids, which count up from zero.
//!
//! F4 spends much of its time looking up products here. So the table is open addressing on bare
//! ids, and the loop over a row is compiled for each small number of words.

use std::ops::Range;

use super::packing::Packing;
use crate::algebra::polynomials::poly::{Exponent, Monomial, MonomialBuf, Order, SortKeys};
use crate::algebra::{Error, IntoVec, Result, parallel};

const ABSENT: u32 = u32::MAX;

/// Slots for each monomial, at least. Collisions cost more than the empty slots do.
const SPARSITY: usize = 4;

/// The least number of monomials that another thread is given to unpack.
const GRAIN: usize = 512;

/// Calls a method with the number of words as its first argument, and as a constant if it is small.
macro_rules! with_stride {
    ($table:ident.$method:ident($($argument:expr),*)) => {
        match $table.stride {
            1 => $table.$method(1, $($argument),*),
            2 => $table.$method(2, $($argument),*),
            3 => $table.$method(3, $($argument),*),
            4 => $table.$method(4, $($argument),*),
            stride => $table.$method(stride, $($argument),*),
        }
    };
}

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
        self.intern_with_stride(self.stride, |word| packed[word])
    }

    /// Sets `products` to the ids here of `shift` times each of `factors`, ids in `source`. The places of
    /// those that have none yet are added to `missing`.
    pub fn find_products(
        &self,
        shift: &[u64],
        (source, factors): (&Self, &[u32]),
        products: &mut [u32],
        missing: &mut Vec<u32>,
    ) {
        with_stride!(self.find_with_stride(shift, source, factors, products));
        if products.contains(&ABSENT) {
            missing.extend((0..).zip(&*products).filter(|own| *own.1 == ABSENT).map(|own| own.0));
        }
    }

    /// Gives ids to the products that [`MonomialTable::find_products`] found `missing`.
    pub fn insert_products(
        &mut self,
        shift: &[u64],
        factors: (&Self, &[u32]),
        products: &mut [u32],
        missing: &[u32],
    ) -> Result<()> {
        with_stride!(self.insert_with_stride(shift, factors, products, missing))
    }

    /// The exponents of the monomials with these ids, end to end.
    pub fn exponents(&self, ids: &[u32]) -> Vec<Exponent> {
        let variables = self.packing.variables();
        let mut exponents = vec![0; ids.len() * variables];
        let width = variables.max(1);
        parallel::map(
            exponents.chunks_mut(width * GRAIN).zip(ids.chunks(GRAIN)),
            |(places, ids)| {
                for (place, &id) in places.chunks_mut(width).zip(ids) {
                    self.packing.unpack_into(self.get(id), place);
                }
            },
        );
        exponents
    }

    /// What `image` makes of each monomial with one of these ids.
    pub fn map<T: Send>(
        &self,
        ids: Range<usize>,
        image: impl Fn(usize, &Monomial) -> T + Sync,
    ) -> Vec<T> {
        parallel::joined(parallel::map(parallel::pieces(ids, GRAIN), |ids| {
            let monomial = &mut MonomialBuf::one(self.packing.variables());
            ids.map(|id| {
                self.packing.unpack_into(self.get(id as u32), monomial.exponents_mut());
                image(id, monomial)
            })
            .into_vec()
        }))
    }

    /// All ids, from the largest monomial to the smallest.
    pub fn descending(&self, order: &Order) -> Vec<usize> {
        let column = |word| self.words.iter().skip(word).step_by(self.stride);
        let bounds =
            (0..self.stride).map(|word| column(word).fold(0, |bits, own| bits | own)).into_vec();
        let form = SortKeys::new(order, &self.packing.unpack(&bounds));
        let keys = self.map(0..self.len, |id, monomial| form.key(monomial, id));
        form.descending(keys, &|id| self.packing.unpack(self.get(id as u32)))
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
        const RUN: usize = 256;
        let (shift, source) = (&shift[..stride], &source.words[..]);
        let product = |id: u32| {
            let factor = &source[id as usize * stride..][..stride];
            move |word: usize| shift[word] + factor[word]
        };
        let (mask, mut displaced) = (self.slots.len() - 1, [0u8; RUN]);
        // Passes without branches let the cache misses of a whole run overlap.
        for (products, factors) in products.chunks_mut(RUN).zip(factors.chunks(RUN)) {
            for (found, &id) in products.iter_mut().zip(factors) {
                *found = self.slots[hash((0..stride).map(product(id))) & mask];
            }
            let mut count = 0;
            for (index, (&found, &id)) in products.iter().zip(factors).enumerate() {
                displaced[count % RUN] = index as u8;
                count += usize::from(found != ABSENT && !self.is(found, stride, product(id)));
            }
            for index in displaced[..count].iter().map(|&index| usize::from(index)) {
                products[index] = self.slots[self.slot_of(stride, product(factors[index]))];
            }
        }
    }

    #[inline(always)]
    fn insert_with_stride(
        &mut self,
        stride: usize,
        shift: &[u64],
        (source, factors): (&Self, &[u32]),
        products: &mut [u32],
        missing: &[u32],
    ) -> Result<()> {
        for place in missing.iter().map(|&place| place as usize) {
            let factor = &source.words[factors[place] as usize * stride..][..stride];
            products[place] = self.intern_with_stride(stride, |word| shift[word] + factor[word])?;
        }
        Ok(())
    }

    #[inline(always)]
    fn intern_with_stride(&mut self, stride: usize, word: impl Fn(usize) -> u64) -> Result<u32> {
        let slot = self.slot_of(stride, &word);
        if self.slots[slot] != ABSENT {
            return Ok(self.slots[slot]);
        }
        if (0..stride).any(|index| word(index) & self.packing.guards() != 0) {
            return Err(Error::ExponentOverflow);
        }
        let id = self.len as u32;
        self.slots[slot] = id;
        self.len += 1;
        self.words.extend((0..stride).map(word));
        if self.len * SPARSITY > self.slots.len() {
            self.grow()?;
        }
        Ok(id)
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
