//! The sums of the products of terms whose keys fall in one range.

use std::ops::Range;

use super::coefficients::Arithmetic;
use super::packing::Key;
use super::slots::Slots;
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

/// An array has at most this many cells.
const MAX_CELLS: u128 = 1 << 20;

/// The terms of one factor, by descending keys.
pub struct Terms<L> {
    pub keys: Vec<Key>,
    /// The lowest bits of each key, which are all that an array needs.
    places: Vec<u32>,
    pub limbs: Vec<L>,
}

impl<L> Terms<L> {
    pub fn with_capacity(terms: usize) -> Self {
        Self {
            keys: Vec::with_capacity(terms),
            places: Vec::with_capacity(terms),
            limbs: Vec::with_capacity(terms),
        }
    }

    /// The limbs are pushed apart.
    pub fn push_key(&mut self, key: Key) {
        self.keys.push(key);
        self.places.push(key as u32);
    }

    /// The number of terms whose keys, raised by `shift`, reach `limit`. It is at most `most`, and
    /// usually close to that.
    #[inline]
    pub fn reaching(&self, limit: Key, shift: Key, most: usize) -> usize {
        let (floor, mut step) = (limit.saturating_sub(shift), 1);
        while step <= most && self.keys[most - step] < floor {
            step *= 2;
        }
        let start = most.saturating_sub(step);
        start + self.keys[start..most - step / 2].partition_point(|&key| key >= floor)
    }
}

pub struct Window<'a, F: Field, A: Arithmetic<F>> {
    field: &'a F,
    arithmetic: A,
    range: Range<Key>,
    /// Those that are not in use are blank.
    cells: Vec<A::Cell>,
    blank: A::Cell,
    /// If the sums lie in an array, how many of its places have not been read.
    unread: Option<usize>,
    /// Otherwise each key has a slot.
    slots: Slots,
}

impl<'a, F: Field, A: Arithmetic<F>> Window<'a, F, A> {
    pub fn new(field: &'a F, arithmetic: A) -> Self {
        let blank = arithmetic.blank(field);
        Self {
            field,
            arithmetic,
            range: 0..0,
            cells: Vec::new(),
            blank,
            unread: None,
            slots: Slots::default(),
        }
    }

    /// Requires that all sums have been read. An array is used if it has at most `room` places.
    pub fn open(&mut self, range: Range<Key>, room: usize) {
        let (span, width) = (range.end - range.start, self.arithmetic.cells());
        self.unread =
            (span <= (MAX_CELLS / width as Key).min(room as Key)).then_some(span as usize);
        let length = self.cells.len().max(self.unread.unwrap_or(0) * width);
        self.cells.resize(length, self.blank.clone());
        self.slots.clear();
        self.range = range;
    }

    /// Adds those products of a left and a right term that fall in the range.
    pub fn add_all(
        &mut self,
        left: &Terms<A::Limb>,
        right: &Terms<A::Limb>,
        control: &Control,
    ) -> Result<()> {
        let Range { start, end } = self.range;
        let first = left.keys.partition_point(|&key| key >= end);
        let last = left.keys.partition_point(|&key| key + right.keys[0] >= start);
        let (mut above, mut within) = (right.keys.len(), right.keys.len());
        for row in first..last {
            above = right.reaching(end, left.keys[row], above);
            within = right.reaching(start, left.keys[row], within);
            if above < within {
                self.add_row(left, row, right, above..within, control)?;
            }
        }
        Ok(())
    }

    /// Adds the products of one left term with some right ones, which fall in the range.
    #[inline]
    pub fn add_row(
        &mut self,
        left: &Terms<A::Limb>,
        row: usize,
        right: &Terms<A::Limb>,
        columns: Range<usize>,
        control: &Control,
    ) -> Result<()> {
        let (field, arithmetic) = (self.field, self.arithmetic);
        let ([left_length, right_length], width) = (arithmetic.lengths(), arithmetic.cells());
        let (key, a) = (left.keys[row], &left.limbs[row * left_length..][..left_length]);
        control.spend(columns.len() * arithmetic.work(field, a, &right.limbs[..right_length]))?;
        let limbs = &right.limbs[columns.start * right_length..columns.end * right_length];
        if self.unread.is_some() {
            let shift = key.wrapping_sub(self.range.start) as u32;
            scatter(field, arithmetic, &mut self.cells, a, shift, &right.places[columns], limbs);
            return Ok(());
        }
        let length = self.slots.reserve(columns.len()) * width;
        if self.cells.len() < length {
            self.cells.resize(length, self.blank.clone());
        }
        for (other, b) in right.keys[columns].iter().zip(limbs.chunks_exact(right_length)) {
            let at = self.slots.slot(key + other) * width;
            arithmetic.add_product(field, &mut self.cells[at..at + width], a, b);
        }
        Ok(())
    }

    /// Reads the highest sum whose key is at least `floor`. It may be zero.
    #[inline]
    pub fn pop(&mut self, floor: Key) -> Option<(Key, F::Element)> {
        let width = self.arithmetic.cells();
        let (key, place) = match &mut self.unread {
            Some(unread) => {
                let lowest = (floor - self.range.start) as usize;
                let cells = self.cells.get(lowest * width..*unread * width)?;
                let found = cells.iter().rposition(|cell| *cell != self.blank);
                *unread = lowest + found.map_or(0, |cell| cell / width);
                found.map(|_| (self.range.start + *unread as Key, *unread))?
            }
            None => self.slots.pop(floor)?,
        };
        Some((key, self.arithmetic.take(self.field, &mut self.cells[place * width..][..width])))
    }
}

/// The innermost loop of a dense product. On its own, it has all the registers.
#[inline(never)]
fn scatter<F: Field, A: Arithmetic<F>>(
    field: &F,
    arithmetic: A,
    cells: &mut [A::Cell],
    left: &[A::Limb],
    shift: u32,
    places: &[u32],
    limbs: &[A::Limb],
) {
    let ([left_length, right_length], width) = (arithmetic.lengths(), arithmetic.cells());
    let left = &left[..left_length];
    for (place, right) in places.iter().zip(limbs.chunks_exact(right_length)) {
        let at = place.wrapping_add(shift) as usize * width;
        arithmetic.add_product(field, &mut cells[at..at + width], left, right);
    }
}
