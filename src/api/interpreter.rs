//! Runs statements on a pool of threads, within limits of time and memory.

use std::fmt;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use rayon::ThreadPool;

use super::completion::{Completion, Names};
use crate::algebra::Control;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::runtime::stop::Stop;
use crate::api::limits::{Limits, Watchdog};
use crate::error::{Error, Result};
use crate::eval::{self, STACK_SIZE, Scope};
use crate::files::migration;
use crate::files::text::with_plain_line_ends;
use crate::library::Builtins;
use crate::render::{Format, in_memory};
use crate::syntax::{Splitter, StatementText};
use crate::value::Value;

/// The first thread of the pool evaluates, and has a larger stack than these.
const WORKER_STACK_SIZE: usize = 8 << 20;

/// Evaluates the gbsh language. Names and the ring last from one call to the next.
pub struct Interpreter {
    scope: Scope,
    control: Control,
    watchdog: Watchdog,
    pool: Arc<ThreadPool>,
}

/// A value that a statement printed, with its steps if it was explained, or a note beside it. It displays in the `text` format.
#[derive(Clone, Debug)]
pub struct Output {
    event: eval::Output,
}

/// The threads, seed and limits of an [`Interpreter`].
///
/// ```
/// use std::time::Duration;
///
/// let settings = gbsh::Settings::default().time_limit(Duration::from_millis(50));
/// let mut gbsh = gbsh::Interpreter::with_settings(settings)?;
/// let error = gbsh.eval("while true do k = 1 end").unwrap_err();
/// assert_eq!(error.kind(), gbsh::ErrorKind::OutOfTime);
/// # Ok::<(), gbsh::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Settings {
    /// All cores if not given.
    pub(crate) threads: Option<NonZeroUsize>,
    pub(crate) seed: u64,
    pub(crate) limits: Limits,
}

/// Stops what an [`Interpreter`] is running, from any thread.
#[derive(Clone, Debug)]
pub struct InterruptHandle(Stop);

impl Settings {
    /// The number of threads. The default is one for each core.
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The seed of random sampling. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The time that each statement may take. By default there is no limit.
    pub fn time_limit(self, time: Duration) -> Self {
        Self { limits: Limits { time: Some(time), ..self.limits }, ..self }
    }

    /// The bytes by which each statement may grow the process. What the program around it held
    /// before does not count. The default is three quarters of what the process may use.
    pub fn memory_limit(self, bytes: u64) -> Self {
        Self { limits: Limits { memory: Some(bytes), ..self.limits }, ..self }
    }
}

impl InterruptHandle {
    /// Ends the evaluation under way, if there is one, with an error. Every name stays.
    pub fn interrupt(&self) {
        self.0.interrupt();
    }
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
        let threads = settings
            .threads
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, usize::from);
        let memory = settings
            .limits
            .memory(STACK_SIZE.saturating_add((threads - 1).saturating_mul(WORKER_STACK_SIZE)));
        let control = Control::within(memory);
        let of_threads = control.clone();
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .spawn_handler(|thread| {
                let stack = if thread.index() == 0 { STACK_SIZE } else { WORKER_STACK_SIZE };
                std::thread::Builder::new().stack_size(stack).spawn(|| thread.run()).map(drop)
            })
            .start_handler(move |_| of_threads.adopt_thread());
        let refused =
            |cause: &dyn fmt::Display| Error::new(format!("cannot start threads: {cause}"));
        let pool = Arc::new(pool.build().map_err(|cause| refused(&cause))?);
        let watchdog = Watchdog::spawn(settings.limits, memory, control.stop().clone())
            .map_err(|cause| refused(&cause))?;
        Ok(Self { scope: Scope::new(Chance::new(settings.seed)), control, watchdog, pool })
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
        self.control.resume();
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
        InterruptHandle(self.control.stop().clone())
    }

    /// What the last word of `typed` could become: a function, a name, an option or its value.
    pub fn complete(&self, typed: &str) -> Completion {
        Names::of(&self.scope).complete(typed)
    }

    pub(crate) fn scope(&mut self) -> &mut Scope {
        &mut self.scope
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    pub(crate) fn pool(&self) -> Arc<ThreadPool> {
        Arc::clone(&self.pool)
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
        let Self { scope, control, watchdog, pool } = self;
        control.renew();
        let checkpoint = scope.checkpoint();
        let run = AssertUnwindSafe(|| control.stop().catch(|| job(scope, control))?);
        // Even a defect loses no names.
        let outcome = watchdog.watch(|| on_first_thread(pool, || catch_unwind(run)));
        let outcome = outcome.unwrap_or_else(|_| Err(Error::defect()));
        match outcome {
            Ok(()) => scope.commit(),
            Err(_) => scope.roll_back(checkpoint),
        }
        outcome
    }
}

/// That is where statements run, so a whole script saves two changes of thread for each.
pub(crate) fn on_first_thread<T: Send>(pool: &ThreadPool, job: impl FnOnce() -> T + Send) -> T {
    if pool.current_thread_index() == Some(0) {
        return job();
    }
    let job = Mutex::new(Some(job));
    let take = || job.lock().unwrap_or_else(PoisonError::into_inner).take();
    let outcomes =
        pool.broadcast(|thread| (thread.index() == 0).then(take).flatten().map(|job| job()));
    outcomes.into_iter().flatten().next().expect("a pool has a first thread")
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
