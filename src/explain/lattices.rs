//! The ideal of a matrix's kernel.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Narrator, say};
use crate::algebra::IntoVec;
use crate::algebra::applications::moves::{binomial, monomials};
use crate::algebra::polynomials::domain::{Domain, Fraction};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::error::{AllOk, Result};
use crate::value::{NamedField, Ring, Value, Variable};

impl Narrator {
    /// `kernel` is a basis of the lattice, and `basis` that of its ideal.
    pub fn toric_ideal(
        &mut self,
        matrix: &[Vec<BigInt>],
        kernel: &[Vec<BigInt>],
        basis: &[Poly<Domain>],
    ) -> Result<()> {
        let ring = Arc::clone(&self.ring);
        let letter =
            if ring.variables.iter().any(|own| own.name().starts_with('t')) { 's' } else { 't' };
        let names =
            (1..=matrix.len()).map(|row| Variable::new(&format!("{letter}{row}"))).into_vec();
        let torus = Ring::new(NamedField::rationals(), names, Order::GREVLEX, ring.origin)?;
        let image = |column: usize| -> Result<_> {
            let exponents = matrix.iter().map(|row| row[column].clone()).into_vec();
            let [numerator, denominator] =
                monomials(&exponents)?.map(|part| torus.algebra.monomial(&part));
            Ok((column, torus.fraction_value(Fraction { numerator, denominator })))
        };
        say!(
            self,
            Heading,
            "title",
            "The toric ideal holds the relations among the monomials whose exponents are the columns"
        );
        self.each((0..ring.variables.len()).map(image).all_ok()?, |this, (column, image)| {
            say!(
                this,
                Line,
                "monomial",
                "${variable} = {monomial}$",
                variable = this.polynomial(&ring.algebra.variable(column)),
                monomial = image
            );
        });
        if kernel.is_empty() {
            say!(
                self,
                Heading,
                "independent",
                "The columns are independent, so there is no relation."
            );
            return Ok(());
        }
        say!(
            self,
            Heading,
            "kernel",
            "A vector of integers in the kernel of the matrix is a relation: its positive and its negative part give the same monomial. These vectors span the kernel."
        );
        let binomials = kernel
            .iter()
            .map(|vector| binomial(&ring.algebra, vector))
            .collect::<std::result::Result<Vec<_>, _>>()?;
        self.each(kernel.iter().zip(&binomials), |this, (vector, f)| {
            say!(
                this,
                Line,
                "vector",
                "$({vector})$ gives ${polynomial}$",
                vector = vector.iter().cloned().map(Value::integer).collect(),
                polynomial = this.polynomial(f)
            );
        });
        say!(
            self,
            Heading,
            "saturate",
            "The ideal also holds each polynomial that a monomial multiplies into the ideal of these. With those, the reduced basis is:"
        );
        self.each(basis.iter().enumerate(), |this, (index, g)| this.element(index, g));
        Ok(())
    }

    /// After the steps of the toric ideal.
    pub fn markov_basis(&mut self, moves: &[Vec<BigInt>]) -> Result<()> {
        say!(
            self,
            Heading,
            "theorem",
            "A move is such a vector: added to a vector of counts, it keeps the product with the matrix. Moves connect all counts with one product exactly if their binomials generate this ideal (Diaconis and Sturmfels)"
        );
        say!(
            self,
            Line,
            "method",
            "From the lowest degree up, a binomial is dropped if the others generate it. These stay."
        );
        let binomials = moves
            .iter()
            .map(|own| binomial(&self.ring.algebra, own))
            .collect::<std::result::Result<Vec<_>, _>>()?;
        self.each(moves.iter().zip(&binomials), |this, (vector, f)| {
            say!(
                this,
                Line,
                "move",
                "${polynomial}$ is the move $({vector})$.",
                polynomial = this.polynomial(f),
                vector = vector.iter().cloned().map(Value::integer).collect()
            );
        });
        Ok(())
    }
}
