//! Runs scripts statement by statement, and shows what each gives.

use std::io::{self, BufRead, Read};
use std::time::Instant;

use super::commands;
use super::console::Console;
use super::progress::ProgressLine;
use crate::error::Error;
use crate::eval::{Output, Scope};
use crate::files::text;
use crate::interpreter::Interpreter;
use crate::syntax::{Splitter, StatementText};

const STANDARD_INPUT: &str = "<stdin>";

pub enum Script {
    StandardInput,
    Text { name: String, text: String },
}

/// Why no further statement should run.
pub enum Halt {
    Failed,
    /// The user has said so, or nobody reads the results any more. Neither is an error.
    Quit,
}

pub struct Runner {
    pub console: Console,
    pub shows_time: bool,
    /// The scripts that are running, each loaded by the one before.
    pub depth: usize,
    pub interpreter: Interpreter,
    keep_going: bool,
    echo: bool,
    has_failed: bool,
}

impl Runner {
    pub fn new(interpreter: Interpreter, console: Console, keep_going: bool, echo: bool) -> Self {
        Self {
            console,
            shows_time: false,
            depth: 0,
            interpreter,
            keep_going,
            echo,
            has_failed: false,
        }
    }

    pub fn scope(&mut self) -> &mut Scope {
        self.interpreter.scope()
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub fn run_script(&mut self, script: &Script) -> Result<(), Halt> {
        match script {
            Script::StandardInput => self.run_standard_input(),
            Script::Text { name, text } => self.run_text(name, text),
        }
    }

    pub fn run_text(&mut self, name: &str, text: &str) -> Result<(), Halt> {
        let mut splitter = Splitter::new(name);
        text.lines().try_for_each(|line| self.run_all(splitter.push_line(line)))?;
        self.run_all(splitter.finish())
    }

    /// Each statement runs as soon as its line has arrived.
    pub fn run_standard_input(&mut self) -> Result<(), Halt> {
        let mut splitter = Splitter::new(STANDARD_INPUT);
        let mut is_first = true;
        loop {
            let mut bytes = Vec::new();
            let mut input = io::stdin().lock();
            let read = input.read_until(b'\n', &mut bytes).and_then(|_| {
                // Its lines cannot be told apart before it is decoded.
                let is_utf16 = std::mem::take(&mut is_first) && text::is_utf16(&bytes);
                if is_utf16 { input.read_to_end(&mut bytes).map(drop) } else { Ok(()) }
            });
            if let Err(cause) = read {
                return Err(self.fail(&Error::new(format!("cannot read standard input: {cause}"))));
            }
            if bytes.is_empty() {
                return self.run_all(splitter.finish());
            }
            text::decode(&bytes)
                .lines()
                .try_for_each(|line| self.run_all(splitter.push_line(line)))?;
        }
    }

    fn run_all(&mut self, statements: Vec<StatementText>) -> Result<(), Halt> {
        statements.iter().try_for_each(|statement| {
            if self.echo {
                self.console.echo(statement.source.slice(statement.span))?;
            }
            match statement.source.slice(statement.span).strip_prefix(':') {
                Some(command) => commands::run(self, command).unwrap_or_else(|error| {
                    self.after_failure(&error.at(statement.span).within(&statement.source))
                }),
                None => self.run(statement),
            }
        })
    }

    /// Runs one statement, without echoing it.
    pub fn run(&mut self, statement: &StatementText) -> Result<(), Halt> {
        let (console, control) = (&self.console, self.interpreter.control().clone());
        let (start, mut is_closed) = (Instant::now(), false);
        let mut print = |output: &Output| {
            let printed = match output {
                Output::Note(note) => {
                    console.note(note);
                    Ok(())
                }
                Output::Value(value) => console.print(None, value, &control),
                Output::Explained(steps, value) => console.print(Some(steps), value, &control),
            };
            printed.map_err(|cause| {
                is_closed = cause.kind() == io::ErrorKind::BrokenPipe;
                control.check().map_or_else(Error::from, |()| {
                    Error::new(format!("cannot print the result: {cause}"))
                })
            })
        };
        let outcome = ProgressLine::during(&control, |progress| {
            self.interpreter.execute(statement, &mut |output| progress.hidden(|| print(&output)))
        });
        if self.shows_time {
            self.console.time(start.elapsed().as_secs_f64());
        }
        match outcome {
            Ok(()) => Ok(()),
            Err(_) if is_closed => Err(Halt::Quit),
            Err(error) => self.after_failure(&error),
        }
    }

    fn after_failure(&mut self, error: &Error) -> Result<(), Halt> {
        let halt = self.fail(error);
        if self.keep_going && !error.is_interrupt() { Ok(()) } else { Err(halt) }
    }

    fn fail(&mut self, error: &Error) -> Halt {
        self.console.report(error);
        self.has_failed = true;
        Halt::Failed
    }
}

/// Output has failed.
impl From<io::Error> for Halt {
    fn from(_: io::Error) -> Self {
        Self::Quit
    }
}
