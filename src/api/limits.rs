//! Stops a statement that takes too long or too much memory.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

use crate::algebra::{Control, Error, MemoryLimit};

const INTERVAL: Duration = Duration::from_millis(5);

/// What one statement may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    /// In bytes. By default, three quarters of the machine's memory.
    pub memory: Option<u64>,
    pub meter: Meter,
}

/// How the memory that is gbsh's own is told from that of a program around it.
#[derive(Clone, Copy, Debug, Default)]
pub enum Meter {
    /// What the process has grown by since the statement began.
    #[default]
    Growth,
    /// These bytes are all gbsh's.
    Total(fn() -> u64),
}

impl Meter {
    /// For a process that does nothing else.
    pub const PROCESS: Self = Self::Total(resident_memory);
}

impl Limits {
    pub fn memory(self) -> MemoryLimit {
        static USUAL: LazyLock<u64> = LazyLock::new(|| machine_memory() / 4 * 3);
        self.memory.map_or(MemoryLimit::Usual(|| *USUAL), MemoryLimit::Bytes)
    }
}

/// A thread that watches the limits while a statement runs, and sleeps otherwise.
pub struct Watchdog {
    started: Arc<Mutex<Option<Instant>>>,
    wake: Sender<()>,
}

impl Watchdog {
    pub fn spawn(limits: Limits, control: Control) -> std::io::Result<Self> {
        let (started, (wake, woken)) = (Arc::new(Mutex::new(None::<Instant>)), mpsc::channel());
        let watched = Arc::clone(&started);
        std::thread::Builder::new().spawn(move || {
            // When the statement that was last seen began, and the size of the process then.
            let mut baseline = None;
            while woken.recv().is_ok() {
                while woken.recv_timeout(INTERVAL) != Err(RecvTimeoutError::Disconnected) {
                    // Held to the end, so that a verdict cannot fall on the next statement.
                    let started = watched.lock().unwrap_or_else(PoisonError::into_inner);
                    let Some(start) = *started else { break };
                    let elapsed = start.elapsed();
                    let used = match limits.meter {
                        _ if elapsed < INTERVAL => 0,
                        Meter::Total(bytes) => bytes(),
                        Meter::Growth => {
                            let now = resident_memory();
                            baseline.take_if(|(since, _)| *since != start);
                            now.saturating_sub(baseline.get_or_insert((start, now)).1)
                        }
                    };
                    if limits.time.is_some_and(|limit| elapsed > limit) {
                        control.stop(Error::OutOfTime);
                    } else if !limits.memory().allows(used) {
                        control.stop(Error::OutOfMemory);
                    }
                }
            }
        })?;
        Ok(Self { started, wake })
    }

    pub fn watch<T>(&self, job: impl FnOnce() -> T) -> T {
        let set = |start| *self.started.lock().unwrap_or_else(PoisonError::into_inner) = start;
        set(Some(Instant::now()));
        // The thread ends only when this sender is dropped.
        let _ = self.wake.send(());
        let outcome = job();
        set(None);
        outcome
    }
}

fn resident_memory() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}

/// That of the container, if the process runs in one.
fn machine_memory() -> u64 {
    let system = System::new_with_specifics(
        RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram()),
    );
    let sizes =
        [Some(system.total_memory()), system.cgroup_limits().map(|limits| limits.total_memory)];
    sizes.into_iter().flatten().filter(|&size| size > 0).min().unwrap_or(u64::MAX)
}
