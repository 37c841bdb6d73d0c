//! Tables of numbers in CSV files. What is left out or guessed is noted, and what could be read in
//! two ways is an error.

mod columns;
mod heading;
mod numbers;
mod rows;
mod tally;
mod writing;

use itertools::Itertools;

use self::columns::Columns;
use self::heading::Sheet;
use self::numbers::{decimal_mark_shown_by, is_ambiguous, is_number};
use self::rows::Row;
pub use self::tally::{Tally, crosstab};
pub use self::writing::{Style, hints_for, is_fraction, write};
use crate::algebra::IntoVec;
use crate::error::Result;
use crate::value::{Labels, Value};

/// A cell that starts with one of these would be a formula in a spreadsheet.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// What the user says about a file. The rest is inferred.
#[derive(Default)]
pub struct Hints {
    pub has_header: Option<bool>,
    pub row_labels: Option<RowLabels>,
    pub decimal_mark: Option<char>,
    /// The only columns to read, in this sequence.
    pub columns: Option<Vec<Column>>,
}

pub enum RowLabels {
    Absent,
    In(Column),
}

pub enum Column {
    Named(String),
    /// Counted from 0.
    At(usize),
}

pub fn parse(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Result<Value> {
    let (separator, rows) = rows::split(text, hints, notes)?;
    let sheet = Sheet::of_numbers(text, &rows, hints, notes)?;
    if let Some(tally) = Tally::of_named_categories(&sheet, hints)? {
        notes.push(tally.long_form_note());
        return Ok(tally.into_value());
    }
    let Columns { labels, values } = Columns::of(&sheet, hints, notes)?;
    let mark = hints
        .decimal_mark
        .map_or_else(|| decimal_mark(sheet.data, &values, separator, notes), Ok)?;
    let numbers = |row: &Row| {
        values.iter().map(|&column| number_in(row, column, mark)).collect::<Result<Value>>()
    };
    let table: Value = sheet.data.iter().map(numbers).try_collect()?;
    let rows = labels.iter().flat_map(|&column| sheet.cells(column)).map(unguarded).into_vec();
    let columns = values.iter().filter_map(|&column| sheet.name(column)).map(unguarded).into_vec();
    Ok(table.with_labels(Labels { rows, columns }))
}

fn number_in(row: &Row, column: usize, mark: char) -> Result<Value> {
    let (cell, position) = (&row.cells[column], column + 1);
    numbers::parse(cell, mark).map(Value::from).ok_or_else(|| {
        row.fault(&match cell.escape_debug() {
            _ if cell.is_empty() => format!("has no value in column {position}"),
            _ if is_number(cell) => format!("has {cell}, but the decimal mark of this file is `{mark}`"),
            shown if numbers::stands_for_number(cell) => {
                format!("has `{shown}` in column {position}, where an exact number is needed")
            }
            shown => format!(
                "has `{shown}` in column {position}, which is not a number; `header = true` and `labels = true` say that the first row \
                 or column holds names, `columns = [...]` chooses columns, and `crosstab` counts observations"
            ),
        })
    })
}

/// A label without the quote that keeps a spreadsheet from running it.
fn unguarded(cell: &str) -> String {
    cell.strip_prefix('\'')
        .filter(|rest| rest.starts_with(FORMULA_SIGNS))
        .unwrap_or(cell)
        .to_owned()
}

fn decimal_mark(
    data: &[Row],
    columns: &[usize],
    separator: char,
    notes: &mut Vec<String>,
) -> Result<char> {
    let mut cells = data
        .iter()
        .flat_map(|row| columns.iter().map(move |&column| (row, &row.cells[column])))
        .filter(|(_, cell)| cell.contains(['.', ',']));
    if let Some(mark) = cells.clone().find_map(|(_, cell)| decimal_mark_shown_by(cell)) {
        return Ok(mark);
    }
    match cells.find(|(_, cell)| is_ambiguous(cell)) {
        Some((_, cell)) if separator == ';' && cell.contains(',') => {
            notes.push(format!(
                "{cell} is read with a decimal comma; `decimal = point` reads it as thousands"
            ));
            Ok(',')
        }
        Some((row, cell)) if separator == ';' || cell.contains(',') => {
Err(row.fault(&format!("has {cell}, which may have thousands or decimals; give `decimal = point` or `decimal = comma`")))
        }
        _ => Ok('.'),
    }
}
