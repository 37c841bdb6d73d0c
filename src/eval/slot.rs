//! What a name holds.
//!
//! A loop that adds to a long polynomial would copy it at every step. So `f = f + g` only notes g,
//! and the terms are summed once f is looked at, or once they have grown as long as f.

use std::sync::{Arc, OnceLock};

use super::output::ListArithmetic;
use crate::algebra::Control;
use crate::algebra::polynomials::poly::Order;
use crate::value::{Calculator, Element, MAX_VARIABLES, OriginKind, Value};

/// A polynomial with fewer exponents than this is copied faster than a summand is noted.
const LONG: usize = 256;

#[derive(Clone)]
pub struct Slot {
    value: Value,
    summands: Option<Box<Summands>>,
    /// Set if arithmetic has made it of plain lists.
    pub(super) arithmetic: Option<ListArithmetic>,
}

#[derive(Clone, Default)]
struct Summands {
    all: Vec<Value>,
    terms: usize,
    /// A bound on the variables that they add.
    variables: usize,
    total: OnceLock<Value>,
}

impl Slot {
    #[inline]
    pub fn value(&self) -> &Value {
        match &self.summands {
            None => &self.value,
            Some(summands) => summands.total.get_or_init(|| summands.added_to(&self.value)),
        }
    }

    /// A polynomial may still lack some terms here.
    pub(super) fn outline(&self) -> &Value {
        &self.value
    }

    pub(super) fn value_mut(&mut self) -> &mut Value {
        if self.summands.is_some() {
            *self = self.value().clone().into();
        }
        &mut self.value
    }

    /// Whether it is a polynomial to which summands are better noted than added.
    pub(super) fn is_long(&self) -> bool {
        matches!(&self.value, Value::Polynomial(own) if own.polynomial.len() * own.ring.variables.len() >= LONG)
    }

    /// Notes further summands, unless their sum could fail, or could depend on how it is bracketed.
    pub(super) fn add_later(&mut self, terms: &[Value]) -> bool {
        let is_due = |own: &Summands| match &self.value {
            Value::Polynomial(first) => {
                own.total.get().is_some() || own.terms > first.polynomial.len()
            }
            _ => true,
        };
        if self.summands.as_deref().is_some_and(is_due) {
            self.value_mut();
        }
        let Value::Polynomial(Element { ring, .. }) = &self.value else { return false };
        let (mut count, mut variables) = (0, self.summands.as_ref().map_or(0, |own| own.variables));
        for term in terms {
            let Value::Polynomial(Element { ring: own, polynomial }) = term else {
                count += 1;
                if term.as_word().is_some() {
                    continue;
                }
                return false;
            };
            count += polynomial.len();
            if Arc::ptr_eq(own, ring) {
                continue;
            }
            variables += own.variables.len();
            let is_open =
                own.origin.kind == OriginKind::Open && matches!(own.order(), Order::Named(_));
            let is_alike =
                (own.origin, own.order(), &own.field) == (ring.origin, ring.order(), &ring.field);
            if !is_open || !is_alike || own.has_constants() || own.has_functions() {
                return false;
            }
        }
        let is_first = self.summands.is_none();
        if ring.variables.len() + variables > MAX_VARIABLES
            || (is_first && (ring.has_constants() || ring.has_functions()))
        {
            return false;
        }
        let summands = self.summands.get_or_insert_default();
        summands.all.extend_from_slice(terms);
        (summands.terms, summands.variables) = (summands.terms + count, variables);
        true
    }
}

impl Summands {
    #[cold]
    fn added_to(&self, first: &Value) -> Value {
        let all = [std::slice::from_ref(first), &self.all].concat();
        Calculator::for_numbers(&Control::default(), |calculator| calculator.sum(&all))
            .expect("plain polynomials over one field, in few enough variables, have a sum")
    }
}

impl From<Value> for Slot {
    fn from(value: Value) -> Self {
        Self { value, summands: None, arithmetic: None }
    }
}
