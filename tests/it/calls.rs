//! Every function, called in every wrong way and over every field.

use std::num::NonZeroUsize;
use std::time::Duration;

use gbsh::{Interpreter, Settings};
use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use crate::help::{Function, functions};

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
    "ZZ",
    "neglex",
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
    "cokernel([[x, y], [0, x]])",
    "[[[0, 1], [1, 0]]]",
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

const OTHER_RINGS: &[&str] = &[
    "ZZ[x, y]",
    "ZZ(12)",
    "QQ[x, y]/(x^3 - y^2)",
    "ZZ[x, y]/(2x, y^2 + 1)",
    "QQ[x, y], neggrevlex",
];

fn interpreter(ring: &str) -> Interpreter {
    let settings =
        Settings::default().threads(NonZeroUsize::MIN).time_limit(Duration::from_secs(20));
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

#[test]
fn a_wrong_number_of_arguments_is_an_error_that_shows_the_call() {
    let mut gbsh = interpreter("auto");
    for Function { name, signature, parameters, .. } in functions() {
        let is_variadic = signature.contains("...");
        if !parameters[0].ends_with('?') && (parameters.len() > 1 || !is_variadic) {
            let error = gbsh.eval(&format!("{name}()")).unwrap_err();
            assert!(error.message().contains(signature), "{error}");
        }
        assert!(is_variadic || gbsh.eval(&format!("{name}({})", ["x"; 9].join(", "))).is_err());
    }
}

fn assert_any_arguments_are_answered(rings: &[&str], seed: u64) {
    let mut rng = Rng::seed_from_u64(seed);
    let mut pick = |choices: &[&'static str]| choices[rng.random_range(0..choices.len())];
    for ring in rings {
        let mut gbsh = interpreter(ring);
        for Function { name, parameters, options, example, .. } in functions() {
            if matches!(name, "read" | "write") {
                continue;
            } else if !example.contains("write(") {
                assert_is_answered(&mut gbsh, example);
            }
            gbsh.eval(&format!("ring {ring}")).unwrap();
            for first in ARGUMENTS.repeat(parameters.len().min(2)) {
                let others = parameters[1..].iter().map(|_| pick(ARGUMENTS));
                let arguments = [first].into_iter().chain(others).join(", ");
                assert_is_answered(&mut gbsh, &format!("{name}({arguments})"));
                if !options.is_empty() {
                    let option = format!("{} = {}", pick(&options), pick(ARGUMENTS));
                    assert_is_answered(
                        &mut gbsh,
                        &format!("explain({name}({arguments}, {option}))"),
                    );
                }
            }
        }
    }
}

#[test]
fn any_arguments_over_prime_fields_and_simple_extensions_get_an_answer_or_an_error() {
    assert_any_arguments_are_answered(&RINGS[..6], 9);
}

#[test]
fn any_arguments_over_parameters_and_towers_get_an_answer_or_an_error() {
    assert_any_arguments_are_answered(&RINGS[6..], 10);
}

#[test]
fn any_arguments_over_the_integers_and_in_quotient_and_local_rings_get_an_answer_or_an_error() {
    assert_any_arguments_are_answered(OTHER_RINGS, 11);
}

/// The terms that are printed, in any sequence.
fn answer(gbsh: &mut Interpreter, script: &str) -> Result<Vec<String>, String> {
    let outputs = gbsh.eval(script).map_err(|error| error.message().to_owned())?;
    let text = outputs.iter().filter(|own| !own.is_note()).join(" ").replace(" - ", " -");
    Ok(text
        .split([' ', '+', ',', '[', ']'])
        .filter(|own| !own.is_empty())
        .map(String::from)
        .sorted()
        .collect())
}

/// A quotient by a new variable changes nothing. Nor do the integers or the origin, for these monic forms.
#[test]
fn each_function_gives_what_it_gives_over_a_field_or_refuses_by_name() {
    const FORMS: &[&str] = &[
        "x^2 - y^2",
        "x*y",
        "x",
        "1",
        "[x^2 - y^2, x*y]",
        "[x^2*y]",
        "[[1, y], [0, 1]]",
        "[u = x^2, v = y]",
    ];
    // With the word that a refusal has, and the functions that are meant to differ.
    let rings = [
        ("ZZ[x, y]", "ZZ", ""),
        ("QQ[x, y, z]/(z)", "quotient ring", "leading_ideal eliminate multidegree"),
        ("QQ[x, y], neggrevlex", "local", "divide compare min max"),
    ];
    let (mut plain, mut agreed, mut differing) = (interpreter("QQ[x, y]"), 0, Vec::new());
    for (ring, word, exceptions) in rings {
        let mut other = interpreter(ring);
        for Function { name, parameters, options, .. } in functions() {
            let mut skipped = exceptions.split(' ').chain(["write", "export", "random_polynomial"]);
            if !options.contains(&"order") || skipped.contains(&name) {
                continue;
            }
            let required = parameters.iter().filter(|own| !own.ends_with('?') && **own != "...");
            for arguments in required.map(|_| FORMS).take(3).multi_cartesian_product() {
                let script = format!("{name}({})", arguments.iter().join(", "));
                let Ok(expected) = answer(&mut plain, &script) else { continue };
                match answer(&mut other, &script) {
                    Ok(own) if own == expected => agreed += 1,
                    Err(message) if message.contains(word) || message.contains(ring) => {}
                    own => differing.push(format!("{ring}: {script} gave {own:?}")),
                }
            }
        }
    }
    assert!(differing.is_empty() && agreed > 1000, "{agreed}\n{}", differing.join("\n"));
}
