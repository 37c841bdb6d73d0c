//! Factors over the integers, from those modulo a prime power, by van Hoeij's method.
//!
//! For a true factor g, `f*g'/g` has small integer coefficients, and it is the sum of `f*h'/h` over
//! the modular factors h of g. So the sets that make true factors are short vectors of a lattice,
//! and no search over subsets is needed, even for a polynomial that splits modulo every prime.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};

use super::{Univariate, UnivariateRing, hensel};
use crate::algebra::field::{Field, PrimeField, Rationals, Residues};
use crate::algebra::integer::primitive;
use crate::algebra::linalg::reduce_lattice;
use crate::algebra::{Control, Result};

/// The prime with the fewest factors among this many is used.
const PRIMES_TRIED: usize = 4;

/// The primitive irreducible factors of a squarefree `f` of positive degree, constant terms first.
pub fn factor_squarefree(f: &[BigInt], control: &Control) -> Result<Vec<Vec<BigInt>>> {
    let (field, modular) = modular_factors(f, control)?;
    if modular.len() == 1 {
        return Ok(vec![primitive(f.to_vec())]);
    }
    // Mignotte's bound on a factor times the leading coefficient, with room for the lattice.
    let height = f.iter().map(BigInt::bits).max().unwrap_or(0);
    let mut bits = 2 * height + 2 * f.len() as u64 + 2 * modular.len() as u64 + 30;
    let mut column_bits = 2 * modular.len() as u64 + 30;
    loop {
        let (residues, lifted) = hensel::lift_over_integers(f, &modular, field, bits, control)?;
        if let Some(factors) =
            (Knapsack { f, lifted, ring: UnivariateRing::new(&residues, control) })
                .solve(column_bits)?
        {
            return Ok(factors);
        }
        (bits, column_bits) = (2 * bits, 2 * column_bits);
    }
}

fn modular_factors(f: &[BigInt], control: &Control) -> Result<(PrimeField, Vec<Univariate<u32>>)> {
    let mut candidates = Vec::new();
    for field in (17..).filter_map(PrimeField::new) {
        let ring = UnivariateRing::new(&field, control);
        if let Some(image) = ring.squarefree_image(f)? {
            let groups = ring.by_degree(&image, f.len())?;
            let count: usize =
                groups.iter().map(|group| group.product.degree() / group.degree).sum();
            candidates.push((count, field, groups));
            if count == 1 || candidates.len() == PRIMES_TRIED {
                break;
            }
        }
    }
    let (_, field, groups) =
        candidates.into_iter().min_by_key(|candidate| candidate.0).expect("some prime suits");
    Ok((field, UnivariateRing::new(&field, control).split_all(groups)?))
}

struct Knapsack<'a> {
    f: &'a [BigInt],
    lifted: Vec<Univariate<BigUint>>,
    ring: UnivariateRing<'a, Residues>,
}

impl Knapsack<'_> {
    /// Feeds the lattice up to `column_bits` of each coefficient; `None` if that does not suffice.
    fn solve(&self, column_bits: u64) -> Result<Option<Vec<Vec<BigInt>>>> {
        let (ring, count) = (&self.ring, self.lifted.len());
        let image = ring.integers(self.f);
        let logarithmic = |h| ring.mul(&ring.div_rem(&image, h)?.0, &ring.derivative(h));
        let derivatives: Vec<_> = self.lifted.iter().map(logarithmic).try_collect()?;
        let modulus = BigInt::from(ring.field.characteristic());

        // A row starts with `count` times a combination of the factors, which balances the rounding.
        let mut rows = (0..count)
            .map(|i| (0..count).map(|j| BigInt::from(if i == j { count } else { 0 })).collect_vec())
            .collect_vec();
        let mut squared_length = BigInt::from(count).pow(3u32);
        let mut tried = count + 1;
        for (bound, k) in (0..self.f.len() - 2).map(|k| (self.bound_in_bits(k), k)).sorted() {
            // Only the leading bits are used: there the true sums are zero but for rounding.
            let bits = (modulus.bits() - 1).saturating_sub(bound).min(column_bits);
            let leading = |h: &Univariate<BigUint>| {
                (BigInt::from(h.coefficients().get(k).cloned().unwrap_or_default()) << bits)
                    / &modulus
            };
            let column = derivatives.iter().map(leading).collect_vec();
            for row in &mut rows {
                row.push(
                    row.iter().zip(&column).map(|(weight, entry)| weight * entry).sum::<BigInt>()
                        / count,
                );
            }
            let mut wrap = vec![BigInt::ZERO; rows[0].len() - 1];
            wrap.push(BigInt::from(1) << bits);
            rows.insert(0, wrap);
            squared_length += (count + 1).pow(2);
            rows = reduce_lattice(rows, &squared_length, ring.control)?;

            // Factors that no row tells apart belong together.
            let classes =
                (0..count).into_group_map_by(|&j| rows.iter().map(|row| &row[j]).collect_vec());
            if classes.len() <= rows.len() && classes.len() < tried {
                tried = classes.len();
                if let Some(factors) = self.true_factors(classes.into_values().sorted())? {
                    return Ok(Some(factors));
                }
            }
        }
        Ok(None)
    }

    /// The products of the classes, if they multiply to `f`. Then none can split further, since
    /// every true factor is a union of classes.
    fn true_factors(
        &self,
        classes: impl Iterator<Item = Vec<usize>>,
    ) -> Result<Option<Vec<Vec<BigInt>>>> {
        let (ring, exact) = (&self.ring, UnivariateRing::new(&Rationals, self.ring.control));
        let leading = ring.polynomial(self.f.last().map(|c| ring.field.integer(c)));
        let (mut factors, mut product) = (Vec::new(), exact.one());
        for class in classes {
            let image = class
                .iter()
                .try_fold(leading.clone(), |product, &j| ring.mul(&product, &self.lifted[j]))?;
            let factor =
                primitive(image.coefficients().iter().map(|c| ring.field.centered(c)).collect());
            product = exact.mul(&product, &exact.integers(&factor))?;
            factors.push(factor);
        }
        Ok((product == exact.integers(&primitive(self.f.to_vec()))).then_some(factors))
    }

    /// A bound on the coefficient of x^k in `f*g'/g`, for any factor g. That is a sum over roots of
    /// coefficients of `f/(x - root)`, each bounded by the terms of `f` above k if the root is
    /// within some radius, and by the others if it is not.
    fn bound_in_bits(&self, k: usize) -> u64 {
        let terms = || {
            (0..)
                .zip(self.f)
                .filter(|(_, c)| c.bits() > 0)
                .map(|(i, c): (i64, _)| (i - k as i64 - 1, c.bits() as i64))
        };
        let at_radius = |log_radius: i64| {
            terms().map(|(power, bits)| bits + power * log_radius).max().unwrap_or(0)
        };
        let reach = terms().map(|(_, bits)| bits).max().unwrap_or(0).ilog2() + 1;
        let radii = (0..=reach).flat_map(|step| [1 << step, -(1 << step)]).chain([0]);
        radii.map(at_radius).min().unwrap_or(0).max(0) as u64
            + 2 * u64::from(self.f.len().ilog2() + 1)
    }
}
