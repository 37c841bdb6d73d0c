//! The storage of a polynomial. Its arithmetic belongs to a [`PolyRing`](super::PolyRing).

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::monomial::{Exponent, Monomial, MonomialBuf};

/// Terms with non-zero coefficients, descending in the order of the ring that made them.
#[derive(Clone, Debug)]
pub struct Polynomial<E> {
    variables: usize,
    monomials: Monomials,
    coefficients: Vec<E>,
}

/// Exponents lie in one flat array, monomial after monomial, so a term costs no allocation.
#[derive(Clone, Debug)]
enum Monomials {
    Own(Vec<Exponent>),
    /// A large basis has millions of terms but few distinct monomials.
    Shared {
        table: Arc<[Exponent]>,
        places: Arc<[u32]>,
    },
}

impl<E: PartialEq> PartialEq for Polynomial<E> {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables
            && self.coefficients == other.coefficients
            && self.monomials().eq(other.monomials())
    }
}

impl<E: Eq> Eq for Polynomial<E> {}

impl<E: Hash> Hash for Polynomial<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
        self.monomials().for_each(|monomial| monomial.hash(state));
    }
}

impl<E> Polynomial<E> {
    pub fn zero(variables: usize) -> Self {
        Self::with_capacity(variables, 0)
    }

    pub fn with_capacity(variables: usize, terms: usize) -> Self {
        Self {
            variables,
            monomials: Monomials::Own(Vec::with_capacity(terms * variables)),
            coefficients: Vec::with_capacity(terms),
        }
    }

    /// A single term, whose coefficient is not zero.
    pub fn term(coefficient: E, monomial: &Monomial) -> Self {
        let mut f = Self::with_capacity(monomial.exponents().len(), 1);
        f.push(coefficient, monomial);
        f
    }

    /// With the monomials at these `places` of a `table` of exponents.
    pub fn sharing(
        variables: usize,
        table: Arc<[Exponent]>,
        places: Arc<[u32]>,
        coefficients: Vec<E>,
    ) -> Self {
        assert_eq!(places.len(), coefficients.len());
        Self { variables, monomials: Monomials::Shared { table, places }, coefficients }
    }

    /// Appends a term below all the others.
    #[inline]
    pub fn push(&mut self, coefficient: E, monomial: &Monomial) {
        self.push_exponents(coefficient, monomial.exponents().iter().copied());
    }

    /// Like [`Polynomial::push`], for a monomial that is not in memory as one.
    #[inline]
    pub fn push_exponents(&mut self, coefficient: E, exponents: impl Iterator<Item = Exponent>) {
        match &mut self.monomials {
            Monomials::Own(own) => own.extend(exponents),
            Monomials::Shared { .. } => {
                let earlier = self.monomials().flat_map(Monomial::exponents).copied();
                self.monomials = Monomials::Own(earlier.chain(exponents).collect());
            }
        }
        self.coefficients.push(coefficient);
    }

    /// Appends terms that lie below all the others.
    pub fn append(&mut self, mut lower: Self) {
        if let (Monomials::Own(own), Monomials::Own(other)) =
            (&mut self.monomials, &lower.monomials)
        {
            own.extend_from_slice(other);
            return self.coefficients.append(&mut lower.coefficients);
        }
        let coefficients = std::mem::take(&mut lower.coefficients);
        (0..).zip(coefficients).for_each(|(term, c)| self.push(c, lower.monomial(term)));
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.is_zero() || (self.len() == 1 && self.leading_monomial().is_one())
    }

    #[inline]
    pub fn monomial(&self, term: usize) -> &Monomial {
        let (table, place): (&[Exponent], _) = match &self.monomials {
            Monomials::Own(exponents) => (exponents, term),
            Monomials::Shared { table, places } => (table, places[term] as usize),
        };
        Monomial::new(&table[place * self.variables..][..self.variables])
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

    /// The degree in each variable.
    pub fn degrees(&self) -> MonomialBuf {
        let mut degrees = MonomialBuf::one(self.variables);
        for monomial in self.monomials() {
            degrees
                .exponents_mut()
                .iter_mut()
                .zip(monomial.exponents())
                .for_each(|(most, &e)| *most = e.max(*most));
        }
        degrees
    }

    /// The gcd of the exponents of a variable.
    pub fn stride(&self, variable: usize) -> Exponent {
        let common = |common, monomial: &Monomial| {
            (common != 1).then(|| num_integer::gcd(common, monomial[variable]))
        };
        self.monomials().try_fold(0, common).unwrap_or(1)
    }

    /// The number of terms with this power of a variable.
    pub fn terms_with(&self, variable: usize, exponent: Exponent) -> usize {
        self.monomials().filter(|monomial| monomial[variable] == exponent).count()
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
            .map(|variable| {
                // The lowest terms are the likeliest to lack a variable.
                let mut exponents = self.monomials().rev().map(|monomial| monomial[variable]);
                exponents
                    .try_fold(Exponent::MAX, |least, e| (e > 0).then(|| e.min(least)))
                    .unwrap_or(0)
            })
            .collect()
    }

    /// Requires a monomial that divides every term.
    pub fn divided_by(&self, divisor: &Monomial) -> Self
    where
        E: Clone,
    {
        if divisor.is_one() {
            return self.clone();
        }
        let exponents = self
            .monomials()
            .flat_map(|monomial| monomial.pairs(divisor))
            .map(|(a, b)| a - b)
            .collect();
        Self {
            variables: self.variables,
            monomials: Monomials::Own(exponents),
            coefficients: self.coefficients.clone(),
        }
    }

    /// The same monomials with other non-zero coefficients.
    pub fn with_coefficients<T>(self, coefficients: Vec<T>) -> Polynomial<T> {
        assert_eq!(coefficients.len(), self.len());
        Polynomial { variables: self.variables, monomials: self.monomials, coefficients }
    }

    /// Applies a map that takes no coefficient to zero.
    pub fn map<T>(&self, image: impl FnMut(&E) -> T) -> Polynomial<T> {
        let coefficients = self.coefficients.iter().map(image).collect();
        Polynomial { variables: self.variables, monomials: self.monomials.clone(), coefficients }
    }

    /// Like [`Polynomial::map`], without copying.
    pub fn into_map<T>(self, image: impl FnMut(E) -> T) -> Polynomial<T> {
        let coefficients = self.coefficients.into_iter().map(image).collect();
        Polynomial { variables: self.variables, monomials: self.monomials, coefficients }
    }

    /// The terms up to a degree.
    pub fn up_to(&self, degree: u64) -> Self
    where
        E: Clone,
    {
        self.filter_map(|c, monomial| (monomial.degree() <= degree).then(|| c.clone()))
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
