//! Toric ideals and tests on tables. The p-values are those of R 4.2, and the sizes those of 4ti2 1.6.

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints, run};

#[test]
fn bases_have_their_known_sizes() {
    assert_prints(&[
        (
            "A = loglinear([3, 3, 3], [[1, 2], [1, 3], [2, 3]]); len(markov_basis(A)); len(graver_basis(A))",
            "81; 795",
        ),
        ("len(markov_basis(loglinear([3, 3, 4], [[1, 2], [1, 3], [2, 3]])))", "450"),
        ("len(markov_basis([[12223, 12224, 36674, 61119, 85569]]))", "5"),
        (
            "A = [[1, 2, 4]]; len(circuits(A)); len(universal_groebner(toric_ideal(A))); len(graver_basis(A))",
            "3; 3; 4",
        ),
        ("len(universal_groebner(toric_ideal(loglinear([4, 4], [[1], [2]]))))", "204"),
        (
            "toric_ideal([[1, -1, 2]]); toric_ideal([[1, 0], [0, 1]]); toric_ideal([[0, 1]])",
            "[x1^2 - x3, x1*x2 - 1, x2*x3 - x1]; []; [x1 - 1]",
        ),
        ("toric_ideal([[2, 3]], vars = [b, a], lex(a, b))", "[a^2 - b^3]"),
    ]);
}

#[test]
fn p_values_keep_their_digits() {
    assert_prints(&[
        (
            "fisher_test([[3, 1], [1, 3]]); fisher_test([[22, 0], [0, 102]]).p_value",
            "{p_value: 0.4857142857, shape: [2, 2], total: 8}; 7.175066786e-25",
        ),
        ("fisher_test([[345, 455], [260, 345]]).p_value", "0.9566778640"),
        (
            "fisher_test([[1, 3, 10, 6], [2, 3, 10, 7], [1, 6, 14, 12], [0, 1, 9, 11]]).p_value",
            "0.7826849390",
        ),
        // 2 / binomial(2000, 1000).
        ("fisher_test([[1000, 0], [0, 1000]]).p_value", "9.764902040e-601"),
        (
            "chi2_test([[10, 20], [0, 0], [25, 5]])",
            "{statistic: 15.42857143, df: 1, p_value: 0.00008568298011, shape: [3, 2], total: 60}",
        ),
    ]);
}

#[test]
fn fibres_are_counted_without_a_list() {
    assert_prints(&[
        (
            "fiber_size([[68, 119, 26, 7], [20, 84, 17, 94], [15, 54, 14, 10], [5, 29, 14, 16]]) == 1225914276768514",
            "true",
        ),
        ("fiber_size([[10^12, 0], [0, 10^12]]); fiber_size([[0, 0], [0, 0]])", "1000000000001; 1"),
        // Magic squares of order 5 with sum 5.
        ("fiber_size([[1 for j in 1..5] for i in 1..5])", "22069251"),
    ]);
}

#[test]
fn cells_that_tend_to_zero_are_found() {
    assert_prints(&[(
        "T = [[[0, 2], [3, 4]], [[5, 6], [7, 0]]]; M = [[1, 2], [1, 3], [2, 3]]; expected(T, margins = M)[1, 1, 1]; chi2_test(T, margins = M).df",
        "0; 0",
    )]);
    assert!(run("chi2_test([[3, 1], [1, 3]])").1.contains("fisher_test"));
}

#[test]
fn large_counts_and_offsets_do_no_harm() {
    assert_prints(&[
        ("fisher_test([[10^7, 3], [2*10^7, 12]]).p_value", "0.4122790140"),
        (
            "expected([1, 2, 3, 4], matrix = [[1, 1, 1, 1], 2001..2004])",
            "[1.196550733, 1.820408003, 2.769531794, 4.213509469]",
        ),
        (
            "chi2_test([[[1, 5*10^6], [4*10^6, 3*10^6]], [[6*10^6, 2*10^6], [7*10^6, 1]]], margins = [[1, 2], [1, 3], [2, 3]]).df",
            "1",
        ),
        ("(markov_test([[10^12, 3], [10^12, 12]]).p_value - 0.0352)^2 < 0.005^2", "true"),
    ]);
}

#[test]
fn the_seed_alone_decides_a_walk() {
    let walk = |arguments: &[&str]| {
        gbsh(arguments, "markov_test([[3, 1, 0], [1, 4, 2]], steps = 20000)").stdout
    };
    assert_eq!(walk(&["--seed", "5", "--threads", "1"]), walk(&["--seed", "5", "--threads", "3"]));
    assert_ne!(walk(&["--seed", "5"]), walk(&["--seed", "6"]));
}

#[test]
fn tables_and_results_are_aligned() {
    let printed = gbsh(
        &["--format", "pretty"],
        "[[[1, -20], [3, 4]], [[5, 6], [7, 8]]]; fisher_test([[3, 1], [1, 3]])",
    )
    .stdout;
    assert_eq!(
        printed,
        "[[[1, −20],\n  [3,   4]],\n\n [[5,   6],\n  [7,   8]]]\np_value   0.4857142857\nshape     [2, 2]\ntotal     8\n"
    );
}

#[test]
fn a_table_that_is_none_says_why() {
    assert_fails(&[
        ("fisher_test([[1, -2], [3, 4]])", "[1, 2] is negative"),
        ("fisher_test([[1, 2], [3.5, 4]])", "not a whole number"),
        ("fisher_test([[1, 2], [3]])", "ragged"),
        ("fisher_test([[1, 2], [3, 4]], margins = [[1], [3]])", "no axis 3"),
        ("fiber([[1, 2], [3, 4]], matrix = [[1, 1, 1]])", "3 columns, but the table has 4 cells"),
        ("fiber([[1, 2], [3, 4]], matrix = [[1, -1, 1, 1]])", "without bound"),
        ("fisher_test([[10^8, 10^8, 1], [10^8, 10^8, 1]])", "markov_test"),
    ]);
}

#[test]
fn labels_follow_a_transposition() {
    let table = r#"T = labelled([[3, 1], [1, 3], [4, 4]], rows = ["a", "b", "Total"])"#;
    assert_prints(&[(
        &format!(
            "{table}; fisher_test(T).rows == fisher_test(transpose(T)).columns and fisher_test(transpose(T)).total == 8"
        ),
        "true",
    )]);
}

#[test]
fn a_single_column_is_refused() {
    assert_fails(&[("chi2_test([[0], [1], [1]])", "`crosstab` counts")]);
}

#[test]
fn a_walk_is_trusted_or_refused() {
    assert_fails(&[("markov_test([[5000000, 4997000], [4997000, 5000000]])", "not mixed")]);
    assert_prints(&[
        ("markov_test([[20, 0], [0, 20]], steps = 10^5).p_value", "0.00001"),
        ("markov_test([[3, 0], [0, 0]], steps = 1000).p_value", "1"),
        ("markov_test([[3, 1], [1, 3]], steps = 20).std_error > 0.05", "true"),
    ]);
}
