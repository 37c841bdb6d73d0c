//! A polynomial ring: making polynomials, and moving them between rings.

use std::ops::Range;

use super::monomial::{Exponent, MAX_EXPONENT, Monomial, MonomialBuf};
use super::order::Order;
use super::polynomial::Polynomial;
use crate::algebra::numbers::field::Field;
use crate::algebra::{CHECKS_INVARIANTS, Error, IntoVec, Result, order_by};

/// A polynomial over the field `F`.
pub type Poly<F> = Polynomial<<F as Field>::Element>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyRing<F> {
    pub field: F,
    pub variables: usize,
    pub order: Order,
    /// Its Gröbner bases are complete only within these. That makes it serve for modules.
    pub limits: Vec<DegreeLimit>,
    /// Whether its ideals are those over the integers. Its field is then QQ, which does the arithmetic.
    pub is_integral: bool,
}

/// A bound on the degree in some variables, in which all generators must be homogeneous.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DegreeLimit {
    pub variables: Range<usize>,
    pub degree: u64,
}

impl DegreeLimit {
    pub fn admits_lcm(&self, a: &Monomial, b: &Monomial) -> bool {
        let exponents = self.variables.clone().map(|variable| a[variable].max(b[variable]));
        exponents.map(u64::from).sum::<u64>() <= self.degree
    }
}

impl<F: Field> PolyRing<F> {
    pub fn new(field: F, variables: usize, order: Order) -> Self {
        Self { field, variables, order, limits: Vec::new(), is_integral: false }
    }

    /// A ring whose first variables are this one's, with their limits.
    pub fn extended<G: Field>(&self, field: G, variables: usize, order: Order) -> PolyRing<G> {
        PolyRing {
            field,
            variables,
            order,
            limits: self.limits.clone(),
            is_integral: self.is_integral,
        }
    }

    /// A ring with the same coefficients.
    pub fn with_variables(&self, variables: usize, order: Order) -> Self {
        Self { is_integral: self.is_integral, ..Self::new(self.field.clone(), variables, order) }
    }

    pub fn with_order(&self, order: Order) -> Self {
        self.extended(self.field.clone(), self.variables, order)
    }

    pub fn with_field<G: Field>(&self, field: G) -> PolyRing<G> {
        self.extended(field, self.variables, self.order.clone())
    }

    pub fn zero(&self) -> Poly<F> {
        Polynomial::zero(self.variables)
    }

    pub fn one(&self) -> Poly<F> {
        self.constant(self.field.one())
    }

    pub fn constant(&self, value: F::Element) -> Poly<F> {
        if self.field.is_zero(&value) {
            return self.zero();
        }
        Polynomial::term(value, &MonomialBuf::one(self.variables))
    }

    pub fn monomial(&self, monomial: &Monomial) -> Poly<F> {
        Polynomial::term(self.field.one(), monomial)
    }

    pub fn variable(&self, variable: usize) -> Poly<F> {
        self.monomial(&MonomialBuf::variable(self.variables, variable))
    }

    /// In test builds: `f` has this ring's variables, its terms descend, and none is zero.
    #[track_caller]
    pub fn assert_element(&self, f: &Poly<F>) {
        if CHECKS_INVARIANTS {
            assert!(f.monomials().all(|own| own.exponents().len() == self.variables));
            assert!(self.is_normal(f), "the terms are not in the order {:?}", self.order);
        }
    }

    fn is_normal(&self, f: &Poly<F>) -> bool {
        f.monomials().is_sorted_by(|a, b| self.order.compare(a, b).is_gt())
            && !f.coefficients().iter().any(|c| self.field.is_zero(c))
    }

    /// The sum of terms that come in any order, and may repeat or be zero.
    pub fn collect<M: AsRef<Monomial>>(
        &self,
        terms: impl IntoIterator<Item = (F::Element, M)>,
    ) -> Poly<F> {
        let mut unsorted = self.zero();
        for (coefficient, monomial) in terms {
            unsorted.push(coefficient, monomial.as_ref());
        }
        self.normalized(unsorted)
    }

    /// [`PolyRing::collect`] for terms that have been pushed already.
    pub fn normalized(&self, unsorted: Poly<F>) -> Poly<F> {
        if self.is_normal(&unsorted) {
            return unsorted;
        }
        let sequence = self.order.descending(unsorted.len(), |term| unsorted.monomial(term));
        let mut sum = Polynomial::with_capacity(self.variables, unsorted.len());
        for like in sequence.chunk_by(|&a, &b| unsorted.monomial(a) == unsorted.monomial(b)) {
            let coefficient = |term: usize| &unsorted.coefficients()[term];
            let total = (like[1..].iter()).fold(coefficient(like[0]).clone(), |total, &term| {
                self.field.add(&total, coefficient(term))
            });
            if !self.field.is_zero(&total) {
                sum.push(total, unsorted.monomial(like[0]));
            }
        }
        sum
    }

    /// A polynomial in the same variables, with its terms put in this ring's order.
    pub fn sorted(&self, f: &Poly<F>) -> Poly<F> {
        if f.monomials().is_sorted_by(|a, b| self.order.compare(a, b).is_gt()) {
            return f.clone();
        }
        self.collect(f.terms().map(|(coefficient, monomial)| (coefficient.clone(), monomial)))
    }

    pub fn all_sorted(&self, polynomials: &[Poly<F>]) -> Vec<Poly<F>> {
        polynomials.iter().map(|f| self.sorted(f)).into_vec()
    }

    /// The image of a polynomial of another ring, where variable `i` becomes `places[i]`, or 1 if
    /// that is `None`. No two variables share a place.
    pub fn embed(&self, f: &Poly<F>, places: &[Option<usize>]) -> Poly<F> {
        self.collect(f.terms().map(|(coefficient, monomial)| {
            let mut image = MonomialBuf::one(self.variables);
            for (&exponent, place) in monomial.exponents().iter().zip(places) {
                if let Some(place) = *place {
                    image[place] = exponent;
                }
            }
            (coefficient.clone(), image)
        }))
    }

    /// `f` with each exponent replaced by a function of its variable and itself.
    pub fn map_exponents(
        &self,
        f: &Poly<F>,
        image: impl Fn(usize, Exponent) -> Exponent,
    ) -> Poly<F> {
        self.collect(f.terms().map(|(c, monomial)| {
            let exponents = monomial.exponents().iter().enumerate();
            (c.clone(), exponents.map(|(variable, &e)| image(variable, e)).collect::<MonomialBuf>())
        }))
    }

    /// The ring with one more variable, in the order of [`Order::homogenized`].
    pub fn homogenized(&self) -> Self {
        self.extended(
            self.field.clone(),
            self.variables + 1,
            self.order.homogenized(self.variables),
        )
    }

    /// Makes `f` homogeneous by a new last variable. The terms keep their sequence.
    pub fn homogenize(&self, f: &Poly<F>) -> Result<Poly<F>> {
        let degree = f.degree();
        let mut result = Polynomial::with_capacity(self.variables + 1, f.len());
        for (coefficient, monomial) in f.terms() {
            let missing =
                Exponent::try_from(degree - monomial.degree()).ok().filter(|&e| e <= MAX_EXPONENT);
            let exponents = monomial
                .exponents()
                .iter()
                .copied()
                .chain([missing.ok_or(Error::ExponentOverflow)?]);
            result.push(coefficient.clone(), &exponents.collect::<MonomialBuf>());
        }
        Ok(result)
    }

    /// A basis in this ring's order, not reduced, from one that `basis_of` finds for the homogenised
    /// generators in [`PolyRing::homogenized`]. Their terms come to it in the sequence that they had.
    pub fn basis_by_homogenizing(
        &self,
        generators: &[Poly<F>],
        basis_of: impl FnOnce(&Self, Vec<Poly<F>>) -> Result<Vec<Poly<F>>>,
    ) -> Result<Vec<Poly<F>>> {
        let homogeneous = generators.iter().map(|f| self.homogenize(f)).try_vec()?;
        Ok(basis_of(&self.homogenized(), homogeneous)?
            .iter()
            .map(|g| self.dehomogenize(g))
            .into_vec())
    }

    /// Makes `f` homogeneous by a variable of this ring that does not occur in it.
    pub fn homogenize_by(&self, f: &Poly<F>, variable: usize) -> Result<Poly<F>> {
        let others = (0..self.variables).map(|own| (own != variable).then_some(own));
        let places = others.chain([Some(variable)]).into_vec();
        Ok(self.embed(&self.homogenize(f)?, &places))
    }

    /// Sets the last variable to 1 in a homogeneous polynomial of [`PolyRing::homogenized`].
    pub fn dehomogenize(&self, f: &Poly<F>) -> Poly<F> {
        let mut result = Polynomial::with_capacity(self.variables, f.len());
        for (coefficient, monomial) in f.terms() {
            result
                .push(coefficient.clone(), Monomial::new(&monomial.exponents()[..self.variables]));
        }
        result
    }

    /// Sorts non-zero polynomials so that their leading monomials descend.
    pub fn sort_by_leading_monomial(&self, polynomials: &mut [Poly<F>]) {
        order_by(polynomials, |f, g| {
            self.order.compare(g.leading_monomial(), f.leading_monomial())
        });
    }
}
