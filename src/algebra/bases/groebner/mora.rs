//! Mora's tangent cone algorithm: Buchberger's, where the terms of lowest degree lead.
//!
//! Polynomials are held homogeneous, with as low a power as possible of a last variable that ranks
//! first. That power in the leading term is the ecart. A reduction by a polynomial of higher ecart
//! could go on for ever, so it keeps its dividend as a further divisor.

use super::Engine;
use super::buchberger::scaled_s_polynomial;
use super::pairs::{Degree, PairSet};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Exponent, Monomial, MonomialBuf, Order, Poly, PolyRing};
use crate::algebra::{Gauge, Result};

impl Engine {
    /// Members whose lowest forms generate those of all members, once the last variable is 1.
    /// Requires homogeneous generators, and an order that ranks their terms by that variable first.
    pub fn standard_basis(
        &self,
        ring: &PolyRing<Domain>,
        generators: &[Poly<Domain>],
    ) -> Result<Vec<Poly<Domain>>> {
        // An order that is not graded makes the pairs go by sugar, which here counts the ecart.
        let mut pairs =
            PairSet::new(&PolyRing::new(ring.field.clone(), ring.variables - 1, Order::LEX));
        let (mut basis, mut divisors) = (Vec::new(), Vec::new());
        let mut waiting = generators.iter().cloned();
        while !pairs.has_unit() {
            let f = match waiting.next() {
                Some(generator) => generator,
                None => {
                    let Some(pair) = pairs.take_smallest(&Order::GREVLEX) else { break };
                    self.control.report(Gauge::Degree, pair.degree);
                    let elements = pair.elements.map(|element| &basis[element]);
                    scaled_s_polynomial(ring, elements, &self.control)?.polynomial
                }
            };
            if let Some(g) = self.weak_remainder(ring, f, &mut divisors)? {
                pairs.insert(&[leading(&g)], Degree::from(g.degree()), &self.control)?;
                divisors.push(g.clone());
                basis.push(g);
            }
        }
        Ok(basis)
    }

    /// What is left of `f` times a unit of the local ring, unless that is zero.
    fn weak_remainder(
        &self,
        ring: &PolyRing<Domain>,
        mut f: Poly<Domain>,
        divisors: &mut Vec<Poly<Domain>>,
    ) -> Result<Option<Poly<Domain>>> {
        while !f.is_zero() {
            self.assume_leading(&ring.field, [&f])?;
            let work = f.coefficients().iter().map(|c| 200 + 10 * ring.field.words(c).pow(2));
            self.control.spend(20 * divisors.len() + work.sum::<usize>())?;
            let mut common = MonomialBuf::one(ring.variables);
            common[ring.variables - 1] = f.monomial(f.len() - 1)[ring.variables - 1];
            f = ring.primitive(&f.divided_by(&common));
            let fitting = divisors.iter().filter(|g| leading(g).divides(leading(&f)));
            let Some(g) = fitting.min_by_key(|g| (ecart(g), g.len())) else { return Ok(Some(f)) };
            let rest = scaled_s_polynomial(ring, [&f, g], &self.control)?.polynomial;
            if ecart(g) > ecart(&f) {
                divisors.push(f);
            }
            f = rest;
        }
        Ok(None)
    }
}

/// Without the last variable.
fn leading(f: &Poly<Domain>) -> &Monomial {
    let exponents = f.leading_monomial().exponents();
    Monomial::new(&exponents[..exponents.len() - 1])
}

fn ecart(f: &Poly<Domain>) -> Exponent {
    f.leading_monomial()[leading(f).exponents().len()]
}
