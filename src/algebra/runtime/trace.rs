//! Tells which method each step takes, why, and for how long.

use std::cell::Cell;
use std::fmt::Display;

use super::error::{Error, Result};
use crate::platform::Instant;

thread_local! {
    /// The steps that enclose the current one.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// Takes each line of the trace.
pub type Tracer = fn(&str);

/// A step that has begun. It tells of its end when it is dropped, also by an unwinding stack.
pub(super) struct TracedStep {
    tracer: Tracer,
    method: &'static str,
    start: Instant,
    depth: usize,
    ending: &'static str,
}

impl TracedStep {
    #[cold]
    pub fn begin(tracer: Tracer, method: &'static str, reason: &dyn Display) -> Self {
        let depth = DEPTH.replace(DEPTH.get() + 1);
        tracer(&format!("{}{method}: {reason}", margin(depth)));
        Self { tracer, method, start: Instant::now(), depth, ending: "was stopped after" }
    }

    pub fn end<T>(mut self, outcome: &Result<T>) {
        match outcome {
            Ok(_) => self.ending = "took",
            Err(Error::OverBudget) => self.ending = "gave way after",
            Err(_) => {}
        }
    }
}

impl Drop for TracedStep {
    fn drop(&mut self) {
        let Self { tracer, method, start, depth, ending } = *self;
        let seconds = start.elapsed().as_secs_f64();
        tracer(&format!("{}{method} {ending} {seconds:.3} s", margin(depth)));
        DEPTH.set(depth);
    }
}

/// Threads write between each other's lines, so all but the first are named.
fn margin(depth: usize) -> String {
    let thread = rayon::current_thread_index().filter(|&index| index > 0);
    thread.map_or_else(String::new, |index| format!("(thread {}) ", index + 1))
        + &"  ".repeat(depth)
}
