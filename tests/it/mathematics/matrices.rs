//! Vectors and matrices, by their identities.

use rand::{RngExt, SeedableRng};

use crate::{assert_fails, assert_prints, run};

#[test]
fn lists_have_arithmetic_with_explicit_operators() {
    assert_prints(&[
        (
            "[1, x] - 2*[y, 1]/4; [1, 2]*[x, y]; [1, 1]*[[1, 2], [3, 4]]*2x",
            "[-1/2*y + 1, x - 1/2]; x + 2*y; [8*x, 12*x]",
        ),
        (
            "[[1, 1], [1, 0]]^10; [[2]]^-2; sum([[1, 2], [3, 4]])",
            "[[89, 55], [55, 34]]; [[1/4]]; [4, 6]",
        ),
        ("groebner([[1, 1], [1, -1]]*[x, y] = [2, 0]); [x]*ideal(y)", "[x - 1, y - 1]; [x*y]"),
    ]);
    assert_fails(&[
        ("A = [[1]]; 2A", "only by `*`"),
        ("[1, 2] + [1]", "`concat`"),
        ("[[1, 2]]*[[1, 2]]", "a row of the first has length 2"),
        ("[[1, 2]]^2", "square"),
        ("[[1, 2], [2, 4]]^-1", "singular"),
        ("1/[[2]]", "A^-1"),
        ("charpoly([[t]])", "t occurs"),
    ]);
}

#[test]
fn matrix_functions_obey_their_identities_over_every_field() {
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(3);
    let cases: [(&str, &[&str]); 6] = [
        ("auto", &["0", "1", "-2", "1/3", "5"]),
        ("auto", &["0", "0", "1", "x", "y - 1", "1/x"]),
        ("GF(2)", &["0", "1", "x"]),
        ("GF(2^89 - 1)", &["0", "1", "-2"]),
        ("QQ(i | i^2 + 1)", &["0", "1", "i"]),
        ("QQ(a)", &["0", "1", "a", "x/a"]),
    ];
    for ((ring, entries), size) in
        cases.into_iter().flat_map(|case| [1, 2, 2, 3, 3, 3].map(|size| (case, size)))
    {
        let mut matrix = |width: usize| {
            let mut row = |_| {
                (0..width)
                    .map(|_| entries[rng.random_range(0..entries.len())])
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            format!("[[{}]]", (0..size).map(&mut row).collect::<Vec<_>>().join("], ["))
        };
        let (square, wide) = (matrix(size), matrix(size + 1));
        run(&format!(
            "ring {ring}; A = x^0*{square}; B = x^0*{wide}; E = identity({size})
            assert(A*adjugate(A) == det(A)*E and (det(A) == 0 or A*inverse(A) == E))
            assert(charpoly(A, t) == det(t*E - A) and sum(minors(A, {size})) == det(A))
            K = kernel(B); R = rref(B)
            assert(len(K) == {size} + 1 - rank(B) and rank(K) == len(K) and rref(R) == R)
            assert(all([B*v == 0*B*v and R*v == 0*B*v for v in K]))"
        ));
    }
}

#[test]
fn plain_matrices_multiply_in_the_field_in_force() {
    assert_prints(&[(
        "ring GF(7); A = [[1, 2], [3, 4]]; A^(48*10^9) == identity(2); A*[3, 2]; trace(A)",
        "true; [0, 3]; -2",
    )]);
}

#[test]
fn rounded_entries_give_no_kernel() {
    let shifted = "A = [[0, 1], [1, 1]]; B = A - eigenvalues(A)[1].t.re*identity(2)";
    for call in [
        "kernel(B)",
        "rank(B)",
        "groebner(B*[x, y])",
        "gcd(B*[x, 1])",
        "count_solutions(B*[x, y])",
        "solve(B*[x, 1])",
    ] {
        assert_fails(&[(&format!("{shifted}; {call}"), "rounded numbers")]);
    }
    assert_prints(&[(
        "ring QQ(r | r^2 - r - 1); kernel([[0, 1], [1, 1]] - r*identity(2))",
        "[[r - 1, 1]]",
    )]);
}

#[test]
fn eigenvalues_are_solutions() {
    assert_prints(&[
        (
            "[[s.t.exact, s.multiplicity] for s in eigenvalues([[2, 1, 0], [0, 2, 0], [0, 0, 1/2]])]",
            "[[1/2, 1], [2, 2]]",
        ),
        ("[s.t.re for s in eigenvalues([[0, -1], [1, 0]], GF(5))]", "[-2, 2]"),
    ]);
}
