//! A block: 32 rows interleaved by column, so that one vector operation works on them all.

use super::kernel::{Planes, is_zero, support};
use crate::algebra::numbers::simd::{LANES, Lanes};

/// The non-zero entries of a row, by ascending column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseVector {
    pub columns: Vec<u32>,
    pub values: Planes,
}

/// The first `count` rows of a normal block of `depth` planes, whose other rows are zero.
pub fn rows_of(block: &[Lanes], depth: usize, count: usize) -> Vec<SparseVector> {
    assert!(count <= LANES);
    let supports = (0..).zip(block.chunks_exact(depth)).filter(|(_, column)| !is_zero(column));
    let supports: Vec<(u32, u32)> =
        supports.map(|(index, column)| (index, support(column))).collect();
    let mut room = vec![0u32; supports.len() + 1];
    let row = |lane: usize| {
        // A branch would often be guessed wrong.
        let mut length = 0;
        for &(index, support) in &supports {
            room[length] = index;
            length += (support >> lane & 1) as usize;
        }
        let columns = room[..length].to_vec();
        let plane = |plane: usize| {
            columns.iter().map(|&own| block[own as usize * depth + plane].0[lane]).collect()
        };
        SparseVector { values: Planes { planes: (0..depth).map(plane).collect() }, columns }
    };
    (0..count).map(row).collect()
}
