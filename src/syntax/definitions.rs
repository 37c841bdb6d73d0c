//! Functions, and what is assigned to.

use std::sync::Arc;

use itertools::Itertools;
use pest::iterators::Pair;

use super::ast::*;
use super::build::{Builder, next, operands};
use super::grammar::Rule;
use crate::error::{Error, Result};
use crate::source::Span;

/// The name of a function, and its parameters.
pub struct Head(Option<Name>, Vec<Parameter>);

impl Builder<'_> {
    pub(super) fn head(&mut self, pair: Pair<Rule>) -> Result<Head> {
        let (mut parts, mut parameters) = (pair.into_inner(), Vec::new());
        let name = self.name(&next(&mut parts));
        for mut parts in parts.map(operands) {
            let name = self.name(&next(&mut parts));
            let default = parts.next().map(|own| self.expression(own)).transpose()?;
            parameters.push(Parameter { name, default });
        }
        Ok(Head(Some(name), parameters))
    }

    pub(super) fn lambda(&mut self, pair: Pair<Rule>) -> Result<ExprKind> {
        let (start, mut parts) = (self.span(&pair), pair.into_inner());
        let words = parts.by_ref().take_while(|part| part.as_rule() == Rule::word);
        let parameters = words.map(|word| Parameter { name: self.name(&word), default: None });
        let (head, body) = (Head(None, parameters.collect()), self.expression(next(&mut parts))?);
        head.with(start.to(body.span), Body::Expression(body)).map(ExprKind::Lambda)
    }

    pub(super) fn target(&mut self, pair: Pair<Rule>) -> Result<Target> {
        let (rule, span, mut parts) = (pair.as_rule(), self.span(&pair), pair.into_inner());
        if rule == Rule::targets {
            return Ok(Target::List(parts.map(|part| self.target(part)).try_collect()?, span));
        }
        let (first, mut path) = (next(&mut parts), Vec::new());
        let mut name = self.name(&first);
        if first.as_rule() == Rule::latex_name {
            name.text = self.spellings(first)?.usual.into();
        }
        let mut span = name.span;
        for part in parts {
            span = span.to(self.span(&part));
            if part.as_rule() == Rule::member {
                path.push(Selector::Field(self.name(&next(&mut part.into_inner()))));
                continue;
            }
            let indices = self.arguments(part)?;
            let fault = match (name.text.as_str(), &indices[..]) {
                ("_", _) => {
                    "this is how Singular prints an ideal; leave out each `_[i]=` and write the polynomials as one list: [f, g]"
                }
                (_, []) => "an index is missing between these brackets",
                _ => {
                    path.extend(indices.into_iter().map(Selector::Index));
                    continue;
                }
            };
            return Err(Error::new(fault).at(span));
        }
        Ok(Target::Place(Place { name, path, span }))
    }

    /// That of a loop, which has only names.
    pub(super) fn loop_target(&mut self, pair: Pair<Rule>) -> Result<Target> {
        let (target, mut fault) = (self.target(pair)?, None);
        target.each_place(&mut |place| {
            fault = fault.or((!place.path.is_empty()).then_some(place.span))
        });
        fault.map_or(Ok(target), |span| Err(Error::new("a loop counts with a name").at(span)))
    }
}

impl Head {
    pub(super) fn with(self, span: Span, mut body: Body) -> Result<Arc<Definition>> {
        let (Self(name, parameters), mut own_names) = (self, Vec::new());
        if let Some(twice) = parameters.iter().duplicates_by(|own| &own.name.text).next() {
            let message = format!("the parameter {} is listed twice", twice.name.text);
            return Err(Error::new(message).at(twice.name.span));
        }
        if let Body::Block(statements) = &mut body {
            for statement in &*statements {
                statement.kind.each_assigned(&mut |name| {
                    let is_parameter = parameters.iter().any(|own| own.name.text == name.text);
                    if !is_parameter && !own_names.contains(&name.text) {
                        own_names.push(name.text.clone());
                    }
                });
            }
            return_last_value(statements);
        }
        Ok(Arc::new(Definition { name, parameters, body, own_names, span, comment: String::new() }))
    }
}

/// That of an assignment is the value of its name, and that of `if` comes from its branch.
fn return_last_value(statements: &mut Vec<Statement>) {
    let Some(Statement { kind, .. }) = statements.last_mut() else { return };
    let name = match kind {
        StatementKind::If { branches, otherwise } => {
            let bodies = branches.iter_mut().map(|(_, body)| body);
            return bodies.chain([otherwise]).for_each(return_last_value);
        }
        StatementKind::Expression(_) => {
            if let StatementKind::Expression(value) = std::mem::replace(kind, StatementKind::Empty)
            {
                *kind = StatementKind::Return(Some(value));
            }
            return;
        }
        StatementKind::Assignment { target: Target::Place(place), .. } => Some(place.name.clone()),
        StatementKind::Definition(definition) => definition.name.clone(),
        _ => None,
    };
    let value = name.map(|Name { text, span }| Expr { kind: ExprKind::Word(text.into()), span });
    statements.extend(value.map(|own| Statement::new(StatementKind::Return(Some(own)))));
}
