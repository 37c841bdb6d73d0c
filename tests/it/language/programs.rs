//! Functions of several lines, records, strings, random numbers, `attempt` and `include`.

use std::fs;
use std::time::Duration;

use gbsh::{ErrorKind, Interpreter, Settings};

use crate::{assert_fails, assert_prints, run};

#[test]
fn a_function_has_its_own_names_and_gives_its_last_value() {
    assert_prints(&[
        (
            "function f(a, b)\n while b != 0 do [a, b] = [b, mod(a, b)] end\n return a\nend\nf(91, 35)",
            "7",
        ),
        ("s = 5; function f(L) s = 0; for u in L do s = s + u end; s end; f([1, 2]); s", "3; 5"),
        (
            "function f() return k end; function g() k = 7; f() end; g(); [f() for k in 1..1]",
            "k; [k]",
        ),
        (
            "function f(n) 1; print(n); if n > 0 then \"up\" else r = -n end end; f(1); f(-2)",
            "1; up; -2; 2",
        ),
        (
            "function f(n) for i in 1..n do for j in 1..n do if i*j == 6 then return [i, j] end end end end; f(4); f(2)",
            "[2, 3]",
        ),
        (
            "function f(n)\n return if n < 2 then 1 else n*f(n - 1)\nend\nf(20)",
            "2432902008176640000",
        ),
        ("L = [1, 2]; function f() L[1] = 9; L end; f(); L", "[9, 2]; [1, 2]"),
        (
            "function f(F) ring GF(7)[x, y], lex; groebner(F) end; f([8x - y^2]); 8x",
            "[x - y^2]; 8*x",
        ),
        (
            "f(a, n = 2, m = n + 1) = [a, n, m]; f(1); f(1, 5); f(m = 0, a = 1)",
            "[1, 2, 3]; [1, 5, 6]; [1, 2, 0]",
        ),
        ("f(E) = subs(x^2, E); f(x = 3); g(x) = 2x; g((x = 3)); g(x = 3)", "9; 2*x - 6; 6"),
        ("depth(n) = if n == 0 then 0 else 1 + depth(n - 1); depth(4000)", "4000"),
    ]);
    assert!(
        run("c = 0; function f() c = c + 1 end; f()").1.contains("the global one does not change")
    );
    assert_fails(&[
        ("function f(L) for u in L do s = s + u end; s end; f([1])", "s has no value yet"),
        ("function f(n) f(n + 1) end; f(0)", "too deep"),
        ("f(n) = map(f, [n]); f(0)", "too deep"),
        ("f(a, n = 2) = a; f(1, m = 3)", "no parameter `m`"),
        ("f(a, n = 2) = a; f(1, a = 3)", "given twice"),
        ("f(a, n = 2) = a; f(n = 3)", "a is missing"),
        ("function f(a, a) end", "listed twice"),
        ("function f(n)\n if n == 0 then 1 else 2\nend", "has an `end` of its own"),
        ("function f\nend", "a name and parameters"),
        ("for k in 1..2 do function f() break end end", "ends a loop"),
        ("if true then return 1 end", "ends a function"),
        ("function f() unset(x) end; f()", "cannot unset"),
    ]);
}

#[test]
fn functions_are_values_that_keep_the_names_around_them() {
    assert_prints(&[
        (
            "twice(f, u) = f(f(u)); f(u) = 0; twice(g -> g^2, x); twice(reverse, [1, 2])",
            "x^4; [1, 2]",
        ),
        ("add(n) = u -> u + n; g = add(3); g(4); add(1)(2); g", "7; 3; ((n) -> u -> u + n)(3)"),
        ("((n) -> u -> u + n)(3)(4)", "7"),
        ("F = [(u -> ku) for k in 2..3]; F[2](x); -F[1](3)^2; 2F[1](1)", "3*x; -36; 4"),
        (
            "R = record(f = u -> [u, record(a = u)]); R.f(5)[2].a; gb = groebner; gb([x - y], lex(y, x))",
            "5; [y - x]",
        ),
        ("function f(n) g(k) = if k == 0 then n else g(k - 1); g end; h = f(7); h(3)", "7"),
        ("f(n) = if n == 0 then 1 else 2f(n - 1); old = f; f(n) = old(n) + 1; f(3)", "9"),
        (
            "map((a, b) -> a^b, [x, y], [2, 3]); map(len, [\"ab\", [1]]); (() -> 1)()",
            "[x^2, y^3]; [2, 1]; 1",
        ),
        (
            "sort([x^2, y, x*y, x], by = degree); max([x, y^2, z^2], by = degree); min(3, -2, by = abs)",
            "[y, x, x^2, x*y]; y^2; -2",
        ),
    ]);
    assert_fails(&[
        ("degree", "call it as"),
        ("function f(t) print(t); t end; groebner([f])", "call it as"),
        ("map(3, [])", "expected a function"),
        ("(u -> u) == (v -> v)", "cannot be decided"),
        (&format!("f = {}1", "u -> ".repeat(600)), "nested too deeply"),
        ("f = u -> u; c(g) = u -> g(u); for k in 1..600 do f = c(f) end", "nested too deeply"),
    ]);
}

#[test]
fn loops_jump_and_lists_unpack() {
    assert_prints(&[
        (
            "for i in 1..3 for j in 1..3 do if j == 1 then continue end; if i == 2 then break end; [i, j] end",
            "[1, 2]; [1, 3]",
        ),
        (
            "k = 0; while true do k = k + 1; for j in 1..9 do break end; if k == 3 then break end end; k",
            "3",
        ),
        (
            "[a, [b, _]] = [1, [2, 3]]; (a, b) = (b, a); [a, b]; [f, g] = groebner([x, y]); g",
            "[2, 1]; y",
        ),
        ("[f^k for [f, k] in factor(x^3*(y - 1)).factors if k > 1]", "[x^3]"),
    ]);
    assert_fails(&[
        ("[a, b] = 1..3", "this one has 3"),
        ("[a, b] = x", "to unpack"),
        ("for L[1] in 1..2 do end", "counts with a name"),
    ]);
}

#[test]
fn a_change_reaches_one_name_and_a_failure_undoes_it() {
    assert_prints(&[
        (
            "A = [[1, 2], [3, 4]]; B = A; A[1, 2] = x; A[-1][1] = 0; A; B",
            "[[1, x], [0, 4]]; [[1, 2], [3, 4]]",
        ),
        (
            "L = [1, 2]; [L[1], L[2]] = [L[2], L[1]]; M = L; L = append(L, L); L; M",
            "[2, 1, [2, 1]]; [2, 1]",
        ),
        (
            "R = record(a = [[]]); S = R; R.a[1] = append(R.a[1], 5); R.b = 1; R; S",
            "{a: [[5]], b: 1}; {a: [[]]}",
        ),
        (
            "record(a = 1, b = x) == record(b = x, a = 1); len(unique([record(a = mod(k, 3)) for k in 1..9]))",
            "true; 3",
        ),
        ("L = [0]; L[1] = (x^2/x = 0); len(solve(L)); L[1] = x; len(solve(L))", "0; 1"),
        ("R = record(E = [x^2/x = 0]); len(solve(R.E))", "0"),
    ]);
    assert_fails(&[
        ("L = [1]; L[2] = 0", "no element 2"),
        ("x[1] = 0", "no list yet"),
        ("G = groebner([x]); G[1] = y", "`concat`"),
        ("S = solve(x = 1); S[1].real = false", "belong together"),
        ("L = [0]; for k in 1..600 do L[1] = L end", "nested too deeply"),
        ("record(a = 1, a = 2)", "twice"),
    ]);
    let mut gbsh = Interpreter::new().unwrap();
    gbsh.eval("L = [1]; R = record(a = 1); f(u) = u; p = sum([x^k*y for k in 1..200])").unwrap();
    let changes =
        "L = append(L, 2); L[1] = 0; R.a = 2; f(u) = 0; p = p + z; n = 1; ring GF(5); unset(L)";
    gbsh.eval(&format!("if true then {changes}; error(\"no\") end")).unwrap_err();
    let after = gbsh.eval("[L, R.a, f(7x), variables(p), n]").unwrap();
    assert_eq!(after[0].to_string(), "[[1], 1, 7*x, [x, y], n]");
}

#[test]
fn what_steers_a_function_is_part_of_its_result() {
    let doubtful = |script: &str| {
        let outputs =
            Interpreter::new().unwrap().eval(&format!("d = unproved(1); {script}")).unwrap();
        outputs.last().unwrap().to_json().contains("\"proved\":false")
    };
    assert!(doubtful("function f() if d == 0 then return 1 end; return 2 end; f()"));
    assert!(doubtful("function f() k = 1; if d == 0 then k = 2 end; k end; f()"));
    assert!(doubtful("k = 0; for j in 1..3 do if d == 1 then break end; k = j end; k"));
    assert!(doubtful("L = [1, 2]; L[d] = 5; L[2]"));
    assert!(doubtful("f = if d == 1 then abs else floor; f(1)"));
    assert!(doubtful("sort([1, 2], by = u -> d*u)[1]"));
    assert!(doubtful("attempt(1/(d - 1)).ok"));
    assert!(doubtful("M = [[d, 1], [1, 1]]; attempt(inverse(M)).ok"));
    assert!(!doubtful("attempt(1/0).ok"));
    assert!(!doubtful("function f() k = d; 2 end; f()"));
    assert!(!doubtful("record(a = d, b = 1).b"));
}

#[test]
fn a_long_sum_in_a_loop_is_the_sum() {
    for ring in ["auto", "GF(7)", "QQ[x1..x300, y], lex", "QQ(y)"] {
        let script = format!(
            "ring {ring}; t(i) = i*x[i]*y^mod(i, 3); f = 0; seen = []
             for i in 1..300 do f = f + t(i) - 1; if mod(i, 70) == 0 then seen = append(seen, f) end end
             g = f; f = f - g; f + 1 == 1; g == sum(map(t, 1..300)) - 300; seen[2] == sum(map(t, 1..140)) - 140
             g = g + 1/y; g = g + x1; g - x1 - 1/y == sum(map(t, 1..300)) - 300"
        );
        assert_prints(&[(&script, "true; true; true; true")]);
    }
}

#[test]
fn the_functions_for_lists_strings_and_ansatzes() {
    assert_prints(&[
        (
            "zip([1, 2], [x, y], [3, 4]); flatten([[1], [[2], ideal(x, y)], []])",
            "[[1, x, 3], [2, y, 4]]; [1, 2, x, y]",
        ),
        (
            "subsets(1..3, 2); subsets([a], 2); subsets([a, b]); permutations([])",
            "[[1, 2], [1, 3], [2, 3]]; []; [[], [a], [b], [a, b]]; [[]]",
        ),
        ("P = permutations(1..5); len(unique(P)); P == sort(P)", "120; true"),
        (
            "text(\"a\", 1/2, [\"b\", x^2]); join([1, \"c\"], \"-\"); fields(record(b = 1, a = 2))",
            "a1/2[\"b\", x^2]; 1-c; [\"b\", \"a\"]",
        ),
        (
            "monomials([x, y, z], 2, lex); monomials([x], 0..2); len(monomials(x1..x6, 5))",
            "[z^2, y*z, y^2, x*z, x*y, x^2]; [1, x, x^2]; 252",
        ),
        ("f = (a*x + b*y + c)^3; sum([m*k for [m, k] in coefficients(f, [x, y])]) == f", "true"),
        ("coefficients(3x^2 + 1, [x]); coefficients(3x^2 + 1, x)", "[[1, 1], [x^2, 3]]; [1, 0, 3]"),
    ]);
    assert_fails(&[
        ("zip([1], [1, 2])", "has length 2"),
        ("permutations(1..30)", "too long"),
        ("subsets(1..100, 50)", "too long"),
        ("monomials(x1..x50, 50)", "too long"),
        ("\"a\" + \"b\"", "text(a, b)"),
    ]);
}

#[test]
fn a_new_variable_is_no_other_in_any_ring() {
    let saturation =
        "function sat(F, g) t = variable(\"t\"); eliminate(concat(F, [1 - t*g]), [t]) end";
    for ring in ["auto", "QQ[t, x], lex", "GF(7)[x, t], weights([1, 2], lex)"] {
        assert_eq!(
            run(&format!("ring {ring}; {saturation}; sat([x*(t - 1)], x)")),
            ("[t - 1]".into(), "".into())
        );
    }
    assert_prints(&[(
        "u = t_new900000; variable(\"t\") == u; variable(\"t\") == variable(\"t\")",
        "false; false",
    )]);
    assert_fails(&[("variable(\"a b\")", "letters and digits")]);
}

#[test]
fn random_numbers_depend_on_the_seed_alone_and_are_fair() {
    let drawn = |seed| {
        let mut gbsh = Interpreter::with_settings(Settings::default().seed(seed)).unwrap();
        gbsh.eval("[random(-10^30, 10^30), random_polynomial([x, y], 2)]").unwrap()[0].to_string()
    };
    assert!(drawn(1) == drawn(1) && drawn(1) != drawn(2));
    assert_prints(&[
        (
            "L = [random(-1, 3) for k in 1..5000]; all([900 < len([u for u in L if u == v]) < 1100 for v in -1..3])",
            "true",
        ),
        (
            "len(terms(random_polynomial([x, y], 3))); degree(random_polynomial([x], 4, coefficients = 1..10^20))",
            "10; 4",
        ),
        ("unique([degree(random_polynomial([x], 3, GF(2))) for k in 1..30])", "[3]"),
    ]);
    assert_fails(&[
        ("random(2, 1)", "no number"),
        ("random_polynomial([x], 1, coefficients = [0])", "no polynomial"),
    ]);
}

#[test]
fn an_attempt_outlives_failures_but_not_the_limits_around_it() {
    assert_prints(&[
        (
            "[attempt(1/k) for k in 0..1]",
            "[{ok: false, error: \"division by zero\"}, {ok: true, value: 1}]",
        ),
        (
            "function f() while true do end end; [attempt(f(), timeout = 0.02).ok for k in 1..2]; 1",
            "[false, false]; 1",
        ),
        (
            "function f() while true do attempt(f(), timeout = 9) end end; attempt(f(), timeout = 0.05).ok",
            "false",
        ),
        (
            "g(k) = [attempt(gcd(3^6000000 + k, 7^3000000), timeout = 0.01).ok, k]; g(1)",
            "[false, 1]",
        ),
        ("T = timed(2 + 3); T.value; T.seconds >= 0", "5; true"),
    ]);
    let endless = "while true do attempt(groebner(cyclic(12))) end";
    let mut gbsh =
        Interpreter::with_settings(Settings::default().time_limit(Duration::from_millis(50)))
            .unwrap();
    assert_eq!(gbsh.eval(endless).unwrap_err().kind(), ErrorKind::OutOfTime);
    let mut gbsh = Interpreter::new().unwrap();
    let handle = gbsh.interrupt_handle();
    let outcome = gbsh.eval_with("while true do attempt(print(1)) end", |_| handle.interrupt());
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Interrupted);
}

#[test]
fn a_file_is_included_from_beside_the_one_that_names_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    let files = [
        ("sub/outer.gb", "include(\"inner\")\r\ng(n) = f(n) + 1\r\n"),
        ("sub/inner.gb", "\u{feff}function f(n)\n  return 1/n\nend"),
        ("bad.gb", "a = 1\nb = 1/0"),
        ("circle.gb", "include(\"./circle.gb\")"),
    ];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let include = |name: &str| format!("include(\"{}\")", folder.path().join(name).display());
    assert_prints(&[
        (&format!("{}; g(2)", include("sub/outer.gb")), "3/2"),
        (&format!("attempt({}).ok; a", include("bad.gb")), "false; a"),
    ]);
    assert_fails(&[
        (&include("circle.gb"), "includes itself"),
        ("include(\"nothing\")", "the libraries are"),
    ]);
    let error = Interpreter::new()
        .unwrap()
        .eval(&format!("{}; g(0)", include("sub/outer.gb")))
        .unwrap_err();
    assert!(error.to_string().ends_with("inner.gb:2:12: division by zero"), "{error}");
}

#[test]
fn the_libraries_give_published_values() {
    assert_prints(&[
        // Wilhelm, The smallest chemical reaction system with bistability (2009).
        (
            "include(\"reactions\"); N = [[Y, 2X, 8], [2X, X + Y, 1], [X + Y, Y, 1], [X, 0, 3/2]]
             [[s.X, s.Y] for s in steady_states(N, boundary = true)]",
            "[[0, 0], [2, 1/2], [6, 9/2]]",
        ),
        // Michaelis and Menten: the enzyme and the substrate are conserved.
        (
            "include(\"reactions\"); N = [[S + E, C, a], [C, S + E, b], [C, P + E, c]]
             ideal(conservation_laws(N)) == [E + C, S + C + P]; mass_action(N)[3]",
            "true; C*c",
        ),
        // Two compartments with leaks (Bellman and Åström, 1970), an epidemic with unreported cases, and Michaelis and Menten.
        (
            "include(\"identifiability\")
             identifiability([x, y], [-(a + b)*x + c*y, b*x - (c + d)*y], [x]).identifiable
             identifiability([S, I], [-b*S*I, b*S*I - g*I], [k*I]).identifiable
             identifiability([x], [-v*x/(m + x)], [x], certify = true).unidentifiable",
            "[x]; [g]; []",
        ),
        // Draisma, Horobeţ, Ottaviani, Sturmfels and Thomas (2016): the circle, an ellipse, the cardioid, and Eckart and Young.
        (
            "include(\"degrees\")
             map(f -> ed_degree([f]), [x^2 + y^2 - 1, x^2 + 4y^2 - 4, (x^2 + y^2 + x)^2 - x^2 - y^2])
             ed_degree(minors([[a, b, c], [d, e, f]], 2))",
            "[2, 4, 3]; 2",
        ),
        // Hoşten, Khetan and Sturmfels (2005): Hardy and Weinberg, and the 3 x 3 matrices of rank 2.
        (
            "include(\"degrees\"); ml_degree([q^2 - 4p*r]); ml_degree([det([[p[i, j] for j in 1..3] for i in 1..3])])",
            "1; 10",
        ),
    ]);
}

#[test]
fn a_long_text_means_the_same_in_every_spelling() {
    let terms = |spell: &dyn Fn(usize, usize) -> String, separators: [&str; 2]| {
        (0..9000)
            .map(|k| {
                format!("{}{}", spell(k % 97 + 2, k / 97 + 2), separators[usize::from(k % 3 == 0)])
            })
            .collect::<String>()
            + "1"
    };
    let plain = terms(&|a, b| format!("{a}/4*x^{a}*y^{b}*z"), ["+", "-"]);
    let others = [
        terms(&|a, b| format!("{a} x**{a}zy^{b}/4"), [" +\n  ", " − "]),
        terms(&|a, b| format!("({a})*2.5e-1*z/x^-{a}*y^{{{b}}}"), [" + ", " -  # less\n"]),
    ];
    for other in others {
        assert_prints(&[(
            &format!("f = {plain}\ng = if true then {other} else 0\nf == g; [{other} == f]"),
            "true; [true]",
        )]);
    }
    let list = terms(&|a, b| format!("[{a}, (x)^{b} - 1]"), [", "; 2]);
    assert_prints(&[
        (&format!("L = [{list}]; len(L); L[5000]; L[-1]"), "9001; [54, x^53 - 1]; 1"),
        (
            "a = 2; [1/2, -3, a, xy, -a, 2a^2, 0.5, true, x - x]",
            "[1/2, -3, 2, x*y, -2, 8, 1/2, true, 0]",
        ),
    ]);
    let error = Interpreter::new().unwrap().eval(&format!("[{list},\n 2 2, {list}]")).unwrap_err();
    assert_eq!(error.position(), Some((2, 4)));
}
