//! Full factorial designs, and the fractions that monomials cut out of them.

use itertools::Itertools;

use super::order_ideals::corners;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

/// The values of each variable of a ring. Only a distraction allows them to repeat.
pub struct Levels<'a, F: Field> {
    pub ring: &'a PolyRing<F>,
    pub values: Vec<Vec<F::Element>>,
}

impl<F: Field> Levels<'_, F> {
    /// The product of `x - level` over as many of the first levels of each x as `monomial` has
    /// factors x. There must be so many.
    pub fn distraction(&self, monomial: &Monomial, control: &Control) -> Result<Poly<F>> {
        let ring = self.ring;
        let mut factors = monomial.support().flat_map(|variable| {
            let levels = &self.values[variable][..monomial[variable] as usize];
            levels
                .iter()
                .map(move |level| ring.sub(&ring.variable(variable), &ring.constant(level.clone())))
        });
        factors.try_fold(ring.one(), |product, factor| ring.mul(&product, &factor, control))
    }

    /// The minimal monomials outside an order ideal, less those that the full design has already.
    pub fn cutout(&self, model: &[MonomialBuf]) -> Result<Vec<MonomialBuf>> {
        let is_of_full_design = |corner: &MonomialBuf| {
            corner
                .pure_power_of()
                .is_some_and(|variable| corner[variable] as usize == self.values[variable].len())
        };
        let mut corners = corners(model, self.ring.variables, &self.ring.order)?;
        corners.retain(|corner| !is_of_full_design(corner));
        Ok(corners)
    }

    /// The point of the fraction that belongs to a monomial of its model.
    ///
    /// The distraction of m vanishes at the point whose levels have the numbers e, counted from
    /// zero, exactly if m does not divide the monomial with the exponents e.
    pub fn point(&self, monomial: &Monomial) -> Vec<F::Element> {
        let pairs = self.values.iter().zip_eq(monomial.exponents());
        pairs.map(|(levels, &exponent)| levels[exponent as usize].clone()).into_vec()
    }
}
