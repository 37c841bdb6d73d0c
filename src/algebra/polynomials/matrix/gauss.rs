//! Determinants, dependent columns and characteristic polynomials over any field, by Gaussian
//! elimination.

use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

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

/// The columns that are combinations of those before them.
pub struct Reduced<'a, F: Field> {
    /// Of the others.
    pub span: Span<'a, F>,
    pub pivots: Vec<usize>,
    /// For each dependent column, its coefficient on every pivot column.
    pub combinations: Vec<Vec<F::Element>>,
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
