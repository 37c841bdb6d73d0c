//! Factors over a finite field: by degree, and then by the method of Cantor and Zassenhaus.

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::{Dense, UnivariateRing};
use crate::algebra::Result;
use crate::algebra::chance::fixed_rng;
use crate::algebra::field::{Field, Rng};

/// The product of the irreducible factors of one degree.
pub struct EqualDegree<F: Field> {
    pub degree: usize,
    pub product: Dense<F>,
}

impl<F: Field> UnivariateRing<'_, F> {
    /// Requires a positive degree.
    pub fn is_irreducible(&self, f: &Dense<F>) -> Result<bool> {
        let mut power = self.variable();
        for _ in 0..f.degree() / 2 {
            if self.next_degree(&mut power, f)?.degree() > 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The monic irreducible factors of a squarefree polynomial, up to a degree.
    pub fn factors_up_to(&self, f: &Dense<F>, max_degree: usize) -> Result<Vec<Dense<F>>> {
        self.split_all(self.by_degree(f, max_degree)?)
    }

    /// The distinct roots of a non-zero polynomial.
    pub fn roots(&self, f: &Dense<F>) -> Result<Vec<F::Element>> {
        let product = if f.degree() <= 1 {
            self.monic(f)
        } else {
            self.next_degree(&mut self.variable(), f)?
        };
        let linear = self.split_all(
            (product.degree() > 0)
                .then_some(EqualDegree { degree: 1, product })
                .into_iter()
                .collect(),
        )?;
        Ok(linear.iter().map(|factor| self.field.neg(&factor.coefficients()[0])).collect())
    }

    /// The image of a polynomial over the integers, if it keeps its degree and is squarefree.
    pub(super) fn squarefree_image(&self, f: &[BigInt]) -> Result<Option<Dense<F>>> {
        let image = self.integers(f);
        Ok((image.degree() + 1 == f.len()
            && self.gcd(&image, &self.derivative(&image))?.degree() == 0)
            .then_some(image))
    }

    pub(super) fn by_degree(&self, f: &Dense<F>, max_degree: usize) -> Result<Vec<EqualDegree<F>>> {
        let (mut rest, mut power, mut groups) = (self.monic(f), self.variable(), Vec::new());
        let mut degree = 1;
        while 2 * degree <= rest.degree() && degree <= max_degree {
            let product = self.next_degree(&mut power, &rest)?;
            if product.degree() > 0 {
                rest = self.div_rem(&rest, &product)?.0;
                groups.push(EqualDegree { degree, product });
            }
            degree += 1;
        }
        groups.extend(
            (1..=max_degree)
                .contains(&rest.degree())
                .then(|| EqualDegree { degree: rest.degree(), product: rest }),
        );
        Ok(groups)
    }

    pub(super) fn split_all(&self, mut groups: Vec<EqualDegree<F>>) -> Result<Vec<Dense<F>>> {
        let (mut rng, mut factors) = (fixed_rng(), Vec::new());
        while let Some(EqualDegree { degree, product }) = groups.pop() {
            if product.degree() == degree {
                factors.push(product);
                continue;
            }
            let part = self.gcd(&product, &self.half_vanishing(degree, &product, &mut rng)?)?;
            let parts = [self.div_rem(&product, &part)?.0, part]
                .into_iter()
                .filter(|part| part.degree() > 0);
            groups.extend(parts.map(|product| EqualDegree { degree, product }));
        }
        Ok(factors)
    }

    /// Takes `power` from x^(q^(d-1)) to x^(q^d), and gives the product of the distinct factors of
    /// `f` whose degree divides d.
    fn next_degree(&self, power: &mut Dense<F>, f: &Dense<F>) -> Result<Dense<F>> {
        *power = self.pow_mod(power, &self.field_size(), f)?;
        self.gcd(f, &self.sub(power, &self.variable()))
    }

    /// A random polynomial that each irreducible factor of `f` divides with probability near 1/2.
    fn half_vanishing(&self, degree: usize, f: &Dense<F>, rng: &mut Rng) -> Result<Dense<F>> {
        let random = self.polynomial((0..f.degree()).map(|_| self.field.random(rng)));
        let residues: BigUint = Pow::pow(self.field_size(), degree);
        if residues.bit(0) {
            return Ok(self.sub(&self.pow_mod(&random, &(residues >> 1u32), f)?, &self.one()));
        }
        // In characteristic 2, the trace down to GF(2).
        (2..residues.bits()).try_fold(random.clone(), |trace, _| {
            Ok(self.add(&self.mul_mod(&trace, &trace, f)?, &random))
        })
    }

    fn field_size(&self) -> BigUint {
        self.field.size().expect("the field is finite")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Control;
    use crate::algebra::field::PrimeField;
    use crate::algebra::testing::seeded;
    use crate::algebra::univariate::Extension;

    /// The factors of x^(q^n) - x are all irreducibles whose degree divides n.
    fn count_irreducibles<F: Field>(field: &F, q: usize, n: usize) -> usize {
        let control = Control::default();
        let ring = UnivariateRing::new(field, &control);
        let power = ring
            .polynomial(std::iter::repeat_n(field.zero(), q.pow(n as u32)).chain([field.one()]));
        let f = ring.sub(&power, &ring.variable());
        let factors = ring.factors_up_to(&f, n).unwrap();
        assert!(
            factors.iter().all(|factor| ring.is_irreducible(factor).unwrap())
                && !ring.is_irreducible(&f).unwrap()
        );
        assert_eq!(
            factors.iter().fold(ring.one(), |product, factor| ring.mul(&product, factor).unwrap()),
            f
        );
        factors.iter().filter(|factor| factor.degree() == n).count()
    }

    #[test]
    fn irreducibles_are_as_many_as_gauss_counted() {
        let [two, three] = [2, 3].map(|p| PrimeField::new(p).unwrap());
        assert_eq!(count_irreducibles(&two, 2, 6), 9);
        assert_eq!(count_irreducibles(&three, 3, 4), 18);
        let four = Extension::with_bits(&two, 2, &mut seeded(15), &Control::default()).unwrap();
        assert_eq!(count_irreducibles(&four, 4, 3), 20);
    }
}
