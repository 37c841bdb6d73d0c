//! Irreducible factors of polynomials over every field.

mod grouping;
mod lifting;
mod multivariate;
mod series;
mod squarefree;
#[cfg(test)]
mod tests;
mod univariate;

use num_prime::nt_funcs::factorize64;

use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::poly::{Exponent, Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result, order_by};

/// A monic polynomial, and its exponent.
pub type Power<F> = (Poly<F>, u64);

impl PolyRing<Domain> {
    /// The irreducible factors of a non-zero polynomial, by ascending degree.
    pub fn factor(&self, f: &Poly<Domain>, control: &Control) -> Result<Vec<Power<Domain>>> {
        let mut factors = Vec::new();
        if self.order.is_local() {
            let global = self.with_order(Order::GREVLEX);
            factors.extend(
                global
                    .factor(&global.sorted(f), control)?
                    .iter()
                    .map(|(g, power)| (self.sorted(g), *power)),
            );
        } else if let Some(flattening) = Flattening::of_parameters(self) {
            let flat = flattening.flat.factor(&flattening.flatten(f, control)?, control)?;
            factors.extend(flat.iter().map(|(g, power)| (flattening.unflatten(g), *power)));
            factors.retain(|(g, _)| !g.is_constant());
        } else {
            let content = f.monomial_content();
            factors.extend(content.support().map(|v| (self.variable(v), content[v].into())));
            factors.extend(self.factor_simplified(&f.divided_by(&content), control)?);
        }
        factors.iter_mut().for_each(|(g, _)| *g = self.monic(g));
        let terms = |g: &Poly<Domain>| {
            let (field, coefficients) = (&self.field, g.coefficients().iter());
            let numbers = coefficients.clone().map(|c| field.to_rational(c)).into_vec();
            (numbers, coefficients.map(|c| field.sort_key(c)).into_vec())
        };
        order_by(&mut factors, |(f, _), (g, _)| {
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

    /// With a variable fewer if `f` is homogeneous, and first in `x^k` if only its powers occur.
    /// No variable divides `f`.
    fn factor_simplified(&self, f: &Poly<Domain>, control: &Control) -> Result<Vec<Power<Domain>>> {
        let variables = f.support().into_vec();
        if let [.., _, last] = variables[..]
            && f.is_homogeneous()
        {
            let affine = self.map_exponents(f, |variable, e| if variable == last { 0 } else { e });
            let homogeneous = |g: &Poly<Domain>| {
                let degree = g.degree();
                self.collect(g.terms().map(|(c, monomial)| {
                    let mut raised = monomial.to_owned();
                    raised[last] = (degree - monomial.degree()) as Exponent;
                    (c.clone(), raised)
                }))
            };
            let factors = self.factor_simplified(&affine, control)?;
            return Ok(factors.iter().map(|(g, power)| (homogeneous(g), *power)).into_vec());
        }
        let strides = (0..self.variables).map(|variable| f.stride(variable).max(1)).into_vec();
        let inflations: Vec<Vec<Exponent>> = match variables[..] {
            _ if strides.iter().all(|&stride| stride == 1) => {
                return self.factor_directly(f, control);
            }
            // A prime at a time, so that what splits does so while it is small.
            [only] => {
                let primes = factorize64(strides[only].into()).into_iter();
                primes
                    .flat_map(|(p, count)| vec![vec![p as Exponent; self.variables]; count])
                    .into_vec()
            }
            _ => vec![strides.clone()],
        };
        let mut factors =
            self.factor_simplified(&self.map_exponents(f, |v, e| e / strides[v]), control)?;
        for strides in inflations {
            for (g, power) in std::mem::take(&mut factors) {
                let finer =
                    self.factor_directly(&self.map_exponents(&g, |v, e| e * strides[v]), control)?;
                factors.extend(finer.into_iter().map(|(h, own)| (h, own * power)));
            }
        }
        Ok(factors)
    }

    fn factor_directly(&self, f: &Poly<Domain>, control: &Control) -> Result<Vec<Power<Domain>>> {
        let mut factors = Vec::new();
        for (part, power) in self.squarefree_parts(f, control)? {
            factors.extend(self.split(&part, control)?.into_iter().map(|g| (g, power)));
        }
        Ok(factors)
    }
}
