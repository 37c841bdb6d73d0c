//! Finds where statements end, and the words that open and close blocks.

use super::brackets::{closer_of, code, is_closer};
use super::literal::is_word_character;
use super::parser::{ends_in_operator, parse_expression};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    For,
    While,
    If,
    Function,
    /// It is also set, with no text, after the parameters of a function.
    Do,
    Then,
    Elif,
    Else,
    End,
    /// A `;` or a line end between the statements of a block.
    Separator,
    /// A `;` outside all blocks.
    Stop,
}

#[derive(Debug, Default)]
pub struct Scanner {
    pub marks: Vec<(Mark, Span)>,
    awaited_closers: Vec<char>,
    /// The last word of each open block.
    blocks: Vec<Mark>,
    /// The conditional expressions that still lack their `else`.
    conditionals: usize,
    /// Whether anything has come since the last mark.
    has_code: bool,
    awaits_operand: bool,
}

impl Scanner {
    /// Takes the line that starts at `start`, and says whether its last statement goes on.
    pub fn scan_line(&mut self, line: &str, start: usize) -> bool {
        let (first_mark, was_in_block) = (self.marks.len(), !self.blocks.is_empty());
        let (mut code_end, mut ends_in_else) = (0, false);
        for (offset, character) in code(line).filter(|(_, character)| !character.is_whitespace()) {
            if offset < code_end {
                continue;
            }
            let before = &line[..std::mem::replace(&mut code_end, offset + character.len_utf8())];
            let mut mark = None;
            ends_in_else = false;
            if let Some(closer) = closer_of(character) {
                self.awaited_closers.push(closer);
            } else if is_closer(character) && self.awaited_closers.pop() != Some(character) {
                // No further line could mend this.
                return false;
            } else if character == ')'
                && self.awaited_closers.is_empty()
                && self.blocks.last() == Some(&Mark::Function)
            {
                self.add(Mark::Do, (start + code_end..start + code_end).into());
                continue;
            } else if character == ';' && self.awaited_closers.is_empty() {
                mark = Some(if self.blocks.is_empty() { Mark::Stop } else { Mark::Separator });
            } else if is_word_character(character) && self.awaited_closers.is_empty() {
                let rest = line[offset..].trim_start_matches(is_word_character);
                code_end = line.len() - rest.len();
                let open = self.conditionals;
                mark = self.keyword(&line[offset..code_end], before);
                ends_in_else = self.conditionals < open;
            }
            match mark {
                Some(mark) => self.add(mark, (start + offset..start + code_end).into()),
                None => self.has_code = true,
            }
        }
        if !self.awaited_closers.is_empty() {
            return true;
        }
        if code_end > 0 {
            self.awaits_operand =
                ends_in_else || (self.has_code && ends_in_operator(&line[..code_end]));
        }
        if self.awaits_operand || self.conditionals > 0 {
            return true;
        }
        let own = &self.marks[first_mark..];
        let last_statement = own.rsplit(|(mark, _)| *mark == Mark::Stop).next().unwrap_or(own);
        match (self.blocks.last(), last_statement.first()) {
            (None | Some(Mark::Function), _) => false,
            // `do` or `then` may be on the next line, but not after Python's colon.
            (Some(Mark::For | Mark::While | Mark::If | Mark::Elif), _) => {
                code(line).all(|(_, character)| character != ':')
            }
            // A conditional expression on one line needs no `end`.
            (Some(Mark::Else), Some((Mark::If, first)))
                if !was_in_block
                    && parse_expression(line, (first.start - start..line.len()).into()).is_ok() =>
            {
                self.marks.truncate(self.marks.len() - last_statement.len());
                false
            }
            _ => {
                self.add(Mark::Separator, (start + line.len()..start + line.len()).into());
                true
            }
        }
    }

    /// What the statement still needs in order to end.
    pub fn awaited(&self) -> String {
        match (self.awaited_closers.last(), self.blocks.last()) {
            (Some(closer), _) => format!("`{closer}`"),
            _ if self.awaits_operand => "an operand".into(),
            _ if self.conditionals > 0 => "`else`".into(),
            (_, Some(Mark::For | Mark::While)) => "`do`".into(),
            (_, Some(Mark::If | Mark::Elif)) => "`then`".into(),
            _ if self.blocks.len() > 1 => format!("`end`, {} times", self.blocks.len()),
            _ => "`end`".into(),
        }
    }

    /// The mark that a word is, unless it belongs to a conditional expression or to no open block.
    fn keyword(&mut self, word: &str, before: &str) -> Option<Mark> {
        use Mark::*;
        let block = self.blocks.last().copied();
        let is_start = !self.has_code && !matches!(block, Some(For | While | If | Elif | Function));
        match (word, block) {
            ("for", _) if is_start => Some(For),
            ("while", _) if is_start => Some(While),
            ("function", _) if is_start => Some(Function),
            ("if", _) if is_start => Some(If),
            // After an operand, `if` is a clause of a loop.
            ("if", _) if self.conditionals > 0 || self.is_operand_due(before) => {
                self.conditionals += 1;
                None
            }
            ("else", _) if self.conditionals > 0 => {
                self.conditionals -= 1;
                None
            }
            ("then" | "elif", _) if self.conditionals > 0 => None,
            ("do", Some(For | While)) => Some(Do),
            ("then", Some(If | Elif)) => Some(Then),
            ("elif", Some(Then)) => Some(Elif),
            ("else", Some(Then | Do | Else)) => Some(Else),
            ("end", Some(_)) => Some(End),
            _ => None,
        }
    }

    /// `before` is the code of this line so far.
    fn is_operand_due(&self, before: &str) -> bool {
        match before {
            _ if !self.has_code => true,
            "" => self.awaits_operand,
            _ => before.ends_with("else") || before.ends_with("return") || ends_in_operator(before),
        }
    }

    fn add(&mut self, mark: Mark, span: Span) {
        match mark {
            Mark::For | Mark::While | Mark::If | Mark::Function => self.blocks.push(mark),
            Mark::Do | Mark::Then | Mark::Elif | Mark::Else => {
                self.blocks.pop();
                self.blocks.push(mark);
            }
            Mark::End => drop(self.blocks.pop()),
            Mark::Separator | Mark::Stop => {}
        }
        self.marks.push((mark, span));
        (self.has_code, self.conditionals) = (false, 0);
    }
}
