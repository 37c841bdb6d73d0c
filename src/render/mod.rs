//! Values and errors as text, LaTeX and JSON.

mod betti;
mod cases;
mod caveats;
mod conditions;
mod coordinate;
mod diagnostic;
mod families;
mod formula;
mod grid;
mod inline;
mod json;
pub mod latex;
mod matrix;
mod notation;
#[cfg(feature = "python")]
pub mod notebook;
mod numbers;
mod page;
mod picture;
mod polynomial;
mod powers;
mod printer;
mod real;
mod records;
mod regions;
mod sinks;
mod solutions;
mod steps;
pub mod typeset;

use std::io::{self, Write};

pub use self::caveats::caveat_notes;
pub use self::conditions::condition;
pub use self::diagnostic::{diagnostic, wrapped};
pub use self::inline::{generators, ring_order_text};
pub use self::json::write_error as write_json_error;
pub use self::notation::Notation;
pub use self::page::{caption, sentence};
pub use self::picture::svg::write as write_svg;
pub use self::printer::Printer;
#[cfg(feature = "web")]
pub use self::sinks::first_bytes;
pub use self::sinks::{Stoppable, beginning, in_memory};

use crate::value::{Caveats, Explanation, Value};

#[derive(Clone, Copy, Debug)]
pub enum Format {
    Written(Printer),
    Json,
}

impl Format {
    pub const TEXT: Self = Self::Written(Printer::TEXT);

    /// The same for the first `room` bytes of a result, with no time spent on the rest of a polynomial.
    pub fn within(self, room: usize) -> Self {
        match self {
            Self::Written(printer) => Self::Written(Printer { room: Some(room), ..printer }),
            Self::Json => self,
        }
    }

    /// Writes a value, the conditions on which it holds, and a line end.
    pub fn write_line(self, result: &Value, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Written(printer) => {
                let mut caveats = Caveats::NONE;
                let value = result.bare(&mut caveats);
                let write = |out: &mut dyn Write| {
                    printer.write_result(&value, out)?;
                    caveats::write_conditions(&value, &caveats, printer, out)
                };
                match printer.notation {
                    Notation::Latex => write(&mut sinks::Folded::new(out))?,
                    _ => write(out)?,
                }
            }
            Self::Json => json::write_value(result, None, out)?,
        }
        writeln!(out)
    }

    /// Writes the steps that led to a value, and then the value unless it is nothing.
    pub fn write_explained(
        self,
        explanation: &Explanation,
        result: &Value,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let Self::Written(printer) = self else {
            json::write_value(result, Some(explanation), out)?;
            return writeln!(out);
        };
        match printer.notation {
            Notation::Latex => steps::write(printer, explanation, &mut sinks::Folded::new(out))?,
            _ => steps::write(printer, explanation, out)?,
        }
        match (result.plain(), printer.notation) {
            (Value::Nothing, _) => Ok(()),
            // The steps are running text, so the value needs its own math mode.
            (_, Notation::Latex) => {
                writeln!(out, "\\medskip\\noindent${}$\\par", self.to_text(result))
            }
            _ => writeln!(out).and_then(|()| self.write_line(result, out)),
        }
    }

    /// The same without the line end.
    pub fn to_text(self, value: &Value) -> String {
        let mut text = in_memory(|out| self.write_line(value, out));
        text.pop();
        text
    }
}
