//! A polynomial over QQ as a constant times one with integer coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::coordinate::integers;
use super::rur::line;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::poly::Poly;
use crate::algebra::univariate::{Univariate, UnivariateRing};
use crate::algebra::{Control, Result};

pub struct Scaled {
    pub constant: BigRational,
    /// The constant term first.
    pub integers: Vec<BigInt>,
}

impl Scaled {
    pub fn new(f: &Poly<Rationals>, control: &Control) -> Result<Self> {
        let (constant, primitive) = line(Rationals).split_content(f);
        Ok(Self { constant, integers: integers(&primitive, control)? })
    }

    /// `None` if the prime divides the denominator.
    pub fn modulo(&self, ring: &UnivariateRing<PrimeField>) -> Option<Univariate<u32>> {
        Some(ring.scale(&ring.integers(&self.integers), &ring.field.rational(&self.constant)?))
    }
}
