//! What a result rests on, with names for the parameters in it.

use std::sync::Arc;

use super::{Element, NamedField, Origin, Ring, Value};
use crate::algebra::bases::groebner;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::{self, IntoVec};
use crate::error::Result;

/// Its assumptions lie in the [`NamedField::symbol_ring`] of the fields that they arose over.
pub type Caveats = algebra::Caveats<Element>;

impl NamedField {
    /// The polynomials, over the field below, in the symbols that this field adjoins to it.
    pub fn symbol_ring(&self) -> Result<Arc<Ring>> {
        let (base, symbols) = match self.tower() {
            Some(tower) => (tower.base.clone(), tower.symbols.clone()),
            None => (self.clone(), Vec::new()),
        };
        Ring::new(base, symbols, Order::GREVLEX, Origin::default().chosen())
    }

    /// The record of an engine that has worked over this field.
    pub fn named(&self, mut caveats: groebner::Caveats) -> Result<Caveats> {
        let assumptions = std::mem::take(&mut caveats.assumptions);
        if assumptions.is_empty() {
            return Ok(caveats.with_assumptions(Vec::new()));
        }
        let ring = self.symbol_ring()?;
        let named = |f| Element { ring: Arc::clone(&ring), polynomial: Arc::new(f) };
        let mut all = assumptions.into_iter().map(named).into_vec();
        if self.has_constants() {
            // No polynomial vanishes at a transcendental number.
            let lowered = |own: &Element| ring.value((*own.polynomial).clone()).with_sign_of();
            all = all.iter().filter_map(lowered).filter(|own| !own.is_number()).into_vec();
        }
        Ok(caveats.with_assumptions(all))
    }
}

impl Value {
    /// A polynomial that is not negative exactly where this is not, as far as this is defined.
    pub fn with_sign_of(&self) -> Option<Element> {
        match self {
            Self::Polynomial(own) => Some(own.clone()),
            Self::Fraction(own) => {
                let (parts, control) = (&own.fraction, &algebra::Control::default());
                let product = own.ring.algebra.mul(&parts.numerator, &parts.denominator, control);
                Some(own.part(&product.ok()?))
            }
            _ => None,
        }
    }
}
