//! Runs scripts, which hold statements and commands.

use super::commands::{self, Sequel};
use super::{Halt, Runner};
use crate::error::Error;
use crate::files::migration;
use crate::syntax::{Splitter, StatementText};

/// Scripts that load scripts.
const MAX_DEPTH: usize = 32;

impl Runner {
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

    pub fn run_all(&mut self, statements: Vec<StatementText>) -> Result<(), Halt> {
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
