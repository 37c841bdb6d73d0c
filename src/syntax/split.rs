//! Cuts a script into statements, line by line, so that each can run as soon as it has been read.

use std::sync::Arc;

use super::brackets::{closer_of, code, is_closer};
use super::parser::ends_in_operator;
use crate::source::{Source, Span};

/// A statement that is not yet parsed.
#[derive(Clone, Debug)]
pub struct StatementText {
    pub source: Arc<Source>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Splitter {
    name: String,
    /// The number of the first line in `text`.
    first_line: usize,
    /// The lines since the last that ended a statement.
    text: String,
    semicolons: Vec<usize>,
    awaited_closers: Vec<char>,
    awaits_operand: bool,
}

impl Splitter {
    /// `name` stands for the script in error messages.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            first_line: 1,
            text: String::new(),
            semicolons: Vec::new(),
            awaited_closers: Vec::new(),
            awaits_operand: false,
        }
    }

    /// All statements of a text.
    pub fn split(name: impl Into<String>, text: &str) -> Vec<StatementText> {
        let mut splitter = Self::new(name);
        let mut statements: Vec<_> =
            text.lines().flat_map(|line| splitter.push_line(line)).collect();
        statements.extend(splitter.finish());
        statements
    }

    /// Whether the last statement goes on in the next line.
    pub fn is_incomplete(&self) -> bool {
        !self.text.is_empty()
    }

    /// Takes a line without its line end, and returns the statements that it completes.
    pub fn push_line(&mut self, line: &str) -> Vec<StatementText> {
        let start = self.text.len();
        self.text.extend([line, "\n"]);
        // A command of the shell takes its line as it is.
        if start == 0 && line.trim_start().starts_with(':') {
            return self.finish();
        }
        let mut code_end = None;
        for (offset, character) in code(line).filter(|(_, character)| !character.is_whitespace()) {
            code_end = Some(offset + character.len_utf8());
            if let Some(closer) = closer_of(character) {
                self.awaited_closers.push(closer);
            } else if is_closer(character) && self.awaited_closers.pop() != Some(character) {
                // No further line could mend this.
                return self.finish();
            } else if character == ';' && self.awaited_closers.is_empty() {
                self.semicolons.push(start + offset);
            }
        }
        if let Some(end) = code_end {
            self.awaits_operand = self.awaited_closers.is_empty() && ends_in_operator(&line[..end]);
        }
        if self.awaited_closers.is_empty() && !self.awaits_operand {
            self.finish()
        } else {
            Vec::new()
        }
    }

    /// The statements still held, complete or not.
    pub fn finish(&mut self) -> Vec<StatementText> {
        let text = std::mem::take(&mut self.text);
        let first_line = self.first_line;
        self.first_line += text.matches('\n').count();
        self.awaited_closers.clear();
        self.awaits_operand = false;

        let source = Arc::new(Source { name: self.name.clone(), text, first_line });
        let mut start = 0;
        let ends = self.semicolons.drain(..).chain([source.text.len()]);
        ends.filter_map(|end| {
            let piece = &source.text[start..end];
            let span =
                Span { start: end - piece.trim_start().len(), end: start + piece.trim_end().len() };
            start = end + 1;
            let has_code = code(piece).any(|(_, character)| !character.is_whitespace());
            has_code.then(|| StatementText { source: Arc::clone(&source), span })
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
