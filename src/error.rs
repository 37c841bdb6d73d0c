//! Why a statement failed, and where.

use std::fmt;
use std::sync::Arc;

use crate::algebra;
use crate::source::{Source, Span};

pub type Result<T> = std::result::Result<T, Error>;

/// What `try_vec` is to the algebra's errors.
pub(crate) trait AllOk<T>: Iterator<Item = Result<T>> + Sized {
    /// The items, or the first failure.
    fn all_ok(self) -> Result<Vec<T>> {
        let mut items = Vec::with_capacity(self.size_hint().0.min(1 << 16));
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }
}

impl<T, I: Iterator<Item = Result<T>>> AllOk<T> for I {}

/// A statement that failed. It displays as `file:line:column: message`.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    message: String,
    span: Option<Span>,
    source: Option<Arc<Source>>,
    kind: ErrorKind,
    /// The innermost first.
    calls: Vec<Passage>,
}

/// Of a longer chain of calls, the middle is left out.
const MAX_CALLS: usize = 12;

/// A call of a function, or an `include`, through which an error has passed.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    /// The function or the file.
    pub name: String,
    source: Arc<Source>,
    span: Span,
    /// The calls around it that are not listed.
    pub omitted: usize,
}

impl Passage {
    /// The file, the line and the column.
    pub fn place(&self) -> (&str, usize, usize) {
        let (line, column) = self.source.position(self.span.start);
        (&self.source.name, line, column)
    }
}

/// What ended a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Something in the statement, or in the data that it reads.
    Input,
    /// An interrupt.
    Interrupted,
    /// The limit on time.
    OutOfTime,
    /// The limit on memory.
    OutOfMemory,
}

/// Returns an [`Error`] with a formatted message. The nearest enclosing expression is its place.
macro_rules! fail {
    ($($message:tt)+) => {
        return Err($crate::error::Error::new(format!($($message)+)))
    };
}
pub(crate) use fail;

impl Error {
    /// The cause, and often what to write instead.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and column where the fault starts, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place().map(|(source, span)| source.position(span.start))
    }

    /// Whether the statement was at fault, or was stopped from outside.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            span: None,
            source: None,
            kind: ErrorKind::Input,
            calls: Vec::new(),
        }))
    }

    /// For the name of a function where no function is wanted.
    pub(crate) fn uncalled(name: &str) -> Self {
        Self::new(format!("{name} is a function; call it as {name}(...)"))
    }

    /// What a panic becomes.
    pub(crate) fn defect() -> Self {
        Self::new("this statement met a defect in gbsh; please report it")
    }

    /// Gives the error a place, unless it has a more exact one already.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Says which text the error's span refers to, unless that is known already.
    pub(crate) fn within(mut self, source: &Arc<Source>) -> Self {
        if self.0.span.is_some() {
            self.0.source.get_or_insert_with(|| Arc::clone(source));
        }
        self
    }

    /// For a text that the user has not written.
    pub(crate) fn without_place(mut self) -> Self {
        (self.0.span, self.0.source) = (None, None);
        self
    }

    /// Adds the call at `span` of `source` to its chain.
    pub(crate) fn passing(mut self, name: &str, source: &Arc<Source>, span: Span) -> Self {
        let calls = &mut self.0.calls;
        match calls.last_mut().filter(|last| last.span == span && Arc::ptr_eq(&last.source, source))
        {
            Some(same) => same.omitted += 1,
            None => calls.push(Passage {
                name: name.into(),
                source: Arc::clone(source),
                span,
                omitted: 0,
            }),
        }
        if calls.len() > MAX_CALLS {
            let dropped = calls.remove(MAX_CALLS / 2);
            calls[MAX_CALLS / 2 - 1].omitted += 1 + dropped.omitted;
        }
        self
    }

    pub(crate) fn calls(&self) -> &[Passage] {
        &self.0.calls
    }

    pub(crate) fn place(&self) -> Option<(&Source, Span)> {
        self.0.source.as_deref().zip(self.0.span)
    }
}

/// Lets a place be added to a `Result` in passing.
pub(crate) trait Locate<T> {
    fn at(self, span: Span) -> Result<T>;
}

impl<T, E: Into<Error>> Locate<T> for std::result::Result<T, E> {
    fn at(self, span: Span) -> Result<T> {
        self.map_err(|error| error.into().at(span))
    }
}

#[doc(hidden)]
impl From<algebra::Error> for Error {
    fn from(cause: algebra::Error) -> Self {
        let mut error = Self::new(cause.to_string());
        error.0.kind = match cause {
            algebra::Error::Interrupted => ErrorKind::Interrupted,
            algebra::Error::OutOfTime | algebra::Error::Overdue => ErrorKind::OutOfTime,
            algebra::Error::OutOfMemory | algebra::Error::NoRoom => ErrorKind::OutOfMemory,
            _ => ErrorKind::Input,
        };
        error
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some((source, span)) = self.place() {
            let (line, column) = source.position(span.start);
            write!(f, "{}:{line}:{column}: ", source.name)?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
