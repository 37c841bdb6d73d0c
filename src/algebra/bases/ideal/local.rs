//! Membership and normal forms in the local ring at the origin.

use super::Ideal;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, Reducer};
use crate::algebra::{IntoVec, Ordered, Result};

impl Ideal {
    /// A member adds nothing to the leading ideal. Requires a local order.
    pub(super) fn contains_locally(
        &self,
        polynomials: &[Poly<Domain>],
        engine: &Engine,
    ) -> Result<bool> {
        let basis = self.any_basis(engine)?;
        let (ring, control) = (basis.ring(), &engine.control);
        let polynomials = ring.all_sorted(polynomials);
        if let Some(reducer) = Reducer::at_isolated_zero(ring, basis.polynomials(), control)? {
            for f in &polynomials {
                let remainder = reducer.scaled_remainder(f, control)?;
                if !remainder.is_zero() {
                    return engine
                        .assume_some_nonzero(&ring.field, remainder.coefficients())
                        .map(|()| false);
                }
            }
            return Ok(true);
        }
        let larger = Self::new(ring.clone(), [basis.polynomials(), &polynomials].concat())
            .any_basis(engine)?;
        let [own, other] = [basis, larger]
            .map(|own| own.leading_ideal().generators().iter().cloned().ordered().into_vec());
        Ok(own == other)
    }

    /// The sum of standard monomials that differs from `f` by a member. `None` if no end of it is in sight.
    pub fn local_normal_form(
        &self,
        f: &Poly<Domain>,
        engine: &Engine,
    ) -> Result<Option<Poly<Domain>>> {
        let basis = self.any_basis(engine)?;
        let (ring, control) = (basis.ring(), &engine.control);
        if let Some(reducer) = Reducer::at_isolated_zero(ring, basis.polynomials(), control)? {
            return Ok(Some(reducer.remainder(f, control)?));
        } else if self.contains_locally(std::slice::from_ref(f), engine)? {
            return Ok(Some(ring.zero()));
        }
        let mut reducer = Reducer::new(ring, basis.polynomials());
        reducer.highest =
            (f.degree() + 1) * basis.polynomials().iter().map(|g| g.degree()).max().unwrap_or(1);
        let candidate = reducer.remainder(f, control)?;
        Ok(self.contains_locally(&[ring.sub(f, &candidate)], engine)?.then_some(candidate))
    }
}
