//! Data files as people save them, and what is written.

use std::fs;

use crate::interfaces::command::{Finished, gbsh_in};
use crate::{assert_fails, assert_prints, run};

pub fn with_file(name: &str, contents: &[u8], script: &str) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), contents).unwrap();
    gbsh_in(folder.path(), &[], script.replace("FILE", &format!("\"{name}\"")).as_bytes())
}

#[test]
fn a_design_reads_alike_however_it_was_saved() {
    let in_utf16: Vec<u8> = "\u{feff}a\tb\r\n0.5\t1200\r\n2\t-1\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let files: [&[u8]; 9] = [
        b"a,b\n0.5,1200\n2,-1",
        b"\xef\xbb\xbfa;b\r0,5;1.200\r2;-1\r",
        b"Gr\xc3\xb6bner's trial,\n\na,b\n,\n 5E-1 , \"1200\"\n2,-1\n",
        b"sep=;\na;b\n1/2;1 200\n+2;-1\n",
        b",a,b,\n,0.5,\"1,200\",\n,2,-1,\n",
        b"\"\",\"a\",\"b\"\n\"1\",0.5,1200\n\"2\",2,-1\n",
        b"run,a,b\nfirst,0.5,1200\nsecond,2,-1\n",
        b"a,b\nmg,h\n0.5,1200\n2,-1\n",
        &in_utf16,
    ];
    for contents in files {
        let finished = with_file("D.CSV", contents, "D = read(FILE); D; est(D, lex(b, a))");
        assert_eq!(
            finished.stdout,
            "[[1/2, 1200], [2, -1]]\n[1, a]\n",
            "{}{}",
            String::from_utf8_lossy(contents),
            finished.stderr
        );
    }
}

#[test]
fn a_doubtful_file_is_refused_with_its_line() {
    let cases = [
        ("d.csv", "a,b\n1,2\n3,\n", "line 3 has no value in the column `b`"),
        ("d.csv", "a,b\n1,2\n\n3,NA\n", "line 4 has `NA`"),
        ("d.csv", "1,2\n3,4,5\n6,7\n", "line 2 has 3 cells"),
        ("d.csv", "a\tb\n1,200\t2\n", "thousands or decimals"),
        ("d.csv", "a;b\n0,5;2.5\n", "decimal mark"),
        ("d.csv", "", "no rows"),
        ("a.mat", "2 3\n1 1 1\n0 1\n", "ends after 5"),
        ("a.mat", "1 1\n1 2\n", "goes on"),
    ];
    for (name, contents, words) in cases {
        let finished = with_file(name, contents.as_bytes(), "read(FILE)");
        assert!(
            finished.status == 1 && finished.stderr.contains(words),
            "{contents}\n{}",
            finished.stderr
        );
    }
}

#[test]
fn totals_are_never_counted_silently() {
    let labelled = with_file(
        "t.csv",
        b",yes,no,Total\nmilk,3,1,4\ntea,1,3,4\nTotal,4,4,8\n",
        "fisher_test(read(FILE))",
    );
    assert!(
        labelled.stdout.starts_with(
            "{p_value: 0.4857142857, shape: [2, 2], total: 8, rows: [\"milk\", \"tea\"]"
        ) && labelled.stderr.contains("left out")
    );
    assert!(
        with_file("t.csv", b"3,1\n1,3\n4,4\n", "fisher_test(read(FILE))")
            .stderr
            .contains("last row is the sum")
    );
}

#[test]
fn labels_stay_text_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"T = labelled([[1/2, 1], [1/3, -2]], rows = ["=1+1", "<b>&"], columns = ["50%", "\x_1"])
        write(T, "t.csv"); write(T, "t.tex"); write(plot(T), "t.svg"); read("t.csv")"#;
    let finished = gbsh_in(folder.path(), &["--format", "json"], script.as_bytes());
    assert!(
        finished.stdout.contains(r#""rows":["=1+1","<b>&"],"columns":["50%","\\x_1"]"#),
        "{}",
        finished.stdout
    );
    let written = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(
        written("t.csv"),
        "\"\",\"50%\",\"\\x_1\"\n'=1+1,0.5,1\n<b>&,0.3333333333333333333333,-2\n"
    );
    assert!(written("t.tex").contains(r"\text{50\%} & \text{\textbackslash{}x\_1}"));
    assert!(written("t.svg").contains("&lt;b&gt;&amp;") && !written("t.svg").contains("<b>"));
}

#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let finished = gbsh_in(
        folder.path(),
        &["--keep-going"],
        br#"write([[1, -2]], "a.mat"); write([[1/2]], "a.mat"); read("a.mat")"#,
    );
    assert_eq!((finished.status, &*finished.stdout), (1, "[[1, -2]]\n"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn exports_carry_the_ring_and_the_order() {
    assert_prints(&[
        ("export([x^2/2 - y], msolve, GF(7))", "x,y; 7; -3*x^2-y"),
        (
            "export([lambda - x], singular, b1970)",
            "ring theRing = 0, (lambdaX, x), (a(1, 1), a(0, 1), lp);; ideal theIdeal =;   -x + lambdaX;; option(redSB);; short = 0;; simplify(std(theIdeal), 1);",
        ),
    ]);
    for (call, line) in [
        ("[x^2/2 - y], sympy, lex", r#"groebner(polynomials, x, y, order="lex", domain=QQ)"#),
        ("submodule([[x, y], [y, 0]]), singular", "ring theRing = 0, (x, y), (dp, c);"),
        ("submodule([[x, y], [y, 0]]), macaulay2", "{GRevLex, Position => Down}"),
    ] {
        assert!(run(&format!("export({call})")).0.contains(line), "{call}");
    }
}

#[test]
fn what_msolve_writes_and_accepts_is_read() {
    let files = [
        "#Reduced Groebner basis data\n#---\n#field characteristic: 7\n#variable order:       x1, x2\n#---\n[1*x1^2+6*x2^1,\n1*x2^2]:\n",
        "x(1),x(2)\n7\nx(1)^2-x(2),\nx(2)^2;\n",
        "x[1], x[2]\n7\nx[1]^2-x[2],\nx[2]^2: # the end\n",
    ];
    for contents in files {
        let finished = with_file("a.ms", contents.as_bytes(), "read(FILE); 8*read(FILE)[2]");
        assert_eq!(finished.stdout, "[x1^2 - x2, x2^2]\nx2^2\n", "{}", finished.stderr);
    }
    assert!(with_file("a.ms", b"[0, [1, []]]:\n", "read(FILE)").stderr.contains("no basis"));
    assert_eq!(with_file("a.hil", b"1 2\n3 4\n", "read(FILE)").stdout, "[[3, 4]]\n");
}

#[test]
fn nothing_is_written_that_the_other_system_would_misread() {
    assert_fails(&[
        ("export([x^40000*y^40000], msolve)", "exponents"),
        ("write([x^70000], \"a.ms\")", "exponents"),
        ("write([x], \"a.ms\", GF(2^31 + 11))", "below 2^31"),
        ("write([0], \"a.ms\", [x])", "not zero"),
        ("export([x], singular, GF(2^31 - 1)(i | i^2 + 1))", "below 2^29"),
        ("export([y], macaulay2, weights([2^31, 1], lex), vars = [x, y])", "32 bits"),
    ]);
}

#[test]
fn an_empty_basis_keeps_its_width() {
    let folder = tempfile::tempdir().unwrap();
    let script =
        br#"write(markov_basis([[1, 0], [0, 1]]), "a.mar"); write(read("a.mar"), "b.mar")"#;
    assert_eq!(gbsh_in(folder.path(), &[], script).status, 0);
    assert_eq!(fs::read_to_string(folder.path().join("b.mar")).unwrap(), "0 2\n");
}

#[test]
fn exports_keep_within_the_limits_of_their_systems() {
    let text = |script: &str| run(script).0;
    assert!(text("export([x^70000 - y], singular, lex)").contains("(lp, L(2147483647))"));
    assert!(text("export([x - 10^5000], sympy)").contains("set_int_max_str_digits"));
    assert_eq!(text("export([sum([x^k for k in 1..500])], sympy)").matches(") + (").count(), 2);
    assert_fails(&[
        ("export([a*x - y], singular, GF(2147483647)(a))", "2^29"),
        ("export([x^70000 - y], macaulay2, weights([100000, 1]))", "weighted degree"),
    ]);
    let latex =
        |script: &str| crate::interfaces::command::gbsh(&["--format", "latex"], script).stdout;
    assert!(latex("ring QQ[price, qty]; price*qty").contains(r"{price} \, \mathit"));
    assert!(latex("sum([x^k for k in 1..2000])").lines().all(|line| line.len() < 2100));
}
