//! Squarefree decomposition, by gcds with derivatives.
//!
//! Sources: GG13.

use num_bigint::BigUint;

use super::Power;
use crate::algebra::polynomials::gcd::GcdField;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, PolyRing};
use crate::algebra::{Control, Error, Result};

impl<F: GcdField> PolyRing<F> {
    /// A non-zero `f`, up to a constant, as a product of powers of coprime squarefree polynomials.
    /// For each of these there is a variable in which none of its factors has the derivative zero.
    pub fn squarefree_parts(&self, f: &Poly<F>, control: &Control) -> Result<Vec<Power<F>>> {
        let (mut rest, mut scale, mut parts) = (f.clone(), 1, Vec::new());
        while !rest.is_constant() {
            let derivative = rest
                .support()
                .map(|variable| self.derivative(&rest, variable))
                .find(|derivative| !derivative.is_zero());
            let Some(derivative) = derivative else {
                let characteristic = u32::try_from(self.field.characteristic()).unwrap_or(u32::MAX);
                (rest, scale) =
                    (self.root(&rest, characteristic)?, scale * u64::from(characteristic));
                continue;
            };
            // Each factor once, unless it lacks the variable or the characteristic divides its power.
            let repeated = self.gcd(&rest, &derivative, control)?;
            let mut layer = self.divide_exactly(&rest, &repeated, control)?;
            rest = repeated;
            let mut power = 1;
            while !layer.is_constant() {
                let deeper = self.gcd(&layer, &rest, control)?;
                let part = self.divide_exactly(&layer, &deeper, control)?;
                parts.extend((!part.is_constant()).then(|| (self.monic(&part), power * scale)));
                rest = self.divide_exactly(&rest, &deeper, control)?;
                (layer, power) = (deeper, power + 1);
            }
        }
        Ok(parts)
    }

    /// The monic product of the distinct irreducible factors of a non-zero polynomial.
    pub fn squarefree_part(&self, f: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        let content = f.monomial_content();
        let variables: MonomialBuf =
            content.exponents().iter().map(|&exponent| exponent.min(1)).collect();
        let parts = self.squarefree_parts(&f.divided_by(&content), control)?;
        parts.iter().try_fold(self.monomial(&variables), |product, (part, _)| {
            self.mul(&product, part, control)
        })
    }

    /// The p-th root of a polynomial all of whose derivatives vanish.
    fn root(&self, f: &Poly<F>, p: u32) -> Result<Poly<F>> {
        let size = self.field.size().ok_or(Error::Unsupported(
            "p-th powers cannot be factored over parameters in characteristic p",
        ))?;
        // The Frobenius map comes back to the identity after as many steps as the field's degree.
        let steps = std::iter::successors(Some(size / p), |rest| Some(rest / p))
            .take_while(|rest| *rest > BigUint::from(1u32))
            .count();
        let root =
            |c: &F::Element| (0..steps).fold(c.clone(), |c, _| self.field.power(&c, p.into()));
        Ok(self.collect(f.terms().map(|(c, monomial)| {
            (root(c), monomial.exponents().iter().map(|e| e / p).collect::<MonomialBuf>())
        })))
    }
}
