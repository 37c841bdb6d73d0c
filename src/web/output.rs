//! What an input prints, in the forms that the page shows, copies and stores.

use std::io::{self, Write};

use serde::Serialize;

use super::units;
use crate::algebra::{Control, IntoVec};
use crate::error::{Error, ErrorKind};
use crate::render::{self, Format, Notation, Printer, Stoppable, in_memory, typeset};
use crate::value::{Explanation, Value};

/// The bytes of LaTeX in a result, and in one of its rows, past which typesetting would stall the page.
const MAX_TYPESET: usize = 40_000;
const MAX_TYPESET_ROW: usize = 6_000;
/// The columns of a list that is not typeset.
const WIDTH: usize = 80;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Output {
    /// It has `rows` of formulas, a picture, or else only its text to show.
    Result {
        text: String,
        latex: String,
        rows: Vec<String>,
        svg: Option<String>,
        caption: Option<String>,
    },
    Steps {
        text: String,
        latex: String,
        lines: Vec<Line>,
    },
    Text {
        text: String,
    },
    Note {
        text: String,
    },
    /// The `report` shows the place, and `place` says where it is in the text of this name.
    Error {
        text: String,
        report: String,
        place: Option<Place>,
    },
    Stopped,
    /// More was printed than there was room for.
    Cut,
}

#[derive(Serialize)]
pub struct Line {
    depth: u8,
    /// Words and formulas in turn.
    parts: Vec<String>,
}

#[derive(Serialize)]
pub struct Place {
    source: String,
    line: usize,
    /// The start within the line, and the length, as JavaScript counts.
    start: usize,
    length: usize,
}

/// Renders as much as fits in so many bytes.
pub struct Renderer<'a> {
    pub room: usize,
    pub is_cut: bool,
    pub control: &'a Control,
}

impl Renderer<'_> {
    pub fn result(&mut self, result: &Value) -> Output {
        let (value, before) = (result.plain(), self.room);
        if let Some(words) = render::sentence(result) {
            return Output::Text {
                text: self.written(Format::TEXT, None, &Value::Text(words.into())),
            };
        }
        let svg = match value {
            Value::Picture(picture) => Some(in_memory(|out| render::write_svg(picture, out))),
            _ => None,
        };
        let latex = self.written(Format::Written(Printer::plain(Notation::Latex)), None, result);
        let is_short = svg.is_none() && !self.is_cut && latex.len() <= MAX_TYPESET;
        let rows = is_short.then(|| typeset::rows(result));
        let rows = rows.filter(|all| all.iter().all(|row| row.len() <= MAX_TYPESET_ROW));
        let latex = if std::mem::take(&mut self.is_cut) { String::new() } else { latex };
        self.room = before;
        let width = rows.is_none().then_some(WIDTH);
        let text = self.written(Format::Written(Printer { width, ..Printer::TEXT }), None, result);
        self.room = self.room.saturating_sub(svg.as_ref().map_or(0, String::len));
        Output::Result {
            text,
            latex,
            rows: rows.unwrap_or_default(),
            svg,
            caption: render::caption(result),
        }
    }

    pub fn steps(&mut self, whole: &Explanation) -> Output {
        let mut lines = Vec::new();
        for step in &whole.steps {
            let parts = typeset::sentence(whole, step);
            let room = self.room.checked_sub(parts.iter().map(String::len).sum());
            let Some(room) = room.filter(|_| self.control.check().is_ok()) else { break };
            self.room = room;
            lines.push(Line { depth: step.level as u8, parts });
        }
        self.is_cut |= lines.len() < whole.steps.len();
        let steps = whole.steps.iter().take(lines.len()).cloned().into_vec();
        let shown = Explanation { letter: whole.letter, names: whole.names.clone(), steps };
        let [text, latex] = [Notation::Text, Notation::Latex].map(|notation| {
            let format = Format::Written(Printer::plain(notation));
            in_memory(|out| format.write_explained(&shown, &Value::Nothing, out))
        });
        Output::Steps { text, latex, lines }
    }

    /// Without the last line end.
    pub fn written(
        &mut self,
        format: Format,
        steps: Option<&Explanation>,
        result: &Value,
    ) -> String {
        let (control, format) = (self.control, format.within(self.room + 1));
        let write = |out: &mut dyn Write| -> io::Result<()> {
            let out = &mut Stoppable { out, control };
            match steps {
                Some(steps) => format.write_explained(steps, result, out),
                None => format.write_line(result, out),
            }
        };
        let (mut text, is_all) = render::first_bytes(self.room, write);
        self.room -= text.len();
        self.is_cut |= !is_all;
        text.truncate(text.strip_suffix('\n').map_or(text.len(), str::len));
        if is_all { text } else { text + "…" }
    }
}

impl From<&Error> for Output {
    fn from(error: &Error) -> Self {
        if error.kind() == ErrorKind::Interrupted {
            return Self::Stopped;
        }
        let place = error.place().map(|(source, span)| {
            let before = &source.text[..span.start];
            Place {
                source: source.name.clone(),
                line: source.position(span.start).0,
                start: units(before.rsplit('\n').next().unwrap_or_default()),
                length: units(source.slice(span)),
            }
        });
        let report = render::diagnostic(error, None, false);
        let report = report.lines().skip(error.message().lines().count()).into_vec().join("\n");
        Self::Error { text: error.message().to_owned(), report, place }
    }
}
