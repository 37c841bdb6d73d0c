//! Angles with bounds and inequalities, and the calculus of sines and roots.

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use crate::{assert_fails, assert_prints, run};

#[test]
fn any_rational_multiple_of_pi_is_exact() {
    assert_prints(&[
        (
            "cos(pi/5); sin(pi/8); cos(pi/7)*cos(2pi/7)*cos(3pi/7)",
            "1/4 + 1/4*sqrt(5); 1/2*sqrt(2 - sqrt(2)); 1/8",
        ),
        (
            "tan(pi/7)*tan(2pi/7)*tan(3pi/7) == sqrt(7); minpoly(2cos(2pi/7), t)",
            "true; t^3 + t^2 - 2*t - 1",
        ),
        ("solve(sin(x + pi/7) = 0)[1].x.exact; acos(cos(3pi/7))", "-1/7*pi; 3/7*pi"),
        ("[subs(3sin(t) + cos(2t), s) for s in solve(3sin(t) + cos(2t) = 1/2)]", "[1/2, 1/2]"),
    ]);
}

#[test]
fn iterations_and_long_sums_of_sines_are_rounded() {
    assert_prints(&[
        (
            "z = 1; for k in 1..8 do z = z + (cos(z) - z)/(sin(z) + 1) end; approx(z, 9)",
            "0.739085133",
        ),
        ("approx(sum([sin(k/100) for k in 1..314]), 6)", "199.999"),
    ]);
}

#[test]
fn inequalities_give_arcs() {
    assert_prints(&[
        ("solve(sin(x) > 1/2); solve(cos(x) >= 0)", "pi/6 < x < 5*pi/6; -pi/2 <= x <= pi/2"),
        ("solve(cos(x) < 0)", "-pi < x < -pi/2 or pi/2 < x <= pi"),
        ("solve([cos(x) < 0, 0 <= x < 2pi])", "pi/2 < x < 3*pi/2"),
        ("solve([sin(x) >= 0, 0 <= x <= 2pi])", "0 <= x <= pi or x = 2*pi"),
        ("solve([tan(x) > 0, -1 < x <= 4])", "0 < x < pi/2 or pi < x <= 4"),
    ]);
}

#[test]
fn bounds_replace_the_usual_range() {
    assert_prints(&[
        ("[s.x.exact for s in solve([2sin(x) = 1, pi/6 < x <= 13pi/6])]", "[5/6*pi, 13/6*pi]"),
        ("count_solutions([sin(x) = 0, 0 <= x <= 2pi]); solve([sin(x) = 0, 1 < x < 0])", "3; []"),
        ("solve([y = sin(x), x = 7pi/6])[1].y", "-1/2"),
        (
            "prove(sin(x) > 0, [0 < x < pi]); prove(sin(x) > 0, [0 < x <= pi]).counterexample.x.exact",
            "true; pi",
        ),
        (
            "maximize(sin(x), [pi <= x <= 3pi]).x.exact; maximize(sin(x), [0 < x < 1]).attained",
            "5/2*pi; false",
        ),
    ]);
    assert_fails(&[
        ("solve([sin(x) = 1/2, x > 0])", "only one bound"),
        ("solve([sin(x) = 0, 0 < x < 10^9])", "too long"),
        ("solve([sin(x) = 0, x^2 < 1])", "both inside and outside"),
    ]);
}

#[test]
fn arcs_hold_exactly_the_angles_that_meet_the_inequality() {
    let mut rng = Rng::seed_from_u64(7);
    for _ in 0..12 {
        let [a, b, c, low] = [(); 4].map(|()| rng.random_range(-4..5));
        let f = format!("{a}*sin(x) + {b}*cos(2x) + cos(x) + {c}/3");
        let script = format!(
            "A = solve([{f} >= 0, {low}pi/2 <= x < {low}pi/2 + 8])
             all([(k in A) == (subs({f}, x = k) >= 0) for k in [{low}pi/2 + j*pi/6 for j in 0..15]])"
        );
        assert_prints(&[(&script, "true")]);
    }
}

#[test]
fn the_chain_rule_and_a_robot_arm() {
    let arm = "[a*cos(s) + b*cos(s + t), a*sin(s) + b*sin(s + t)]";
    assert_prints(&[
        (
            "diff(sqrt(x^2 + 9), x); diff(x^(2/3), x); diff(tan(x), x)",
            "x/sqrt(x^2 + 9); 2/(3*cbrt(x)); tan(x)^2 + 1",
        ),
        ("diff(sin(x)*cos(x), x) == cos(2x); diff(sin(3x), x, 2)", "true; -9*sin(3*x)"),
        (&format!("det(jacobian({arm}, [s, t]))"), "a*b*sin(t)"),
        ("implicitize([x = cos(t), y = sin(2t)], [t])", "[x^4 - x^2 + 1/4*y^2]"),
        ("implicitize([x = sqrt(t) + sqrt(4t), y = sqrt(t)], [t])", "[x - 3*y]"),
    ]);
}

#[test]
fn curves_with_sines_and_roots_are_drawn() {
    assert!(run("plot([y = sin(x), y < sqrt(x)])").0.contains("where the inequalities hold"));
    assert!(run("plot([x = cos(3t), y = sin(2t)])").0.contains("t from 0 to 6.28319"));
}
