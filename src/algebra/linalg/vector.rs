//! Dense vectors modulo a prime, and the search for the first linear relation among them.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::kernel::{Kernel, LANES, Lanes};
use crate::algebra::field::Field;

/// Vectors combined in one pass. More would be more streams than a processor prefetches.
const GROUP: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    len: usize,
    chunks: Vec<Lanes>,
}

impl Vector {
    pub fn zero(len: usize) -> Self {
        Self { len, chunks: vec![Lanes::ZERO; len.div_ceil(LANES)] }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn chunks(&self) -> &[Lanes] {
        &self.chunks
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.chunks.iter().flat_map(|chunk| chunk.0).take(self.len)
    }

    /// Each entry moved up one place. The first becomes zero, and the last is lost.
    pub fn shifted(&self) -> Self {
        let mut shifted = Self::zero(self.len);
        let mut carried = 0;
        for (to, from) in shifted.chunks.iter_mut().zip(&self.chunks) {
            to.0[0] = std::mem::replace(&mut carried, from.0[LANES - 1]);
            to.0[1..].copy_from_slice(&from.0[..LANES - 1]);
        }
        if !self.len.is_multiple_of(LANES) {
            shifted[self.len] = 0;
        }
        shifted
    }

    /// Adds `Σ vector * factor` over vectors that are no shorter than this one.
    pub fn add_combination<'a>(
        &mut self,
        terms: impl IntoIterator<Item = (&'a Vector, u32)>,
        kernel: &Kernel,
    ) {
        let terms = terms.into_iter().filter(|&(_, factor)| factor != 0);
        let terms: SmallVec<[_; GROUP]> =
            terms.map(|(vector, factor)| (&vector.chunks[..], factor)).collect();
        for group in terms.chunks(GROUP) {
            kernel.add_combination(&mut self.chunks, group);
        }
    }
}

impl FromIterator<u32> for Vector {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        let values: Vec<u32> = values.into_iter().collect();
        let mut vector = Self::zero(values.len());
        for (chunk, values) in vector.chunks.iter_mut().zip(values.chunks(LANES)) {
            chunk.0[..values.len()].copy_from_slice(values);
        }
        vector
    }
}

impl Index<usize> for Vector {
    type Output = u32;

    fn index(&self, index: usize) -> &u32 {
        &self.chunks[index / LANES].0[index % LANES]
    }
}

impl IndexMut<usize> for Vector {
    fn index_mut(&mut self, index: usize) -> &mut u32 {
        &mut self.chunks[index / LANES].0[index % LANES]
    }
}

/// Takes vectors one by one, keeps the independent ones, and expresses the others in them.
pub struct Dependencies<'a> {
    kernel: &'a Kernel,
    dimension: usize,
    rows: Vec<EchelonRow>,
}

struct EchelonRow {
    pivot: usize,
    minus_inverse_pivot: u32,
    /// The reduced vector, followed by its expression in the vectors kept.
    augmented: Vector,
}

impl<'a> Dependencies<'a> {
    pub fn new(dimension: usize, kernel: &'a Kernel) -> Self {
        Self { kernel, dimension, rows: Vec::new() }
    }

    /// The coefficients `c` with `vector + Σ c[i] * kept[i] = 0`, or `None` if `vector` is
    /// independent, in which case it is kept.
    pub fn relation(&mut self, vector: &Vector) -> Option<Vec<u32>> {
        let field = self.kernel.field();
        let mut augmented: Vector =
            vector.iter().chain(std::iter::repeat_n(0, self.dimension)).collect();
        for group in self.rows.chunks(GROUP) {
            // The multipliers depend on the pivot columns only, so a group is subtracted at once.
            let mut multipliers: Vec<u32> = Vec::with_capacity(GROUP);
            for row in group {
                let earlier = group.iter().map(|earlier| &earlier.augmented[row.pivot]);
                let entry =
                    field.add(&augmented[row.pivot], &field.dot(multipliers.iter().zip(earlier)));
                multipliers.push(field.mul(&entry, &row.minus_inverse_pivot));
            }
            augmented.add_combination(
                group.iter().map(|row| &row.augmented).zip(multipliers),
                self.kernel,
            );
        }
        let Some(pivot) = (0..self.dimension).find(|&index| augmented[index] != 0) else {
            return Some(augmented.iter().skip(self.dimension).take(self.rows.len()).collect());
        };
        augmented[self.dimension + self.rows.len()] = 1;
        let minus_inverse_pivot = field.neg(&field.inverse(&augmented[pivot]));
        self.rows.push(EchelonRow { pivot, minus_inverse_pivot, augmented });
        None
    }
}
