//! Symbolic preprocessing: from the rows to be reduced to a matrix with every reducer they need.
//!
//! It goes in waves. While threads look up the monomials of one wave of rows, one of them lays out the next.
//!
//! Sources: Fau99.

use std::collections::VecDeque;
use std::ops::Range;

use itertools::izip;
use rustc_hash::FxHashMap;

use super::reducers::Ranking;
use super::store::{Store, Stored};
use super::table::MonomialTable;
use crate::algebra::numbers::linalg::{Row, SparseMatrix};
use crate::algebra::polynomials::poly::{Monomial, Order};
use crate::algebra::{Control, IntoVec, Result, parallel};

/// The products of a wave, roughly. They are looked up side by side; only the new ones take turns.
const WAVE: usize = 1 << 18;

/// The least work that is handed to another thread, in rows.
const GRAIN: usize = 32;

pub struct Matrix {
    pub rows: SparseMatrix,
    /// The packed monomials of the free columns, descending, end to end.
    pub free_monomials: Vec<u64>,
    /// The same for the columns that have a reducer, if they were asked for.
    pub pivot_monomials: Vec<u64>,
}

/// Until [`MatrixBuilder::finish`], a column is known by its monomial's id in `monomials`.
pub struct MatrixBuilder<'a> {
    control: &'a Control,
    monomials: MonomialTable,
    /// It may hold what an earlier matrix left.
    columns: Vec<u32>,
    rows: Rows<'a>,
}

/// The rows, and where their tails lie in the list of columns.
struct Rows<'a> {
    store: &'a Store,
    wanted: VecDeque<Wanted>,
    /// That of the list.
    length: usize,
    /// The monomials by which a family's support is multiplied.
    shifts: MonomialTable,
    /// Where those multiples lie, by support and shift.
    multiples: FxHashMap<(usize, u32), Range<usize>>,
    /// By column.
    reducers: Vec<Option<Row>>,
    targets: Vec<Row>,
}

enum Wanted {
    /// The multiple of a basis element that leads with this monomial.
    Multiple(u32, Stored),
    /// A polynomial as it is, with its head if it has one.
    Target(Option<u32>, Stored),
}

#[derive(Default)]
struct Wave<'a> {
    products: Vec<Products<'a>>,
    /// Packed, and end to end.
    shifts: Vec<u64>,
}

/// Monomials whose ids are still to be written to the list of columns, from `start` on.
struct Products<'a> {
    shift: Range<usize>,
    factors: &'a [u32],
    start: usize,
}

impl<'a> MatrixBuilder<'a> {
    pub fn new(store: &'a Store, room: Vec<u32>, control: &'a Control) -> Self {
        let [monomials, shifts] = [(); 2].map(|()| MonomialTable::new(store.table.packing()));
        let (wanted, multiples, reducers, targets) = Default::default();
        let rows = Rows { store, wanted, length: 0, shifts, multiples, reducers, targets };
        Self { control, monomials, columns: room, rows }
    }

    pub fn add_target(&mut self, f: Stored) -> Result<()> {
        let table = &self.rows.store.table;
        let head = f.head.map(|id| self.monomials.intern(table.get(id))).transpose()?;
        self.rows.wanted.push_back(Wanted::Target(head, f));
        Ok(())
    }

    /// Adds the multiple of a basis element that leads with `lcm`. The first such multiple becomes
    /// the reducer of that column, which turns the others into S-polynomials.
    pub fn add_half_of_pair(&mut self, lcm: &Monomial, element: Stored) -> Result<()> {
        let head = self.monomials.intern(&self.monomials.packing().pack(lcm))?;
        self.rows.wanted.push_back(Wanted::Multiple(head, element));
        Ok(())
    }

    pub fn finish(mut self, basis: &Ranking, order: &Order, with_pivots: bool) -> Result<Matrix> {
        self.add_reducers(basis)?;
        let Rows { length, reducers: mut by_id, mut targets, .. } = self.rows;
        let (width, packing) = (self.monomials.len(), self.monomials.packing());
        self.control.spend(width * (100 + 4 * packing.variables()))?;
        let descending = self.monomials.descending(order);
        let (pivots, free): (Vec<_>, Vec<_>) =
            descending.into_iter().partition(|&id| by_id[id].is_some());

        let mut position = vec![0; width];
        for (column, &id) in (0..).zip(pivots.iter().chain(&free)) {
            position[id] = column;
        }
        let (monomials, mut columns) = (&self.monomials, self.columns);
        columns.resize(length, 0);
        let mut renumber = || {
            // The places that no tail covers hold anything.
            parallel::map(columns.chunks_mut(WAVE / 4), |own| {
                own.iter_mut().for_each(|id| *id = position[(*id as usize).min(width - 1)]);
            })
        };
        let rows = || {
            let mut reducers = Vec::with_capacity(pivots.len());
            reducers.extend(pivots.iter().filter_map(|&id| by_id[id].take()));
            for row in reducers.iter_mut().chain(&mut targets) {
                row.head = row.head.map(|id| position[id as usize]);
            }
            SparseMatrix::new(width, Vec::new(), reducers, targets)
        };
        let packed = |ids: &[usize]| {
            let mut words = Vec::with_capacity(ids.len() * packing.words());
            ids.iter().for_each(|&id| words.extend_from_slice(monomials.get(id as u32)));
            words
        };
        let rest = || (packed(&free), packed(if with_pivots { &pivots } else { &[] }), renumber());
        let (rows, (free_monomials, pivot_monomials, _)) = parallel::join(rows, rest);
        Ok(Matrix { rows: rows.with_columns(columns), free_monomials, pivot_monomials })
    }

    /// Gives a reducer to each column that can have one, including the columns that this adds.
    fn add_reducers(&mut self, basis: &Ranking) -> Result<()> {
        let (mut searched, mut wave) = (0, Wave::default());
        loop {
            let (rows, new) = (&mut self.rows, searched..self.monomials.len());
            rows.reducers.resize(new.end, None);
            if rows.wanted.is_empty() {
                if new.is_empty() && wave.products.is_empty() {
                    return Ok(());
                }
                searched = new.end;
                let found = self.monomials.map(new, |id, monomial| {
                    let element =
                        rows.reducers[id].is_none().then(|| basis.best_for(monomial))??;
                    Some((id as u32, element))
                });
                rows.wanted.extend(
                    found.into_iter().flatten().map(|(id, &own)| Wanted::Multiple(id, own)),
                );
            }
            wave = self.multiply(wave)?;
        }
    }

    /// Fills in the columns of one wave, and gives the next.
    fn multiply(&mut self, Wave { mut products, shifts }: Wave<'a>) -> Result<Wave<'a>> {
        let (source, monomials) = (&self.rows.store.table, &self.monomials);
        parallel::lengthen(&mut self.columns, self.rows.length);
        products.sort_unstable_by_key(|own| own.start);
        let (mut rest, mut passed) = (&mut self.columns[..], 0);
        let places = products.iter().map(|Products { factors, start, .. }| {
            let (place, after) =
                std::mem::take(&mut rest)[start - passed..].split_at_mut(factors.len());
            (rest, passed) = (after, start + factors.len());
            place
        });
        let mut places: Vec<&mut [u32]> = places.into_vec();
        let find = |(jobs, places): (&[Products], &mut [&mut [u32]])| {
            let (mut missing, mut ends) = (Vec::new(), [0; GRAIN + 1]);
            for (job, ids, end) in izip!(jobs, places, &mut ends[1..]) {
                monomials.find_products(
                    &shifts[job.shift.clone()],
                    (source, job.factors),
                    ids,
                    &mut missing,
                );
                *end = missing.len();
            }
            (missing, ends)
        };
        let mut find_all =
            || parallel::map(products.chunks(GRAIN).zip(places.chunks_mut(GRAIN)), find);
        let is_long = products.len() > GRAIN && self.rows.wanted.len() > GRAIN;
        let mut lay_out = || self.rows.next_wave(monomials, self.control);
        let (missing, next) =
            if is_long { parallel::join(find_all, lay_out) } else { (find_all(), lay_out()) };
        for (index, (job, ids)) in products.into_iter().zip(places).enumerate() {
            let (missing, ends) = &missing[index / GRAIN];
            let own = &missing[ends[index % GRAIN]..ends[index % GRAIN + 1]];
            self.monomials.insert_products(&shifts[job.shift], (source, job.factors), ids, own)?;
        }
        next
    }
}

impl<'a> Rows<'a> {
    fn next_wave(&mut self, monomials: &MonomialTable, control: &Control) -> Result<Wave<'a>> {
        let (mut wave, words) = (Wave::default(), monomials.packing().words());
        // While there are few columns, most products are new.
        let (mut count, mut rows, most) = (0, 0, WAVE.min(4 * monomials.len() + 1));
        while count < most
            && let Some(wanted) = self.wanted.pop_front()
        {
            let shift = wave.shifts.len()..wave.shifts.len() + words;
            let (head, f, reducer) = match wanted {
                Wanted::Multiple(head, f) => {
                    let pairs = monomials.get(head).iter().zip(self.store.first(f));
                    wave.shifts.extend(pairs.map(|(multiple, divisor)| multiple - divisor));
                    (Some(head), f, Some(head as usize).filter(|&own| self.reducers[own].is_none()))
                }
                Wanted::Target(head, f) => {
                    wave.shifts.resize(shift.end, 0);
                    (head, f, None)
                }
            };
            let (tail, missing) = self.place(f, &wave.shifts[shift.clone()])?;
            if missing > 0 {
                wave.products.push(Products {
                    shift,
                    factors: &self.store.tail(f)[..missing],
                    start: tail.start,
                });
            }
            let row = Row { head, tail, coefficients: f.coefficients };
            match reducer {
                Some(column) => self.reducers[column] = Some(row),
                None => self.targets.push(row),
            }
            (count, rows) = (count + missing, rows + 1);
        }
        control.spend(100 * rows + count * (8 + words)).map(|()| wave)
    }

    /// Where the tail of a multiple lies, and how much of its start no other row has. Of a
    /// support, only as much of the end is multiplied as some row needs.
    fn place(&mut self, f: Stored, shift: &[u64]) -> Result<(Range<usize>, usize)> {
        let (support, mut own) = (self.store.supports[f.support].len(), None);
        let mut new_room = || {
            self.length += support;
            self.length..self.length
        };
        let known = match self.store.is_shared(f.support) {
            true => self
                .multiples
                .entry((f.support, self.shifts.intern(shift)?))
                .or_insert_with(new_room),
            false => own.insert(new_room()),
        };
        let tail = known.end - f.tail_length..known.end;
        let missing = known.start.saturating_sub(tail.start);
        known.start -= missing;
        Ok((tail, missing))
    }
}
