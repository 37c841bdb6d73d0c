//! A multiplication table. One that is wider than the page is printed in bands of columns.

use std::io::{self, Write};
use std::ops::Range;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Notation, Printer};
use crate::algebra::IntoVec;

const GAP: usize = 3;

/// `labels` head both the rows and the columns of `cells`. No line end follows the last row.
pub fn write(
    printer: Printer,
    labels: &[String],
    cells: &[Vec<String>],
    out: &mut dyn Write,
) -> io::Result<()> {
    let corner = printer.notation.times();
    let rows = || labels.iter().map(String::as_str).zip(cells.iter().map(Vec::as_slice));
    let (bar, rule, crossing) = match printer.notation {
        Notation::Text => ('|', "-", '+'),
        Notation::Pretty => ('│', "─", '┼'),
        Notation::Latex => return write_latex(labels, cells, out),
    };
    let margin = labels.iter().map(|label| label.width()).max().unwrap_or(1);
    let width_of = |column: usize| {
        cells.iter().map(|row| row[column].width()).fold(labels[column].width(), usize::max)
    };
    let widths = (0..labels.len()).map(width_of).into_vec();

    for band in
        bands(&widths, printer.width.map_or(usize::MAX, |width| width.saturating_sub(margin)))
    {
        let line = |label: &str, cells: &[String]| {
            let padded = band
                .clone()
                .map(|column| pad(&cells[column], widths[column]))
                .join(&" ".repeat(GAP));
            format!("{} {bar} {padded}", pad(label, margin)).trim_end().to_owned()
        };
        let length = widths[band.clone()]
            .iter()
            .map(|width| width + GAP)
            .sum::<usize>()
            .saturating_sub(GAP - 1);
        let separator = if band.start > 0 { "\n\n" } else { "" };
        write!(
            out,
            "{separator}{}\n{}{crossing}{}",
            line(corner, labels),
            rule.repeat(margin + 1),
            rule.repeat(length)
        )?;
        rows().try_for_each(|(label, cells)| write!(out, "\n{}", line(label, cells)))?;
    }
    Ok(())
}

/// The bands are stacked in one outer array.
fn write_latex(labels: &[String], cells: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
    /// About what fits across a page, counted in characters that take room.
    const ROOM: usize = 62;
    let size = |text: &String| {
        text.replace("\\frac", "").chars().filter(|c| !"{}_^ ".contains(*c)).count()
    };
    let widths = (0..labels.len())
        .map(|column| cells.iter().map(|row| size(&row[column])).max().unwrap_or(0))
        .into_vec();
    writeln!(out, "\\begin{{array}}{{l}}")?;
    for band in bands(&widths, ROOM) {
        let line = |label: &str, cells: &[String]| {
            [label].into_iter().chain(cells[band.clone()].iter().map(String::as_str)).join(" & ")
        };
        let gap = if band.start > 0 { "\\\\ \\\\\n" } else { "" };
        writeln!(
            out,
            "{gap}\\begin{{array}}{{l|{}}}\n{} \\\\ \\hline",
            "l".repeat(band.len()),
            line("\\cdot", labels)
        )?;
        labels
            .iter()
            .zip(cells)
            .try_for_each(|(label, cells)| writeln!(out, "{} \\\\", line(label, cells)))?;
        writeln!(out, "\\end{{array}}")?;
    }
    write!(out, "\\end{{array}}")
}

pub fn pad(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width - text.width())
}

/// Runs of columns that fit in `room`. There is always one, and each takes at least one column.
fn bands(widths: &[usize], room: usize) -> Vec<Range<usize>> {
    let (mut bands, mut start, mut used) = (Vec::new(), 0, 0);
    for (column, width) in widths.iter().enumerate() {
        if column > start && used + width + GAP > room {
            bands.push(start..column);
            (start, used) = (column, 0);
        }
        used += width + GAP;
    }
    bands.push(start..widths.len());
    bands
}
