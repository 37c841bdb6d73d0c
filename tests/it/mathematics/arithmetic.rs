//! Whole numbers, finite fields, and numbers as programs print them.

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints};

#[test]
fn an_exponent_needs_no_decimal_point() {
    assert_prints(&[
        ("1e-05; 2e-3*x; 3e8; 1E+2; x/2e1", "1/100000; 1/500*x; 300000000; 100; 1/20*x"),
        ("d = 2e-1; d; f(d) = 2e-1*d; f(5); det([[2e-1]]); \"1e3\"", "1/5; 1; 1/5; 1e3"),
        (
            "a + d + 2e-1; e1^2 - 2e2; x^2e-1; [2e-1 for e in 1..2]",
            "a + d + 2*e - 1; e1^2 - 2*e2; e*x^2 - 1; [1, 3]",
        ),
        ("ring QQ[e, x]; 2e-1; 3e2; ring QQ[d]; 2e-1*d", "2*e - 1; 300; 1/5*d"),
    ]);
}

#[test]
fn earlier_saved_work_keeps_its_letters_e_and_i() {
    let work = "# gbsh saved work, format 2\nring QQ(i)[x], grevlex\nf = i^2*x\ng(x) = 2e-1.5e1\n";
    assert_eq!(gbsh(&[], &format!("{work}f; ring auto; g(1)")).stdout, "i^2*x\n2*e - 15\n");
}

#[test]
fn whole_numbers_are_those_of_number_theory() {
    assert_prints(&[
        ("[n for n in -3..12 if is_prime(n)]; is_prime(2^127 - 1)", "[2, 3, 5, 7, 11]; true"),
        (
            "factor(-360); factor(2^67 - 1).factors",
            "{unit: -1, factors: [[2, 3], [3, 2], [5, 1]]}; [[193707721, 1], [761838257287, 1]]",
        ),
        (
            "inverse(3, 7); inverse(-3, 7); mod(3^-1, 7); mod(7, 2pi) == 7 - 2pi; mod(7/2, 3/2)",
            "5; 2; 5; true; 1/2",
        ),
    ]);
    assert_fails(&[
        ("inverse(2, 4)", "multiples of 2"),
        ("mod(1/2, 4)", "floor"),
        ("is_prime(7/2)", "whole number"),
    ]);
}

#[test]
fn a_course_on_codes() {
    let field = "ring GF(16, w)[x]";
    assert_prints(&[
        (&format!("{field}; [discrete_log(w^k, w^2) for k in 1..3]"), "[8, 1, 9]"),
        (
            &format!("{field}; minpoly(w^3, t); minpoly(w^5, x)"),
            "t^4 + t^3 + t^2 + t + 1; x^2 + x + 1",
        ),
        (
            &format!("{field}; g = (x - w)*(x - w^2); as_powers(g); as_powers(g) == g"),
            "x^2 + w^5*x + w^3; true",
        ),
        ("discrete_log(7^1234, 7, GF(2^31 - 1))", "1234"),
    ]);
    assert_fails(&[
        (&format!("{field}; discrete_log(w, w^3)"), "no power"),
        ("discrete_log(8, 2)", "finite field"),
    ]);
}

#[test]
fn a_root_may_depend_on_parameters() {
    assert_prints(&[(
        "ring QQ(a)(s | s^2 - a)[x, y]; factor(x^2 - a*y^2).factors; (s + 1)/(s + 1); groebner([x^2 - a, x*y - s])",
        "[[x - s*y, 1], [x + s*y, 1]]; 1; [y^2 - 1, x - s*y]",
    )]);
}
