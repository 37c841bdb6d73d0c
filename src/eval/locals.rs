//! The names of the running function and of loops. They lie on one stack, of which a function sees only its own frame.

use super::evaluator::Evaluator;
use super::frame::Local;
use super::slot::Slot;
use crate::value::Value;

impl Evaluator<'_> {
    /// Gives a word a meaning until the stack is cut back.
    pub fn bind(&mut self, name: &str, value: Value) {
        self.locals.push(Local { name: name.into(), slot: Some(value.into()), is_parameter: true });
    }

    pub fn is_in_function(&self) -> bool {
        self.frame.is_function
    }

    /// The innermost last.
    pub(super) fn visible(&self) -> &[Local] {
        &self.locals[self.frame.base..]
    }

    #[inline]
    pub fn local(&self, name: &str) -> Option<&Local> {
        self.visible().iter().rfind(|local| local.is_called(name) && local.slot.is_some())
    }

    /// Whether the running function assigns this name, and has not done so yet.
    pub(super) fn is_unset(&self, name: &str) -> bool {
        self.visible()
            .iter()
            .rfind(|local| local.is_called(name))
            .is_some_and(|own| own.slot.is_none())
    }

    #[inline]
    pub(super) fn slot(&self, name: &str) -> Option<&Slot> {
        self.local(name).and_then(|local| local.slot.as_ref()).or_else(|| self.scope.slot(name))
    }

    /// Where an assignment to this name goes, unless it is global.
    pub(super) fn own_slot(&mut self, name: &str) -> Option<&mut Option<Slot>> {
        let local =
            self.locals[self.frame.base..].iter_mut().rfind(|local| local.is_called(name))?;
        Some(&mut local.slot)
    }

    /// A function changes its own copy of a name from outside.
    pub(super) fn slot_to_change(&mut self, name: &str, is_final: bool) -> Option<&mut Slot> {
        match self.own_slot(name).map(|own| own.is_some()) {
            None if self.is_in_function() => None,
            None => self.scope.slot_mut(name, is_final),
            Some(true) => self.own_slot(name)?.as_mut(),
            Some(false) => {
                let copy = self.slot(name)?.clone();
                Some(self.own_slot(name)?.insert(copy))
            }
        }
    }
}
