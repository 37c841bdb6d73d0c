//! Lifting a simple factor to higher and higher precision, by Newton's iteration.

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::{Dense, Univariate, UnivariateRing};
use crate::algebra::field::{Field, PrimeField, Residues};
use crate::algebra::{Control, Result};

/// The precisions, each at most twice the last, that lead from 1 to `target`.
pub fn precisions(target: u64) -> impl Iterator<Item = u64> {
    (0..target.next_power_of_two().ilog2())
        .rev()
        .map(move |halvings| target.div_ceil(1 << halvings))
}

/// Lifts a monic factor through `stages`: rings of rising precision, each with the image of `f`.
/// `inverse` is that of the cofactor modulo `factor`, at precision 1.
///
/// With `f = q*h + r`, the next `h` is `h + r/q` modulo `h`; the inverse of `q` is lifted alongside.
pub fn lift<R: Field>(
    stages: &[(R, Dense<R>)],
    mut factor: Dense<R>,
    mut inverse: Dense<R>,
    control: &Control,
) -> Result<Dense<R>> {
    for (residues, f) in stages {
        let ring = UnivariateRing::new(residues, control);
        let (cofactor, error) = ring.div_rem(f, &factor)?;
        let shortfall = ring
            .sub(&ring.one(), &ring.mul_mod(&inverse, &ring.rem(&cofactor, &factor)?, &factor)?);
        inverse = ring.add(&inverse, &ring.mul_mod(&inverse, &shortfall, &factor)?);
        factor = ring.add(&factor, &ring.mul_mod(&inverse, &error, &factor)?);
    }
    Ok(factor)
}

impl<F: Field> UnivariateRing<'_, F> {
    /// The inverse of `f / factor` modulo `factor`, for a squarefree `f`.
    pub fn inverse_of_cofactor(&self, f: &Dense<F>, factor: &Dense<F>) -> Result<Dense<F>> {
        Ok(self.inverse_mod(&self.div_rem(f, factor)?.0, factor)?.expect("f is squarefree"))
    }
}

/// Lifts monic factors of `f` modulo p, where it is squarefree, to at least `bits` of precision.
/// Returns the residues of that precision too.
pub fn lift_over_integers(
    f: &[BigInt],
    factors: &[Univariate<u32>],
    field: PrimeField,
    bits: u64,
    control: &Control,
) -> Result<(Residues, Vec<Univariate<BigUint>>)> {
    let exponent = bits.div_ceil(field.modulus().ilog2().into());
    let residues = |precision: u64| Residues::new(Pow::pow(field.characteristic(), precision));
    let stages = precisions(exponent)
        .map(residues)
        .map(|ring| (ring.clone(), UnivariateRing::new(&ring, control).integers(f)));
    let (stages, start) = (stages.collect::<Vec<_>>(), UnivariateRing::new(&field, control));
    let (image, widen) = (start.integers(f), |g: &Univariate<u32>| g.map(|&c| BigUint::from(c)));
    let lifted = factors.iter().map(|factor| {
        lift(&stages, widen(factor), widen(&start.inverse_of_cofactor(&image, factor)?), control)
    });
    Ok((residues(exponent), lifted.collect::<Result<_>>()?))
}
