//! The line that shows how far a long statement has come.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use colored::Colorize;
use indicatif::{ProgressBar, ProgressStyle};
use itertools::{Itertools, izip};

use crate::algebra::{Control, Gauge};

/// Shorter work shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// A gauge that has stood still for this long while others moved belongs to a finished stage.
const STALE: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct ProgressLine(Mutex<Option<ProgressBar>>);

impl ProgressLine {
    /// Runs `job`, and shows its progress if standard error is a terminal.
    pub fn during<T>(control: &Control, job: impl FnOnce(&Self) -> T) -> T {
        let line = Self::default();
        if !io::stderr().is_terminal() {
            return job(&line);
        }
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|threads| {
            let line = &line;
            threads.spawn(move || {
                let mut readings = Readings::new();
                while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    readings.update(control);
                    if readings.start.elapsed() > DELAY {
                        line.show(readings.text());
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
        let mut bar = self.bar();
        bar.take().inspect(|bar| bar.finish_and_clear());
        print()
    }

    fn show(&self, text: String) {
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        let mut bar = self.bar();
        let bar = bar.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style));
        bar.set_message(text.dimmed().to_string());
    }

    fn bar(&self) -> MutexGuard<'_, Option<ProgressBar>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Each gauge's value, and when it last moved.
struct Readings {
    start: Instant,
    gauges: [(u64, Instant); Gauge::ALL.len()],
}

impl Readings {
    fn new() -> Self {
        let start = Instant::now();
        Self { start, gauges: Gauge::ALL.map(|_| (0, start)) }
    }

    fn update(&mut self, control: &Control) {
        for (reading, value) in self.gauges.iter_mut().zip(control.progress().read()) {
            if reading.0 != value {
                *reading = (value, Instant::now());
            }
        }
    }

    fn text(&self) -> String {
        let latest = self.gauges.iter().map(|&(_, moved)| moved).max().unwrap_or(self.start);
        let current = izip!(Gauge::ALL, self.gauges)
            .filter(|&(_, (value, moved))| value > 0 && latest - moved < STALE)
            .map(|(gauge, (value, _))| describe(gauge, value));
        [format!("{} s", self.start.elapsed().as_secs())].into_iter().chain(current).join(", ")
    }
}

fn describe(gauge: Gauge, value: u64) -> String {
    let counted = match gauge {
        Gauge::Degree => return format!("degree {value}"),
        Gauge::Rows => "rows",
        Gauge::Columns => "columns",
        Gauge::Primes => "primes",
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
