//! A block: 32 rows interleaved by column, so that one vector operation works on them all.

use super::kernel::{LANES, Lanes, set_bits};

/// The non-zero entries of a row, by ascending column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SparseVector {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
}

/// The first `count` rows of a block whose other rows are zero.
pub fn rows_of(block: &[Lanes], count: usize) -> Vec<SparseVector> {
    debug_assert!(count <= LANES);
    let mut rows = vec![SparseVector::default(); count];
    for (column, lanes) in (0..).zip(block) {
        for lane in set_bits(lanes.support().into()) {
            rows[lane].columns.push(column);
            rows[lane].values.push(lanes.0[lane]);
        }
    }
    rows
}
