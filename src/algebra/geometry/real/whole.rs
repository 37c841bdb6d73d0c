//! A polynomial at rational samples, in integer arithmetic: its sign, or what is left in one variable.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::algebra::geometry::solve::scaled::with_whole_coefficients;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, PolyRing, Polynomial, dense_length};
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result};

/// A positive multiple of a polynomial with whole coefficients, to be evaluated often.
pub struct Whole {
    polynomial: Polynomial<BigInt>,
    degrees: MonomialBuf,
}

impl Whole {
    pub fn new(f: &Poly<Domain>) -> Self {
        Self { polynomial: with_whole_coefficients(f), degrees: f.degrees() }
    }

    /// Requires a value for each variable that occurs.
    pub fn sign(
        &self,
        variables: &[usize],
        values: &[BigRational],
        control: &Control,
    ) -> Result<Ordering> {
        Ok(self.terms(variables, values, control)?.sum::<BigInt>().cmp(&BigInt::ZERO))
    }

    /// A positive multiple of the polynomial in the one variable that gets no value.
    pub fn along(
        &self,
        variable: usize,
        variables: &[usize],
        values: &[BigRational],
        control: &Control,
    ) -> Result<Integral> {
        let mut coefficients = vec![BigInt::ZERO; dense_length(self.degrees[variable])?];
        for (term, monomial) in
            self.terms(variables, values, control)?.zip(self.polynomial.monomials())
        {
            coefficients[monomial[variable] as usize] += term;
        }
        Ok(Integral::new(coefficients))
    }

    /// A positive multiple with whole coefficients, in the variables that get no value.
    pub fn specialized(
        &self,
        ring: &PolyRing<Domain>,
        variables: &[usize],
        values: &[BigRational],
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let terms = self.terms(variables, values, control)?.zip(self.polynomial.monomials());
        Ok(ring.collect(terms.map(|(c, monomial)| {
            let mut rest = monomial.to_owned();
            variables.iter().for_each(|&own| rest[own] = 0);
            (ring.field.integer(&c), rest)
        })))
    }

    /// The coefficients with the values in place, times the powers of their denominators.
    fn terms(
        &self,
        variables: &[usize],
        values: &[BigRational],
        control: &Control,
    ) -> Result<impl Iterator<Item = BigInt>> {
        control.spend(500 + 150 * self.polynomial.len() * (1 + values.len()))?;
        let mut tables = Vec::new();
        for (&variable, value) in
            variables.iter().zip(values).filter(|(v, _)| self.degrees[**v] > 0)
        {
            let length = dense_length(self.degrees[variable])?;
            control.reserve(
                (length as u64).pow(2) * (value.numer().bits() + value.denom().bits()) / 8,
            )?;
            let powers = |base: &BigInt| {
                std::iter::successors(Some(BigInt::one()), |power| Some(power * base))
                    .take(length)
                    .into_vec()
            };
            let table =
                powers(value.numer()).into_iter().zip(powers(value.denom()).into_iter().rev());
            tables.push((variable, table.map(|(above, below)| above * below).into_vec()));
        }
        Ok(self.polynomial.terms().map(move |(c, monomial)| {
            let powers =
                tables.iter().map(|(variable, table)| &table[monomial[*variable] as usize]);
            powers.filter(|power| !power.is_one()).fold(c.clone(), |product, power| product * power)
        }))
    }
}
