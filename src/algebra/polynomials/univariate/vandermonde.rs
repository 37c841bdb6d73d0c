//! Vandermonde's systems: the weights of known geometric progressions from the first terms of their
//! sum, and a polynomial from its values.

use super::{Dense, UnivariateRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{IntoVec, Result};

/// The weights are the residues of the sum's generating series.
pub struct Vandermonde<'a, F: Field> {
    ring: UnivariateRing<'a, F>,
    ratios: Vec<F::Element>,
    /// Its roots are the ratios.
    master: Dense<F>,
    inverse_slopes: Vec<F::Element>,
}

impl<'a, F: Field> Vandermonde<'a, F> {
    /// `None` unless the ratios are distinct and not zero.
    pub fn new(ring: UnivariateRing<'a, F>, ratios: Vec<F::Element>) -> Result<Option<Self>> {
        let field = ring.field;
        let master = ring.product(&ratios.iter().map(|ratio| ring.linear(ratio)).into_vec())?;
        let slopes = field.values_at(&ring.derivative(&master), &ratios);
        let inverse = |(slope, ratio)| {
            let divisor = field.mul(slope, ratio);
            (!field.is_zero(&divisor)).then(|| field.inverse(&divisor))
        };
        let inverse_slopes: Option<Vec<_>> = slopes.iter().zip(&ratios).map(inverse).collect();
        Ok(inverse_slopes.map(|inverse_slopes| Self { ring, ratios, master, inverse_slopes }))
    }

    /// The monic polynomial whose roots are the ratios.
    pub fn master(&self) -> &Dense<F> {
        &self.master
    }

    /// The polynomial of least degree with these values at the ratios.
    pub fn interpolant(&self, values: impl Iterator<Item = F::Element>) -> Result<Dense<F>> {
        let (field, count) = (self.ring.field, self.ratios.len());
        let weights = values.zip(&self.inverse_slopes).map(|(a, b)| field.mul(&a, b)).into_vec();
        let mut sums = vec![field.zero(); count];
        self.ring.control.spend(field.work(2 * count * count, &field.one()))?;
        field.add_power_sums(&mut sums, &weights, &self.ratios);
        self.ring.numerator(&sums, &self.master)
    }

    /// The `c` with `Σ c[i] * ratios[i]^(j + 1) = sums[j]`. There is a sum for each ratio; if there
    /// is another, it is a check, and `None` is its failure.
    pub fn solve(&self, sums: &[F::Element]) -> Result<Option<Vec<F::Element>>> {
        let (field, count) = (self.ring.field, self.ratios.len());
        if sums.len() > count && !field.is_zero(&field.dot(self.master.iter().zip(sums))) {
            return Ok(None);
        }
        if count == 0 {
            return Ok(Some(Vec::new()));
        }
        self.ring.control.spend(field.work(count * count, &sums[0]))?;
        let values = field.values_at(&self.ring.numerator(sums, &self.master)?, &self.ratios);
        Ok(Some(values.iter().zip(&self.inverse_slopes).map(|(a, b)| field.mul(a, b)).into_vec()))
    }
}
