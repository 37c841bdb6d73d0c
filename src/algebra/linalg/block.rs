//! A block: 32 rows interleaved by column, so that one vector operation works on them all.

use super::kernel::{Planes, support};
use crate::algebra::simd::{LANES, Lanes, set_bits};

/// The non-zero entries of a row, by ascending column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseVector {
    pub columns: Vec<u32>,
    pub values: Planes,
}

/// The first `count` rows of a normal block of `depth` planes, whose other rows are zero.
pub fn rows_of(block: &[Lanes], depth: usize, count: usize) -> Vec<SparseVector> {
    debug_assert!(count <= LANES);
    // Counted first, since to let each row grow costs more than all the rest. One plane will
    // do, as it is seldom zero alone.
    let mut lengths = [0u32; LANES];
    for lanes in block.iter().step_by(depth) {
        lengths
            .iter_mut()
            .zip(&lanes.0)
            .for_each(|(length, &value)| *length += u32::from(value != 0));
    }
    let empty = |&length: &u32| SparseVector {
        columns: Vec::with_capacity(length as usize),
        values: Planes::with_capacity(depth, length as usize),
    };
    let mut rows: Vec<_> = lengths[..count].iter().map(empty).collect();
    for (index, column) in (0..).zip(block.chunks_exact(depth)) {
        for lane in set_bits(support(column).into()) {
            let SparseVector { columns, values } = &mut rows[lane];
            columns.push(index);
            values.planes.iter_mut().zip(column).for_each(|(own, lanes)| own.push(lanes.0[lane]));
        }
    }
    rows
}
