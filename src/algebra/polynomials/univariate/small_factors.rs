//! The linear and quadratic factors of a polynomial over the integers, without finding the others.
//!
//! They are among the modular factors of those degrees and the products of two linear ones. Lifted
//! far beyond Mahler's bound, the true ones stand out by their small coefficients.

use num_bigint::BigUint;

use super::{Integral, Univariate, UnivariateRing, hensel};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

/// All are primitive.
pub struct SmallFactors {
    /// Irreducible, and of degree 1 or 2.
    pub small: Vec<Integral>,
    /// What is left.
    pub rest: Integral,
}

/// Requires a squarefree polynomial.
pub fn small_factors(f: &Integral, control: &Control) -> Result<SmallFactors> {
    let image = f.squarefree_images(1 << 20, control).next();
    let (field, image) = image.expect("only finitely many primes divide the discriminant")?;
    let modular = UnivariateRing::new(&field, control).factors_up_to(&image, 2)?;
    let bound = f.height() + u64::from(f.len().ilog2()) + 2;
    let (residues, lifted) = hensel::lift(f, &modular, field, bound + 50, control)?;
    let ring = UnivariateRing::new(&residues, control);
    let leading = residues.integer(&f[f.degree()]);

    let (mut small, mut rest) = (Vec::new(), f.clone());
    let mut is_factor = |monic: &Univariate<BigUint>| -> Result<bool> {
        let scaled = Integral::centered(&ring.scale(monic, &leading), &residues);
        if scaled.height() > bound {
            return Ok(false);
        }
        let candidate = scaled.primitive();
        let Some(quotient) = rest.exact_quotient(&candidate, control)? else { return Ok(false) };
        rest = quotient;
        small.push(candidate);
        Ok(true)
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
    Ok(SmallFactors { small, rest })
}
