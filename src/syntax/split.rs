//! Cuts a script into statements, line by line, so that each can run as soon as it has been read.

use std::sync::Arc;

use super::brackets::code;
use super::scanner::{Mark, Scanner};
use crate::source::{Source, Span};

/// How a script starts that gbsh has written.
pub const SAVED: &str = "# gbsh saved ";

/// A statement that is not yet parsed.
#[derive(Clone, Debug)]
pub struct StatementText {
    pub source: Arc<Source>,
    pub span: Span,
    /// Whether it is part of saved work, which has no slips.
    pub is_saved: bool,
    /// The lines of comment directly above it.
    pub comment: String,
}

#[derive(Debug)]
pub struct Splitter {
    name: String,
    /// The number of the first line in `text`.
    first_line: usize,
    /// The lines since the last that ended a statement.
    text: String,
    scanner: Scanner,
    comment: String,
    is_saved: bool,
}

impl Splitter {
    /// `name` stands for the script in error messages.
    pub fn new(name: impl Into<String>) -> Self {
        let (text, scanner, comment, is_saved) = Default::default();
        Self { name: name.into(), first_line: 1, text, scanner, comment, is_saved }
    }

    /// All statements of a text.
    pub fn split(name: impl Into<String>, text: &str) -> Vec<StatementText> {
        let mut splitter = Self::new(name);
        let mut statements: Vec<_> =
            text.lines().flat_map(|line| splitter.push_line(line)).collect();
        statements.extend(splitter.finish());
        statements
    }

    /// What the last statement of a text still needs, if it goes on in the next line.
    pub fn awaited(text: &str) -> Option<String> {
        let mut splitter = Self::new("");
        text.lines().for_each(|line| drop(splitter.push_line(line)));
        splitter.is_in_statement().then(|| splitter.scanner.awaited())
    }

    pub fn is_in_statement(&self) -> bool {
        !self.text.is_empty()
    }

    /// Takes a line without its line end, and returns the statements that it completes.
    pub fn push_line(&mut self, line: &str) -> Vec<StatementText> {
        let start = self.text.len();
        self.is_saved |= self.first_line == 1 && line.starts_with(SAVED);
        if start == 0 && line.trim_start().starts_with('#') {
            self.comment.extend([line.trim(), "\n"]);
            self.first_line += 1;
            return Vec::new();
        }
        self.text.extend([line, "\n"]);
        // A command of the shell takes its line as it is.
        if start == 0 && line.trim_start().starts_with(':') {
            return self.finish();
        }
        if self.scanner.scan_line(line, start) { Vec::new() } else { self.finish() }
    }

    /// The statements still held, complete or not.
    pub fn finish(&mut self) -> Vec<StatementText> {
        let text = std::mem::take(&mut self.text);
        let first_line = self.first_line;
        self.first_line += text.matches('\n').count();
        let marks = std::mem::take(&mut self.scanner).marks;

        let source = Arc::new(Source { name: self.name.clone(), text, first_line });
        let (mut start, mut comment) = (0, std::mem::take(&mut self.comment));
        let stops = marks.into_iter().filter(|(mark, _)| *mark == Mark::Stop);
        let ends = stops.map(|(_, span)| span.start).chain([source.text.len()]);
        ends.filter_map(|end| {
            let piece = &source.text[start..end];
            let span =
                Span { start: end - piece.trim_start().len(), end: start + piece.trim_end().len() };
            start = end + 1;
            let has_code = code(piece).any(|(_, character)| !character.is_whitespace());
            has_code.then(|| StatementText {
                source: Arc::clone(&source),
                span,
                is_saved: self.is_saved,
                comment: std::mem::take(&mut comment),
            })
        })
        .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces(text: &str) -> Vec<String> {
        Splitter::split("test", text)
            .iter()
            .map(|statement| statement.source.slice(statement.span).to_owned())
            .collect()
    }

    #[test]
    fn statements_end_at_line_ends_and_semicolons_outside_brackets_strings_and_comments() {
        assert_eq!(pieces("a; b;\n\n# c; (\nprint(\"d;(\\\"\")"), ["a", "b", "print(\"d;(\\\"\")"]);
        assert_eq!(
            pieces("[a,\nb]\nc + # on\n\nd\ne and\nf\nhand\ng"),
            ["[a,\nb]", "c + # on\n\nd", "e and\nf", "hand", "g"]
        );
        assert_eq!(pieces("(a]\nb"), ["(a]", "b"]);
    }
}
