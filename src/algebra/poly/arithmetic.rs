//! Sums, products, powers and exact quotients of polynomials.

use itertools::{EitherOrBoth, Itertools};
use num_bigint::BigInt;

use super::monomial::{Monomial, MonomialBuf};
use super::polynomial::Polynomial;
use super::ring::{Poly, PolyRing};
use super::term_sum::TermSum;
use crate::algebra::field::Field;
use crate::algebra::{Control, Error, Result};

/// A power is refused if it might take more machine words than this.
const MAX_POWER_WORDS: f64 = 2e8;

/// Longer numbers take seconds to multiply or print, and cannot be interrupted meanwhile.
pub const MAX_COEFFICIENT_BITS: f64 = 2e7;

impl<F: Field> PolyRing<F> {
    pub fn add(&self, f: &Poly<F>, g: &Poly<F>) -> Poly<F> {
        let mut sum = Polynomial::with_capacity(self.variables, f.len() + g.len());
        for pair in f.terms().merge_join_by(g.terms(), |a, b| self.order.compare(b.1, a.1)) {
            match pair {
                EitherOrBoth::Left((a, monomial)) | EitherOrBoth::Right((a, monomial)) => {
                    sum.push(a.clone(), monomial)
                }
                EitherOrBoth::Both((a, monomial), (b, _)) => {
                    let total = self.field.add(a, b);
                    if !self.field.is_zero(&total) {
                        sum.push(total, monomial);
                    }
                }
            }
        }
        sum
    }

    pub fn sum<'a>(&self, summands: impl IntoIterator<Item = &'a Poly<F>>) -> Poly<F> {
        self.collect(
            summands
                .into_iter()
                .flat_map(Polynomial::terms)
                .map(|(c, monomial)| (c.clone(), monomial)),
        )
    }

    pub fn neg(&self, f: &Poly<F>) -> Poly<F> {
        f.map(|coefficient| self.field.neg(coefficient))
    }

    pub fn sub(&self, f: &Poly<F>, g: &Poly<F>) -> Poly<F> {
        self.add(f, &self.neg(g))
    }

    pub fn scale(&self, f: &Poly<F>, factor: &F::Element) -> Poly<F> {
        match factor {
            zero if self.field.is_zero(zero) => self.zero(),
            one if self.field.is_one(one) => f.clone(),
            _ => f.map(|coefficient| self.field.mul(coefficient, factor)),
        }
    }

    pub fn monic(&self, f: &Poly<F>) -> Poly<F> {
        if f.is_zero() {
            self.zero()
        } else {
            self.scale(f, &self.field.inverse(f.leading_coefficient()))
        }
    }

    /// The content of `f` (see [`Field::content`]), and `f` divided by it.
    pub fn split_content(&self, f: &Poly<F>) -> (F::Element, Poly<F>) {
        let content = self.field.content(f.coefficients().iter());
        let primitive = self.scale(f, &self.field.inverse(&content));
        (content, primitive)
    }

    pub fn primitive(&self, f: &Poly<F>) -> Poly<F> {
        self.split_content(f).1
    }

    /// `f` times a term whose coefficient is not zero.
    pub fn mul_term(&self, f: &Poly<F>, factor: &F::Element, shift: &Monomial) -> Result<Poly<F>> {
        let mut product = Polynomial::with_capacity(self.variables, f.len());
        let mut shifted = MonomialBuf::one(self.variables);
        for (coefficient, monomial) in f.terms() {
            shifted.set_product(monomial, shift)?;
            product.push(self.field.mul(coefficient, factor), &shifted);
        }
        Ok(product)
    }

    pub fn mul(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        match short.len() {
            0 => return Ok(self.zero()),
            1 => return self.mul_term(long, short.leading_coefficient(), short.leading_monomial()),
            _ => {}
        }
        // Without their contents, the factors have no denominators to cancel at every step.
        let ((short_content, short), (long_content, long)) =
            (self.split_content(short), self.split_content(long));
        let mut product = TermSum::new(self);
        for (coefficient, monomial) in short.terms() {
            product.add_multiple(long.terms(), coefficient, monomial, control)?;
        }
        Ok(self.scale(&product.to_polynomial(), &self.field.mul(&short_content, &long_content)))
    }

    /// Expands `(t + rest)^n` binomially around the leading term `t`.
    pub fn power(&self, f: &Poly<F>, n: u64, control: &Control) -> Result<Poly<F>> {
        match n {
            0 => return Ok(self.one()),
            _ if n == 1 || f.is_zero() => return Ok(f.clone()),
            _ => self.check_size_of_power(f, n)?,
        }
        if f.len() == 1 {
            let monomial = f.leading_monomial().power(n)?;
            return Ok(Polynomial::term(self.field.power(f.leading_coefficient(), n), &monomial));
        }
        let (content, f) = self.split_content(f);
        let rest =
            f.filter_map(|c, monomial| (monomial != f.leading_monomial()).then(|| c.clone()));
        let mut power = TermSum::new(self);
        let (mut binomial, mut rest_power) = (BigInt::from(1), self.one());
        for k in 0..=n {
            let factor = self.field.mul(
                &self.field.integer(&binomial),
                &self.field.power(f.leading_coefficient(), n - k),
            );
            power.add_multiple(
                rest_power.terms(),
                &factor,
                &f.leading_monomial().power(n - k)?,
                control,
            )?;
            if k < n {
                binomial = binomial * (n - k) / (k + 1);
                rest_power = self.mul(&rest_power, &rest, control)?;
            }
        }
        Ok(self.scale(&power.to_polynomial(), &self.field.power(&content, n)))
    }

    /// `f / g` for a non-zero `g`, if that is a polynomial.
    pub fn exact_quotient(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        control: &Control,
    ) -> Result<Option<Poly<F>>> {
        let inverse = self.field.inverse(g.leading_coefficient());
        if g.is_constant() || f.is_zero() {
            return Ok(Some(self.scale(f, &inverse)));
        }
        // The degrees of the quotient are known in advance, which ends a hopeless division early.
        let degrees = |f: &Poly<F>| {
            (0..self.variables).map(|variable| f.degree_in(variable)).collect::<MonomialBuf>()
        };
        let bound = degrees(f).without(&degrees(g));
        let mut quotient = self.zero();
        let mut rest = TermSum::from_polynomial(self, f, control)?;
        while let Some((coefficient, monomial)) = rest.pop_leading() {
            let shift = monomial.without(g.leading_monomial());
            if !g.leading_monomial().divides(&monomial) || !shift.divides(&bound) {
                return Ok(None);
            }
            let factor = self.field.mul(&coefficient, &inverse);
            rest.add_multiple(g.terms().skip(1), &self.field.neg(&factor), &shift, control)?;
            quotient.push(factor, &shift);
        }
        Ok(Some(quotient))
    }

    /// `f / g`, where that is known to be a polynomial.
    pub fn divide_exactly(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        // Arithmetic over parameters is void once it is stopped, and then neither is sure.
        control.check()?;
        let quotient = self.exact_quotient(f, g, control)?;
        control.check()?;
        Ok(quotient.expect("the division is exact"))
    }

    fn check_size_of_power(&self, f: &Poly<F>, n: u64) -> Result<()> {
        f.monomials().try_for_each(|monomial| monomial.power(n).map(drop))?;
        let n = n as f64;
        let multisets: f64 = (1..f.len()).map(|k| (n + k as f64) / k as f64).product();
        let within_degrees: f64 =
            (0..self.variables).map(|v| f64::from(f.degree_in(v)) * n + 1.0).product();
        let growth = f.coefficients().iter().map(|c| self.field.growth(c)).fold(0.0, f64::max);
        let bits = n * (growth + (f.len() as f64).log2());
        let words = multisets.min(within_degrees) * (bits / 64.0 + self.variables as f64 + 12.0);
        if bits > MAX_COEFFICIENT_BITS || words > MAX_POWER_WORDS {
            return Err(Error::TooLarge("this power"));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::{PrimeField, Rationals};
    use crate::algebra::testing::{orders, random_polynomial, seeded};

    fn check_identities<F: Field>(field: F) {
        let (mut rng, control) = (seeded(7), Control::default());
        for order in orders(3) {
            let ring = PolyRing::new(field.clone(), 3, order);
            let [f, g] = [(); 2].map(|()| random_polynomial(&mut rng, &ring, 5, 4));
            let termwise = itertools::iproduct!(f.terms(), g.terms());
            let product = ring.mul(&f, &g, &control).unwrap();
            assert_eq!(
                product,
                ring.collect(
                    termwise.map(|((a, m), (b, n))| (field.mul(a, b), m.times(n).unwrap()))
                )
            );
            assert_eq!(ring.sub(&ring.add(&f, &g), &g), f);
            let repeated =
                (0..5).fold(ring.one(), |power, _| ring.mul(&power, &f, &control).unwrap());
            assert_eq!(ring.power(&f, 5, &control).unwrap(), repeated);
            if !g.is_constant() {
                assert_eq!(ring.exact_quotient(&product, &g, &control).unwrap(), Some(f));
                assert_eq!(
                    ring.exact_quotient(&ring.add(&product, &ring.one()), &g, &control).unwrap(),
                    None
                );
            }
        }
    }

    #[test]
    fn products_powers_and_quotients_agree_with_their_definitions() {
        check_identities(Rationals);
        check_identities(PrimeField::new(2).unwrap());
        check_identities(PrimeField::new(32003).unwrap());
    }
}
