//! Bases, orders, dimensions and elimination, on known values.

use gbsh::Interpreter;

use crate::{assert_fails, assert_prints, run};

#[test]
fn orders_rank_the_variables() {
    assert_prints(&[
        ("groebner([x^2 - y, xy - 1], lex)", "[x - y^2, y^3 - 1]"),
        ("groebner([x^2 - y, xy - 1], invlex)", "[y - x^2, x^3 - 1]"),
        ("groebner([x^2 - y, xy - 1], lex(y, x))", "[y - x^2, x^3 - 1]"),
        ("groebner([x^2 - y, xy - 1], [y, x], lex)", "[y - x^2, x^3 - 1]"),
        ("groebner([x^2 - y, xy - 1], weights([0, 1]))", "[y - x^2, x^3 - 1]"),
        (
            "groebner([x - t^2, y - t^3], block(lex(t), grevlex))",
            "[t^2 - x, t*x - y, t*y - x^2, x^3 - y^2]",
        ),
        ("ring QQ[x, y], weights([1, 5], lex); x^4 + y", "y + x^4"),
        ("ring GF(7), lex; groebner([x - y^2, 8y^3 = 4])", "[x - y^2, y^3 + 3]"),
    ]);
    assert_fails(&[
        ("groebner([x + y + z], lex(y, x))", "leaves out z"),
        ("groebner([x + y], vars = [x])", "y is not a variable"),
        ("groebner([x + y], weights([1, 2, 3]))", "3 weights"),
        ("matrix_order([[1, -1], [0, 1]])", "column 2 is negative"),
        ("ring QQ[x, y]; dim([x], lex(z, x, y))", "ranks z"),
        ("groebner([x + y], block(lex, lex))", "no variables"),
        ("block(lex(x), lex(x))", "twice"),
    ]);
}

#[test]
fn a_basis_remembers_its_ring_and_order() {
    let basis = "G = groebner([x^2 - y, xy - 1], lex, GF(5))";
    assert_prints(&[
        (&format!("{basis}; normal_form(x + 6y, G); G[1] + y^5"), "y^2 + y; x + y^5 - y^2"),
        (&format!("{basis}; normal_form(a*x + z, G)"), "a*y^2 + z"),
        (
            &format!("{basis}; ring QQ[y, x]; groebner(G); groebner(G, grevlex)"),
            "[x - y^2, y^3 - 1]; [x^2 - y, x*y - 1, y^2 - x]",
        ),
        (&format!("{basis}; G == [x^2 - y, xy - 1]; G == [x]; x^3 + 4 in G"), "true; false; true"),
        (
            "G = groebner([x - y^2], lex); groebner([G[1]]); ring GF(5); groebner([G[1]]); 5G[1]",
            "[x - y^2]; [y^2 - x]; 0",
        ),
        ("f = x + y^2; ring QQ[y, x], lex; groebner([f])", "[y^2 + x]"),
        ("G = groebner([x - y], weights([1, 2], lex)); normal_form(y*z, G)", "x*z"),
    ]);
}

#[test]
fn dimensions_and_counts_of_classical_systems() {
    assert_prints(&[
        ("[vdim(katsura(n)) for n in 1..7]", "[2, 4, 8, 16, 32, 64, 128]"),
        ("[vdim(cyclic(n)) for n in 2..6]; dim(cyclic(4))", "[2, 6, infinity, 70, 156]; 1"),
        ("vdim([x^2147483647, y^2147483647, z^2147483647]) == 2147483647^3", "true"),
        ("dim([x[i]*x[i + 1] for i in 1..59])", "30"),
        (
            "dim([]); vdim([]); dim([1]); is_zero_dim([1]); standard_monomials([])",
            "0; 1; -1; false; [1]",
        ),
        ("ring QQ[x, y, z]; dim([x]); ring auto; dim([x + y - y])", "2; 0"),
    ]);
}

#[test]
fn elimination_lands_in_the_ring_of_the_other_variables() {
    assert_prints(&[
        ("E = eliminate([x - t^2, y - t^3], t); E; dim(E)", "[x^3 - y^2]; 1"),
        ("eliminate([x - t^2, y - t^3], [t], lex(t, y, x))", "[y^2 - x^3]"),
        (
            "eliminate([x - 1], [x]); eliminate([x, x - 1], [x]); eliminate([2x], [])",
            "[]; [1]; [x]",
        ),
        ("eliminate(katsura(5), x0..x4) == [groebner(katsura(5), lex)[-1]]", "true"),
    ]);
}

#[test]
fn a_basis_says_whether_it_is_proved() {
    let is_proved = |script: &str| {
        let outputs = Interpreter::new().unwrap().eval(script).unwrap();
        outputs.last().unwrap().to_json().contains(r#""proved":true"#)
    };
    assert!(is_proved("groebner(katsura(2))"));
    assert!(!is_proved("groebner(katsura(6))"));
    assert!(!is_proved("groebner(cyclic(7), GF(32003))"));
    // A complete intersection, whose Hilbert series confirms the samples.
    assert!(is_proved("groebner(katsura(7), GF(32003))"));
    assert!(is_proved("groebner(cyclic(7), GF(32003), certify = true)"));
    assert!(is_proved("groebner(groebner(katsura(5), algorithm = f4), lex, certify = true)"));
    assert!(!is_proved("groebner(ideal(groebner([x - 1], algorithm = f4)))"));
    assert!(run("vdim(katsura(6))").1.contains("not proved"));
    assert_fails(&[(
        "dim(eliminate([x - t, y - t], t, algorithm = f4), certify = true)",
        "not proved",
    )]);
}

#[test]
fn a_table_prints_as_a_grid() {
    let grid = "\
*   | 1     y     y^2
----+----------------
1   | 1     y     y^2
y   | y     y^2   1
y^2 | y^2   1     y";
    assert_eq!(run("mult_table([x^2 - y, xy - 1], lex)").0, grid);
}
