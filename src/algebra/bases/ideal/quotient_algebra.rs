//! Multiplication in the quotient by an ideal: section 5 of the paper.

use rustc_hash::FxHashMap;

use super::Basis;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{MonomialBuf, Poly};
use crate::algebra::{Control, IntoVec, Result};

pub struct MultiplicationTable {
    /// The normal forms of the distinct products.
    pub products: Vec<Poly<Domain>>,
    /// For each two factors, an index into `products`.
    pub cells: Vec<Vec<usize>>,
}

impl Basis {
    /// The matrix of multiplication by `f`: column j holds `f * monomials[j]`. `monomials` are all
    /// the standard monomials.
    pub fn multiplication_matrix(
        &self,
        f: &Poly<Domain>,
        monomials: &[MonomialBuf],
        control: &Control,
    ) -> Result<Vec<Vec<Scalar>>> {
        let (ring, reducer) = (self.ring(), self.reducer(control)?);
        let rows: FxHashMap<_, _> = monomials.iter().map(|monomial| &**monomial).zip(0..).collect();
        let mut matrix = vec![vec![ring.field.zero(); monomials.len()]; monomials.len()];
        let f = reducer.remainder(f, control)?;
        for (column, monomial) in monomials.iter().enumerate() {
            for (coefficient, term) in reducer
                .remainder(&ring.mul_term(&f, &ring.field.one(), monomial)?, control)?
                .terms()
            {
                let row: usize = rows[term];
                matrix[row][column] = coefficient.clone();
            }
        }
        Ok(matrix)
    }

    pub fn multiplication_table(
        &self,
        monomials: &[MonomialBuf],
        control: &Control,
    ) -> Result<MultiplicationTable> {
        let mut numbers: FxHashMap<MonomialBuf, usize> = FxHashMap::default();
        let mut distinct = Vec::new();
        let mut cells = Vec::new();
        for a in monomials {
            control.check()?;
            let row = monomials.iter().map(|b| {
                Ok(*numbers.entry(a.times(b)?).or_insert_with_key(|product| {
                    distinct.push(product.clone());
                    distinct.len() - 1
                }))
            });
            cells.push(row.try_vec()?);
        }

        // From the smallest up, so that a product is one variable away from one already reduced.
        let ring = self.ring();
        let mut products = vec![ring.zero(); distinct.len()];
        for index in
            ring.order.descending(distinct.len(), |index| &distinct[index]).into_iter().rev()
        {
            let product = &distinct[index];
            let variables =
                product.support().map(|variable| MonomialBuf::variable(ring.variables, variable));
            let start = match variables
                .filter_map(|x| Some((*numbers.get(&product.without(&x))?, x)))
                .last()
            {
                Some((smaller, variable)) => {
                    ring.mul_term(&products[smaller], &ring.field.one(), &variable)?
                }
                None => ring.monomial(product),
            };
            products[index] = self.reducer(control)?.remainder(&start, control)?;
        }
        Ok(MultiplicationTable { products, cells })
    }
}
