//! What one statement leaves for the next: names, the ring in force, and the last value.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::output::ListArithmetic;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::Result;
use crate::source::Source;
use crate::syntax::{Expr, Name, OpenEnd};
use crate::value::{
    Choices, CommonRing, Equation, Grounds, NamedField, Origin, OriginKind, Ring, Value, Variable,
};

#[derive(Clone)]
pub struct Scope {
    pub chance: Chance,
    /// The value of `_`.
    pub(super) last: Option<Value>,
    /// Words whose reading as a product has been pointed out.
    pub(super) explained_words: FxHashSet<String>,
    /// Letters whose digits are known to be indices.
    pub(super) indexed_letters: FxHashSet<char>,
    /// Each variable that was typed like `x2` or `x_1`, which another spelling would make a slip, and its word.
    pub(super) suspects: FxHashMap<String, String>,
    /// Names for what arithmetic has made of plain lists.
    pub(super) list_arithmetic: FxHashMap<String, ListArithmetic>,
    pub(super) open_end: Option<OpenEnd>,
    /// Each with the epoch in which it was assigned.
    values: FxHashMap<String, (Value, usize)>,
    functions: FxHashMap<String, Arc<Function>>,
    ring: Arc<Ring>,
    /// The variables used in this epoch, as values.
    variables: FxHashMap<String, Value>,
}

#[derive(Clone, Copy)]
pub enum Binding<'a> {
    Value(&'a Value),
    Function(&'a Function),
}

pub struct Function {
    pub parameters: Vec<Name>,
    pub body: Arc<Expr>,
    pub source: Arc<Source>,
}

impl Function {
    pub fn signature(&self, name: &str) -> String {
        format!("{name}({})", self.parameters.iter().map(|parameter| &parameter.text).join(", "))
    }

    pub fn definition(&self, name: &str) -> String {
        format!("{} = {}", self.signature(name), self.source.slice(self.body.span))
    }
}

impl Scope {
    pub fn new() -> Self {
        let origin = Origin::default();
        Self::with_ring(Ring::without_variables(NamedField::rationals(), Order::GREVLEX, origin))
    }

    pub fn with_ring(ring: Arc<Ring>) -> Self {
        let (values, functions, variables, explained_words, indexed_letters) = Default::default();
        Self {
            chance: Chance::default(),
            last: None,
            explained_words,
            indexed_letters,
            suspects: Default::default(),
            list_arithmetic: Default::default(),
            open_end: None,
            values,
            functions,
            ring,
            variables,
        }
    }

    /// Forgets all names and the ring.
    pub fn reset(&mut self) {
        *self = Self { chance: self.chance, ..Self::new() };
    }

    pub fn last(&self) -> Option<&Value> {
        self.last.as_ref()
    }

    /// Each name in alphabetical order, with whether it counts under the `ring` statement in force
    /// even if that declares the same word.
    pub fn all_bindings(&self) -> Vec<(&str, Binding<'_>, bool)> {
        let values = self.values.iter().map(|(name, (value, epoch))| {
            (name.as_str(), Binding::Value(value), *epoch == self.ring.origin.epoch)
        });
        let functions =
            self.functions.iter().map(|(name, own)| (&**name, Binding::Function(own), true));
        values.chain(functions).ordered_by_key(|&(name, ..)| name).into_vec()
    }

    pub fn ring(&self) -> &Arc<Ring> {
        &self.ring
    }

    pub fn has_declared_variables(&self) -> bool {
        self.ring.origin.kind != OriginKind::Open
    }

    /// The origin of the ring that the next `ring` statement makes.
    pub(super) fn next_origin(&self, kind: OriginKind) -> Origin {
        Origin { epoch: self.ring.origin.epoch + 1, kind }
    }

    pub fn set_ring(&mut self, ring: Arc<Ring>) {
        self.ring = ring;
        self.variables.clear();
        self.suspects.clear();
    }

    pub(super) fn assign(&mut self, name: &str, value: Value) {
        let entry = (value, self.ring.origin.epoch);
        match self.values.get_mut(name) {
            Some(old) => *old = entry,
            None => drop(self.values.insert(name.to_owned(), entry)),
        }
    }

    pub(super) fn define(&mut self, name: &str, function: Function) {
        self.functions.insert(name.to_owned(), Arc::new(function));
    }

    pub(super) fn forget(&mut self, name: &str) {
        self.values.remove(name);
        self.functions.remove(name);
    }

    /// Of a value and a declared variable with the same name, the later one counts.
    pub fn value(&self, name: &str) -> Option<&Value> {
        let (value, epoch) = self.values.get(name)?;
        (*epoch == self.ring.origin.epoch || !self.declares(name)).then_some(value)
    }

    pub(super) fn value_mut(&mut self, name: &str) -> Option<&mut Value> {
        self.values.get_mut(name).map(|(value, _)| value)
    }

    pub fn function(&self, name: &str) -> Option<&Arc<Function>> {
        self.functions.get(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.values.keys().chain(self.functions.keys()).map(String::as_str)
    }

    pub fn declares(&self, name: &str) -> bool {
        self.ring.declares(name)
    }

    pub(super) fn uses_as_variable(&self, name: &str) -> bool {
        self.declares(name) || self.variables.contains_key(name)
    }

    /// The variable of this name: a declared one, or else one in a ring of its own.
    pub fn variable(&mut self, name: &str) -> Result<Value> {
        if let Some(known) = self.variables.get(name) {
            return Ok(known.clone());
        }
        let value = match self.ring.position_of_name(name) {
            Some(position) => self.ring.value(self.ring.algebra.variable(position)),
            None => match self.ring.field.symbol(name) {
                Some(symbol) => self.ring.constant_value(symbol),
                None => self.undeclared_variable(Variable::new(name))?,
            },
        };
        self.variables.insert(name.to_owned(), value.clone());
        Ok(value)
    }

    /// A polynomial from before the last `ring` statement, in that statement's ring if it fits.
    pub(super) fn updated(&self, value: Value, control: &Control) -> Value {
        let is_older = |ring: &Arc<Ring>| ring.origin.epoch < self.ring.origin.epoch;
        if value.plain().is_generated()
            || value.plain().ring().is_some_and(|ring| ring.has_constants())
            || !value.plain().ring().is_some_and(is_older)
        {
            return value;
        }
        let mut grounds = Grounds::default();
        let moved = match value.peeled(&mut grounds) {
            Value::Equation(own) => Some(Value::Equation(Arc::new(Equation {
                sides: own.sides.clone().map(|side| self.updated(side, control)),
                difference: self.updated(own.difference.clone(), control),
            }))),
            bare => CommonRing::of([bare])
                .for_function(&self.ring, &Choices::default())
                .and_then(|ring| Ok(ring.fraction_value(ring.fraction(bare, control)?)))
                .ok(),
        };
        moved.map_or(value, |moved| moved.on(grounds))
    }

    fn undeclared_variable(&self, variable: Variable) -> Result<Value> {
        let ring = Ring::new(
            self.ring.field.clone(),
            vec![variable],
            self.ring.order().clone(),
            self.ring.origin,
        )?;
        Ok(ring.value(ring.algebra.variable(0)))
    }
}
