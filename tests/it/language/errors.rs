//! Slips and limits get an error that names the cause.

use crate::assert_fails;
use crate::interfaces::command::gbsh;

#[test]
fn slips_are_not_read_as_products() {
    assert_fails(&[
        ("[x^2 - y\n x*y]", "comma"),
        ("[x\n (y + 1)]", "comma"),
        ("[[1, 2]\n [3, 4]]", "comma"),
        ("x 2", "second factor"),
        ("diff(x^2*y^2, xy)", "product x*y"),
        ("subs(x*y + 1, xy = 1)", "product x*y"),
        ("groebner([x], RR)", "the fields are"),
        ("expand((x + 1)^2)", "expanded"),
        ("subs(x^2 + y, x, y + 1)", "such as x = 1"),
        ("M = est([[0, 0], [1, 1]], lex); z_matrix(M, [[0, 0], [1, 1]], lex(z, x, y))", "columns"),
        ("ring QQ[x, y]; design_ideal([[0, 0], [1, 1]], QQ(x))", "columns"),
        ("ring QQ[x1..x3]; toric_ideal([[1, 2, 3]], QQ(x1))", "columns"),
        ("write(8x, \"unwritten.json\", GF(7))", "as it is"),
        ("x(2)", "x[2]"),
        ("f = x; f(2)", "subs"),
        ("[f(y) for f in [x + 1]]", "subs"),
        ("L = [1]; L(1)", "L[1]"),
        ("exp(2)", "not a polynomial"),
        ("groebner([sqrt(x)])", "no polynomial"),
        ("sinx", "not a polynomial"),
        ("dim(I)", "not defined"),
        ("quit", ":quit"),
        ("ring R = QQ[x]", "ring QQ[x, y]"),
        ("speed", "ring QQ[speed"),
        ("grobner([x])", "`groebner`"),
        ("groebner([x], grevlx)", "`grevlex`"),
        ("groebner([x], certfy = true)", "`certify`"),
        ("groebner(x^2, y^2)", "one list"),
        ("groebner([x == 1])", "one `=`"),
        ("x^2 = 1", "`==`"),
        ("e + 1e-3", "1.0e-3"),
        ("ring QQ[a, b, ab, c, bc]; abc", "a*b*c or a*bc"),
        ("f = groebner([x], GF(5))[1]; ring GF(7); f + x", "do not mix"),
    ]);
}

#[test]
fn limits_are_errors() {
    assert_fails(&[
        (&format!("{}1{}", "(".repeat(5000), ")".repeat(5000)), "too deep"),
        ("markov_basis([[1, 1]], shape = concat([2], [1 for i in 1..1000]))", "axes"),
        ("restore(decimal, 1, 2000000000, 5, true)", "too large"),
        (&format!("{}2", "2^".repeat(5000)), "too deep"),
        (&format!("{}true", "not ".repeat(5000)), "too deep"),
        (&format!("x{}", "[1]".repeat(5000)), "too deep"),
        ("f(x) = [f(x) for k in 1..2]; f(1)", "too deep"),
        ("9^9^9", "too large"),
        ("x^2147483647 * x", "2^31 - 1"),
        ("(a + b + c + d + e)^9999", "too large"),
        ("1.0e99999999999", "too large"),
        ("1..10^12", "too long"),
        ("mult_table([x^100, y^100])", "too many"),
    ]);
}

#[test]
fn errors_underline_their_place() {
    let script = "groebner([x^2 +, y])\nf(t) = t/(1 - 1)\n1; f(x)\ndim([x, (y])\nnormal_form(x, \"y\")\nx² + é$\nlen()\n[x,\n y";
    insta::assert_snapshot!(gbsh(&["--keep-going"], script).stderr);
}
