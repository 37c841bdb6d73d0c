//! The span of vectors that arrive one by one, over any field.

use crate::algebra::field::Field;
use crate::algebra::{Control, Result};

/// An LU decomposition of the independent vectors so far.
pub struct Span<'a, F: Field> {
    field: &'a F,
    rows: Vec<Row<F::Element>>,
}

/// A kept vector plus multiples of the earlier rows, which clear their pivots in it.
struct Row<E> {
    entries: Vec<E>,
    multipliers: Vec<E>,
    pivot: usize,
    minus_inverse_pivot: E,
}

impl<'a, F: Field> Span<'a, F> {
    pub fn new(field: &'a F) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// Keeps `vector` if it is independent, and says whether it is.
    pub fn insert(&mut self, vector: Vec<F::Element>, control: &Control) -> Result<bool> {
        Ok(self.absorb(vector, control)?.is_none())
    }

    /// The coefficients `c` with `vector + Σ c[i] * kept[i] = 0`, or `None` if `vector` is
    /// independent, in which case it is kept.
    pub fn relation(
        &mut self,
        vector: Vec<F::Element>,
        control: &Control,
    ) -> Result<Option<Vec<F::Element>>> {
        let Some(mut relation) = self.absorb(vector, control)? else { return Ok(None) };
        for (index, row) in self.rows.iter().enumerate().rev() {
            let factor = relation[index].clone();
            self.add_multiple(&mut relation, &row.multipliers, &factor, control)?;
        }
        Ok(Some(relation))
    }

    /// A largest minor of the kept vectors that is not zero, up to its sign.
    pub fn minor(&self) -> F::Element {
        let pivots = self.rows.iter().map(|row| &row.entries[row.pivot]);
        pivots.fold(self.field.one(), |product, pivot| self.field.mul(&product, pivot))
    }

    /// Forgets all but the first `rank` vectors.
    pub fn truncate(&mut self, rank: usize) {
        self.rows.truncate(rank);
    }

    /// The multiples of the rows that cancel `entries`, if any do.
    fn absorb(
        &mut self,
        mut entries: Vec<F::Element>,
        control: &Control,
    ) -> Result<Option<Vec<F::Element>>> {
        let field = self.field;
        let mut multipliers = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            let factor = field.mul(&entries[row.pivot], &row.minus_inverse_pivot);
            self.add_multiple(&mut entries, &row.entries, &factor, control)?;
            multipliers.push(factor);
        }
        let Some(pivot) = entries.iter().position(|entry| !field.is_zero(entry)) else {
            return Ok(Some(multipliers));
        };
        let minus_inverse_pivot = field.neg(&field.inverse(&entries[pivot]));
        self.rows.push(Row { entries, multipliers, pivot, minus_inverse_pivot });
        Ok(None)
    }

    fn add_multiple(
        &self,
        sum: &mut [F::Element],
        vector: &[F::Element],
        factor: &F::Element,
        control: &Control,
    ) -> Result<()> {
        let field = self.field;
        if field.is_zero(factor) {
            return Ok(());
        }
        for (total, entry) in sum.iter_mut().zip(vector).filter(|(_, entry)| !field.is_zero(entry))
        {
            control.spend(300 + 20 * field.words(entry) * field.words(factor))?;
            field.add_product(total, entry, factor);
        }
        Ok(())
    }
}
