//! Linear algebra over the rational functions of a ring.

use std::sync::Arc;

use itertools::Itertools;

use super::{Calculator, negative};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::matrix::Echelon;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec};
use crate::error::{AllOk, Result, fail};
use crate::value::{List, MAX_LIST_LENGTH, Ring, Value};

/// A matrix whose rows have been cleared of denominators.
pub struct Matrix<'a> {
    ring: &'a Arc<Ring>,
    control: &'a Control,
    rows: Vec<Vec<Poly<Domain>>>,
    /// Of each row.
    denominators: Vec<Poly<Domain>>,
    width: usize,
}

impl<'a> Matrix<'a> {
    pub fn of(ring: &'a Arc<Ring>, value: &Value, control: &'a Control) -> Result<Self> {
        let cleared = |row: &List| -> Result<_> {
            if !row.iter().any(|entry| matches!(entry, Value::Fraction(_))) {
                let entries = row.iter().map(|entry| Ok(ring.polynomial(entry)?.into_owned()));
                return Ok((ring.algebra.one(), entries.all_ok()?));
            }
            let entries: Vec<_> =
                row.iter().map(|entry| ring.fraction(entry, control)).try_collect()?;
            Ok(ring.algebra.common_denominator(entries.iter(), control)?)
        };
        let (denominators, rows) = value.to_matrix()?.iter().map(cleared).collect::<Result<_>>()?;
        Ok(Self { ring, control, rows, denominators, width: value.width().unwrap_or(0) })
    }

    pub fn square(ring: &'a Arc<Ring>, value: &Value, control: &'a Control) -> Result<Self> {
        square_matrix(value).and_then(|_| Self::of(ring, value, control))
    }

    pub fn determinant(&self) -> Result<Value> {
        self.determinant_of(&self.rows, 0..self.rows.len())
    }

    pub fn rank(self, engine: &Engine) -> Result<usize> {
        Ok(engine.rank(&self.ring.algebra, &self.rows)?)
    }

    /// By their rows, and then by their columns.
    pub fn minors(&self, size: usize) -> Result<Value> {
        let choices = |count: usize| (0..count).combinations(size);
        let counts = [self.rows.len(), self.width].map(|count| choices(count).size_hint().0);
        if counts[0].saturating_mul(counts[1]) > MAX_LIST_LENGTH {
            fail!("there are too many minors: the limit is {MAX_LIST_LENGTH}");
        }
        let places = choices(self.rows.len()).cartesian_product(choices(self.width));
        places.map(|(rows, columns)| self.minor(&rows, &columns)).collect()
    }

    fn inverse(&self, engine: &Engine) -> Result<Value> {
        let Some(Echelon { rows, minor, .. }) = self.beside_its_inverse()? else {
            fail!("this matrix is singular, so it is not invertible");
        };
        engine.assume_some_nonzero(&self.ring.field.domain, minor.coefficients())?;
        rows.iter().map(|row| self.over(&row[self.width..], &minor)).collect()
    }

    pub fn adjugate(&self) -> Result<Value> {
        let (algebra, control, size) = (&self.ring.algebra, self.control, self.width);
        if let Some(Echelon { rows, minor, .. }) = self.beside_its_inverse()? {
            let below = self
                .denominators
                .iter()
                .try_fold(algebra.one(), |product, own| algebra.mul(&product, own, control))?;
            let determinant =
                algebra.fraction(&algebra.determinant(&self.rows, control)?, &below, control)?;
            let factor = algebra.fraction(&determinant.numerator, &minor, control)?;
            let below = algebra.mul(&factor.denominator, &determinant.denominator, control)?;
            let scaled = |row: &Vec<Poly<Domain>>| {
                let above =
                    row[size..].iter().map(|entry| algebra.mul(entry, &factor.numerator, control));
                self.over(&above.collect::<std::result::Result<Vec<_>, _>>()?, &below)
            };
            return rows.iter().map(scaled).collect();
        }
        let without = |index: usize| (0..size).filter(|&other| other != index).into_vec();
        let cofactor = |i: usize, j: usize| match self.minor(&without(j), &without(i))? {
            minor if (i + j) % 2 == 1 => negative(&minor),
            minor => Ok(minor),
        };
        (0..size).map(|i| (0..size).map(|j| cofactor(i, j)).collect::<Result<Value>>()).collect()
    }

    pub fn reduced_echelon_form(&self, engine: &Engine) -> Result<Value> {
        let Echelon { mut rows, minor, .. } = self.echelon(engine)?;
        rows.resize(self.rows.len(), vec![self.ring.algebra.zero(); self.width]);
        rows.iter().map(|row| self.over(row, &minor)).collect()
    }

    /// A vector for each free column, with a 1 there.
    pub fn kernel(&self, engine: &Engine) -> Result<Value> {
        let (Echelon { rows, pivots, minor }, algebra) =
            (self.echelon(engine)?, &self.ring.algebra);
        if pivots.len() == self.width {
            return Ok(Value::without_rows(self.width as u32));
        }
        let vector = |free: usize| {
            self.control.check()?;
            let mut entries = vec![algebra.zero(); self.width];
            entries[free] = minor.clone();
            rows.iter()
                .zip(&pivots)
                .for_each(|(row, &pivot)| entries[pivot] = algebra.neg(&row[free]));
            self.over(&entries, &minor)
        };
        (0..self.width).filter(|column| !pivots.contains(column)).map(vector).collect()
    }

    /// In the variable at this position, which must not occur.
    pub fn characteristic_polynomial(&self, variable: usize) -> Result<Value> {
        let (algebra, control) = (&self.ring.algebra, self.control);
        if self.rows.iter().flatten().chain(&self.denominators).any(|f| f.degree_in(variable) > 0) {
            fail!("{} occurs in the matrix; name another variable", self.ring.variables[variable]);
        }
        let common = self
            .denominators
            .iter()
            .try_fold(algebra.one(), |lcm, own| algebra.lcm(&lcm, own, control))?;
        let scaled = |(row, own): (&Vec<Poly<Domain>>, _)| {
            let factor = algebra.divide_exactly(&common, own, control)?;
            row.iter().map(|entry| algebra.mul(entry, &factor, control)).collect()
        };
        let rows: Vec<Vec<_>> =
            self.rows.iter().zip(&self.denominators).map(scaled).try_collect()?;
        let root = algebra.mul(&algebra.variable(variable), &common, control)?;
        let mut sum = algebra.zero();
        for coefficient in algebra.characteristic_coefficients(&rows, control)? {
            sum = algebra.add(&algebra.mul(&sum, &root, control)?, &coefficient);
        }
        self.ring.quotient_value(
            &sum,
            &algebra.power(&common, self.width as u64, control)?,
            control,
        )
    }

    fn minor(&self, rows: &[usize], columns: &[usize]) -> Result<Value> {
        let part =
            rows.iter().map(|&i| columns.iter().map(|&j| self.rows[i][j].clone()).into_vec());
        self.determinant_of(&part.into_vec(), rows.iter().copied())
    }

    /// Of a square `part` of these `rows`.
    fn determinant_of(
        &self,
        part: &[Vec<Poly<Domain>>],
        mut rows: impl Iterator<Item = usize>,
    ) -> Result<Value> {
        let (algebra, control) = (&self.ring.algebra, self.control);
        control.check()?;
        let below = rows.try_fold(algebra.one(), |product, i| {
            algebra.mul(&product, &self.denominators[i], control)
        })?;
        self.ring.quotient_value(&algebra.determinant(part, control)?, &below, control)
    }

    fn echelon(&self, engine: &Engine) -> Result<Echelon> {
        let echelon = self.ring.algebra.echelon(&self.rows, self.control)?;
        engine.assume_some_nonzero(&self.ring.field.domain, echelon.minor.coefficients())?;
        Ok(echelon)
    }

    /// The echelon form of a square matrix beside the identity, unless it is singular.
    fn beside_its_inverse(&self) -> Result<Option<Echelon>> {
        let mut rows = self.rows.clone();
        for (index, row) in rows.iter_mut().enumerate() {
            row.resize(2 * self.width, self.ring.algebra.zero());
            row[self.width + index] = self.denominators[index].clone();
        }
        let echelon = self.ring.algebra.echelon(&rows, self.control)?;
        Ok(echelon.pivots.iter().all(|&pivot| pivot < self.width).then_some(echelon))
    }

    fn over(&self, entries: &[Poly<Domain>], denominator: &Poly<Domain>) -> Result<Value> {
        entries
            .iter()
            .map(|entry| self.ring.quotient_value(entry, denominator, self.control))
            .collect()
    }
}

impl Calculator<'_> {
    /// Relations, also those of constants, could make any pivot zero. Then the adjugate is divided by the determinant.
    pub fn inverse(&self, ring: &Arc<Ring>, matrix: &Value) -> Result<Value> {
        let own = Matrix::square(ring, matrix, self.control())?;
        if ring.has_fractions()
            && !(ring.has_constants() && matrix.constants().iter().any(|own| own.is_coefficient()))
        {
            return self.in_ring(ring, |engine| own.inverse(engine));
        }
        let determinant = self.reduced(own.determinant()?)?;
        if determinant.is_zero() {
            fail!("this matrix is singular, so it is not invertible");
        } else if ring.field.domain.has_parameters() {
            self.assume_nonzero(&determinant)?;
        }
        if ring.field.is_integers()
            && ring.inverse(&*ring.polynomial(&determinant)?, self.engine)?.is_none()
        {
            fail!("the determinant of this matrix has no inverse in {ring}");
        }
        let row = |row: &List| {
            row.try_mapped(&mut |entry| self.quotient(&self.reduced(entry.clone())?, &determinant))
        };
        own.adjugate()?.to_matrix()?.iter().map(row).collect()
    }
}

pub fn square_matrix(value: &Value) -> Result<Vec<List>> {
    match value.to_matrix()? {
        rows if rows.iter().all(|row| row.len() == rows.len()) => Ok(rows),
        _ => fail!("expected a square matrix, but this is {}", shape(value)),
    }
}

pub fn identity(size: usize) -> Result<Value> {
    if size.saturating_mul(size) > MAX_LIST_LENGTH {
        fail!("this matrix is too large: the limit is {MAX_LIST_LENGTH} entries");
    }
    let entries = [0, 1].map(Value::integer);
    let row = |i: usize| (0..size).map(|j| entries[usize::from(i == j)].clone()).collect::<Value>();
    Ok((0..size).map(row).collect())
}

/// As a sentence names it.
pub(super) fn shape(value: &Value) -> String {
    let value = value.plain();
    match (value, value.width()) {
        (Value::List(rows), Some(width)) => format!("a {} by {width} matrix", rows.len()),
        (Value::List(items), None) => format!("a list of length {}", items.len()),
        _ => value.description(),
    }
}
