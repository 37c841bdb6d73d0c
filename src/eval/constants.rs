//! The words with a fixed value.

use crate::value::{INTEGERS, NamedField, ORDER_NAMES, OrderSpec, PI, Value};

pub fn constant(name: &str) -> Option<Value> {
    let order = ORDER_NAMES.iter().find(|(known, _)| *known == name);
    order
        .map(|&(_, order)| Value::Order(OrderSpec::Named(order, Vec::new()).into()))
        .or((name == "infinity").then_some(Value::Infinity))
        .or_else(|| {
            matches!(name, INTEGERS | "ℤ")
                .then(|| Value::Field(NamedField::integers(0.into()).into()))
        })
}

/// Unless it is declared or defined, such a word is the number π.
pub fn is_pi(name: &str) -> bool {
    matches!(name, PI | "π")
}

pub fn constant_names() -> impl Iterator<Item = &'static str> {
    ORDER_NAMES.iter().map(|&(name, _)| name).chain(["infinity", INTEGERS])
}
