//! Polynomials, rational functions, resultants and ideals, on known values.

use crate::{assert_fails, assert_prints};

#[test]
fn parts_of_polynomials() {
    assert_prints(&[
        (
            "f = 3x^2 - 2x*y^2; lt(f); lt(f, lex); lc([f, 0]); multidegree(f)",
            "-2*x*y^2; 3*x^2; [-2, 0]; [1, 2]",
        ),
        (
            "degree(0); degree(5); degree(x*y, z); coeff(x*y + 2x + 3, x); coeff(x + 3, 1)",
            "-1; 0; 0; 2; 3",
        ),
        (
            "G = groebner([2x - y^2], lex); lm(G[1]); primitive(G); variables([1/z, G])",
            "x; [2*x - y^2]; [x, y, z]",
        ),
        (
            "ring QQ[x, y]; homogenize(x^2 + y, h); homogenize(ideal(x^2 + y, x^2), z)",
            "x^2 + h*y; [x^2, y]",
        ),
        ("diff(x^3 + x, x, GF(3)); diff(x/(x + 1), x)", "1; 1/(x^2 + 2*x + 1)"),
    ]);
    assert_fails(&[
        ("homogenize(x + y, y)", "new variable"),
        ("implicitize([t^2, t^3], [t])", "x = t^2"),
        ("coeff(x, 2x)", "a monomial"),
        ("lm(1/x)", "rational function"),
    ]);
}

#[test]
fn rational_functions_are_in_lowest_terms() {
    assert_prints(&[
        (
            "1/(2x + 1); x^-2; -x/(2y); (1 - x)/(x^2 - 1)",
            "1/(2*x + 1); 1/x^2; -x/(2*y); -1/(x + 1)",
        ),
        ("1/(x - 1) - 1/(x + 1); (x/y)^-2*x^2; x/y == 2x/(2y)", "2/(x^2 - 1); y^2; true"),
        ("f = (x^2 + 1)/(x + 1); ring GF(2); f", "x + 1"),
        (
            "det([[1/(i + j - 1) for j in 1..4] for i in 1..4]); det([[1/x, 1], [1, 1/y]])",
            "1/6048000; -(x*y - 1)/(x*y)",
        ),
    ]);
}

#[test]
fn substitution_is_simultaneous() {
    assert_prints(&[
        ("subs([x - y, [x*y]], x = y, y = 2x)", "[-2*x + y, [2*x*y]]"),
        (
            "subs(x^2/(y + 1), [x = 1/t, y = t]); P = [x = 1, y = 2]; subs(x + y, P)",
            "1/(t^3 + t^2); 3",
        ),
        ("subs(x1 + x2, [x[i] = i for i in 1..2]); subs(x + y^2, x = 1, lex(y, x))", "3; y^2 + 1"),
    ]);
    assert_fails(&[
        ("subs(1/x, x = 0)", "division by zero"),
        ("subs(x, x = 1, x = 2)", "two values"),
        ("subs(x, 1)", "x = 1"),
    ]);
}

#[test]
fn gcds_and_resultants() {
    assert_prints(&[
        (
            "gcd(x^12 - 1, x^18 - 1); gcd([2x*y, 4x^2, 0]); gcd(12, -18); lcm(4, 6); lcm(0, x)",
            "x^6 - 1; x; 6; 12; 0",
        ),
        ("g = sum([x[i]*x[i + 1] for i in 1..24]) + 1; gcd(g*(g + x1), g*(x2*g - 1)) == g", "true"),
        (
            "discriminant(x^4 + a*x + b, x); discriminant(x^3 + x^2 + 1, x, GF(3))",
            "-27*a^4 + 256*b^3; -1",
        ),
        (
            "resultant(2, x^3, x); resultant(0, x, x); det([]); rank([[1, 2], [2, 4], [0, 0]])",
            "8; 0; 1; 1",
        ),
        (
            "det([[x[i]^j for j in 0..4] for i in 1..5]) == product([x[j] - x[i] for i in 1..5 for j in i + 1..5])",
            "true",
        ),
    ]);
    assert_fails(&[
        ("det([[1, 2]])", "square"),
        ("det([[1, 2], [3]])", "row 2"),
        ("resultant(x, y, 1)", "a variable"),
    ]);
}

#[test]
fn operations_on_ideals() {
    assert_prints(&[
        (
            "I = ideal(x, y); I^0; I^2; x*I + [y^3]; sum([I, ideal(z)])",
            "[1]; [x^2, x*y, y^2]; [y^3, x^2, x*y]; [x, y, z]",
        ),
        (
            "intersect([x], [y], [z]); intersect([x], []); quotient([x], 0); saturate([x^9*y], x)",
            "[x*y*z]; []; [1]; [y]",
        ),
        (
            "hilbert_series([x^2, y^2]); hilbert_series([1]); degree([x^2 + y^3]); degree([1])",
            "t^2 + 2*t + 1; 0; 3; 0",
        ),
        (
            "minpoly(x, [x^2 - 2, x*y], x); minpoly(x, [1], t); independent_set([x*y, x*z])",
            "x^2 - 2; 1; [y, z]",
        ),
    ]);
    assert_fails(&[
        ("lift(1, [x])", "member"),
        ("minpoly(x, [x*y], t)", "infinitely many"),
        ("minimal_basis([x^2 + y, x^2])", "Gröbner basis"),
        ("ideal(x) - ideal(y)", "ideals have only"),
    ]);
}
