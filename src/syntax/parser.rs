//! Runs the grammar, and words its errors.

use itertools::Itertools;
use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pairs;

use super::ast::{Clause, Expr, Statement};
use super::brackets::{self, MAX_DEPTH};
use super::build::{Builder, next};
use super::definitions::Head;
use super::grammar::{Grammar, Rule};
use super::literal::is_word_character;
use super::runs::elided;
use crate::algebra::runtime::stop::checkpoint;
use crate::error::{Error, Result};
use crate::source::Span;

pub(super) fn parse_simple(text: &str, span: Span) -> Result<Statement> {
    parse(Rule::statement, text, span, Builder::statement)
}

/// Parses the expressions, separated by commas, that lie at `span` of `text`. Remarks on their
/// spelling come with them.
pub fn parse_items(text: &str, span: Span) -> Result<(Vec<Expr>, Vec<String>)> {
    parse(Rule::items, text, span, |mut builder, pairs| {
        let mut items = Vec::new();
        pairs
            .filter(|pair| pair.as_rule() != Rule::EOI)
            .try_for_each(|pair| builder.push_items(pair, &mut items))?;
        Ok((items, builder.notes))
    })
}

/// Parses an [`Expanded`](super::ExprKind::Expanded) sum as any other.
pub fn parse_sum(text: &str, span: Span) -> Result<Expr> {
    parse(Rule::only_sum, text, span, |mut builder, mut pairs| builder.expression(next(&mut pairs)))
}

pub(super) fn parse_expression(text: &str, span: Span) -> Result<Expr> {
    parse(Rule::only_expression, text, span, |mut builder, mut pairs| {
        builder.expression(next(&mut pairs))
    })
}

/// Parses `f(a, b = 1)`.
pub(super) fn parse_head(text: &str, span: Span) -> Result<Head> {
    parse(Rule::only_head, text, span, |mut builder, mut pairs| builder.head(next(&mut pairs)))
}

/// Parses `for k in L`, and any further clauses.
pub(super) fn parse_loop(text: &str, span: Span) -> Result<Vec<Clause>> {
    parse(Rule::only_loop, text, span, |mut builder, pairs| {
        pairs
            .filter(|pair| pair.as_rule() != Rule::EOI)
            .map(|clause| builder.clause(clause))
            .collect()
    })
}

/// `code` ends in neither space nor a comment.
pub fn ends_in_operator(code: &str) -> bool {
    let last_word = code.rsplit(|c| !is_word_character(c)).next().filter(|word| !word.is_empty());
    let is_operator = |ending: &str| Grammar::parse(Rule::operator, ending).is_ok();
    match last_word {
        Some(word) => is_operator(word),
        None => code.char_indices().rev().take(2).any(|(offset, _)| is_operator(&code[offset..])),
    }
}

fn parse<'a, T>(
    rule: Rule,
    text: &'a str,
    span: Span,
    build: impl FnOnce(Builder<'a>, Pairs<Rule>) -> Result<T>,
) -> Result<T> {
    checkpoint();
    brackets::check(text, span)?;
    check_nesting(text, span)?;
    let (shown, runs) = elided(text, span);
    let (pairs, mut builder) = (pairs(rule, &shown, text, span)?, Builder::new(text, span.start));
    for run in runs {
        for piece in run.pieces(text) {
            let (items, notes) = parse_items(text, piece)?;
            builder.elided.entry(run.start()).or_default().extend(items);
            builder.notes.extend(notes);
        }
    }
    build(builder, pairs)
}

/// `shown` stands for the text at `span`.
fn pairs<'i>(rule: Rule, shown: &'i str, text: &str, span: Span) -> Result<Pairs<'i, Rule>> {
    Grammar::parse(rule, shown).map_err(|error| {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        let start = span.start + offset;
        let found = first_token(&text[start..span.end]);
        let message = match error.variant {
            ErrorVariant::ParsingError { positives, .. } => {
                describe(text[..start].chars().next_back(), found, &positives)
            }
            ErrorVariant::CustomError { message } => message,
        };
        let is_ring = offset > 0 && first_token(&text[span.range()]) == "ring";
        let message = if is_ring {
            "a ring is declared like this: ring QQ[x, y], lex".to_owned()
        } else {
            message
        };
        Error::new(message).at((start..start + found.len()).into())
    })
}

/// Conditionals and arrows nest without brackets, and the parser must stay within its stack.
fn check_nesting(text: &str, span: Span) -> Result<()> {
    let code = &text[span.range()];
    if (code.contains("->") || code.contains('↦')) && !is_flat(code) {
        let message = format!("functions are nested too deeply: the limit is {MAX_DEPTH}");
        return Err(Error::new(message).at(span));
    }
    if !code.contains("if") {
        return Ok(());
    }
    let words = code.split(|c| !is_word_character(c)).filter(|word| !word.is_empty());
    if words.tuple_windows().filter(|pair| matches!(pair, ("if" | "then" | "elif", "if"))).count()
        > MAX_DEPTH
    {
        let message = format!("conditionals are nested too deeply: the limit is {MAX_DEPTH}");
        return Err(Error::new(message).at(span));
    }
    Ok(())
}

/// Whether few enough arrows are open at once. Each reaches to the next comma or closing bracket of its level.
fn is_flat(text: &str) -> bool {
    let (mut levels, mut open) = (Vec::new(), 0);
    brackets::code(text).all(|(offset, character)| {
        if brackets::closer_of(character).is_some() {
            levels.push(open);
        } else if brackets::is_closer(character) {
            open = levels.pop().unwrap_or(0);
        } else if character == ',' {
            open = levels.last().copied().unwrap_or(0);
        } else if character == '↦' || (character == '-' && text[offset..].starts_with("->")) {
            open += 1;
        }
        open <= MAX_DEPTH
    })
}

pub(super) fn first_token(rest: &str) -> &str {
    let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
    &rest[..word.max(rest.chars().next().map_or(0, char::len_utf8))]
}

fn describe(previous: Option<char>, found: &str, expected: &[Rule]) -> String {
    let expects = |rule| expected.contains(&rule);
    let wanted = match found {
        "\"" => return "this string is not closed on its line".into(),
        "'" | "’" | "′" if previous.is_some_and(|c| is_word_character(c) || c == ')') => {
            return "a derivative is written diff(f, x), and a name has no prime".into();
        }
        ":" if expects(Rule::times) => {
            return "unexpected `:`: the quotient of ideals is quotient(I, J), and a range is 1..n"
                .into();
        }
        "<" if !expects(Rule::less) => {
            return "unexpected `<`: the ideal of f and g is ideal(f, g) or ⟨f, g⟩".into();
        }
        "'" | "“" | "”" | "‘" | "’" => {
            return "strings are written in straight double quotes: \"text\"".into();
        }
        ";" => return "a `;` cannot stand inside brackets; separate elements with commas".into(),
        "=" if expects(Rule::equal) => {
            return "unexpected `=`: an equation has only one; beside `and` and `or`, write each with `==`".into();
        }
        "=" if matches!(previous, Some('+' | '-' | '*' | '/')) => {
            return "unexpected `=`: a name is increased like this: k = k + 1".into();
        }
        "!" => return "unexpected `!`: there are `factorial(n)`, `not` and `!=`".into(),
        "%" => {
            return "unexpected `%`: a remainder is mod(a, n), or for polynomials normal_form(f, G)"
                .into();
        }
        "," if expects(Rule::kw_for) && !expects(Rule::comma) => {
            return "unexpected `,`: each variable has its own `for`, as in: for i in 1..2 for j in 1..2".into();
        }
        "ring" => {
            return "`ring` starts a statement, as in `ring QQ[x, y]`, and cannot be a name".into();
        }
        "if" => {
            return "inside an expression, a conditional needs brackets: (if c then a else b)"
                .into();
        }
        "function" => {
            return "unexpected `function`: it is a keyword that starts a statement; inside an expression, a function is written u -> u^2".into();
        }
        _ if expects(Rule::kw_then) => "`then`",
        _ if expects(Rule::kw_else) => "`else`, since a conditional must have a value",
        "while" | "do" | "then" | "elif" | "else" | "end" | "return" | "break" | "continue" => {
            return format!(
                "unexpected `{found}`: it is a keyword, so it cannot be a name or a product"
            );
        }
        _ if expects(Rule::times) || expects(Rule::EOI) && !expects(Rule::item) => "an operator",
        _ if expects(Rule::field) && !expects(Rule::number) => "a field such as `QQ` or `GF(7)`",
        _ if expected == [Rule::word]
            || expected == [Rule::parameter]
            || (expects(Rule::targets) && !expects(Rule::item)) =>
        {
            "a name"
        }
        _ if expected == [Rule::kw_in] => "`in`",
        _ => "a number, a name or a bracket",
    };
    match found {
        "" => format!("the statement ends too early: expected {wanted}"),
        _ if found.chars().any(char::is_control) => {
            format!("unexpected control character {}", found.escape_unicode())
        }
        _ => format!("unexpected `{found}`: expected {wanted}"),
    }
}
