//! A function of the language, as a value.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::{Members, Value};
use crate::algebra::Control;
use crate::error::Result;
use crate::source::Source;
use crate::syntax::{Definition, Parameter};

#[derive(Debug)]
pub enum Routine {
    Builtin(&'static str),
    Defined(Closure),
    /// One of the program around gbsh.
    #[cfg_attr(not(feature = "python"), expect(dead_code))]
    Foreign(Box<dyn Foreign>),
}

/// A definition, with the values that the names of an enclosing function or loop had when it was met.
#[derive(Debug)]
pub struct Closure {
    pub definition: Arc<Definition>,
    pub source: Arc<Source>,
    pub captured: Members,
    /// The interpreter whose global names it sees.
    pub home: u64,
}

pub trait Foreign: fmt::Debug + Send + Sync {
    fn name(&self) -> &str;
    fn call(&self, arguments: Vec<Value>, control: &Control) -> Result<Value>;
}

impl Routine {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Builtin(name) => Some(name),
            Self::Defined(own) => own.definition.name.as_ref().map(|name| name.text.as_str()),
            Self::Foreign(own) => Some(own.name()),
        }
    }

    pub fn as_closure(&self) -> Option<&Closure> {
        if let Self::Defined(own) = self { Some(own) } else { None }
    }

    /// How it is called under this name.
    pub fn signature(&self, name: &str) -> String {
        let Self::Defined(own) = self else { return format!("{name}(...)") };
        let parameter = |Parameter { name, default }: &Parameter| match default {
            Some(default) => own.source.slice(name.span.to(default.span)),
            None => own.source.slice(name.span),
        };
        format!("{name}({})", own.definition.parameters.iter().map(parameter).join(", "))
    }
}

impl Closure {
    /// Its definition as it was typed.
    pub fn text(&self) -> &str {
        self.source.slice(self.definition.span)
    }
}

impl From<Routine> for Value {
    fn from(routine: Routine) -> Self {
        Self::Routine(Arc::new(routine))
    }
}

impl Value {
    /// Whether a function anywhere in it passes the test.
    pub fn has_routine(&self, test: &dyn Fn(&Routine) -> bool) -> bool {
        let among = |members: &Members| members.iter().any(|(_, own)| own.has_routine(test));
        match self.plain() {
            Self::Routine(own) => {
                test(own) || own.as_closure().is_some_and(|own| among(&own.captured))
            }
            Self::List(items) => items.iter().any(|own| own.has_routine(test)),
            other => other.as_members().is_some_and(among),
        }
    }

    /// Whatever it rests on.
    pub fn as_routine(&self) -> Option<&Routine> {
        if let Self::Routine(own) = self.plain() { Some(own) } else { None }
    }
}
