//! Determinants, ranks and echelon forms of matrices of polynomials, by Bareiss's elimination.
//!
//! Every entry on the way is a minor of the matrix, so nothing grows beyond what the answer needs.

use super::Echelon;
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::Field;
use crate::algebra::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::{Control, Result};

impl PolyRing<Domain> {
    pub(super) fn determinant_by_elimination(
        &self,
        rows: Vec<Vec<Poly<Domain>>>,
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let size = rows.len();
        let (rank, minor) = self.largest_minor(rows, control)?;
        Ok(if rank == size { minor } else { self.zero() })
    }

    /// The rank, and a largest non-zero minor, signed so that it is the determinant if it can be.
    pub(super) fn largest_minor(
        &self,
        mut rows: Vec<Vec<Poly<Domain>>>,
        control: &Control,
    ) -> Result<(usize, Poly<Domain>)> {
        let mut scales = self.remove_contents(&mut rows);
        let (mut rank, mut previous, mut scale) = (0, self.one(), self.field.one());
        while let Some((i, j)) = simplest_entry(&rows) {
            let mut pivot_row = rows.remove(i);
            let pivot = pivot_row.remove(j);
            scale = self.field.mul(&scale, &scales.remove(i));
            for row in &mut rows {
                let below = row.remove(j);
                self.eliminate(row, [&pivot, &below], &pivot_row, &previous, control)?;
            }
            if (i + j) % 2 == 1 {
                scale = self.field.neg(&scale);
            }
            (rank, previous) = (rank + 1, pivot);
        }
        Ok((rank, self.scale(&previous, &scale)))
    }

    pub(super) fn echelon_without_fractions(
        &self,
        mut rows: Vec<Vec<Poly<Domain>>>,
        control: &Control,
    ) -> Result<Echelon> {
        self.remove_contents(&mut rows);
        let (mut pivots, mut minor) = (Vec::new(), self.one());
        for column in 0..rows.first().map_or(0, Vec::len) {
            let candidates = (pivots.len()..rows.len()).filter(|&i| !rows[i][column].is_zero());
            let Some(simplest) = candidates.min_by_key(|&i| rows[i][column].len()) else {
                continue;
            };
            let pivot_row = rows.remove(simplest);
            for row in &mut rows {
                let own = row[column].clone();
                self.eliminate(row, [&pivot_row[column], &own], &pivot_row, &minor, control)?;
            }
            minor = pivot_row[column].clone();
            rows.insert(pivots.len(), pivot_row);
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        Ok(Echelon { rows, pivots, minor })
    }

    /// The coefficients of `det(t - matrix)` from the highest power of t down, by Berkowitz's
    /// method, which does not divide. Requires a square matrix.
    pub(super) fn berkowitz(
        &self,
        matrix: &[Vec<Poly<Domain>>],
        control: &Control,
    ) -> Result<Vec<Poly<Domain>>> {
        let dot = |left: &mut dyn Iterator<Item = &Poly<Domain>>, right: &[Poly<Domain>]| {
            control.check()?;
            self.dot(&left.zip(right).map(|(a, b)| [a, b]).collect::<Vec<_>>(), control)
        };
        let mut coefficients = vec![self.one()];
        for (size, last) in matrix.iter().enumerate() {
            // The corner of this size is bordered by a row, a column and their common entry.
            let mut series = vec![self.one(), self.neg(&last[size])];
            let mut column: Vec<_> = matrix[..size].iter().map(|row| row[size].clone()).collect();
            for power in 0..size {
                if power > 0 {
                    column = matrix[..size]
                        .iter()
                        .map(|row| dot(&mut row.iter(), &column))
                        .collect::<Result<_>>()?;
                }
                series.push(self.neg(&dot(&mut last.iter(), &column)?));
            }
            let convolution = |k: usize| dot(&mut series[..=k].iter().rev(), &coefficients);
            coefficients = (0..size + 2).map(convolution).collect::<Result<_>>()?;
        }
        Ok(coefficients)
    }

    pub(super) fn remove_contents(&self, rows: &mut [Vec<Poly<Domain>>]) -> Vec<Scalar> {
        let remove = |row: &mut Vec<Poly<Domain>>| {
            let content = self.field.content(row.iter().flat_map(|entry| entry.coefficients()));
            let inverse = self.field.inverse(&content);
            row.iter_mut().for_each(|entry| *entry = self.scale(entry, &inverse));
            content
        };
        rows.iter_mut().map(remove).collect()
    }

    /// `row` becomes `(pivot * row - own * pivot_row) / previous`.
    fn eliminate(
        &self,
        row: &mut [Poly<Domain>],
        [pivot, own]: [&Poly<Domain>; 2],
        pivot_row: &[Poly<Domain>],
        previous: &Poly<Domain>,
        control: &Control,
    ) -> Result<()> {
        let minus_own = self.neg(own);
        for (entry, above) in row.iter_mut().zip(pivot_row) {
            control.spend(300)?;
            let cross = self.dot(&[[entry, pivot], [&minus_own, above]], control)?;
            *entry = self.divide_exactly(&cross, previous, control)?;
        }
        Ok(())
    }
}

fn simplest_entry<E>(rows: &[Vec<Polynomial<E>>]) -> Option<(usize, usize)> {
    let places = rows.iter().enumerate().flat_map(|(i, row)| (0..row.len()).map(move |j| (i, j)));
    places
        .filter(|&(i, j)| !rows[i][j].is_zero())
        .min_by_key(|&(i, j)| (rows[i][j].len(), rows[i][j].degree()))
}
