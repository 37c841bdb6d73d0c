//! Quantifiers, cells, counts of solutions, and optima with parameters.

use crate::interfaces::saving::assert_survives;
use crate::{assert_fails, assert_prints};

#[test]
fn quantifiers_give_short_conditions() {
    assert_prints(&[
        ("forall(x, x^2 + b*x + 1 > 0); forall(x, x^2 + b*x + 1 >= 0)", "-2 < b < 2; -2 <= b <= 2"),
        ("forall(x, a*x^2 + b*x + c > 0, assume = a > 0)", "b^2 < 4*a*c"),
        ("forall([x, y], x^4*y^2 + x^2*y^4 + a*x^2*y^2 + 1 >= 0)", "a >= -3"),
        ("forall(x, exists(y, x*y = 1)); exists(y, forall(x, x*y = 0))", "false; true"),
        (
            "exists(x, sqrt(x) + abs(x - a) < 1); exists(t, sin(t) + cos(t) = a)",
            "-1 < a < 1; a^2 <= 2",
        ),
        ("forall(x, x^2 + 1/a > 0); exists(x, sqrt(2) < x and x^2 < a)", "a > 0; a > 2"),
        ("exists(eps, 0 < eps < a); V = [x, y]; exists(V, x^2 + y^2 = a)", "a > 0; a >= 0"),
        ("implies(x == 1, x == 2); implies([x > 1, y > x], y > 0)", "x != 1; true"),
        ("simplify(x > 1 and x^3 > 1); simplify((x^2 - 1)/(x - 1))", "x > 1; x + 1"),
        ("forall(x, implies(-1 <= x <= 1, abs(x^2 + a*x + b) <= 1/2))", "a == 0 and b == -1/2"),
        ("simplify([[x, 1], [y, 2]])", "[[x, 1], [y, 2]]"),
        ("subs(true, a = 1); prove(true).holds; real_point(false)", "true; true; []"),
    ]);
    assert_fails(&[
        ("exists(x, x > a, assume = x > 0)", "about the other letters"),
        ("exists(x, x^2 < sin(t))", "the angle t"),
        ("exists(x, x^2 < approx(1/3))", "rounded"),
    ]);
}

#[test]
fn cells_are_disjoint_and_cover_the_set() {
    assert_prints(&[
        ("[c.bounds for c in solve(a*x > 1, x)]", "[a < 0 and x < 1/a, a > 0 and x > 1/a]"),
        ("[c.dimension for c in solve(x^2 + y^2 <= 2 and (x^2 >= 2 or y > 1))]", "[0, 2, 0]"),
        (
            "C = x^2 + y^2 <= 4 and x*y >= 1 or y == 0; S = solve(C, [x, y])
             all([len([c for c in S if subs(c.condition, x = u, y = v)]) == (if subs(C, x = u, y = v) then 1 else 0)
                  for u in -2..2 for v in -2..2]); all([subs(C, c.sample) for c in S])",
            "true; true",
        ),
        ("len(solve([x == 1 or x == 2, y = x])); count_real_solutions([x^2 + y^2 <= 0 or x^2 == x and y == 0])", "2; 2"),
    ]);
}

#[test]
fn counts_agree_with_those_at_points() {
    let systems = [
        "[x^3 + a*x + b, y]",
        "[x^2 + y^2 = a, x*y = b, x > 0]",
        "[(x^2 - a)^2, y^2 = b*x]",
        "[a*x^2 + b*x = 1, y = abs(x), y < 1]",
        "[x^3 + a*x + b, y, x < -1 or x > 1]",
        "[x^2 = a, y = b, x > 0 or y > 0 or a == 1]",
        "[x^2 == a and x > 0 or x == b, y = x]",
        "[x^2 = a, y = b, x < -1 or sqrt(x) > y]",
    ];
    for system in systems {
        let script = format!(
            "F = {system}; R = solution_counts(F, [x, y])
             P = [[a = u/2, b = v/3] for u in -3..3 for v in -3..3]
             all([[r.count for r in R.regions if subs(r.condition, p)] == [count_real_solutions(subs(F, p))]
                  for p in P if subs(product(R.border), p) != 0])"
        );
        assert_prints(&[(&script, "true")]);
    }
    assert_fails(&[
        ("solution_counts([x + y = a], [x, y])", "infinitely many"),
        ("solution_counts([x^2 = a])", "name the unknowns"),
    ]);
}

#[test]
fn optima_with_cases() {
    assert_prints(&[
        (
            "[m.value.exact for m in minimize(x^2 + a*x, [0 <= x <= 1], vars = [x])]",
            "[a + 1, -1/4*a^2, 0]",
        ),
        ("minimize(x^2 + y, y >= 1 or x >= 2 and y >= -5)", "-1 at x = 2, y = -5"),
        ("minimize((u^2 + u)/(v^2 + 1) + (v^2 + v)/(u^2 + 1), [u > 0, v > 0])", "0, not attained"),
        (
            "minimize(x*y - x^2 + z^2 - z, [0 <= x <= 1, -1 <= y <= 1, 0 <= z <= 1])",
            "-9/4 at x = 1, y = -1, z = 1/2",
        ),
    ]);
}

#[test]
fn they_are_saved() {
    for value in [
        "solve([x^2 + y^2 < 1, y > x])",
        "solution_counts([x^2 = a], [x])",
        "minimize(a*x, [0 < x <= 1], vars = [x])",
        "exists(x, x^2 == a and x == b)",
    ] {
        for format in ["text", "json", "latex"] {
            assert_survives(&format!("V = {value}"), "V", format);
        }
    }
}

#[test]
fn a_case_is_defined_by_itself() {
    assert_prints(&[
        (
            "solve(x < 0 or sqrt(x) > 1); simplify(x < 0 or sqrt(x) > 1)",
            "x < 0 or x > 1; x < 0 or x > 1",
        ),
        (
            "solve(x == 0 or 1/x > 2); solve(x == -1 or sqrt(x) == 2)",
            "0 <= x < 1/2; x = -1 or x = 4",
        ),
        ("minimize(x^2, [x <= -1 or sqrt(x) >= 2])", "1 at x = -1"),
        (
            "prove(x > 0, [x < -1 or sqrt(x) > 1]).holds; exists(x, x < 0 or sqrt(x) < -1)",
            "false; true",
        ),
        ("forall(e, exists(d, implies(e > 0, d == 1/sqrt(e))))", "true"),
        (
            "forall(x, implies(x > 0, sqrt(x) > 0) and x > -1); forall(x, [x != 0, 1/x^2 > 0])",
            "false; false",
        ),
        ("forall(x, implies(x > 0, sqrt(x) > 0) and implies(x < 0, sqrt(-x) > 0))", "true"),
        ("forall(x, implies(p > 0, x^2 + sqrt(p) > 0))", "true"),
    ]);
    assert_prints(&[
        (
            "solve(x < 0 or sqrt(1/x) > 1); solve(x < 0 or sqrt(x)^2 > 1)",
            "x < 0 or 0 < x < 1; x < 0 or x > 1",
        ),
        (
            "solve((x^2 - 1)/(x - 1) == 2 or 1/(x - 1) < -1); solve(x == 0 or x/x^2 > 1)",
            "0 < x < 1; 0 <= x < 1",
        ),
        (
            "[s.x for s in solve(x == 0 or 1/x == 2)]; exists(x, x == 0 or x/x == 2)",
            "[0, 1/2]; true",
        ),
        (
            "len(solve(x < 0 or sqrt(x) > pi)); exists(x, x^2 = p, assume = p == 0 or 1/p > 1)",
            "2; true",
        ),
        (
            "forall(x, implies(sqrt(x) > 1, x > p)); forall([x, y], implies(x/y > 1, y != 0))",
            "p <= 1; true",
        ),
        ("forall(x, [x^2 >= 0, sqrt(1/(1 + x^2)) > 0]); forall(x, [1, x^2 >= 0])", "true; false"),
        ("solve(0/(2 - x) >= 2 or x > 5); subs(x < 0 or sqrt(x) > 1, x = -1)", "x > 5; true"),
        ("C = x == 1 or y^2/y > 1; solve(subs(C, y = x - 1))", "x = 1 or x > 2"),
    ]);
    assert_survives("C = x == 0 or x^2/x > 1", "solve(C)", "text");
}

#[test]
fn a_claim_that_is_undefined_wherever_it_matters_does_not_hold() {
    assert_prints(&[
        ("forall(x, x^2 + 1/x^2 >= a); forall(x, x^2 + 1/p > 0)", "a <= 2; p > 0"),
        (
            "forall(x, implies(x > 0, sqrt(p)*x > 0)); forall(x, implies(x > 0, sqrt(p/x) > 0))",
            "p > 0; p > 0",
        ),
        ("forall(x, (x^2 - 1)/(x - 1) != 2); forall(x, sqrt(p)^2 + x^2 > -1)", "true; p >= 0"),
        ("forall(x, implies(0 < x < pi/2, tan(x) > p))", "p <= 0"),
    ]);
}

#[test]
fn points_are_tested_against_cells_and_samples_avoid_the_border() {
    assert_prints(&[
        (
            "C = solve([x^2 + y^2 < 1, y > x]); [C[2].sample in C, [0, sqrt(2)/2] in C, [0, 1] in C]",
            "[true, true, false]",
        ),
        (
            "R = solution_counts([x^4 + 2a*x^3 + a*x^2 + 1 = 0, x >= -3], [x]); any([subs(product(R.border), r.sample) == 0 for r in R.regions])",
            "false",
        ),
        ("ring QQ[x, p]; minimize(x^2 + p*x, vars = [x])", "-p^2/4   always"),
    ]);
    assert_fails(&[
        ("solution_counts([x^2 = p, p = 1], [x])", "general parameters"),
        ("exists(x, x > pi)", "write a letter"),
    ]);
}

#[test]
fn a_long_border_is_printed_once() {
    let printed = crate::run("solution_counts([x^3 + (a + 2b + 3)^3*x + (a - b)^4 + 1], [x])").0;
    assert!(printed.starts_with("1 real solution    if border[1] > 0\n"), "{printed}");
    assert_eq!(printed.matches("a^9").count(), 1);
}
