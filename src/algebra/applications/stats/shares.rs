//! The ways to share a row of a table between two groups of columns, with their scores and their
//! hypergeometric chances.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::scores::floating;
use crate::algebra::IntoVec;

/// One column, or several in two parts.
pub struct Columns {
    pub total: usize,
    /// The least score of a row with each total in these columns. A count n in a column of total c
    /// scores ln(n!/c^n): that ranks the tables as their chances do, and a row's score is least
    /// when it follows the columns' proportions. It is convex in the total.
    pub least: Vec<i128>,
    pub parts: Option<Box<[Columns; 2]>>,
}

/// The choice of how much of one row goes to the first of two parts.
pub struct RowSplit<'a> {
    columns: &'a Columns,
    parts: &'a [Columns; 2],
    /// This row and the later ones.
    rows: &'a [usize],
    later: usize,
    /// What the first part still lacks.
    need: usize,
}

impl Columns {
    pub fn joined(parts: [Self; 2]) -> Self {
        let [first, second] =
            parts.each_ref().map(|part| part.least.windows(2).map(|pair| pair[1] - pair[0]));
        let sums = first.merge(second).scan(0, |sum, step| {
            *sum += step;
            Some(*sum)
        });
        Self {
            total: parts[0].total + parts[1].total,
            least: std::iter::once(0).chain(sums).into_vec(),
            parts: Some(Box::new(parts)),
        }
    }
}

impl<'a> RowSplit<'a> {
    pub fn first(columns: &'a Columns, rows: &'a [usize]) -> Option<Self> {
        let parts = columns.parts.as_deref()?;
        Some(Self { columns, parts, rows, later: columns.total - rows[0], need: parts[0].total })
    }

    /// Notes in `rest` what the second part gets, and gives the next choice. The last row has none.
    pub fn choose(&self, count: usize, rest: &mut [usize]) -> Option<Self> {
        let (index, need) = (rest.len() - self.rows.len(), self.need - count);
        rest[index] = self.rows[0] - count;
        if self.rows.len() == 2 {
            rest[index + 1] = self.rows[1] - need;
            return None;
        }
        Some(Self { rows: &self.rows[1..], later: self.later - self.rows[1], need, ..*self })
    }

    fn counts(&self) -> RangeInclusive<usize> {
        self.need.saturating_sub(self.later)..=self.need.min(self.rows[0])
    }

    /// How much a choice raises the bound on the score.
    pub fn excess(&self, count: usize) -> i128 {
        let of_row = |total: usize, count: usize| {
            self.parts[0].least[count] + self.parts[1].least[total - count]
                - self.columns.least[total]
        };
        match *self.rows {
            [own, last] => of_row(own, count) + of_row(last, self.need - count),
            _ => of_row(self.rows[0], count),
        }
    }

    /// The choices that leave room. They form a run, since the excess is convex.
    pub fn open(&self, room: i128) -> Option<RangeInclusive<usize>> {
        let (lowest, highest) = self.counts().into_inner();
        let mut best = self.mode();
        while self.excess(best) >= room {
            let neighbours = [best.saturating_sub(1).max(lowest), (best + 1).min(highest)];
            best = neighbours.into_iter().find(|&next| self.excess(next) < self.excess(best))?;
        }
        let fits = |&count: &usize| self.excess(count) < room;
        let first = (lowest..best).rev().take_while(fits).last().unwrap_or(best);
        Some(first..=(best + 1..=highest).take_while(fits).last().unwrap_or(best))
    }

    pub fn mode(&self) -> usize {
        (self.need + 1) * (self.rows[0] + 1) / (self.rows[0] + self.later + 2)
    }

    pub fn chance(&self, count: usize, factorials: &[i128]) -> f64 {
        let binomial = |n: usize, k: usize| factorials[n] - factorials[k] - factorials[n - k];
        let ways = binomial(self.rows[0], count) + binomial(self.later, self.need - count);
        floating(ways - binomial(self.rows[0] + self.later, self.need)).exp()
    }

    /// The chance of `count + 1` over that of `count`.
    fn ratio(&self, count: usize) -> f64 {
        let above = (self.rows[0] - count) * (self.need - count);
        above as f64 / ((count + 1) * (self.later + count + 1 - self.need)) as f64
    }

    /// The counts above one of known chance, with theirs.
    pub fn upwards(&self, start: usize, chance: f64) -> impl Iterator<Item = (usize, f64)> {
        (start..*self.counts().end()).scan(chance, |chance, below| {
            *chance *= self.ratio(below);
            Some((below + 1, *chance))
        })
    }

    pub fn downwards(&self, start: usize, chance: f64) -> impl Iterator<Item = (usize, f64)> {
        (*self.counts().start()..start).rev().scan(chance, |chance, count| {
            *chance /= self.ratio(count);
            Some((count, *chance))
        })
    }
}
