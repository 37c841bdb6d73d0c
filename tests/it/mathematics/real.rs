//! Inequalities, decisions, proofs and optima.

use crate::{assert_fails, assert_prints, run};

#[test]
fn signs_at_solutions_are_exact() {
    assert_prints(&[
        (
            "count_real_solutions([x^2 = 2, y^2 = 2, x >= y]); count_real_solutions([x^2 = 2, y^2 = 2, x > y])",
            "3; 1",
        ),
        ("count_real_solutions([x^3 = 2, y^3 = 2 + 1/10^200, y > x])", "1"),
        (
            "count_real_solutions([x^2 = 2, x > sqrt(2)]); count_real_solutions([x^2 = 2, x >= sqrt(2)])",
            "0; 1",
        ),
        (
            "count_real_solutions([x^2 + y^2 = 0]); count_real_solutions([x^2 + y^2 = 1])",
            "1; infinity",
        ),
        (
            "count_real_solutions([x^2 + y^2 <= 1, x >= 1]); count_real_solutions([y^2 = x^2*(x - 1), x < 1])",
            "1; 1",
        ),
    ]);
    assert_fails(&[
        ("real_solutions([x > y])", "real_point"),
        ("real_point([x > 0], GF(7))", "over QQ"),
        ("if x > 0 then 1 else 2", "depends"),
    ]);
}

#[test]
fn intervals_are_maximal() {
    assert_prints(&[
        ("solve(x^3 - 2x > 0)", "-sqrt(2) < x < 0 or x > sqrt(2)"),
        (
            "solve(x^2*(x - 1) >= 0); solve(x^2 > 0); solve(x^2 >= 0)",
            "x = 0 or x >= 1; x < 0 or x > 0; -infinity < x < infinity",
        ),
        (
            "solve((x - 1)/(x - 3) <= 0); solve((x^2 - 1)/(x - 1) < 3)",
            "1 <= x < 3; x < 1 or 1 < x < 2",
        ),
        (
            "solve(abs(x - 1) + abs(x + 1) <= 2); solve(sqrt(x + 2) > x)",
            "-1 <= x <= 1; -2 <= x < 2",
        ),
        (
            "solve(-1 <= 2x + 1 < sqrt(2)); solve(x^3 < 2, digits = 4)",
            "-1 <= x < -1/2 + 1/2*sqrt(2); x < cbrt(2)",
        ),
        ("solve(sqrt(-x^2) >= 0); real_solutions(x^2 <= 0)[1].x", "x = 0; 0"),
        ("solve(x < 0)[1].from == -infinity; -infinity < -1 < infinity", "true; true"),
    ]);
    assert_fails(&[("1 == 1 == 1", "chain")]);
}

#[test]
fn a_real_point_is_simple_where_it_can_be() {
    let point = |system: &str| run(&format!("[[p.x, p.y] for p in real_point([{system}])]")).0;
    for (system, expected) in [
        ("x^2 + y^2 <= 1", "[[0, 0]]"),
        ("x^2 + y^2 = 2", "[[1, 1]]"),
        ("(x - 1)^2 + (y + 2)^2 <= 0", "[[1, -2]]"),
        ("x^2 + y^2 <= 2, x*y >= 1, x > 0", "[[1, 1]]"),
        ("x^2 + y^2 < 2, x*y >= 1", "[]"),
        ("x*y > 1, x^2 < 0 or y^2 < 0", "[]"),
    ] {
        assert_eq!(point(system), expected, "{system}");
    }
    assert_prints(&[("sample_points([(x - 100)^2 + (y - 100)^2 = 1])[1].real", "true")]);
}

#[test]
fn a_counterexample_refutes_its_claim() {
    for (claim, given) in [
        ("x^4*y^2 + x^2*y^4 + 1 > 3x^2*y^2", "[]"),
        ("x/y + y/x >= 2", "[]"),
        ("sqrt(x + y) >= sqrt(x) + sqrt(y)", "[x > 0, y > 0]"),
        ("x > 0 and y > 0", "[x*y > 0]"),
    ] {
        let script = format!(
            "p = prove({claim}, {given}).counterexample; [subs({claim}, p), all(subs({given}, p))]"
        );
        assert_eq!(run(&script).0, "[false, true]", "{claim}");
    }
    assert_prints(&[
        (
            "prove(x/y + y/x >= 2, [x*y > 0]); prove(x > 0 or x <= 0); prove(x = 0, [x^2 + y^2 = 0])",
            "true; true; true",
        ),
        (
            "prove(abs(x + y) <= abs(x) + abs(y)); prove(sin(2t) = 2*sin(t)*cos(t)); prove(x != 0)",
            "true; true; false at x = 0",
        ),
    ]);
}

#[test]
fn a_theorem_finds_its_conditions() {
    let altitudes = "[x*(c1 - b) + y*c2 = 0, (x - b)*c1 + y*c2 = 0]";
    assert_prints(&[
        (&format!("prove(x = c1, {altitudes}, free = [b, c1, c2])"), "true, provided that b != 0"),
        (&format!("prove(x = c2, {altitudes}, free = [b, c1, c2])"), "false"),
        ("prove(x = y, [u*x = u*y, u != 0], free = [u]).conditions", "[]"),
    ]);
    assert_fails(&[
        ("prove(x = 0, [u = 1], free = [u])", "not all free"),
        ("prove(x > u, free = [u])", "no inequality"),
    ]);
}

#[test]
fn optima_are_global() {
    assert_prints(&[
        ("minimize((x - 3)^2 + (y - 4)^2, [x^2 + y^2 <= 1])", "16 at x = 3/5, y = 4/5"),
        (
            "minimize(x^2 + (x*y - 1)^2); minimize(x^3 - 3x); maximize(x, [x < 1])",
            "0, not attained; -infinity; 1, not attained",
        ),
        ("minimize(x + y + z, [x*y*z = 1, x > 0, y > 0, z > 0])", "3 at x = 1, y = 1, z = 1"),
        ("maximize(x/(1 + x^2)); minimize(1/x, [x > 0])", "1/2 at x = 1; 0, not attained"),
        ("maximize(x*y + x, [x^2 + y^2 < 1], digits = 4)", "3/4*sqrt(3) ~ 1.299, not attained"),
        // Zero solves the weak inequality, but is far from any solution of the strict one.
        ("maximize(x, [x^2*(x + 1) < 0, x > -2])", "-1, not attained"),
        ("minimize(x, [y^2 = x^3]); minimize(x, [x^2 < 0])", "0 at x = 0, y = 0; infinity"),
        (
            "maximize(sin(t) + cos(t)).point.t.exact; minimize(abs(x - 1) + abs(x + 2)).value",
            "1/4*pi; 3",
        ),
        ("minimize(x^2 + sqrt(2)*x).value; minimize((x^2 + y^2 - 1)^2).attained", "-1/2; true"),
    ]);
}

#[test]
fn a_region_is_shaded_inside_only() {
    let picture = run("plot([x^2 + y^2 <= 4, y > 0], window = [[-3, 3], [-2, 2]])").0;
    let rows: Vec<_> = picture
        .lines()
        .take_while(|line| !line.contains('└'))
        .map(|line| line.matches('░').count())
        .collect();
    let (upper, lower) = rows.split_at(rows.len() / 2 + 1);
    assert!(upper.iter().sum::<usize>() > 50 && lower.iter().all(|&count| count == 0), "{picture}");
}

#[test]
fn the_shorthand_of_textbooks_is_not_misread() {
    assert_fails(&[
        ("prove(a + b >= 100, [a, b > 0, a*b = 1])", "would mean a = 0"),
        ("minimize(x^2 - 2x + y^2, [x, y])", "conditions go here"),
        ("x = 3; minimize(x^2)", "assigned"),
        ("solve(x^2 = 4 and x > 0)", "`==`"),
        ("solve(x^2 = 2, y)", "no variable of these"),
    ]);
    assert_prints(&[
        (
            "minimize(5); minimize(max(x, 1 - x)); solve(x < 1 or x > 3 or x == 1)",
            "5; 1/2 at x = 1/2; x <= 1 or x > 3",
        ),
        ("P = prove(x^2 >= 0); [P == true, not P, all([P])]", "[true, false, true]"),
        ("prove(m = Bx/2, [2m = Bx], free = [Bx])", "true"),
    ]);
    assert!(run("prove(x > 5, [x > 1, x < 0])").1.contains("any claim"));
}

#[test]
fn many_absolute_values_are_taken_apart() {
    assert_prints(&[
        ("[s.x for s in solve(sum([abs(x - k) for k in 1..11]) = 40)]", "[20/7, 64/7]"),
        ("solve(sum([abs(x - k) for k in 1..30]) <= 435)", "1 <= x <= 30"),
        ("minimize(sum([abs(x - k^2) for k in 1..31]))", "7680 at x = 256"),
        ("minimize(sum([abs(a*k + b - k^2) for k in 1..21])).value", "575"),
        ("prove(abs(a + b + c + d + e) <= abs(a) + abs(b) + abs(c) + abs(d) + abs(e))", "true"),
    ]);
}

#[test]
fn an_inequality_may_have_a_high_degree() {
    assert_prints(&[(
        "S = solve(product([x - k for k in 1..100]) < 0); len(S); S[50].to",
        "50; 100",
    )]);
}

#[test]
fn convex_problems_may_have_many_variables() {
    assert_prints(&[
        ("minimize(sum([(x[k] - k)^2 + (x[k] - x[k + 1])^2 for k in 1..14])).value", "9917/843"),
        (
            "minimize(sum([(x[k] - k + 7)^2 for k in 1..15]), [x[k] >= 0 for k in 1..15]).value",
            "91",
        ),
        ("minimize(sum([k*x[k] for k in 1..30]), [x[k] >= -k for k in 1..30]).value", "-9455"),
        ("minimize(sum([x[k]*x[k + 1] for k in 1..15]))", "-infinity"),
        ("prove(20*sum([x[k]^2 for k in 1..20]) >= sum([x[k] for k in 1..20])^2)", "true"),
    ]);
}
