//! Every function, called in every wrong way and over every field.

use std::num::NonZeroUsize;
use std::time::Duration;

use gbsh::{Interpreter, Settings};
use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use crate::interfaces::help::{Function, functions};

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
    "pi",
    "root(2, 3)*x",
    "x^2 < y",
    "C",
    "N",
    "t -> t^2",
    "record(a = x)",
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
    gbsh.eval(&format!("R = solve([x^3 = 2, y = 1]); P = staircase([x, y]); C = solve(x*y > 1); N = solution_counts([x^2 = y], [x]); ring {ring}; G = groebner([x^2 - y, x*y - 1])")).unwrap();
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

/// Calls of each function with `V` in one place, and common arguments in the others.
fn calls_with_v() -> impl Iterator<Item = (&'static str, String)> {
    const OTHERS: &[&str] = &["x", "2", "[x^2 - y, x*y - 1]", "[x]"];
    const IMPURE: &[&str] = &[
        "read",
        "write",
        "include",
        "unset",
        "timed",
        "random",
        "random_polynomial",
        "markov_test",
        "variable",
    ];
    functions().filter(|own| !IMPURE.contains(&own.name)).flat_map(
        |Function { name, parameters, .. }| {
            let required = parameters.iter().filter(|own| !own.ends_with('?')).count();
            (0..parameters.len().min(3)).flat_map(move |place| {
                let choices = (0..required.max(place + 1))
                    .map(|own| if own == place { &["V"] } else { OTHERS });
                choices
                    .multi_cartesian_product()
                    .map(move |own| (name, format!("{name}({})", own.iter().join(", "))))
            })
        },
    )
}

/// Each pair is one value, reached through a newer kind and typed plainly.
#[test]
fn each_function_treats_a_value_alike_however_it_was_reached() {
    let twins = [
        ("root(2, 3)^3", "2"),
        ("solve(x^5 = x + 1)[1].x^5 - solve(x^5 = x + 1)[1].x", "1"),
        ("4*sin(pi/6)*x^2 - pi/pi*y", "2*x^2 - y"),
        ("[sqrt(2)^2*x^2 - y, x*y - sqrt(8)/sqrt(2)]", "[2*x^2 - y, x*y - 2]"),
        ("record(a = [[1, 2], [3, 4]]).a", "[[1, 2], [3, 4]]"),
        ("(t -> [t^2 - y, t*y - 1])(x)", "[x^2 - y, x*y - 1]"),
        ("exists(t, x*y > t^2 + 1)", "x*y > 1"),
        ("forall(t, t^2 >= 0)", "true"),
        ("annihilator(cokernel([[x^2, y]]))", "groebner([x^2, y], vars = [x, y])"),
    ];
    let (mut agreed, mut differing) = (0, Vec::new());
    for (reached, plain) in twins {
        let [mut own, mut twin] = [reached, plain].map(|value| {
            let mut gbsh = interpreter("auto");
            gbsh.eval(&format!("V = {value}")).unwrap();
            gbsh
        });
        for (_, script) in calls_with_v() {
            match (answer(&mut own, &script), answer(&mut twin, &script)) {
                (Err(_), Err(_)) => {}
                (own, expected) if own == expected => agreed += 1,
                (own, expected) => differing
                    .push(format!("V = {reached}: {script} gave {own:?}, not {expected:?}")),
            }
        }
    }
    assert!(differing.is_empty() && agreed > 1000, "{agreed}\n{}", differing.join("\n"));
}

/// These values are no algebra, so few functions may take them. The snapshot has all that do.
#[test]
fn each_function_refuses_a_value_that_it_is_not_meant_for() {
    let values = [
        "t -> t^2",
        "record(a = x)",
        "x*y > 1",
        "solve(x*y > 1)[1]",
        "solution_counts([x^2 = y], [x])",
        "minimize(x*y, [0 <= x <= 1], vars = [x])[1]",
        "cokernel([[x, y], [0, x]])",
    ];
    let mut accepted = Vec::new();
    for value in values {
        let mut gbsh = interpreter("auto");
        // In a list, since a function under a name leaves that name free for a variable.
        gbsh.eval(&format!("V = [{value}]")).unwrap();
        let mut takers = Vec::new();
        for (name, script) in calls_with_v() {
            let script = script.replace('V', "V[1]");
            assert_is_answered(&mut gbsh, &script);
            if let Ok(outputs) = gbsh.eval(&script) {
                let printed = outputs
                    .iter()
                    .find(|own| !own.is_note())
                    .map(ToString::to_string)
                    .unwrap_or_default();
                let start = printed.split_whitespace().join(" ").chars().take(80).join("");
                takers.push((name, format!("  {script}: {start}")));
            }
        }
        accepted.push(format!("V = [{value}]"));
        accepted.extend(takers.into_iter().unique_by(|own| own.0).map(|own| own.1));
    }
    insta::assert_snapshot!(accepted.join("\n"));
}

/// A quotient by a new variable changes nothing. Nor do the integers, their residues or the origin, for these monic forms.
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
        ("QQ[x, y]", "ZZ[x, y]", "ZZ", ""),
        ("QQ[x, y]", "QQ[x, y, z]/(z)", "quotient ring", "leading_ideal eliminate multidegree"),
        ("QQ[x, y]", "QQ[x, y], neggrevlex", "local", "divide compare min max"),
        ("QQ[x, y]", "ZZ[x, y, z]/(z)", "ZZ", "leading_ideal eliminate multidegree"),
        ("GF(2)[x, y]", "ZZ(2)[x, y]", "ZZ(2)", ""),
    ];
    let (mut agreed, mut differing) = (0, Vec::new());
    for (field, ring, word, exceptions) in rings {
        let [mut plain, mut other] = [field, ring].map(interpreter);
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

/// As a unit test, this would compile every function a second time.
#[test]
fn the_table_of_rings_names_only_functions_and_each_once() {
    let source = include_str!("../../../src/library/call/reach.rs");
    let names_in = |declaration: &'static str| {
        let strings = declaration.split('"').skip(1).step_by(2);
        strings.flat_map(str::split_whitespace).filter(|own| *own != "\\").collect_vec()
    };
    let tables = source.split("\nimpl ").next().unwrap().split("\nconst ").map(names_in);
    let tables = tables.filter(|own| !own.is_empty()).collect_vec();
    assert_eq!(tables.len(), 4);
    let known = functions().map(|own| own.name).collect_vec();
    for names in tables {
        assert_eq!(names.iter().duplicates().next(), None);
        assert_eq!(names.iter().find(|own| !known.contains(own)), None);
    }
}
