//! Stable sorting for lists that are short, or whose comparisons are dear.
//!
//! The standard library compiles its whole merge sort anew for each comparison, which would make up a
//! twelfth of the program. Here it is compiled once, and sorts positions. Inner loops keep to the
//! standard library's.

use std::cmp::Ordering;
use std::vec;

/// Each method keeps equal items in their sequence.
pub trait Ordered: IntoIterator + Sized {
    fn ordered_by(
        self,
        compare: impl Fn(&Self::Item, &Self::Item) -> Ordering,
    ) -> vec::IntoIter<Self::Item> {
        let mut items = Vec::from_iter(self);
        order_by(&mut items, compare);
        items.into_iter()
    }

    fn ordered_by_key<K: Ord>(self, key: impl Fn(&Self::Item) -> K) -> vec::IntoIter<Self::Item> {
        let mut items = Vec::from_iter(self);
        order_by_key(&mut items, key);
        items.into_iter()
    }

    fn ordered(self) -> vec::IntoIter<Self::Item>
    where
        Self::Item: Ord,
    {
        self.ordered_by(Ord::cmp)
    }
}

impl<I: IntoIterator> Ordered for I {}

pub fn order_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let sources = ranking(items.len(), &|a, b| compare(&items[a], &items[b]));
    permute(sources, &mut |a, b| items.swap(a, b));
}

/// Each key is computed once.
pub fn order_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let sources = ranking(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    permute(sources, &mut |a, b| items.swap(a, b));
}

#[inline(never)]
fn ranking(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..count);
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

/// Brings to each place the item from its source, a cycle at a time.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::seeded;

    #[test]
    fn it_agrees_with_the_standard_library_on_ties() {
        let mut rng = seeded(1);
        for count in 0..60 {
            let items = (0..count).map(|place| (rng.random_range(0..9), place)).collect_vec();
            let expected = items.iter().sorted_by_key(|item| item.0).collect_vec();
            assert_eq!(items.iter().ordered_by_key(|item| item.0).collect_vec(), expected);
            assert_eq!(items.iter().ordered().collect_vec(), expected);
        }
    }
}
