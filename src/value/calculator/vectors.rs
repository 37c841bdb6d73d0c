//! The operators on lists: vectors, matrices and tables. Each entry keeps its own grounds.

use itertools::Itertools;

use super::matrix::{identity, shape, square_matrix};
use super::{Calculator, Operators};
use crate::algebra::IntoVec;
use crate::error::{AllOk, Result, fail};
use crate::value::{CommonRing, Grounds, List, MAX_LIST_LENGTH, Value};

impl Operators<'_> {
    /// Applies `image` to each entry, and keeps the shape and the labels.
    pub fn entrywise(
        &self,
        value: &Value,
        image: &mut dyn FnMut(&Value) -> Result<Value>,
    ) -> Result<Value> {
        let Value::List(items) = value.plain() else { return image(value) };
        let mut grounds = Grounds::default();
        value.peeled(&mut grounds);
        let images = items.try_mapped(&mut |item| {
            self.engine.control.check()?;
            self.entrywise(item, image)
        });
        Ok(images?.on(grounds))
    }

    /// Applies `image` to the elements in each place of lists of one length.
    pub(super) fn zipped(
        &self,
        terms: &[Value],
        image: &dyn Fn(&[Value]) -> Result<Value>,
    ) -> Result<Value> {
        let mut grounds = Grounds::default();
        let terms = terms.iter().map(|term| term.peeled(&mut grounds)).into_vec();
        let length =
            |term: &Value| if let Value::List(items) = term { Some(items.len()) } else { None };
        if let Some(odd) = terms.iter().find(|term| length(term) != length(terms[0])) {
            let advice = match odd.is_list() && terms[0].is_list() {
                true => "`concat` joins lists",
                false => "use a comprehension, or for a square matrix `identity`",
            };
            fail!(
                "only lists of one shape can be added, and these are {} and {}; {advice}",
                shape(terms[0]),
                shape(odd)
            );
        }
        let lists = terms.iter().map(|term| term.to_items()).into_vec();
        let entry = |index: usize| {
            self.engine.control.check()?;
            image(&lists.iter().map(|list| list[index].clone()).into_vec())
        };
        let images: Value = (0..lists[0].len()).map(entry).try_collect()?;
        let labels = terms.iter().find_map(|term| term.labels()).cloned();
        Ok(images.with_labels(labels.unwrap_or_default()).on(grounds))
    }

    /// `×`. The elements of a product of sets are points, whose coordinates further factors add to.
    pub fn cross(&self, left: &Value, right: &Value) -> Result<Value> {
        let mut grounds = Grounds::default();
        let factors = [left, right].map(|factor| factor.peeled(&mut grounds));
        let [Value::List(one), Value::List(other)] = factors else {
            return self.product(left, right);
        };
        match factors.map(Value::is_set) {
            [true, true] => {}
            [false, false] if factors.into_iter().any(is_matrix) => {
                return self.product(left, right);
            }
            _ => fail!(
                "`×` could be several products of these lists: write sets in braces for the Cartesian one, or `*` for the dot product"
            ),
        }
        if one.len().saturating_mul(other.len()) > MAX_LIST_LENGTH {
            fail!("this list is too long: the limit is {MAX_LIST_LENGTH} elements");
        }
        let point = |(a, b): (&Value, &Value)| {
            let coordinates = |own: &Value| match own {
                Value::List(items) => items.to_vec(),
                _ => vec![own.clone()],
            };
            Value::from_iter([coordinates(a), coordinates(b)].concat())
        };
        let points: Value = one.iter().cartesian_product(other.iter()).map(point).collect();
        Ok(points.into_set().on(grounds))
    }

    /// Requires that a factor is a list. A vector is a row on the left, and a column on the right.
    pub(super) fn product_of_lists(&self, left: &Value, right: &Value) -> Result<Value> {
        let is_scalar = |(factor, _): &(&Value, _)| factor.plain().to_list().is_err();
        if let Some((scalar, list)) = [(left, right), (right, left)].into_iter().find(is_scalar) {
            return self.entrywise(list, &mut |entry| self.product(scalar, entry));
        }
        let mut grounds = Grounds::default();
        let (rows, others) = (rows_of(left, &mut grounds)?, rows_of(right, &mut grounds)?);
        let column = |j: usize| others.iter().map(|row| row[j].clone()).collect();
        let (height, columns) = match is_matrix(right) {
            true => (others.len(), (0..others[0].len()).map(column).into_vec()),
            false => (others[0].len(), others.clone()),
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
        Ok(Value::nested(&shape.into_vec(), &mut entries.into_iter()).on(grounds))
    }

    fn dot(&self, row: &[Value], column: &[Value]) -> Result<Value> {
        self.engine.control.check()?;
        if row.iter().chain(column).any(|entry| entry.plain().is_list()) {
            fail!("only vectors and matrices can be multiplied, and this list has more axes");
        }
        let dot = |calculator: &Calculator, row: &[Value], column: &[Value]| {
            let products = row.iter().zip(column).map(|(a, b)| calculator.product(a, b));
            calculator.in_field(calculator.sum(&products.all_ok()?)?)
        };
        if row.iter().chain(column).all(|entry| entry.as_rational().is_some()) {
            return dot(&self.calculator(&Default::default()), row, column);
        }
        self.calculate(&mut row.iter().chain(column), |calculator, entries| {
            let (row, column) = entries.split_at(row.len());
            dot(calculator, row, column)
        })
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
        self.calculate(&mut [base].into_iter(), |calculator, bare| {
            let (mut base, mut power) =
                (bare[0].clone(), identity(square_matrix(&bare[0])?.len())?);
            if is_negative {
                let common = CommonRing::of([&base]).for_arithmetic()?;
                base = calculator.inverse(common.as_ref().unwrap_or(self.in_force), &base)?;
            }
            for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
                power = self.product(&power, &power)?;
                if exponent >> bit & 1 == 1 {
                    power = self.product(&power, &base)?;
                }
            }
            Ok(power)
        })
    }
}

pub(super) fn is_matrix(value: &Value) -> bool {
    matches!(value.plain(), Value::List(rows) if rows.first().is_some_and(|row| row.plain().is_list()))
}

/// Those of a matrix, or a vector as the only one.
fn rows_of(value: &Value, grounds: &mut Grounds) -> Result<Vec<List>> {
    let items = value.peeled(grounds).to_items();
    match is_matrix(value) {
        true => Value::from_iter(items.iter().map(|row| row.peeled(grounds).clone())).to_matrix(),
        false => Ok(vec![items]),
    }
}
