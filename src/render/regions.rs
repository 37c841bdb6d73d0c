//! Cells, the regions of parameters, and optima on those, with a line for each.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::real::optimum;
use super::solutions::GAP;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::{Cell, Counts, Record, Value};

/// `None` unless all are cells, regions, or optima on regions.
pub fn table(items: &[Value], printer: Printer) -> Option<String> {
    let row = |(number, item): (usize, &Value)| match item.as_record()? {
        Record::Cell(own) => Some([number.to_string(), cell(own, printer)]),
        Record::Region(own) => {
            let count = format!(
                "{} real solution{}",
                own.count,
                if own.count == 1.into() { "" } else { "s" }
            );
            Some([printer.notation.words(&count), place(&own.condition, printer)])
        }
        Record::Optimum(own) => {
            Some([optimum(own, printer), place(own.condition.as_ref()?, printer)])
        }
        _ => None,
    };
    let rows = (1..).zip(items).map(row).collect::<Option<Vec<_>>>()?;
    let margin = rows.iter().map(|[first, _]| first.width()).max()?;
    if printer.notation == Notation::Latex {
        let lines = rows.iter().map(|row| row.join(" & ")).join(" \\\\\n");
        return Some(format!("\\begin{{array}}{{ll}}\n{lines}\n\\end{{array}}"));
    }
    Some(
        rows.iter()
            .map(|[first, second]| {
                format!("{first}{}{GAP}{second}", " ".repeat(margin - first.width()))
            })
            .join("\n"),
    )
}

pub fn cell(Cell { condition, bounds, .. }: &Cell, printer: Printer) -> String {
    match bounds.as_ref().unwrap_or(condition) {
        Value::Boolean(_) => printer.notation.words("all points"),
        own => printer.inline(own),
    }
}

pub fn counts(Counts { border, regions }: &Counts, printer: Printer) -> Option<String> {
    let table = table(regions, printer)?;
    if border.is_empty() {
        return Some(table);
    }
    let zeros =
        border.iter().map(|own| printer.inline(own)).into_vec().join(printer.notation.comma());
    let remark = printer.notation.words("except at the zeros of ") + &zeros;
    Some(match printer.notation {
        Notation::Latex => format!("\\begin{{array}}{{l}}\n{table} \\\\\n{remark}\n\\end{{array}}"),
        _ => format!("{table}\n{remark}"),
    })
}

fn place(condition: &Value, printer: Printer) -> String {
    match condition {
        own if own.as_truth() == Some(true) => printer.notation.words("always"),
        own => printer.notation.words("if ") + &printer.inline(own),
    }
}
