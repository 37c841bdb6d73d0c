//! The line that shows how far a long statement has come.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use console::{Term, truncate_str};
use itertools::{Itertools, izip};

use crate::algebra::{Control, Gauge};

/// Shorter work shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// A gauge that has stood still for this long while others moved belongs to a finished stage.
const STALE: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct ProgressLine {
    is_shown: Mutex<bool>,
}

impl ProgressLine {
    /// Runs `job`, and shows its progress if that is wanted and standard error is a terminal that can erase a line.
    pub fn during<T>(is_wanted: bool, control: &Control, job: impl FnOnce(&Self) -> T) -> T {
        let line = Self::default();
        let is_dumb = || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        if !(is_wanted && io::stderr().is_terminal())
            || is_dumb()
            || control.progress().tracer().is_some()
        {
            return job(&line);
        }
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|threads| {
            let line = &line;
            threads.spawn(move || {
                let mut readings = Readings::new();
                while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    readings.update(control);
                    if let Some(text) = readings.text() {
                        line.show(&text);
                    }
                }
                line.hidden(|| ());
            });
            let _running = running;
            job(line)
        })
    }

    /// Keeps the line off the screen while `print` runs.
    pub fn hidden<T>(&self, print: impl FnOnce() -> T) -> T {
        let mut is_shown = self.is_shown();
        if std::mem::take(&mut *is_shown) {
            let _ = Term::stderr().clear_line();
        }
        print()
    }

    /// It leaves room for the `^C` that a terminal echoes, so that it stays one row. If the terminal
    /// is gone, nobody misses it.
    fn show(&self, text: &str) {
        let (terminal, mut is_shown) = (Term::stderr(), self.is_shown());
        let room = usize::from(terminal.size().1).saturating_sub(8);
        *is_shown = terminal
            .clear_line()
            .and_then(|()| terminal.write_str(&truncate_str(text, room, "…")))
            .is_ok();
    }

    fn is_shown(&self) -> MutexGuard<'_, bool> {
        self.is_shown.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Each gauge's value, and when it last moved.
pub struct Readings {
    start: Instant,
    gauges: [(u64, Instant); Gauge::ALL.len()],
}

impl Readings {
    pub fn new() -> Self {
        let start = Instant::now();
        Self { start, gauges: Gauge::ALL.map(|_| (0, start)) }
    }

    pub fn update(&mut self, control: &Control) {
        for (reading, value) in self.gauges.iter_mut().zip(control.progress().read()) {
            if reading.0 != value {
                *reading = (value, Instant::now());
            }
        }
    }

    /// `None` while the work is still short.
    pub fn text(&self) -> Option<String> {
        if self.start.elapsed() < DELAY {
            return None;
        }
        let latest = self.gauges.iter().map(|&(_, moved)| moved).max().unwrap_or(self.start);
        // Components that were found stay so, however long the next one takes.
        let is_current = |gauge, moved| {
            matches!(gauge, Gauge::Components | Gauge::Maps) || latest - moved < STALE
        };
        let current = izip!(Gauge::ALL, self.gauges)
            .filter(|&(gauge, (value, moved))| value > 0 && is_current(gauge, moved))
            .map(|(gauge, (value, _))| describe(gauge, value));
        let seconds = format!("{} s", self.start.elapsed().as_secs());
        Some([seconds].into_iter().chain(current).join(", "))
    }
}

fn describe(gauge: Gauge, value: u64) -> String {
    let counted = match gauge {
        Gauge::Degree => return format!("degree {value}"),
        Gauge::Maps => return format!("map {value}"),
        Gauge::Rows => "rows",
        Gauge::Columns => "columns",
        Gauge::Primes => "primes",
        Gauge::Points => "points",
        Gauge::Components => "components",
        Gauge::Cases => "cases",
        Gauge::Cells => "cells",
        Gauge::Cones => "cones",
        Gauge::Monomials => "monomials",
        Gauge::Models => "models",
        Gauge::Coordinates => "coordinates to lift",
        Gauge::Moves => "moves",
        Gauge::Nodes => "nodes",
        Gauge::Steps => "steps",
    };
    format!("{value} {counted}")
}
