//! Factors over a finite field: by degree, with the baby and giant steps of Kaltofen and Shoup, and
//! then by the method of Cantor and Zassenhaus.
//!
//! A factor's degree divides `i - j` exactly if it divides `x^(q^i) - x^(q^j)`. Substituting one
//! such power into another adds their exponents i.
//!
//! Sources: CZ81, KS98.

use num_bigint::BigUint;

use super::{Dense, Modulus, UnivariateRing};
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Gauge, IntoVec, Result};

/// The product of the irreducible factors of one degree.
pub struct EqualDegree<F: Field> {
    pub degree: usize,
    pub product: Dense<F>,
}

impl<F: Field> UnivariateRing<'_, F> {
    /// Requires a positive degree.
    pub fn is_irreducible(&self, f: &Dense<F>) -> Result<bool> {
        let is_squarefree = self.gcd(f, &self.derivative(f))?.degree() == 0;
        // Most polynomials have a small factor.
        let lacks = |degree: usize| Ok(self.by_degree(f, degree.min(f.degree() / 2))?.is_empty());
        Ok(is_squarefree && (f.degree() < 20 || lacks(4)?) && lacks(f.degree())?)
    }

    /// The monic irreducible factors of a squarefree polynomial, up to a degree.
    pub fn factors_up_to(&self, f: &Dense<F>, max_degree: usize) -> Result<Vec<Dense<F>>> {
        self.split_all(self.by_degree(f, max_degree)?)
    }

    /// The distinct roots of a non-zero polynomial.
    pub fn roots(&self, f: &Dense<F>) -> Result<Vec<F::Element>> {
        let linear = self.factors_up_to(f, 1)?;
        Ok(linear.iter().map(|factor| self.field.neg(&factor[0])).into_vec())
    }

    /// By ascending degree. If `max_degree` is 1, `f` need not be squarefree.
    pub(super) fn by_degree(&self, f: &Dense<F>, max_degree: usize) -> Result<Vec<EqualDegree<F>>> {
        let (mut rest, mut groups) = (self.monic(f), Vec::new());
        let reach = |rest: &Dense<F>| max_degree.min(rest.degree() / 2);
        let mut reached = 0;
        if reach(&rest) > 0 {
            let mut modulus = Modulus::new(*self, &rest);
            let stride = reach(&rest).isqrt();
            let mut babies = self.frobenius_powers(&modulus, stride)?;
            let mut step = babies.remove(stride);
            let mut giant = step.clone();
            // Each round goes on until so much is found that a smaller modulus pays.
            while reached < reach(&rest) {
                if reached > 0 {
                    modulus = Modulus::new(*self, &rest);
                    for power in babies.iter_mut().chain([&mut step, &mut giant]) {
                        *power = modulus.rem(power)?;
                    }
                }
                let mut substitution = None;
                while reached < reach(&rest)
                    && 5 * rest.degree() > 3 * modulus.polynomial().degree()
                {
                    if reached > 0 {
                        let table = match substitution.take() {
                            Some(table) => table,
                            None => modulus
                                .substitution(&step, (reach(&rest) - reached).div_ceil(stride))?,
                        };
                        giant = substitution.insert(table).apply(&giant)?;
                    }
                    let differences =
                        babies.iter().rev().map(|baby| self.sub(&giant, baby)).into_vec();
                    groups.extend(self.split_off(&mut rest, &differences, reached, &modulus)?);
                    reached += stride;
                    if modulus.polynomial().degree() >= 500 {
                        self.control.report(Gauge::Degree, reached);
                    }
                }
            }
        }
        if rest.degree() > reached {
            groups.push(EqualDegree { degree: rest.degree(), product: rest });
        }
        groups.retain(|group| group.degree <= max_degree);
        Ok(groups)
    }

    /// Takes from `rest` the factors that divide one of the `differences`, which stand for the
    /// degrees after `reached`.
    fn split_off(
        &self,
        rest: &mut Dense<F>,
        differences: &[Dense<F>],
        reached: usize,
        modulus: &Modulus<F>,
    ) -> Result<Vec<EqualDegree<F>>> {
        let product =
            differences.iter().try_fold(self.one(), |product, own| modulus.mul(&product, own))?;
        let (mut found, mut groups) = (self.gcd(rest, &product)?, Vec::new());
        *rest = self.div_rem(rest, &found)?.0;
        for (mut degree, difference) in (reached + 1..).zip(differences) {
            if found.degree() == 0 {
                break;
            }
            let product = if found.degree() < 2 * degree {
                degree = found.degree();
                found.clone()
            } else {
                self.gcd(&found, difference)?
            };
            found = self.div_rem(&found, &product)?.0;
            groups.extend((product.degree() > 0).then_some(EqualDegree { degree, product }));
        }
        Ok(groups)
    }

    /// `x^(q^i)` for i from 0 to `last`.
    fn frobenius_powers(&self, modulus: &Modulus<F>, last: usize) -> Result<Vec<Dense<F>>> {
        let size = self.field_size();
        let mut powers =
            vec![modulus.rem(&self.variable())?, modulus.power(&self.variable(), &size)?];
        let products_to_substitute = 2 * (modulus.polynomial().degree() / last).isqrt() as u64;
        let substitution = (last > 1 && size.bits() > products_to_substitute / 2)
            .then(|| modulus.substitution(&powers[1], last))
            .transpose()?;
        for i in 1..last {
            powers.push(match &substitution {
                Some(substitution) => substitution.apply(&powers[i])?,
                None => modulus.power(&powers[i], &size)?,
            });
        }
        Ok(powers)
    }

    pub(super) fn split_all(&self, groups: Vec<EqualDegree<F>>) -> Result<Vec<Dense<F>>> {
        let (mut rng, mut factors) = (fixed_rng(), Vec::new());
        for EqualDegree { degree, product } in groups {
            let mut parts = vec![product];
            while let Some(product) = parts.pop() {
                if product.degree() == degree {
                    factors.push(product);
                    continue;
                }
                let modulus = Modulus::new(*self, &product);
                let part = self.gcd(&product, &self.half_vanishing(degree, &modulus, &mut rng)?)?;
                let both = [self.div_rem(&product, &part)?.0, part];
                parts.extend(both.into_iter().filter(|part| part.degree() > 0));
            }
        }
        Ok(factors)
    }

    /// A random polynomial that each factor of this degree divides with probability near 1/2.
    fn half_vanishing(
        &self,
        degree: usize,
        modulus: &Modulus<F>,
        rng: &mut Rng,
    ) -> Result<Dense<F>> {
        let size = self.field_size();
        let random =
            self.polynomial((0..modulus.polynomial().degree()).map(|_| self.field.random(rng)));
        let trace = self.trace(&random, degree, modulus)?;
        if size.bit(0) {
            return Ok(self.sub(&modulus.power(&trace, &(size >> 1u32))?, &self.one()));
        }
        // In characteristic 2, the trace further down to GF(2).
        (2..size.bits())
            .try_fold(trace.clone(), |sum, _| Ok(self.add(&modulus.mul(&sum, &sum)?, &trace)))
    }

    /// The sum of `f^(q^i)` for i below `count`. A substitution doubles the number of terms.
    fn trace(&self, f: &Dense<F>, count: usize, modulus: &Modulus<F>) -> Result<Dense<F>> {
        let size = self.field_size();
        let products_to_substitute =
            5 * modulus.polynomial().degree().isqrt() * count.ilog2() as usize;
        if (count - 1) * size.bits() as usize <= products_to_substitute {
            return (1..count)
                .try_fold(f.clone(), |sum, _| Ok(self.add(&modulus.power(&sum, &size)?, f)));
        }
        let (mut sum, mut frobenius) = (f.clone(), modulus.power(&self.variable(), &size)?);
        let once = modulus.substitution(&frobenius, count.count_ones() as usize)?;
        for bit in (0..count.ilog2()).rev() {
            let again = modulus.substitution(&frobenius, 2)?;
            (sum, frobenius) = (self.add(&sum, &again.apply(&sum)?), again.apply(&frobenius)?);
            if count >> bit & 1 == 1 {
                (sum, frobenius) = (self.add(f, &once.apply(&sum)?), once.apply(&frobenius)?);
            }
        }
        Ok(sum)
    }

    fn field_size(&self) -> BigUint {
        self.field.size().expect("the field is finite")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Control;
    use crate::algebra::numbers::field::PrimeField;
    use crate::algebra::polynomials::univariate::Extension;
    use crate::algebra::testing::seeded;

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
        let four = Extension::of_degree(&two, 2, &mut seeded(15), &Control::default()).unwrap();
        assert_eq!(count_irreducibles(&four, 4, 3), 20);
    }
}
