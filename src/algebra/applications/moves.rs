//! Whether moves are a Markov basis. They are if their binomials generate the toric ideal
//! (Diaconis and Sturmfels).
//!
//! Sources: DS98.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::algebra::applications::toric::Lattice;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MAX_EXPONENT, MonomialBuf, Order, Poly, PolyRing};
use crate::algebra::{Error, IntoVec, Result};

pub fn is_in_kernel(vector: &[BigInt], matrix: &[Vec<BigInt>]) -> bool {
    matrix.iter().all(|row| row.iter().zip(vector).map(|(a, b)| a * b).sum::<BigInt>().is_zero())
}

pub fn is_markov_basis(
    moves: &[Vec<BigInt>],
    matrix: &[Vec<BigInt>],
    width: usize,
    engine: &Engine,
) -> Result<bool> {
    if !moves.iter().all(|vector| is_in_kernel(vector, matrix)) {
        return Ok(false);
    }
    let lattice = Lattice::kernel(matrix, width, &engine.control)?;
    let (mut needed, has_finite_fibres) = lattice.markov_basis_among(moves, &engine.control)?;
    needed.retain(|vector| {
        !moves.contains(vector) && !moves.contains(&vector.iter().map(|entry| -entry).into_vec())
    });
    if needed.is_empty() || has_finite_fibres {
        return Ok(needed.is_empty());
    }
    // Differences of monomials reduce alike over every field.
    let ring =
        PolyRing::new(Domain::prime(32003u32.into()).expect("it is prime"), width, Order::GREVLEX);
    let binomials =
        |vectors: &[Vec<BigInt>]| vectors.iter().map(|vector| binomial(&ring, vector)).try_vec();
    let mut proving = engine.apart();
    proving.certify = true;
    Ideal::new(ring.clone(), binomials(moves)?).contains(&binomials(&needed)?, &proving)
}

/// The positive part of a vector as a monomial, less its negative part.
pub fn binomial(ring: &PolyRing<Domain>, vector: &[BigInt]) -> Result<Poly<Domain>> {
    let [positive, negative] = monomials(vector)?.map(|part| ring.monomial(&part));
    Ok(ring.sub(&positive, &negative))
}

/// With the positive and with the negative entries as exponents.
pub fn monomials(vector: &[BigInt]) -> Result<[MonomialBuf; 2]> {
    let mut parts = [(); 2].map(|()| MonomialBuf::one(vector.len()));
    for (variable, entry) in vector.iter().enumerate() {
        let exponent =
            u32::try_from(entry.magnitude()).ok().filter(|&exponent| exponent <= MAX_EXPONENT);
        parts[usize::from(entry.is_negative())][variable] =
            exponent.ok_or(Error::TooLarge("an exponent"))?;
    }
    Ok(parts)
}
