//! The matrices of F4: target rows, to be reduced by a sparse triangle of reducer rows.
//!
//! Targets are reduced a block at a time. With the reducers transposed, each column of the block
//! is a sum of multiples of earlier columns, which the kernel forms in registers and writes once.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::block::{SparseVector, rows_of};
use super::echelon::BlockEchelon;
use super::kernel::{Entry, Kernel, LANES, Lanes};
use crate::algebra::field::{Field, Rng};
use crate::algebra::{Control, Result};

/// Sampling misses part of a row space with probability below 2^-CONFIDENCE_BITS.
const CONFIDENCE_BITS: u32 = 60;

/// Columns between two checks of the control handle.
const STRETCH: usize = 4096;

/// A row that borrows its coefficients: many rows are shifts of one polynomial.
#[derive(Clone, Debug)]
pub struct Row {
    /// Where its column indices lie in [`SparseMatrix::columns`].
    pub columns: Range<usize>,
    /// Where its coefficients start in the pool that each operation is given.
    pub coefficients: usize,
}

#[derive(Debug)]
pub struct SparseMatrix {
    pub width: usize,
    pub columns: Vec<u32>,
    /// Reducer `i` starts with a 1 in column `i`. The columns past the last of these are *free*.
    pub reducers: Vec<Row>,
    pub targets: Vec<Row>,
}

/// Whether an echelon form may come from random combinations of the targets. Then the work
/// follows the rank and not the number of rows, but the result is not proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sampling {
    Allowed,
    Forbidden,
}

pub struct Echelon {
    /// Monic and reduced, by ascending pivot, with the free columns counted from zero.
    pub rows: Vec<SparseVector>,
    /// Targets that alone give these rows; `None` if the targets were sampled.
    pub sufficient: Option<Vec<usize>>,
}

impl SparseMatrix {
    /// What is left of each target in the free columns, which are counted from zero.
    pub fn remainders(
        &self,
        pool: &[u32],
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Vec<SparseVector>> {
        let transpose = Transpose::new(self, &[], pool, kernel, control)?;
        let blocks = self.targets.par_chunks(LANES).map_init(Vec::new, |block, targets| {
            self.scatter(targets, pool, block);
            transpose.reduce(block, kernel, control)?;
            Ok(rows_of(&block[self.free_columns()], targets.len()))
        });
        Ok(blocks.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The reduced echelon form of the remainders.
    pub fn echelon(
        &self,
        pool: &[u32],
        sampling: Sampling,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Echelon> {
        // While the rank falls short, a random combination is dependent with probability 1/p or less.
        let convincing = CONFIDENCE_BITS.div_ceil(kernel.field().modulus().ilog2()) as usize + 1;
        let sampled = sampling == Sampling::Allowed && self.targets.len() > 2 * LANES + convincing;
        let transpose =
            Transpose::new(self, if sampled { &self.targets } else { &[] }, pool, kernel, control)?;
        let full_rank = self.targets.len().min(self.free_columns().len());
        let block_count = if sampled { usize::MAX } else { self.targets.len().div_ceil(LANES) };

        let mut echelon = BlockEchelon::new(kernel);
        let mut sufficient = Vec::new();
        let mut blocks =
            vec![Vec::new(); rayon::current_num_threads().min(self.targets.len().div_ceil(LANES))];
        let mut absorbed = 0;
        let is_complete = |rank: usize, absorbed: usize| {
            rank == full_rank
                || absorbed == block_count
                || (sampled && absorbed * LANES - rank >= convincing)
        };
        while !is_complete(echelon.rank(), absorbed) {
            blocks.truncate(block_count - absorbed);
            blocks.par_iter_mut().zip(absorbed..block_count).try_for_each(|(block, index)| {
                if sampled {
                    self.sample(index, kernel, block);
                } else {
                    let rest = &self.targets[index * LANES..];
                    self.scatter(&rest[..rest.len().min(LANES)], pool, block);
                }
                transpose.reduce(block, kernel, control)
            })?;
            for block in &mut blocks {
                if !is_complete(echelon.rank(), absorbed) {
                    let lanes = echelon.absorb(&mut block[self.free_columns()], control)?;
                    sufficient.extend(lanes.iter().map(|lane| absorbed * LANES + lane));
                    absorbed += 1;
                }
            }
        }
        drop((transpose, blocks));
        Ok(Echelon {
            rows: echelon.into_rows(control)?,
            sufficient: (!sampled).then_some(sufficient),
        })
    }

    /// The matrix of these targets and the reducers that they can reach, on the same free columns.
    pub fn restricted(&self, targets: &[usize]) -> Self {
        let mut reached = vec![false; self.width];
        reached[self.free_columns()].fill(true);
        let reach = |row: &Row, reached: &mut [bool]| {
            self.columns_of(row).iter().for_each(|&column| reached[column as usize] = true);
        };
        targets.iter().for_each(|&target| reach(&self.targets[target], &mut reached));
        let mut reducers = Vec::new();
        for (column, reducer) in self.reducers.iter().enumerate() {
            if reached[column] {
                reach(reducer, &mut reached);
                reducers.push(reducer);
            }
        }

        let mut width = 0;
        let renumbered: Vec<u32> = (reached.iter())
            .map(|&kept| {
                width += u32::from(kept);
                width.saturating_sub(1)
            })
            .collect();
        let mut columns = Vec::new();
        let mut copy = |row: &Row| {
            let start = columns.len();
            columns.extend(self.columns_of(row).iter().map(|&column| renumbered[column as usize]));
            Row { columns: start..columns.len(), coefficients: row.coefficients }
        };
        let reducers = reducers.into_iter().map(&mut copy).collect();
        let targets = targets.iter().map(|&target| copy(&self.targets[target])).collect();
        Self { width: width as usize, columns, reducers, targets }
    }

    fn free_columns(&self) -> Range<usize> {
        self.reducers.len()..self.width
    }

    fn columns_of(&self, row: &Row) -> &[u32] {
        &self.columns[row.columns.clone()]
    }

    fn entries_of<'a>(
        &'a self,
        row: &Row,
        pool: &'a [u32],
    ) -> impl Iterator<Item = (usize, u32)> + use<'a> {
        let entries = self.columns_of(row).iter().zip(&pool[row.coefficients..]);
        entries.map(|(&column, &value)| (column as usize, value))
    }

    /// Fills `block` with these targets.
    fn scatter(&self, targets: &[Row], pool: &[u32], block: &mut Vec<Lanes>) {
        block.clear();
        block.resize(self.width, Lanes::ZERO);
        for (lane, target) in targets.iter().enumerate() {
            for (column, value) in self.entries_of(target, pool) {
                block[column].0[lane] = value;
            }
        }
    }

    /// Fills `block` with zeros, followed by random multipliers for each target.
    fn sample(&self, index: usize, kernel: &Kernel, block: &mut Vec<Lanes>) {
        let mut rng = Rng::seed_from_u64((self.columns.len() as u64) << 24 ^ index as u64);
        let modulus = kernel.field().modulus();
        block.clear();
        block.resize(self.width, Lanes::ZERO);
        block.extend(
            self.targets
                .iter()
                .map(|_| Lanes(std::array::from_fn(|_| rng.random_range(0..modulus)))),
        );
    }
}

/// For each column of a block, the multiples of other positions that reduction adds to it.
struct Transpose {
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

impl Transpose {
    /// The multipliers of the rows in `sampled` are expected past the block's last column.
    fn new(
        matrix: &SparseMatrix,
        sampled: &[Row],
        pool: &[u32],
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Self> {
        let tails = matrix.reducers.iter().map(|row| Row {
            columns: row.columns.start + 1..row.columns.end,
            coefficients: row.coefficients + 1,
        });
        let rows = (0..).zip(tails).chain((matrix.width as u32..).zip(sampled.iter().cloned()));

        // Counted two places ahead, so that filling moves each start to where it belongs.
        let mut starts = vec![0; matrix.width + 2];
        for (_, row) in rows.clone() {
            matrix.columns_of(&row).iter().for_each(|&column| starts[column as usize + 2] += 1);
        }
        for column in 1..starts.len() {
            starts[column] += starts[column - 1];
        }
        let mut entries = vec![Entry::default(); starts[matrix.width + 1]];
        for (source, row) in rows {
            control.check()?;
            for (column, value) in matrix.entries_of(&row, pool) {
                entries[starts[column + 1]] = Entry { source, factor: kernel.field().neg(&value) };
                starts[column + 1] += 1;
            }
        }
        starts.pop();
        Ok(Self { starts, entries })
    }

    fn reduce(&self, block: &mut [Lanes], kernel: &Kernel, control: &Control) -> Result<()> {
        let width = self.starts.len() - 1;
        for start in (0..width).step_by(STRETCH) {
            let end = width.min(start + STRETCH);
            kernel.substitute(block, start..end, &self.starts, &self.entries);
            control.spend(3 * (self.starts[end] - self.starts[start]) + 20 * (end - start))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::PrimeField;
    use crate::algebra::linalg::InstructionSet;
    use crate::algebra::testing::{on_threads, prime_fields, seeded};

    /// Targets repeat, so that the rank is well below their number.
    fn random_matrix(
        rng: &mut Rng,
        field: PrimeField,
        distinct: usize,
    ) -> (SparseMatrix, Vec<u32>) {
        let (width, mut columns, mut pool) = (170, Vec::new(), Vec::new());
        let mut row = |first: u32| {
            let start = columns.len();
            columns.push(first);
            columns.extend((first + 1..width).filter(|_| rng.random_ratio(1, 25)));
            pool.push(1);
            pool.resize_with(columns.len(), || rng.random_range(1..field.modulus()));
            Row { columns: start..columns.len(), coefficients: start }
        };
        let reducers = (0..60).map(&mut row).collect();
        let some: Vec<_> = (0..distinct as u32).map(&mut row).collect();
        let targets = (0..200).map(|_| some[rng.random_range(0..distinct)].clone()).collect();
        (SparseMatrix { width: width as usize, columns, reducers, targets }, pool)
    }

    fn plain_echelon(matrix: &SparseMatrix, pool: &[u32], field: PrimeField) -> Vec<SparseVector> {
        let dense = |row| {
            let mut values = vec![0; matrix.width];
            matrix.entries_of(row, pool).for_each(|(column, value)| values[column] = value);
            values
        };
        let mut rest: Vec<_> = matrix.reducers.iter().chain(&matrix.targets).map(dense).collect();
        let mut done: Vec<Vec<u32>> = Vec::new();
        for column in 0..matrix.width {
            let Some(found) = rest.iter().position(|row| row[column] != 0) else { continue };
            let row = rest.remove(found);
            let row: Vec<_> = row.iter().map(|value| field.div(value, &row[column])).collect();
            for other in rest.iter_mut().chain(&mut done).filter(|other| other[column] != 0) {
                let factor = field.neg(&other[column]);
                other
                    .iter_mut()
                    .zip(&row)
                    .for_each(|(value, from)| field.add_product(value, from, &factor));
            }
            done.push(row);
        }
        let sparse = |row: &Vec<u32>| {
            let (columns, values) =
                (0..).zip(&row[matrix.free_columns()]).filter(|&(_, &value)| value != 0).unzip();
            SparseVector { columns, values }
        };
        done[matrix.reducers.len()..].iter().map(sparse).collect()
    }

    #[test]
    fn block_elimination_agrees_with_gauss_jordan() {
        let (mut rng, control) = (seeded(11), Control::default());
        for (field, distinct) in itertools::iproduct!(prime_fields(), [1, 31, 32, 70, 160]) {
            let (matrix, pool) = random_matrix(&mut rng, field, distinct);
            let expected = plain_echelon(&matrix, &pool, field);
            for (instructions, threads) in
                InstructionSet::available().flat_map(|set| [(set, 1), (set, 3)])
            {
                let kernel = Kernel::new(field, instructions);
                let echelon = |matrix: &SparseMatrix, sampling| {
                    on_threads(threads, || {
                        matrix.echelon(&pool, sampling, &kernel, &control).unwrap()
                    })
                };
                let (sampled, exhaustive) =
                    (echelon(&matrix, Sampling::Allowed), echelon(&matrix, Sampling::Forbidden));
                assert_eq!((sampled.rows, sampled.sufficient), (expected.clone(), None));
                assert_eq!(exhaustive.rows, expected);
                assert_eq!(
                    echelon(
                        &matrix.restricted(&exhaustive.sufficient.unwrap()),
                        Sampling::Forbidden
                    )
                    .rows,
                    expected
                );
            }
        }
    }
}
