//! Lifting a factor modulo p to one modulo a power of p, by Newton's iteration.

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::{Univariate, UnivariateRing};
use crate::algebra::field::{Field, PrimeField, Residues};
use crate::algebra::{Control, Result};

/// The monic factor of `f` modulo `p^exponent` that is `factor` modulo p, where `f` is squarefree.
///
/// With `f = q*h + r`, the next `h` is `h + r/q` modulo `h`; the inverse of `q` is lifted alongside.
pub fn lift(
    f: &[BigInt],
    factor: &Univariate<u32>,
    field: PrimeField,
    exponent: u64,
    control: &Control,
) -> Result<Univariate<BigUint>> {
    let start = UnivariateRing::new(&field, control);
    let cofactor = start.div_rem(&start.polynomial(f.iter().map(|c| field.integer(c))), factor)?.0;
    let inverse = start.inverse_mod(&cofactor, factor)?.expect("f is squarefree modulo p");
    let (mut factor, mut inverse) =
        (factor.map(|&c| BigUint::from(c)), inverse.map(|&c| BigUint::from(c)));

    for halvings in (0..exponent.next_power_of_two().ilog2()).rev() {
        let residues =
            Residues::new(Pow::pow(field.characteristic(), exponent.div_ceil(1 << halvings)));
        let ring = UnivariateRing::new(&residues, control);
        let (cofactor, error) =
            ring.div_rem(&ring.polynomial(f.iter().map(|c| residues.integer(c))), &factor)?;
        let shortfall = ring
            .sub(&ring.one(), &ring.mul_mod(&inverse, &ring.rem(&cofactor, &factor)?, &factor)?);
        inverse = ring.add(&inverse, &ring.mul_mod(&inverse, &shortfall, &factor)?);
        factor = ring.add(&factor, &ring.mul_mod(&inverse, &error, &factor)?);
    }
    Ok(factor)
}
