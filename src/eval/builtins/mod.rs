//! The built-in functions, a topic to a file. Each is declared once, and argument errors, help and
//! `docs/functions.md` all come from the declaration.

mod bases;
mod call;
mod classroom;
mod counts;
mod declaration;
mod designs;
mod factorials;
mod factors;
mod fans;
mod files;
mod fitting;
mod ideals;
mod lattices;
mod lists;
mod orders;
mod pictures;
mod polynomials;
mod quotients;
mod restoring;
mod resultants;
mod solving;
mod substitution;
mod systems;
mod tables;
#[cfg(test)]
mod tests;
mod totals;

pub use self::call::{Argument, Call, Host, Output};
pub use self::declaration::{Arity, Builtin, Keyword, Reading};
use crate::value::{ORDER_NAMES, OrderSpec, Value};

pub const TOPICS: &[(&str, &[Builtin])] = &[
    ("Bases", bases::FUNCTIONS),
    ("The quotient algebra", quotients::FUNCTIONS),
    ("Ideals", ideals::FUNCTIONS),
    ("Solving", solving::FUNCTIONS),
    ("Fans", fans::FUNCTIONS),
    ("Designs", designs::FUNCTIONS),
    ("Models on a design", fitting::FUNCTIONS),
    ("Factorial designs", factorials::FUNCTIONS),
    ("Toric ideals", lattices::FUNCTIONS),
    ("Contingency tables", tables::FUNCTIONS),
    ("The classroom", classroom::FUNCTIONS),
    ("Polynomials", polynomials::FUNCTIONS),
    ("Substitution", substitution::FUNCTIONS),
    ("Divisors, resultants and matrices", resultants::FUNCTIONS),
    ("Orders", orders::FUNCTIONS),
    ("Standard systems", systems::FUNCTIONS),
    ("Lists and scripts", lists::FUNCTIONS),
    ("Pictures", pictures::FUNCTIONS),
    ("Files", files::FUNCTIONS),
    ("Saved work", restoring::FUNCTIONS),
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|(_, functions)| *functions)
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| builtin.name == name)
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
