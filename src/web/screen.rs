//! The page as a screen. An input has only so much room on it, so that no loop can flood the page.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::event::Event;
use super::keeping::Keeper;
use super::output::{Output, Renderer};
use crate::algebra::Control;
use crate::api::interpreter::Interpreter;
use crate::error::Error;
use crate::runner::screen::{FormatName, Screen, Style};
use crate::value::{Explanation, Value};

/// The bytes that an input may print, and those if the user has asked for all.
pub const USUAL_ROOM: usize = 1 << 20;
pub const FULL_ROOM: usize = 1 << 26;
/// Further results and notes of one input are lines of text.
const MAX_BLOCKS: usize = 300;

pub struct Page {
    pub style: Style,
    pub keeper: Arc<Mutex<Keeper>>,
    room: AtomicUsize,
    blocks: AtomicUsize,
    is_cut: AtomicBool,
}

impl Page {
    pub fn new(style: Style, keeper: Arc<Mutex<Keeper>>, room: usize) -> Self {
        Self { style, keeper, room: room.into(), blocks: 0.into(), is_cut: false.into() }
    }

    fn has_room_for_block(&self) -> bool {
        self.blocks.fetch_add(1, Relaxed) < MAX_BLOCKS
    }

    /// Once something has been cut, nothing follows but an error.
    fn show(&self, control: &Control, render: impl FnOnce(&mut Renderer)) -> io::Result<()> {
        if !self.is_cut.load(Relaxed) {
            let mut renderer = Renderer { room: self.room.load(Relaxed), is_cut: false, control };
            render(&mut renderer);
            self.room.store(renderer.room, Relaxed);
            if renderer.is_cut {
                self.is_cut.store(true, Relaxed);
                Event::from(Output::Cut).send();
            }
        }
        control.check().map_err(io::Error::other)
    }

    fn show_words(&self, words: &str, output: fn(String) -> Output) {
        // Nothing stops an idle control.
        let _ = self.show(&Control::default(), |renderer| {
            let text =
                renderer.written(FormatName::Text.format(), None, &Value::Text(words.into()));
            Event::from(output(text)).send();
        });
    }
}

impl Screen for Page {
    fn print(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        control: &Control,
    ) -> io::Result<()> {
        self.show(control, |renderer| {
            let format = match self.style.format {
                FormatName::Pretty if self.has_room_for_block() => None,
                FormatName::Pretty => Some(FormatName::Text),
                chosen => Some(chosen),
            };
            if let Some(format) = format {
                let text = renderer.written(format.format(), steps, result);
                return Event::from(Output::Text { text }).send();
            }
            if let Some(steps) = steps {
                Event::from(renderer.steps(steps)).send();
            }
            if !renderer.is_cut && !matches!(result.plain(), Value::Nothing) {
                Event::from(renderer.result(result)).send();
            }
        })
    }

    fn print_whole(
        &self,
        steps: Option<&Explanation>,
        result: &Value,
        control: &Control,
    ) -> io::Result<()> {
        self.room.store(FULL_ROOM, Relaxed);
        self.is_cut.store(false, Relaxed);
        self.print(steps, result, control)
    }

    fn comment(&self, text: &str) -> io::Result<()> {
        self.show_words(text, |text| Output::Text { text });
        Ok(())
    }

    fn note(&self, note: &str) {
        match self.has_room_for_block() {
            true => self.show_words(note, |text| Output::Note { text }),
            false => self.show_words(&format!("note: {note}"), |text| Output::Text { text }),
        }
    }

    fn time(&self, seconds: f64) {
        self.note(&format!("time: {seconds:.3} s"));
    }

    fn report(&self, error: &Error) {
        Event::from(Output::from(error)).send();
    }

    fn style(&mut self) -> &mut Style {
        &mut self.style
    }

    fn width(&self) -> Option<usize> {
        self.style.max_width
    }

    fn settle(&mut self, interpreter: &mut Interpreter) {
        Keeper::of(&self.keeper).keep_hastily(interpreter);
    }
}
