//! Two ways to fill in a table: one for any model, and a shorter one for two-way tables.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::Fibre;
use super::fibre::Grid;
use super::network::{Layout, MAX_ARCS, MAX_NODES, Network, State, TOO_LARGE};
use crate::algebra::{Control, Error, IntoVec, Result, tuning};

/// Of building a network and going through it, as [`Control::spend`] counts.
const WORK_PER_ARC: f64 = 700.0;

impl Fibre {
    /// If `merges_rows`, a path may stand for a table with its rows exchanged from some column on.
    /// That leaves its probability as it is.
    pub(super) fn network(&self, merges_rows: bool, control: &Control) -> Result<Network> {
        if self.sums.iter().any(|sum| u32::try_from(sum.total).is_err()) {
            return Err(Error::Unsupported(
                "the margins of an exact test must be below the limit of 2^32; use `chi2_test` or `markov_test`",
            ));
        }
        if let Some(small) = self.small_network(tuning::SMALL_NETWORK_ARCS, merges_rows, control)? {
            return Ok(small);
        }
        let mut load = self.forecast(tuning::SMALL_NETWORK_ARCS, merges_rows, control)?;
        control.spend_total((load[0] * MAX_ARCS as f64 * WORK_PER_ARC) as u64)?;
        if (0.25..4.0).contains(&load[0].max(load[1])) {
            load = self.forecast(8 * tuning::SMALL_NETWORK_ARCS, merges_rows, control)?;
        }
        if load[0].max(load[1]) > 1.25 {
            return Err(TOO_LARGE);
        }
        self.network_within(MAX_ARCS, merges_rows, control)
    }

    /// The arcs and the nodes, as shares of their limits. They grow like powers of the number of
    /// observations, so the networks of thinned tables foretell them, rather too low than too high.
    fn forecast(&self, max_arcs: u64, merges_rows: bool, control: &Control) -> Result<[f64; 2]> {
        const STEP: f64 = 1.3;
        let total: f64 = self.counts.iter().map(|&count| count as f64).sum();
        let (mut share, mut sizes) = (4.0 / total, Vec::new());
        while share * STEP < 1.0
            && let Some(network) =
                self.thinned(share * STEP).small_network(max_arcs, merges_rows, control)?
        {
            share *= STEP;
            sizes.push(network.size());
        }
        let [.., smaller, _, larger] = sizes[..] else { return Ok([0.0; 2]) };
        let (steps, limits) = (-share.ln() / STEP.ln(), [MAX_ARCS as f64, MAX_NODES as f64]);
        let rate = |index: usize| (larger[index] / smaller[index].max(1.0)).sqrt();
        Ok([0, 1].map(|index| larger[index] * rate(index).powf(steps) / limits[index]))
    }

    pub(super) fn small_network(
        &self,
        max_arcs: u64,
        merges_rows: bool,
        control: &Control,
    ) -> Result<Option<Network>> {
        match self.network_within(max_arcs, merges_rows, control) {
            Err(error) if error == TOO_LARGE => Ok(None),
            built => built.map(Some),
        }
    }

    fn network_within(
        &self,
        max_arcs: u64,
        merges_rows: bool,
        control: &Control,
    ) -> Result<Network> {
        match self.two_way() {
            Some(grid) => {
                let [rows, columns] = self
                    .totals(&grid)
                    .map(|totals| totals.into_iter().map(|total| total as u32).into_vec());
                Network::new(&ByColumns { grid, rows, columns, merges_rows }, max_arcs, control)
            }
            None => Network::new(&ByCells::new(self), max_arcs, control),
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
        Self { fibre, live: fibre.is_live.iter().positions(|&is_live| is_live).into_vec(), uses }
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
    fn height(&self) -> Option<usize> {
        None
    }

    fn layers(&self) -> Vec<(usize, Option<usize>)> {
        self.live.iter().map(|&cell| (cell, None)).into_vec()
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
    fn height(&self) -> Option<usize> {
        Some(self.rows.len())
    }

    fn layers(&self) -> Vec<(usize, Option<usize>)> {
        let last = self.columns.len() - 1;
        let cells = |(column, row): (usize, &Vec<usize>)| {
            (row[column], (column + 1 == last).then(|| row[last]))
        };
        (0..last).cartesian_product(&self.grid).map(cells).into_vec()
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
