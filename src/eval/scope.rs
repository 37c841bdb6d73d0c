//! What one statement leaves for the next: names, the ring in force, and the last value.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::polynomials::poly::Order;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::Result;
use crate::source::Source;
use crate::syntax::{Expr, Name};
use crate::value::{
    Caveats, Choices, CommonRing, NamedField, Origin, OriginKind, Qualified, Ring, Value, Variable,
};

#[derive(Clone)]
pub struct Scope {
    pub chance: Chance,
    /// The value of `_`.
    pub(super) last: Option<Qualified>,
    /// Words whose reading as a product has been pointed out.
    pub(super) explained_words: FxHashSet<String>,
    /// Letters whose digits are known to be indices, or have been said to be.
    pub(super) indexed_letters: FxHashSet<char>,
    /// Each binding, with the epoch in which it was made.
    names: FxHashMap<String, (Binding, usize)>,
    ring: Arc<Ring>,
    /// The variables used in this epoch, as values.
    variables: FxHashMap<String, Value>,
}

#[derive(Clone)]
pub enum Binding {
    Value(Qualified),
    Function(Arc<Function>),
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

    pub(super) fn with_ring(ring: Arc<Ring>) -> Self {
        let (names, variables, explained_words, indexed_letters) = Default::default();
        Self {
            chance: Chance::default(),
            last: None,
            explained_words,
            indexed_letters,
            names,
            ring,
            variables,
        }
    }

    /// Forgets all names and the ring.
    pub fn reset(&mut self) {
        *self = Self { chance: self.chance, ..Self::new() };
    }

    pub fn last(&self) -> Option<&Qualified> {
        self.last.as_ref()
    }

    /// Each name in alphabetical order, with whether it was defined since the last `ring` statement.
    pub fn all_bindings(&self) -> Vec<(&str, &Binding, bool)> {
        let all = self.names.iter().map(|(name, (binding, epoch))| {
            (name.as_str(), binding, *epoch == self.ring.origin.epoch)
        });
        all.ordered_by_key(|&(name, ..)| name).into_vec()
    }

    pub fn ring(&self) -> &Arc<Ring> {
        &self.ring
    }

    pub(super) fn has_declared_variables(&self) -> bool {
        self.ring.origin.kind != OriginKind::Open
    }

    /// The origin of the ring that the next `ring` statement makes.
    pub(super) fn next_origin(&self, kind: OriginKind) -> Origin {
        Origin { epoch: self.ring.origin.epoch + 1, kind }
    }

    pub fn set_ring(&mut self, ring: Arc<Ring>) {
        self.ring = ring;
        self.variables.clear();
    }

    pub(super) fn define(&mut self, name: &str, binding: Binding) {
        let entry = (binding, self.ring.origin.epoch);
        match self.names.get_mut(name) {
            Some(old) => *old = entry,
            None => drop(self.names.insert(name.to_owned(), entry)),
        }
    }

    pub(super) fn forget(&mut self, name: &str) {
        self.names.remove(name);
    }

    pub(super) fn add_caveats(&mut self, name: &str, caveats: &Caveats) {
        if let Some((Binding::Value(content), _)) = self.names.get_mut(name) {
            content.caveats.join(caveats);
        }
    }

    /// Of a binding and a declared variable with the same name, the later one counts.
    pub fn binding(&self, name: &str) -> Option<&Binding> {
        let (binding, epoch) = self.names.get(name)?;
        (*epoch == self.ring.origin.epoch || !self.declares(name)).then_some(binding)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    pub(super) fn declares(&self, name: &str) -> bool {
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
        let moved = || {
            let ring =
                CommonRing::of([&value]).for_function(&self.ring, &Choices::default()).ok()?;
            Some(ring.fraction_value(ring.fraction(&value, control).ok()?))
        };
        let is_older = !value.is_generated()
            && value.ring().is_some_and(|ring| ring.origin.epoch < self.ring.origin.epoch);
        is_older.then(moved).flatten().unwrap_or(value)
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
