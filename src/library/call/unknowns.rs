//! The words that a call names as its unknowns.

use super::declaration::{Builtin, Keyword, Reading};
use crate::error::Result;
use crate::eval::{Evaluator, constant, spelling};
use crate::syntax::{Expr, ExprKind};
use crate::value::{CommonRing, Value, Variable};

/// Within the call, each such word is one variable, although elsewhere it may be a product.
pub fn declare_unknowns(
    evaluator: &mut Evaluator,
    builtin: &Builtin,
    arguments: &[Expr],
) -> Result<()> {
    let bound = builtin
        .parameters
        .iter()
        .zip(arguments)
        .filter(|(own, _)| matches!(own.reading, Reading::Bound));
    for word in bound.filter_map(|(_, argument)| argument.as_word()) {
        let value = Variable::new(word).to_value()?;
        evaluator.bind(word, value);
    }
    if evaluator.scope.has_declared_variables() {
        return Ok(());
    }
    let binds_first =
        builtin.parameters.first().is_some_and(|own| matches!(own.reading, Reading::Unknowns));
    for (index, argument) in arguments.iter().enumerate().skip(usize::from(!binds_first)) {
        let list = match argument.as_binding() {
            _ if index == 0 => argument,
            Some((name, list))
                if builtin
                    .keywords()
                    .any(|own| own.name == name && matches!(own.reading, Reading::Unknowns)) =>
            {
                list
            }
            Some((name, list))
                if name == Keyword::VARS.name && (builtin.solves() || builtin.optimizes()) =>
            {
                list
            }
            _ if !builtin.solves() => continue,
            _ => argument,
        };
        let items = if let ExprKind::List(items) = &list.kind {
            &items[..]
        } else {
            std::slice::from_ref(list)
        };
        for word in items.iter().filter_map(Expr::as_word) {
            let is_single =
                spelling::undeclared_variables(word).is_some_and(|parts| parts.len() == 1);
            let is_taken = evaluator.is_known(word)
                || constant(word).is_some()
                || evaluator.builtin(word).is_some();
            // A misspelt order must not become an unknown.
            let is_meant = list.as_word().is_none()
                || evaluator.source.slice(arguments[0].span).contains(word);
            if is_meant && !is_single && !is_taken && word != "_" {
                let value = evaluator.scope.variable(word)?;
                evaluator.bind(word, value);
            }
        }
    }
    Ok(())
}

/// Whether an argument after a system is one of its variables.
pub fn names_unknown(evaluator: &Evaluator, argument: &Expr, system: &Value) -> bool {
    let (word, value) = match &argument.kind {
        ExprKind::Word(word) => (word.as_str(), evaluator.bound_value(word)),
        ExprKind::Given(index) => ("", Some(evaluator.given[*index].plain())),
        _ => return false,
    };
    let named = value.and_then(|value| value.to_variable().ok());
    let name = named.as_ref().map_or(word, |variable| variable.name());
    CommonRing::of([system]).unfolded().occurring().iter().any(|variable| variable.name() == name)
}
