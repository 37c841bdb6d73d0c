//! Buchberger's criterion over QQ, in exact arithmetic on the matrices of F4.

use super::{F4, Mode};
use crate::algebra::bases::groebner::pairs::PairSet;
use crate::algebra::numbers::field::{PrimeField, Rationals};
use crate::algebra::numbers::linalg::{IntegerPool, Kernel};
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::{Control, IntoVec, Result};

/// Whether `candidate` is a Gröbner basis of an ideal that holds the `members`. None is zero.
pub fn is_basis_holding(
    ring: &PolyRing<Rationals>,
    candidate: &[Poly<Rationals>],
    members: &[Poly<Rationals>],
    control: &Control,
) -> Result<bool> {
    let mut pool = IntegerPool::default();
    for f in candidate.iter().chain(members) {
        control.check()?;
        pool.push(&ring.primitive(f).coefficients().iter().map(|c| c.numer()).into_vec());
    }
    // The matrices depend on the monomials alone.
    let shapes = candidate.iter().chain(members).map(|f| f.map(|_| 1)).into_vec();
    let ring = &ring.with_field(PrimeField::LARGEST);
    let f4 = F4 { ring, kernel: &Kernel::new(&ring.field), mode: Mode::Exhaustive, control };
    f4.run(&shapes, |mut workspace, inputs| {
        let (elements, members) = inputs.split_at(candidate.len());
        for &element in elements {
            workspace.add_to_basis(element);
        }
        let mut pairs = PairSet::new(ring);
        pairs.insert(&candidate.iter().map(Polynomial::leading_monomial).into_vec(), 0, control)?;
        for matrix in workspace.matrices(pairs.into_pairs(), members) {
            if !matrix?.vanishes_over_integers(&pool, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    })
}
