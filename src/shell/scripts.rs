//! Runs scripts, which hold statements and commands.

use std::io::{self, BufRead, Read};

use encoding_rs::UTF_8;

use super::arguments::Script;
use super::commands::{self, Sequel};
use super::runner::{Halt, Runner};
use crate::error::Error;
use crate::files::{migration, text};
use crate::syntax::{SAVED, Splitter, StatementText};

const STANDARD_INPUT: &str = "<stdin>";

/// Scripts that load scripts.
const MAX_DEPTH: usize = 32;

impl Runner {
    pub fn run_script(&mut self, script: &Script) -> Result<(), Halt> {
        match script {
            Script::StandardInput => self.run_standard_input(),
            Script::Text { name, text } => self.run_text(name, text),
        }
    }

    pub fn run_text(&mut self, name: &str, text: &str) -> Result<(), Halt> {
        let migrated = match migration::script(name, text) {
            Ok(migrated) => migrated,
            Err(error) => return self.after_failure(&error),
        };
        migrated.iter().flat_map(|own| &own.notes).for_each(|note| self.screen.note(note));
        let text = migrated.as_ref().map_or(text, |own| &own.text);
        let mut splitter = Splitter::new(name);
        text.lines().try_for_each(|line| self.run_all(splitter.push_line(line)))?;
        self.run_all(splitter.finish())
    }

    /// Each statement runs as soon as its line has arrived.
    pub fn run_standard_input(&mut self) -> Result<(), Halt> {
        let mut splitter = Splitter::new(STANDARD_INPUT);
        let mut is_first = true;
        loop {
            let mut bytes = Vec::new();
            let mut input = io::stdin().lock();
            let read = input.read_until(b'\n', &mut bytes).and_then(|_| {
                let is_whole = std::mem::take(&mut is_first) && is_read_whole(&bytes);
                if is_whole { input.read_to_end(&mut bytes).map(|_| true) } else { Ok(false) }
            });
            drop(input);
            let read =
                read.map_err(|cause| Error::new(format!("cannot read standard input: {cause}")));
            let text = read.and_then(|is_whole| {
                let name = if is_whole { "standard input" } else { "the rest of standard input" };
                Ok((is_whole, text::decode(&bytes, None, name)?))
            });
            match text.map_err(|error| self.fail(&error))? {
                (true, text) => return self.run_text(STANDARD_INPUT, &text),
                _ if bytes.is_empty() => return self.run_all(splitter.finish()),
                (_, text) => {
                    text.lines().try_for_each(|line| self.run_all(splitter.push_line(line)))?
                }
            }
        }
    }

    fn run_all(&mut self, statements: Vec<StatementText>) -> Result<(), Halt> {
        statements.iter().try_for_each(|statement| {
            let text = statement.source.slice(statement.span);
            if self.echo {
                self.screen.echo(text)?;
            }
            let Some(command) = text.strip_prefix(':') else { return self.run(statement) };
            let error = match commands::run(self, command) {
                Ok(Sequel::Nothing) => return Ok(()),
                Ok(Sequel::Halt(halt)) => return Err(halt),
                Ok(Sequel::Script { name, text, is_timed }) if self.depth < MAX_DEPTH => {
                    return self.run_nested(&name, &text, is_timed);
                }
                Ok(Sequel::Script { .. }) => Error::new(format!(
                    "commands are nested too deeply: the limit is {MAX_DEPTH}. Does a script load itself?"
                )),
                Err(error) => error,
            };
            self.after_failure(&error.at(statement.span).within(&statement.source))
        })
    }

    fn run_nested(&mut self, name: &str, text: &str, is_timed: bool) -> Result<(), Halt> {
        let showed_time = is_timed.then(|| std::mem::replace(&mut self.shows_time, true));
        self.depth += 1;
        let outcome = self.run_text(name, text);
        self.depth -= 1;
        self.shows_time = showed_time.unwrap_or(self.shows_time);
        outcome
    }
}

/// The lines of UTF-16 cannot be told apart before it is decoded, and saved work is checked as a whole.
fn is_read_whole(first_line: &[u8]) -> bool {
    let (text, encoding, _) = UTF_8.decode(first_line);
    encoding != UTF_8 || text.starts_with(SAVED)
}
