//! Features that meet give the right answer: names, domains, substitution, parameters and roots.

use gbsh::Interpreter;
use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::interfaces::command::gbsh_in;
use crate::{assert_fails, assert_prints, run};

/// The JSON of the last result, or `None` for an error.
fn json(gbsh: &mut Interpreter, script: &str) -> Option<Value> {
    let outputs = gbsh.eval(script).ok()?;
    serde_json::from_str(&outputs.iter().rfind(|output| !output.is_note())?.to_json()).ok()
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.random_range(0..choices.len())]
}

/// Each script gives solutions in x, here with the exact form of each.
#[track_caller]
fn assert_solves(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        let printed = run(&format!("{script}; [s.x.exact for s in _]")).0;
        assert_eq!(printed.lines().last(), Some(*expected), "{script}");
    }
}

#[test]
fn a_name_or_a_list_changes_no_meaning() {
    assert_prints(&[
        ("C = (x^2 > 0 or (x == 0 and x < 5)); prove(C)", "true"),
        ("D = (x^2 <= 0 and (x != 0 or x > 5)); real_point(D)", "[]"),
        ("E = [y = x + 1]; subs(y^2, E); E", "x^2 + 2*x + 1; [-x + y - 1]"),
        ("E = ([x, y] = [y, 2]); subs(x - y, E)", "y - 2"),
        ("first(u, v) = u; prove(first(x, 1/x) != 0).holds", "false"),
        ("C = x in [-1, -2]; solve(x > 0 or C)", "x = -2 or x = -1 or x > 0"),
        ("C = (x == 0 and x < 5); C; if C then 1 else 2", "x == 0 and x < 5; 2"),
        ("k = 2; C = k > 0; len(solve([x = 1, C]))", "1"),
    ]);
    assert_solves(&[
        ("f = max(x, 2x); solve(f = -2)", "[-2]"),
        ("F = [(x^2 - 1)/(x - 1) = 2]; solve(F)", "[]"),
        ("F = [(x^2 - 1)/(x - 1) = 2]; solve(sort(unique(reverse(concat(F, F)))))", "[]"),
        ("solve([1/x, x][2] = 0)", "[0]"),
        ("solve((2*[1/x, x] + [0, 0])[2] = 0)", "[0]"),
        ("solve(([[1/x, 0], [1, 1]]*[x, x])[2] = 0)", "[0]"),
        ("f = (x - 1)^2*(x + 2); h = f/gcd(f, diff(f, x)); solve(h)", "[-2, 1]"),
        ("h = 1/(x - 1); solve(h*(x^2 - 1) = 2)", "[]"),
        ("r = sqrt(x)^2; solve(r^2 = 1)", "[1]"),
        ("t = tan(x + pi/4)*(cos(x) - sin(x)); solve(t = sqrt(2))", "[]"),
    ]);
    assert_fails(&[("solve([x = 1, x in ideal(y)])", "plainly")]);
}

#[test]
fn a_domain_gets_a_note_only_if_it_removes_a_solution() {
    assert!(run("solve((x^2 - 1)/(x - 1) = 2)").1.contains("where x - 1 is zero"));
    assert!(run("count_solutions(sqrt(x)^2 = -1)").1.contains("where x is negative"));
    assert_eq!(run("solve((x^2 - 1)/(x - 1) = 3); solve([x/y = 1, x = 0])").1, "");
}

#[test]
fn substitution_is_one_map_into_every_kind_of_value() {
    assert_prints(&[
        ("ring QQ(a, b)[x]; subs(a*x + abs(x), a = b)", "b*x + abs(x)"),
        ("ring QQ(a)[x]; subs(a*x > 0, a = 2, x = x + 1)", "2*x + 2 > 0"),
        ("ring QQ(a)[x]; subs([a*x^2, sqrt(a)], a = x, x = a)", "[a^2*x, sqrt(x)]"),
        ("ring QQ(a)[x]; subs(1/(a*x + 1), a = 0); subs(a*x == x, a = 1)", "1; true"),
        ("subs(max(x, 0), x = -3); subs(sin(x + y), x = pi/2)", "0; cos(y)"),
        ("subs((x^2 - 1)/(x - 1), x = 1)", "2"),
        ("subs(divide(x^2, [x - y]), y = 2)", "{quotients: [x + 2], remainder: 4}"),
        ("S = solve([x^2 = 2, y = 1]); subs(x*y, S[1])", "-sqrt(2)"),
        ("subs(solve(x^2 = a, x), a = 0)[1].multiplicity", "2"),
        ("S = solve(sqrt(x) = a, x); len(subs(S, a = 2)); subs(S, a = -2)", "1; []"),
        ("subs(groebner_system([a*x - 1], [a]), a = 0)[1].basis", "[1]"),
    ]);
    assert_solves(&[("solve(subs((x^2 - a^2)/(x - 1), a = 1) = 2)", "[]")]);
    assert_fails(&[
        ("S = solve([x + y = 1, a*x + a*y = 2], [x, y]); subs(S, a = 2)", "a - 2"),
        ("subs(solve(sqrt(x) = a, x)[1], a = -1)", "condition"),
        ("subs([(x^2 - 1)/(x - 1) = 2], x = 1)", "x - 1"),
        ("subs(sqrt(x)^2 > -5, x = -1)", "not real"),
        ("subs(solve(x > 0), x = 1)", "all values of x"),
    ]);
}

#[test]
fn an_answer_shows_its_conditions_in_every_format() {
    let cases = [
        ("solve([x + y = 1, a*x + a*y = 2], [x, y])", "[]; # provided that a != 2"),
        ("len(solve([x = 1, a*x != 0], x))", "1; # provided that a != 0"),
        ("len(solve([x^2 = a^2*(a - 1), abs(y) = 1], [x, y]))", "4; # provided that a != 0"),
        ("[dim([a*x - 1], QQ(a)), 2][2]", "2"),
        ("ring QQ(a); radical([x - a, x - 2, y])", "[1]; # provided that a != 2"),
        ("ring QQ(a); minimal_primes([x - a, x - 2])", "[]; # provided that a != 2"),
    ];
    for (script, expected) in cases {
        let outputs = Interpreter::new().unwrap().eval(script).unwrap();
        assert_eq!(outputs.last().unwrap().to_string().replace('\n', "; "), expected);
    }
    let folder = tempfile::tempdir().unwrap();
    for (format, condition) in [("pretty", "b ≠ 0"), ("latex", "b \\ne 0"), ("json", "[\"b\"]")] {
        let finished = gbsh_in(folder.path(), &["--format", format], b"solve(b*x = 0, x)");
        assert!(finished.stdout.contains(condition), "{}", finished.stdout);
    }
}

#[test]
fn a_root_of_a_parameter_is_related_to_it() {
    let first = |script: &str| run(script).0.lines().next().unwrap().to_owned();
    let repeated = "solve((x - sqrt(a))*(x^2 - a) = 0, x)";
    assert_eq!(
        first(&format!("[[s.x, s.multiplicity] for s in {repeated}]")),
        "[[sqrt(a), 2], [-sqrt(a), 1]]"
    );
    assert_eq!(first(&format!("count_{}", repeated.replace("solve", "solutions"))), "2");
    assert_eq!(first("len(solve(x^3 - 3a*x + 2a*sqrt(a), x))"), "2");
    assert_eq!(first("count_solutions([sqrt(a)*x - a*y, x - sqrt(a)*y], [x, y])"), "infinity");
    assert_eq!(
        first("solve([sqrt(a)*x - a*y, x - sqrt(a)*y], [x, y])"),
        "1   y*sqrt(a) = x, y free"
    );
    assert!(
        run("solve(sqrt(x)*(x^3 - a), x)").0.contains("at most 3 solutions: x^3 = a, where x >= 0")
    );
    assert_solves(&[
        ("subs(solve([x^2 = a^2, x != abs(a)], x), a = -3)", "[-3]"),
        ("subs(solve([x^2 = a^2, x != abs(a)], x), a = 3)", "[-3]"),
        ("subs(solve(sqrt(x)*(x^2 - a), x), a = 4)", "[0, 2]"),
    ]);
    assert_fails(&[("count_solutions([x = a, x = abs(a)], x)", "signs")]);
}

#[test]
fn counts_and_membership() {
    assert_prints(&[
        ("ring GF(3)(a); solve(x^3 - a)", "1   1 solution of multiplicity 3: x^3 = a"),
        ("ring GF(3)(a); assert(count_solutions([x^3 - a, y^6 - x]) == 2)", ""),
        (
            "count_solutions((x + 1)^2 = x^2 + 2x + 1); count_real_solutions([0])",
            "infinity; infinity",
        ),
        ("solve(x + y = y + 1)", "1   x = 1, y free"),
        ("len(solve(x^2*(x^2 - 2)^2 <= 0, rational = true))", "1"),
        (
            "solve(x^2 + y^2 = -1, rational = true); solve(x^2 = 2, [x, y], rational = true)",
            "[]; []",
        ),
        ("[[s.x, s.y] for s in solve(x^2 + y^2 = 0, rational = true)]", "[[0, 0]]"),
        ("solve(x^2 + y^2 = 1, rational = true)", "1   x^2 + y^2 = 1, y free"),
        (
            "[k in solve(x^2 = 4) for k in [2, 3]]; [k in solve(x > 0) for k in [1, 0]]",
            "[true, false]; [true, false]",
        ),
        (
            "S = solve(x^3 = 2); [S[1].x in S, 1 in S, S[1].x in solve(x > 1)]",
            "[true, false, true]",
        ),
        ("[[2, 1/2] in solve(x*y = 1), [0, 0] in solve([x*y = 0, x != 0])]", "[true, false]"),
        ("intersect(minimal_primes([1]))", "[1]"),
    ]);
    assert_fails(&[
        ("solve(x^2 + y^2 = 3, rational = true)", "rational"),
        ("solve(x^2 = 2y^2, rational = true)", "rational"),
        ("sqrt(2) + sqrt(3) in approx(solve(x^4 - 10x^2 + 1))", "cannot decide"),
        ("solve([0])", "name the unknowns"),
    ]);
}

#[test]
fn functions_of_lists_and_matrices_keep_conditions_and_domains() {
    assert_prints(&[
        (
            "solve(x > 0 and all([x != 1])); solve(x < 0 or any([x == 1]))",
            "0 < x < 1 or x > 1; x < 0 or x = 1",
        ),
        (
            "solve(x > 0 and [x] != [1]); subs([x, y] == [1, 2], x = 1, y = 2)",
            "0 < x < 1 or x > 1; true",
        ),
        ("solve(union([x^2 = 1, x != 1], [x != -1])); solve(unique([x = 0, x^2/x = 0]))", "[]; []"),
        ("solve(transpose([[(x^2 - 1)/(x - 1) = 2]])[1])", "[]"),
        ("solve(det([[x^2/x]]) = 0); solve(diff(x^3/x, x) = 0)", "[]; []"),
        ("subs(ideal(x, a*y), a = 1) == [y, x]", "true"),
        ("[x^2, x] in subs(submodule([[x, y], [y, x]]), y = 1)", "true"),
    ]);
    assert_fails(&[
        ("solvable([(x^2 - 1)/(x - 1) = 2])", "has cancelled"),
        ("groebner([sqrt(x)^2 = -1])", "has cancelled"),
        ("groebner_system([(x^2 - a^2)/(x - a) = 0], [a])", "denominator"),
        ("solve(x < 5 and x not in solve(y^2 = 1))", "a number before"),
    ]);
}

#[test]
fn a_part_of_an_answer_rests_on_its_conditions() {
    assert_prints(&[
        ("S = subs(solve(x*y = a, [x, y]), a = 0); [[1, 0] in S, [0, 1] in S]", "[true, true]"),
        ("len(subs(solve(abs(a)*x = a*x, x), a = -1))", "1"),
        ("subs(solve(x^3 = a, x), a = 0)", "1   at most 3 solutions: x^3 = 0"),
    ]);
    assert_fails(&[
        ("subs(solve(sqrt(x) = a, x)[1].x, a = -1)", "not negative"),
        ("subs(subs(x + 1, solve(sqrt(x) = a, x)[1]), a = -1)", "not negative"),
        ("subs(1 in solve(x = a, x), a = 1)", "a - 1"),
        ("P = prove(x = 0, [b*x = 0], free = [b]); subs(if P then b else 0, b = 0)", "make b zero"),
        ("subs(solve(x^2 = a, x, rational = true), a = 4)", "generic"),
        ("subs(count_solutions([x^2 = a], [x], GF(7)), a = 3)", "generic"),
    ]);
}

#[test]
fn a_list_grows_without_changing_its_copies() {
    assert_prints(&[("L = [1]; M = L; L = concat(L, [2], L); [L, M]", "[[1, 2, 1], [1]]")]);
    let mut gbsh = Interpreter::new().unwrap();
    gbsh.eval("L = [1]; L = concat(L, [2], 3)").unwrap_err();
    assert_eq!(gbsh.eval("L").unwrap()[0].to_string(), "[1]");
}

/// An expression in x, with `{` and `}` around each of its parts.
fn expression(rng: &mut Rng, depth: usize) -> String {
    let linear = |rng: &mut Rng| pick(rng, &["x", "(x - 1)", "(x + 1)", "(2 - x)", "(2x)"]);
    let text = match (depth, rng.random_range(0..8)) {
        (0, 0) => format!("sqrt({})^2", linear(rng)),
        (0, 1) => format!("{}({}, {})", pick(rng, &["max", "min"]), linear(rng), linear(rng)),
        (0, 2) => format!("{}({})", pick(rng, &["sqrt", "abs"]), linear(rng)),
        (0, 3) => pick(rng, &["0", "1", "2"]).to_owned(),
        (0, _) => linear(rng).to_owned(),
        (_, 0..3) => {
            let divisor = linear(rng);
            format!("{}*{divisor}/{divisor}", expression(rng, depth - 1))
        }
        (_, 3) => format!("{}/{}", expression(rng, depth - 1), linear(rng)),
        _ => [expression(rng, depth - 1), expression(rng, 0)].join(pick(rng, &["+", "-", "*"])),
    };
    format!("{{{text}}}")
}

fn condition(rng: &mut Rng) -> String {
    let comparison = |rng: &mut Rng, signs: &[&str]| {
        format!("{{{} {} {}}}", expression(rng, 1), pick(rng, signs), expression(rng, 0))
    };
    let (first, second) = (comparison(rng, &["<", ">="]), comparison(rng, &["==", "!=", "<="]));
    match rng.random_range(0..4) {
        0 => comparison(rng, &["="]),
        1 => format!("{{{second} and {first}}}"),
        2 => format!("{{{second} or {first}}}"),
        _ => format!("{{{first} or {{not {second}}}}}"),
    }
}

/// Each way to spell one random part differently: what has to be defined first, and the whole.
fn spellings(marked: &str, rng: &mut Rng) -> Vec<(String, String)> {
    let round = |text: &str| text.replace('{', "(").replace('}', ")");
    let starts = marked.match_indices('{').map(|(start, _)| start).collect_vec();
    let (start, mut depth) = (starts[rng.random_range(0..starts.len())], 0);
    let length = marked[start..].find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    });
    let end = start + length.unwrap() + 1;
    let part = round(&marked[start..end]);
    let with = |other: &str| round(&format!("{}{other}{}", &marked[..start], &marked[end..]));
    let mut all = vec![
        (String::new(), with(&part)),
        (format!("W = {}", with(&part)), "W".to_owned()),
        ("pass(u, v) = u".to_owned(), with(&format!("pass({part}, 1/x)"))),
        (format!("g() = {part}"), with("g()")),
        (String::new(), with(&format!("[sqrt(-x)^2/x, {part}][2]"))),
        (String::new(), with(&format!("concat([1/(x - 1)], [p for p in [{part}]])[-1]"))),
    ];
    // A bare quotient under a name is just its lowest terms.
    if !part.contains('/') || part.contains(['<', '>', '=']) {
        all.push((format!("P = {part}"), with("P")));
    }
    all
}

#[test]
fn equivalent_spellings_agree() {
    let (folder, mut gbsh) = (tempfile::tempdir().unwrap(), Interpreter::new().unwrap());
    let (mut work, mut questions, mut answers) = (String::new(), String::new(), Vec::new());
    let mut solved = 0;
    for seed in 0..80 {
        let rng = &mut Rng::seed_from_u64(seed);
        let all = spellings(&condition(rng), rng);
        let question = |whole: &str| format!("[solve({whole}, x), prove({whole}).holds]");
        let expected = json(&mut gbsh, &question(&all[0].1));
        for (definition, whole) in &all[1..] {
            let found = json(&mut gbsh, &format!("{definition}; {}", question(whole)));
            assert_eq!(found, expected, "{definition}; {whole}");
        }
        let Some(expected) = expected else { continue };
        // Substitution decides single points without solving anything.
        for point in ["-2", "-1", "0", "1/2", "1", "2", "3"] {
            let holds = format!("subs(W, x = {point})")
                + if all[0].1.contains(" = ") { " == 0" } else { "" };
            let holds = json(&mut gbsh, &holds).is_some_and(|own| own["value"] == true);
            if let Some(member) = json(&mut gbsh, &format!("{point} in solve(W, x)")) {
                assert_eq!(member["value"], holds, "{point} in {}", all[0].1);
            }
        }
        work += &format!("W{seed} = {}\n", all[0].1);
        questions += &(question(&format!("W{seed}")) + "\n");
        answers.push(expected);
        solved += 1;
    }
    assert!(solved > 60, "{solved}");
    let script = format!("{work}:save work\n:reset\n:load work\n{questions}");
    let loaded = gbsh_in(folder.path(), &["--format", "json"], script.as_bytes());
    let loaded = loaded.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    assert_eq!(loaded.collect_vec(), answers);
}

fn parametric_system(rng: &mut Rng) -> String {
    let of_a = ["a", "(a - 1)", "a^2", "(a + 2)", "1", "2", "sqrt(a)", "abs(a)", "a^2*(a - 1)"];
    let shapes = [
        "#*x = #",
        "x^2 = #",
        "#*x^2 + x = #",
        "(x - #)*(x - #)",
        "(x - #)*(x^2 - #)",
        "#/(x - #) = 1",
        "(x^2 - #)/(x - #) = 0",
        "sqrt(x)*(x^2 - #)",
        "sqrt(x + #) = #",
        "abs(x - #) = #",
        "x/# = 1",
    ];
    let others = ["y = #*x", "#*y + x = 1", "x*y = #", "y^2 = #", "abs(y) = 1"];
    let conditions = ["#*x != 0", "x != #", "y != #*x", "0", "0"];
    let system = [&shapes[..], &others, &conditions].map(|choices| pick(rng, choices)).join(", ");
    let pieces = system.split('#').map(str::to_owned);
    format!("[{}]", Itertools::intersperse_with(pieces, || pick(rng, &of_a).to_owned()).join(""))
}

#[test]
fn an_answer_with_parameters_is_right_wherever_it_says_so() {
    let (mut gbsh, mut compared) = (Interpreter::new().unwrap(), 0);
    let points = |gbsh: &mut Interpreter, solutions: &str| {
        let found = json(gbsh, &format!("[approx([s.x, s.y], 8) for s in {solutions}]"))?;
        let part = |own: &Value, name| {
            own[name]
                .as_str()
                .or(own.as_str().filter(|_| name == "re"))
                .unwrap_or("0")
                .parse::<f64>()
                .ok()
        };
        let number = |own: &Value| {
            Some(format!("{:.5} {:.5}", part(own, "re")? + 0.0, part(own, "im")? + 0.0))
        };
        let point = |own: &Value| Some([number(&own[0])?, number(&own[1])?]);
        let all = found["value"].as_array()?.iter().map(point).collect::<Option<Vec<_>>>()?;
        Some(all.into_iter().sorted().dedup().collect_vec())
    };
    for seed in 0..120 {
        let system = parametric_system(&mut Rng::seed_from_u64(seed));
        if gbsh.eval(&format!("F = {system}; S = solve(F, [x, y])")).is_err() {
            continue;
        }
        let values =
            if system.contains("sqrt(a)") { &[0, 1, 4, 9][..] } else { &[-2, -1, 0, 1, 4] };
        for value in values {
            let Some(general) = points(&mut gbsh, &format!("subs(S, a = {value})")) else {
                continue;
            };
            let special = match gbsh.eval(&format!("G = subs(F, a = {value})")) {
                Ok(_) => points(&mut gbsh, "solve(G, [x, y])"),
                Err(_) => Some(Vec::new()),
            };
            assert_eq!(Some(general), special, "{system} at {value}");
            compared += 1;
        }
    }
    assert!(compared > 150, "{compared}");
}
