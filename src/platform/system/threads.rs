//! The threads that compute, and the one that watches them.

use std::io;
use std::panic::resume_unwind;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::platform::{Instant, TICK};

/// That of the thread which evaluates. It lets a function call itself some ten thousand times.
pub const STACK_SIZE: usize = 64 << 20;

const WORKER_STACK_SIZE: usize = 8 << 20;

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// The bytes that a pool of so many threads reserves.
pub fn stacks(threads: usize) -> u64 {
    ((threads - 1) as u64)
        .saturating_mul(WORKER_STACK_SIZE as u64)
        .saturating_add(STACK_SIZE as u64)
}

#[derive(Clone, Debug)]
pub struct Pool(Arc<ThreadPool>);

impl Pool {
    /// Each thread runs `prepare` before its work.
    pub fn new(threads: usize, prepare: impl Fn() + Send + Sync + 'static) -> io::Result<Self> {
        let builder = ThreadPoolBuilder::new()
            .num_threads(threads)
            .spawn_handler(|own| {
                let stack = if own.index() == 0 { STACK_SIZE } else { WORKER_STACK_SIZE };
                thread::Builder::new().stack_size(stack).spawn(|| own.run()).map(drop)
            })
            .start_handler(move |_| prepare());
        builder.build().map(|pool| Self(Arc::new(pool))).map_err(io::Error::other)
    }

    /// Runs `job` on the first thread, which has the deep stack. That is free for a job that is there already.
    pub fn run<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        if self.0.current_thread_index() == Some(0) {
            return job();
        }
        let job = Mutex::new(Some(job));
        let take = || lock(&job).take();
        let outcomes =
            self.0.broadcast(|own| (own.index() == 0).then(take).flatten().map(|job| job()));
        outcomes.into_iter().flatten().next().expect("a pool has a first thread")
    }

    /// The same, without waiting for it.
    #[cfg(feature = "python")]
    pub fn spawn(&self, job: impl FnOnce() + Send + 'static) {
        let job = Mutex::new(Some(job));
        self.0.spawn_broadcast(move |own| {
            if let Some(job) = (own.index() == 0).then(|| lock(&job).take()).flatten() {
                job();
            }
        });
    }
}

/// A thread that takes a look at every [`TICK`] of a job, and sleeps between jobs.
#[derive(Debug)]
pub struct Ticker {
    duty: Arc<Mutex<Duty>>,
    wake: Sender<()>,
}

#[derive(Debug, Default)]
struct Duty {
    /// When the running job began.
    start: Option<Instant>,
    /// Waking the thread takes longer than a short job does.
    is_awake: bool,
}

impl Ticker {
    /// `look` is told when the job began.
    pub fn new(mut look: impl FnMut(Instant) + Send + 'static) -> io::Result<Self> {
        let (duty, (wake, woken)) = (Arc::<Mutex<Duty>>::default(), mpsc::channel());
        let watched = Arc::clone(&duty);
        thread::Builder::new().spawn(move || {
            while woken.recv().is_ok() {
                while woken.recv_timeout(TICK) != Err(RecvTimeoutError::Disconnected) {
                    // Held to the end, so that a verdict cannot fall on the next job.
                    let mut duty = lock(&watched);
                    duty.is_awake = duty.start.is_some();
                    let Some(start) = duty.start else { break };
                    look(start);
                }
            }
        })?;
        Ok(Self { duty, wake })
    }

    pub fn during<T>(&self, job: impl FnOnce() -> T) -> T {
        let duty = Duty { start: Some(Instant::now()), is_awake: true };
        if !std::mem::replace(&mut *lock(&self.duty), duty).is_awake {
            // The thread ends only when this sender is dropped.
            let _ = self.wake.send(());
        }
        let outcome = job();
        lock(&self.duty).start = None;
        outcome
    }
}

/// Gives a [`Ticker`] its turn where it has no thread of its own.
#[inline(always)]
pub fn poll() {}

/// Runs `job` on a new thread, and waits for as long as `check` passes. Then the job is left to end unheard.
pub fn detached<T: Send + 'static, E>(
    job: impl FnOnce() -> T + Send + 'static,
    check: impl Fn() -> Result<(), E>,
) -> Result<T, E> {
    let (sender, receiver) = mpsc::channel();
    let thread = thread::spawn(move || sender.send(job()).is_ok());
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => check()?,
            Err(RecvTimeoutError::Disconnected) => resume_unwind(thread.join().unwrap_err()),
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
