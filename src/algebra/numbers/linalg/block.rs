//! A block: 32 rows interleaved by column, so that one vector operation works on them all.

use super::kernel::{Factors, Kernel, Planes};
use crate::algebra::numbers::simd::Lanes;
use crate::algebra::parallel;

/// The columns of a stretch. They fit the nearest cache, and are one job for a thread.
pub const STRETCH: usize = 256;

/// The non-zero entries of a row, by ascending column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseVector {
    pub columns: Vec<u32>,
    pub values: Planes,
}

/// The columns that are not zero among [`STRETCH`] normal ones, which are counted from zero.
pub struct Stretch {
    pub columns: Vec<u32>,
    pub supports: Vec<u32>,
    pub lanes: Vec<Lanes>,
}

impl Stretch {
    pub fn of(block: &[Lanes], kernel: &Kernel) -> Self {
        let (depth, mut supports) = (kernel.depth(), kernel.supports(block));
        let columns: Vec<u32> =
            (0..).zip(&supports).filter(|(_, own)| **own != 0).map(|(at, _)| at).collect();
        supports.retain(|&own| own != 0);
        let mut lanes = Vec::with_capacity(columns.len() * depth);
        for run in columns.chunk_by(|a, b| a + 1 == *b) {
            lanes.extend_from_slice(&block[run[0] as usize * depth..][..run.len() * depth]);
        }
        Self { columns, supports, lanes }
    }

    /// Those of a whole normal block.
    pub fn all(block: &[Lanes], kernel: &Kernel) -> Vec<Self> {
        parallel::map(block.chunks(STRETCH * kernel.depth()), |own| Self::of(own, kernel))
    }

    pub fn factors(&self) -> Factors<'_> {
        Factors { columns: &self.columns, supports: &self.supports, lanes: &self.lanes }
    }

    /// How many columns there are up to its last.
    pub fn end(&self) -> usize {
        self.columns.last().map_or(0, |&last| last as usize + 1)
    }

    /// Its first `count` columns, with the zeros.
    pub fn expanded(&self, count: usize, depth: usize) -> Vec<Lanes> {
        let mut block = vec![Lanes::ZERO; count * depth];
        for (&column, own) in self.columns.iter().zip(self.lanes.chunks_exact(depth)) {
            block[column as usize * depth..][..depth].copy_from_slice(own);
        }
        block
    }

    pub fn get(&self, column: usize, depth: usize) -> Option<&[Lanes]> {
        let index = self.columns.binary_search(&(column as u32)).ok()?;
        Some(&self.lanes[index * depth..][..depth])
    }
}

/// The first `count` rows of a block with one row in each lane.
pub fn rows_of(stretches: &[Stretch], depth: usize, count: usize) -> Vec<SparseVector> {
    let empty = |lane: usize| {
        let length = |own: &Stretch| own.supports.iter().map(|s| s >> lane & 1).sum::<u32>();
        let length = stretches.iter().map(length).sum::<u32>() as usize;
        SparseVector {
            columns: Vec::with_capacity(length),
            values: Planes::with_capacity(depth, length),
        }
    };
    let (mut rows, mut room): (Vec<_>, _) = ((0..count).map(empty).collect(), [0; STRETCH + 1]);
    for (first, stretch) in (0..).step_by(STRETCH).zip(stretches) {
        for (lane, row) in rows.iter_mut().enumerate() {
            // A branch would often be guessed wrong.
            let mut length = 0;
            for (index, support) in stretch.supports.iter().enumerate() {
                room[length] = index;
                length += (support >> lane & 1) as usize;
            }
            let indices = room[..length].iter();
            row.columns.extend(indices.clone().map(|&own| first + stretch.columns[own]));
            for (plane, values) in row.values.planes.iter_mut().enumerate() {
                values
                    .extend(indices.clone().map(|own| stretch.lanes[own * depth + plane].0[lane]));
            }
        }
    }
    rows
}
