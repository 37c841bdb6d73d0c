//! Iterative proportional fitting, finished by Newton's method where it is slow.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::Fibre;
use super::expected::{to_float, to_rational};
use super::fibre::Sum;
use crate::algebra::applications::toric::Lattice;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::{Control, Error, IntoVec, Result};

const MAX_SWEEPS: u32 = 200;
const MAX_NEWTON_STEPS: u32 = 1000;

impl Fibre {
    /// The expected counts, which are positive in just `cells`, and their relative error. `sums` is
    /// the span of the model on those cells.
    pub(super) fn fit(
        &self,
        cells: &[usize],
        sums: &Lattice,
        control: &Control,
    ) -> Result<(Vec<f64>, f64)> {
        let mut counts = vec![0.0; self.counts.len()];
        cells.iter().for_each(|&cell| counts[cell] = 1.0);
        // Longer sums round more.
        let tolerance = 4e-15 * (counts.len() as f64).sqrt();
        for sweep in 1..=MAX_SWEEPS {
            control.check()?;
            if self.sums.iter().map(|sum| sum.rescale(&mut counts)).fold(0.0, f64::max) <= tolerance
            {
                // Convergence is geometric, so what is left is about the last step times their number.
                return Ok((counts, tolerance * f64::from(sweep)));
            }
        }
        for _ in 0..MAX_NEWTON_STEPS {
            let step = self.newton_step(cells, sums.basis(), &counts, control)?;
            let size = step.iter().map(|change| change.abs()).max_by(f64::total_cmp).unwrap_or(0.0);
            cells
                .iter()
                .zip(step)
                .for_each(|(&cell, change)| counts[cell] *= (change / size.max(1.0)).exp());
            if size <= 100.0 * tolerance {
                return Ok((counts, 100.0 * tolerance));
            }
        }
        Err(Error::Unsupported(
            "the expected counts do not converge; smaller entries in the matrix may help",
        ))
    }

    /// The change of the logarithm of each count. The gradient is exact, since it is the small
    /// difference of large sums.
    fn newton_step(
        &self,
        cells: &[usize],
        basis: &[Vec<BigInt>],
        counts: &[f64],
        control: &Control,
    ) -> Result<Vec<f64>> {
        let gaps = cells
            .iter()
            .map(|&cell| {
                Rationals
                    .sub(&Rationals.integer(&self.counts[cell].into()), &to_rational(counts[cell]))
            })
            .into_vec();
        let floats = basis
            .iter()
            .map(|row| row.iter().map(|entry| entry.to_f64().unwrap_or_default()).into_vec())
            .into_vec();
        let equation = |(exact, row): (&Vec<BigInt>, &Vec<f64>)| {
            let terms = exact.iter().zip(&gaps).filter(|(entry, _)| !entry.is_zero());
            let gradient = terms.fold(BigRational::zero(), |sum, (entry, gap)| {
                Rationals.add(&sum, &Rationals.mul(&Rationals.integer(entry), gap))
            });
            let curvature = |other: &Vec<f64>| {
                itertools::izip!(row, other, cells).map(|(a, b, &cell)| a * b * counts[cell]).sum()
            };
            control
                .check()
                .map(|()| floats.iter().map(curvature).chain([to_float(&gradient)]).into_vec())
        };
        let solution =
            solve_positive_definite(basis.iter().zip(&floats).map(equation).try_vec()?, control)?;
        Ok((0..cells.len())
            .map(|column| {
                floats.iter().zip(&solution).map(|(row, factor)| row[column] * factor).sum()
            })
            .into_vec())
    }
}

impl Sum {
    /// A step of Newton's method for the t at which scaling each count by `exp(t*weight)` gives the
    /// total; with equal weights it is exact. Returns the share by which the sum was off.
    fn rescale(&self, counts: &mut [f64]) -> f64 {
        let moment = |power: i32| {
            self.terms
                .iter()
                .map(|&(cell, weight)| counts[cell] * (weight as f64).powi(power))
                .sum::<f64>()
        };
        let gap = (self.total as f64 / moment(1)).ln();
        let heaviest = self.terms.iter().map(|&(_, weight)| weight).max().unwrap_or(1) as f64;
        let step = (gap * moment(1) / moment(2)).clamp(-40.0 / heaviest, 40.0 / heaviest);
        self.terms.iter().for_each(|&(cell, weight)| counts[cell] *= (step * weight as f64).exp());
        gap.abs()
    }
}

/// Each equation ends in its right side. Such a system needs no search for pivots.
fn solve_positive_definite(mut equations: Vec<Vec<f64>>, control: &Control) -> Result<Vec<f64>> {
    for index in 0..equations.len() {
        control.check()?;
        let pivot = equations[index].iter().map(|entry| entry / equations[index][index]).into_vec();
        for equation in &mut equations {
            let factor = equation[index];
            equation.iter_mut().zip(&pivot).for_each(|(entry, from)| *entry -= factor * from);
        }
        equations[index] = pivot;
    }
    Ok(equations.iter().map(|equation| equation[equations.len()]).into_vec())
}
