//! Dense vectors modulo a prime, aligned for the kernel.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use crate::algebra::linalg::Kernel;
use crate::algebra::simd::{LANES, Lanes};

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
