//! Statements, and polynomials as people write them.

use gbsh::Interpreter;

use crate::{assert_prints, run};

#[test]
fn juxtaposition_binds_like_a_star() {
    assert_prints(&[
        (
            "2x^2y; xy^2; 1/2x; -x^2; x(x + 1)^2; x y",
            "2*x^2*y; x*y^2; 1/2*x; -x^2; x^3 + 2*x^2 + x; x*y",
        ),
        (
            "n = 2; x^ny; x^n(y + 1); 2^-nx; 2^3^2; -2^2; 2*-x; - -x",
            "x^2*y; x^2*y + x^2; 1/4*x; 512; -4; -2*x; x",
        ),
        ("a = 3; ax; a(x + 1); ax[2]^2", "3*x; 3*x + 3; 3*x2^2"),
        ("f(t) = t + 1; f(x)^2; 2f(x)y", "x^2 + 2*x + 1; 2*x*y + 2*y"),
        ("(x^2 - y^2)/(x - y); 0^0; x**2", "x + y; 1; x^2"),
        ("x₁² − ½·𝑦 × 2⁻¹\u{a0}+ x1", "x1^2 + x1 - 1/4*y"),
        (".5; 1.25e2; 1.5E-3; 2e-1", "1/2; 125; 3/2000; 1/5"),
    ]);
}

#[test]
fn declared_variables_may_have_any_names() {
    assert_prints(&[
        ("ring QQ[rate, price1..price2]; 2price1rate + price[2]", "2*rate*price1 + price2"),
        ("n = 3; ring QQ[x[1]..x[n], [y[i, i] for i in 1..2]]; x3 y[2, 2]", "x3*y2_2"),
        ("a = 5; ring QQ[a..c]; a + b; ring auto; a", "a + b; 5"),
        ("K = GF(5); ring K[x]; 8x^7; 8", "-2*x^7; 8"),
    ]);
}

#[test]
fn lists_and_logic() {
    assert_prints(&[
        ("(1, 2); {x}; (); (3,); (3)", "[1, 2]; [x]; []; [3]; 3"),
        ("L = 5..9; L[-1]; L[2..3]; 3..2; x1..x3", "9; [6, 7]; []; [x1, x2, x3]"),
        ("[[i, j] for i in 1..3 if i != 2 for j in i..3 if j > 1]", "[[1, 2], [1, 3], [3, 3]]"),
        ("sum(k for k in 1..100); _ + 1", "5050; 5051"),
        (
            "not 1 < 2 or 2 <= 2 and 3 not in [1]; false and 1/0 == 1; 9 < infinity",
            "true; false; true",
        ),
        ("f := x +\n # a comment\n 1; g(f) = f(f - 1)\ng(f)", "x^2 + x"),
        (r#"print("a;#", [1/2, "\"b"])"#, r#"a;# [1/2, "\"b"]"#),
    ]);
}

#[test]
fn notes_come_once() {
    assert_eq!(run("xy; [xy + k for k in 1..3]").1.lines().count(), 1);
    assert!(run("f = x^2; x = 2").1.contains("x was a variable"));

    assert!(run("ring GF(7); 1/2").1.contains("in GF(7) this one is -3"));

    assert!(run("G = groebner([x, y]); dim([G[1]])").1.contains("working in QQ[x, y]"));
    assert!(run("x + y in [x, y]").1.contains("ideal("));
    assert_eq!(run("f = 1; f = x*y; x in [x]").1, "");
}

#[test]
fn long_input_is_not_deep_input() {
    let sum = (0..20_000).map(|k| format!("x^{k}")).collect::<Vec<_>>().join(" + ");
    assert_prints(&[
        (&format!("normal_form({sum}, [x - 1])"), "20000"),
        (&format!("{}x", "- ".repeat(50_001)), "-x"),
        (&format!("{}x{}", "1*(0 + ".repeat(499), ")^1".repeat(499)), "x"),
    ]);
}

#[test]
fn a_failure_leaves_names_and_the_ring_intact() {
    let mut gbsh = Interpreter::new().unwrap();
    gbsh.eval("ring GF(7)[x]; f = 3x; g(t) = t/0").unwrap();
    for failing in
        ["f = g(1)", "ring GF(8)[y]", "ring QQ[y, y]", "f = [k/(k - 2) for k in 1..3]", "f = (1"]
    {
        gbsh.eval(failing).unwrap_err();
        assert_eq!(gbsh.eval("f + 5x").unwrap()[0].to_string(), "x");
    }
}

#[test]
fn fractions_that_agree_to_many_digits_are_compared() {
    let close = "a = 3^20000/2^31700; b = a + 1/10^40000; a == b; a < b; a*x == b*x; b < infinity";
    assert_prints(&[(close, "false; true; false; true")]);
}

#[test]
fn brackets_around_a_range_add_no_level() {
    assert_prints(&[("3 in [1..4]; [x1..x2]; [0..1, 2..3]", "true; [x1, x2]; [[0, 1], [2, 3]]")]);
}

#[test]
fn a_polynomial_that_is_printed_in_pieces_reads_back() {
    let printed = crate::run("(x - 2y + 1)^40").0;
    assert_prints(&[(&format!("{printed} == (x - 2y + 1)^40"), "true")]);
}
