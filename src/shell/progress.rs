//! The line that shows how far a long statement has come.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use console::{Term, truncate_str};

use crate::algebra::Control;
use crate::runner::readings::Readings;

const TICK: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct ProgressLine {
    is_shown: Mutex<bool>,
}

impl ProgressLine {
    /// Runs `job`, and shows its progress if standard error is a terminal that can erase a line.
    pub fn during(&self, control: &Control, job: &mut dyn FnMut()) {
        let is_dumb = || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        if !io::stderr().is_terminal() || is_dumb() || control.progress().tracer().is_some() {
            return job();
        }
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|threads| {
            threads.spawn(move || {
                let mut readings = Readings::new();
                while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    readings.update(control);
                    if let Some(text) = readings.text() {
                        self.show(&text);
                    }
                }
                self.hidden(|| ());
            });
            let _running = running;
            job();
        });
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
