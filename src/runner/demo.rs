//! The guided example of 1970. Its script is an ordinary one: empty lines divide it into slides, each
//! of which has a title, comments and statements. A last comment `# ...` marks a tall result.

use itertools::Itertools;
use serde::Serialize;

use super::{Halt, Runner};
use crate::algebra::IntoVec;
use crate::syntax::Splitter;

const SCRIPT: &str = include_str!("../../scripts/demo.gb");
const WIDTH: usize = 80;
const TALL_MARK: &str = "# ...";

#[derive(Serialize)]
pub struct Slide {
    title: String,
    paragraphs: Vec<String>,
    statements: Vec<String>,
    #[serde(skip)]
    is_tall: bool,
}

/// Where a reader may want to wait.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    BeforeTallResult,
    BetweenSlides,
}

pub fn slides() -> Vec<Slide> {
    SCRIPT.replace("\r\n", "\n").split("\n\n").map(Slide::of).into_vec()
}

impl Slide {
    fn of(text: &str) -> Self {
        let (comments, statements): (Vec<_>, Vec<_>) =
            text.lines().partition(|line| line.starts_with('#'));
        let prose = comments
            .iter()
            .filter(|&&line| line != TALL_MARK)
            .map(|line| line.trim_start_matches(['#', ' ']))
            .join("\n");
        let mut paragraphs = prose.split("\n\n").map(|paragraph| paragraph.replace('\n', " "));
        Self {
            title: paragraphs.next().unwrap_or_default(),
            paragraphs: paragraphs.into_vec(),
            statements: statements.into_iter().map(str::to_owned).into_vec(),
            is_tall: comments.contains(&TALL_MARK),
        }
    }
}

/// The user's names and ring come back afterwards.
pub fn run(runner: &mut Runner, goes_on: &dyn Fn(Pause) -> bool) -> Result<(), Halt> {
    let work = runner.scope().clone();
    runner.scope().reset();
    runner.screen.style().max_width = Some(WIDTH);
    let outcome = run_slides(runner, goes_on);
    runner.screen.style().max_width = None;
    *runner.scope() = work;
    outcome
}

fn run_slides(runner: &mut Runner, goes_on: &dyn Fn(Pause) -> bool) -> Result<(), Halt> {
    let slides = slides();
    for (number, slide) in (1..).zip(&slides) {
        let title = format!("[{number}/{}] {}", slides.len(), slide.title);
        let gap = if number > 1 { "\n" } else { "" };
        runner.screen.comment(&format!("{gap}{}\n", runner.screen.emphasized(&title)))?;
        for paragraph in &slide.paragraphs {
            runner.screen.comment(
                &(textwrap::fill(paragraph, runner.screen.width().unwrap_or(WIDTH) - 2) + "\n"),
            )?;
        }
        if slide.is_tall && !goes_on(Pause::BeforeTallResult) {
            break;
        }
        for statement in &slide.statements {
            runner.screen.echo(statement)?;
            Splitter::split("<demo>", statement)
                .iter()
                .try_for_each(|statement| runner.run(statement))?;
        }
        if number < slides.len() && !goes_on(Pause::BetweenSlides) {
            break;
        }
    }
    Ok(())
}
