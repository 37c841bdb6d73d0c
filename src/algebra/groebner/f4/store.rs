//! Every polynomial of one run of F4, end to end in two parallel arrays.

use std::ops::Range;

use super::packing::Packing;
use super::table::MonomialTable;
use crate::algebra::Result;
use crate::algebra::poly::{MonomialBuf, Polynomial};

/// A run of terms in a [`Store`].
#[derive(Clone, Copy, Debug)]
pub struct Stored {
    start: usize,
    end: usize,
}

impl Stored {
    pub fn terms(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn tail(self) -> Self {
        Self { start: self.start + 1, end: self.end }
    }
}

pub struct Store {
    pub table: MonomialTable,
    /// Ids in `table`.
    monomials: Vec<u32>,
    /// The pool that matrix rows borrow from.
    pub coefficients: Vec<u32>,
}

impl Store {
    pub fn new(packing: Packing) -> Self {
        Self { table: MonomialTable::new(packing), monomials: Vec::new(), coefficients: Vec::new() }
    }

    pub fn push(
        &mut self,
        monomials: impl IntoIterator<Item = u32>,
        coefficients: &[u32],
    ) -> Stored {
        let start = self.monomials.len();
        self.monomials.extend(monomials);
        self.coefficients.extend_from_slice(coefficients);
        debug_assert_eq!(self.monomials.len(), self.coefficients.len());
        Stored { start, end: self.monomials.len() }
    }

    pub fn import(&mut self, f: &Polynomial<u32>) -> Result<Stored> {
        let packing = self.table.packing();
        let ids = f
            .monomials()
            .map(|monomial| self.table.intern(&packing.pack(monomial)))
            .collect::<Result<Vec<_>>>()?;
        Ok(self.push(ids, f.coefficients()))
    }

    /// The polynomial of `terms`, after the term `1 * leading` if that is given.
    pub fn export(&self, leading: Option<&MonomialBuf>, terms: Stored) -> Polynomial<u32> {
        let packing = self.table.packing();
        let mut f = Polynomial::with_capacity(packing.variables(), terms.terms().len() + 1);
        if let Some(leading) = leading {
            f.push(1, leading);
        }
        for term in terms.terms() {
            f.push_exponents(
                self.coefficients[term],
                packing.exponents(self.table.get(self.monomials[term])),
            );
        }
        f
    }

    pub fn monomials(&self, f: Stored) -> &[u32] {
        &self.monomials[f.terms()]
    }

    /// The packed monomial of the first term.
    pub fn first(&self, f: Stored) -> &[u64] {
        self.table.get(self.monomials[f.start])
    }

    pub fn unpack(&self, packed: &[u64]) -> MonomialBuf {
        self.table.packing().unpack(packed)
    }
}
