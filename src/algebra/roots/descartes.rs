//! Exact isolation of real roots by Descartes' rule of signs.
//!
//! The sign changes among the Bernstein coefficients on an interval bound the roots inside it, and
//! are exact when there are none or one. De Casteljau's algorithm gives both halves in one pass.

use itertools::Itertools;
use num_bigint::{BigInt, Sign};

use super::interval::Interval;
use crate::algebra::integer::lcm;
use crate::algebra::{Control, Result};

/// The real roots of a squarefree polynomial.
pub fn real_roots(f: &[BigInt], control: &Control) -> Result<Vec<Interval>> {
    let mirrored =
        f.iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() }).collect_vec();
    let (negative, positive) =
        rayon::join(|| positive_roots(&mirrored, control), || positive_roots(f, control));
    let zero = f
        .first()
        .is_some_and(|c| c.sign() == Sign::NoSign)
        .then(|| Interval::point(BigInt::ZERO, 0));
    Ok(negative?.into_iter().map(Interval::mirrored).chain(zero).chain(positive?).collect())
}

fn positive_roots(f: &[BigInt], control: &Control) -> Result<Vec<Interval>> {
    let Some(bound) = root_bound(f) else { return Ok(Vec::new()) };
    let mut roots = Vec::new();
    // Each interval is from `left * 2^exponent` to `(left + 1) * 2^exponent`.
    let mut pending = vec![(bernstein(f, bound, control)?, BigInt::ZERO, bound)];
    while let Some((coefficients, left, exponent)) = pending.pop() {
        let signs = coefficients
            .iter()
            .map(BigInt::sign)
            .filter(|&sign| sign != Sign::NoSign)
            .dedup()
            .collect_vec();
        match signs[..] {
            [] | [_] => {}
            [first, _] => roots.push(Interval::new(left, exponent, first)),
            _ => {
                let (lower, upper) = halves(coefficients, control)?;
                let middle: BigInt = &left * 2 + 1;
                roots.extend(
                    (upper[0].sign() == Sign::NoSign)
                        .then(|| Interval::point(middle.clone(), exponent - 1)),
                );
                pending.extend([(upper, middle, exponent - 1), (lower, left * 2, exponent - 1)]);
            }
        }
    }
    Ok(roots)
}

/// All positive roots are below 2 to this power (Kioustelidis); `None` if there can be none.
fn root_bound(f: &[BigInt]) -> Option<i64> {
    let (leading, rest) = f.split_last()?;
    let opposed = rest.iter().rev().zip(1..).filter(|(c, _)| c.sign() == -leading.sign());
    opposed
        .map(|(c, gap): (_, i64)| {
            (c.bits() as i64 - leading.bits() as i64 + gap).div_euclid(gap) + 1
        })
        .max()
}

/// A positive multiple of the Bernstein coefficients on the interval from 0 to `2^bound`.
fn bernstein(f: &[BigInt], bound: i64, control: &Control) -> Result<Vec<BigInt>> {
    let degree = f.len() - 1;
    let next = |binomial: &mut BigInt, k: usize| {
        Some(std::mem::replace(binomial, &*binomial * (degree - k) / (k + 1)))
    };
    let binomials = (0..=degree).scan(BigInt::from(1), next).collect_vec();
    let common = binomials.iter().fold(BigInt::from(1), |common, binomial| lcm(&common, binomial));
    let scale = |k: usize| bound * k as i64 - bound.min(0) * degree as i64;
    let mut coefficients =
        (0..=degree).map(|k| (&f[k] * (&common / &binomials[k])) << scale(k)).collect_vec();
    for start in 1..=degree {
        control.check()?;
        for k in (start..=degree).rev() {
            let (before, after) = coefficients.split_at_mut(k);
            after[0] += &before[k - 1];
        }
    }
    Ok(coefficients)
}

/// The coefficients on the lower and the upper half of the interval.
fn halves(mut row: Vec<BigInt>, control: &Control) -> Result<(Vec<BigInt>, Vec<BigInt>)> {
    let degree = row.len() - 1;
    let mut lower = Vec::with_capacity(row.len());
    for length in (0..=degree).rev() {
        control.check()?;
        lower.push(&row[0] << length);
        for k in 0..length {
            let (before, after) = row.split_at_mut(k + 1);
            before[k] += &after[0];
        }
    }
    let upper = row.into_iter().enumerate().map(|(k, c)| c << k).collect();
    Ok((without_twos(lower), without_twos(upper)))
}

fn without_twos(coefficients: Vec<BigInt>) -> Vec<BigInt> {
    let twos = coefficients.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
    coefficients.into_iter().map(|c| c >> twos).collect()
}
