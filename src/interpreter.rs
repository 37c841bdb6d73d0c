//! Runs statements on a pool of threads, within limits of time and memory.

use std::fmt;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::algebra::Control;
use crate::algebra::chance::Chance;
use crate::error::{Error, Result};
use crate::eval::{self, Scope};
use crate::files::text::with_plain_line_ends;
use crate::limits::{Limits, Watchdog};
use crate::render::{Format, in_memory};
use crate::syntax::{Splitter, StatementText};
use crate::value::Value;

/// Room for the evaluator's deepest recursion. Pages that are not touched cost nothing.
const STACK_SIZE: usize = 192 << 20;

/// Evaluates the gbsh language. Names and the ring last from one call to the next.
pub struct Interpreter {
    scope: Scope,
    control: Control,
    watchdog: Watchdog,
    pool: rayon::ThreadPool,
}

/// A value that a statement printed, with its steps if it was explained, or a note beside it. It displays in the `text` format.
#[derive(Clone, Debug)]
pub struct Output {
    event: eval::Output,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    /// All cores if not given.
    pub threads: Option<NonZeroUsize>,
    pub seed: u64,
    pub limits: Limits,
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

    /// Runs the statements of `text`, and returns what they print.
    ///
    /// # Errors
    ///
    /// At the first statement that fails. The names that earlier ones defined remain.
    pub fn eval(&mut self, text: &str) -> Result<Vec<Output>> {
        let mut outputs = Vec::new();
        for statement in Splitter::split("<input>", &with_plain_line_ends(text)) {
            self.execute(&statement, &mut |output| {
                outputs.push(Output { event: output });
                Ok(())
            })?;
        }
        Ok(outputs)
    }

    pub(crate) fn with_settings(settings: Settings) -> Result<Self> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(settings.threads.map_or(0, usize::from))
            .stack_size(STACK_SIZE);
        let refused =
            |cause: &dyn fmt::Display| Error::new(format!("cannot start threads: {cause}"));
        let pool = pool.build().map_err(|cause| refused(&cause))?;
        let control = Control::within(settings.limits.memory());
        let watchdog =
            Watchdog::spawn(settings.limits, control.clone()).map_err(|cause| refused(&cause))?;
        let mut scope = Scope::new();
        scope.chance = Chance::new(settings.seed);
        Ok(Self { scope, control, watchdog, pool })
    }

    pub(crate) fn scope(&mut self) -> &mut Scope {
        &mut self.scope
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    pub(crate) fn execute(&mut self, statement: &StatementText, sink: eval::Sink) -> Result<()> {
        let Self { scope, control, watchdog, pool } = self;
        control.resume();
        let run =
            AssertUnwindSafe(|| pool.install(|| eval::execute(statement, scope, control, sink)));
        // A statement that does not end well leaves the scope as it was, so even a defect loses no names.
        watchdog.watch(|| catch_unwind(run)).unwrap_or_else(|_| {
            Err(Error::new("this statement met a defect in gbsh; please report it")
                .at(statement.span)
                .within(&statement.source))
        })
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
