//! Every function, called in every wrong way and over every field.

use std::time::Duration;

use itertools::Itertools;
use rand::RngExt;

use super::{Arity, Builtin, all};
use crate::algebra::testing::seeded;
use crate::interpreter::{Interpreter, Settings};

const ARGUMENTS: &[&str] = &[
    "0",
    "2",
    "-1",
    "1/2",
    "10^30",
    "x",
    "y",
    "x^2*y - 1",
    "1/x",
    "1 - sqrt(2)",
    "[x^2 - sqrt(-3), y - sqrt(2)*x]",
    "[[sqrt(2), 1], [0, 1]]",
    "true",
    "\"text\"",
    "lex",
    "GF(2)",
    "infinity",
    "[]",
    "[[]]",
    "[0]",
    "[1]",
    "[x]",
    "[1, x, y]",
    "[x^2 - y, x*y - 1]",
    "[x*y, 0]",
    "[x = 1, y = 1]",
    "[2, 2]",
    "[[1], [2]]",
    "[[0, 0], [0, 0]]",
    "[[1, 2], [3, 4]]",
    "[[1, -1, 0]]",
    "[[1, 2], [3]]",
    "[[x, 1], [1/y, 0]]",
    "G",
    "ideal()",
    "submodule([[x, y], [y, 0]])",
    "submodule()",
    "R",
    "R[1]",
    "divide(x, [y])",
    "P",
];

const RINGS: &[&str] = &[
    "auto",
    "GF(2)",
    "GF(32003)[x, y, z], lex",
    "GF(2^89 - 1)",
    "QQ(i | i^2 + 1)",
    "GF(2)(w | w^2 + w + 1)",
    "QQ(k)",
    "GF(3)(k)",
    "QQ(sqrt(2), sqrt(-3))",
    "QQ(w | w^2 - 2)(k | k^2 - w)",
    "GF(9, w)(k | k^2 - w)",
];

fn interpreter(ring: &str) -> Interpreter {
    let settings = Settings::default().time_limit(Duration::from_secs(20));
    let mut gbsh = Interpreter::with_settings(settings).unwrap();
    gbsh.eval(&format!("R = solve([x^3 = 2, y = 1]); P = staircase([x, y]); ring {ring}; G = groebner([x^2 - y, x*y - 1])")).unwrap();
    gbsh
}

/// It gives a value that can be printed, or an error with a place.
fn assert_is_answered(gbsh: &mut Interpreter, script: &str) {
    match gbsh.eval(script) {
        Ok(outputs) => {
            assert!(
                outputs.iter().all(|output| output.to_json().starts_with('{')
                    && !output.to_string().contains("NaN")),
                "{script}"
            )
        }
        Err(error) => {
            let is_helpful = error.position().is_some()
                && !["defect", "--timeout", "budget", "overflowed"]
                    .iter()
                    .any(|word| error.message().contains(word));
            assert!(is_helpful, "{script}\n{error}");
        }
    }
}

fn without_files() -> impl Iterator<Item = &'static Builtin> {
    all().filter(|function| !matches!(function.name, "read" | "write"))
}

#[test]
fn a_wrong_number_of_arguments_is_an_error_that_shows_the_call() {
    let mut gbsh = interpreter("auto");
    for function in all() {
        let is_variadic =
            function.parameters.iter().any(|parameter| parameter.arity == Arity::Rest);
        if function.parameters.iter().any(|parameter| parameter.arity == Arity::Required) {
            let error = gbsh.eval(&format!("{}()", function.name)).unwrap_err();
            assert!(error.message().contains(&function.signature()), "{error}");
        }
        assert!(
            is_variadic
                || gbsh.eval(&format!("{}({})", function.name, ["x"; 9].join(", "))).is_err()
        );
    }
}

#[test]
fn any_arguments_over_any_field_get_an_answer_or_an_error() {
    let (mut rng, folder) = (seeded(9), tempfile::tempdir().unwrap());
    for ring in RINGS {
        let mut gbsh = interpreter(ring);
        for function in without_files() {
            assert_is_answered(&mut gbsh, &function.example_in(folder.path()));
            gbsh.eval(&format!("ring {ring}")).unwrap();
            let keywords = function.keywords().collect_vec();
            for round in 0..ARGUMENTS.len() * function.parameters.len().min(3) {
                let mut pick = |choices: usize| rng.random_range(0..choices);
                let first = [ARGUMENTS[round % ARGUMENTS.len()].to_owned()];
                let mut arguments = first
                    .into_iter()
                    .chain(
                        (1..function.parameters.len())
                            .map(|_| ARGUMENTS[pick(ARGUMENTS.len())].to_owned()),
                    )
                    .collect_vec();
                assert_is_answered(
                    &mut gbsh,
                    &format!("{}({})", function.name, arguments.join(", ")),
                );
                if !keywords.is_empty() {
                    arguments.push(format!(
                        "{} = {}",
                        keywords[pick(keywords.len())].name,
                        ARGUMENTS[pick(ARGUMENTS.len())]
                    ));
                    assert_is_answered(
                        &mut gbsh,
                        &format!("explain({}({}))", function.name, arguments.join(", ")),
                    );
                }
            }
        }
    }
}
