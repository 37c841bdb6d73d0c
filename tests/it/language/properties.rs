//! Seeded random text: what is printed reads back, and no value outgrows its limits.

use gbsh::Interpreter;
use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use crate::assert_fails;
use crate::interfaces::command::gbsh;

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.random_range(0..choices.len())]
}

fn polynomial(rng: &mut Rng, words: &[&str], terms: usize) -> String {
    let mut term = || {
        format!(
            "{} {}*{}^{}*{}",
            pick(rng, &["+", "-"]),
            pick(rng, &["1", "2", "1/3", "10^25/11"]),
            pick(rng, words),
            rng.random_range(0..3),
            pick(rng, words)
        )
    };
    format!("({})", (0..terms).map(|_| term()).join(" "))
}

#[test]
fn printed_values_read_back() {
    let rings: [(&str, &[&str]); 8] = [
        ("auto", &["x", "e", "y10", "alpha", "unit_cost", "1"]),
        ("QQ[speed, e, p_01], lex", &["speed", "e", "p_01", "1"]),
        ("GF(7)[x1..x3]", &["x1", "x2", "x3", "1"]),
        ("GF(2^89 - 1)", &["x", "y", "1"]),
        ("QQ(a, b)[x, y]", &["x", "y", "a", "1/(b + 1)"]),
        ("QQ(i | i^2 + 1)[x, y]", &["x", "y", "i", "1"]),
        ("auto", &["x", "y", "sqrt(6)", "(1 - sqrt(-2))"]),
        ("QQ(sqrt(2))(t | t^2 - sqrt(2))(a)[x]", &["x", "t", "a", "(1 + sqrt(2))"]),
    ];
    let mut rng = Rng::seed_from_u64(1);
    for ((ring, words), format) in rings.into_iter().cartesian_product(["text", "pretty"]) {
        let mut value = |kind: usize| {
            let mut some = |terms: usize| polynomial(&mut rng, words, terms);
            match kind % 4 {
                0 => some(8),
                1 => format!("{}/({} + 5)", some(2), some(2)),
                2 => format!("[[{}, {}], [{}, 0]]", some(1), some(5), some(2)),
                _ => format!("groebner([{}, {}])", some(2), some(2)),
            }
        };
        let values = (0..24).map(&mut value).collect_vec();
        let printed = gbsh(
            &["--format", format],
            &format!(
                "ring {ring}\n{}",
                values.iter().map(|value| format!("{value}; print(\"@\")")).join("\n")
            ),
        );
        let checks = values
            .iter()
            .zip(printed.stdout.split("@\n"))
            .map(|(value, text)| format!("assert({value} == (\n{text}))"));
        let finished = gbsh(&[], &format!("ring {ring}\n{}", checks.format("\n")));
        assert_eq!(
            (printed.status, finished.status),
            (0, 0),
            "{}{}",
            printed.stderr,
            finished.stderr
        );
    }
}

/// Brackets around the first term take a sum out of the fast lane of the grammar.
#[test]
fn a_plain_sum_means_what_any_sum_does() {
    let (mut rng, mut gbsh) = (Rng::seed_from_u64(2), Interpreter::new().unwrap());
    let terms = [
        "x",
        "2*e",
        "3/4*x^2*y",
        "7",
        "x*x^0",
        "xy",
        "f",
        "1/7*y",
        "1/0",
        "x^2147483647*y",
        "true",
        "lex",
        "0*z",
    ];
    for ring in ["auto", "GF(7)", "QQ(e)[y, x], lex"].repeat(100) {
        gbsh.eval(&format!("ring {ring}; f = x + 1")).unwrap();
        let rest = (0..4)
            .map(|_| format!("{}{}", pick(&mut rng, &["+", " - "]), pick(&mut rng, &terms)))
            .join("");
        let mut outcome = |text: String| {
            gbsh.eval(&text)
                .map(|outputs| outputs.last().unwrap().to_json())
                .map_err(|error| error.message().to_owned())
        };
        assert_eq!(outcome(format!("-y{rest}")), outcome(format!("(-y){rest}")), "{rest}");
    }
}

#[test]
fn values_cannot_outgrow_the_stack_or_the_time_to_walk_them() {
    assert_fails(&[
        (&format!("a = 1\n{}", "a = [a]\n".repeat(600)), "nested too deeply"),
        (&format!("a = 1\n{}", "a = [a, a]\n".repeat(60)), "too large"),
        (&format!("{}x +{}", "f([(".repeat(150), ")])".repeat(150)), "unexpected"),
    ]);
}

#[test]
fn a_long_polynomial_prints_as_its_terms_do() {
    for name in ["y", "a_name_that_is_too_long_for_the_table"] {
        let start = format!("ring QQ[x, {name}]; f = (x + {name}^3 + 1)^20");
        let terms = crate::run(&format!("{start}; for t in terms(f) do print(t) end")).0;
        assert_eq!(crate::run(&format!("{start}; f")).0, terms.replace('\n', " + "));
    }
}
