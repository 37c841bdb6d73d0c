//! Tables of numbers in CSV files. What is left out or guessed is noted, and what could be read in
//! two ways is an error.

mod numbers;
mod rows;

use std::io::{self, Write};

use itertools::Itertools;

use self::numbers::{decimal_mark_shown_by, is_ambiguous, is_number};
use self::rows::Row;
use crate::algebra::roots::Decimal;
use crate::error::{Error, Result, fail};
use crate::render::Printer;
use crate::value::{Labels, Value};

/// A cell that starts with one of these would be a formula in a spreadsheet.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// What the user says about a file. The rest is inferred.
pub struct Hints {
    pub has_header: Option<bool>,
    pub has_row_labels: Option<bool>,
    pub decimal_mark: Option<char>,
}

pub fn parse(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Result<Value> {
    let (separator, rows) = rows::split(text)?;
    let Some(width) = rows.last().map(|row| row.cells.len().max(most_common_width(&rows))) else {
        fail!("this file has no rows")
    };
    let (header, data) = header_and_data(&rows, width, hints, notes)?;
    let starts_with_text = |row: &Row| !is_number(&row.cells[0]) && !row.cells[0].is_empty();
    let lacks_corner =
        header.is_some_and(|header| header.cells.len() < width || header.cells[0].is_empty());
    let first = usize::from(
        hints
            .has_row_labels
            .unwrap_or(width > 1 && (lacks_corner || data.iter().all(starts_with_text))),
    );
    if first == 1 && header.is_none() && hints.has_header.is_none() {
        notes.push(format!(
            "line {} is read as data; if its numbers name the columns, give `header = true`",
            data[0].line
        ));
    }
    let mark =
        hints.decimal_mark.map_or_else(|| decimal_mark(data, first, separator, notes), Ok)?;
    let values = |row: &Row| {
        let fault =
            |problem: String| Error::new(format!("line {} {problem}", row.line)).at(row.span);
        if row.cells.len() != width {
            return Err(fault(format!(
                "has {} cells, but other lines have {width}",
                row.cells.len()
            )));
        }
        let value = |(column, cell): (usize, &String)| match numbers::parse(cell, mark) {
            Some(number) => Ok(Value::from(number)),
            None if cell.is_empty() => Err(fault(format!("has no value in column {}", column + 1))),
            None if is_number(cell) => {
                Err(fault(format!("has {cell}, but the decimal mark of this file is `{mark}`")))
            }
            None => Err(fault(format!(
                "has `{}` in column {}, which is not a number; `header = true` and `labels = true` say that the first row or column holds names",
                cell.escape_debug(),
                column + 1
            ))),
        };
        row.cells.iter().enumerate().skip(first).map(value).collect::<Result<Value>>()
    };
    let table: Value = data.iter().map(values).try_collect()?;
    let name = |cell: &String| {
        cell.strip_prefix('\'')
            .filter(|rest| rest.starts_with(FORMULA_SIGNS))
            .unwrap_or(cell)
            .to_owned()
    };
    let columns = header.map_or(&[][..], |header| {
        &header.cells[header.cells.len().saturating_sub(width - first)..]
    });
    if let Some(header) =
        header.filter(|header| columns.len() != width - first || header.cells.len() > width)
    {
        return Err(Error::new(format!(
            "the header has {} cells, but the lines below have {width}",
            header.cells.len()
        ))
        .at(header.span));
    }
    let rows = data.iter().filter(|_| first == 1).map(|row| name(&row.cells[0])).collect();
    Ok(table.with_labels(Labels { rows, columns: columns.iter().map(name).collect() }))
}

fn most_common_width(rows: &[Row]) -> usize {
    let widths = rows.iter().map(|row| row.cells.len()).counts();
    widths.into_iter().max_by_key(|&(width, count)| (count, width)).map_or(0, |(width, _)| width)
}

/// Lines without a number come first: titles, and last a header if it has enough cells.
fn header_and_data<'a>(
    rows: &'a [Row],
    width: usize,
    hints: &Hints,
    notes: &mut Vec<String>,
) -> Result<(Option<&'a Row>, &'a [Row])> {
    let is_comment = |row: &Row| row.cells[0].starts_with("# ") && row.cells.len() != width;
    let (mut titles, mut data) = rows.split_at(
        rows.iter()
            .take_while(|row| is_comment(row) || !row.cells.iter().any(|cell| is_number(cell)))
            .count(),
    );
    let could_be_header = |row: &&Row| {
        row.cells.last().is_some_and(|cell| !cell.is_empty())
            && (row.cells.len() >= width || (row.cells.len() == width - 1 && width > 2))
    };
    // A row of units may follow the header.
    let is_full = |row: &Row| {
        !is_comment(row)
            && row.cells.len() == width
            && row.cells[1..].iter().all(|cell| !cell.is_empty())
    };
    let units = titles.split_last().filter(|(last, above)| {
        width > 1
            && last.cells.len() == width
            && above.last().is_some_and(is_full)
            && hints.has_header != Some(false)
    });
    if let Some((units, above)) = units {
        notes.push(format!(
            "line {} is taken for the units under the header, and left out",
            units.line
        ));
        titles = above;
    }
    let mut header = titles
        .last()
        .filter(could_be_header)
        .filter(|row| hints.has_header != Some(false) && !is_comment(row));
    if header.is_some() {
        titles = &titles[..titles.len() - 1];
    } else if let [names, rest @ ..] = data {
        // Numbers can name the columns, as years do. An empty corner above labels shows that.
        let is_above_labels =
            names.cells[0].is_empty() && rest.iter().all(|row| !is_number(&row.cells[0]));
        if hints.has_header.unwrap_or(is_above_labels) {
            (header, data) = (Some(names), rest);
        }
    }
    if data.is_empty() {
        fail!("this file has no row of numbers; cells are separated by commas, semicolons or tabs");
    }
    notes.extend(match titles {
        [] => None,
        [only] => Some(format!("line {} is taken for a title, and left out", only.line)),
        [first, .., last] => Some(format!(
            "lines {} to {} are taken for a title, and left out",
            first.line, last.line
        )),
    });
    Ok((header, data))
}

fn decimal_mark(
    data: &[Row],
    first: usize,
    separator: char,
    notes: &mut Vec<String>,
) -> Result<char> {
    let mut cells = data
        .iter()
        .flat_map(|row| row.cells.iter().skip(first).map(move |cell| (row, cell)))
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
            let message = format!(
                "line {} has {cell}, which may have thousands or decimals; give `decimal = point` or `decimal = comma`",
                row.line
            );
            Err(Error::new(message).at(row.span))
        }
        _ => Ok('.'),
    }
}

/// The options that reading needs to tell these labels from data.
pub fn hints_for(labels: &Labels) -> Vec<&'static str> {
    let options = [(&labels.columns, "header = true"), (&labels.rows, "labels = true")];
    let numeric = options.into_iter().filter(|(names, _)| names.iter().any(|name| is_number(name)));
    numeric.map(|(_, option)| option).collect()
}

pub fn write(
    rows: &[impl AsRef<[Value]>],
    labels: &Labels,
    separator: u8,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(out);
    let guarded = |text: &str| {
        if text.trim_start().starts_with(FORMULA_SIGNS) {
            format!("'{text}")
        } else {
            text.to_owned()
        }
    };
    if !labels.columns.is_empty() {
        let corner = (!labels.rows.is_empty()).then(String::new);
        writer.write_record(
            corner.into_iter().chain(labels.columns.iter().map(|name| guarded(name))),
        )?;
    }
    let cell = |value: &Value| match value {
        // A spreadsheet would take 1/2 for a date.
        Value::Number(number) => Some(Decimal::of_exact(number, 40))
            .filter(|decimal| decimal.rounded_digits().is_none())
            .map_or_else(|| number.to_string(), |decimal| decimal.to_string()),
        Value::Decimal(decimal) => decimal.to_string(),
        Value::Text(text) => guarded(text),
        other => guarded(&Printer::TEXT.inline(other)),
    };
    for (index, row) in rows.iter().enumerate() {
        writer.write_record(
            labels
                .rows
                .get(index)
                .map(|name| guarded(name))
                .into_iter()
                .chain(row.as_ref().iter().map(cell)),
        )?;
    }
    writer.flush()
}
