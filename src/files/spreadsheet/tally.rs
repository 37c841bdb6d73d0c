//! Contingency tables from data with a row for each observation, or for each cell and its count.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::heading::Sheet;
use super::numbers::{self, is_missing};
use super::rows::{self, Row};
use super::{Hints, unguarded};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::value::{Labels, MAX_LIST_LENGTH, Value};

pub struct Tally {
    axes: Vec<Axis>,
    /// In row-major order.
    counts: Vec<u128>,
}

struct Axis {
    title: String,
    levels: Vec<String>,
    /// For each row of the data, the position of its level.
    positions: Vec<usize>,
}

/// The table of a file of observations.
pub fn crosstab(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Result<Value> {
    let (_, rows) = rows::split(text, hints, notes)?;
    let sheet = Sheet::of_observations(&rows, hints, notes)?;
    let last = sheet.width - 1;
    let mut columns = chosen_columns(&sheet, hints)?;
    let has_counts = last > 0
        && sheet.name(last).is_some_and(names_counts)
        && !columns.iter().rev().skip(1).contains(&last)
        && sheet.cells(last).any(numbers::is_number);
    columns.retain(|&column| !(has_counts && column == last));
    let is_complete = |row: &&Row| {
        columns
            .iter()
            .all(|&column| !row.cells[column].is_empty() && !is_missing(&row.cells[column]))
    };
    let (complete, others): (Vec<_>, Vec<_>) = sheet.data.iter().partition(is_complete);
    if complete.is_empty() || columns.is_empty() {
        fail!("this file has no observation without a missing value");
    }
    if let Some(first) = others.first() {
        notes.push(format!(
            "rows with a missing value are left out: {} of {}, the first in line {}",
            others.len(),
            sheet.data.len(),
            first.line
        ));
    }
    let axis = |&column: &usize| {
        let cells = complete.iter().map(|row| row.cells[column].as_str());
        let size = |cell: &str| numbers::parse(cell, '.').or_else(|| numbers::parse(cell, ','));
        let levels =
            cells.clone().unique().ordered_by_key(|&cell| (size(cell), cell.to_lowercase(), cell));
        Axis::with_levels(sheet.title(column), levels, cells)
    };
    let weight = |row: &&Row| if has_counts { count_in(row, last) } else { Ok(1) };
    let tally = Tally::new(
        columns.iter().map(axis).into_vec(),
        complete.iter().map(weight).try_collect()?,
    )?;
    if has_counts {
        notes.push(tally.long_form_note());
    } else if tally.axes.len() != 2 {
        notes.push(format!("the table has {}; `columns = [...]` chooses", tally.description()));
    }
    Ok(tally.into_value())
}

impl Tally {
    /// The table of a file in long form, if it has categories in words that no matrix could hold.
    pub(super) fn of_named_categories(sheet: &Sheet, hints: &Hints) -> Result<Option<Self>> {
        let columns = chosen_columns(sheet, hints)?;
        let [categories @ .., last] = &columns[..] else { return Ok(None) };
        let has_words = |column: usize| {
            sheet
                .cells(column)
                .any(|cell| !cell.is_empty() && !numbers::is_number(cell) && !is_missing(cell))
        };
        let repeats = |column: usize| !sheet.cells(column).all_unique();
        let is_long = sheet.name(*last).is_some_and(names_counts)
            && hints.row_labels.is_none()
            && categories.len() > 1
            && categories
                .iter()
                .any(|&column| (column > 0 || hints.columns.is_some()) && has_words(column))
            && categories.iter().any(|&column| repeats(column));
        if !is_long {
            return Ok(None);
        }
        let is_incomplete =
            |row: &&Row| categories.iter().any(|&column| row.cells[column].is_empty());
        if let Some(row) = sheet.data.iter().find(is_incomplete) {
            return Err(row.fault("has a count, but lacks a category"));
        }
        let axes =
            categories.iter().map(|&column| Axis::new(sheet.title(column), sheet.cells(column)));
        Self::new(axes.into_vec(), sheet.data.iter().map(|row| count_in(row, *last)).try_collect()?)
            .map(Some)
    }

    /// The table of a matrix in long form: categories, and a last column that is named as their counts.
    pub fn of_matrix(value: &Value) -> Result<Option<Self>> {
        let Some(Labels { rows: labels, columns }) = value.labels() else { return Ok(None) };
        let Some((name, categories)) = columns.split_last().filter(|(last, _)| names_counts(last))
        else {
            return Ok(None);
        };
        let rows = value.to_matrix()?;
        let number = |cell: &Value| cell.as_rational().cloned().unwrap_or_default();
        let mut axes = Vec::new();
        if !labels.iter().all_unique() {
            axes.push(Axis::new("the labels".into(), labels.iter().map(String::as_str)));
        }
        for (column, name) in categories.iter().enumerate() {
            let cells = rows.iter().map(|row| number(&row[column]).to_string()).into_vec();
            axes.push(Axis::new(format!("the column `{name}`"), cells.iter().map(String::as_str)));
        }
        // In an ordinary table, `n` may stand for "no", and `n` or `count` for the totals.
        let holds_totals = rows.iter().all(|row| {
            row.split_last()
                .is_some_and(|(last, others)| number(last) == others.iter().map(number).sum())
        });
        let repeats = |axis: &Axis| axis.levels.len() < rows.len();
        let is_long = match name.to_lowercase().as_str() {
            "n" => axes.len() > 1 && axes.iter().all(repeats) && !holds_totals,
            "freq" => !axes.is_empty(),
            _ => !axes.is_empty() && !holds_totals,
        };
        if !is_long {
            return Ok(None);
        }
        let count = |row: &crate::value::List| row[categories.len()].to_small("a count");
        Self::new(axes, rows.iter().map(count).try_collect()?).map(Some)
    }

    fn new(axes: Vec<Axis>, weights: Vec<u64>) -> Result<Self> {
        let size = axes.iter().try_fold(1usize, |size, axis| size.checked_mul(axis.levels.len()));
        let Some(size) = size.filter(|&size| size <= MAX_LIST_LENGTH) else {
            fail!(
                "this table would have more than {MAX_LIST_LENGTH} cells; `columns = [...]` chooses fewer axes"
            );
        };
        let mut counts = vec![0; size];
        for (row, weight) in weights.into_iter().enumerate() {
            let cell =
                axes.iter().fold(0, |cell, axis| cell * axis.levels.len() + axis.positions[row]);
            counts[cell] += u128::from(weight);
        }
        Ok(Self { axes, counts })
    }

    pub fn long_form_note(&self) -> String {
        format!(
            "the last column holds counts, so these rows are read as a table with {}",
            self.description()
        )
    }

    fn description(&self) -> String {
        const SHOWN: usize = 6;
        let describe = |Axis { title, levels, .. }: &Axis| {
            let shown = levels.iter().take(SHOWN).map(|level| level.escape_debug()).join(", ");
            format!("{title} ({shown}{})", if levels.len() > SHOWN { ", ..." } else { "" })
        };
        format!("an axis for {}", self.axes.iter().map(describe).join(" and for "))
    }

    pub fn into_value(self) -> Value {
        let shape = self.axes.iter().map(|axis| axis.levels.len()).into_vec();
        let table = Value::nested(&shape, &mut self.counts.into_iter().map(Value::integer));
        match self.axes.into_iter().map(|axis| axis.levels).collect_tuple() {
            Some((rows, columns)) => table.with_labels(Labels { rows, columns }),
            None => table,
        }
    }
}

impl Axis {
    /// The levels stand as they first appear.
    fn new<'a>(title: String, cells: impl Iterator<Item = &'a str> + Clone) -> Self {
        Self::with_levels(title, cells.clone().unique(), cells)
    }

    fn with_levels<'a>(
        title: String,
        levels: impl Iterator<Item = &'a str>,
        cells: impl Iterator<Item = &'a str>,
    ) -> Self {
        let levels = levels.into_vec();
        let positions: FxHashMap<_, _> = levels.iter().copied().zip(0..).collect();
        Self {
            title,
            positions: cells.map(|cell| positions[cell]).into_vec(),
            levels: levels.into_iter().map(unguarded).into_vec(),
        }
    }
}

/// By default, all that have a name.
fn chosen_columns(sheet: &Sheet, hints: &Hints) -> Result<Vec<usize>> {
    match &hints.columns {
        Some(chosen) => chosen.iter().map(|column| sheet.position(column)).collect(),
        None => Ok((usize::from(sheet.lacks_corner())..sheet.width).into_vec()),
    }
}

fn names_counts(heading: &str) -> bool {
    ["freq", "frequency", "count", "counts", "n"].contains(&heading.to_lowercase().as_str())
}

fn count_in(row: &Row, column: usize) -> Result<u64> {
    let cell = &row.cells[column];
    let number = numbers::parse(cell, '.').filter(|_| !numbers::is_ambiguous(cell));
    let count = number
        .filter(|number| number.is_integer())
        .and_then(|number| number.numer().try_into().ok());
    count.ok_or_else(|| row.fault(&format!("has `{}` where a count belongs", cell.escape_debug())))
}
