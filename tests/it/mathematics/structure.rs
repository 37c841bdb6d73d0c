//! Systems whose structure decides the method. Each would take a dense method minutes.

use crate::{assert_prints, run};

#[test]
fn sparse_systems_have_their_bases_with_a_proof() {
    let cipher = "ring GF(65537)[x6, x5, x4, x3, x2, x1, k], lex; X = [5, x1, x2, x3, x4, x5, x6]
        G = groebner(concat([X[i + 1] - (X[i] + k + i)^3 for i in 1..6], [x6 + k - 11]))
        [len(G), degree(G[-1])]";
    for (script, expected) in [
        ("groebner([x^3000 - y, x*y - 1], lex)", "[x - y^3000, y^3001 - 1]"),
        (cipher, "[7, 729]"),
        (
            "F = concat([x[1] - t], [x[i + 1] - x[i]^2 for i in 1..20]); eliminate(F, [x[i] for i in 1..20])",
            "[t^1048576 - x21]",
        ),
    ] {
        assert_eq!(run(script), (expected.to_owned(), String::new()));
    }
}

#[test]
fn solutions_in_pieces_are_all_the_solutions() {
    let competing = "X = [a, b, c, d, f]; F = [X[i]*(7 + i - sum([mod(i*j^2 + j, 7)*X[j] for j in 1..5]) - 9*X[i]) for i in 1..5]";
    assert_prints(&[
        ("len(real_solutions([x[i]^2 = 1 for i in 1..9]))", "512"),
        ("count_real_solutions([x[i]^3 = 2*x[i] for i in 1..50]) == 3^50", "true"),
        (
            "S = solve([x^3*(x - 1), (y^2 + 1)^2, z^3 = 2]); [len(S), sum([s.multiplicity for s in S])]; \
             all([subs(y^2 + z^3, s) == 1 for s in S]); [s.real for s in solve([x^5 = 1, y^5 = 2])][1]",
            "[12, 48]; true; true",
        ),
        (&format!("{competing}; S = solve(F); len(unique(S)); all([subs(F, s) == 0*X for s in S])"), "32; true"),
        // The factors of the first equation meet, so they must not split it.
        (
            "S = solve([x*y, (x - y)*(x + y - 1), z^5 = x + 2]); [len(S), max([s.multiplicity for s in S])]",
            "[15, 2]",
        ),
        (
            "W = [[mod(7*i*j + i + 3j, 11) - 5 for j in 1..6] for i in 1..6]
             q(v) = sum([W[i][j]*v[i]*v[j] for i in 1..6 for j in 1..i])
             signs = [[2*mod(floor(k/2^i), 2) - 1 for i in 0..5] for k in 0..63]
             minimize(q([x[i] for i in 1..6]), [x[i]^2 = 1 for i in 1..6]).value.exact == min([q(v) for v in signs])",
            "true",
        ),
    ]);
}

#[test]
fn few_terms_of_a_high_degree_have_their_real_roots() {
    assert_prints(&[
        ("count_real_solutions(x^10000 - x - 1)", "2"),
        ("count_real_solutions(x*(x^3000 - 1)*(2*x^700 - 3*x + 1/2))", "5"),
        ("[s.multiplicity for s in real_solutions((x^999 - x + 3)^2*(x - 1))]", "[2, 1]"),
    ]);
}

#[test]
fn a_rank_is_found_at_a_point() {
    let dense = "X = [x[i] for i in 1..8]; M = [[(sum([mod(i*k + j*k^2 + i*j, 11)*X[k] for k in 1..8]) + i)^3 for j in 1..7] for i in 1..6]";
    assert_eq!(run(&format!("{dense}; rank(M)")), ("6".to_owned(), String::new()));
    let (rank, notes) = run(&format!("{dense}; rank(concat(M, [x[1]*M[1] + M[2]]))"));
    assert!(rank == "6" && notes.contains("not proved"), "{rank} {notes}");
    assert_prints(&[("rank([[x^2 - x, 0], [0, y^2 - y]], GF(2))", "2")]);
}

#[test]
fn a_system_that_is_linear_but_for_one_unknown_has_its_cubic() {
    let system = "F = [(1 + a*t)*u - b, c*u*t + d + n*z - v, (a + c)*(1 - e - b)*x - e*v - f*u + g*z,
        (b + d)*(1 - f)*y - a*v + c*u - h*z, k*(m - x - y) + g*u - z, (t - 1)*x*y - e*t]; X = [x, y, z, u, v, t]
        V = [a = 2, b = 3, c = 5, d = 7, e = 11, f = 13, g = 17, h = 19, k = 23, m = 29, n = 31]";
    assert_prints(&[(&format!("{system}; count_solutions(F, X)"), "3")]);
    // As text, the equations no longer rest on generic parameters, and take values.
    let (equations, _) = run(&format!("{system}; solve(F, X)[1].equations"));
    let same = format!("{system}; ideal(subs({equations}, V)) == ideal(subs(F, V))");
    assert_prints(&[(&same, "true")]);
}

#[test]
fn moves_are_a_markov_basis_exactly_if_none_is_missing() {
    assert_prints(&[(
        "A = [[3, 5, 7, 11, 13], [1, 1, 1, 1, 1]]; M = markov_basis(A); is_markov_basis(concat(M, [M[1] + M[2]]), A)
         any([is_markov_basis([if j == i then 2*M[i] else M[j] end for j in 1..len(M)], A) for i in 1..len(M)])",
        "true; false",
    )]);
}

#[test]
fn many_generators_that_are_a_basis_come_out_proved() {
    for (generators, length) in [
        ("[x[i] - x[i + 1] for i in 1..400]", 400),
        ("[2x[i]^2 - x[i + 1] for i in 1..400]", 400),
        ("[3x^k*y^(90 - k)*z^mod(k, 4) for k in 0..90 for j in 1..25]", 91),
    ] {
        let script = format!("F = {generators}; G = groebner(F); len(G)");
        assert_eq!(crate::run(&script), (length.to_string(), String::new()));
        let small = generators.replace("400", "40");
        let script = format!(
            "F = {small}; concat(groebner(F)) == concat(groebner(F, algorithm = buchberger))"
        );
        assert_eq!(crate::run(&script).0, "true");
    }
}
