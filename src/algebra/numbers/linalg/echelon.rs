//! The reduced row echelon form of rows that arrive a block at a time.
//!
//! A new block is cleared by the earlier ones and then brought to echelon form within itself. The
//! earlier blocks are cleared only at the end, when the rows that clear them are at their sparsest.
//! Blocks are kept without their zero columns, so sparse rows stay cheap.

use itertools::izip;

use super::block::{STRETCH, SparseVector, Stretch, rows_of};
use super::kernel::{Factors, Multipliers};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::{Control, IntoVec, Result, parallel};

/// The numbers of columns that stand side by side.
const CONSECUTIVE: [u32; STRETCH] = {
    let (mut numbers, mut index) = ([0; STRETCH], 0);
    while index < STRETCH {
        numbers[index] = index as u32;
        index += 1;
    }
    numbers
};

pub trait RowSpace: Sync {
    fn rank(&self) -> usize;

    /// Makes a normal block zero in the pivot columns. Blocks can do this side by side, ahead of [`RowSpace::absorb`].
    fn clear(&self, block: &mut [Lanes], control: &Control) -> Result<()>;

    /// Adds the rows of `block`, and returns some that account for the gain in rank.
    fn absorb(&mut self, block: &mut [Lanes], control: &Control) -> Result<Vec<usize>>;

    /// The monic reduced rows, in any sequence.
    fn into_rows(self: Box<Self>, control: &Control) -> Result<Vec<SparseVector>>;
}

pub struct BlockEchelon<'a> {
    kernel: &'a Kernel,
    blocks: Vec<PivotBlock>,
}

/// Row `i` starts with a 1 in column `pivots[i]`, where the block's other rows are zero. Lanes
/// past the last pivot are zero.
struct PivotBlock {
    pivots: Vec<usize>,
    stretches: Vec<Stretch>,
}

impl<'a> BlockEchelon<'a> {
    pub fn new(kernel: &'a Kernel) -> Self {
        Self { kernel, blocks: Vec::new() }
    }
}

impl RowSpace for BlockEchelon<'_> {
    fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    fn clear(&self, block: &mut [Lanes], control: &Control) -> Result<()> {
        let (kernel, depth, mut is_changed) = (self.kernel, self.kernel.depth(), false);
        for earlier in &self.blocks {
            let by = earlier.multipliers(&|pivot| Some(&block[pivot * depth..][..depth]), kernel);
            if by.count() > 0 {
                let stretches = block.chunks_mut(STRETCH * depth).zip(&earlier.stretches);
                parallel::map(stretches.filter(|(_, own)| own.end() > 0), |(target, own)| {
                    kernel.subtract_products(target, &by, own.factors());
                });
                control.spend(earlier.size() * by.count())?;
                is_changed = true;
            }
        }
        if is_changed && depth > 1 {
            parallel::map(block.chunks_mut(STRETCH * depth), |own| kernel.normalize(own));
        }
        Ok(())
    }

    fn absorb(&mut self, block: &mut [Lanes], control: &Control) -> Result<Vec<usize>> {
        self.clear(block, control)?;
        let (new, lanes) = PivotBlock::from_rows(Stretch::all(block, self.kernel), self.kernel);
        control.spend(new.size() * lanes.len())?;
        match self.blocks.last_mut() {
            _ if lanes.is_empty() => {}
            Some(last) if last.pivots.len() + lanes.len() <= LANES => {
                last.clear_by(std::slice::from_ref(&new), self.kernel, control)?;
                last.append(&new, self.kernel);
            }
            _ => self.blocks.push(new),
        }
        Ok(lanes)
    }

    fn into_rows(mut self: Box<Self>, control: &Control) -> Result<Vec<SparseVector>> {
        for index in (1..self.blocks.len()).rev() {
            let (earlier, later) = self.blocks.split_at_mut(index);
            earlier[index - 1].clear_by(later, self.kernel, control)?;
        }
        let depth = self.kernel.depth();
        let rows = |own: PivotBlock| rows_of(&own.stretches, depth, own.pivots.len());
        Ok(parallel::joined(parallel::map(self.blocks, rows)))
    }
}

impl PivotBlock {
    /// Gauss-Jordan elimination across the lanes, with the lanes that gave a pivot. The row
    /// operations are gathered in a 32 by 32 matrix, which is applied to the block once.
    fn from_rows(mut stretches: Vec<Stretch>, kernel: &Kernel) -> (Self, Vec<usize>) {
        let mut elimination = Elimination::new(&stretches, kernel);
        // Pivots come in runs, and after the last the search must pass every column. So it takes ever longer steps.
        let (mut next, mut step) = (0, 1);
        while next < stretches.len() && elimination.unused != 0 {
            let ahead = &stretches[next..stretches.len().min(next + step)];
            let found = parallel::map(ahead, |own| elimination.next_pivot(own, 0));
            let Some((offset, mut pivot)) =
                found.into_iter().enumerate().find(|own| own.1.is_some())
            else {
                (next, step) = (next + step, 2 * step);
                continue;
            };
            (next, step) = (next + offset + 1, 1);
            while let Some((index, column)) = pivot {
                let stretch = &stretches[next - 1];
                elimination
                    .pivot_on((next - 1) * STRETCH + stretch.columns[index] as usize, &column);
                pivot = elimination.next_pivot(stretch, index + 1);
            }
        }
        let Elimination { pivots, lanes, mut operations, .. } = elimination;
        for column in &mut operations {
            column.0 = std::array::from_fn(|i| lanes.get(i).map_or(0, |&lane| column.0[lane]));
        }
        let by = kernel.multipliers(operations);
        parallel::map(stretches.iter_mut().filter(|own| own.end() > 0), |own| {
            own.lanes = transformed(own, 0..own.columns.len(), &by, kernel);
            own.supports = kernel.supports(&own.lanes);
        });
        (Self { pivots, stretches }, lanes)
    }

    /// The number of its [`Lanes`].
    fn size(&self) -> usize {
        self.stretches.iter().map(|own| own.lanes.len()).sum()
    }

    /// Those of its rows that clear a block with these columns.
    fn multipliers<'c>(
        &self,
        column: &dyn Fn(usize) -> Option<&'c [Lanes]>,
        kernel: &Kernel,
    ) -> Multipliers {
        let mut columns = vec![Lanes::ZERO; self.pivots.len() * kernel.depth()];
        for (place, &pivot) in columns.chunks_exact_mut(kernel.depth()).zip(&self.pivots) {
            column(pivot).inspect(|own| place.copy_from_slice(own));
        }
        kernel.normalize(&mut columns);
        kernel.multipliers(columns)
    }

    /// Requires that the `others` are zero in each other's pivot columns.
    fn clear_by(&mut self, others: &[Self], kernel: &Kernel, control: &Control) -> Result<()> {
        let depth = kernel.depth();
        let column = |own: usize| self.stretches[own / STRETCH].get(own % STRETCH, depth);
        let others = others.iter().map(|other| (other, other.multipliers(&column, kernel)));
        let others = others.filter(|(_, by)| by.count() > 0).into_vec();
        let end = |index: usize| others.iter().map(|(own, _)| own.stretches[index].end()).max();
        let changed = self.stretches.iter_mut().enumerate().filter(|own| end(own.0) > Some(0));
        parallel::try_map(changed, |(index, own)| {
            let mut block = own.expanded(own.end().max(end(index).unwrap_or(0)), depth);
            let mut work = 0;
            for (other, by) in &others {
                kernel.subtract_products(&mut block, by, other.stretches[index].factors());
                work += other.stretches[index].lanes.len() * by.count();
            }
            kernel.normalize(&mut block);
            *own = Stretch::of(&block, kernel);
            control.spend(work)
        })
        .map(drop)
    }

    fn append(&mut self, other: &Self, kernel: &Kernel) {
        let (used, added, depth) = (self.pivots.len(), other.pivots.len(), kernel.depth());
        let stretches = self.stretches.iter_mut().zip(&other.stretches);
        parallel::map(stretches.filter(|(_, from)| from.end() > 0), |(own, from)| {
            let mut block = own.expanded(own.end().max(from.end()), depth);
            for (&column, from) in from.columns.iter().zip(from.lanes.chunks_exact(depth)) {
                for (lanes, from) in block[column as usize * depth..].iter_mut().zip(from) {
                    lanes.0[used..used + added].copy_from_slice(&from.0[..added]);
                }
            }
            *own = Stretch::of(&block, kernel);
        });
        self.pivots.extend(&other.pivots);
    }
}

/// The search for the pivots of one block.
struct Elimination<'a> {
    kernel: &'a Kernel,
    /// The negative of the matrix of the row operations so far, and the same prepared.
    operations: Vec<Lanes>,
    prepared: Multipliers,
    unused: u32,
    pivots: Vec<usize>,
    lanes: Vec<usize>,
}

impl<'a> Elimination<'a> {
    fn new(stretches: &[Stretch], kernel: &'a Kernel) -> Self {
        let unused = stretches.iter().flat_map(|own| &own.supports).fold(0, |all, own| all | own);
        let (count, depth) = ((u32::BITS - u32::leading_zeros(unused)) as usize, kernel.depth());
        let mut operations = vec![Lanes::ZERO; count * depth];
        for (lane, column) in operations.chunks_exact_mut(depth).enumerate() {
            let planes = column.iter_mut().zip(kernel.fields());
            planes.for_each(|(lanes, field)| lanes.0[lane] = field.neg(&1));
        }
        kernel.normalize(&mut operations);
        let prepared = kernel.multipliers(operations.clone());
        Self { kernel, operations, prepared, unused, pivots: Vec::new(), lanes: Vec::new() }
    }

    /// The first column from `start` on that the operations leave with an entry in an unused lane, and what they make of it.
    fn next_pivot(&self, stretch: &Stretch, mut start: usize) -> Option<(usize, Vec<Lanes>)> {
        let (depth, mut step) = (self.kernel.depth(), 1);
        while start < stretch.columns.len() && self.unused != 0 {
            let range = start..stretch.columns.len().min(start + step);
            let block = transformed(stretch, range, &self.prepared, self.kernel);
            let supports = self.kernel.supports(&block);
            if let Some(found) = supports.iter().position(|own| own & self.unused != 0) {
                return Some((start + found, block[found * depth..][..depth].to_vec()));
            }
            (start, step) = (start + step, (4 * step).min(64));
        }
        None
    }

    /// Adds the operations that turn `column` into a unit vector.
    fn pivot_on(&mut self, number: usize, column: &[Lanes]) {
        let (kernel, depth) = (self.kernel, self.kernel.depth());
        let lane = (kernel.supports(column)[0] & self.unused).trailing_zeros() as usize;
        let planes = izip!(column, kernel.fields(), kernel.inverse(column, lane));
        let change = planes.map(|(lanes, field, inverse)| {
            let mut change = lanes.0.map(|value| field.mul(&value, &inverse));
            change[lane] = field.sub(&1, &inverse);
            Lanes(change)
        });
        let mut change: Vec<_> = change.collect();
        kernel.normalize(&mut change);
        kernel.prepare(&mut change);
        let columns = &CONSECUTIVE[..self.operations.len() / depth];
        for (plane, change) in change.iter().enumerate() {
            let own = self.operations[plane..].iter().step_by(depth);
            let row: Vec<_> = own.map(|lanes| lanes.0[lane]).collect();
            kernel.spread(plane, &mut self.operations, 0, columns, &[(change, &row)], u32::MAX);
        }
        kernel.normalize(&mut self.operations);
        self.prepared = kernel.multipliers(self.operations.clone());
        self.unused &= !(1 << lane);
        self.pivots.push(number);
        self.lanes.push(lane);
    }
}

/// These stored columns times the negative of a matrix, side by side.
fn transformed(
    stretch: &Stretch,
    range: std::ops::Range<usize>,
    by: &Multipliers,
    kernel: &Kernel,
) -> Vec<Lanes> {
    let mut block = vec![Lanes::ZERO; range.len() * kernel.depth()];
    let factors = Factors {
        columns: &CONSECUTIVE[..range.len()],
        lanes: &stretch.lanes[range.start * kernel.depth()..],
        supports: &stretch.supports[range],
    };
    kernel.subtract_products(&mut block, by, factors);
    kernel.normalize(&mut block);
    block
}
