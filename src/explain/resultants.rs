//! Sylvester's matrix, and the combinations of two polynomials that it gives.

use super::{Narrator, say};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::poly::euclidean::Combination;
use crate::algebra::{Control, IntoVec, Result};
use crate::value::Value;

/// The determinant of a larger matrix is not expanded.
const MAX_EXPANDED: usize = 6;

type Rows = [Vec<Poly<Domain>>];

impl Narrator {
    pub fn resultant(
        &mut self,
        pair: [&Poly<Domain>; 2],
        degrees: [u32; 2],
        variable: usize,
        resultant: &Poly<Domain>,
        control: &Control,
    ) -> Result<()> {
        self.title("A resultant, which vanishes at a common root,");
        if pair.iter().any(|f| f.is_zero()) && degrees.contains(&0) {
            say!(self, Line, "zero", "One of the two is zero, so there is no matrix to form.");
            return Ok(());
        }
        let Some(rows) = self.sylvester(pair, degrees, variable)? else { return Ok(()) };
        if (2..=MAX_EXPANDED).contains(&rows.len()) {
            say!(self, Heading, "expansion", "Expand its determinant along the first column");
            for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row[0].is_zero()) {
                let others = rows.iter().enumerate().filter(|&(other, _)| other != index);
                let minor = others.map(|(_, own)| own[1..].to_vec()).into_vec();
                let entry =
                    if index % 2 == 0 { row[0].clone() } else { self.ring.algebra.neg(&row[0]) };
                let determinant = self.ring.algebra.determinant(&minor, control)?;
                say!(
                    self,
                    Line,
                    "minor",
                    "Row {row} gives $({entry}) * ({determinant})$: its entry with the sign of its place, times the determinant of",
                    row = super::number(index),
                    entry = self.polynomial(&entry),
                    determinant = self.polynomial(&determinant)
                );
                self.rows(&minor);
            }
        }
        say!(
            self,
            Heading,
            "result",
            "The determinant is the resultant, ${resultant}$.",
            resultant = self.polynomial(resultant)
        );
        Ok(())
    }

    pub fn bezout(
        &mut self,
        pair: [&Poly<Domain>; 2],
        variable: usize,
        cofactors: &[Poly<Domain>; 2],
        control: &Control,
    ) -> Result<()> {
        let ring = self.algebra();
        let sum = ring.add(
            &ring.mul(pair[0], &cofactors[0], control)?,
            &ring.mul(pair[1], &cofactors[1], control)?,
        );
        self.resultant(pair, pair.map(|f| f.degree_in(variable)), variable, &sum, control)?;
        say!(
            self,
            Heading,
            "method",
            "To the last column, add each other one times its power of ${variable}$",
            variable = self.variable(variable)
        );
        say!(
            self,
            Line,
            "column",
            "That keeps the determinant, and the column then holds the shifted polynomials themselves. Expanding along it writes the resultant by them."
        );
        self.combination(&sum, cofactors, &pair.map(Clone::clone));
        Ok(())
    }

    /// `form` is the reduced echelon form of Sylvester's matrix beside the identity.
    pub fn gcd_by_echelon_form(
        &mut self,
        pair: [&Poly<Domain>; 2],
        variable: usize,
        form: &Rows,
        result: &Combination<Domain>,
    ) -> Result<()> {
        self.title("The gcd from Sylvester's matrix");
        self.sylvester(pair, pair.map(|f| f.degree_in(variable)), variable)?;
        say!(
            self,
            Heading,
            "echelon",
            "Put the identity beside it, to record the row operations, and take the reduced echelon form"
        );
        self.rows(form);
        say!(
            self,
            Heading,
            "result",
            "The last row whose left half is not zero holds the combination of the least degree, which is the gcd. Its right half holds the coefficients of the two cofactors."
        );
        self.combination(&result[0], &result[1..], &pair.map(Clone::clone));
        Ok(())
    }

    /// `None` if it is too large to show.
    fn sylvester(
        &mut self,
        pair: [&Poly<Domain>; 2],
        degrees: [u32; 2],
        variable: usize,
    ) -> Result<Option<Vec<Vec<Poly<Domain>>>>> {
        const MAX_SIZE: u32 = 14;
        pair.into_iter().enumerate().for_each(|(index, f)| self.element(index, f));
        let [first, second] = degrees.map(Value::integer);
        say!(
            self,
            Heading,
            "sylvester",
            "Their degrees in ${variable}$ are {first} and {second}, so Sylvester's matrix has {second} and {first} rows of their coefficients, each shifted by one",
            variable = self.variable(variable),
            first = first,
            second = second
        );
        if degrees[0].saturating_add(degrees[1]) > MAX_SIZE {
            say!(self, Line, "shortened", "Shortened: the matrix is too large to show.");
            return Ok(None);
        }
        let rows = self.ring.algebra.sylvester(pair, degrees, variable)?;
        self.rows(&rows);
        Ok(Some(rows))
    }

    fn rows(&mut self, rows: &Rows) {
        self.matrix(rows.iter().map(|row| self.polynomials(row)).collect());
    }
}
