//! How extreme a table is, as a sum over its cells of whole numbers.
//!
//! Whole numbers add up to the same in any sequence, so tables that tie are seen to tie.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

use super::expected::to_float;
use super::{Expected, Fibre};
use crate::algebra::integer::lcm;
use crate::algebra::{Control, Result};

/// A logarithm is held as a multiple of the inverse of this.
const UNIT: f64 = (1u64 << 60) as f64;

/// The logarithms of factorials, as sums of the rounded logarithms of primes. So two products of
/// factorials that are equal have exactly the same logarithm.
pub struct LogFactorials(Vec<i128>);

impl LogFactorials {
    pub fn up_to(largest: usize, control: &Control) -> Result<Self> {
        let mut logarithms = vec![0; largest + 1];
        for prime in 2..=largest {
            if logarithms[prime] == 0 {
                control.check()?;
                let own = fixed((prime as f64).ln());
                for power in std::iter::successors(Some(prime), |power| {
                    power.checked_mul(prime).filter(|&next| next <= largest)
                }) {
                    logarithms[power..]
                        .iter_mut()
                        .step_by(power)
                        .for_each(|logarithm| *logarithm += own);
                }
            }
        }
        (1..=largest).for_each(|n| logarithms[n] += logarithms[n - 1]);
        Ok(Self(logarithms))
    }

    pub fn of(&self, count: u64) -> i128 {
        self.0[count as usize]
    }
}

pub fn fixed(logarithm: f64) -> i128 {
    (logarithm * UNIT) as i128
}

pub fn floating(logarithm: i128) -> f64 {
    logarithm as f64 / UNIT
}

/// A multiple of Pearson's statistic, less a constant: the sum of `x^2/expected - 2x`.
pub struct ChiSquared {
    /// `scale / expected` for each cell.
    weights: Vec<i128>,
    scale: i128,
    /// Scores this close count as equal. It is zero where no weight was rounded.
    pub slack: i128,
}

impl ChiSquared {
    pub fn new(fibre: &Fibre, expected: &Expected) -> Self {
        let cells =
            || expected.counts.iter().zip(fibre.ceilings()).filter(|(mean, _)| !mean.is_zero());
        let reach: f64 = cells()
            .map(|(mean, ceiling)| (ceiling as f64).powi(2) / to_float(mean) + 2.0 * ceiling as f64)
            .sum();
        let room = BigInt::from_f64(2f64.powi(120) / reach.max(1.0)).unwrap_or_default();
        let common = cells().try_fold(BigInt::one(), |common, (mean, _)| {
            Some(lcm(&common, mean.numer())).filter(|common| *common <= room)
        });
        let common = common.filter(|_| expected.error == 0.0);
        let scale = common.clone().unwrap_or(room);
        let weight = |mean: &BigRational| {
            if mean.is_zero() { None } else { (&scale * mean.denom() / mean.numer()).to_i128() }
        };
        let mut scores = Self {
            weights: expected.counts.iter().map(|mean| weight(mean).unwrap_or(0)).collect(),
            scale: scale.to_i128().unwrap_or(0),
            slack: 0,
        };
        if common.is_none() {
            let squares = fibre
                .counts
                .iter()
                .zip(&scores.weights)
                .map(|(&count, &weight)| (count as f64).powi(2) * weight as f64);
            let rounding: f64 = cells().map(|(_, ceiling)| (ceiling as f64).powi(2)).sum();
            scores.slack = (4.0 * expected.error * squares.sum::<f64>() + rounding) as i128;
        }
        scores
    }

    #[inline]
    pub fn of(&self, cell: usize, count: u64) -> i128 {
        (self.weights[cell] * i128::from(count) - 2 * self.scale) * i128::from(count)
    }
}
