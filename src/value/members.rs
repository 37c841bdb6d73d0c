//! Values by their names: the fields of a plain record, or what a function has captured.

use std::sync::Arc;

use super::{List, Value};

/// The names are distinct. Each value keeps its own grounds, as in any list.
#[derive(Clone, Debug, Default)]
pub struct Members {
    pub(super) names: Vec<Arc<str>>,
    pub(super) values: List,
}

impl Members {
    pub fn iter(&self) -> impl Iterator<Item = (&Arc<str>, &Value)> {
        self.names.iter().zip(self.values.iter())
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|own| **own == *name)
    }

    pub fn mapped(&self, image: &mut dyn FnMut(&Value) -> Value) -> Self {
        Self { names: self.names.clone(), values: self.values.iter().map(image).collect() }
    }
}

impl From<Vec<(Arc<str>, Value)>> for Members {
    fn from(pairs: Vec<(Arc<str>, Value)>) -> Self {
        let (names, values): (_, Vec<_>) = pairs.into_iter().unzip();
        Self { names, values: values.into() }
    }
}
