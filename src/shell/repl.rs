//! The prompt.

use std::io::{self, Write};
use std::path::PathBuf;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Config, Editor, Helper};

use super::runner::{Halt, Runner};
use super::{demo, help};
use crate::files::text::with_plain_line_ends;
use crate::syntax::Splitter;

const PROMPT: &str = "gbsh> ";
const HISTORY_LENGTH: usize = 10_000;

pub fn run(runner: &mut Runner) -> anyhow::Result<()> {
    let config = Config::builder().max_history_size(HISTORY_LENGTH)?.auto_add_history(true).build();
    let mut editor: Editor<MultiLine, FileHistory> = Editor::with_config(config)?;
    editor.set_helper(Some(MultiLine));
    let mut history = history_path();
    if let Some(path) = &history {
        // There is none on the first run.
        let _ = editor.load_history(path);
    }
    writeln!(
        io::stderr(),
        "gbsh {}. Try groebner([x^2 - y, x*y - 1], lex), :demo or :help.",
        env!("CARGO_PKG_VERSION")
    )?;

    loop {
        let input = match editor.readline(PROMPT) {
            Ok(input) => with_plain_line_ends(&input),
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                runner.console.complain("the terminal sent text that is not UTF-8");
                continue;
            }
            Err(other) => return Err(other.into()),
        };
        // Saved before it runs, so that it outlives whatever it does.
        if let Some(Err(cause)) = history.as_ref().map(|path| editor.append_history(path)) {
            runner.console.note(&format!("the history cannot be saved: {cause}"));
            history = None;
        }
        match command(&input) {
            Some(("quit" | "exit" | "q", _)) => return Ok(()),
            Some(("help", topic)) => match help::text(topic) {
                Ok(text) => writeln!(io::stdout(), "{text}")?,
                Err(error) => runner.console.complain(error.message()),
            },
            Some(("demo", _)) => {
                if let Err(Halt::OutputClosed) = demo::run(runner) {
                    return Ok(());
                }
            }
            Some((unknown, _)) => {
                runner.console.complain(&format!("there is no command :{unknown}; try :help"))
            }
            None => {
                if let Err(Halt::OutputClosed) = runner.run_all(Splitter::split("<prompt>", &input))
                {
                    return Ok(());
                }
            }
        }
    }
}

/// The name and argument of `:name argument`. Newcomers may leave out the colon on some.
fn command(input: &str) -> Option<(&str, &str)> {
    let input = input.trim();
    let plain = || {
        Some(input.trim_end_matches(['(', ')', ';']))
            .filter(|word| matches!(*word, "help" | "quit" | "exit"))
    };
    let command = input.strip_prefix(':').or_else(plain)?;
    Some(command.split_once(' ').map_or((command, ""), |(name, argument)| (name, argument.trim())))
}

fn history_path() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("gbsh");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

/// Keeps the editor open while a statement goes on.
struct MultiLine;

impl Validator for MultiLine {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let mut splitter = Splitter::new("");
        context.input().lines().for_each(|line| drop(splitter.push_line(line)));
        let goes_on = splitter.is_incomplete() && command(context.input()).is_none();
        Ok(if goes_on { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Completer for MultiLine {
    type Candidate = String;
}

impl Hinter for MultiLine {
    type Hint = String;
}

impl Highlighter for MultiLine {}

impl Helper for MultiLine {}
