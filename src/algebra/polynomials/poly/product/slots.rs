//! A hash table from keys to the places of their sums, which gives the keys back in descending order.
//!
//! Whether a key is new cannot be predicted, so looking one up takes no branch on that.

use std::collections::BinaryHeap;
use std::hint::select_unpredictable;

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
    /// The keys that were there at the first reading, ascending, and those that came since.
    sorted: Vec<(Key, u32)>,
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
            let arrivals =
                (self.queued + 1..self.count + 1).map(|slot| (self.keys[slot], slot as u32));
            if self.sorted.is_empty() {
                self.sorted.extend(arrivals);
                self.sorted.sort_unstable_by_key(|entry| entry.0);
            } else {
                self.late.extend(arrivals);
            }
            self.queued = self.count;
        }
        let (key, slot) = match self.late.peek().filter(|&late| Some(late) > self.sorted.last()) {
            Some(&(key, _)) => (key >= floor).then(|| self.late.pop())??,
            None => self.sorted.pop_if(|entry| entry.0 >= floor)?,
        };
        Some((key, slot as usize))
    }
}
