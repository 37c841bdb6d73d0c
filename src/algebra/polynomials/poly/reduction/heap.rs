//! The queue of the terms that are left, with the largest monomial first.

use super::Reduction;
use crate::algebra::numbers::field::Field;

impl<F: Field> Reduction<F> {
    #[inline]
    fn is_above(&self, a: &([u64; 2], u32), b: &([u64; 2], u32)) -> bool {
        let key = |[high, low]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
        if key(a.0) == key(b.0) {
            self.monomials.compare(a.1, b.1).is_gt()
        } else {
            key(a.0) > key(b.0)
        }
    }

    pub(super) fn enqueue(&mut self, id: u32) {
        self.is_queued[id as usize] = true;
        let entry = (self.monomials.key(id), id);
        self.heap.push(entry);
        self.raise(self.heap.len() - 1, entry);
    }

    fn raise(&mut self, mut hole: usize, entry: ([u64; 2], u32)) {
        while hole > 0 && self.is_above(&entry, &self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = entry;
    }

    /// The last entry nearly always belongs at the bottom, so the hole goes there first.
    pub(super) fn pop(&mut self) -> u32 {
        let (_, id) = self.heap.swap_remove(0);
        self.is_queued[id as usize] = false;
        if let Some(&entry) = self.heap.first() {
            let mut hole = 0;
            while 2 * hole + 1 < self.heap.len() {
                let (left, right) = (2 * hole + 1, (2 * hole + 2).min(self.heap.len() - 1));
                let child = left + usize::from(self.is_above(&self.heap[right], &self.heap[left]));
                self.heap[hole] = self.heap[child];
                hole = child;
            }
            self.raise(hole, entry);
        }
        id
    }
}
