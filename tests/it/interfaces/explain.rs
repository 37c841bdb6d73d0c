//! `explain`, and the demo.

use crate::interfaces::command::gbsh;
use crate::run;

const CALLS: [&str; 66] = [
    "divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1], lex)",
    "spoly(x^2 - y, 2y^3 - x)",
    "buchberger([x^3 - 2x*y, x^2*y - 2y^2 + x], grlex, criteria = all)",
    "groebner([x^2 - y, 0, x*y - 1], lex)",
    "normal_form([x^3, x^2 - y], [x^2 - y, x*y - 1])",
    "is_groebner([x*y + 1, y^2 - 1])",
    "solvable([x*y - 1, x^2])",
    "dim([x^2, x*y, x*z])",
    "is_zero_dim([x^2 - y, y^2])",
    "mult_table([x^2 - 2, y - x])",
    "eliminate([x - t^2, y - t^3], [t])",
    "groebner([])",
    "real_solutions([x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1], digits = 3)",
    "solve([x*(y - 1), x*(x - 2)])",
    "solve([x^2 = a*y, y*(y^3 - b)*(y - 1)], [x, y])",
    "solve([sqrt(x + 1) = x - 1, sin(2t) = 1], digits = 3)",
    "groebner_system([a*x + y = 1, x + b*y = 1], [a, b])",
    "solve(x^3 - x >= 0)",
    "solve(abs(x - 1) = 2x)",
    "solve(x^2/(x - 1) = 1/(x - 1))",
    "syzygies([x*y, x^2 - y, y^2])",
    "prove(x^2 >= x, [x > 0])",
    "prove(x = 1, [u*x = u], free = [u])",
    "gcd(x^4 - 1, x^6 - 1)",
    "gcd(84, 30, 9)",
    "factor(2(x - 1)^2*(x^2 + 1)*(x + 3))",
    "minpoly(x + y, [x^2 - 2, y^2 - 3], t)",
    "implicitize([x = 1/t, y = 2], [t])",
    "fit([0, 1, 2], [1, 2, 4], [1, x])",
    "toric_ideal([[1, 1, 1], [-1, 0, 1]])",
    "chi2_test([[10, 20], [25, 5]])",
    "fisher_test([[3, 1], [1, 3]])",
    "markov_test([[3, 1], [1, 3]], steps = 1000)",
    "x^3 in ideal(x^2 - y, x*y - 1)",
    "quotient([x^2*y, x*y^2], [x, y])",
    "in_radical(x + y, [x^2, y])",
    "lift(y^3 - 1, [x^2 - y, x*y - 1])",
    "bezout(x^2 + 1, x*y - 2, x)",
    "symmetric(x^2 + y^2, [e1, e2])",
    "standard_monomials([x^2 - y, x*y - 1])",
    "hilbert_function([x^2, x*y], 2)",
    "interreduce([x^2 + y, x + y, y^2 - 1])",
    "rref([[0, 2, 4], [1, 1, 1]])",
    "fraction([1, x, y], [[0, 1, 2], [0, 1]])",
    "statistical_fan([[0, 0], [1, 1]])",
    "markov_basis([[1, 1, 1], [0, 1, 2]])",
    "elimination_sequence([x^2 - 1, y^2 - 1, (x - 1)*(y - 1)])",
    "compare(x*z^2, y^3)",
    "extended_gcd(x^3 - 1, x^2 - 1)",
    "extended_gcd(x^2 - 1, x^2 - 3x + 2, method = sylvester)",
    "pseudo_divide(x^2*y + 1, y*x - 1, x)",
    "triangular_set([x^2 + y^2 - 4, x*y - 1], [x, y])",
    "tangent_space([x^2 + y^2 - 25], [3, 4])",
    "buchberger([x^2 - y, x*y - 1], lex, interreduce = true)",
    "divide([x^2, x*y + 1], [[x, y]])",
    "prove(x^2 + y^2 + 1 > x*y)",
    "prove(x^3 > x, [x > 1])",
    "prove(x + y >= 2, [x*y = 1, x > 0])",
    "prove(x < z, [x < y, y <= z])",
    "prove(x^3 > x, [x > 0])",
    "real_solutions([x^2 + y^2 = 3, y = x^3 - x])",
    "intersect([x], [y])",
    "saturate([x^2*y], [x])",
    "resultant(x^2 + 1, x - y, x)",
    "is_reduced([x^2 + y, y])",
    "fglm([x^2 - y, x*y - 1], lex)",
];

#[test]
fn the_steps_read_as_recorded() {
    let script = CALLS.map(|call| format!("explain({call})")).join("\n");
    insta::assert_snapshot!("text", gbsh(&["--echo"], &script).stdout);
    insta::assert_snapshot!(
        "latex",
        gbsh(&["--format", "latex"], &format!("explain({})", CALLS[3])).stdout
    );
}

#[test]
fn json_has_the_same_value_and_the_steps() {
    for call in CALLS.into_iter().chain([
        "groebner(cyclic(6))",
        "normal_form(x^2000, [x - 2])",
        "mult_table(katsura(4))",
    ]) {
        let printed = gbsh(&["--format", "json"], &format!("{call}; explain({call})")).stdout;
        let lines: Vec<serde_json::Value> =
            printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert_eq!(lines[0]["value"], lines[1]["value"], "{call}");
        let steps = lines[1]["steps"].as_array().unwrap();
        let is_shortened = steps.iter().any(|step| step["kind"] == "shortened");
        assert_eq!(is_shortened, !CALLS.contains(&call), "{call}");
        assert!(steps.len() < 700);
    }
}

#[test]
fn a_call_without_steps_gives_its_value_and_a_note() {
    for script in ["explain(monic(2x))", "explain(x)"] {
        let (value, note) = run(script);
        assert!(value == "x" && note.contains("no steps"));
    }
}

#[test]
fn the_demo_fits_eighty_columns_and_has_the_papers_polynomials() {
    let text = gbsh(&["--demo"], "");
    assert_eq!((text.status, &*text.stderr), (0, ""));
    for polynomial in
        ["x1*x2^2 - 4*x2*x3 + 2*x2^2 - x1*x2 + 2*x2", "-21*x2^2 - 18*x1*x2 + 48*x3 - 8*x2"]
    {
        assert!(text.stdout.lines().any(|line| line == polynomial));
    }
    let pretty = gbsh(&["--demo", "--format", "pretty"], "").stdout;
    assert_eq!(
        text.stdout.lines().chain(pretty.lines()).find(|line| line.chars().count() > 80),
        None
    );
}

#[test]
fn the_steps_of_solve_bring_no_note_on_their_own_order() {
    assert_eq!(crate::run("explain(solve([x^2 - 2, y - x]))").1, "");
}
