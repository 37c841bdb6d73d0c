//! Linearly recurrent sequences, and the rational functions that generate them.
//!
//! Sources: Mas69.

use super::{Dense, UnivariateRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{IntoVec, Result};

impl<F: Field> UnivariateRing<'_, F> {
    /// The monic polynomial of the shortest linear recurrence of `sequence` (Berlekamp-Massey).
    pub fn minimal_recurrence(&self, sequence: &[F::Element]) -> Result<Dense<F>> {
        Ok(self.common_recurrence(&[sequence])?.0)
    }

    /// The same for all of some sequences of one length (Schmidt and Sidorenko), and the number of
    /// terms after which it changed no more. Several sequences settle it sooner than one.
    pub fn common_recurrence(&self, sequences: &[&[F::Element]]) -> Result<(Dense<F>, usize)> {
        let (field, length) = (self.field, sequences[0].len());
        let reversed: Vec<Vec<_>> =
            sequences.iter().map(|own| own.iter().rev().cloned().into_vec()).into_vec();
        // Recurrences are held reversed: the 1 comes first, and the length is the order plus one.
        let (mut current, mut settled) = (vec![field.one()], 0);
        // For each sequence, the last recurrence that it outgrew, with minus the inverse error and the term.
        let mut outgrown = vec![(current.clone(), field.neg(&field.one()), 0); sequences.len()];
        for term in 1..=length {
            self.control.spend(4 * current.len() * sequences.len())?;
            for (sequence, earlier) in reversed.iter().zip(&mut outgrown) {
                if term < current.len() {
                    break;
                }
                let error = field.inner_product(&current, &sequence[length - term..]);
                if field.is_zero(&error) {
                    continue;
                }
                let (previous, scale, age) = (&earlier.0, &earlier.1, term - earlier.2);
                let shorter = (age + previous.len() > current.len()).then(|| current.clone());
                current.resize(current.len().max(age + previous.len()), field.zero());
                field.add_multiple(&mut current[age..], previous, &field.mul(&error, scale));
                if let Some(shorter) = shorter {
                    *earlier = (shorter, field.neg(&field.inverse(&error)), term);
                }
                settled = term;
            }
        }
        current.reverse();
        Ok((self.polynomial(current), settled))
    }

    /// The `N` with `Σ sequence[k] / x^(k + 1) = N / recurrence`.
    pub fn numerator(&self, sequence: &[F::Element], recurrence: &Dense<F>) -> Result<Dense<F>> {
        let reversed = recurrence.iter().rev().cloned().into_vec();
        Ok(self
            .polynomial(self.mul_low(sequence, &reversed, recurrence.degree())?.into_iter().rev()))
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::Control;
    use crate::algebra::numbers::field::PrimeField;
    use crate::algebra::testing::seeded;

    #[test]
    fn several_sequences_settle_their_recurrence_sooner() {
        let (field, control, mut rng) = (PrimeField::LARGEST, Control::default(), seeded(1));
        let ring = UnivariateRing::new(&field, &control);
        for (degree, count) in itertools::iproduct!([1, 12, 60], [1, 3, 4]) {
            let mut random = || (0..degree).map(|_| field.random(&mut rng)).collect_vec();
            let (lower, mut sequences) = (random(), (0..count).map(|_| random()).collect_vec());
            for (own, start) in itertools::iproduct!(0..count, 0..degree + 5) {
                let next = field.inner_product(&lower, &sequences[own][start..]);
                sequences[own].push(field.neg(&next));
            }
            let found = ring.common_recurrence(&sequences.iter().map(Vec::as_slice).collect_vec());
            let expected = ring.polynomial(lower.into_iter().chain([1]));
            assert_eq!(found, Ok((expected, degree + degree.div_ceil(count))));
        }
    }
}
