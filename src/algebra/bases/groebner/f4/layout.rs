//! How the rows that a matrix gave are stored.
//!
//! The rows of an echelon form often have nearly the same columns. Such a *family* is padded with
//! zeros to one support, of which each tail is an end. Later matrices then multiply the support by
//! a monomial once for the whole family, and subtract its rows together.

use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::{Planes, SparseVector};
use crate::algebra::numbers::simd::set_bits;
use crate::algebra::polynomials::modular::align;

/// The families that a row is tried in: those that grew last.
const OPEN_FAMILIES: usize = 16;

/// How much longer padding may make a tail, beside the zeros that a small field has by chance.
const MAX_GROWTH: f64 = 1.3;

pub struct Layout {
    /// Ascending columns.
    pub supports: Vec<Vec<u32>>,
    pub places: Vec<Place>,
}

/// The columns of a row: a head perhaps, and a support from `start` on.
pub struct Place {
    pub head: Option<u32>,
    pub support: usize,
    pub start: usize,
}

struct Family {
    number: usize,
    /// A bit for each column.
    columns: Vec<u64>,
    max_size: usize,
}

impl Layout {
    /// Each row is a tail on its own.
    pub fn separate(rows: &[SparseVector]) -> Self {
        Self {
            supports: rows.iter().map(|row| row.columns.clone()).into_vec(),
            places: (0..rows.len())
                .map(|support| Place { head: None, support, start: 0 })
                .into_vec(),
        }
    }

    /// For the rows of an echelon form, by ascending pivot. One entry in `p` is zero by chance.
    pub fn in_families(rows: &[SparseVector], p: u32) -> Self {
        let last_columns = rows.iter().filter_map(|row| row.columns.last());
        let width = last_columns.max().map_or(0, |&last| last as usize + 1);
        let p = f64::from(p);
        let padded = |length: usize| (length as f64 * MAX_GROWTH * p / (p - 1.0)) as usize;
        let (mut supports, mut places) = (Vec::new(), Vec::new());
        let mut open: Vec<Family> = Vec::new();
        for row in rows {
            let (head, tail) = (row.columns[0], &row.columns[1..]);
            let mut columns = vec![0; width.div_ceil(64)];
            tail.iter().for_each(|&column| columns[column as usize / 64] |= 1 << (column % 64));
            let max_size = padded(tail.len());
            let family = match open.iter().rposition(|f| f.takes(&columns, head, max_size)) {
                Some(index) => open.remove(index).joined(&columns),
                None => {
                    supports.push(Vec::new());
                    Family { number: supports.len() - 1, columns, max_size }
                }
            };
            places.push(Place { head: Some(head), support: family.number, start: 0 });
            open.push(family);
            if open.len() > OPEN_FAMILIES {
                open.remove(0).close(&mut supports);
            }
        }
        open.into_iter().for_each(|family| family.close(&mut supports));
        for Place { head, support, start } in &mut places {
            *start = supports[*support].partition_point(|&column| Some(column) < *head);
        }
        Self { supports, places }
    }

    pub fn tail(&self, place: &Place) -> &[u32] {
        &self.supports[place.support][place.start..]
    }

    /// Appends the padded coefficients of `rows` to `pool`; `None` if they do not fit.
    pub fn append(&self, rows: Vec<SparseVector>, pool: &mut Planes) -> Option<()> {
        (rows.len() == self.places.len()).then_some(())?;
        for (row, place) in rows.into_iter().zip(&self.places) {
            // A coefficient may vanish by chance, but not a leading one.
            let tail = row.columns.strip_prefix(place.head.as_slice())?;
            let is_whole = tail == self.tail(place);
            for (pool, values) in pool.planes.iter_mut().zip(row.values.planes) {
                if is_whole {
                    pool.extend(values);
                } else {
                    let columns = place.head.iter().chain(self.tail(place));
                    pool.extend(align(columns, row.columns.iter().zip(values))?);
                }
            }
        }
        Some(())
    }

    /// The same for rows with an entry in every column.
    pub fn append_dense<F: Field>(
        &self,
        field: &F,
        rows: Vec<Vec<F::Element>>,
        pool: &mut Vec<F::Element>,
    ) -> Option<()> {
        for (mut row, place) in rows.into_iter().zip(&self.places) {
            let columns = place.head.iter().chain(self.tail(place));
            pool.extend(
                columns.map(|&column| std::mem::replace(&mut row[column as usize], field.zero())),
            );
            row.iter().all(|rest| field.is_zero(rest)).then_some(())?;
        }
        Some(())
    }
}

impl Family {
    /// Whether a row may join, whose tail has these columns and may grow to `max_size`.
    fn takes(&self, columns: &[u64], head: u32, max_size: usize) -> bool {
        let size = |words: std::ops::Range<usize>| -> usize {
            words.map(|word| (self.columns[word] | columns[word]).count_ones() as usize).sum()
        };
        let word = head as usize / 64;
        let (passed, ahead) = (size(0..word), size(word..columns.len()));
        // A matrix makes room for the whole support, so a tail must be most of it.
        ahead <= max_size && passed <= ahead && passed + ahead <= self.max_size
    }

    fn joined(mut self, columns: &[u64]) -> Self {
        self.columns.iter_mut().zip(columns).for_each(|(own, other)| *own |= other);
        self
    }

    fn close(self, supports: &mut [Vec<u32>]) {
        let columns = self.columns.iter().enumerate();
        supports[self.number] = columns
            .flat_map(|(word, &bits)| set_bits(bits).map(move |bit| (64 * word + bit) as u32))
            .into_vec();
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::seeded;

    #[test]
    fn rows_with_similar_columns_share_a_support_and_keep_their_entries() {
        let mut rng = seeded(42);
        // Three kinds of row, each with nearly all the columns of one residue class.
        let mut row = |head: u32| {
            let tail =
                (60..900).filter(|column| column % 3 == head % 3 && rng.random_ratio(19, 20));
            let columns: Vec<u32> = [head].into_iter().chain(tail).collect();
            let values: Vec<_> = columns.iter().map(|column| column + 1).collect();
            SparseVector { values: values.into(), columns }
        };
        let rows: Vec<_> = (0..60).map(&mut row).collect();
        let layout = Layout::in_families(&rows, u32::MAX);
        assert_eq!(layout.supports.len(), 3);

        let mut pool = Planes::with_capacity(1, 0);
        layout.append(rows.clone(), &mut pool).unwrap();
        let mut values = pool.planes[0].iter().copied();
        for (row, place) in rows.iter().zip(&layout.places) {
            let entries = place.head.iter().chain(layout.tail(place)).copied().zip(&mut values);
            let (columns, values): (_, Vec<_>) = entries.filter(|&(_, value)| value != 0).unzip();
            assert_eq!(*row, SparseVector { columns, values: values.into() });
        }
        let others = (1..61).map(&mut row).collect();
        assert_eq!(layout.append(others, &mut pool), None);
    }
}
