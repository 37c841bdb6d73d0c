//! Records that a reader knows in another shape: a product of factors, and a fitted model.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::grid::pad;
use super::polynomial::is_sum;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::{Layout, Record, Value};

/// `None` unless the value is a factorisation.
pub fn product(value: &Value, printer: Printer) -> Option<String> {
    let Value::Record(record) = value else { return None };
    let unit = record.field("unit").filter(|_| record.layout == Layout::Factors)?;
    let (notation, unit) = (printer.notation, printer.inline(unit));
    let bracketed = |text: &str| if is_sum(text) { format!("({text})") } else { text.to_owned() };
    let power = |pair: &Value| {
        let [factor, power] = &pair.to_list().ok()?[..] else { return None };
        let mut text = bracketed(&printer.inline(factor));
        if let power @ 2.. = power.to_small("").ok()? {
            notation.push_exponent(power, &mut text);
        }
        Some(text)
    };
    let powers: Vec<_> =
        record.field("factors")?.to_items().iter().map(power).collect::<Option<_>>()?;
    let times = if notation == Notation::Latex { " \\, " } else { notation.times() };
    let (sign, size) = match unit.strip_prefix(notation.minus()).filter(|size| !is_sum(size)) {
        Some(size) => (notation.minus(), size),
        None => ("", unit.as_str()),
    };
    let first = (size != "1" || powers.is_empty()).then(|| bracketed(size));
    Some(format!("{sign}{}", first.into_iter().chain(powers).format(times)))
}

/// A line for the model, one for each term with its coefficient, and one for the residuals.
pub fn fit(record: &Record, printer: Printer) -> Option<String> {
    let texts = |name: &str| {
        Some(record.field(name)?.to_items().iter().map(|item| printer.inline(item)).into_vec())
    };
    let (terms, coefficients) = (texts("terms")?, texts("coefficients")?);
    let of_terms = terms.iter().map(|term| format!("coefficient of {term}")).zip(coefficients);
    let [model, rss] =
        ["model", "rss"].map(|name| Some((name.to_owned(), printer.inline(record.field(name)?))));
    let lines = [model?].into_iter().chain(of_terms).chain([rss?]).into_vec();
    let margin = lines.iter().map(|(name, _)| name.width()).max()?;
    Some(lines.iter().map(|(name, text)| format!("{}   {text}", pad(name, margin))).join("\n"))
}
