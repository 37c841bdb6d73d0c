//! Runs jobs on a pool of threads, within limits of time and memory.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use super::limits::Limits;
use crate::algebra::Control;
use crate::algebra::runtime::stop::{self, Stop};
use crate::error::{Error, Result};
use crate::platform::threads::{self, Pool, Ticker};

/// The threads, seed and limits of an [`Engine`](crate::Engine) or an [`Interpreter`](crate::Interpreter).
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

/// Stops what an [`Engine`](crate::Engine) or an [`Interpreter`](crate::Interpreter) is running, from any thread.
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

    /// The time that each call or statement may take. By default there is no limit.
    pub fn time_limit(self, time: Duration) -> Self {
        Self { limits: Limits { time: Some(time), ..self.limits }, ..self }
    }

    /// The bytes by which each call or statement may grow the process. What the program around it held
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

pub struct Runtime {
    pub control: Control,
    pub pool: Pool,
    watchdog: Ticker,
}

impl Runtime {
    pub fn new(settings: Settings) -> Result<Self> {
        let count = settings.threads.map_or_else(threads::cores, usize::from);
        let memory = settings.limits.memory(threads::stacks(count));
        let control = Control::within(memory);
        let of_threads = control.clone();
        let refused = |cause| Error::new(format!("cannot start threads: {cause}"));
        let pool = Pool::new(count, move || of_threads.adopt_thread()).map_err(refused)?;
        let watchdog = settings.limits.watchdog(memory, control.stop().clone()).map_err(refused)?;
        Ok(Self { control, pool, watchdog })
    }

    pub fn interrupt_handle(&self) -> InterruptHandle {
        InterruptHandle(self.control.stop().clone())
    }

    /// One job at a time. Even a defect in it is only an error.
    pub fn run<T: Send>(&self, job: impl FnOnce(&Control) -> Result<T> + Send) -> Result<T> {
        let (mut job, mut result) = (Some(job), None);
        self.supervise(&mut |control| {
            result = job.take().map(|job| job(control)).transpose()?;
            Ok(())
        })?;
        result.ok_or_else(Error::defect)
    }

    /// It is compiled once for all jobs.
    fn supervise(&self, job: &mut (dyn FnMut(&Control) -> Result<()> + Send)) -> Result<()> {
        let Self { control, pool, watchdog } = self;
        control.renew();
        let run = AssertUnwindSafe(|| stop::catch(|| job(control))?);
        let outcome = watchdog.during(|| pool.run(|| catch_unwind(run)));
        control.stop().stand_down();
        outcome.unwrap_or_else(|_| Err(Error::defect()))
    }
}
