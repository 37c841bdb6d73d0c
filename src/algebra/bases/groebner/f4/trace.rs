//! The arithmetic of a run of F4, to be repeated modulo other primes or at other points.
//!
//! A trace holds matrices only: no monomials, no pairs, and no rows that reduce to zero. Replaying
//! it rebuilds the pool of coefficients that the matrices borrow from, in the same layout.
//!
//! Sources: Tra88.

use std::ops::Range;

use itertools::Itertools;

use super::layout::Layout;
use super::store::Joined;
use crate::algebra::numbers::field::{Field, Lanewise};
use crate::algebra::numbers::linalg::{
    Blocks, Kernel, KernelField, Planes, Sampling, Span, SparseMatrix,
};
use crate::algebra::numbers::simd::Lanes;
use crate::algebra::{Control, IntoVec, Result};

#[derive(Default)]
pub struct Trace {
    pub(super) steps: Vec<Step>,
    pub(super) outputs: Vec<Output>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Echelon,
    Remainders,
}

pub(super) struct Step {
    pub matrix: SparseMatrix,
    pub operation: Operation,
    /// Of the rows that the operation gave.
    pub layout: Layout,
}

pub(super) struct Output {
    /// Whether a leading 1 comes before the terms.
    monic: bool,
    terms: Range<usize>,
    /// The places among the terms that hold zeros, and are not part of the result.
    padding: Vec<u32>,
}

/// A field in which a trace can be replayed.
pub trait Replay: Field<Element: Default> {
    /// The whole pool from that of the input, or `None` if the run takes another course here.
    fn pool(
        &self,
        trace: &Trace,
        input: Vec<Self::Element>,
        control: &Control,
    ) -> Result<Option<Vec<Self::Element>>>;
}

impl<F: KernelField> Replay for F {
    fn pool(
        &self,
        trace: &Trace,
        input: Vec<F::Element>,
        control: &Control,
    ) -> Result<Option<Vec<F::Element>>> {
        let (kernel, blocks) = (&Kernel::new(self), &mut Blocks::default());
        let mut pool = F::planes(&input, kernel);
        for step in &trace.steps {
            let rows = match step.operation {
                Operation::Echelon => {
                    let way = (Sampling::Forbidden, None);
                    step.matrix.echelon(&pool, way, blocks, kernel, control)?.rows
                }
                Operation::Remainders => step.matrix.remainders(&pool, kernel, control)?,
            };
            if step.layout.append(rows, &mut pool).is_none() {
                return Ok(None);
            }
        }
        Ok(Some(F::into_elements(pool, kernel)))
    }
}

/// The lanes hold points, so rows take turns.
impl Replay for Lanewise {
    fn pool(
        &self,
        trace: &Trace,
        mut pool: Vec<Lanes>,
        control: &Control,
    ) -> Result<Option<Vec<Lanes>>> {
        for step in &trace.steps {
            let divisions = step.matrix.divisions(self, &pool, control);
            let mut rows = divisions.map_ok(|division| division.remainder).try_vec()?;
            if step.operation == Operation::Echelon {
                let Some(weights) = step.weights(self, &rows, 0..rows.len(), control)? else {
                    return Ok(None);
                };
                rows = weights
                    .iter()
                    .map(|weights| combination(self, &rows, weights, control))
                    .try_vec()?;
            }
            if step.layout.append_dense(self, rows, &mut pool).is_none() {
                return Ok(None);
            }
        }
        Ok(Some(pool))
    }
}

impl Trace {
    /// The coefficients of the result from those of the input, unless it takes another course.
    pub fn replay<F: Replay>(
        &self,
        input: &[Vec<F::Element>],
        field: &F,
        control: &Control,
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        let pool = field.pool(self, input.concat(), control)?;
        Ok(pool
            .and_then(|pool| self.outputs.iter().map(|output| output.read(field, &pool)).collect()))
    }
}

impl Step {
    /// Each `wanted` row of an echelon form as a combination of the remainders, if they span it.
    pub fn weights<F: Field>(
        &self,
        field: &F,
        remainders: &[Vec<F::Element>],
        wanted: impl Iterator<Item = usize>,
        control: &Control,
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        let pivots = self.layout.places.iter().filter_map(|place| place.head);
        let at_pivots = |row: &Vec<F::Element>| {
            pivots.clone().map(|pivot| row[pivot as usize].clone()).into_vec()
        };
        let mut span = Span::of(field, remainders.iter().map(at_pivots), control)?;
        if span.rank() < remainders.len() {
            return Ok(None);
        }
        let weights = wanted.map(|row| {
            let mut minus_unit = vec![field.zero(); remainders.len()];
            minus_unit[row] = field.neg(&field.one());
            span.relation(minus_unit, control)
        });
        weights.collect()
    }
}

/// `Σ rows[i] * weights[i]`, for rows of one length.
pub(super) fn combination<F: Field>(
    field: &F,
    rows: &[Vec<F::Element>],
    weights: &[F::Element],
    control: &Control,
) -> Result<Vec<F::Element>> {
    let mut sum = vec![field.zero(); rows.first().map_or(0, Vec::len)];
    let terms = rows.iter().map(Vec::as_slice).zip(weights.iter().cloned());
    let terms = terms.filter(|(_, weight)| !field.is_zero(weight)).into_vec();
    control.spend(field.work(terms.len() * sum.len(), &field.one()))?;
    field.add_combination(&mut sum, &terms);
    Ok(sum)
}

impl Output {
    pub fn new(result: Joined, pool: &Planes) -> Self {
        let (monic, terms) = (result.head.is_some(), result.tail.tail_coefficients());
        let zeros = (0..).zip(terms.clone()).filter(|&(_, index)| pool.is_zero_at(index));
        Self { monic, padding: zeros.map(|(place, _)| place).into_vec(), terms }
    }

    /// `None` if the padding is not zero.
    fn read<F: Field>(&self, field: &F, pool: &[F::Element]) -> Option<Vec<F::Element>> {
        let terms = &pool[self.terms.clone()];
        let mut coefficients = Vec::with_capacity(terms.len() + 1 - self.padding.len());
        coefficients.extend(self.monic.then(|| field.one()));
        let mut start = 0;
        for place in self.padding.iter().map(|&place| place as usize) {
            field.is_zero(&terms[place]).then_some(())?;
            coefficients.extend_from_slice(&terms[start..place]);
            start = place + 1;
        }
        coefficients.extend_from_slice(&terms[start..]);
        Some(coefficients)
    }
}
