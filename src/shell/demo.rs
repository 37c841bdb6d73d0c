//! The demo in a terminal.

use std::io::{self, IsTerminal, Write};

use colored::Colorize;

use crate::runner::demo::{self, Pause};
use crate::runner::{Halt, Runner};

/// On fewer rows, a tall result would push its comments out of sight.
const TALL_ROWS: u16 = 36;

pub fn run(runner: &mut Runner) -> Result<(), Halt> {
    demo::run(runner, &|pause| goes_on(pause).unwrap_or(false))
}

/// Asks a person at a terminal; anyone else gets all the slides at once.
fn goes_on(pause: Pause) -> io::Result<bool> {
    let is_cramped =
        console::Term::stdout().size_checked().is_some_and(|(rows, _)| rows < TALL_ROWS);
    let is_watched = io::stdin().is_terminal() && io::stdout().is_terminal();
    if !is_watched || (pause == Pause::BeforeTallResult && !is_cramped) {
        return Ok(true);
    }
    writeln!(io::stdout())?;
    let mut editor = rustyline::DefaultEditor::new().map_err(io::Error::other)?;
    let answer = editor.readline(&"Enter to go on, q to stop ".dimmed().to_string());
    Ok(answer.is_ok_and(|answer| !answer.trim().starts_with(['q', 'Q'])))
}
