//! How far a long statement has come, in words.

use std::time::Duration;

use itertools::{Itertools, izip};

use crate::algebra::{Control, Gauge};
use crate::platform::Instant;

/// Shorter work shows nothing.
const DELAY: Duration = Duration::from_secs(1);
/// A gauge that has stood still for this long while others moved belongs to a finished stage.
const STALE: Duration = Duration::from_secs(3);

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
        let seconds = format!("{} s", self.start.elapsed().as_secs());
        (self.start.elapsed() >= DELAY)
            .then(|| [seconds].into_iter().chain(self.current()).join(", "))
    }

    /// The gauges of the stage under way.
    pub fn current(&self) -> impl Iterator<Item = String> {
        let latest = self.gauges.iter().map(|&(_, moved)| moved).max().unwrap_or(self.start);
        // Components that were found stay so, however long the next one takes.
        let is_current = move |gauge, moved| {
            matches!(gauge, Gauge::Components | Gauge::Maps) || latest - moved < STALE
        };
        izip!(Gauge::ALL, self.gauges)
            .filter(move |&(gauge, (value, moved))| value > 0 && is_current(gauge, moved))
            .map(|(gauge, (value, _))| describe(gauge, value))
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
        Gauge::Elements => "elements",
        Gauge::Moves => "moves",
        Gauge::Nodes => "nodes",
        Gauge::Steps => "steps",
    };
    format!("{value} {counted}")
}
