//! What a job tells Python while it runs, and the screen through which a script does so.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::SyncSender;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::handle::Handle;
use crate::algebra::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::eval::Output;
use crate::render::diagnostic;
use crate::runner::screen::{FormatName, Screen, Style};
use crate::value::{Explanation, Value};

pub enum Event {
    /// With the format that the script has asked for, if any.
    Result(Handle, Option<FormatName>),
    Note(String),
    /// What a command prints.
    Comment(String),
    /// Texts by their MIME types.
    Media(Vec<(&'static str, String)>),
    Call(Request),
    Failure(Error),
    /// The session is free again.
    End,
}

/// A call that waits for Python to make it.
#[pyclass(frozen, module = "gbsh._native")]
pub struct Request {
    pub object: Arc<Py<PyAny>>,
    pub arguments: Vec<Value>,
    pub reply: SyncSender<Value>,
}

#[pymethods]
impl Request {
    fn serve(&self, py: Python) -> PyResult<()> {
        let handles: Vec<_> = self.arguments.iter().cloned().map(Handle::from).collect();
        let result = self.object.bind(py).call1((handles,))?;
        let value = if result.is_none() {
            Value::Nothing
        } else {
            result.cast::<Handle>()?.get().result.clone()
        };
        // Nobody waits any more if the job has been stopped.
        let _ = self.reply.send(value);
        Ok(())
    }
}

#[derive(IntoPyObject)]
struct Failure<'a> {
    kind: &'static str,
    message: &'a str,
    /// The name of the text, and the line and column in it.
    place: Option<(&'a str, usize, usize)>,
    /// The message and the underlined place.
    report: String,
}

#[derive(Clone)]
pub struct Relay {
    pub events: SyncSender<Event>,
    pub style: Style,
}

impl Event {
    /// Its name and its content.
    pub fn into_python(self, py: Python) -> PyResult<(&'static str, Py<PyAny>)> {
        Ok(match self {
            Self::Result(handle, format) => {
                ("result", (handle, format.map(FormatName::name)).into_py_any(py)?)
            }
            Self::Note(note) => ("note", note.into_py_any(py)?),
            Self::Comment(text) => ("comment", text.into_py_any(py)?),
            Self::Media(media) => ("media", media.into_py_any(py)?),
            Self::Call(request) => ("call", request.into_py_any(py)?),
            Self::Failure(error) => ("failure", Failure::of(&error).into_py_any(py)?),
            Self::End => ("end", py.None()),
        })
    }
}

impl<'a> Failure<'a> {
    fn of(error: &'a Error) -> Self {
        let place = error.place().zip(error.position());
        Self {
            kind: match error.kind() {
                ErrorKind::Input => "input",
                ErrorKind::Interrupted => "interrupted",
                ErrorKind::OutOfTime => "time",
                ErrorKind::OutOfMemory => "memory",
            },
            message: error.message(),
            place: place.map(|((source, _), (line, column))| (source.name.as_str(), line, column)),
            report: diagnostic(error, None, false),
        }
    }
}

impl Relay {
    /// Waits while Python lags behind, and fails once it has stopped listening.
    pub fn send(&self, event: Event) -> io::Result<()> {
        self.events.send(event).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    /// For an event that nobody misses if nobody listens.
    pub fn tell(&self, event: Event) {
        let _ = self.send(event);
    }

    pub fn pass_on(&self, output: Output) -> Result<()> {
        let sent = match output {
            Output::Note(note) => self.send(Event::Note(note)),
            Output::Value(result) => self.result(None, &result, None),
            Output::Explained(steps, result) => self.result(Some(&steps), &result, None),
        };
        sent.map_err(|_| crate::algebra::Error::Interrupted.into())
    }

    fn result(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        format: Option<FormatName>,
    ) -> io::Result<()> {
        let handle = Handle { result: result.clone(), steps: steps.cloned().map(Arc::new) };
        self.send(Event::Result(handle, format))
    }

    fn chosen_format(&self) -> Option<FormatName> {
        Some(self.style.format).filter(|&format| format != FormatName::Pretty)
    }
}

impl Screen for Relay {
    fn print(&self, steps: Option<&Explanation>, result: &Value, _: &Control) -> io::Result<()> {
        self.result(steps, result, self.chosen_format())
    }

    fn print_whole(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        _: &Control,
    ) -> io::Result<()> {
        self.result(steps, result, self.chosen_format().or(Some(FormatName::Text)))
    }

    fn comment(&self, text: &str) -> io::Result<()> {
        self.send(Event::Comment(text.to_owned()))
    }

    fn note(&self, note: &str) {
        self.tell(Event::Note(note.to_owned()));
    }

    fn time(&self, seconds: f64) {
        self.tell(Event::Comment(format!("time: {seconds:.3} s")));
    }

    fn report(&self, error: &Error) {
        self.tell(Event::Failure(error.clone()));
    }

    fn style(&mut self) -> &mut Style {
        &mut self.style
    }

    fn width(&self) -> Option<usize> {
        self.style.max_width
    }
}
