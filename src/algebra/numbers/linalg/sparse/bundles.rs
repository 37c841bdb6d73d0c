//! The sequence in which rows that share their columns are subtracted together.
//!
//! A reducer can be subtracted once its own column is final, and must be before any column of its
//! tail is used. In a *bundle*, each tail is an end of the one before. So when a reducer's turn
//! comes, it and those before it are subtracted at once, from the columns up to the next one's
//! tail. Each column of a bundle is thus one sum, and is written once.

use std::ops::Range;

use itertools::Itertools;

use super::Row;
use crate::algebra::numbers::linalg::kernel::MAX_SUMMANDS;

#[derive(Debug)]
pub struct Bundles {
    /// Rows, bundle after bundle, by the start of their tails.
    members: Vec<u32>,
    /// By row.
    turns: Vec<Turn>,
    work: usize,
}

#[derive(Clone, Debug, Default)]
struct Turn {
    members: Range<u32>,
    /// How many columns of the row's tail come before the next row's.
    length: u32,
}

impl Bundles {
    pub fn of(rows: &[Row]) -> Self {
        let tail = |row: u32| &rows[row as usize].tail;
        // Plain integers sort fastest.
        let key = |row: u32| {
            (tail(row).end as u128) << 64
                | u128::from(!(tail(row).len() as u32)) << 32
                | u128::from(row)
        };
        let mut keys = (0..rows.len() as u32).map(key).collect_vec();
        keys.sort_unstable();
        let members = keys.into_iter().map(|key| key as u32).collect_vec();
        let mut turns = vec![Turn::default(); rows.len()];
        let mut first = 0;
        let sharing = members.chunk_by(|&a, &b| tail(a).end == tail(b).end);
        for bundle in sharing.flat_map(|rows| rows.chunks(MAX_SUMMANDS)) {
            for (count, &row) in (1..).zip(bundle) {
                let next = bundle.get(count as usize);
                let end = next.map_or(tail(row).end, |&next| tail(next).start);
                let length = (end - tail(row).start) as u32;
                turns[row as usize] = Turn { members: first..first + count, length };
            }
            first += bundle.len() as u32;
        }
        let work = turns.iter().map(|turn| work(turn.members.len(), turn.length as usize)).sum();
        Self { members, turns, work }
    }

    /// A number below that of the rows, which is the same for the rows of a bundle and no others.
    pub fn bundle_of(&self, row: usize) -> u32 {
        self.turns[row].members.start
    }

    /// The time that subtracting all rows takes, in nanoseconds, roughly.
    pub fn work(&self) -> usize {
        self.work
    }

    /// The rows to subtract at the turn of `row`, and from how many columns of its tail.
    pub fn turn(&self, row: usize) -> (&[u32], usize) {
        let Turn { members, length } = &self.turns[row];
        (&self.members[members.start as usize..members.end as usize], *length as usize)
    }
}

/// That of one turn.
pub fn work(rows: usize, columns: usize) -> usize {
    20 + columns * (4 + 2 * rows)
}
