//! How far a computation has come. Algorithms set gauges, and whoever watches reads them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gauge {
    Maps,
    Degree,
    Rows,
    Columns,
    Primes,
    Points,
    Components,
    Cases,
    Cells,
    Cones,
    Monomials,
    Models,
    Coordinates,
    Elements,
    Moves,
    Nodes,
    Steps,
}

impl Gauge {
    pub const ALL: [Self; 17] = [
        Self::Maps,
        Self::Degree,
        Self::Rows,
        Self::Columns,
        Self::Primes,
        Self::Points,
        Self::Components,
        Self::Cases,
        Self::Cells,
        Self::Cones,
        Self::Monomials,
        Self::Models,
        Self::Coordinates,
        Self::Elements,
        Self::Moves,
        Self::Nodes,
        Self::Steps,
    ];
}

/// A gauge that reads zero has not been set.
#[derive(Debug, Default)]
pub struct Progress {
    gauges: [AtomicU64; Gauge::ALL.len()],
    tracer: OnceLock<Tracer>,
}

impl Progress {
    pub fn set(&self, gauge: Gauge, value: u64) {
        self.gauges[gauge as usize].store(value, Relaxed);
    }

    pub fn read(&self) -> [u64; Gauge::ALL.len()] {
        self.gauges.each_ref().map(|value| value.load(Relaxed))
    }

    /// From now on, each choice of a method is told.
    pub fn trace_to(&self, tracer: Tracer) {
        self.tracer.get_or_init(|| tracer);
    }

    pub fn tracer(&self) -> Option<Tracer> {
        self.tracer.get().copied()
    }

    pub fn clear(&self) {
        Gauge::ALL.into_iter().for_each(|gauge| self.set(gauge, 0));
    }
}
