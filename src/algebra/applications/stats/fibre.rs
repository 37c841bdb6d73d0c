//! A table, and the sums of its cells that a model fixes.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::margins::{Clique, Margins};
use crate::algebra::applications::toric::Lattice;
use crate::algebra::numbers::integer::without_content;
use crate::algebra::{Control, Error, IntoVec, Result, order_by_key};

pub struct Fibre {
    /// Of the observed table.
    pub counts: Vec<u64>,
    /// Each cell is in at least one.
    pub(super) sums: Vec<Sum>,
    /// The cells that are in no sum of zero.
    pub(super) is_live: Vec<bool>,
    /// If the model is decomposable.
    pub(super) tree: Option<(Margins, Vec<Clique>)>,
}

pub(super) struct Sum {
    /// Cells in ascending order, with positive weights.
    pub terms: Vec<(usize, u64)>,
    pub total: u64,
}

/// Cells whose sums along the rows and along the columns are fixed. No row or column is all zero.
pub(super) type Grid = Vec<Vec<usize>>;

const HUGE_SUM: Error = Error::TooLarge("a sum of these counts");

impl Fibre {
    pub fn with_margins(counts: Vec<u64>, margins: Margins) -> Result<Self> {
        let rows = margins
            .sums()
            .into_iter()
            .map(|cells| cells.into_iter().map(|cell| (cell, 1)).into_vec());
        Ok(Self {
            tree: margins.junction_tree().map(|tree| (margins, tree)),
            ..Self::new(counts, rows)?
        })
    }

    /// The matrix has a column for each cell.
    pub fn with_matrix(
        counts: Vec<u64>,
        matrix: &[Vec<BigInt>],
        control: &Control,
    ) -> Result<Self> {
        let mut rows = matrix.to_vec();
        let is_summed = |cell: usize| matrix.iter().any(|row| row[cell].is_positive());
        if matrix.iter().flatten().any(Signed::is_negative) || !(0..counts.len()).all(is_summed) {
            // The same tables are cut out by a positive sum, and by the rows plus multiples of it.
            let grading =
                Lattice::kernel(matrix, counts.len(), control)?.boundedness(control)?.grading;
            if grading.iter().any(Zero::is_zero) {
                return Err(Error::Unsupported(
                    "this matrix lets a count grow without bound; a row of ones would fix the total",
                ));
            }
            for row in &mut rows {
                let lowest = row
                    .iter()
                    .zip(&grading)
                    .map(|(entry, weight)| entry.div_floor(weight))
                    .min()
                    .unwrap_or_default();
                row.iter_mut().zip(&grading).for_each(|(entry, weight)| *entry -= &lowest * weight);
            }
            rows.push(grading);
        }
        let sparse = |row: Vec<BigInt>| {
            let terms = without_content(row)
                .into_iter()
                .enumerate()
                .filter(|(_, weight)| !weight.is_zero());
            terms
                .map(|(cell, weight)| Ok((cell, weight.try_into().map_err(|_| HUGE_SUM)?)))
                .try_vec()
        };
        Self::new(counts, rows.into_iter().map(sparse).try_vec()?)
    }

    fn new(counts: Vec<u64>, rows: impl IntoIterator<Item = Vec<(usize, u64)>>) -> Result<Self> {
        let (mut sums, mut is_live) = (Vec::new(), vec![true; counts.len()]);
        for terms in rows {
            let total = terms.iter().try_fold(0u64, |total, &(cell, weight)| {
                total.checked_add(counts[cell].checked_mul(weight)?)
            });
            // Such numbers are exact as floats, too.
            match total.filter(|&total| total < 1 << 53).ok_or(HUGE_SUM)? {
                0 => terms.iter().for_each(|&(cell, _)| is_live[cell] = false),
                total => sums.push(Sum { terms, total }),
            }
        }
        sums.iter_mut().for_each(|sum| sum.terms.retain(|&(cell, _)| is_live[cell]));
        Ok(Self { counts, sums, is_live, tree: None })
    }

    pub(super) fn total_of(&self, cells: impl IntoIterator<Item = usize>) -> u64 {
        cells.into_iter().map(|cell| self.counts[cell]).sum()
    }

    /// For each cell, a count that it does not exceed on the fibre.
    pub(super) fn ceilings(&self) -> Vec<u64> {
        let mut ceilings =
            self.is_live.iter().map(|&is_live| if is_live { u64::MAX } else { 0 }).into_vec();
        for Sum { terms, total } in &self.sums {
            terms
                .iter()
                .for_each(|&(cell, weight)| ceilings[cell] = ceilings[cell].min(total / weight));
        }
        ceilings
    }

    /// The matrix of the sums, on these cells in ascending order.
    pub(super) fn matrix(&self, cells: &[usize]) -> Vec<Vec<BigInt>> {
        let dense = |sum: &Sum| {
            let weight = |cell: &usize| {
                sum.terms
                    .binary_search_by_key(cell, |&(cell, _)| cell)
                    .map_or(0, |found| sum.terms[found].1)
            };
            cells.iter().map(|cell| weight(cell).into()).into_vec()
        };
        self.sums.iter().map(dense).into_vec()
    }

    /// If the model is decomposable and uses every axis: for each edge of its tree and each level
    /// of the separator, the cells, by the axes on one side and by those on the other.
    pub(super) fn grids(&self) -> Option<Vec<Grid>> {
        let (margins, tree) = self.tree.as_ref()?;
        if margins.size(&margins.axes_outside(&tree.last()?.branch)) > 1 {
            return None;
        }
        let mut grids = Vec::new();
        for (separator, branch) in
            tree.iter().filter_map(|clique| Some((clique.separator.as_ref()?, &clique.branch)))
        {
            let sides = [branch - separator, margins.axes_outside(branch)];
            let [rows, columns] = sides.each_ref().map(|axes| margins.places(axes));
            for cells in margins.groups(separator) {
                let mut grid = vec![vec![0; margins.size(&sides[1])]; margins.size(&sides[0])];
                cells.into_iter().for_each(|cell| grid[rows[cell]][columns[cell]] = cell);
                let live = |mut grid: Grid| {
                    grid.retain(|row| row.iter().any(|&cell| self.is_live[cell]));
                    transposed(&grid)
                };
                grids.push(live(live(grid)));
            }
        }
        Some(grids)
    }

    /// The whole table as one grid, if the model is the independence of two sets of axes. Its rows
    /// are no more than its columns, and both ascend by their sums.
    pub(super) fn two_way(&self) -> Option<Grid> {
        let (_, tree) = self.tree.as_ref()?;
        let grid = self.grids().filter(|_| tree.len() == 2)?.into_iter().exactly_one().ok()?;
        let sorted = |mut grid: Grid| {
            order_by_key(&mut grid, |row| self.total_of(row.iter().copied()));
            transposed(&grid)
        };
        let grid = sorted(sorted(grid));
        let (height, width) = (grid.len(), grid.first()?.len());
        (height > 1 && width > 1).then(|| if height > width { transposed(&grid) } else { grid })
    }

    /// A table under the same model, with this share of the observations.
    pub(super) fn thinned(&self, share: f64) -> Self {
        let running = self.counts.iter().scan(0.0, |sum, &count| {
            *sum += count as f64;
            Some((*sum * share).round() as u64)
        });
        let counts = [0].into_iter().chain(running).tuple_windows().map(|(a, b)| b - a).into_vec();
        let rows = self.sums.iter().map(|sum| sum.terms.clone());
        Self { tree: self.tree.clone(), ..Self::new(counts, rows).expect("smaller sums fit too") }
    }

    /// The sums of the rows of a grid, and those of its columns.
    pub(super) fn totals(&self, grid: &Grid) -> [Vec<u64>; 2] {
        [grid, &transposed(grid)]
            .map(|grid| grid.iter().map(|row| self.total_of(row.iter().copied())).into_vec())
    }
}

fn transposed(grid: &Grid) -> Grid {
    (0..grid.first().map_or(0, Vec::len))
        .map(|column| grid.iter().map(|row| row[column]).into_vec())
        .into_vec()
}
