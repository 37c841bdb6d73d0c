//! Determinants, ranks and echelon forms of matrices of polynomials, by Bareiss's elimination.
//!
//! Every entry on the way is a minor of the matrix, so nothing grows beyond what the answer needs.

use super::polynomial::Polynomial;
use super::ring::{Poly, PolyRing};
use crate::algebra::field::Field;
use crate::algebra::{Control, Result};

/// A reduced echelon form, times a minor that clears its denominators.
pub struct Echelon<F: Field> {
    /// Those that are not zero.
    pub rows: Vec<Vec<Poly<F>>>,
    pub pivots: Vec<usize>,
    /// The entry at every pivot.
    pub minor: Poly<F>,
}

impl<F: Field> PolyRing<F> {
    /// Requires a square matrix.
    pub fn determinant(&self, rows: Vec<Vec<Poly<F>>>, control: &Control) -> Result<Poly<F>> {
        let size = rows.len();
        let (rank, minor) = self.rank(rows, control)?;
        Ok(if rank == size { minor } else { self.zero() })
    }

    /// The rank over the field of rational functions, and a largest non-zero minor, signed so that
    /// it is the determinant if it can be.
    pub fn rank(&self, mut rows: Vec<Vec<Poly<F>>>, control: &Control) -> Result<(usize, Poly<F>)> {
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

    /// Over the field of rational functions.
    pub fn echelon(&self, mut rows: Vec<Vec<Poly<F>>>, control: &Control) -> Result<Echelon<F>> {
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
    pub fn characteristic_coefficients(
        &self,
        matrix: &[Vec<Poly<F>>],
        control: &Control,
    ) -> Result<Vec<Poly<F>>> {
        let dot = |left: &mut dyn Iterator<Item = &Poly<F>>, right: &[Poly<F>]| {
            control.check()?;
            let products = left.zip(right).map(|(a, b)| self.mul(a, b, control));
            Ok(self.sum(&products.collect::<Result<Vec<_>>>()?))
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

    fn remove_contents(&self, rows: &mut [Vec<Poly<F>>]) -> Vec<F::Element> {
        let remove = |row: &mut Vec<Poly<F>>| {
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
        row: &mut [Poly<F>],
        [pivot, own]: [&Poly<F>; 2],
        pivot_row: &[Poly<F>],
        previous: &Poly<F>,
        control: &Control,
    ) -> Result<()> {
        for (entry, above) in row.iter_mut().zip(pivot_row) {
            control.check()?;
            let cross =
                self.sub(&self.mul(entry, pivot, control)?, &self.mul(own, above, control)?);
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

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::field::Rationals;
    use crate::algebra::poly::Order;
    use crate::algebra::testing::{random_polynomial, seeded};

    #[test]
    fn the_determinant_is_the_sum_over_permutations() {
        let (mut rng, control, ring) =
            (seeded(17), Control::default(), PolyRing::new(Rationals, 2, Order::GREVLEX));
        for size in (0..5).cycle().take(40) {
            let rows = (0..size)
                .map(|i| {
                    (0..size)
                        .map(|j| random_polynomial(&mut rng, &ring, (i + 2 * j + 1) % 3, 2))
                        .collect_vec()
                })
                .collect_vec();
            let summands = (0..size).permutations(size).map(|columns| {
                let product = rows.iter().zip(&columns).fold(ring.one(), |product, (row, &j)| {
                    ring.mul(&product, &row[j], &control).unwrap()
                });
                let inversions = (0..size)
                    .flat_map(|j| (0..j).map(move |i| (i, j)))
                    .filter(|&(i, j)| columns[i] > columns[j])
                    .count();
                if inversions % 2 == 0 { product } else { ring.neg(&product) }
            });
            assert_eq!(
                ring.determinant(rows.clone(), &control).unwrap(),
                ring.sum(&summands.collect_vec())
            );
        }
    }
}
