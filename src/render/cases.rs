//! The cases of the parameters, as a table.

use std::io::{self, Write};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::conditions::{equation, equations, nonzero_factors};
use super::grid::pad;
use super::solutions::{GAP, write_array};
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::value::Case;

/// Where the table is too wide, each basis goes under its conditions. No line end follows.
pub fn write_table(cases: &[&Case], printer: Printer, out: &mut dyn Write) -> io::Result<()> {
    let rows = (1..).zip(cases).map(|(number, case): (usize, _)| {
        vec![number.to_string(), conditions(case, printer), printer.inline(&case.basis)]
    });
    let heading =
        vec![String::new(), printer.notation.words("where"), printer.notation.words("basis")];
    let rows = [heading].into_iter().chain(rows).into_vec();
    if printer.notation == Notation::Latex {
        return write_array(&rows, out);
    }
    let [number, place, basis] =
        [0, 1, 2].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let fits = printer.width.is_none_or(|room| number + place + basis + 2 * GAP.len() <= room);
    let line = |row: &Vec<String>| match fits {
        true => [pad(&row[0], number), pad(&row[1], place), row[2].clone()].join(GAP),
        false => {
            format!("{}{GAP}{}:\n{}{GAP}{}", pad(&row[0], number), row[1], pad("", number), row[2])
        }
    };
    write!(out, "{}", rows[usize::from(!fits)..].iter().map(line).format("\n"))
}

fn conditions(case: &Case, printer: Printer) -> String {
    let notation = printer.notation;
    let mut clauses = equations(&case.zero, printer);
    match &case.nonzero[..] {
        [only] => clauses.extend(nonzero_factors(only, printer)),
        several => {
            let any = several
                .iter()
                .map(|f| equation(f, Relation::Unequal, printer))
                .join(&notation.words(" or "));
            clauses.push(if clauses.is_empty() { any } else { format!("({any})") });
        }
    }
    if clauses.is_empty() { notation.words("always") } else { clauses.join(notation.comma()) }
}
