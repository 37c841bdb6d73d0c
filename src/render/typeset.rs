//! Results and steps as formulas, each of which can be set by itself.

use itertools::Itertools;

use super::{Format, Notation, Printer, latex, steps};
use crate::algebra::IntoVec;
use crate::value::{Explanation, Record, Step, Value};

/// A list whose text is wider has a row for each element.
const WIDTH: usize = 80;

/// The formulas that show a value in a browser, one below the other.
pub fn rows(value: &Value) -> Vec<String> {
    let rows = latex_rows(value).into_iter();
    rows.map(|row| latex::for_browsers(&row).replace("%\n", "").replace('\n', " ")).into_vec()
}

/// A formula in the pieces between which a line may end. Each further one starts with its sign.
pub fn pieces(formula: &str) -> Vec<&str> {
    let (mut depth, mut starts) = (0_i32, vec![0]);
    for (offset, character) in formula.char_indices() {
        let (before, rest) = formula.split_at(offset);
        let starts_with = |words: &[&str]| i32::from(words.iter().any(|own| rest.starts_with(own)));
        match character {
            '{' | '}' if before.ends_with('\\') => {}
            '{' => depth += 1,
            '}' => depth -= 1,
            '\\' => {
                depth += starts_with(&["\\begin", "\\left"]) - starts_with(&["\\end", "\\right"])
            }
            ' ' if depth == 0
                && (starts_with(&[" + ", " - ", " = "]) == 1 || before.ends_with(",\\;")) =>
            {
                starts.push(offset)
            }
            _ => {}
        }
    }
    starts
        .into_iter()
        .chain([formula.len()])
        .tuple_windows()
        .map(|(start, end)| &formula[start..end])
        .into_vec()
}

/// What [`rows`] gives, for pdflatex.
pub fn latex_rows(value: &Value) -> Vec<String> {
    let printer = Printer::plain(Notation::Latex);
    let whole = Format::Written(printer).to_text(value);
    let is_wide = Printer::TEXT.inline(value).len() > WIDTH && whole == printer.inline(value);
    let stacked = |[open, close]: [&str; 2], parts: Vec<String>| {
        let last = parts.len() - 1;
        let row = |(index, part)| {
            let (start, end) =
                (if index == 0 { open } else { "" }, if index == last { close } else { "," });
            format!("{start}{part}{end}")
        };
        parts.into_iter().enumerate().map(row).into_vec()
    };
    match (value.plain(), value.plain().to_list()) {
        (_, Ok(items)) if is_wide && items.iter().any(|item| item.as_rational().is_none()) => {
            stacked(["[", "]"], items.iter().map(|item| printer.inline(item)).into_vec())
        }
        (Value::Record(record), _)
            if is_wide && whole.starts_with("\\{") && !matches!(**record, Record::Factors(_)) =>
        {
            let field = |(name, value): &(std::sync::Arc<str>, Value)| {
                format!("{}: {}", Notation::Latex.words(name), printer.inline(value))
            };
            stacked(["\\{", "\\}"], record.fields().iter().map(field).into_vec())
        }
        _ => vec![whole],
    }
}

/// Plain words and formulas in turn.
pub fn sentence(explanation: &Explanation, step: &Step) -> Vec<String> {
    let [words, formulas] =
        [Notation::Text, Notation::Latex].map(|notation| steps::parts(notation, explanation, step));
    let formulas = formulas.iter().skip(1).step_by(2).map(|own| latex::for_browsers(own.trim()));
    words.into_iter().step_by(2).interleave(formulas).into_vec()
}
