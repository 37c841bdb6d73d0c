//! The prompt.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use colored::Colorize;
use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{ColorMode, CompletionType, Config, Context, Editor, Helper};
use unicode_width::UnicodeWidthStr;

use super::console::Console;
use super::highlight::highlight;
use crate::algebra::IntoVec;
use crate::api::completion::Names;
use crate::files::text::with_plain_line_ends;
use crate::runner::commands::as_command;
use crate::runner::completion::complete;
use crate::runner::screen::Screen;
use crate::runner::{Halt, Runner};
use crate::syntax::Splitter;

const PROMPT: &str = "gbsh> ";
const HISTORY_LENGTH: usize = 10_000;
/// A longer input is a paste, which would be slow to colour at every key.
const MAX_HIGHLIGHTED: usize = 10_000;

pub fn run(runner: &mut Runner, console: &Console) -> anyhow::Result<()> {
    let mut screen = console.clone();
    (*screen.style(), screen.pages) = (*runner.screen.style(), true);
    runner.screen = Box::new(screen);
    let colors = if console.has_color() { ColorMode::Forced } else { ColorMode::Disabled };
    let config = Config::builder()
        .max_history_size(HISTORY_LENGTH)?
        .auto_add_history(true)
        .completion_type(CompletionType::List)
        .color_mode(colors)
        .build();
    let mut editor: Editor<Assistant, FileHistory> = Editor::with_config(config.clone())?;
    let mut history = history_path();
    if let Some(path) = &history {
        // There is none on the first run.
        let _ = mend_history(path);
        let _ = editor.load_history(path);
    }
    writeln!(
        io::stderr(),
        "gbsh {}. Try groebner([x^2 - y, x*y - 1], lex), :demo or :help.",
        env!("CARGO_PKG_VERSION")
    )?;
    let mut comment = String::new();
    loop {
        let width = console.width().unwrap_or(usize::MAX);
        editor.set_helper(Some(Assistant {
            names: Names::of(runner.scope()),
            width,
            is_final: Cell::new(false),
        }));
        let input = match editor.readline(PROMPT) {
            Ok(input) => with_plain_line_ends(&input),
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                console.complain("the terminal sent text that is not UTF-8");
                continue;
            }
            Err(other) => return Err(other.into()),
        };
        // Saved before it runs, so that it outlives whatever it does.
        if let Some(Err(cause)) = history.as_ref().map(|path| editor.append_history(path)) {
            console.note(&format!("the history cannot be saved: {cause}"));
            history = None;
        }
        // A comment that is typed by itself belongs to the function after it.
        if !input.is_empty() && input.lines().all(|line| line.trim_start().starts_with('#')) {
            comment.extend([input.trim_end(), "\n"]);
            continue;
        }
        let text = std::mem::take(&mut comment) + &as_command(&input).unwrap_or(input);
        runner.interpreter.control().resume();
        match runner.run_text("<prompt>", &text) {
            Err(Halt::Quit | Halt::Closed) => return Ok(()),
            // Lines that were sent along count on what has been stopped. The editor holds some, and the terminal the rest.
            Err(Halt::Interrupted) => {
                let lines = std::mem::take(editor.history_mut());
                drop(editor);
                #[cfg(unix)]
                let _ =
                    rustix::termios::tcflush(io::stdin(), rustix::termios::QueueSelector::IFlush);
                editor = Editor::with_history(config.clone(), lines)?;
            }
            _ => {}
        }
    }
}

/// The editor neither reads nor adds to a file that is not UTF-8.
fn mend_history(path: &Path) -> io::Result<()> {
    match String::from_utf8_lossy(&std::fs::read(path)?) {
        Cow::Owned(text) => crate::files::write(path, |out| out.write_all(text.as_bytes()))
            .map_err(io::Error::other),
        Cow::Borrowed(_) => Ok(()),
    }
}

fn history_path() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("gbsh");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

struct Assistant {
    names: Names,
    width: usize,
    /// Whether the line is being drawn for the last time, and so has no cursor.
    is_final: Cell<bool>,
}

/// Shown after the line, and never inserted.
struct Signature(String);

impl Validator for Assistant {
    /// Keeps the editor open while a statement goes on.
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if Splitter::awaited(context.input()).is_some() {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, candidates) = complete(&self.names, &line[..cursor]);
        let pairs = candidates
            .into_iter()
            .map(|own| Pair { display: own.display, replacement: own.replacement });
        Ok((start, pairs.into_vec()))
    }
}

impl Hinter for Assistant {
    type Hint = Signature;

    /// As much as fits on the row.
    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Signature> {
        let used =
            line.rsplit_once('\n').map_or(PROMPT.len() + line.width(), |(_, last)| last.width())
                % self.width;
        let is_new_row = line.rsplit_once('\n').is_some_and(|(_, last)| last.trim().is_empty());
        let hint = match is_new_row.then(|| Splitter::awaited(line)).flatten() {
            Some(awaited) => format!("... the statement goes on until {awaited}"),
            None => format!("    {}", self.names.hint(&line[..cursor])?),
        };
        let fitting = [hint.as_str(), hint.split("  options").next()?]
            .into_iter()
            .find(|hint| used + hint.width() < self.width)?;
        Some(Signature(fitting.to_owned()))
    }
}

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > MAX_HIGHLIGHTED {
            line.into()
        } else {
            highlight(line, (!self.is_final.get()).then_some(cursor)).into()
        }
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        line.len() <= MAX_HIGHLIGHTED
    }
}

impl Helper for Assistant {}
