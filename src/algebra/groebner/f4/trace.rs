//! The arithmetic of a run of F4, to be repeated modulo other primes.
//!
//! A trace holds matrices only: no monomials, no pairs, and no rows that reduce to zero. Replaying
//! it rebuilds the pool of coefficients that the matrices borrow from, in the same layout.

use std::ops::Range;

use crate::algebra::linalg::{Kernel, Sampling, SparseMatrix, SparseVector};
use crate::algebra::modular::{Coefficients, align};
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
    /// The columns of each row that the operation gave.
    pub supports: Vec<Vec<u32>>,
}

pub(super) struct Output {
    /// Whether a leading 1 comes before the terms.
    pub monic: bool,
    pub terms: Range<usize>,
}

impl Trace {
    /// The coefficients of the result from those of the input, or `None` if this prime takes
    /// another course.
    pub fn replay(
        &self,
        input: &Coefficients,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Option<Coefficients>> {
        let mut pool = input.concat();
        for step in &self.steps {
            let rows = match step.operation {
                Operation::Echelon => {
                    step.matrix.echelon(&pool, Sampling::Forbidden, kernel, control)?.rows
                }
                Operation::Remainders => step.matrix.remainders(&pool, kernel, control)?,
            };
            if step.append(rows, &mut pool).is_none() {
                return Ok(None);
            }
        }
        let output = |output: &Output| {
            output
                .monic
                .then_some(1)
                .into_iter()
                .chain(pool[output.terms.clone()].iter().copied())
                .collect()
        };
        Ok(Some(self.outputs.iter().map(output).collect()))
    }
}

impl Step {
    fn append(&self, rows: Vec<SparseVector>, pool: &mut Vec<u32>) -> Option<()> {
        (rows.len() == self.supports.len()).then_some(())?;
        for (row, support) in rows.into_iter().zip(&self.supports) {
            if row.columns == *support {
                pool.extend(row.values);
                continue;
            }
            // A coefficient may vanish by chance, but not a leading one.
            (self.operation == Operation::Remainders || row.columns.first() == support.first())
                .then_some(())?;
            pool.extend(align(support.iter(), row.columns.iter().zip(row.values))?);
        }
        Some(())
    }
}
