//! What could come next on the line: words to complete, and the signature of the enclosing call.

use itertools::Itertools;

use crate::algebra::{IntoVec, Ordered};
use crate::eval::{Binding, Scope, constant_names};
use crate::library::{self, Builtin, Reading};
use crate::syntax::{closer_of, code, is_closer, is_word_character};

const KEYWORDS: [&str; 10] =
    ["ring", "true", "false", "QQ", "GF(", "auto", "function", "return", "break", "continue"];

/// The ways in which the end of a text could go on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The offset, in bytes, from which a word replaces the text.
    pub start: usize,
    /// In alphabetical order. That of a function ends in its opening bracket.
    pub words: Vec<String>,
}

impl Completion {
    /// Of the `candidates` for the text before the last word, those that start with that word.
    pub(crate) fn among(typed: &str, candidates: impl FnOnce(&str) -> Vec<String>) -> Self {
        let before = without_last_word(typed);
        let fitting =
            candidates(before).into_iter().filter(|word| word.starts_with(&typed[before.len()..]));
        Self { start: before.len(), words: fitting.ordered().dedup().into_vec() }
    }
}

/// What the user has defined.
#[derive(Default)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Names {
    values: Vec<String>,
    /// Each with its signature.
    functions: Vec<(String, String)>,
}

impl Names {
    pub fn of(scope: &Scope) -> Self {
        let mut names = Self {
            values: scope.ring().variables.iter().map(ToString::to_string).into_vec(),
            functions: Vec::new(),
        };
        for Binding { name, value, .. } in scope.all_bindings() {
            match value.as_routine() {
                Some(function) => names.functions.push((name.to_owned(), function.signature(name))),
                None => names.values.push(name.to_owned()),
            }
        }
        names
    }

    /// Those of the user's functions.
    pub fn functions(&self) -> impl Iterator<Item = &str> {
        self.functions.iter().map(|(name, _)| name.as_str())
    }

    pub fn complete(&self, typed: &str) -> Completion {
        Completion::among(typed, |before| self.words_after(before, before.len() == typed.len()))
    }

    /// The signature of the innermost call that `typed` has left open, with its options.
    pub fn hint(&self, typed: &str) -> Option<String> {
        open_calls(typed).find_map(|name| {
            match self.functions.iter().find(|(own, _)| own == name) {
                Some((_, signature)) => Some(signature.clone()),
                None => library::find(name).map(|function| {
                    match function.keywords().map(|keyword| keyword.name).join(", ") {
                        options if options.is_empty() => function.signature(),
                        options => format!("{}  options: {options}", function.signature()),
                    }
                }),
            }
        })
    }

    fn words_after(&self, before: &str, is_blank: bool) -> Vec<String> {
        let call: Option<&Builtin> = open_calls(before).find_map(library::find);
        let choices =
            |reading: Reading| if let Reading::Choice(choices) = reading { choices } else { &[] };
        let option = before.trim_end().strip_suffix('=').map(|rest| last_word(rest.trim_end()));
        let keywords = || call.into_iter().flat_map(Builtin::keywords);
        if let Some(keyword) = keywords()
            .find(|keyword| Some(keyword.name) == option && !choices(keyword.reading).is_empty())
        {
            return choices(keyword.reading).iter().map(ToString::to_string).into_vec();
        }
        let mut words = call
            .iter()
            .flat_map(|call| call.parameters)
            .flat_map(|parameter| choices(parameter.reading))
            .map(ToString::to_string)
            .into_vec();
        if before.trim_end().ends_with(',') {
            words.extend(keywords().map(|keyword| format!("{} = ", keyword.name)));
        }
        words.extend(self.values.iter().cloned());
        if !is_blank || words.is_empty() {
            let functions = library::all()
                .map(|function| function.name)
                .chain(self.functions.iter().map(|(name, _)| name.as_str()));
            words.extend(functions.map(|name| format!("{name}(")));
            words.extend(constant_names().chain(KEYWORDS).map(str::to_owned));
        }
        words
    }
}

/// The word before each round bracket that is open, the innermost first.
pub fn open_calls(typed: &str) -> impl Iterator<Item = &str> {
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

pub fn last_word(text: &str) -> &str {
    &text[without_last_word(text).len()..]
}

fn without_last_word(text: &str) -> &str {
    text.trim_end_matches(is_word_character)
}
