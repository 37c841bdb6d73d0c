//! msolve's format: a line of variables, a line with the characteristic, and then polynomials
//! separated by commas. A basis that msolve prints has its ring in comments, and is in brackets.

use std::io::{self, Write};

use itertools::Itertools;
use num_bigint::BigInt;

use super::migration::{self, Migrated};
use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::error::{Error, Result, fail};
use crate::render::{Printer, generators};
use crate::source::Span;
use crate::syntax::{
    Expr, code, is_word, is_word_character, normalize_word, parse_items, with_marked_exponents,
};
use crate::value::{NamedIdeal, Variable};

/// msolve keeps each exponent, and their sum, in 16 bits.
const MAX_DEGREE: u64 = (1 << 16) - 1;

/// A parsed file. Its polynomials are still expressions.
pub struct System {
    pub variables: (Vec<Variable>, Span),
    pub characteristic: (BigInt, Span),
    pub polynomials: Vec<Expr>,
}

/// The text with each name like `x(1)` or `x[1]` written `x1`, if its variables have such names.
pub fn with_plain_names(text: &str) -> Option<String> {
    let [(names, _), _] = Sections::of(text).ok()?.header;
    if !names.contains(['(', '[']) {
        return None;
    }
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(open) = rest.find(['(', '[']) {
        plain.push_str(&rest[..open]);
        rest = &rest[open..];
        let word = plain.rsplit(|c| !is_word_character(c)).next().unwrap_or_default();
        let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit());
        let index = &rest[1..rest.len() - after.len()];
        match after.strip_prefix([')', ']']).filter(|_| is_word(word) && !index.is_empty()) {
            Some(after) => {
                let joint = if word.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
                plain.extend([joint, index]);
                rest = after;
            }
            None => {
                plain.push_str(&rest[..1]);
                rest = &rest[1..];
            }
        }
    }
    Some(plain + rest)
}

struct Sections<'a> {
    /// The variables and the characteristic.
    header: [(&'a str, Span); 2],
    body: Span,
}

impl<'a> Sections<'a> {
    fn of(text: &'a str) -> Result<Self> {
        let placed = |part: &'a str| {
            let content =
                part.trim_end_matches(|c: char| c == ',' || c.is_whitespace()).trim_start();
            let start = content.as_ptr().addr() - text.as_ptr().addr();
            (content, Span::from(start..start + content.len()))
        };
        let comments =
            text.lines().take_while(|line| line.starts_with('#') || line.trim().is_empty());
        let stated =
            |key: &str| comments.clone().find_map(|line| line.strip_prefix(key)).map(placed);
        let mut lines = text
            .lines()
            .map(|line| placed(line.split('#').next().unwrap_or(line)))
            .filter(|(content, _)| !content.is_empty())
            .peekable();
        let mut body = Span::from(0..code_end(text));
        if text[..body.end].ends_with([':', ';']) {
            body.end = text[..body.end - 1].trim_end().len();
        }
        if let Some((_, first)) = lines.next_if(|(content, _)| content.starts_with('[')) {
            let header = stated("#variable order:").zip(stated("#field characteristic:"));
            let message = "this is output of msolve, but no basis with its ring in comments, as `-g 1` and `-g 2` print it";
            let header = header.filter(|_| text[..body.end].ends_with(']'));
            let header = header.ok_or_else(|| Error::new(message).at(first))?;
            return Ok(Self {
                header: header.into(),
                body: (first.start + 1..body.end - 1).into(),
            });
        }
        let mut next = |what| {
            let end = (text.len()..text.len()).into();
            lines.next().ok_or_else(|| {
                Error::new(format!("this msolve file ends before its {what}")).at(end)
            })
        };
        let header = [next("line of variables")?, next("characteristic")?];
        let start =
            text[header[1].1.end..].find('\n').map_or(text.len(), |rest| header[1].1.end + rest);
        Ok(Self { header, body: (start..body.end.max(start)).into() })
    }
}

/// Where the last line with more than a comment ends.
fn code_end(text: &str) -> usize {
    let end = |line: &str| {
        let (offset, last) = code(line).filter(|(_, c)| !c.is_whitespace()).last()?;
        Some(line.as_ptr().addr() - text.as_ptr().addr() + offset + last.len_utf8())
    };
    text.lines().rev().find_map(end).unwrap_or(0)
}

/// The text with other names for its variables that are keywords, if it has any.
pub fn without_keywords(text: &str) -> Option<Migrated> {
    let [(names, _), _] = Sections::of(text).ok()?.header;
    migration::without_keywords(names).and_then(|_| migration::without_keywords(text))
}

pub fn parse(text: &str) -> Result<System> {
    let Sections { header: [(names, variables_span), (characteristic, span)], body } =
        Sections::of(text)?;
    let names = names.split(',').map(str::trim).into_vec();
    if let Some(odd) = names.iter().find(|name| !is_word(name)) {
        let message = format!(
            "an msolve file starts with its variables, separated by commas, and `{odd}` cannot name one"
        );
        return Err(Error::new(message).at(variables_span));
    }
    let message = "the second line of an msolve file is the characteristic: 0 or a prime";
    let characteristic = characteristic.parse().map_err(|_| Error::new(message).at(span))?;

    Ok(System {
        variables: (
            names.iter().map(|name| Variable::new(&normalize_word(name))).into_vec(),
            variables_span,
        ),
        characteristic: (characteristic, span),
        polynomials: parse_items(
            &with_marked_exponents(text, body, &|word, _| names.contains(&word)),
            body,
        )?
        .0,
    })
}

/// Refuses what msolve would reject, or read as something else.
pub fn check(ideal: &NamedIdeal) -> Result<()> {
    if !ideal.ring().is_plain() {
        fail!(
            "an msolve file has no place for the integers, relations or a local order; write a .gb file"
        );
    }
    let ring = ideal.ring();
    if !matches!(ring.field.domain, Domain::Rationals | Domain::Prime(_))
        || ring.variables.is_empty()
    {
        fail!(
            "msolve takes polynomials in some variables over QQ or GF(p) with p below 2^31, and these are in {ring}; a .gb file holds any"
        );
    }
    match ideal.generators().iter().filter(|f| !f.is_zero()).map(|f| f.degree()).max() {
        None => fail!("msolve needs a generator that is not zero"),
        Some(degree) if degree > MAX_DEGREE => fail!(
            "msolve would misread a term of degree {degree}: its limit on exponents and their sum is {MAX_DEGREE}"
        ),
        Some(_) => Ok(()),
    }
}

/// Requires an ideal that passes [`check`].
pub fn write(ideal: &NamedIdeal, out: &mut dyn Write) -> io::Result<()> {
    let ring = ideal.ring();
    writeln!(out, "{}\n{}", ring.variables.iter().join(","), ring.algebra.field.characteristic())?;
    let mut separator = "";
    for generator in generators(ideal, Printer::TEXT) {
        write!(out, "{separator}{}", generator.replace(' ', ""))?;
        separator = ",\n";
    }
    writeln!(out)
}
