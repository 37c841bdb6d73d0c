//! Lists of equally long lists, with their columns aligned. The brackets stay and labels are
//! comments, so it reads back.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::Printer;
use crate::algebra::IntoVec;
use crate::value::Value;

/// Alignment needs all cells at once.
const MAX_CELLS: usize = 200_000;

/// [`aligned`], or for a list of matrices of several shapes, each by itself.
pub fn aligned_apart(value: &Value, printer: Printer, width: usize) -> Option<String> {
    aligned(value, printer, width).or_else(|| {
        let Value::List(matrices) = value else { return None };
        let indented =
            |matrix| Some(aligned(matrix, printer, width.checked_sub(2)?)?.replace('\n', "\n "));
        let texts: Vec<_> = matrices.iter().map(indented).collect::<Option<_>>()?;
        let is_plain = !texts.is_empty()
            && matrices.iter().all(|own| !own.labels().is_some_and(|labels| labels.has_names()));
        is_plain.then(|| format!("[{}]", texts.join(",\n\n ")))
    })
}

/// `None` unless the value is such a list, to any depth, and its rows fit in `width`.
fn aligned(value: &Value, printer: Printer, width: usize) -> Option<String> {
    let (mut shape, mut cells) = (Vec::new(), vec![value.clone()]);
    while let Value::List(first) = &cells[0] {
        let length = first.len();
        let rows = cells.iter().map(|row| match row {
            Value::List(items)
                if items.len() == length && (1..=MAX_CELLS).contains(&(length * cells.len())) =>
            {
                Some(items)
            }
            _ => None,
        });
        cells = rows
            .collect::<Option<Vec<_>>>()?
            .into_iter()
            .flat_map(|items| items.iter().cloned())
            .into_vec();
        shape.push(length);
    }
    let (&columns, outer) = shape.split_last().filter(|(_, outer)| !outer.is_empty())?;
    let is_number = |cell: &Value| matches!(cell, Value::Number(_) | Value::Decimal(_));
    let text = |cell: &Value| {
        is_entry(cell).then(|| printer.inline(cell)).filter(|text| text.width() < width)
    };
    let texts: Vec<_> = cells.iter().map(text).collect::<Option<_>>()?;
    let labels = value.labels().cloned().unwrap_or_default();
    let column_width = |column: usize| {
        texts[column..]
            .iter()
            .step_by(columns)
            .chain(labels.columns.get(column))
            .map(|text| text.width())
            .max()
    };
    let widths = (0..columns).filter_map(column_width).into_vec();
    if widths.iter().sum::<usize>() + 2 * columns + 2 * shape.len() - 1 > width {
        return None;
    }
    let are_numbers = cells.iter().all(is_number);
    // How many lists, beside the row itself, start at a row or end before it.
    let boundaries = |row: usize| {
        (0..outer.len()).filter(|&axis| row.is_multiple_of(outer[axis..].iter().product())).count()
    };
    let lines = texts.chunks(columns).enumerate().map(|(row, texts)| {
        let cell = |(column, text): (usize, &String)| {
            let (padding, comma) = (
                " ".repeat(widths[column] - text.width()),
                if column + 1 < columns { ", " } else { "" },
            );
            match are_numbers {
                true => format!("{padding}{text}{comma}"),
                false if comma.is_empty() => text.clone(),
                false => format!("{text}{comma}{padding}"),
            }
        };
        let (opened, closed) = (boundaries(row), boundaries(row + 1));
        let (comma, gap) = match closed {
            _ if closed == outer.len() => ("", ""),
            0 => (",", "\n"),
            _ => (",", "\n\n"),
        };
        let (open, close) = ("[".repeat(opened + 1), "]".repeat(closed + 1));
        let label = labels.rows.get(row).map(|label| format!("  # {label}")).unwrap_or_default();
        format!(
            "{open:>0$}{1}{close}{comma}{label}{gap}",
            shape.len(),
            texts.iter().enumerate().map(cell).join("")
        )
    });
    let heading = labels
        .columns
        .iter()
        .zip(&widths)
        .map(|(name, width)| " ".repeat(width - name.width()) + name);
    let heading = (!labels.columns.is_empty()).then(|| format!("# {}\n", heading.format("  ")));
    Some(heading.into_iter().chain(lines).collect())
}

/// A matrix, or with labels a table. `None` for any other list.
pub fn in_latex(value: &Value, printer: Printer) -> Option<String> {
    let rows = value
        .to_matrix()
        .ok()
        .filter(|rows| rows.iter().flat_map(|row| row.iter()).all(is_entry))?;
    let columns = rows.first().map(|row| row.len()).filter(|&columns| columns > 0)?;
    let mut lines =
        rows.iter().map(|row| row.iter().map(|entry| printer.inline(entry)).join(" & "));
    let Some(labels) = value.labels().filter(|own| own.has_names()) else {
        // A pmatrix has no more columns than this.
        return Some(match columns {
            ..=10 => format!("\\begin{{pmatrix}} {} \\end{{pmatrix}}", lines.join(" \\\\ ")),
            _ => format!(
                "\\left(\\begin{{array}}{{{}}} {} \\end{{array}}\\right)",
                "r".repeat(columns),
                lines.join(" \\\\ ")
            ),
        });
    };
    let name = |label: &String| printer.notation.words(label);
    let body = lines.enumerate().map(|(row, line)| {
        format!("{} & {line}", labels.rows.get(row).map(name).unwrap_or_default())
    });
    let heading = labels.columns.iter().map(name).join(" & ");
    Some(format!(
        "\\begin{{array}}{{l|{}}}\n & {heading} \\\\ \\hline\n{}\n\\end{{array}}",
        "r".repeat(columns),
        body.format(" \\\\\n")
    ))
}

/// `None` unless the value is a list of matrices.
pub fn several_in_latex(value: &Value, printer: Printer) -> Option<String> {
    let texts: Vec<_> =
        value.to_items().iter().map(|own| in_latex(own, printer)).collect::<Option<_>>()?;
    (!texts.is_empty()).then(|| format!("[{}]", texts.join(",\\; ")))
}

fn is_entry(value: &Value) -> bool {
    value.is_arithmetic() || matches!(value, Value::Decimal(_) | Value::Approximation(_))
}
