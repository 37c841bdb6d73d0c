//! The prompt, through a pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

fn start(folder: &Path) -> PtySession {
    let mut command = Command::new("sh");
    command.args([
        "-c",
        "stty cols 80 rows 24 && exec \"$0\" --threads 1",
        env!("CARGO_BIN_EXE_gbsh"),
    ]);
    command
        .current_dir(folder)
        .envs([("HOME", folder), ("XDG_DATA_HOME", folder)])
        .envs([("TERM", "xterm"), ("NO_COLOR", "1")]);
    let mut terminal = spawn_command(command, Some(120_000)).unwrap();
    await_prompt(&mut terminal);
    terminal
}

/// The editor asks for bracketed paste just before it reads a line.
fn await_prompt(terminal: &mut PtySession) -> String {
    terminal.exp_string("\x1b[?2004h").unwrap()
}

fn press(terminal: &mut PtySession, keys: &str) {
    terminal.send(keys).unwrap();
    terminal.flush().unwrap();
}

/// What is printed between the end of the input and the next prompt.
fn enter(terminal: &mut PtySession, keys: &str) -> String {
    press(terminal, &format!("{keys}\r"));
    terminal.exp_string("\x1b[?2004l").unwrap();
    await_prompt(terminal).trim().replace("\r\n", "\n")
}

#[test]
fn lines_are_edited_continued_pasted_and_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    assert_eq!(enter(&mut terminal, "2 + 39\x7f\x011"), "15");
    assert_eq!(enter(&mut terminal, "sum([1,\r2])"), "3");
    assert_eq!(enter(&mut terminal, "\x1b[200~a = 4\ra*a\x1b[201~"), "16");
    press(&mut terminal, "b = 5\rb^3\r");
    terminal.exp_string("125").unwrap();
    await_prompt(&mut terminal);
    assert_eq!(enter(&mut terminal, "6*7"), "42");
    press(&mut terminal, "quit\r");
    terminal.exp_eof().unwrap();
    // Two lines up, past `quit`.
    assert_eq!(enter(&mut start(folder.path()), "\x10\x10"), "42");
}

#[test]
fn functions_names_options_and_paths_are_completed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("points.csv"), "1,2\n3,4\n5,6\n").unwrap();
    let mut terminal = start(folder.path());
    enter(&mut terminal, "equations = [x^2 - y, x*y - 1]");
    assert_eq!(enter(&mut terminal, "vdi\tequa\t, algo\tbuch\t)"), "3");
    assert_eq!(enter(&mut terminal, "len(read(\"poi\t\"))"), "3");
    assert!(enter(&mut terminal, ":va\t").starts_with("equations  list"));
    press(&mut terminal, "normal_form(x, ");
    terminal.exp_string("normal_form(f, I)").unwrap();
}

#[test]
fn control_c_ends_a_computation_and_keeps_the_names() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    enter(&mut terminal, "a = 7");
    press(&mut terminal, "a = groebner(cyclic(11), GF(32003))\r");
    terminal.exp_string("s, degree").unwrap();
    terminal.send_control('c').unwrap();
    assert!(await_prompt(&mut terminal).contains("interrupted"));
    assert_eq!(enter(&mut terminal, "a"), "7");
}

#[test]
fn huge_results_are_shortened_and_bases_name_their_ring() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    let short = enter(&mut terminal, "1..5000");
    assert!(short.lines().count() < 24 && short.contains("5000 elements in all; :all"), "{short}");
    assert!(enter(&mut terminal, ":all").ends_with("4999, 5000]"));
    assert_eq!(enter(&mut terminal, "groebner([x + y], lex)"), "[x + y]\n# basis in QQ[x, y], lex");
    assert!(enter(&mut terminal, "help(vdim)").contains("gbsh> vdim("));
}

#[test]
fn control_c_drops_the_lines_that_were_sent_along() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    enter(&mut terminal, "a = 7");
    press(&mut terminal, "print(6*7); while true do k = 1 end\ra = 8\r");
    terminal.exp_string("42").unwrap();
    terminal.send_control('c').unwrap();
    await_prompt(&mut terminal);
    assert_eq!(enter(&mut terminal, "a"), "7");
}

#[test]
fn odd_paths_are_completed_and_a_damaged_history_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let history = folder.path().join("gbsh/history");
    std::fs::create_dir(folder.path().join("gbsh")).unwrap();
    std::fs::write(&history, b"#V2\nold\n\xff\n").unwrap();
    std::fs::write(folder.path().join("my $work.gb"), "1 + 2\n").unwrap();
    std::fs::write(folder.path().join("a $b.csv"), "1,2\n").unwrap();
    let mut terminal = start(folder.path());
    assert_eq!(enter(&mut terminal, ":load my\t"), "3");
    assert_eq!(enter(&mut terminal, "len(read(\"a \t\"))"), "1");
    let saved = std::fs::read_to_string(history).unwrap();
    assert!(!cfg!(target_os = "linux") || (saved.contains("old") && saved.contains(":load my")));
}

#[test]
fn a_block_says_that_it_goes_on_and_is_recalled_as_one() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    enter(&mut terminal, "# Doubles.");
    press(&mut terminal, "function f(n)\r");
    terminal.exp_string("goes on until `end`").unwrap();
    assert_eq!(enter(&mut terminal, "2n\rend; f(4)"), "8");
    assert_eq!(enter(&mut terminal, "\x10\x7f\x7f5)"), "10");
    enter(&mut terminal, "# Halves.");
    enter(&mut terminal, "g(n) = n/2");
    assert_eq!(enter(&mut terminal, ":help g"), "g(n)\n  Halves.");
}

#[test]
fn long_help_waits_for_a_key() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    press(&mut terminal, ":help manual tutorial\r");
    let first = terminal.exp_string("more lines").unwrap();
    assert!(first.contains("The example of 1970") && !first.contains("The zeros"));
    press(&mut terminal, "q");
    await_prompt(&mut terminal);
    assert_eq!(enter(&mut terminal, "6*7"), "42");
}

#[test]
fn the_demo_goes_back_jumps_and_lets_one_try() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    for (keys, words) in [
        (":demo\r", "example of 1970"),
        ("\x1b[C", "The system"),
        ("\x1b[D", "example of 1970"),
        ("6", "example of 1970"),
        ("\r", "The basis"),
    ] {
        press(&mut terminal, keys);
        let screen = terminal.exp_string("q stops").unwrap();
        assert!(screen.contains(words), "{screen}");
    }
    press(&mut terminal, "t");
    await_prompt(&mut terminal);
    assert_eq!(enter(&mut terminal, "vdim(G)"), "6");
}
