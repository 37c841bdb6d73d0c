//! A script as a document that stands alone: its prose, its statements and what they print.

mod html;
mod latex;
mod prose;

use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pulldown_cmark::Event;

use super::console::Console;
use crate::algebra::Control;
use crate::error::Error;
use crate::files::{self, migration};
use crate::runner::screen::{Screen, Style};
use crate::runner::{Halt, Runner};
use crate::syntax::{Splitter, StatementText};
use crate::value::{Explanation, Value};

const PROSE: &str = "#>";

#[derive(Clone, Copy)]
pub enum Kind {
    Html,
    Latex,
}

enum Block {
    Prose(Vec<Event<'static>>),
    Statement(String),
    Steps(Explanation),
    Result(Value),
    /// What a command prints.
    Lines(String),
    /// A note, or an error.
    Remark(String),
}

/// The screen that collects a sheet. Errors go to the console too.
#[derive(Clone)]
pub struct Sheet {
    blocks: Arc<Mutex<Vec<Block>>>,
    console: Console,
    kind: Kind,
    has_results: bool,
}

impl Kind {
    pub fn of(path: &Path) -> Option<Self> {
        match &*files::extension(path) {
            "html" | "htm" => Some(Self::Html),
            "tex" => Some(Self::Latex),
            _ => None,
        }
    }
}

impl Sheet {
    pub fn new(kind: Kind, has_results: bool, console: Console) -> Self {
        Self { blocks: Arc::default(), console, kind, has_results }
    }

    /// The `runner` must have this sheet as its screen.
    pub fn add_script(&self, runner: &mut Runner, name: &str, text: &str) -> Result<(), Halt> {
        let migrated = migration::script(name, text).map_err(|error| runner.fail(&error))?;
        let (mut splitter, mut prose) = (Splitter::new(name), Vec::new());
        for (index, line) in migrated.as_ref().map_or(text, |own| &own.text).lines().enumerate() {
            if let Some(words) =
                line.trim_start().strip_prefix(PROSE).filter(|_| !splitter.is_in_statement())
            {
                prose.push((index + 1, words.strip_prefix(' ').unwrap_or(words)));
                splitter.push_line("");
                continue;
            }
            self.add_prose(runner, name, &std::mem::take(&mut prose))?;
            self.add_statements(runner, splitter.push_line(line))?;
        }
        self.add_prose(runner, name, &prose)?;
        self.add_statements(runner, splitter.finish())
    }

    pub fn write(&self, path: &Path) -> crate::error::Result<()> {
        let blocks = self.blocks();
        let document = match self.kind {
            Kind::Html => html::document(&blocks),
            Kind::Latex => latex::document(&blocks),
        };
        files::write(path, |out| out.write_all(document.as_bytes()))
    }

    fn add_prose(
        &self,
        runner: &mut Runner,
        name: &str,
        lines: &[(usize, &str)],
    ) -> Result<(), Halt> {
        if lines.is_empty() {
            return Ok(());
        }
        match prose::read(runner, self.kind, name, lines) {
            Ok(events) => self.blocks().push(Block::Prose(events)),
            Err(error) => runner.after_failure(&error)?,
        }
        Ok(())
    }

    fn add_statements(
        &self,
        runner: &mut Runner,
        statements: Vec<StatementText>,
    ) -> Result<(), Halt> {
        for statement in statements {
            let start = self.blocks().len();
            let is_hidden = statement.source.text.lines().any(hides);
            self.blocks().push(Block::Statement(statement.source.slice(statement.span).to_owned()));
            runner.run_all(vec![statement])?;
            if is_hidden || !self.has_results {
                self.blocks().truncate(start + usize::from(!is_hidden));
            }
        }
        Ok(())
    }

    fn blocks(&self) -> MutexGuard<'_, Vec<Block>> {
        self.blocks.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Screen for Sheet {
    fn print(&self, steps: Option<&Explanation>, result: &Value, _: &Control) -> io::Result<()> {
        let result =
            (!matches!(result.plain(), Value::Nothing)).then(|| Block::Result(result.clone()));
        self.blocks().extend(steps.cloned().map(Block::Steps).into_iter().chain(result));
        Ok(())
    }

    fn comment(&self, text: &str) -> io::Result<()> {
        self.blocks().push(Block::Lines(text.to_owned()));
        Ok(())
    }

    fn note(&self, note: &str) {
        self.blocks().push(Block::Remark(format!("Note: {note}")));
    }

    fn time(&self, seconds: f64) {
        self.blocks().push(Block::Remark(format!("Time: {seconds:.3} s")));
    }

    fn report(&self, error: &Error) {
        self.blocks().push(Block::Remark(format!("Error: {}", error.message())));
        self.console.report(error);
    }

    fn style(&mut self) -> &mut Style {
        self.console.style()
    }

    fn width(&self) -> Option<usize> {
        None
    }

    fn attend(&self, control: &Control, statement: &mut dyn FnMut()) {
        self.console.attend(control, statement);
    }
}

/// Whether the line has the comment `# hidden`, however it is typed, since a miss would give an answer away.
fn hides(line: &str) -> bool {
    let mut comments = line.split('#').skip(1).filter_map(|own| own.split([':', '.', ',']).next());
    comments.any(|own| own.trim().eq_ignore_ascii_case("hidden"))
}
