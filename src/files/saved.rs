//! The first and the last line of a script that gbsh writes, which tell it from others and show that it is whole.

use std::io::{self, Read, Write};
use std::path::Path;

use crate::error::{Error, Result, fail};
use crate::platform::files::{is_file, open};
use crate::syntax::{MAX_LITERAL_DIGITS, SAVED, Splitter, parse_statement};

const FORMAT: u32 = 3;
/// The first that has an end mark.
const MARKED_FORMAT: u32 = 3;
pub const END_MARK: &str = "# end of what gbsh saved";

#[derive(Clone, Copy)]
pub enum Kind {
    /// From `:save`.
    Work,
    /// From `write`.
    Value,
}

impl Kind {
    fn word(self) -> &'static str {
        match self {
            Self::Work => "work",
            Self::Value => "value",
        }
    }
}

pub fn first_line(kind: Kind) -> String {
    format!("{SAVED}{}, format {FORMAT}", kind.word())
}

/// The number of its format, if gbsh has saved this text.
pub fn format(text: &str) -> Option<u32> {
    text.lines().next()?.strip_prefix(SAVED)?.split_once(", format ")?.1.trim_end().parse().ok()
}

/// Nothing of a damaged file may run, since its last value could be wrong.
pub fn check_whole(text: &str) -> Result<()> {
    let is_cut = match format(text) {
        Some(number) if number > FORMAT => {
            fail!("this was saved in format {number}, which needs a later gbsh")
        }
        Some(number) => {
            number >= MARKED_FORMAT && !text.lines().rev().any(|line| line.trim() == END_MARK)
        }
        None => text.starts_with(SAVED) && !text.contains('\n'),
    };
    if is_cut {
        fail!("this saved file has been cut short: it lacks its last line, `{END_MARK}`");
    }
    Ok(())
}

/// Writes a script that can be loaded, over nothing but an earlier one of its kind.
pub fn write(
    path: &Path,
    kind: Kind,
    statements: &dyn Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let (word, mut start) = (kind.word(), Vec::new());
    if is_file(path) {
        let read = open(path).and_then(|(file, _)| file.take(100).read_to_end(&mut start));
        let start = encoding_rs::UTF_8.decode(&start).0;
        if read.is_err() || !(start.is_empty() || start.starts_with(&format!("{SAVED}{word},"))) {
            fail!(
                "{} exists and is not {}saved {word}, so it is left as it is; choose another name",
                path.display(),
                if matches!(kind, Kind::Value) { "a " } else { "" }
            );
        }
    }
    let mut bytes = Vec::new();
    statements(&mut bytes).map_err(|cause| Error::new(format!("nothing is saved: {cause}")))?;
    let text = String::from_utf8_lossy(&bytes);
    for statement in Splitter::split("", &text) {
        let own = statement.source.slice(statement.span);
        let fault = match own
            .split(|c: char| !c.is_ascii_digit())
            .any(|run| run.len() > MAX_LITERAL_DIGITS)
        {
            true => Some(format!("it has a number with over {MAX_LITERAL_DIGITS} digits")),
            false => parse_statement(&statement.source.text, statement.span)
                .err()
                .map(|own| own.message().to_owned()),
        };
        if let Some(fault) = fault {
            let name = own
                .split_once(" = ")
                .filter(|_| matches!(kind, Kind::Work))
                .map_or("this", |own| own.0);
            fail!("{name} could not be loaded again, so nothing is saved: {fault}");
        }
    }
    super::write(path, |out| writeln!(out, "{}\n{text}{END_MARK}", first_line(kind)))
}
