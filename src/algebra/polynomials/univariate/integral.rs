//! Polynomials over the integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Dense, Univariate, UnivariateRing};
use crate::algebra::numbers::field::{Field, PrimeField, Rationals, Residues};
use crate::algebra::numbers::integer::{cleared, primitive};
use crate::algebra::{Control, IntoVec, Result};

pub type Integral = Univariate<BigInt>;

impl Integral {
    pub fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    /// The primitive multiple of `f` whose leading coefficient is positive.
    pub fn cleared(f: &Univariate<BigRational>) -> Self {
        Self(cleared(f))
    }

    /// The one with the smallest coefficients that has this image.
    pub fn centered(image: &Univariate<BigUint>, residues: &Residues) -> Self {
        image.map(|c| residues.centered(c))
    }

    /// Without its content, and with a positive leading coefficient.
    pub fn primitive(self) -> Self {
        Self(primitive(self.0))
    }

    /// The bits of the longest coefficient.
    pub fn height(&self) -> u64 {
        self.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    pub fn derivative(&self) -> Self {
        Self(self.iter().enumerate().skip(1).map(|(k, c)| c * k).into_vec())
    }

    /// The quotient by a primitive polynomial, if there is no remainder.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        let Some(length) = self.len().checked_sub(divisor.degree()) else { return Ok(None) };
        let (mut rest, mut quotient) = (self.0.clone(), vec![BigInt::ZERO; length]);
        let terms = divisor.iter().enumerate().filter(|(_, c)| !c.is_zero()).into_vec();
        // Mignotte's bound on the coefficients of a factor.
        let bound = self.height() + 2 * self.len() as u64;
        for (k, digit) in quotient.iter_mut().enumerate().rev() {
            control.spend(30 * terms.len())?;
            let remainder;
            (*digit, remainder) = rest[k + divisor.degree()].div_rem(&divisor[divisor.degree()]);
            if !remainder.is_zero() || digit.bits() > bound {
                return Ok(None);
            }
            if !digit.is_zero() {
                terms.iter().for_each(|&(j, c)| rest[k + j] -= c * &*digit);
            }
        }
        Ok(rest.iter().all(BigInt::is_zero).then_some(Self(quotient)))
    }

    pub fn product(factors: &[Self], control: &Control) -> Result<Self> {
        let ring = UnivariateRing::new(&Rationals, control);
        let product = ring.product(&factors.iter().map(|f| ring.integers(f)).into_vec())?;
        Ok(product.map(|c| c.numer().clone()))
    }

    /// The images, modulo the primes from `start` on, that keep the degree and stay squarefree.
    pub(super) fn squarefree_images(
        &self,
        start: u32,
        control: &Control,
    ) -> impl Iterator<Item = Result<(PrimeField, Dense<PrimeField>)>> {
        let image = move |field: PrimeField| {
            let ring = UnivariateRing::new(&field, control);
            let image = self.map(|c| field.integer(c));
            let suits = image[self.degree()] != 0
                && ring.gcd(&image, &ring.derivative(&image))?.degree() == 0;
            Ok(suits.then_some((field, image)))
        };
        (start..).filter_map(PrimeField::new).filter_map(move |field| image(field).transpose())
    }
}
