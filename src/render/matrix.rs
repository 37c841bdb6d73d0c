//! Lists of equally long lists, with their columns aligned. The brackets stay, so it reads back.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::Printer;
use crate::value::Value;

/// Alignment needs all cells at once.
const MAX_CELLS: usize = 200_000;

/// `None` unless the value is such a list, to any depth, and its rows fit in `width`.
pub fn aligned(value: &Value, printer: Printer, width: usize) -> Option<String> {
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
            .collect();
        shape.push(length);
    }
    let (&columns, outer) = shape.split_last().filter(|(_, outer)| !outer.is_empty())?;
    let is_number = |cell: &Value| matches!(cell, Value::Number(_) | Value::Decimal(_));
    let text = |cell: &Value| {
        (cell.is_arithmetic() || is_number(cell))
            .then(|| printer.inline(cell))
            .filter(|text| text.width() < width)
    };
    let texts: Vec<_> = cells.iter().map(text).collect::<Option<_>>()?;
    let widths = (0..columns)
        .map(|column| {
            texts[column..].iter().step_by(columns).map(|text| text.width()).max().unwrap_or(0)
        })
        .collect_vec();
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
        let end = match closed {
            _ if closed == outer.len() => "",
            0 => ",\n",
            _ => ",\n\n",
        };
        format!(
            "{:>depth$}{}{}{end}",
            "[".repeat(opened + 1),
            texts.iter().enumerate().map(cell).join(""),
            "]".repeat(closed + 1),
            depth = shape.len()
        )
    });
    Some(lines.collect())
}
