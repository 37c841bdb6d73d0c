//! Fisher's test on a two-way table with few cells and large counts, in little memory.
//!
//! A table is *extreme* if it is no more probable than the observed one, and the p-value is the chance
//! of those. The search visits only the others, which lie close to the expected counts. Each branch that
//! it prunes holds only extreme tables, and adds a tail of a hypergeometric distribution.
//!
//! The columns are cut in two halves. Given how each row's total is split between them, the halves are
//! independent. So each is listed alone, and pairs of them are counted by sorting: a meet in the middle.
//!
//! Sources: Knu75.

use rand::RngExt;
use smallvec::SmallVec;

use super::network::TOO_LARGE;
use super::scores::{fixed, floating, sieve};
use super::shares::{Columns, RowSplit};
use super::{Fibre, Probability};
use crate::algebra::runtime::chance::{Rng, fixed_rng};
use crate::algebra::{Control, Gauge, IntoVec, Ordered, Result, parallel};

const MAX_CELLS: usize = 60;
/// The most columns times observations. A score is stored for each column and count.
const MAX_SCORES: u64 = 4_000_000;
/// The observed table may be at most e to this power less probable than the likeliest, or its chance would underflow.
const MAX_SURPRISE: f64 = 600.0;
/// The most ways to fill the left half that are held at once. The method is chosen only if the mean is an eighth of this.
const MAX_LISTED: usize = 4_000_000;
/// The random descents from which the work is estimated.
const PROBES: usize = 400;
const WORK_PER_STEP: f64 = 35.0;
/// So many splits of the rows between the halves are handed to the threads at once.
const BATCH: usize = 1024;

/// The totals of the rows within some columns.
type Rows = SmallVec<[usize; 8]>;
/// It is called with each partial table, and gives the chance of its extreme completions.
type Visitor<'v> = &'v mut dyn FnMut(&Partial) -> Result<f64>;

pub struct Halves {
    factorials: Vec<i128>,
    columns: Columns,
    start: Partial,
}

/// A table of which some columns are filled.
#[derive(Clone)]
struct Partial {
    /// What is left of each row's total for the other columns.
    rows: Rows,
    /// The score of the observed table, less the least score that a completion can have.
    room: i128,
    chance: f64,
}

impl Halves {
    /// The cheaper way to cut the table, with an estimate of its work.
    pub fn plan(fibre: &Fibre, control: &Control) -> Result<Option<(Self, f64)>> {
        let Some(grid) = fibre.two_way() else { return Ok(None) };
        let [rows, columns] = fibre.totals(&grid);
        let total: u64 = rows.iter().sum();
        if rows.len() * columns.len() > MAX_CELLS || total > MAX_SCORES / columns.len() as u64 {
            return Ok(None);
        }
        let factorials = sieve(0, total, control)?;
        let observed =
            grid.iter().flatten().map(|&cell| factorials[fibre.counts[cell] as usize]).sum();
        let plans =
            [(&rows, &columns), (&columns, &rows)].into_iter().filter_map(|(rows, columns)| {
                let halves = Self::new(factorials.clone(), rows, columns, observed);
                halves.work().map(|work| (halves, work))
            });
        Ok(plans.min_by(|a, b| a.1.total_cmp(&b.1)))
    }

    fn new(factorials: Vec<i128>, rows: &[u64], columns: &[u64], observed: i128) -> Self {
        let rows: Rows = rows.iter().map(|&total| total as usize).ordered().collect();
        let slope = |total: u64| fixed((total as f64).ln());
        let single = |&total: &u64| Columns {
            total: total as usize,
            least: (0..=rows[rows.len() - 1].min(total as usize))
                .map(|count| factorials[count] - count as i128 * slope(total))
                .into_vec(),
            parts: None,
        };
        // A large column gives many choices, so the half with fewer columns takes the largest.
        let descending = columns.iter().ordered().rev().into_vec();
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for (rank, &total) in descending.iter().enumerate() {
            let goes_left = match columns.len() % 2 {
                0 => matches!(rank % 4, 0 | 3),
                _ => rank < columns.len() / 2,
            };
            if goes_left { &mut left } else { &mut right }.push(single(total));
        }
        let halves = [left, right].map(|half| {
            half.into_iter()
                .reduce(|rest, column| Columns::joined([column, rest]))
                .expect("a half has a column")
        });
        let whole = Columns::joined(halves);
        let threshold =
            observed - columns.iter().map(|&total| i128::from(total) * slope(total)).sum::<i128>();
        let room = threshold - rows.iter().map(|&total| whole.least[total]).sum::<i128>();
        Self { factorials, columns: whole, start: Partial { rows, room, chance: 1.0 } }
    }

    /// By Knuth's estimate of a search tree from random descents. `None` if it is out of reach.
    fn work(&self) -> Option<f64> {
        let [left, right] = self.columns.parts.as_deref()?;
        if floating(self.start.room) > MAX_SURPRISE {
            return None;
        }
        let (mut rng, mut nodes, mut listed, mut others) = (fixed_rng(), 0.0, 0.0, 0.0);
        for _ in 0..PROBES {
            if let Some(node) = self.columns.probe(&self.start, &mut rng, &mut others) {
                nodes += node.chance;
                left.probe_all(&self.left_of(&node), &mut rng, &mut listed);
                right.probe_all(&node, &mut rng, &mut others);
            }
        }
        (listed <= nodes * (MAX_LISTED / 8) as f64)
            .then_some((listed + others) / PROBES as f64 * WORK_PER_STEP)
    }

    pub fn p_value(&self, control: &Control) -> Result<Probability> {
        let (mut batch, mut nodes) = (Vec::new(), 0);
        let mut finish = |batch: &mut Vec<Partial>| {
            nodes += batch.len();
            control.report(Gauge::Nodes, nodes);
            let chances =
                parallel::try_map(batch.drain(..), |node| self.match_halves(&node, control));
            Ok(chances?.into_iter().sum::<f64>())
        };
        let extreme = self.share(&self.columns, &self.start, control, &mut |node| {
            batch.push(node.clone());
            if batch.len() < BATCH { Ok(0.0) } else { finish(&mut batch) }
        })?;
        Ok(Probability { ln: (extreme + finish(&mut batch)?).ln() })
    }

    fn left_of(&self, right: &Partial) -> Partial {
        let rows = self.start.rows.iter().zip(&right.rows).map(|(all, right)| all - right);
        Partial { rows: rows.collect(), ..*right }
    }

    /// The chance of the extreme tables whose right half has these rows.
    fn match_halves(&self, node: &Partial, control: &Control) -> Result<f64> {
        let Some([left, right]) = self.columns.parts.as_deref() else { return Ok(0.0) };
        let mut listed = Vec::new();
        let start = Partial { chance: 1.0, ..self.left_of(node) };
        let always = self.fill(left, &start, control, &mut |half| {
            listed.push((half.room, half.chance));
            if listed.len() > MAX_LISTED { Err(TOO_LARGE) } else { Ok(0.0) }
        })?;
        listed.sort_unstable_by_key(|&(room, _)| room);
        listed.iter_mut().fold(always, |sum, (_, chance)| {
            *chance += sum;
            *chance
        });
        self.fill(right, node, control, &mut |half| {
            let used = node.room - half.room;
            let extreme = listed.partition_point(|&(room, _)| room <= used);
            Ok(half.chance * extreme.checked_sub(1).map_or(always, |last| listed[last].1))
        })
    }

    /// Visits each way to fill these columns that need not be extreme. It gives the chance of all extreme completions.
    fn fill(
        &self,
        columns: &Columns,
        partial: &Partial,
        control: &Control,
        visit: Visitor,
    ) -> Result<f64> {
        match columns.parts.as_deref() {
            None => visit(partial),
            Some([_, rest]) if rest.parts.is_none() => self.share(columns, partial, control, visit),
            Some([_, rest]) => self.share(columns, partial, control, &mut |next| {
                self.fill(rest, next, control, visit)
            }),
        }
    }

    /// The same for each way to split the rows' totals between the two parts of these columns.
    fn share(
        &self,
        columns: &Columns,
        partial: &Partial,
        control: &Control,
        visit: Visitor,
    ) -> Result<f64> {
        match RowSplit::first(columns, &partial.rows) {
            Some(split) => self.walk(&split, &mut partial.clone(), control, visit),
            None => visit(partial),
        }
    }

    fn walk(
        &self,
        split: &RowSplit,
        partial: &mut Partial,
        control: &Control,
        visit: Visitor,
    ) -> Result<f64> {
        control.check()?;
        let Partial { room, chance, .. } = *partial;
        let Some(open) = split.open(room) else { return Ok(chance) };
        // From the likeliest choice outwards, each chance follows from its neighbour's.
        let start = split.mode().clamp(*open.start(), *open.end());
        let at_start = split.chance(start, &self.factorials);
        let (mut inside, mut extreme) = (0.0, 0.0);
        let mut take = |count: usize, own: f64| {
            inside += own;
            (partial.room, partial.chance) = (room - split.excess(count), chance * own);
            extreme += match split.choose(count, &mut partial.rows) {
                Some(next) => self.walk(&next, partial, control, visit)?,
                None => visit(partial)?,
            };
            Ok(())
        };
        let (mut upwards, mut downwards) =
            (split.upwards(start, at_start), split.downwards(start, at_start));
        take(start, at_start)?;
        upwards.by_ref().take(open.end() - start).try_for_each(|(count, own)| take(count, own))?;
        downwards
            .by_ref()
            .take(start - open.start())
            .try_for_each(|(count, own)| take(count, own))?;
        // Where the tails are small, 1 minus the rest would lose their digits.
        let outside = if inside < 0.9 { 1.0 - inside } else { tail(upwards) + tail(downwards) };
        Ok(extreme + chance * outside)
    }
}

fn tail(terms: impl Iterator<Item = (usize, f64)>) -> f64 {
    let mut sum = 0.0;
    for (_, term) in terms {
        if term <= sum * 1e-14 {
            break;
        }
        sum += term;
    }
    sum
}

impl Columns {
    /// One random split of the rows, for the estimate of the work. Its `chance` field holds the product of
    /// the numbers of choices on the way, which estimates the nodes at that depth. `work` sums those estimates.
    fn probe(&self, partial: &Partial, rng: &mut Rng, work: &mut f64) -> Option<Partial> {
        /// Starting on a row takes about as long as trying so many of its splits.
        const STEPS_TO_START: f64 = 3.0;
        let (mut next, mut splits) = (partial.clone(), RowSplit::first(self, &partial.rows));
        while let Some(split) = splits {
            *work += STEPS_TO_START * next.chance;
            let open = split.open(next.room)?;
            let count = rng.random_range(open.clone());
            next.chance *= open.count() as f64;
            next.room -= split.excess(count);
            *work += next.chance;
            splits = split.choose(count, &mut next.rows);
        }
        Some(next)
    }

    fn probe_all(&self, partial: &Partial, rng: &mut Rng, work: &mut f64) {
        if let Some([_, rest]) = self.parts.as_deref()
            && let Some(next) = self.probe(partial, rng, work)
        {
            rest.probe_all(&next, rng, work);
        }
    }
}
