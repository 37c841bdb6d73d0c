//! Output, failures, time and libraries.

use std::path::Path;
use std::time::Duration;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::data::joined;
use crate::algebra::Doubt;
use crate::algebra::geometry::roots::Decimal;
use crate::error::{Error, Result, fail};
use crate::eval::Output;
use crate::files::{self, migration};
use crate::library::call::declaration::{
    Builtin, Keyword, Parameter, Reading, deferred, text, value, whole,
};
use crate::library::call::{Argument, Call};
use crate::platform::Instant;
use crate::platform::files::{exists, is_file};
use crate::render::Format;
use crate::value::{Record, Value};

/// The parts of the library that are written in the language.
const LIBRARIES: [(&str, &str); 3] = [
    ("degrees", include_str!("../../../scripts/library/degrees.gb")),
    ("identifiability", include_str!("../../../scripts/library/identifiability.gb")),
    ("reactions", include_str!("../../../scripts/library/reactions.gb")),
];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "print",
        parameters: &[text("value").repeated()],
        options: &[],
        summary: "Prints the values on one line, with spaces between them.",
        example: "print(\"size\", len(cyclic(3)))",
        run: |call| {
            let line = call
                .arguments
                .iter()
                .map(|argument| Format::TEXT.to_text(&argument.value))
                .join(" ");
            let rest = |text: Value, argument: &Argument| text.resting_on(&argument.caveats);
            let printed = call.arguments.iter().fold(Value::Text(line.into()), rest);
            call.host.emit(Output::Value(printed))?;
            Ok(Value::Nothing)
        },
    },
    Builtin {
        name: "assert",
        parameters: &[value("condition"), text("message").optional()],
        options: &[],
        summary: "Fails unless the condition is true.",
        example: "assert(dim(cyclic(4)) == 1)",
        run: assert,
    },
    Builtin {
        name: "unset",
        parameters: &[Parameter { reading: Reading::Name, ..value("name") }.repeated()],
        options: &[],
        summary: "Forgets what these names were given, so that each is a variable again.",
        example: "x = 2; unset(x); x + 1",
        run: |call| {
            for index in 0..call.arguments.len() {
                let name = call.value(index).to_text()?.to_owned();
                if !call.host.unset(&name)? {
                    call.note(format!("{name} was not defined"))?;
                }
            }
            Ok(Value::Nothing)
        },
    },
    Builtin {
        name: "error",
        parameters: &[text("message"), text("value").repeated()],
        options: &[],
        summary: "Fails with this message. Further values are added to it as by `text`.",
        example: "attempt(error(\"no root of \", x + 1)).error",
        run: |call| Err(Error::new(joined(call.arguments.iter().map(|own| &own.value), ""))),
    },
    Builtin {
        name: "attempt",
        parameters: &[deferred("expression")],
        options: &[&[Keyword::value("timeout")]],
        summary: "The record `{ok, value}`, or `{ok, error}` with the message if the expression fails or takes more than `timeout` seconds. Ctrl-C is never caught.",
        example: "[attempt(1/k) for k in 0..1]",
        run: attempt,
    },
    Builtin {
        name: "timed",
        parameters: &[deferred("expression")],
        options: &[],
        summary: "The record `{value, seconds}`, with the time that the expression took.",
        example: "timed(vdim(cyclic(5))).value",
        run: |call| {
            let start = Instant::now();
            let value = call.host.evaluate(call.deferred(0))?;
            let seconds = Decimal::of_exact(
                &BigRational::new(start.elapsed().as_micros().into(), 1_000_000.into()),
                15,
            );
            Ok(Record::plain([("value", value), ("seconds", seconds.into())]).into())
        },
    },
    Builtin {
        name: "unproved",
        parameters: &[whole("value")],
        options: &[],
        summary: "The value, marked as not proved. A function whose result rests on random choices says so by this.",
        example: "unproved(3) + 1",
        run: |call| {
            call.engine.caveats().add_doubt(Some(Doubt::Declared));
            Ok(call.value(0).clone())
        },
    },
    Builtin {
        name: "include",
        parameters: &[text("path")],
        options: &[],
        summary: "Runs a file, which is looked for beside the file that names it. The [libraries](programs.md#libraries) `reactions`, `identifiability` and `degrees` are found anywhere.",
        example: "include(\"reactions\"); conservation_laws([[A + B, C, k]])",
        run: include,
    },
];

fn assert(call: &mut Call) -> Result<Value> {
    let message =
        call.arguments.get(1).map(|message| format!(": {}", Format::TEXT.to_text(&message.value)));
    call.argument(0, |condition| match condition.to_boolean()? {
        true => Ok(Value::Nothing),
        false => fail!("the assertion failed{}", message.unwrap_or_default()),
    })
}

fn attempt(call: &mut Call) -> Result<Value> {
    let seconds = |value: &Value| {
        let seconds =
            value.with_plain_numbers(&mut None).as_rational().and_then(|own| own.to_f64());
        let time = seconds.and_then(|own| Duration::try_from_secs_f64(own).ok());
        time.filter(|own| !own.is_zero())
            .ok_or_else(|| Error::new("expected a positive number of seconds"))
    };
    let time = call.option("timeout", seconds)?;
    let fields = match call.host.attempt(call.deferred(0), time)? {
        Ok(value) => [("ok", true.into()), ("value", value)],
        Err(error) => [("ok", false.into()), ("error", Value::Text(error.message().into()))],
    };
    Ok(Record::plain(fields).into())
}

fn include(call: &mut Call) -> Result<Value> {
    let (name, span) = (call.argument(0, Value::to_text)?.to_owned(), call.arguments[0].span);
    let folder = Path::new(call.host.source_name()).parent().unwrap_or(Path::new(""));
    let path = files::script_path(folder.join(files::resolve(&name)));
    let library = LIBRARIES.iter().find(|(own, _)| *own == name.trim_end_matches(".gb"));
    if let Some((name, text)) = library.filter(|_| !is_file(&path)) {
        call.host.include(&format!("<{name}>"), &files::text::with_plain_line_ends(text), span)?;
        return Ok(Value::Nothing);
    } else if path.extension().is_none() && !exists(&path) {
        fail!(
            "there is no file {}; the libraries are {}",
            path.display(),
            LIBRARIES.iter().map(|own| own.0).join(", ")
        );
    }
    let (name, text) = (path.display().to_string(), files::read(&path, None)?);
    let migrated = migration::script(&name, &text)?;
    migrated.iter().flat_map(|own| &own.notes).try_for_each(|note| call.note(note))?;
    call.host.include(&name, migrated.as_ref().map_or(&text, |own| &own.text), span)?;
    Ok(Value::Nothing)
}
