//! Every result says what it rests on, and is right wherever that holds.

use gbsh::Interpreter;
use serde_json::{Value, json};

use crate::interfaces::command::{gbsh, gbsh_in};
use crate::{assert_prints, run};

/// Small, and not proved since it goes through primes.
const UNPROVED: &str = "G = groebner([x^2 - y, x*y - 1], algorithm = f4)";

fn last_json(gbsh: &mut Interpreter, script: &str) -> Option<Value> {
    let outputs = gbsh.eval(script).ok()?;
    serde_json::from_str(&outputs.iter().rfind(|output| !output.is_note())?.to_json()).ok()
}

#[track_caller]
fn key(script: &str, name: &str) -> Value {
    last_json(&mut Interpreter::new().unwrap(), script).expect(script)[name].clone()
}

#[test]
fn a_doubt_reaches_whatever_is_computed_from_it() {
    let uses = [
        "vdim(G)",
        "[[G]]",
        "G[1] + 1",
        "n = len(G); [k for k in 1..n][1]",
        "[k for k in 1..3 if x^k - 1 in G]",
        "divide(x^3, G).remainder",
        "f(I) = 2dim(I); f(G)",
        "f() = G[1]; f()",
        "G; _[1]",
        "x in G or true",
        "print(G)",
        "G + [z]",
        "groebner([G[1]], certify = true)",
        "groebner(G, GF(7), certify = true)",
        "lift(G[1], G, certify = true)",
    ];
    for script in uses {
        assert_eq!(key(&format!("{UNPROVED}; {script}"), "proved"), false, "{script}");
    }
    for script in [
        "x + 1",
        "f(I) = 2; f(G)",
        "vdim(G, certify = true)",
        "lift(1, [x, x - 1], algorithm = f4)",
    ] {
        assert_eq!(key(&format!("{UNPROVED}; {script}"), "proved"), Value::Null, "{script}");
    }
    assert_eq!(
        key(&format!("{UNPROVED}; groebner(groebner(G, lex), certify = true)"), "proved"),
        true
    );
}

#[test]
fn a_statement_says_each_caveat_once_even_if_it_fails() {
    let notes = run("ring QQ(a); [dim([x - a, x - k]) for k in 1..2]").1;
    assert_eq!(
        notes,
        "this holds for generic values of the parameters: it assumes that none of these is zero: a - 1, a - 2; `groebner_system` gives every case"
    );
    assert_eq!(run(&format!("{UNPROVED}; [dim(G), vdim(G), G[1]]")).1.lines().count(), 2);
    assert!(
        gbsh(&[], "ring QQ(a); lift(x, [x - a])").stderr.contains("assumes that a is not zero")
    );
    assert!(gbsh(&[], "solve(cyclic(6)[1..5])").stderr.contains("not proved"));
}

#[test]
fn assumptions_are_irreducible_monic_complete_and_kept() {
    let assumes = |script: &str| key(&format!("ring QQ(a, b); {script}"), "assumes");
    assert_eq!(assumes("dim([(4a^2 - 1)^2*b*x - 1])"), json!(["b", "a + 1/2", "a - 1/2"]));
    assert_eq!(assumes("I = ideal(x + a*y, x + y); dim(I); groebner(I)"), json!(["a - 1"]));
    assert_eq!(assumes("groebner(intersect([x - a], [x - 1]))"), json!(["a - 1"]));
    assert_eq!(assumes("subs(groebner([a*x - 1]), a = b + 1)"), json!(["b + 1"]));
    assert_eq!(assumes("subs(groebner([a*x - 1]), a = 2)"), Value::Null);
    assert_eq!(assumes("factor(x^2 - a)"), "generic");
    assert_eq!(assumes("minimal_primes([x^2 - a])"), "generic");
    assert_eq!(
        assumes("groebner([x^2 + a*y + 1, y^2 + b*x + 1, x*y + a], algorithm = f4)"),
        "generic"
    );
    assert_eq!(assumes("groebner([x - a])"), Value::Null);
    assert_eq!(assumes("dim([(a - k)*x[k] for k in 1..30])").as_array().unwrap().len(), 30);
    crate::assert_fails(&[(
        "ring QQ(a); subs(groebner([x + a*y, x + y]), a = 1)",
        "make a - 1 zero",
    )]);
}

/// `#` stands for the parameter. Wherever no assumption fails, giving it a value commutes with the call.
#[test]
fn results_hold_wherever_their_assumptions_do() {
    let calls = [
        "groebner([#*x^2 - y, x*y - # + 1], lex)",
        "normal_form(x^3, [(# - 1)*x^2 + x])",
        "dim([x - #, x - 1, y])",
        "count_solutions([x^2 - #*x, y^2 - x - 1])",
        "radical([x^2*(x - #), (y - 1)^2])",
        "is_radical([x^2 - #])",
        "milnor(x^3 + #*y^2 + y^3)",
        "multiplicity([y - x^2, y - #*x + # - 1], [1, 1])",
        "tangent_cone([#*x + y^2, (# - 1)*x*y + y^3])",
        "intersect([x - #], [x - 1])",
        "quotient([x*(x - #)], x - 2)",
        "saturate([x*(y - #), y^2 - y], y)",
        "in_radical(x - #, [x^2])",
        "minpoly(#*x + y, [x^2 - 1, y^2 - 1], t)",
        "x + #*y in ideal(x + y)",
        "ideal(x - #) == ideal(x - 1)",
        "#*x == x",
        "x + # in [x, x + 1]",
        "rank([[1, #], [#, 1]])",
        "rank([[x, #*y], [x, y], [#*x, #*y]])",
        "gcd((x - #)*(x + 1), x^2 - 1)",
        "gcd(#*x*y + y, x^2 - #^2*y, x - y)",
        "gcd(#*x^2 + x, (# - 2)*x)",
        "lcm(x - #, x + y - 1, x - 2)",
        "resultant(#*x^2 + x + y, 2x - 1, x)",
        "discriminant((# + 1)*x^3 + x^2 + 1, x)",
        "sylvester(#*x^2 + 1, x - y, x)",
        "bezout(#*x^2 + x, 2x + 3, x)",
        "len(factor((x - #)*(x - 1)*(#*y + 1)).factors)",
        "[lm(#*x + 1), monic((# - 1)*x + 1), multidegree((# + 1)*x + y)]",
        "[terms(x + #), variables((# - 1)*x + y), degree((# + 1)*x^2 + y), degree((# - 2)*x + y, x)]",
        "homogenize(#*x^2 + y, z)",
        "degree(denominator((x - #)/(x - 1)))",
        "divide(x^2, [#*x + y]).remainder",
        "spoly(#*x^2 + y, x*y + 1)",
        "buchberger([x + #*y, x + y])",
        "interreduce([x + #*y, x + y])",
        "is_groebner([x + #*y, x + y])",
        "is_super_groebner([x^2 - #, x*y, y^2])",
        "minimal_basis([#*x^2 + x, #*x^3 + x^2])",
        "len(groebner_fan([x^2 + #*y]))",
        "est([[0, 1], [# - 1, 1], [1, #]])",
        "design_ideal([[1, 0], [#, 0], [0, #]])",
        "interpolate([[0], [1], [#]], [1, 2, 4])",
        "fit([[0], [#], [#^2 - #]], [1, 2, 4], [1, x]).model",
        "design_fan([[0, 0], [1, #], [2, 2]])",
        "statistical_fan([[0, 0], [1, #], [2, 2]])",
        "has_minimal_fan([[0, 0], [1, #]])",
        "has_maximal_fan([[0, 0], [1, #]])",
        "is_echelon([[0], [#]])",
        "distraction(x^2, [[1, #]])",
        "series([#*y + y^2 - x], [x = 0, y = 0], [x], 3)",
    ];
    let mut gbsh = Interpreter::new().unwrap();
    for call in calls {
        let generic = call.replace('#', "a");
        let result = last_json(&mut gbsh, &format!("ring QQ(a); {generic}")).expect(call);
        let assumptions = serde_json::from_value::<Option<Vec<Value>>>(result["assumes"].clone())
            .expect(call)
            .unwrap_or_default();
        let mut tried = 0;
        for a in -3..=3 {
            let mut at = |text: &Value| specialized(&mut gbsh, text, a);
            if assumptions.iter().all(|assumption| at(assumption) != "0") {
                let expected = at(&result["value"]);
                let script = format!("ring auto; {}", call.replace('#', &format!("({a})")));
                assert_eq!(
                    last_json(&mut gbsh, &script).expect(&script)["value"],
                    expected,
                    "{script}"
                );
                tried += 1;
            }
        }
        assert!(tried > 0, "{call}");
    }
}

fn specialized(gbsh: &mut Interpreter, value: &Value, a: i32) -> Value {
    match value {
        Value::Array(items) => items.iter().map(|item| specialized(gbsh, item, a)).collect(),
        Value::String(text) if text.contains('a') => {
            let order = if text.starts_with("x ") { "lex" } else { "grevlex" };
            let script = format!("ring auto; subs({text}, a = {a}, {order})");
            last_json(gbsh, &script).expect(&script)["value"].clone()
        }
        other => other.clone(),
    }
}

#[test]
fn caveats_are_saved_and_written() {
    let folder = tempfile::tempdir().unwrap();
    let json =
        |script: String| gbsh_in(folder.path(), &["--format", "json"], script.as_bytes()).stdout;
    let work = format!(
        "{UNPROVED}; L = [G, 1]; r = solve([x^3 - 2])[1].x.re*y
         ring QQ(a, b); H = groebner([x + a*y, x + b*y]); d = dim(H); F = factor(x^2 - a); K = groebner([x - a])"
    );
    let show = "G; L; r; H; d; F; K; dim(L[1]); groebner(H)";
    let before =
        json(format!("{work}\n:save work\nwrite(d, \"d.json\"); write(d, \"d.gb\"); {show}"));
    assert_eq!(json(format!(":load work\n{show}")), before);
    let line = before.lines().nth(4).unwrap();
    assert!(line.contains(r#""assumes":["a - b"]"#) && before.contains(r#""rounded":15"#));
    assert_eq!(std::fs::read_to_string(folder.path().join("d.json")).unwrap().trim(), line);
    assert_eq!(json(":load d.gb".into()).trim(), line);
}

#[test]
fn a_restored_basis_is_checked() {
    let restored = |ring, text| format!("restore(basis, \"{ring}[x, y], grevlex\", \"{text}\")");
    let none = restored("QQ", "[x^2 - y, x*y - 1]");
    assert_prints(&[(&format!("vdim({none}); vdim({none}, certify = true)"), "3; 3")]);
    assert!(run(&none).1.contains("no Gröbner basis"));
    assert_eq!(key(&restored("QQ", "[x^2 - y, y^2]"), "proved"), true);
    assert_eq!(key(&restored("QQ(a)", "[x, y]"), "assumes"), "generic");
}

#[test]
fn no_order_of_the_generators_defeats_the_samples() {
    for place in 0..130 {
        let generators =
            format!("concat([x + z for i in 1..{place}], [y + z], [x + z for i in {place}..128])");
        assert_prints(&[(&format!("groebner({generators}, GF(2))"), "[x + z, y + z]")]);
    }
}

#[test]
fn results_do_not_depend_on_the_key_of_the_process() {
    let script = "groebner(katsura(5)); solve(cyclic(5), digits = 5); rur(katsura(3)); sample_points([x^2 + y^2 - 103])";
    let [first, second] = [(); 2].map(|()| gbsh(&["--format", "json"], script).stdout);
    assert!(first == second && first.lines().count() == 4);
}

#[test]
fn isolated_points_have_their_multiplicity_beside_curves() {
    let repeated = |system: &str| {
        format!(
            "[[s.point.x, s.point.y, s.multiplicity] for s in solve({system}) if s.multiplicity > 1]"
        )
    };
    assert_prints(&[
        (&repeated("[x^2*(x - 1), y*(x - 1)], GF(3)"), "[[0, 0, 2]]"),
        (&repeated("ideal(x^2 + y^2 - 1)*ideal((x - 2)^3, (y - 5)^2), GF(101)"), "[[2, 5, 6]]"),
        // An embedded point, and a double line, are not isolated.
        (&repeated("[x^2, x*y], GF(101)"), "[]"),
        (&repeated("ideal(x^2)*ideal(x - 1, y^2), GF(2)"), "[[1, 0, 2]]"),
    ]);
}
