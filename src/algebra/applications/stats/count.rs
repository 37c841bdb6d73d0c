//! The number of tables in a fibre, and the list of them.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Fibre;
use super::network::{Network, TOO_LARGE};
use crate::algebra::numbers::integer::{Word, fractions, widening};
use crate::algebra::{Control, Error, IntoVec, Result};

/// In all the tables of a list together.
const MAX_CELLS: usize = 5_000_000;
/// Ways to divide the rows between the two halves of a narrow table.
const MAX_DIVISIONS: f64 = 1e8;

/// The counts of a table, and its chance.
type Outcome = (Vec<u64>, BigRational);

impl Fibre {
    /// The tables with their exact chances, if they are few and small enough to be worked by hand.
    pub fn chances(&self, control: &Control) -> Result<Option<Vec<Outcome>>> {
        const MAX_TABLES: u32 = 2000;
        const MAX_TOTAL: u64 = 500;
        let is_small = self.total_of(0..self.counts.len()) <= MAX_TOTAL;
        let Some(network) =
            is_small.then(|| self.small_network(50_000, false, control)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        if path_counts(&network, control)?[0][0] > MAX_TABLES.into() {
            return Ok(None);
        }
        let factorials = |counts: &[u64]| {
            counts.iter().flat_map(|&count| 1..=count).map(BigInt::from).product::<BigInt>()
        };
        let (tables, all) =
            (self.tables(control)?, factorials(&[self.total_of(0..self.counts.len())]));
        let weights = tables.iter().map(|counts| &all / factorials(counts)).into_vec();
        Ok(Some(tables.into_iter().zip(fractions(&weights, &weights.iter().sum())).into_vec()))
    }

    pub fn size(&self, control: &Control) -> Result<BigInt> {
        // Two columns have a formula. So with few columns, it suffices to split the rows in two.
        if let Some([short, long]) = self.two_way().map(|grid| self.totals(&grid)) {
            for (rows, columns) in [(&short, &long), (&long, &short)] {
                if columns.len() == 2
                    || (columns.len() <= 4 && divisions(rows, columns) < MAX_DIVISIONS)
                {
                    let narrow = by_halves::<i128>(rows, columns, control).map(BigInt::from);
                    return widening(narrow, || by_halves(rows, columns, control));
                }
            }
        }
        Ok(path_counts(&self.network(true, control)?, control)?[0][0].clone().into())
    }

    /// The counts of each table, in descending order.
    pub fn tables(&self, control: &Control) -> Result<Vec<Vec<u64>>> {
        let too_many = |error| if error == TOO_LARGE { TOO_MANY } else { error };
        if self.size(control).map_err(too_many)? * self.counts.len() > MAX_CELLS.into() {
            return Err(TOO_MANY);
        }
        let network = self.network(false, control)?;
        let counts = path_counts(&network, control)?;
        let mut partial = vec![(0, vec![0; self.counts.len()])];
        for (layer, later) in network.layers.iter().zip(&counts[1..]) {
            control.check()?;
            let extensions = |(node, table): (usize, Vec<u64>)| {
                let arcs = layer
                    .arcs_from(node)
                    .iter()
                    .filter(|arc| !later[arc.target()].is_zero())
                    .into_vec();
                std::iter::repeat_n(table, arcs.len()).zip(arcs).map(|(mut table, arc)| {
                    layer.entries(arc).for_each(|(cell, count)| table[cell] = count);
                    (arc.target(), table)
                })
            };
            partial = partial.into_iter().flat_map(extensions).into_vec();
        }
        Ok(partial.into_iter().map(|(_, table)| table).sorted_unstable().rev().into_vec())
    }
}

const TOO_MANY: Error = Error::TooMany(
    "cells in a list of these tables, which `fiber_size` counts and `markov_test` samples",
    MAX_CELLS,
);

fn path_counts(network: &Network, control: &Control) -> Result<Vec<Vec<BigUint>>> {
    network.fold_back(BigUint::one(), control, |_, arcs, later| {
        arcs.iter().map(|arc| &later[arc.target()]).sum()
    })
}

/// A bound on the ways to divide the rows between the last two columns and the others.
fn divisions(rows: &[u64], columns: &[u64]) -> f64 {
    let share: u64 = columns[..columns.len() - 2].iter().sum();
    rows[..rows.len() - 1].iter().map(|&row| row.min(share) as f64 + 1.0).product()
}

/// The tables with these sums and two to four columns.
fn by_halves<W: Word>(rows: &[u64], columns: &[u64], control: &Control) -> Result<W> {
    let (left, right) = columns.split_at(columns.len() - 2);
    let mut count = W::zero();
    for_each_division(&mut vec![0; rows.len()], rows, 0, left.iter().sum(), &mut |shares| {
        let rest = rows.iter().zip(shares).map(|(row, share)| row - share).into_vec();
        let on_left = if left.len() == 2 {
            bounded_compositions(left[0], shares, control)?
        } else {
            W::one()
        };
        count = count.plus(&on_left.times(&bounded_compositions(right[0], &rest, control)?)?)?;
        Ok(())
    })?;
    Ok(count)
}

/// Shows each way to spread `total` over the shares from `index` on, within `bounds`.
fn for_each_division(
    shares: &mut [u64],
    bounds: &[u64],
    index: usize,
    total: u64,
    visit: &mut dyn FnMut(&[u64]) -> Result<()>,
) -> Result<()> {
    if total == 0 {
        shares[index..].fill(0);
        return visit(shares);
    }
    for share in total.saturating_sub(bounds[index + 1..].iter().sum())..=total.min(bounds[index]) {
        shares[index] = share;
        for_each_division(shares, bounds, index + 1, total - share, visit)?;
    }
    Ok(())
}

/// The ways to spread `total` over parts within `bounds`, by inclusion and exclusion: the
/// coefficient of `t^total` in the product of all `(1 - t^(bound + 1)) / (1 - t)`.
fn bounded_compositions<W: Word>(total: u64, bounds: &[u64], control: &Control) -> Result<W> {
    let mut numerator = vec![(0, W::one())];
    for bound in bounds {
        control.check()?;
        if numerator.len() > MAX_CELLS {
            return Err(TOO_LARGE);
        }
        let shifted = numerator
            .iter()
            .map(|(power, c)| (power + bound + 1, -c.clone()))
            .take_while(|&(power, _)| power <= total);
        let mut product: Vec<(u64, W)> = Vec::with_capacity(2 * numerator.len());
        for (power, c) in numerator.iter().cloned().merge_by(shifted, |a, b| a.0 <= b.0) {
            match product.last_mut().filter(|last| last.0 == power) {
                Some(last) => last.1 = last.1.plus(&c)?,
                None => product.push((power, c)),
            }
        }
        numerator = product;
    }
    numerator.iter().try_fold(W::zero(), |sum, (power, c)| {
        control.check()?;
        let mut binomial = W::one();
        for k in 1..bounds.len() as u64 {
            binomial = binomial.times(&W::of(total - power + k)?)? / W::of(k)?;
        }
        sum.plus(&binomial.times(c)?)
    })
}
