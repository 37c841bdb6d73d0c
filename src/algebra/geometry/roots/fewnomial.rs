//! The positive roots of a polynomial with few terms and a high degree, by bisection.
//!
//! Its positive terms rise with x, and so do the sizes of its negative ones. So their sums at the
//! ends of an interval can show that it has no root there, or, for the derivative, at most one.
//! That costs a few logarithms, whatever the degree.

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::ball::Evaluator;
use super::complex::Complex;
use super::interval::Interval;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result};

/// The ends of an interval have at most so many bits, and are thus exact in floating point.
const MAX_BITS: u32 = 44;
/// Far above the relative error of the logarithms.
const MARGIN: f64 = 1e-12;

/// For the positive and the negative terms, the exponents and the logarithms of the coefficients.
struct Sides([Vec<(f64, f64)>; 2]);

/// All are below `2^bound`. `None` if the terms are many, or cancel too closely.
pub fn positive_roots(
    f: &Integral,
    bound: i64,
    control: &Control,
) -> Result<Option<Vec<Interval>>> {
    let terms = f.iter().enumerate().filter(|(_, c)| c.sign() != Sign::NoSign).into_vec();
    if 8 * terms.len() + 100 > f.len() {
        return Ok(None);
    }
    // Without its root at zero.
    let lowest = terms[0].0;
    let values = Sides::of(terms.iter().map(|&(k, c)| (k - lowest, c.clone())));
    let slopes = Sides::of(terms[1..].iter().map(|&(k, c)| (k - lowest - 1, c * (k - lowest))));
    let sign_at = |place: u64, exponent: i64| match place {
        0 => Ok(terms[0].1.sign()),
        _ => Evaluator::default()
            .value(f, &Complex::real(place, exponent), 1, control)
            .map(|value| value.center.re.sign()),
    };
    let (mut roots, mut pending) = (Vec::new(), vec![(0u64, bound)]);
    // About a tenth of the time of the dense method.
    let mut steps = f.len().pow(2) / terms.len();
    while let Some((left, exponent)) = pending.pop() {
        control.spend(200 * terms.len())?;
        let ends = [left, left + 1].map(|end| (end as f64).log2() + exponent as f64);
        if values.keep_sign(ends) {
            continue;
        } else if slopes.keep_sign(ends) {
            match [sign_at(left, exponent)?, sign_at(left + 1, exponent)?] {
                [Sign::NoSign, _] => roots.push(Interval::point(left.into(), exponent)),
                [below, above] if below == -above => {
                    roots.push(Interval::new(left.into(), exponent, below))
                }
                _ => {}
            }
        } else if steps == 0 || left >> MAX_BITS > 0 {
            return Ok(None);
        } else {
            steps -= 1;
            pending.extend([(2 * left + 1, exponent - 1), (2 * left, exponent - 1)]);
        }
    }
    Ok(Some(roots))
}

impl Sides {
    fn of(terms: impl Iterator<Item = (usize, BigInt)>) -> Self {
        let mut sides = [Vec::new(), Vec::new()];
        for (exponent, c) in terms {
            let side = usize::from(c.sign() == Sign::Minus);
            let dropped = c.bits().saturating_sub(64);
            let top = (c.magnitude() >> dropped).to_f64().unwrap_or_default();
            sides[side].push((exponent as f64, top.log2() + dropped as f64));
        }
        Self(sides)
    }

    /// Whether one side certainly outweighs the other between the points with these logarithms.
    fn keep_sign(&self, [low, high]: [f64; 2]) -> bool {
        let [positive, negative] = &self.0;
        log_sum(positive, low, -MARGIN) > log_sum(negative, high, MARGIN)
            || log_sum(negative, low, -MARGIN) > log_sum(positive, high, MARGIN)
    }
}

/// The logarithm of the sum of the terms, moved to the side of the `margin`.
fn log_sum(terms: &[(f64, f64)], log_x: f64, margin: f64) -> f64 {
    let present = terms.iter().filter(|&&(exponent, _)| exponent == 0.0 || log_x.is_finite());
    let log_x = if log_x.is_finite() { log_x } else { 0.0 };
    let logs = present.map(|&(exponent, log_c)| {
        log_c + exponent * log_x + margin * (1.0 + log_c + exponent * (1.0 + log_x.abs()))
    });
    let largest = logs.clone().fold(f64::NEG_INFINITY, f64::max);
    largest + logs.map(|own| (own - largest).exp2()).sum::<f64>().log2()
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::geometry::roots::descartes::{by_bernstein, root_bound};
    use crate::algebra::testing::seeded;

    #[test]
    fn bisection_finds_the_roots_that_the_rule_of_signs_does() {
        let (mut rng, control, mut compared) = (seeded(34), &Control::default(), 0);
        for round in 0..60 {
            let mut coefficients = vec![BigInt::ZERO; 150];
            coefficients[149] = 1.into();
            for _ in 0..2 + round % 4 {
                coefficients[rng.random_range(0..149)] = rng.random_range(-3..=3).into();
            }
            let f = Integral::new(coefficients);
            let Some(bound) = root_bound(&f) else { continue };
            // A multiple root makes it give up.
            let Some(own) = positive_roots(&f, bound, control).unwrap() else { continue };
            let refined = |all: Vec<Interval>| {
                all.into_iter().map(|mut own| own.refine(&f, 60, control).unwrap()).into_vec()
            };
            let (own, dense) = (refined(own), refined(by_bernstein(&f, bound, control).unwrap()));
            assert_eq!(own.len(), dense.len());
            assert!(own.iter().zip(&dense).all(|(a, b)| a.may_meet(b)));
            compared += own.len();
        }
        assert!(compared > 30);
    }
}
