//! A Markov basis of a fibre, to draw moves from.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;
use rand::RngExt;

use super::Fibre;
use super::fibre::Grid;
use crate::algebra::field::Rng;
use crate::algebra::toric::Lattice;
use crate::algebra::{Control, Result};

/// Cells, and what is added to them.
pub type Move = Vec<(usize, i64)>;

pub enum Moves {
    /// For a decomposable model, the swaps within two rows and two columns of its grids suffice
    /// (Dobra), and need no list. Each grid comes with the number of swaps up to its last.
    Swaps(Vec<(Grid, u128)>),
    Listed(Vec<Move>),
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
            return Ok(Self::Swaps(counted.collect()));
        }
        let live = fibre.is_live.iter().positions(|&is_live| is_live).collect_vec();
        let basis =
            Lattice::kernel(&fibre.matrix(&live), live.len(), control)?.markov_basis(control)?;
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
        Ok(Self::Listed(basis.iter().filter_map(sparse).collect()))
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
