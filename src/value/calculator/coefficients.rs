//! Constants have relations that no ring knows. So after each operation, a coefficient that is zero or
//! a simple fraction is written as that, and what is left is never zero.

use std::sync::Arc;

use super::Calculator;
use crate::algebra::IntoVec;
use crate::algebra::geometry::constants::Kind;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction};
use crate::algebra::polynomials::poly::{Poly, Reducer};
use crate::error::{Result, fail};
use crate::value::{Ring, Value};

impl Calculator<'_> {
    pub(super) fn with_plain_coefficients(&self, value: Value) -> Result<Value> {
        let (constants, control) = (value.constants(), self.control());
        // Polynomials in π alone are equal only if they look so.
        let Some((ring, first)) =
            value.ring().zip(constants.iter().find(|own| own.is_coefficient()))
        else {
            return Ok(value);
        };
        if !ring.field.below_parameters().has_numbers() {
            fail!("{first} is a complex number, and not an element of {}", ring.field);
        } else if ring.field.domain.has_parameters() {
            let flat = self.with_plain_coefficients(value.in_own_ring(control)?)?;
            return Ok(ring.fraction_value(ring.fraction(&flat, control)?));
        }
        let given = ring.fraction(&value, control)?;
        let [above, below] =
            [&given.numerator, &given.denominator].map(|f| self.plain_polynomial(ring, f));
        let plain = Fraction { numerator: above?, denominator: below? };
        let plain = match plain == given {
            true => value.clone(),
            false => ring.quotient_value(&plain.numerator, &plain.denominator, control)?,
        };
        if plain.has_letters() {
            // They will be printed in full.
            plain.constants().iter().try_for_each(|own| own.spelling(control).map(drop))?;
        } else if let Value::Fraction(_) = plain
            && let Some(number) = plain.expression(control)?.as_rational(control)?
        {
            return Ok(number.into());
        }
        Ok(plain)
    }

    fn plain_polynomial(&self, ring: &Arc<Ring>, f: &Poly<Domain>) -> Result<Poly<Domain>> {
        let (algebra, control) = (&ring.algebra, self.control());
        let is_constant = ring.variables.iter().map(|own| own.constant().is_some()).into_vec();
        let mut terms = Vec::new();
        for (monomial, mut c) in
            algebra.coefficients_over(&self.below_degrees(ring, f)?, &is_constant)
        {
            let is_one_constant = c.len() == 1 && c.degree() == 1 && algebra.field.is_rationals();
            if !c.is_constant()
                && !is_one_constant
                && let Some(number) =
                    ring.value(c.clone()).expression(control)?.as_rational(control)?
            {
                c = algebra.constant(ring.field.number(&number)?);
            }
            terms.push(algebra.mul_term(&c, &algebra.field.one(), &monomial)?);
        }
        Ok(algebra.sum(&terms))
    }

    /// Modulo the minimal polynomials of those constants whose powers are certainly that high.
    fn below_degrees(&self, ring: &Ring, f: &Poly<Domain>) -> Result<Poly<Domain>> {
        let (algebra, mut relations) = (&ring.algebra, Vec::new());
        for (position, own) in
            f.support().filter_map(|v| Some((v, &ring.variables[v].constant()?.number)))
        {
            let bound = match own.kind() {
                Kind::Algebraic(number, _) => number.degree_bound(),
                Kind::CosineOfPi(multiple) => multiple.denom().try_into().unwrap_or(usize::MAX),
                _ => usize::MAX,
            };
            if f.degree_in(position) as usize >= bound {
                let minimal = own.minimal(self.control())?.map(|c| algebra.field.integer(c));
                relations.push(minimal.to_sparse(algebra, position));
            }
        }
        Ok(Reducer::new(algebra, &relations).remainder(f, self.control())?)
    }
}
