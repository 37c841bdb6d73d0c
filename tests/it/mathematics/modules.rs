//! Submodules, syzygies, resolutions and Betti tables.

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints, run};

#[test]
fn submodules_have_bases_and_members() {
    assert_prints(&[
        ("groebner(submodule([[x, 1], [y, 0]]), position = first)", "[[x, 1], [y, 0], [0, y]]"),
        ("M = submodule([x, y^2], position = first); normal_form([x, 0], M)", "[0, -y^2]"),
        ("normal_form([[x, 0], [0, y^2]], [[x, y^2]])", "[[x, 0], [-x, 0]]"),
        (
            "M = submodule([x, y]); [x*z, y*z] in M; M + [[z, 0]] in M; M == [[2x, 2y]]",
            "true; false; true",
        ),
        ("intersect(submodule([x, 0], [0, 1]), submodule([y, y]))", "[[x*y, x*y]]"),
        ("lift([[x*y, y^2], [0, 0]], [[x, y], [0, 0]])", "[[y, 0], [0, 0]]"),
        ("submodule(syzygies([x])) == submodule([]); submodule([x]) == ideal(x)", "true; true"),
        ("projective_closure(submodule([x^2, 1]), h)", "[[x^2, h^2]]"),
        ("ring QQ[position, x]; groebner(position = x)", "[position - x]"),
    ]);
}

#[test]
fn known_resolutions() {
    let plane = "[abc, abf, ace, ade, adf, bcd, bde, bef, cdf, cef]";
    assert_prints(&[
        ("syzygies([x, y]); syzygies([x, 0]); syzygies([])", "[[-y, x]]; [[0, 1]]; []"),
        (
            "resolution([x, y, x + y]); resolution([0]); resolution([1])",
            "[[[x, y]], [[-y], [x]]]; []; [[[1]]]",
        ),
        ("[len(M) for M in resolution([x^2 - y, x*y - 1, y^2 - x])]", "[1, 3]"),
        (
            &format!("betti({plane}).totals; betti({plane}, GF(2)).totals"),
            "[1, 10, 15, 6]; [1, 10, 15, 7, 1]",
        ),
        ("betti(minors([[x[3i + j] for j in 1..3] for i in 0..2], 2)).totals", "[1, 9, 16, 9, 1]"),
        (
            "betti([x, x + y^2]).totals; regularity([x^1000000, y]); regularity([1])",
            "[1, 2, 1]; 999999; -infinity",
        ),
        ("minimal_generators([[x, y], [x^2, x*y], [0, y]])", "[[x, y], [0, y]]"),
    ]);
}

/// Read from Schreyer's resolution, these maps have over a million digits.
#[test]
fn a_resolution_over_the_rationals_keeps_its_numbers_short() {
    assert_prints(&[(
        "ring QQ[x, y, z, w]
         M = submodule([[4x*w*y - 3z*y*w, x*y - w*z - 5y*z], [z*w^2 + 6x*y*z + 8x*w^2, x*y - 9z*w - 7x*z],
                        [6x*z - 5w*y - 7w^2, 2z + 8x], [-7y*z^2 - x*y*w, 8z*w - 5w^2 + 7y*w], [9w*y - y*z + 2x*z, 6z + w - 2x]])
         R = resolution(M); len(R); len(text(R)) < 100000",
        "4; true",
    )]);
}

#[test]
fn weights_and_sparse_matrices() {
    assert_prints(&[
        (
            "F = [y^2 - x*z, x^3 - y*z, z^2 - x^2*y]; R = resolution(F, degrees = [3, 4, 5]); R[1] == [F]; R[1]*R[2]",
            "true; [[0, 0]]",
        ),
        (
            "minimal_generators([x^2 - y, x^4 - y^2], degrees = [1, 2]); is_homogeneous(x^2 - y, degrees = [1, 2])",
            "[x^2 - y]; true",
        ),
        (
            "A = resolution([x^2, x*y, y^2])[2]; B = A; A[1, 1] = 7; append(A[1], 1); B[1, 1] == 7; len(transpose(B))",
            "[7, 0, 1]; false; 2",
        ),
        ("[len(A[1]) for A in resolution(ideal(x1..x5)^2, length = 2)]", "[15, 40]"),
    ]);
}

#[test]
fn presented_modules() {
    assert_prints(&[
        (
            "M = ext(2, [x, y], [0]); M; hilbert_series(M); betti(M).first_row; M == 0; ext(1, [x, y], [0]) == 0",
            "cokernel([[-y, x]], shifts = [-2]); 1/t^2; -2; false; true",
        ),
        (
            "hom([x], [x^2*y]); hom([0], [0], vars = [x]); tensor([x], [y]) == cokernel([[x, y]])",
            "cokernel([[x]], shifts = [2]); cokernel([[0]]); true",
        ),
        (
            "hilbert_series(ext(1, [y^2 - x^3], [0], degrees = [2, 3])) == (t^-6 - 1)/((1 - t^2)*(1 - t^3))",
            "true",
        ),
        (
            "M = cokernel([[x], [y^2]]); M; dim(M); annihilator(M); hilbert_function(M, 0..2); hilbert_polynomial(M)",
            "cokernel([[x], [y^2]], shifts = [1, 0]); 2; []; [1, 3, 4]; t + 2",
        ),
        (
            "M = submodule([x^2, 0], [x*y, y]); quotient(M, x); saturate(M, x); quotient(M, [[1, 0]])",
            "[[x, 0], [0, y]]; [[0, y], [1, 0]]; [x^2]",
        ),
        (
            "I = [x*(z - 1), y*(z - 1)]; depth(I); is_cohen_macaulay(I); is_cohen_macaulay([x*z, x*(x - 1), (x - 1)*(y - 1), z*(y - 1)]); depth([1])",
            "1; false; true; infinity",
        ),
    ]);
    assert_fails(&[
        ("hom([[x, y]], [0])", "cokernel(A)"),
        ("cokernel([[x]]) == cokernel([[y]])", "isomorphic"),
        ("cokernel([[x], [y]], shifts = [0, 1])", "not homogeneous"),
        ("betti(ext(1, [x*y], [0]), degrees = [1, 2])", "was made with the degrees"),
        ("betti([x^2 - y], degrees = [1])", "a degree for each"),
        ("depth([x - 1])", "origin"),
    ]);
}

#[test]
fn results_say_what_they_rest_on() {
    let (table, notes) = run("ring QQ(a); betti([x^2, x*y, a*y^2 + x*z]).totals");
    assert!(table == "[1, 3, 2]" && notes.contains("a is not zero"), "{table} {notes}");
    assert!(run("betti(submodule([y^2, x]))").1.contains("the degrees 0, 1"));
}

#[test]
fn a_betti_table_is_a_grid() {
    let shown = |format| gbsh(&["--format", format, "-e", "betti([x^2, x*y])"], "").stdout;
    assert_eq!(shown("text"), "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 2 1\n");
    assert!(shown("latex").contains("1: & \\cdot & 2 & 1\n\\end{array}"));
}

#[test]
fn mistakes_are_named() {
    assert_fails(&[
        ("submodule([[x, y], [x]])", "vector 2 has length 1"),
        ("[x] in submodule([x, y])", "length 1"),
        ("submodule([x, y]) + submodule([x])", "length 1"),
        ("lift([1, 0], [[x, y]])", "is not one"),
        ("betti([x^2 - y])", "homogeneous"),
        ("regularity([[x, 1], [1, x]])", "homogeneous"),
        ("groebner([x], position = first)", "submodules only"),
        ("projective_closure([x - y^2], y)", "new variable"),
        ("export(submodule([x, y]), msolve)", "singular or macaulay2"),
    ]);
}
