//! Arithmetic on lists: vectors, matrices and tables.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::Zero;

use super::arithmetic::Calculator;
use super::matrix::Matrix;
use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::error::{Result, fail};
use crate::value::{CommonRing, MAX_LIST_LENGTH, Value};

/// The rows of a matrix.
pub type Rows = Vec<Arc<[Value]>>;

/// Applies `image` to each entry, and keeps the shape and the labels.
pub fn entrywise(value: &Value, image: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
    let Value::List(items) = value else { return image(value) };
    let images: Value = items.iter().map(|item| entrywise(item, image)).try_collect()?;
    Ok(images.with_labels(value.labels().cloned().unwrap_or_default()))
}

pub fn is_matrix(value: &Value) -> bool {
    matches!(value, Value::List(rows) if rows.first().is_some_and(Value::is_list))
}

pub fn square_matrix(value: &Value) -> Result<Rows> {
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
fn shape(value: &Value) -> String {
    match (value, value.width()) {
        (Value::List(rows), Some(width)) => format!("a {} by {width} matrix", rows.len()),
        (Value::List(items), None) => format!("a list of length {}", items.len()),
        _ => value.description(),
    }
}

impl Calculator<'_> {
    /// Requires that the first term or another is a list.
    pub(super) fn sum_of_lists(&self, terms: &[Value]) -> Result<Value> {
        let length =
            |term: &Value| if let Value::List(items) = term { Some(items.len()) } else { None };
        if let Some(odd) = terms.iter().find(|term| length(term) != length(&terms[0])) {
            let advice = match odd.is_list() && terms[0].is_list() {
                true => "`concat` joins lists",
                false => "use a comprehension, or for a square matrix `identity`",
            };
            fail!(
                "only lists of one shape can be added, and these are {} and {}; {advice}",
                shape(&terms[0]),
                shape(odd)
            );
        }
        let lists = terms.iter().map(Value::to_items).into_vec();
        let entry = |index: usize| {
            self.control().check()?;
            self.sum(&lists.iter().map(|list| list[index].clone()).into_vec())
        };
        let sum: Value = (0..lists[0].len()).map(entry).try_collect()?;
        Ok(sum.with_labels(terms.iter().find_map(Value::labels).cloned().unwrap_or_default()))
    }

    /// Requires that a factor is a list. A vector is a row on the left, and a column on the right.
    pub(super) fn product_of_lists(&self, left: &Value, right: &Value) -> Result<Value> {
        if let Some((scalar, list)) =
            [(left, right), (right, left)].into_iter().find(|(factor, _)| factor.to_list().is_err())
        {
            return entrywise(list, &mut |entry| {
                self.control().check()?;
                self.product(scalar, entry)
            });
        }
        let rows = if is_matrix(left) { left.to_matrix()? } else { vec![left.to_items()] };
        let (height, columns) = match is_matrix(right) {
            true => {
                let rows = right.to_matrix()?;
                let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect();
                (rows.len(), (0..rows[0].len()).map(column).collect())
            }
            false => (right.to_items().len(), vec![right.to_items()]),
        };
        if rows[0].len() != height {
            fail!(
                "{} cannot multiply {}: a row of the first has length {}, but a column of the second has length {height}",
                shape(left),
                shape(right),
                rows[0].len()
            );
        }
        if rows.len().saturating_mul(columns.len()) > MAX_LIST_LENGTH {
            fail!("this matrix is too large: the limit is {MAX_LIST_LENGTH} entries");
        }
        let entries: Vec<_> = rows
            .iter()
            .cartesian_product(&columns)
            .map(|(row, column)| self.dot(row, column))
            .try_collect()?;
        let lengths = [(left, rows.len()), (right, columns.len())];
        let shape =
            lengths.into_iter().filter(|(factor, _)| is_matrix(factor)).map(|(_, length)| length);
        Ok(Value::nested(&shape.into_vec(), &mut entries.into_iter()))
    }

    fn dot(&self, row: &[Value], column: &[Value]) -> Result<Value> {
        self.control().check()?;
        if row.iter().chain(column).any(Value::is_list) {
            fail!("only vectors and matrices can be multiplied, and this list has more axes");
        }
        let products: Vec<_> =
            row.iter().zip(column).map(|(a, b)| self.product(a, b)).try_collect()?;
        self.in_field(self.sum(&products)?)
    }

    /// Matrices of plain numbers multiply modulo the characteristic of the ring in force, as they invert.
    pub fn in_field(&self, entry: Value) -> Result<Value> {
        match entry.as_rational().filter(|_| !self.in_force.field.domain.characteristic().is_zero())
        {
            Some(number) => Ok(self.in_force.constant_value(self.in_force.field.number(number)?)),
            None => Ok(entry),
        }
    }

    pub(super) fn power_of_matrix(
        &self,
        base: &Value,
        exponent: u64,
        is_negative: bool,
    ) -> Result<Value> {
        if !is_matrix(base) {
            fail!(
                "only a square matrix has powers; for those of each element write [f^{exponent} for f in ...]"
            );
        }
        let mut power = identity(square_matrix(base)?.len())?;
        let base = if is_negative { self.inverse_matrix(base)? } else { base.clone() };
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn inverse_matrix(&self, matrix: &Value) -> Result<Value> {
        let common = CommonRing::of([matrix]).for_arithmetic()?;
        let ring = common.unwrap_or_else(|| self.in_force.clone());
        self.in_ring(&ring, |engine| Matrix::of(&ring, matrix, &engine.control)?.inverse(engine))
    }
}
