//! Integer vectors of any width, and the masks that summarise them.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use crate::algebra::numbers::integer::Word;
use crate::algebra::{Control, Error, Gauge, IntoVec, Result, order_by_key};

const MAX_VECTORS: usize = 1_000_000;

/// The entry of a vector.
pub trait Entry: Word {
    /// Wide enough for the weighted sums of entries.
    type Sum: Word + From<Self>;
}

impl Entry for i8 {
    type Sum = i64;
}

impl Entry for i64 {
    type Sum = i128;
}

impl Entry for BigInt {
    type Sum = BigInt;
}

/// Evaluates `$job` with `$entry` as each type of entry in turn, until nothing overflows.
macro_rules! on_narrowest {
    ($entry:ident => $job:expr) => {{
        use $crate::algebra::numbers::integer::widening;
        let bytes = {
            type $entry = i8;
            $job
        };
        let words = widening(bytes, || {
            type $entry = i64;
            $job
        });
        widening(words, || {
            type $entry = num_bigint::BigInt;
            $job
        })
    }};
}
pub(super) use on_narrowest;

/// Summarises the first coordinates of a vector by whether they reach 1, 2, 4, ..., as far as the
/// bits go. With more coordinates than bits, several share one.
pub struct Masks<W> {
    pub length: usize,
    bits: usize,
    /// Each with its negative.
    thresholds: Vec<(W, W)>,
}

impl<W: Entry> Masks<W> {
    /// `bits` is 64 or 128.
    pub fn new(length: usize, bits: usize) -> Self {
        let powers = std::iter::successors(Some(W::one()), |power| power.plus(power).ok());
        let thresholds =
            powers.take((bits / length.max(1)).max(1)).map(|power| (power.clone(), -power));
        Self { length, bits, thresholds: thresholds.into_vec() }
    }

    /// Whether a bit that two masks share shows a coordinate that the vectors share.
    pub fn is_exact(&self) -> bool {
        self.length <= self.bits
    }

    pub fn positive(&self, vector: &[W]) -> u128 {
        self.levels(|(threshold, _)| self.mask(vector, |entry| entry >= threshold))
    }

    pub fn negative(&self, vector: &[W]) -> u128 {
        self.levels(|(_, threshold)| self.mask(vector, |entry| entry <= threshold))
    }

    /// All the bits of one coordinate.
    pub fn coordinate(&self, coordinate: usize) -> u128 {
        self.levels(|_| 1 << (coordinate % self.bits))
    }

    /// The bits of the lowest level, where `holds`.
    #[inline]
    pub fn mask<T>(&self, vector: &[T], holds: impl Fn(&T) -> bool) -> u128 {
        let (chunks, rest) = vector[..self.length].as_chunks::<8>();
        // The multiplication gathers the low bits of eight bytes in the top one.
        let gather = |flags: [u8; 8]| {
            u128::from(u64::from_le_bytes(flags).wrapping_mul(0x0102_0408_1020_4080) >> 56)
        };
        let last = rest.iter().rev().fold(0u8, |bits, entry| bits << 1 | u8::from(holds(entry)));
        let start = u128::from(last) << ((8 * chunks.len()) & (self.bits - 1));
        chunks.iter().enumerate().fold(start, |mask, (index, chunk)| {
            mask | gather(chunk.each_ref().map(|entry| u8::from(holds(entry))))
                << ((8 * index) & (self.bits - 1))
        })
    }

    #[inline]
    fn levels(&self, mask: impl Fn(&(W, W)) -> u128) -> u128 {
        let masks = self.thresholds.iter().map(mask).take_while(|&mask| mask != 0);
        masks.enumerate().fold(0, |all, (level, mask)| all | mask << (level * self.length))
    }
}

/// Whether `holds` for all pairs of entries. It has no branches, so that it vectorises.
#[inline]
pub fn all_pairs<A, B>(a: &[A], b: &[B], holds: impl Fn(&A, &B) -> bool) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & holds(a, b))
}

pub fn has_one_sign<W: Word>(vector: &[W]) -> bool {
    !vector.iter().any(W::is_negative) || !vector.iter().any(W::is_positive)
}

pub fn negate<W: Word>(vector: &mut [W]) {
    vector.iter_mut().for_each(|entry| *entry = -entry.clone());
}

/// Reports how many vectors a computation holds, unless they are too many.
pub fn count_vectors(count: usize, control: &Control) -> Result<()> {
    control.report(Gauge::Moves, count);
    if count > MAX_VECTORS {
        Err(Error::TooMany("vectors in this basis", MAX_VECTORS))
    } else {
        Ok(())
    }
}

/// Vectors whose coordinates are moved about, so that those which count come first.
pub struct Arranged<W> {
    /// The original place of each coordinate.
    pub columns: Vec<usize>,
    pub vectors: Vec<Vec<W>>,
}

impl<W: Entry> Arranged<W> {
    pub fn new(first: &[usize], width: usize) -> Self {
        let others = (0..width).filter(|column| !first.contains(column));
        Self { columns: first.iter().copied().chain(others).into_vec(), vectors: Vec::new() }
    }

    pub fn import(&self, vector: &[BigInt]) -> Result<Vec<W>> {
        W::vector(self.columns.iter().map(|&column| &vector[column]))
    }

    pub fn extend<'a>(&mut self, vectors: impl IntoIterator<Item = &'a Vec<BigInt>>) -> Result<()> {
        vectors
            .into_iter()
            .try_for_each(|vector| self.import(vector).map(|vector| self.vectors.push(vector)))
    }

    /// Brings to `place` the eligible later coordinate in which the fewest vectors are not zero.
    pub fn choose_next(&mut self, place: usize, is_eligible: &dyn Fn(usize) -> bool) {
        let uses =
            |&later: &usize| self.vectors.iter().filter(|vector| !vector[later].is_zero()).count();
        let eligible =
            (place..self.columns.len()).filter(|&later| is_eligible(self.columns[later]));
        let next = eligible.min_by_key(uses).unwrap_or(place);
        self.columns.swap(place, next);
        self.vectors.iter_mut().for_each(|vector| vector.swap(place, next));
    }

    pub fn export(self) -> Vec<Vec<BigInt>> {
        let restore = |vector: Vec<W>| {
            let mut original = vec![BigInt::ZERO; vector.len()];
            self.columns
                .iter()
                .zip(vector)
                .for_each(|(&column, entry)| original[column] = entry.into());
            original
        };
        self.vectors.into_iter().map(restore).into_vec()
    }
}

/// Each with its first entry positive, and the shortest first.
pub fn tidied(mut vectors: Vec<Vec<BigInt>>) -> Vec<Vec<BigInt>> {
    for vector in &mut vectors {
        if vector.iter().find(|entry| **entry != BigInt::ZERO).is_some_and(Signed::is_negative) {
            vector.iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
        }
    }
    vectors.sort_unstable_by(|a, b| b.cmp(a));
    order_by_key(&mut vectors, |vector| vector.iter().map(BigInt::magnitude).sum::<BigUint>());
    vectors
}
