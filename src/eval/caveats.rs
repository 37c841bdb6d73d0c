//! How caveats travel. Whatever is read or computed on the way to a value adds its own to the
//! evaluator's, so they reach the value through lists, records, operators and conditions alike.

use super::evaluator::Evaluator;
use crate::error::Result;
use crate::render::caveat_notes;
use crate::value::{Caveats, Qualified, Value};

impl Evaluator<'_> {
    /// The value of `job` with its own caveats, which then count only where it is used. Those of a
    /// failure count at once.
    pub fn qualified(&mut self, job: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Qualified> {
        self.apart(job).map(|(value, caveats)| Qualified { value, caveats })
    }

    pub fn apart<T>(&mut self, job: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Caveats)> {
        let outer = std::mem::take(&mut self.caveats);
        let outcome = job(self);
        let caveats = std::mem::replace(&mut self.caveats, outer);
        if outcome.is_err() {
            self.caveats.join(&caveats);
        }
        Ok((outcome?, caveats))
    }

    /// The value that `name` was given, on which the current expression now rests.
    pub fn use_name(&mut self, name: &str) -> Option<Value> {
        let Qualified { value, caveats } = self.bound(name)?.clone();
        self.inherits_doubt |= !caveats.is_proved() && self.local(name).is_none();
        self.caveats.join(&caveats);
        Some(value)
    }

    /// The same for a value that came with the statement.
    pub fn use_given(&mut self, index: usize) -> Value {
        let Qualified { value, caveats } = &self.given[index];
        self.inherits_doubt |= !caveats.is_proved();
        self.caveats.join(caveats);
        self.scope.updated(value.clone(), self.control)
    }

    /// A result, marked as computed from numbers that were rounded to `digits`, if any were.
    pub fn rounded(&mut self, result: Value, digits: Option<usize>) -> Value {
        self.caveats.add_rounding(digits);
        digits.into_iter().fold(result, Value::with_decimals)
    }

    /// Says what the statement rests on, once.
    pub fn note_caveats(&mut self) -> Result<()> {
        self.caveats.join(&std::mem::take(&mut self.earlier_caveats));
        let notes = caveat_notes(&std::mem::take(&mut self.caveats), self.inherits_doubt);
        notes.into_iter().try_for_each(|note| self.note(note))
    }
}
