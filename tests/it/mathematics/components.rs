//! Decompositions and singularities, as a script sees them.

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints, run};

#[test]
fn the_unit_and_zero_ideals_have_the_usual_answers() {
    assert_prints(&[
        (
            "ring QQ[x, y]; minimal_primes([1]); primary_decomposition([1]); radical([1])",
            "[]; []; [1]",
        ),
        (
            "ring QQ[x, y]; associated_primes([0]); radical([0]); singular_locus([0])",
            "[[]]; []; [1]",
        ),
        ("is_prime([x, x - 1]); is_primary([x, x - 1]); is_maximal([x - x])", "false; false; true"),
    ]);
}

#[test]
fn components_come_in_one_sequence_whatever_the_order_and_generators() {
    assert_prints(&[
        ("minimal_primes([z*(x^2 - y), z*(z - 1)*x])", "[[z], [x, y], [x^2 - y, z - 1]]"),
        ("minimal_primes([z*(z - 1)*x, z*(x^2 - y)], invlex)", "[[z], [y, x], [z - 1, y - x^2]]"),
        ("[degree(p) for p in minimal_primes(katsura(5))]", "[1, 1, 30]"),
        ("len(minimal_primes([x[i]*x[i + 1] for i in 1..19]))", "265"),
        (
            "len(minimal_primes(cyclic(5), certify = true)); len(associated_primes(cyclic(4)))",
            "20; 8",
        ),
    ]);
}

#[test]
fn substitutions_that_make_a_basis_harder_are_undone() {
    let script = "q = d + f*t + g*t^2; H = c*(q^2 + u^2) + b*q + a - t; K = H + 2c*q + b
        m(k) = if k < 2 then w^k else w*m(k - 1) + (k - 1)*v*m(k - 2) end
        mean(p) = sum([coefficients(p, t)[k + 1]*m(k) for k in 0..degree(p, t)])
        F = [mean(p) for p in [H, K, K*t, K*t^3, H*q, H*(q^2 + u^2)]]
        P = minimal_primes(F)
        all([ideal(F) in p for p in P])";
    let finished = gbsh(&["--trace"], script);
    assert_eq!(finished.stdout, "true\n");
    assert!(finished.stderr.contains("a basis before substitution took"), "{}", finished.stderr);
}

#[test]
fn inseparable_ideals_have_radicals() {
    assert_prints(&[
        (
            "radical([x^3 - a], GF(3)(a)); radical([(x^3 - a)^2*y], GF(3)(a))",
            "[x^3 - a]; [x^3*y - a*y]",
        ),
        ("radical([x^2 - a, y^2 - a], GF(2)(a))", "[y^2 + a, x + y]"),
    ]);
}

#[test]
fn intersect_takes_a_list_of_ideals() {
    assert_prints(&[(
        "intersect([[x], [y, z]]); intersect([x, y]); intersect([])",
        "[x*y, x*z]; [x, y]; [1]",
    )]);
}

#[test]
fn local_questions_are_answered_at_the_point_alone() {
    assert_prints(&[
        ("F = [x^2 - y, y^2*(y - 1)]; [multiplicity(F, s) for s in solve(F)]", "[1, 4, 1]"),
        (
            "multiplicity([x^2 - 2, y^2], [sqrt(2), 0]); multiplicity([x*y, x^2], [0, 1])",
            "2; infinity",
        ),
        (
            "milnor(x^5 + y^5 + x^2*y^2); tjurina(x^5 + y^5 + x^2*y^2); milnor(x^2, GF(2))",
            "11; 10; infinity",
        ),
        ("tangent_cone([x - y^2, x + z^3]); tangent_cone([x - 1])", "[y^2, x]; [1]"),
        ("tangent_cone([x^50 + y^3 + z^70, x*y*z + x^40])", "[x^51*z^2, x^40*y^2, y^3, x*y*z]"),
        ("radical(singular_locus([x*y, x*z]))", "[x, y, z]"),
    ]);
    assert!(run("singular_locus([x^2*y])").1.contains("a whole component is singular"));
    assert_fails(&[("multiplicity([x, y], [0])", "a coordinate for each of [x, y]")]);
}

#[test]
fn the_splitting_is_explained() {
    let scripts = [
        "minimal_primes([x*z - y^2, x^3 - y*z])",
        "primary_decomposition([x^2, x*y])",
        "radical([x^2 - 2, y^2 - 2])",
    ];
    insta::assert_snapshot!(scripts.map(|call| run(&format!("explain({call})")).0).join("\n\n"));
}

#[test]
fn a_curve_has_a_colour_for_each_component() {
    let picture = run("plot(x*(x^2 + y^2 - 1))").0;
    assert!(picture.contains(" x = 0") && picture.contains(" x² + y² − 1 = 0"), "{picture}");
}
