//! The handle through which a running computation is stopped, and reports its progress.
//!
//! Every long loop calls [`Control::check`] or [`Control::spend`]. Either is a couple of atomic
//! operations: clocks and memory are watched elsewhere, by whoever calls [`Stop::supervise`].

use std::cell::RefCell;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex};

use crate::algebra::runtime::progress::{Gauge, Progress};
use crate::algebra::runtime::stop::Stop;
use crate::algebra::runtime::trace::TracedStep;
use crate::algebra::{Error, Result};
use crate::platform::threads;

#[derive(Clone, Debug, Default)]
pub struct Control {
    stop: Stop,
    budget: Option<Arc<Budget>>,
    progress: Arc<Progress>,
    memory: Option<MemoryLimit>,
}

#[derive(Clone, Copy, Debug)]
pub enum MemoryLimit {
    Bytes(u64),
    /// Looked up only when it might matter.
    Usual(fn() -> u64),
}

impl MemoryLimit {
    pub fn allows(self, bytes: u64) -> bool {
        const SMALL: u64 = 16 << 20;
        match self {
            Self::Bytes(limit) => bytes <= limit,
            Self::Usual(limit) => bytes <= SMALL || bytes <= limit(),
        }
    }
}

/// A second method for the same result, which works in the pauses of the first.
pub trait Rival: Send {
    /// The first method has done so much more `work`, and has reached this `degree`. Says whether the rival has won.
    fn take_turn(&mut self, work: u64, degree: u64) -> bool;
}

#[derive(Default)]
struct Budget {
    limit: u64,
    spent: AtomicU64,
    /// Spending past this needs a closer look: it is the limit, or the rival's next turn.
    pause: AtomicU64,
    degree: AtomicU64,
    /// With the work that it has been told of.
    rival: Option<(Arc<Mutex<dyn Rival>>, AtomicU64)>,
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} of {}", self.spent, self.limit)
    }
}

impl Budget {
    #[cold]
    fn take_pause(&self) -> Result<()> {
        /// The work between two turns: about a millisecond.
        const TURN: u64 = 1 << 20;
        let spent = self.spent.load(Relaxed);
        let Some((rival, told)) = self.rival.as_ref().filter(|_| spent <= self.limit) else {
            return Err(Error::OverBudget);
        };
        // Other threads work on while one of them gives the rival its turn.
        let Ok(mut rival) = rival.try_lock() else { return Ok(()) };
        self.pause.store(self.limit.min(spent + TURN), Relaxed);
        if rival.take_turn(
            spent.saturating_sub(told.fetch_max(spent, Relaxed)),
            self.degree.load(Relaxed),
        ) {
            self.pause.store(0, Relaxed);
            return Err(Error::OverBudget);
        }
        Ok(())
    }
}

thread_local! {
    static OF_THREAD: RefCell<Option<Control>> = const { RefCell::new(None) };
}

impl Control {
    pub fn within(memory: MemoryLimit) -> Self {
        Self { memory: Some(memory), ..Self::default() }
    }

    /// Refuses beforehand what would not fit in memory even alone.
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        let fits = self.memory.is_none_or(|limit| limit.allows(bytes));
        if fits { Ok(()) } else { Err(Error::NoRoom) }
    }

    pub fn stop(&self) -> &Stop {
        &self.stop
    }

    pub fn resume(&self) {
        self.stop.clear();
        self.progress.clear();
    }

    /// The same, but an interrupt stands, so that one between two statements stops the second.
    pub fn renew(&self) {
        self.stop.withdraw();
        self.progress.clear();
    }

    /// Says that whatever the current thread computes is stopped through this handle.
    pub fn adopt_thread(&self) {
        OF_THREAD.set(Some(self.clone()));
        self.stop.adopt_thread();
    }

    /// As with [`Control::of_thread`], but without a copy.
    pub fn with_that_of_thread<T>(job: impl FnOnce(&Control) -> T) -> T {
        static IDLE: LazyLock<Control> = LazyLock::new(Control::default);
        OF_THREAD.with_borrow(|own| job(own.as_ref().unwrap_or(&IDLE)))
    }

    /// That of the computation which this thread works for.
    pub fn of_thread() -> Self {
        OF_THREAD.with_borrow(|own| own.clone().unwrap_or_default())
    }

    pub fn report(&self, gauge: Gauge, value: impl TryInto<u64>) {
        let value = value.try_into().unwrap_or(0);
        if let (Gauge::Degree, Some(budget)) = (gauge, &self.budget) {
            budget.degree.fetch_max(value, Relaxed);
        }
        self.progress.set(gauge, value);
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    #[inline]
    pub fn check(&self) -> Result<()> {
        self.stop.check()
    }

    /// Checks, and charges `work` to the budget if there is one. A unit is roughly a nanosecond.
    #[inline]
    pub fn spend(&self, work: usize) -> Result<()> {
        self.spend_total(work as u64)
    }

    /// For the work of many steps, which can pass a `usize` of 32 bits.
    #[inline]
    pub fn spend_total(&self, work: u64) -> Result<()> {
        if let Some(budget) = &self.budget
            && budget.spent.fetch_add(work, Relaxed) + work > budget.pause.load(Relaxed)
        {
            budget.take_pause()?;
        }
        self.check()
    }

    /// Runs `job` on a budget of work, and gives `None` if that does not suffice.
    ///
    /// Work is counted and not timed, so what finishes does not depend on the machine's load.
    pub fn attempt<T>(
        &self,
        limit: u64,
        job: impl FnOnce(&Control) -> Result<T>,
    ) -> Result<Option<T>> {
        match self.on_budget(limit, None, job)?.0 {
            Err(Error::OverBudget) => Ok(None),
            finished => finished.map(Some),
        }
    }

    /// [`Control::attempt`] as a step of the trace.
    pub fn try_method<T>(
        &self,
        method: &'static str,
        limit: u64,
        job: impl FnOnce(&Control) -> Result<T>,
    ) -> Result<Option<T>> {
        let reason = fmt::from_fn(|f| match limit {
            u64::MAX => f.write_str("nothing else applies"),
            _ => write!(f, "worth a try of about {:.3} s", limit as f64 / 1e9),
        });
        self.attempt(limit, |control| control.step(method, &reason, || job(control)))
    }

    /// Runs `job`, which follows this `method` for this `reason`. A trace tells both.
    pub fn step<T>(
        &self,
        method: &'static str,
        reason: &dyn fmt::Display,
        job: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let step = self.progress.tracer().map(|own| TracedStep::begin(own, method, reason));
        let outcome = job();
        step.into_iter().for_each(|own| own.end(&outcome));
        outcome
    }

    /// The result of `job`, and the work that it took.
    pub fn measure<T>(&self, job: impl FnOnce(&Control) -> Result<T>) -> Result<(T, u64)> {
        let (outcome, work) = self.on_budget(u64::MAX, None, job)?;
        Ok((outcome?, work))
    }

    /// Runs `job` with pauses for a rival, and gives `None` if that wins.
    pub fn race<T>(
        &self,
        rival: Arc<Mutex<dyn Rival>>,
        job: impl FnOnce(&Control) -> Result<T>,
    ) -> Result<Option<T>> {
        match self.on_budget(u64::MAX, Some(rival), job)?.0 {
            Err(Error::OverBudget) => Ok(None),
            finished => finished.map(Some),
        }
    }

    /// A handle whose work is counted, and charged to no budget.
    pub fn metered(&self) -> Self {
        let budget = Budget { limit: u64::MAX, pause: u64::MAX.into(), ..Budget::default() };
        Self { budget: Some(Arc::new(budget)), ..self.clone() }
    }

    /// The work so far, if it is counted.
    #[inline]
    pub fn spent(&self) -> u64 {
        self.budget.as_ref().map_or(0, |budget| budget.spent.load(Relaxed))
    }

    /// What is left of the budget.
    pub fn left(&self) -> u64 {
        self.budget.as_ref().map_or(u64::MAX, |budget| budget.limit.saturating_sub(self.spent()))
    }

    /// An inner budget is a part of what is left of the outer one.
    fn on_budget<T>(
        &self,
        limit: u64,
        rival: Option<Arc<Mutex<dyn Rival>>>,
        job: impl FnOnce(&Control) -> T,
    ) -> Result<(T, u64)> {
        let limit = limit.min(self.left());
        let (pause, rival) =
            (if rival.is_some() { 0 } else { limit }, rival.map(|own| (own, 0.into())));
        let budget = Arc::new(Budget { limit, pause: pause.into(), rival, ..Budget::default() });
        let outcome = job(&Control { budget: Some(Arc::clone(&budget)), ..self.clone() });
        let spent = budget.spent.load(Relaxed);
        self.spend_total(spent).map(|()| (outcome, spent))
    }

    /// Waits for a `job` that cannot check this handle. On a stop it is left to end unheard.
    pub fn wait_for<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        threads::detached(job, || self.check())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn work(control: &Control, steps: usize) -> Result<()> {
        (0..steps).try_for_each(|_| control.spend(10))
    }

    #[test]
    fn a_budget_ends_only_its_own_attempt() {
        let control = Control::default();
        assert_eq!(control.attempt(100, |c| work(c, 5)), Ok(Some(())));
        assert_eq!(control.attempt(100, |c| work(c, 50)), Ok(None));
        assert_eq!(work(&control, 50), Ok(()));
    }

    #[test]
    fn an_inner_attempt_ends_with_the_outer_budget() {
        let endless = |control: &Control| control.attempt(u64::MAX, |c| work(c, usize::MAX));
        assert_eq!(Control::default().attempt(100, endless), Ok(None));
        assert_eq!(Control::default().measure(|c| work(c, 5)), Ok(((), 50)));
    }

    #[test]
    fn a_stop_passes_through_attempts_and_keeps_its_first_reason() {
        let control = Control::default();
        control.stop().raise(Error::OutOfTime);
        control.stop().raise(Error::OutOfMemory);
        assert_eq!(control.attempt(100, |c| work(c, 5)), Err(Error::OutOfTime));
        control.resume();
        assert_eq!(control.check(), Ok(()));
    }

    #[test]
    fn a_limit_ends_with_its_statement_and_an_interrupt_does_not() {
        let control = Control::default();
        control.stop().raise(Error::OutOfTime);
        control.renew();
        assert_eq!(control.check(), Ok(()));
        control.stop().interrupt();
        control.renew();
        assert_eq!(control.check(), Err(Error::Interrupted));
    }
}
