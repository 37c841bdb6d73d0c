//! The commands that start with a colon.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::screen::FormatName;
use super::{Halt, Runner, help};
use crate::algebra::IntoVec;
use crate::error::{Result, fail};
use crate::eval::Binding;
use crate::files::{self, saved};
use crate::library::saving;
use crate::render::{Notation, Printer, beginning, caveat_notes};
use crate::value::Routine;

/// What is to happen after a command.
pub enum Sequel {
    Nothing,
    Halt(Halt),
    Script { name: String, text: String, is_timed: bool },
}

impl Sequel {
    fn statement(text: String, is_timed: bool) -> Self {
        Self::Script { name: "<command>".into(), text, is_timed }
    }

    fn after(outcome: std::result::Result<(), impl Into<Halt>>) -> Self {
        outcome.map_or_else(|halt| Self::Halt(halt.into()), |()| Self::Nothing)
    }
}

pub struct Command {
    pub name: &'static str,
    pub argument: &'static str,
    pub summary: &'static str,
    run: fn(&mut Runner, &str) -> Result<Sequel>,
}

pub const COMMANDS: &[Command] = &[
    Command {
        name: "help",
        argument: "[NAME]",
        summary: "describes a function or a topic, or searches for a word",
        run: help,
    },
    Command {
        name: "demo",
        argument: "",
        summary: "goes through the example of Buchberger's paper of 1970",
        run: |runner, _| Ok(Sequel::after((runner.demo)(runner))),
    },
    Command { name: "vars", argument: "", summary: "lists the names that are defined", run: vars },
    Command {
        name: "ring",
        argument: "[RING]",
        summary: "shows the ring in force, or sets it",
        run: |runner, ring| match ring {
            "" => {
                let statement = saving::ring_statement(runner.scope());
                say(runner, &statement)
            }
            _ => Ok(Sequel::statement(format!("ring {ring}"), false)),
        },
    },
    Command {
        name: "time",
        argument: "[STATEMENT]",
        summary: "times one statement, or turns timing on or off",
        run: time,
    },
    Command {
        name: "format",
        argument: "[NAME]",
        summary: "shows or sets the format: pretty, text, latex or json",
        run: format,
    },
    Command { name: "all", argument: "", summary: "prints the last value whole", run: all },
    Command {
        name: "save",
        argument: "FILE",
        summary: "writes a script that restores every name and the ring",
        run: save,
    },
    Command { name: "load", argument: "FILE", summary: "runs a script", run: load },
    Command {
        name: "reset",
        argument: "",
        summary: "forgets every name and the ring",
        run: |runner, _| {
            runner.scope().reset();
            Ok(Sequel::Nothing)
        },
    },
    Command {
        name: "quit",
        argument: "",
        summary: "leaves, as Ctrl-D does",
        run: |_, _| Ok(Sequel::Halt(Halt::Quit)),
    },
];

/// `line` is what follows the colon.
pub fn run(runner: &mut Runner, line: &str) -> Result<Sequel> {
    let (name, argument) =
        line.split_once(char::is_whitespace).map_or((line, ""), |(name, rest)| (name, rest.trim()));
    let name = match name {
        "q" | "exit" => "quit",
        "h" | "?" => "help",
        name => name,
    };
    match COMMANDS.iter().find(|command| command.name == name) {
        None => fail!(
            "there is no command :{name}; there are {}",
            COMMANDS.iter().map(|command| format!(":{}", command.name)).join(", ")
        ),
        Some(command) if command.argument.is_empty() && !argument.is_empty() => {
            fail!(":{name} takes no argument")
        }
        Some(command) if command.argument == "FILE" && argument.is_empty() => {
            fail!("the file is missing, as in :{name} work.gb")
        }
        Some(command) => (command.run)(runner, argument),
    }
}

/// What a newcomer means by `help`, `help(solve)`, `?solve`, `solve?`, `quit` or `exit()`.
pub fn as_command(input: &str) -> Option<String> {
    let input = input.trim();
    let topic =
        input.strip_prefix('?').or(input.strip_suffix('?')).map(|own| own.trim_matches('?'));
    let input = topic.map_or_else(|| input.to_owned(), |own| format!("help {own}"));
    let words = input.split([' ', '(', ')', ';']).filter(|word| !word.is_empty()).into_vec();
    match words[..] {
        [word @ ("help" | "quit" | "exit")] => Some(format!(":{word}")),
        ["help", topic] => Some(format!(":help {topic}")),
        _ => None,
    }
}

fn say(runner: &Runner, text: &str) -> Result<Sequel> {
    Ok(Sequel::after(runner.screen.comment(text)))
}

fn help(runner: &mut Runner, name: &str) -> Result<Sequel> {
    let usage = |Command { name, argument, summary, .. }: &Command| {
        (*name, format!("  {:20}{summary}", format!(":{name} {argument}")))
    };
    let page = help::of_own_function(runner.scope(), name);
    say(runner, &page.map_or_else(|| help::text(name, &COMMANDS.iter().map(usage).into_vec()), Ok)?)
}

fn vars(runner: &mut Runner, _: &str) -> Result<Sequel> {
    let notation = if runner.screen.style().format == FormatName::Pretty {
        Notation::Pretty
    } else {
        Notation::Text
    };
    let (width, bindings) = (runner.screen.width().unwrap_or(80), runner.scope().all_bindings());
    let margin = bindings.iter().map(|own| own.name.width()).max().unwrap_or(0);
    let line = |&Binding { name, value, .. }: &Binding| {
        let (text, is_all) = beginning(1, width - 2, |out| {
            write!(out, "{name:margin$}  {:10}  ", value.type_name())?;
            match value
                .as_routine()
                .filter(|own| own.name() == Some(name))
                .and_then(Routine::as_closure)
            {
                Some(closure) => out.write_all(closure.text().as_bytes()),
                None => Printer::plain(notation).write(value, out),
            }
        });
        format!("{}{}", text.trim_end(), if is_all { "" } else { " …" })
    };
    let text = if bindings.is_empty() {
        "no names are defined".to_owned()
    } else {
        bindings.iter().map(line).join("\n")
    };
    say(runner, &text)
}

fn time(runner: &mut Runner, statement: &str) -> Result<Sequel> {
    if let "" | "on" | "off" = statement {
        runner.shows_time =
            if statement.is_empty() { !runner.shows_time } else { statement == "on" };
        runner.screen.note(if runner.shows_time { "timing is on" } else { "timing is off" });
        return Ok(Sequel::Nothing);
    }
    Ok(Sequel::statement(statement.to_owned(), true))
}

fn format(runner: &mut Runner, name: &str) -> Result<Sequel> {
    if name.is_empty() {
        let name = runner.screen.style().format.name();
        return say(runner, name);
    }
    runner.screen.style().format = FormatName::named(name)?;
    Ok(Sequel::Nothing)
}

fn all(runner: &mut Runner, _: &str) -> Result<Sequel> {
    let Some(value) = runner.scope().last().cloned() else {
        fail!("no value has been printed yet")
    };
    let control = runner.interpreter.control();
    control.renew();
    caveat_notes(&value.caveats(), true).iter().for_each(|note| runner.screen.note(note));
    let printed = runner.screen.print_whole(None, &value, control);
    control.check()?;
    Ok(Sequel::after(printed))
}

fn save(runner: &mut Runner, name: &str) -> Result<Sequel> {
    let mut path = files::resolve(name.trim_matches('"'));
    if path.extension().is_none() {
        path.set_extension("gb");
    }
    runner.interpreter.within_limits(|scope, _| {
        saved::write(&path, saved::Kind::Work, &|out| saving::save(scope, out))
    })?;
    runner.screen.note(&format!("saved; :load {} restores it", path.display()));
    Ok(Sequel::Nothing)
}

fn load(runner: &mut Runner, name: &str) -> Result<Sequel> {
    let path = files::script_path(files::resolve(name.trim_matches('"')));
    let mut text = String::new();
    runner.interpreter.within_limits(|_, _| files::read(&path, None).map(|own| text = own))?;
    Ok(Sequel::Script { name: path.display().to_string(), text, is_timed: false })
}
