//! Polynomials over an extension or over parameters, as polynomials over the base field with those
//! symbols as further variables, placed last.

use itertools::Itertools;

use super::{Domain, Scalar};
use crate::algebra::field::Field;
use crate::algebra::poly::{Monomial, MonomialBuf, Order, Poly, PolyRing, Polynomial};
use crate::algebra::{Control, Result};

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
        let flat = PolyRing::new(symbols.field.clone(), ring.variables + symbols.variables, order);
        Some(Self { ring, symbols, flat })
    }

    /// A multiple of `f` by a constant, without denominators.
    pub fn flatten(&self, f: &Poly<Domain>, control: &Control) -> Result<Poly<Domain>> {
        let fractions =
            f.coefficients().iter().map(|c| self.ring.field.in_symbols(c)).collect_vec();
        let (_, numerators) = self.symbols.common_denominator(fractions.iter(), control)?;
        let mut flat = self.flat.zero();
        for (numerator, monomial) in numerators.iter().zip(f.monomials()) {
            self.push_multiple(&mut flat, numerator, monomial);
        }
        Ok(flat)
    }

    /// The minimal polynomial of an extension.
    pub fn relation(&self) -> Option<Poly<Domain>> {
        let Domain::Extension(extension) = &self.ring.field else { return None };
        Some(extension.minimal_polynomial().to_sparse(&self.flat, self.ring.variables))
    }

    pub fn unflatten(&self, f: &Poly<Domain>) -> Poly<Domain> {
        let (field, variables) = (&self.ring.field, self.ring.variables);
        let symbols = field.symbols();
        self.ring.collect(f.terms().map(|(coefficient, monomial)| {
            let (own, rest) = monomial.exponents().split_at(variables);
            (
                field.mul(
                    &field.lift(coefficient.clone()),
                    &Monomial::new(rest).evaluate(field, &symbols),
                ),
                Monomial::new(own),
            )
        }))
    }

    fn push_multiple(
        &self,
        flat: &mut Polynomial<Scalar>,
        coefficient: &Poly<Domain>,
        monomial: &Monomial,
    ) {
        for (scalar, symbols) in coefficient.terms() {
            flat.push(
                scalar.clone(),
                &monomial
                    .exponents()
                    .iter()
                    .chain(symbols.exponents())
                    .copied()
                    .collect::<MonomialBuf>(),
            );
        }
    }
}
