//! Input that is right or refused: notation that has a plain meaning, and slips that must not pass.

use crate::{assert_fails, assert_prints, run};

#[test]
fn slips_are_errors_that_say_what_to_write() {
    assert_fails(&[
        ("G = groebner([x^2 - y]); x^3 mod G", "normal_form"),
        ("7 mod 3", "mod(a, n)"),
        ("f = x^2 - 1 -- the unit's disc (closed", "`#`"),
        ("f = x // y", "`#`"),
        ("solve([width + 2 = 10])", "ring QQ[width"),
        ("menu + 1", "ring QQ[menu"),
        ("1/xy", "/(xy)"),
        ("1/(x + 1)(x - 1)", "brackets"),
        ("a = 3; groebner([a*x - 1], QQ(a))", "unset(a)"),
        ("K = GF(4, w); w = 3; factor(x^2 + w, K)", "unset(w)"),
        ("y = x^2; solve([x + y = 7, x - y = 1], [x, y])", "unset(y)"),
        ("y = 3; solve([x + y = 7], x, y)", "unset(y)"),
        ("y = x^2; solve([x + y = 7, x - y = 1])", "unset(y)"),
        ("x = 3; groebner([x^2 - y, xy - 1])", "unset(x)"),
        ("f = x^2 + y\n  - 3*x", "end that line"),
        ("f = x^2 + y\n+ 3*x", "end that line"),
        ("for k in 1..2 do\n  f = x\n    -k\nend", "end that line"),
        ("[x^2 - y\n -x*y]", "comma"),
        ("[x_i for i in 1..3]", "x[i]"),
        ("[a_{i} for i in 1..3]", "a[i]"),
        ("[p_ij for i in 1..2 for j in 1..2]", "p[i, j]"),
        ("F = [x, y]; F_1", "F[1]"),
        ("f1 = x; f_1 + 1", "f1 is"),
        ("f = x + y; f[1]", "terms(f)"),
        ("x_1 + x1", "x_1 and x1"),
        ("normal_form(x_1^2, cyclic(3))", "x_1 and x1"),
        ("f = x2 - y; g = y2 - x; dim([f, g])", "x^2"),
        ("x2y + x", "x^2*y"),
        ("V(x^2 + y^2 - 1)", "solve"),
        ("S(x^2, y)", "spoly"),
        ("f(x) + 1", "there is no function `f`"),
        ("f = x^2; f'(x)", "diff"),
        ("ideal(x) : ideal(y)", "quotient"),
        ("[1, 2, 3] × [4, 5, 6]", "braces"),
        ("ring GF(7); [a for a in 1..6 if a^2 == 2]", "mod(a - b, p)"),
        ("coeff(a*x^2 + b*x, x^2)", "coefficients"),
        ("ring GF(7); sturm(x^2 - 1)", "no signs"),
    ]);
}

#[test]
fn plain_lists_are_no_ideals() {
    let lists = "I = (x^2, y); J = (x, y)";
    for call in [
        "groebner(I*J)",
        "K = I*J; dim(K)",
        "K = I + J; L = K; solve(L)",
        "x^2 in I + J",
        "I + J == ideal(x, y)",
        "I*J + ideal(z)",
        "quotient([x], I + J)",
        "eliminate(t*I + (1 - t)*J, [t])",
    ] {
        assert_fails(&[(&format!("{lists}; {call}"), "ideal(F)")]);
    }
}

#[test]
fn notation_with_one_meaning_is_read() {
    assert_prints(&[
        ("FT(3X^2 + Y); FM(3X^2 + Y); FK(3X^2 + Y); DEG(3X^2 + Y)", "3*X^2; X^2; 3; [2, 0]"),
        ("I = ideal(x^2 - y, x*y - 1); lt(I); y^3 in LT(I)", "[x^2, x*y, y^2]; true"),
        ("initial_form(ideal(x^2 - y, x*y - 1), [1, 1])", "[x^2, x*y, y^2]"),
        ("sqrt(ideal(x^2, y^3))", "[x, y]"),
        (r"x^3 - 1 in \left\langle x^2 - y, x*y - 1 \right\rangle", "true"),
        ("solve(x^2 + y^2 = 1, x + y = 1) == solve([x^2 + y^2 = 1, x + y = 1])", "true"),
        (
            "f = x - 1; g = y - x; solve(f, g)[1].y; solve(x^2 = a^2, y = x, a = 2, x > 0)[1].y",
            "1; 2",
        ),
        (
            "{0, 1} × {2, 3}; A = {0, 1, 2}; len(A × A × A); (A × A × A)[2]",
            "[[0, 2], [0, 3], [1, 2], [1, 3]]; 27; [0, 0, 1]",
        ),
        ("f_1 = x; f_2 = y; [f[i] for i in 1..2]", "[x, y]"),
        ("s = sqrt(2); len(factor(x^2 - 2, QQ(s)).factors)", "2"),
    ]);
}

#[test]
fn correct_input_has_no_error_and_no_note() {
    for script in [
        "f = x\n-f",
        "  f = x\n  -f",
        "f = x;\n- f",
        "x--y; x --3; x - -y",
        "(x^2\n-y)",
        "[x^2\n    -y,\n x]",
        "A = [[1, 2], [3, 4]]; v = [x, y]; groebner(A*v + l*v); solve(A*v + [1, 2]); dim(v - [y, x])",
        "u = [x, y]; v = [y, 1]; solve(u + l*v); jacobian(u + v); groebner([u*v]); A = [u, v]; A × A",
        "r = 2; solve(x^2 = r); [solvable([x^2 - a, x - 2]) for a in 3..4]",
        "ring GF(2); [i for i in 1..5 for j in 1..5 if i != j and 2*i + 1 != j]",
        "x + x1 + x2; y + y[2]; z + z₂",
        "ring QQ[x1, x_1]; x1 + x_1",
        "k_B = 2; [k_B*B for B in 1..2]; g(t) = x_t + t; g(y)",
        "f = a*x + x*y + 2x; [coeff(f, m) for m in [x, y]]; coeff(x*y + 2x, x); coeff(f, x, QQ(a))",
        "1/2x; x(x + 1); 1/x*y",
    ] {
        assert_eq!(run(script).1, "", "{script}");
    }
    assert_prints(&[("wxyz; [xyzt, x + y + z + t][1]; lambdaxy", "w*x*y*z; t*x*y*z; lambda*x*y")]);
}
