//! From one basis to its neighbour across a facet (Collart, Kalkbrener and Mall).
//!
//! On the facet, the initial forms of the basis are mostly single terms. Their basis in the order
//! beyond is quickly found, and each of its elements is the initial form of itself less its old
//! normal form.
//!
//! Sources: CKM97.

use super::MarkedBasis;
use super::cone::Facet;
use crate::algebra::bases::groebner::buchberger::{self, interreduced};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing, Reducer, weigh};
use crate::algebra::{Control, IntoVec, Result};

/// A flip whose leading ideal is known, and whose basis is not yet.
pub struct Crossing<'a, F: Field> {
    from: &'a MarkedBasis<F>,
    beyond: PolyRing<F>,
    initial_basis: Vec<Poly<F>>,
}

impl<'a, F: Field> Crossing<'a, F> {
    pub fn new(from: &'a MarkedBasis<F>, facet: &Facet, control: &Control) -> Result<Self> {
        let outwards = facet.normal.iter().map(|entry| -entry).into_vec();
        let ties = Order::Weighted(outwards, Box::new(Order::LEX));
        let beyond = from.ring.with_order(Order::Weighted(facet.point.clone(), Box::new(ties)));
        let initial_form = |g: &Poly<F>| {
            let top = weigh(&facet.point, g.leading_monomial());
            beyond.sorted(&g.filter_map(|c, monomial| {
                (weigh(&facet.point, monomial) == top).then(|| c.clone())
            }))
        };
        let forms = from.polynomials.iter().map(initial_form).into_vec();
        Ok(Self { from, initial_basis: buchberger::basis(&beyond, &forms, control)?, beyond })
    }

    /// It has the leading monomials of the neighbour.
    pub fn initial_basis(&self) -> &[Poly<F>] {
        &self.initial_basis
    }

    pub fn finish(&self, control: &Control) -> Result<MarkedBasis<F>> {
        let MarkedBasis { ring, polynomials, .. } = self.from;
        let old = Reducer::new(ring, polynomials);
        let lift = |form: &Poly<F>| {
            let form = ring.sorted(form);
            Ok(self.beyond.sorted(&ring.sub(&form, &old.remainder(&form, control)?)))
        };
        let lifted = self.initial_basis.iter().map(lift).try_vec()?;
        MarkedBasis::new(&self.beyond, &interreduced(&self.beyond, &lifted, control)?, control)
    }
}
