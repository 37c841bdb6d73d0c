//! Stops a statement that takes too long or too much memory.

use std::sync::OnceLock;
use std::time::Duration;

use crate::algebra::runtime::stop::Stop;
use crate::algebra::{Error, MemoryLimit};
use crate::platform::threads::Ticker;
use crate::platform::{Instant, TICK, heap, memory};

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
    /// Where addresses are limited, an allocation that fails would end the process. So the limit stays far
    /// enough below them for a list to double, beside the `stacks` of the threads.
    pub fn memory(self, stacks: u64) -> MemoryLimit {
        static USUAL: OnceLock<u64> = OnceLock::new();
        let usual = || *USUAL.get_or_init(|| memory::usable() / 4 * 3);
        let Some(addresses) = memory::addresses_left() else {
            return self.memory.map_or(MemoryLimit::Usual(usual), MemoryLimit::Bytes);
        };
        let room = addresses.saturating_sub(stacks) / 3;
        MemoryLimit::Bytes(self.memory.unwrap_or_else(usual).min(room))
    }

    /// A ticker that raises `stop` for each of its jobs that passes a limit.
    pub fn watchdog(self, memory: MemoryLimit, stop: Stop) -> std::io::Result<Ticker> {
        let mut watch = None::<Watch>;
        Ticker::new(move |start| {
            watch.take_if(|own| own.start != start);
            let new = Watch { start, baseline: None, stopped_since: None };
            watch.get_or_insert(new).look(self, memory, &stop);
        })
    }
}

/// What the watchdog knows of one statement.
struct Watch {
    start: Instant,
    /// The size of the process at the first look.
    baseline: Option<u64>,
    stopped_since: Option<Instant>,
}

impl Watch {
    fn look(&mut self, limits: Limits, allowed: MemoryLimit, stop: &Stop) {
        let (elapsed, mut used) = (self.start.elapsed(), 0);
        stop.supervise(|| {
            used = match limits.meter {
                // A short statement, such as `unset`, can run although the names fill the memory.
                _ if elapsed < TICK => 0,
                Meter::Heap => heap::bytes(),
                Meter::Growth => {
                    let now = memory::in_use();
                    now.saturating_sub(*self.baseline.get_or_insert(now))
                }
            };
            let is_late = limits.time.is_some_and(|limit| elapsed > limit);
            is_late
                .then_some(Error::OutOfTime)
                .or((!allowed.allows(used)).then_some(Error::OutOfMemory))
        });
        if stop.check().is_ok() {
            self.stopped_since = None;
        } else if self.stopped_since.get_or_insert_with(Instant::now).elapsed() > GRACE
            || !allowed.allows(used / 9 * 8)
        {
            stop.sound_alarm();
        }
    }
}
