//! Help at the prompt, and the function reference, both made from the declarations.

use std::path::Path;

use itertools::Itertools;

use crate::error::{Error, Result, fail};
use crate::eval::builtins::{self, Builtin, TOPICS};
use crate::eval::suggestion;
use crate::interpreter::Interpreter;

const WIDTH: usize = 80;

const INTRODUCTION: &str = "\
Type an expression to see its value, or name = expression to keep it.

  G = groebner([x^2 - y, x*y - 1], lex)     G[1]     x^3 - 1 in G     solve(G)
  ring GF(7)[x, y, z], lex                  fixes the field, variables and order

Tab completes, and Ctrl-C stops a computation.
";

const RING: &str = "\
ring QQ[x, y, z], lex        fixes the field, the variables and the order
ring GF(32003)[x1..x8]       a prime field, with grevlex
ring QQ(a, b)[x, y]          parameters
ring QQ(i | i^2 + 1)         a root, with whichever variables occur
ring auto                    as at the start";

const ORDERS: &str = "\
The orders are lex, grlex, grevlex (the default), invlex and b1970. Each can rank
the variables, as in lex(z, y, x). See also weights, block and matrix_order.";

/// The overview, or the help on one function or command. `commands` are names with their lines of help.
pub fn text(name: &str, commands: &[(&str, String)]) -> Result<String> {
    let name = name.trim_end_matches(['(', ')']);
    if name.is_empty() {
        let topics = TOPICS.iter().map(|(topic, functions)| {
            let names = functions.iter().map(|function| function.name).join(", ");
            textwrap::fill(
                &format!("{topic}: {names}"),
                textwrap::Options::new(WIDTH).subsequent_indent("  "),
            )
        });
        return Ok(format!(
            "{}\n\n{INTRODUCTION}\n{}",
            topics.format("\n"),
            commands.iter().map(|(_, usage)| usage).format("\n")
        ));
    }
    match (
        builtins::find(name),
        commands.iter().find(|(command, _)| *command == name.trim_start_matches(':')),
    ) {
        _ if matches!(name, "ring" | "QQ" | "GF") => Ok(RING.to_owned()),
        _ if builtins::constant(name).is_some_and(|value| value.to_order().is_ok()) => {
            Ok(ORDERS.to_owned())
        }
        (Some(function), _) => {
            let folder = tempfile::tempdir()
                .map_err(|cause| Error::new(format!("cannot run the example: {cause}")))?;
            let body = textwrap::fill(&without_links(&description(function)), WIDTH - 2)
                + "\n\n"
                + transcript(function.example, folder.path())?.trim_end();
            Ok(format!("{}\n{}", function.signature(), textwrap::indent(&body, "  ")))
        }
        (None, Some((_, usage))) => Ok(usage.clone()),
        (None, None) => {
            let advice = suggestion(name, builtins::names());
            fail!("there is no function `{name}`{}; :help lists them", advice.unwrap_or_default())
        }
    }
}

/// Runs an example apart from the user's names, and with its files in `folder`.
fn transcript(example: &str, folder: &Path) -> Result<String> {
    let mut pieces = example.split('"').enumerate().map(|(index, piece)| {
        match index % 2 == 1 && piece.contains('.') {
            true => folder.join(piece).display().to_string(),
            false => piece.to_owned(),
        }
    });
    let outputs = Interpreter::new()?.eval(&pieces.join("\""))?;
    let printed = outputs
        .iter()
        .map(|output| format!("{}{output}\n", if output.is_note() { "note: " } else { "" }));
    Ok(format!("gbsh> {example}\n{}", printed.format("")))
}

/// `[name](page)` becomes `docs/page`.
fn without_links(text: &str) -> String {
    match text
        .split_once("](")
        .and_then(|(before, after)| Some((before.rsplit_once('[')?.0, after.split_once(')')?)))
    {
        Some((before, (page, after))) => format!("{before}docs/{page}{after}"),
        None => text.to_owned(),
    }
}

fn description(function: &Builtin) -> String {
    let options = function.option_list().iter().map(|option| format!("`{option}`")).join(", ");
    if options.is_empty() {
        function.summary.to_owned()
    } else {
        format!("{}\nOptions: {options}.", function.summary)
    }
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use super::*;

    const PREFACE: &str = "# Functions

<!-- Generated from the declarations: run the tests with UPDATE_DOCS=1 to rewrite it. -->

`I` is a list of polynomials, an ideal or a basis, and `?` marks an argument that may be left out.
The options `order`, `field` and `vars` need no name: `groebner(F, [y, x], lex, GF(7))`.
`algorithm` and `certify` are described in [algorithms.md](algorithms.md).
";

    #[test]
    fn the_reference_shows_what_each_example_prints() {
        let folder = tempfile::tempdir().unwrap();
        let mut reference = PREFACE.to_owned();
        for (topic, functions) in TOPICS {
            write!(reference, "\n## {topic}\n").unwrap();
            for function in *functions {
                let (signature, transcript) =
                    (function.signature(), transcript(function.example, folder.path()).unwrap());
                write!(
                    reference,
                    "\n### `{signature}`\n\n{}\n\n```gbsh\n{transcript}```\n",
                    description(function)
                )
                .unwrap();
            }
        }
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/functions.md");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&path, &reference).unwrap();
        }
        assert!(
            crate::files::read(&path).unwrap() == reference,
            "docs/functions.md is out of date: set UPDATE_DOCS=1"
        );
    }
}
