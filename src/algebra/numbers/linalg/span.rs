//! Gaussian elimination over any field, on vectors that arrive one by one.

use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

/// An LU decomposition of the independent vectors so far.
pub struct Span<'a, F: Field> {
    field: &'a F,
    rows: Vec<Row<F::Element>>,
}

/// A kept vector plus multiples of the earlier rows, which clear their pivots in it.
struct Row<E> {
    entries: Vec<E>,
    multipliers: Vec<E>,
    /// The first place that is not zero.
    pivot: usize,
    minus_inverse_pivot: E,
    /// What the earlier rows of its group have at its pivot.
    above: Vec<E>,
}

impl<'a, F: Field> Span<'a, F> {
    pub fn new(field: &'a F) -> Self {
        Self { field, rows: Vec::new() }
    }

    pub fn of(
        field: &'a F,
        vectors: impl IntoIterator<Item = Vec<F::Element>>,
        control: &Control,
    ) -> Result<Self> {
        let mut span = Self::new(field);
        vectors.into_iter().try_for_each(|vector| span.insert(vector, control).map(drop))?;
        Ok(span)
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Keeps `vector` if it is independent, and says whether it is.
    pub fn insert(&mut self, vector: Vec<F::Element>, control: &Control) -> Result<bool> {
        Ok(self.absorb(vector, control)?.is_none())
    }

    /// The coefficients `c` with `vector + Σ c[i] * kept[i] = 0`, or `None` if `vector` is
    /// independent, in which case it is kept.
    pub fn relation(
        &mut self,
        vector: Vec<F::Element>,
        control: &Control,
    ) -> Result<Option<Vec<F::Element>>> {
        let Some(mut relation) = self.absorb(vector, control)? else { return Ok(None) };
        for (index, group) in self.rows.chunks(F::GROUP).enumerate().rev() {
            let (earlier, own) = relation.split_at_mut(index * F::GROUP);
            for (place, row) in group.iter().enumerate().skip(1).rev() {
                let factor = own[place].clone();
                self.field.add_multiple(own, &row.multipliers[earlier.len()..], &factor);
            }
            self.add_combination(
                earlier,
                group.iter().map(|row| &row.multipliers[..]),
                own,
                control,
            )?;
        }
        Ok(Some(relation))
    }

    /// The places at which the kept vectors have [`Span::minor`].
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.pivot)
    }

    /// A basis in which each vector starts at its pivot, and is zero at the earlier pivots.
    pub fn echelon_rows(&self) -> impl Iterator<Item = &[F::Element]> {
        self.rows.iter().map(|row| &row.entries[..])
    }

    /// A largest minor of the kept vectors that is not zero. Its places are taken in ascending order.
    pub fn minor(&self) -> F::Element {
        let pivots = self.rows.iter().map(|row| &row.entries[row.pivot]);
        let product =
            pivots.fold(self.field.one(), |product, pivot| self.field.mul(&product, pivot));
        let inversions = self
            .pivots()
            .enumerate()
            .map(|(k, own)| self.pivots().take(k).filter(|&earlier| earlier > own).count());
        if inversions.sum::<usize>() % 2 == 1 { self.field.neg(&product) } else { product }
    }

    /// Forgets all but the first `rank` vectors.
    pub fn truncate(&mut self, rank: usize) {
        self.rows.truncate(rank);
    }

    /// The multiples of the rows that cancel `entries`, if any do.
    fn absorb(
        &mut self,
        mut entries: Vec<F::Element>,
        control: &Control,
    ) -> Result<Option<Vec<F::Element>>> {
        let field = self.field;
        let mut multipliers = Vec::with_capacity(self.rows.len());
        for group in self.rows.chunks(F::GROUP) {
            let first = multipliers.len();
            for row in group {
                let pending = field.inner_product(&multipliers[first..], &row.above);
                multipliers.push(
                    field.mul(&field.add(&entries[row.pivot], &pending), &row.minus_inverse_pivot),
                );
            }
            let start = group.iter().map(|row| row.pivot).min().unwrap_or(0);
            let sources = group.iter().map(|row| &row.entries[start..]);
            self.add_combination(&mut entries[start..], sources, &multipliers[first..], control)?;
        }
        let Some(pivot) = entries.iter().position(|entry| !field.is_zero(entry)) else {
            return Ok(Some(multipliers));
        };
        let minus_inverse_pivot = field.neg(&field.inverse(&entries[pivot]));
        let group = self.rows.chunks_exact(F::GROUP).remainder();
        let above = group.iter().map(|row| row.entries[pivot].clone()).collect();
        self.rows.push(Row { entries, multipliers, pivot, minus_inverse_pivot, above });
        Ok(None)
    }

    fn add_combination<'r>(
        &self,
        sum: &mut [F::Element],
        sources: impl Iterator<Item = &'r [F::Element]>,
        factors: &[F::Element],
        control: &Control,
    ) -> Result<()> {
        let field = self.field;
        let mut terms = Vec::with_capacity(F::GROUP);
        terms.extend(
            sources.zip(factors.iter().cloned()).filter(|(_, factor)| !field.is_zero(factor)),
        );
        let work = |(source, factor): &(&[F::Element], F::Element)| {
            let entries = source.iter().filter(|entry| !field.is_zero(entry));
            let exactly = |entry| 300 + 20 * field.words(entry) * field.words(factor);
            if F::IS_VECTORISED {
                field.work(sum.len(), factor)
            } else {
                entries.map(exactly).sum()
            }
        };
        control.spend(terms.iter().map(work).sum())?;
        field.add_combination(sum, &terms);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::RngExt;

    use super::*;
    use crate::algebra::polynomials::domain::{Domain, Scalar};
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn relations_hold_and_groups_of_rows_change_nothing() {
        let (mut rng, control) = (seeded(55), &Control::default());
        for (field, length) in itertools::iproduct!(prime_fields(), [1, 5, 70]) {
            let twin = Domain::Prime(field);
            let (mut grouped, mut plain, mut kept) =
                (Span::new(&field), Span::new(&twin), Vec::new());
            for _ in 0..length + 5 {
                let entry = |_| if rng.random_ratio(1, 3) { field.random(&mut rng) } else { 0 };
                let mut vector = (0..length).map(entry).collect_vec();
                let is_new = plain
                    .insert(vector.iter().map(|&c| Scalar::Residue(c)).collect(), control)
                    .unwrap();
                let relation = grouped.relation(vector.clone(), control).unwrap();
                assert_eq!(
                    (relation.is_none(), Scalar::Residue(grouped.minor())),
                    (is_new, plain.minor())
                );
                let Some(relation) = relation else {
                    kept.push(vector);
                    continue;
                };
                kept.iter()
                    .zip(&relation)
                    .for_each(|(row, c)| field.add_multiple(&mut vector, row, c));
                assert_eq!(vector, vec![0; length]);
            }
        }
    }
}
