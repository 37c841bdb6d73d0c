//! Runs statements of the language.

use std::fmt;

use super::completion::{Completion, Names};
use super::runtime::{InterruptHandle, Runtime, Settings};
use crate::algebra::Control;
use crate::algebra::runtime::chance::Chance;
use crate::error::Result;
use crate::eval::{self, Scope};
use crate::files::migration;
use crate::files::text::with_plain_line_ends;
use crate::library::Builtins;
use crate::platform::threads::Pool;
use crate::render::{Format, in_memory};
use crate::syntax::{Splitter, StatementText};
use crate::value::Value;

/// Evaluates the gbsh language. Names and the ring last from one call to the next.
pub struct Interpreter {
    scope: Scope,
    runtime: Runtime,
}

/// A value that a statement printed, with its steps if it was explained, or a note beside it. It displays in the `text` format.
#[derive(Clone, Debug)]
pub struct Output {
    event: eval::Output,
}

impl Interpreter {
    /// An interpreter with no names defined, which uses all cores.
    ///
    /// # Errors
    ///
    /// If the system refuses to start its threads.
    pub fn new() -> Result<Self> {
        Self::with_settings(Settings::default())
    }

    /// An interpreter with no names defined.
    ///
    /// # Errors
    ///
    /// If the system refuses to start its threads.
    pub fn with_settings(settings: Settings) -> Result<Self> {
        Ok(Self { scope: Scope::new(Chance::new(settings.seed)), runtime: Runtime::new(settings)? })
    }

    /// Runs the statements of `text`, and returns what they print.
    ///
    /// # Errors
    ///
    /// At the first statement that fails. The names that earlier ones defined remain.
    pub fn eval(&mut self, text: &str) -> Result<Vec<Output>> {
        let mut outputs = Vec::new();
        self.eval_with(text, |output| outputs.push(output)).map(|()| outputs)
    }

    /// Runs the statements of `text`, and hands each output to `receive` as soon as it is printed,
    /// so that those before an error are not lost.
    ///
    /// # Errors
    ///
    /// As for [`Interpreter::eval`].
    pub fn eval_with(&mut self, text: &str, mut receive: impl FnMut(Output) + Send) -> Result<()> {
        self.control().resume();
        let text = with_plain_line_ends(text);
        let migrated = migration::script("<input>", &text)?;
        for note in migrated.iter().flat_map(|own| &own.notes) {
            receive(Output { event: eval::Output::Note(note.clone()) });
        }
        Splitter::split("<input>", migrated.as_ref().map_or(&text, |own| &own.text))
            .iter()
            .try_for_each(|statement| {
                self.execute(statement, &mut |event| {
                    receive(Output { event });
                    Ok(())
                })
            })
    }

    /// A handle that stays good for all later evaluations.
    pub fn interrupt_handle(&self) -> InterruptHandle {
        self.runtime.interrupt_handle()
    }

    /// What the last word of `typed` could become: a function, a name, an option or its value.
    pub fn complete(&self, typed: &str) -> Completion {
        Names::of(&self.scope).complete(typed)
    }

    /// Runs saved work in silence, and goes on after a statement that fails.
    #[cfg(feature = "web")]
    pub(crate) fn restore(&mut self, name: &str, text: &str) -> Vec<crate::Error> {
        let migrated = match migration::script(name, text) {
            Ok(migrated) => migrated,
            Err(error) => return vec![error],
        };
        let statements = Splitter::split(name, migrated.as_ref().map_or(text, |own| &own.text));
        statements.iter().filter_map(|own| self.execute(own, &mut |_| Ok(())).err()).collect()
    }

    pub(crate) fn scope(&mut self) -> &mut Scope {
        &mut self.scope
    }

    pub(crate) fn control(&self) -> &Control {
        &self.runtime.control
    }

    /// A script that runs on it saves two changes of thread for each statement.
    pub(crate) fn pool(&self) -> Pool {
        self.runtime.pool.clone()
    }

    pub(crate) fn execute(&mut self, statement: &StatementText, sink: eval::Sink) -> Result<()> {
        self.within_limits(|scope, control| {
            eval::execute(statement, scope, &Builtins, control, sink)
        })
        .map_err(|error| error.at(statement.span).within(&statement.source))
    }

    /// Runs `job` as one statement.
    pub(crate) fn within_limits(
        &mut self,
        job: impl FnOnce(&mut Scope, &Control) -> Result<()> + Send,
    ) -> Result<()> {
        let Self { scope, runtime } = self;
        let checkpoint = scope.checkpoint();
        let outcome = runtime.run(|control| job(scope, control));
        match outcome {
            Ok(()) => scope.commit(),
            Err(_) => scope.roll_back(checkpoint),
        }
        outcome
    }
}

impl Output {
    /// Whether this is a remark, which the shell would send to standard error, and not a result.
    pub fn is_note(&self) -> bool {
        matches!(self.event, eval::Output::Note(_))
    }

    /// The line that the `json` format prints.
    pub fn to_json(&self) -> String {
        self.written(Format::Json)
    }

    fn written(&self, format: Format) -> String {
        match &self.event {
            eval::Output::Value(result) => {
                let mut line = in_memory(|out| format.write_line(result, out));
                line.pop();
                line
            }
            eval::Output::Note(note) => format.to_text(&Value::Text(note.as_str().into())),
            eval::Output::Explained(steps, value) => {
                in_memory(|out| format.write_explained(steps, value, out)).trim_end().to_owned()
            }
        }
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.written(Format::TEXT))
    }
}
