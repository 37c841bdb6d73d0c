//! Contingency tables from data with a row for each observation, or for each cell and its count.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::numbers::{self, is_missing, is_number};
use super::rows::Row;
use super::sheet::Sheet;
use super::{Hints, unguarded};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::value::{Labels, MAX_LIST_LENGTH, Value};

struct Axis {
    title: String,
    levels: Vec<String>,
    /// For each row, the position of its level.
    positions: Vec<u32>,
}

/// Observations have their levels sorted, and are left out if they lack one. In long form, the levels stand as they first appear.
pub fn table(
    sheet: &Sheet,
    hints: &Hints,
    are_observations: bool,
    notes: &mut Vec<String>,
) -> Result<Value> {
    let counts = column_of_counts(sheet, hints)?;
    let columns = categories(sheet, hints, counts)?;
    let all = categories(sheet, &Hints::default(), None)?;
    let is_open =
        |own: &usize| hints.counts.is_none() && (hints.columns.is_none() || !columns.contains(own));
    if let (None, Some(column)) = (counts, hidden_counts(sheet, &all, 1).filter(is_open)) {
        let (title, number) = (sheet.title(column), column + 1);
        fail!(
            "{title} may be a category or hold counts; give `counts = false` or `counts = {number}`"
        );
    }
    let is_known = |cell: &str| !(cell.is_empty() || (sheet.is_text && is_missing(cell)));
    let is_complete = |row: &&Row| columns.iter().all(|&own| is_known(&row.cells[own]));
    let (rows, others): (Vec<_>, Vec<_>) = sheet.data.iter().partition(is_complete);
    match others.first() {
        Some(row) if !are_observations => return Err(row.fault("has a count, but no category")),
        _ if rows.is_empty() || columns.is_empty() => {
            fail!("this file has no complete observation")
        }
        Some(Row { line, .. }) => notes.push(format!(
            "rows with a missing value are left out: {}, the first in line {line}",
            others.len()
        )),
        None => {}
    }
    let axis = |&own: &usize| Axis::of(sheet.title(own), &rows, own, hints, are_observations);
    let axes: Vec<_> = columns.iter().map(axis).try_collect()?;
    let shape = axes.iter().map(|axis| axis.levels.len()).into_vec();
    let size = shape.iter().copied().fold(1, usize::saturating_mul);
    if size > MAX_LIST_LENGTH {
        fail!("this table would have over {MAX_LIST_LENGTH} cells; `columns` chooses fewer axes");
    }
    let mut cells = vec![0u128; size];
    for (index, row) in rows.iter().enumerate() {
        let cell = axes
            .iter()
            .fold(0, |cell, own| cell * own.levels.len() + own.positions[index] as usize);
        cells[cell] += counts.map_or(Ok(1), |column| count_in(row, column))?;
    }
    let table = Value::nested(&shape, &mut cells.into_iter().map(Value::integer));
    if let [rows, columns] = &axes[..] {
        return Ok(table.with_labels(Labels::new(rows.levels.clone(), columns.levels.clone())));
    }
    let describe = |Axis { title, levels, .. }: &Axis| {
        let shown = levels.iter().take(6).map(|level| level.escape_debug()).join(", ");
        format!("{title} ({shown}{})", if levels.len() > 6 { ", ..." } else { "" })
    };
    notes.push(format!("the table has an axis for {}", axes.iter().map(describe).join(" and ")));
    Ok(table)
}

/// For a sheet of numbers. In an ordinary table, `n` may stand for "no", and `n` or `count` for the totals.
pub fn is_long_form(sheet: &Sheet) -> Result<bool> {
    let hints = &Hints::default();
    let Some(counts) = column_of_counts(sheet, hints)? else { return Ok(false) };
    let columns = categories(sheet, hints, Some(counts))?;
    let number = |cell: &String| numbers::parse(cell, '.').unwrap_or_default();
    let holds_totals = sheet.data.iter().all(|row| {
        number(&row.cells[counts]) == columns.iter().map(|&own| number(&row.cells[own])).sum()
    });
    let repeats = |&column: &usize| !sheet.cells(column).all_unique();
    Ok(match sheet.name(counts).unwrap_or_default().to_lowercase().as_str() {
        "n" => columns.len() > 1 && columns.iter().all(repeats) && !holds_totals,
        "freq" => !columns.is_empty(),
        _ => !columns.is_empty() && !holds_totals,
    })
}

/// The one that the user names, or else the last that is named as counts are.
pub fn column_of_counts(sheet: &Sheet, hints: &Hints) -> Result<Option<usize>> {
    let holds_counts = |&column: &usize| {
        sheet.width > 1
            && sheet.name(column).is_some_and(Labels::is_count)
            && sheet.cells(column).any(is_number)
    };
    match &hints.counts {
        Some(column) => column.as_ref().map(|own| sheet.position(own)).transpose(),
        None => Ok((0..sheet.width).rfind(holds_counts)),
    }
}

/// A column of whole numbers beside at least so many others that list the cells of a table, each once.
pub fn hidden_counts(sheet: &Sheet, columns: &[usize], axes: usize) -> Option<usize> {
    columns.iter().copied().rfind(|&column| {
        let others = columns.iter().copied().filter(|&own| own != column).into_vec();
        let levels = others.iter().map(|&own| sheet.cells(own).distinct().count());
        let cell = |row: &Row| others.iter().map(|&own| row.cells[own].clone()).into_vec();
        others.len() >= axes
            && sheet.cells(column).all(|cell| cell.parse::<u64>().is_ok())
            && sheet.cells(column).any(|cell| !matches!(cell, "0" | "1"))
            && levels.clone().all(|count| count > 1)
            && levels.fold(3, usize::saturating_mul) <= 4 * sheet.data.len()
            && sheet.data.iter().map(cell).all_unique()
    })
}

/// A column that numbers or names the rows is no axis.
fn categories(sheet: &Sheet, hints: &Hints, counts: Option<usize>) -> Result<Vec<usize>> {
    let mut columns = sheet.positions(hints.columns.as_deref())?;
    columns.retain(|&column| Some(column) != counts);
    let is_index = |&column: &usize| {
        let numbers = || sheet.cells(column).map(|cell| cell.parse::<usize>().ok());
        let counts_from = |first| numbers().eq((first..first + sheet.data.len()).map(Some));
        let is_name = column == 0 || !sheet.cells(column).all(is_number);
        let names_rows = columns.len() > 2 && is_name && sheet.cells(column).all_unique();
        names_rows || (columns.len() > 1 && (counts_from(0) || counts_from(1)))
    };
    let index = columns
        .iter()
        .position(is_index)
        .filter(|_| hints.columns.is_none() && sheet.data.len() > 2);
    index.into_iter().for_each(|position| _ = columns.remove(position));
    Ok(columns)
}

impl Axis {
    /// `1` and `1.0` are one level.
    fn of(
        title: String,
        rows: &[&Row],
        column: usize,
        hints: &Hints,
        is_sorted: bool,
    ) -> Result<Self> {
        let cells = rows.iter().map(|row| row.cells[column].as_str());
        let letters =
            |cell: &str| cell.nfkc().collect::<String>().trim_end_matches('.').to_lowercase();
        let key = |cell: &str| match numbers::parse(cell, '.').or_else(|| numbers::parse(cell, ','))
        {
            None if hints.ignores_case == Some(true) => (None, letters(cell), String::new()),
            None => (None, letters(cell), cell.nfkc().collect()),
            number => (number, String::new(), String::new()),
        };
        let spellings = cells.clone().distinct().into_vec();
        let mut levels = spellings.iter().copied().distinct_by(|cell| key(cell)).into_vec();
        if is_sorted {
            levels = levels.into_iter().ordered_by_key(|cell| key(cell)).into_vec();
        }
        let is_genotype = |cell: &str| {
            cell.len().is_multiple_of(2)
                && cell.bytes().tuples().all(|(a, b)| a.eq_ignore_ascii_case(&b))
        };
        if let Some(twin) =
            levels.iter().duplicates_by(|cell| letters(cell)).find(|cell| !is_genotype(cell))
            && hints.ignores_case.is_none()
        {
            let alike = levels.iter().filter(|own| letters(own) == letters(twin)).format("` and `");
            fail!(
                "{title} has `{alike}`, which may be one level or not; give `ignore_case = true` or `ignore_case = false`"
            );
        }
        let of_key: FxHashMap<_, _> = levels.iter().map(|cell| key(cell)).zip(0..).collect();
        let of_cell: FxHashMap<_, _> =
            spellings.iter().map(|&cell| (cell, of_key[&key(cell)])).collect();
        Ok(Self {
            title,
            positions: cells.map(|cell| of_cell[cell]).into_vec(),
            levels: levels.into_iter().map(unguarded).into_vec(),
        })
    }
}

fn count_in(row: &Row, column: usize) -> Result<u128> {
    let cell = &row.cells[column];
    let readings = ['.', ','].into_iter().filter_map(|mark| numbers::parse(cell, mark));
    let number = readings.filter(|own| own.is_integer()).all_equal_value().ok();
    let count = number.and_then(|own| u64::try_from(own.numer()).ok()).map(u128::from);
    count.ok_or_else(|| row.fault(&format!("has `{}` where a count belongs", cell.escape_debug())))
}
