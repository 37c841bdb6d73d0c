//! Square roots as numbers and as coefficients.

use crate::{assert_fails, assert_prints};

#[test]
fn they_are_exact_and_have_their_usual_signs() {
    assert_prints(&[
        (
            "sqrt(8); sqrt(2/3); sqrt(9/4); sqrt(-4); sqrt(0)",
            "2*sqrt(2); 1/3*sqrt(6); 3/2; 2*sqrt(-1); 0",
        ),
        (
            "sqrt(2)*sqrt(3); sqrt(-2)*sqrt(-3); sqrt(6)/sqrt(2); [5, 6][sqrt(2)^2]",
            "sqrt(6); -sqrt(6); sqrt(3); 6",
        ),
        ("1/(sqrt(2) + sqrt(3) + sqrt(5))", "1/4*sqrt(2) + 1/6*sqrt(3) - 1/12*sqrt(30)"),
        ("p = 2^61 - 1; sqrt(p^2*(2^89 - 1)) == p*sqrt(2^89 - 1)", "true"),
        (r"√2x + √(−1); \sqrt{2}\sqrt{8}", "sqrt(2)*x + sqrt(-1); 4"),
        ("sqrt = 3; sqrt(2)*sqrt", "3*sqrt(2)"),
    ]);
}

#[test]
fn real_ones_are_compared_and_rounded_exactly() {
    assert_prints(&[
        (
            "n = 10^40; sqrt(n + 1) + sqrt(n - 1) < 2*sqrt(n); floor(-sqrt(n + 1))",
            "true; -100000000000000000001",
        ),
        (
            "sort([sqrt(3), 3/2, sqrt(2), -sqrt(7)]); abs(1 - sqrt(2))",
            "[-sqrt(7), sqrt(2), 3/2, sqrt(3)]; -1 + sqrt(2)",
        ),
        (
            "approx((sqrt(2) - 1)^50, 5); approx(sqrt(2)*x, 5); approx(1 + sqrt(-2), 3)",
            "7.2647e-20; 1.4142*x; 1 + 1.41*i",
        ),
    ]);
}

#[test]
fn they_can_be_coefficients_anywhere() {
    assert_prints(&[
        (
            "(1 + sqrt(2))*x - (sqrt(3) - 1)*y; (x + sqrt(2))/(x^2 - 2)",
            "(1 + sqrt(2))*x + (1 - sqrt(3))*y; 1/(x - sqrt(2))",
        ),
        ("inverse([[sqrt(2), 1], [1, sqrt(2)]])", "[[sqrt(2), -1], [-1, sqrt(2)]]"),
        (
            "[len(factor(x^4 + 1, K).factors) for K in [QQ(sqrt(3)), QQ(sqrt(-2)), QQ(sqrt(2), sqrt(-1))]]",
            "[1, 2, 4]",
        ),
        (
            "[s.x == sqrt(2) for s in solve(x^2 = 2)]; solve(x^2 = 2)[1].x.exact^3",
            "[false, true]; -2*sqrt(2)",
        ),
        (
            "[s.y.exact for s in solve([x^2 + y^2 = 1, y = sqrt(3)*x])]",
            "[-1/2*sqrt(3), 1/2*sqrt(3)]",
        ),
        ("count_real_solutions(x^2 + sqrt(2)); count_real_solutions(x^2 - sqrt(2))", "0; 2"),
        ("[s.multiplicity for s in real_solutions((x - sqrt(-1))*(x - 1)^2)]", "[2]"),
        ("ring QQ(a)[x]; (a^2 - 2)/(a - sqrt(2))*x", "(a + sqrt(2))*x"),
        ("ring QQ(i | i^2 + 1)[x]; ((1 + i)/sqrt(2))^2*x", "i*x"),
    ]);
}

#[test]
fn what_has_no_meaning_is_refused() {
    assert_fails(&[
        ("sqrt(-1) < 2", "no order"),
        ("max(sqrt(-1), 2)", "no order"),
        ("sqrt(sqrt(-2))", "complex"),
        ("ring GF(7)[x]; sqrt(2)*x", "not an element of GF(7)"),
        ("ring QQ(s | s^2 - 2); sqrt(2) - s", "not clear which root s is"),
        ("sum([sqrt(k) for k in 1..31])", "the limit is 10"),
    ]);
}
