//! Stops a statement that takes too long or too much memory.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, RefreshKind, System};

use super::heap;
use crate::algebra::runtime::stop::Stop;
use crate::algebra::{Error, MemoryLimit};

const INTERVAL: Duration = Duration::from_millis(3);

/// A stop that has gone unheeded for so long is enforced.
const GRACE: Duration = Duration::from_millis(60);

/// What one statement may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    /// In bytes. By default, three quarters of what the process may use.
    pub memory: Option<u64>,
    pub meter: Meter,
}

/// How the memory that is gbsh's own is told from that of a program around it.
#[derive(Clone, Copy, Debug, Default)]
pub enum Meter {
    /// In a Rust program, which has its own allocator: what the process has grown by since the statement began.
    #[default]
    Growth,
    /// All that gbsh has allocated.
    Heap,
}

impl Meter {
    /// Another program may run the command without its allocator.
    pub fn of_command() -> Self {
        if heap::bytes() > 0 { Self::Heap } else { Self::Growth }
    }
}

impl Limits {
    /// Under `ulimit -v`, an allocation that fails would end the process. So the limit stays far
    /// enough below that for a list to double, beside the `stacks` of the threads.
    pub fn memory(self, stacks: usize) -> MemoryLimit {
        /// For the program itself.
        const RESERVE: u64 = 48 << 20;
        static USUAL: OnceLock<u64> = OnceLock::new();
        let usual = || *USUAL.get_or_init(|| usable_memory() / 4 * 3);
        let Some(addresses) = address_limit() else {
            return self.memory.map_or(MemoryLimit::Usual(usual), MemoryLimit::Bytes);
        };
        heap::spare_addresses();
        let in_use = memory_stats::memory_stats().map_or(0, |own| own.virtual_mem as u64);
        let room = addresses.saturating_sub(in_use.max(RESERVE) + stacks as u64) / 3;
        MemoryLimit::Bytes(self.memory.unwrap_or_else(usual).min(room))
    }
}

/// A thread that watches the limits while a statement runs, and sleeps otherwise.
pub struct Watchdog {
    duty: Arc<Mutex<Duty>>,
    wake: Sender<()>,
    stop: Stop,
}

#[derive(Default)]
struct Duty {
    /// When the running statement began.
    start: Option<Instant>,
    /// Waking the thread takes longer than a short statement does.
    is_awake: bool,
}

/// What the watchdog knows of one statement.
struct Watch {
    start: Instant,
    /// The size of the process at the first look.
    baseline: Option<u64>,
    stopped_since: Option<Instant>,
}

impl Watchdog {
    pub fn spawn(limits: Limits, memory: MemoryLimit, stop: Stop) -> std::io::Result<Self> {
        let (duty, (wake, woken)) = (Arc::<Mutex<Duty>>::default(), mpsc::channel());
        let (watched, own) = (Arc::clone(&duty), stop.clone());
        std::thread::Builder::new().spawn(move || {
            let mut watch = None::<Watch>;
            while woken.recv().is_ok() {
                while woken.recv_timeout(INTERVAL) != Err(RecvTimeoutError::Disconnected) {
                    // Held to the end, so that a verdict cannot fall on the next statement.
                    let mut duty = watched.lock().unwrap_or_else(PoisonError::into_inner);
                    duty.is_awake = duty.start.is_some();
                    let Some(start) = duty.start else { break };
                    watch.take_if(|own| own.start != start);
                    let new = Watch { start, baseline: None, stopped_since: None };
                    watch.get_or_insert(new).look(limits, memory, &own);
                }
            }
        })?;
        Ok(Self { duty, wake, stop })
    }

    pub fn watch<T>(&self, job: impl FnOnce() -> T) -> T {
        let duty = || self.duty.lock().unwrap_or_else(PoisonError::into_inner);
        let before =
            std::mem::replace(&mut *duty(), Duty { start: Some(Instant::now()), is_awake: true });
        if !before.is_awake {
            // The thread ends only when this sender is dropped.
            let _ = self.wake.send(());
        }
        let outcome = job();
        duty().start = None;
        self.stop.stand_down();
        outcome
    }
}

impl Watch {
    fn look(&mut self, limits: Limits, memory: MemoryLimit, stop: &Stop) {
        let (elapsed, mut used) = (self.start.elapsed(), 0);
        stop.supervise(|| {
            used = match limits.meter {
                // A short statement, such as `unset`, can run although the names fill the memory.
                _ if elapsed < INTERVAL => 0,
                Meter::Heap => heap::bytes(),
                Meter::Growth => {
                    let now = memory_stats::memory_stats().map_or(0, |own| own.physical_mem as u64);
                    now.saturating_sub(*self.baseline.get_or_insert(now))
                }
            };
            let is_late = limits.time.is_some_and(|limit| elapsed > limit);
            is_late
                .then_some(Error::OutOfTime)
                .or((!memory.allows(used)).then_some(Error::OutOfMemory))
        });
        if stop.check().is_ok() {
            self.stopped_since = None;
        } else if self.stopped_since.get_or_insert_with(Instant::now).elapsed() > GRACE
            || !memory.allows(used / 9 * 8)
        {
            stop.sound_alarm();
        }
    }
}

/// That of the machine, or of the container or the job that the process runs in.
fn usable_memory() -> u64 {
    let mut system = System::new_with_specifics(
        RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram()),
    );
    let of_process = sysinfo::get_current_pid().ok().and_then(|id| {
        system.refresh_processes_specifics(
            ProcessesToUpdate::Some(&[id]),
            false,
            ProcessRefreshKind::nothing(),
        );
        system.process(id)?.cgroup_limits()
    });
    let groups =
        [of_process, system.cgroup_limits()].into_iter().flatten().map(|own| own.total_memory);
    groups.chain([system.total_memory()]).filter(|&size| size > 0).min().unwrap_or(u64::MAX)
}

#[cfg(target_os = "linux")]
fn address_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|own| getrlimit(own).current).min()
}

/// Other systems do not enforce one.
#[cfg(not(target_os = "linux"))]
fn address_limit() -> Option<u64> {
    None
}
