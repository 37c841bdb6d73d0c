//! Letters that stand where unknowns or parameters do, but have been assigned values.

use super::evaluator::Evaluator;
use super::spelling::undeclared_variables;
use crate::algebra::IntoVec;
use crate::error::{Error, Result, fail};
use crate::syntax::{Expr, ExprKind, plain_terms};
use crate::value::{CommonRing, NamedField, Value};

impl Evaluator<'_> {
    /// A system that is to be solved must have an unknown left.
    pub fn check_unknowns_left(&self, system: &Expr, value: &Value) -> Result<()> {
        let is_number = |own: &Value| CommonRing::of([own]).rings().next().is_none();
        if !is_number(value) {
            return Ok(());
        }
        let mut letters = self.assigned_letters(system).into_iter();
        letters.find(|name| self.scope.value(name).is_some_and(is_number)).map_or(Ok(()), |name| {
            Err(no_unknown(&name, "nothing is left to solve for").at(system.span))
        })
    }

    /// For a system that has been worked on. x, y and z are unknowns to most people.
    pub fn mind_assigned_unknowns(&mut self, system: &Expr, has_no_solution: bool) -> Result<()> {
        let is_usual = |name: &str| matches!(name, "x" | "y" | "z");
        if !has_no_solution && !["x", "y", "z"].iter().any(|own| self.scope.value(own).is_some()) {
            return Ok(());
        }
        for name in self.assigned_letters(system) {
            let is_number = self.scope.value(&name).is_some_and(|own| !own.plain().has_letters());
            if has_no_solution && is_usual(&name) {
                return Err(no_unknown(&name, "the system has no solution").at(system.span));
            } else if (is_number && is_usual(&name))
                || (has_no_solution && self.scope.uses_as_variable(&name))
            {
                self.note(format!("{name} has been assigned a value, so it is no unknown here"))?;
            }
        }
        Ok(())
    }

    /// The polynomials of a call would not hold a symbol of its field whose name has a value.
    pub fn check_symbols(&self, field: &NamedField) -> Result<()> {
        for symbol in field.symbols().filter(|own| self.local(own.name()).is_none()) {
            let is_other = |value: &Value| {
                let own = value.plain().ring().and_then(|ring| ring.field.symbol(symbol.name()));
                own.is_none() && value.plain().to_variable().ok().as_ref() != Some(symbol)
            };
            if self.scope.value(symbol.name()).is_some_and(is_other) {
                fail!(
                    "{symbol} has been assigned a value, so it is no symbol of {field} here; unset({symbol}) makes it one again"
                );
            }
        }
        Ok(())
    }

    /// The global names for numbers and polynomials among the operands of a system.
    fn assigned_letters(&self, system: &Expr) -> Vec<String> {
        let mut words = Vec::new();
        add_operands(system, &self.source.text, &mut words);
        let parts = |word| match self.is_known(word) {
            true => vec![word],
            false => undeclared_variables(word).unwrap_or_default(),
        };
        let is_assigned = |name: &&str| {
            self.local(name).is_none()
                && self
                    .scope
                    .value(name)
                    .is_some_and(|own| !own.plain().is_list() && !own.plain().is_generated())
        };
        words
            .into_iter()
            .flat_map(parts)
            .filter(is_assigned)
            .distinct()
            .map(String::from)
            .into_vec()
    }
}

fn no_unknown(name: &str, result: &str) -> Error {
    Error::new(format!(
        "{name} has been assigned a value, so it is no unknown here, and {result}; unset({name}) makes it a variable again"
    ))
}

/// The words that a polynomial expression, or a list of them, adds, multiplies and raises to powers.
fn add_operands<'a>(expression: &'a Expr, text: &'a str, words: &mut Vec<&'a str>) {
    let mut add = |part: &'a Expr| add_operands(part, text, words);
    match &expression.kind {
        ExprKind::Group(inner) | ExprKind::Negative(inner) => add(inner),
        ExprKind::Power(parts) => add(&parts[0]),
        ExprKind::Equation(sides) | ExprKind::Comparison(_, sides) => sides.iter().for_each(add),
        ExprKind::Sum(terms) | ExprKind::List(terms) => terms.iter().for_each(add),
        ExprKind::Product(factors) => factors.iter().for_each(|(_, factor)| add(factor)),
        ExprKind::Word(word) => words.push(word),
        ExprKind::Expanded(_) => {
            let powers = plain_terms(&text[expression.span.range()]).flat_map(|term| term.powers());
            words.extend(powers.map(|(word, _)| word).distinct());
        }
        _ => {}
    }
}
