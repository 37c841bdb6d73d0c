//! From the parser's pairs to the syntax tree.

use std::collections::BTreeMap;

use itertools::Itertools;
use pest::iterators::{Pair, Pairs};

use super::ast::*;
use super::brackets::MAX_DEPTH;
use super::expanded::plain_sums;
use super::grammar::Rule;
use super::literal::{self, normalize_word};
use super::slips;
use crate::error::{AllOk, Error, Locate, Result};
use crate::source::Span;

/// A bracket adds a few levels to the tree, and so does each link of a chain such as `2^2^2`.
const MAX_CHAIN: usize = MAX_DEPTH;

pub struct Builder<'a> {
    text: &'a str,
    /// Where in `text` the parser started.
    offset: usize,
    /// The links of the chains that enclose the current pair.
    chain: usize,
    /// What the placeholders stand for, by their places.
    pub(super) elided: BTreeMap<usize, Vec<Expr>>,
    pub(super) notes: Vec<String>,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self { text, offset, chain: 0, elided: BTreeMap::new(), notes: Vec::new() }
    }

    pub fn statement(mut self, mut pairs: Pairs<Rule>) -> Result<Statement> {
        let pair = next(&mut pairs);
        let (rule, mut parts) = (pair.as_rule(), operands(pair.clone()));
        let kind = match rule {
            Rule::EOI => StatementKind::Empty,
            Rule::assignment => StatementKind::Assignment {
                target: self.target(next(&mut parts))?,
                value: self.expression(next(&mut parts))?,
            },
            Rule::definition => {
                let (head, body) =
                    (self.head(next(&mut parts))?, self.expression(next(&mut parts))?);
                let span = self.span(&pair).to(body.span);
                StatementKind::Definition(head.with(span, Body::Expression(body))?)
            }
            Rule::jump => match next(&mut parts).as_rule() {
                Rule::kw_break => StatementKind::Break,
                Rule::kw_continue => StatementKind::Continue,
                _ => {
                    StatementKind::Return(parts.next().map(|own| self.expression(own)).transpose()?)
                }
            },
            Rule::ring => {
                let mut parts = parts.peekable();
                let field = self.expression(next(&mut parts))?;
                let variables = parts
                    .next_if(|part| part.as_rule() == Rule::list)
                    .map(|list| self.expression(list))
                    .transpose()?;
                let relations = parts
                    .next_if(|part| part.as_rule() == Rule::relations)
                    .map(|own| self.expression(next(&mut own.into_inner())))
                    .transpose()?;
                StatementKind::Ring {
                    field,
                    variables,
                    relations,
                    order: parts.next().map(|order| self.expression(order)).transpose()?,
                }
            }
            _ => match self.expression(pair)? {
                Expr { kind: ExprKind::Equation(sides), .. } => {
                    return Err(slips::misplaced_equation(&sides[0]));
                }
                expression => StatementKind::Expression(expression),
            },
        };
        Ok(Statement { kind, notes: self.notes })
    }

    pub fn expression(&mut self, mut pair: Pair<Rule>) -> Result<Expr> {
        while is_precedence_level(pair.as_rule()) && pair.clone().into_inner().len() == 1 {
            pair = next(&mut pair.into_inner());
        }
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::item => ExprKind::Equation(self.two_operands(pair)?),
            Rule::conditional => {
                let mut parts = self.all(operands(pair))?;
                let otherwise = parts.pop().expect("the grammar requires a last branch");
                ExprKind::Conditional(
                    parts.into_iter().tuples().map(<(_, _)>::into).collect(),
                    Box::new(otherwise),
                )
            }
            Rule::lambda => self.lambda(pair)?,
            Rule::ideal => ExprKind::Ideal(self.arguments(pair)?),
            Rule::disjunction => ExprKind::Any(self.all(operands(pair))?),
            Rule::conjunction => ExprKind::All(self.all(operands(pair))?),
            Rule::range => ExprKind::Range(self.two_operands(pair)?),
            Rule::comparison => self.comparison(pair)?,
            Rule::negation => return self.chained(pair, Self::negation),
            Rule::power => return self.chained(pair, Self::power),
            Rule::postfix => return self.chained(pair, Self::postfix),
            Rule::sum => ExprKind::Sum(self.signed_operands(pair.into_inner())?),
            Rule::product => self.product(pair)?,
            Rule::name => self.call(pair)?,
            Rule::group | Rule::list | Rule::symbols => self.bracket(pair)?,
            Rule::field | Rule::short_field => self.field(pair)?,
            Rule::elided => {
                ExprKind::Group(Box::new(Expr { kind: ExprKind::Sum(self.pieces(span)?), span }))
            }
            Rule::expanded => ExprKind::Expanded(Default::default()),
            Rule::latex_name => ExprKind::Latex(Box::new(self.spellings(pair)?)),
            Rule::latex_fraction => {
                let parts = self.all(pair.into_inner())?.into_iter().map(grouped);
                ExprKind::Product([Scaling::Times, Scaling::Over].into_iter().zip(parts).collect())
            }
            Rule::square_root => {
                ExprKind::Call(Name { text: "sqrt".into(), span }, self.all(pair.into_inner())?)
            }
            Rule::word => ExprKind::Word(normalize_word(pair.as_str())),
            Rule::string => ExprKind::Text(literal::string(pair.as_str())),
            Rule::boolean => ExprKind::Boolean(pair.as_str() == "true"),
            rule => {
                if rule == Rule::lookalike {
                    self.notes.push(slips::remark_on_lookalike(self.text, span)?);
                }
                ExprKind::Number(Box::new(literal::number(pair.as_str()).at(span)?))
            }
        };
        Ok(Expr { kind, span })
    }

    pub(super) fn all<'i>(
        &mut self,
        pairs: impl Iterator<Item = Pair<'i, Rule>>,
    ) -> Result<Vec<Expr>> {
        pairs.map(|pair| self.expression(pair)).all_ok()
    }

    pub(super) fn two_operands(&mut self, pair: Pair<Rule>) -> Result<Box<[Expr; 2]>> {
        let mut parts = pair.into_inner();
        let left = self.expression(next(&mut parts))?;
        Ok(Box::new([left, self.expression(next(&mut parts.skip(1)))?]))
    }

    /// Builds a rule whose repetitions nest in the tree, within the limit on depth.
    fn chained(
        &mut self,
        pair: Pair<Rule>,
        build: fn(&mut Self, Pairs<Rule>) -> Result<Expr>,
    ) -> Result<Expr> {
        let (span, parts) = (self.span(&pair), pair.into_inner());
        let links = parts.clone().filter(|part| part.as_rule() != Rule::caret).count() - 1;
        self.chain += links;
        if self.chain > MAX_CHAIN {
            return Err(Error::new(format!(
                "this expression is nested too deeply: the limit is {MAX_CHAIN}"
            ))
            .at(span));
        }
        let expression = build(self, parts)?;
        self.chain -= links;
        Ok(expression)
    }

    fn negation(&mut self, parts: Pairs<Rule>) -> Result<Expr> {
        let mut parts = parts.rev();
        let operand = self.expression(next(&mut parts))?;
        Ok(parts.fold(operand, |inner, not| Expr {
            span: self.span(&not).to(inner.span),
            kind: ExprKind::Not(Box::new(inner)),
        }))
    }

    /// Powers group from the right, and a sign covers all that follows it.
    fn power(&mut self, parts: Pairs<Rule>) -> Result<Expr> {
        let mut parts = parts.rev();
        let mut tower = self.expression(next(&mut parts))?;
        for part in parts {
            let span = self.span(&part).to(tower.span);
            tower = match part.as_rule() {
                Rule::caret | Rule::plus => tower,
                Rule::minus => Expr { kind: ExprKind::Negative(Box::new(tower)), span },
                _ => {
                    Expr { kind: ExprKind::Power(Box::new([self.expression(part)?, tower])), span }
                }
            };
        }
        Ok(tower)
    }

    pub(super) fn spellings(&self, pair: Pair<Rule>) -> Result<Spellings> {
        let (span, mut parts) = (self.span(&pair), pair.into_inner());
        let stem = next(&mut parts).as_str();
        if let Some(letter) = stem.strip_prefix("\\var")
            && self.text.contains(&format!("\\{letter}"))
        {
            let message =
                format!("{stem} and \\{letter} would be one variable; rename one of them");
            return Err(Error::new(message).at(span));
        }
        Spellings::of_latex(stem, parts.next().map_or("", |subscript| subscript.as_str())).at(span)
    }

    fn postfix(&mut self, mut parts: Pairs<Rule>) -> Result<Expr> {
        let mut inner = self.expression(next(&mut parts))?;
        for part in parts {
            slips::check_same_line(self.text, inner.span, self.span(&part))?;
            let span = inner.span.to(self.span(&part));
            let kind = match part.as_rule() {
                Rule::index => ExprKind::Index(Box::new(inner), self.arguments(part)?),
                Rule::member => {
                    ExprKind::Member(Box::new(inner), self.name(&next(&mut part.into_inner())))
                }
                _ => ExprKind::Power(Box::new([inner, self.expression(part)?])),
            };
            inner = Expr { kind, span };
        }
        Ok(inner)
    }

    /// The operands among `parts`, each negated if an odd number of minus signs comes before it.
    fn signed_operands<'i>(
        &mut self,
        parts: impl Iterator<Item = Pair<'i, Rule>>,
    ) -> Result<Vec<Expr>> {
        let mut operands = Vec::new();
        let mut minus: Option<Span> = None;
        for part in parts {
            match part.as_rule() {
                Rule::minus => minus = minus.xor(Some(self.span(&part))),
                Rule::plus | Rule::times | Rule::over => {}
                _ => {
                    let operand = self.expression(part)?;
                    operands.push(match minus.take() {
                        Some(sign) => Expr {
                            span: sign.to(operand.span),
                            kind: ExprKind::Negative(Box::new(operand)),
                        },
                        None => operand,
                    });
                }
            }
        }
        Ok(operands)
    }

    fn product(&mut self, pair: Pair<Rule>) -> Result<ExprKind> {
        let mut scalings = Vec::new();
        let (mut scaling, mut adjacent) = (Scaling::Times, None);
        for part in pair.clone().into_inner() {
            let previous = adjacent.take();
            match part.as_rule() {
                Rule::over => scaling = Scaling::Over,
                Rule::times if matches!(part.as_str(), "×" | "\\times") => {
                    scaling = Scaling::Cross
                }
                Rule::times => scaling = Scaling::Times,
                Rule::power => {
                    if let Some(previous) = previous {
                        slips::check_same_line(self.text, previous, self.span(&part))?;
                        let atom = next(&mut next(&mut part.clone().into_inner()).into_inner());
                        slips::check_juxtaposition(self.text, previous, &atom, self.span(&atom))?;
                    }
                    scalings.push(std::mem::replace(&mut scaling, Scaling::Beside));
                    adjacent = Some(self.span(&part));
                }
                _ => {}
            }
        }
        Ok(ExprKind::Product(
            scalings.into_iter().zip(self.signed_operands(pair.into_inner())?).collect(),
        ))
    }

    fn field(&mut self, pair: Pair<Rule>) -> Result<ExprKind> {
        let (mut size, mut generator, mut adjunctions) = (None, None, Vec::new());
        for part in operands(pair) {
            match (part.as_rule(), part.clone().into_inner()) {
                (Rule::adjunction, mut parts) => {
                    let symbols = self.expression(next(&mut parts))?;
                    let minimal =
                        parts.next().map(|minimal| self.expression(minimal)).transpose()?;
                    adjunctions.push(Adjunction { symbols, minimal });
                }
                (Rule::generator, mut parts) => {
                    generator = Some(self.expression(next(&mut parts))?)
                }
                _ => size = Some(self.expression(part)?),
            }
        }
        Ok(ExprKind::Field(size.map(|size| Box::new(FiniteField { size, generator })), adjunctions))
    }

    fn call(&mut self, pair: Pair<Rule>) -> Result<ExprKind> {
        let mut parts = pair.into_inner();
        let (name, arguments) = (self.name(&next(&mut parts)), next(&mut parts));
        slips::check_same_line(self.text, name.span, self.span(&arguments))?;
        Ok(ExprKind::Call(name, self.arguments(arguments)?))
    }

    /// The contents of a call or an index. A comprehension needs no brackets of its own there.
    pub(super) fn arguments(&mut self, pair: Pair<Rule>) -> Result<Vec<Expr>> {
        let span = self.span(&pair);
        Ok(match self.bracket(pair)? {
            ExprKind::List(items) => items,
            ExprKind::Group(item) => vec![*item],
            kind => vec![Expr { kind, span }],
        })
    }

    fn bracket(&mut self, pair: Pair<Rule>) -> Result<ExprKind> {
        let is_group = pair.as_rule() == Rule::group && pair.clone().into_inner().len() == 1;
        let (mut items, mut clauses) = (Vec::new(), Vec::new());
        for part in operands(pair) {
            match part.as_rule() {
                Rule::item | Rule::plain_sums => self.push_items(part, &mut items)?,
                _ => clauses.push(self.clause(part)?),
            }
        }
        Ok(match items.pop_if(|_| is_group || !clauses.is_empty()).map(Box::new) {
            Some(item) if is_group => ExprKind::Group(item),
            Some(item) => ExprKind::Comprehension(item, clauses),
            None => ExprKind::List(items),
        })
    }

    /// One element of a list, or the many that a token stands for.
    pub(super) fn push_items(&mut self, pair: Pair<Rule>, items: &mut Vec<Expr>) -> Result<()> {
        let is_elided = |span: Span| {
            self.text[..span.start].ends_with(',') && self.elided.contains_key(&span.start)
        };
        match pair.as_rule() {
            Rule::plain_sums => items.extend(plain_sums(self.text, self.span(&pair))),
            _ if !self.elided.is_empty() && is_elided(self.span(&pair)) => {
                items.extend(self.pieces(self.span(&pair))?)
            }
            _ => items.push(self.expression(pair)?),
        }
        Ok(())
    }

    /// The elements of a list that a placeholder stands for, or the pieces of a sum.
    fn pieces(&mut self, placeholder: Span) -> Result<Vec<Expr>> {
        let items = self.elided.remove(&placeholder.start);
        items.ok_or_else(|| Error::new("unexpected control character \\u{3}").at(placeholder))
    }

    pub fn clause(&mut self, pair: Pair<Rule>) -> Result<Clause> {
        let (rule, mut parts) = (pair.as_rule(), operands(pair));
        Ok(match rule {
            Rule::condition => Clause::If(self.expression(next(&mut parts))?),
            _ => {
                Clause::For(self.loop_target(next(&mut parts))?, self.expression(next(&mut parts))?)
            }
        })
    }

    pub(super) fn name(&self, pair: &Pair<Rule>) -> Name {
        Name { text: normalize_word(pair.as_str()).into(), span: self.span(pair) }
    }

    /// The parser counts the space and comments after a repetition as part of it; this does not.
    pub(super) fn span(&self, pair: &Pair<Rule>) -> Span {
        let start = self.offset + pair.as_span().start();
        let end = match pair.clone().into_inner().next_back() {
            Some(last)
                if is_precedence_level(pair.as_rule())
                    || matches!(pair.as_rule(), Rule::conditional | Rule::lambda) =>
            {
                self.span(&last).end
            }
            _ => start + pair.as_str().trim_end().len(),
        };
        Span { start, end }
    }
}

fn grouped(inner: Expr) -> Expr {
    Expr { span: inner.span, kind: ExprKind::Group(Box::new(inner)) }
}

/// The rules that stand for their only part when no operator of theirs is present.
fn is_precedence_level(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        item | disjunction
            | conjunction
            | negation
            | comparison
            | range
            | sum
            | product
            | power
            | postfix
            | name
    )
}

/// The parts of a pair that are not punctuation or keywords.
pub(super) fn operands(pair: Pair<Rule>) -> impl Iterator<Item = Pair<Rule>> {
    use Rule::*;
    let is_marker = |rule| {
        matches!(
            rule,
            equals
                | comma
                | kw_ring
                | kw_for
                | kw_in
                | kw_if
                | kw_and
                | kw_or
                | kw_q
                | kw_qq
                | kw_gf
                | kw_then
                | kw_elif
                | kw_else
                | kw_end
        )
    };
    pair.into_inner().filter(move |part| !is_marker(part.as_rule()))
}

pub(super) fn next<'i>(parts: &mut impl Iterator<Item = Pair<'i, Rule>>) -> Pair<'i, Rule> {
    parts.next().expect("the grammar requires this part")
}
