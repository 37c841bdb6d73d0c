//! The arithmetic of a run of F4, to be repeated modulo other primes.
//!
//! A trace holds matrices only: no monomials, no pairs, and no rows that reduce to zero. Replaying
//! it rebuilds the pool of coefficients that the matrices borrow from, in the same layout.

use std::ops::Range;

use super::layout::Layout;
use super::store::Joined;
use crate::algebra::linalg::{Kernel, Planes, Sampling, SparseMatrix};
use crate::algebra::modular::Coefficients;
use crate::algebra::{Control, Result};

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

impl Trace {
    /// The coefficients of the result from those of the input, or `None` if this prime, which is
    /// below 2^31, takes another course.
    pub fn replay(
        &self,
        input: &Coefficients,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Option<Coefficients>> {
        let mut pool = Planes::from(input.concat());
        for step in &self.steps {
            let rows = match step.operation {
                Operation::Echelon => {
                    step.matrix.echelon(&pool, Sampling::Forbidden, kernel, control)?.rows
                }
                Operation::Remainders => step.matrix.remainders(&pool, kernel, control)?,
            };
            if step.layout.append(rows, &mut pool).is_none() {
                return Ok(None);
            }
        }
        Ok(self.outputs.iter().map(|output| output.read(&pool.planes[0])).collect())
    }
}

impl Output {
    pub fn new(result: Joined, pool: &Planes) -> Self {
        let (monic, terms) = (result.head.is_some(), result.tail.tail_coefficients());
        let zeros = (0..).zip(terms.clone()).filter(|&(_, index)| pool.is_zero_at(index));
        Self { monic, padding: zeros.map(|(place, _)| place).collect(), terms }
    }

    /// `None` if the padding is not zero.
    fn read(&self, pool: &[u32]) -> Option<Vec<u32>> {
        let terms = &pool[self.terms.clone()];
        let mut coefficients = Vec::with_capacity(terms.len() + 1 - self.padding.len());
        coefficients.extend(self.monic.then_some(1));
        let mut start = 0;
        for place in self.padding.iter().map(|&place| place as usize) {
            (terms[place] == 0).then_some(())?;
            coefficients.extend_from_slice(&terms[start..place]);
            start = place + 1;
        }
        coefficients.extend_from_slice(&terms[start..]);
        Some(coefficients)
    }
}
