//! The polynomials in the parameters that a computation took to be non-zero. Wherever none of them
//! vanishes, the same steps are valid with numbers for the parameters.

use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::poly::{MonomialBuf, Poly, PolyRing};
use crate::algebra::{Control, Result};

/// Pairwise coprime, primitive and not constant.
#[derive(Clone, Debug, Default)]
pub struct Assumptions(Vec<Poly<Domain>>);

impl Assumptions {
    pub fn polynomials(&self) -> &[Poly<Domain>] {
        &self.0
    }

    /// Assumes that an element of a field of rational functions is defined and not zero.
    pub fn add(&mut self, field: &Domain, scalar: &Scalar, control: &Control) -> Result<()> {
        let (Some(ring), fraction) = (field.symbol_ring(), field.in_symbols(scalar)) else {
            return Ok(());
        };
        [fraction.numerator, fraction.denominator]
            .into_iter()
            .try_for_each(|f| self.add_polynomial(&ring, f, control))
    }

    fn add_polynomial(
        &mut self,
        ring: &PolyRing<Domain>,
        f: Poly<Domain>,
        control: &Control,
    ) -> Result<()> {
        let content = f.monomial_content();
        let mut pending: Vec<_> = content
            .support()
            .map(|v| ring.monomial(&MonomialBuf::variable(ring.variables, v)))
            .collect();
        pending.push(f.divided_by(&content));
        while let Some(f) = pending.pop() {
            if f.is_constant() {
                continue;
            }
            let derivative = f
                .support()
                .map(|variable| ring.derivative(&f, variable))
                .find(|derivative| !derivative.is_zero());
            let repeated = derivative
                .map_or_else(|| Ok(ring.one()), |derivative| ring.gcd(&f, &derivative, control))?;
            if !repeated.is_constant() {
                pending.extend([ring.divide_exactly(&f, &repeated, control)?, repeated]);
                continue;
            }
            match self.take_sharing(ring, &f, control)? {
                Some((known, common)) => {
                    pending.extend([
                        ring.divide_exactly(&f, &common, control)?,
                        ring.divide_exactly(&known, &common, control)?,
                    ]);
                    self.0.push(ring.primitive(&common));
                }
                None => self.0.push(ring.primitive(&f)),
            }
        }
        self.0.sort_by(|f, g| {
            (f.degree(), f.len())
                .cmp(&(g.degree(), g.len()))
                .then_with(|| ring.order.compare(g.leading_monomial(), f.leading_monomial()))
        });
        Ok(())
    }

    /// Removes a member that has a factor in common with `f`, and gives it with that factor.
    fn take_sharing(
        &mut self,
        ring: &PolyRing<Domain>,
        f: &Poly<Domain>,
        control: &Control,
    ) -> Result<Option<(Poly<Domain>, Poly<Domain>)>> {
        for index in 0..self.0.len() {
            let common = ring.gcd(f, &self.0[index], control)?;
            if !common.is_constant() {
                return Ok(Some((self.0.swap_remove(index), common)));
            }
        }
        Ok(None)
    }
}
