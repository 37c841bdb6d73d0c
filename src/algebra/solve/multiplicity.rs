//! Multiplicities: in the characteristic polynomial of a separating form on the quotient, each root
//! has the multiplicity of its solution (Stickelberger).

use itertools::Itertools;

use super::rur::{Rur, line};
use crate::algebra::factor::Power;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::groebner::Engine;
use crate::algebra::ideal::Basis;
use crate::algebra::linalg::{Dependencies, Kernel, Vector};
use crate::algebra::modular;
use crate::algebra::univariate::{Univariate, UnivariateRing};
use crate::algebra::{Control, Result};

/// The polynomial of `rur`, which is of the radical, split by multiplicity in the ideal of `basis`.
///
/// The parts multiply to that polynomial, and have the right powers modulo a prime that keeps it
/// squarefree. So they are as certain as `basis` and `rur` are.
pub fn by_multiplicity(basis: &Basis, rur: &Rur, engine: &Engine) -> Result<Vec<Power<Rationals>>> {
    let (ring, control) = (basis.ring(), &engine.control);
    let monomials = basis
        .leading_ideal()
        .standard_monomials(&ring.order, u64::MAX, usize::MAX, control)?
        .unwrap_or_default();
    let rows = basis.multiplication_matrix(&rur.form_in(ring), &monomials, control)?;
    let image = |field: PrimeField| {
        let univariate = UnivariateRing::new(&field, control);
        let residues = rur
            .polynomial
            .coefficients()
            .iter()
            .map(|c| field.rational(c))
            .collect::<Option<Vec<_>>>();
        let matrix = rows
            .iter()
            .map(|row| row.iter().map(|c| field.rational(c.rational())).collect())
            .collect::<Option<Vec<Vector>>>();
        let Some((residues, matrix)) = residues.zip(matrix) else { return Ok(None) };
        let f = univariate.dense(&rur.polynomial.clone().with_coefficients(residues), 0)?;
        if univariate.gcd(&f, &univariate.derivative(&f))?.degree() > 0 {
            return Ok(None);
        }
        Ok(Some(vec![
            characteristic_polynomial(&matrix, &Kernel::new(field, engine.instructions), control)?
                .to_sparse(&line(field), 0),
        ]))
    };
    let (line, mut primes) = (line(Rationals), rur.primes(engine));
    loop {
        let parts =
            line.squarefree_parts(&modular::lift_images(image, &mut primes, control)?[0], control)?;
        if parts
            .iter()
            .try_fold(line.one(), |product, (part, _)| line.mul(&product, part, control))?
            == rur.polynomial
        {
            return Ok(parts);
        }
    }
}

/// Krylov spaces of the unit vectors, each modulo the earlier ones, make the matrix block triangular.
fn characteristic_polynomial(
    columns: &[Vector],
    kernel: &Kernel,
    control: &Control,
) -> Result<Univariate<u32>> {
    let (field, size) = (kernel.field(), columns.len());
    let ring = UnivariateRing::new(&field, control);
    let (mut dependencies, mut product) = (Dependencies::new(size, kernel), ring.one());
    for start in 0..size {
        let mut vector: Vector = (0..size).map(|index| u32::from(index == start)).collect();
        while product.degree() < size {
            control.check()?;
            if let Some(relation) = dependencies.relation(&vector) {
                product = ring.mul(
                    &product,
                    &ring.polynomial(relation[product.degree()..].iter().copied().chain([1])),
                )?;
                break;
            }
            let factors = std::mem::replace(&mut vector, Vector::zero(size)).iter().collect_vec();
            vector.add_combination(columns.iter().zip(factors), kernel);
        }
    }
    Ok(product)
}
