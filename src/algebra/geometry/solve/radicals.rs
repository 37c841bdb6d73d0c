//! The factors of a polynomial whose roots have short formulas: binomials and biquadratics.

use num_traits::Zero;

use super::scaled::irreducible_factors;
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::polynomials::univariate::{Integral, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

/// A longer polynomial is not factored for the sake of formulas.
const MAX_DEGREE: usize = 64;
const ORDERS: [u32; 8] = [2, 3, 5, 7, 11, 13, 17, 19];
/// It has roots of unity of all those orders.
const PRIME: u32 = 1_881_739_861;

/// Requires a squarefree polynomial without factors of degree 1 or 2.
pub fn factors_with_formulas(f: &Integral, control: &Control) -> Result<Vec<Integral>> {
    if is_binomial(f) && f.degree() > 4 {
        return Ok(vec![f.clone()]);
    } else if !(3..=MAX_DEGREE).contains(&f.degree()) || !has_turned_roots(f, control)? {
        return Ok(Vec::new());
    }
    let is_biquadratic = |g: &Integral| g.degree() == 4 && g[1].is_zero() && g[3].is_zero();
    let factors = irreducible_factors(f, control)?.into_iter();
    Ok(factors.filter(|g| is_binomial(g) || is_biquadratic(g)).into_vec())
}

fn is_binomial(f: &Integral) -> bool {
    f.iter().filter(|c| !c.is_zero()).count() == 2
}

/// Whether one root may be another times a root of unity, as those of such factors are.
fn has_turned_roots(f: &Integral, control: &Control) -> Result<bool> {
    let field = PrimeField::new(PRIME).expect("it is prime");
    let ring = UnivariateRing::new(&field, control);
    let image = ring.integers(f);
    for order in ORDERS.into_iter().filter(|&order| order as usize <= f.degree()) {
        let mut units = (2..).map(|base| field.power(&base, ((PRIME - 1) / order).into()));
        let powers = field.powers(&units.find(|&unit| unit != 1).unwrap_or(1), image.len());
        let turned = ring.polynomial(image.iter().zip(&powers).map(|(c, unit)| field.mul(c, unit)));
        if ring.gcd(&image, &turned)?.degree() > 0 {
            return Ok(true);
        }
    }
    Ok(false)
}
