//! Completion of what a front end adds to the language: commands, pages of help, and paths.

use super::commands::COMMANDS;
use super::screen::FormatName;
use crate::algebra::{IntoVec, Ordered};
use crate::api::completion::{Completion, Names, last_word};
use crate::platform::files::entries;
use crate::syntax::code;
use crate::{files, library};

pub struct Candidate {
    pub display: String,
    pub replacement: String,
}

/// Where the last word of `line` starts, and what it could become.
pub fn complete(names: &Names, line: &str) -> (usize, Vec<Candidate>) {
    if let Some((start, is_quoted)) = start_of_path(line) {
        return paths(line, start, is_quoted);
    }
    let among = |words: &mut dyn Iterator<Item = &str>| {
        Completion::among(line, |_| words.map(str::to_owned).into_vec())
    };
    let Completion { start, words } = match line[..line.len() - last_word(line).len()].trim() {
        ":" => among(&mut COMMANDS.iter().map(|command| command.name)),
        ":format" => {
            Completion::among(line, |_| FormatName::ALL.map(|own| own.name().to_owned()).into())
        }
        ":help manual" => among(&mut super::manual::names().map(|own| -> &str { own })),
        ":help" | "help" => {
            let topics = library::TOPICS.iter().map(|topic| topic.key);
            let pages = topics.chain(["syntax", "function", "rings", "commands", "manual"]);
            among(
                &mut library::all()
                    .map(|function| -> &str { function.name })
                    .chain(pages.map(|own| -> &str { own }))
                    .chain(names.functions()),
            )
        }
        _ => names.complete(line),
    };
    let candidate = |word: String| Candidate { display: word.clone(), replacement: word };
    (start, words.into_iter().map(candidate).into_vec())
}

/// If `typed` ends in the argument of a command that takes a file or in a string, where that starts, and whether it is a string.
fn start_of_path(typed: &str) -> Option<(usize, bool)> {
    let takes_file = |name: &str| {
        COMMANDS.iter().any(|command| command.name == name && command.argument == "FILE")
    };
    let command = typed.trim_start().strip_prefix(':').and_then(|own| own.split_once(' '));
    match command.filter(|(name, _)| takes_file(name)) {
        Some((_, path)) => Some((typed.len() - path.trim_start_matches([' ', '"']).len(), false)),
        None => code(&format!("{typed};"))
            .last()
            .filter(|own| own.1 == '"')
            .map(|own| (own.0 + 1, true)),
    }
}

/// A name is escaped as in a string of the language.
fn paths(line: &str, start: usize, is_quoted: bool) -> (usize, Vec<Candidate>) {
    let name_start =
        line[start..].rfind(std::path::is_separator).map_or(start, |slash| start + slash + 1);
    let folder =
        files::resolve(Some(&line[start..name_start]).filter(|own| !own.is_empty()).unwrap_or("."));
    let candidate = |display: String| {
        let replacement = match is_quoted {
            true => display.replace('\\', "\\\\").replace('"', "\\\""),
            false => display.clone(),
        };
        replacement.starts_with(&line[name_start..]).then_some(Candidate { display, replacement })
    };
    (name_start, entries(&folder).into_iter().ordered().filter_map(candidate).into_vec())
}
