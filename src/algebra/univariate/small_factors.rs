//! The linear and quadratic factors of a polynomial over the integers, without finding the others.
//!
//! They are among the modular factors of those degrees and the products of two linear ones. Lifted
//! far beyond Mahler's bound, the true ones stand out by their small coefficients.

use num_bigint::{BigInt, BigUint};

use super::{Univariate, UnivariateRing, hensel};
use crate::algebra::field::{PrimeField, Rationals};
use crate::algebra::integer::primitive;
use crate::algebra::{Control, Result};

/// Primitive, with their constant terms first.
pub struct SmallFactors {
    /// Irreducible, and of degree 1 or 2.
    pub small: Vec<Vec<BigInt>>,
    /// What is left.
    pub rest: Vec<BigInt>,
}

/// Requires a squarefree polynomial.
pub fn small_factors(f: &[BigInt], control: &Control) -> Result<SmallFactors> {
    let (field, modular) = modular_factors(f, control)?;
    let bound = f.iter().map(BigInt::bits).max().unwrap_or(0) + u64::from(f.len().ilog2()) + 2;
    let (residues, lifted) = hensel::lift_over_integers(f, &modular, field, bound + 50, control)?;
    let (ring, exact) =
        (UnivariateRing::new(&residues, control), UnivariateRing::new(&Rationals, control));
    let leading = ring.integers(&f[f.len() - 1..]);

    let (mut small, mut rest) = (Vec::new(), exact.integers(f));
    let mut is_factor = |monic: &Univariate<BigUint>| -> Result<bool> {
        let scaled: Vec<_> = ring
            .mul(&leading, monic)?
            .coefficients()
            .iter()
            .map(|c| residues.centered(c))
            .collect();
        if scaled.iter().any(|c| c.bits() > bound) {
            return Ok(false);
        }
        let candidate = primitive(scaled);
        let (quotient, remainder) = exact.div_rem(&rest, &exact.integers(&candidate))?;
        if remainder.is_zero() {
            rest = quotient;
            small.push(candidate);
        }
        Ok(remainder.is_zero())
    };
    let mut unpaired: Vec<&Univariate<BigUint>> = Vec::new();
    'factors: for factor in &lifted {
        if is_factor(factor)? || factor.degree() == 2 {
            continue;
        }
        for index in 0..unpaired.len() {
            if is_factor(&ring.mul(factor, unpaired[index])?)? {
                unpaired.swap_remove(index);
                continue 'factors;
            }
        }
        unpaired.push(factor);
    }
    Ok(SmallFactors {
        small,
        rest: rest.coefficients().iter().map(|c| c.numer().clone()).collect(),
    })
}

/// Those of degree 1 and 2, modulo a prime that keeps `f` squarefree.
fn modular_factors(f: &[BigInt], control: &Control) -> Result<(PrimeField, Vec<Univariate<u32>>)> {
    for field in (1 << 20..).filter_map(PrimeField::new) {
        let ring = UnivariateRing::new(&field, control);
        if let Some(image) = ring.squarefree_image(f)? {
            return Ok((field, ring.factors_up_to(&image, 2)?));
        }
    }
    unreachable!("only finitely many primes divide the discriminant")
}
