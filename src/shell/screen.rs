//! Where statements and commands show what they give.

use std::io;

use itertools::Itertools;

use super::arguments::FormatName;
use crate::algebra::Control;
use crate::error::Error;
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
    ) -> io::Result<()>;

    /// Prints lines among the results, in a way that the format's readers pass over.
    fn comment(&self, text: &str) -> io::Result<()>;

    fn note(&self, note: &str);

    fn time(&self, seconds: f64);

    fn report(&self, error: &Error);

    fn style(&mut self) -> &mut Style;

    /// The columns that results keep within.
    fn width(&self) -> Option<usize>;

    /// Whether it may draw on the terminal and ask the user there, if there is one.
    fn has_terminal(&self) -> bool;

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
