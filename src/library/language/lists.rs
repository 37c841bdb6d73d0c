//! Lists, printing and assertions.

use itertools::Itertools;

use crate::error::{Result, fail};
use crate::eval::Output;
use crate::library::call::declaration::{Builtin, Parameter, Reading, text, value, whole};
use crate::library::call::{Argument, Call};
use crate::render::Format;
use crate::value::{MAX_LIST_LENGTH, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "len",
        parameters: &[whole("list")],
        options: &[],
        summary: "The number of elements of a list, or of generators of an ideal.",
        example: "len(groebner(cyclic(4)))",
        run: |call| {
            Ok(Value::integer(match call.value(0).peeled(&mut call.grounds.borrow_mut()) {
                Value::Ideal(ideal) => ideal.generators().len(),
                other => call.argument(0, |_| other.plain().to_list())?.len(),
            }))
        },
    },
    Builtin {
        name: "sum",
        parameters: &[whole("list")],
        options: &[],
        summary: "The sum of the elements.",
        example: "sum([x[i]^2 for i in 1..3])",
        run: |call| call.argument(0, |_| call.operators().sum(&call.elements(0)?)),
    },
    Builtin {
        name: "product",
        parameters: &[whole("list")],
        options: &[],
        summary: "The product of the elements.",
        example: "product([x - k for k in 1..3])",
        run: |call| {
            let multiply = |product, factor| call.operators().product(&product, factor);
            call.elements(0)?.iter().try_fold(Value::integer(1), multiply)
        },
    },
    Builtin {
        name: "concat",
        parameters: &[whole("list").repeated()],
        options: &[],
        summary: "The elements of all the lists, in one.",
        example: "concat([x, y], [z])",
        run: concat,
    },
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
                if !call.host.unset(&name) {
                    call.note(format!("{name} was not defined"))?;
                }
            }
            Ok(Value::Nothing)
        },
    },
];

fn concat(call: &mut Call) -> Result<Value> {
    let lists: Vec<_> =
        (0..call.arguments.len()).map(|index| call.elements(index)).try_collect()?;
    if lists.iter().map(|list| list.len()).sum::<usize>() > MAX_LIST_LENGTH {
        fail!("this list is too long: the limit is {MAX_LIST_LENGTH} elements");
    }
    Ok(lists.iter().flat_map(|list| list.iter().cloned()).collect())
}

fn assert(call: &mut Call) -> Result<Value> {
    let message =
        call.arguments.get(1).map(|message| format!(": {}", Format::TEXT.to_text(&message.value)));
    call.argument(0, |condition| match condition.to_boolean()? {
        true => Ok(Value::Nothing),
        false => fail!("the assertion failed{}", message.unwrap_or_default()),
    })
}
