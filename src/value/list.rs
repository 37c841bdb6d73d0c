//! A list, which knows how large it is and may have names for its rows and columns.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::Value;
use crate::algebra::IntoVec;
use crate::error::{Result, fail};

/// The longest list that a range, a comprehension or a function may make.
pub const MAX_LIST_LENGTH: usize = 5_000_000;
/// Lists share their parts, so these limits count each as often as it is printed. The zeros of a sparse row do not count.
pub const MAX_DEPTH: u32 = 500;
const MAX_SIZE: u64 = 50_000_000;

#[derive(Clone, Debug)]
pub struct List(Arc<Content>);

#[derive(Clone, Debug)]
struct Content {
    items: Vec<Value>,
    /// Set if `items` are only the entries that are not zero, followed by that zero.
    sparse: Option<Box<Sparse>>,
    extent: Extent,
    labels: Option<Box<Labels>>,
    /// The number of columns of a matrix without rows.
    width: Option<u32>,
    /// Whether it was written in braces, which only `×` asks.
    is_set: bool,
    /// Whether it holds all solutions of a system, which only its caption asks.
    are_solutions: bool,
}

/// A row of a large matrix.
#[derive(Clone, Debug)]
struct Sparse {
    length: usize,
    /// Of the items, ascending.
    places: Vec<u32>,
    /// All the entries, once they have been needed side by side.
    dense: OnceLock<Vec<Value>>,
}

/// Of a list of equally long lists. Each is empty or has a name for every one.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    pub guesses: Guesses,
}

/// What was assumed of a file without being told or shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Guesses {
    pub lacks_header: bool,
    pub lacks_labels: bool,
}

impl Labels {
    pub fn new(rows: Vec<String>, columns: Vec<String>) -> Self {
        Self { rows, columns, guesses: Guesses::default() }
    }

    pub fn has_names(&self) -> bool {
        !(self.rows.is_empty() && self.columns.is_empty())
    }

    pub fn is_total(word: &str) -> bool {
        const WORDS: &str =
            "total totals totale totaal tot sum sums summe suma somme gesamt all overall σ";
        WORDS.split(' ').any(|own| own == word.to_lowercase())
    }

    pub fn is_count(word: &str) -> bool {
        ["freq", "frequency", "count", "counts", "n"].contains(&word.to_lowercase().as_str())
    }
}

/// What is known of a value without a walk through it.
#[derive(Clone, Copy, Debug)]
struct Extent {
    depth: u32,
    /// The number of values at all depths.
    size: u64,
    /// The elements that are not bare, and those that are not proved.
    qualified: u32,
    unproved: u32,
}

impl List {
    /// Not generic, since lists are made in hundreds of places.
    fn of(items: &mut dyn Iterator<Item = Value>) -> Self {
        items.into_vec().into()
    }

    /// One with `zero` wherever it has no entry. The places ascend.
    pub fn sparse(length: usize, entries: Vec<(u32, Value)>, zero: &Value) -> Self {
        let (places, mut items): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
        items.push(zero.clone());
        let mut list = Self::from(items);
        Arc::make_mut(&mut list.0).sparse =
            Some(Box::new(Sparse { length, places, dense: OnceLock::new() }));
        list
    }

    /// Like the next three, it leaves a sparse list so.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.sparse.as_ref().map_or(self.0.items.len(), |own| own.length)
    }

    #[inline]
    pub fn at(&self, index: usize) -> &Value {
        let Some(own) = &self.0.sparse else { return &self.0.items[index] };
        &self.0.items[own.places.binary_search(&(index as u32)).unwrap_or(own.places.len())]
    }

    pub fn entries(&self) -> impl Iterator<Item = &Value> {
        (0..self.len()).map(|index| self.at(index))
    }

    /// Each element at least once.
    pub fn stored(&self) -> &[Value] {
        &self.0.items
    }

    #[cold]
    fn dense<'a>(&'a self, sparse: &'a Sparse) -> &'a [Value] {
        sparse.dense.get_or_init(|| self.entries().cloned().into_vec())
    }

    fn content_mut(&mut self) -> &mut Content {
        if self.0.sparse.is_some() {
            *self = self.entries().cloned().collect();
        }
        Arc::make_mut(&mut self.0)
    }

    /// The length of the first row, or of the rows that a matrix without any would have.
    pub fn width(&self) -> Option<usize> {
        match self.entries().next() {
            Some(row) => row.plain().to_list().ok().map(|row| row.len()),
            None => self.0.width.map(|width| width as usize),
        }
    }

    pub fn is_bare(&self) -> bool {
        self.0.extent.qualified == 0
    }

    pub fn is_proved(&self) -> bool {
        self.0.extent.unproved == 0
    }

    /// Adds elements at the end, in place if nothing else shares the list.
    pub(super) fn append(&mut self, items: &[Value]) {
        let content = self.content_mut();
        content.items.extend_from_slice(items);
        let extent = items.iter().fold(content.extent, Extent::with);
        (content.extent, content.labels, content.width) = (extent, None, None);
    }

    /// Changes one element, in place if nothing else shares the list.
    pub(super) fn change(&mut self, index: usize, change: impl FnOnce(&mut Value)) {
        let Content { items, extent, labels, .. } = self.content_mut();
        let length =
            |row: &Value| if let Value::List(own) = row.plain() { Some(own.len()) } else { None };
        let (item, others) = (length(&items[index]), extent.without(&items[index]));
        change(&mut items[index]);
        *extent = others.with(&items[index]);
        labels.take_if(|_| item != length(&items[index]));
    }

    /// The images of the elements, under the same labels.
    pub fn mapped(&self, image: &mut dyn FnMut(&Value) -> Value) -> Value {
        self.relabelled(self.iter().map(image).collect())
    }

    pub fn try_mapped(&self, image: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
        Ok(self.relabelled(self.iter().map(image).collect::<Result<_>>()?))
    }

    fn relabelled(&self, mut other: Self) -> Value {
        let content = Arc::make_mut(&mut other.0);
        (content.labels, content.width) = (self.0.labels.clone(), self.0.width);
        Value::List(other)
    }
}

impl From<Vec<Value>> for List {
    fn from(items: Vec<Value>) -> Self {
        let extent = items.iter().fold(Extent::EMPTY, Extent::with);
        Self(Arc::new(Content {
            items,
            sparse: None,
            extent,
            labels: None,
            width: None,
            is_set: false,
            are_solutions: false,
        }))
    }
}

impl Default for List {
    fn default() -> Self {
        Self::from_iter([])
    }
}

impl Deref for List {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        self.0.sparse.as_ref().map_or(&self.0.items, |own| self.dense(own))
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Self::of(&mut items.into_iter())
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Self::List(List::of(&mut items.into_iter()))
    }
}

impl Extent {
    const EMPTY: Self = Self { depth: 1, size: 1, qualified: 0, unproved: 0 };

    fn with(self, part: &Value) -> Self {
        let part = part.extent();
        Self {
            depth: self.depth.max(part.depth + 1),
            size: self.size.saturating_add(part.size),
            qualified: self.qualified + part.qualified.min(1),
            unproved: self.unproved + part.unproved.min(1),
        }
    }

    /// The depth stays, as a bound.
    fn without(self, part: &Value) -> Self {
        let part = part.extent();
        Self {
            depth: self.depth,
            size: self.size - part.size,
            qualified: self.qualified - part.qualified.min(1),
            unproved: self.unproved - part.unproved.min(1),
        }
    }

    fn check(self) -> Result<()> {
        if self.depth > MAX_DEPTH {
            fail!("lists are nested too deeply: the limit is {MAX_DEPTH}");
        } else if self.size > MAX_SIZE {
            fail!("this list is too large: the limit is {MAX_SIZE} elements at all depths");
        }
        Ok(())
    }
}

impl Value {
    pub fn without_rows(width: u32) -> Self {
        let mut list = List::default();
        Arc::make_mut(&mut list.0).width = Some(width);
        Self::List(list)
    }

    pub fn width(&self) -> Option<usize> {
        match self {
            Self::List(list) => list.width(),
            Self::Module(module) => module.vectors.width(),
            _ => None,
        }
    }

    pub fn into_set(mut self) -> Self {
        if let Self::List(list) = &mut self {
            Arc::make_mut(&mut list.0).is_set = true;
        }
        self
    }

    pub fn into_solutions(mut self) -> Self {
        if let Self::List(list) = &mut self
            && list.is_empty()
        {
            Arc::make_mut(&mut list.0).are_solutions = true;
        }
        self
    }

    /// Whether it is what a system without solutions gives.
    pub fn is_no_solution(&self) -> bool {
        matches!(self, Self::List(list) if list.0.are_solutions && list.is_empty())
    }

    pub fn is_set(&self) -> bool {
        matches!(self, Self::List(list) if list.0.is_set)
    }

    pub fn labels(&self) -> Option<&Labels> {
        if let Self::List(list) = self { list.0.labels.as_deref() } else { None }
    }

    /// Requires labels that fit. Control characters, which could steer a terminal, become spaces.
    pub fn with_labels(self, labels: Labels) -> Self {
        let clean = |names: Vec<String>| {
            names.iter().map(|name| name.replace(char::is_control, " ")).into_vec()
        };
        match self {
            Self::List(mut list) if labels.has_names() || labels.guesses != Guesses::default() => {
                let labels =
                    Labels { rows: clean(labels.rows), columns: clean(labels.columns), ..labels };
                Arc::make_mut(&mut list.0).labels = Some(Box::new(labels));
                Self::List(list)
            }
            other => other,
        }
    }

    /// Fails for a value that is too deep or too large to walk through.
    #[inline]
    pub fn check_extent(&self) -> Result<()> {
        self.extent().check()
    }

    /// The same for what it would become, with `part` put into it at this depth.
    pub(super) fn check_room_for(&self, part: &Self, depth: usize) -> Result<()> {
        let (own, part) = (self.extent(), part.extent());
        let depth = part.depth.saturating_add(depth.try_into().unwrap_or(u32::MAX));
        Extent { depth, size: own.size + part.size, ..own }.check()
    }

    #[inline]
    fn extent(&self) -> Extent {
        const SINGLE: Extent = Extent { depth: 0, ..Extent::EMPTY };
        match self {
            Self::List(list) => list.0.extent,
            Self::Qualified(_) | Self::Equation(_) => Extent {
                qualified: 1,
                unproved: (!self.is_proved()).into(),
                ..self.plain().extent()
            },
            Self::Record(_) => self.as_members().map_or(Extent::EMPTY, |own| own.values.0.extent),
            // What it has captured shows its grounds only in the results.
            Self::Routine(own) => own.as_closure().map_or(SINGLE, |own| Extent {
                qualified: 0,
                unproved: 0,
                ..own.captured.values.0.extent
            }),
            _ => SINGLE,
        }
    }
}
