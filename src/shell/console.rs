//! Results to standard output, and everything else to standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::Arc;

use anstream::AutoStream;
use clap::ColorChoice;
use colored::{ColoredString, Colorize};
use console::Term;
use itertools::Itertools;

use super::pager;
use super::progress::ProgressLine;
use crate::algebra::Control;
use crate::error::Error;
use crate::render::{self, Format, Printer, Stoppable, beginning};
use crate::runner::screen::{FormatName, Screen, Style};
use crate::value::{Explanation, Value};

/// On a terminal, a result that takes more rows than this is shortened.
const MAX_ROWS: usize = 120;
const NARROWEST: usize = 20;
/// What is left of a shortened result.
const SHORTENED_ROWS: usize = 16;

#[derive(Clone)]
pub struct Console {
    style: Style,
    colors_results: bool,
    colors_remarks: bool,
    progress: Arc<ProgressLine>,
    /// Whether long help and long steps wait for the reader.
    pub pages: bool,
}

impl Console {
    pub fn new(format: Option<FormatName>, color: ColorChoice) -> Self {
        let in_color = |terminal: Term, usual: anstream::ColorChoice| {
            // Asking is what turns colour on in the console of Windows. An old one has none.
            let is_plain =
                cfg!(windows) && terminal.is_term() && !terminal.features().colors_supported();
            match color {
                ColorChoice::Auto => usual != anstream::ColorChoice::Never && !is_plain,
                chosen => chosen == ColorChoice::Always,
            }
        };
        let colors_results = in_color(Term::stdout(), AutoStream::choice(&io::stdout()));
        let colors_remarks = in_color(Term::stderr(), AutoStream::choice(&io::stderr()));
        colored::control::set_override(colors_results || colors_remarks);
        let usual = if io::stdout().is_terminal() { FormatName::Pretty } else { FormatName::Text };
        let style = Style { format: format.unwrap_or(usual), max_width: None };
        Self { style, colors_results, colors_remarks, progress: Arc::default(), pages: false }
    }

    pub fn has_color(&self) -> bool {
        self.colors_results
    }

    /// An error that belongs to no statement.
    pub fn complain(&self, message: &str) {
        self.remark("error".red().bold(), message);
    }

    /// It is a comment, so that the whole output still reads back.
    fn write_caption(&self, result: &Value) -> io::Result<()> {
        let caption = render::caption(result).filter(|_| self.style.format == FormatName::Pretty);
        caption.map_or(Ok(()), |own| self.aside(&format!("# {own}")))
    }

    fn aside(&self, text: &str) -> io::Result<()> {
        writeln!(io::stdout(), "{}", styled(text.dimmed(), self.colors_results))
    }

    fn remark(&self, label: ColoredString, text: &str) {
        let indent = label.len() + 2;
        let lines = render::wrapped(text, remark_width().map(|width| width.saturating_sub(indent)));
        let text = lines.split('\n').join(&format!("\n{:indent$}", ""));
        to_standard_error(&format!("{}: {text}", styled(label, self.colors_remarks)));
    }

    fn format(&self) -> Format {
        let Format::Written(printer) = self.style.format.format() else { return Format::Json };
        Format::Written(Printer {
            width: self.width(),
            height: Term::stdout().size_checked().map(|(rows, _)| rows.into()),
            in_color: self.colors_results,
            ..printer
        })
    }

    fn print_for_reading(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        control: &Control,
    ) -> io::Result<()> {
        if let Some(steps) = steps.filter(|_| self.pages && self.style.format == FormatName::Pretty)
        {
            // The result follows even if the reader has had enough of the steps.
            pager::show(&render::in_memory(|out| {
                self.format().write_explained(steps, &Value::Nothing, out)
            }))?;
            return match result.plain() {
                Value::Nothing => Ok(()),
                _ => writeln!(io::stdout())
                    .and_then(|()| self.print_for_reading(None, result, control)),
            };
        }
        let value = result.plain();
        let is_read = self.style.format == FormatName::Pretty
            && steps.is_none()
            && !matches!(value, Value::Picture(_) | Value::Text(_));
        let Some(width) = self.width().filter(|_| is_read && io::stdout().is_terminal()) else {
            return self.print_whole(steps, result, control);
        };
        let format = self.format().within(char::MAX.len_utf8() * MAX_ROWS * width);
        let (text, is_all) = beginning(MAX_ROWS, width, |out| format.write_line(result, out));
        if is_all {
            write!(io::stdout(), "{text}")?;
        } else {
            let (start, _) = beginning(SHORTENED_ROWS, width, |out| out.write_all(text.as_bytes()));
            writeln!(io::stdout(), "{}", start.trim_end())?;
            self.aside(&format!(
                "… {}; :all prints it whole, and write(_, \"all.txt\") saves it",
                size(value)
            ))?;
        }
        self.write_caption(result)
    }
}

impl Screen for Console {
    fn print(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        control: &Control,
    ) -> io::Result<()> {
        self.progress.hidden(|| self.print_for_reading(steps, result, control))
    }

    fn print_whole(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        control: &Control,
    ) -> io::Result<()> {
        let mut out =
            BufWriter::with_capacity(1 << 16, Stoppable { out: io::stdout().lock(), control });
        let printed = match steps {
            Some(steps) => self.format().write_explained(steps, result, &mut out),
            None => self.format().write_line(result, &mut out),
        };
        let printed = printed.and_then(|()| out.flush());
        if printed.is_err() && control.check().is_err() {
            writeln!(io::stdout())?;
        }
        printed.and_then(|()| self.write_caption(result))
    }

    fn comment(&self, text: &str) -> io::Result<()> {
        match self.style.format {
            FormatName::Json => writeln!(io::stderr(), "{text}"),
            FormatName::Latex => {
                text.split('\n').try_for_each(|line| writeln!(io::stdout(), "% {line}"))
            }
            FormatName::Pretty | FormatName::Text if self.pages => {
                pager::show(&format!("{text}\n"))
            }
            FormatName::Pretty | FormatName::Text => writeln!(io::stdout(), "{text}"),
        }
    }

    fn emphasized(&self, text: &str) -> String {
        styled(text.bold(), self.colors_results && self.style.format == FormatName::Pretty)
    }

    fn width(&self) -> Option<usize> {
        columns(&Term::stdout()).into_iter().chain(self.style.max_width).min()
    }

    fn note(&self, note: &str) {
        self.progress.hidden(|| self.remark("note".cyan().bold(), note));
    }

    fn time(&self, seconds: f64) {
        self.remark("time".dimmed(), &format!("{seconds:.3} s"));
    }

    fn report(&self, error: &Error) {
        if self.style.format == FormatName::Json {
            // The same error follows on standard error, should standard output be closed.
            let _ = render::write_json_error(error, &mut io::stdout());
        }
        to_standard_error(&render::diagnostic(error, remark_width(), self.colors_remarks));
    }

    fn style(&mut self) -> &mut Style {
        &mut self.style
    }

    fn attend(&self, control: &Control, statement: &mut dyn FnMut()) {
        self.progress.during(control, statement);
    }
}

/// Only on a terminal are remarks wrapped, so that a program gets each on one line.
fn remark_width() -> Option<usize> {
    columns(&Term::stderr())
}

fn columns(terminal: &Term) -> Option<usize> {
    terminal.size_checked().map(|(_, columns)| usize::from(columns).max(NARROWEST))
}

fn styled(text: ColoredString, in_color: bool) -> String {
    if in_color { text.to_string() } else { text.input }
}

fn size(value: &Value) -> String {
    match value {
        Value::List(items) => format!("{} elements in all", items.len()),
        Value::Ideal(ideal) => format!("{} polynomials in all", ideal.generators().len()),
        Value::Module(_) => format!("{} vectors in all", value.to_items().len()),
        Value::Polynomial(element) => format!("{} terms in all", element.polynomial.len()),
        _ => "shortened".to_owned(),
    }
}

pub fn trace(line: &str) {
    to_standard_error(&format!("trace: {line}"));
}

/// If it is closed, there is nowhere left to say so.
fn to_standard_error(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}
