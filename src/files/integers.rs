//! 4ti2's format: the numbers of rows and of columns, and then the entries, all separated by space.

use std::io::{self, Write};

use itertools::Itertools;
use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::source::Span;
use crate::syntax::number;
use crate::value::{MAX_LIST_LENGTH, Value};

pub const EXTENSIONS: [&str; 7] = ["mat", "mar", "gra", "cir", "gro", "lat", "hil"];

pub fn parse(text: &str) -> Result<Value> {
    let mut tokens = text.split_whitespace().map(|token| {
        let start = token.as_ptr().addr() - text.as_ptr().addr();
        (token, Span::from(start..start + token.len()))
    });
    let end = Span::from(text.trim_end().len()..text.trim_end().len());
    let mut size = |what: &str| {
        let (token, span) = tokens.next().unwrap_or(("", end));
        let size = token.parse::<usize>().ok().filter(|&size| size <= MAX_LIST_LENGTH);
        size.ok_or_else(|| Error::new(format!("expected the number of {what}, up to {MAX_LIST_LENGTH}: a 4ti2 file starts with its two sizes")).at(span))
    };
    let (rows, columns) = (size("rows")?, size("columns")?);
    let entry = |(token, span): (&str, Span)| {
        let digits = token.strip_prefix(['-', '−', '+']).unwrap_or(token);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::new("expected a whole number").at(span));
        }
        number(digits)
            .map(|size| Value::from(if token.starts_with(['-', '−']) { -size } else { size }))
    };
    let entries: Vec<_> = tokens.by_ref().take(rows * columns).map(entry).try_collect()?;
    let expected = format!("expected {} entries, for {rows} rows of {columns}", rows * columns);
    match tokens.next() {
        Some((_, span)) => Err(Error::new(format!("{expected}, but the file goes on")).at(span)),
        None if entries.len() < rows * columns => {
            Err(Error::new(format!("{expected}, but the file ends after {}", entries.len()))
                .at(end))
        }
        None => Ok(Value::nested(&[rows, columns], &mut entries.into_iter())),
    }
}

pub fn write(rows: &[Vec<BigInt>], width: usize, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{} {width}", rows.len())?;
    rows.iter().try_for_each(|row| writeln!(out, "{}", row.iter().format(" ")))
}
