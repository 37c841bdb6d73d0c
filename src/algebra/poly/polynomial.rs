//! The storage of a polynomial. Its arithmetic belongs to a [`PolyRing`](super::PolyRing).

use super::monomial::{Exponent, Monomial, MonomialBuf};

/// Terms with non-zero coefficients, descending in the order of the ring that made them.
///
/// Exponents lie in one flat array, term after term, so a term costs no allocation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<E> {
    variables: usize,
    exponents: Vec<Exponent>,
    coefficients: Vec<E>,
}

impl<E> Polynomial<E> {
    pub fn zero(variables: usize) -> Self {
        Self::with_capacity(variables, 0)
    }

    pub fn with_capacity(variables: usize, terms: usize) -> Self {
        Self {
            variables,
            exponents: Vec::with_capacity(terms * variables),
            coefficients: Vec::with_capacity(terms),
        }
    }

    /// A single term, whose coefficient is not zero.
    pub fn term(coefficient: E, monomial: &Monomial) -> Self {
        let exponents = monomial.exponents().to_vec();
        Self { variables: exponents.len(), exponents, coefficients: vec![coefficient] }
    }

    /// Appends a term below all the others.
    pub fn push(&mut self, coefficient: E, monomial: &Monomial) {
        debug_assert_eq!(monomial.exponents().len(), self.variables);
        self.exponents.extend_from_slice(monomial.exponents());
        self.coefficients.push(coefficient);
    }

    /// Like [`Polynomial::push`], for a monomial that is not in memory as one.
    pub fn push_exponents(&mut self, coefficient: E, exponents: impl Iterator<Item = Exponent>) {
        self.exponents.extend(exponents);
        self.coefficients.push(coefficient);
        debug_assert_eq!(self.exponents.len(), self.len() * self.variables);
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.is_zero() || self.leading_monomial().is_one()
    }

    pub fn monomial(&self, term: usize) -> &Monomial {
        Monomial::new(&self.exponents[term * self.variables..][..self.variables])
    }

    pub fn monomials(
        &self,
    ) -> impl ExactSizeIterator<Item = &Monomial> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|term| self.monomial(term))
    }

    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    pub fn coefficients_mut(&mut self) -> &mut [E] {
        &mut self.coefficients
    }

    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&E, &Monomial)> + DoubleEndedIterator + Clone {
        self.coefficients.iter().zip(self.monomials())
    }

    /// Requires a non-zero polynomial.
    pub fn leading_monomial(&self) -> &Monomial {
        self.monomial(0)
    }

    /// Requires a non-zero polynomial.
    pub fn leading_coefficient(&self) -> &E {
        &self.coefficients[0]
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> u64 {
        self.monomials().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> Exponent {
        self.monomials().map(|monomial| monomial[variable]).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self) -> bool {
        self.monomials().all(|monomial| monomial.degree() == self.leading_monomial().degree())
    }

    /// The variables that occur.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.variables)
            .filter(|&variable| self.monomials().any(|monomial| monomial[variable] > 0))
    }

    /// The largest monomial that divides every term of a non-zero polynomial.
    pub fn monomial_content(&self) -> MonomialBuf {
        (0..self.variables)
            .map(|variable| self.monomials().map(|monomial| monomial[variable]).min().unwrap_or(0))
            .collect()
    }

    /// Requires a monomial that divides every term.
    pub fn divided_by(&self, divisor: &Monomial) -> Self
    where
        E: Clone,
    {
        let exponents = self
            .monomials()
            .flat_map(|monomial| monomial.pairs(divisor))
            .map(|(a, b)| a - b)
            .collect();
        Self { variables: self.variables, exponents, coefficients: self.coefficients.clone() }
    }

    /// The same monomials with other non-zero coefficients.
    pub fn with_coefficients<T>(self, coefficients: Vec<T>) -> Polynomial<T> {
        debug_assert_eq!(coefficients.len(), self.len());
        Polynomial { variables: self.variables, exponents: self.exponents, coefficients }
    }

    /// Applies a map that takes no coefficient to zero.
    pub fn map<T>(&self, image: impl FnMut(&E) -> T) -> Polynomial<T> {
        let coefficients = self.coefficients.iter().map(image).collect();
        Polynomial { variables: self.variables, exponents: self.exponents.clone(), coefficients }
    }

    /// Like [`Polynomial::map`], without copying.
    pub fn into_map<T>(self, image: impl FnMut(E) -> T) -> Polynomial<T> {
        let coefficients = self.coefficients.into_iter().map(image).collect();
        Polynomial { variables: self.variables, exponents: self.exponents, coefficients }
    }

    /// Keeps the terms for which `image` gives a coefficient.
    pub fn filter_map<T>(
        &self,
        mut image: impl FnMut(&E, &Monomial) -> Option<T>,
    ) -> Polynomial<T> {
        let mut result = Polynomial::with_capacity(self.variables, self.len());
        for (coefficient, monomial) in self.terms() {
            if let Some(coefficient) = image(coefficient, monomial) {
                result.push(coefficient, monomial);
            }
        }
        result
    }
}
