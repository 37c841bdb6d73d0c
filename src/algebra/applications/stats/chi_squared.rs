//! Pearson's statistic, and the distribution that it tends to.

use num_rational::BigRational;
use num_traits::Zero;
use statrs::function::gamma::{gamma_ur, ln_gamma};

use super::expected::to_float;
use super::{Expected, Fibre, Probability};
use crate::algebra::numbers::field::{Field, Rationals};

impl Fibre {
    pub fn chi_squared(&self, expected: &Expected) -> f64 {
        let term = |(&count, mean): (&u64, &BigRational)| {
            let (gap, mean) =
                (to_float(&Rationals.sub(&Rationals.integer(&count.into()), mean)), to_float(mean));
            if gap.abs() <= expected.error * mean || mean.is_zero() {
                0.0
            } else {
                gap * gap / mean
            }
        };
        self.counts.iter().zip(&expected.counts).map(term).sum()
    }
}

impl Probability {
    /// That of a value of at least `statistic`.
    pub fn of_chi_squared(statistic: f64, degrees_of_freedom: usize) -> Self {
        if degrees_of_freedom == 0 || statistic == 0.0 {
            return Self::ONE;
        }
        let (a, x) = (degrees_of_freedom as f64 / 2.0, statistic / 2.0);
        let tail = gamma_ur(a, x);
        if tail > 1e-290 {
            return Self { ln: tail.ln() };
        }
        // So far out that the asymptotic series converges to all digits.
        let terms = (1..).scan(1.0, |term: &mut f64, k| {
            Some(std::mem::replace(term, *term * (a - f64::from(k)) / x))
        });
        let series: f64 = terms.take_while(|term| term.abs() > 1e-17).sum();
        Self { ln: (a - 1.0) * x.ln() - x - ln_gamma(a) + series.ln() }
    }
}
