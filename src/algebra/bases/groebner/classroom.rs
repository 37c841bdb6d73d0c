//! The small algorithms of a first course over the run-time field, with what they assume.

use super::textbook::{Event, Textbook};
use super::{Engine, buchberger};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Result};

impl Engine {
    /// Buchberger's criterion.
    pub fn is_basis(&self, ring: &PolyRing<Domain>, candidate: &[Poly<Domain>]) -> Result<bool> {
        let remainder = buchberger::failing_remainder(ring, candidate, &self.control)?;
        self.assume_leading(&ring.field, candidate)?;
        self.assume_some_nonzero(&ring.field, remainder.iter().flat_map(|r| r.coefficients()))?;
        Ok(remainder.is_none())
    }

    pub fn interreduced(
        &self,
        ring: &PolyRing<Domain>,
        generators: &[Poly<Domain>],
    ) -> Result<Vec<Poly<Domain>>> {
        let mut pivots = Vec::new();
        let observe =
            |remainder: &Poly<Domain>| pivots.push(remainder.leading_coefficient().clone());
        let reduced = buchberger::interreduced_observing(ring, generators, &self.control, observe)?;
        self.assume_leading(&ring.field, generators)?;
        self.assume_nonzero(&ring.field, &pivots)?;
        Ok(reduced)
    }

    /// The generators, followed by each new remainder. `control` may have a budget.
    pub fn complete(
        &self,
        run: Textbook<Domain>,
        control: &Control,
        observe: &mut dyn FnMut(Event<Domain>),
    ) -> Result<Vec<Poly<Domain>>> {
        let (field, mut pivots) = (&run.ring().field, Vec::new());
        let basis = run.complete(control, &mut |event| {
            if let Event::Reduced { remainder, .. } | Event::Rewritten { remainder, .. } = event {
                pivots.extend(remainder.coefficients().first().cloned());
            }
            observe(event);
        })?;
        self.assume_leading(field, &basis)?;
        self.assume_nonzero(field, &pivots)?;
        Ok(basis)
    }
}
