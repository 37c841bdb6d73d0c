//! Solutions and factors, as a script sees them.

use crate::{assert_fails, assert_prints};

#[test]
fn zero_coordinates_are_exact() {
    assert_prints(&[
        ("S = solve([x^2, y]); S[1].multiplicity; S[1].point.x", "2; 0"),
        ("[s.point.x.re for s in real_solutions([x*(x^3 - 2)])]", "[0, 1.25992104989487]"),
        ("[s.point.y for s in solve([x^3 - 2, y*x])]", "[0, 0, 0]"),
        ("[s.point.x.re for s in solve([x^4 + 5x^2 + 3])]", "[0, 0, 0, 0]"),
    ]);
}

#[test]
fn clustered_huge_and_tiny_roots_keep_their_digits() {
    assert_prints(&[
        (
            "count_real_solutions([(x - 1)^2 + 1/10^80]); count_real_solutions([(x - 1)^2 - 2/10^80])",
            "0; 2",
        ),
        ("real_solutions([x^3 = 2*10^300], digits = 6)[1].x.re", "1.25992e100"),
        ("real_solutions([10^300*x^3 = 2], digits = 6)[1].x.re", "1.25992e-100"),
    ]);
}

#[test]
fn quadratic_coordinates_print_exactly() {
    assert_prints(&[
        ("[s.point.x.exact for s in solve([x^2 - 2x - 1, 2y = 1])]", "[1 - sqrt(2), 1 + sqrt(2)]"),
        ("solve([x^2 + 3])[2].point.x.exact", "sqrt(-3)"),
    ]);
}

#[test]
fn denominators_exclude_their_zeros() {
    assert_prints(&[
        ("[s.point.x for s in solve([(x^2 - 1)/(x - 1) = 2])]", "[]"),
        (
            "count_solutions([x/y = 1], GF(3)); [s.point.x for s in solve([x/x = 1], GF(3))]",
            "2; [-1, 1]",
        ),
        ("sample_points([(x - 1)/(y - 1) = 1])[1].point.y", "0"),
    ]);
    assert_fails(&[("series([y/x = 1], [x = 0, y = 0], [x], 3)", "denominator")]);
}

#[test]
fn finite_fields_give_their_own_points() {
    assert_prints(&[
        ("count_solutions([x^2 + y^2 - 1], GF(7)); count_solutions([x^2 + 1], GF(7))", "8; 0"),
        ("solve([(x - 2)^3], GF(7))[1].multiplicity", "3"),
    ]);
}

#[test]
fn counts_stay_whole_after_rounded_input() {
    assert_prints(&[("S = solve([x^3 - 2]); len([s.point.x.re for s in S])", "3")]);
}

#[test]
fn infinitely_many_solutions_point_to_the_alternatives() {
    assert_fails(&[("rur([x*y - 1])", "dimension 1"), ("rur([x*y - 1])", "sample_points")]);
    assert_prints(&[(
        "series([x^2 + y^2 = 1], [x = 0, y = 1], [x], 4)",
        "[-1/8*x^4 - 1/2*x^2 + 1]",
    )]);
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_is_irreducible() {
    assert_prints(&[("len(factor(x^8 - 40x^6 + 352x^4 - 960x^2 + 576).factors)", "1")]);
}

#[test]
fn a_denominator_inside_a_sum_or_product_excludes_its_zeros() {
    assert_prints(&[("solve([sum([x^2/x])]); solve([product([x^2/x])])", "[]; []")]);
}

#[test]
fn a_count_over_parameters_names_where_zeros_merge() {
    let (count, notes) = crate::run("count_solutions([x^2 - a], QQ(a))");
    assert!(count == "2" && notes.contains("assumes that a is not zero"), "{notes}");
}

#[test]
fn substituting_exact_coordinates_is_exact() {
    assert_prints(&[
        ("[subs(x^2 - 2, s) for s in solve([x^2 - 2])]", "[0, 0]"),
        ("[subs(x*y*z, s) for s in solve([x^2 = 2, y^2 = 3, z = x*y])]", "[6, 6, 6, 6]"),
        ("[subs((x^3 + 1)/(x^2 + x), s) for s in solve([x^2 + x + 1])]", "[-2, -2]"),
        ("solve([x = 3, y = x])[1].x.exact", "3"),
    ]);
}
