//! Large primes, algebraic extensions and parameters.

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints};

#[test]
fn arithmetic_in_each_kind_of_field() {
    assert_prints(&[
        (
            "p = 2^127 - 1; ring GF(p); (p - 1)x + p*y; groebner([2x - 1]) == [x - 2^126]",
            "-x; true",
        ),
        (
            "ring QQ(s | 2s^2 - 4); s^3; 1/(1 + s); gcd(x^2 - 2y^2, (x - s*y)^2)",
            "2*s; s - 1; x - s*y",
        ),
        ("ring GF(2)(w | w^3 + w + 1); w^7; (w + x)^2", "1; x^2 + w^2"),
        (
            "ring QQ(a, b)[x]; x/(2a) - (a + b)x^2 + 1 - a; gcd(x^2 - a^2, b*x + a*b)",
            "-(a + b)*x^2 + 1/(2*a)*x - a + 1; x + a",
        ),
        (
            "ring QQ(i | i^2 + 1)(a)[x]; (a^2 + 1)/(a + i)*x; subs(a*x + 1/a, a = i)",
            "(a - i)*x; i*x - i",
        ),
        (
            "f = x/a + 1; ring QQ(a)[x]; groebner([f]); G = _; ring QQ(b, a)[x]; b*x + a*b in G",
            "[x + a]; true",
        ),
    ]);
}

#[test]
fn the_engine_works_modulo_large_primes() {
    let agree = "groebner(F, algorithm = f4) == groebner(F, algorithm = buchberger)";
    assert_prints(&[
        (&format!("ring GF(2^64 - 2^32 + 1); F = cyclic(5); {agree}"), "true"),
        (
            &format!(
                "ring GF(2^127 - 1)(i | i^2 + 1); F = subs(katsura(3), x0 = i*x0 + 1); {agree}"
            ),
            "true",
        ),
        // Large enough to be sampled, and to go through FGLM.
        (
            "ring GF(2^255 - 19); G = groebner(katsura(7), lex); degree(G[8]); katsura(7)[8] in G",
            "128; true",
        ),
        ("ring GF(2^61 - 1); len(solve([x^2 - 4, y^2 - 9x^2, z^3 - z*x^2]))", "12"),
    ]);
}

#[test]
fn the_engine_works_over_an_extension() {
    let script = "ring QQ(i | i^2 + 1); F = subs(katsura(4), x0 = i*x0 + 1); groebner(F, algorithm = f4) == groebner(F, algorithm = buchberger)";
    assert_prints(&[
        (script, "true"),
        (
            "ring QQ(i | i^2 + 1)(a); F = [x^2 - i*a*y, x*y - a - i]; groebner(F, algorithm = f4) == groebner(F, algorithm = buchberger)",
            "true",
        ),
        ("vdim(katsura(6), GF(3)(w | w^2 + 1)) == vdim(katsura(6), GF(3))", "true"),
    ]);
}

#[test]
fn coefficients_read_back() {
    let rings = [
        (
            "ring QQ(a, b)[x, y]",
            "[-x/(a*b) + (1 - a)/(2b + 3)*y - a^2/2, (a*x - 1)/(b*y + a), -1/a]",
        ),
        (
            "ring QQ(i | i^2 + 1)(e)[x]",
            "[(i - 1)x^2 - i*x + (i + 1)e*x^3 + 1/(i*e + 2), (1 - i)/(x + e)]",
        ),
    ];
    for ((ring, value), format) in
        rings.into_iter().flat_map(|ring| [(ring, "text"), (ring, "pretty")])
    {
        let printed = gbsh(&["--format", format], &format!("{ring}; {value}")).stdout;
        assert_eq!(
            gbsh(&[], &format!("{ring}; {value} == {printed}")).stdout,
            "true\n",
            "{printed}"
        );
    }
}

#[test]
fn what_is_no_field_is_refused() {
    assert_fails(&[
        ("ring GF(2^64 + 1)", "needs a prime"),
        ("ring QQ(t | t^4 + 4)", "reducible"),
        ("ring QQ(t | (t^2 + 1)^2)", "reducible"),
        ("ring GF(5)(i | i^2 + 1)", "reducible"),
        ("ring QQ(t | t*y)", "y is not a variable"),
        ("ring QQ(a)[a]", "both"),
        ("ring QQ(i | i^2 + 1); f = i*x; ring QQ(a); f + a", "do not mix"),
        ("groebner([x^2 - a*x - 1], GF(3)(a), algorithm = f4)", "F4 needs the characteristic"),
        ("ring QQ(a); subs(x/a, a = 0)", "division by zero"),
        ("ring QQ(a); b = a^2000000000; groebner([x - b, x^2 - y], lex)", "2^31 - 1"),
    ]);
    // It splits modulo every prime.
    assert_prints(&[("ring QQ(t | t^4 - 10t^2 + 1); ((t^3 - 9t)/2)^2", "2")]);
}

#[test]
fn towers_and_fields_of_prime_power_order() {
    assert_prints(&[
        ("GF(9, w); GF(2^8, a)", "GF(3)(w | w^2 - w - 1); GF(2)(a | a^8 + a^4 + a^3 + a^2 + 1)"),
        (
            "ring GF(9, w)(k | k^2 - w); count_solutions(x^81 - x); count_solutions([0], vars = [x])",
            "81; 81",
        ),
        (
            "ring QQ(s | s^2 - 2)(t | t^2 - s); t^4; 1/t; groebner([x^2 - t, x*y - s])",
            "2; 1/2*s*t; [y^2 - s*t, x - 1/2*s*t*y]",
        ),
    ]);
    assert_fails(&[
        ("GF(9)", "as in GF(9, w)"),
        ("GF(6, w)", "nor a power of one"),
        ("QQ(s | s^2 - 2)(t | t^2 - 8)", "it has the factor t - 2*s"),
        ("QQ(s | s^2 - 2)(s | s^2 - 3)", "already"),
        ("QQ(a)(s | s^2 - a^2)", "reducible"),
        ("QQ(a)(s | s^2 - a)(b)", "takes no more"),
    ]);
}

#[test]
fn factors_and_gcds_over_every_field() {
    assert_prints(&[
        (
            "factor(x^4 + y^4, QQ(s | s^2 - 2)).factors",
            "[[x^2 - s*x*y + y^2, 1], [x^2 + s*x*y + y^2, 1]]",
        ),
        (
            "ring QQ(s | s^2 - 2)(t | t^2 - s); factor(x^4 - 2).factors",
            "[[x - t, 1], [x + t, 1], [x^2 + s, 1]]",
        ),
        (
            "ring QQ(s | s^5 - s - 1); f = (s + x + y)^4; gcd((f + x)*(f + s), (f + x)*(f + y)) == f + x",
            "true",
        ),
        ("ring QQ(i | i^2 + 1)(a); len(factor(x^2 + a^2).factors)", "2"),
        ("ring GF(3)(a); factor(x^9 - a^3*y^3).factors", "[[x^3 - a*y, 3]]"),
        (
            "[len(factor((x + 1)^2 + (x + 1)*y^3 + y^6, K).factors) for K in [GF(2), GF(4, w), GF(2^40, w)]]",
            "[1, 2, 2]",
        ),
        ("f = x^100*y^200 + z^300 + x + 1; gcd(f*(x + y^50 + z), f*(x*y + z^70 + 2)) == f", "true"),
    ]);
}

#[test]
fn a_huge_power_is_found_where_it_stays_small() {
    assert_prints(&[
        ("(-1)^(2^299 + 1); 0^(2^299); sqrt(-1)^(-2^299 - 3)", "-1; 0; sqrt(-1)"),
        ("ring GF(2^300, w)[x]; (w^(2^299))^2 == w; w^(2^299) == w", "true; false"),
    ]);
    assert_fails(&[("2^(2^299)", "too large"), ("x^(2^299)", "too large"), ("0^(-2^299)", "zero")]);
}
