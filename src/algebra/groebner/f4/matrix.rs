//! Symbolic preprocessing: from the rows to be reduced to a matrix with every reducer they need.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::packing::{Packed, quotient};
use super::store::{Store, Stored};
use super::table::MonomialTable;
use crate::algebra::linalg::{Row, SparseMatrix};
use crate::algebra::poly::{DivisorIndex, Monomial, Order};
use crate::algebra::{Control, Result};

/// Products are looked up side by side, about this many at a time; only the new ones take turns.
const WAVE: usize = 1 << 16;

/// The least work that is handed to another thread, in rows or columns.
const GRAIN: usize = 16;

/// The polynomials that may serve as reducers, and an index of their leading monomials.
#[derive(Default)]
pub struct Reducers {
    pub polynomials: Vec<Stored>,
    pub leading: DivisorIndex,
}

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
    /// Where the multiples of supports lie in `columns`, by support and shift.
    multiples: FxHashMap<(usize, Packed), Range<usize>>,
    pending: Vec<Products<'a>>,
    pending_length: usize,
    /// By column.
    reducers: Vec<Option<Row>>,
    targets: Vec<Row>,
}

/// Monomials whose ids are still to be written to `columns`, from `start` on.
struct Products<'a> {
    shift: Packed,
    factors: &'a [u32],
    start: usize,
}

impl<'a> MatrixBuilder<'a> {
    pub fn new(store: &'a Store, control: &'a Control) -> Self {
        Self {
            store,
            control,
            monomials: MonomialTable::new(store.table.packing()),
            columns: Vec::new(),
            multiples: FxHashMap::default(),
            pending: Vec::new(),
            pending_length: 0,
            reducers: Vec::new(),
            targets: Vec::new(),
        }
    }

    pub fn add_target(&mut self, f: Stored) -> Result<()> {
        let head = f.head.map(|id| self.monomials.intern(self.store.table.get(id))).transpose()?;
        let row = self.row(head, Packed::from_elem(0, self.monomials.packing().words()), f)?;
        self.targets.push(row);
        Ok(())
    }

    /// Adds the multiple of a basis element that leads with `lcm`. The first such multiple becomes
    /// the reducer of that column, which turns the others into S-polynomials.
    pub fn add_half_of_pair(&mut self, lcm: &Monomial, element: Stored) -> Result<()> {
        let head = self.monomials.intern(&self.monomials.packing().pack(lcm))?;
        self.add_multiple(head, element)
    }

    pub fn finish(mut self, basis: &Reducers, order: &Order) -> Result<Matrix> {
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
        self.columns.par_chunks_mut(WAVE).for_each(|columns| {
            columns.iter_mut().for_each(|column| *column = position[*column as usize]);
        });
        let mut reducers: Vec<_> =
            pivots.iter().filter_map(|&id| self.reducers[id].take()).collect();
        for row in reducers.iter_mut().chain(&mut self.targets) {
            row.head = row.head.map(|id| position[id as usize]);
        }
        let packed = |ids: &[usize]| {
            ids.iter().flat_map(|&id| self.monomials.get(id as u32)).copied().collect()
        };
        Ok(Matrix {
            rows: SparseMatrix::new(width, self.columns, reducers, self.targets),
            free_monomials: packed(&free),
            pivot_monomials: packed(&pivots),
        })
    }

    /// Gives a reducer to each column that can have one, including the columns that this adds.
    fn add_reducers(&mut self, basis: &Reducers) -> Result<()> {
        let mut done = 0;
        loop {
            self.multiply_pending()?;
            let new = done..self.monomials.len().min(done + WAVE);
            if new.is_empty() {
                return Ok(());
            }
            done = new.end;
            self.reducers.resize(self.monomials.len(), None);
            let vacant =
                new.into_par_iter().with_min_len(GRAIN).filter(|&id| self.reducers[id].is_none());
            let found = vacant.filter_map(|id| {
                let monomial = self.store.unpack(self.monomials.get(id as u32));
                Some((id as u32, basis.best_for(&monomial, self.store)?))
            });
            for (id, element) in found.collect::<Vec<_>>() {
                self.add_multiple(id, element)?;
            }
        }
    }

    fn add_multiple(&mut self, head: u32, element: Stored) -> Result<()> {
        let shift = quotient(self.monomials.get(head), self.store.first(element));
        let row = self.row(Some(head), shift, element)?;
        self.reducers.resize(self.monomials.len(), None);
        match &mut self.reducers[head as usize] {
            Some(_) => self.targets.push(row),
            vacant => *vacant = Some(row),
        }
        Ok(())
    }

    /// Of a support, only as much of the end is multiplied as some row needs.
    fn row(&mut self, head: Option<u32>, shift: Packed, f: Stored) -> Result<Row> {
        let known = self.multiples.entry((f.support, shift.clone())).or_insert_with(|| {
            self.columns.resize(self.columns.len() + self.store.supports[f.support].len(), 0);
            self.columns.len()..self.columns.len()
        });
        let tail = known.end - f.tail_length..known.end;
        let missing = known.start.saturating_sub(tail.start);
        self.control.spend(100 + missing * (8 + shift.len()))?;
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
        let mut places: Vec<&mut [u32]> = places.collect();
        let jobs = self.pending.par_iter().zip(&mut places).with_min_len(GRAIN);
        jobs.for_each(|(job, ids)| {
            self.monomials.find_products(&job.shift, source, job.factors, ids)
        });
        for (job, ids) in self.pending.drain(..).zip(places) {
            self.monomials.insert_products(&job.shift, source, job.factors, ids)?;
        }
        self.pending_length = 0;
        Ok(())
    }
}

impl Reducers {
    /// A short support brings few new columns, and to prefer one family makes long bundles.
    fn best_for(&self, monomial: &Monomial, store: &Store) -> Option<Stored> {
        let divisors = self.leading.divisors(monomial).map(|element| self.polynomials[element]);
        divisors.min_by_key(|g| store.supports[g.support].len())
    }
}
