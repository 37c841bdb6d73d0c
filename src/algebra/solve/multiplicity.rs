//! Multiplicities: in the characteristic polynomial of a separating form on the quotient, each root
//! has the multiplicity of its solution (Stickelberger).

use super::rur::Rur;
use super::scaled::{Scaled, line, off_line};
use crate::algebra::Result;
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::groebner::Engine;
use crate::algebra::ideal::Basis;
use crate::algebra::matrix::characteristic_polynomial;
use crate::algebra::modular;
use crate::algebra::univariate::{Dense, UnivariateRing};

/// A monic polynomial, and the multiplicity of the solutions at its roots.
pub type Part = (Dense<Rationals>, u64);

/// The polynomial of `rur`, which is of the radical, split by multiplicity in the ideal of `basis`.
///
/// The parts multiply to that polynomial, and have the right powers modulo a prime that keeps it
/// squarefree. So they are as certain as `basis` and `rur` are.
pub fn by_multiplicity(basis: &Basis, rur: &Rur, engine: &Engine) -> Result<Vec<Part>> {
    let (ring, control) = (basis.ring(), &engine.control);
    let monomials = basis
        .leading_ideal()
        .standard_monomials(&ring.order, u64::MAX, usize::MAX, control)?
        .unwrap_or_default();
    let rows = basis.multiplication_matrix(&rur.form_in(ring), &monomials, control)?;
    let polynomial = Scaled::new(&rur.polynomial);
    let image = |field: PrimeField| {
        let ring = UnivariateRing::new(&field, control);
        let matrix =
            rows.iter().map(|row| row.iter().map(|c| field.rational(&c.as_rational())).collect());
        let Some((f, matrix)) = polynomial.modulo(&ring).zip(matrix.collect::<Option<Vec<_>>>())
        else {
            return Ok(None);
        };
        if ring.gcd(&f, &ring.derivative(&f))?.degree() > 0 {
            return Ok(None);
        }
        Ok(Some(vec![
            characteristic_polynomial(&field, &matrix, control)?.to_sparse(&line(field), 0),
        ]))
    };
    let mut primes = rur.primes(engine);
    loop {
        let lifted = modular::lift_images(image, &mut primes, control)?.remove(0);
        let parts =
            line(Domain::Rationals).squarefree_parts(&lifted.into_map(Scalar::from), control)?;
        let factors =
            parts.iter().map(|(part, _)| off_line(part, control)).collect::<Result<Vec<_>>>()?;
        if UnivariateRing::new(&Rationals, control).product(&factors)? == rur.polynomial {
            return Ok(factors.into_iter().zip(parts.iter().map(|part| part.1)).collect());
        }
    }
}
