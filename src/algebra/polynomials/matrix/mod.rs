//! Determinants, ranks, echelon forms, characteristic polynomials and resultants.
//!
//! A matrix of numbers goes to Gaussian elimination, through primes over QQ. With polynomials, a
//! determinant is first sought directly, for a part of the work that interpolation would take.

mod bareiss;
mod dixon;
mod gauss;
mod grid;
mod integers;
mod minors;
mod numbers;
mod resultant;
mod subresultants;
#[cfg(test)]
mod tests;

pub use self::gauss::characteristic_polynomial;
use self::grid::{Bounds, Grid, log_norm, log_size};
use self::numbers::Numbers;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

type Rows = [Vec<Poly<Domain>>];

/// A reduced echelon form, times a minor that clears its denominators.
pub struct Echelon {
    /// Those that are not zero.
    pub rows: Vec<Vec<Poly<Domain>>>,
    pub pivots: Vec<usize>,
    /// The entry at every pivot.
    pub minor: Poly<Domain>,
}

impl PolyRing<Domain> {
    /// Requires a square matrix.
    pub fn determinant(&self, rows: &Rows, control: &Control) -> Result<Poly<Domain>> {
        let (field, size) = (&self.field, rows.len());
        if let Some(numbers) = Numbers::of(self, rows, control) {
            return Ok(self.constant(numbers.determinant()?));
        }
        if size <= 2 {
            return Ok(self.determinant_by_minors(rows, control)?.expect("there are few minors"));
        }
        if let Some(flattening) = Flattening::of(self) {
            let flat = rows.iter().map(|row| flattening.flatten_all(row, control));
            let (scales, rows): (Vec<_>, Vec<_>) = flat.collect::<Result<_>>()?;
            let scale = scales.iter().fold(field.one(), |product, c| field.mul(&product, c));
            let determinant = flattening.unflatten(&flattening.flat.determinant(&rows, control)?);
            return Ok(self.scale(&determinant, &field.inverse(&scale)));
        }
        let mut rows = rows.to_vec();
        let scale = self
            .remove_contents(&mut rows)
            .iter()
            .fold(field.one(), |product, c| field.mul(&product, c));
        let columns = (0..size).map(|j| rows.iter().map(|row| &row[j]).into_vec()).into_vec();
        let sides = [rows.iter().map(|row| row.iter().into_vec()).into_vec(), columns];
        let highest = |weight: &dyn Fn(&Poly<Domain>) -> Option<i64>| {
            let of_line = |line: &Vec<&Poly<Domain>>| {
                line.iter().filter_map(|f| weight(f)).max().unwrap_or(0)
            };
            sides.iter().map(|lines| lines.iter().map(of_line).sum()).min().unwrap_or(0)
        };
        // The bound of Goldstein and Graham.
        let bits = rows
            .iter()
            .map(|row| log_norm(row.iter().map(|f| log_size(field, f.coefficients()))))
            .sum();
        let bounds = Bounds {
            highest: &highest,
            bits,
            work: size.pow(3) / 10 + 40 * size * size + 150 * size,
        };
        let directly = |control: &Control| match self.determinant_by_minors(&rows, control)? {
            Some(determinant) => Ok(determinant),
            None => self.determinant_by_elimination(rows.clone(), control),
        };
        let grid = Grid::new(self, rows.iter().flatten().into_vec(), &bounds);
        let determinant = Grid::unless_direct(grid, directly, control, |ring, entries| {
            gauss::determinant(
                ring.field,
                entries.chunks(size).map(<[_]>::to_vec).into_vec(),
                ring.control,
            )
        })?;
        Ok(self.scale(&determinant, &scale))
    }

    /// The rank over the field of rational functions. Over parameters, the polynomial beside it is
    /// a largest minor that is not zero.
    pub fn rank(
        &self,
        rows: Vec<Vec<Poly<Domain>>>,
        control: &Control,
    ) -> Result<(usize, Poly<Domain>)> {
        match Numbers::of(self, &rows, control) {
            Some(numbers) => Ok((numbers.rank()?, self.one())),
            None => self.largest_minor(rows, control),
        }
    }

    /// Over the field of rational functions.
    pub fn echelon(&self, rows: &Rows, control: &Control) -> Result<Echelon> {
        let Some(numbers) = Numbers::of(self, rows, control) else {
            return self.echelon_without_fractions(rows.to_vec(), control);
        };
        let (pivots, rows) = numbers.echelon()?;
        let rows = rows.into_iter().map(|row| row.into_iter().map(|c| self.constant(c)).into_vec());
        Ok(Echelon { rows: rows.into_vec(), pivots, minor: self.one() })
    }

    /// The coefficients of `det(t - matrix)` from the highest power of t down. Requires a square matrix.
    pub fn characteristic_coefficients(
        &self,
        rows: &Rows,
        control: &Control,
    ) -> Result<Vec<Poly<Domain>>> {
        let Some(numbers) = Numbers::of(self, rows, control) else {
            return self.berkowitz(rows, control);
        };
        Ok(numbers
            .characteristic_polynomial()?
            .into_iter()
            .rev()
            .map(|c| self.constant(c))
            .into_vec())
    }
}
