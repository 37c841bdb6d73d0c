//! The reduced row echelon form of dense rows that arrive a block at a time.
//!
//! A new block is cleared by the earlier ones and then brought to echelon form within itself. The
//! earlier blocks are cleared only at the end, when the rows that clear them are at their sparsest.

use rayon::prelude::*;

use super::block::{SparseVector, rows_of};
use crate::algebra::field::Field;
use crate::algebra::linalg::Kernel;
use crate::algebra::simd::{LANES, Lanes};
use crate::algebra::{Control, Result};

/// Columns for one thread at a time.
const CHUNK: usize = 1024;

pub struct BlockEchelon<'a> {
    kernel: &'a Kernel,
    blocks: Vec<PivotBlock>,
}

/// Row `i` starts with a 1 in column `pivots[i]`, where the block's other rows are zero. Lanes
/// past the last pivot are zero.
struct PivotBlock {
    pivots: Vec<usize>,
    columns: Vec<Lanes>,
}

impl<'a> BlockEchelon<'a> {
    pub fn new(kernel: &'a Kernel) -> Self {
        Self { kernel, blocks: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    /// Makes `block` zero in the pivot columns. Blocks can do this side by side, ahead of
    /// [`BlockEchelon::absorb`].
    pub fn clear(&self, block: &mut [Lanes], control: &Control) -> Result<()> {
        self.blocks.iter().try_for_each(|earlier| earlier.clear(block, self.kernel, control))
    }

    /// Adds the rows of `block`, and returns lanes whose rows account for the gain in rank.
    pub fn absorb(&mut self, block: &mut [Lanes], control: &Control) -> Result<Vec<usize>> {
        self.clear(block, control)?;
        let (new, lanes) = PivotBlock::from_rows(block, self.kernel);
        match self.blocks.last_mut() {
            _ if lanes.is_empty() => {}
            Some(last) if last.pivots.len() + lanes.len() <= LANES => {
                new.clear(&mut last.columns, self.kernel, control)?;
                last.append(&new);
            }
            _ => self.blocks.push(new),
        }
        Ok(lanes)
    }

    /// The monic rows, by ascending pivot.
    pub fn into_rows(mut self, control: &Control) -> Result<Vec<SparseVector>> {
        let mut rows = Vec::new();
        while let Some(last) = self.blocks.pop() {
            let clear =
                |earlier: &mut PivotBlock| last.clear(&mut earlier.columns, self.kernel, control);
            let (cleared, finished) = rayon::join(
                || self.blocks.par_iter_mut().try_for_each(clear),
                || rows_of(&last.columns, last.pivots.len()),
            );
            cleared?;
            rows.extend(finished);
        }
        rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(rows)
    }
}

impl PivotBlock {
    /// Gauss-Jordan elimination across the lanes, with the lanes that gave a pivot. The row
    /// operations are gathered in a 32 by 32 matrix, which is applied to the block once.
    fn from_rows(block: &[Lanes], kernel: &Kernel) -> (Self, Vec<usize>) {
        let mut operations = [Lanes::ZERO; LANES];
        for (lane, column) in operations.iter_mut().enumerate() {
            column.0[lane] = 1;
        }
        let mut unused = block.iter().fold(0, |used, column| used | column.support());
        let (mut pivots, mut lanes) = (Vec::new(), Vec::new());
        for (index, column) in block.iter().enumerate() {
            if unused == 0 {
                break;
            }
            let mut current = [Lanes::ZERO];
            kernel.add_products(&mut current, &operations, std::slice::from_ref(column));
            let candidates = current[0].support() & unused;
            if candidates != 0 {
                let lane = candidates.trailing_zeros() as usize;
                unused &= !(1 << lane);
                pivot_on(lane, &current[0], &mut operations, kernel);
                pivots.push(index);
                lanes.push(lane);
            }
        }
        if pivots.is_empty() {
            return (Self { pivots, columns: Vec::new() }, lanes);
        }
        let packed = operations.map(|column| {
            Lanes(std::array::from_fn(|i| lanes.get(i).map_or(0, |&lane| column.0[lane])))
        });
        let mut columns = vec![Lanes::ZERO; block.len()];
        add_products_in_parallel(kernel, &mut columns, &packed, block);
        (Self { pivots, columns }, lanes)
    }

    /// Makes `target` zero in the pivot columns.
    fn clear(&self, target: &mut [Lanes], kernel: &Kernel, control: &Control) -> Result<()> {
        if self.pivots.iter().all(|&pivot| target[pivot] == Lanes::ZERO) {
            return Ok(());
        }
        let mut multipliers = [Lanes::ZERO; LANES];
        for (multiplier, &pivot) in multipliers.iter_mut().zip(&self.pivots) {
            multiplier.0 = target[pivot].0.map(|value| kernel.field().neg(&value));
        }

        let first = self.pivots.iter().copied().min().unwrap_or(0);
        add_products_in_parallel(
            kernel,
            &mut target[first..],
            &multipliers,
            &self.columns[first..],
        );
        control.spend((target.len() - first) * self.pivots.len())
    }

    fn append(&mut self, other: &Self) {
        let (used, added) = (self.pivots.len(), other.pivots.len());
        for (column, from) in self.columns.iter_mut().zip(&other.columns) {
            column.0[used..used + added].copy_from_slice(&from.0[..added]);
        }
        self.pivots.extend(&other.pivots);
    }
}

/// Adds to `operations` those that turn `column` into the unit vector of `lane`.
fn pivot_on(lane: usize, column: &Lanes, operations: &mut [Lanes; LANES], kernel: &Kernel) {
    let field = kernel.field();
    let inverse = field.inverse(&column.0[lane]);
    let mut change = [Lanes::ZERO; LANES];
    change[0].0 = column.0.map(|value| field.neg(&field.mul(&value, &inverse)));
    change[0].0[lane] = field.sub(&inverse, &1);
    let mut pivot_row = [Lanes::ZERO; LANES];
    for (factor, operation) in pivot_row.iter_mut().zip(&*operations) {
        factor.0[0] = operation.0[lane];
    }
    kernel.add_products(operations, &change, &pivot_row);
}

fn add_products_in_parallel(
    kernel: &Kernel,
    targets: &mut [Lanes],
    vectors: &[Lanes; LANES],
    factors: &[Lanes],
) {
    let chunks = targets.par_chunks_mut(CHUNK).zip(factors.par_chunks(CHUNK));
    chunks.for_each(|(targets, factors)| kernel.add_products(targets, vectors, factors));
}
