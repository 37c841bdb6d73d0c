//! Keeps the page's copy of the saved work up to date, name by name.
//!
//! A reload needs it, and so does a worker that had to be ended. Each statement is followed by a hasty
//! pass, which leaves what is slow to write until the input has ended and its results are shown.

use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::event::{Event, Part};
use super::output::Output;
use crate::algebra::{Control, IntoVec};
use crate::api::interpreter::Interpreter;
use crate::eval::{Binding, Scope};
use crate::files::saved::{self, Kind};
use crate::library::saving::{self, Reader};
use crate::platform::Instant;
use crate::render::{Printer, Stoppable, first_bytes};
use crate::value::Value;

/// The text of one value.
const MAX_BYTES: usize = 1 << 25;
/// The hasty passes of an input may take this long, and a quarter of the time of its statements.
const HASTE: Duration = Duration::from_millis(300);
/// The last pass may take this long for each name, and as long as the input took.
const LEISURE: Duration = Duration::from_secs(5);

pub struct Keeper {
    /// By the keys of their parts.
    known: FxHashMap<String, (Version, State)>,
    /// The statement that the page has, unless it has none of this work yet.
    ring: Option<String>,
    start: Instant,
    spent: Duration,
}

/// How a value is written depends on the `ring` statement that it counts under.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Version {
    generation: u64,
    epoch: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Settled,
    Postponed,
}

impl Keeper {
    pub fn new() -> Self {
        Self {
            known: FxHashMap::default(),
            ring: None,
            start: Instant::now(),
            spent: Duration::ZERO,
        }
    }

    /// For a scope that the page has already.
    pub fn having_kept(scope: &Scope) -> Self {
        let known = versions(scope).map(|(key, version, _)| (key, (version, State::Settled)));
        Self { known: known.collect(), ring: Some(saving::ring_statement(scope)), ..Self::new() }
    }

    pub fn of(shared: &Mutex<Self>) -> MutexGuard<'_, Self> {
        shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn start_input(&mut self) {
        (self.start, self.spent) = (Instant::now(), Duration::ZERO);
    }

    pub fn keep_hastily(&mut self, interpreter: &mut Interpreter) {
        let now = Instant::now();
        let credit = HASTE + (now - self.start).saturating_sub(self.spent) / 4;
        let deadline = now + credit.saturating_sub(self.spent);
        self.keep(interpreter, State::Postponed, &|| {
            deadline.saturating_duration_since(Instant::now())
        });
        self.spent += now.elapsed();
    }

    pub fn keep_all(&mut self, interpreter: &mut Interpreter) {
        let time = LEISURE + self.start.elapsed();
        self.keep(interpreter, State::Settled, &|| time);
    }

    /// A name that cannot be written within `time` is left in the state `failed`.
    fn keep(
        &mut self,
        interpreter: &mut Interpreter,
        failed: State,
        time: &(dyn Fn() -> Duration + Sync),
    ) {
        // It runs as a statement to have its limits watched, and cannot fail.
        let _ = interpreter.within_limits(|scope, control| {
            let (mut parts, mut earlier) = (Vec::new(), std::mem::take(&mut self.known));
            for (key, version, binding) in versions(scope) {
                let known = earlier.remove(&key).filter(|own| own.0 == version);
                let state = match known {
                    Some((_, state)) if state == State::Settled || state == failed => state,
                    _ => {
                        let must_wait = failed == State::Postponed && is_long_number(binding.value);
                        let text = (!must_wait)
                            .then(|| written(&binding, scope, time(), control))
                            .flatten();
                        if text.is_none() && failed == State::Settled {
                            warn(binding.name);
                        }
                        let state = if text.is_some() { State::Settled } else { failed };
                        let (rank, name) =
                            (saving::rank(&binding).into(), Some(binding.name.to_owned()));
                        parts.push((key.clone(), Part { rank, text, name }));
                        state
                    }
                };
                self.known.insert(key, (version, state));
            }
            let is_whole = self.ring.is_none();
            parts.extend(self.frame(scope));
            if parts.len() + earlier.len() > 0 {
                Event::Kept { is_whole, parts, removed: earlier.into_keys().into_vec() }.send();
            }
            Ok(())
        });
    }

    /// The lines that belong to no name, if they have changed.
    fn frame(&mut self, scope: &Scope) -> Vec<(String, Part)> {
        let ring = saving::ring_statement(scope);
        if self.ring.replace(ring.clone()).as_ref() == Some(&ring) {
            return Vec::new();
        }
        let lines = [
            ("start", i16::MIN, saved::first_line(Kind::Work)),
            ("ring", saving::RANK_OF_RING.into(), ring),
            ("end", i16::MAX, saved::END_MARK.to_owned()),
        ];
        lines
            .map(|(key, rank, text)| (key.to_owned(), Part { rank, text: Some(text), name: None }))
            .into()
    }
}

fn versions(scope: &Scope) -> impl Iterator<Item = (String, Version, Binding<'_>)> {
    scope.bindings().map(|(is_function, binding)| {
        let key = [if is_function { "function " } else { "value " }, binding.name].concat();
        let epoch = binding.is_current.then_some(scope.ring().origin.epoch);
        (key, Version { generation: binding.generation, epoch }, binding)
    })
}

fn written(binding: &Binding, scope: &Scope, time: Duration, control: &Control) -> Option<String> {
    let outer = control.stop().limit(Some(time));
    // Printing can be cut short between the parts of a value, and so shows safely whether it is too large.
    let print =
        |out: &mut dyn Write| Printer::TEXT.write(binding.value, &mut Stoppable { out, control });
    let fits = is_long_number(binding.value) || first_bytes(MAX_BYTES, print).1;
    let text = fits.then(|| saving::statement(binding, Reader::under_ring_of(scope)));
    // What was stopped halfway has gaps.
    let text = text.filter(|_| control.check().is_ok());
    control.stop().end_limit(outer).ok().and(text)
}

/// Nothing can stop the search for its digits.
fn is_long_number(value: &Value) -> bool {
    const LONG: u64 = 1 << 20;
    matches!(value, Value::Number(own) if own.as_rational().numer().bits() + own.as_rational().denom().bits() > LONG)
}

fn warn(name: &str) {
    let text = format!(
        "{name} is too large for the page to store, so it lasts only until a reload; `:save` keeps it in a file"
    );
    Event::from(Output::Note { text }).send();
}
