//! Values and errors as text, LaTeX and JSON.

mod diagnostic;
mod grid;
mod json;
mod notation;
mod polynomial;
mod printer;

use std::io::{self, Write};

pub use self::diagnostic::diagnostic;
pub use self::json::write_error as write_json_error;
pub use self::notation::Notation;
pub use self::printer::{Printer, generators, ring_order_text};
use crate::value::Value;

#[derive(Clone, Copy, Debug)]
pub enum Format {
    Written(Printer),
    Json,
}

impl Format {
    pub const TEXT: Self = Self::Written(Printer::TEXT);

    /// Writes a value and a line end.
    pub fn write_line(self, value: &Value, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Written(printer) => printer.write_result(value, out)?,
            Self::Json => json::write_value(value, out)?,
        }
        writeln!(out)
    }

    /// A value without the line end.
    pub fn to_text(self, value: &Value) -> String {
        let mut text = in_memory(|out| self.write_line(value, out));
        text.pop();
        text
    }
}

/// What `write` writes, as a string.
fn in_memory(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("only text is written")
}
