//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, anyhow};
use bytesize::ByteSize;
use clap::{ColorChoice, Parser};
use itertools::Itertools;

use super::sheet;
use crate::algebra::numbers::simd::InstructionSet;
use crate::api::limits::{Limits, Meter};
use crate::api::runtime::Settings;
use crate::files;
use crate::runner::screen::FormatName;

const EXAMPLES: &str = "\
Examples:
  gbsh                                       the prompt
  gbsh --demo                                a guided example
  gbsh -e 'groebner([x^2-y, xy-1], lex)'     one statement
  gbsh --format json < script.gb             one JSON object for each result
  gbsh -i work.gb                            the prompt, with what :save has kept
  gbsh sheet.gb --sheet sheet.html           a handout, with prose and typeset results
  gbsh --timeout 60 --keep-going batch.gb    give up on any statement after a minute

Exit status: 0, 1 for a failed statement, 2 for wrong usage. An interrupt or a closed pipe ends it by that signal.";

/// A computer-algebra shell built on Gröbner bases.
///
/// Without a script, it gives a prompt on a terminal and otherwise runs standard input.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Arguments {
    /// Scripts to run; `-` is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Run these statements, after any files
    #[arg(short, long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    eval: Vec<String>,

    /// Go through the example of Buchberger's paper of 1970, step by step
    #[arg(long, conflicts_with_all = ["files", "eval"])]
    pub demo: bool,

    /// Stay at the prompt after the scripts
    #[arg(short, long)]
    pub interactive: bool,

    /// How to print results [default: pretty on a terminal, text elsewhere]
    #[arg(long)]
    pub format: Option<FormatName>,

    /// When to use colour; `auto` follows NO_COLOR, CLICOLOR and TERM
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,

    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// The seed of random sampling; the same seed gives the same samples
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,

    /// Fail a statement that takes longer than this
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Fail a statement that takes gbsh past this much memory, such as 500M or 4G
    /// [default: three quarters of what it may use]
    #[arg(long, value_name = "SIZE")]
    memory: Option<ByteSize>,

    /// Write the script as a document, OUT.html or OUT.tex. Lines that start with #> are its prose
    #[arg(long, value_name = "OUT", value_parser = sheet, conflicts_with_all = ["demo", "interactive", "echo"])]
    pub sheet: Option<(PathBuf, sheet::Kind)>,

    /// Leave the results out of the sheet
    #[arg(long, requires = "sheet")]
    pub questions: bool,

    /// Go on after a statement fails
    #[arg(long)]
    pub keep_going: bool,

    /// Print each statement before its result
    #[arg(long)]
    pub echo: bool,

    /// Say on standard error which method each step takes, why, and for how long
    #[arg(long)]
    pub trace: bool,

    /// Print a script that completes gbsh's options in this shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,

    /// Print the manual page, in roff
    #[arg(long, exclusive = true)]
    pub man: bool,

    /// Print every function with an example, in Markdown
    #[arg(long, exclusive = true)]
    pub reference: bool,
}

pub enum Script {
    StandardInput,
    Text { name: String, text: String },
}

impl Arguments {
    /// Files are read now, so that a misspelt name is found before a long computation starts.
    pub fn scripts(&self) -> anyhow::Result<Vec<Script>> {
        let files = self.files.iter().map(|path| match path.as_os_str() == "-" {
            true => Ok(Script::StandardInput),
            false => Ok(Script::Text {
                name: path.display().to_string(),
                text: files::read(path, None)?,
            }),
        });
        let sheet = self.sheet.as_ref().and_then(|(path, _)| path.canonicalize().ok());
        if sheet.is_some() && self.files.iter().any(|own| own.canonicalize().ok() == sheet) {
            anyhow::bail!("the sheet would replace its own script; give it another name");
        }
        let texts = self.eval.iter().map(|text| {
            Ok(Script::Text { name: "<-e>".into(), text: files::text::with_plain_line_ends(text) })
        });
        files.chain(texts).collect()
    }

    pub fn settings(&self) -> anyhow::Result<Settings> {
        let memory = self.memory.map(|size| size.as_u64());
        let limits = Limits { time: self.timeout, memory, meter: Meter::of_command() };
        instructions()?.prefer();
        Ok(Settings { threads: self.threads, seed: self.seed, limits })
    }
}

fn sheet(text: &str) -> anyhow::Result<(PathBuf, sheet::Kind)> {
    let kind =
        sheet::Kind::of(text.as_ref()).context("the name of a sheet ends in .html or .tex")?;
    Ok((text.into(), kind))
}

fn seconds(text: &str) -> anyhow::Result<Duration> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).context("expected a positive number of seconds")
}

/// `GBSH_KERNEL` picks an instruction set other than the best, for benchmarks.
fn instructions() -> anyhow::Result<InstructionSet> {
    let Ok(name) = std::env::var("GBSH_KERNEL") else { return Ok(InstructionSet::default()) };
    InstructionSet::available().find(|set| set.name() == name).ok_or_else(|| {
        anyhow!(
            "GBSH_KERNEL is {name}, but this processor runs {}",
            InstructionSet::available().map(InstructionSet::name).join(", ")
        )
    })
}
