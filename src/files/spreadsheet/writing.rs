//! CSV files that gbsh, R, pandas and spreadsheets all read alike.

use std::io::{self, Write};

use csv::QuoteStyle;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::needs_guard;
use super::numbers::{SPARE_PLACES, is_number};
use super::rows::SEPARATORS;
use crate::algebra::IntoVec;
use crate::algebra::geometry::roots::Decimal;
use crate::render::Printer;
use crate::value::{Labels, List, Value};

pub struct Style {
    pub separator: u8,
    /// To round a fraction to. Otherwise it gets enough decimals to be found again.
    pub digits: Option<usize>,
}

pub fn write(rows: &[List], labels: &Labels, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let mut write_lines = |lines: &[Vec<String>], quoting| {
        // Whichever separator a reader guesses, it must not cut text there.
        let has_separator =
            lines.iter().flatten().any(|cell| cell.contains(SEPARATORS) || cell.contains(' '));
        let mut writer = csv::WriterBuilder::new()
            .delimiter(style.separator)
            .quote_style(match quoting {
                QuoteStyle::Necessary if has_separator => QuoteStyle::NonNumeric,
                other => other,
            })
            .from_writer(&mut *out);
        lines.iter().try_for_each(|line| writer.write_record(line))?;
        writer.flush()
    };
    if !labels.columns.is_empty() {
        let corner = (!labels.rows.is_empty()).then(String::new);
        let names = corner.into_iter().chain(labels.columns.iter().map(|name| guarded(name)));
        // Quotes say that numbers are names.
        let are_words = labels.columns.iter().all(|name| name.starts_with(char::is_alphabetic));
        write_lines(
            &[names.into_vec()],
            if are_words { QuoteStyle::Necessary } else { QuoteStyle::Always },
        )?;
    }
    let cell = |value: &Value| match (value, style.digits) {
        (Value::Number(number), Some(digits)) if !number.as_rational().is_integer() => {
            Decimal::of_exact(&number.as_rational(), digits).to_string()
        }
        (Value::Number(number), _) => in_decimals(&number.as_rational()),
        (Value::Decimal(decimal), _) => decimal.to_string(),
        (Value::Text(text), _) => guarded(text),
        (other, _) => match Printer::TEXT.inline(other) {
            number if is_number(&number) => number,
            text => guarded(&text),
        },
    };
    let label = |name: &String| match labels.columns.is_empty() && is_number(name) {
        true => format!("'{name}"),
        false => guarded(name),
    };
    let line = |(index, row): (usize, &List)| {
        labels.rows.get(index).map(label).into_iter().chain(row.iter().map(cell)).into_vec()
    };
    write_lines(&rows.iter().enumerate().map(line).into_vec(), QuoteStyle::Necessary)
}

/// Exactly, or else with so many places that reading finds the fraction again.
fn in_decimals(number: &BigRational) -> String {
    let places = 2 * number.denom().to_string().len() + SPARE_PLACES;
    let scaled = number.abs() * BigInt::from(10).pow(places as u32);
    let digits = format!("{:01$}", scaled.round().numer(), places + 1);
    let (whole, decimals) = digits.split_at(digits.len() - places);
    let decimals = if scaled.is_integer() { decimals.trim_end_matches('0') } else { decimals };
    let (sign, point) =
        (if number.is_negative() { "-" } else { "" }, if decimals.is_empty() { "" } else { "." });
    format!("{sign}{whole}{point}{decimals}")
}

fn guarded(text: &str) -> String {
    format!("{}{text}", if needs_guard(text) { "'" } else { "" })
}
