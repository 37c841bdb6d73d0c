//! The demo as slides in a terminal. One that is too tall for it goes on over further screens.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

use colored::Colorize;
use console::{Key, Term};
use itertools::Itertools;

use super::pager;
use crate::algebra::{Control, IntoVec};
use crate::error::Error;
use crate::eval::Scope;
use crate::render::{self, Format, Notation, Printer, in_memory};
use crate::runner::demo::{self, WIDTH};
use crate::runner::screen::{FormatName, Screen, Style};
use crate::runner::{Halt, Runner};
use crate::value::{Explanation, Value};

const KEYS: &str = "Enter or → to go on, ← back, a number and Enter jumps, t tries, q stops";

/// One screen.
struct Page {
    /// The number of its slide.
    slide: usize,
    text: String,
    /// After that slide.
    scope: Scope,
}

/// Without a person at a terminal, all slides come at once.
pub fn run(runner: &mut Runner) -> Result<(), Halt> {
    let Some(rows) = pager::rows().filter(|_| runner.screen.style().format == FormatName::Pretty)
    else {
        return demo::run(runner);
    };
    demo::apart(runner, |runner| {
        let pages = pages(runner, rows - 2)?;
        Ok(present(runner, &pages)?)
    })
}

fn present(runner: &mut Runner, pages: &[Page]) -> io::Result<()> {
    let (terminal, mut index, mut typed) = (Term::stdout(), 0, String::new());
    while let Some(page) = pages.get(index) {
        terminal.clear_screen()?;
        write!(io::stdout(), "{}\n\n{} {typed}", page.text, KEYS.dimmed())?;
        io::stdout().flush()?;
        let (key, number) = (terminal.read_key_raw()?, std::mem::take(&mut typed));
        match key {
            Key::Char(digit @ '0'..='9') => typed = format!("{number}{digit}"),
            Key::Enter if let Ok(wanted) = number.parse::<usize>() => {
                index = pages.iter().position(|own| own.slide >= wanted).unwrap_or(pages.len() - 1);
            }
            Key::Enter | Key::Char(' ') | Key::ArrowRight | Key::ArrowDown | Key::PageDown => {
                index += 1
            }
            Key::ArrowLeft | Key::ArrowUp | Key::PageUp | Key::Backspace | Key::Char('b') => {
                index = index.saturating_sub(1)
            }
            Key::Home => index = 0,
            Key::End => index = pages.len() - 1,
            Key::Char('t') => {
                *runner.scope() = page.scope.clone();
                terminal.clear_line()?;
                try_out(runner)?;
            }
            Key::Char('q' | 'Q' | '\u{4}') | Key::Escape | Key::CtrlC => break,
            _ => {}
        }
    }
    terminal.clear_line()
}

/// A prompt with the names of the slides so far.
fn try_out(runner: &mut Runner) -> io::Result<()> {
    writeln!(io::stdout(), "{}", "An empty line goes back to the slide.".dimmed())?;
    let config = rustyline::Config::builder().auto_add_history(true).build();
    let mut editor = rustyline::DefaultEditor::with_config(config).map_err(io::Error::other)?;
    while let Some(input) = editor.readline("demo> ").ok().filter(|own| !own.trim().is_empty()) {
        let outcome = runner.run_text("<prompt>", &input);
        runner.interpreter.control().resume();
        if let Err(Halt::Quit | Halt::Closed) = outcome {
            break;
        }
    }
    Ok(())
}

/// Each has at most so many rows, and ends at an empty line if it can.
fn pages(runner: &mut Runner, rows: usize) -> Result<Vec<Page>, Halt> {
    let width = runner.screen.width().unwrap_or(WIDTH);
    let recorder = Recorder { text: Arc::default(), style: *runner.screen.style(), width, rows };
    let console = std::mem::replace(&mut runner.screen, Box::new(recorder.clone()));
    let (slides, mut pages) = (demo::slides(), Vec::new());
    let outcome = (1..).zip(&slides).try_for_each(|(number, slide)| {
        slide.run(runner, [number, slides.len()])?;
        let text = recorder.take();
        let mut lines = text.trim_end().lines().map(str::to_owned).into_vec();
        let title = format!("{}, continued", lines[0]);
        loop {
            let heights = lines.iter().scan(0, |sum, line| {
                *sum += pager::height(line);
                Some(*sum)
            });
            let fitting = heights.take_while(|&own| own <= rows).count().max(2).min(lines.len());
            let gap = lines
                .iter()
                .take(fitting + 1)
                .rposition(String::is_empty)
                .filter(|&own| own > fitting / 2 && fitting < lines.len());
            let rest = lines.split_off(gap.unwrap_or(fitting));
            pages.push(Page {
                slide: number,
                text: lines.iter().join("\n"),
                scope: runner.scope().clone(),
            });
            if rest.is_empty() {
                return Ok(());
            }
            lines = [title.clone()].into_iter().chain(rest).into_vec();
        }
    });
    runner.screen = console;
    outcome.map(|()| pages)
}

/// The screen on which a slide is laid out before it is shown.
#[derive(Clone)]
struct Recorder {
    text: Arc<Mutex<String>>,
    style: Style,
    width: usize,
    rows: usize,
}

impl Recorder {
    fn add(&self, lines: &str) {
        self.text.lock().unwrap_or_else(PoisonError::into_inner).extend([lines, "\n"]);
    }

    fn take(&self) -> String {
        std::mem::take(&mut self.text.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Screen for Recorder {
    fn print(&self, steps: Option<&Explanation>, result: &Value, _: &Control) -> io::Result<()> {
        let in_color = colored::control::SHOULD_COLORIZE.should_colorize();
        let format = Format::Written(Printer {
            width: Some(self.width),
            height: Some(self.rows),
            in_color,
            ..Printer::plain(Notation::Pretty)
        });
        let text = steps.map_or_else(
            || format.to_text(result),
            |steps| in_memory(|out| format.write_explained(steps, result, out)),
        );
        self.add(text.trim_end());
        Ok(())
    }

    fn comment(&self, text: &str) -> io::Result<()> {
        self.add(text);
        Ok(())
    }

    fn note(&self, note: &str) {
        self.add(&render::wrapped(&format!("note: {note}"), Some(self.width)));
    }

    fn time(&self, _: f64) {}

    fn report(&self, error: &Error) {
        self.add(error.message());
    }

    fn style(&mut self) -> &mut Style {
        &mut self.style
    }

    fn width(&self) -> Option<usize> {
        Some(self.width)
    }

    fn emphasized(&self, text: &str) -> String {
        text.bold().to_string()
    }
}
