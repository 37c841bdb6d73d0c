//! A simple algebraic extension: polynomials modulo an irreducible one.

use std::ops::Range;

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::{Dense, Univariate, UnivariateRing};
use crate::algebra::numbers::field::{Field, PrimeField, Rng, convolution};
use crate::algebra::numbers::linalg::{Kernel, KernelField, Planes};
use crate::algebra::numbers::simd::InstructionSet;
use crate::algebra::{Control, IntoVec, Result, tuning};

#[derive(Clone, Debug)]
pub struct Extension<F: Field> {
    base: F,
    minimal: Dense<F>,
    is_finite: bool,
    /// Never stopped: one operation on elements is short.
    control: Control,
}

impl<F: Field> Extension<F> {
    /// `minimal` is monic, and irreducible over `base`.
    pub fn new(base: F, minimal: Dense<F>) -> Self {
        Self { is_finite: base.size().is_some(), base, minimal, control: Control::default() }
    }

    /// Some extension of a finite field.
    pub fn of_degree(base: &F, degree: usize, rng: &mut Rng, control: &Control) -> Result<Self> {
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

    /// The element that a polynomial in the generator is.
    pub fn reduced(&self, mut coefficients: Vec<F::Element>) -> Dense<F> {
        self.ring().trim(&mut coefficients);
        finished(self.ring().reduce(&mut coefficients, &self.minimal));
        Univariate(coefficients)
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
        self.reduced(finished(self.ring().mul(a, b)).0)
    }

    fn sub(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        self.ring().sub(a, b)
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Dense<F>, &'a Dense<F>)>) -> Dense<F> {
        let mut sum = vec![self.base.zero(); 2 * self.minimal.degree()];
        for (a, b) in pairs {
            let terms = a.iter().enumerate().filter(|(_, c)| !self.base.is_zero(c));
            terms.for_each(|(k, c)| self.base.add_multiple(&mut sum[k..], b, c));
        }
        self.reduced(sum)
    }

    /// One product over the base field, with room between the coefficients.
    fn convolution(
        &self,
        a: &[Dense<F>],
        b: &[Dense<F>],
        control: &Control,
    ) -> Result<Vec<Dense<F>>> {
        let stride: usize = [a, b]
            .iter()
            .filter_map(|list| list.iter().map(Univariate::degree).max())
            .sum::<usize>()
            + 1;
        if a.len().min(b.len()) < tuning::EXTENSION_CONVOLUTION_TERMS {
            return convolution(self, a, b, control);
        }
        let flat =
            |list: &[Dense<F>]| list.iter().flat_map(|c| self.ring().padded(c, stride)).into_vec();
        let product = self.base.convolution(&flat(a), &flat(b), control)?;
        let runs = product.chunks(stride).take(a.len() + b.len() - 1);
        runs.map(|run| control.check().map(|()| self.reduced(run.to_vec()))).try_vec()
    }

    fn fast_length(&self) -> Option<usize> {
        self.base.fast_length().map(|_| tuning::EXTENSION_CONVOLUTION_TERMS)
    }

    fn inverse(&self, a: &Dense<F>) -> Dense<F> {
        // The conjugate over the norm needs one inverse below, where Euclid would need two.
        if let ([_, middle, _], [low, high]) = (&self.minimal[..], &a[..]) {
            let (base, ring) = (&self.base, self.ring());
            let conjugate =
                ring.polynomial([base.sub(low, &base.mul(high, middle)), base.neg(high)]);
            let norm = base.add(
                &base.mul(low, &conjugate[0]),
                &base.mul(&base.mul(high, high), &self.minimal[0]),
            );
            return ring.scale(&conjugate, &base.inverse(&norm));
        }
        finished(self.ring().inverse_mod(a, &self.minimal)).expect("only units are inverted")
    }

    fn words(&self, a: &Dense<F>) -> usize {
        // A fraction takes a gcd with each operation.
        let weight = if self.is_finite { 1 } else { 4 };
        a.coefficients().iter().map(|c| 8 + weight * self.base.words(c)).sum()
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

/// Requires that the extension [suits](Kernel::suits_extension) the kernel.
impl KernelField for Extension<PrimeField> {
    fn kernel(&self, instructions: InstructionSet) -> Kernel {
        let (field, degree) = (self.clone(), self.minimal.degree());
        let invert = move |a| {
            field.ring().padded(&field.inverse(&field.reduced(a)), degree).into_iter().into_vec()
        };
        Kernel::of_extension(self.base, &self.minimal, Box::new(invert), instructions)
    }

    fn append(elements: &[Univariate<u32>], numbers: &mut Planes, kernel: &Kernel) {
        kernel.append_coordinates(elements.iter().map(|own| &own[..]), numbers);
    }

    fn elements(numbers: &Planes, range: Range<usize>, kernel: &Kernel) -> Vec<Univariate<u32>> {
        let element = |mut coordinates: Vec<u32>| {
            while coordinates.pop_if(|top| *top == 0).is_some() {}
            Univariate(coordinates)
        };
        kernel.coordinates(numbers, range).into_iter().map(element).into_vec()
    }
}
