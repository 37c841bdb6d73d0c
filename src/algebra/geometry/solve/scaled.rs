//! Polynomials in one variable over QQ, as integers and a constant, and their common factors.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::numbers::field::{Field, PrimeField, Rationals};
use crate::algebra::numbers::integer::lcm;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing, Polynomial};
use crate::algebra::polynomials::univariate::{Dense, Integral, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

/// The polynomials in t, for the algorithms that take any number of variables.
pub fn line<F: Field>(field: F) -> PolyRing<F> {
    PolyRing::new(field, 1, Order::GREVLEX)
}

pub fn on_line(f: &Dense<Rationals>) -> Poly<Domain> {
    f.to_sparse(&line(Rationals), 0).into_map(Scalar::from)
}

pub fn off_line(f: &Poly<Domain>, control: &Control) -> Result<Dense<Rationals>> {
    UnivariateRing::new(&Rationals, control).dense(&f.map(Scalar::rational), 0)
}

/// A multiple of a polynomial in one variable.
pub fn whole(f: &Poly<Domain>, control: &Control) -> Result<Integral> {
    Ok(Integral::cleared(&off_line(f, control)?))
}

pub fn sparse(f: &Integral) -> Poly<Domain> {
    on_line(&f.map(|n| Rationals.integer(n)))
}

/// Each once.
pub fn irreducible_factors(f: &Integral, control: &Control) -> Result<Vec<Integral>> {
    let factors = line(Domain::Rationals).factor(&sparse(f), control)?;
    factors.iter().map(|(factor, _)| whole(factor, control)).try_vec()
}

pub struct Scaled {
    pub constant: BigRational,
    pub integers: Integral,
}

impl Scaled {
    pub fn new(f: &Dense<Rationals>) -> Self {
        let integers = Integral::cleared(f);
        let ratio =
            f.last().zip(integers.last()).map(|(c, n)| Rationals.div(c, &Rationals.integer(n)));
        Self { constant: ratio.unwrap_or_else(|| Rationals.one()), integers }
    }

    /// `None` if the prime divides the denominator.
    pub fn modulo(&self, ring: &UnivariateRing<PrimeField>) -> Option<Dense<PrimeField>> {
        Some(ring.scale(&ring.integers(&self.integers), &ring.field.rational(&self.constant)?))
    }
}

/// A positive multiple of a polynomial over QQ.
pub fn with_whole_coefficients(f: &Poly<Domain>) -> Polynomial<BigInt> {
    let denominator = f
        .coefficients()
        .iter()
        .fold(BigInt::from(1), |common, c| lcm(&common, c.as_rational().denom()));
    f.map(|c| c.as_rational().numer() * (&denominator / c.as_rational().denom()))
}
