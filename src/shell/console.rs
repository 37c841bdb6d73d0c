//! Results to standard output, and everything else to standard error.

use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ColorChoice;
use colored::Colorize;
use itertools::Itertools;

use super::arguments::FormatName;
use crate::algebra::Control;
use crate::error::Error;
use crate::render::{self, Format, Notation, Printer};
use crate::value::{Explanation, Value};

#[derive(Clone)]
pub struct Console {
    format: FormatName,
    in_color: bool,
    /// Results keep within this, and within the terminal if they go to one.
    pub max_width: Option<usize>,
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
        Self { format: format.unwrap_or(usual), in_color, max_width: None }
    }

    /// Prints a result at once. `control` can cut a long one short.
    pub fn print(
        &self,
        steps: Option<&Explanation>,
        value: &Value,
        control: &Control,
    ) -> io::Result<()> {
        let mut out =
            BufWriter::with_capacity(1 << 16, Stoppable { out: io::stdout().lock(), control });
        let printed = match steps {
            Some(steps) => self.format().write_explained(steps, value, &mut out),
            None => self.format().write_line(value, &mut out),
        };
        let printed = printed.and_then(|()| out.flush());
        if printed.is_err() && control.check().is_err() {
            writeln!(io::stdout())?;
        }
        printed
    }

    /// Shows a statement before its result.
    pub fn echo(&self, statement: &str) -> io::Result<()> {
        self.comment(
            &statement.lines().map(|line| self.emphasized(&format!("> {line}"))).join("\n"),
        )
    }

    /// Prints lines among the results, in a way that the format's readers pass over.
    pub fn comment(&self, text: &str) -> io::Result<()> {
        match self.format {
            FormatName::Json => writeln!(io::stderr(), "{text}"),
            FormatName::Latex => {
                text.split('\n').try_for_each(|line| writeln!(io::stdout(), "% {line}"))
            }
            FormatName::Pretty | FormatName::Text => writeln!(io::stdout(), "{text}"),
        }
    }

    pub fn emphasized(&self, text: &str) -> String {
        if self.format == FormatName::Pretty && io::stdout().is_terminal() {
            text.bold().to_string()
        } else {
            text.to_owned()
        }
    }

    pub fn width(&self) -> Option<usize> {
        const NARROWEST: usize = 20;
        let terminal = terminal_size::terminal_size_of(io::stdout())
            .map(|(width, _)| usize::from(width.0).max(NARROWEST));
        terminal.into_iter().chain(self.max_width).min()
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
        let notation = match self.format {
            FormatName::Json => return Format::Json,
            FormatName::Pretty => Notation::Pretty,
            FormatName::Text => Notation::Text,
            FormatName::Latex => Notation::Latex,
        };
        Format::Written(Printer { notation, width: self.width() })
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
