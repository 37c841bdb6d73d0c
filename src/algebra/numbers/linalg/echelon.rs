//! The reduced row echelon form of dense rows that arrive a block at a time.
//!
//! A new block is cleared by the earlier ones and then brought to echelon form within itself. The
//! earlier blocks are cleared only at the end, when the rows that clear them are at their sparsest.

use itertools::izip;

use super::block::{SparseVector, rows_of};
use super::kernel::{is_zero, support};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::{Control, Result, parallel};

/// About as many [`Lanes`] go to one thread at a time.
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

    /// Makes a normal block zero in the pivot columns. Blocks can do this side by side, ahead of
    /// [`BlockEchelon::absorb`].
    pub fn clear(&self, block: &mut [Lanes], control: &Control) -> Result<()> {
        let mut is_changed = false;
        for earlier in &self.blocks {
            is_changed |= earlier.clear(block, self.kernel, control)?;
        }
        if is_changed {
            self.kernel.normalize(block);
        }
        Ok(())
    }

    /// Adds the rows of `block`, and returns lanes whose rows account for the gain in rank.
    pub fn absorb(&mut self, block: &mut [Lanes], control: &Control) -> Result<Vec<usize>> {
        self.clear(block, control)?;
        let (new, lanes) = PivotBlock::from_rows(block, self.kernel);
        match self.blocks.last_mut() {
            _ if lanes.is_empty() => {}
            Some(last) if last.pivots.len() + lanes.len() <= LANES => {
                new.clear(&mut last.columns, self.kernel, control)?;
                self.kernel.normalize(&mut last.columns);
                last.append(&new);
            }
            _ => self.blocks.push(new),
        }
        Ok(lanes)
    }

    /// The monic rows, by ascending pivot.
    pub fn into_rows(mut self, control: &Control) -> Result<Vec<SparseVector>> {
        let mut rows = Vec::new();
        while let Some(mut last) = self.blocks.pop() {
            self.kernel.normalize(&mut last.columns);
            let clear = |earlier: &mut PivotBlock| {
                last.clear(&mut earlier.columns, self.kernel, control).map(drop)
            };
            let (cleared, finished) = parallel::join(
                || parallel::try_map(&mut self.blocks, clear),
                || rows_of(&last.columns, self.kernel.depth(), last.pivots.len()),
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
        let depth = kernel.depth();
        let mut operations = vec![Lanes::ZERO; LANES * depth];
        for (index, lanes) in operations.iter_mut().enumerate() {
            lanes.0[index / depth] = 1;
        }
        let (mut unused, mut current) = (support(block), vec![Lanes::ZERO; depth]);
        let (mut pivots, mut lanes) = (Vec::new(), Vec::new());
        for (index, column) in block.chunks_exact(depth).enumerate() {
            if unused == 0 {
                break;
            }
            current.fill(Lanes::ZERO);
            kernel.add_products(&mut current, &operations, column);
            kernel.normalize(&mut current);
            let candidates = support(&current) & unused;
            if candidates != 0 {
                let lane = candidates.trailing_zeros() as usize;
                unused &= !(1 << lane);
                pivot_on(lane, &current, &mut operations, kernel);
                pivots.push(index);
                lanes.push(lane);
            }
        }
        if pivots.is_empty() {
            return (Self { pivots, columns: Vec::new() }, lanes);
        }
        for column in &mut operations {
            column.0 = std::array::from_fn(|i| lanes.get(i).map_or(0, |&lane| column.0[lane]));
        }
        let mut columns = vec![Lanes::ZERO; block.len()];
        add_products_in_parallel(kernel, &mut columns, &operations, block);
        kernel.normalize(&mut columns);
        (Self { pivots, columns }, lanes)
    }

    /// Makes `target` zero in the pivot columns, and says whether that may have left it not normal.
    fn clear(&self, target: &mut [Lanes], kernel: &Kernel, control: &Control) -> Result<bool> {
        let depth = kernel.depth();
        let at_pivots = || self.pivots.iter().map(|&pivot| &target[pivot * depth..][..depth]);
        if at_pivots().all(is_zero) {
            return Ok(false);
        }
        let negated = at_pivots().flat_map(|column| {
            let planes = column.iter().zip(kernel.fields());
            planes.map(|(lanes, field)| Lanes(lanes.0.map(|value| field.neg(&value))))
        });
        let mut multipliers: Vec<_> = negated.collect();
        kernel.normalize(&mut multipliers);

        let start = self.pivots.iter().copied().min().unwrap_or(0) * depth;
        add_products_in_parallel(
            kernel,
            &mut target[start..],
            &multipliers,
            &self.columns[start..],
        );
        control.spend((target.len() - start) * self.pivots.len()).map(|()| true)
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
fn pivot_on(lane: usize, column: &[Lanes], operations: &mut [Lanes], kernel: &Kernel) {
    let planes = izip!(column, kernel.fields(), kernel.inverse(column, lane));
    let change = planes.map(|(lanes, field, inverse)| {
        let mut change = lanes.0.map(|value| field.neg(&field.mul(&value, &inverse)));
        change[lane] = field.sub(&inverse, &1);
        Lanes(change)
    });
    let mut change: Vec<_> = change.collect();
    kernel.normalize(&mut change);
    let mut pivot_row = vec![Lanes::ZERO; operations.len()];
    for (factor, operation) in pivot_row.iter_mut().zip(&*operations) {
        factor.0[0] = operation.0[lane];
    }
    kernel.add_products(operations, &change, &pivot_row);
    kernel.normalize(operations);
}

fn add_products_in_parallel(
    kernel: &Kernel,
    targets: &mut [Lanes],
    vectors: &[Lanes],
    factors: &[Lanes],
) {
    let chunk = CHUNK.next_multiple_of(kernel.depth());
    let chunks = targets.chunks_mut(chunk).zip(factors.chunks(chunk));
    parallel::map(chunks, |(targets, factors)| kernel.add_products(targets, vectors, factors));
}
