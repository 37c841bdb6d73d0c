//! Lattice reduction (Lenstra, Lenstra and Lovász), in de Weger's form without fractions.
//!
//! Sources: LLL82.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::algebra::{Control, Result};

/// Reduces independent `rows`, and drops those that no lattice vector within `squared_length` needs.
pub fn reduce_lattice(
    rows: Vec<Vec<BigInt>>,
    squared_length: &BigInt,
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    let mut lattice = Lattice { rows, minors: vec![1.into()], projections: Vec::new() };
    let mut k = 0;
    while k < lattice.rows.len() {
        control.check()?;
        if k == lattice.projections.len() {
            lattice.orthogonalize_next();
        }
        if k > 0 {
            lattice.shorten(k, k - 1);
            let Lattice { minors, projections, .. } = &lattice;
            if (&minors[k + 1] * &minors[k - 1] + projections[k][k - 1].pow(2)) * 4
                < minors[k].pow(2) * 3
            {
                lattice.swap_down(k);
                k -= 1;
                continue;
            }
            (0..k - 1).rev().for_each(|j| lattice.shorten(k, j));
        }
        k += 1;
    }
    // A vector that involves the last row is at least as long as that row's orthogonal part.
    let Lattice { mut rows, minors, .. } = lattice;
    let needed = (1..=rows.len()).rfind(|&k| minors[k] <= squared_length * &minors[k - 1]);
    rows.truncate(needed.unwrap_or(0));
    Ok(rows)
}

struct Lattice {
    rows: Vec<Vec<BigInt>>,
    /// The Gram determinants of the first 0, 1, 2, ... rows.
    minors: Vec<BigInt>,
    /// The Gram-Schmidt coefficient of row k on row j, times `minors[j + 1]`.
    projections: Vec<Vec<BigInt>>,
}

impl Lattice {
    fn orthogonalize_next(&mut self) {
        let k = self.projections.len();
        let mut own: Vec<BigInt> = Vec::new();
        for j in 0..=k {
            let product = self.rows[k].iter().zip(&self.rows[j]).map(|(a, b)| a * b).sum();
            let other = self.projections.get(j).unwrap_or(&own);
            own.push((0..j).fold(product, |u: BigInt, i| {
                (&self.minors[i + 1] * u - &own[i] * &other[i]) / &self.minors[i]
            }));
        }
        self.minors.extend(own.pop());
        self.projections.push(own);
    }

    /// Subtracts from row k the multiple of row j that leaves the least projection.
    fn shorten(&mut self, k: usize, j: usize) {
        let minor = &self.minors[j + 1];
        let multiple = (&self.projections[k][j] * 2u32 + minor).div_floor(&(minor * 2u32));
        if multiple == BigInt::ZERO {
            return;
        }
        self.projections[k][j] -= &multiple * minor;
        for table in [&mut self.rows, &mut self.projections] {
            let (earlier, later) = table.split_at_mut(k);
            later[0]
                .iter_mut()
                .zip(&earlier[j])
                .for_each(|(entry, from)| *entry -= &multiple * from);
        }
    }

    /// Exchanges rows k - 1 and k.
    fn swap_down(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        let shared = self.projections[k].pop().unwrap_or_default();
        self.projections.swap(k - 1, k);
        let minor = (&self.minors[k - 1] * &self.minors[k + 1] + shared.pow(2)) / &self.minors[k];
        for later in &mut self.projections[k + 1..] {
            let old = std::mem::take(&mut later[k]);
            later[k] = (&self.minors[k + 1] * &later[k - 1] - &shared * &old) / &self.minors[k];
            later[k - 1] = (&minor * old + &shared * &later[k]) / &self.minors[k + 1];
        }
        self.projections[k].push(shared);
        self.minors[k] = minor;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_only_short_vector_of_a_knapsack_is_found() {
        let weights: [i64; 4] =
            [982_451_653_117, 715_225_739_903, 433_494_437_771, 982_451_653_117 + 433_494_437_771];
        let row = |i: usize| {
            (0..4).map(|j| i64::from(i == j)).chain([weights[i]]).map(BigInt::from).collect()
        };
        let short =
            reduce_lattice((0..4).map(row).collect(), &4.into(), &Control::default()).unwrap();
        assert!(
            [[1, 0, 1, -1, 0], [-1, 0, -1, 1, 0]]
                .iter()
                .any(|vector| short == [vector.map(BigInt::from)])
        );
    }
}
