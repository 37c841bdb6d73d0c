//! A list, which knows how large it is and may have names for its rows and columns.

use std::ops::Deref;
use std::sync::Arc;

use super::Value;
use crate::algebra::IntoVec;
use crate::error::{Result, fail};

/// The longest list that a range, a comprehension or a function may make.
pub const MAX_LIST_LENGTH: usize = 5_000_000;
/// Lists share their parts, so these limits are on what is printed and not on what is stored.
pub const MAX_DEPTH: u32 = 500;
const MAX_SIZE: u32 = 50_000_000;

#[derive(Clone, Debug)]
pub struct List {
    items: Arc<[Value]>,
    extent: Extent,
    labels: Option<Arc<Labels>>,
    /// The number of columns of a matrix without rows.
    width: Option<u32>,
}

/// Of a list of equally long lists. Each is empty or has a name for every one.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
struct Extent {
    depth: u32,
    /// The number of values at all depths.
    size: u32,
}

impl List {
    pub fn shared(&self) -> Arc<[Value]> {
        Arc::clone(&self.items)
    }

    /// The length of the first row, or of the rows that a matrix without any would have.
    pub fn width(&self) -> Option<usize> {
        match self.first() {
            Some(row) => row.to_list().ok().map(|row| row.len()),
            None => self.width.map(|width| width as usize),
        }
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Self::list(&mut items.into_iter())
    }
}

impl Value {
    /// Not generic, since lists are made in hundreds of places.
    fn list(items: &mut dyn Iterator<Item = Value>) -> Self {
        let items: Arc<[Value]> = items.collect();
        Self::List(List { extent: Extent::around(&*items), items, labels: None, width: None })
    }
}

impl Extent {
    fn around<'a>(parts: impl IntoIterator<Item = &'a Value>) -> Self {
        parts.into_iter().map(Value::extent).fold(Self { depth: 1, size: 1 }, |whole, part| Self {
            depth: whole.depth.max(part.depth + 1),
            size: whole.size.saturating_add(part.size),
        })
    }
}

impl Value {
    pub fn without_rows(width: u32) -> Self {
        let extent = Extent::around([]);
        Self::List(List { items: Arc::new([]), extent, labels: None, width: Some(width) })
    }

    pub fn width(&self) -> Option<usize> {
        match self {
            Self::List(list) => list.width(),
            Self::Module(module) => module.vectors.width(),
            _ => None,
        }
    }

    pub fn labels(&self) -> Option<&Labels> {
        if let Self::List(list) = self { list.labels.as_deref() } else { None }
    }

    /// Requires labels that fit. Control characters, which could steer a terminal, become spaces.
    pub fn with_labels(self, labels: Labels) -> Self {
        let clean = |names: Vec<String>| {
            names.iter().map(|name| name.replace(char::is_control, " ")).into_vec()
        };
        match self {
            Self::List(list) if !(labels.rows.is_empty() && labels.columns.is_empty()) => {
                let labels = Labels { rows: clean(labels.rows), columns: clean(labels.columns) };
                Self::List(List { labels: Some(Arc::new(labels)), ..list })
            }
            other => other,
        }
    }

    /// Fails for a value that is too deep or too large to walk through.
    pub fn check_extent(&self) -> Result<()> {
        match self.extent() {
            Extent { depth, .. } if depth > MAX_DEPTH => {
                fail!("lists are nested too deeply: the limit is {MAX_DEPTH}")
            }
            Extent { size, .. } if size > MAX_SIZE => {
                fail!("this list is too large: the limit is {MAX_SIZE} elements at all depths")
            }
            _ => Ok(()),
        }
    }

    fn extent(&self) -> Extent {
        match self {
            Self::List(list) => list.extent,
            Self::Record(record) => Extent::around(record.fields.iter().map(|(_, value)| value)),
            _ => Extent { depth: 0, size: 1 },
        }
    }
}
