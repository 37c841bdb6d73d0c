//! Lists from iterators, by a plain loop.
//!
//! `collect` compiles ten to twenty functions anew for each closure and each field, which would take an
//! eighth of the compiler's time. Inner loops keep to it, since it can fill a list with vector
//! instructions, or in place.
//!
//! Whatever takes much memory makes lists, so this is also where an unheeded stop takes effect.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::error::Result;
use super::stop::checkpoint;

pub trait IntoVec: Iterator + Sized {
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            checkpoint();
            items.push(item);
        }
        items
    }

    /// The items, or the first failure.
    fn try_vec<T>(self) -> Result<Vec<T>>
    where
        Self: Iterator<Item = Result<T>>,
    {
        let mut items = Vec::new();
        for item in self {
            checkpoint();
            items.push(item?);
        }
        Ok(items)
    }

    /// The first of each set of equal items. Unlike `unique`, it compiles no hash table for each type.
    fn distinct(self) -> impl Iterator<Item = Self::Item>
    where
        Self::Item: Clone + Hash + Eq,
    {
        self.distinct_by(Clone::clone)
    }

    fn distinct_by<K: Hash + Eq>(
        self,
        key: impl Fn(&Self::Item) -> K,
    ) -> impl Iterator<Item = Self::Item> {
        let mut seen = Seen { keys: Vec::new(), places: Places::default() };
        self.filter(move |item| seen.insert(key(item)))
    }
}

struct Seen<K> {
    keys: Vec<K>,
    places: Places,
}

impl<K: Hash + Eq> Seen<K> {
    /// Whether it is new.
    #[inline(never)]
    fn insert(&mut self, key: K) -> bool {
        let is_new =
            self.places.is_new(FxBuildHasher.hash_one(&key), &|place| self.keys[place] == key);
        self.keys.extend(is_new.then_some(key));
        is_new
    }
}

/// The places of items by their hashes. One whose hash is taken gets the next number that is free.
#[derive(Default)]
struct Places(FxHashMap<u64, usize>);

impl Places {
    /// If so, it gets the next place.
    #[inline(never)]
    fn is_new(&mut self, mut hash: u64, is_at: &dyn Fn(usize) -> bool) -> bool {
        checkpoint();
        while let Some(&place) = self.0.get(&hash) {
            if is_at(place) {
                return false;
            }
            hash = hash.wrapping_add(1);
        }
        self.0.insert(hash, self.0.len()).is_none()
    }
}

impl<I: Iterator> IntoVec for I {}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::seeded;

    #[derive(Clone, Debug, PartialEq, Eq)]
    struct Colliding(u32);

    impl Hash for Colliding {
        fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
            (self.0 % 3).hash(state);
        }
    }

    #[test]
    fn distinct_items_are_those_of_a_hash_set_though_hashes_collide() {
        let mut rng = seeded(2);
        for count in 0..60 {
            let items = (0..count).map(|_| Colliding(rng.random_range(0..20))).collect_vec();
            itertools::assert_equal(items.iter().distinct(), items.iter().unique());
            assert_eq!((0..).distinct().nth(count), Some(count));
            itertools::assert_equal(
                items.iter().distinct_by(|own| own.0 / 2),
                items.iter().unique_by(|own| own.0 / 2),
            );
        }
    }
}
