//! The integers, quotient rings, local orders, maps, invariants and normalisation.

use crate::interfaces::command::gbsh;
use crate::interfaces::saving::assert_survives;
use crate::{assert_fails, assert_prints, run};

#[test]
fn ideals_over_the_integers() {
    assert_prints(&[
        ("groebner([3x, 5y], ZZ); groebner([10, 4x + 6], ZZ)", "[x*y, 3*x, 5*y]; [2*x + 8, 10]"),
        ("ring ZZ[x]; f = x^3 - 2; eliminate([f, diff(f, x)], x)", "[6]"),
        (
            "ring ZZ[x, y]; saturate([4x, 6y], 2); quotient([4x, 6y], 2)",
            "[x, 3*y]; [x*y, 2*x, 3*y]",
        ),
        (
            "ring ZZ[x]; intersect([2, x], [3, x]); ideal(2, x)^2; in_radical(2x, [4, x^2])",
            "[x, 6]; [x^2, 2*x, 4]; true",
        ),
        ("ring ZZ[x]; F = [2x + 1, 3x + 2]; lift(1, F)*F; normal_form(-7x - 1, [5])", "1; 3*x + 4"),
        (
            "ring ZZ[x]; (2x^2 - 2)/(x + 1); gcd(4x^2 - 4, 6x + 6); lcm(4x, 6)",
            "2*x - 2; 2*x + 2; 12*x",
        ),
        (
            "ring ZZ[x]; factor(-4x^2 + 2x); gcd(12, 18)",
            "{unit: -2, factors: [[x, 1], [2*x - 1, 1]]}; 6",
        ),
        (
            "ring ZZ[x]; syzygies([2, x]); [2x, 2] in submodule([x, 1]); [x, 1] in submodule([2x, 2])",
            "[[x, -2]]; true; false",
        ),
        ("G = groebner([2x], ZZ); x in G; x in ideal(G, QQ); dim(G, GF(2))", "false; true; 1"),
    ]);
}

#[test]
fn the_integers_modulo_n() {
    assert_prints(&[
        (
            "ring ZZ(12)[x]; (x + 7)^2; x/5; 1/(1 + 6x); x - x + 13 == 1",
            "x^2 + 2*x + 1; 5*x; 6*x + 1; true",
        ),
        ("ring ZZ(12)[x]; groebner([0]); quotient([0], 4); ideal(2)*ideal(6)", "[]; [3]; []"),
        ("ring ZZ(7)[x]; groebner([2x + 1]); groebner([x, x + 1])", "[x + 4]; [1]"),
        ("ring ZZ(26); [[3, 3], [2, 5]]^-1; det([[5, 1], [1, 5]])", "[[15, 17], [20, 9]]; 24"),
        // Two messages with a known difference, under a modulus that is not factored.
        (
            "n = (2^89 - 1)*(2^107 - 1); m = 10^50; ring ZZ(n)[x]; groebner([x^3 - m^3, (x + 1)^3 - (m + 1)^3]) == [x - m]",
            "true",
        ),
    ]);
}

#[test]
fn a_quotient_ring_keeps_normal_forms() {
    let in_circle = |script: &str| {
        run(&format!("ring QQ[x, y]/(x^2 + y^2 - 1); {script}")).0.replace('\n', "; ")
    };
    for (script, expected) in [
        ("x^3; x^100 == (1 - y^2)^50; det([[x, y], [-y, x]])", "-x*y^2 + x; true; 1"),
        ("[[x, y], [-y, x]]^-1; 1/(x + sqrt(-1)*y)", "[[x, -y], [y, x]]; x - sqrt(-1)*y"),
        (
            "ideal(x, y - 1)^2 == [y - 1]; radical([y - 1]); lift(x^2, [y - 1])",
            "true; [x, y - 1]; [-y - 1]",
        ),
        ("subs(x^2, x = 3/5, y = 4/5); subs(x^3, x = y, y = x)", "9/25; y^3"),
        ("normal_form(y^2, [0], lex(y, x)); vdim([x*y]); genus([0])", "-x^2 + 1; 4; 0"),
        ("I = ideal(y); f = x; ring QQ[x, y]; f^2; x^2 - 1 in I", "x^2; true"),
    ] {
        assert_eq!(in_circle(script), expected, "{script}");
    }
    assert_prints(&[
        (
            "ring ZZ[i]/(i^2 + 1); (1 + i)^4; 2 in ideal(1 + i); 1 in ideal(1 + i)",
            "-4; true; false",
        ),
        ("ring GF(2)[x]/(x^3 + x + 1); x^(7*10^30 + 3)", "x + 1"),
        (
            "ring QQ[x, y]/(x*y); betti([x, y], length = 3).totals; [vdim(tor(k, [x], [x])) for k in 1..2]",
            "[1, 2, 2, 2]; [1, 0]",
        ),
    ]);
    let shown = gbsh(&["-e", "ring QQ(a)[x]/(a*x); f = x + 1; ring auto; f"], "").stdout;
    assert_eq!(shown, "1\n# provided that a != 0\n");
}

#[test]
fn a_local_order_sees_only_the_origin() {
    assert_prints(&[
        (
            "ring QQ[x, y], neggrevlex; (1 + x)^2; x/(2 + 2x); factor(x - x^3).factors",
            "1 + 2*x + x^2; x/(2 + 2*x); [[x, 1], [1 - x, 1], [1 + x, 1]]",
        ),
        (
            "ring QQ[x, y], neglex; ideal(x - x^2) == [x]; 1 in ideal(1 + x); lm(x + y^5)",
            "true; true; y^5",
        ),
        (
            "G = groebner([x - x^2, y^2 + x^3], neggrevlex); G; vdim(G); vdim(G, grevlex)",
            "[x, y^2]; 2; 2",
        ),
        ("I = ideal(x - x^2); vdim(I, neglex); vdim(I); vdim(I, neglex)", "1; 2; 1"),
        (
            "ring QQ[x, y], neggrevlex; normal_form(x, [x - y - x^2, y^3]); normal_form(x, [x - y^2])",
            "y + y^2; y^2",
        ),
        (
            "ring QQ[x, y], neggrevlex; quotient([x*y*(1 - x)], x) == [y]; saturate([x - 1], y)",
            "true; [1]",
        ),
        ("divide(x, [x - x^2], neggrevlex)", "{unit: 1 - x, quotients: [1], remainder: 0}"),
    ]);
    let steps = run("explain(x in ideal(x - x^2 - y^2, neggrevlex))").0;
    assert!(steps.contains("kept as a further divisor") && steps.ends_with("false"), "{steps}");
}

#[test]
fn components_of_several_dimensions_are_singular_where_they_meet() {
    let locus = "radical(singular_locus(intersect([z], [x, y^2 - (z - 1)^3])))";
    assert_prints(&[(&format!("{locus} == intersect([x, y, z - 1], [x, z, y^2 + 1])"), "true")]);
}

#[test]
fn maps_and_invariants() {
    assert_prints(&[
        (
            "express(x^3 + y^3, [s = x + y, p = x*y]); express(x - y, [s = x + y, p = x*y])",
            "[s^3 - 3*s*p]; []",
        ),
        (
            "ring QQ[t]; preimage([0], [y = t^3, x = t^2], lex(x, y)); preimage([t - 2], [t = t^2])",
            "[x^3 - y^2]; [t - 4]",
        ),
        ("ring ZZ[x]; express(2x^2, [u = 2x]); express(4x^2, [u = 2x])", "[]; [u^2]"),
        ("ring QQ[c, s]/(c^2 + s^2 - 1); preimage([0], [u = c^2, v = c*s])", "[u^2 + v^2 - u]"),
        (
            "invariants([[-1, 0], [0, -1]]); reynolds(x^2 + x, [[0, 1], [1, 0]], vars = [x, y])",
            "[x1^2, x1*x2, x2^2]; 1/2*x^2 + 1/2*y^2 + 1/2*x + 1/2*y",
        ),
        ("w = (sqrt(-3) - 1)/2; invariants([[w, 0], [0, w^2]])", "[x1*x2, x1^3, x2^3]"),
        ("molien([[2, 0], [0, 4]], GF(7)) == (1 + t^2 + t^4)/(1 - t^3)^2", "true"),
        ("ring GF(32003)[x]; reynolds(x + 1, [[2]])", "1"),
        ("[degree(f) for f in invariants([[[1, -1], [1, 0]], [[0, 1], [1, 0]]])]", "[2, 6]"),
    ]);
}

#[test]
fn normalisations_and_genera() {
    assert_prints(&[
        (
            "normalization([y^2 - x^5]).fractions; normalization([x^2 - y^2*z]).fractions",
            "[y/x^2]; [x/y]",
        ),
        ("normalization([x^2 + y^2 - 1])", "{ideal: [x^2 + y^2 - 1], fractions: []}"),
        ("N = normalization([y^3 - x^4]); len(N.fractions); singular_locus(N.ideal)", "2; [1]"),
        (
            "[genus([y^2 - x^n + 1]) for n in 2..7]; genus([x^3*y + y^3 + x])",
            "[0, 1, 1, 2, 2, 3]; 3",
        ),
        (
            "genus([x^2 + y^2 - 1, z^2 - x + 3]); genus([y - x^2, z - x^3]); genus([y^2 - (x^2 + 1)^3])",
            "1; 0; 0",
        ),
        (
            "genus([y^2 + y - x^5], GF(2)); genus([y^3 - y - x^4], GF(3)); genus([y^2 - x^5], GF(2))",
            "2; 3; 0",
        ),
    ]);
}

#[test]
fn what_cannot_be_right_is_refused() {
    assert_fails(&[
        ("ring ZZ[x]; x/2", "integer"),
        ("groebner([x/2], ZZ)", "1/2 is no integer"),
        ("ring ZZ[x]; sqrt(2)*x", "do not mix"),
        ("ring ZZ[x]; radical([4x])", "`radical` does not work over ZZ"),
        ("ring ZZ[x]; degree([2x])", "`degree` does not work over ZZ"),
        ("ring ZZ(12)[x]; x/2", "no inverse"),
        ("ring ZZ(12)[x]; factor(x^2 - 1)", "ZZ(12)"),
        ("ring ZZ[x]; [[2, x], [0, 1]]^-1", "no inverse"),
        ("groebner([2x], ZZ) == groebner([x])", "do not mix"),
        ("groebner([x], neglex) == groebner([x - x^2])", "do not mix"),
        ("ring QQ[x]/(x, x - 1)", "make 1 zero"),
        ("ring QQ[x, y]/(x*y), neglex", "no local order"),
        ("ring QQ[x, y]/(x*y); diff(x, x)", "`diff` does not work in the quotient ring"),
        ("ring QQ[x, y]/(x*y); x^2/x", "no inverse"),
        ("ring QQ[x, y]/(x^2 + y^2 - 1); subs(x^2, x = 1)", "do not keep the relation"),
        ("ring QQ[x, y]/(x^2 + y^2 - 1); subs(y, x = y)", "do not keep the relation"),
        ("ring QQ[x]/(x^2); I = ideal(x); ring QQ[x]/(x^3); x in I", "do not mix"),
        ("ring QQ[x]/(x^2); resolution([x])", "length = k"),
        ("solve([x - x^2], neggrevlex)", "local order"),
        ("normal_form(x, [x - y - x^2], neggrevlex)", "power series"),
        ("block(neglex(x), lex(y))", "stands alone"),
        ("invariants([[0, 1], [1, 0]], GF(2))", "does not divide the order"),
        ("molien([[[0, -1], [1, 0]], [[0, -1], [1, 1]]])", "finite"),
        ("molien([[1, 2], [3, 4]], GF(2^89 - 1))", "elements in this group"),
        ("invariants([[1, 0], [0, 0]])", "not invertible"),
        ("reynolds(x, [[0, 1], [1, 0]])", "`vars`"),
        ("normalization([x*y])", "prime"),
        ("genus([x^2 + y^2])", "falls into several"),
        ("genus([x^3 + y^3 + z^3])", "dimension 2"),
        ("export(ideal(2x, ZZ), msolve)", "singular or macaulay2"),
    ]);
}

#[test]
fn every_kind_of_ring_survives_saving() {
    let work = "A = groebner([4x + 2, 6y], ZZ); a = A[1]; K = ZZ(12); S = groebner([x - x^2 - y^3], neglex); s = S[1]
        M = ext(2, [x^2, x*y], [0]); B = betti(M); W = cokernel([[y^2 - x^3]], degrees = [2, 3]); N = normalization([y^2 - x^3])
        ring ZZ(12)[x]; c = x - x + 5; L = [c, 7x]; U = groebner(submodule([4x, 1]))
        ring QQ(k)[x, y]/(k*x*y); H = hom([x], [0]); I = ideal(x + y)
        ring QQ[x, y]/(x^2 + y^2 - 1), lex; G = groebner([y - 1], grevlex); f = x^3; V = groebner(submodule([x, y]))";
    let show = "A; a; x in A; K; S; s; M; B; W; hilbert_series(W); N; L; U; H; I; G; G == [1 - y]; f*x; V\n:ring\nring auto; c^2; x in S";
    ["json", "pretty"].into_iter().for_each(|format| assert_survives(work, show, format));
}

#[test]
fn an_ideal_stays_in_its_ring() {
    assert_prints(&[("ring ZZ[x]; I = ideal(2x); ring auto; x in I; 2*x*z in I", "false; true")]);
    assert_fails(&[(
        "ring QQ[x, y]/(x^2 + y^2 - 1); I = ideal(x); ring auto; subs(I, x = 5)",
        "keep the relation",
    )]);
}

#[test]
fn four_conjugate_lines_have_no_genus() {
    assert_fails(&[("genus([3x^4 - 2y^4, z])", "falls into several")]);
}
