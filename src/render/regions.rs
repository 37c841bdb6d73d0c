//! Cells, the regions of parameters, and optima on those, with a line for each.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::real::optimum;
use super::solutions::GAP;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::{Cell, Condition, Counts, Form, Record, Region, Value, Variable};

/// In characters.
const UNNAMED_LENGTH: usize = 400;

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

/// A long polynomial of the border is written once, and goes by its place elsewhere.
pub fn counts(Counts { border, regions }: &Counts, printer: Printer) -> Option<String> {
    if regions.is_empty() {
        return Some(printer.notation.words("no values of the parameters meet these conditions"));
    }
    let name = |place: usize| Variable::new(&format!("border[{}]", place + 1)).to_value().ok();
    let mut named = Vec::new();
    let mut zeros = border.iter().map(|own| printer.inline(own)).into_vec();
    let mut definitions = Vec::new();
    for (place, text) in zeros.iter_mut().enumerate().filter(|(_, own)| own.len() > UNNAMED_LENGTH)
    {
        let name = name(place)?;
        let whole = std::mem::replace(text, printer.inline(&name));
        definitions.push(format!("{text} = {whole}"));
        named.push([border[place].clone(), name]);
    }
    let abridged = |region: &Value| match region.as_record() {
        Some(Record::Region(own @ Region { condition: Value::Condition(condition), .. })) => {
            Record::Region(Region { condition: renamed(condition, &named).into(), ..own.clone() })
                .into()
        }
        _ => region.clone(),
    };
    let mut lines = vec![table(&regions.iter().map(abridged).into_vec(), printer)?];
    if border.is_empty() {
        return lines.pop();
    }
    lines.push(
        printer.notation.words("except at the zeros of ") + &zeros.join(printer.notation.comma()),
    );
    lines.extend(definitions);
    Some(match printer.notation {
        Notation::Latex => {
            format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", lines.join(" \\\\\n"))
        }
        _ => lines.join("\n"),
    })
}

fn renamed(condition: &Condition, named: &[[Value; 2]]) -> Condition {
    let side = |own: &Value| {
        named.iter().find(|[f, _]| f.is_identical_to(own)).map_or(own, |[_, name]| name).clone()
    };
    let mut renamed = condition.clone();
    match &mut renamed.form {
        Form::Comparison(_, sides) => *sides = sides.each_ref().map(side),
        Form::Joined(_, parts) => {
            parts.iter_mut().for_each(|own| *own = self::renamed(own, named).into())
        }
    }
    renamed
}

fn place(condition: &Value, printer: Printer) -> String {
    match condition {
        own if own.as_truth() == Some(true) => printer.notation.words("always"),
        own => printer.notation.words("if ") + &printer.inline(own),
    }
}
