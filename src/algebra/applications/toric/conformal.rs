//! A set of vectors up to sign, searched for those that are conformal parts of a given one: of the
//! same sign and no larger in each coordinate.

use super::index::SupportIndex;
use super::vectors::{Entry, Masks, all_pairs};

pub struct ConformalSet<W> {
    pub vectors: Vec<Vec<W>>,
    masks: Masks<W>,
    /// Member `2i` is vector i, and member `2i + 1` its negative.
    index: SupportIndex,
}

impl<W: Entry> ConformalSet<W> {
    /// Only the first `length` coordinates count.
    pub fn new(length: usize) -> Self {
        Self { vectors: Vec::new(), masks: Masks::new(length, 64), index: SupportIndex::new() }
    }

    /// Returns the number of the vector.
    pub fn insert(&mut self, vector: Vec<W>) -> usize {
        let (mask, number) = (self.masks.signed(&vector), self.vectors.len());
        self.index.insert(mask, 2 * number);
        self.index.insert(mask.rotate_left(64), 2 * number + 1);
        self.vectors.push(vector);
        number
    }

    /// Whether `accepts` the number of some part of `whole`.
    pub fn has_part(&self, whole: &[W], mut accepts: impl FnMut(usize) -> bool) -> bool {
        let accepts = |member| self.fits(member, whole) && accepts(member / 2);
        self.index.find(self.masks.signed(whole), accepts).is_some()
    }

    /// Some part of `whole`, and whether it is its negative that is one.
    pub fn part(&self, whole: &[W]) -> Option<(&[W], bool)> {
        let found = self.index.find(self.masks.signed(whole), |member| self.fits(member, whole));
        found.map(|member| (&self.vectors[member / 2][..], member % 2 == 1))
    }

    #[inline]
    fn fits(&self, member: usize, whole: &[W]) -> bool {
        let (part, whole) = (&self.vectors[member / 2], &whole[..self.masks.length]);
        let is_within = |part: &W, whole: &W| {
            (!part.is_positive() | (part <= whole)) & (!part.is_negative() | (part >= whole))
        };
        match member % 2 {
            0 => all_pairs(part, whole, is_within),
            _ => all_pairs(part, whole, |part, whole| is_within(&-part.clone(), whole)),
        }
    }
}

impl<W: Entry> Masks<W> {
    /// Requires masks of 64 bits. The halves change places when the vector changes sign.
    pub fn signed(&self, vector: &[W]) -> u128 {
        self.positive(vector) | self.negative(vector) << 64
    }

    /// Whether nothing cancels in the difference of two vectors with these signed masks.
    #[inline]
    pub fn are_opposed<'a>(&self, masks: [u128; 2], vectors: impl FnOnce() -> [&'a [W]; 2]) -> bool
    where
        W: 'a,
    {
        masks[0] & masks[1] == 0
            || (!self.is_exact() && {
                let [a, b] = vectors();
                all_pairs(&a[..self.length], b, |a, b| a.is_zero() | (a.signum() != b.signum()))
            })
    }
}
