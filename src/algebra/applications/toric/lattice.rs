//! Lattices, and their echelon forms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::vectors::negate;
use crate::algebra::numbers::integer::gcd;
use crate::algebra::numbers::linalg::reduce_lattice;
use crate::algebra::{Control, Error, IntoVec, Result};

/// A basis is a dense matrix.
const MAX_WIDTH: usize = 3000;

pub struct Lattice {
    pub(super) width: usize,
    pub(super) basis: Vec<Vec<BigInt>>,
}

/// Hermite's form, with the pivots in any sequence.
pub(super) struct Echelon {
    pub pivots: Vec<usize>,
    /// Each is zero in the earlier pivot columns, positive in its own, and in a later one at most
    /// zero and less than that pivot in size.
    pub rows: Vec<Vec<BigInt>>,
    /// A basis of the vectors that are zero wherever a pivot was allowed.
    pub rest: Vec<Vec<BigInt>>,
}

impl Lattice {
    /// The vectors u with `matrix * u = 0`.
    pub fn kernel(matrix: &[Vec<BigInt>], width: usize, control: &Control) -> Result<Self> {
        if width > MAX_WIDTH {
            return Err(Error::TooMany("columns in this matrix", MAX_WIDTH));
        }
        let unit =
            |column: usize| (0..width).map(move |other| BigInt::from(u8::from(other == column)));
        let graph = (0..width).map(|column| {
            unit(column).chain(matrix.iter().map(|row| row[column].clone())).into_vec()
        });
        let mut basis = Echelon::of(graph.into_vec(), width..width + matrix.len(), control)?.rest;
        basis.iter_mut().for_each(|vector| vector.truncate(width));
        Self::reduced(width, basis, control)
    }

    pub fn spanned_by(vectors: Vec<Vec<BigInt>>, width: usize, control: &Control) -> Result<Self> {
        Self::reduced(width, Echelon::of(vectors, 0..width, control)?.rows, control)
    }

    /// The vectors that are zero in these coordinates.
    pub fn vanishing_at(
        &self,
        coordinates: impl IntoIterator<Item = usize>,
        control: &Control,
    ) -> Result<Self> {
        Self::reduced(
            self.width,
            Echelon::of(self.basis.clone(), coordinates, control)?.rest,
            control,
        )
    }

    pub fn basis(&self) -> &[Vec<BigInt>] {
        &self.basis
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    pub(super) fn echelon(&self, control: &Control) -> Result<Echelon> {
        Echelon::of(self.basis.clone(), 0..self.width, control)
    }

    fn reduced(width: usize, mut basis: Vec<Vec<BigInt>>, control: &Control) -> Result<Self> {
        if basis.iter().flatten().any(|entry| entry.bits() > 1) {
            let squared_lengths = basis.iter().flatten().map(|entry| entry * entry).sum();
            basis = reduce_lattice(basis, &squared_lengths, control)?;
        }
        Ok(Self { width, basis })
    }
}

impl Echelon {
    /// Takes the smallest pivots first, since a pivot of 1 makes its coordinate free of cost.
    pub fn of(
        mut rest: Vec<Vec<BigInt>>,
        allowed: impl IntoIterator<Item = usize>,
        control: &Control,
    ) -> Result<Self> {
        let (mut allowed, mut pivots, mut rows) =
            (allowed.into_iter().into_vec(), Vec::new(), Vec::<Vec<BigInt>>::new());
        loop {
            allowed.retain(|&column| rest.iter().any(|row| !row[column].is_zero()));
            let divisor = |column: usize| {
                rest.iter().fold(BigInt::ZERO, |divisor, row| gcd(&divisor, &row[column]))
            };
            let unit =
                allowed.iter().find(|&&column| rest.iter().any(|row| row[column].bits() == 1));
            let Some(&pivot) =
                unit.or_else(|| allowed.iter().min_by_key(|&&column| divisor(column)))
            else {
                return Ok(Self { pivots, rows, rest });
            };
            let row = take_divisor(&mut rest, pivot, control)?;
            for earlier in &mut rows {
                let quotient = Integer::div_ceil(&earlier[pivot], &row[pivot]);
                subtract_multiple(earlier, &quotient, &row);
            }
            pivots.push(pivot);
            rows.push(row);
        }
    }

    /// Vectors of the lattice, each of which is positive in one pivot column and zero in the others.
    pub fn diagonal(&self, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        let mut diagonal = self.rows.clone();
        for (index, &pivot) in self.pivots.iter().enumerate() {
            let (earlier, own) = (&mut diagonal[..index], &self.rows[index]);
            for row in earlier.iter_mut().filter(|row| !row[pivot].is_zero()) {
                control.spend(100 * row.len())?;
                let scale = &own[pivot] / gcd(&own[pivot], &row[pivot]);
                row.iter_mut().for_each(|entry| *entry *= &scale);
                let quotient = &row[pivot] / &own[pivot];
                subtract_multiple(row, &quotient, own);
            }
        }
        Ok(diagonal)
    }

    /// The coefficients of the rows in a vector that they span.
    pub fn coordinates(&self, vector: &[BigInt]) -> Vec<BigInt> {
        let mut rest = vector.to_vec();
        let coordinate = |(row, &pivot): (&Vec<BigInt>, &usize)| {
            let quotient = &rest[pivot] / &row[pivot];
            subtract_multiple(&mut rest, &quotient, row);
            quotient
        };
        self.rows.iter().zip(&self.pivots).map(coordinate).into_vec()
    }

    /// The shortest vector that the rows span in the direction of such a vector.
    pub fn primitive(&self, vector: &[BigInt]) -> Vec<BigInt> {
        let content =
            self.coordinates(vector).iter().fold(BigInt::ZERO, |content, c| gcd(&content, c));
        vector.iter().map(|entry| entry / (&content).max(&BigInt::one())).into_vec()
    }
}

/// Euclid's algorithm on one column, which is not zero. Removes the one row left with an entry there.
fn take_divisor(
    rows: &mut Vec<Vec<BigInt>>,
    column: usize,
    control: &Control,
) -> Result<Vec<BigInt>> {
    loop {
        let nonzero = (0..rows.len()).filter(|&index| !rows[index][column].is_zero());
        let smallest = nonzero.min_by_key(|&index| rows[index][column].magnitude());
        let mut divisor = rows.remove(smallest.expect("the column is not zero"));
        if divisor[column].is_negative() {
            negate(&mut divisor);
        }
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            control.spend(20 * row.len())?;
            let nearest =
                (&row[column] * 2u8 + &divisor[column]).div_floor(&(&divisor[column] * 2u8));
            subtract_multiple(row, &nearest, &divisor);
        }
        if rows.iter().all(|row| row[column].is_zero()) {
            return Ok(divisor);
        }
        rows.push(divisor);
    }
}

pub(super) fn subtract_multiple(from: &mut [BigInt], factor: &BigInt, vector: &[BigInt]) {
    if !factor.is_zero() {
        let pairs = from.iter_mut().zip(vector).filter(|(_, entry)| !entry.is_zero());
        pairs.for_each(|(total, entry)| *total -= factor * entry);
    }
}
