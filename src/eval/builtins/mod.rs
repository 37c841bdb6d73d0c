//! The built-in functions, a topic to a file. Each is declared once, and argument errors, help and
//! `docs/functions.md` all come from the declaration.

mod bases;
mod call;
mod cases;
mod classroom;
mod cofactors;
mod comparisons;
mod components;
mod counts;
mod declaration;
mod designs;
mod evaluation;
mod factorials;
mod factoring;
mod factors;
mod fans;
mod files;
mod fitting;
mod forms;
mod generators;
mod host;
mod ideals;
mod lattices;
mod lists;
mod matrices;
mod modules;
mod numbers;

mod orders;
mod pictures;
mod polynomials;
mod quotients;
mod real;
mod reserved;
mod resolutions;
mod restoring;
mod resultants;
mod series;
mod singularities;
mod solving;
mod sorting;
mod substitution;
mod systems;
mod tables;
mod totals;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

pub use self::call::{Argument, Call};
pub use self::declaration::{Arity, Builtin, Keyword, Reading};
pub use self::host::{Host, Output};
pub use self::reserved::is_reserved;
use crate::value::{ORDER_NAMES, OrderSpec, Value};

/// A page of the help, and a section of the reference.
pub struct Topic {
    /// The word after `:help`.
    pub key: &'static str,
    pub title: &'static str,
    parts: &'static [&'static [Builtin]],
}

const fn topic(
    key: &'static str,
    title: &'static str,
    parts: &'static [&'static [Builtin]],
) -> Topic {
    Topic { key, title, parts }
}

pub const TOPICS: &[Topic] = &[
    topic("bases", "Bases and the quotient algebra", &[bases::FUNCTIONS, quotients::FUNCTIONS]),
    topic("classroom", "The classroom", &[classroom::FUNCTIONS]),
    topic("ideals", "Ideals and standard systems", &[ideals::FUNCTIONS, systems::FUNCTIONS]),
    topic(
        "components",
        "Components and singularities",
        &[components::FUNCTIONS, singularities::FUNCTIONS],
    ),
    topic("modules", "Modules and resolutions", &[modules::FUNCTIONS, resolutions::FUNCTIONS]),
    topic(
        "solving",
        "Solving and factoring",
        &[solving::FUNCTIONS, cases::FUNCTIONS, series::FUNCTIONS, factoring::FUNCTIONS],
    ),
    topic("real", "Inequalities, proofs and optima", &[real::FUNCTIONS]),
    topic(
        "polynomials",
        "Polynomials",
        &[polynomials::FUNCTIONS, substitution::FUNCTIONS, forms::FUNCTIONS],
    ),
    topic("resultants", "Common divisors and resultants", &[resultants::FUNCTIONS]),
    topic("matrices", "Matrices", &[matrices::FUNCTIONS]),
    topic("lists", "Lists and scripts", &[lists::FUNCTIONS, sorting::FUNCTIONS]),
    topic("numbers", "Numbers", &[numbers::FUNCTIONS]),
    topic("orders", "Orders", &[orders::FUNCTIONS]),
    topic("fans", "Fans", &[fans::FUNCTIONS]),
    topic(
        "designs",
        "Designs and their models",
        &[designs::FUNCTIONS, fitting::FUNCTIONS, factorials::FUNCTIONS],
    ),
    topic(
        "tables",
        "Contingency tables and toric ideals",
        &[tables::FUNCTIONS, lattices::FUNCTIONS],
    ),
    topic(
        "files",
        "Pictures and files",
        &[pictures::FUNCTIONS, files::FUNCTIONS, restoring::FUNCTIONS],
    ),
];

impl Topic {
    pub fn functions(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.parts.iter().copied().flatten()
    }
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(Topic::functions)
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name, builtin)).collect());
    BY_NAME.get(name).copied()
}

pub fn makes_order(name: &str) -> bool {
    orders::FUNCTIONS.iter().any(|builtin| builtin.name == name)
}

/// The value of a word with a fixed meaning.
pub fn constant(name: &str) -> Option<Value> {
    let order = ORDER_NAMES.iter().find(|(known, _)| *known == name);
    order
        .map(|&(_, order)| Value::Order(OrderSpec::Named(order, Vec::new()).into()))
        .or((name == "infinity").then_some(Value::Infinity))
}

pub fn constant_names() -> impl Iterator<Item = &'static str> {
    ORDER_NAMES.iter().map(|&(name, _)| name).chain(["infinity"])
}

/// Every word that means something before anything is defined.
pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    all().map(|builtin| builtin.name).chain(constant_names()).map(|name| -> &'a str { name })
}
