//! Fuzzes the parser that the environment variable READER names.

#![no_main]

#[path = "../../tests/it/readers/properties.rs"]
mod properties;

use std::sync::LazyLock;

static PROPERTY: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("READER").as_deref() {
    Ok("script") => properties::script,
    Ok("saved_work") => properties::saved_work,
    Ok("long_sum") => properties::long_sum,
    Ok("msolve_file") => properties::msolve_file,
    Ok("matrix_file") => properties::matrix_file,
    Ok("spreadsheet") => properties::spreadsheet,
    _ => panic!("set READER to a function of tests/it/readers/properties.rs"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PROPERTY(bytes));
