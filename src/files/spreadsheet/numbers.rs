//! Numbers as spreadsheets write them, in any locale.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::algebra::IntoVec;
use crate::syntax::number;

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

/// How R, pandas and spreadsheets mark a value that is not known.
pub fn is_missing(cell: &str) -> bool {
    ["na", "n/a", "#n/a", "<na>", "nan", "null"].iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell is in the place of a number that is missing, infinite or only bounded, as in `<5`.
pub fn stands_for_number(cell: &str) -> bool {
    let bound = cell.trim_start_matches(['<', '>', '≤', '≥', '=', ' ']);
    let is_error = cell.starts_with('#') && cell.ends_with(['!', '?']);
    let is_infinite = cell.trim_start_matches(['+', '-']).eq_ignore_ascii_case("inf");
    is_missing(cell) || is_error || is_infinite || (bound.len() < cell.len() && is_number(bound))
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
    is_valid.then(|| number(&format!("{whole}.{decimals}e{exponent}")).ok()).flatten()
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
