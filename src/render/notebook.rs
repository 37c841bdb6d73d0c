//! A result as a notebook shows it: in several media, of which the notebook takes the richest.

use itertools::Itertools;

use super::{Format, Printer, beginning, in_memory, sentence, steps, typeset, write_svg};
use crate::value::{Explanation, Level, Step, Value};

/// A longer result is cut, and is not typeset, which would stall the browser.
const MAX_ROWS: usize = 120;
const WIDTH: usize = 100;
/// The same holds for steps, by their number and by the bytes of their formulas.
const MAX_STEPS: usize = 100;
const MAX_STEP_BYTES: usize = 12_000;
/// A notebook does not break a formula into lines, so that is done after about so many bytes.
const LINE_BYTES: usize = 150;

/// Each medium by its MIME type. The first is plain text.
pub fn media(steps: Option<&Explanation>, result: &Value) -> Vec<(&'static str, String)> {
    let (text, is_all) = plain(result);
    let typeset = || (is_all && sentence(result).is_none()).then(|| formula(result));
    let rich = match (steps, result.plain()) {
        (Some(steps), Value::Nothing) => Some(("text/markdown", page(&beginning_of(steps)))),
        (Some(steps), _) => {
            let ending = typeset().unwrap_or_else(|| format!("```\n{text}\n```"));
            Some(("text/markdown", format!("{}\n\n{ending}", page(&beginning_of(steps)))))
        }
        (None, Value::Picture(picture)) => {
            let svg = in_memory(|out| write_svg(picture, out));
            Some((
                "image/svg+xml",
                svg.replacen("<svg ", r#"<svg style="max-width: 100%; height: auto" "#, 1),
            ))
        }
        (None, _) => typeset().map(|formula| ("text/latex", formula)),
    };
    [("text/plain", brief(steps, result))].into_iter().chain(rich).collect()
}

/// The steps and the result as plain text, each cut short if it is huge.
pub fn brief(steps: Option<&Explanation>, result: &Value) -> String {
    let printer = Printer { width: Some(WIDTH), ..Printer::TEXT };
    let told = steps.map(|steps| in_memory(|out| steps::write(printer, &beginning_of(steps), out)));
    let value = (!matches!(result.plain(), Value::Nothing)).then(|| plain(result).0);
    told.into_iter().chain(value).join("\n")
}

fn beginning_of(whole: &Explanation) -> Explanation {
    let mut bytes = 0;
    let fits = |step: &&Step| {
        bytes += typeset::sentence(whole, step)
            .iter()
            .skip(1)
            .step_by(2)
            .map(String::len)
            .sum::<usize>();
        bytes <= MAX_STEP_BYTES
    };
    let mut steps = whole.steps.iter().take(MAX_STEPS).take_while(fits).cloned().collect_vec();
    if steps.len() < whole.steps.len() {
        steps.push(Step {
            level: Level::Heading,
            kind: "shortened",
            template: "Shortened: {count} more steps are not shown. write(explain(...), \"steps.txt\") saves them all, and in Python print shows them.",
            data: vec![("count", Value::integer(whole.steps.len() - steps.len()))],
        });
    }
    Explanation { letter: whole.letter, names: whole.names.clone(), steps }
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
    let mut lines: Vec<String> = Vec::new();
    for row in typeset::rows(value) {
        for (index, piece) in typeset::pieces(&row).into_iter().enumerate() {
            match lines.last_mut() {
                Some(last) if index > 0 && last.len() + piece.len() <= LINE_BYTES => *last += piece,
                _ if index > 0 => lines.push(format!("\\quad {{}}{piece}")),
                _ => lines.push(piece.to_owned()),
            }
        }
    }
    match &lines[..] {
        [only] => format!("$\\displaystyle {only}$"),
        _ => format!(
            "$\\displaystyle \\begin{{array}}{{l}} {{}}{} \\end{{array}}$",
            lines.join(" \\\\ \\;{}")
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
