//! Sums, multiples and powers of polynomials.

use itertools::{EitherOrBoth, Itertools};
use num_bigint::BigInt;

use super::monomial::{Monomial, MonomialBuf};
use super::polynomial::Polynomial;
use super::ring::{Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Error, IntoVec, Result};

/// A power is refused if it might take more machine words than this.
const MAX_POWER_WORDS: f64 = 2e8;

/// Longer numbers take seconds to multiply or print, and cannot be interrupted meanwhile.
pub const MAX_COEFFICIENT_BITS: f64 = 2e7;

impl<F: Field> PolyRing<F> {
    pub fn add(&self, f: &Poly<F>, g: &Poly<F>) -> Poly<F> {
        [f, g].into_iter().for_each(|own| self.assert_element(own));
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
        let summands = summands.into_iter().into_vec();
        match summands[..] {
            [only] => only.clone(),
            [f, g] => self.add(f, g),
            [f, g, h] => self.add(&self.add(f, g), h),
            _ => self.collect(
                summands
                    .into_iter()
                    .flat_map(Polynomial::terms)
                    .map(|(c, monomial)| (c.clone(), monomial)),
            ),
        }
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

    /// A multiple of `f` with whole coefficients, where the field has any.
    pub fn without_denominators(&self, f: Poly<F>) -> Poly<F> {
        if self.field.has_whole() && !self.is_whole(&f) { self.primitive(&f) } else { f }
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

    pub fn power(&self, f: &Poly<F>, n: u64, control: &Control) -> Result<Poly<F>> {
        match n {
            0 => return Ok(self.one()),
            _ if n == 1 || f.is_zero() => return Ok(f.clone()),
            _ => self.check_size_of_power(f, n, control)?,
        }
        if f.len() == 1 {
            let monomial = f.leading_monomial().power(n)?;
            return Ok(Polynomial::term(self.field.power(f.leading_coefficient(), n), &monomial));
        }
        let (content, f) = self.split_content(f);
        // Squaring pays where a square is a convolution, or has few more terms than its root.
        let dimensions = f.support().count();
        let is_crowded = multisets(&f, n) > 4.0 * within_degrees(&f, n)
            && (dimensions <= 2 || f.len() as u64 > 4 * n);
        let power = if n == 2 || is_crowded {
            self.power_by_squares(&f, n, control)?
        } else {
            self.binomial_power(&f, n, control)?
        };
        let scale = self.field.power(&content, n);
        Ok(if self.field.is_one(&scale) { power } else { self.scale(&power, &scale) })
    }

    fn power_by_squares(&self, f: &Poly<F>, n: u64, control: &Control) -> Result<Poly<F>> {
        (0..n.ilog2()).rev().try_fold(f.clone(), |power, bit| {
            let square = self.dot(&[[&power, &power]], control)?;
            if n >> bit & 1 == 1 { self.dot(&[[&square, f]], control) } else { Ok(square) }
        })
    }

    /// Expands `(t + rest)^n` around the leading term `t`.
    fn binomial_power(&self, f: &Poly<F>, n: u64, control: &Control) -> Result<Poly<F>> {
        let (field, rest) = (
            &self.field,
            f.filter_map(|c, monomial| (monomial != f.leading_monomial()).then(|| c.clone())),
        );
        let (mut binomial, mut rest_power) = (BigInt::from(1), self.one());
        // Sums of about equal lengths are merged, so that no term is copied often.
        let mut sums: Vec<Poly<F>> = Vec::new();
        for k in 0..=n {
            let factor =
                field.mul(&field.integer(&binomial), &field.power(f.leading_coefficient(), n - k));
            control.spend(rest_power.len() * (100 + field.words(&factor)))?;
            if !field.is_zero(&factor) {
                let mut sum =
                    self.mul_term(&rest_power, &factor, &f.leading_monomial().power(n - k)?)?;
                while let Some(earlier) = sums.pop_if(|earlier| earlier.len() <= 2 * sum.len()) {
                    sum = self.add(&earlier, &sum);
                }
                sums.push(sum);
            }
            if k < n {
                binomial = binomial * (n - k) / (k + 1);
                rest_power = self.mul(&rest_power, &rest, control)?;
            }
        }
        Ok(sums
            .into_iter()
            .rev()
            .reduce(|sum, earlier| self.add(&earlier, &sum))
            .unwrap_or_else(|| self.zero()))
    }

    fn check_size_of_power(&self, f: &Poly<F>, n: u64, control: &Control) -> Result<()> {
        f.monomials().try_for_each(|monomial| monomial.power(n).map(drop))?;
        let growth = f.coefficients().iter().map(|c| self.field.growth(c)).fold(0.0, f64::max);
        let bits = n as f64 * (growth + (f.len() as f64).log2());
        let terms = multisets(f, n).min(within_degrees(f, n));
        let kept_bits = self.field.size().map_or(bits, |size| size.bits() as f64);
        if bits > MAX_COEFFICIENT_BITS
            || terms * (kept_bits / 64.0 + self.variables as f64 + 12.0) > MAX_POWER_WORDS
        {
            return Err(Error::TooLarge("this power"));
        }
        // Modulo p, most of the terms may vanish.
        let is_sure = self.field.size().is_none();
        control.reserve(if is_sure {
            (terms * (bits / 32.0 + 4.0 * self.variables as f64)) as u64
        } else {
            0
        })
    }
}

/// The terms of `f^n` if no two products of terms are alike.
fn multisets<E>(f: &Polynomial<E>, n: u64) -> f64 {
    (1..f.len()).map(|k| (n as f64 + k as f64) / k as f64).product()
}

/// The monomials that the degrees of `f^n` allow.
fn within_degrees<E>(f: &Polynomial<E>, n: u64) -> f64 {
    let (degrees, total) = (f.degrees(), f.degree() as f64 * n as f64);
    let in_box: f64 = degrees.exponents().iter().map(|&e| f64::from(e) * n as f64 + 1.0).product();
    let dimensions = degrees.support().count() - usize::from(f.len() > 1 && f.is_homogeneous());
    in_box.min((1..=dimensions).map(|k| (total + k as f64) / k as f64).product())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::numbers::field::{PrimeField, Rationals};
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
