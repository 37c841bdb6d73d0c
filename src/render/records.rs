//! Records that a reader knows in another shape: a product of factors, and a fitted model.

use itertools::Itertools;
use num_rational::BigRational;
use unicode_width::UnicodeWidthStr;

use super::grid::pad;
use super::polynomial::is_sum;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::{Element, Factors, Fit, Mark, Value};

/// Over QQ, each factor has whole coefficients, as one writes it by hand.
pub fn product(given: &Factors, printer: Printer) -> String {
    let Factors { unit, factors } = with_whole_coefficients(given).unwrap_or_else(|| given.clone());
    let (notation, unit) = (printer.notation, printer.inline(&unit));
    let bracketed = |text: &str| if is_sum(text) { format!("({text})") } else { text.to_owned() };
    let powers = factors.iter().map(|(factor, power)| {
        let mut text = bracketed(&printer.inline(factor));
        if let Ok(power @ 2..) = power.try_into() {
            notation.push_exponent(power, &mut text);
        }
        text
    });
    let are_numbers = factors.iter().any(|own| own.0.as_rational().is_some());
    let times = |left: &str, right: &str| match notation {
        Notation::Latex if are_numbers => " \\cdot ",
        Notation::Latex => " \\, ",
        Notation::Pretty if right.starts_with('(') && !left.contains('/') => "",
        _ => notation.times(),
    };
    let (sign, size) = match unit.strip_prefix(notation.minus()).filter(|size| !is_sum(size)) {
        Some(size) => (notation.minus(), size),
        None => ("", unit.as_str()),
    };
    let first = (size != "1" || factors.is_empty()).then(|| bracketed(size));
    // A variable alone comes before the sums.
    let (sums, letters): (Vec<_>, Vec<_>) = powers.partition(|own| own.starts_with('('));
    let pieces = first.into_iter().chain(letters).chain(sums).collect_vec();
    let later = pieces.iter().tuple_windows().flat_map(|(left, right)| [times(left, right), right]);
    [sign, &pieces[0]].into_iter().chain(later).collect()
}

fn with_whole_coefficients(Factors { unit, factors }: &Factors) -> Option<Factors> {
    let (mut unit, mut whole) = (unit.to_rational()?, Vec::new());
    for (factor, power) in factors {
        let Value::Polynomial(Element { ring, polynomial }) = factor else { return None };
        let (content, primitive) = Some(ring)
            .filter(|own| own.field.domain.is_rationals())?
            .algebra
            .split_content(polynomial);
        unit *= BigRational::pow(&content.rational(), i32::try_from(power).ok()?);
        whole.push((ring.value(primitive), power.clone()));
    }
    Some(Factors { unit: unit.into(), factors: whole })
}

pub fn mark(Mark { correct, reason }: &Mark) -> String {
    format!(
        "{} {}",
        if *correct { "Right." } else { "Not right." },
        reason.to_text().unwrap_or_default()
    )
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
