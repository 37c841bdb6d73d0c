//! A result as a notebook shows it: in several media, of which the notebook takes the richest.

use itertools::Itertools;

use super::{Format, Printer, beginning, in_memory, steps, typeset, write_svg};
use crate::value::{Explanation, Level, Value};

/// A longer result is cut, and is not typeset, which would stall the browser.
const MAX_ROWS: usize = 120;
const WIDTH: usize = 100;

/// Each medium by its MIME type. The first is plain text.
pub fn media(steps: Option<&Explanation>, result: &Value) -> Vec<(&'static str, String)> {
    let (text, is_all) = plain(result);
    let typeset = || is_all.then(|| formula(result));
    let rich = match (steps, result.plain()) {
        (Some(steps), Value::Nothing) => Some(("text/markdown", page(steps))),
        (Some(steps), _) => {
            let ending = typeset().unwrap_or_else(|| format!("```\n{text}\n```"));
            Some(("text/markdown", format!("{}\n\n{ending}", page(steps))))
        }
        (None, Value::Picture(picture)) => {
            Some(("image/svg+xml", in_memory(|out| write_svg(picture, out))))
        }
        (None, Value::Text(_)) => None,
        (None, _) => typeset().map(|formula| ("text/latex", formula)),
    };
    [("text/plain", brief(steps, result))].into_iter().chain(rich).collect()
}

/// The steps and the result as plain text, with a huge result cut short.
pub fn brief(steps: Option<&Explanation>, result: &Value) -> String {
    let printer = Printer { width: Some(WIDTH), ..Printer::TEXT };
    let told = steps.map(|steps| in_memory(|out| steps::write(printer, steps, out)));
    let value = (!matches!(result.plain(), Value::Nothing)).then(|| plain(result).0);
    told.into_iter().chain(value).join("\n")
}

/// The start of the result's text, and whether that is all.
fn plain(result: &Value) -> (String, bool) {
    let printer = Printer { width: Some(WIDTH), ..Printer::TEXT };
    let format = Format::Written(printer).within(char::MAX.len_utf8() * MAX_ROWS * WIDTH);
    let rows = if matches!(result.plain(), Value::Picture(_)) { usize::MAX } else { MAX_ROWS };
    let (text, is_all) = beginning(rows, WIDTH, |out| format.write_line(result, out));
    (format!("{}{}", text.trim_end(), if is_all { "" } else { "\n…" }), is_all)
}

fn formula(value: &Value) -> String {
    match &typeset::rows(value)[..] {
        [only] => format!("$\\displaystyle {only}$"),
        rows => format!(
            "$\\displaystyle \\begin{{array}}{{l}} {{}}{} \\end{{array}}$",
            rows.join(" \\\\ \\;{}")
        ),
    }
}

/// The steps in Markdown: a paragraph for each heading, and a list under it.
fn page(explanation: &Explanation) -> String {
    let mut has_line = false;
    let lines = explanation.steps.iter().map(|step| {
        let part = |(index, part): (usize, &String)| match index % 2 {
            0 => escaped(part),
            _ if part.is_empty() => String::new(),
            _ => format!("${part}$"),
        };
        let sentence = typeset::sentence(explanation, step).iter().enumerate().map(part).join("");
        let is_nested = step.level == Level::Detail && has_line;
        has_line = step.level == Level::Line || is_nested;
        match step.level {
            Level::Heading => format!("\n**{}**\n", sentence.trim()),
            _ => format!("{}- {sentence}", if is_nested { "  " } else { "" }),
        }
    });
    lines.collect_vec().join("\n").trim_start().to_owned()
}

/// Words in which Markdown finds no markup.
fn escaped(words: &str) -> String {
    let is_markup = |character: char| "\\`*_[]<>$&~".contains(character);
    let spelt = |character| match is_markup(character) {
        true => format!("&#{};", u32::from(character)),
        false => character.to_string(),
    };
    words.chars().map(spelt).collect()
}
