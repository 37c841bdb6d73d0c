//! What the shell, the kernel and the page share: they run statements and commands, and show what those give on a [`Screen`].

pub mod commands;
pub mod completion;
pub mod demo;
pub mod help;
pub mod manual;
pub mod readings;
pub mod screen;
mod scripts;
pub mod tokens;

use std::io;

use self::screen::Screen;
use crate::api::interpreter::Interpreter;
use crate::error::{Error, ErrorKind};
use crate::eval::{Output, Scope};
use crate::platform::Instant;
use crate::syntax::StatementText;

/// Why no further statement should run.
pub enum Halt {
    Failed,
    Interrupted,
    Quit,
    /// Nobody reads the results any more.
    Closed,
    /// Standard output has failed, which is still to be reported.
    Mute(io::Error),
}

pub struct Runner {
    pub screen: Box<dyn Screen>,
    /// What `:demo` does.
    pub demo: fn(&mut Self) -> Result<(), Halt>,
    pub shows_time: bool,
    /// The scripts that are running, each loaded by the one before.
    pub depth: usize,
    pub interpreter: Interpreter,
    pub keep_going: bool,
    pub echo: bool,
    has_failed: bool,
}

impl Runner {
    pub fn new(interpreter: Interpreter, screen: Box<dyn Screen>) -> Self {
        Self {
            screen,
            demo: demo::run,
            shows_time: false,
            depth: 0,
            interpreter,
            keep_going: false,
            echo: false,
            has_failed: false,
        }
    }

    pub fn scope(&mut self) -> &mut Scope {
        self.interpreter.scope()
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Runs one statement, without echoing it.
    pub fn run(&mut self, statement: &StatementText) -> Result<(), Halt> {
        let (screen, control) = (&self.screen, self.interpreter.control().clone());
        let (start, mut is_closed) = (Instant::now(), false);
        let mut print = |output: &Output| {
            let printed = match output {
                Output::Note(note) => {
                    screen.note(note);
                    Ok(())
                }
                Output::Value(value) => screen.print(None, value, &control),
                Output::Explained(steps, value) => screen.print(Some(steps), value, &control),
            };
            printed.map_err(|cause| {
                is_closed = cause.kind() == io::ErrorKind::BrokenPipe;
                control.check().map_or_else(Error::from, |()| {
                    Error::new(format!("cannot print the result: {cause}"))
                })
            })
        };
        let mut outcome = Ok(());
        screen.attend(&control, &mut || {
            outcome = self.interpreter.execute(statement, &mut |output| print(&output));
        });
        if self.shows_time {
            self.screen.time(start.elapsed().as_secs_f64());
        }
        self.screen.settle(&mut self.interpreter);
        match outcome {
            Ok(()) => Ok(()),
            Err(_) if is_closed => Err(Halt::Closed),
            Err(error) => self.after_failure(&error),
        }
    }

    pub fn after_failure(&mut self, error: &Error) -> Result<(), Halt> {
        let halt = self.fail(error);
        if self.keep_going && error.kind() != ErrorKind::Interrupted { Ok(()) } else { Err(halt) }
    }

    pub fn fail(&mut self, error: &Error) -> Halt {
        self.screen.report(error);
        self.has_failed = true;
        if error.kind() == ErrorKind::Interrupted { Halt::Interrupted } else { Halt::Failed }
    }
}

impl From<io::Error> for Halt {
    fn from(cause: io::Error) -> Self {
        if cause.kind() == io::ErrorKind::BrokenPipe { Self::Closed } else { Self::Mute(cause) }
    }
}
