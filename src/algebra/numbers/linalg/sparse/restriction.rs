//! The part of a matrix that some of its targets need.

use itertools::Itertools;

use super::{Row, SparseMatrix};

impl SparseMatrix {
    /// For each column, whether it is free or the reduction of these targets can reach it.
    pub fn reached_by(&self, targets: &[usize]) -> Vec<bool> {
        let mut reached = vec![false; self.width];
        reached[self.free_columns()].fill(true);
        let reach = |row: &Row, reached: &mut [bool]| {
            self.columns_of(row).for_each(|column| reached[column] = true);
        };
        targets.iter().for_each(|&target| reach(&self.targets[target], &mut reached));
        for (column, reducer) in self.reducers.iter().enumerate() {
            if reached[column] {
                reach(reducer, &mut reached);
            }
        }
        reached
    }

    /// The matrix of these targets and the reducers that they can reach, on the same free columns.
    pub fn restricted(&self, targets: &[usize]) -> Self {
        let reached = self.reached_by(targets);
        let mut targets = targets.iter().map(|&target| self.targets[target].clone()).collect_vec();
        let reducers = self.reducers.iter().zip(&reached).filter(|(_, reached)| **reached);
        let mut reducers = reducers.map(|(row, _)| row.clone()).collect_vec();

        let mut width = 0;
        let renumbered: Vec<u32> = (reached.iter())
            .map(|&kept| {
                width += u32::from(kept);
                width.saturating_sub(1)
            })
            .collect();
        let mut columns = Vec::new();
        let mut rows = reducers.iter_mut().chain(&mut targets).collect_vec();
        rows.sort_by_key(|row| (row.tail.end, row.tail.start));
        for sharing in rows.chunk_by_mut(|a, b| a.tail.end == b.tail.end) {
            let longest = &self.columns[sharing[0].tail.clone()];
            columns.extend(longest.iter().map(|&column| renumbered[column as usize]));
            for row in sharing {
                row.head = row.head.map(|column| renumbered[column as usize]);
                row.tail = columns.len() - row.tail.len()..columns.len();
            }
        }
        Self::new(width as usize, columns, reducers, targets)
    }
}
