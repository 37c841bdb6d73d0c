//! Lattice reduction for short entries, guided by floating point.
//!
//! The rows stay exact integers. Rounding can only make the reduction poor, and a row is dropped
//! only after a test that allows for it. Where doubles do not suffice, the exact method takes over.
//!
//! Sources: LLL82.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::reduce_lattice;
use crate::algebra::{Control, Result};

/// Below this, a product and a difference of integers in doubles are exact.
const EXACT: f64 = (1u64 << 52) as f64;

/// Rows are exchanged unless the second keeps this share of the first's squared height.
const LOVASZ: f64 = 0.85;

/// The factorisation is computed afresh after so many exchanges for each row.
const EXCHANGES: usize = 60;

/// Independent rows of integers.
pub struct SmallLattice {
    pub rows: Vec<Vec<f64>>,
}

impl SmallLattice {
    /// Reduces the rows, and drops those that no lattice vector within `squared_length` needs.
    pub fn reduce(&mut self, squared_length: f64, control: &Control) -> Result<()> {
        for _ in 0..1000 {
            let Some(exchanges) = self.sweep(control)? else { break };
            if exchanges > self.rows.len() {
                continue;
            }
            let Some(needed) = self.needed(squared_length) else { break };
            self.rows.truncate(needed);
            return Ok(());
        }
        let integer = |x: f64| BigInt::from_f64(x.ceil()).unwrap_or_default();
        let rows = self.rows.iter().map(|row| row.iter().copied().map(integer).collect());
        let rows = reduce_lattice(rows.collect(), &integer(squared_length), control)?;
        let double = |n: &BigInt| n.to_f64().unwrap_or(f64::NAN);
        self.rows = rows.iter().map(|row| row.iter().map(double).collect()).collect();
        Ok(())
    }

    /// The algorithm of Lenstra, Lenstra and Lovász on a triangular factor, which rotations keep
    /// up to date. Gives the number of exchanges, or `None` if the precision ran out.
    fn sweep(&mut self, control: &Control) -> Result<Option<usize>> {
        let (count, mut factor) = (self.rows.len(), self.triangular_factor());
        let (mut k, mut exchanges) = (1, 0);
        control.spend(count.pow(3))?;
        while k < count && exchanges < EXCHANGES * count {
            control.spend(20 * count)?;
            if !self.shorten(&mut factor, k, k - 1) {
                return Ok(None);
            }
            let (along, across) = (factor[k][k - 1], factor[k][k]);
            let height = (along * along + across * across).sqrt();
            if height * height >= LOVASZ * factor[k - 1][k - 1].powi(2) {
                if !(0..k - 1).rev().all(|j| self.shorten(&mut factor, k, j)) {
                    return Ok(None);
                }
                k += 1;
                continue;
            }
            self.rows.swap(k - 1, k);
            factor.swap(k - 1, k);
            let (cosine, sine) = (along / height, across / height);
            for row in &mut factor[k - 1..] {
                (row[k - 1], row[k]) =
                    (cosine * row[k - 1] + sine * row[k], sine * row[k - 1] - cosine * row[k]);
            }
            (k, exchanges) = ((k - 1).max(1), exchanges + 1);
        }
        Ok(Some(exchanges))
    }

    /// Subtracts from row k the nearest multiple of row j, unless that would not be exact.
    #[inline]
    fn shorten(&mut self, factor: &mut [Vec<f64>], k: usize, j: usize) -> bool {
        if factor[k][j].abs() <= 0.51 * factor[j][j].abs() {
            return true;
        }
        let multiple = (factor[k][j] / factor[j][j]).round();
        let (earlier, later) = self.rows.split_at_mut(k);
        let (source, target) = (&earlier[j], &mut later[0]);
        let fits = |fits, (a, b): (&f64, &f64)| fits & (a.abs() + (multiple * b).abs() < EXACT);
        if !target.iter().zip(source).fold(true, fits) {
            return false;
        }
        subtract(target, source, multiple);
        let (earlier, later) = factor.split_at_mut(k);
        subtract(&mut later[0], &earlier[j][..=j], multiple);
        true
    }

    /// The rows in an orthonormal basis, by the modified method of Gram and Schmidt.
    fn triangular_factor(&self) -> Vec<Vec<f64>> {
        let mut directions: Vec<Vec<f64>> = Vec::new();
        let coordinates = |row: &Vec<f64>| {
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; self.rows.len()]);
            for (coordinate, direction) in coordinates.iter_mut().zip(&directions) {
                *coordinate = dot(&rest, direction);
                subtract(&mut rest, direction, *coordinate);
            }
            let height = dot(&rest, &rest).sqrt();
            coordinates[directions.len()] = height;
            directions.push(rest.iter().map(|entry| entry / height).collect());
            coordinates
        };
        self.rows.iter().map(coordinates).collect()
    }

    /// How many rows the short vectors need, or `None` if rounding leaves that in doubt.
    ///
    /// A vector that involves a row is at least as long as that row's height above the earlier
    /// ones. Adding multiples of earlier rows changes no height. If it gives vectors that are
    /// nearly orthogonal, with small bounds on their errors, then their lengths are the heights.
    fn needed(&self, squared_length: f64) -> Option<usize> {
        let (count, factor) = (self.rows.len(), self.triangular_factor());
        let is_short = |squared: f64| squared <= 1.02 * squared_length || squared.is_nan();
        if count == 0 || is_short(factor[count - 1][count - 1].powi(2)) {
            return Some(count);
        }
        let tolerance = 1e-3 / count as f64;
        let lengths: Vec<_> = self.rows.iter().map(|row| dot(row, row).sqrt()).collect();
        let mut uprights: Vec<(Vec<f64>, f64)> = Vec::new();
        for (k, row) in self.rows.iter().enumerate() {
            let (mut upright, mut coordinates, mut size) =
                (row.clone(), factor[k].clone(), lengths[k]);
            for j in (0..k).rev() {
                let multiple = coordinates[j] / factor[j][j];
                subtract(&mut coordinates, &factor[j][..j], multiple);
                subtract(&mut upright, &self.rows[j], multiple);
                size += multiple.abs() * lengths[j];
            }
            let height = dot(&upright, &upright).sqrt();
            let is_accurate = size * f64::EPSILON * (count + 1) as f64 <= tolerance * height;
            let is_orthogonal = |(other, own): &(Vec<f64>, f64)| {
                dot(other, &upright).abs() <= tolerance * height * own
            };
            if !is_accurate || !uprights.iter().all(is_orthogonal) {
                return None;
            }
            uprights.push((upright, height));
        }
        Some(
            uprights.iter().rposition(|(_, height)| is_short(height * height)).map_or(0, |k| k + 1),
        )
    }
}

/// In four parts, so that it vectorises.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest), mut parts) = (a.as_chunks::<4>(), b.as_chunks::<4>(), [0.0; 4]);
    for (a, b) in a.iter().zip(b) {
        parts = std::array::from_fn(|k| parts[k] + a[k] * b[k]);
    }
    parts.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
}

fn subtract(target: &mut [f64], source: &[f64], multiple: f64) {
    target.iter_mut().zip(source).for_each(|(a, b)| *a -= multiple * b);
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::seeded;

    #[test]
    fn only_the_planted_vector_of_a_knapsack_is_kept() {
        let mut rng = seeded(56);
        for count in 2..14 {
            let mut weights: Vec<f64> =
                (1..count).map(|_| rng.random_range(0..1i64 << 44) as f64).collect();
            weights.push(-weights.iter().sum::<f64>());
            let row =
                |i: usize| (0..count).map(|j| f64::from(i == j)).chain([weights[i]]).collect();
            let mut lattice = SmallLattice { rows: (0..count).map(row).collect() };
            lattice.reduce(count as f64, &Control::default()).unwrap();
            let sign = lattice.rows[0][0];
            assert_eq!(
                (sign.abs(), lattice.rows),
                (1.0, vec![[vec![sign; count], vec![0.0]].concat()])
            );
        }
    }
}
