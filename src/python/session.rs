//! An interpreter that works in the background, so that Python stays free to see a signal.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;

use super::event::{Event, Relay};
use super::handle::Handle;
use super::term::Term;
use super::{compose, foreign, inspection};
use crate::algebra::{Control, Ordered};
use crate::api::completion::Names;
use crate::api::interpreter::Interpreter;
use crate::api::limits::{Limits, Meter};
use crate::api::runtime::{InterruptHandle, Settings};
use crate::error::{Error, Result, fail};
use crate::files::text::with_plain_line_ends;
use crate::library::saving;
use crate::render::{Printer, Stoppable, notebook};
use crate::runner::Runner;
use crate::runner::completion::complete;
use crate::runner::readings::Readings;
use crate::runner::screen::{FormatName, Style};

/// So many events may wait for Python before the job waits too.
const BACKLOG: usize = 64;

#[pyclass(frozen, module = "gbsh._native")]
pub struct Session {
    settings: Settings,
    /// Empty while a job has it.
    idle: Arc<Mutex<Option<Idle>>>,
}

struct Idle {
    runner: Runner,
    /// The process whose threads the interpreter has.
    process: u32,
}

#[pyclass(frozen, module = "gbsh._native")]
pub struct Job {
    events: Mutex<Receiver<Event>>,
    readings: Mutex<Readings>,
    control: Control,
    interrupt: InterruptHandle,
    is_over: Arc<AtomicBool>,
    /// Whether Python has been told so.
    has_ended: AtomicBool,
}

#[pymethods]
impl Session {
    /// One that `keeps_names` is the home of the functions that are made in it.
    #[new]
    fn new(
        threads: Option<NonZeroUsize>,
        seed: u64,
        memory: Option<u64>,
        keeps_names: bool,
    ) -> PyResult<Self> {
        static HOMES: AtomicU64 = AtomicU64::new(1);
        let limits = Limits { time: None, memory, meter: Meter::Heap };
        let settings = Settings { threads, seed, limits };
        let style = Style { format: FormatName::Pretty, max_width: None };
        let screen = Box::new(Relay { events: mpsc::sync_channel(0).0, style });
        let mut idle =
            Idle { runner: Runner::new(started(settings)?, screen), process: std::process::id() };
        if keeps_names {
            idle.runner.scope().home = HOMES.fetch_add(1, Ordering::Relaxed);
        }
        Ok(Self { settings, idle: Arc::new(Mutex::new(Some(idle))) })
    }

    /// Runs statements and commands.
    fn run(&self, name: String, text: String) -> PyResult<Job> {
        self.start(move |runner, _| {
            // The runner has reported any failure.
            let _ = runner.run_text(&name, &with_plain_line_ends(&text));
            Ok(())
        })
    }

    /// A session that keeps no names takes its ring from the term.
    fn evaluate(&self, term: &Bound<PyAny>) -> PyResult<Job> {
        let term = Term::of(term)?;
        self.start(move |runner, relay| {
            runner.interpreter.within_limits(|scope, control| {
                let evaluate =
                    if scope.home == 0 { compose::evaluate } else { compose::evaluate_among_names };
                evaluate(&term, scope, control, &mut |output| relay.pass_on(output))
            })
        })
    }

    fn assign(&self, name: String, term: &Bound<PyAny>) -> PyResult<Job> {
        let term = Term::of(term)?;
        self.start(move |runner, relay| {
            runner.interpreter.within_limits(|scope, control| {
                compose::assign(&name, &term, scope, control, &mut |output| relay.pass_on(output))
            })
        })
    }

    /// In a format of the shell, `brief`, `inline`, as `saved` work, or for a `notebook`.
    fn render(&self, handle: &Handle, format: String) -> PyResult<Job> {
        let handle = handle.clone();
        self.start(move |runner, relay| {
            let media = rendered(&handle, &format, runner.interpreter.control())?;
            relay.tell(Event::Media(media));
            Ok(())
        })
    }

    /// Tells what the name at the end of `before`, or else the call around it, is.
    fn inspect(&self, before: String, after: String) -> PyResult<Job> {
        self.start(move |runner, relay| {
            if let Some(text) = inspection::at_cursor(runner.scope(), &before, &after)? {
                relay.tell(Event::Comment(text));
            }
            Ok(())
        })
    }

    /// The number of characters of `typed` that stay, and the words that could follow them.
    fn complete(&self, typed: &str) -> PyResult<(usize, Vec<String>)> {
        self.look(|runner| {
            let (start, words) = complete(&Names::of(runner.scope()), typed);
            (
                typed[..start].chars().count(),
                words.into_iter().map(|word| word.replacement).collect(),
            )
        })
    }

    /// The names that have values or functions. Where a name has both, the value comes last.
    fn values(&self) -> PyResult<Vec<(String, Handle)>> {
        self.look(|runner| {
            let bindings = runner
                .scope()
                .all_bindings()
                .into_iter()
                .ordered_by_key(|own| (own.name, own.value.as_routine().is_none()));
            bindings.map(|own| (own.name.to_owned(), own.value.clone().into())).collect()
        })
    }

    fn is_busy(&self) -> bool {
        locked(&self.idle).is_none()
    }
}

impl Session {
    fn look<T>(&self, read: impl FnOnce(&mut Runner) -> T) -> PyResult<T> {
        Ok(read(&mut locked(&self.idle).as_mut().ok_or_else(busy)?.runner))
    }

    fn start(
        &self,
        work: impl FnOnce(&mut Runner, &Relay) -> Result<()> + Send + 'static,
    ) -> PyResult<Job> {
        let mut slot = locked(&self.idle);
        slot.as_mut().ok_or_else(busy)?.follow_fork(self.settings)?;
        let mut idle = slot.take().ok_or_else(busy)?;
        drop(slot);

        let (events, received) = mpsc::sync_channel(BACKLOG);
        let relay = Relay { events, style: *idle.runner.screen.style() };
        idle.runner.screen = Box::new(relay.clone());
        let interpreter = &idle.runner.interpreter;
        interpreter.control().resume();
        let job = Job {
            events: received.into(),
            readings: Readings::new().into(),
            control: interpreter.control().clone(),
            interrupt: interpreter.interrupt_handle(),
            is_over: Arc::default(),
            has_ended: false.into(),
        };
        let (home, is_over) = (Arc::clone(&self.idle), Arc::clone(&job.is_over));
        let pool = interpreter.pool();
        pool.spawn(move || {
            foreign::RELAY.set(Some(relay.clone()));
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut idle.runner, &relay)));
            if let Err(error) = outcome.unwrap_or_else(|_| Err(Error::defect())) {
                relay.tell(Event::Failure(error));
            }
            is_over.store(true, Ordering::SeqCst);
            *locked(&home) = Some(idle);
            relay.tell(Event::End);
        });
        Ok(job)
    }
}

impl Idle {
    /// A forked process, such as `multiprocessing` makes, has the names but none of the threads.
    fn follow_fork(&mut self, settings: Settings) -> PyResult<()> {
        if self.process != std::process::id() {
            let mut interpreter = started(settings)?;
            std::mem::swap(interpreter.scope(), self.runner.scope());
            // Ending the old one would signal threads that do not exist.
            std::mem::forget(std::mem::replace(&mut self.runner.interpreter, interpreter));
            self.process = std::process::id();
        }
        Ok(())
    }
}

#[pymethods]
impl Job {
    /// The next event, or `None` if there is none within so many seconds.
    fn wait(&self, py: Python, seconds: f64) -> PyResult<Option<(&'static str, Py<PyAny>)>> {
        let patience = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        let event = py.detach(|| locked(&self.events).recv_timeout(patience));
        // The end is told again to a caller that lost it to a signal.
        let event =
            event.ok().or_else(|| self.has_ended.load(Ordering::SeqCst).then_some(Event::End));
        self.has_ended.fetch_or(matches!(event, Some(Event::End)), Ordering::SeqCst);
        event.map(|event| event.into_python(py)).transpose()
    }

    /// How far it has come, once it has taken a while.
    fn progress(&self) -> Option<String> {
        let mut readings = locked(&self.readings);
        readings.update(&self.control);
        readings.text()
    }

    /// Once it is over, the session may be running another.
    fn interrupt(&self) {
        if !self.is_over.load(Ordering::SeqCst) {
            self.interrupt.interrupt();
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.interrupt();
    }
}

fn rendered(
    handle: &Handle,
    format: &str,
    control: &Control,
) -> Result<Vec<(&'static str, String)>> {
    let Handle { result, steps } = handle;
    let format = match format {
        "notebook" => return Ok(notebook::media(steps.as_deref(), result)),
        "brief" => return Ok(vec![("text/plain", notebook::brief(steps.as_deref(), result))]),
        "saved"
            if result.has_routine(&|own| own.as_closure().is_some_and(|own| own.home != 0))
                || saving::has_foreign(result) =>
        {
            fail!(
                "a function cannot be pickled without the names that it uses; `:save` keeps those too"
            )
        }
        "saved" => return Ok(vec![("text/plain", saving::expression(result))]),
        "inline" => return Ok(vec![("text/plain", Printer::TEXT.inline(result))]),
        name => FormatName::named(name)?.format(),
    };
    let mut out = Stoppable { out: Vec::new(), control };
    // Only a stop can make this fail, and the check tells its reason.
    let _ = match steps {
        Some(steps) => format.write_explained(steps, result, &mut out),
        None => format.write_line(result, &mut out),
    };
    control.check()?;
    out.out.pop();
    Ok(vec![("text/plain", String::from_utf8_lossy(&out.out).into_owned())])
}

fn started(settings: Settings) -> PyResult<Interpreter> {
    Interpreter::with_settings(settings).map_err(|error| PyOSError::new_err(error.to_string()))
}

fn busy() -> PyErr {
    PyRuntimeError::new_err("this interpreter is still running something else")
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
