//! The matrices of F4: target rows, to be reduced by a sparse triangle of reducer rows.
//!
//! Targets are reduced a block at a time. A matrix holds no coefficients, and few column indices:
//! its rows are shifts of polynomials, and many of those have the same monomials.

mod bundles;
mod division;
mod elimination;
mod exact;
mod pass;
mod restriction;
mod sampler;
#[cfg(test)]
mod tests;

use std::ops::Range;

use self::bundles::Bundles;
pub use self::division::RowDivision;
pub use self::elimination::{Blocks, Sampling};
pub use self::exact::IntegerPool;
pub use self::sampler::Forecast;
use crate::algebra::numbers::simd::LANES;

#[derive(Clone, Debug)]
pub struct Row {
    /// The column of its first entry, unless it has only a tail.
    pub head: Option<u32>,
    /// Where the columns of its other entries lie in the matrix's list. The tails of two rows are
    /// disjoint or end together, and then the earlier reducer's is no shorter.
    pub tail: Range<usize>,
    /// Where the coefficients of the tail start in the pool that each operation is given. That of
    /// the head comes just before.
    pub coefficients: usize,
}

#[derive(Debug)]
pub struct SparseMatrix {
    width: usize,
    columns: Vec<u32>,
    /// Reducer `i` starts with a 1 in column `i`. The columns past the last of these are *free*.
    reducers: Vec<Row>,
    bundles: Bundles,
    targets: Vec<Row>,
}

impl SparseMatrix {
    pub fn new(width: usize, columns: Vec<u32>, reducers: Vec<Row>, targets: Vec<Row>) -> Self {
        Self { width, columns, bundles: Bundles::of(&reducers), reducers, targets }
    }

    pub fn height(&self) -> usize {
        self.reducers.len() + self.targets.len()
    }

    /// Roughly the nanoseconds that it takes to build this matrix and reduce every target.
    pub fn work(&self) -> usize {
        let passes = self.targets.len().div_ceil(LANES);
        300 * self.width + 8 * self.columns.len() + passes * self.bundles.work()
    }

    /// The room of the column indices, for the next matrix.
    pub fn into_room(self) -> Vec<u32> {
        self.columns
    }

    /// Replaces the list in which the tails lie.
    pub fn with_columns(self, columns: Vec<u32>) -> Self {
        Self { columns, ..self }
    }

    pub fn target_count(&self) -> usize {
        self.targets.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn free_columns(&self) -> Range<usize> {
        self.reducers.len()..self.width
    }

    fn columns_of(&self, row: &Row) -> impl Iterator<Item = usize> + use<'_> {
        let tail = self.columns[row.tail.clone()].iter().copied();
        row.head.into_iter().chain(tail).map(|column| column as usize)
    }

    fn entries_of<'a>(
        &'a self,
        row: &Row,
        pool: &'a [u32],
    ) -> impl Iterator<Item = (usize, u32)> + use<'a> {
        let head = row.head.map(|column| (column, pool[row.coefficients - 1]));
        let tail = self.columns[row.tail.clone()].iter().zip(&pool[row.coefficients..]);
        let entries = head.into_iter().chain(tail.map(|(&column, &value)| (column, value)));
        entries.map(|(column, value)| (column as usize, value))
    }
}

impl Row {
    /// The coefficients from where the tail of a later row of the bundle starts.
    fn coefficients_along<'a>(&self, later: &Row, pool: &'a [u32]) -> &'a [u32] {
        &pool[self.coefficients + (later.tail.start - self.tail.start)..]
    }
}
