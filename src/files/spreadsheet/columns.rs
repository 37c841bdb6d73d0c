//! Which column of a file labels its rows, and which hold its numbers.

use itertools::Itertools;

use super::heading::Sheet;
use super::numbers::{is_number, stands_for_number};
use super::{Hints, RowLabels};
use crate::algebra::IntoVec;
use crate::error::{Result, fail};

pub struct Columns {
    pub labels: Option<usize>,
    pub values: Vec<usize>,
}

impl Columns {
    pub fn of(sheet: &Sheet, hints: &Hints, notes: &mut Vec<String>) -> Result<Self> {
        let chosen: Option<Vec<_>> = hints
            .columns
            .as_ref()
            .map(|columns| columns.iter().map(|column| sheet.position(column)).collect())
            .transpose()?;
        let labels = match &hints.row_labels {
            Some(RowLabels::Absent) => None,
            Some(RowLabels::In(column)) => Some(sheet.position(column)?),
            None if chosen.is_none() && sheet.is_cross_table() && sheet.cells(0).all(is_number) => {
                let is_inferred = hints.has_header.is_none()
                    && !sheet.name(1).is_some_and(|name| name.ends_with('%'));
                notes.push(match is_inferred {
                    true => "the first row and the first column are taken for labels, since a name stands in the corner".into(),
                    false => "the first column is read as data; `labels = true` takes it for the names of the rows".into(),
                });
                is_inferred.then_some(0)
            }
            None => likely_labels(sheet, chosen.as_deref().unwrap_or_default(), notes),
        };
        // Beside other labels, a column without a name only numbers the rows.
        let first = usize::from(sheet.lacks_corner() && labels.is_some());
        let values = chosen.unwrap_or_else(|| {
            (first..sheet.width).filter(|&column| Some(column) != labels).into_vec()
        });
        if values.is_empty() {
            fail!(
                "this file has no column of numbers beside its labels; `crosstab` counts observations"
            );
        }
        let has_header = sheet.name(0).is_some();
        if labels.is_some() && !has_header && hints.has_header.is_none() {
            notes.push(format!(
                "line {} is read as data; if its numbers name the columns, give `header = true`",
                sheet.data[0].line
            ));
        }
        let is_guessed =
            hints.row_labels.is_none() && hints.columns.is_none() && !sheet.is_cross_table();
        let fewest_rows = if has_header { 2 } else { 3 };
        if is_guessed
            && values[0] == 0
            && values.len() > 1
            && sheet.data.len() >= fewest_rows
            && counts_rows(sheet)
        {
            notes.push(
                "the first column counts the rows, and is read as data; `labels = true` takes it for their names".into(),
            );
        }
        Ok(Self { labels, values })
    }
}

/// The first column of text, or else one without a name.
fn likely_labels(sheet: &Sheet, chosen: &[usize], notes: &mut Vec<String>) -> Option<usize> {
    let is_free = |column: &usize| sheet.width > 1 && !chosen.contains(column);
    let looks_like_data = |&column: &usize| {
        let is_truth = |cell: &str| ["true", "false"].contains(&cell.to_lowercase().as_str());
        sheet.cells(column).all(|cell| is_truth(cell) || stands_for_number(cell))
    };
    // Only in the first place can what looks like missing numbers pass for labels.
    let is_text = |&column: &usize| {
        sheet.is_text(column) && (column == 0 || !sheet.cells(column).all(stands_for_number))
    };
    let text = (0..sheet.width).filter(is_free).find(is_text);
    let column = text.or(Some(0).filter(|first| sheet.lacks_corner() && is_free(first)))?;
    if chosen.is_empty() && (column > 0 || (looks_like_data(&column) && !sheet.lacks_corner())) {
        notes.push(format!(
            "{} holds {}, and is taken for the labels of the rows, not for data{}",
            sheet.title(column),
            sheet.cells(column).unique().take(2).map(str::escape_debug).join(" and "),
            if column > 0 && sheet.lacks_corner() {
                "; the first column has no name, and is left out"
            } else {
                ""
            }
        ));
    }
    Some(column)
}

fn counts_rows(sheet: &Sheet) -> bool {
    let numbers = || sheet.cells(0).map(|cell| cell.parse::<usize>().ok());
    [0, 1].into_iter().any(|first| numbers().eq((first..first + sheet.data.len()).map(Some)))
}
