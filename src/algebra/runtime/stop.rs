//! Whether a computation has been stopped, and why.
//!
//! Most code asks, and returns the reason as its error. Arithmetic on long integers and the making of
//! lists have no error to return. They call [`checkpoint`], which unwinds the stack as a panic does, but
//! only once a stop has gone unheeded and an [`Alarm`] is raised.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, panic_any, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::error::{Error, Result};
use crate::platform::{Instant, threads};

/// WebAssembly cannot, nor can a program that is built to abort.
pub const CAN_UNWIND: bool = cfg!(panic = "unwind");

const RUNNING: usize = 0;
const RAISED: usize = 1;
pub const INTERRUPTED: usize = 2;

/// Those of all computations in the process, so that a checkpoint is one load while there is none.
static ALARMS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static OF_THREAD: RefCell<Option<Stop>> = const { RefCell::new(None) };
}

#[derive(Clone, Debug, Default)]
pub struct Stop {
    /// A number of its own, because a signal handler may set nothing richer.
    state: Arc<AtomicUsize>,
    details: Arc<Mutex<Details>>,
}

#[derive(Debug, Default)]
struct Details {
    reason: Option<Error>,
    /// The earliest of those that [`Stop::limit`] has set.
    deadline: Option<Instant>,
    alarm: Option<Alarm>,
}

#[derive(Debug)]
struct Alarm;

/// The deadline that held before a [`Stop::limit`].
#[must_use]
pub struct Outer(Option<Instant>);

/// What [`abandon`] unwinds with.
struct Unwound(Error);

/// Ends the computation of this thread if it is overdue to stop. What is shared must be whole at this point.
#[inline]
pub fn checkpoint() {
    if ALARMS.load(Relaxed) != 0 {
        unwind_if_alarmed();
    }
}

#[cold]
#[inline(never)]
fn unwind_if_alarmed() {
    let alarmed =
        OF_THREAD.with_borrow(|own| own.clone().filter(|own| own.details().alarm.is_some()));
    if let Some(stop) = alarmed.filter(|_| CAN_UNWIND && !std::thread::panicking()) {
        abandon(stop.reason());
    }
}

/// Ends the computation of this thread at once, and the nearest [`catch`] gives the `reason`.
#[cold]
pub fn abandon(reason: Error) -> ! {
    match CAN_UNWIND {
        true => resume_unwind(Box::new(Unwound(reason))),
        // The program ends, and its hook for panics can still tell why.
        false => panic_any(reason),
    }
}

/// Runs `job`, and gives the reason if it is abandoned.
pub fn catch<T>(job: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(job)).map_err(|cause| match cause.downcast::<Unwound>() {
        Ok(unwound) => unwound.0,
        Err(other) => resume_unwind(other),
    })
}

impl Stop {
    #[inline]
    pub fn check(&self) -> Result<()> {
        threads::poll();
        if self.state.load(Relaxed) == RUNNING { Ok(()) } else { Err(self.reason()) }
    }

    /// Makes every check fail with `reason`, unless there is one already.
    #[cfg(test)]
    pub fn raise(&self, reason: Error) {
        self.raise_with(&mut self.details(), reason);
    }

    pub fn interrupt(&self) {
        self.state.store(INTERRUPTED, Relaxed);
    }

    /// A signal handler interrupts by storing [`INTERRUPTED`] here.
    pub fn state(&self) -> Arc<AtomicUsize> {
        Arc::clone(&self.state)
    }

    /// Raises what `verdict` finds, or else a deadline that has passed. No [`Stop::end_limit`] comes in between.
    pub fn supervise(&self, verdict: impl FnOnce() -> Option<Error>) {
        let mut details = self.details();
        let is_overdue = details.deadline.is_some_and(|own| own <= Instant::now());
        if let Some(reason) = verdict().or(is_overdue.then_some(Error::Overdue)) {
            self.raise_with(&mut details, reason);
        }
    }

    /// Lets checkpoints end a computation that has been stopped.
    pub fn sound_alarm(&self) {
        let mut details = self.details();
        if details.alarm.is_none() && self.state.load(Relaxed) != RUNNING {
            ALARMS.fetch_add(1, Relaxed);
            details.alarm = Some(Alarm);
        }
    }

    /// For the end of a statement.
    pub fn stand_down(&self) {
        let mut details = self.details();
        (details.alarm, details.deadline) = (None, None);
    }

    /// Starts a part of the work whose stop need not end the whole, and gives it so much time.
    pub fn limit(&self, time: Option<Duration>) -> Outer {
        let deadline = &mut self.details().deadline;
        let (outer, own) = (*deadline, time.and_then(|time| Instant::now().checked_add(time)));
        *deadline = outer.into_iter().chain(own).min();
        Outer(outer)
    }

    /// Ends that part, and withdraws its stop. It fails if the stop is meant for the whole.
    pub fn end_limit(&self, Outer(outer): Outer) -> Result<()> {
        let mut details = self.details();
        details.deadline = outer;
        if details.reason != Some(Error::OutOfTime) && outer.is_none_or(|own| own > Instant::now())
        {
            self.withdraw_with(&mut details);
        }
        drop(details);
        self.check()
    }

    /// Takes back any stop but an interrupt.
    pub(super) fn withdraw(&self) {
        self.withdraw_with(&mut self.details());
    }

    pub(super) fn clear(&self) {
        *self.details() = Details::default();
        self.state.store(RUNNING, Relaxed);
    }

    pub(super) fn adopt_thread(&self) {
        OF_THREAD.set(Some(self.clone()));
    }

    fn raise_with(&self, details: &mut Details, reason: Error) {
        if self.state.compare_exchange(RUNNING, RAISED, Relaxed, Relaxed).is_ok() {
            details.reason = Some(reason);
        }
    }

    fn withdraw_with(&self, details: &mut Details) {
        (details.reason, details.alarm) = (None, None);
        // An interrupt that has come meanwhile stays.
        let _ = self.state.compare_exchange(RAISED, RUNNING, Relaxed, Relaxed);
    }

    #[cold]
    fn reason(&self) -> Error {
        self.details()
            .reason
            .filter(|_| self.state.load(Relaxed) == RAISED)
            .unwrap_or(Error::Interrupted)
    }

    fn details(&self) -> MutexGuard<'_, Details> {
        self.details.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        ALARMS.fetch_sub(1, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_checkpoint_unwinds_only_after_the_alarm_for_its_own_thread() {
        let (own, other) = (Stop::default(), Stop::default());
        own.adopt_thread();
        own.raise(Error::OutOfMemory);
        other.raise(Error::OutOfMemory);
        other.sound_alarm();
        assert_eq!(catch(checkpoint), Ok(()));
        own.sound_alarm();
        assert_eq!(catch(checkpoint), Err(Error::OutOfMemory));
        own.clear();
        assert_eq!(catch(checkpoint), Ok(()));
    }

    #[test]
    fn a_part_keeps_its_own_stop_but_no_interrupt_and_no_outer_deadline() {
        let stop = Stop::default();
        let part = stop.limit(Some(Duration::ZERO));
        stop.supervise(|| None);
        assert_eq!(stop.end_limit(stop.limit(None)), Err(Error::Overdue));
        assert_eq!(stop.end_limit(part), Ok(()));
        let part = stop.limit(Some(Duration::ZERO));
        stop.supervise(|| None);
        stop.interrupt();
        assert_eq!(stop.end_limit(part), Err(Error::Interrupted));
    }
}
