//! Help at the prompt, and the function reference, both made from the declarations.

use itertools::Itertools;

use crate::error::{Result, fail};
use crate::eval::builtins::{self, Builtin, TOPICS};

const WIDTH: usize = 80;

const INTRODUCTION: &str = "\
Type an expression to see its value, or name = expression to keep it.
  G = groebner([x^2 - y, x*y - 1], lex)     G[1]     x^3 - 1 in G
  ring GF(7)[x, y, z], lex                  fixes the field, variables and order
:help NAME describes a function, and :demo goes through the example of 1970.
Ctrl-C stops a computation, and :quit leaves.
";

/// The overview, or the help on one function.
pub fn text(name: &str) -> Result<String> {
    if name.is_empty() {
        let topics = TOPICS.iter().map(|(topic, functions)| {
            let names = functions.iter().map(|function| function.name).join(", ");
            textwrap::fill(
                &format!("{topic}: {names}"),
                textwrap::Options::new(WIDTH).subsequent_indent("  "),
            )
        });
        return Ok([INTRODUCTION.to_owned()].into_iter().chain(topics).join("\n"));
    }
    let Some(function) = builtins::find(name) else {
        fail!("there is no function `{name}`; :help lists them")
    };
    let body = textwrap::fill(&description(function), WIDTH - 2) + "\nExample: " + function.example;
    Ok(format!("{}\n{}", function.signature(), textwrap::indent(&body, "  ")))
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
    use std::path::Path;

    use super::*;
    use crate::Interpreter;

    const PREFACE: &str = "# Functions

<!-- Generated from the declarations: run the tests with UPDATE_DOCS=1 to rewrite it. -->

`I` is a list of polynomials, an ideal or a basis, and `?` marks an argument that may be left out.
The options `order`, `field` and `vars` need no name: `groebner(F, [y, x], lex, GF(7))`.
`algorithm` and `certify` are described in [algorithms.md](algorithms.md).
";

    fn transcript(example: &str, folder: &Path) -> String {
        // Examples name their files plainly, and must not write into the repository.
        let is_file = |text: &str| text.contains('.');
        let mut pieces = example.split('"').enumerate().map(|(index, piece)| {
            match index % 2 == 1 && is_file(piece) {
                true => folder.join(piece).display().to_string(),
                false => piece.to_owned(),
            }
        });
        let outputs = Interpreter::new()
            .unwrap()
            .eval(&pieces.join("\""))
            .unwrap_or_else(|error| panic!("{example}: {error}"));
        let printed = outputs
            .iter()
            .map(|output| format!("{}{output}\n", if output.is_note() { "note: " } else { "" }));
        format!("gbsh> {example}\n{}", printed.format(""))
    }

    #[test]
    fn the_reference_shows_what_each_example_prints() {
        let folder = tempfile::tempdir().unwrap();
        let mut reference = PREFACE.to_owned();
        for (topic, functions) in TOPICS {
            write!(reference, "\n## {topic}\n").unwrap();
            for function in *functions {
                let (signature, transcript) =
                    (function.signature(), transcript(function.example, folder.path()));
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
