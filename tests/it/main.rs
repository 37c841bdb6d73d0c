//! Tests from the outside, through the library's interface and the command. One binary links faster.

mod interfaces;
mod language;
mod layers;
mod mathematics;
mod readers;

use gbsh::Interpreter;

/// The results that a script prints, a line each and without their conditions, and its notes.
#[track_caller]
fn run(script: &str) -> (String, String) {
    let outputs = Interpreter::new()
        .unwrap()
        .eval(script)
        .unwrap_or_else(|error| panic!("{script}\n{error}"));
    let lines = |notes: bool| {
        outputs
            .iter()
            .filter(|output| output.is_note() == notes)
            .map(|output| output.to_string().split("\n# provided that").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    (lines(false).join("\n"), lines(true).join("\n"))
}

/// Each script prints its results, here separated by `; `.
#[track_caller]
fn assert_prints(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        assert_eq!(run(script).0.replace('\n', "; "), *expected, "{script}");
    }
}

/// Each script fails with a message that holds the given words.
#[track_caller]
fn assert_fails(cases: &[(&str, &str)]) {
    for (script, words) in cases {
        match Interpreter::new().unwrap().eval(script) {
            Ok(outputs) => panic!("{script} gave {:?}", outputs.last().map(ToString::to_string)),
            Err(error) => assert!(
                error.message().contains(words) && error.position().is_some(),
                "{script}\n{error}"
            ),
        }
    }
}
