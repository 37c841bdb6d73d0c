//! What must hold for any bytes that one of gbsh's own parsers is given. The seeded tests beside
//! this file and the fuzzer in `.ci/fuzz` both check it.

use std::fs;
use std::num::NonZeroUsize;
use std::time::Duration;

use gbsh::{Error, ErrorKind, Interpreter, Output, Settings};

pub fn script(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    // Random text must not reach the files of the machine.
    if ["write", "read", "crosstab", "include"].iter().any(|word| text.contains(word)) {
        return;
    }
    let (mut gbsh, folder) = (interpreter(), tempfile::tempdir().unwrap());
    if outcome(&mut gbsh, &text).is_ok() {
        for extension in ["tex", "gb"] {
            let path = folder.path().join("last").with_extension(extension);
            let _ = outcome(&mut gbsh, &format!("write(_, {path:?})"));
        }
    }
}

/// Each saved value is printed, since a damaged one may fail only then.
pub fn saved_work(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let lines = text.lines().map(|line| line.split_once(" = ").map_or(line, |(_, value)| value));
    script(lines.collect::<Vec<_>>().join("\n").as_bytes());
}

/// A bracket at its start takes a sum out of the fast lane of the grammar.
pub fn long_sum(bytes: &[u8]) {
    const ALPHABET: &[u8] = b"xyzef_0127+-*/^ ";
    let letter = |&byte: &u8| match ALPHABET.contains(&byte) {
        true => char::from(byte),
        false => char::from(ALPHABET[usize::from(byte) % ALPHABET.len()]),
    };
    let rest: String = bytes.iter().map(letter).collect();
    let ring = ["auto", "GF(7)", "QQ(e)[y, x], lex"][bytes.len() % 3];
    let [fast, plain] = ["y", "(y)"].map(|first| {
        outcome(&mut interpreter(), &format!("ring {ring}; f = x + 1; {first} + {rest}"))
    });
    if ![&fast, &plain].into_iter().any(was_stopped) {
        assert_eq!(fast.ok(), plain.ok(), "{rest}");
    }
}

pub fn msolve_file(bytes: &[u8]) {
    file(bytes, "ms", "read");
}

pub fn matrix_file(bytes: &[u8]) {
    file(bytes, "mat", "read");
}

pub fn spreadsheet(bytes: &[u8]) {
    file(bytes, "csv", "read");
    file(bytes, "csv", "crosstab");
}

/// What a file gives can be written, and is then read as the same again.
fn file(bytes: &[u8], extension: &str, function: &str) {
    let (mut gbsh, folder) = (interpreter(), tempfile::tempdir().unwrap());
    let [given, copy] = ["a", "b"].map(|name| folder.path().join(name).with_extension(extension));
    fs::write(&given, bytes).unwrap();
    let Ok(first) = outcome(&mut gbsh, &format!("{function}({given:?})")) else { return };
    let again = outcome(&mut gbsh, &format!("write(_, {copy:?}); read({copy:?})"));
    // The labels of a spreadsheet may need options to be told from its numbers.
    if extension != "csv" && !was_stopped(&again) {
        assert_eq!(again.unwrap(), first);
    }
}

fn interpreter() -> Interpreter {
    let settings = Settings::default().threads(NonZeroUsize::MIN).memory_limit(500 << 20);
    Interpreter::with_settings(settings.time_limit(Duration::from_millis(100))).unwrap()
}

/// The results in JSON, or an error that has a place and is no defect.
fn outcome(gbsh: &mut Interpreter, text: &str) -> Result<Vec<String>, Error> {
    let outputs = gbsh.eval(text).inspect_err(|error| {
        let is_helpful =
            error.position().is_some() && !error.message().contains("a defect in gbsh");
        assert!(is_helpful, "{text}\n{error}");
    })?;
    outputs.iter().for_each(|output| drop(output.to_string()));
    Ok(outputs.iter().filter(|output| !output.is_note()).map(Output::to_json).collect())
}

fn was_stopped<T>(outcome: &Result<T, Error>) -> bool {
    outcome.as_ref().is_err_and(|error| error.kind() != ErrorKind::Input)
}
