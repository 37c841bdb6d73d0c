//! The table of functions, from which Python makes its own.

use pyo3::prelude::*;

use crate::eval::spelling::is_transcendental;
use crate::library::{self, Arity, Builtin, Reading, TOPICS, Topic};
use crate::runner::manual::without_links;
use crate::syntax::{is_word, normalize_word};

#[derive(IntoPyObject)]
pub struct Function {
    name: &'static str,
    parameters: Vec<Slot>,
    options: Vec<Slot>,
    summary: String,
    example: &'static str,
    takes_ring: bool,
    is_constant: bool,
    topic: &'static str,
}

/// A parameter or an option.
#[derive(IntoPyObject)]
struct Slot {
    name: &'static str,
    arity: &'static str,
    reading: &'static str,
    choices: &'static [&'static str],
}

#[pyfunction]
pub fn functions() -> Vec<Function> {
    let describe = |topic: &Topic, builtin: &Builtin| Function {
        topic: topic.key,
        name: builtin.name,
        parameters: (builtin.parameters.iter())
            .map(|own| Slot::new(own.name, own.arity, own.reading))
            .collect(),
        options: (builtin.keywords())
            .map(|own| Slot::new(own.name, Arity::Optional, own.reading))
            .collect(),
        summary: without_links(builtin.summary, &|_, page| format!("docs/{page}")),
        example: builtin.example,
        takes_ring: builtin.takes_ring(),
        is_constant: crate::eval::constant(builtin.name).is_some(),
    };
    TOPICS.iter().flat_map(|topic| topic.functions().map(|own| describe(topic, own))).collect()
}

/// Whether a variable can have this name: it reads back as itself, and means nothing else.
#[pyfunction]
pub fn is_plain_name(name: &str) -> bool {
    let is_taken = library::find(name).is_some()
        || crate::eval::constant(name).is_some()
        || is_transcendental(name)
        || crate::eval::is_pi(name);
    let is_one_word =
        !name.contains(|c: char| c.is_whitespace() || !(c.is_alphanumeric() || c == '_'));
    is_one_word
        && is_word(name)
        && normalize_word(name) == name
        && !is_taken
        && !name.starts_with('_')
        && !name.ends_with('_')
}

impl Slot {
    fn new(name: &'static str, arity: Arity, reading: Reading) -> Self {
        let arity = match arity {
            Arity::Required => "required",
            Arity::Optional => "optional",
            Arity::Rest => "rest",
        };
        let choices = if let Reading::Choice(choices) = reading { choices } else { &[] };
        // As far as the conversion of a Python object depends on it.
        let reading = match reading {
            Reading::Text | Reading::Choice(_) => "text",
            Reading::Generators | Reading::System | Reading::SystemOrLetter => "system",
            Reading::Equations | Reading::Objective => "equations",
            Reading::Variables | Reading::Unknowns | Reading::Bound => "variables",
            Reading::Vector => "vector",
            Reading::Bindings => "bindings",
            Reading::Explained => "call",
            Reading::Field => "field",
            Reading::Range => "range",
            Reading::Deferred => "deferred",
            Reading::Checked => "checked",
            Reading::Value | Reading::Verbatim | Reading::Whole | Reading::Name => "value",
        };
        Self { name, arity, reading, choices }
    }
}
