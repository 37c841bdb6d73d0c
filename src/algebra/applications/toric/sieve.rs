//! A list of vectors from which all that meet some bounds are struck at once.
//!
//! For each coordinate, sign and threshold, a bit set holds the vectors whose entry reaches it.

use smallvec::SmallVec;

use super::vectors::Entry;
use crate::algebra::IntoVec;

/// Thresholds are consecutive up to about this number, and then grow by one part in so many.
const RESOLUTION: usize = 16;
const MAX_THRESHOLDS: usize = 256;

/// Words past its end are zero.
type Bits = Vec<u64>;

pub struct Sieve<W> {
    thresholds: Vec<W>,
    /// By coordinate, side and threshold.
    reaching: Vec<[Vec<Bits>; 2]>,
    len: usize,
}

#[derive(Clone, Copy)]
pub enum Side {
    Above,
    Below,
}

/// The vectors whose entry at `coordinate` is `value`, or lies on this side of it.
pub struct Bound<W> {
    pub coordinate: usize,
    pub side: Side,
    pub value: W,
}

/// Some of the vectors: the words of a bit set that are not zero, with their places, descending.
pub struct Selection(Vec<(usize, u64)>);

/// A bit set, and all ones if it is its complement that is meant.
type Test<'a> = (&'a [u64], u64);

impl<W: Entry> Sieve<W> {
    pub fn new(length: usize) -> Self {
        let resolution = W::of(RESOLUTION).unwrap_or_else(|_| W::one());
        let next = |own: &W| own.plus(&(own.clone() / resolution.clone()).max(W::one())).ok();
        let thresholds =
            std::iter::successors(Some(W::one()), next).take(MAX_THRESHOLDS).into_vec();
        Self { thresholds, reaching: vec![Default::default(); length], len: 0 }
    }

    /// Vectors are numbered in the sequence of insertion.
    pub fn push(&mut self, vector: &[W]) {
        let (word, bit) = (self.len / 64, 1 << (self.len % 64));
        for (sides, entry) in self.reaching.iter_mut().zip(vector) {
            let (sets, size) = (&mut sides[usize::from(entry.is_negative())], entry.abs());
            let reached = self.thresholds.partition_point(|own| *own <= size);
            sets.resize(sets.len().max(reached), Bits::new());
            for set in &mut sets[..reached] {
                set.resize(word + 1, 0);
                set[word] |= bit;
            }
        }
        self.len += 1;
    }

    /// Of the first `count` vectors, those that meet all the bounds. Exact for bounds near zero.
    pub fn select(&self, count: usize, bounds: impl Iterator<Item = Bound<W>>) -> Selection {
        let tests = self.tests(bounds);
        let word = |place: usize| {
            let present = u64::MAX >> (64 * (place + 1)).saturating_sub(count);
            Some((place, passing(&tests, place, present))).filter(|&(_, bits)| bits != 0)
        };
        Selection((0..count.div_ceil(64)).rev().filter_map(word).into_vec())
    }

    /// Drops vectors that meet all the bounds. Some may stay that are close to a large one.
    pub fn strike(&self, selection: &mut Selection, bounds: impl Iterator<Item = Bound<W>>) {
        let tests = self.tests(bounds);
        selection.0.retain_mut(|(place, bits)| {
            *bits &= !passing(&tests, *place, *bits);
            *bits != 0
        });
    }

    fn tests(&self, bounds: impl Iterator<Item = Bound<W>>) -> SmallVec<[Test<'_>; 32]> {
        let test = |Bound { coordinate, side, value }: Bound<W>| {
            let (sides, side) = (&self.reaching[coordinate], side as usize);
            let set =
                |side: usize, level: usize| sides[side].get(level).map_or(&[][..], Vec::as_slice);
            let (is_outward, size) =
                ([value.is_positive(), value.is_negative()][side], value.abs());
            match is_outward {
                true => (set(side, self.thresholds.partition_point(|own| *own < size)), 0),
                false => {
                    let passed =
                        self.thresholds.partition_point(|own| own.clone() - W::one() <= size);
                    (set(1 - side, passed - 1), u64::MAX)
                }
            }
        };
        bounds.map(test).collect()
    }
}

#[inline]
fn passing(tests: &[Test], place: usize, bits: u64) -> u64 {
    tests
        .iter()
        .fold(bits, |bits, (set, flip)| bits & (set.get(place).copied().unwrap_or(0) ^ flip))
}

impl Selection {
    /// The number of words that [`Sieve::strike`] goes through.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn pop_first(&mut self) -> Option<usize> {
        let (place, bits) = self.0.last_mut()?;
        let first = 64 * *place + bits.trailing_zeros() as usize;
        *bits &= *bits - 1;
        self.0.pop_if(|(_, bits)| *bits == 0);
        Some(first)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::seeded;

    #[test]
    fn only_vectors_within_the_bounds_are_struck_and_all_if_those_are_small() {
        let mut rng = seeded(1);
        for reach in [3i64, 20, 5000] {
            let vectors =
                (0..150).map(|_| [(); 2].map(|()| rng.random_range(-reach..=reach))).collect_vec();
            let mut sieve = Sieve::new(2);
            vectors.iter().for_each(|vector| sieve.push(vector));
            for _ in 0..100 {
                let [low, high] = [(); 2].map(|()| rng.random_range(-reach..=reach));
                let bounds = [(0, Side::Above, low), (1, Side::Below, high)];
                let mut selection = sieve.select(140, [].into_iter());
                let bounds =
                    bounds.map(|(coordinate, side, value)| Bound { coordinate, side, value });
                sieve.strike(&mut selection, bounds.into_iter());
                let left = std::iter::from_fn(|| selection.pop_first()).collect_vec();
                let outside =
                    vectors[..140].iter().positions(|&[a, b]| a < low || b > high).collect_vec();
                assert!(outside.iter().all(|own| left.contains(own)));
                assert!(reach > 20 || left == outside);
            }
        }
    }
}
