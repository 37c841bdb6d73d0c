//! Gaussian elimination, and what is read off an echelon form.

use super::{Narrator, number, say};
use crate::error::{AllOk, Result};
use crate::value::{Calculator, Level, Value};

/// The rows and columns of a matrix whose elimination is told.
const MAX_SIDE: usize = 14;

impl Narrator {
    /// To the reduced row echelon form. The entries are bare.
    pub fn row_reduction(&mut self, matrix: &Value, with: &Calculator) -> Result<()> {
        let mut rows: Vec<Vec<Value>> =
            matrix.to_matrix()?.iter().map(|row| row.to_vec()).collect();
        let shown = |rows: &[Vec<Value>]| {
            rows.iter().map(|row| row.iter().cloned().collect::<Value>()).collect()
        };
        let (width, mut top) = (matrix.width().unwrap_or(0), 0);
        say!(self, Heading, "title", "Gaussian elimination, column by column");
        self.matrix(shown(&rows));
        for column in (0..width).filter(|_| width.max(matrix.to_items().len()) <= MAX_SIDE) {
            if top == rows.len() || !self.has_room_for(Level::Detail) {
                break;
            }
            let Some(pivot) = (top..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
                say!(
                    self,
                    Heading,
                    "free",
                    "Column {column} has only zeros from row {row} down, so it has no pivot.",
                    column = number(column),
                    row = number(top)
                );
                continue;
            };
            say!(self, Heading, "column", "Column {column}", column = number(column));
            if pivot != top {
                rows.swap(pivot, top);
                say!(
                    self,
                    Line,
                    "swap",
                    "Swap rows {first} and {second}.",
                    first = number(top),
                    second = number(pivot)
                );
            }
            let divisor = rows[top][column].clone();
            let mut is_changed = pivot != top;
            if !with.are_equal(&divisor, &Value::integer(1))? {
                rows[top] = rows[top].iter().map(|own| with.quotient(own, &divisor)).all_ok()?;
                say!(
                    self,
                    Line,
                    "scale",
                    "Divide row {row} by ${divisor}$.",
                    row = number(top),
                    divisor = divisor
                );
                is_changed = true;
            }
            for row in (0..rows.len()).filter(|&row| row != top) {
                let factor = rows[row][column].clone();
                if !factor.is_zero() {
                    let entry = |(own, above)| with.difference(own, &with.product(&factor, above)?);
                    rows[row] = rows[row].iter().zip(&rows[top]).map(entry).all_ok()?;
                    say!(
                        self,
                        Line,
                        "subtract",
                        "From row {row}, subtract row {pivot} times ${factor}$.",
                        row = number(row),
                        pivot = number(top),
                        factor = factor
                    );
                    is_changed = true;
                }
            }
            match is_changed {
                true => self.matrix(shown(&rows)),
                false => say!(
                    self,
                    Line,
                    "unchanged",
                    "It has its pivot $1$ already, with zeros above and below."
                ),
            }
            top += 1;
        }
        Ok(())
    }
}
