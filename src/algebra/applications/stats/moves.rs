//! A Markov basis of a fibre, to draw moves from.
//!
//! Sources: Dob03.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rand::RngExt;

use super::Fibre;
use super::fibre::Grid;
use crate::algebra::applications::moves::{is_in_kernel, is_markov_basis};
use crate::algebra::applications::toric::Lattice;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::Rng;
use crate::algebra::{Control, IntoVec, Result};

/// Cells, and what is added to them.
pub type Move = Vec<(usize, i64)>;

pub enum Moves {
    /// For a decomposable model, the swaps within two rows and two columns of its grids suffice
    /// (Dobra), and need no list. Each grid comes with the number of swaps up to its last.
    Swaps(Vec<(Grid, u128)>),
    Listed(Vec<Move>),
}

impl Fibre {
    /// The position of a move that changes a sum of the model, if one does.
    pub fn first_invalid_move(&self, moves: &[Vec<BigInt>]) -> Option<usize> {
        let matrix = self.matrix(&self.live_cells());
        moves.iter().position(|vector| {
            let dead = vector
                .iter()
                .zip(&self.is_live)
                .filter(|(_, is_live)| !**is_live)
                .map(|(change, _)| change);
            match &self.on_live_cells(std::slice::from_ref(vector))[..] {
                [own] => !is_in_kernel(own, &matrix),
                // A move that keeps a sum of zero takes from one empty cell what it gives to another.
                _ => {
                    !(dead.clone().any(Signed::is_negative)
                        && dead.clone().any(Signed::is_positive))
                }
            }
        })
    }

    /// Whether the moves connect all tables with these cells empty, for any sums; `None` if that
    /// would take long to decide.
    pub fn is_connected_by(&self, moves: &[Vec<BigInt>], engine: &Engine) -> Result<Option<bool>> {
        const MAX_CELLS: usize = 30;
        let live = self.live_cells();
        let decide =
            || is_markov_basis(&self.on_live_cells(moves), &self.matrix(&live), live.len(), engine);
        (live.len() <= MAX_CELLS).then(decide).transpose()
    }

    /// The moves that change live cells only, without their other entries.
    pub(super) fn on_live_cells(&self, moves: &[Vec<BigInt>]) -> Vec<Vec<BigInt>> {
        let restricted = |vector: &Vec<BigInt>| {
            let cells = vector.iter().zip(&self.is_live);
            let fits = cells.clone().all(|(change, &is_live)| is_live || change.is_zero());
            fits.then(|| {
                cells.filter(|(_, is_live)| **is_live).map(|(change, _)| change.clone()).into_vec()
            })
        };
        moves.iter().filter_map(restricted).into_vec()
    }

    fn live_cells(&self) -> Vec<usize> {
        self.is_live.iter().positions(|&is_live| is_live).into_vec()
    }
}

impl Moves {
    pub fn of(fibre: &Fibre, control: &Control) -> Result<Self> {
        if let Some(grids) = fibre.grids() {
            let mut total = 0;
            let counted =
                grids.into_iter().filter(|grid| grid.len() > 1 && grid[0].len() > 1).map(|grid| {
                    total += [grid.len(), grid[0].len()]
                        .map(|n| (n * (n - 1) / 2) as u128)
                        .iter()
                        .product::<u128>();
                    (grid, total)
                });
            return Ok(Self::Swaps(counted.into_vec()));
        }
        let live = fibre.live_cells();
        let basis =
            Lattice::kernel(&fibre.matrix(&live), live.len(), control)?.markov_basis(control)?;
        Ok(Self::listed(fibre, &basis))
    }

    /// Each vector has an entry for each live cell.
    pub fn listed(fibre: &Fibre, basis: &[Vec<BigInt>]) -> Self {
        let live = fibre.live_cells();
        // A move that is larger than a cell can be would never be made.
        let ceilings = fibre.ceilings();
        let sparse = |vector: &Vec<BigInt>| {
            let changes = live.iter().zip(vector).filter(|(_, change)| !change.is_zero());
            changes
                .map(|(&cell, change)| {
                    Some((
                        cell,
                        i64::try_from(change)
                            .ok()
                            .filter(|change| change.unsigned_abs() <= ceilings[cell])?,
                    ))
                })
                .collect()
        };
        Self::Listed(basis.iter().filter_map(sparse).collect())
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Self::Swaps(grids) => grids.is_empty(),
            Self::Listed(moves) => moves.is_empty(),
        }
    }

    /// Sets `drawn` to a move with a sign, all equally likely.
    pub fn draw(&self, rng: &mut Rng, drawn: &mut Move) {
        drawn.clear();
        match self {
            Self::Swaps(grids) => {
                let number =
                    if grids.len() > 1 { rng.random_range(0..grids[grids.len() - 1].1) } else { 0 };
                let grid = &grids[grids.partition_point(|&(_, end)| end <= number)].0;
                let ((a, b), (c, d)) = (two_of(grid.len(), rng), two_of(grid[0].len(), rng));
                drawn.extend([
                    (grid[a][d], -1),
                    (grid[b][c], -1),
                    (grid[a][c], 1),
                    (grid[b][d], 1),
                ]);
            }
            Self::Listed(moves) => {
                let number = rng.random_range(0..2 * moves.len());
                let sign = if number % 2 == 0 { 1 } else { -1 };
                drawn.extend(moves[number / 2].iter().map(|&(cell, change)| (cell, sign * change)));
            }
        }
    }
}

fn two_of(count: usize, rng: &mut Rng) -> (usize, usize) {
    let (first, second) = (rng.random_range(0..count), rng.random_range(0..count - 1));
    (first, second + usize::from(second >= first))
}
