//! Two ways to fill in a table: one for any model, and a shorter one for two-way tables.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::Fibre;
use super::fibre::Grid;
use super::network::{Layout, Network, State};
use crate::algebra::{Control, Error, Result};

impl Fibre {
    /// If `merges_rows`, a path may stand for a table with its rows exchanged from some column on.
    /// That leaves its probability as it is.
    pub(super) fn network(&self, merges_rows: bool, control: &Control) -> Result<Network> {
        if self.sums.iter().any(|sum| u32::try_from(sum.total).is_err()) {
            return Err(Error::Unsupported(
                "the margins of an exact test must be below the limit of 2^32; use `chi2_test` or `markov_test`",
            ));
        }
        match self.two_way() {
            Some(grid) => {
                let [rows, columns] = self
                    .totals(&grid)
                    .map(|totals| totals.into_iter().map(|total| total as u32).collect());
                Network::new(&ByColumns { grid, rows, columns, merges_rows }, control)
            }
            None => Network::new(&ByCells::new(self), control),
        }
    }
}

/// A state is what remains of each sum.
struct ByCells<'a> {
    fibre: &'a Fibre,
    live: Vec<usize>,
    /// For each cell, the sums that it is in and its weights there.
    uses: Vec<Vec<(usize, u64)>>,
}

impl<'a> ByCells<'a> {
    fn new(fibre: &'a Fibre) -> Self {
        let mut uses = vec![Vec::new(); fibre.counts.len()];
        for (index, sum) in fibre.sums.iter().enumerate() {
            sum.terms.iter().for_each(|&(cell, weight)| uses[cell].push((index, weight)));
        }
        Self { fibre, live: fibre.is_live.iter().positions(|&is_live| is_live).collect(), uses }
    }

    fn ceiling(&self, cell: usize, state: &State) -> u64 {
        self.uses[cell]
            .iter()
            .map(|&(sum, weight)| u64::from(state[sum]) / weight)
            .min()
            .unwrap_or(0)
    }
}

impl Layout for ByCells<'_> {
    fn layers(&self) -> Vec<(usize, Option<usize>)> {
        self.live.iter().map(|&cell| (cell, None)).collect()
    }

    fn start(&self) -> State {
        self.fibre.sums.iter().map(|sum| sum.total as u32).collect()
    }

    fn choices(&self, layer: usize, state: &State) -> RangeInclusive<u32> {
        let cell = self.live[layer];
        let floor = |&(sum, weight): &(usize, u64)| {
            let later =
                self.fibre.sums[sum].terms.iter().rev().take_while(|&&(other, _)| other > cell);
            let room = later.map(|&(other, weight)| weight * self.ceiling(other, state)).sum();
            u64::from(state[sum]).saturating_sub(room).div_ceil(weight)
        };
        self.uses[cell].iter().map(floor).max().unwrap_or(0) as u32
            ..=self.ceiling(cell, state) as u32
    }

    fn choose(&self, layer: usize, state: &mut State, count: u32) -> u32 {
        for &(sum, weight) in &self.uses[self.live[layer]] {
            state[sum] -= (weight * u64::from(count)) as u32;
        }
        0
    }
}

/// A state is what remains of each row, and then of the current column. The last column is
/// decided along with the one before it.
struct ByColumns {
    grid: Grid,
    rows: Vec<u32>,
    columns: Vec<u32>,
    merges_rows: bool,
}

impl Layout for ByColumns {
    fn layers(&self) -> Vec<(usize, Option<usize>)> {
        let last = self.columns.len() - 1;
        let cells = |(column, row): (usize, &Vec<usize>)| {
            (row[column], (column + 1 == last).then(|| row[last]))
        };
        (0..last).cartesian_product(&self.grid).map(cells).collect()
    }

    fn start(&self) -> State {
        self.rows.iter().copied().chain([self.columns[0]]).collect()
    }

    fn choices(&self, layer: usize, state: &State) -> RangeInclusive<u32> {
        let (row, height) = (layer % self.rows.len(), self.rows.len());
        let room =
            state[row + 1..height].iter().fold(0u32, |room, &rest| room.saturating_add(rest));
        state[height].saturating_sub(room)..=state[height].min(state[row])
    }

    fn choose(&self, layer: usize, state: &mut State, count: u32) -> u32 {
        let height = self.rows.len();
        let (row, column) = (layer % height, layer / height);
        state[row] -= count;
        state[height] =
            if row + 1 == height { self.columns[column + 1] } else { state[height] - count };
        let decided =
            if column + 2 == self.columns.len() { std::mem::take(&mut state[row]) } else { 0 };
        if self.merges_rows {
            state[..=row].sort_unstable();
        }
        decided
    }
}
