//! The extension module `gbsh._native`. The Python package around it is in `gbsh/`, where
//! `_native.pyi` lists what this exports.
//!
//! Python turns its arguments into [`term::Term`]s. A [`session::Session`] evaluates one, or runs a
//! script, on the interpreter's threads, while Python waits for events without its global lock.

mod compose;
mod declarations;
mod event;
mod foreign;
mod formula;
mod handle;
mod inspection;
mod session;
mod term;

use std::ffi::OsString;
use std::io::{self, Write};

use bytesize::ByteSize;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::runner::commands;
use crate::shell::run_command;
use crate::syntax::Splitter;

#[global_allocator]
static ALLOCATOR: crate::Counting = crate::Counting;

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::declarations::{functions, is_plain_name};
    #[pymodule_export]
    use super::event::Request;
    #[pymodule_export]
    use super::handle::Handle;
    #[pymodule_export]
    use super::session::{Job, Session};
    #[pymodule_export]
    use super::{as_command, goes_on, main, parse_size};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

/// Runs the `gbsh` command, and gives its exit status.
#[pyfunction]
fn main(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = run_command(words);
        // Only a program that Rust starts does this by itself. A failure has been reported.
        let _ = io::stdout().flush();
        status
    })
}

#[pyfunction]
fn as_command(text: &str) -> Option<String> {
    commands::as_command(text)
}

/// As `--memory` reads it.
#[pyfunction]
fn parse_size(text: &str) -> PyResult<u64> {
    text.parse().map(|size: ByteSize| size.as_u64()).map_err(PyValueError::new_err)
}

#[pyfunction]
fn goes_on(text: &str) -> bool {
    Splitter::awaited(text).is_some()
}
