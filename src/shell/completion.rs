//! What could come next on the line: words to complete, and the signature of the enclosing call.

use itertools::Itertools;

use super::arguments::FormatName;
use super::commands::COMMANDS;
use crate::eval::builtins::{self, Builtin, Reading};
use crate::eval::{Binding, Scope};
use crate::syntax::{closer_of, code, is_closer, is_word_character};

const KEYWORDS: [&str; 6] = ["ring", "true", "false", "QQ", "GF(", "auto"];

/// What the user has defined.
#[derive(Default)]
pub struct Names {
    values: Vec<String>,
    /// Each with its signature.
    functions: Vec<(String, String)>,
}

impl Names {
    pub fn of(scope: &Scope) -> Self {
        let mut names = Self {
            values: scope.ring().variables.iter().map(ToString::to_string).collect(),
            functions: Vec::new(),
        };
        for (name, binding, _) in scope.all_bindings() {
            match binding {
                Binding::Value(_) => names.values.push(name.to_owned()),
                Binding::Function(function) => {
                    names.functions.push((name.to_owned(), function.signature(name)))
                }
            }
        }
        names
    }

    /// Where the last word of `typed` starts, and what it could become.
    pub fn complete(&self, typed: &str) -> (usize, Vec<String>) {
        let before = without_last_word(typed);
        let strings =
            |words: &mut dyn Iterator<Item = &str>| words.map(str::to_owned).collect_vec();
        let candidates = match before.trim() {
            ":" => strings(&mut COMMANDS.iter().map(|command| command.name)),
            ":format" => FormatName::all().collect(),
            ":help" | "help" => {
                let pages = builtins::TOPICS
                    .iter()
                    .map(|topic| topic.key)
                    .chain(["syntax", "rings", "commands"]);
                strings(&mut builtins::all().map(|function| function.name).chain(pages))
            }
            _ => self.words_after(before, before.len() == typed.len()),
        };
        (
            before.len(),
            candidates
                .into_iter()
                .filter(|word| word.starts_with(&typed[before.len()..]))
                .sorted()
                .dedup()
                .collect(),
        )
    }

    /// The signature of the innermost call that `typed` has left open, with its options.
    pub fn hint(&self, typed: &str) -> Option<String> {
        open_calls(typed).find_map(|name| {
            match self.functions.iter().find(|(own, _)| own == name) {
                Some((_, signature)) => Some(signature.clone()),
                None => builtins::find(name).map(|function| {
                    match function.keywords().map(|keyword| keyword.name).join(", ") {
                        options if options.is_empty() => function.signature(),
                        options => format!("{}  options: {options}", function.signature()),
                    }
                }),
            }
        })
    }

    fn words_after(&self, before: &str, is_blank: bool) -> Vec<String> {
        let call: Option<&Builtin> = open_calls(before).find_map(builtins::find);
        let choices =
            |reading: Reading| if let Reading::Choice(choices) = reading { choices } else { &[] };
        let option = before.trim_end().strip_suffix('=').map(|rest| last_word(rest.trim_end()));
        let keywords = || call.into_iter().flat_map(Builtin::keywords);
        if let Some(keyword) = keywords()
            .find(|keyword| Some(keyword.name) == option && !choices(keyword.reading).is_empty())
        {
            return choices(keyword.reading).iter().map(ToString::to_string).collect();
        }
        let mut words = call
            .iter()
            .flat_map(|call| call.parameters)
            .flat_map(|parameter| choices(parameter.reading))
            .map(ToString::to_string)
            .collect_vec();
        if before.trim_end().ends_with(',') {
            words.extend(keywords().map(|keyword| format!("{} = ", keyword.name)));
        }
        words.extend(self.values.iter().cloned());
        if !is_blank || words.is_empty() {
            let functions = builtins::all()
                .map(|function| function.name)
                .chain(self.functions.iter().map(|(name, _)| name.as_str()));
            words.extend(functions.map(|name| format!("{name}(")));
            words.extend(builtins::constant_names().chain(KEYWORDS).map(str::to_owned));
        }
        words
    }
}

/// Whether `typed` ends in a string or in the argument of a command that takes a file.
pub fn is_in_path(typed: &str) -> bool {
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

/// The word before each round bracket that is open, the innermost first.
fn open_calls(typed: &str) -> impl Iterator<Item = &str> {
    let mut open = Vec::new();
    for (offset, character) in code(typed) {
        if closer_of(character).is_some() {
            open.push((offset, character));
        } else if is_closer(character) {
            open.pop();
        }
    }
    open.into_iter()
        .rev()
        .filter(|&(_, bracket)| bracket == '(')
        .map(|(offset, _)| last_word(&typed[..offset]))
}

fn last_word(text: &str) -> &str {
    &text[without_last_word(text).len()..]
}

fn without_last_word(text: &str) -> &str {
    text.trim_end_matches(is_word_character)
}
