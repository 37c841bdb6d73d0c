//! Reading and writing files, in the format that the extension names.

use std::path::Path;
use std::sync::Arc;

use super::Call;
use super::declaration::{Builtin, RING, value, verbatim};
use crate::algebra::poly::Order;
use crate::error::{Error, Locate, Result, fail};
use crate::files::{self, msolve};
use crate::render::{Format, Notation, Printer, ring_order_text};
use crate::source::Source;
use crate::value::{NamedField, NamedIdeal, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "read",
        parameters: &[value("path")],
        options: &[],
        summary: "The ideal in an msolve file (`.ms`), with its variables and field.",
        example: "write(cyclic(3), \"cyclic.ms\", GF(7)); groebner(read(\"cyclic.ms\"))",
        run: read,
    },
    Builtin {
        name: "write",
        parameters: &[verbatim("value"), value("path")],
        options: &[RING],
        summary: "Writes an ideal for msolve (`.ms`), or any value as a script (`.gb`), as JSON (`.json`) or as LaTeX (`.tex`). \
                  A failure leaves the old file.",
        example: "write(groebner(cyclic(3)), \"basis.json\")",
        run: write,
    },
];

fn read(call: &mut Call) -> Result<Value> {
    let (name, span) = (call.argument(0, Value::to_text)?.to_owned(), call.arguments[0].span);
    let text = files::read(Path::new(&name)).at(span)?;
    if files::extension(Path::new(&name)) != "ms" {
        return Err(Error::new("`read` knows msolve files, whose names end in .ms").at(span));
    }
    let source = Arc::new(Source { name, text, first_line: 1 });
    read_msolve(call, &source).map_err(|error| error.within(&source))
}

fn read_msolve(call: &mut Call, source: &Arc<Source>) -> Result<Value> {
    let msolve::System { variables, characteristic, polynomials } = msolve::parse(&source.text)?;
    let field = if characteristic.0 == 0.into() {
        NamedField::rationals()
    } else {
        NamedField::prime(&characteristic.0).at(characteristic.1)?
    };
    let ring = Ring::new(field, variables.0, Order::GREVLEX, call.ring()?.origin.chosen())
        .at(variables.1)?;
    let generators = call.host.evaluate_in(&ring, source, &polynomials)?.into_iter().collect();
    Ok(Value::Ideal(NamedIdeal::generated(&ring, ring.polynomials(&generators)?, true)))
}

fn write(call: &mut Call) -> Result<Value> {
    let (value, path) = (call.value(0), Path::new(call.argument(1, Value::to_text)?));
    let written = match files::extension(path).as_str() {
        "ms" => {
            let ring = call.ring()?;
            if ring.field.tower().is_some() {
                fail!("an msolve file holds polynomials over QQ or GF(p), not over {}", ring.field);
            }
            let ideal = NamedIdeal::generated(&ring, call.polynomials(0, &ring)?, true);
            files::write(path, |out| msolve::write(&ideal, out))
        }
        "gb" => {
            let ring = call.ring()?;
            files::write(path, |out| {
                if !ring.variables.is_empty() || !ring.field.domain.is_rationals() {
                    writeln!(out, "ring {ring}, {}", ring_order_text(&ring))?;
                }
                writeln!(out, "{}", Printer::TEXT.inline(value))
            })
        }
        "json" => files::write(path, |out| Format::Json.write_line(value, out)),
        "tex" => files::write(path, |out| {
            Format::Written(Printer { notation: Notation::Latex, width: None })
                .write_line(value, out)
        }),
        _ => Err(Error::new("`write` knows the extensions .ms, .gb, .json and .tex")),
    };
    written.at(call.arguments[1].span).map(|()| Value::Nothing)
}
