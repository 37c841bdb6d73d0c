//! Every polynomial of one run of F4: coefficients end to end, and monomials shared by a family.

use std::ops::Range;
use std::sync::Arc;

use super::layout::Layout;
use super::packing::Packing;
use super::table::MonomialTable;
use crate::algebra::numbers::linalg::{Kernel, KernelField, Planes, SparseVector};
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, Polynomial};
use crate::algebra::{IntoVec, Result, parallel};

/// A polynomial in a [`Store`]. Some coefficients of its tail may be zero.
#[derive(Clone, Copy, Debug)]
pub struct Stored {
    /// The monomial of the first term, unless all terms count as the tail.
    pub head: Option<u32>,
    pub support: usize,
    /// The tail has the last monomials of the support, this many.
    pub tail_length: usize,
    /// Where those of the tail start. That of the head comes just before.
    pub coefficients: usize,
}

impl Stored {
    pub fn tail(self) -> Self {
        Self { head: None, ..self }
    }

    pub fn tail_coefficients(self) -> Range<usize> {
        self.coefficients..self.coefficients + self.tail_length
    }
}

/// A result: perhaps a monomial with the coefficient 1, and then the tail of a stored polynomial.
#[derive(Clone, Copy)]
pub struct Joined {
    pub head: Option<u32>,
    pub tail: Stored,
}

pub struct Store {
    pub table: MonomialTable,
    /// Ids in `table`.
    pub supports: Vec<Vec<u32>>,
    /// For each support, the number of polynomials that have it.
    sharers: Vec<u32>,
    /// The pool that matrix rows borrow from.
    pub coefficients: Planes,
}

impl Store {
    pub fn new(packing: Packing, kernel: &Kernel) -> Self {
        let coefficients = Planes::with_capacity(kernel.depth(), 0);
        Self {
            table: MonomialTable::new(packing),
            supports: Vec::new(),
            sharers: Vec::new(),
            coefficients,
        }
    }

    /// Stores the rows of `layout`, whose columns are the monomials with these `ids`.
    pub fn push(&mut self, layout: &Layout, rows: Vec<SparseVector>, ids: &[u32]) -> Vec<Stored> {
        let id = |&column: &u32| ids[column as usize];
        let mut end = self.coefficients.len();
        let stored = layout.places.iter().map(|place| {
            let tail_length = layout.tail(place).len();
            end += usize::from(place.head.is_some()) + tail_length;
            Stored {
                head: place.head.as_ref().map(id),
                support: self.supports.len() + place.support,
                tail_length,
                coefficients: end - tail_length,
            }
        });
        let stored = stored.into_vec();
        let supports = layout.supports.iter();
        self.supports.extend(supports.map(|columns| columns.iter().map(id).into_vec()));
        stored.iter().for_each(|f| self.count_sharer(f.support));
        layout.append(rows, &mut self.coefficients).expect("the layout was made for these rows");
        stored
    }

    /// Polynomials in a row that have one tail's monomials, as dense ones do, are a family.
    pub fn import<F: KernelField>(&mut self, f: &Poly<F>, kernel: &Kernel) -> Result<Stored> {
        let packing = self.table.packing();
        let mut ids = f.monomials().map(|monomial| self.table.intern(&packing.pack(monomial)));
        let head = ids.next().transpose()?;
        let tail: Vec<u32> = ids.try_vec()?;
        let tail_length = tail.len();
        if self.supports.last() != Some(&tail) {
            self.supports.push(tail);
        }
        self.count_sharer(self.supports.len() - 1);
        F::append(f.coefficients(), &mut self.coefficients, kernel);
        Ok(Stored {
            head,
            support: self.supports.len() - 1,
            tail_length,
            coefficients: self.coefficients.len() - tail_length,
        })
    }

    /// The polynomials, without their padding, on one table of the monomials of their supports.
    pub fn export<F: KernelField>(
        &self,
        results: &[Joined],
        field: &F,
        kernel: &Kernel,
    ) -> Vec<Poly<F>> {
        let supports = results.iter().map(|result| result.tail.support).distinct();
        let heads = results.iter().filter_map(|result| result.head);
        let (mut places, mut ids) = (vec![None; self.table.len()], Vec::new());
        for id in supports.flat_map(|support| self.supports[support].iter().copied()).chain(heads) {
            places[id as usize].get_or_insert_with(|| {
                ids.push(id);
                ids.len() as u32 - 1
            });
        }
        let table: Arc<[_]> = self.table.exponents(&ids).into();
        let polynomial = |&Joined { head, tail }: &Joined| {
            let values = F::elements(&self.coefficients, tail.tail_coefficients(), kernel);
            let count = values.iter().filter(|value| !field.is_zero(value)).count()
                + usize::from(head.is_some());
            let terms =
                self.tail(tail).iter().copied().zip(values).filter(|term| !field.is_zero(&term.1));
            let terms = head.map(|id| (id, field.one())).into_iter().chain(terms);
            let mut parts = (Vec::with_capacity(count), Vec::with_capacity(count));
            parts.extend(terms.map(|(id, value)| {
                (places[id as usize].expect("its support is in the table"), value)
            }));
            Polynomial::sharing(
                self.table.packing().variables(),
                Arc::clone(&table),
                parts.0.into(),
                parts.1,
            )
        };
        parallel::map(results, polynomial)
    }

    pub fn is_shared(&self, support: usize) -> bool {
        self.sharers[support] > 1
    }

    fn count_sharer(&mut self, support: usize) {
        self.sharers.resize(self.supports.len(), 0);
        self.sharers[support] += 1;
    }

    pub fn tail(&self, f: Stored) -> &[u32] {
        let support = &self.supports[f.support];
        &support[support.len() - f.tail_length..]
    }

    /// The packed monomial of the first term of a polynomial that has one.
    pub fn first(&self, f: Stored) -> &[u64] {
        self.table.get(f.head.unwrap_or_else(|| self.tail(f)[0]))
    }

    pub fn unpack(&self, packed: &[u64]) -> MonomialBuf {
        self.table.packing().unpack(packed)
    }
}
