//! Determinants and ranks of matrices of polynomials, by Bareiss's elimination.
//!
//! Every entry on the way is a minor of the matrix, so nothing grows beyond what the answer needs.

use super::polynomial::Polynomial;
use super::ring::{Poly, PolyRing};
use crate::algebra::field::Field;
use crate::algebra::{Control, Result};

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
        let mut scales = Vec::new();
        for row in &mut rows {
            let content = self.field.content(row.iter().flat_map(|entry| entry.coefficients()));
            row.iter_mut()
                .for_each(|entry| *entry = self.scale(entry, &self.field.inverse(&content)));
            scales.push(content);
        }
        let (mut rank, mut previous, mut scale) = (0, self.one(), self.field.one());
        while let Some((i, j)) = simplest_entry(&rows) {
            let mut pivot_row = rows.remove(i);
            let pivot = pivot_row.remove(j);
            scale = self.field.mul(&scale, &scales.remove(i));
            for row in &mut rows {
                let below = row.remove(j);
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    control.check()?;
                    let cross = self.sub(
                        &self.mul(entry, &pivot, control)?,
                        &self.mul(&below, above, control)?,
                    );
                    *entry = self.divide_exactly(&cross, &previous, control)?;
                }
            }
            if (i + j) % 2 == 1 {
                scale = self.field.neg(&scale);
            }
            (rank, previous) = (rank + 1, pivot);
        }
        Ok((rank, self.scale(&previous, &scale)))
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
