//! Where statements and commands show what they give.

use std::io;

use itertools::Itertools;

use crate::algebra::Control;
use crate::api::interpreter::Interpreter;
use crate::error::{Error, Result};
use crate::render::{Format, Notation, Printer};
use crate::value::{Explanation, Value};

/// The standard streams, or a program that has the shell inside it.
pub trait Screen: Send + Sync {
    /// Prints a result at once, shortened if a person is reading and it is huge.
    fn print(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        control: &Control,
    ) -> io::Result<()>;

    /// `control` can cut a long result short.
    fn print_whole(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        control: &Control,
    ) -> io::Result<()> {
        self.print(steps, result, control)
    }

    /// Prints lines among the results, in a way that the format's readers pass over.
    fn comment(&self, text: &str) -> io::Result<()>;

    fn note(&self, note: &str);

    fn time(&self, seconds: f64);

    fn report(&self, error: &Error);

    fn style(&mut self) -> &mut Style;

    /// The columns that results keep within.
    fn width(&self) -> Option<usize>;

    /// Runs a statement, and may show its progress meanwhile.
    fn attend(&self, _: &Control, statement: &mut dyn FnMut()) {
        statement();
    }

    /// Follows each statement, whether it has failed or not.
    fn settle(&mut self, _: &mut Interpreter) {}

    fn emphasized(&self, text: &str) -> String {
        text.to_owned()
    }

    /// Shows a statement before its result.
    fn echo(&self, statement: &str) -> io::Result<()> {
        self.comment(
            &statement.lines().map(|line| self.emphasized(&format!("> {line}"))).join("\n"),
        )
    }
}

/// What a command can change about a screen.
#[derive(Clone, Copy)]
pub struct Style {
    pub format: FormatName,
    /// Results keep within this, and within the terminal if they go to one.
    pub max_width: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "shell", derive(clap::ValueEnum))]
pub enum FormatName {
    Pretty,
    Text,
    Latex,
    Json,
}

impl FormatName {
    pub const ALL: [Self; 4] = [Self::Pretty, Self::Text, Self::Latex, Self::Json];

    pub fn named(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|own| own.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            Error::new(format!("the formats are {}", Self::ALL.map(Self::name).join(", ")))
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pretty => "pretty",
            Self::Text => "text",
            Self::Latex => "latex",
            Self::Json => "json",
        }
    }

    /// With no colour, and lines of any length.
    pub fn format(self) -> Format {
        Format::Written(Printer::plain(match self {
            Self::Pretty => Notation::Pretty,
            Self::Text => Notation::Text,
            Self::Latex => Notation::Latex,
            Self::Json => return Format::Json,
        }))
    }
}
