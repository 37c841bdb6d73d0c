//! A Betti table in the usual grid, with the totals on top and a dot for zero.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::Betti;

/// `None` for the empty table of the zero module.
pub fn grid(Betti { table, totals, first_row }: &Betti, printer: Printer) -> Option<String> {
    table.first().filter(|row| row.len() == totals.len())?;
    let dot = match printer.notation {
        Notation::Text => ".",
        Notation::Pretty => "·",
        Notation::Latex => "\\cdot",
    };
    let cell =
        |number: &BigInt| Some(number.to_string()).filter(|text| text != "0").unwrap_or(dot.into());
    let line = |label: String, cells: &[BigInt]| {
        [label].into_iter().chain(cells.iter().map(cell)).into_vec()
    };
    let heading =
        [String::new()].into_iter().chain((0..totals.len()).map(|own| own.to_string())).into_vec();
    let body = table.iter().enumerate().map(|(row, cells)| {
        line(format!("{}:", first_row.clone().unwrap_or_default() + row), cells)
    });
    let lines = [heading, line(printer.notation.words("total:"), totals)]
        .into_iter()
        .chain(body)
        .into_vec();
    if printer.notation == Notation::Latex {
        let (columns, rows) =
            ("r".repeat(totals.len() + 1), lines.iter().map(|own| own.join(" & ")).join(" \\\\\n"));
        return Some(format!("\\begin{{array}}{{{columns}}}\n{rows}\n\\end{{array}}"));
    }
    let width = |column: usize| lines.iter().map(|own| own[column].chars().count()).max();
    let widths = (0..=totals.len()).filter_map(width).into_vec();
    let padded = |cells: &Vec<String>| {
        cells.iter().zip(&widths).map(|(text, width)| format!("{text:>width$}")).join(" ")
    };
    Some(lines.iter().map(padded).join("\n"))
}
