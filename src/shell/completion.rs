//! Completion of what the shell adds to the language: commands, pages of help, and paths.

use rustyline::completion::{FilenameCompleter, Pair};

use super::arguments::FormatName;
use super::commands::COMMANDS;
use crate::algebra::IntoVec;
use crate::api::completion::last_word;
use crate::api::completion::{Completion, Names};
use crate::library;
use crate::syntax::code;

/// Where the last word of `line` starts, and what it could become.
pub fn complete(names: &Names, line: &str) -> (usize, Vec<Pair>) {
    if is_in_path(line) {
        return FilenameCompleter::new().complete_path(line, line.len()).unwrap_or_default();
    }
    let among = |words: &mut dyn Iterator<Item = &str>| {
        Completion::among(line, |_| words.map(str::to_owned).into_vec())
    };
    let Completion { start, words } = match line[..line.len() - last_word(line).len()].trim() {
        ":" => among(&mut COMMANDS.iter().map(|command| command.name)),
        ":format" => Completion::among(line, |_| FormatName::all().into_vec()),
        ":help" | "help" => {
            let topics = library::TOPICS.iter().map(|topic| topic.key);
            let pages = topics.chain(["syntax", "rings", "commands"]);
            among(&mut library::all().map(|function| function.name).chain(pages))
        }
        _ => names.complete(line),
    };
    let pair = |word: String| Pair { display: word.clone(), replacement: word };
    (start, words.into_iter().map(pair).into_vec())
}

/// Whether `typed` ends in a string or in the argument of a command that takes a file.
fn is_in_path(typed: &str) -> bool {
    let takes_file = |name: &str| {
        COMMANDS.iter().any(|command| command.name == name && command.argument == "FILE")
    };
    let is_open_string =
        code(&format!("{typed};")).last().is_some_and(|(_, character)| character == '"');
    is_open_string
        || typed
            .trim_start()
            .strip_prefix(':')
            .and_then(|command| command.split_once(' '))
            .is_some_and(|(name, _)| takes_file(name))
}
