//! What one statement leaves for the next: names, the ring in force, and the last value.
//!
//! Whatever a statement replaces is kept until it ends, so that a failure can put it back.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::slot::Slot;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::runtime::chance::{Chance, Rng};
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::Result;
use crate::syntax::OpenEnd;
use crate::value::{
    Choices, CommonRing, Equation, Grounds, NamedField, Origin, OriginKind, Ring, Value, Variable,
};

#[derive(Clone)]
pub struct Scope {
    pub chance: Chance,
    /// The stream of `random`. A failure does not wind it back, so that another try draws other numbers.
    pub rng: Rng,
    /// Tells the interpreters of one program apart, whose functions see different names.
    pub home: u64,
    /// The value of `_`.
    pub(super) last: Option<Value>,
    /// Words whose reading as a product has been pointed out.
    pub(super) explained_words: FxHashSet<String>,
    /// Letters whose digits are known to be indices.
    pub(super) indexed_letters: FxHashSet<char>,
    pub(super) open_end: Option<OpenEnd>,
    pub(super) in_force: InForce,
    values: FxHashMap<String, Entry>,
    functions: FxHashMap<String, Entry>,
    /// The `ring` statements so far.
    epochs: usize,
    /// The checkpoints so far. What has been replaced since the last need not be kept again.
    generation: u64,
    replaced: Vec<Replaced>,
}

/// What a `ring` statement replaces.
#[derive(Clone)]
pub(super) struct InForce {
    ring: Arc<Ring>,
    /// The variables used under it, as values.
    variables: FxHashMap<String, Value>,
    /// Each variable that was typed like `x2` or `x_1`, which another spelling would make a slip, and its word.
    pub suspects: FxHashMap<String, String>,
    generation: u64,
}

#[derive(Clone)]
struct Entry {
    slot: Slot,
    /// That of the ring in force when it was assigned.
    epoch: usize,
    generation: u64,
}

#[derive(Clone)]
enum Replaced {
    Value(String, Option<Entry>),
    Function(String, Option<Entry>),
    Ring(InForce),
}

/// A state to go back to.
pub struct Checkpoint {
    replaced: usize,
    last: Option<Value>,
}

/// A name with its value or its function.
#[derive(Clone, Copy)]
pub struct Binding<'a> {
    pub name: &'a str,
    pub value: &'a Value,
    /// Whether it counts under the `ring` statement in force, even if that declares the same word.
    pub is_current: bool,
    /// It changes with each statement that changes the value.
    #[cfg_attr(not(feature = "web"), allow(dead_code))]
    pub generation: u64,
}

impl Scope {
    pub fn new(chance: Chance) -> Self {
        let origin = Origin::default();
        let ring = Ring::without_variables(NamedField::rationals(), Order::GREVLEX, origin);
        Self { chance, rng: chance.visible(), ..Self::with_ring(ring) }
    }

    pub fn with_ring(ring: Arc<Ring>) -> Self {
        let (values, functions, explained_words, indexed_letters, replaced) = Default::default();
        Self {
            chance: Chance::default(),
            rng: Chance::default().visible(),
            home: 0,
            last: None,
            explained_words,
            indexed_letters,
            open_end: None,
            epochs: ring.origin.epoch,
            in_force: InForce::of(ring),
            values,
            functions,
            generation: 0,
            replaced,
        }
    }

    /// Forgets all names and the ring.
    pub fn reset(&mut self) {
        let (rng, home, generation) = (self.rng.clone(), self.home, self.generation);
        *self = Self { rng, home, generation, ..Self::new(self.chance) };
    }

    pub fn checkpoint(&mut self) -> Checkpoint {
        self.generation += 1;
        Checkpoint { replaced: self.replaced.len(), last: self.last.clone() }
    }

    pub fn roll_back(&mut self, Checkpoint { replaced, last }: Checkpoint) {
        for old in self.replaced.split_off(replaced).into_iter().rev() {
            match old {
                Replaced::Value(name, Some(entry)) => drop(self.values.insert(name, entry)),
                Replaced::Value(name, None) => drop(self.values.remove(&name)),
                Replaced::Function(name, Some(own)) => drop(self.functions.insert(name, own)),
                Replaced::Function(name, None) => drop(self.functions.remove(&name)),
                Replaced::Ring(in_force) => self.in_force = in_force,
            }
        }
        self.last = last;
    }

    /// Lets go of what has been replaced.
    pub fn commit(&mut self) {
        self.replaced.clear();
    }

    pub fn last(&self) -> Option<&Value> {
        self.last.as_ref()
    }

    /// In alphabetical order.
    pub fn all_bindings(&self) -> Vec<Binding<'_>> {
        self.bindings().map(|(_, own)| own).ordered_by_key(|own| own.name).into_vec()
    }

    /// In any order, each with whether it is among the functions.
    pub fn bindings(&self) -> impl Iterator<Item = (bool, Binding<'_>)> {
        let values = self.values.iter().map(|own| (false, own));
        values.chain(self.functions.iter().map(|own| (true, own))).map(
            |(is_function, (name, entry))| {
                let is_current = is_function || entry.epoch == self.ring().origin.epoch;
                (
                    is_function,
                    Binding {
                        name,
                        value: entry.slot.value(),
                        is_current,
                        generation: entry.generation,
                    },
                )
            },
        )
    }

    pub fn ring(&self) -> &Arc<Ring> {
        &self.in_force.ring
    }

    pub fn has_declared_variables(&self) -> bool {
        self.ring().origin.kind != OriginKind::Open
    }

    /// The origin of the ring that the next `ring` statement makes.
    pub(super) fn next_origin(&self, kind: OriginKind) -> Origin {
        Origin { epoch: self.epochs + 1, kind }
    }

    pub fn set_ring(&mut self, ring: Arc<Ring>) {
        self.epochs = self.epochs.max(ring.origin.epoch);
        self.put_in_force(InForce::of(ring));
    }

    pub(super) fn put_in_force(&mut self, new: InForce) {
        let old =
            std::mem::replace(&mut self.in_force, InForce { generation: self.generation, ..new });
        if old.generation != self.generation {
            self.replaced.push(Replaced::Ring(old));
        }
    }

    fn entry(&self, slot: Slot) -> Entry {
        Entry { slot, epoch: self.ring().origin.epoch, generation: self.generation }
    }

    pub(super) fn assign(&mut self, name: &str, slot: Slot) {
        let entry = self.entry(slot);
        let old = match self.values.get_mut(name) {
            Some(old) => Some(std::mem::replace(old, entry)),
            None => self.values.insert(name.to_owned(), entry),
        };
        if old.as_ref().is_none_or(|own| own.generation != self.generation) {
            self.replaced.push(Replaced::Value(name.to_owned(), old));
        }
    }

    /// For a change in place. No copy is kept if `is_final`, since nothing can fail after that.
    pub(super) fn slot_mut(&mut self, name: &str, is_final: bool) -> Option<&mut Slot> {
        self.slot(name)?;
        let entry = self.values.get_mut(name)?;
        if entry.generation != self.generation && !is_final {
            self.replaced.push(Replaced::Value(name.to_owned(), Some(entry.clone())));
        }
        entry.generation = self.generation;
        Some(&mut entry.slot)
    }

    pub(super) fn define(&mut self, name: &str, function: Value) {
        let old = self.functions.insert(name.to_owned(), self.entry(function.into()));
        self.replaced.push(Replaced::Function(name.to_owned(), old));
    }

    pub(super) fn forget_value(&mut self, name: &str) {
        let old = self.values.remove(name);
        self.replaced.extend(old.map(|own| Replaced::Value(name.to_owned(), Some(own))));
    }

    pub(super) fn forget(&mut self, name: &str) {
        self.forget_value(name);
        let old = self.functions.remove(name);
        self.replaced.extend(old.map(|own| Replaced::Function(name.to_owned(), Some(own))));
    }

    /// Of a value and a declared variable with the same name, the later one counts.
    pub(super) fn slot(&self, name: &str) -> Option<&Slot> {
        let Entry { slot, epoch, .. } = self.values.get(name)?;
        (*epoch == self.ring().origin.epoch || !self.declares(name)).then_some(slot)
    }

    pub fn value(&self, name: &str) -> Option<&Value> {
        self.slot(name).map(Slot::value)
    }

    pub fn function(&self, name: &str) -> Option<&Value> {
        self.functions.get(name).map(|entry| entry.slot.value())
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.values.contains_key(name) || self.functions.contains_key(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.values.keys().chain(self.functions.keys()).map(String::as_str)
    }

    pub fn declares(&self, name: &str) -> bool {
        self.ring().declares(name)
    }

    pub(super) fn uses_as_variable(&self, name: &str) -> bool {
        self.declares(name) || self.in_force.variables.contains_key(name)
    }

    /// The variable of this name: a declared one, or else one in a ring of its own.
    pub fn variable(&mut self, name: &str) -> Result<Value> {
        let InForce { ring, variables, .. } = &mut self.in_force;
        if let Some(known) = variables.get(name) {
            return Ok(known.clone());
        }
        let value = match (ring.position_of_name(name), ring.field.symbol(name)) {
            (Some(position), _) => ring.value(ring.algebra.variable(position)),
            (_, Some(symbol)) => ring.constant_value(symbol),
            _ => ring.apart(Variable::new(name))?,
        };
        variables.insert(name.to_owned(), value.clone());
        Ok(value)
    }

    /// A polynomial from before the last `ring` statement, in that statement's ring if it fits.
    #[inline]
    pub(super) fn updated(&self, value: Value, control: &Control) -> Value {
        let is_older = |ring: &Arc<Ring>| {
            ring.origin.epoch < self.ring().origin.epoch && !ring.has_constants()
        };
        match self.epochs > 0
            && value.plain().ring().is_some_and(is_older)
            && !value.plain().is_generated()
        {
            true => self.moved(value, control),
            false => value,
        }
    }

    fn moved(&self, value: Value, control: &Control) -> Value {
        let mut grounds = Grounds::default();
        let moved = match value.peeled(&mut grounds) {
            Value::Equation(own) => Some(Value::Equation(Arc::new(Equation {
                sides: own.sides.clone().map(|side| self.updated(side, control)),
                difference: self.updated(own.difference.clone(), control),
            }))),
            bare => CommonRing::of([bare])
                .for_function(self.ring(), &Choices::default())
                .and_then(|ring| Ok(ring.fraction_value(ring.fraction(bare, control)?)))
                .ok(),
        };
        moved.map_or(value, |moved| moved.on(grounds))
    }
}

impl InForce {
    fn of(ring: Arc<Ring>) -> Self {
        Self { ring, variables: Default::default(), suspects: Default::default(), generation: 0 }
    }
}
