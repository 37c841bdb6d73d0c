//! Multiplicities: in the characteristic polynomial of a separating form on the quotient, each root
//! has the multiplicity of its solution (Stickelberger).

use super::rur::{Rur, System, UNCONFIRMED};
use super::scaled::line;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::univariate::{Dense, Integral, UnivariateRing};
use crate::algebra::{IntoVec, Result};

/// A monic polynomial, and the multiplicity of the solutions at its roots.
pub type Part = (Dense<Rationals>, u64);

/// The polynomial of `rur`, split by multiplicity in the ideal of `system`.
///
/// The parts are its factors, and have the right powers modulo a prime that keeps it squarefree. So
/// if `system` is a basis, they are as certain as that and `rur` are.
pub fn by_multiplicity(system: &System, rur: &Rur, engine: &Engine) -> Result<Vec<Part>> {
    let (whole, control) = (Integral::cleared(&rur.polynomial), &engine.control);
    for prime in rur.primes(engine).take(20) {
        let Some(action) = system.action(&rur.form, prime)? else { continue };
        let ring = UnivariateRing::new(&prime, control);
        let characteristic = action
            .characteristic_polynomial(control)?
            .to_sparse(&line(prime), 0)
            .into_map(Scalar::Residue);
        let (images, powers): (Vec<_>, Vec<_>) = line(Domain::Prime(prime))
            .squarefree_parts(&characteristic, control)?
            .into_iter()
            .unzip();
        let images = images.iter().map(|f| ring.dense(&f.map(Scalar::residue), 0)).try_vec()?;
        let expected = ring.integers(&whole);
        if expected.degree() == whole.degree()
            && ring.product(&images)? == ring.monic(&expected)
            && let Some(factors) = whole.split_like(&images, prime, control)?
        {
            let monic = |f: Integral| {
                UnivariateRing::new(&Rationals, control).monic(&f.map(|n| Rationals.integer(n)))
            };
            return Ok(factors.into_iter().map(monic).zip(powers).into_vec());
        }
    }
    Err(UNCONFIRMED)
}
