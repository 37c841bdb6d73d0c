//! Roots, absolute values and angles of unknowns.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus as Rng;

use crate::mathematics::families::combination;
use crate::{assert_fails, assert_prints, run};

#[test]
fn squaring_brings_in_nothing() {
    let values = |system: &str| run(&format!("[s.x for s in solve({system})]")).0;
    for (system, expected) in [
        ("sqrt(x + 1) = x - 1", "[3]"),
        ("sqrt(1 + sqrt(x)) = 2", "[9]"),
        ("abs(abs(x) - 1) = 1/2", "[-3/2, -1/2, 1/2, 3/2]"),
        ("sqrt(x/(x - 1)) = 2", "[4/3]"),
        ("sqrt(x)^2 = -1", "[]"),
        ("sqrt(x) + sqrt(y) = 0", "[0]"),
        ("sqrt(x) + sqrt(y) = -1", "[]"),
        ("sqrt(x) = -sqrt(2)", "[]"),
        ("abs(x - a) = -1 - a^2, x", "[]"),
    ] {
        assert_eq!(values(system), expected, "{system}");
    }
    assert_prints(&[
        ("solve(abs(x) = 0)[1].multiplicity; count_solutions([abs(x) = 2])", "1; 2"),
        ("solve(sqrt(x)*(y - 1) = 0)[2]", "y = 1, x free, where x >= 0"),
        ("solve(sqrt(x) = a, x)[1].nonnegative", "[a]"),
        ("solve(sqrt(2x - a) = sqrt(x - 1), x)[1].nonnegative", "[a - 2]"),
        (
            "solve(abs(x - 1) + abs(x - 2) = 1); [s.x for s in solve(max(x, 1 - x) = 3)]",
            "1 <= x <= 2; [-2, 3]",
        ),
        (
            "len(solve([subs(sin(x + r), r = approx(1/3)) = 1])); subs(solve(x^2 = a, x), a = 4)[1].x",
            "1; -2",
        ),
    ]);
}

#[test]
fn multiples_of_pi_are_decided_exactly() {
    assert_prints(&[
        ("[s.t.exact*7/pi for s in solve([sin(7t) = 0, sin(t) >= 0])]", "[0, 1, 2, 3, 4, 5, 6, 7]"),
        ("[s.t.exact*12/pi for s in solve(sin(t + pi/4) = 1/2)]", "[-1, 7]"),
        ("solve([2*cos(t) = 1 + 1/10^40, sin(t) > 0], digits = 5)[1].t", "1.0472"),
        ("solve([10^30*sin(t) = 1, cos(t) > 0], digits = 5)[1].t", "1.0000e-30"),
        ("solve([10^400*sin(t) = -1, cos(t) < 0], digits = 5)[1].t", "-3.1416"),
        (
            "solve(tan(t)*cos(t) = 1); approx(solve(cos(t) = -1)[1].t, 25)",
            "[]; 3.141592653589793238462643",
        ),
        (
            "[sin(pi/6), cos(-3pi/4), tan(pi/12), sin(1/2)]",
            "[1/2, -1/2*sqrt(2), 2 - sqrt(3), 0.479425538604203]",
        ),
    ]);
}

#[test]
fn what_is_no_polynomial_is_never_taken_for_one() {
    assert_fails(&[
        ("factor(sin(x))", "no polynomial"),
        ("x in ideal(sqrt(x))", "no polynomial"),
        ("solve([sin(x) = x/2])", "both inside and outside"),
        ("solve([sqrt(x) = cos(x)])", "both inside and outside"),
        ("dim([x + sin(y) - sin(y)])", "still restricts"),
        ("sin(x/2)", "whole multiples"),
        ("assert(abs(x)*abs(y) == abs(x*y))", "depends on the values"),
        ("abs(-x) in [abs(x)]", "identities"),
        ("tan(pi/2)", "division by zero"),
    ]);
    assert_prints(&[("sqrt(x)^3", "x*sqrt(x)")]);
}

#[test]
fn solutions_satisfy_their_equations() {
    let mut rng = Rng::seed_from_u64(86);
    let systems: [&[&[&str]]; 3] = [
        &[&["sqrt(x + 4)", "abs(x - 1)", "x", "1"]],
        &[&["sin(t)", "cos(2t)", "tan(t)", "1"]],
        &[&["cos(a)", "cos(a + b)", "1"], &["sin(a)", "sin(a - b)", "1"]],
    ];
    let mut found = 0;
    for terms in systems.iter().cycle().take(45) {
        let equations: Vec<_> = terms
            .iter()
            .map(|own| format!("{}/2 + {}", own[0], combination(&mut rng, own)))
            .collect();
        let script = format!(
            "F = [{}]; if count_solutions(F) == infinity then 0 else
             S = solve(F, digits = 30); assert(all([abs(r) < 1/10^12 for s in S for r in subs(F, s)])); len(S) end",
            equations.join(", ")
        );
        found += run(&script).0.parse::<usize>().unwrap();
    }
    assert!(found > 40);
}
