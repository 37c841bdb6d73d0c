//! Saved work comes back as it was.

use crate::interfaces::command::{gbsh, gbsh_in};

const WORK: &str = r#"
old = x*y + z^2; n = 2/3; yes = true; words = "a \"b\""; o = block(lex(t), grevlex(x, y))
G = groebner([x^2 - y, x*y - 1], lex(y, x), GF(7)); g = G[1]; I = ideal(x*y, 0)
S = solve([x^2 = 2, y^3 = 2], digits = 5); F = groebner_fan([x^2 - y]); M = mult_table([x^2, y]); P = plot([x*y - 1])
near = approx([x/3, 1/(3x + 1)], 4); parts = factor(x^2 - 1); best = fit([0, 1], [1, 3], [1, x]); ball = plot(x^2 + y^2 + z^2 - 1)
U = submodule([[x, y], [y, 0]]); V = groebner(U, lex, position = first); Z = submodule(syzygies([x])); B = betti([x*y, x^2])
unsure = groebner(katsura(5)); script = export(I, singular)
ring QQ(a)[x, y, old], lex
f = x/a + 1/y; K = GF(5); T = labelled([[1, 2]], columns = ["u", "v"]); L = [x, [infinity]]
twice(t) = 2t +
  f
y = 3
"#;

const SHOW: &str = "n; yes; words; o; G; g; I; S; F; M; P; near; parts; best; ball; U; V; groebner(V); Z; B; unsure; script; f; K; T; L; twice(x); y; old\n:ring\nring auto\nold";

#[test]
fn every_kind_of_value_survives() {
    let folder = tempfile::tempdir().unwrap();
    for format in ["json", "pretty"] {
        let run = |script: String| {
            gbsh_in(folder.path(), &["--format", format, "--keep-going"], script.as_bytes())
        };
        let (before, after) =
            (run(format!("{WORK}:save work\n{SHOW}")), run(format!(":load work\n{SHOW}")));
        assert_eq!(before.stdout, after.stdout);
        assert_eq!((before.status, after.status), (0, 0), "{}", before.stderr);
    }
}

/// This file must open in every later release, so it is never regenerated.
#[test]
fn format_1_opens() {
    let finished = gbsh(
        &["--format", "json", "tests/it/fixtures/saved-1.gb", "-"],
        &SHOW.replace("near; parts; best; ball; U; V; groebner(V); Z; B; unsure; ", ""),
    );
    assert_eq!(finished.status, 0, "{}", finished.stderr);
    assert!(
        finished
            .stdout
            .contains(r#"["y - x^2","x^3 - 1"],"ring":"GF(7)[y, x]","order":"lex","proved":true"#)
    );
}

/// Nor is this one.
#[test]
fn format_2_opens() {
    let finished = gbsh(
        &["--format", "json", "tests/it/fixtures/saved-2.gb", "-"],
        "H; unsure; rounded; generic; none",
    );
    let lines: Vec<_> = finished.stdout.lines().collect();
    let keys = [
        r#""assumes":["a - 1"]"#,
        r#""proved":false"#,
        r#""rounded":15"#,
        r#""assumes":"generic""#,
    ];
    assert!(lines.iter().zip(keys).all(|(line, key)| line.contains(key)), "{lines:?}");
    assert_eq!((finished.status, lines.len()), (0, 5));
}

/// Nor this one, whose names are keywords now.
#[test]
fn names_that_became_keywords_get_an_underscore() {
    let show = "end_; end__; do_(1); do_(-1); g(2); h(0); p; S[1].return_; words\n:ring";
    let expected =
        "5\n3\n2\n3\n2*d*o\n1\nwhile_^2 + x\n2\nthe end\nring QQ[x, d, o, break_], grevlex\n";
    let file = "tests/it/fixtures/saved-2-keywords.gb";
    let piped = std::fs::read_to_string(file).unwrap() + "p";
    let show_all = |arguments: &[&str], input: &str| {
        let finished = gbsh(arguments, input);
        assert!(finished.stderr.contains("`end` is a keyword, so here it is called end__"));
        finished.stdout
    };
    assert_eq!(show_all(&[], &piped), "while_^2 + x\n");
    assert_eq!(show_all(&[file, "-"], show), expected);

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("f.gb"), "ring QQ[end, x], lex\n[end - x]\n").unwrap();
    std::fs::write(folder.path().join("f.ms"), "end,x\n0\nend-x\n").unwrap();
    let loaded = gbsh_in(folder.path(), &[], b"read(\"f.ms\")\n:load f.gb");
    assert_eq!(loaded.stdout, "[end_ - x]\n[end_ - x]\n");
}

/// Nor this one.
#[test]
fn format_3_opens() {
    let show =
        "subs(y^2, E); solve(F); solve(r = -1); solve(t = sqrt(2)); C; L[2]; L[1]; 1/c; f(f)";
    let expected =
        "x^2 + 2*x + 1\n[]\n[]\n[]\nx == 1 or x == 2\n2\n0\n# provided that a != 0\n-2\n9\n";
    assert_eq!(gbsh(&["tests/it/fixtures/saved-3.gb", "-"], show).stdout, expected);
}

/// Nor this one, which has the other rings, modules, and conditions on parameters.
#[test]
fn format_3_opens_with_rings_and_regions() {
    let show = "x in I; vdim(L); x^2 + y^2 - 1 in J; dim(M); [0, 1/2] in C; R.regions[2].count; subs(Q, b = 2); m[1].value";
    let expected = "false\n1\ntrue\n1\ntrue\n2\nfalse\np\n";
    assert_eq!(gbsh(&["tests/it/fixtures/saved-3-rings.gb", "-"], show).stdout, expected);
}

#[test]
fn a_coordinate_keeps_its_condition() {
    assert_survives("c = solve(sqrt(x) = a, x)[1].x", "c", "text");
}

#[test]
fn a_constant_keeps_its_field() {
    assert_survives("ring GF(7); c = lc(3x + 1); L = [c, 3]", "[c*5, 1/c, c^6 == 1]; 5*L", "json");
    assert_survives("ring GF(9, w)[x]; c = w^4", "c*2", "json");
    let folder = tempfile::tempdir().unwrap();
    let script = b"ring GF(7)[x]; write([lc(3x + 1), x], \"c.gb\")\n:reset\n:load c.gb\n5*_";
    assert_eq!(gbsh_in(folder.path(), &[], script).stdout, "[3, x]\n[1, -2*x]\n");
}

#[test]
fn saving_spares_other_files_and_loading_refuses_damage() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.gb"), ":load mine.gb\n").unwrap();
    let fails = |script: &str, words: &str| {
        assert!(gbsh_in(folder.path(), &[], script.as_bytes()).stderr.contains(words))
    };
    fails(":save mine.gb", "not saved work");
    fails(":load mine", "nested too deeply");
    fails(r#"restore(basis, "QQ[x], lex", "[x, x^2]")"#, "no reduced basis");
}

#[test]
fn long_variable_names_and_hidden_functions_survive() {
    let folder = tempfile::tempdir().unwrap();
    let work = "T = labelled([[1]], rows = [\"a\"]); labelled(t) = t; ring QQ[price]; f = price + 1
        ring auto; g = 2f; U = T\n:save work";
    assert_eq!(gbsh_in(folder.path(), &[], work.as_bytes()).status, 0);
    let loaded = gbsh_in(folder.path(), &[], b":load work\ng; U; labelled(3)");
    assert_eq!(loaded.stdout, "2*price + 2\n[[1]]\n3\n");
}

/// `show` prints the same after `work` as after loading what that saved.
#[track_caller]
pub fn assert_survives(work: &str, show: &str, format: &str) {
    let folder = tempfile::tempdir().unwrap();
    let run = |script: String| gbsh_in(folder.path(), &["--format", format], script.as_bytes());
    let (before, after) =
        (run(format!("{work}\n:save work\n{show}")), run(format!(":load work\n{show}")));
    assert_eq!(
        (before.status, after.status, before.stdout),
        (0, 0, after.stdout),
        "{}",
        after.stderr
    );
}

#[test]
fn square_roots_and_towers_survive() {
    let work = "r = 1 - sqrt(8); H = groebner([x^2 - sqrt(3)*y]); N = groebner([x^2 - w], GF(9, w))
        ring QQ(s | s^2 - 2)(t | t^2 - s)(a)[x]; f = t*x/a + sqrt(3); sqrt(u) = 0";
    let show = "r; r < 0; H; N; f; f*t^3";
    assert_survives(work, show, "json");
}

#[test]
fn families_formulas_cases_and_conditions_survive() {
    let work = "A = solve(a*x^2 + b*x + c, x); B = solve([x*(y - 1), x*(x - 2), y != 5])
        C = solve([cos(a + b) = -cos(a), sin(a + b) = -sin(a)]); D = solve(2*cos(t) = 1)
        E = groebner_system([a*x + y = 1, x + b*y = 1], [a, b]); G = solve([x^3 + a*x + 1], x)
        F = [x != 0, x*sqrt(x + 1) == 0 and y == abs(x - 1)]; H = solve(x*sin(t) = 1, x)
        J = solve(x^3 < 2x); K = prove(x > 0); L = minimize(x^2); M = minimize(x); P = plot(x^2 < y)
        Q = prove(x = 0, [u*x = 0], free = [u]); R = 0 < x <= 1 or y > 2";
    let show = "A; B; C; D; E; F; G; H; J; K; L; M; P; Q; R; solve(F); A[1].x.exact*A[2].x.exact";
    for format in ["json", "latex", "pretty"] {
        assert_survives(work, show, format);
    }
}

#[test]
fn saved_work_is_whole_or_refused() {
    let folder = tempfile::tempdir().unwrap();
    let script = "c = x > 0; for i in 1..260 do c = (c or y > i) and z < i end; f = x[2] + x + 345*y
:save w.gb\n:reset\n:load w.gb\nsubs(c, x = 1, y = 0, z = 0); write(f, \"f.gb\"); write(f, \"f.gb\")";
    assert_eq!(gbsh_in(folder.path(), &[], script.as_bytes()).stdout, "true\n");
    for name in ["w.gb", "f.gb"] {
        let whole = std::fs::read(folder.path().join(name)).unwrap();
        for length in [20, whole.len() / 2, whole.len() - 30, whole.len() - 3] {
            std::fs::write(folder.path().join("cut.gb"), &whole[..length]).unwrap();
            for path in ["cut.gb", "-"] {
                let finished = gbsh_in(folder.path(), &[path], &whole[..length]);
                assert!(finished.stdout.is_empty() && finished.stderr.contains("cut short"));
            }
        }
    }
}

#[cfg(unix)]
#[test]
fn writing_destroys_nothing() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for (name, value) in [("mine.gb", "x + 1"), ("locked.txt", "x + 1"), ("keep.txt", "G")] {
        fs::write(path(name), "f = x^2\n").unwrap();
        let mode = if name == "locked.txt" { 0o444 } else { 0o644 };
        fs::set_permissions(path(name), fs::Permissions::from_mode(mode)).unwrap();
        let script = format!("write({value}, \"{name}\")");
        assert!(gbsh_in(folder.path(), &[], script.as_bytes()).stderr.contains(name));
        assert_eq!(fs::read_to_string(path(name)).unwrap(), "f = x^2\n");
    }
    symlink("target.txt", path("link.txt")).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(path("pipe.txt")).status().unwrap().success());
    let pipe = path("pipe.txt");
    let reader = std::thread::spawn(move || fs::read_to_string(pipe).unwrap());
    gbsh_in(folder.path(), &[], br#"write(1, "link.txt"); write(2, "pipe.txt")"#);
    assert_eq!(fs::read_to_string(path("target.txt")).unwrap() + &reader.join().unwrap(), "1\n2\n");
}

/// The fixture is as format 3 wrote it, and is never rewritten.
#[test]
fn functions_records_and_lists_of_one_ring_survive() {
    let show = "euclid(84, b = 36); R.f(1); R.g(x^2); len(solve(R.E)); R.d; three(1); inner(2); S; S[4] + x; t == variable(\"t\")\n:help euclid";
    let expected =
        "12\n4\n2\n0\n1\n4\n7\n[1, y, x, x*y]\nx*y + x\nfalse\neuclid(a, b = 0)\n  The gcd.\n";
    let stored = gbsh(&["tests/it/fixtures/saved-3-programs.gb", "-"], show);
    assert_eq!(stored.stdout, expected, "{}", stored.stderr);
    assert!(stored.stderr.contains("marked `unproved`"));
    let (folder, fixture) =
        (tempfile::tempdir().unwrap(), include_str!("../fixtures/saved-3-programs.gb"));
    gbsh_in(folder.path(), &[], format!("{fixture}:save again").as_bytes());
    assert_eq!(gbsh_in(folder.path(), &["again.gb", "-"], show.as_bytes()).stdout, expected);
}
