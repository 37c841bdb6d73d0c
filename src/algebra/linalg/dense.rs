//! Gauss-Jordan elimination over any field, for small matrices.

use crate::algebra::field::Field;
use crate::algebra::{Control, Result};

/// A row of a reduced echelon form, and the index of the given row that it came from.
pub struct PivotRow<E> {
    pub pivot: usize,
    pub source: usize,
    /// What it was divided by. The product of these is a minor, up to its sign.
    pub divisor: E,
    pub entries: Vec<E>,
}

/// The reduced echelon form, with pivots only among the first `columns`. Rows that are zero
/// there are dropped.
pub fn reduce_rows<F: Field>(
    field: &F,
    rows: impl IntoIterator<Item = Vec<F::Element>>,
    columns: usize,
    control: &Control,
) -> Result<Vec<PivotRow<F::Element>>> {
    let clear = |target: &mut [F::Element], by: &PivotRow<F::Element>| {
        let factor = field.neg(&target[by.pivot]);
        if !field.is_zero(&factor) {
            field.add_multiple(target, &by.entries, &factor);
        }
    };
    let mut reduced: Vec<PivotRow<F::Element>> = Vec::new();
    for (source, mut entries) in rows.into_iter().enumerate() {
        control.check()?;
        reduced.iter().for_each(|earlier| clear(&mut entries, earlier));
        if let Some(pivot) = entries[..columns].iter().position(|entry| !field.is_zero(entry)) {
            let inverse = field.inverse(&entries[pivot]);
            let new = PivotRow {
                pivot,
                source,
                divisor: entries[pivot].clone(),
                entries: entries.iter().map(|entry| field.mul(entry, &inverse)).collect(),
            };
            reduced.iter_mut().for_each(|earlier| clear(&mut earlier.entries, &new));
            reduced.push(new);
        }
    }
    reduced.sort_by_key(|row| row.pivot);
    Ok(reduced)
}
