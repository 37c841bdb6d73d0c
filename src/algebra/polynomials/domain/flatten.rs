//! Polynomials over an extension or over parameters, as polynomials over the base field with those
//! symbols as further variables, placed last.

use itertools::Itertools;

use super::{Domain, Scalar, Stored};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Monomial, Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

pub struct Flattening<'a> {
    ring: &'a PolyRing<Domain>,
    /// The ring of the symbols alone.
    symbols: PolyRing<Domain>,
    /// Its order compares the old variables first.
    pub flat: PolyRing<Domain>,
}

impl<'a> Flattening<'a> {
    /// `None` over a prime field or QQ.
    pub fn of(ring: &'a PolyRing<Domain>) -> Option<Self> {
        let symbols = ring.field.symbol_ring()?;
        let order = Order::two_blocks(
            (ring.variables, ring.order.clone()),
            (symbols.variables, symbols.order.clone()),
        );
        let flat = ring.extended(symbols.field.clone(), ring.variables + symbols.variables, order);
        Some(Self { ring, symbols, flat })
    }

    /// `None` unless the symbols are parameters.
    pub fn of_parameters(ring: &'a PolyRing<Domain>) -> Option<Self> {
        ring.field.has_parameters().then(|| Self::of(ring))?
    }

    /// A multiple of `f` by a constant, without denominators.
    pub fn flatten(&self, f: &Poly<Domain>, control: &Control) -> Result<Poly<Domain>> {
        Ok(self.flatten_all(std::slice::from_ref(f), control)?.1.remove(0))
    }

    /// A common denominator, and the polynomials times that.
    pub fn flatten_all(
        &self,
        polynomials: &[Poly<Domain>],
        control: &Control,
    ) -> Result<(Scalar, Vec<Poly<Domain>>)> {
        let coefficients = polynomials.iter().flat_map(|f| f.coefficients());
        let fractions = coefficients.map(|c| self.ring.field.in_symbols(c)).into_vec();
        let (denominator, numerators) =
            self.symbols.common_denominator(fractions.iter(), control)?;
        let mut numerators = numerators.iter();
        let flatten = |f: &Poly<Domain>| {
            let mut flat = self.flat.zero();
            for (monomial, numerator) in f.monomials().zip(&mut numerators) {
                for (c, symbols) in numerator.terms() {
                    flat.push_exponents(
                        c.clone(),
                        monomial.exponents().iter().chain(symbols.exponents()).copied(),
                    );
                }
            }
            flat
        };
        Ok((self.scalar(denominator), polynomials.iter().map(flatten).into_vec()))
    }

    /// The minimal polynomial of an extension.
    pub fn relation(&self) -> Option<Poly<Domain>> {
        let Domain::Extension(extension) = &self.ring.field else { return None };
        Some(extension.minimal_polynomial().to_sparse(&self.flat, self.ring.variables))
    }

    pub fn unflatten(&self, f: &Poly<Domain>) -> Poly<Domain> {
        let variables = self.ring.variables;
        let runs = f.terms().chunk_by(|(_, monomial)| &monomial.exponents()[..variables]);
        self.ring.collect(runs.into_iter().map(|(own, terms)| {
            let terms = terms.map(|(c, monomial)| {
                (c.clone(), Monomial::new(&monomial.exponents()[variables..]))
            });
            (self.scalar(self.symbols.collect(terms)), Monomial::new(own))
        }))
    }

    /// The element that a polynomial in the symbols is.
    fn scalar(&self, f: Poly<Domain>) -> Scalar {
        let Domain::Extension(extension) = &self.ring.field else {
            return self.symbols.whole(f).wrap();
        };
        let mut coefficients = vec![extension.base().zero(); f.degree() as usize + 1];
        f.terms().for_each(|(c, monomial)| coefficients[monomial[0] as usize] = c.clone());
        extension.reduced(coefficients).wrap()
    }
}
