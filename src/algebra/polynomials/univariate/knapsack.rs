//! Which factors modulo a prime power belong to one true factor, by van Hoeij's method.
//!
//! For a true factor g, `f*g'/g` has small integer coefficients, and it is the sum of `f*h'/h` over
//! the modular factors h of g. So the sets that make true factors are short vectors of a lattice,
//! and no search over subsets is needed, even for a polynomial that splits modulo every prime.
//!
//! Sources: Hoe02.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::{Integral, Univariate, UnivariateRing};
use crate::algebra::numbers::field::{Field, Residues};
use crate::algebra::numbers::linalg::SmallLattice;
use crate::algebra::{IntoVec, Ordered, Result};

/// The lattice is fed this many bits at a time, which keeps its entries short (Novocin).
const COLUMN_BITS: u64 = 30;

pub struct Knapsack<'a> {
    /// Primitive, with a positive leading coefficient.
    pub f: &'a Integral,
    pub lifted: Vec<Univariate<BigUint>>,
    pub ring: UnivariateRing<'a, Residues>,
}

impl Knapsack<'_> {
    /// The irreducible factors, or `None` if the precision does not suffice.
    pub fn solve(&self) -> Result<Option<Vec<Integral>>> {
        let (ring, count) = (&self.ring, self.lifted.len());
        let (mut tried, singles) = (count, (0..count).map(|j| vec![j]).into_vec());
        if let Some(factors) = self.true_factors(singles)? {
            return Ok(Some(factors));
        }
        let image = ring.integers(self.f);
        let logarithmic = |h| ring.mul(&ring.div_rem(&image, h)?.0, &ring.derivative(h));
        let derivatives = self.lifted.iter().map(logarithmic).try_vec()?;
        let modulus = ring.field.characteristic();

        // A row starts with a multiple of a combination of the factors, which balances the rounding.
        let weight = count.isqrt() as f64 * 2.0;
        let row = |i: usize| (0..count).map(|j| if i == j { weight } else { 0.0 }).into_vec();
        let mut lattice = SmallLattice { rows: (0..count).map(row).into_vec() };
        let mut squared_length = weight * weight * count as f64;
        for (k, depth) in self.columns(modulus.bits() - 1) {
            // These bits of a coefficient over the modulus sum to zero over a true factor, but for
            // rounding.
            let bits = |h: &Univariate<BigUint>| {
                let scaled = (h.get(k).unwrap_or(&BigUint::ZERO) << (depth + 1)) / &modulus;
                let rounded = (scaled + 1u32) >> 1u32;
                (rounded % (1u64 << COLUMN_BITS)).to_i128().unwrap_or(0)
            };
            let (column, wrap) = (derivatives.iter().map(bits).into_vec(), 1i128 << COLUMN_BITS);
            let entry = |row: &Vec<f64>| {
                let sum: i128 =
                    row.iter().zip(&column).map(|(a, b)| (a / weight) as i128 * b).sum();
                ((sum + wrap / 2).rem_euclid(wrap) - wrap / 2) as f64
            };
            let entries = lattice.rows.iter().map(entry).into_vec();
            // A column that is short on every row tells nothing.
            if entries.iter().all(|entry| entry * entry < 256.0 * squared_length) {
                continue;
            }
            lattice.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
            let mut first = vec![0.0; lattice.rows[0].len() - 1];
            first.push(wrap as f64);
            lattice.rows.insert(0, first);
            squared_length += (count as f64 / 2.0 + 1.0).powi(2);
            lattice.reduce(squared_length, ring.control)?;

            // Factors that no row tells apart belong together.
            let rows = &lattice.rows;
            let classes =
                (0..count).into_group_map_by(|&j| rows.iter().map(|row| row[j] as i64).into_vec());
            if classes.len() <= rows.len() && classes.len() < tried {
                tried = classes.len();
                if let Some(factors) =
                    self.true_factors(classes.into_values().ordered().into_vec())?
                {
                    return Ok(Some(factors));
                }
            }
        }
        Ok(None)
    }

    /// Each coefficient, with the depths below the binary point down to which it is zero over a
    /// true factor. The first bits of all come first.
    fn columns(&self, precision: u64) -> impl Iterator<Item = (usize, u64)> {
        let ends =
            (0..self.f.degree()).interleave((0..self.f.degree()).rev()).take(self.f.degree());
        (1..=precision / COLUMN_BITS)
            .cartesian_product(ends)
            .map(|(slice, k)| (k, slice * COLUMN_BITS))
            .filter(move |&(k, depth)| self.bound_in_bits(k) + depth <= precision)
    }

    /// The products of the classes, if they multiply to `f`. Then none can split further, since
    /// every true factor is a union of classes.
    fn true_factors(&self, classes: Vec<Vec<usize>>) -> Result<Option<Vec<Integral>>> {
        let (ring, f) = (&self.ring, self.f);
        if classes.len() == 1 {
            return Ok(Some(vec![f.clone()]));
        }
        let leading = ring.field.integer(&f[f.degree()]);
        let ends = &f[0] * &f[f.degree()];
        let may_divide = |class: &Vec<usize>| {
            let constant =
                class.iter().fold(leading.clone(), |c, &j| ring.field.mul(&c, &self.lifted[j][0]));
            let constant: BigInt = ring.field.centered(&constant);
            ends.is_zero() || (!constant.is_zero() && (&ends % constant).is_zero())
        };
        if !classes.iter().all(may_divide) {
            return Ok(None);
        }
        let factor = |class: &Vec<usize>| {
            let monic = ring.product(&class.iter().map(|&j| self.lifted[j].clone()).into_vec())?;
            Ok(Integral::centered(&ring.scale(&monic, &leading), ring.field).primitive())
        };
        let factors = classes.iter().map(factor).try_vec()?;
        Ok((Integral::product(&factors, ring.control)? == *f).then_some(factors))
    }

    /// A bound on the coefficient of x^k in `f*g'/g`, for any factor g. That is a sum over roots of
    /// coefficients of `f/(x - root)`, each bounded by the terms of `f` above k if the root is
    /// within some radius, and by the others if it is not.
    fn bound_in_bits(&self, k: usize) -> u64 {
        let terms = || {
            (0..)
                .zip(self.f.iter())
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
