//! How the typed fields of a result look as values, which is how scripts, JSON and saved work see them.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Value, Variable};
use crate::error::{AllOk, Result};

/// Gives each number, polynomial and coordinate of a result its image.
pub type Map<'a> = &'a mut dyn FnMut(&Value) -> Result<Value>;

pub trait Part: Sized + Clone {
    /// `None` for a field that is left out.
    fn shown(&self) -> Option<Value>;

    /// The reverse; `None` if the value does not fit.
    fn read(value: Option<&Value>) -> Option<Self>;

    /// Counts, flags and names stay as they are.
    fn mapped(&self, _: Map) -> Result<Self> {
        Ok(self.clone())
    }
}

impl Part for Value {
    fn shown(&self) -> Option<Value> {
        Some(self.clone())
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        value.cloned()
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        image(self)
    }
}

impl Part for bool {
    fn shown(&self) -> Option<Value> {
        Some((*self).into())
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        value?.as_truth()
    }
}

impl Part for BigInt {
    fn shown(&self) -> Option<Value> {
        Some(Value::integer(self.clone()))
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        value?.to_integer().ok()
    }
}

impl Part for Variable {
    fn shown(&self) -> Option<Value> {
        self.to_value().ok()
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        value?.to_variable().ok()
    }
}

impl<T: Part> Part for Option<T> {
    fn shown(&self) -> Option<Value> {
        self.as_ref()?.shown()
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        if value.is_some() { T::read(value).map(Some) } else { Some(None) }
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        self.as_ref().map(|own| own.mapped(image)).transpose()
    }
}

impl<T: Part> Part for Vec<T> {
    fn shown(&self) -> Option<Value> {
        self.iter().map(T::shown).collect()
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        value?.to_list().ok()?.iter().map(|item| T::read(Some(item))).collect()
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        self.iter().map(|own| own.mapped(image)).all_ok()
    }
}

impl<A: Part, B: Part> Part for (A, B) {
    fn shown(&self) -> Option<Value> {
        Some(Value::from_iter([self.0.shown()?, self.1.shown()?]))
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        let items = value?.to_list().ok()?;
        let (first, second) = items.iter().collect_tuple()?;
        A::read(Some(first)).zip(B::read(Some(second)))
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        Ok((self.0.mapped(image)?, self.1.mapped(image)?))
    }
}

pub fn find<'a>(fields: &'a [(Arc<str>, Value)], name: &str) -> Option<&'a Value> {
    fields.iter().find(|(own, _)| **own == *name).map(|(_, value)| value)
}
