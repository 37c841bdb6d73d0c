//! Help at the prompt, and the function reference, both made from the declarations.

use std::path::Path;

use itertools::Itertools;

use super::manual;
use crate::algebra::{IntoVec, Ordered};
use crate::api::interpreter::Interpreter;
use crate::error::{Error, Result, fail};
use crate::eval::Scope;
use crate::eval::spelling::suggestion;
use crate::library::{self, Builtin, TOPICS, Topic, counterpart, synonym};
use crate::platform::files::Scratch;

const WIDTH: usize = 80;

/// So many lines of a list fit on a screen, with a heading and the prompt.
const MAX_LINES: usize = 21;

const OVERVIEW: &str = "\
Type an expression to see its value, or name = expression to keep it.

  G = groebner([x^2 - y, x*y - 1], lex)     G[1]     x^3 - 1 in G     solve(G)

Tab completes, Ctrl-C stops a computation, and :demo shows a worked example.

  :help syntax       statements, lists and loops
  :help function     functions of your own, records and libraries
  :help rings        fields and variables
  :help orders       monomial orders
  :help commands     :vars, :save, :load, :format, :quit and the others
  :help manual       the pages of the manual, such as :help manual first-hour
  :help NAME         one function with an example, as in :help groebner
  :help WORD         what has to do with a word, as in :help membership
  :help TOPIC        the functions of one of these topics:";

const SYNTAX: &str = "\
2x^2y - 3(x + 1)/2             factors side by side multiply; numbers are exact
f = x^2 - y; unset(f)          gives a name a value, and takes it away
[x^2 = y, x*y = 1]             a list; inside brackets, a = b is an equation
L[1]; L[-1]; L[2..3]; _        elements from 1, or from the end; the last value
R.remainder                    a field of a record
[x[i]^2 for i in 1..4 if i != 3]
A*B; A*v; 2*A; A^-1; v + w     a matrix is a list of rows
f == g; f in I; a < b          true or false; combine with and, or, not
area(a, b) = a*b/2             a function of your own
sign(a) = if a < 0 then -1 else 1

for k in 1..3 do print(k) end
while g != 0 do
  r = divide(f, [g]).remainder; f = g; g = r
end
if dim(I) == 0 then solve(I) else print(\"infinitely many\") end

explain(groebner(F))           shows the steps
# starts a comment. A statement goes on while a bracket or a block is open.";

const FUNCTION: &str = "\
# The comment above a function is what :help euclid shows.
function euclid(a, b, show = false)
  while b != 0 do [a, b] = [b, mod(a, b)] end
  if show then print(a) end
  return a
end

The names that a function assigns are its own, and only print prints in it.
Without return, it gives the value of its last statement.

euclid(84, 36, show = true)    a parameter can be given by its name
map(u -> u^2, L)               functions are values, the built-in ones too
for [f, k] in L do ... end     unpacks each element; break and continue jump
L[2] = 5; R.size = 4           changes that name alone
t = variable(\"t\")              a variable that is equal to no other
attempt(1/k).ok                outlives a failure
include(\"library.gb\")          runs a file

:help programs lists the built-in functions for programs.";

const RINGS: &str = "\
Without a ring statement the field is QQ, the order is grevlex, and the
variables are those that occur, ranked alphabetically.

  ring QQ[x, y, z], lex        fixes the field, the variables and the order
  ring GF(32003)[x1..x8]       a prime field, with grevlex
  ring QQ(a, b)[x, y]          parameters
  ring QQ(i | i^2 + 1)         a root, with whichever variables occur
  ring QQ(sqrt(2), sqrt(3))    square roots, which need no ring to be used
  ring GF(9, w)                nine elements, the powers of w and zero
  ring QQ(s | s^2 - 2)(t | t^2 - s)    a tower of roots
  ring ZZ[x]; ring ZZ(12)[x]   the integers; those modulo 12
  ring QQ[x, y]/(x^2 + y^2 - 1)        a quotient ring
  ring QQ[x, y], neggrevlex    the local ring at the origin
  ring auto                    as at the start

One call can have its own: groebner(F, [y, x], lex, GF(7)). A basis remembers
its ring and its order.";

const ORDERS: &str = "\
An order decides which term of a polynomial leads. With x > y > z:

  lex       the higher power of x wins, then that of y, ...; it eliminates
  grlex     the higher total degree wins, and lex breaks ties
  grevlex   the higher total degree, then the lower power of z, ...; the default
  invlex    lex from the last variable
  b1970     grevlex from the last variable, as in the paper of 1970
  neglex, neggrevlex   local orders, in which 1 is the largest monomial

Give one to a call, as in groebner(F, lex), or to a ring: ring QQ[x, y], lex.
lex(z, y, x) also ranks the variables. These functions make orders:";

const PREFACE: &str = "# Functions

<!-- Generated from the declarations: run the tests with UPDATE_DOCS=1 to rewrite it. -->

`I` is a list of polynomials, an ideal or a basis, and `?` marks an argument that may be left out.
The options `order`, `field` and `vars` need no name: `groebner(F, [y, x], lex, GF(7))`.
`algorithm` and `certify` are described in [algorithms.md](algorithms.md).
";

/// Every function with what its example prints, in Markdown.
pub fn reference() -> Result<String> {
    let (folder, mut reference) = (scratch_folder()?, PREFACE.to_owned());
    for topic in TOPICS {
        reference += &format!("\n## {}\n", topic.title);
        for function in topic.functions() {
            reference += &format!(
                "\n### `{}`\n\n{}\n\n```gbsh\n{}```\n",
                function.signature(),
                description(function),
                transcript(function, folder.path())?
            );
        }
    }
    Ok(reference)
}

/// The call of a user's function, and the comment above it. Without one, its text must do.
pub fn of_own_function(scope: &Scope, name: &str) -> Option<String> {
    let name = name.trim_end_matches(['(', ')']);
    let routine = scope.function(name)?.as_routine()?;
    let Some(closure) = routine.as_closure() else {
        return Some(format!("{name} is the function {}", routine.name()?));
    };
    let line = |own: &str| {
        format!(
            "\n  {}",
            own.trim_start_matches('#').strip_prefix(' ').unwrap_or(own.trim_start_matches('#'))
        )
    };
    Some(match closure.definition.comment.as_str() {
        "" => closure.text().to_owned(),
        comment => routine.signature(name) + &comment.lines().map(line).join(""),
    })
}

/// A page of help. `commands` are names with their lines of help.
pub fn text(name: &str, commands: &[(&str, String)]) -> Result<String> {
    let name = name.trim_end_matches(['(', ')']);
    let topic = |key: &str| TOPICS.iter().find(|topic| topic.key == key);
    let command = commands.iter().find(|(command, _)| *command == name.trim_start_matches(':'));
    let is_order = crate::eval::constant(name).is_some_and(|value| value.to_order().is_ok());
    Ok(match (name, library::find(name), topic(name), command) {
        ("", ..) => format!(
            "{OVERVIEW}\n\n{}",
            indented(&TOPICS.iter().map(|topic| topic.key).join(", "), "    ")
        ),
        ("syntax" | "for" | "while" | "if" | "loops", ..) => SYNTAX.to_owned(),
        ("function" | "functions" | "return" | "break" | "continue" | "->", ..) => {
            FUNCTION.to_owned()
        }
        ("rings" | "ring" | "fields" | "QQ" | "GF", ..) => RINGS.to_owned(),
        ("manual" | "docs", ..) => manual::contents(),
        _ if let Some(page) = name.strip_prefix("manual ") => {
            match manual::page(page.trim(), WIDTH - 1) {
                Some(text) => text,
                None => fail!("the pages of the manual are {}", manual::names().join(", ")),
            }
        }
        ("commands", ..) => commands.iter().map(|(_, usage)| usage).join("\n"),
        _ if name == "orders" || is_order => {
            let names = topic("orders")
                .into_iter()
                .flat_map(Topic::functions)
                .map(|function| function.name);
            format!("{ORDERS}\n{}", indented(&names.format(", ").to_string(), "  "))
        }
        (_, Some(function), ..) => {
            let folder = scratch_folder()?;
            let transcript = textwrap::indent(&transcript(function, folder.path())?, "  ");
            format!(
                "{}\n{}\n\n{}",
                function.signature(),
                indented(&manual::without_links(&description(function), &manual::as_command), "  "),
                transcript.trim_end()
            )
        }
        (_, _, Some(topic), _) => {
            let page = manual::names()
                .find(|own| *own == name)
                .map(|own| format!(" (:help manual {own})"));
            format!(
                "{}{}\n{}",
                topic.title,
                page.unwrap_or_default(),
                listing(&topic.functions().into_vec())
            )
        }
        (.., Some((_, usage))) => usage.clone(),
        _ if let Some(idea) = manual::idea_for(name) => {
            let functions = idea.functions.split(' ').filter_map(library::find).into_vec();
            format!("{}\n\n{}", indented(idea.meaning, ""), listing(&functions))
        }
        _ => manual::page(name, WIDTH - 1).map_or_else(|| search(name), Ok)?,
    })
}

/// The functions that have a word in their name or their summary, or go by it elsewhere.
fn search(word: &str) -> Result<String> {
    let plain = |text: &str| text.to_lowercase().replace('ö', "oe").replace('_', " ");
    let wanted = plain(word);
    let rank = |function: &Builtin| {
        let summary = plain(function.summary);
        let mut words = summary.match_indices(&wanted);
        let starts_word = words.any(|(start, _)| !summary[..start].ends_with(char::is_alphabetic));
        [synonym(word) == Some(function.name), plain(function.name).contains(&wanted), starts_word]
            .iter()
            .position(|&holds| holds)
    };
    let found = library::all().filter_map(|function| Some((rank(function)?, function)));
    let found = found.ordered_by_key(|&(rank, _)| rank).map(|(_, function)| function).into_vec();
    let pages = manual::mentions(word);
    if found.is_empty() && !pages.is_empty() && counterpart(word).is_none() && word.len() > 3 {
        return Ok(indented(
            &format!(
                "No function has to do with `{word}`, but `:help manual NAME` shows these pages, which mention it: {}",
                pages.join(", ")
            ),
            "",
        ));
    } else if found.is_empty() {
        let advice = counterpart(word)
            .map(|advice| format!(": {advice}"))
            .or_else(|| suggestion(word, library::names()));
        fail!(
            "there is no function `{word}`{}; :help lists the topics",
            advice.unwrap_or_default()
        );
    }
    Ok(format!("Functions for `{word}`\n{}", listing(&found)))
}

/// A line for each function with the start of its summary, as far as a screen goes, and then names alone.
fn listing(functions: &[&Builtin]) -> String {
    let (shown, others) = functions.split_at(if functions.len() > MAX_LINES {
        MAX_LINES - 4
    } else {
        functions.len()
    });
    let margin = shown.iter().map(|function| function.name.len()).max().unwrap_or(0);
    let line = |function: &&Builtin| {
        let sentence =
            function.summary.split(". ").next().unwrap_or_default().trim_end_matches('.');
        let lines = textwrap::wrap(sentence, WIDTH - margin - 6);
        format!(
            "  {:margin$}  {}{}",
            function.name,
            lines[0],
            if lines.len() > 1 { " …" } else { "" }
        )
    };
    let more = others.iter().map(|function| function.name).join(", ");
    shown
        .iter()
        .map(line)
        .chain((!others.is_empty()).then(|| indented(&format!("and {more}"), "  ")))
        .join("\n")
}

fn indented(text: &str, indent: &str) -> String {
    textwrap::indent(&textwrap::fill(text, WIDTH - indent.len()), indent)
}

fn scratch_folder() -> Result<Scratch> {
    Scratch::new().map_err(|cause| Error::new(format!("cannot run the example: {cause}")))
}

/// Runs an example apart from the user's names, and with its files in `folder`.
fn transcript(function: &Builtin, folder: &Path) -> Result<String> {
    let outputs = Interpreter::new()?.eval(&function.example_in(folder))?;
    let printed = outputs
        .iter()
        .map(|output| format!("{}{output}\n", if output.is_note() { "note: " } else { "" }));
    Ok(format!("gbsh> {}\n{}", function.example, printed.format("")))
}

fn description(function: &Builtin) -> String {
    let options = function.option_list().iter().map(|option| format!("`{option}`")).join(", ");
    let lists = [("Options", options), ("Other rings", function.other_rings().join(", "))];
    let lines = lists
        .into_iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(label, list)| format!("\n{label}: {list}."));
    function.summary.to_owned() + &lines.collect::<String>()
}
