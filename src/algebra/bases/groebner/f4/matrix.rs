//! Symbolic preprocessing: from the rows to be reduced to a matrix with every reducer they need.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::packing::Packed;
use super::reducers::Ranking;
use super::store::{Store, Stored};
use super::table::MonomialTable;
use crate::algebra::numbers::linalg::{Row, SparseMatrix};
use crate::algebra::polynomials::poly::{Monomial, Order};
use crate::algebra::{Control, IntoVec, Result, parallel};

/// Products are looked up side by side, about this many at a time; only the new ones take turns.
const WAVE: usize = 1 << 18;

/// The least work that is handed to another thread, in rows.
const GRAIN: usize = 16;

pub struct Matrix {
    pub rows: SparseMatrix,
    /// The packed monomials of the free columns, descending, end to end.
    pub free_monomials: Vec<u64>,
    /// The same for the columns that have a reducer.
    pub pivot_monomials: Vec<u64>,
}

/// Until [`MatrixBuilder::finish`], a column is known by its monomial's id in `monomials`.
pub struct MatrixBuilder<'a> {
    store: &'a Store,
    control: &'a Control,
    monomials: MonomialTable,
    columns: Vec<u32>,
    /// The monomials by which rows are multiples of their polynomials.
    shifts: MonomialTable,
    /// Where the multiples of a family's support lie in `columns`, by support and shift.
    multiples: FxHashMap<(usize, u32), Range<usize>>,
    pending: Vec<Products<'a>>,
    pending_length: usize,
    /// By column.
    reducers: Vec<Option<Row>>,
    targets: Vec<Row>,
}

/// Monomials whose ids are still to be written to `columns`, from `start` on.
struct Products<'a> {
    shift: u32,
    factors: &'a [u32],
    start: usize,
}

impl<'a> MatrixBuilder<'a> {
    /// `room` is empty.
    pub fn new(store: &'a Store, room: Vec<u32>, control: &'a Control) -> Self {
        Self {
            store,
            control,
            monomials: MonomialTable::new(store.table.packing()),
            columns: room,
            shifts: MonomialTable::new(store.table.packing()),
            multiples: FxHashMap::default(),
            pending: Vec::new(),
            pending_length: 0,
            reducers: Vec::new(),
            targets: Vec::new(),
        }
    }

    pub fn add_target(&mut self, f: Stored) -> Result<()> {
        let head = f.head.map(|id| self.monomials.intern(self.store.table.get(id))).transpose()?;
        let one = self.shifts.intern(&Packed::from_elem(0, self.shifts.packing().words()))?;
        let row = self.row(head, one, f)?;
        self.targets.push(row);
        Ok(())
    }

    /// Adds the multiple of a basis element that leads with `lcm`. The first such multiple becomes
    /// the reducer of that column, which turns the others into S-polynomials.
    pub fn add_half_of_pair(&mut self, lcm: &Monomial, element: Stored) -> Result<()> {
        let head = self.monomials.intern(&self.monomials.packing().pack(lcm))?;
        self.add_multiple(head, element)
    }

    pub fn finish(mut self, basis: &Ranking, order: &Order) -> Result<Matrix> {
        self.add_reducers(basis)?;
        let (width, packing) = (self.monomials.len(), self.monomials.packing());
        self.control.spend(width * (100 + 4 * packing.variables()))?;
        let descending = self.monomials.descending(order);
        let (pivots, free): (Vec<_>, Vec<_>) =
            descending.into_iter().partition(|&id| self.reducers[id].is_some());

        let mut position = vec![0; width];
        for (column, &id) in (0..).zip(pivots.iter().chain(&free)) {
            position[id] = column;
        }
        parallel::map(self.columns.chunks_mut(WAVE), |columns| {
            columns.iter_mut().for_each(|column| *column = position[*column as usize]);
        });
        let mut reducers = pivots.iter().filter_map(|&id| self.reducers[id].take()).into_vec();
        for row in reducers.iter_mut().chain(&mut self.targets) {
            row.head = row.head.map(|id| position[id as usize]);
        }
        let packed = |ids: &[usize]| {
            ids.iter().flat_map(|&id| self.monomials.get(id as u32)).copied().into_vec()
        };
        Ok(Matrix {
            rows: SparseMatrix::new(width, self.columns, reducers, self.targets),
            free_monomials: packed(&free),
            pivot_monomials: packed(&pivots),
        })
    }

    /// Gives a reducer to each column that can have one, including the columns that this adds.
    fn add_reducers(&mut self, basis: &Ranking) -> Result<()> {
        let mut done = 0;
        loop {
            self.multiply_pending()?;
            let new = done..self.monomials.len().min(done + WAVE);
            if new.is_empty() {
                return Ok(());
            }
            done = new.end;
            self.reducers.resize(self.monomials.len(), None);
            let found = self.monomials.map(new.clone(), |id, monomial| {
                self.reducers[id].is_none().then(|| basis.best_for(monomial))?
            });
            for (id, element) in new.zip(found) {
                element.map_or(Ok(()), |&element| self.add_multiple(id as u32, element))?;
            }
        }
    }

    fn add_multiple(&mut self, head: u32, element: Stored) -> Result<()> {
        let shift =
            self.shifts.intern_quotient(self.monomials.get(head), self.store.first(element))?;
        let row = self.row(Some(head), shift, element)?;
        self.reducers.resize(self.monomials.len(), None);
        match &mut self.reducers[head as usize] {
            Some(_) => self.targets.push(row),
            vacant => *vacant = Some(row),
        }
        Ok(())
    }

    /// Of a support, only as much of the end is multiplied as some row needs.
    fn row(&mut self, head: Option<u32>, shift: u32, f: Stored) -> Result<Row> {
        let (support, mut own) = (self.store.supports[f.support].len(), None);
        let mut new_room = || {
            self.columns.resize(self.columns.len() + support, 0);
            self.columns.len()..self.columns.len()
        };
        let known = match self.store.is_shared(f.support) {
            true => self.multiples.entry((f.support, shift)).or_insert_with(new_room),
            false => own.insert(new_room()),
        };
        let tail = known.end - f.tail_length..known.end;
        let missing = known.start.saturating_sub(tail.start);
        self.control.spend(100 + missing * (8 + self.shifts.packing().words()))?;
        if missing > 0 {
            known.start = tail.start;
            let factors = &self.store.tail(f)[..missing];
            self.pending.push(Products { shift, factors, start: tail.start });
            self.pending_length += missing;
        }
        // While there are few columns, most products are new.
        if self.pending_length >= WAVE.min(8 * self.monomials.len()) {
            self.multiply_pending()?;
        }
        Ok(Row { head, tail, coefficients: f.coefficients })
    }

    fn multiply_pending(&mut self) -> Result<()> {
        let source = &self.store.table;
        self.pending.sort_unstable_by_key(|products| products.start);
        let (mut rest, mut passed) = (&mut self.columns[..], 0);
        let places = self.pending.iter().map(|Products { factors, start, .. }| {
            let (place, after) =
                std::mem::take(&mut rest)[start - passed..].split_at_mut(factors.len());
            (rest, passed) = (after, start + factors.len());
            place
        });
        let mut places: Vec<&mut [u32]> = places.into_vec();
        parallel::map(
            self.pending.chunks(GRAIN).zip(places.chunks_mut(GRAIN)),
            |(jobs, places)| {
                for (job, ids) in jobs.iter().zip(places) {
                    self.monomials.find_products(
                        self.shifts.get(job.shift),
                        source,
                        job.factors,
                        ids,
                    )
                }
            },
        );
        for (job, ids) in self.pending.drain(..).zip(places) {
            self.monomials.insert_products(self.shifts.get(job.shift), source, job.factors, ids)?;
        }
        self.pending_length = 0;
        Ok(())
    }
}
