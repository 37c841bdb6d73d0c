//! Symbolic preprocessing: from the rows to be reduced to a matrix with every reducer they need.

use super::packing::{Packed, quotient};
use super::store::{Store, Stored};
use super::table::MonomialTable;
use crate::algebra::linalg::{Row, SparseMatrix};
use crate::algebra::poly::{DivisorIndex, Exponent, Monomial, Order};
use crate::algebra::{Control, Result};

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
}

/// Until [`MatrixBuilder::finish`], a column is known by its monomial's id in `monomials`.
pub struct MatrixBuilder<'a> {
    store: &'a Store,
    control: &'a Control,
    monomials: MonomialTable,
    columns: Vec<u32>,
    /// By column.
    reducers: Vec<Option<Row>>,
    targets: Vec<Row>,
}

impl<'a> MatrixBuilder<'a> {
    pub fn new(store: &'a Store, control: &'a Control) -> Self {
        let monomials = MonomialTable::new(store.table.packing());
        Self {
            store,
            control,
            monomials,
            columns: Vec::new(),
            reducers: Vec::new(),
            targets: Vec::new(),
        }
    }

    pub fn add_target(&mut self, f: Stored) -> Result<()> {
        let row = self.row(&Packed::from_elem(0, self.monomials.packing().words()), f)?;
        self.targets.push(row);
        Ok(())
    }

    /// Adds the multiple of a basis element that leads with `lcm`. The first such multiple becomes
    /// the reducer of that column, which turns the others into S-polynomials.
    pub fn add_half_of_pair(&mut self, lcm: &Monomial, element: Stored) -> Result<()> {
        let lcm = self.monomials.packing().pack(lcm);
        let row = self.row(&quotient(&lcm, self.store.first(element)), element)?;
        match &mut self.reducers[self.columns[row.columns.start] as usize] {
            Some(_) => self.targets.push(row),
            vacant => *vacant = Some(row),
        }
        Ok(())
    }

    pub fn finish(mut self, basis: &Reducers, order: &Order) -> Result<Matrix> {
        let exponents = self.add_reducers(basis)?;
        let (width, variables) = (self.monomials.len(), self.monomials.packing().variables());
        self.control.spend(width * (100 + 4 * variables))?;
        let descending =
            order.descending(width, |id| Monomial::new(&exponents[id * variables..][..variables]));
        let (pivots, free): (Vec<_>, Vec<_>) =
            descending.into_iter().partition(|&id| self.reducers[id].is_some());

        let mut position = vec![0; width];
        for (column, &id) in (0..).zip(pivots.iter().chain(&free)) {
            position[id] = column;
        }
        self.columns.iter_mut().for_each(|column| *column = position[*column as usize]);
        let reducers = pivots.iter().filter_map(|&id| self.reducers[id].take()).collect();
        Ok(Matrix {
            rows: SparseMatrix { width, columns: self.columns, reducers, targets: self.targets },
            free_monomials: free
                .iter()
                .flat_map(|&id| self.monomials.get(id as u32))
                .copied()
                .collect(),
        })
    }

    /// Gives a reducer to each column that can have one, including the columns that this adds.
    /// Returns the exponents of all columns, end to end.
    fn add_reducers(&mut self, basis: &Reducers) -> Result<Vec<Exponent>> {
        let mut exponents = Vec::new();
        let mut id = 0;
        while id < self.monomials.len() {
            let start = exponents.len();
            exponents.extend(self.monomials.packing().exponents(self.monomials.get(id as u32)));
            if self.reducers[id].is_none() {
                let divisors = basis.leading.divisors(Monomial::new(&exponents[start..]));
                if let Some(g) = divisors
                    .map(|element| basis.polynomials[element])
                    .min_by_key(|g| g.terms().len())
                {
                    let shift = quotient(self.monomials.get(id as u32), self.store.first(g));
                    self.reducers[id] = Some(self.row(&shift, g)?);
                }
            }
            id += 1;
        }
        Ok(exponents)
    }

    fn row(&mut self, shift: &[u64], f: Stored) -> Result<Row> {
        let factors = self.store.monomials(f);
        self.control.spend(100 + factors.len() * (8 + shift.len()))?;
        let start = self.columns.len();
        self.monomials.intern_products(shift, &self.store.table, factors, &mut self.columns)?;
        self.reducers.resize(self.monomials.len(), None);
        Ok(Row { columns: start..self.columns.len(), coefficients: f.terms().start })
    }
}
