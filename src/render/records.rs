//! Records that a reader knows in another shape: a product of factors, and a fitted model.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::grid::pad;
use super::polynomial::is_sum;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::{Factors, Fit, Value};

pub fn product(Factors { unit, factors }: &Factors, printer: Printer) -> String {
    let (notation, unit) = (printer.notation, printer.inline(unit));
    let bracketed = |text: &str| if is_sum(text) { format!("({text})") } else { text.to_owned() };
    let powers = factors.iter().map(|(factor, power)| {
        let mut text = bracketed(&printer.inline(factor));
        if let Ok(power @ 2..) = power.try_into() {
            notation.push_exponent(power, &mut text);
        }
        text
    });
    let times =
        if notation == Notation::Latex && factors.iter().all(|own| own.0.as_rational().is_none()) {
            " \\, "
        } else if notation == Notation::Latex {
            " \\cdot "
        } else {
            notation.times()
        };
    let (sign, size) = match unit.strip_prefix(notation.minus()).filter(|size| !is_sum(size)) {
        Some(size) => (notation.minus(), size),
        None => ("", unit.as_str()),
    };
    let first = (size != "1" || factors.is_empty()).then(|| bracketed(size));
    format!("{sign}{}", first.into_iter().chain(powers).format(times))
}

/// A line for the model, one for each term with its coefficient, and one for the residuals.
pub fn fit(Fit { model, coefficients, rss, terms }: &Fit, printer: Printer) -> String {
    let names = terms.iter().map(|term| format!("coefficient of {}", printer.inline(term)));
    let lines = [("model".into(), model)].into_iter().chain(names.zip(coefficients));
    aligned(lines.chain([("rss".into(), rss)]).into_vec(), printer)
}

/// A line for each name, with the values under each other.
pub fn aligned(lines: Vec<(String, &Value)>, printer: Printer) -> String {
    let margin = lines.iter().map(|(name, _)| name.width()).max().unwrap_or(0);
    lines
        .iter()
        .map(|(name, own)| format!("{}   {}", pad(name, margin), printer.inline(own)))
        .join("\n")
}
