//! How each kind of field reduces the rows of a matrix.

use itertools::Itertools;

use crate::algebra::numbers::field::{Field, PrimeField, Residues};
use crate::algebra::numbers::linalg::{Kernel, KernelField, SparseMatrix};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::{Control, IntoVec, Result};

/// The columns and the entries of a row.
pub type Remainder<E> = (Vec<u32>, Vec<E>);

pub trait Arithmetic: Field {
    fn remainders(
        &self,
        matrix: &SparseMatrix,
        pool: Vec<Self::Element>,
        control: &Control,
    ) -> Result<Vec<Remainder<Self::Element>>> {
        one_by_one(self, matrix, &pool, control)
    }
}

impl Arithmetic for Domain {}

impl Arithmetic for PrimeField {
    fn remainders(
        &self,
        matrix: &SparseMatrix,
        pool: Vec<u32>,
        control: &Control,
    ) -> Result<Vec<Remainder<u32>>> {
        if matrix.target_count() < 3 {
            return one_by_one(self, matrix, &pool, control);
        }
        let rows = matrix.remainders(&pool.into(), &Kernel::new(self), control)?;
        Ok(rows.into_iter().map(|mut row| (row.columns, row.values.planes.remove(0))).into_vec())
    }
}

impl Arithmetic for Residues {
    fn remainders(
        &self,
        matrix: &SparseMatrix,
        pool: Vec<Self::Element>,
        control: &Control,
    ) -> Result<Vec<Remainder<Self::Element>>> {
        if matrix.target_count() < 8 || self.characteristic().bits() > Kernel::MAX_BITS {
            return one_by_one(self, matrix, &pool, control);
        }
        let kernel = &Kernel::new(self);
        let rows = matrix.remainders(&Self::planes(&pool, kernel), kernel, control)?;
        Ok(rows
            .into_iter()
            .map(|row| (row.columns, Self::into_elements(row.values, kernel)))
            .into_vec())
    }
}

fn one_by_one<F: Field>(
    field: &F,
    matrix: &SparseMatrix,
    pool: &[F::Element],
    control: &Control,
) -> Result<Vec<Remainder<F::Element>>> {
    let sparse = |row: Vec<F::Element>| (0..).zip(row).filter(|(_, c)| !field.is_zero(c)).unzip();
    matrix.divisions(field, pool, control).map_ok(|own| sparse(own.remainder)).try_vec()
}
