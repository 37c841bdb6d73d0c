//! Reading and writing files, in the format that the extension names.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::Encoding;
use itertools::Itertools;

use super::saving;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::{Control, IntoVec};
use crate::error::{Error, Locate, Result, fail};
use crate::files::export::{Exported, SYSTEMS, export};
use crate::files::spreadsheet::{self, Column, Hints, Style};
use crate::files::{self, integers, msolve, saved};
use crate::library::call::Call;
use crate::library::call::declaration::{
    Builtin, DIGITS, Keyword, Parameter, RING, Reading, system, text, value, verbatim,
};
use crate::platform::files::is_file;
use crate::render::{Format, Notation, Printer, Stoppable, write_svg};
use crate::source::Source;
use crate::syntax::ExprKind;
use crate::value::{
    Coordinate, DEFAULT_DIGITS, Labels, List, NamedField, NamedIdeal, NamedModule, Record, Ring,
    Value,
};

const SHEET: &[Keyword] = &[
    Keyword::value("header"),
    Keyword::text("columns"),
    Keyword::text("counts"),
    Keyword::value("ignore_case"),
    Keyword::text("encoding"),
];
const WRITTEN_FORMATS: &[&str] =
    &["msolve", "matrix", "csv", "tsv", "gb", "json", "tex", "txt", "svg"];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "read",
        parameters: &[text("path")],
        options: &[
            &[
                Keyword::choice("format", &["msolve", "matrix", "csv", "tsv"]),
                Keyword::text("labels"),
                Keyword::choice("decimal", &["point", "comma"]),
            ],
            SHEET,
        ],
        summary: "The ideal in an msolve file (`.ms`), the matrix in a 4ti2 file (`.mat`, `.mar` and others), or the rows of numbers \
                  in a `.csv` or `.tsv` file, which the options describe. See [files](files.md).",
        example: "write(cyclic(3), \"cyclic.ms\", GF(7)); groebner(read(\"cyclic.ms\"))",
        run: read,
    },
    Builtin {
        name: "crosstab",
        parameters: &[text("path")],
        options: &[SHEET],
        summary: "The table of counts of a CSV file with one observation in each row. It has an axis for each column, or for those chosen, with the levels sorted.",
        example: "write(labelled([[\"a\", 0], [\"a\", 1], [\"b\", 1], [\"b\", 1]], columns = [\"arm\", \"cured\"]), \"trial.csv\"); crosstab(\"trial.csv\")",
        run: |call| {
            let source = load(call)?;
            read_spreadsheet(call, source, spreadsheet::crosstab)
        },
    },
    Builtin {
        name: "write",
        parameters: &[verbatim("value"), text("path")],
        options: &[&[Keyword::choice("format", WRITTEN_FORMATS)], RING, DIGITS],
        summary: "Writes any file that `read` knows, a picture as `.svg`, or any value as a script (`.gb`), as `.json` or as LaTeX (`.tex`). \
                  The ring applies to `.ms` and `.gb`, and `digits` rounds the fractions in a CSV file. A failure leaves the old file.",
        example: "write(graver_basis([[1, 2, 4]]), \"moves.gra\"); read(\"moves.gra\")",
        run: write,
    },
    Builtin {
        name: "export",
        parameters: &[
            system("I"),
            Parameter { reading: Reading::Choice(SYSTEMS), ..value("system") },
        ],
        options: &[RING],
        summary: "A script with which `singular`, `macaulay2`, `msolve` or `sympy` computes the basis of I. The first two take modules and all kinds of ring too. `write` saves it under any other extension.",
        example: "export([x^2 - y, x*y - 1], singular, lex)",
        run: |call| {
            let exported = match call.has_module() {
                true => {
                    let ring = call.ring()?;
                    let (rank, vectors) = call.shown_vectors(0, &ring)?;
                    let module =
                        NamedModule::generated(&ring, rank, vectors, call.position()?)?.into();
                    match call.value(0).as_cokernel() {
                        Some(own) => Exported::Cokernel(module, own.clone()),
                        None => Exported::Module(module),
                    }
                }
                false => Exported::Ideal(ideal(call)?),
            };
            let (text, changes) = export(&exported, call.argument(1, Value::to_text)?)?;
            if !changes.is_empty() {
                call.note(format!(
                    "renamed, to be safe there: {}",
                    changes.iter().map(|(old, new)| format!("{old} as {new}")).join(", ")
                ))?;
            }
            Ok(Value::Text(text.into()))
        },
    },
    Builtin {
        name: "labelled",
        parameters: &[verbatim("matrix")],
        options: &[&[Keyword::text("rows"), Keyword::text("columns")]],
        summary: "The matrix with names for its rows and columns, as if it came from a CSV file.",
        example: "est(labelled([[0, 0], [1, 0], [0, 1]], columns = [\"temp\", \"dose\"]))",
        run: labelled,
    },
];

fn read(call: &mut Call) -> Result<Value> {
    let (name, span) = (call.argument(0, Value::to_text)?, call.arguments[0].span);
    let extension = extension(call, &files::resolve(name))?;
    let reader: fn(&mut Call, Source) -> Result<Value> = match extension.as_str() {
        "csv" | "tsv" => |call, source| read_spreadsheet(call, source, spreadsheet::parse),
        "ms" => read_msolve,
        other if integers::EXTENSIONS.contains(&other) => |_, source| {
            integers::parse(&source.text).map_err(|error| error.within(&Arc::new(source)))
        },
        "gb" => return Err(Error::new(format!("a script is run with :load {name}")).at(span)),
        _ => {
            let known = integers::EXTENSIONS.join(", .");
            let message = format!(
                "`read` cannot tell the format of {name}; it knows .ms, .{known}, .csv and .tsv, and `format = csv`, `msolve` or `matrix` names one"
            );
            return Err(Error::new(message).at(span));
        }
    };
    let of_sheets = ["header", "labels", "columns", "counts", "decimal", "ignore_case"];
    if let Some(option) = of_sheets.into_iter().find(|own| call.has_option(own))
        && !matches!(extension.as_str(), "csv" | "tsv")
    {
        fail!("`{option}` applies to .csv and .tsv files only");
    }
    let source = load(call)?;
    reader(call, source)
}

/// That of the path, or of the format that an option names.
fn extension(call: &Call, path: &Path) -> Result<String> {
    Ok(match call.option("format", Value::to_text)? {
        Some("msolve") => "ms".into(),
        Some("matrix") => "mat".into(),
        other => other.map_or_else(|| files::extension(path), String::from),
    })
}

/// The text of the file that the first argument names.
fn load(call: &mut Call) -> Result<Source> {
    let name = call.argument(0, Value::to_text)?.to_owned();
    let encoding = call.option("encoding", |value| {
        Encoding::for_label_no_replacement(value.to_text()?.as_bytes()).ok_or_else(|| {
            Error::new("expected an encoding such as \"windows-1252\" or \"utf-16le\"")
        })
    })?;
    let text = files::read(&files::resolve(&name), encoding).at(call.arguments[0].span)?;
    Ok(Source { text, name, first_line: 1 })
}

fn read_msolve(call: &mut Call, mut source: Source) -> Result<Value> {
    if let Some(plain) = msolve::with_plain_names(&source.text) {
        call.note(format!("in {}, a name like x(1) or x[1] is read as x1", source.name))?;
        source.text = plain;
    }
    if let Some(migrated) = msolve::without_keywords(&source.text) {
        migrated.notes.into_iter().try_for_each(|note| call.note(note))?;
        source.text = migrated.text;
    }
    let source = &Arc::new(source);
    let mut ideal = || {
        let msolve::System { variables, characteristic, polynomials } =
            msolve::parse(&source.text)?;
        let field = if characteristic.0 == 0.into() {
            NamedField::rationals()
        } else {
            NamedField::prime(&characteristic.0, call.control()).at(characteristic.1)?
        };
        let ring = Ring::new(field, variables.0, Order::GREVLEX, call.ring()?.origin.chosen())
            .at(variables.1)?;
        let generators = call.host.evaluate_in(&ring, source, &polynomials)?.into_iter().collect();
        Ok(Value::Ideal(NamedIdeal::generated(&ring, ring.polynomials(&generators)?)))
    };
    ideal().map_err(|error: Error| error.within(source))
}

fn read_spreadsheet(
    call: &mut Call,
    source: Source,
    parse: fn(&str, &Hints, &mut Vec<String>) -> Result<Value>,
) -> Result<Value> {
    let source = &Arc::new(source);
    let hints = Hints {
        has_header: call.option("header", Value::to_boolean)?,
        labels: call.option("labels", optional_column)?,
        counts: call.option("counts", |value| match value {
            Value::Boolean(true) => Err(value.mismatch("the name of a column, or false")),
            _ => optional_column(value),
        })?,
        ignores_case: call.option("ignore_case", Value::to_boolean)?,
        columns: call.option("columns", |value| value.to_items().iter().map(column).collect())?,
        decimal_mark: call
            .option("decimal", Value::to_text)?
            .map(|mark| if mark == "comma" { ',' } else { '.' }),
    };
    let mut notes = Vec::new();
    let table = parse(&source.text, &hints, &mut notes).map_err(|error| error.within(source))?;
    notes.into_iter().try_for_each(|note| call.note(format!("in {}, {note}", source.name)))?;
    Ok(table)
}

/// `true` is the first, and `false` none.
fn optional_column(value: &Value) -> Result<Option<Column>> {
    match value {
        Value::Boolean(is_first) => Ok(is_first.then_some(Column::At(0))),
        _ => column(value).map(Some),
    }
}

fn column(value: &Value) -> Result<Column> {
    let position = value.to_small::<usize>("").ok().and_then(|number| number.checked_sub(1));
    match value {
        Value::Text(name) => Ok(Column::Named(name.to_string())),
        _ => position.map(Column::At).ok_or_else(|| {
            value.mismatch("a column's name in double quotes, or its number from 1")
        }),
    }
}

/// The first argument, with its generators as they are.
fn ideal(call: &Call) -> Result<NamedIdeal> {
    let ring = call.ring()?;
    Ok(NamedIdeal::generated(&ring, call.polynomials(0, &ring)?))
}

fn write(call: &mut Call) -> Result<Value> {
    let extension = extension(call, &files::resolve(call.argument(1, Value::to_text)?))?;
    let is_explained =
        matches!(&call.deferred(0).kind, ExprKind::Call(name, _) if name.text == "explain");
    let steps = (is_explained && matches!(&*extension, "json" | "tex" | "txt"))
        .then(|| call.host.take_steps())
        .flatten();
    let (value, path) = (call.value(0), files::resolve(call.argument(1, Value::to_text)?));
    let save = |contents: &dyn Fn(&mut dyn Write) -> io::Result<()>| {
        save(&path, call.control(), contents).at(call.arguments[1].span)
    };
    let result = &call.arguments[0].given;
    let mut note = None;
    let printed = |format: Format| {
        save(&|out| match &steps {
            Some(steps) => format.write_explained(steps, result, out),
            None => format.write_line(result, out),
        })
    };
    // This is what is left of a name whose assignment has failed.
    if call.arguments[0].is_literal
        && is_file(&path)
        && let Ok(letter) = value.to_variable()
    {
        fail!("{letter} is not defined, so {} is left as it is", path.display());
    }
    let has_ring = RING.iter().any(|option| call.has_option(option.name));
    if has_ring && !matches!(extension.as_str(), "ms" | "gb") {
        fail!(
            "an order, a field or variables can be given only for a .ms or .gb file; other files take the value as it is"
        );
    }
    let digits = call.digits_asked()?;
    if digits.is_some() && !matches!(extension.as_str(), "csv" | "tsv") {
        fail!("`digits` applies to .csv and .tsv files only");
    }
    match (extension.as_str(), value) {
        ("json", _) => printed(Format::Json),
        ("tex", _) => printed(Format::Written(Printer::plain(Notation::Latex))),
        ("gb", _) => saved::write(&path, saved::Kind::Value, &|out| saving::write_value(result, call.ring().ok().as_deref(), out)).at(call.arguments[1].span),
        ("svg", Value::Picture(picture)) => save(&|out| write_svg(picture, out)),
        ("svg", _) => call.argument(0, |_| Err(value.mismatch("a picture from `plot` or `staircase`"))),
        (_, Value::Text(_)) => save(&|out| Format::TEXT.write_line(value, out)),
        ("txt", _) => printed(Format::TEXT),
        ("ms", _) => {
            let ideal = ideal(call)?;
            msolve::check(&ideal)?;
            save(&|out| msolve::write(&ideal, out))
        }
        (other, _) if integers::EXTENSIONS.contains(&other) => {
            let rows: Vec<Vec<_>> = call.argument(0, |value| value.to_matrix()?.iter().map(|row| row.iter().map(Value::to_integer).collect()).collect())?;
            save(&|out| integers::write(&rows, value.width().unwrap_or(0), out))
        }
        (extension @ ("csv" | "tsv"), _) => {
            let (rows, labels) = call.argument(0, table)?;
            let is_irrational = |cell: &Value| cell.is_exact_number() && cell.as_rational().is_none();
            let cell = |cell: &Value| match is_irrational(cell) {
                true => cell.clone().with_decimals(digits.unwrap_or(DEFAULT_DIGITS)),
                false => cell.clone(),
            };
            if rows.iter().any(|row| row.iter().any(is_irrational)) {
                note = Some("irrational numbers are written as decimals; a .gb file keeps them exact");
            }
            let rows = rows.iter().map(|row| row.iter().map(cell).collect()).into_vec();
            let style = Style { separator: if extension == "csv" { b',' } else { b'\t' }, digits };
            save(&|out| spreadsheet::write(&rows, &labels, &style, out))
        }
        _ => call.argument(1, |_| {
            let known = integers::EXTENSIONS.join(", .");
            fail!("`write` knows the extensions .ms, .{known}, .csv, .tsv, .gb, .json, .tex, .txt and .svg")
        }),
    }?;
    note.map_or(Ok(()), |note| call.note(note))?;
    Ok(Value::Nothing)
}

fn save(
    path: &Path,
    control: &Control,
    contents: &dyn Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let written = files::write(path, |out| contents(&mut Stoppable { out, control }));
    written.map_err(|error| control.check().map_or_else(Error::from, |()| error))
}

/// A matrix; a list as one column; or solutions, with a column for each variable.
fn table(value: &Value) -> Result<(Vec<List>, Labels)> {
    let items = value.to_list()?;
    let records = || items.iter().filter_map(Value::as_record);
    if records().any(|own| {
        matches!(
            own,
            Record::Family(_)
                | Record::Triangular(_)
                | Record::Case(_)
                | Record::Interval(_)
                | Record::Cell(_)
                | Record::Region(_)
        )
    }) {
        fail!(
            "a CSV file holds points, and not families, cases or intervals; write a .txt, .tex, .json or .gb file"
        );
    }
    if records().any(|own| matches!(own, Record::Solution(own) if !own.nonnegative.0.is_empty())) {
        fail!(
            "a CSV file has no place for the conditions of these solutions; write a .txt, .tex, .json or .gb file"
        );
    }
    let cell = |coordinate: &Coordinate| match coordinate.real_digits() {
        Some(digits) => Value::Decimal(Arc::clone(digits)),
        None => coordinate.clone().into(),
    };
    let row = |item: &Value| match item.as_point() {
        Some(point) => point.coordinates().map(cell).collect(),
        None => item.to_items().iter().cloned().collect::<Value>(),
    };
    let first = items.first().and_then(Value::as_point);
    let names = first.into_iter().flat_map(|point| point.variables()).map(ToString::to_string);
    let labels = value.labels().cloned().unwrap_or(Labels::new(Vec::new(), names.into_vec()));
    let rows = items.iter().map(row).collect::<Value>().to_matrix()?;
    if rows.iter().flat_map(|row| row.iter()).any(|cell| matches!(cell, Value::List(_))) {
        fail!("a CSV file has two axes, and this table has more");
    }
    Ok((rows, labels))
}

fn labelled(call: &mut Call) -> Result<Value> {
    let rows = call.argument(0, Value::to_matrix)?;
    if rows.iter().flat_map(|row| row.iter()).any(|cell| cell.to_list().is_ok()) {
        fail!("only a table with two axes can have labels");
    }
    let names = |option: &str, count: usize| {
        let names = call.option(option, |value| match value.to_list()? {
            names if names.len() == count || names.is_empty() => {
                Ok(names.iter().map(|name| Format::TEXT.to_text(name)).into_vec())
            }
            names => fail!("expected {count} names, but found {}", names.len()),
        });
        names.map(Option::unwrap_or_default)
    };
    let labels = Labels::new(
        names("rows", rows.len())?,
        names("columns", rows.first().map_or(0, |row| row.len()))?,
    );
    Ok(rows
        .iter()
        .map(|row| Value::from_iter(row.iter().cloned()))
        .collect::<Value>()
        .with_labels(labels))
}
