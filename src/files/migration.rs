//! Brings files that an earlier release wrote up to today's language.
//!
//! Until format 3, ten words that are keywords now could be names. Each such name gets a `_`.
//! `2e-1` was always `2*e - 1`, and the i of `QQ(i)` a parameter.

use std::sync::Arc;

use itertools::Itertools;

use super::saved;
use crate::algebra::IntoVec;
use crate::error::Result;
use crate::source::Source;
use crate::syntax::is_word_character;

const OF_CONDITIONALS: [&str; 4] = ["then", "elif", "else", "end"];
const OF_STATEMENTS: [&str; 6] = ["while", "do", "function", "return", "break", "continue"];

pub struct Migrated {
    pub text: String,
    /// A sentence for each name that has changed.
    pub notes: Vec<String>,
}

/// `None` if the script runs as it is.
pub fn script(name: &str, text: &str) -> Result<Option<Migrated>> {
    saved::check_whole(text).map(|()| migrated(text)).map_err(|error| {
        let text = text.lines().next().unwrap_or_default().to_owned();
        error.at((0..text.len()).into()).within(&Arc::new(Source {
            name: name.into(),
            text,
            first_line: 1,
        }))
    })
}

fn migrated(text: &str) -> Option<Migrated> {
    let first_line = text.lines().next()?;
    // What `write` made had no header: it is one value, perhaps after its ring.
    let is_written = !text.contains(';')
        && match text.lines().count() {
            1 => first_line.starts_with("restore("),
            2 => {
                declares_keyword(first_line)
                    || (first_line.starts_with("ring QQ(i)[")
                        && first_line.contains("], ")
                        && is_literal(text))
            }
            _ => false,
        };
    if !is_written && !matches!(saved::format(text), Some(1 | 2)) {
        return None;
    }
    let respelt = with_letter_e(&with_parameter_i(text));
    without_keywords(&respelt)
        .or((respelt != text).then_some(Migrated { text: respelt, notes: Vec::new() }))
}

/// In `ring` statements, and in the rings of restored values.
fn with_parameter_i(text: &str) -> String {
    let is_field = |before: &str| {
        let heads =
            ["value", "ideal", "basis", "submodule"].map(|kind| format!("restore({kind}, \""));
        let start =
            before.rfind("QQ").filter(|&start| !before[start..].contains(['"', '[', '\n', '|']));
        start.map(|start| &before[..start]).is_some_and(|own| {
            own == "ring "
                || own.ends_with("\nring ")
                || own.ends_with("\"auto\", \"")
                || heads.iter().any(|head| own.ends_with(head))
        })
    };
    text.split("(i)").fold(String::new(), |before, rest| match before.is_empty() {
        true => rest.to_owned(),
        false => format!("{before}{}{rest}", if is_field(&before) { "([i])" } else { "(i)" }),
    })
}

/// A space keeps the `e` of `2e-1` a letter.
fn with_letter_e(text: &str) -> String {
    let all = tokens(text).into_vec();
    let is_whole = |index: usize| {
        all[index].starts_with(|c: char| c.is_ascii_digit())
            && (index == 0 || all[index - 1] != ".")
    };
    let is_e = |token: &str| {
        token.strip_prefix(['e', 'E']).is_some_and(|rest| rest.bytes().all(|c| c.is_ascii_digit()))
    };
    let spaced =
        |(index, token): (usize, &&str)| match index > 0 && is_e(token) && is_whole(index - 1) {
            true => format!(" {token}"),
            false => (*token).to_owned(),
        };
    all.iter().enumerate().map(spaced).collect()
}

/// `None` if no keyword stands where only a name can.
pub fn without_keywords(text: &str) -> Option<Migrated> {
    if !OF_CONDITIONALS.iter().chain(&OF_STATEMENTS).any(|word| text.contains(word)) {
        return None;
    }
    let (mut tokens, words) = classified(text);
    let names = words.iter().filter(|word| word.is_name).map(|word| tokens[word.index].clone());
    let free = |name: String| {
        let mut longer = (1..).map(|count| name.clone() + &"_".repeat(count));
        Some((name.clone(), longer.find(|longer| !tokens.contains(longer))?))
    };
    let renamed = names.distinct().filter_map(free).into_vec();
    for Word { index, .. } in &words {
        tokens[*index] = match renamed.iter().find(|(name, _)| *name == tokens[*index]) {
            Some((_, longer)) => longer.clone(),
            // In the body of a function, a word that nothing defines was a product of its letters.
            None => tokens[*index].chars().join(" "),
        };
    }
    let note = |(name, longer): &_| format!("`{name}` is a keyword, so here it is called {longer}");
    (!words.is_empty())
        .then(|| Migrated { text: tokens.concat(), notes: renamed.iter().map(note).into_vec() })
}

/// A keyword that is not used as one.
struct Word {
    /// Among the tokens.
    index: usize,
    /// Whether its place shows that it is a name or a variable.
    is_name: bool,
}

fn classified(text: &str) -> (Vec<String>, Vec<Word>) {
    let (mut all, mut words) = (Vec::new(), Vec::new());
    // The tokens of the current statement, but for its space.
    let mut code: Vec<&str> = Vec::new();
    let (mut depth, mut is_body, mut has_conditional) = (0, false, false);
    for token in tokens(text) {
        let previous = code.last().copied().unwrap_or("=");
        let is_inside = token.len() > 2 && token.starts_with('"') && holds_names(&code);
        let parts = match token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inside) if is_inside => {
                ["\""].into_iter().chain(tokens(inside)).chain(["\""]).into_vec()
            }
            _ => vec![token],
        };
        for part in parts {
            let is_syntax =
                has_conditional && OF_CONDITIONALS.contains(&part) && ends_operand(previous);
            if is_keyword(part) && (is_inside || !is_syntax) {
                words.push(Word { index: all.len(), is_name: !is_body || previous == "for" });
            }
            // A name must not pass for the keyword before an operand.
            if !part.trim().is_empty() && !part.starts_with('#') && !is_inside {
                code.push(if is_keyword(part) && !is_syntax { "name" } else { part });
            }
            all.push(part.to_owned());
        }
        match token {
            _ if is_inside => code.push("\""),
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            "if" => has_conditional = true,
            "=" if depth == 0 && previous == ")" => is_body = true,
            _ => {}
        }
        // Only the body of a function goes on in the next line, which then starts no definition.
        let offset = token.as_ptr().addr() - text.as_ptr().addr();
        if token == "\n" && depth == 0 && starts_statement(&text[offset + 1..]) {
            (code, is_body, has_conditional) = Default::default();
        }
    }
    (all, words)
}

/// Whether a string after this code is a ring, a value in one, or the name of a coordinate.
fn holds_names(code: &[&str]) -> bool {
    let Some(call) = code.iter().rposition(|&token| token == "restore") else { return false };
    match &code[call + 1..] {
        ["(", "value" | "ideal" | "basis" | "submodule", ",", rest @ ..] => rest.len() <= 2,
        ["(", "record", ",", "\"point\"", ",", "[", names @ ..] => !names.contains(&"]"),
        _ => false,
    }
}

fn starts_statement(rest: &str) -> bool {
    let line = rest.lines().next().unwrap_or_default();
    let is_head = |(head, _): (&str, &str)| {
        let is_plain = |c: char| is_word_character(c) || "(), ".contains(c);
        head.chars().all(is_plain) && !head.split('(').next().unwrap_or(head).contains(' ')
    };
    line.starts_with("ring ") || line.split_once(" = ").is_some_and(is_head)
}

/// Whether the last line is a value as `write` sets it, and nothing to be computed.
fn is_literal(text: &str) -> bool {
    let last = tokens(text.lines().last().unwrap_or_default()).into_vec();
    let is_computed = |pair: &[&str]| {
        (pair[1] == "(" && pair[0] != "restore" && pair[0].ends_with(is_word_character))
            || (pair[0] == ")" && matches!(pair[1], "^" | "("))
    };
    !last.windows(2).any(is_computed)
}

fn declares_keyword(line: &str) -> bool {
    line.starts_with("ring ") && line.contains("], ") && tokens(line).any(is_keyword)
}

fn is_keyword(word: &str) -> bool {
    OF_CONDITIONALS.contains(&word) || OF_STATEMENTS.contains(&word)
}

fn ends_operand(token: &str) -> bool {
    let is_operator =
        matches!(token, "if" | "then" | "elif" | "else" | "in" | "and" | "or" | "not");
    !is_operator && token.ends_with(|c: char| c.is_alphanumeric() || "_)]}⟩\"".contains(c))
}

/// Words, runs of digits, strings, comments and single characters.
fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (first, mut is_escaped) = (text.chars().next()?, true);
        let mut ends_string = |c: char| {
            let is_end = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            is_end
        };
        let length = match first {
            '"' => text.find(&mut ends_string).map(|quote| quote + 1),
            '#' => text.find('\n'),
            '0'..='9' => text.find(|c: char| !c.is_ascii_digit()),
            _ if is_word_character(first) => text.find(|c| !is_word_character(c)),
            _ => Some(first.len_utf8()),
        };
        let token;
        (token, text) = text.split_at(length.unwrap_or(text.len()));
        Some(token)
    })
}
