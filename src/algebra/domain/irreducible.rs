//! Whether a polynomial in one variable can define an extension of QQ or of GF(p).

use super::{Domain, Scalar};
use crate::algebra::field::Field;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::univariate::{UnivariateRing, factor_over_integers};
use crate::algebra::{Control, Result};

impl PolyRing<Domain> {
    /// Requires a ring of one variable over QQ or a finite field, and a positive degree.
    pub fn is_irreducible(&self, f: &Poly<Domain>, control: &Control) -> Result<bool> {
        let univariate = UnivariateRing::new(&self.field, control);
        let dense = univariate.dense(&self.primitive(f), 0)?;
        if self.field.size().is_some() {
            return univariate.is_irreducible(&dense);
        }
        let integers: Vec<_> =
            dense.coefficients().iter().map(|c: &Scalar| c.rational().numer().clone()).collect();
        Ok(self.gcd(f, &self.derivative(f, 0), control)?.is_constant()
            && factor_over_integers(&integers, control)?.len() == 1)
    }
}
