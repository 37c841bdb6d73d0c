//! Matrices of numbers: by Gaussian elimination over a finite field, and through primes over QQ.

use super::Rows;
use super::integers::Integers;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::PolyRing;
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

/// Over QQ, a matrix with fewer rows or columns is faster without primes.
const SMALL: usize = 5;

pub struct Numbers<'a> {
    field: &'a Domain,
    rows: Vec<Vec<Scalar>>,
    control: &'a Control,
}

/// The columns that are combinations of those before them.
pub struct Reduced<'a, F: Field> {
    /// Of the others.
    pub span: Span<'a, F>,
    pub pivots: Vec<usize>,
    /// For each dependent column, its coefficient on every pivot column.
    pub combinations: Vec<Vec<F::Element>>,
}

impl<'a> Numbers<'a> {
    /// `None` unless all entries are constants of a field in which that helps.
    pub fn of(ring: &'a PolyRing<Domain>, rows: &Rows, control: &'a Control) -> Option<Self> {
        let (field, size) = (&ring.field, rows.len().min(rows.first()?.len()));
        let suits = field.size().is_some() || (field.is_rationals() && size >= SMALL);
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

pub fn transposed<E: Clone>(rows: &[Vec<E>]) -> Vec<Vec<E>> {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).into_vec()).into_vec()
}

pub fn determinant<F: Field>(
    field: &F,
    rows: Vec<Vec<F::Element>>,
    control: &Control,
) -> Result<F::Element> {
    let (size, span) = (rows.len(), Span::of(field, rows, control)?);
    Ok(if span.rank() == size { span.minor() } else { field.zero() })
}

impl<'a, F: Field> Reduced<'a, F> {
    pub fn of(field: &'a F, columns: Vec<Vec<F::Element>>, control: &Control) -> Result<Self> {
        let (mut span, mut pivots, mut combinations) =
            (Span::new(field), Vec::new(), Vec::<Vec<_>>::new());
        for (index, column) in columns.into_iter().enumerate() {
            match span.relation(column, control)? {
                Some(relation) => {
                    combinations.push(relation.iter().map(|c| field.neg(c)).into_vec())
                }
                None => pivots.push(index),
            }
        }
        combinations.iter_mut().for_each(|own| own.resize(pivots.len(), field.zero()));
        Ok(Self { span, pivots, combinations })
    }
}

/// Krylov spaces of the unit vectors, each modulo the earlier ones, make the matrix block triangular.
pub fn characteristic_polynomial<F: Field>(
    field: &F,
    rows: &[Vec<F::Element>],
    control: &Control,
) -> Result<Dense<F>> {
    let (ring, size) = (UnivariateRing::new(field, control), rows.len());
    let (mut span, mut factors) = (Span::new(field), Vec::new());
    for start in 0..size {
        let (known, mut vector) = (span.rank(), vec![field.zero(); size]);
        vector[start] = field.one();
        if known == size {
            break;
        }
        loop {
            if let Some(relation) = span.relation(vector.clone(), control)? {
                factors
                    .push(ring.polynomial(relation.into_iter().skip(known).chain([field.one()])));
                break;
            }
            let weights = std::mem::replace(&mut vector, vec![field.zero(); size]);
            let terms =
                rows.iter().map(Vec::as_slice).zip(weights).filter(|(_, c)| !field.is_zero(c));
            control.spend(field.work(size * size, &vector[0]))?;
            field.add_combination(&mut vector, &terms.into_vec());
        }
    }
    ring.product(&factors)
}
