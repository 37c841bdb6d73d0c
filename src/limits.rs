//! Stops a statement that takes too long or too much memory.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

use crate::algebra::{Control, Error, MemoryLimit};

const INTERVAL: Duration = Duration::from_millis(5);

/// What one statement may use.
#[derive(Clone, Copy, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    /// Resident bytes of the whole process. By default, three quarters of the machine's memory.
    pub memory: Option<u64>,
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
            while woken.recv().is_ok() {
                while woken.recv_timeout(INTERVAL) != Err(RecvTimeoutError::Disconnected) {
                    // Held to the end, so that a verdict cannot fall on the next statement.
                    let started = watched.lock().unwrap_or_else(PoisonError::into_inner);
                    let Some(elapsed) = started.map(|start| start.elapsed()) else { break };
                    let used = (elapsed > INTERVAL)
                        .then(memory_stats::memory_stats)
                        .flatten()
                        .map_or(0, |usage| usage.physical_mem as u64);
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

/// That of the container, if the process runs in one.
fn machine_memory() -> u64 {
    let system = System::new_with_specifics(
        RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram()),
    );
    let sizes =
        [Some(system.total_memory()), system.cgroup_limits().map(|limits| limits.total_memory)];
    sizes.into_iter().flatten().filter(|&size| size > 0).min().unwrap_or(u64::MAX)
}
