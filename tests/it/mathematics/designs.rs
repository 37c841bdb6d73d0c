//! Fans and designs, as a script sees them.

use crate::{assert_fails, assert_prints, run};

#[test]
fn each_weight_of_a_fan_gives_its_basis() {
    assert_prints(&[
        (
            "F = [x^2 - y, x*y - z, z^3 - x]; [c for c in groebner_fan(F) if [g for g in groebner(F, weights(c.weight, lex))] != [g for g in c.basis]]",
            "[]",
        ),
        (
            "len(groebner_fan([b^2 - a*c, b*c - a*d, c^2 - b*d])); len(groebner_fan([sum(x1..x12)]))",
            "8; 12",
        ),
        ("universal_groebner([x + y + 1, y^2 - 2])", "[x^2 + 2*x - 1, y^2 - 2, x + y + 1]"),
        ("universal_groebner([x^2 - y, x*y - 1])", "[x^3 - 1, y^3 - 1, x^2 - y, x*y - 1, y^2 - x]"),
        ("len(groebner_fan([])); len(groebner_fan([x, x - 1]))", "1; 1"),
    ]);
}

#[test]
fn the_statistical_fan_can_exceed_the_algebraic_one() {
    assert_prints(&[(
        "D = [(1, 1), (2, 0), (0, 2), (-1, 0)]; S = statistical_fan(D); len(S); [M for M in S if not (M in design_fan(D))]",
        "4; [[1, y, x, x*y]]",
    )]);
}

#[test]
fn a_full_factorial_design_has_one_model() {
    assert_prints(&[("len(statistical_fan(full_factorial([[-1, 1] for k in 1..6])))", "1")]);
}

#[test]
fn columns_keep_their_variables_under_any_ranking() {
    assert_prints(&[
        (
            "est([(0, 1), (2, 1)], lex(y, x)); est([(0, 1), (2, 1)], vars = [b, a])",
            "[1, x]; [1, b]",
        ),
        ("fraction([1, x], [[3, 4], [5, 6]], lex(y, x))", "[[3, 5], [4, 5]]"),
        ("ring QQ[p, q]; design_ideal([[1, 2]]); est([[1, 2, 3]])", "[p - 1, q - 2]; [1]"),
        ("ring QQ[x, y, z]; vdim(design_ideal([[1, 2], [3, 4]]))", "2"),
    ]);
}

#[test]
fn a_fraction_is_where_the_distractions_vanish() {
    assert_prints(&[(
        "L = [[0, 1, 2], [5, 7], [-1, 1, 3]]; M = [1, x, y, z, x*z, z^2]; C = distraction(cutout(M, L), L)
         D = [p for p in full_factorial(L) if subs(C, x = p[1], y = p[2], z = p[3]) == [0 for c in C]]
         D == fraction(M, L); has_minimal_fan(D); [m for m in est(D, invlex) if not (m in M)]",
        "true; true; []",
    )]);
}

#[test]
fn least_squares_is_exact_and_conjugates_complex_values() {
    assert_prints(&[
        (
            "fit([[1], [2], [3], [3]], [1, 2, 2, 3.5], [1, x])",
            "{model: 19/22*x + 2/11, coefficients: [2/11, 19/22], rss: 25/22, terms: [1, x]}",
        ),
        ("fit([[1], [2], [4]], [3, 3, 4.5], [x, 1/x]).coefficients", "[1, 2]"),
        (
            "ring QQ(i | i^2 + 1); fit([[1], [i], [-1], [-i]], [0, 1, 0, -1], [x])",
            "{model: -1/2*i*x, coefficients: [-1/2*i], rss: 1, terms: [x]}",
        ),
        // w = sqrt(2) + i, so the mean of 0 and w is sqrt(3)/2 from each.
        ("ring QQ(w | w^4 - 2w^2 + 9); fit([[1], [2]], [0, w], [1]).rss", "3/2"),
    ]);
}

#[test]
fn a_design_that_does_not_serve_says_why() {
    assert_fails(&[
        (
            "fit([(0, 0), (1, 2), (2, 4)], [1, 2, 4], [1, x, y])",
            "y is aliased with x, since y = 2*x",
        ),
        ("fit([[0], [1]], [1, 2], [1/x])", "no value at point 1"),
        ("fit([[0], [1]], [1, 2], [1], GF(7))", "real numbers"),
        ("interpolate([[0], [1], [0]], [1, 2, 3])", "points 1 and 3"),
        ("est([(0, 0), (1, 1, 2)])", "point 2 has length 3"),
        ("fraction([1, x, x^2], [[0, 1]])", "needs 3 levels of x"),
        ("fraction([1, x^2], [[0, 1, 2]])", "order ideal"),
        ("full_factorial([[0, 0]])", "must differ"),
    ]);
}

#[test]
fn each_monomial_tried_is_explained() {
    let (steps, _) = run("explain(design_ideal([[0, 0], [0, 2], [1, 1]]))");
    assert!(
        steps.contains("y^2 has the values 0, 4, 1") && steps.contains("y^2 + x - 2*y is zero"),
        "{steps}"
    );
}
