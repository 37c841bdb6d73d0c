//! Irreducible factors of polynomials over QQ and finite fields, and over parameters above those.

mod bivariate;
mod lifting;
mod multivariate;
mod squarefree;
#[cfg(test)]
mod tests;

use self::multivariate::Splitter;
use super::chance::fixed_rng;
use super::domain::{Domain, Flattening};
use super::field::Field;
use super::poly::{Poly, PolyRing};
use super::univariate::Extension;
use super::{Control, Error, Result};

/// A monic polynomial, and its exponent.
pub type Power<F> = (Poly<F>, u64);

impl PolyRing<Domain> {
    /// The irreducible factors of a non-zero polynomial, by ascending degree.
    pub fn factor(&self, f: &Poly<Domain>, control: &Control) -> Result<Vec<Power<Domain>>> {
        let mut factors = Vec::new();
        if let (Domain::Functions(_), Some(flattening)) = (&self.field, Flattening::of(self)) {
            let flat = flattening.flat.factor(&flattening.flatten(f, control)?, control)?;
            factors.extend(
                flat.iter()
                    .map(|(g, power)| (self.monic(&flattening.unflatten(g)), *power))
                    .filter(|(g, _)| !g.is_constant()),
            );
        } else {
            let content = f.monomial_content();
            factors.extend(
                content
                    .support()
                    .map(|variable| (self.variable(variable), content[variable].into())),
            );
            for (part, power) in self.squarefree_parts(&f.divided_by(&content), control)? {
                factors.extend(self.split(&part, control)?.iter().map(|g| (self.monic(g), power)));
            }
        }
        let terms = |g: &Poly<Domain>| {
            g.coefficients().iter().map(|c| self.field.to_rational(c)).collect::<Vec<_>>()
        };
        factors.sort_by(|(f, _), (g, _)| {
            let by_monomials = || {
                g.monomials()
                    .zip(f.monomials())
                    .map(|(a, b)| self.order.compare(a, b))
                    .find(|ordering| ordering.is_ne())
            };
            f.degree()
                .cmp(&g.degree())
                .then(f.len().cmp(&g.len()))
                .then_with(|| by_monomials().unwrap_or_else(|| terms(f).cmp(&terms(g))))
        });
        Ok(factors)
    }

    /// The irreducible factors of one of [`PolyRing::squarefree_parts`].
    fn split(&self, f: &Poly<Domain>, control: &Control) -> Result<Vec<Poly<Domain>>> {
        let Some(size) = self.field.size() else {
            if !self.field.is_rationals() {
                return Err(Error::Unsupported(
                    "factors are not found over an algebraic extension of QQ; every other field will do",
                ));
            }
            return Splitter::new(self, control).factors(f);
        };
        // Enough points that most keep the polynomial squarefree, and most lines its factors whole.
        let bits = 2 * u64::from(f.degree().ilog2()) + 6;
        if size.bits() > bits || f.support().count() == 1 {
            return Splitter::new(self, control).factors(f);
        }
        let extension = Extension::with_bits(&self.field, bits, &mut fixed_rng(), control)?;
        let larger =
            self.with_field(self.field.clone().extended(extension.minimal_polynomial().clone()));
        let mut parts =
            Splitter::new(&larger, control).factors(&f.map(|c| larger.field.lift(c.clone())))?;
        parts.iter_mut().for_each(|part| *part = larger.monic(part));

        // A factor over the small field is the product of an orbit of the Frobenius map.
        let (exponent, mut factors) = (u64::try_from(size).unwrap_or(u64::MAX), Vec::new());
        while let Some(mut conjugate) = parts.pop() {
            let mut product = conjugate.clone();
            loop {
                conjugate = conjugate.map(|c| larger.field.power(c, exponent));
                let Some(index) = parts.iter().position(|part| *part == conjugate) else { break };
                product = larger.mul(&product, &parts.swap_remove(index), control)?;
            }
            factors.push(
                product.map(|c| larger.field.in_symbols(c).numerator.leading_coefficient().clone()),
            );
        }
        Ok(factors)
    }
}
