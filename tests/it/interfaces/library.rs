//! What a program that embeds the interpreter relies on.

use std::num::NonZeroUsize;
use std::time::Duration;

use gbsh::{ErrorKind, Interpreter, Settings};

const ENDLESS: &str = "while true do k = 1 end";

fn last(gbsh: &mut Interpreter, text: &str) -> String {
    gbsh.eval(text).unwrap().last().unwrap().to_string()
}

#[test]
fn outputs_arrive_before_an_error() {
    let mut printed = Vec::new();
    let outcome = Interpreter::new()
        .unwrap()
        .eval_with("1 + 1\nx/0; 3", |output| printed.push(output.to_string()));
    let error = outcome.unwrap_err();
    assert_eq!(printed, ["2"]);
    assert_eq!((error.kind(), error.position()), (ErrorKind::Input, Some((2, 3))));
}

#[test]
fn an_interrupt_ends_one_evaluation_and_keeps_the_names() {
    let mut gbsh = Interpreter::new().unwrap();
    let handle = gbsh.interrupt_handle();
    // It comes as the statement before the endless one ends.
    let outcome = gbsh.eval_with(&format!("a = 7; a; {ENDLESS}"), |_| handle.interrupt());
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Interrupted);
    handle.interrupt();
    assert_eq!(last(&mut gbsh, "a"), "7");
}

#[test]
fn a_time_limit_is_for_each_statement() {
    let settings = Settings::default().time_limit(Duration::from_millis(500));
    let mut gbsh = Interpreter::with_settings(settings.threads(NonZeroUsize::MIN)).unwrap();
    assert_eq!(gbsh.eval(&format!("a = 7; {ENDLESS}")).unwrap_err().kind(), ErrorKind::OutOfTime);
    assert_eq!(last(&mut gbsh, "a"), "7");
}

/// Other tests grow this process too, so the limit is generous.
#[test]
fn the_memory_limit_leaves_out_what_the_host_holds() {
    let held = std::hint::black_box(vec![1u8; 500 << 20]);
    let mut gbsh = Interpreter::with_settings(Settings::default().memory_limit(400 << 20)).unwrap();
    assert_eq!(last(&mut gbsh, "for k in 1..100000 do a = k end; a"), "100000");
    drop(held);
    let mut gbsh = Interpreter::with_settings(Settings::default().memory_limit(20 << 20)).unwrap();
    assert_eq!(gbsh.eval("groebner(cyclic(12))").unwrap_err().kind(), ErrorKind::OutOfMemory);
}

#[test]
fn a_seed_fixes_the_samples() {
    let sample = |seed| {
        let mut gbsh = Interpreter::with_settings(Settings::default().seed(seed)).unwrap();
        last(&mut gbsh, "markov_test([[3, 1, 2], [1, 3, 2]], steps = 1000)")
    };
    assert!(sample(1) == sample(1) && sample(1) != sample(2));
}

#[test]
fn completion_knows_names_functions_and_options() {
    let mut gbsh = Interpreter::new().unwrap();
    gbsh.eval("vdim_before = 3").unwrap();
    let completion = gbsh.complete("1 + vd");
    assert_eq!((completion.start, completion.words.join(" ")), (4, "vdim( vdim_before".into()));
    assert_eq!(gbsh.complete("groebner(F, algorithm = b").words, ["buchberger"]);
}
