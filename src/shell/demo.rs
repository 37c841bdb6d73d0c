//! The guided example of 1970. Its script is an ordinary one: empty lines divide it into steps, each
//! of which has a title, comments and statements. A last comment `# ...` marks a tall result.

use std::io::{self, IsTerminal, Write};

use colored::Colorize;
use itertools::Itertools;

use super::runner::{Halt, Runner};
use crate::algebra::IntoVec;
use crate::syntax::Splitter;

const SCRIPT: &str = include_str!("../../scripts/demo.gb");
const WIDTH: usize = 80;
const TALL_MARK: &str = "# ...";
/// On fewer rows, a tall result would push its comments out of sight.
const TALL_ROWS: u16 = 36;

/// On a terminal, it waits for Enter between steps. The user's names and ring come back afterwards.
pub fn run(runner: &mut Runner) -> Result<(), Halt> {
    let work = runner.scope().clone();
    runner.scope().reset();
    runner.screen.style().max_width = Some(WIDTH);
    let outcome = run_steps(runner);
    runner.screen.style().max_width = None;
    *runner.scope() = work;
    outcome
}

fn run_steps(runner: &mut Runner) -> Result<(), Halt> {
    let script = SCRIPT.replace("\r\n", "\n");
    let steps = script.split("\n\n").into_vec();
    for (number, step) in (1..).zip(&steps) {
        let (comments, statements): (Vec<_>, Vec<_>) =
            step.lines().partition(|line| line.starts_with('#'));
        let is_tall = comments.contains(&TALL_MARK);
        let prose = comments
            .iter()
            .filter(|&&line| line != TALL_MARK)
            .map(|line| line.trim_start_matches(['#', ' ']))
            .join("\n");
        let mut paragraphs = prose.split("\n\n").map(|paragraph| paragraph.replace('\n', " "));
        let title = format!("[{number}/{}] {}", steps.len(), paragraphs.next().unwrap_or_default());
        let gap = if number > 1 { "\n" } else { "" };
        runner.screen.comment(&format!("{gap}{}\n", runner.screen.emphasized(&title)))?;
        for paragraph in paragraphs {
            runner.screen.comment(
                &(textwrap::fill(&paragraph, runner.screen.width().unwrap_or(WIDTH) - 2) + "\n"),
            )?;
        }
        let is_cramped =
            console::Term::stdout().size_checked().is_some_and(|(rows, _)| rows < TALL_ROWS);
        if is_tall && is_cramped && !goes_on(runner).unwrap_or(false) {
            break;
        }
        for statement in statements {
            runner.screen.echo(statement)?;
            Splitter::split("<demo>", statement)
                .iter()
                .try_for_each(|statement| runner.run(statement))?;
        }
        if number < steps.len() && !goes_on(runner).unwrap_or(false) {
            break;
        }
    }
    Ok(())
}

/// Asks a person at a terminal; anyone else gets all the steps at once.
fn goes_on(runner: &Runner) -> io::Result<bool> {
    if !(runner.screen.has_terminal() && io::stdin().is_terminal() && io::stdout().is_terminal()) {
        return Ok(true);
    }
    writeln!(io::stdout())?;
    let mut editor = rustyline::DefaultEditor::new().map_err(io::Error::other)?;
    let answer = editor.readline(&"Enter to go on, q to stop ".dimmed().to_string());
    Ok(answer.is_ok_and(|answer| !answer.trim().starts_with(['q', 'Q'])))
}
