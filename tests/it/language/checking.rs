//! `check` accepts every right answer, and says what is wrong with any other.

use crate::interfaces::command::gbsh_in;
use crate::{assert_fails, assert_prints, run};

const GIVEN: &str = "F = [x^2 - y, x*y - 1]; D = [x*y - 1, y^2 - 1]; f = x^2*y + x*y^2 + y^2";

#[test]
fn right_answers_need_not_be_gbshs_own() {
    for arguments in [
        "[x - y^2, 2y^3 - 2, x*y - 1], groebner(F, lex)",
        "[[1, 2, x - y^2], [2, 3, 0]], buchberger(F)",
        "2x + 1, divide(f, D, lex)",
        "x + y + 1, divide(f, D, lex).remainder",
        "[[x + y, 1], x + y + 1], divide(f, D, lex)",
        "y^2 - x, spoly(F[1], F[2])",
        "[x*y - 1, -x^2 + y], lift(0*x, F)",
        "[y^2 - x^3], eliminate([x = t^2, y = t^3], [t])",
        "[x*y, x^2*y], intersect([x], [y])",
        "[x, y, 1], standard_monomials(F)",
        "[[1, x, y], [x, y, 1], [y, 1, x]], mult_table(F)",
        "2x(x - 1)(x + 1)^2, factor(2x^4 + 2x^3 - 2x^2 - 2x)",
        "2^2*3*5, factor(60)",
        "[sqrt(2), -sqrt(2)], solve(x^2 = 2)",
        "[1, 4], solve(x^2 = 1, GF(5))",
        "x = 1, solve(2x = 2)",
        "[2, 1], solve([x = 2, y = 1])",
        "[y = 1, x = 2], solve([x = 2, y = 1])",
        "-1 < x < 1, solve(x^2 < 1)",
        "[], solve([x = 1, x = 2])",
        "2x - 2, gcd(x^2 - 1, x^2 - 2x + 1)",
    ] {
        let mark = run(&format!("{GIVEN}; check({arguments})")).0;
        assert!(mark.starts_with("{correct: true"), "{arguments}\n{mark}");
    }
}

#[test]
fn a_wrong_answer_gets_its_witness() {
    for (arguments, words) in [
        ("[x^2 - y, x*y - 1, y^2 - x], groebner(F, lex)", "right under grevlex"),
        ("[y^3 - 1], groebner(F, lex)", "only a part"),
        ("[x - y^2, y^3 - 1, x*y - 1], groebner(F, lex), reduced = true", "not the reduced one"),
        ("[[1, 2, y^2 - x]], buchberger(F, lex)", "the run is not over"),
        ("[[1, 2, y^2 - x], [2, 3, y^3 + 1]], groebner(F, lex)", "Step 2 is wrong"),
        ("x + 1, divide(f, D, lex)", "No choice of divisors"),
        ("[[x, 1], x + y + 1], divide(f, D, lex)", "coefficient of x*y^2"),
        ("x^2*y, spoly(F[1], F[2])", "leading terms cancel"),
        ("[x - t^2], eliminate([x = t^2, y = t^3], [t])", "has t in it"),
        ("[x, y], intersect([x], [y])", "Element 1, x,"),
        ("[1, x], standard_monomials(F)", "missing"),
        ("y^2, normal_form(x, F)", "right under lex"),
        ("[[1, x, y], [x, y, 1], [y, 1, y]], mult_table(F)", "row 3 and column 3"),
        ("(x^2 - 1)*(x^2 + 1), factor(x^4 - 1)", "x^2 - 1 can be factored"),
        ("2^2*15, factor(60)", "15 is not prime"),
        ("x^2 - 1, factor(x^2 - 1)", "can be factored"),
        ("[1], solve(x^2 = x)", "divide by x"),
        ("[2, -1], solve(sqrt(x + 2) = x)", "x = -1 is no solution"),
        ("[0, 1], solve((x^2 - x)/x = 0)", "undefined"),
        ("x < 1, solve(x^2 < 1)", "is no solution"),
    ] {
        let mark = run(&format!("{GIVEN}; check({arguments})")).0;
        assert!(mark.starts_with("{correct: false") && mark.contains(words), "{arguments}\n{mark}");
    }
}

#[test]
fn marks_agree_with_the_engine_on_random_systems() {
    let script = "ring GF(7)[x, y]
        for k in 1..20 do
            F = [random_polynomial([x, y], 2), random_polynomial([x, y], 2)]
            for A in [F, concat(groebner(F, lex)), buchberger(F), [F[1]]] do
                assert(check(A, groebner(F)).correct == (is_groebner(A, grevlex) and ideal(A) == ideal(F)))
            end
            f = random_polynomial([x, y], 3)
            assert(check(divide(f, reverse(F)).remainder, divide(f, F)))
            assert(not check(normal_form(f, F) + 1, normal_form(f, F)))
        end
        k = 0; k";
    assert_prints(&[(script, "0")]);
}

#[test]
fn a_question_that_cannot_be_marked_is_refused() {
    assert_fails(&[
        ("check([[y, -x]], syzygies([x, y]))", "many right answers"),
        ("G = groebner([x]); check([x], G)", "the call itself"),
        ("check([x = y^2, y = y], solve(x = y^2))", "cannot tell"),
        ("check(solve(x^2 < 1), solve(x^2 < 1))", "not the intervals"),
        ("A = (x - 1)*(x + 1); check(A, factor(x^2 - 1))", "multiplied out"),
        ("A = 2*3; check(5A, factor(30))", "multiplied out"),
        ("check(1, 1/0)", "division by zero"),
    ]);
}

#[test]
fn a_mark_is_saved_and_loaded() {
    let folder = tempfile::tempdir().unwrap();
    let before =
        gbsh_in(folder.path(), &[], b"M = check([1], solve(x^2 = x)); M\n:save work").stdout;
    let after = gbsh_in(folder.path(), &["work.gb", "-"], b"M; assert(not M)");
    assert_eq!((after.stdout, after.status), (before, 0));
}
