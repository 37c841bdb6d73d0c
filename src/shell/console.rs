//! Results to standard output, and everything else to standard error.

use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ColorChoice;
use colored::Colorize;

use super::arguments::FormatName;
use crate::algebra::Control;
use crate::error::Error;
use crate::render::{self, Format, Notation, Printer};
use crate::value::Value;

#[derive(Clone)]
pub struct Console {
    format: FormatName,
    in_color: bool,
}

impl Console {
    pub fn new(format: Option<FormatName>, color: ColorChoice) -> Self {
        let in_color = match color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                io::stderr().is_terminal()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
        };
        colored::control::set_override(in_color);
        let usual = if io::stdout().is_terminal() { FormatName::Pretty } else { FormatName::Text };
        Self { format: format.unwrap_or(usual), in_color }
    }

    /// Prints a result at once. `control` can cut a long one short.
    pub fn print(&self, value: &Value, control: &Control) -> io::Result<()> {
        let mut out =
            BufWriter::with_capacity(1 << 16, Stoppable { out: io::stdout().lock(), control });
        let printed = self.format().write_line(value, &mut out).and_then(|()| out.flush());
        if printed.is_err() && control.check().is_err() {
            writeln!(io::stdout())?;
        }
        printed
    }

    /// Shows a statement, in a way that the format's readers pass over.
    pub fn echo(&self, statement: &str) -> io::Result<()> {
        let marker = match self.format {
            FormatName::Json => return writeln!(io::stderr(), "> {statement}"),
            FormatName::Latex => "%",
            FormatName::Pretty | FormatName::Text => ">",
        };
        statement.lines().try_for_each(|line| writeln!(io::stdout(), "{marker} {line}"))
    }

    pub fn note(&self, note: &str) {
        remark(&format!("{}: {note}", "note".cyan().bold()));
    }

    pub fn report(&self, error: &Error) {
        if self.format == FormatName::Json {
            // The same error follows on standard error, should standard output be closed.
            let _ = render::write_json_error(error, &mut io::stdout());
        }
        remark(&render::diagnostic(error, self.in_color));
    }

    /// An error that belongs to no statement.
    pub fn complain(&self, message: &str) {
        remark(&format!("{}: {message}", "error".red().bold()));
    }

    fn format(&self) -> Format {
        let width = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
        let notation = match self.format {
            FormatName::Json => return Format::Json,
            FormatName::Pretty => Notation::Pretty,
            FormatName::Text => Notation::Text,
            FormatName::Latex => Notation::Latex,
        };
        Format::Written(Printer { notation, width })
    }
}

/// If standard error is closed, there is nowhere left to say so.
fn remark(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// Fails once the computation is stopped.
struct Stoppable<'a, W> {
    out: W,
    control: &'a Control,
}

impl<W: Write> Write for Stoppable<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.control.check().map_err(io::Error::other)?;
        self.out.write(&bytes[..bytes.len().min(1 << 16)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
