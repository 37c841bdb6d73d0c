//! Records, strings and new variables.

use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{
    Builtin, Parameter, Reading, text, value, verbatim, whole,
};
use crate::render::Printer;
use crate::syntax::{is_word, normalize_word};
use crate::value::{Record, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "record",
        parameters: &[Parameter { reading: Reading::Field, ..value("field") }.repeated()],
        options: &[],
        summary: "A record with these fields. `R.name = value` changes one, or adds it.",
        example: "R = record(size = 3, f = x); R.size = 4; R",
        run: record,
    },
    Builtin {
        name: "fields",
        parameters: &[whole("record")],
        options: &[],
        summary: "The names of the fields of a record or a result, as strings.",
        example: "fields(divide(x, [y]))",
        run: |call| {
            call.argument(0, |own| match own.peeled(&mut call.grounds.borrow_mut()).as_record() {
                Some(record) => {
                    Ok(record.fields().into_iter().map(|(name, _)| Value::Text(name)).collect())
                }
                None => Err(own.mismatch("a record")),
            })
        },
    },
    Builtin {
        name: "type",
        parameters: &[whole("value")],
        options: &[],
        summary: "The kind of a value, as the `json` format names it.",
        example: "map(type, [1, x, 1/x, [x], ideal(x)])",
        run: |call| {
            Ok(Value::Text(call.value(0).peeled(&mut call.grounds.borrow_mut()).type_name().into()))
        },
    },
    Builtin {
        name: "text",
        parameters: &[text("value").repeated()],
        options: &[],
        summary: "One string of all the values, as the `text` format prints them.",
        example: "text(\"run \", 1 + 1, \" of \", 3)",
        run: |call| Ok(Value::Text(joined(call.arguments.iter().map(|own| &own.value), "").into())),
    },
    Builtin {
        name: "join",
        parameters: &[verbatim("list"), text("separator").optional()],
        options: &[],
        summary: "One string of the elements of a list, with the separator between them.",
        example: "join([x^2, 1/2], \"; \")",
        run: |call| {
            let separator = call.arguments.get(1).map(|own| own.to(Value::to_text)).transpose()?;
            let items = call.argument(0, Value::to_list)?;
            Ok(Value::Text(joined(items.iter(), separator.unwrap_or_default()).into()))
        },
    },
    Builtin {
        name: "variable",
        parameters: &[text("name")],
        options: &[],
        summary: "A new variable, equal to no other and allowed in every ring. It prints as the name with `_new` and a number.",
        example: "t = variable(\"t\"); eliminate([x - t^2, y - t^3], [t])",
        run: |call| {
            let stem = normalize_word(call.argument(0, Value::to_text)?);
            if !stem.starts_with(char::is_alphabetic)
                || !stem.chars().all(crate::syntax::is_word_character)
                || !is_word(&format!("{stem}_"))
            {
                return Err(Error::new("expected a name of letters and digits, such as \"t\"")
                    .at(call.arguments[0].span));
            }
            call.in_force().apart(Variable::unused(&stem))
        },
    },
];

/// Strings stand without their quotes.
pub fn joined<'a>(values: impl Iterator<Item = &'a Value>, separator: &str) -> String {
    let piece =
        |value: &Value| value.to_text().map_or_else(|_| Printer::TEXT.inline(value), str::to_owned);
    values.map(piece).join(separator)
}

fn record(call: &mut Call) -> Result<Value> {
    let pairs = call.arguments.iter().map(|own| own.value.to_items()).into_vec();
    let names: Vec<_> = pairs.iter().map(|pair| pair[0].to_text()).try_collect()?;
    if let Some(twice) = names.iter().duplicates().next() {
        fail!("the field {twice} is given twice");
    }
    Ok(Record::plain(names.into_iter().zip(pairs.iter().map(|pair| pair[1].clone()))).into())
}
