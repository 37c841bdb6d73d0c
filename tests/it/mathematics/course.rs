//! The small functions of a first course, and the explanations that go with it.

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints, run};

#[test]
fn lists_sort_and_combine() {
    assert_prints(&[
        (
            "sort([x, 0, -1, y^2, 1/2, x - 1, infinity], lex)",
            "[-1, 0, 1/2, y^2, x, x - 1, infinity]",
        ),
        (
            "sort([[2, 1], [1, 3], [1]]); sort([\"b\", \"a\"]); max(1, 3, 2); min([x^2, y^3], lex)",
            "[[1], [1, 3], [2, 1]]; [\"a\", \"b\"]; 3; y^3",
        ),
        (
            "unique([x + y, [1], groebner([x + y], lex(y, x))[1], [1]]); difference([1, 1, 2], [2])",
            "[x + y, [1]]; [1, 1]",
        ),
    ]);
}

#[test]
fn numbers_have_their_usual_functions() {
    assert_prints(&[
        (
            "mod([-7, 7/2], -3); floor(-1/2); binomial(-3, 2); binomial(3, 5); binomial(10^20, 10^20 - 1) == 10^20",
            "[2, 2]; -1; 6; 0; true",
        ),
        ("binomial(t + 1, 2); factorial(100) == product(1..100)", "1/2*t^2 + 1/2*t; true"),
        (
            "approx([2, 1/8, 200/3*x - 1/7], 3); approx(solve([x^2 - 2], digits = 3)[2].x, 20)",
            "[2, 0.125, 66.7*x - 0.143]; 1.4142135623730950488",
        ),
    ]);
    assert!(run("approx(x/3, 2) + 1").1.contains("rounded to 2 digits"));
    assert!(run("approx(solve([x^3 - 2], digits = 3)[1].x.re, 9)").1.contains("only 3 digits"));
    assert_fails(&[
        ("factorial(10^9)", "too large"),
        ("mod(x^2, x)", "normal_form"),
        ("mod(1, 0)", "zero"),
    ]);
}

#[test]
fn polynomial_functions_obey_their_identities() {
    run("f = (x - y)^2*(x - z)^2*(y - z)^2 + x*y*z - 1
        assert(subs(symmetric(f, [a, b, c]), a = x + y + z, b = x*y + x*z + y*z, c = x*y*z) == f)
        for I in [[x^2*y, y^3*z - x^4], [x^2, y^3, z], [x*y*z]] do
          counts = [len(standard_monomials(I, max_degree = d)) for d in 0..9]
          assert(hilbert_function(I, 1..9) == counts[2..10] - counts[1..9])
          assert(subs(hilbert_polynomial(I), t = 9) == hilbert_function(I, 9))
        end
        for I in [[x^2 - y, y^2 - 3], [x*y - 1]] do assert(x^3*inverse(x^3, I) - 1 in ideal(I)) end
        assert(resultant(a*x + 1, x^2 + b, x, degrees = [2, 2]) == subs(resultant(c*x^2 + a*x + 1, x^2 + b, x), c = 0))");
    assert_prints(&[
        (
            "sturm(x^3 - 3x + 1); diff(1/x, x, 3); distraction(x^2, [[1, 1]])",
            "[x^3 - 3*x + 1, 3*x^2 - 3, 2*x - 1, 9/4]; -6/x^4; x^2 - 2*x + 1",
        ),
        (
            "[is_reduced(G) for G in [[2x], [x, 0], [x^2 - y, x*y - 1], [y, x]]]",
            "[false, false, false, true]",
        ),
    ]);
    assert_prints(&[(
        "[initial_form(x + y^2 + 1, w) for w in [[1, -1], [0, 0], [1, 1/2]]]",
        "[x, y^2 + x + 1, y^2 + x]",
    )]);
    assert_fails(&[
        ("symmetric(x^2*y + y^2*z + z^2*x, [a, b, c])", "not symmetric"),
        ("inverse(x, [x^2 - x])", "not invertible"),
        ("lift([x, y], [x])", "element 2"),
    ]);
}

#[test]
fn sample_points_start_a_series() {
    run("for f in [x^2 + y^2 - 1, x^2 + y^2 - 3, x^3 + x + 2 - y^2, x^2 + y^2 + 5, x^3 + y^3 - 3x*y] do
          for P in sample_points([f]) do
            error = subs(f, x = series([f], P, [y], 3)[1])
            assert(normal_form(error, [(y - P.y.exact)^4]) == 0)
          end
        end");
}

#[test]
fn a_walk_takes_the_moves_that_it_is_given() {
    let test = |moves: &str| {
        run(&format!("markov_test([[3, 1], [1, 3]], moves = {moves}, steps = 10^4).p_value"))
    };
    let (p_value, notes) = test("[[[1, -1], [-1, 1]]]");
    assert!((p_value.parse::<f64>().unwrap() - 34.0 / 70.0).abs() < 0.03 && notes.is_empty());
    assert_fails(&[("markov_test([[3, 1], [1, 3]], moves = [[2, -2, -2, 2]])", "no Markov basis")]);
    assert_fails(&[("markov_test([[3, 1], [1, 3]], moves = [[1, -1, 0, 0]])", "changes a margin")]);
}

#[test]
fn a_textbook_run_is_reproduced() {
    let call = "buchberger([X^3 - 2X*Y, X^2*Y - 2Y^2 + X], grlex, monic = false, select = rounds, criteria = none)";
    assert_prints(&[(&format!("{call}[3..5]"), "[-X^2, -2*X*Y, -2*Y^2 + X]")]);
    let steps = run(&format!("explain({call})")).0;
    assert!(steps.contains("Round 3") && !steps.contains("kipped"), "{steps}");
    assert_eq!(run("explain(groebner([x^2, y^2, z^2]))").0.matches("1970").count(), 1);
}

#[test]
fn steps_use_the_names_of_the_user() {
    let steps = |call: &str| {
        run(&format!("f1 = x*y - 1; f2 = y^2 - 1; F = [f2, f1]; p = x^2; explain({call})")).0
    };
    assert!(steps("divide(p, [f2, f1])").contains("  f2 = y^2 - 1\n  f1 = x*y - 1"));
    assert!(
        steps("buchberger(F)").contains("S(f2, f1)")
            && steps("buchberger(F)").contains("f3 = x - y")
    );
    assert!(steps("spoly(p, x + 1)").contains("S(p, g2)"));
}

#[test]
fn records_print_as_a_reader_knows_them() {
    let script = "factor(-2x^3*y - 4x^2*y - 2x*y); factor(1); solve([x^2 + 1])[1].x";
    assert_eq!(gbsh(&["--format", "pretty"], script).stdout, "−2·x·y(x + 1)²\n1\n−i\n");
    assert!(
        gbsh(&["--format", "latex"], script).stdout.starts_with(r"-2 \, x \, y \, (x + 1)^{2}")
    );
    assert!(
        gbsh(&["--format", "pretty"], "fit([0, 1], [1, 3], [1, x])")
            .stdout
            .contains("coefficient of x   2")
    );
}

#[test]
fn names_from_other_systems_lead_to_ours() {
    assert_fails(&[
        ("deg(x)", "`degree`"),
        ("GroebnerBasis[{x}, {x}]", "`groebner`"),
        ("kbase([x])", "`standard_monomials`"),
        ("reduce(x, [x])", "`normal_form`"),
    ]);
    assert!(gbsh(&[], ":help nullspace").stdout.contains("kernel"));
}
