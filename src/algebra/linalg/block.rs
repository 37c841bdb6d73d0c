//! A block: 32 rows interleaved by column, so that one vector operation works on them all.

use crate::algebra::simd::{LANES, Lanes, set_bits};

/// The non-zero entries of a row, by ascending column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SparseVector {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
}

/// The first `count` rows of a block whose other rows are zero.
pub fn rows_of(block: &[Lanes], count: usize) -> Vec<SparseVector> {
    debug_assert!(count <= LANES);
    // Counted first, since to let each row grow costs more than all the rest.
    let mut lengths = [0u32; LANES];
    for lanes in block {
        lengths
            .iter_mut()
            .zip(&lanes.0)
            .for_each(|(length, &value)| *length += u32::from(value != 0));
    }
    let empty = |&length: &u32| SparseVector {
        columns: Vec::with_capacity(length as usize),
        values: Vec::with_capacity(length as usize),
    };
    let mut rows: Vec<_> = lengths[..count].iter().map(empty).collect();
    for (column, lanes) in (0..).zip(block) {
        for lane in set_bits(lanes.support().into()) {
            rows[lane].columns.push(column);
            rows[lane].values.push(lanes.0[lane]);
        }
    }
    rows
}
