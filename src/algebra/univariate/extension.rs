//! A simple algebraic extension: polynomials modulo an irreducible one.

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::{Dense, Univariate, UnivariateRing};
use crate::algebra::field::{Field, Rng};
use crate::algebra::{Control, Result};

#[derive(Clone, Debug)]
pub struct Extension<F: Field> {
    base: F,
    minimal: Dense<F>,
    /// Never stopped: one operation on elements is short.
    control: Control,
}

impl<F: Field> Extension<F> {
    /// `minimal` is irreducible over `base`, or else only units are inverted.
    pub fn new(base: F, minimal: Dense<F>) -> Self {
        Self { base, minimal, control: Control::default() }
    }

    /// Some extension of a finite field that has at least `2^bits` elements.
    pub fn with_bits(base: &F, bits: u64, rng: &mut Rng, control: &Control) -> Result<Self> {
        let degree = bits.div_ceil(base.size().map_or(bits, |size| size.bits() - 1)) as usize;
        let ring = UnivariateRing::new(base, control);
        loop {
            let candidate =
                ring.polynomial((0..degree).map(|_| base.random(rng)).chain([base.one()]));
            if ring.is_irreducible(&candidate)? {
                return Ok(Self::new(base.clone(), candidate));
            }
        }
    }

    pub fn base(&self) -> &F {
        &self.base
    }

    pub fn minimal_polynomial(&self) -> &Dense<F> {
        &self.minimal
    }

    pub fn constant(&self, value: F::Element) -> Dense<F> {
        self.ring().polynomial([value])
    }

    /// The element of the base field that `a` is, if it is one.
    pub fn as_constant(&self, a: &Dense<F>) -> Option<F::Element> {
        (a.degree() == 0)
            .then(|| a.coefficients().first().cloned().unwrap_or_else(|| self.base.zero()))
    }

    pub fn generator(&self) -> Dense<F> {
        finished(self.ring().rem(&self.ring().variable(), &self.minimal))
    }

    fn ring(&self) -> UnivariateRing<'_, F> {
        UnivariateRing::new(&self.base, &self.control)
    }
}

fn finished<T>(result: Result<T>) -> T {
    result.expect("nothing stops an extension's own control")
}

impl<F: Field> Field for Extension<F> {
    type Element = Dense<F>;

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        self.base.size().map(|size| Pow::pow(size, self.minimal.degree()))
    }

    fn random(&self, rng: &mut Rng) -> Dense<F> {
        let length = if self.base.size().is_some() { self.minimal.degree() } else { 1 };
        self.ring().polynomial((0..length).map(|_| self.base.random(rng)))
    }

    fn zero(&self) -> Dense<F> {
        Univariate::ZERO
    }

    fn one(&self) -> Dense<F> {
        self.ring().one()
    }

    fn integer(&self, n: &BigInt) -> Dense<F> {
        self.constant(self.base.integer(n))
    }

    fn is_zero(&self, a: &Dense<F>) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        self.ring().add(a, b)
    }

    fn neg(&self, a: &Dense<F>) -> Dense<F> {
        self.ring().sub(&Univariate::ZERO, a)
    }

    fn mul(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        finished(self.ring().mul_mod(a, b, &self.minimal))
    }

    fn inverse(&self, a: &Dense<F>) -> Dense<F> {
        finished(self.ring().inverse_mod(a, &self.minimal)).expect("only units are inverted")
    }

    fn words(&self, a: &Dense<F>) -> usize {
        a.coefficients().iter().map(|c| 8 + self.base.words(c)).sum()
    }

    fn growth(&self, a: &Dense<F>) -> f64 {
        let largest =
            |f: &Dense<F>| f.coefficients().iter().map(|c| self.base.growth(c)).fold(0.0, f64::max);
        let reduction = if a.degree() > 0 && self.size().is_none() {
            largest(&self.minimal) + 1.0
        } else {
            0.0
        };
        largest(a) + reduction
    }
}
