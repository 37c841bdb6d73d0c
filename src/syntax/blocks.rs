//! Loops, branches and functions, from the scanner's marks. What lies between two marks goes to the grammar.

use super::ast::{Body, Expr, Statement, StatementKind};
use super::brackets::{self, code};
use super::layout::OpenEnd;
use super::parser::{first_token, parse_expression, parse_head, parse_loop, parse_simple};
use super::scanner::{Mark, Scanner};
use crate::error::{Error, Result};
use crate::source::Span;

const MAX_DEPTH: usize = 100;

struct Blocks<'a> {
    text: &'a str,
    marks: std::vec::IntoIter<(Mark, Span)>,
    /// What is still to be read.
    rest: Span,
    within: Within,
}

/// What encloses a statement, as far as `break` and `return` ask.
#[derive(Clone, Copy, Default)]
struct Within {
    a_loop: bool,
    a_function: bool,
}

/// Parses the statement that lies at `span` of `text`.
pub fn parse_statement(text: &str, span: Span) -> Result<Statement> {
    if !matches!(first_token(&text[span.range()]), "for" | "while" | "if" | "function") {
        return Within::default().admit(parse_simple(text, span)?, span);
    }
    brackets::check(text, span)?;
    let (mut scanner, mut start) = (Scanner::default(), span.start);
    for line in text[span.range()].split('\n') {
        scanner.scan_line(line, start);
        start += line.len() + 1;
    }
    let mut blocks =
        Blocks { text, marks: scanner.marks.into_iter(), rest: span, within: Within::default() };
    let (before, Some(opener)) = blocks.next() else { return parse_simple(text, span) };
    if !blocks.is_blank(before) {
        return parse_simple(text, span);
    }
    let statement = blocks.compound(opener, 0)?;
    blocks.expect_blank(blocks.rest).map(|()| statement)
}

impl Blocks<'_> {
    /// The text up to the next mark, and that mark.
    fn next(&mut self) -> (Span, Option<(Mark, Span)>) {
        let mark = self.marks.next();
        let [end, next] = mark.map_or([self.rest.end; 2], |(_, span)| [span.start, span.end]);
        let piece = &self.text[std::mem::replace(&mut self.rest.start, next)..end];
        let start = end - piece.trim_start().len();
        ((start..start + piece.trim().len()).into(), mark)
    }

    fn compound(&mut self, (opener, place): (Mark, Span), depth: usize) -> Result<Statement> {
        if depth == MAX_DEPTH {
            return Err(Error::new(format!(
                "blocks are nested too deeply: the limit is {MAX_DEPTH}"
            ))
            .at(place));
        }
        let outer = self.within;
        self.within.a_loop |= matches!(opener, Mark::For | Mark::While);
        let (kind, (closer, closer_place)) = match opener {
            Mark::Function => {
                let head = parse_head(
                    self.text,
                    self.head(
                        (Mark::Do, "a name and parameters"),
                        place,
                        "function f(a, b) return a*b end",
                    )?,
                )?;
                self.within = Within { a_loop: false, a_function: true };
                let (body, closer) = self.body(place, depth)?;
                (
                    StatementKind::Definition(head.with(place.to(closer.1), Body::Block(body))?),
                    closer,
                )
            }
            Mark::For => {
                let head = place.to(self.head(
                    (Mark::Do, "`do`"),
                    place,
                    "for k in 1..3 do print(k) end",
                )?);
                let clauses = parse_loop(self.text, head)?;
                let (body, closer) = self.body(place, depth)?;
                (StatementKind::For { clauses, body }, closer)
            }
            Mark::While => {
                let head = self.head((Mark::Do, "`do`"), place, "while k > 0 do k = k - 1 end")?;
                let condition = parse_expression(self.text, head)?;
                let (body, closer) = self.body(place, depth)?;
                (StatementKind::While { condition, body }, closer)
            }
            _ => self.branches(place, depth)?,
        };
        self.within = outer;
        match closer {
            Mark::End => Ok(Statement::new(kind)),
            _ => Err(Error::new("expected `end`, since no `if` is open for this").at(closer_place)),
        }
    }

    fn branches(&mut self, place: Span, depth: usize) -> Result<(StatementKind, (Mark, Span))> {
        let (mut branches, mut otherwise): (Vec<(Expr, _)>, _) = Default::default();
        let mut closer = (Mark::Elif, place);
        while closer.0 == Mark::Elif {
            let head = self.head(
                (Mark::Then, "`then`"),
                closer.1,
                "if k > 0 then print(k) else print(-k) end",
            )?;
            let condition = parse_expression(self.text, head)?;
            let body;
            (body, closer) = self.body(place, depth)?;
            branches.push((condition, body));
        }
        if closer.0 == Mark::Else {
            (otherwise, closer) = self.body(place, depth)?;
        }
        Ok((StatementKind::If { branches, otherwise }, closer))
    }

    /// What stands between the first word of a block and its body, which follows a mark that is `due`.
    fn head(&mut self, (due, name): (Mark, &str), opener: Span, example: &str) -> Result<Span> {
        match self.next() {
            (head, Some((mark, _))) if mark == due => Ok(head),
            (head, _) => {
                Err(Error::new(format!("expected {name}, as in: {example}")).at(opener.to(head)))
            }
        }
    }

    /// The statements up to `elif`, `else` or `end`, and that word.
    fn body(&mut self, opener: Span, depth: usize) -> Result<(Vec<Statement>, (Mark, Span))> {
        let (mut statements, mut follows_block, mut open_end) =
            (Vec::new(), false, None::<OpenEnd>);
        loop {
            let (piece, mark) = self.next();
            if std::mem::take(&mut follows_block) {
                self.expect_blank(piece)?;
            } else if !self.is_blank(piece) {
                open_end.map_or(Ok(()), |own| own.check_next(self.text, piece))?;
                let statement = self.simple(piece)?;
                open_end = OpenEnd::of(&statement, self.text, piece);
                statements.push(statement);
            }
            match mark {
                Some((Mark::Separator, _)) => {}
                Some(inner @ (Mark::For | Mark::While | Mark::If | Mark::Function, _)) => {
                    statements.push(self.compound(inner, depth + 1)?);
                    (follows_block, open_end) = (true, None);
                }
                Some(closer) => return Ok((statements, closer)),
                None => {
                    let word = &self.text[opener.range()];
                    let advice = match word {
                        "if" => "; `else if` opens a block of its own, and `elif` does not",
                        "function" => {
                            "; each `if` that starts a statement in it has an `end` of its own"
                        }
                        _ => "",
                    };
                    return Err(
                        Error::new(format!("this `{word}` has no `end`{advice}")).at(opener)
                    );
                }
            }
        }
    }

    fn simple(&self, span: Span) -> Result<Statement> {
        match &self.text[span.range()] {
            command if command.starts_with(':') => {
                Err(Error::new("a command cannot stand inside a block").at(span))
            }
            _ => self.within.admit(parse_simple(self.text, span)?, span),
        }
    }

    fn is_blank(&self, span: Span) -> bool {
        code(&self.text[span.range()]).all(|(_, character)| character.is_whitespace())
    }

    fn expect_blank(&self, span: Span) -> Result<()> {
        match self.is_blank(span) {
            true => Ok(()),
            false => Err(Error::new("expected `;` or a new line after `end`").at(span)),
        }
    }
}

impl Within {
    fn admit(self, statement: Statement, span: Span) -> Result<Statement> {
        let fault = match statement.kind {
            StatementKind::Return(_) if !self.a_function => {
                "`return` is a keyword that ends a function, and this is in none"
            }
            StatementKind::Break if !self.a_loop => {
                "`break` is a keyword that ends a loop, and this is in none"
            }
            StatementKind::Continue if !self.a_loop => {
                "`continue` is a keyword that goes on with a loop, and this is in none"
            }
            _ => return Ok(statement),
        };
        Err(Error::new(fault).at(span))
    }
}
