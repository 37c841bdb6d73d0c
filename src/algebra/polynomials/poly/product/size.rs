//! Refuses a product that cannot fit in memory, before any of it is computed.

use itertools::Itertools;
use rand::RngExt;

use super::Pair;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Exponent, Monomial, Poly, PolyRing};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Result};

const SAMPLES: usize = 1 << 18;

impl<F: Field> PolyRing<F> {
    /// The more terms a product has, the rarer it is that two random products of terms are alike.
    /// That gives an estimate which errs on the low side.
    pub(super) fn check_size_of_product(&self, pair: Pair<F>, control: &Control) -> Result<()> {
        let products = pair[0].len() as u64 * pair[1].len() as u64;
        if products < SAMPLES as u64 {
            return Ok(());
        }
        let extra = |f: &Poly<F>| {
            f.coefficients().iter().map(|c| self.field.words(c) - 1).sum::<usize>() / f.len()
        };
        let bytes = size_of::<F::Element>()
            + self.variables * size_of::<Exponent>()
            + 8 * (extra(pair[0]) + extra(pair[1]));
        let fits = |terms: u64| control.reserve(terms.saturating_mul(bytes as u64));
        if fits(products).is_ok() {
            return Ok(());
        }
        let mut rng = fixed_rng();
        let weights = (0..self.variables).map(|_| rng.random::<u64>()).into_vec();
        let hash = |monomial: &Monomial| {
            let terms = weights.iter().zip(monomial.exponents());
            terms.fold(0u64, |sum, (weight, &e)| sum.wrapping_add(weight.wrapping_mul(e.into())))
        };
        let [left, right] = pair.map(|f| f.monomials().map(hash).into_vec());
        let mut draw = |hashes: &[u64]| hashes[rng.random_range(0..hashes.len())];
        let samples =
            (0..SAMPLES).map(|_| draw(&left).wrapping_add(draw(&right))).sorted_unstable();
        let counts = samples.dedup_with_count().map(|(count, _)| count as u64);
        let alike: u64 = counts.map(|count| count * (count - 1)).sum();
        fits((SAMPLES as u64).pow(2) / (alike + 10))
    }
}
