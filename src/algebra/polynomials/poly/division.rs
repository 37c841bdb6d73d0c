//! The division algorithm and S-polynomials, as textbooks have them.
//!
//! Sources: CLO15.

use super::monomial::MonomialBuf;
use super::polynomial::Polynomial;
use super::ring::{Poly, PolyRing};
use super::term_sum::TermSum;
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

/// `f = Σ quotients[i] * divisors[i] + remainder`.
pub struct Division<F: Field> {
    pub quotients: Vec<Poly<F>>,
    pub remainder: Poly<F>,
}

/// What was just done with the leading term of the dividend.
pub struct DivisionStep<'a, F: Field> {
    pub term: Poly<F>,
    /// The divisor and the term that it was multiplied by; `None` if no divisor fits.
    pub subtracted: Option<(usize, Poly<F>)>,
    /// The remainder so far.
    pub remainder: &'a Poly<F>,
    rest: &'a TermSum<'a, F>,
}

impl<F: Field> DivisionStep<'_, F> {
    /// What is still to be divided.
    pub fn rest(&self) -> Poly<F> {
        self.rest.to_polynomial()
    }
}

/// `polynomial = multipliers[0] * f - multipliers[1] * g`, in which the terms in `lcm` cancel.
pub struct SPolynomial<F: Field> {
    pub lcm: MonomialBuf,
    pub multipliers: [Poly<F>; 2],
    pub polynomial: Poly<F>,
}

impl<F: Field> PolyRing<F> {
    /// Always takes the first divisor that fits. A zero divisor never does.
    pub fn divide(
        &self,
        f: &Poly<F>,
        divisors: &[Poly<F>],
        control: &Control,
        mut observe: impl FnMut(DivisionStep<F>),
    ) -> Result<Division<F>> {
        let (mut quotients, mut remainder) = (vec![self.zero(); divisors.len()], self.zero());
        let mut rest = TermSum::from_polynomial(self, f, control)?;
        while let Some((coefficient, monomial)) = rest.pop_leading() {
            let term = Polynomial::term(coefficient.clone(), &monomial);
            let subtracted = match divisors
                .iter()
                .position(|g| !g.is_zero() && g.leading_monomial().divides(&monomial))
            {
                Some(index) => {
                    let g = &divisors[index];
                    let (factor, shift) = (
                        self.field.div(&coefficient, g.leading_coefficient()),
                        monomial.without(g.leading_monomial()),
                    );
                    rest.add_multiple(
                        g.terms().skip(1),
                        &self.field.neg(&factor),
                        &shift,
                        control,
                    )?;
                    quotients[index].push(factor.clone(), &shift);
                    Some((index, Polynomial::term(factor, &shift)))
                }
                None => {
                    remainder.push(coefficient, &monomial);
                    None
                }
            };
            observe(DivisionStep { term, subtracted, remainder: &remainder, rest: &rest });
        }
        Ok(Division { quotients, remainder })
    }

    /// Requires non-zero polynomials.
    pub fn s_polynomial(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        control: &Control,
    ) -> Result<SPolynomial<F>> {
        self.cancel_leading_terms(
            [f, g].map(|h| (h, self.field.inverse(h.leading_coefficient()))),
            control,
        )
    }

    /// The S-polynomial with other factors, which must make the leading coefficients equal.
    pub fn cancel_leading_terms(
        &self,
        scaled: [(&Poly<F>, F::Element); 2],
        control: &Control,
    ) -> Result<SPolynomial<F>> {
        let (f, g) = (scaled[0].0, scaled[1].0);
        let lcm = f.leading_monomial().lcm(g.leading_monomial());
        let multipliers =
            scaled.map(|(h, factor)| Polynomial::term(factor, &lcm.without(h.leading_monomial())));
        let polynomial = self
            .sub(&self.mul(&multipliers[0], f, control)?, &self.mul(&multipliers[1], g, control)?);
        Ok(SPolynomial { lcm, multipliers, polynomial })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::numbers::field::Rationals;
    use crate::algebra::testing::{orders, random_polynomial, seeded};

    #[test]
    fn division_reassembles_and_leaves_nothing_divisible() {
        let (mut rng, control) = (seeded(16), Control::default());
        for order in orders(3).into_iter().cycle().take(90) {
            let ring = PolyRing::new(Rationals, 3, order);
            let f = random_polynomial(&mut rng, &ring, 8, 5);
            let divisors = [3, 0, 2].map(|terms| random_polynomial(&mut rng, &ring, terms, 2));
            let Division { quotients, remainder } =
                ring.divide(&f, &divisors, &control, |_| {}).unwrap();
            let products =
                quotients.iter().zip(&divisors).map(|(q, g)| ring.mul(q, g, &control).unwrap());
            assert_eq!(
                products.fold(remainder.clone(), |sum, product| ring.add(&sum, &product)),
                f
            );
            let fits = |monomial| {
                divisors.iter().any(|g| !g.is_zero() && g.leading_monomial().divides(monomial))
            };
            assert!(!remainder.monomials().any(fits));
        }
    }
}
