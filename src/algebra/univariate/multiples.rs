//! Multiplication by one polynomial modulo another, as a matrix for the vector kernel.
//!
//! To build it costs less than one product by the classical method, and to apply it far less.

use super::{Univariate, UnivariateRing};
use crate::algebra::Result;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::linalg::{Kernel, Operator, Vector};

/// The matrix of this degree takes 64 MB, twice over while it is built.
const MAX_MATRIX_DEGREE: usize = 4096;

impl UnivariateRing<'_, PrimeField> {
    /// The columns `factor * x^k`, for a reduced `factor` and a monic modulus of positive degree.
    pub fn multiples(
        &self,
        factor: &[u32],
        modulus: &Univariate<u32>,
        kernel: &Kernel,
    ) -> Result<Vec<Vector>> {
        let degree = modulus.degree();
        let overflow: Vector =
            modulus.coefficients()[..degree].iter().map(|c| self.field.neg(c)).collect();
        let first = factor.iter().copied().chain(std::iter::repeat(0)).take(degree).collect();
        let times_x = |column: &Vector| {
            let mut shifted = column.shifted();
            shifted.add_combination([(&overflow, column[degree - 1])], kernel);
            Some(shifted)
        };
        let columns = std::iter::successors(Some(first), times_x).take(degree);
        columns.map(|column| self.control.spend(degree).map(|()| column)).collect()
    }

    /// `factor` times each of `others`, all of them reduced modulo a monic polynomial.
    pub fn mul_each_mod(
        &self,
        factor: &Univariate<u32>,
        others: &[Univariate<u32>],
        modulus: &Univariate<u32>,
        kernel: &Kernel,
    ) -> Result<Vec<Univariate<u32>>> {
        if others.is_empty() || !(1..=MAX_MATRIX_DEGREE).contains(&modulus.degree()) {
            return others.iter().map(|other| self.mul_mod(factor, other, modulus)).collect();
        }

        let matrix = Operator::from_columns(
            &self.multiples(factor.coefficients(), modulus, kernel)?,
            self.control,
        )?;
        Ok(others.iter().map(|g| self.polynomial(matrix.apply(g.coefficients(), kernel))).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Control;
    use crate::algebra::linalg::InstructionSet;
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn the_matrix_gives_the_classical_products() {
        let (mut rng, control) = (seeded(41), Control::default());
        for (field, degree) in itertools::iproduct!(prime_fields(), [1, 2, 31, 32, 33, 100]) {
            let ring = UnivariateRing::new(&field, &control);
            let mut random = |top: &[u32]| {
                ring.polynomial((0..degree).map(|_| field.random(&mut rng)).chain(top.to_vec()))
            };
            let (modulus, factor, others) =
                (random(&[1]), random(&[]), [random(&[]), Univariate::ZERO]);
            let kernel = Kernel::new(field, InstructionSet::default());
            let classical = others.each_ref().map(|g| ring.mul_mod(&factor, g, &modulus).unwrap());
            assert_eq!(ring.mul_each_mod(&factor, &others, &modulus, &kernel).unwrap(), classical);
        }
    }
}
