//! Linearly recurrent sequences, and the rational functions that generate them.

use super::{Dense, UnivariateRing};
use crate::algebra::Result;
use crate::algebra::field::Field;

impl<F: Field> UnivariateRing<'_, F> {
    /// The monic polynomial of the shortest linear recurrence of `sequence` (Berlekamp-Massey).
    pub fn minimal_recurrence(&self, sequence: &[F::Element]) -> Result<Dense<F>> {
        let field = self.field;
        // Recurrences are held reversed: the 1 comes first, and the length is the order plus one.
        let mut current = vec![field.one()];
        let (mut previous, mut previous_error, mut age) = (current.clone(), field.one(), 0);
        for k in 0..sequence.len() {
            self.control.spend(4 * current.len())?;
            age += 1;
            let error = field.dot(current.iter().zip(sequence[..=k].iter().rev()));
            if field.is_zero(&error) {
                continue;
            }
            let factor = field.neg(&field.div(&error, &previous_error));
            let outgrown = (age + previous.len() > current.len()).then(|| current.clone());
            current.resize(current.len().max(age + previous.len()), field.zero());
            field.add_multiple(&mut current[age..], &previous, &factor);
            if let Some(shorter) = outgrown {
                (previous, previous_error, age) = (shorter, error, 0);
            }
        }
        current.reverse();
        Ok(self.polynomial(current))
    }

    /// The `N` with `Σ sequence[k] / x^(k + 1) = N / recurrence`.
    pub fn numerator(&self, sequence: &[F::Element], recurrence: &Dense<F>) -> Result<Dense<F>> {
        let reversed: Vec<_> = recurrence.iter().rev().cloned().collect();
        Ok(self
            .polynomial(self.mul_low(sequence, &reversed, recurrence.degree())?.into_iter().rev()))
    }
}
