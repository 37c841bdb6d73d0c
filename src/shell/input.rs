//! Runs standard input as a script.

use std::io::{self, BufRead, Read};

use encoding_rs::UTF_8;

use crate::error::Error;
use crate::files::text;
use crate::runner::{Halt, Runner};
use crate::syntax::{SAVED, Splitter};

pub const NAME: &str = "<stdin>";

pub fn read_all() -> crate::error::Result<String> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(unreadable)?;
    text::decode(&bytes, None, "standard input")
}

fn unreadable(cause: io::Error) -> Error {
    Error::new(format!("cannot read standard input: {cause}"))
}

/// Each statement runs as soon as its line has arrived.
pub fn run(runner: &mut Runner) -> Result<(), Halt> {
    let mut splitter = Splitter::new(NAME);
    let mut is_first = true;
    loop {
        let mut bytes = Vec::new();
        let mut input = io::stdin().lock();
        let read = input.read_until(b'\n', &mut bytes).and_then(|_| {
            let is_whole = std::mem::take(&mut is_first) && is_read_whole(&bytes);
            if is_whole { input.read_to_end(&mut bytes).map(|_| true) } else { Ok(false) }
        });
        drop(input);
        let read = read.map_err(unreadable);
        let text = read.and_then(|is_whole| {
            let name = if is_whole { "standard input" } else { "the rest of standard input" };
            Ok((is_whole, text::decode(&bytes, None, name)?))
        });
        match text.map_err(|error| runner.fail(&error))? {
            (true, text) => return runner.run_text(NAME, &text),
            _ if bytes.is_empty() => return runner.run_all(splitter.finish()),
            (_, text) => {
                text.lines().try_for_each(|line| runner.run_all(splitter.push_line(line)))?
            }
        }
    }
}

/// The lines of UTF-16 cannot be told apart before it is decoded, and saved work is checked as a whole.
fn is_read_whole(first_line: &[u8]) -> bool {
    let (text, encoding, _) = UTF_8.decode(first_line);
    encoding != UTF_8 || text.starts_with(SAVED)
}
