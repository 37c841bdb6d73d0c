//! The function through which saved work makes its values again.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::bases::groebner::buchberger::is_basis;
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::bases::modules::{Position, Submodule};
use crate::algebra::geometry::real::Relation;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, Doubt, IntoVec, tuning};
use crate::error::{Error, Result, fail};
use crate::library::call::declaration::{Builtin, Parameter, Reading, value, whole};
use crate::library::call::{Call, MAX_DIGITS, to_digits};
use crate::render::Notation;
use crate::syntax::MAX_LITERAL_DIGITS;
use crate::value::picture::Picture;
use crate::value::{
    Caveats, CommonRing, DEFAULT_DIGITS, Grid, Grounds, Guesses, Junction, Labels, NamedIdeal,
    NamedModule, Operators, Origin, OriginKind, PI, Record, Restriction, Ring, Rounding, Value,
};

const KINDS: &[&str] = &[
    "value",
    "values",
    "routine",
    "ideal",
    "basis",
    "submodule",
    "record",
    "decimal",
    "surd",
    "number",
    "root",
    "lines",
    "picture",
    "empty",
    "caveats",
    "approx",
    "condition",
    "equation",
    "domain",
    "guesses",
    "postfix",
];

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "restore",
    parameters: &[
        Parameter { reading: Reading::Choice(KINDS), ..value("kind") },
        whole("part").repeated(),
    ],
    options: &[],
    summary: "A value as `:save` writes it. This is not for typing. See [files](files.md#saved-work).",
    example: "restore(basis, \"GF(7)[x, y], lex\", \"[x - y^2, y^3 - 1]\", \"chosen\")",
    run: restore,
}];

fn restore(call: &mut Call) -> Result<Value> {
    let kind = call.argument(0, Value::to_text)?.to_owned();
    let parts = call.arguments[1..].iter().map(|part| part.value.clone()).into_vec();
    Ok(match (kind.as_str(), &parts[..]) {
        ("value" | "values" | "ideal" | "basis" | "submodule", [ring, text, marks @ ..]) => {
            let marks: Vec<_> = marks.iter().map(Value::to_text).try_collect()?;
            in_ring(call, &kind, ring.to_text()?, text.to_text()?, &marks)?
        }
        ("record", [layout, names, values]) => {
            let values = match layout.to_text()? {
                "plain" => values.clone(),
                _ => values.bare(&mut call.grounds.get_mut().caveats),
            };
            record(layout.to_text()?, &names.to_list()?, &values.to_list()?)?
        }
        ("routine", [text, names, values]) => {
            let captured = record("plain", &names.to_list()?, &values.to_list()?)?;
            call.host.restored_function(
                text.to_text()?,
                captured.as_members().cloned().unwrap_or_default(),
            )?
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
        ("guesses", [matrix, header, labels]) => {
            let guesses =
                Guesses { lacks_header: header.to_boolean()?, lacks_labels: labels.to_boolean()? };
            let matrix = matrix.bare(&mut call.grounds.get_mut().caveats);
            matrix.to_matrix()?;
            let labels = Labels { guesses, ..matrix.labels().cloned().unwrap_or_default() };
            matrix.with_labels(labels)
        }
        ("postfix", parts) => from_postfix(parts)?,
        ("surd", [rational @ Value::Number(_), coefficient @ Value::Number(_), radicand]) => {
            let root = Value::square_root(&radicand.to_integer()?.into())?;
            let with = call.calculator();
            with.sum(&[rational.clone(), with.product(coefficient, &root)?])?
        }
        ("number", [coordinate, number]) if number.is_exact_number() => coordinate
            .as_coordinate()
            .ok_or_else(|| damaged("coordinate"))?
            .clone()
            .being(number.clone())
            .into(),
        ("root", [coefficients, Value::Decimal(re), Value::Decimal(im)]) => {
            let minimal =
                Integral::new(coefficients.to_list()?.iter().map(Value::to_integer).try_collect()?);
            if minimal.len() < 3 || minimal[0] == 0.into() {
                return Err(damaged("root"));
            }
            Value::root_of(minimal, [re, im].map(|own| (**own).clone()), DEFAULT_DIGITS)?
        }
        ("lines", lines) => Value::Text(
            lines.iter().map(Value::to_text).process_results(|mut lines| lines.join("\n"))?.into(),
        ),
        ("picture", [json]) => Value::Picture(Arc::new(
            serde_json::from_str::<Picture>(json.to_text()?).map_err(|_| damaged("picture"))?,
        )),
        ("approx", [value, digits]) => Rounding { digits: to_digits(digits)?, fewest: None }
            .of(value.plain(), call.control())?,
        ("condition", [word, parts @ ..]) => condition(call, word.to_text()?, parts)?,
        ("equation", sides @ [_, _]) => call.operators().equation(sides)?,
        ("domain", [value, marks @ ..]) => {
            let domain = marks.chunks(2).map(restriction).try_collect()?;
            value.clone().on(Grounds { domain, ..Grounds::default() })
        }
        ("empty", [width]) => Value::without_rows(width.to_small("a number of columns")?),
        ("caveats", [value, marks @ ..]) => {
            marks
                .iter()
                .try_for_each(|mark| add_caveat(&mut call.grounds.get_mut().caveats, mark))?;
            value.clone()
        }
        _ => return Err(damaged(&kind)),
    })
}

fn condition(call: &Call, word: &str, parts: &[Value]) -> Result<Value> {
    let relation = Relation::ALL.into_iter().find(|&own| Notation::Text.relation(own) == word);
    let junction = [Junction::And, Junction::Or].into_iter().find(|own| own.word() == word);
    match (relation, junction, parts) {
        (Some(relation), _, [left, right, open @ ..]) => {
            let comparison = call.operators().comparison(relation, [left, right])?;
            Ok(if open.is_empty() { comparison } else { comparison.undecided() })
        }
        (_, Some(junction), _) => Operators::joined(junction, &mut parts.iter().cloned().map(Ok)),
        _ => Err(damaged("condition")),
    }
}

fn restriction(mark: &[Value]) -> Result<Restriction> {
    let [word, expression @ Value::Polynomial(_)] = mark else { return Err(damaged("domain")) };
    Ok(match word.to_text()? {
        "divisor" => Restriction::Divisor(expression.clone()),
        "pole" => Restriction::Pole(expression.clone()),
        "function" => Restriction::Function(expression.clone()),
        _ => return Err(damaged("domain")),
    })
}

fn add_caveat(caveats: &mut Caveats, mark: &Value) -> Result<()> {
    match (mark, mark.to_text()) {
        (_, Ok("unproved")) => caveats.add_doubt(Some(Doubt::Chance)),
        (_, Ok("declared")) => caveats.add_doubt(Some(Doubt::Declared)),
        (_, Ok("trusted")) => caveats.add_doubt(Some(Doubt::Trust)),
        (_, Ok("generic")) => caveats.is_generic = true,
        (Value::Number(_), _) => caveats.add_rounding(Some(mark.to_small("a number of digits")?)),
        (Value::Polynomial(assumption), _) => caveats.assume(assumption),
        (Value::List(all), _) => {
            caveats.nonnegative.extend(all.iter().filter_map(Value::with_sign_of))
        }
        _ => return Err(damaged("caveat")),
    }
    Ok(())
}

/// Each list, such as `["and", 2]`, joins so many of the conditions before it.
fn from_postfix(parts: &[Value]) -> Result<Value> {
    let mut stack = Vec::new();
    for part in parts {
        let Value::List(items) = part else {
            stack.push(part.clone());
            continue;
        };
        let [word, count] = &items[..] else { return Err(damaged("condition")) };
        let start = stack
            .len()
            .checked_sub(count.to_small("a count")?)
            .ok_or_else(|| damaged("condition"))?;
        let junction = if word.to_text()? == "and" { Junction::And } else { Junction::Or };
        let joined = Operators::joined(junction, &mut stack.drain(start..).map(Ok))?;
        stack.push(joined);
    }
    stack.into_iter().exactly_one().map_err(|_| damaged("condition"))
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
    let declared = value
        .ring()
        .filter(|ring| ring.has_functions() || ring.has_constants())
        .unwrap_or(&declared);
    let mut variables = declared.variables.clone();
    for own in variables.iter_mut().filter(|own| marks.contains(&"pi") && own.name() == PI) {
        *own = Value::pi().to_variable()?;
    }
    let constants =
        if kind.starts_with("value") { Vec::new() } else { CommonRing::of([&value]).constants() };
    let ring = Ring::new(
        declared.field.with_constants(&constants)?,
        variables,
        declared.order().clone(),
        origin,
    )?
    .modulo(declared.relations.as_ref())?;
    if marks.contains(&"unproved") {
        call.engine.rely_on_chance();
    }
    match kind {
        "value" if value.is_arithmetic() => {
            Ok(ring.fraction_value(ring.fraction(&value, call.control())?))
        }
        "value" => Ok(value),
        "values" => Ok(ring.values(ring.polynomials(&value)?)),
        "ideal" => Ok(Value::Ideal(NamedIdeal::generated(&ring, ring.polynomials(&value)?))),
        "submodule" => submodule(call, &ring, &value, marks),
        _ => basis(call, &ring, ring.polynomials(&value)?, marks),
    }
}

fn basis(
    call: &mut Call,
    ring: &Arc<Ring>,
    polynomials: Vec<Poly<Domain>>,
    marks: &[&str],
) -> Result<Value> {
    if !ring.is_plain() {
        return completed(call, ring, polynomials);
    }
    let (basis, ideal) = checked(call, &ring.algebra, polynomials, marks, "an ideal")?;
    let Some(ideal) = ideal else {
        return Ok(Value::Ideal(NamedIdeal::generated(ring, basis.polynomials().to_vec())));
    };
    let mut restored = NamedIdeal::with_basis(ring, ideal, basis);
    restored.is_provable = !marks.contains(&"unproved");
    Ok(Value::Ideal(restored))
}

/// The criterion for these rings takes as long as a basis does. A standard basis is not unique, so it is kept if it is one.
fn completed(call: &mut Call, ring: &Arc<Ring>, polynomials: Vec<Poly<Domain>>) -> Result<Value> {
    let ideal = Arc::new(ring.generated(polynomials.clone()));
    let mut basis = ideal.basis(ring.order(), call.engine)?;
    let leading = |all: &[Poly<Domain>]| {
        all.iter().map(|g| g.terms().next().map(|(c, own)| (c.clone(), own.to_owned()))).into_vec()
    };
    if ring.order().is_local() && leading(&polynomials) == leading(basis.polynomials()) {
        basis = Arc::new(Basis::new(ring.algebra.clone(), polynomials));
    }
    Ok(Value::Ideal(NamedIdeal::with_basis(ring, ideal, basis)))
}

fn submodule(call: &mut Call, ring: &Arc<Ring>, vectors: &Value, marks: &[&str]) -> Result<Value> {
    let rank = vectors.width().ok_or_else(|| damaged("submodule"))?;
    let position = if marks.contains(&"first") { Position::First } else { Position::Last };
    let generated = NamedModule::generated(ring, rank, ring.vectors(vectors, rank)?, position)?;
    let module = generated.module.clone();
    if marks.contains(&"basis") && !ring.is_plain() {
        let basis = module.basis(position, call.engine)?;
        return Ok(NamedModule::with_basis(ring, module, position, &basis).into());
    } else if marks.contains(&"basis") {
        let ordered = module.free.ring.with_order(module.free.order(position));
        let polynomials = ordered.all_sorted(module.ideal.generators());
        if let (basis, Some(ideal)) = checked(call, &ordered, polynomials, marks, "a submodule")? {
            let restored =
                NamedModule::with_basis(ring, Submodule { ideal, ..module }, position, &basis);
            return Ok(NamedModule { is_provable: !marks.contains(&"unproved"), ..restored }.into());
        }
    }
    Ok(generated.into())
}

/// The polynomials as a basis, and its ideal unless they turn out to be none.
fn checked(
    call: &mut Call,
    ring: &PolyRing<Domain>,
    polynomials: Vec<Poly<Domain>>,
    marks: &[&str],
    otherwise: &str,
) -> Result<(Arc<Basis>, Option<Arc<Ideal>>)> {
    let Some(basis) = Basis::if_reduced(ring.clone(), polynomials).map(Arc::new) else {
        fail!("this is no reduced basis; was the saved work changed?")
    };
    // Format 1 did not keep what a basis assumes.
    call.grounds.get_mut().caveats.is_generic |=
        ring.field.has_parameters() && !marks.contains(&"listed");
    let is_unproved = marks.contains(&"unproved");
    let check = |control: &Control| is_basis(ring, basis.polynomials(), control);
    let verdict = if is_unproved {
        None
    } else {
        call.control().try_method("the check of a saved basis", tuning::SAVED_BASIS_WORK, check)?
    };
    if verdict == Some(false) {
        call.note(format!("these polynomials are no Gröbner basis, so they are restored as {otherwise}; was the saved work changed?"))?;
        return Ok((basis, None));
    }
    let doubt = verdict.is_none().then_some(if is_unproved { Doubt::Chance } else { Doubt::Trust });
    call.engine.caveats().add_doubt(doubt);
    let ideal = Ideal::from_doubtful_basis(Arc::clone(&basis), doubt);
    Ok((basis, Some(Arc::new(ideal))))
}

fn record(kind: &str, names: &[Value], values: &[Value]) -> Result<Value> {
    let names: Vec<_> = names.iter().map(Value::to_text).try_collect()?;
    let fields = names.iter().map(|&name| name.into()).zip(values.iter().cloned()).into_vec();
    let is_whole = |record: &Record| match record {
        Record::Grid(Grid { basis, table }) => {
            table.iter().map(Vec::len).chain([table.len()]).all(|length| length == basis.len())
        }
        _ => true,
    };
    // Fields that do not make a result of that kind are still kept.
    let record = Some(Record::from_fields(kind, &fields).unwrap_or(Record::Plain(fields.into())));
    let record = record.filter(|own| names.len() == values.len() && is_whole(own));
    record.map(Value::from).ok_or_else(|| damaged("record"))
}
