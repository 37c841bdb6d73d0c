//! A polynomial as a function of its variables: coefficients, derivatives and substitution.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::monomial::{Exponent, Monomial, MonomialBuf};
use super::ring::{Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Error, IntoVec, Result};

/// The highest degree at which a polynomial is held with all its zero coefficients.
const MAX_DENSE_DEGREE: Exponent = 10_000_000;

/// The number of coefficients of a dense polynomial of this degree, if that is allowed.
pub fn dense_length(degree: Exponent) -> Result<usize> {
    if degree > MAX_DENSE_DEGREE {
        Err(Error::TooMany("powers in a dense polynomial", MAX_DENSE_DEGREE as usize))
    } else {
        // Whoever asks makes a list or two of that length.
        if degree > 1 << 12 {
            Control::of_thread().reserve(64 * u64::from(degree))?;
        }
        Ok(degree as usize + 1)
    }
}

impl Monomial {
    pub fn evaluate<F: Field>(&self, field: &F, point: &[F::Element]) -> F::Element {
        let powers =
            self.support().map(|variable| field.power(&point[variable], self[variable].into()));
        powers.reduce(|product, power| field.mul(&product, &power)).unwrap_or_else(|| field.one())
    }
}

impl<F: Field> PolyRing<F> {
    pub fn evaluate(&self, f: &Poly<F>, point: &[F::Element]) -> F::Element {
        let mut sum = self.field.zero();
        for (coefficient, monomial) in f.terms() {
            self.field.add_product(&mut sum, coefficient, &monomial.evaluate(&self.field, point));
        }
        sum
    }

    /// The coefficients of `f` as a polynomial in `variable`, from the constant term up. The zero
    /// polynomial has none.
    pub fn coefficients_in(&self, f: &Poly<F>, variable: usize) -> Result<Vec<Poly<F>>> {
        let mut coefficients =
            vec![self.zero(); if f.is_zero() { 0 } else { dense_length(f.degree_in(variable))? }];
        for (coefficient, monomial) in f.terms() {
            let mut rest = monomial.to_owned();
            rest[variable] = 0;
            coefficients[monomial[variable] as usize].push(coefficient.clone(), &rest);
        }
        Ok(coefficients)
    }

    /// Each monomial in the variables that are not `inner`, with its coefficient: a polynomial in those that are.
    pub fn coefficients_over(&self, f: &Poly<F>, inner: &[bool]) -> Vec<(MonomialBuf, Poly<F>)> {
        let (mut all, mut places) = (Vec::<(MonomialBuf, Poly<F>)>::new(), FxHashMap::default());
        for (c, monomial) in f.terms() {
            let mut outer = monomial.to_owned();
            monomial.support().filter(|&v| inner[v]).for_each(|v| outer[v] = 0);
            let rest = monomial.without(&outer);
            let place = *places.entry(outer).or_insert_with_key(|own| {
                all.push((own.clone(), self.zero()));
                all.len() - 1
            });
            all[place].1.push(c.clone(), &rest);
        }
        all
    }

    /// The leading coefficient of `f` as a polynomial in `variable`.
    pub fn leading_in(&self, f: &Poly<F>, variable: usize) -> Poly<F> {
        let mut power = MonomialBuf::one(self.variables);
        power[variable] = f.degree_in(variable);
        f.filter_map(|c, monomial| (monomial[variable] == power[variable]).then(|| c.clone()))
            .divided_by(&power)
    }

    pub fn derivative(&self, f: &Poly<F>, variable: usize) -> Poly<F> {
        let lowered = f.filter_map(|c, monomial| {
            let multiple = self.field.mul(c, &self.field.word(monomial[variable].into()));
            (!self.field.is_zero(&multiple)).then_some(multiple)
        });
        lowered.divided_by(&MonomialBuf::variable(self.variables, variable))
    }

    /// Replaces variables by quotients, all at once: each triple is a variable, a numerator and a
    /// denominator. Returns a numerator and a denominator, which may have common factors.
    pub fn substitute(
        &self,
        f: &Poly<F>,
        images: &[(usize, &Poly<F>, &Poly<F>)],
        control: &Control,
    ) -> Result<(Poly<F>, Poly<F>)> {
        let (mut denominator, mut tables) = (self.one(), Vec::new());
        for &(variable, above, below) in images {
            let degree = f.degree_in(variable);
            let power = |base, exponent: Exponent| self.power(base, exponent.into(), control);
            let exponents = f.monomials().map(|monomial| monomial[variable]).distinct();
            let table = exponents.map(|e| {
                Ok((e, self.mul(&power(above, e)?, &power(below, degree - e)?, control)?))
            });
            tables.push((variable, table.collect::<Result<FxHashMap<_, _>>>()?));
            denominator = self.mul(&denominator, &power(below, degree)?, control)?;
        }
        // Terms that agree in the replaced variables share one product of powers.
        let groups = f.terms().into_group_map_by(|(_, monomial)| {
            images.iter().map(|image| monomial[image.0]).into_vec()
        });
        let parts = groups.into_iter().map(|(exponents, terms)| {
            let rest = self.collect(terms.into_iter().map(|(coefficient, monomial)| {
                let mut rest = monomial.to_owned();
                images.iter().for_each(|image| rest[image.0] = 0);
                (coefficient.clone(), rest)
            }));
            control.check()?;
            tables
                .iter()
                .zip(exponents)
                .try_fold(rest, |product, ((_, table), e)| self.mul(&product, &table[&e], control))
        });
        Ok((self.sum(&parts.try_vec()?), denominator))
    }
}
