//! msolve's format: a line of variables, a line with the characteristic, and then polynomials
//! separated by commas.

use std::io::{self, Write};

use itertools::Itertools;
use num_bigint::BigInt;

use crate::algebra::field::Field;
use crate::error::{Error, Result};
use crate::render::{Printer, generators};
use crate::source::Span;
use crate::syntax::{Expr, is_word, normalize_word, parse_items};
use crate::value::{NamedIdeal, Variable};

/// A parsed file. Its polynomials are still expressions.
pub struct System {
    pub variables: (Vec<Variable>, Span),
    pub characteristic: (BigInt, Span),
    pub polynomials: Vec<Expr>,
}

pub fn parse(text: &str) -> Result<System> {
    let mut offset = 0;
    let mut header = text.split_inclusive('\n').filter_map(|line| {
        let (start, code) = (offset, line.split('#').next().unwrap_or(line));
        offset += line.len();
        let content = code.trim_end_matches(|c: char| c == ',' || c.is_whitespace());
        (!content.is_empty())
            .then(|| (content.trim_start(), Span::from(start..start + content.len())))
    });
    let missing = |what| {
        Error::new(format!("this msolve file ends before its {what}"))
            .at((text.len()..text.len()).into())
    };

    let (names, variables_span) = header.next().ok_or_else(|| missing("line of variables"))?;
    let names = names.split(',').map(str::trim).collect_vec();
    if let Some(odd) = names.iter().find(|name| !is_word(name)) {
        let message = format!(
            "an msolve file starts with its variables, separated by commas, and `{odd}` cannot name one"
        );
        return Err(Error::new(message).at(variables_span));
    }
    let (characteristic, span) = header.next().ok_or_else(|| missing("characteristic"))?;
    let message = "the second line of an msolve file is the characteristic: 0 or a prime";
    let characteristic = characteristic.parse().map_err(|_| Error::new(message).at(span))?;

    let body = text[span.end..].find('\n').map_or(text.len(), |line_end| span.end + line_end);
    Ok(System {
        variables: (
            names.iter().map(|name| Variable::new(&normalize_word(name))).collect(),
            variables_span,
        ),
        characteristic: (characteristic, span),
        polynomials: parse_items(text, (body..text.len()).into())?,
    })
}

pub fn write(ideal: &NamedIdeal, out: &mut dyn Write) -> io::Result<()> {
    let ring = ideal.ring();
    writeln!(out, "{}\n{}", ring.variables.iter().join(","), ring.algebra.field.characteristic())?;
    let mut separator = "";
    for generator in generators(ideal, Printer::TEXT) {
        write!(out, "{separator}{}", generator.replace(' ', ""))?;
        separator = ",\n";
    }
    writeln!(out, "{}", if ideal.generators().is_empty() { "0" } else { "" })
}
