//! Determinants, ranks and echelon forms of matrices of polynomials, by Bareiss's elimination.
//!
//! Every entry on the way is a minor of the matrix, so nothing grows beyond what the answer needs.
//!
//! Sources: Bar68.

use super::Echelon;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::{Control, IntoVec, Result, parallel};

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

    /// Elimination downwards, and then substitution upwards. A row with a zero under the pivot would
    /// only be rescaled, so that is put off (Lee and Saunders), and a sparse matrix stays cheap.
    pub(super) fn echelon_without_fractions(
        &self,
        mut rows: Vec<Vec<Poly<Domain>>>,
        control: &Control,
    ) -> Result<Echelon> {
        self.remove_contents(&mut rows);
        let width = rows.first().map_or(0, Vec::len);
        // Each row with the pivot that last changed it.
        let mut open = rows.into_iter().map(|row| (row, self.one())).into_vec();
        let (mut upper, mut pivots, mut minor) = (Vec::new(), Vec::new(), self.one());
        for column in 0..width {
            let candidates = (0..open.len()).filter(|&i| !open[i].0[column].is_zero());
            let weight = |&i: &usize| {
                (open[i].0[column].len(), open[i].0.iter().filter(|f| !f.is_zero()).count())
            };
            let Some(simplest) = candidates.min_by_key(weight) else { continue };
            let (mut pivot_row, previous) = open.remove(simplest);
            if previous != minor {
                self.eliminate(
                    &mut pivot_row,
                    [&minor, &self.zero()],
                    &vec![self.zero(); width],
                    &previous,
                    control,
                )?;
            }
            minor = pivot_row[column].clone();
            parallel::try_map(
                open.iter_mut().filter(|(row, _)| !row[column].is_zero()),
                |(row, previous)| {
                    let own = row[column].clone();
                    self.eliminate(
                        row,
                        [&minor, &own],
                        &pivot_row,
                        &std::mem::replace(previous, minor.clone()),
                        control,
                    )
                },
            )?;
            upper.push(pivot_row);
            pivots.push(column);
        }
        let mut rows = vec![vec![self.zero(); width]; upper.len()];
        for (i, row) in upper.iter().enumerate().rev() {
            rows[i][pivots[i]] = minor.clone();
            let later = (i + 1..upper.len()).map(|k| (k, self.neg(&row[pivots[k]]))).into_vec();
            for j in (pivots[i]..width).filter(|j| !pivots.contains(j)) {
                let known = later.iter().map(|(k, factor)| [factor, &rows[*k][j]]);
                let sum = self.dot(&known.chain([[&minor, &row[j]]]).into_vec(), control)?;
                rows[i][j] = self.divide_exactly(&sum, &row[pivots[i]], control)?;
            }
        }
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
            self.dot(&left.zip(right).map(|(a, b)| [a, b]).into_vec(), control)
        };
        let mut coefficients = vec![self.one()];
        for (size, last) in matrix.iter().enumerate() {
            // The corner of this size is bordered by a row, a column and their common entry.
            let mut series = vec![self.one(), self.neg(&last[size])];
            let mut column = matrix[..size].iter().map(|row| row[size].clone()).into_vec();
            for power in 0..size {
                if power > 0 {
                    column =
                        matrix[..size].iter().map(|row| dot(&mut row.iter(), &column)).try_vec()?;
                }
                series.push(self.neg(&dot(&mut last.iter(), &column)?));
            }
            let convolution = |k: usize| dot(&mut series[..=k].iter().rev(), &coefficients);
            coefficients = (0..size + 2).map(convolution).try_vec()?;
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
        rows.iter_mut().map(remove).into_vec()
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
