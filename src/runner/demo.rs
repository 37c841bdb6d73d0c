//! The guided example of 1970. Its script is an ordinary one: empty lines divide it into slides, each
//! of which has a title, comments and statements.

use itertools::Itertools;
use serde::Serialize;

use super::{Halt, Runner};
use crate::algebra::IntoVec;
use crate::syntax::Splitter;

const SCRIPT: &str = include_str!("../../scripts/demo.gb");
pub const WIDTH: usize = 80;

#[derive(Serialize)]
pub struct Slide {
    title: String,
    paragraphs: Vec<String>,
    statements: Vec<String>,
}

pub fn slides() -> Vec<Slide> {
    SCRIPT.replace("\r\n", "\n").split("\n\n").map(Slide::of).into_vec()
}

impl Slide {
    fn of(text: &str) -> Self {
        let (comments, statements): (Vec<_>, Vec<_>) =
            text.lines().partition(|line| line.starts_with('#'));
        let prose = comments.iter().map(|line| line.trim_start_matches(['#', ' '])).join("\n");
        let mut paragraphs = prose.split("\n\n").map(|paragraph| paragraph.replace('\n', " "));
        Self {
            title: paragraphs.next().unwrap_or_default(),
            paragraphs: paragraphs.into_vec(),
            statements: statements.into_iter().map(str::to_owned).into_vec(),
        }
    }

    /// Prints it, with what its statements give. `place` is its number and that of all.
    pub fn run(&self, runner: &mut Runner, [number, count]: [usize; 2]) -> Result<(), Halt> {
        let screen = &runner.screen;
        screen.comment(&screen.emphasized(&format!("[{number}/{count}] {}", self.title)))?;
        for paragraph in &self.paragraphs {
            screen.comment(
                &(textwrap::fill(paragraph, screen.width().unwrap_or(WIDTH) - 2) + "\n"),
            )?;
        }
        self.statements.iter().try_for_each(|statement| {
            runner.screen.echo(statement)?;
            Splitter::split("<demo>", statement).iter().try_for_each(|own| runner.run(own))
        })
    }
}

/// All slides at once.
pub fn run(runner: &mut Runner) -> Result<(), Halt> {
    apart(runner, |runner| {
        let slides = slides();
        (1..).zip(&slides).try_for_each(|(number, slide)| {
            slide.run(runner, [number, slides.len()])?;
            Ok(runner.screen.comment("")?)
        })
    })
}

/// Starts with no names. The user's names and ring come back afterwards.
pub fn apart(
    runner: &mut Runner,
    show: impl FnOnce(&mut Runner) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let work = runner.scope().clone();
    runner.scope().reset();
    runner.screen.style().max_width = Some(WIDTH);
    let outcome = show(runner);
    runner.screen.style().max_width = None;
    *runner.scope() = work;
    outcome
}
