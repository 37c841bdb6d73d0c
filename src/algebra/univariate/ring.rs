//! The classical algorithms on dense polynomials.

use num_bigint::{BigInt, BigUint};

use crate::algebra::field::Field;
use crate::algebra::poly::{Exponent, MonomialBuf, Poly, PolyRing, dense_length};
use crate::algebra::{Control, Result};

/// A divisor is taken term by term if at most one coefficient in this many is not zero.
const SPARSE: usize = 16;

/// A quotient of up to this many terms, as in Euclid's algorithm, is taken term by term.
const SHORT: usize = 4;

/// Coefficients from the constant term up. The last is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Univariate<E>(Vec<E>);

pub type Dense<F> = Univariate<<F as Field>::Element>;

impl<E> Univariate<E> {
    pub const ZERO: Self = Self(Vec::new());

    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Applies a map that does not take the leading coefficient to zero.
    pub fn map<T>(&self, image: impl FnMut(&E) -> T) -> Univariate<T> {
        Univariate(self.0.iter().map(image).collect())
    }

    pub fn to_sparse<F: Field<Element = E>>(&self, ring: &PolyRing<F>, variable: usize) -> Poly<F>
    where
        E: Clone,
    {
        let (mut sparse, mut power) = (ring.zero(), MonomialBuf::one(ring.variables));
        for (exponent, coefficient) in
            self.0.iter().enumerate().rev().filter(|(_, c)| !ring.field.is_zero(c))
        {
            power[variable] = exponent as Exponent;
            sparse.push(coefficient.clone(), &power);
        }
        sparse
    }
}

#[derive(Debug)]
pub struct UnivariateRing<'a, F> {
    pub field: &'a F,
    pub control: &'a Control,
}

impl<'a, F: Field> UnivariateRing<'a, F> {
    pub fn new(field: &'a F, control: &'a Control) -> Self {
        Self { field, control }
    }

    pub fn polynomial(&self, coefficients: impl IntoIterator<Item = F::Element>) -> Dense<F> {
        let mut coefficients: Vec<_> = coefficients.into_iter().collect();
        while coefficients.pop_if(|last| self.field.is_zero(last)).is_some() {}
        Univariate(coefficients)
    }

    /// The sum of terms, each a coefficient and an exponent.
    pub fn sum_of_terms<'t>(
        &self,
        terms: impl Iterator<Item = (&'t F::Element, Exponent)> + Clone,
    ) -> Result<Dense<F>> {
        let mut coefficients =
            vec![
                self.field.zero();
                dense_length(terms.clone().map(|term| term.1).max().unwrap_or(0))?
            ];
        for (coefficient, exponent) in terms {
            coefficients[exponent as usize] =
                self.field.add(&coefficients[exponent as usize], coefficient);
        }
        Ok(self.polynomial(coefficients))
    }

    /// `f` with every other variable set to 1.
    pub fn dense(&self, f: &Poly<F>, variable: usize) -> Result<Dense<F>> {
        self.sum_of_terms(
            f.terms().map(|(coefficient, monomial)| (coefficient, monomial[variable])),
        )
    }

    /// `f` with the other variables at `point`, where `variable` itself stands at 1.
    pub fn specialize(
        &self,
        f: &Poly<F>,
        variable: usize,
        point: &[F::Element],
    ) -> Result<Dense<F>> {
        let values: Vec<_> = f
            .terms()
            .map(|(c, monomial)| self.field.mul(c, &monomial.evaluate(self.field, point)))
            .collect();
        self.sum_of_terms(values.iter().zip(f.monomials().map(|monomial| monomial[variable])))
    }

    /// The image of a polynomial with these integer coefficients.
    pub fn integers(&self, coefficients: &[BigInt]) -> Dense<F> {
        self.polynomial(coefficients.iter().map(|c| self.field.integer(c)))
    }

    pub fn one(&self) -> Dense<F> {
        Univariate(vec![self.field.one()])
    }

    pub fn variable(&self) -> Dense<F> {
        self.linear(&self.field.zero())
    }

    /// `x - root`.
    pub fn linear(&self, root: &F::Element) -> Dense<F> {
        Univariate(vec![self.field.neg(root), self.field.one()])
    }

    pub fn add(&self, f: &Dense<F>, g: &Dense<F>) -> Dense<F> {
        self.termwise(f, g, F::add)
    }

    pub fn sub(&self, f: &Dense<F>, g: &Dense<F>) -> Dense<F> {
        self.termwise(f, g, F::sub)
    }

    fn termwise(
        &self,
        f: &Dense<F>,
        g: &Dense<F>,
        operation: impl Fn(&F, &F::Element, &F::Element) -> F::Element,
    ) -> Dense<F> {
        let zero = self.field.zero();
        let term =
            |k| operation(self.field, f.0.get(k).unwrap_or(&zero), g.0.get(k).unwrap_or(&zero));
        self.polynomial((0..f.0.len().max(g.0.len())).map(term))
    }

    pub fn scale(&self, f: &Dense<F>, factor: &F::Element) -> Dense<F> {
        self.polynomial(f.0.iter().map(|coefficient| self.field.mul(coefficient, factor)))
    }

    pub fn monic(&self, f: &Dense<F>) -> Dense<F> {
        f.0.last().map_or(Univariate::ZERO, |leading| self.scale(f, &self.field.inverse(leading)))
    }

    pub fn derivative(&self, f: &Dense<F>) -> Dense<F> {
        self.polynomial(
            f.0.iter()
                .enumerate()
                .skip(1)
                .map(|(k, c)| self.field.mul(c, &self.field.integer(&k.into()))),
        )
    }

    pub fn evaluate(&self, f: &Dense<F>, at: &F::Element) -> F::Element {
        f.0.iter()
            .rfold(self.field.zero(), |value, c| self.field.add(&self.field.mul(&value, at), c))
    }

    pub fn mul(&self, f: &Dense<F>, g: &Dense<F>) -> Result<Dense<F>> {
        if f.is_zero() || g.is_zero() {
            return Ok(Univariate::ZERO);
        }
        let coefficient =
            |k| self.control.check().map(|()| self.product_coefficient(&f.0, &g.0, k));
        Ok(self.polynomial(
            (0..=f.degree() + g.degree()).map(coefficient).collect::<Result<Vec<_>>>()?,
        ))
    }

    /// The quotient and remainder by a non-zero `g`.
    pub fn div_rem(&self, f: &Dense<F>, g: &Dense<F>) -> Result<(Dense<F>, Dense<F>)> {
        if f.0.len() < g.0.len() {
            return Ok((Univariate::ZERO, f.clone()));
        }
        let (field, degree) = (self.field, g.degree());
        let inverse = field.inverse(&g.0[degree]);
        let mut quotient = vec![field.zero(); f.0.len() - degree];
        let tail: Vec<_> =
            (0..degree).filter(|&k| !field.is_zero(&g.0[k])).take(degree / SPARSE + 1).collect();
        let is_sparse = degree >= SPARSE && tail.len() <= degree / SPARSE;
        if is_sparse || quotient.len() <= SHORT {
            let mut rest = f.0.clone();
            for k in (0..quotient.len()).rev() {
                self.control.check()?;
                quotient[k] = field.mul(&rest[k + degree], &inverse);
                let factor = field.neg(&quotient[k]);
                if is_sparse {
                    tail.iter()
                        .for_each(|&j| field.add_product(&mut rest[k + j], &factor, &g.0[j]));
                } else {
                    field.add_multiple(&mut rest[k..], &g.0[..degree], &factor);
                }
            }
            rest.truncate(degree);
            return Ok((Univariate(quotient), self.polynomial(rest)));
        }
        for k in (0..quotient.len()).rev() {
            self.control.check()?;
            let explained = field.dot(quotient[k + 1..].iter().zip(g.0[..degree].iter().rev()));
            quotient[k] = field.mul(&field.sub(&f.0[k + degree], &explained), &inverse);
        }
        let rest = |k: usize| {
            self.control
                .check()
                .map(|()| field.sub(&f.0[k], &self.product_coefficient(&quotient, &g.0, k)))
        };
        let remainder = self.polynomial((0..degree).map(rest).collect::<Result<Vec<_>>>()?);
        Ok((Univariate(quotient), remainder))
    }

    pub fn rem(&self, f: &Dense<F>, modulus: &Dense<F>) -> Result<Dense<F>> {
        Ok(self.div_rem(f, modulus)?.1)
    }

    pub fn mul_mod(&self, f: &Dense<F>, g: &Dense<F>, modulus: &Dense<F>) -> Result<Dense<F>> {
        self.rem(&self.mul(f, g)?, modulus)
    }

    pub fn pow_mod(
        &self,
        f: &Dense<F>,
        exponent: &BigUint,
        modulus: &Dense<F>,
    ) -> Result<Dense<F>> {
        (0..exponent.bits()).rev().try_fold(self.one(), |power, bit| {
            let square = self.mul_mod(&power, &power, modulus)?;
            if exponent.bit(bit) { self.mul_mod(&square, f, modulus) } else { Ok(square) }
        })
    }

    /// The monic gcd, by Euclid's algorithm.
    pub fn gcd(&self, f: &Dense<F>, g: &Dense<F>) -> Result<Dense<F>> {
        let mut pair = (self.monic(f), g.clone());
        while !pair.1.is_zero() {
            let divisor = self.monic(&pair.1);
            let remainder = self.rem(&pair.0, &divisor)?;
            pair = (divisor, remainder);
        }
        Ok(pair.0)
    }

    /// The inverse of `f` modulo a polynomial of positive degree, if the two are coprime.
    pub fn inverse_mod(&self, f: &Dense<F>, modulus: &Dense<F>) -> Result<Option<Dense<F>>> {
        let mut remainders = (modulus.clone(), self.rem(f, modulus)?);
        let mut cofactors = (Univariate::ZERO, self.one());
        while remainders.1.degree() > 0 {
            let (quotient, remainder) = self.div_rem(&remainders.0, &remainders.1)?;
            let Univariate(mut cofactor) = cofactors.0;
            cofactor.resize(quotient.degree() + cofactors.1.0.len(), self.field.zero());
            for (k, factor) in quotient.0.iter().enumerate() {
                self.field.add_multiple(
                    &mut cofactor[k..],
                    &cofactors.1.0,
                    &self.field.neg(factor),
                );
            }
            (remainders, cofactors) =
                ((remainders.1, remainder), (cofactors.1, Univariate(cofactor)));
        }
        Ok(remainders.1.0.first().map(|unit| self.scale(&cofactors.1, &self.field.inverse(unit))))
    }

    /// The coefficient of `x^k` in the product of two non-empty lists of coefficients.
    fn product_coefficient(&self, f: &[F::Element], g: &[F::Element], k: usize) -> F::Element {
        let top = k.min(g.len() - 1);
        self.field.dot(f[(k - top).min(f.len())..].iter().zip(g[..=top].iter().rev()))
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn division_inversion_and_recurrences_invert_multiplication() {
        let (mut rng, control) = (seeded(10), Control::default());
        for (field, degree) in itertools::iproduct!(prime_fields(), 1..25) {
            let ring = UnivariateRing::new(&field, &control);
            let mut monic = |degree| {
                ring.polynomial(
                    (0..degree).map(|_| rng.random_range(0..field.modulus())).chain([1]),
                )
            };
            let (f, modulus) = (monic(30), monic(degree));
            let (quotient, remainder) = ring.div_rem(&f, &modulus).unwrap();
            assert_eq!(ring.sub(&f, &ring.mul(&quotient, &modulus).unwrap()), remainder);
            if let Some(inverse) = ring.inverse_mod(&f, &modulus).unwrap() {
                assert_eq!(ring.mul_mod(&f, &inverse, &modulus).unwrap(), ring.one());
            }
            let sparse =
                ring.sum_of_terms([(&1, 20), (&1, degree as u32 % 20)].into_iter()).unwrap();
            let (quotient, remainder) = ring.div_rem(&f, &sparse).unwrap();
            assert_eq!(
                (ring.sub(&f, &ring.mul(&quotient, &sparse).unwrap()), true),
                (remainder.clone(), remainder.degree() < 20)
            );
            // The expansion of 1 / modulus at infinity has exactly that recurrence.
            let power = ring.polynomial(std::iter::repeat_n(0, 2 * degree).chain([1]));
            let mut sequence = ring.div_rem(&power, &modulus).unwrap().0.0;
            sequence.resize(2 * degree, 0);
            sequence.reverse();
            assert_eq!(ring.minimal_recurrence(&sequence).unwrap(), modulus);
            assert_eq!(ring.numerator(&sequence, &modulus), ring.one());
        }
    }
}
