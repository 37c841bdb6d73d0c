//! The targets reduced one by one, over any field and with their multipliers.

use super::{Row, SparseMatrix};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

/// A target is the remainder plus these multiples of the reducers.
pub struct RowDivision<E> {
    pub multipliers: Vec<E>,
    /// On the free columns.
    pub remainder: Vec<E>,
}

impl SparseMatrix {
    /// The reducers, and then the targets.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.reducers.iter().chain(&self.targets)
    }

    pub fn divisions<'a, F: Field>(
        &'a self,
        field: &'a F,
        pool: &'a [F::Element],
        control: &'a Control,
    ) -> impl Iterator<Item = Result<RowDivision<F::Element>>> {
        self.targets.iter().map(move |target| {
            let mut entries = vec![field.zero(); self.width];
            let own = &pool[target.coefficients - usize::from(target.head.is_some())..];
            self.columns_of(target).zip(own).for_each(|(column, c)| entries[column] = c.clone());
            for (column, reducer) in self.reducers.iter().enumerate() {
                if !field.is_zero(&entries[column]) {
                    let (columns, factor) =
                        (&self.columns[reducer.tail.clone()], field.neg(&entries[column]));
                    field.add_scattered(
                        &mut entries,
                        columns,
                        &pool[reducer.coefficients..],
                        &factor,
                    );
                    // Long fractions spend most of their time on gcds.
                    let weight = if field.growth(&factor) > 64.0 { 16 } else { 1 };
                    control.spend(field.work(columns.len(), &factor) * weight)?;
                }
            }
            control.spend(field.work(self.width, &field.one()))?;
            let remainder = entries.split_off(self.reducers.len());
            Ok(RowDivision { multipliers: entries, remainder })
        })
    }
}
