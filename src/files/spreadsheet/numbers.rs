//! Numbers as spreadsheets write them, in any locale.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::algebra::IntoVec;
use crate::algebra::geometry::real::simplest_between;
use crate::syntax::number;
use crate::value::Labels;

/// The places that a fraction is written with beyond those that determine it.
pub const SPARE_PLACES: usize = 20;

/// The character that a cell shows to be the decimal mark of its file, if it does.
pub fn decimal_mark_shown_by(cell: &str) -> Option<char> {
    match ['.', ','].map(|mark| parse(cell, mark).is_some()) {
        [true, false] => Some('.'),
        [false, true] => Some(','),
        _ => None,
    }
}

pub fn is_number(cell: &str) -> bool {
    parse(cell, '.').or_else(|| parse(cell, ',')).is_some()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    /// `+` or `-`.
    Sign,
    /// Empty, or marked as R, pandas and spreadsheets mark what is not known.
    Missing,
    /// Such as `<5` or `Inf`.
    Bound,
    /// What stands among levels that are numbers, such as `3+`, `10-19` or `All`.
    Level,
    Word,
}

pub fn kind(cell: &str) -> Kind {
    let bound = cell.trim_start_matches(['<', '>', '≤', '≥', '=', ' ']);
    let is_range = |(from, to): (&str, &str)| is_number(from) && (to.is_empty() || is_number(to));
    match cell.to_lowercase().as_str() {
        _ if is_number(cell) => Kind::Number,
        "+" | "-" | "−" => Kind::Sign,
        _ if is_missing(cell) => Kind::Missing,
        own if own.trim_start_matches(['+', '-']) == "inf" || is_number(bound) => Kind::Bound,
        _ if cell.split_once(['-', '–', '+']).is_some_and(is_range) => Kind::Level,
        _ if Labels::is_total(cell) => Kind::Level,
        _ => Kind::Word,
    }
}

pub fn is_missing(cell: &str) -> bool {
    ["", "na", "n/a", "#n/a", "<na>", "nan", "null"]
        .iter()
        .any(|own| own.eq_ignore_ascii_case(cell))
        || (cell.starts_with('#') && cell.ends_with(['!', '?']))
}

/// Whether the value depends on the decimal mark, as that of `1,234` does.
pub fn is_ambiguous(cell: &str) -> bool {
    cell.contains(['.', ','])
        && matches!(['.', ','].map(|mark| parse(cell, mark)), [Some(a), Some(b)] if a != b)
}

/// A decimal with an optional sign, exponent and separators of thousands, a fraction or a percentage.
pub fn parse(cell: &str, decimal_mark: char) -> Option<BigRational> {
    if let Some(hundredths) = cell.strip_suffix('%').filter(|rest| !rest.contains('%')) {
        return Some(parse(hundredths.trim_end(), decimal_mark)? / BigInt::from(100));
    }
    let size = cell.strip_prefix(['-', '−', '–', '+']).unwrap_or(cell);
    let size = match size.split_once('/') {
        Some((above, below)) if is_digits(above) && is_digits(below) => {
            number(above).ok()? / number(below).ok().filter(|below| !below.is_zero())?
        }
        _ => unsigned(size, decimal_mark)?,
    };
    Some(if cell.starts_with(['-', '−', '–']) { -size } else { size })
}

fn unsigned(text: &str, decimal_mark: char) -> Option<BigRational> {
    if is_digits(text) {
        return number(text).ok();
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once(decimal_mark).unwrap_or((mantissa, ""));
    let groups = whole.split(['.', ',', ' ', '\'', '’', '\u{a0}', '\u{202f}']).into_vec();
    let is_grouped = groups.len() == 1
        || ((1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3));
    let whole = groups.concat();
    let is_valid = is_grouped
        && is_digits(&[&whole, decimals].concat())
        && is_digits(exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent));
    let value =
        is_valid.then(|| number(&format!("{whole}.{decimals}e{exponent}")).ok()).flatten()?;
    Some(fraction_behind(&value, decimals.len()).filter(|_| exponent == "0").unwrap_or(value))
}

/// The fraction that rounds to a decimal with places to spare, which no chance could bring about.
fn fraction_behind(decimal: &BigRational, places: usize) -> Option<BigRational> {
    let limit = BigInt::from(10).pow(places.checked_sub(SPARE_PLACES)? as u32 / 2);
    let half = BigRational::new(5.into(), BigInt::from(10).pow(places as u32 + 1));
    let fraction = simplest_between(Some(&(decimal - &half)), Some(&(decimal + &half)));
    (*fraction.denom() < limit).then_some(fraction)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
