//! Gaussian elimination over any field.

use crate::algebra::field::Field;
use crate::algebra::{Control, Result};

pub fn rank<F: Field>(
    field: &F,
    mut rows: Vec<Vec<F::Element>>,
    control: &Control,
) -> Result<usize> {
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(pivot) = row.iter().position(|entry| !field.is_zero(entry)) else { continue };
        rank += 1;
        for other in rows.iter_mut().filter(|other| !field.is_zero(&other[pivot])) {
            control.check()?;
            let factor = field.neg(&field.div(&other[pivot], &row[pivot]));
            for (entry, from) in other.iter_mut().zip(&row).skip(pivot) {
                field.add_product(entry, &factor, from);
            }
        }
    }
    Ok(rank)
}
