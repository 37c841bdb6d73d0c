//! Assignments to names, to lists of them, and to parts of their values.

use smallvec::SmallVec;

use super::constants::constant;
use super::evaluator::Evaluator;
use super::slot::Slot;
use crate::error::{Error, Locate, Result, fail};
use crate::syntax::{Expr, ExprKind, Name, Place, Selector, Target};
use crate::value::{Change, Grounds, Key, Value};

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn assignment(&mut self, target: &Target, expression: &Expr) -> Result<()> {
        let is_final = std::mem::take(&mut self.is_final);
        let Target::Place(place) = target else {
            let value = self.evaluate(expression)?;
            return self.unpack(target, value, &mut |this, place, part| {
                let part = this.storable(part).at(expression.span)?;
                this.put(place, Change::Replace(part), false)
            });
        };
        self.mind_global_start(place, expression)?;
        let value = match &expression.kind {
            ExprKind::Call(name, arguments) if self.is_appending(place, name, arguments) => {
                let more = self.on_own_premises(|this| {
                    this.library.appended(&name.text, &arguments[1..], this)
                });
                let more = more.and_then(|more| self.storable(more)).at(expression.span)?;
                return self.put(place, Change::Append(more), is_final);
            }
            ExprKind::Sum(terms) if self.is_adding_to(place, &terms[0]) => {
                match self.add_to(&place.name.text, expression, terms, is_final)? {
                    Some(sum) => sum,
                    None => return Ok(()),
                }
            }
            _ => self.evaluate(expression)?,
        };
        let value = self.storable(value).at(expression.span)?;
        if !place.path.is_empty() {
            return self.put(place, Change::Replace(value), is_final);
        }
        let mut slot = Slot::from(value);
        if slot.outline().as_word().is_none() {
            slot.arithmetic = self.list_arithmetic(expression);
        }
        self.assign(&place.name, slot)
    }

    /// Hands each place of the target its part of the value. `_` takes a part that is not wanted.
    pub(super) fn unpack(
        &mut self,
        target: &Target,
        value: Value,
        take: &mut dyn FnMut(&mut Self, &Place, Value) -> Result<()>,
    ) -> Result<()> {
        let (targets, span) = match target {
            Target::Place(place) if place.name.text == "_" => return Ok(()),
            Target::Place(place) => return take(self, place, value),
            Target::List(targets, span) => (targets, *span),
        };
        let mut grounds = Grounds::default();
        let whole = value.peeled(&mut grounds).plain();
        let expected = || format!("a list of {} elements to unpack", targets.len());
        let parts = whole.to_list().map_err(|_| whole.mismatch(&expected()).at(span))?;
        if parts.len() != targets.len() {
            return Err(Error::new(format!(
                "expected {}, but this one has {}",
                expected(),
                parts.len()
            ))
            .at(span));
        }
        let mut pairs = targets.iter().zip(parts.iter());
        pairs.try_for_each(|(target, part)| {
            self.unpack(target, part.clone().on(grounds.clone()), take)
        })
    }

    /// The value as a name holds it.
    #[inline]
    fn storable(&mut self, value: Value) -> Result<Value> {
        if value.as_word().is_some() && self.premises.is_empty() {
            return Ok(value);
        } else if matches!(value.plain(), Value::Nothing) {
            fail!("this gives no value to assign");
        }
        self.check_result(&value)?;
        let value = value.resting_on(&self.premises).named();
        if !value.is_bare() && !self.is_in_function() {
            self.will_note(&value.caveats());
        }
        Ok(value)
    }

    pub(super) fn check_assignable(&self, Name { text: name, span }: &Name) -> Result<()> {
        if name == "_" || (name.len() > 2 && constant(name).is_some()) {
            let message = format!("`{name}` has a fixed meaning; choose another name");
            return Err(Error::new(message).at(*span));
        }
        self.control.check().at(*span)
    }

    pub(super) fn assign(&mut self, name: &Name, slot: Slot) -> Result<()> {
        self.check_assignable(name)?;
        let name = name.text.as_str();
        if let Some(own) = self.own_slot(name) {
            *own = Some(slot);
        } else if slot.outline().as_routine().is_some() {
            self.define_globally(name, slot.value().clone())?;
            self.scope.forget_value(name);
        } else {
            if self.scope.uses_as_variable(name) && self.scope.slot(name).is_none() {
                self.note(format!("{name} was a variable and now names a value; polynomials written earlier keep their variable {name}, and unset({name}) makes it one again"))?;
            }
            self.scope.assign(name, slot);
        }
        Ok(())
    }

    fn put(&mut self, place: &Place, change: Change, is_final: bool) -> Result<()> {
        let (Place { name, path, span }, outer) = (place, self.premises.clone());
        let change = match change {
            Change::Replace(value) if path.is_empty() => return self.assign(name, value.into()),
            other => other,
        };
        let keys = self.keys(place)?;
        let premises = std::mem::replace(&mut self.premises, outer);
        self.control.check().at(*span)?;
        let Some(slot) = self.slot_to_change(&name.text, is_final) else { return Ok(()) };
        let value = slot.value_mut();
        value.change(&keys, change).at(*span)?;
        // The other elements rest on an index too, which has spared them.
        if !premises.is_empty() {
            *value = value.clone().resting_on(&premises);
        }
        Ok(())
    }

    /// The way to a part of a value. Only its last step may be a field that is not there yet.
    fn keys<'p>(&mut self, Place { name, path, .. }: &'p Place) -> Result<SmallVec<[Key<'p>; 2]>> {
        let Some(mut part) = self.bound(&name.text).cloned() else {
            let (word, example) = match path.first() {
                Some(Selector::Field(_)) => ("record", "record()"),
                _ => ("list", "[0 for k in 1..3], or let it grow by `append`"),
            };
            let message = format!(
                "{0} is no {word} yet; make it one first, as in {0} = {example}. An equation goes inside brackets",
                name.text
            );
            return Err(Error::new(message).at(name.span));
        };
        let mut keys = SmallVec::new();
        for selector in path {
            let (key, span) = match selector {
                Selector::Index(index) => {
                    (self.premise(index, |own| part.key_of_element(own))?, index.span)
                }
                Selector::Field(field) => {
                    (part.key_of_field(&field.text).at(field.span)?, field.span)
                }
            };
            keys.push(key);
            match part.part(key) {
                Some(inner) => part = inner.clone(),
                None if keys.len() == path.len() => {}
                None => return Err(Error::new("this record has no such field").at(span)),
            }
        }
        Ok(keys)
    }

    /// Whether this is `L = append(L, ...)`, where the list can grow in place.
    fn is_appending(&self, place: &Place, function: &Name, arguments: &[Expr]) -> bool {
        // An index is looked at twice here, so it must be one that has no effects.
        let step = |part: &'_ Value, selector: &Selector| match selector {
            Selector::Index(index) => part
                .part(part.key_of_element(&Value::word(self.small_integer(index)?)).ok()?)
                .cloned(),
            Selector::Field(field) => part.part(Key::Field(&field.text)).cloned(),
        };
        let list = || {
            place
                .path
                .iter()
                .try_fold(self.bound(&place.name.text)?.clone(), |part, own| step(&part, own))
        };
        arguments.first().is_some_and(|first| {
            self.library.appends(&function.text, arguments.len())
                && self.source.slice(first.span) == self.source.slice(place.span)
        }) && self.builtin(&function.text).is_some()
            && list().is_some_and(|own| own.plain().is_list())
    }

    /// Whether this is `f = f + ...` for a long polynomial of the ring in force.
    fn is_adding_to(&self, place: &Place, first: &Expr) -> bool {
        let is_current = |slot: &Slot| {
            slot.is_long()
                && slot
                    .outline()
                    .ring()
                    .is_some_and(|own| own.origin.epoch >= self.scope.ring().origin.epoch)
        };
        place.path.is_empty()
            && first.as_word() == Some(&place.name.text)
            && self.slot(&place.name.text).is_some_and(is_current)
    }

    /// The sum, unless the name has taken note of the other terms.
    fn add_to(
        &mut self,
        name: &str,
        sum: &Expr,
        terms: &[Expr],
        is_final: bool,
    ) -> Result<Option<Value>> {
        let mut values = self.evaluate_all(&terms[1..])?;
        values.iter().try_for_each(|own| self.check_result(own)).at(sum.span)?;
        self.control.check().at(sum.span)?;
        if self.premises.is_empty()
            && self.slot_to_change(name, is_final).is_some_and(|own| own.add_later(&values))
        {
            return Ok(None);
        }
        values.insert(0, self.evaluate(&terms[0])?);
        self.sum(terms, &values).map(Some).at(sum.span)
    }

    /// `count = count + 1` in a function looks as if it changed the global name.
    fn mind_global_start(
        &mut self,
        Place { name, path, .. }: &Place,
        expression: &Expr,
    ) -> Result<()> {
        let name = &name.text;
        if self.is_unset(name)
            && self.local(name).is_none()
            && self.scope.slot(name).is_some()
            && (!path.is_empty() || self.mentions(expression.span, name))
        {
            self.note(format!("{name} is assigned in a function, so that has a {name} of its own, and the global one does not change"))?;
        }
        Ok(())
    }
}
