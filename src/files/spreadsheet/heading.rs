//! Which lines of a file are titles, the header, units and data.

use itertools::Itertools;

use super::numbers::{is_missing, is_number, stands_for_number};
use super::rows::Row;
use super::{Column, Hints};
use crate::error::{Error, Result, fail};

/// Rows of equal width, and the names of their columns.
pub struct Sheet<'a> {
    /// It may lack its first cell.
    header: Option<&'a Row>,
    pub data: &'a [Row],
    pub width: usize,
}

impl<'a> Sheet<'a> {
    /// Lines without a number come first: titles, a header if it has enough cells, and units.
    pub fn of_numbers(
        text: &str,
        rows: &'a [Row],
        hints: &Hints,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let width = width(rows)?;
        let (mut titles, mut data) = rows.split_at(lines_above_data(rows, width));
        let allows_header = hints.has_header != Some(false);
        if let [.., names, units] = titles
            && allows_header
            && width > 1
            && units.cells.len() == width
            && names.cells.len() == width
            && is_full(names, width)
        {
            notes.push(format!(
                "line {} is taken for the units under the header, and left out",
                units.line
            ));
            titles = &titles[..titles.len() - 1];
        }
        // One word over two columns is a title, unless R wrote it over a column with labels.
        let is_over_labels = |row: &Row| {
            data.first().is_some_and(|first| first.line == row.line + 1)
                && (row.is_quoted(text) || data.iter().all(|row| !is_number(&row.cells[0])))
        };
        let mut header = titles.last().filter(|row| {
            allows_header
                && !is_comment(row, width)
                && row.cells.last().is_some_and(|cell| !cell.is_empty())
                && (row.cells.len() >= width
                    || (row.cells.len() + 1 == width && (width > 2 || is_over_labels(row))))
        });
        if header.is_some() {
            titles = &titles[..titles.len() - 1];
        } else if let [names, rest @ ..] = data {
            // Numbers can name the columns, as years do. An empty or missing corner shows that.
            let is_short = names.cells.len() + 1 == width;
            let is_pivot =
                is_name_and_numbers(names) && rest.iter().all(|row| is_number(&row.cells[0]));
            if hints
                .has_header
                .unwrap_or(!rest.is_empty() && (is_short || is_pivot || names.cells[0].is_empty()))
            {
                if is_short && hints.has_header.is_none() && !names.is_quoted(text) {
                    notes.push(format!(
                        "line {} is one cell short, so it is taken for a header, and the first column for labels",
                        names.line
                    ));
                }
                (header, data) = (Some(names), rest);
            }
        }
        if data.is_empty() {
            fail!(
                "this file has no row of numbers; cells are separated by commas, semicolons or tabs, and `crosstab` counts observations"
            );
        }
        notes.extend(note_on_titles(titles));
        Self { header, data, width }.checked()
    }

    /// Any cell may be text, so the header is the first line that is wide enough.
    pub fn of_observations(
        rows: &'a [Row],
        hints: &Hints,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let width = width(rows)?;
        let is_title = |row: &&Row| {
            let filled = row.cells.iter().filter(|cell| !cell.is_empty()).count();
            is_comment(row, width) || (width > 1 && filled == 1 && !row.cells[0].is_empty())
        };
        let (titles, rest) = rows.split_at(rows.iter().take_while(is_title).count());
        let (header, data) =
            rest.split_at(usize::from(hints.has_header != Some(false)).min(rest.len()));
        if data.is_empty() {
            fail!("this file has no observations");
        }
        notes.extend(note_on_titles(titles));
        Self { header: header.first(), data, width }.checked()
    }

    fn checked(self) -> Result<Self> {
        let width = self.width;
        if let Some(row) = self.data.iter().find(|row| row.cells.len() != width) {
            return Err(
                row.fault(&format!("has {} cells, but other lines have {width}", row.cells.len()))
            );
        }
        match self.header.filter(|header| !(width - 1..=width).contains(&header.cells.len())) {
            Some(Row { cells, span, .. }) => Err(Error::new(format!(
                "the header has {} cells, but the lines below have {width}",
                cells.len()
            ))
            .at(*span)),
            None => Ok(self),
        }
    }

    /// `None` without a header.
    pub fn name(&self, column: usize) -> Option<&'a str> {
        let cells = &self.header?.cells;
        Some((column + cells.len()).checked_sub(self.width).map_or("", |own| &cells[own]))
    }

    /// A column as a sentence names it.
    pub fn title(&self, column: usize) -> String {
        match self.name(column) {
            Some("") | None => format!("column {}", column + 1),
            Some(name) => format!("the column `{}`", name.escape_debug()),
        }
    }

    /// R and pandas leave the corner empty above the names of the rows.
    pub fn lacks_corner(&self) -> bool {
        self.width > 1 && self.name(0) == Some("")
    }

    /// pandas heads a cross table with the name of the rows, and then the levels of the columns.
    pub fn is_cross_table(&self) -> bool {
        self.header
            .is_some_and(|header| header.cells.len() == self.width && is_name_and_numbers(header))
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.data.iter().map(move |row| row.cells[column].as_str())
    }

    pub fn is_text(&self, column: usize) -> bool {
        self.cells(column).all(|cell| !cell.is_empty() && !is_number(cell))
    }

    pub fn position(&self, column: &Column) -> Result<usize> {
        match column {
            Column::At(position) if *position < self.width => Ok(*position),
            Column::At(position) => {
                fail!("there is no column {}: this file has {}", position + 1, self.width)
            }
            Column::Named(_) if self.header.is_none() => {
                fail!("this file has no header, so give its columns by number, or `header = true`")
            }
            Column::Named(name) => {
                let names = (0..self.width).filter_map(|column| self.name(column));
                match names.clone().positions(|own| own == name).at_most_one() {
                    Ok(Some(position)) => Ok(position),
                    Ok(None) => fail!(
                        "there is no column `{name}`; this file has {}",
                        names.filter(|name| !name.is_empty()).map(str::escape_debug).join(", ")
                    ),
                    Err(_) => fail!("several columns are called `{name}`; give them by number"),
                }
            }
        }
    }
}

/// That of most rows, or of the last if that is greater.
fn width(rows: &[Row]) -> Result<usize> {
    let widths = rows.iter().map(|row| row.cells.len()).counts();
    let most_common = widths.into_iter().max_by_key(|&(width, count)| (count, width));
    match rows.last().zip(most_common) {
        Some((last, (width, _))) => Ok(width.max(last.cells.len())),
        None => fail!("this file has no rows"),
    }
}

fn lines_above_data(rows: &[Row], width: usize) -> usize {
    let last = &rows[rows.len() - 1].cells;
    // A percentage over other numbers is their name.
    let is_datum = |(cell, below): (&String, Option<&String>)| {
        is_number(cell) && (!cell.ends_with('%') || below.is_some_and(|below| below.ends_with('%')))
    };
    let has_number = |row: &Row| {
        let below = last.iter().rev().map(Some).chain(std::iter::repeat(None));
        row.cells.iter().rev().zip(below).any(is_datum)
    };
    let repeats_category = |index: usize| {
        let mut later = rows[index + 1..].iter().take(100).filter(|row| has_number(row));
        later.any(|row| {
            row.cells.iter().zip(&rows[index].cells).any(|(a, b)| a == b && !a.is_empty())
        })
    };
    // `<5` may head a column of its own, but under a header it is a value, as `NA` is anywhere.
    let lacks_numbers = |index: usize| {
        let cells = &rows[index].cells;
        let mut values = cells.iter().skip(usize::from(width > 1));
        cells.len() == width
            && match index.checked_sub(1) {
                Some(above) if is_full(&rows[above], width) => {
                    cells.iter().any(|cell| stands_for_number(cell)) || repeats_category(index)
                }
                _ => {
                    values.clone().all(|cell| stands_for_number(cell))
                        && (!cells.iter().all_unique() || values.all(|cell| is_missing(cell)))
                }
            }
    };
    let is_data = |&index: &usize| {
        !is_comment(&rows[index], width) && (has_number(&rows[index]) || lacks_numbers(index))
    };
    (0..rows.len()).find(is_data).unwrap_or(rows.len())
}

fn is_name_and_numbers(row: &Row) -> bool {
    matches!(&row.cells[..], [name, numbers @ ..] if numbers.len() > 1
        && name.contains(char::is_alphabetic) && !is_number(name) && !stands_for_number(name)
        && numbers.iter().all(|cell| is_number(cell)))
}

fn is_comment(row: &Row, width: usize) -> bool {
    row.cells[0].starts_with("# ") && row.cells.len() != width
}

/// Whether a row has a name for every column, apart from the corner.
fn is_full(row: &Row, width: usize) -> bool {
    let names = row.cells.iter().rev().take_while(|cell| !cell.is_empty()).count();
    !is_comment(row, width)
        && names + 1 >= width
        && (row.cells.len() == width || (width > 2 && row.cells.len() < width))
}

fn note_on_titles(titles: &[Row]) -> Option<String> {
    match titles {
        [] => None,
        [only] => Some(format!("line {} is taken for a title, and left out", only.line)),
        [first, .., last] => Some(format!(
            "lines {} to {} are taken for a title, and left out",
            first.line, last.line
        )),
    }
}
