//! Side conditions, parameters and infinitely many solutions.

use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use crate::{assert_fails, assert_prints, run};

/// A sum of these terms, each with a small random coefficient.
pub fn combination(rng: &mut Rng, terms: &[&str]) -> String {
    terms.iter().map(|term| format!("({})*{term}", rng.random_range(-3..=3))).join(" + ")
}

#[test]
fn comparisons_are_conditions_in_a_system_and_truth_values_elsewhere() {
    assert_prints(&[
        ("F = [x*(x - 1) == 0, x != 0]; F; solve(F)[1].x; all(F)", "[false, true]; 1; false"),
        ("count_solutions([x^3 = x, not x == 1 and x != 0]); solve([x == 1, x - x != 0])", "1; []"),
        ("f = x - x; f != 0 and 1/f == 2; (x != 0) == true", "false; true"),
        (
            "len(solve([x*(x - 1), x != 0], GF(7))); subs([x != 1, x == 1], x = 1)",
            "1; [false, true]",
        ),
        ("[s.x for s in solve((x^2 - 2)*(x^2 + 1)*(2x - 1), rational = true)]", "[1/2]"),
    ]);
    assert_fails(&[
        ("sample_points([x == 1 or y != 2])", "`or`"),
        ("prove(u*x = u, [x == 0 or 1/x == 1], free = [u])", "`or`"),
        ("implicitize([x = t, y == 0 or 1/y == t], [t])", "`or`"),
        ("x = 3; solve([x == 2])", "no unknown"),
        ("groebner([x == 1])", "one `=`"),
    ]);
}

#[test]
fn or_joins_equations_and_their_negations() {
    assert_prints(&[
        (
            "[[s.x, s.y, s.multiplicity] for s in solve([x^2, y^2 = y, [x, y] != [0, 0]])]",
            "[[0, 1, 2]]",
        ),
        ("S = solve([x + y, x != 0 or y != 0]); len(S); S[1].nonzero", "1; [x]"),
        ("[s.dimension for s in solve(x != 0 or y != 0)]", "[2, 1]"),
        (
            "count_solutions(x != 0 or y != 0); count_solutions(x != 0 or y != 0, GF(3))",
            "infinity; 8",
        ),
        ("count_real_solutions([x^4 = 1, y^2 = 1, implies(x == 1, y == 1)])", "3"),
        ("len(real_solutions([x^2 + y^2 == 0 or (x == 1 and y^2 == 1 and y != 1)]))", "2"),
        (
            "C = x == 0 or x/x^2 == 1; [s.x for s in solve(C)]; degree(rur(C).polynomial)",
            "[0, 1]; 2",
        ),
        ("len(sample_points(x == 0 or 1/x == 1)); solve(x == 1 or x != 3)[2].x", "2; 1"),
        ("[s.x for s in solve([abs(x) = 1, y^2 = 1, y != 1 or x != 1])]", "[-1, -1, 1]"),
    ]);
    let atoms = ["x", "y - 1", "x - y", "x*y + 1", "x + y"];
    for (a, b, c) in itertools::iproduct!(atoms, atoms, atoms).step_by(7) {
        for condition in [
            format!("{a} != 0 or {b} != 0"),
            format!("({a} != 0 or {b} == 0) and ({b} != 0 or {c} == 0)"),
            format!("{a} == 0 and {b} != 0 or {c} == 0"),
        ] {
            let script = format!(
                "C = {condition}; n = len([1 for u in -1..1 for v in -1..1 if subs(C, x = u, y = v)])
                 F = [x^3 = x, y^3 = y, C]; [len(solve(F)), count_solutions(F)] == [n, n]"
            );
            assert_prints(&[(&script, "true")]);
        }
    }
}

#[test]
fn families_read_as_by_hand() {
    assert_prints(&[
        ("solve([y = x^2, z = x^3])[1]", "y = x^2, z = x^3, x free"),
        ("solve([x^2 = y^2*z])[1]", "y^2*z = x^2, x and y free; in general z = x^2/y^2"),
        ("solve([x*y, x*z, y != 0])[1]", "x = 0, y and z free, where y != 0"),
        ("solve([x^2 + y^2 = sqrt(2)])[1]", "x^2 + y^2 = sqrt(2), y free"),
        ("solve(a*x + b*y = 1, [x, y])[1]", "x = (1 - b*y)/a, y free"),
        ("[s.multiplicity for s in solve([x*(x - 1)^2*(x - 2), x*(y - x)])[2..3]]", "[2, 1]"),
    ]);
}

#[test]
fn formulas_are_simplified() {
    assert_prints(&[
        ("solve(a*x^2 + b*x + c, x)[1].x", "(-b - sqrt(b^2 - 4*a*c))/(2*a)"),
        (
            "[s.x for s in solve((x^2 - 8a^2*b)*(x - a*b - a), x)]",
            "[a*(b + 1), -2*a*sqrt(2*b), 2*a*sqrt(2*b)]",
        ),
        ("[s.multiplicity for s in solve((x - a)^2*(x^3 - a)^3, x)]", "[2, 3]"),
        (
            "solve([u = x*cos(t) - y*sin(t), v = x*sin(t) + y*cos(t)], x, y)[1].x",
            "u*cos(t) + v*sin(t)",
        ),
        ("ring QQ(i | i^2 + 1); solve([(x^2 + 1)*(x^2 - 2)])[3]", "2 solutions: x^2 = 2"),
    ]);
    assert_fails(&[(
        "solve([x*cos(t) = y - y*sin(t), x + x*sin(t) = y*cos(t)], [x, y])",
        "identity",
    )]);
}

#[test]
fn only_what_matters_is_assumed() {
    for (script, assumed) in [
        ("solve([a*x + y = 1, x = b*y], [x, y])", "that a*b + 1 is not zero"),
        ("solve([x^2 + y^2 = 1, y = m*x], [x, y])", "that m^2 + 1 is not zero"),
        ("solve([a*x = 1, b*x = 1], x)", "that a - b is not zero"),
        ("solve([a*x/a = 1, a != 0], x)", "that a is not zero"),
    ] {
        let notes = run(script).1;
        assert!(notes.contains(assumed) && notes.contains("groebner_system"), "{script}: {notes}");
    }
}

#[test]
fn a_word_is_an_unknown_in_its_call_alone() {
    assert_prints(&[("solve([Vin = 2Iload, Iload = a], [Vin, Iload])[1].Vin; Vin", "2*a; i*n*V")]);
    assert_fails(&[
        ("F = [Vin = 2]; solve(F, [Vin])", "was read as V*i*n"),
        ("solve([x = 1], lexx)", "`lex`"),
    ]);
}

#[test]
fn formulas_satisfy_their_equations() {
    let mut rng = Rng::seed_from_u64(84);
    for round in 0..40 {
        let line = combination(&mut rng, &["x", "a*x", "y", "b*y", "a", "1"]);
        let terms: &[&str] = if round % 2 == 0 {
            &["x^2", "a*x*y", "y^2", "b*y", "1"]
        } else {
            &["x*y", "b*x", "a"]
        };
        let script = format!(
            "F = [{line}, {}]; S = solve(F, [x, y])
             assert(all([subs(F, s) == [0, 0] for s in S]) and len(S) == count_solutions(F, [x, y]))",
            combination(&mut rng, terms)
        );
        run(&script);
    }
}

#[test]
fn families_and_points_make_up_the_solutions() {
    let mut rng = Rng::seed_from_u64(85);
    for _ in 0..25 {
        let [f, g, h] = [(); 3].map(|()| combination(&mut rng, &["x", "y", "1"]));
        run(&format!(
            "ring QQ[x, y]; c = x*y + {f}; F = [c*(2x + 7y + {g}), c*(9x - 8y + {h})]; S = solve(F)
             assert(all([subs(F, s) == [0, 0] for s in S]))
             assert(intersect([ideal([x - s.x.exact, y - s.y.exact]) for s in S if subs(c, s) != 0]) == saturate(F, c) or vdim(saturate(F, c)) == 0)"
        ));
    }
}

#[test]
fn cases_leave_out_the_zeros_of_denominators() {
    assert_prints(&[(
        "ring QQ(a); [[c.zero, c.nonzero] for c in groebner_system([a*x = 1/(a - 1)])]",
        "[[[], [a^2 - a]], [[a], [1]]]",
    )]);
    assert_fails(&[
        ("groebner_system([x])", "name the parameters"),
        ("groebner_system([a/x], [a])", "denominator"),
    ]);
}

#[test]
fn an_identity_is_not_passed_off_as_one_solution() {
    crate::assert_prints(&[("solve(x = x)[1].free; solve(x - x, [x])[1].free", "[x]; [x]")]);
}
