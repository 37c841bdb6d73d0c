//! Matrices of numbers: by Gaussian elimination over a finite field, and through primes over QQ.

use super::Rows;
use super::gauss::{Reduced, characteristic_polynomial, determinant, transposed};
use super::integers::Integers;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::PolyRing;
use crate::algebra::{Control, IntoVec, Result, tuning};

pub struct Numbers<'a> {
    field: &'a Domain,
    rows: Vec<Vec<Scalar>>,
    control: &'a Control,
}

impl<'a> Numbers<'a> {
    /// `None` unless all entries are constants of a field in which that helps.
    pub fn of(ring: &'a PolyRing<Domain>, rows: &Rows, control: &'a Control) -> Option<Self> {
        let (field, size) = (&ring.field, rows.len().min(rows.first()?.len()));
        let suits =
            field.size().is_some() || (field.is_rationals() && size >= tuning::MODULAR_MATRIX_ROWS);
        if size == 0 || !suits || !rows.iter().flatten().all(|entry| entry.is_constant()) {
            return None;
        }
        let numbers = rows.iter().map(|row| {
            row.iter()
                .map(|f| f.coefficients().first().cloned().unwrap_or_else(|| field.zero()))
                .into_vec()
        });
        Some(Self { field, rows: numbers.into_vec(), control })
    }

    pub fn determinant(mut self) -> Result<Scalar> {
        let (field, control) = (self.field, self.control);
        match field {
            Domain::Rationals => {
                let scale = self.remove_contents();
                Ok(field
                    .mul(&scale, &field.integer(&Integers::new(self.rows, control).determinant()?)))
            }
            Domain::Prime(prime) => {
                determinant(prime, self.residues(), control).map(Scalar::Residue)
            }
            _ => determinant(field, self.rows, control),
        }
    }

    pub fn rank(mut self) -> Result<usize> {
        match self.field {
            Domain::Rationals => {
                self.remove_contents();
                Integers::new(self.rows, self.control).rank()
            }
            Domain::Prime(prime) => Ok(Span::of(prime, self.residues(), self.control)?.rank()),
            field => Ok(Span::of(field, self.rows, self.control)?.rank()),
        }
    }

    /// The pivots and the non-zero rows of the reduced echelon form.
    pub fn echelon(mut self) -> Result<(Vec<usize>, Vec<Vec<Scalar>>)> {
        let (field, control, width) = (self.field, self.control, self.rows[0].len());
        let (pivots, combinations): (_, Vec<Vec<Scalar>>) = match field {
            Domain::Rationals => {
                self.remove_contents();
                Integers::new(self.rows, control).combinations()?
            }
            Domain::Prime(prime) => {
                let Reduced { pivots, combinations, .. } =
                    Reduced::of(prime, transposed(&self.residues()), control)?;
                (
                    pivots,
                    combinations
                        .into_iter()
                        .map(|own| own.into_iter().map(Scalar::Residue).into_vec())
                        .into_vec(),
                )
            }
            _ => Reduced::of(field, transposed(&self.rows), control)
                .map(|own| (own.pivots, own.combinations))?,
        };
        let free = (0..width).filter(|column| pivots.binary_search(column).is_err()).into_vec();
        let row = |(index, &pivot): (usize, &usize)| {
            let mut row = vec![field.zero(); width];
            row[pivot] = field.one();
            free.iter()
                .zip(&combinations)
                .for_each(|(&column, own)| row[column] = own[index].clone());
            row
        };
        let rows = pivots.iter().enumerate().map(row).into_vec();
        Ok((pivots, rows))
    }

    /// The constant term first.
    pub fn characteristic_polynomial(mut self) -> Result<Vec<Scalar>> {
        let (field, control) = (self.field, self.control);
        match field {
            Domain::Rationals => {
                let content = remove_content(field, self.rows.iter_mut().flatten().into_vec());
                let integers = Integers::new(self.rows, control).characteristic_polynomial()?;
                let scales = field.powers(&content, integers.len());
                Ok(integers
                    .iter()
                    .zip(scales.iter().rev())
                    .map(|(n, c)| field.mul(&field.integer(n), c))
                    .into_vec())
            }
            Domain::Prime(prime) => {
                let f = characteristic_polynomial(prime, &self.residues(), control)?;
                Ok(f.iter().map(|&c| Scalar::Residue(c)).into_vec())
            }
            _ => Ok(characteristic_polynomial(field, &self.rows, control)?.into_coefficients()),
        }
    }

    fn residues(&self) -> Vec<Vec<u32>> {
        self.rows.iter().map(|row| row.iter().map(Scalar::residue).into_vec()).into_vec()
    }

    /// Makes each row primitive, and gives the product of the contents.
    fn remove_contents(&mut self) -> Scalar {
        let contents =
            self.rows.iter_mut().map(|row| remove_content(self.field, row.iter_mut().into_vec()));
        contents.fold(self.field.one(), |product, content| self.field.mul(&product, &content))
    }
}

fn remove_content(field: &Domain, entries: Vec<&mut Scalar>) -> Scalar {
    let content = field.content(entries.iter().map(|c| &**c).filter(|c| !field.is_zero(c)));
    let inverse = field.inverse(&content);
    entries.into_iter().for_each(|c| *c = field.mul(c, &inverse));
    content
}
