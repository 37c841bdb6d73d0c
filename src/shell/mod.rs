//! The command: its arguments, scripts, and the prompt.

mod arguments;
mod console;
mod demo;
mod highlight;
mod input;
mod pager;
mod progress;
mod repl;
mod sheet;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::{CommandFactory, Parser};
use signal_hook::consts::SIGINT;

use self::arguments::{Arguments, Script};
use self::console::Console;
use self::sheet::Sheet;
use crate::algebra::IntoVec;
use crate::algebra::runtime::stop::INTERRUPTED;
use crate::api::interpreter::Interpreter;
use crate::error::Error;
use crate::runner::{Halt, Runner, help};

const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;

/// Runs the `gbsh` command on this process's arguments and standard streams.
pub fn run_command_line() -> ExitCode {
    ExitCode::from(run_command(std::env::args_os().into_vec()))
}

/// The same for these words, of which the first names the program. It gives the exit status.
pub fn run_command(words: Vec<OsString>) -> u8 {
    let arguments = Arguments::parse_from(words);
    let console = Console::new(arguments.format, arguments.color);
    run(&arguments, &console).unwrap_or_else(|error| {
        console.complain(&format!("{error:#}"));
        WRONG_USAGE
    })
}

fn run(arguments: &Arguments, console: &Console) -> anyhow::Result<u8> {
    if arguments.man || arguments.reference || arguments.completions.is_some() {
        let mut text = Vec::new();
        match arguments.completions {
            Some(shell) => {
                clap_complete::generate(shell, &mut Arguments::command(), "gbsh", &mut text)
            }
            None if arguments.reference => text = help::reference()?.into_bytes(),
            None => clap_mangen::Man::new(Arguments::command()).render(&mut text)?,
        }
        return Ok(if io::stdout().write_all(&text).is_ok() { 0 } else { FAILED });
    }
    let scripts = arguments.scripts()?;
    let is_interactive = arguments.interactive
        || (scripts.is_empty()
            && arguments.sheet.is_none()
            && io::stdin().is_terminal()
            && (!arguments.demo || io::stdout().is_terminal()));
    let interpreter = Interpreter::with_settings(arguments.settings()?)?;
    if arguments.trace {
        interpreter.control().progress().trace_to(console::trace);
    }
    if is_interactive {
        signal_hook::flag::register_usize(
            SIGINT,
            interpreter.control().stop().state(),
            INTERRUPTED,
        )?;
    } else {
        // A shell ends its loop only if the signal itself ends the program. Python has its own handler.
        signal_hook::flag::register_conditional_default(SIGINT, Arc::new(AtomicBool::new(true)))?;
    }

    let mut runner = Runner::new(interpreter, Box::new(console.clone()));
    (runner.keep_going, runner.echo, runner.demo) =
        (arguments.keep_going, arguments.echo, demo::run);
    let outcome = runner.interpreter.pool().run(|| match &scripts[..] {
        _ if let Some((path, kind)) = &arguments.sheet => {
            let sheet = Sheet::new(*kind, !arguments.questions, console.clone());
            write_sheet(&mut runner, &sheet, &scripts, path)
        }
        _ if arguments.demo => demo::run(&mut runner),
        [] if !is_interactive => input::run(&mut runner),
        scripts => scripts.iter().try_for_each(|script| match script {
            Script::StandardInput => input::run(&mut runner),
            Script::Text { name, text } => runner.run_text(name, text),
        }),
    });
    if let Err(Halt::Mute(cause)) = &outcome {
        runner.fail(&Error::new(format!("cannot print: {cause}")));
    }
    #[cfg(unix)]
    if matches!(outcome, Err(Halt::Closed)) {
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGPIPE)?;
    }
    let status = if is_interactive && !matches!(outcome, Err(Halt::Quit | Halt::Closed)) {
        repl::run(&mut runner, console).map(|()| 0)?
    } else if runner.has_failed() {
        FAILED
    } else {
        0
    };
    // Freeing a large basis piece by piece would only delay the exit.
    std::mem::forget(runner);
    Ok(status)
}

/// Nothing is written if a statement ends the script.
fn write_sheet(
    runner: &mut Runner,
    sheet: &Sheet,
    scripts: &[Script],
    path: &Path,
) -> Result<(), Halt> {
    runner.screen = Box::new(sheet.clone());
    for script in if scripts.is_empty() { &[Script::StandardInput] } else { scripts } {
        let outcome = match script {
            Script::Text { name, text } => sheet.add_script(runner, name, text),
            Script::StandardInput => input::read_all()
                .map_err(|error| runner.fail(&error))
                .and_then(|text| sheet.add_script(runner, input::NAME, &text)),
        };
        match outcome {
            Err(Halt::Quit) => break,
            other => other?,
        }
    }
    sheet.write(path).map_err(|error| runner.fail(&error))
}
