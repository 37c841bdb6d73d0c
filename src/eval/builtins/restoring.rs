//! The function through which saved work makes its values again.

use std::sync::Arc;

use itertools::Itertools;

use super::Call;
use super::declaration::{Builtin, Parameter, Reading, value, verbatim};
use super::solving::{MAX_DIGITS, to_digits};
use crate::algebra::domain::Domain;
use crate::algebra::groebner::buchberger::is_basis;
use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::poly::Poly;
use crate::algebra::real::Relation;
use crate::algebra::roots::Decimal;
use crate::algebra::solve::Exact;
use crate::algebra::{Control, Doubt};
use crate::error::{Error, Result, fail};
use crate::render::Notation;
use crate::syntax::MAX_LITERAL_DIGITS;
use crate::value::picture::Picture;
use crate::value::{
    Caveats, Condition, Junction, LAYOUT_NAMES, Layout, NamedIdeal, Origin, OriginKind, Ring,
    Rounding, Value,
};

const KINDS: &[&str] = &[
    "value",
    "ideal",
    "basis",
    "record",
    "decimal",
    "surd",
    "lines",
    "picture",
    "empty",
    "caveats",
    "approx",
    "condition",
];

/// The work that checking a basis may take: a fraction of a second.
const CHECK_BUDGET: u64 = 300_000_000;

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "restore",
    parameters: &[
        Parameter { reading: Reading::Choice(KINDS), ..value("kind") },
        verbatim("part").repeated(),
    ],
    options: &[],
    summary: "A value as `:save` writes it. This is not for typing. See [files](files.md#saved-work).",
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
        ("approx", [value, digits]) => {
            Rounding { digits: to_digits(digits)?, fewest: None }.of(value, call.control())?
        }
        ("condition", [word, parts @ ..]) => condition(call, word.to_text()?, parts)?,
        ("empty", [width]) => Value::without_rows(width.to_small("a number of columns")?),
        ("caveats", [value, marks @ ..]) => {
            marks.iter().try_for_each(|mark| add_caveat(call.caveats.get_mut(), mark))?;
            value.clone()
        }
        _ => return Err(damaged(&kind)),
    })
}

fn condition(call: &Call, word: &str, parts: &[Value]) -> Result<Value> {
    let relation = Relation::ALL.into_iter().find(|&own| Notation::Text.relation(own) == word);
    if let (Some(relation), [left, right]) = (relation, parts) {
        return call.calculator().related(relation, [left, right], true);
    }
    let junction = [Junction::And, Junction::Or].into_iter().find(|own| own.word() == word);
    let parts = parts
        .iter()
        .map(|part| if let Value::Condition(own) = part { Some(Arc::clone(own)) } else { None });
    let (junction, parts) = junction.zip(parts.collect()).ok_or_else(|| damaged("condition"))?;
    Condition::joined(junction, parts)
}

fn add_caveat(caveats: &mut Caveats, mark: &Value) -> Result<()> {
    match (mark, mark.to_text()) {
        (_, Ok("unproved")) => caveats.add_doubt(Some(Doubt::Chance)),
        (_, Ok("trusted")) => caveats.add_doubt(Some(Doubt::Trust)),
        (_, Ok("generic")) => caveats.is_generic = true,
        (Value::Number(_), _) => caveats.add_rounding(Some(mark.to_small("a number of digits")?)),
        (Value::Polynomial(assumption), _) => caveats.assume(assumption),
        _ => return Err(damaged("caveat")),
    }
    Ok(())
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
    let declared = value.ring().filter(|ring| ring.has_functions()).unwrap_or(&declared);
    let ring = Ring::new(
        declared.field.clone(),
        declared.variables.clone(),
        declared.order().clone(),
        origin,
    )?;
    if marks.contains(&"unproved") {
        call.engine.rely_on_chance();
    }
    match kind {
        "value" if value.is_arithmetic() => {
            Ok(ring.fraction_value(ring.fraction(&value, call.control())?))
        }
        "value" => Ok(value),
        "ideal" => Ok(Value::Ideal(NamedIdeal::generated(&ring, ring.polynomials(&value)?))),
        _ => basis(call, &ring, ring.polynomials(&value)?, marks),
    }
}

fn basis(
    call: &mut Call,
    ring: &Arc<Ring>,
    polynomials: Vec<Poly<Domain>>,
    marks: &[&str],
) -> Result<Value> {
    let Some(basis) = Basis::if_reduced(ring.algebra.clone(), polynomials).map(Arc::new) else {
        fail!("this is no reduced basis; was the saved work changed?")
    };
    // Format 1 did not keep what a basis assumes.
    call.caveats.get_mut().is_generic |=
        ring.field.domain.has_parameters() && !marks.contains(&"listed");
    let is_unproved = marks.contains(&"unproved");
    let check = |control: &Control| is_basis(&ring.algebra, basis.polynomials(), control);
    let verdict = if is_unproved { None } else { call.control().attempt(CHECK_BUDGET, check)? };
    if verdict == Some(false) {
        call.note("these polynomials are no Gröbner basis, so they are restored as an ideal; was the saved work changed?")?;
        return Ok(Value::Ideal(NamedIdeal::generated(ring, basis.polynomials().to_vec())));
    }
    let doubt = verdict.is_none().then_some(if is_unproved { Doubt::Chance } else { Doubt::Trust });
    call.engine.caveats().add_doubt(doubt);
    let ideal = Arc::new(Ideal::from_doubtful_basis(Arc::clone(&basis), doubt));
    let mut restored = NamedIdeal::with_basis(ring, ideal, basis);
    restored.is_provable = !is_unproved;
    Ok(Value::Ideal(restored))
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
