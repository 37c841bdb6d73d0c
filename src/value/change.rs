//! Changes to a part of a value. They happen in place where nothing else shares it, and no one else sees them.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Grounds, MAX_LIST_LENGTH, Record, Value};
use crate::error::{Error, Result, fail};

/// One step into a value, which has been checked against it.
#[derive(Clone, Copy)]
pub enum Key<'a> {
    /// Counted from zero.
    Element(usize),
    Field(&'a str),
}

pub enum Change {
    Replace(Value),
    /// The elements of this list are added at the end.
    Append(Value),
}

impl Value {
    /// Where the element with this index, as the language counts, lies in a list of that length.
    pub fn to_offset(&self, length: usize) -> Result<usize> {
        if let Some(index) = self
            .as_word()
            .and_then(|own| usize::try_from(own).ok())
            .filter(|own| (1..=length).contains(own))
        {
            return Ok(index - 1);
        }
        let position = self.to_integer()?;
        let offset = if position < BigInt::ZERO { &position + length } else { &position - 1 };
        usize::try_from(offset).ok().filter(|&offset| offset < length).ok_or_else(|| {
            Error::new(format!(
                "there is no element {position} in a list of length {length}; elements count from 1, or back from -1"
            ))
        })
    }

    /// The key of an element that is to be changed.
    pub fn key_of_element(&self, index: &Self) -> Result<Key<'static>> {
        match self.plain() {
            Self::List(items) => index.to_offset(items.len()).map(Key::Element),
            own if own.is_generated() => fail!(
                "{} does not change element by element; `concat` makes a plain list of it",
                own.description()
            ),
            own => fail!("only a list has elements to change, and this is {}", own.description()),
        }
    }

    /// The key of a field that is to be changed or added.
    pub fn key_of_field<'a>(&self, name: &'a str) -> Result<Key<'a>> {
        match self.plain().as_record() {
            Some(Record::Plain(_)) => Ok(Key::Field(name)),
            Some(own) => fail!(
                "the fields of this result belong together, and do not change; `record` makes one of your own, as in record({})",
                own.fields()
                    .iter()
                    .map(|(name, _)| format!("{name} = R.{name}"))
                    .take(2)
                    .join(", ")
            ),
            None => fail!("only a record has fields, and this is {}", self.description()),
        }
    }

    /// `None` for a field that it lacks.
    pub fn part(&self, key: Key) -> Option<&Self> {
        match (key, self.plain()) {
            (Key::Element(index), Self::List(items)) => items.get(index),
            (Key::Field(name), own) => {
                own.as_members().and_then(|own| own.values.get(own.position(name)?))
            }
            _ => None,
        }
    }

    /// A failure changes nothing.
    pub fn change(&mut self, path: &[Key], change: Change) -> Result<()> {
        match &change {
            Change::Replace(part) => self.check_room_for(part, path.len())?,
            Change::Append(more) => {
                let list = path.iter().try_fold(&*self, |own, &key| own.part(key));
                let lengths = list
                    .into_iter()
                    .chain([more])
                    .map(|own| if let Self::List(items) = own.plain() { items.len() } else { 0 });
                if lengths.sum::<usize>() > MAX_LIST_LENGTH {
                    fail!("this list is too long: the limit is {MAX_LIST_LENGTH} elements");
                }
                self.check_room_for(more, path.len())?
            }
        }
        self.apply(path, change);
        Ok(())
    }

    fn apply(&mut self, path: &[Key], change: Change) {
        match (self, path, change) {
            (own, [], Change::Replace(new)) => *own = new,
            (Self::Qualified(own), _, change) => {
                let own = Arc::make_mut(own);
                own.value.apply(path, change);
                own.value = own.value.peeled(&mut own.grounds).clone();
            }
            (own, [], Change::Append(more)) => {
                let mut grounds = Grounds::default();
                if let (Self::List(list), Self::List(more)) = (&mut *own, more.peeled(&mut grounds))
                {
                    list.append(more);
                }
                if !grounds.is_empty() {
                    *own = own.clone().on(grounds);
                }
            }
            (Self::List(list), &[Key::Element(index), ref rest @ ..], change) => {
                list.change(index, |item| item.apply(rest, change))
            }
            (Self::Record(record), &[Key::Field(name), ref rest @ ..], change) => {
                let Record::Plain(members) = Arc::make_mut(record) else { return };
                let index = members.position(name).unwrap_or_else(|| {
                    members.names.push(name.into());
                    members.values.append(&[Self::Nothing]);
                    members.names.len() - 1
                });
                members.values.change(index, |item| item.apply(rest, change))
            }
            _ => unreachable!("the keys have been checked against this value"),
        }
    }
}
