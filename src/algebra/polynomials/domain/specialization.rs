//! Random maps from a field of characteristic zero to a prime field.

use super::{Domain, Scalar};
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::{Control, IntoVec, Result};

/// A parameter goes to a random number, and a root to a root. So a rank can only fall.
pub struct Specialization<'a> {
    pub prime: PrimeField,
    source: &'a Domain,
    /// The map of the base field, and the images of the symbols.
    tower: Option<(Box<Self>, Vec<u32>)>,
}

impl<'a> Specialization<'a> {
    /// `None` if a minimal polynomial has no root modulo this prime.
    pub fn of(
        source: &'a Domain,
        prime: PrimeField,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Option<Self>> {
        let base = match source {
            Domain::Extension(extension) => extension.base(),
            Domain::Functions(functions) => &functions.ring.field,
            _ => return Ok(Some(Self { prime, source, tower: None })),
        };
        let Some(below) = Self::of(base, prime, rng, control)? else { return Ok(None) };
        let point = match source.minimal_polynomial() {
            Some(minimal) => below.root(minimal, control)?.map(|root| vec![root]),
            None => Some(source.symbols().iter().map(|_| prime.random(rng)).into_vec()),
        };
        Ok(point.map(|point| Self { prime, source, tower: Some((Box::new(below), point)) }))
    }

    /// `None` if a denominator vanishes.
    pub fn image(&self, scalar: &Scalar) -> Option<u32> {
        let prime = &self.prime;
        let Some((below, point)) = &self.tower else {
            return prime.rational(&scalar.as_rational());
        };
        let value = |f: &Poly<Domain>| {
            f.terms().try_fold(0, |sum, (c, monomial)| {
                Some(
                    prime.add(&sum, &prime.mul(&below.image(c)?, &monomial.evaluate(prime, point))),
                )
            })
        };
        let fraction = self.source.in_symbols(scalar);
        let denominator = value(&fraction.denominator).filter(|&value| value != 0)?;
        Some(prime.div(&value(&fraction.numerator)?, &denominator))
    }

    fn root(&self, coefficients: &[Scalar], control: &Control) -> Result<Option<u32>> {
        let ring = UnivariateRing::new(&self.prime, control);
        let image: Option<Vec<_>> = coefficients.iter().map(|c| self.image(c)).collect();
        let Some(image) = image.map(|image| ring.polynomial(image)) else { return Ok(None) };
        if ring.gcd(&image, &ring.derivative(&image))?.degree() > 0 {
            return Ok(None);
        }
        let factors = ring.factors_up_to(&image, 1)?;
        Ok(factors.iter().find(|f| f.degree() == 1).map(|linear| self.prime.neg(&linear[0])))
    }
}
