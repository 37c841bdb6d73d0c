//! The function through which saved work makes its values again.

use std::sync::Arc;

use itertools::Itertools;

use super::Call;
use super::declaration::{Builtin, Parameter, Reading, value, verbatim};
use super::solving::MAX_DIGITS;
use crate::algebra::ideal::Basis;
use crate::algebra::roots::Decimal;
use crate::algebra::solve::Exact;
use crate::error::{Error, Result, fail};
use crate::syntax::MAX_LITERAL_DIGITS;
use crate::value::picture::Picture;
use crate::value::{LAYOUT_NAMES, Layout, NamedIdeal, Origin, OriginKind, Ring, Value};

const KINDS: &[&str] =
    &["value", "ideal", "basis", "record", "decimal", "surd", "lines", "picture"];

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "restore",
    parameters: &[
        Parameter { reading: Reading::Choice(KINDS), ..value("kind") },
        verbatim("part").repeated(),
    ],
    options: &[],
    summary: "A value as `:save` writes it. A basis is taken on trust, so this is not for typing. See [files](files.md#saved-work).",
    example: "restore(basis, \"GF(7)[x, y], lex\", \"[x - y^2, y^3 - 1]\", \"chosen\")",
    run: restore,
}];

fn restore(call: &mut Call) -> Result<Value> {
    let kind = call.argument(0, Value::to_text)?.to_owned();
    let parts = call.arguments[1..].iter().map(|part| part.value.clone()).collect_vec();
    Ok(match (kind.as_str(), &parts[..]) {
        ("value" | "ideal" | "basis", [ring, text, marks @ ..]) => {
            let marks: Vec<_> = marks.iter().map(Value::to_text).try_collect()?;
            in_ring(call, &kind, ring.to_text()?, text.to_text()?, &marks)?
        }
        ("record", [layout, names, values]) => {
            record(layout.to_text()?, &names.to_list()?, &values.to_list()?)?
        }
        ("decimal", [mantissa, exponent, digits, is_exact]) => {
            let (exponent, digits): (i32, usize) =
                (exponent.to_small("an exponent")?, digits.to_small("a number of digits")?);
            if exponent.unsigned_abs() as usize > MAX_LITERAL_DIGITS {
                fail!("the exponent of this decimal is too large");
            }
            Decimal::from_parts(
                mantissa.to_integer()?,
                exponent.into(),
                digits.clamp(1, MAX_DIGITS),
                is_exact.to_boolean()?,
            )
            .into()
        }
        ("surd", [Value::Number(rational), Value::Number(coefficient), radicand]) => {
            Value::Surd(Arc::new(Exact {
                rational: (**rational).clone(),
                coefficient: (**coefficient).clone(),
                radicand: radicand.to_integer()?,
            }))
        }
        ("lines", lines) => Value::Text(
            lines.iter().map(Value::to_text).process_results(|mut lines| lines.join("\n"))?.into(),
        ),
        ("picture", [json]) => Value::Picture(Arc::new(
            serde_json::from_str::<Picture>(json.to_text()?).map_err(|_| damaged("picture"))?,
        )),
        _ => return Err(damaged(&kind)),
    })
}

fn damaged(kind: &str) -> Error {
    Error::new(format!("this is not a {kind} as `:save` writes one"))
}

fn in_ring(call: &mut Call, kind: &str, ring: &str, text: &str, marks: &[&str]) -> Result<Value> {
    let (declared, value) = call.host.evaluate_apart(ring, text)?;
    let kinds = [("declared", OriginKind::Declared), ("chosen", OriginKind::Chosen)];
    let origin = Origin {
        epoch: call.in_force().origin.epoch.saturating_sub(marks.contains(&"earlier").into()),
        kind: kinds
            .into_iter()
            .find(|(mark, _)| marks.contains(mark))
            .map_or(OriginKind::Open, |(_, kind)| kind),
    };
    let ring = Ring::new(
        declared.field.clone(),
        declared.variables.clone(),
        declared.order().clone(),
        origin,
    )?;
    let is_proved = !marks.contains(&"unproved");
    match kind {
        "value" if value.is_arithmetic() => {
            Ok(ring.fraction_value(ring.fraction(&value, call.control())?))
        }
        "value" => Ok(value),
        "ideal" => {
            Ok(Value::Ideal(NamedIdeal::generated(&ring, ring.polynomials(&value)?, is_proved)))
        }
        _ => match Basis::trusted(ring.algebra.clone(), ring.polynomials(&value)?, is_proved) {
            Some(basis) => Ok(Value::Ideal(NamedIdeal::from_basis(&ring, Arc::new(basis)))),
            None => fail!("this is no reduced basis; was the saved work changed?"),
        },
    }
}

fn record(layout: &str, names: &[Value], values: &[Value]) -> Result<Value> {
    let is_square = |labels: &Value, cells: &Value| {
        cells.to_matrix().is_ok_and(|rows| {
            rows.len() == labels.to_items().len() && rows.iter().all(|row| row.len() == rows.len())
        })
    };
    let fits = |&layout: &Layout| {
        names.len() == values.len()
            && (layout != Layout::Grid
                || matches!(values, [labels, cells] if is_square(labels, cells)))
    };
    let layout = LAYOUT_NAMES
        .iter()
        .find(|(name, _)| *name == layout)
        .map(|&(_, layout)| layout)
        .filter(fits);
    let names: Vec<_> = names.iter().map(Value::to_text).try_collect()?;
    Ok(Value::record(
        layout.ok_or_else(|| damaged("record"))?,
        names.into_iter().zip(values.iter().cloned()),
    ))
}
