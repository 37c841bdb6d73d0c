//! Radicals, primes and primary components, in any dimension and over every field.
//!
//! Random choices here affect only the time. A result is proved if the bases that it rests on are.

mod branch;
mod elements;
mod factors;
mod fibre;
mod inseparable;
mod monomial;
mod part;
mod primary;
mod radical;
mod search;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use self::branch::{Branch, Solved};
use self::fibre::{Fibre, is_free_over};
pub use self::part::Part;
pub use self::primary::Component;
use self::search::Search;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialIdeal, Order, Poly, PolyRing};
use crate::algebra::{IntoVec, Result, order_by};

type Polynomials = Vec<Poly<Domain>>;

pub struct Decomposer<'a> {
    /// Its order is grevlex.
    ring: PolyRing<Domain>,
    engine: &'a Engine,
}

impl<'a> Decomposer<'a> {
    pub fn new(ring: &PolyRing<Domain>, engine: &'a Engine) -> Self {
        Self { ring: ring.with_order(Order::GREVLEX), engine }
    }

    /// In the sequence of [`Part::compare`].
    pub fn minimal_primes(&self, ideal: &Ideal) -> Result<Vec<Part>> {
        let was_generic = self.engine.caveats().is_generic;
        self.assume_generic(ideal);
        if let Some(monomials) = self.as_monomials(&self.generators(ideal)) {
            return Ok(self
                .monomial_components(&monomials.radical())?
                .into_iter()
                .map(|own| own.prime)
                .into_vec());
        }
        let primes = self.primes_of(ideal, 0)?;
        if primes.is_empty()
            && !was_generic
            && std::mem::take(&mut self.engine.caveats().is_generic)
        {
            // Nothing is there to split, so a basis lists the exceptions.
            self.part(ideal)?;
        }
        Ok(primes)
    }

    /// An irredundant one, in the sequence of its primes.
    pub fn primary_decomposition(&self, ideal: &Ideal) -> Result<Vec<Component>> {
        let Some(whole) = self.start(ideal)? else { return Ok(Vec::new()) };
        if let Some(monomials) = self.as_monomials(whole.polynomials()) {
            return self.monomial_components(&monomials);
        }
        let mut primes = self.minimal_primes(ideal)?;
        let lower = primes.split_off(
            primes.partition_point(|prime| prime.size.dimension == whole.size.dimension),
        );
        let mut components = self.top_components(&whole, primes)?;
        components
            .extend(lower.into_iter().map(|prime| Component { primary: prime.clone(), prime }));
        if !whole.is_plainly_radical() && !self.is_plainly_unmixed(ideal, &whole)? {
            self.complete(&whole, &mut components)?;
        }
        order_by(&mut components, |a, b| a.prime.compare(&b.prime));
        Ok(components)
    }

    /// The intersection of the primary components of the highest dimension, unless that is plainly
    /// the ideal itself.
    pub fn equidimensional_part(&self, ideal: &Ideal) -> Result<Option<Part>> {
        let Some(whole) = self.start(ideal)? else { return Ok(None) };
        if self.is_plainly_unmixed(ideal, &whole)? {
            return Ok(None);
        }
        let components = match self.as_monomials(whole.polynomials()) {
            Some(monomials) => self.monomial_components(&monomials)?,
            None => {
                let primes = self.primes_of(ideal, whole.size.dimension)?;
                self.top_components(&whole, primes)?
            }
        };
        let top =
            components.into_iter().filter(|own| own.prime.size.dimension == whole.size.dimension);
        self.intersection(&top.map(|own| own.primary).into_vec())
    }

    /// Whether all minimal primes have one dimension.
    pub fn is_equidimensional(&self, ideal: &Ideal) -> Result<bool> {
        let Some(whole) = self.start(ideal)? else { return Ok(true) };
        Ok(self.is_plainly_unmixed(ideal, &whole)?
            || self.minimal_primes(ideal)?.iter().map(|prime| prime.size.dimension).all_equal())
    }

    pub fn is_prime(&self, ideal: &Ideal) -> Result<bool> {
        let whole = self.start(ideal)?;
        Ok(whole.is_some() && self.minimal_primes(ideal)? == whole.as_slice())
    }

    pub fn is_maximal(&self, ideal: &Ideal) -> Result<bool> {
        Ok(self.start(ideal)?.is_some_and(|whole| whole.size.dimension == 0)
            && self.is_prime(ideal)?)
    }

    pub fn is_primary(&self, ideal: &Ideal) -> Result<bool> {
        let Some(whole) = self.start(ideal)? else { return Ok(false) };
        let [prime] = &self.minimal_primes(ideal)?[..] else { return Ok(false) };
        Ok(*prime == whole || self.hull(&whole, prime)? == whole)
    }

    fn start(&self, ideal: &Ideal) -> Result<Option<Part>> {
        Ok(self.part(ideal)?.inspect(|_| self.assume_generic(ideal)))
    }

    /// Components split at values of the parameters that no polynomial describes.
    fn assume_generic(&self, ideal: &Ideal) {
        let involves_parameters = |f| self.ring.field.involves_parameters(f);
        self.engine.caveats().is_generic |= ideal.generators().iter().any(involves_parameters);
    }

    fn primes_of(&self, ideal: &Ideal, floor: usize) -> Result<Vec<Part>> {
        let generators = self.generators(ideal);
        // By Krull's theorem, each equation takes one dimension at most.
        let floor = floor.max(self.ring.variables.saturating_sub(generators.len()));
        let mut primes = Search::run(self, Branch::new(generators, self.ring.variables), floor)?;
        order_by(&mut primes, Part::compare);
        Ok(primes)
    }

    fn as_monomials(&self, polynomials: &[Poly<Domain>]) -> Option<MonomialIdeal> {
        let monomials = polynomials.iter().map(|g| g.leading_monomial());
        polynomials
            .iter()
            .all(|g| g.len() == 1)
            .then(|| MonomialIdeal::new(self.ring.variables, monomials))
    }

    fn generators(&self, ideal: &Ideal) -> Polynomials {
        let generators = ideal.generators().iter().filter(|f| !f.is_zero());
        generators.map(|f| self.ring.monic(&self.ring.sorted(f))).distinct().into_vec()
    }

    /// Whether it is easy to see that all associated primes have one dimension, as those of a
    /// complete intersection do.
    fn is_plainly_unmixed(&self, ideal: &Ideal, whole: &Part) -> Result<bool> {
        let equations = self.generators(ideal).len().min(whole.polynomials().len());
        Ok(equations + whole.size.dimension == self.ring.variables
            || is_free_over(whole, &self.free_variables(whole)?))
    }

    fn monomial_components(&self, monomials: &MonomialIdeal) -> Result<Vec<Component>> {
        let mut components = Vec::new();
        for [primary, prime] in monomials.primary_components(self.control())? {
            let both = self.of_monomials(&primary)?.zip(self.of_monomials(&prime)?);
            components.extend(both.map(|(primary, prime)| Component { primary, prime }));
        }
        order_by(&mut components, |a, b| a.prime.compare(&b.prime));
        Ok(components)
    }

    fn of_monomials(&self, monomials: &MonomialIdeal) -> Result<Option<Part>> {
        self.known(monomials.generators().iter().map(|own| self.ring.monomial(own)).into_vec())
    }
}
