//! A contingency table and its model, from the arguments of a call.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::Signed;

use super::lattices::integer_matrix;
use super::totals::Table;
use crate::algebra::applications::stats::{Fibre, Margins};
use crate::algebra::{self, IntoVec};
use crate::error::{Error, Result, fail};
use crate::explain::{Narrator, Observed};
use crate::files::spreadsheet::table_of_matrix;
use crate::library::call::Call;
use crate::value::{Labels, Record, Value};

pub struct Counts {
    pub shape: Vec<usize>,
    labels: Labels,
    pub fibre: Fibre,
}

impl Table {
    /// The first argument, out of long form and without its totals.
    fn of(call: &mut Call) -> Result<Self> {
        let mut notes = Vec::new();
        let given = call.argument(0, |matrix| table_of_matrix(matrix, &mut notes))?;
        let (shape, counts) = call.argument(0, |_| table(&given))?;
        let names = given.labels().cloned().unwrap_or_default();
        let mut table = Table { shape, counts, labels: Labels::new(names.rows, names.columns) };
        let has_totals = call.option("totals", Value::to_boolean)?;
        if has_totals != Some(false) {
            let is_labelled = given.labels().is_some();
            notes.extend(
                call.argument(0, |_| table.remove_totals(has_totals.is_some(), is_labelled))?,
            );
        }
        notes.into_iter().try_for_each(|note| call.note(note))?;
        Ok(table)
    }
}

impl Counts {
    /// The table is the first argument.
    pub fn of(call: &mut Call) -> Result<Self> {
        let Table { shape, counts, labels } = Table::of(call)?;
        let matrix = call.option("matrix", |value| match integer_matrix(value)? {
            (matrix, width) if width == counts.len() => Ok(matrix),
            (_, width) => {
                fail!("this matrix has {width} columns, but the table has {} cells", counts.len())
            }
        })?;
        let fibre = match (matrix, call.option("margins", |value| margins(value, &shape))?) {
            (Some(_), Some(_)) => fail!("give the model by `margins` or by `matrix`, not by both"),
            (Some(matrix), None) => Fibre::with_matrix(counts, &matrix, call.control())?,
            (None, None) if shape.len() == 1 => {
                fail!(
                    "independence needs two axes, as in [[3, 1], [1, 3]]; for one, `margins = []` tests equal chances"
                )
            }
            (None, Some(margins)) => Fibre::with_margins(counts, margins)?,
            (None, None) => Fibre::with_margins(counts, Margins::independence(shape.clone()))?,
        };
        Ok(Self { shape, labels, fibre })
    }

    /// The same for a test, which has nothing to say about one row.
    pub fn to_test(call: &mut Call) -> Result<Self> {
        let counts = Self::of(call)?;
        let has_model = call.has_option("margins") || call.has_option("matrix");
        if !has_model && counts.shape.iter().filter(|&&length| length > 1).count() < 2 {
            fail!(
                "one row or one column is independent whatever its counts; `margins = []` tests equal chances, and `crosstab` counts observations"
            );
        }
        Ok(counts)
    }

    /// The result of a test, with what shows which table was tested.
    pub fn tested(&self, mut fields: Vec<(&'static str, Value)>) -> Value {
        let total: u128 = self.fibre.counts.iter().map(|&count| u128::from(count)).sum();
        fields.push(("shape", self.shape.iter().copied().map(Value::integer).collect()));
        fields.push(("total", Value::integer(total)));
        for (field, names) in [("rows", &self.labels.rows), ("columns", &self.labels.columns)] {
            let texts = names.iter().map(|name| Value::Text(name.as_str().into()));
            fields.extend((!names.is_empty()).then(|| (field, texts.collect())));
        }
        Record::test(fields).into()
    }

    /// Tells the steps of a test, if they are wanted.
    pub fn tell(
        &self,
        call: &mut Call,
        tell: impl FnOnce(&mut Narrator, &Observed) -> algebra::Result<()>,
    ) -> Result<()> {
        let (ring, control) = (Arc::clone(call.in_force()), call.control());
        let is_independence =
            self.shape.len() == 2 && !call.has_option("margins") && !call.has_option("matrix");
        let Some(narrator) = call.narrator(&ring) else { return Ok(()) };
        let expected = &self.fibre.expected(control)?;
        Ok(tell(
            narrator,
            &Observed { shape: &self.shape, fibre: &self.fibre, expected, is_independence },
        )?)
    }

    /// A table of the same shape and labels.
    pub fn table(&self, mut cells: impl Iterator<Item = Value>) -> Value {
        Value::nested(&self.shape, &mut cells).with_labels(self.labels.clone())
    }
}

pub fn margins(value: &Value, shape: &[usize]) -> Result<Margins> {
    let expected = "a list of margins, each a list of axes, such as [[1, 2], [3]]";
    let axis = |value: &Value| match usize::try_from(value.to_integer()? - 1) {
        Ok(axis) if axis < shape.len() => Ok(axis),
        _ => fail!(
            "there is no axis {}: those of this table are numbered from 1 to {}",
            value.to_integer()?,
            shape.len()
        ),
    };
    let set = |value: &Value| {
        value
            .to_list()
            .map_err(|_| Error::new(format!("expected {expected}")))?
            .iter()
            .map(axis)
            .collect()
    };
    Ok(Margins::new(
        shape.to_vec(),
        value.to_list().map_err(|_| value.mismatch(expected))?.iter().map(set).try_collect()?,
    ))
}

/// The shape, and the counts in row-major order.
fn table(value: &Value) -> Result<(Vec<usize>, Vec<u64>)> {
    let lists = std::iter::successors(value.to_list().ok(), |list| list.first()?.to_list().ok());
    let shape = lists.map(|list| list.len()).into_vec();
    if shape.is_empty() {
        return Err(value.mismatch("a table of counts, such as [[3, 1], [1, 3]]"));
    }
    if shape.contains(&0) {
        fail!("this table has no cells");
    }
    let mut counts = Vec::new();
    gather(value, &shape, &mut Vec::new(), &mut counts)?;
    Ok((shape, counts))
}

/// Appends the counts in the part of a table at `place`.
fn gather(
    value: &Value,
    shape: &[usize],
    place: &mut Vec<usize>,
    counts: &mut Vec<u64>,
) -> Result<()> {
    let (at, first) = (
        || format!("[{}]", place.iter().join(", ")),
        || format!("[{}]", place.iter().map(|_| 1).join(", ")),
    );
    match (shape.get(place.len()), value.to_list(), value.as_rational()) {
        (Some(&length), Ok(items), _) if items.len() == length => {
            for (index, item) in items.iter().enumerate() {
                place.push(index + 1);
                gather(item, shape, place, counts)?;
                place.pop();
            }
        }
        (Some(length), Ok(items), _) => fail!(
            "this table is ragged: part {} has length {}, but part {} has length {length}",
            at(),
            items.len(),
            first()
        ),
        (Some(_), Err(_), _) => fail!(
            "this table is ragged: part {} is {}, but part {} is a list",
            at(),
            value.description(),
            first()
        ),
        (None, Ok(_), _) => {
            fail!("this table is ragged: part {} is a list, but part {} is not", at(), first())
        }
        (None, _, Some(count)) if count.is_negative() => fail!("the count at {} is negative", at()),
        (None, _, Some(count)) if !count.is_integer() => {
            fail!("the count at {} is {count}, which is not a whole number", at())
        }
        (None, _, Some(_)) => counts.push(value.to_small("a count below 2^53")?),
        (None, _, None) => return Err(value.mismatch(&format!("a count at {}", at()))),
    }
    Ok(())
}

pub fn one_way_margins(call: &mut Call) -> Result<Value> {
    let Table { shape, counts, .. } = Table::of(call)?;
    let margin = |axis: usize| {
        let stride: usize = shape[axis + 1..].iter().product();
        let mut sums = vec![0u128; shape[axis]];
        counts
            .iter()
            .enumerate()
            .for_each(|(cell, &count)| sums[cell / stride % shape[axis]] += u128::from(count));
        sums.into_iter().map(Value::integer).collect::<Value>()
    };
    Ok((0..shape.len()).map(margin).collect())
}
