//! A hash table from keys to the places of their sums, which gives the keys back in descending order.
//!
//! Whether a key is new cannot be predicted, so looking one up takes no branch on that.

use std::collections::BinaryHeap;
use std::hint::select_unpredictable;

use itertools::Itertools;

use super::packing::Key;

/// Slots are numbered from 1 as their keys arrive, so those in use lie together.
#[derive(Default)]
pub struct Slots {
    /// Holds slots, or 0. Its length is a power of two, and at most half is in use.
    table: Vec<u32>,
    /// That of slot 0 is the key being looked up, which ends the search at an empty place.
    keys: Vec<Key>,
    count: usize,
    /// How many slots have been queued.
    queued: usize,
    /// The slots that were there at the first reading, by ascending keys, in the low halves of these words.
    sorted: Vec<u64>,
    /// Those that came since.
    late: BinaryHeap<(Key, u32)>,
}

impl Slots {
    /// Requires that all keys have been read. About as many are expected again.
    pub fn clear(&mut self) {
        self.table.clear();
        self.table.resize((4 * self.count).next_power_of_two(), 0);
        (self.count, self.queued) = (0, 0);
    }

    /// Makes room for further keys, and gives a bound on the slots.
    #[inline]
    pub fn reserve(&mut self, further: usize) -> usize {
        let bound = self.count + further + 1;
        if self.keys.len() < bound {
            self.keys.resize(2 * bound, 0);
        }
        if self.table.len() < 2 * bound {
            self.table = vec![0; (4 * bound).next_power_of_two()];
            for slot in 1..=std::mem::take(&mut self.count) {
                self.slot(self.keys[slot]);
            }
        }
        bound
    }

    /// Requires room for the key.
    #[inline]
    pub fn slot(&mut self, key: Key) -> usize {
        let mixed =
            (key as u64 ^ ((key >> 64) as u64).rotate_left(29)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut place = (mixed >> (u64::BITS - self.table.len().trailing_zeros())) as usize;
        self.keys[0] = key;
        while self.keys[self.table[place] as usize] != key {
            place = (place + 1) & (self.table.len() - 1);
        }
        let found = self.table[place] as usize;
        self.count += usize::from(found == 0);
        let slot = select_unpredictable(found == 0, self.count, found);
        (self.table[place], self.keys[slot]) = (slot as u32, key);
        slot
    }

    /// Reads the highest key, if that is at least `floor`. Keys that come later must be lower.
    #[inline]
    pub fn pop(&mut self, floor: Key) -> Option<(Key, usize)> {
        if self.queued < self.count {
            if self.sorted.is_empty() {
                self.sort_arrivals();
            } else {
                let arrivals = self.queued + 1..self.count + 1;
                self.late.extend(arrivals.map(|slot| (self.keys[slot], slot as u32)));
            }
            self.queued = self.count;
        }
        let early = self.sorted.last().map(|&word| (self.keys[word as u32 as usize], word as u32));
        let (key, slot) = early.max(self.late.peek().copied()).filter(|own| own.0 >= floor)?;
        if early == Some((key, slot)) {
            self.sorted.pop();
        } else {
            self.late.pop();
        }
        Some((key, slot as usize))
    }

    /// Words sort several times faster than keys with their slots, so the leading bits of the keys go first.
    fn sort_arrivals(&mut self) {
        let (first, keys) = (self.queued + 1, &self.keys[..self.count + 1]);
        let Some((least, most)) = keys[first..].iter().minmax().into_option() else { return };
        let shift = (Key::BITS - (most - least).leading_zeros()).saturating_sub(32);
        let word = |slot: usize| (((keys[slot] - least) >> shift) as u64) << 32 | slot as u64;
        self.sorted.extend((first..keys.len()).map(word));
        self.sorted.sort_unstable();
        if shift > 0 {
            for tied in self.sorted.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
                tied.sort_unstable_by_key(|&word| keys[word as u32 as usize]);
            }
        }
    }
}
