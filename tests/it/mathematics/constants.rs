//! Roots, coordinates and π are exact numbers.

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use crate::interfaces::saving::assert_survives;
use crate::{assert_fails, assert_prints, run};

const QUINTIC: &str = "S = solve([x^5 - x - 1, y = x^2]); r = S[1].x";

#[test]
fn roots_of_numbers_are_exact() {
    assert_prints(&[
        (
            "8^(2/3); cbrt(-54); root(8, 6); sqrt(sqrt(2)); 4^-0.5",
            "4; -3*cbrt(2); sqrt(2); root(2, 4); 1/2",
        ),
        ("cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)); cbrt(2)*cbrt(3) == cbrt(6)", "1; true"),
        ("cbrt(cbrt(2) - 1) == cbrt(1/9) - cbrt(2/9) + cbrt(4/9)", "true"),
        (
            "subs(sqrt(x), x = 1 - sqrt(2))^2; sqrt(2 + sqrt(3))",
            "1 - sqrt(2); 1/2*sqrt(2) + 1/2*sqrt(6)",
        ),
        ("cbrt(10^60 + 1) > 10^20; floor(cbrt(10^60 - 1))", "true; 99999999999999999999"),
        (
            "sort([pi, 3, cbrt(30)]); len(unique([cbrt(2)*cbrt(3), cbrt(6)]))",
            "[3, cbrt(30), pi]; 1",
        ),
        ("minpoly(sqrt(2) + cbrt(2), t)", "t^6 - 6*t^4 - 4*t^3 + 12*t^2 - 24*t - 4"),
    ]);
    assert_fails(&[
        ("root(-1, 4)", "no real root"),
        ("[[1, 2], [3, 4]]^(1/2)", "only whole powers"),
        ("ring GF(7)[x]; cbrt(2)*x", "not an element of GF(7)"),
        ("1/(cbrt(2)*cbrt(3) - cbrt(6))", "division by zero"),
        ("minpoly(pi, t)", "made of roots"),
    ]);
}

#[test]
fn coordinates_are_exact() {
    for (script, expected) in [
        ("r^5 - r; floor(r^5 - r); r + 1", "1; 1; 2.16730397826142"),
        ("[subs(y - x^2, s) for s in S]; subs(y - x^2, S[1]) < 0", "[0, 0, 0, 0, 0]; false"),
        ("sum([s.x^4 for s in S]); product([s.x for s in S])", "4; 1"),
        ("len(solve([x^5 = x + 1, x = r])); rank([[r^5, r + 1], [1, 1]])", "1; 1"),
        ("S[2].x*S[3].x > 0; minpoly(S[2].y, t)", "true; t^5 - 2*t^3 + t - 1"),
        ("x*r^5 - x*r == x; r == root_of(u^5 - u - 1, u, 1)", "true; true"),
        ("real_solutions(x^5 = x + 1 + 1/10^40)[1].x > r", "true"),
    ] {
        assert_prints(&[(&format!("{QUINTIC}; {script}"), expected)]);
    }
    assert_fails(&[
        (
            &format!("{QUINTIC}; subs((x^5 - x - 1)/(y^5 - y - 1), x = r, y = r)"),
            "division by zero",
        ),
        (&format!("{QUINTIC}; r.re == r"), "cannot decide"),
        (&format!("{QUINTIC}; S[2].x < 1"), "no order"),
    ]);
}

#[test]
fn every_solution_satisfies_its_system_exactly() {
    let mut rng = Rng::seed_from_u64(32);
    for field in ["1", "sqrt(2)", "cbrt(3)"].iter().cycle().take(9) {
        let [a, b, c, d] = [(); 4].map(|()| rng.random_range(1..9));
        let script = format!(
            "F = [x^2 + {a}*y - {b}, y^2 - {c}*{field}*x*y + {d}]; S = solve(F)
             [subs(F, s) for s in S] == [[0, 0] for s in S]; sum([s.multiplicity for s in S])"
        );
        assert_prints(&[(&script, "true; 4")]);
    }
}

#[test]
fn binomials_and_biquadratics_have_formulas() {
    assert_prints(&[
        (
            "[s.x.exact for s in real_solutions((x^3 - 2)*(x^5 - x - 3)*(x - 2) = 0) if s.x^3 == 2]",
            "[cbrt(2)]",
        ),
        ("solve(x^4 - 4x^2 + 2)[4].x.exact; solve(x^3 > 2)", "sqrt(2 + sqrt(2)); x > cbrt(2)"),
        ("[s.x.exact^4 + s.x.exact^2 for s in solve(x^4 + x^2 + 2)]", "[-2, -2, -2, -2]"),
    ]);
}

#[test]
fn constants_are_coefficients() {
    assert_prints(&[
        ("factor(x^3 - 2y^3, QQ(cbrt(2))).factors[1]", "[x - cbrt(2)*y, 1]"),
        (
            "G = groebner([x^2 - cbrt(2), x*y - 1], lex); G[1]; cbrt(3)*G[1] in G",
            "x - cbrt(2)*y; true",
        ),
        ("groebner([x - cbrt(2)*cbrt(3), x - cbrt(6)]) == [1]", "false"),
        ("count_real_solutions([x^2 = cbrt(2) - 1, y^2 = 1 - cbrt(2) + x^2])", "2"),
        ("solve(x^(2/3) - 5x^(1/3) + 6 > 0)", "x < 8 or x > 27"),
        ("inverse([[cos(1), -sin(1)], [sin(1), cos(1)]])[1][1] == cos(1)", "true"),
    ]);
}

#[test]
fn pi_is_a_number_where_it_is_solved_or_compared() {
    assert_prints(&[
        ("pi < 355/113; floor(10^6*pi); approx(pi*x, 4)", "true; 3141592; 3.142*x"),
        (
            "[pi*s.r^2 for s in solve(pi*r^2 = 10)]; solve(x^2 < pi)",
            "[10, 10]; -sqrt(pi) < x < sqrt(pi)",
        ),
        ("solve(x^2 - 2pi*x + pi^2)[1].multiplicity; count_real_solutions(x^3 - pi*x + 1)", "2; 3"),
        (
            "prove(x^2 - pi*x + 2.4674011002 > 0).holds; prove(x^2 - pi*x + 2.4674011003 > 0)",
            "false; true",
        ),
        ("maximize(x*(pi - x), digits = 3)", "pi^2/4 ~ 2.47 at x = pi/2 ~ 1.57"),
        ("solve([sin(x) = sin(1), cos(x) = cos(1)], digits = 3)[1].x", "1.00"),
        ("groebner([pi*r - 1, r - 2]); subs(pi*r, pi = 3)", "[pi - 1/2, r - 2]; 3*r"),
        ("ring QQ[r]; groebner([pi*r - 1])", "[r - 1/pi]"),
        ("ring QQ[pi, r]; len(solve([pi*r = 1, r = 2]))", "1"),
    ]);
    assert_eq!(run("solve(pi*r^2 = 10); solve(pi*x >= x^2); factor(sin(1)*x^2 - 1)").1, "");
    assert_fails(&[
        ("sin(2) == 2*sin(1)*cos(1)", "no exact test"),
        ("solve([x = sin(2), x = 2*sin(1)*cos(1)])", "no digits settle"),
        ("ring QQ[p, i]; pi", "p*i"),
    ]);
}

#[test]
fn constants_survive_saving() {
    let work = format!(
        "{QUINTIC}; z = S[2].x^2; f = r*x + cbrt(2); T = solve(3sin(t) = 1); a = 2pi*x; F = QQ([i])
         G = groebner([x^2 - cbrt(2), x*y - r]); H = groebner([pi*x - 1]); K = groebner([sin(1)*x - 1])"
    );
    let show =
        "r^5 - r; z; f; 3sin(T[1].t); subs(a, x = 1) > 6; F; G; solve(H); K; subs(y - x^2, S[3])";
    assert_survives(&work, show, "json");
}

#[test]
fn the_imaginary_unit_has_to_be_asked_for() {
    assert_prints(&[
        (
            "factor(x^2 + 1, QQ(i)).factors; len(factor(x^2 + 1, QQ([i])).factors)",
            "[[x - i, 1], [x + i, 1]]; 1",
        ),
        ("solve([v = i*r, r = 2, v = 6])[1].i; len(solve(x^2 + 2i*x + 3, x))", "3; 2"),
    ]);
    assert_fails(&[("solve(x^2 + 2i*x + 3 = 0)", "sqrt(-1)"), ("solve(x = 2 + I)", "sqrt(-1)")]);
}
