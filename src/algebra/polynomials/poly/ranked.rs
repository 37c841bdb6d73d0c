//! Monomials interned as ids, in words that add as the monomials multiply and compare as they rank.
//!
//! The words hold what the order looks at, in its sequence: degrees and exponents in fields whose top
//! bit shows an overflow, and other weighted degrees in two words each (Bachmann and Schönemann).
//!
//! Sources: BS98.

use std::cmp::Ordering;
use std::ops::Range;

use rand::RngExt;

use super::monomial::{Exponent, MAX_EXPONENT, Monomial};
use super::order::{NamedOrder, Order};
use crate::algebra::IntoVec;
use crate::algebra::runtime::chance::fixed_rng;

const ABSENT: u64 = u64::MAX;
/// The bits of a weighted degree that its second word holds.
const LOW_BITS: u32 = 62;

/// A word, and the lowest bit in it.
type Place = (usize, u32);

#[derive(Debug, Default)]
struct Layout {
    bits: u32,
    /// The bits of the last word that no field has yet.
    free: u32,
    /// By variable.
    exponents: Vec<Place>,
    /// Each with the variables that it counts.
    degrees: Vec<(Place, Vec<usize>)>,
    /// The first of two words, the first variable, and the weights.
    weighted: Vec<(usize, usize, Vec<i64>)>,
    /// By word: the bits that are set in no monomial, and those to flip before comparing.
    guards: Vec<u64>,
    flips: Vec<u64>,
}

#[derive(Debug)]
pub struct RankedMonomials {
    layout: Layout,
    stride: usize,
    /// One more monomial than there are ids, as the last is under construction.
    words: Vec<u64>,
    /// A random linear form in the exponents, so that hashes add too.
    form: Vec<u64>,
    hashes: Vec<u64>,
    /// The low half of a hash, above an id.
    slots: Vec<u64>,
}

impl Layout {
    fn field(&mut self, guard: u64, is_reversed: bool) -> Place {
        if self.free < self.bits {
            self.push_word(0);
            self.free = u64::BITS;
        }
        self.free -= self.bits;
        let (word, ones) = (self.guards.len() - 1, u64::MAX >> (u64::BITS - self.bits));
        self.guards[word] |= (guard & ones) << self.free;
        self.flips[word] |= if is_reversed { ones << self.free } else { 0 };
        (word, self.free)
    }

    fn push_word(&mut self, flip: u64) {
        self.guards.push(0);
        self.flips.push(flip);
        self.free = 0;
    }

    fn push_row(&mut self, weights: &[i64], start: usize) {
        if weights.iter().all(|weight| matches!(weight, 0 | 1)) {
            let counted = (start..).zip(weights).filter(|(_, weight)| **weight == 1);
            let place = self.field(1 << (self.bits - 1), false);
            self.degrees.push((place, counted.map(|(variable, _)| variable).into_vec()));
        } else {
            self.weighted.push((self.guards.len(), start, weights.to_vec()));
            [1 << 63, 0].into_iter().for_each(|flip| self.push_word(flip));
        }
    }

    fn push_order(&mut self, order: &Order, variables: Range<usize>) {
        match order {
            _ if order.is_local() => {
                self.push_order(&Order::Matrix(order.rows(variables.len())), variables)
            }
            Order::Named(named) => {
                if !matches!(named, NamedOrder::Lex | NamedOrder::InvLex) {
                    self.push_row(&vec![1; variables.len()], variables.start);
                }
                let mut sequence = variables.into_vec();
                if matches!(named, NamedOrder::GrevLex | NamedOrder::InvLex) {
                    sequence.reverse();
                }
                let is_reversed = matches!(named, NamedOrder::GrevLex | NamedOrder::B1970);
                let guard = u64::MAX << (self.bits - 1).min(MAX_EXPONENT.ilog2() + 1);
                for variable in sequence {
                    self.exponents[variable] = self.field(guard, is_reversed);
                }
            }
            Order::Weighted(weights, ties) => {
                self.push_row(weights, variables.start);
                self.push_order(ties, variables);
            }
            Order::Matrix(rows) => {
                rows.iter().for_each(|row| self.push_row(row, variables.start));
                self.push_order(&Order::LEX, variables);
            }
            Order::Blocks(blocks) => {
                let mut start = variables.start;
                for block in blocks {
                    self.push_order(&block.order, start..start + block.variables);
                    start += block.variables;
                }
            }
        }
    }
}

impl RankedMonomials {
    /// A field has 8, 16, 32 or 64 `bits`.
    pub fn new(order: &Order, variables: usize, bits: u32) -> Self {
        let mut layout = Layout { bits, exponents: vec![(0, 0); variables], ..Layout::default() };
        layout.push_order(order, 0..variables);
        while layout.guards.len() < 2 {
            layout.push_word(0);
        }
        let (stride, mut rng) = (layout.guards.len(), fixed_rng());
        let form = (0..variables).map(|_| rng.random()).into_vec();
        Self {
            layout,
            stride,
            words: vec![0; stride],
            form,
            hashes: Vec::new(),
            slots: vec![ABSENT; 64],
        }
    }

    pub fn bits(&self) -> u32 {
        self.layout.bits
    }

    pub fn stride(&self) -> usize {
        self.stride
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    /// `None` if the fields are too narrow.
    pub fn intern(&mut self, monomial: &Monomial) -> Option<u32> {
        let (layout, exponents) = (&self.layout, monomial.exponents());
        let words = &mut self.words[self.hashes.len() * self.stride..];
        words.fill(0);
        let (mut hash, mut all_bits) = (0u64, 0);
        for ((&exponent, &(word, shift)), weight) in
            exponents.iter().zip(&layout.exponents).zip(&self.form)
        {
            words[word] |= u64::from(exponent) << shift;
            hash = hash.wrapping_add(weight.wrapping_mul(exponent.into()));
            all_bits |= u64::from(exponent);
        }
        for ((word, shift), counted) in &layout.degrees {
            let degree: u64 = counted.iter().map(|&own| u64::from(exponents[own])).sum();
            words[*word] |= degree << shift;
            all_bits |= degree;
        }
        for (word, start, weights) in &layout.weighted {
            let degree = super::weigh(weights, Monomial::new(&exponents[*start..]));
            words[*word] = (degree >> LOW_BITS) as u64;
            words[word + 1] = degree as u64 & ((1 << LOW_BITS) - 1);
        }
        (all_bits >> (layout.bits - 1) == 0).then(|| self.intern_last(hash))?
    }

    /// Appends the ids of `multiple / divisor` times each of the `factors`. `None` if the fields are too narrow.
    pub fn push_products(
        &mut self,
        [multiple, divisor]: [u32; 2],
        factors: &[u32],
        products: &mut Vec<u32>,
    ) -> Option<()> {
        let difference = |(a, b): (&u64, &u64)| a.wrapping_sub(*b);
        let shift: smallvec::SmallVec<[u64; 8]> =
            self.get(multiple).iter().zip(self.get(divisor)).map(difference).collect();
        let hash = difference((&self.hashes[multiple as usize], &self.hashes[divisor as usize]));
        for &factor in factors {
            let (known, last) = self.words.split_at_mut(self.hashes.len() * self.stride);
            let own = &known[factor as usize * self.stride..][..self.stride];
            for ((sum, a), b) in last.iter_mut().zip(own).zip(&shift) {
                *sum = a.wrapping_add(*b);
            }
            for &(word, ..) in &self.layout.weighted {
                last[word] = last[word].wrapping_add_signed(last[word + 1] as i64 >> LOW_BITS);
                last[word + 1] &= (1 << LOW_BITS) - 1;
            }
            products.push(self.intern_last(hash.wrapping_add(self.hashes[factor as usize]))?);
        }
        Some(())
    }

    pub fn unpack_into(&self, id: u32, exponents: &mut [Exponent]) {
        let (words, ones) = (self.get(id), u64::MAX >> (u64::BITS - self.layout.bits));
        for (exponent, &(word, shift)) in exponents.iter_mut().zip(&self.layout.exponents) {
            *exponent = (words[word] >> shift & ones) as Exponent;
        }
    }

    pub fn divides(&self, divisor: u32, multiple: u32) -> bool {
        let words = self.get(divisor).iter().zip(self.get(multiple)).zip(&self.layout.guards);
        words.into_iter().all(|((a, b), guards)| b.wrapping_sub(*a) & guards == 0)
    }

    /// The larger monomial has no smaller key.
    #[inline]
    pub fn key(&self, id: u32) -> [u64; 2] {
        [0, 1].map(|word| self.get(id)[word] ^ self.layout.flips[word])
    }

    pub fn compare(&self, a: u32, b: u32) -> Ordering {
        let mut words = self.get(a).iter().zip(self.get(b)).zip(&self.layout.flips);
        let first = words.find(|((a, b), _)| a != b);
        first.map_or(Ordering::Equal, |((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)))
    }

    #[inline]
    fn get(&self, id: u32) -> &[u64] {
        &self.words[id as usize * self.stride..][..self.stride]
    }

    #[inline(always)]
    fn intern_last(&mut self, hash: u64) -> Option<u32> {
        let (last, mask) = (self.hashes.len() as u32, self.slots.len() - 1);
        let mut slot = first_slot(hash) & mask;
        while self.slots[slot] != ABSENT {
            let known = self.slots[slot] as u32;
            if (self.slots[slot] >> 32) as u32 == hash as u32
                && self.get(known).iter().eq(self.get(last))
            {
                return Some(known);
            }
            slot = (slot + 1) & mask;
        }
        let overflows = self.get(last).iter().zip(&self.layout.guards).map(|(a, b)| a & b);
        (overflows.fold(0, |all, own| all | own) == 0).then_some(())?;
        self.slots[slot] = hash << 32 | u64::from(last);
        self.hashes.push(hash);
        self.words.resize(self.words.len() + self.stride, 0);
        if 2 * self.hashes.len() > self.slots.len() {
            self.grow();
        }
        Some(last)
    }

    fn grow(&mut self) {
        self.slots = vec![ABSENT; 2 * self.slots.len()];
        let mask = self.slots.len() - 1;
        for (id, &hash) in (0..).zip(&self.hashes) {
            let mut slot = first_slot(hash) & mask;
            while self.slots[slot] != ABSENT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = hash << 32 | id;
        }
    }
}

/// Exponents that are all even leave the low bits of a hash zero.
#[inline]
fn first_slot(hash: u64) -> usize {
    (hash >> 32) as usize
}
