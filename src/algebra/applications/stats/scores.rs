//! How extreme a table is, as a sum over its cells of whole numbers.
//!
//! Whole numbers add up to the same in any sequence, so tables that tie are seen to tie.

use itertools::Itertools;
use num_bigint::BigInt;
use num_prime::nt_funcs::primes;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

use super::expected::to_float;
use super::{Expected, Fibre};
use crate::algebra::numbers::integer::lcm;
use crate::algebra::{Control, IntoVec, Ordered, Result};

/// A logarithm is held as a multiple of the inverse of this.
const UNIT: f64 = (1u64 << 60) as f64;

/// The logarithms of factorials, as sums of the rounded logarithms of primes. So two products of
/// factorials that are equal have exactly the same logarithm.
///
/// Only runs of counts are held, each with its own zero. That does no harm while every table has
/// the same number of counts in each run.
pub struct LogFactorials {
    /// The first count of each run, ascending, and the logarithms from there on.
    runs: Vec<(u64, Vec<i128>)>,
}

impl LogFactorials {
    /// For the counts of each cell, given by the lowest and the highest.
    pub fn covering(ranges: impl Iterator<Item = (u64, u64)>, control: &Control) -> Result<Self> {
        let runs = ranges
            .ordered()
            .coalesce(|a, b| if b.0 <= a.1 { Ok((a.0, a.1.max(b.1))) } else { Err((a, b)) });
        Ok(Self { runs: runs.map(|(low, high)| Ok((low, sieve(low, high, control)?))).try_vec()? })
    }

    pub fn of(&self, count: u64) -> i128 {
        let (low, logarithms) = &self.runs[self.runs.partition_point(|&(low, _)| low <= count) - 1];
        logarithms[(count - low) as usize]
    }
}

/// The logarithms of `n!/low!` for n from `low` to `high`.
pub fn sieve(low: u64, high: u64, control: &Control) -> Result<Vec<i128>> {
    let mut numbers = (low..=high).map(|n| (if n == low { 1 } else { n }, 0)).into_vec();
    for prime in primes(high.isqrt() + 1) {
        control.check()?;
        let own = fixed((prime as f64).ln());
        for (rest, logarithm) in
            numbers.iter_mut().skip((prime - low % prime) as usize).step_by(prime as usize)
        {
            while rest.is_multiple_of(prime) {
                *rest /= prime;
                *logarithm += own;
            }
        }
    }
    let running = numbers.into_iter().scan(0, |sum, (rest, logarithm)| {
        *sum += logarithm + fixed((rest as f64).ln());
        Some(*sum)
    });
    Ok(running.into_vec())
}

pub fn fixed(logarithm: f64) -> i128 {
    (logarithm * UNIT) as i128
}

pub fn floating(logarithm: i128) -> f64 {
    logarithm as f64 / UNIT
}

/// A multiple of Pearson's statistic, less that of the observed table.
pub struct ChiSquared {
    cells: Vec<Parabola>,
    /// Scores this close count as equal. It is zero where nothing was rounded.
    pub slack: i128,
}

/// A cell's part, as a polynomial in the change from its observed count.
struct Parabola {
    observed: u64,
    linear: i128,
    quadratic: i128,
}

impl ChiSquared {
    pub fn new(fibre: &Fibre, expected: &Expected) -> Self {
        let cells =
            || expected.counts.iter().zip(fibre.ceilings()).filter(|(mean, _)| !mean.is_zero());
        let reach: f64 = cells()
            .map(|(mean, ceiling)| (ceiling as f64 + 1.0).powi(2) / to_float(mean) + ceiling as f64)
            .sum();
        let room = BigInt::from_f64(2f64.powi(118) / reach.max(1.0)).unwrap_or_default();
        let common = cells().try_fold(BigInt::one(), |common, (mean, _)| {
            Some(lcm(&common, mean.numer())).filter(|common| *common <= room)
        });
        let common = common.filter(|_| expected.error == 0.0);
        let scale = common.clone().unwrap_or(room);
        let parabola = |(&observed, mean): (&u64, &BigRational)| {
            let scaled = |numerator: BigInt| {
                (&scale * numerator)
                    .checked_div(mean.numer())
                    .and_then(|n| n.to_i128())
                    .unwrap_or(0)
            };
            Parabola {
                observed,
                linear: scaled((mean.denom() * observed - mean.numer()) * 2),
                quadratic: scaled(mean.denom().clone()),
            }
        };
        // In a table that ties, no count is further than this from the observed one.
        let statistic = fibre.chi_squared(expected);
        let change = |mean: &BigRational| 2.0 * (statistic * to_float(mean)).sqrt() + 1.0;
        let from_fitting = |mean: &BigRational| {
            expected.error * (2.0 * change(mean) + 4.0 * statistic) * scale.to_f64().unwrap_or(0.0)
        };
        let rounding: f64 =
            cells().map(|(mean, _)| 2.0 * change(mean).powi(2) + from_fitting(mean)).sum();
        Self {
            cells: fibre.counts.iter().zip(&expected.counts).map(parabola).into_vec(),
            slack: if common.is_some() { 0 } else { rounding as i128 },
        }
    }

    #[inline]
    pub fn of(&self, cell: usize, count: u64) -> i128 {
        let Parabola { observed, linear, quadratic } = self.cells[cell];
        let change = i128::from(count) - i128::from(observed);
        (quadratic * change + linear) * change
    }
}
