//! The command: scripts, formats, files and exit statuses.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

pub struct Finished {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

fn start(folder: &Path, arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gbsh"));
    command
        .current_dir(folder)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

pub fn gbsh_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Finished {
    let mut child = start(folder, arguments);
    // It may exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Finished {
        status: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

pub fn gbsh(arguments: &[&str], input: &str) -> Finished {
    gbsh_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments, input.as_bytes())
}

#[test]
fn results_go_to_standard_output_and_notes_to_standard_error() {
    let finished = gbsh(&[], "groebner([x^2-y, xy-1], lex)");
    assert_eq!((finished.status, &*finished.stdout), (0, "[x - y^2, y^3 - 1]\n"));
    assert!(finished.stderr.starts_with("note: xy is read as x*y"));
}

#[test]
fn a_script_stops_at_its_first_failure_unless_told_to_go_on() {
    let outcome = |arguments| {
        let finished = gbsh(arguments, "1\n1/0\n2");
        (finished.status, finished.stdout)
    };
    assert_eq!(outcome(&[]), (1, "1\n".into()));
    assert_eq!(outcome(&["--keep-going", "--echo"]), (1, "> 1\n1\n> 1/0\n> 2\n2\n".into()));
    assert_eq!(outcome(&["-e", "-x", "-e", "2_"]), (0, "-x\n-2*x\n".into()));
    assert_eq!(outcome(&["--threads", "0"]).0, 2);
    assert_eq!(outcome(&["no-such-script.gb"]).0, 2);
}

#[test]
fn json_has_one_object_to_a_line() {
    let expected = r#"{"type":"basis","value":["y - 3*x"],"ring":"GF(7)[y, x]","order":"lex","proved":true}
{"type":"list","value":[true,"1/2","infinity"]}
{"type":"record","value":{"basis":["1"],"table":[["1"]]}}
{"error":{"column":3,"file":"<stdin>","line":2,"message":"division by zero"}}
"#;
    let script =
        "groebner([x + 2y], lex(y, x), GF(7)); [true, 0.5, vdim([x*y])]; mult_table([x])\n1/0";
    assert_eq!(gbsh(&["--format", "json"], script).stdout, expected);
}

#[test]
fn pretty_and_text_read_back_as_the_same_value() {
    for value in ["[-x1^12*x2/2 + 3x*i - 1, -7/3, p*i*x]", "alpha*unit_cost^2*p_01 - 2e*e1"] {
        for format in ["pretty", "text"] {
            let printed = gbsh(&["--format", format], value).stdout;
            assert_eq!(gbsh(&[], &format!("{value} == {printed}")).stdout, "true\n", "{printed}");
        }
    }
}

#[test]
fn a_hilbert_series_keeps_its_power_for_people() {
    let printed = |format| gbsh(&["--format", format], "hilbert_series([x*z - y*w])").stdout;
    assert_eq!(printed("pretty"), "(t + 1)/(1 − t)³\n");
    assert_eq!(printed("latex"), "\\frac{t + 1}{(1 - t)^{3}}\n");
}

#[test]
fn answers_come_while_the_input_is_still_open() {
    let mut child = start(Path::new("."), &[]);
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (statement, answer) in [("f = [x,\ny]\nf", "[x, y]"), ("len(f)", "2")] {
        writeln!(child.stdin.as_mut().unwrap(), "{statement}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(answers);
    writeln!(child.stdin.as_mut().unwrap(), "f").unwrap();
    let status = child.wait().unwrap();
    #[cfg(unix)]
    assert_eq!(std::os::unix::process::ExitStatusExt::signal(&status), Some(13), "SIGPIPE");
    assert!(!status.success());
}

#[test]
fn limits_stop_a_statement_and_keep_the_names() {
    for (limit, words) in
        [(["--timeout", "0.3"], "time limit"), (["--memory", "60M"], "memory limit")]
    {
        let finished =
            gbsh(&[limit[0], limit[1], "--keep-going"], "a = 7; groebner(cyclic(12)); a");
        assert!(finished.stderr.contains(words), "{}", finished.stderr);
        assert_eq!((finished.status, &*finished.stdout), (1, "7\n"));
    }
}

#[test]
fn scripts_are_in_utf_8_or_have_a_byte_order_mark() {
    let script = "ring QQ[é]\r\né^2 # Gröbner\ré\n";
    let utf16 =
        |mark: &str| format!("{mark}{script}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = script.chars().map(|character| character as u8).collect();
    let folder = tempfile::tempdir().unwrap();
    for bytes in [utf16(""), latin] {
        std::fs::write(folder.path().join("a.gb"), &bytes).unwrap();
        for path in ["a.gb", "-"] {
            let finished = gbsh_in(folder.path(), &[path], &bytes);
            assert!(finished.status != 0 && finished.stderr.contains("not in UTF-8"));
        }
    }
    for bytes in [format!("\u{feff}{script}").into_bytes(), utf16("\u{feff}")] {
        std::fs::write(folder.path().join("a.gb"), &bytes).unwrap();
        assert_eq!(gbsh_in(folder.path(), &["a.gb", "-"], &bytes).stdout, "é^2\né\né^2\né\n");
    }
}

#[test]
fn msolve_files_keep_their_ring_and_name_their_faults() {
    let folder = tempfile::tempdir().unwrap();
    let with_file = |text: &str, script: &str| {
        std::fs::write(folder.path().join("a.MS"), text).unwrap();
        gbsh_in(folder.path(), &[], script.as_bytes())
    };
    let script =
        r#"ab = 5; I = read("a.MS"); write(I, "b.ms"); write(I, "b.gb"); I; read("b.ms") == I"#;
    assert_eq!(
        with_file("y, ab,\r\n7\r\n\r\nab*(y + 1)\r\n-8*ab, y/2,", script).stdout,
        "[y*ab, -3*y]\ntrue\n"
    );
    assert_eq!(gbsh_in(folder.path(), &["b.gb"], b"").stdout, "[y*ab, -3*y]\n");
    let faults = [
        ("x\n6\nx", "a.MS:2:1"),
        ("x\n0\nx,\nx*z", "a.MS:4:3"),
        ("x y\n0\nx", "a.MS:1:1"),
        ("x\n0\nwrite(x, \"c.ms\")", "cannot call write"),
        ("", "ends before"),
    ];
    for (text, words) in faults {
        let finished = with_file(text, r#"read("a.MS")"#);
        assert!(finished.status == 1 && finished.stderr.contains(words), "{}", finished.stderr);
    }
}

#[test]
fn an_error_shows_the_chain_of_calls_and_help_the_comment() {
    let script = "# One over n.\n#   It fails at 0.\nf(n, m = 1) = m/n\ng(n) = if n == 0 then f(n) else g(n - 1)\n:help f\nmap(g, [3])";
    let finished = gbsh(&[], script);
    assert_eq!(finished.stdout, "f(n, m = 1)\n  One over n.\n    It fails at 0.\n");
    let chain = "= in f, from <stdin>:4:23\n  = in g, from <stdin>:4:33, and in 2 more calls\n  = in g, from <stdin>:6:5";
    assert!(finished.stderr.contains(chain), "{}", finished.stderr);
    assert!(
        gbsh(&["--format", "json"], script)
            .stdout
            .contains(r#"{"calls":[{"column":23,"file":"<stdin>","line":4,"name":"f""#)
    );
}

#[test]
fn work_that_has_no_check_of_its_own_obeys_the_limits() {
    let hungry = [
        "[1..400000 for k in 1..99]",
        "R = 1..2000; transpose([R for k in 1..20000])",
        "coefficients(x^4000000)",
        "identity(2200)",
    ];
    for (limit, statements, words) in [
        (["--memory", "30M"], &hungry[..], "memory"),
        (
            ["--timeout", "0.05"],
            &["3^6000000/7^3000000", "sqrt(3^6000000 + 2)", "inverse(3^999999, 7^999999)"],
            "time",
        ),
    ] {
        let finished = gbsh(
            &[limit[0], limit[1], "--keep-going"],
            &format!("k = 5\n{}\nk", statements.join("\n")),
        );
        let errors = finished
            .stderr
            .lines()
            .filter(|line| line.starts_with("error") && line.contains(words));
        assert_eq!(
            (&*finished.stdout, errors.count()),
            ("5\n", statements.len()),
            "{}",
            finished.stderr
        );
    }
    let caught =
        gbsh(&["--memory", "30M"], "attempt([1..400000 for k in 1..99]).ok; len(1..400000)");
    assert_eq!(caught.stdout, "false\n400000\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_addresses_is_a_limit_on_memory() {
    let command = "ulimit -v 700000 && exec \"$0\" --threads 16 --keep-going -e 'k = 5; [1..400000 for j in 1..999]; k'";
    let output =
        Command::new("sh").args(["-c", command, env!("CARGO_BIN_EXE_gbsh")]).output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"5\n"[..]));
}

#[test]
fn a_trace_names_the_route_and_leaves_the_results_alone() {
    let script = "ring GF(32003); len(groebner(katsura(7), lex))";
    let (traced, plain) = (gbsh(&["--trace", "-e", script], ""), gbsh(&["-e", script], ""));
    assert_eq!((&traced.stdout, traced.status), (&plain.stdout, 0));
    let mut rest = traced.stderr.as_str();
    for words in [
        "trace: a basis: generators",
        "F4 in grevlex: ",
        "FGLM: the quotient",
        "FGLM took",
        "a basis took",
    ] {
        rest = rest.split_once(words).unwrap_or_else(|| panic!("{words}: {}", traced.stderr)).1;
    }
    assert!(!plain.stderr.contains("trace"));
}
