//! A Hilbert series as a rational function.

use super::{Domain, Fraction, Scalar};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{HilbertSeries, MonomialBuf, Poly, PolyRing, dense_length};
use crate::algebra::{Control, Result};

impl HilbertSeries {
    /// Times `t^offset`, in a `line` of one variable over QQ. Its monomials have been stretched by the `degrees` of the variables.
    pub fn as_fraction(
        &self,
        degrees: &[u64],
        offset: i64,
        line: &PolyRing<Domain>,
        control: &Control,
    ) -> Result<Fraction<Scalar>> {
        let power = |exponent: u64| MonomialBuf::variable(1, 0).power(exponent);
        let (mut above, mut below): (Poly<Domain>, _) = (line.zero(), line.one());
        for (&exponent, c) in self.numerator().rev() {
            above.push(line.field.integer(c), &power(exponent)?);
        }
        dense_length(above.degree_in(0))?;
        for &degree in degrees {
            below =
                line.mul(&below, &line.sub(&line.one(), &line.monomial(&power(degree)?)), control)?;
        }
        let moved = if offset < 0 { &mut below } else { &mut above };
        *moved = line.mul_term(moved, &line.field.one(), &power(offset.unsigned_abs())?)?;
        line.fraction(&above, &below, control)
    }
}
