//! The example of section 7 of Buchberger's paper of 1970.

use crate::run;

fn with_example(script: &str) -> String {
    let example =
        "F = [x3^2 - 1/2x1^2 - 1/2x2^2, x1x3 - 2x3 + x1x2, x1^2 - x2]; G = groebner(F, b1970)";
    run(&format!("{example}\n{script}")).0
}

#[test]
fn every_algorithm_gives_the_six_polynomials() {
    let expected = "[x2^3 - 29*x2^2 - 24*x1*x2 + 64*x3 - 12*x2, x1*x2^2 + 6*x2^2 + 7*x1*x2 - 16*x3 + 2*x2, \
                    x3^2 - 1/2*x2^2 - 1/2*x2, x2*x3 + x2^2 + 2*x1*x2 - 4*x3, x1*x3 + x1*x2 - 2*x3, x1^2 - x2]";
    for options in [
        "algorithm = auto",
        "algorithm = buchberger",
        "algorithm = f4",
        "algorithm = f4, certify = true",
    ] {
        assert_eq!(with_example(&format!("groebner(F, b1970, {options})")), expected);
    }
}

#[test]
fn both_criteria_hold_and_the_algebra_has_six_monomials() {
    let printed =
        with_example("[solvable(G), is_zero_dim(G), dim(G), vdim(G)]; standard_monomials(G)");
    assert_eq!(printed, "[true, true, 0, 6]\n[1, x1, x2, x3, x1*x2, x2^2]");
}

#[test]
fn the_product_of_the_fourth_and_sixth_monomials() {
    let product = "-21*x2^2 - 18*x1*x2 + 48*x3 - 8*x2";
    assert_eq!(with_example("normal_form(x2^2x3, G)"), product);
    assert_eq!(with_example("mult_table(G).table[4, 6]"), product);
}

#[test]
fn the_whole_table_holds_the_normal_forms() {
    let script =
        "T = mult_table(G); T.table == [[normal_form(a*b, G) for b in T.basis] for a in T.basis]";
    assert_eq!(with_example(script), "true");
}
