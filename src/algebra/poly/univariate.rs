//! Dense polynomials in one variable, by the classical algorithms.

use crate::algebra::field::Field;
use crate::algebra::{Control, Result};

/// Coefficients from the constant term up. The last is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Univariate<E>(Vec<E>);

impl<E> Univariate<E> {
    pub const ZERO: Self = Self(Vec::new());

    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct UnivariateRing<'a, F>(pub &'a F);

type Dense<F> = Univariate<<F as Field>::Element>;

impl<F: Field> UnivariateRing<'_, F> {
    pub fn polynomial(&self, coefficients: impl IntoIterator<Item = F::Element>) -> Dense<F> {
        let mut coefficients: Vec<_> = coefficients.into_iter().collect();
        while coefficients.pop_if(|last| self.0.is_zero(last)).is_some() {}
        Univariate(coefficients)
    }

    pub fn one(&self) -> Dense<F> {
        Univariate(vec![self.0.one()])
    }

    pub fn sub(&self, f: &Dense<F>, g: &Dense<F>) -> Dense<F> {
        let zero = self.0.zero();
        let difference = |k| self.0.sub(f.0.get(k).unwrap_or(&zero), g.0.get(k).unwrap_or(&zero));
        self.polynomial((0..f.0.len().max(g.0.len())).map(difference))
    }

    pub fn scale(&self, f: &Dense<F>, factor: &F::Element) -> Dense<F> {
        self.polynomial(f.0.iter().map(|coefficient| self.0.mul(coefficient, factor)))
    }

    pub fn mul(&self, f: &Dense<F>, g: &Dense<F>) -> Dense<F> {
        if f.is_zero() || g.is_zero() {
            return Univariate::ZERO;
        }
        self.polynomial(
            (0..=f.degree() + g.degree()).map(|k| self.product_coefficient(&f.0, &g.0, k)),
        )
    }

    /// The quotient and remainder by a non-zero `g`.
    pub fn div_rem(&self, f: &Dense<F>, g: &Dense<F>) -> (Dense<F>, Dense<F>) {
        if f.0.len() < g.0.len() {
            return (Univariate::ZERO, f.clone());
        }
        let (field, degree) = (self.0, g.degree());
        let inverse = field.inverse(&g.0[degree]);
        let mut quotient = vec![field.zero(); f.0.len() - degree];
        for k in (0..quotient.len()).rev() {
            let explained = field.dot(quotient[k + 1..].iter().zip(g.0[..degree].iter().rev()));
            quotient[k] = field.mul(&field.sub(&f.0[k + degree], &explained), &inverse);
        }
        let remainder = self.polynomial(
            (0..degree).map(|k| field.sub(&f.0[k], &self.product_coefficient(&quotient, &g.0, k))),
        );
        (Univariate(quotient), remainder)
    }

    pub fn mul_mod(&self, f: &Dense<F>, g: &Dense<F>, modulus: &Dense<F>) -> Dense<F> {
        self.div_rem(&self.mul(f, g), modulus).1
    }

    /// The inverse of `f` modulo a polynomial of positive degree, if the two are coprime.
    pub fn inverse_mod(
        &self,
        f: &Dense<F>,
        modulus: &Dense<F>,
        control: &Control,
    ) -> Result<Option<Dense<F>>> {
        let mut remainders = (modulus.clone(), self.div_rem(f, modulus).1);
        let mut cofactors = (Univariate::ZERO, self.one());
        while remainders.1.degree() > 0 {
            control.spend(20 * modulus.degree())?;
            let (quotient, remainder) = self.div_rem(&remainders.0, &remainders.1);
            let cofactor = self.sub(&cofactors.0, &self.mul(&quotient, &cofactors.1));
            (remainders, cofactors) = ((remainders.1, remainder), (cofactors.1, cofactor));
        }
        Ok(remainders.1.0.first().map(|unit| self.scale(&cofactors.1, &self.0.inverse(unit))))
    }

    /// The monic polynomial of the shortest linear recurrence of `sequence` (Berlekamp-Massey).
    pub fn minimal_recurrence(
        &self,
        sequence: &[F::Element],
        control: &Control,
    ) -> Result<Dense<F>> {
        let field = self.0;
        // Recurrences are held reversed: the 1 comes first, and the length is the order plus one.
        let mut current = vec![field.one()];
        let (mut previous, mut previous_error, mut age) = (current.clone(), field.one(), 0);
        for k in 0..sequence.len() {
            control.spend(4 * current.len())?;
            age += 1;
            let error = field.dot(current.iter().zip(sequence[..=k].iter().rev()));
            if field.is_zero(&error) {
                continue;
            }
            let factor = field.neg(&field.div(&error, &previous_error));
            let outgrown = (age + previous.len() > current.len()).then(|| current.clone());
            current.resize(current.len().max(age + previous.len()), field.zero());
            for (coefficient, correction) in current[age..].iter_mut().zip(&previous) {
                field.add_product(coefficient, correction, &factor);
            }
            if let Some(shorter) = outgrown {
                (previous, previous_error, age) = (shorter, error, 0);
            }
        }
        current.reverse();
        Ok(Univariate(current))
    }

    /// The `N` with `Σ sequence[k] / x^(k + 1) = N / recurrence`.
    pub fn numerator(&self, sequence: &[F::Element], recurrence: &Dense<F>) -> Dense<F> {
        self.polynomial(
            (1..recurrence.0.len()).map(|k| self.0.dot(recurrence.0[k..].iter().zip(sequence))),
        )
    }

    /// The coefficient of `x^k` in the product of two non-empty lists of coefficients.
    fn product_coefficient(&self, f: &[F::Element], g: &[F::Element], k: usize) -> F::Element {
        let top = k.min(g.len() - 1);
        self.0.dot(f[(k - top).min(f.len())..].iter().zip(g[..=top].iter().rev()))
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn division_inversion_and_recurrences_invert_multiplication() {
        let (mut rng, control) = (seeded(10), Control::default());
        for (field, degree) in itertools::iproduct!(prime_fields(), 1..25) {
            let ring = UnivariateRing(&field);
            let mut monic = |degree| {
                ring.polynomial(
                    (0..degree).map(|_| rng.random_range(0..field.modulus())).chain([1]),
                )
            };
            let (f, modulus) = (monic(30), monic(degree));
            let (quotient, remainder) = ring.div_rem(&f, &modulus);
            assert_eq!(ring.sub(&f, &ring.mul(&quotient, &modulus)), remainder);
            if let Some(inverse) = ring.inverse_mod(&f, &modulus, &control).unwrap() {
                assert_eq!(ring.mul_mod(&f, &inverse, &modulus), ring.one());
            }
            // The expansion of 1 / modulus at infinity has exactly that recurrence.
            let power = ring.polynomial(std::iter::repeat_n(0, 2 * degree).chain([1]));
            let mut sequence = ring.div_rem(&power, &modulus).0.0;
            sequence.resize(2 * degree, 0);
            sequence.reverse();
            assert_eq!(ring.minimal_recurrence(&sequence, &control).unwrap(), modulus);
            assert_eq!(ring.numerator(&sequence, &modulus), ring.one());
        }
    }
}
