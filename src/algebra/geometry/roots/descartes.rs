//! Exact isolation of real roots by Descartes' rule of signs.
//!
//! The sign changes among the Bernstein coefficients on an interval bound the roots inside it, and
//! are exact when there are none or one. De Casteljau's algorithm gives both halves in one pass.
//! Long coefficients lose their last bits; where that leaves a sign in doubt, they are computed anew.
//!
//! Sources: CA76.

use itertools::Itertools;
use num_bigint::{BigInt, Sign};

use super::fewnomial;
use super::interval::Interval;
use crate::algebra::numbers::integer::{lcm, pascal_edges};
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result, parallel};

/// Kept of the shortest coefficient, beside a bit for each degree.
const GUARD_BITS: u64 = 256;

/// The real roots of a squarefree polynomial.
pub fn real_roots(f: &Integral, control: &Control) -> Result<Vec<Interval>> {
    let mirrored = Integral::new(
        f.iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() }).into_vec(),
    );
    let (negative, positive) =
        parallel::join(|| positive_roots(&mirrored, control), || positive_roots(f, control));
    let zero = f
        .first()
        .is_some_and(|c| c.sign() == Sign::NoSign)
        .then(|| Interval::point(BigInt::ZERO, 0));
    Ok(negative?.into_iter().map(Interval::mirrored).chain(zero).chain(positive?).into_vec())
}

fn positive_roots(f: &Integral, control: &Control) -> Result<Vec<Interval>> {
    let Some(bound) = root_bound(f) else { return Ok(Vec::new()) };
    fewnomial::positive_roots(f, bound, control)?
        .map_or_else(|| by_bernstein(f, bound, control), Ok)
}

pub(super) fn by_bernstein(f: &Integral, bound: i64, control: &Control) -> Result<Vec<Interval>> {
    let mut roots = Vec::new();
    // Each interval is from `left * 2^exponent` to `(left + 1) * 2^exponent`.
    let mut pending = vec![(Bernstein::of(f, &BigInt::ZERO, bound, control)?, BigInt::ZERO, bound)];
    while let Some((mut on_interval, left, exponent)) = pending.pop() {
        if !on_interval.has_certain_signs() {
            on_interval = Bernstein::of(f, &left, exponent, control)?;
        }
        let signs = on_interval.coefficients.iter().map(BigInt::sign).into_vec();
        // A root at a point of division is counted as the lower end of an upper half.
        if signs[0] == Sign::NoSign && left.bit(0) {
            roots.push(Interval::point(left.clone(), exponent));
        }
        match signs.into_iter().filter(|&sign| sign != Sign::NoSign).dedup().into_vec()[..] {
            [] | [_] => {}
            [first, _] => roots.push(Interval::new(left, exponent, first)),
            _ => {
                let (lower, upper) = on_interval.shortened().halves(control)?;
                pending.extend([
                    (upper, &left * 2 + 1, exponent - 1),
                    (lower, left * 2, exponent - 1),
                ]);
            }
        }
    }
    Ok(roots)
}

/// All positive roots are below 2 to this power (Kioustelidis); `None` if there can be none.
pub(super) fn root_bound(f: &Integral) -> Option<i64> {
    let (leading, rest) = f.split_last()?;
    let opposed = rest.iter().rev().zip(1..).filter(|(c, _)| c.sign() == -leading.sign());
    opposed
        .map(|(c, gap): (_, i64)| {
            (c.bits() as i64 - leading.bits() as i64 + gap).div_euclid(gap) + 1
        })
        .max()
}

/// A positive multiple of the Bernstein coefficients on an interval.
struct Bernstein {
    coefficients: Vec<BigInt>,
    /// Each is off by less than 2 to this power, if at all.
    error: Option<u64>,
}

impl Bernstein {
    fn of(f: &Integral, left: &BigInt, exponent: i64, control: &Control) -> Result<Self> {
        let degree = f.len() - 1;
        let scale = |k: usize| exponent * k as i64 - exponent.min(0) * degree as i64;
        let mut shifted = (0..=degree).map(|k| &f[k] << scale(k)).into_vec();
        for start in (0..degree).filter(|_| left.sign() != Sign::NoSign) {
            control.check()?;
            for k in (start..degree).rev() {
                let carried = &shifted[k + 1] * left;
                shifted[k] += carried;
            }
        }

        let next = |binomial: &mut BigInt, k: usize| {
            Some(std::mem::replace(binomial, &*binomial * (degree - k) / (k + 1)))
        };
        let binomials = (0..=degree).scan(BigInt::from(1), next).into_vec();
        // The lcm of a row of Pascal's triangle is that of 1 to n + 1, over n + 1.
        let common = (1..=degree + 1).fold(BigInt::from(1), |common, k| lcm(&common, &k.into()))
            / (degree + 1);
        let weighted = shifted
            .into_iter()
            .zip(&binomials)
            .map(|(c, binomial)| control.check().map(|()| c * (&common / binomial)));
        let [coefficients, _] = pascal_edges(&weighted.try_vec()?, control)?;
        Ok(Self { coefficients, error: None })
    }

    fn shortest(&self) -> u64 {
        self.coefficients.iter().map(BigInt::bits).min().unwrap_or(0)
    }

    fn has_certain_signs(&self) -> bool {
        self.error.is_none_or(|error| self.shortest() > error)
    }

    /// Without the bits that are zero, wrong, or far below the shortest coefficient.
    fn shortened(self) -> Self {
        let twos = self.coefficients.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
        let spare = self.shortest().saturating_sub(GUARD_BITS + self.coefficients.len() as u64);
        let (dropped, error) = match self.error {
            None if twos >= spare => (twos, None),
            None => (spare, Some(0)),
            Some(error) => (spare.max(error), Some(1)),
        };
        Self { coefficients: self.coefficients.into_iter().map(|c| c >> dropped).into_vec(), error }
    }

    /// The coefficients on the lower and the upper half of the interval.
    fn halves(self, control: &Control) -> Result<(Self, Self)> {
        let degree = self.coefficients.len() - 1;
        let [first, last] = pascal_edges(&self.coefficients, control)?;
        let lower = first.into_iter().enumerate().map(|(k, c)| c << (degree - k)).into_vec();
        let upper = last.into_iter().rev().enumerate().map(|(k, c)| c << k).into_vec();
        // Each is an average of the old ones, times 2^degree.
        let error = self.error.map(|error| error + degree as u64);
        Ok((Self { coefficients: lower, error }, Self { coefficients: upper, error }))
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use num_traits::{Pow, Signed};
    use rand::RngExt;

    use super::*;
    use crate::algebra::numbers::field::Rationals;

    use crate::algebra::polynomials::univariate::UnivariateRing;
    use crate::algebra::testing::{random_integer, seeded};

    /// The coefficients are long enough to be cut. Some roots are points of division, and some are
    /// so close that the bits which were kept cannot part them.
    #[test]
    fn each_planted_root_gets_an_interval_of_its_own() {
        let (mut rng, control) = (seeded(43), &Control::default());
        let ring = UnivariateRing::new(&Rationals, control);
        for _ in 0..10 {
            let mut planted = vec![BigRational::new(1.into(), 3.into())];
            for _ in 0..8 {
                let binary = BigRational::new(rng.random_range(-64..64).into(), 16.into());
                let gap =
                    Pow::pow(BigRational::from(BigInt::from(3)), -rng.random_range(1..400i32));
                planted.push(if rng.random() { binary } else { gap + &planted[planted.len() - 1] });
            }
            let planted = planted.into_iter().sorted().dedup().collect_vec();
            let [a, b] = [(); 2].map(|()| random_integer(&mut rng, 2000).abs());
            let positive = ring.integers(&[a, BigInt::ZERO, b]);
            let f =
                planted.iter().fold(positive, |f, root| ring.mul(&f, &ring.linear(root)).unwrap());
            let f = Integral::cleared(&f);

            let centers = real_roots(&f, control).unwrap().into_iter().map(|mut interval| {
                interval.refine(&f, 800, control).unwrap().center.to_rational()
            });
            let tolerance = BigRational::new(1.into(), BigInt::from(1) << 780);
            for (center, root) in centers.sorted().zip_eq(planted) {
                assert!((center - root).abs() < tolerance);
            }
        }
    }
}
