//! The interpreter in a worker.

use std::cell::RefCell;
use std::panic::PanicHookInfo;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use itertools::Itertools;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::event::{self, Event};
use super::keeping::Keeper;
use super::output::Output;
use super::screen::{FULL_ROOM, Page, USUAL_ROOM};
use crate::algebra::{self, Control};
use crate::api::completion::Names;
use crate::api::interpreter::Interpreter;
use crate::api::limits::{Limits, Meter};
use crate::api::runtime::Settings;
use crate::error::Error;
use crate::files::saved::{self, Kind};
use crate::files::text::with_plain_line_ends;
use crate::platform::threads::Ticker;
use crate::platform::{Instant, files};
use crate::runner::readings::Readings;
use crate::runner::screen::{FormatName, Style};
use crate::runner::{Halt, Runner};

/// The time between two reports of progress, each of which also listens for Stop.
const REPORTS: Duration = Duration::from_millis(100);

thread_local! {
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

struct Session {
    runner: Runner,
    keeper: Arc<Mutex<Keeper>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Input {
    /// It stands for the text in errors.
    name: String,
    text: String,
    is_in_full: bool,
}

/// Starts with the saved work that [`Event::Kept`] has told of.
#[wasm_bindgen]
pub fn start(work: &str) -> Result<(), JsError> {
    std::panic::set_hook(Box::new(|panic| Event::Fatal { reason: reason(panic) }.send()));
    files::hand_over_to(event::hand_over);
    let mut session = Session::new()?;
    session.restore(work);
    SESSION.set(Some(session));
    Ok(())
}

/// Runs the next input. It asks for that, since only a call without wasm-bindgen's arguments can be suspended.
#[wasm_bindgen]
pub fn run() {
    let input = serde_json::from_str(&event::input()).expect("the page sends an input");
    SESSION
        .with_borrow_mut(|session| session.as_mut().expect("the session has started").run(&input));
}

impl Session {
    fn new() -> Result<Self, Error> {
        let limits = Limits { meter: Meter::Heap, ..Limits::default() };
        let interpreter = Interpreter::with_settings(Settings { limits, ..Settings::default() })?;
        let keeper = Arc::new(Mutex::new(Keeper::new()));
        let style = Style { format: FormatName::Pretty, max_width: None };
        let screen = Page::new(style, Arc::clone(&keeper), USUAL_ROOM);
        let mut runner = Runner::new(interpreter, Box::new(screen));
        runner.demo = |_| {
            Event::Demo.send();
            Ok(())
        };
        Ok(Self { runner, keeper })
    }

    fn run(&mut self, Input { name, text, is_in_full }: &Input) {
        let Self { runner, keeper } = self;
        let room = if *is_in_full { FULL_ROOM } else { USUAL_ROOM };
        runner.screen = Box::new(Page::new(*runner.screen.style(), Arc::clone(keeper), room));
        Keeper::of(keeper).start_input();
        let control = runner.interpreter.control().clone();
        let reporter = reporter(control.clone()).expect("it needs no thread");
        if let Err(Halt::Quit) =
            reporter.during(|| runner.run_text(name, &with_plain_line_ends(text)))
        {
            runner.screen.note("to leave, close this tab");
        }
        control.resume();
        self.finish();
    }

    /// A name that fails does not hold up the others.
    fn restore(&mut self, work: &str) {
        let interpreter = &mut self.runner.interpreter;
        let errors = interpreter.restore("stored work", work);
        if errors.is_empty() && work.lines().next() == Some(&saved::first_line(Kind::Work)) {
            *Keeper::of(&self.keeper) = Keeper::having_kept(interpreter.scope());
        }
        errors.iter().for_each(|error| Event::from(Output::from(error)).send());
        self.finish();
    }

    fn finish(&mut self) {
        Event::Done { names: Names::of(self.runner.scope()) }.send();
        Keeper::of(&self.keeper).keep_all(&mut self.runner.interpreter);
    }
}

fn reporter(control: Control) -> std::io::Result<Ticker> {
    let (mut readings, mut last) = (Readings::new(), Instant::now());
    Ticker::new(move |_| {
        if last.elapsed() >= REPORTS {
            readings.update(&control);
            Event::Progress { text: readings.current().join(", ") }.send();
            if event::is_stopped() {
                control.stop().interrupt();
            }
            last = Instant::now();
        }
    })
}

/// `None` for a list that has more bytes than there are addresses.
fn reason(panic: &PanicHookInfo) -> Option<String> {
    match (panic.payload().downcast_ref::<algebra::Error>(), panic.payload_as_str()) {
        (Some(error), _) => Some(error.to_string()),
        (_, Some("capacity overflow")) => None,
        _ => Some(format!("{} ({})", Error::defect(), panic.to_string().replace('\n', " "))),
    }
}
