//! The values of tokens that the grammar has accepted.

use num_bigint::BigInt;
use num_rational::BigRational;
use unicode_normalization::UnicodeNormalization;

use crate::algebra::numbers::integer::{fraction, long};
use crate::error::{Result, fail};

/// Stands for the `e` of `1e-3`, once that is known to be no variable.
pub(super) const EXPONENT_MARK: char = '\u{1}';
const MAX_DECIMAL_EXPONENT: u32 = 1_000_000;
/// A little more than arithmetic can make, so that every number reads back.
pub const MAX_LITERAL_DIGITS: usize = 7_000_000;

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Maps subscripts, ligatures and mathematical italics to plain letters and digits.
pub fn normalize_word(word: &str) -> String {
    if word.is_ascii() { word.to_owned() } else { word.nfkc().collect() }
}

/// A decimal number, a superscript or a fraction such as `½`, exactly.
pub fn number(token: &str) -> Result<BigRational> {
    if let Ok(small) = token.parse::<u64>() {
        return Ok(BigInt::from(small).into());
    }
    if token.len() > MAX_LITERAL_DIGITS {
        fail!("this number is too long: the limit is {MAX_LITERAL_DIGITS} digits");
    }
    let plain = normalize_word(token).replace('−', "-");
    if let Some((numerator, denominator)) = plain.split_once('⁄') {
        return Ok(fraction(integer(numerator), integer(denominator)));
    }
    let (mantissa, exponent) = plain.split_once(['e', 'E', EXPONENT_MARK]).unwrap_or((&plain, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let Some(exponent) =
        exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= MAX_DECIMAL_EXPONENT)
    else {
        fail!("this exponent is too large: the limit is {MAX_DECIMAL_EXPONENT}");
    };
    let power_of_ten = |exponent: u32| long::power(&10.into(), exponent.into());
    let numerator =
        integer(&[whole, decimals].concat()) * power_of_ten(exponent.max(0).unsigned_abs());
    Ok(fraction(numerator, power_of_ten(decimals.len() as u32 + exponent.min(0).unsigned_abs())))
}

/// Long numbers are read by halves, since digit by digit takes quadratic time.
fn integer(digits: &str) -> BigInt {
    if digits.len() <= 4000 {
        return digits
            .parse::<u64>()
            .map_or_else(|_| digits.parse().unwrap_or_default(), BigInt::from);
    }
    let (sign, digits) = digits.strip_prefix('-').map_or((1, digits), |rest| (-1, rest));
    let (high, low) = digits.split_at(digits.len() / 2);
    (long::product(&integer(high), &long::power(&10.into(), low.len() as u64)) + integer(low))
        * sign
}

/// Only `\"` and `\\` are escapes, so that a Windows path can be written as it is.
pub fn string(token: &str) -> String {
    let mut characters = token[1..token.len() - 1].chars().peekable();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        text.push(
            characters
                .next_if(|&next| character == '\\' && matches!(next, '"' | '\\'))
                .unwrap_or(character),
        );
    }
    text
}
