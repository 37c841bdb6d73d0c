//! The algorithms of a lecture course, against known values and against each other.

use crate::interfaces::command::gbsh;
use crate::{assert_prints, run};

#[test]
fn known_values() {
    assert_prints(&[
        ("compare(x*z^2, y^3); compare(x*z^2, y^3, lex)", "-1; 1"),
        ("extended_gcd(-84, 30)", "{gcd: 6, cofactors: [1, 3]}"),
        ("triangular_set([x^2 + y^2 - 4, x*y - 1], [x, y])", "[x^4 - 4*x^2 + 1, x*y - 1]"),
        ("spoly([x, y], [y, 1]); spoly([x, 0], [0, y])", "[0, y^2 - x]; [0, 0]"),
        ("fit([0, pi/3, pi], [3, 2, -1], [1, cos(x)]).coefficients", "[1, 2]"),
        ("fit([1, 2, 4], [5, 3, 2], [1, x^-1]).coefficients", "[1, 4]"),
        ("g(X, Y) = X^2 + Y; groebner([g, X - Y]); diff(g, X)", "[Y^2 + Y, X - Y]; 2*X"),
        // Of the 70 choices, 69 have at most three hits, and 17 at least three.
        ("fisher_test([[3, 1], [1, 3]], alternative = less).p_value", "0.9857142857"),
        ("fisher_test([[3, 1], [1, 3]], alternative = greater).p_value", "0.2428571429"),
    ]);
}

#[test]
fn two_ways_agree_on_random_input() {
    for field in ["QQ", "GF(5)"] {
        let script = format!(
            "ring {field}[x, y]
            for k in 1..12 do
                common = random_polynomial([x], mod(k, 3))
                f = common*random_polynomial([x], 3); g = common*random_polynomial([x], 2)
                for E in [extended_gcd(f, g), extended_gcd(f, g, method = sylvester)] do
                    assert(E.cofactors[1]*f + E.cofactors[2]*g == E.gcd)
                    assert(monic(E.gcd) == monic(gcd(f, g)))
                end
                F = [x^2 + random_polynomial([x, y], 1), y^2 + random_polynomial([x, y], 1)]
                assert(concat(fglm(F, lex)) == concat(groebner(F, lex)))
                assert(is_reduced(map(monic, buchberger(F, lex, interreduce = true)), lex))
            end
            1"
        );
        assert_prints(&[(&script, "1")]);
    }
}

#[test]
fn pretty_writes_as_students_do() {
    let script = "factor(2x^2 + 3x + 1); solve([x = 1, x = 2])";
    assert_eq!(
        gbsh(&["--format", "pretty"], script).stdout,
        "(2x + 1)(x + 1)\n[]\n# no solutions\n"
    );
}

#[test]
fn help_knows_the_words_of_a_course() {
    for (words, expected) in [
        ("membership", "normal_form"),
        ("in", "ideal"),
        ("Nullstellensatz", "in_radical"),
        ("manual", "first-hour"),
        ("manual classroom", "--sheet"),
    ] {
        assert!(gbsh(&[], &format!(":help {words}")).stdout.contains(expected), "{words}");
    }
}

#[test]
fn written_steps_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    for extension in ["tex", "txt", "json"] {
        let path = folder.path().join("steps").with_extension(extension);
        run(&format!("write(explain(gcd(12, 18)), {path:?})"));
        assert!(std::fs::read_to_string(path).unwrap().contains("Euclid"), "{extension}");
    }
}
