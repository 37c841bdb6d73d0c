//! Rows of equal width, and the names of their columns.

use itertools::Itertools;

use super::rows::Row;
use super::{Column, Hints};
use crate::algebra::IntoVec;
use crate::error::{Result, fail};
use crate::value::{Labels, List, Value};

pub struct Sheet {
    /// Empty without a header.
    names: Vec<String>,
    pub(super) data: Vec<Row>,
    pub(super) width: usize,
    /// Whether its cells are text from a file, in which `NA` marks a missing value.
    pub(super) is_text: bool,
}

impl Sheet {
    /// `is_header` is asked about the rows under any titles, unless the user has told.
    pub(super) fn new(
        mut rows: Vec<Row>,
        hints: &Hints,
        notes: &mut Vec<String>,
        is_header: fn(&[Row]) -> Result<bool>,
    ) -> Result<Self> {
        let widths = rows.iter().map(|row| row.cells.len()).counts();
        let usual = widths.into_iter().max_by_key(|&(width, count)| (count, width));
        let Some(((usual, _), last)) = usual.zip(rows.last()) else {
            fail!("this file has no rows")
        };
        let width = usual.max(last.cells.len());
        let titles = rows[..rows.len() - 1].iter().take_while(|row| row.is_title(width)).count();
        let note = |row: Row| format!("line {} is taken for a title, and left out", row.line);
        notes.extend(rows.drain(..titles).map(note));
        // pandas puts the name of a pivot's rows on a line of its own, under its levels.
        let above =
            1 + usize::from(rows[0].cells[0].is_empty() && rows[0].cells[1..].iter().all_equal());
        if width > 2 && rows.get(above).is_some_and(|row| row.is_title(width)) {
            rows = [rows.remove(above - 1)].into_iter().chain(rows.drain(above..)).into_vec();
            rows[0].cells_mut()[0].clear();
        }
        let mut names = Vec::new();
        if hints.has_header.map_or_else(|| is_header(&rows), Ok)? {
            let lacks_corner = rows[0].cells.len() + 1 == width;
            rows[0].cells_mut().splice(..0, lacks_corner.then(String::new));
            names.clone_from(&rows[0].cells);
        }
        if let Some(row) = rows.iter().find(|row| row.cells.len() != width) {
            return Err(
                row.fault(&format!("has {} cells, but others have {width}", row.cells.len()))
            );
        }
        rows.drain(..usize::from(!names.is_empty()));
        Ok(Self { names, data: rows, width, is_text: true })
    }

    /// Labels that repeat are a category, and so a column.
    pub(super) fn of_matrix(rows: &[List], labels: &Labels) -> Self {
        let has_category = !labels.rows.iter().all_unique() && !labels.columns.is_empty();
        let cell = |cell: &Value| cell.as_rational().map(|own| own.to_string()).unwrap_or_default();
        let row = |(index, row): (usize, &List)| {
            let category = has_category.then(|| labels.rows[index].clone());
            category.into_iter().chain(row.iter().map(cell)).into_vec()
        };
        let names = has_category.then(|| "labels".into()).into_iter().chain(labels.columns.clone());
        Self::of_cells(names.into_vec(), rows.iter().enumerate().map(row).into_vec())
    }

    /// Requires rows of one width, which is that of the names if there are any.
    pub fn of_cells(names: Vec<String>, rows: Vec<Vec<String>>) -> Self {
        let width = rows.first().map_or(names.len(), Vec::len);
        let row = |(cells, line)| Row::of_cells(cells, line);
        Self { names, data: rows.into_iter().zip(1..).map(row).into_vec(), width, is_text: false }
    }

    pub(super) fn name(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str)
    }

    /// A column as a sentence names it.
    pub(super) fn title(&self, column: usize) -> String {
        match self.name(column) {
            Some("") | None => format!("column {}", column + 1),
            Some(name) => format!("the column `{}`", name.escape_debug()),
        }
    }

    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.data.iter().map(move |row| row.cells[column].as_str())
    }

    /// Whether a column has the levels of a design, as `+` and `-`.
    pub(super) fn has_signs(&self, column: usize) -> bool {
        self.cells(column).all(|cell| matches!(cell, "+" | "-" | "−" | "0"))
            && self.cells(column).contains("+")
    }

    /// The chosen columns, or else all but one under an empty corner, where R and pandas name the rows.
    pub(super) fn positions(&self, chosen: Option<&[Column]>) -> Result<Vec<usize>> {
        match chosen {
            Some(chosen) => chosen.iter().map(|column| self.position(column)).collect(),
            None => {
                Ok((usize::from(self.width > 1 && self.name(0) == Some(""))..self.width).into_vec())
            }
        }
    }

    pub(super) fn position(&self, column: &Column) -> Result<usize> {
        let is_meant = |&position: &usize| match column {
            Column::At(own) => *own == position,
            Column::Named(name) => self.name(position) == Some(name),
        };
        let names = self.names.iter().filter(|own| !own.is_empty());
        match (0..self.width).filter(is_meant).exactly_one() {
            Ok(position) => Ok(position),
            Err(_) if self.names.is_empty() => {
                fail!("this file has no header, and {} columns to give by number", self.width)
            }
            Err(_) => fail!(
                "expected one of the columns, by a name that only it has or by number; this file has {}",
                names.map(|own| own.escape_debug()).join(", ")
            ),
        }
    }
}
