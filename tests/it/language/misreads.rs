//! Input from textbooks, papers and other systems is read as it was meant, or not silently.

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints, run};

#[test]
fn textbook_names_are_functions() {
    assert_prints(&[
        ("LT(3x^2 + y); LM(3x^2 + y); LC(3x^2 + y); NF(x^3, [x^2 - y])", "3*x^2; x^2; 3; x*y"),
        ("g = x^2 - y; L = [g, x*y - 1]; gb(L, lex); LT(g)", "[x - y^2, y^3 - 1]; x^2"),
        ("ring QQ[x, y]; LT(x + 1); ring QQ[L, T, x]; LT(x + 1)", "x; x"),
        ("g = 2; b = 3; gb(x + 1); LT = 5; LT(x); NF(t) = t^2; NF(3)", "[x + 1]; x; 9"),
    ]);
}

#[test]
fn doubtful_readings_bring_a_note() {
    let cases = [
        ("X - y in groebner([x - y])", "X and x are different"),
        ("eliminate([x - t, y - t^2], [T])", "t and T are different"),
        ("ideal(x) + [X]", "x and X are different"),
        ("x2y3 + 1", "write x^2*y^3"),
        ("subs(x^2 + 1, x = i)", "sqrt(-1)"),
        ("x = 2; solve([x^2 = 4, y = 1])", "x has been assigned"),
        ("x = 2; solve([x*y = 4])", "x has been assigned"),
        ("f = t; t = 2; groebner([t^2 - 1, y])", "t has been assigned"),
    ];
    for (script, words) in cases {
        assert!(run(script).1.contains(words), "{script}: {}", run(script).1);
    }
}

#[test]
fn plain_readings_bring_none() {
    let scripts = [
        "lt(groebner([x^2 - y])); lt([x^2 - y])",
        "x - X in ideal(x, X); subs(x^2, x = X)",
        "x2 + x3 - x1; x4",
        "x2 in ideal(cyclic(3))",
        "x[2] + x3; y₂; p11*p22 - p12*p21",
        "f2 = x; f2 + 1",
        "subs(x + i, x = i); ring QQ[x, i]; subs(x, x = i)",
        "r = 2; solve(x^2 = r); [solve([x - k]) for k in 1..2]",
    ];
    for script in scripts {
        assert_eq!(run(script).1, "", "{script}");
    }
}

#[test]
fn pasted_input_gets_advice_that_fits() {
    assert_fails(&[
        ("x = 2; solve(x^2 = 4)", "x has been assigned a value"),
        ("_[1]=x2-y", "Singular"),
        ("matrix {{1, 2}, {3, 4}}", "list of rows"),
        ("Subscript[x, 1]^2", "x[1]"),
        ("ring QQ[x, y]; x2y3", "write x^2*y^3"),
        (r"\int{2}", r"`\int` is not understood"),
        (r"\sqrt[3]{2}", "a square root is written"),
        (r"\frac12", "braces"),
        (r"2\frac{1}{2}", "`+` or `*`"),
    ]);
}

#[test]
fn designs_take_the_letters_of_the_call() {
    assert_prints(&[
        ("z_matrix([1, Y], [[0, 5], [1, 7]])", "[[1, 1], [5, 7]]"),
        ("est([[0, 0], [1, 1]], lex(Y, X))", "[1, X]"),
        ("z_matrix([x2], [[0, 5], [1, 7]])", "[[5, 7]]"),
    ]);
}

#[test]
fn other_notations_are_read() {
    assert_prints(&[
        ("2.*x + 1.; 2.e3; 1..3", "2*x + 1; 2000; [1, 2, 3]"),
        (r"x_{1}^{2}y + \frac{a}{b}^{-1}\cdot a", "x_1^2*y + b"),
        (r"\left(\alpha + 1\right)\;\dfrac{1}{2} \times x^{1+1}", "1/2*alpha*x^2 + 1/2*x^2"),
        ("p_(1,2) == p[1, 2]; p_{1,2} == p[1, 2]; p_{01}", "true; true; p_01"),
        ("G = groebner([x1^2 - x2]); x_{1}^2 - x_(2) in G", "true"),
        ("ring QQ[p_(1,1), x_{1}..x_{2}]; f_{1} = x_{2} p_(1,1); f_1; f_{1}", "p1_1*x_2; p1_1*x_2"),
    ]);
}

#[test]
fn latex_reads_back() {
    let cases = [
        ("auto", "(x/2 - 3y + 1)^3"),
        ("auto", "[x1^12*x10 - x2, (alpha + Gamma2)/(x - 1), unit_cost*p1_2]"),
        ("QQ[x1, x_1, α, alpha]", "(x1 - 2x_1)^2 + α - 2alpha"),
        ("auto", "[1/(t - 1)^3, (2 - t)/(t - 1)^2]"),
        ("QQ[speed, é, p_01]", "speed^2*é - p_01"),
        ("QQ(a, b)[x, y]", "(a + 1)*x^2 - x*y/(a - b) + a*b*y - 1/a"),
        ("GF(2)(w | w^2 + w + 1)[x]", "(w*x + 1)^3"),
    ];
    for (ring, value) in cases {
        let latex = gbsh(&["--format", "latex"], &format!("ring {ring}; {value}")).stdout;
        assert!(latex.is_ascii() || latex.contains(r"\textit{é}"), "{latex}");
        assert_eq!(run(&format!("ring {ring}; {value} == {latex}")).0, "true", "{latex}");
    }
}

#[test]
fn latex_sets_any_label() {
    let script = r#"labelled([[1, 2, 3]], columns = ["<5", "≤ 5", "é中"])"#;
    let latex = gbsh(&["--format", "latex"], script).stdout;
    for part in [r"\ensuremath{{}<{}}5", r"\ensuremath{{}\le{}} 5", "é[U+4E2D]"] {
        assert!(latex.contains(part), "{latex}");
    }
}
