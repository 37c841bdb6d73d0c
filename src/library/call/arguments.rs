//! Matches the arguments of a call to a built-in function's declaration.

use super::declaration::{Arity, Builtin, Keyword, Reading};
use super::reading::{Explain, read_argument};
use super::unknowns::names_unknown;
use super::{Argument, rounded_digits};
use crate::algebra::IntoVec;
use crate::error::{Error, Result, fail};
use crate::eval::{Evaluator, constant_names, spelling};
use crate::library::makes_order;
use crate::syntax::{Expr, ExprKind, is_word_character};
use crate::value::{Grounds, INTEGERS, Value};

/// The arguments of a call, sorted by what they are for.
#[derive(Default)]
pub(super) struct Bound {
    pub positional: Vec<Argument>,
    pub options: Vec<(&'static str, Argument)>,
    /// The fewest digits of any rounded number among them.
    pub digits: Option<usize>,
}

pub(super) fn bind(
    evaluator: &mut Evaluator,
    builtin: &'static Builtin,
    argument: &Expr,
    bound: &mut Bound,
    explain: Explain,
) -> Result<()> {
    let parameter = builtin.parameter(bound.positional.len());
    if let Some((name, value)) = argument.as_binding() {
        // Where a polynomial is due, `position = x` is an equation.
        let is_equation = |keyword: &&Keyword| {
            let is_due = parameter.is_some_and(|parameter| parameter.arity == Arity::Required);
            is_due && keyword.name == Keyword::POSITION.name
        };
        let keyword = builtin.keywords().find(|keyword| keyword.name == name);
        if let Some(keyword) = keyword.filter(|keyword| !is_equation(keyword)) {
            let value = read_argument(evaluator, keyword.reading, value, explain)?;
            return bound.set(keyword, value);
        }
        let is_option = !builtin.solves()
            || (name.chars().count() > 3
                && !evaluator.is_known(name)
                && spelling::undeclared_variables(name).is_none_or(|parts| parts.len() > 1));
        if parameter.is_none() && is_option && builtin.keywords().next().is_some() {
            let names = builtin.keywords().map(|keyword| keyword.name).into_vec();
            let advice = spelling::suggestion(name, names.iter().copied());
            fail!(
                "{} has no option `{name}`{}; it has {}",
                builtin.name,
                advice.unwrap_or_default(),
                names.join(", ")
            );
        }
    }
    let is_setting_allowed = builtin.takes_ring()
        && parameter.is_none_or(|parameter| parameter.arity != Arity::Required);
    let reading = match (parameter, &argument.kind) {
        (_, ExprKind::Field(..)) if is_setting_allowed => Reading::Value,
        (_, ExprKind::Word(word)) if is_setting_allowed && names_setting(evaluator, word) => {
            Reading::Value
        }
        (_, ExprKind::Call(name, _))
            if is_setting_allowed && names_setting(evaluator, &name.text) =>
        {
            Reading::Value
        }
        (_, ExprKind::Given(index))
            if is_setting_allowed && is_setting(evaluator.given[*index].plain()) =>
        {
            Reading::Value
        }
        (Some(parameter), _) => parameter.reading,
        (None, ExprKind::List(_) | ExprKind::Range(_)) if is_setting_allowed => Reading::Variables,
        (None, _)
            if builtin.solves()
                && names_unknown(evaluator, argument, &bound.positional[0].given) =>
        {
            let unknown = read_argument(evaluator, Reading::Variables, argument, explain)?;
            return bound.add_unknown(unknown);
        }
        (None, _) => Reading::Value,
    };
    let mut value = read_argument(evaluator, reading, argument, explain)?;
    if (builtin.takes_ring() || reading.is_system()) && has_function(&value.given) {
        value =
            Argument::new(evaluator.as_polynomials(value.given, argument.span)?, reading, argument);
    }

    let are_words = matches!(&argument.kind, ExprKind::List(items) if !items.is_empty() && items.iter().all(|item| matches!(item.kind, ExprKind::Word(_) | ExprKind::Given(_))));
    if builtin.optimizes() && are_words && value.value.to_variables().is_ok() {
        fail!(
            "conditions go here, and these would set variables to zero; the variables need not be named, but for `vars = [x]` beside parameters"
        );
    }
    if !matches!(
        reading,
        Reading::Verbatim
            | Reading::Text
            | Reading::Whole
            | Reading::Explained
            | Reading::Bindings
            | Reading::Field
    ) {
        let mut digits = None;
        value.value = value.value.with_plain_numbers(&mut digits);
        value.is_rounded |= digits.is_some();
        bound.digits = bound.digits.into_iter().chain(digits).min();
    }
    if value.is_rounded
        && matches!(reading, Reading::System | Reading::Generators)
        && builtin.has_engine()
    {
        return Err(rounded_digits());
    }
    match (&value.value, parameter) {
        (_, None)
            if builtin.solves()
                && is_equation(evaluator, argument, &value, &bound.positional[0]) =>
        {
            bound.add_equation(value, argument)
        }
        (Value::Order(_), _) if is_setting_allowed => bound.set(&Keyword::ORDER, value),
        (Value::Field(_), _) if is_setting_allowed => bound.set(&Keyword::FIELD, value),
        (Value::List(_) | Value::Variables(_), None) if is_setting_allowed => {
            bound.set(&Keyword::VARS, value)
        }
        (_, Some(_)) => {
            bound.positional.push(value);
            Ok(())
        }
        (_, None) => Err(surplus(evaluator, builtin, argument, &value.value)),
    }
}

/// Whether an argument after a system is part of it. A word that the system has is meant as an unknown.
fn is_equation(
    evaluator: &Evaluator,
    expression: &Expr,
    argument: &Argument,
    system: &Argument,
) -> bool {
    let text = evaluator.source.slice(system.span);
    let is_unknown = |word| {
        text.starts_with('[') || text.split(|c| !is_word_character(c)).any(|own| own == word)
    };
    let inner = argument.given.peeled(&mut Grounds::default());
    inner.is_statement()
        || matches!(inner, Value::Equation(_))
        || (inner.has_letters()
            && inner.to_variable().is_err()
            && expression
                .as_word()
                .is_none_or(|word| evaluator.is_known(word) && !is_unknown(word)))
}

/// Whether a word stands for an order or a field, or makes one.
fn names_setting(evaluator: &Evaluator, word: &str) -> bool {
    evaluator.bound_value(word).is_some_and(is_setting)
        || makes_order(word)
        || matches!(word, INTEGERS | "ℤ")
}

impl Bound {
    /// `solve(f = 0, g = 0)` is `solve([f = 0, g = 0])`.
    fn add_equation(&mut self, equation: Argument, expression: &Expr) -> Result<()> {
        let system = &mut self.positional[0];
        let mut grounds = Grounds::default();
        let mut all = match system.given.plain().to_list() {
            Ok(_) => system.given.peeled(&mut grounds).to_list()?.to_vec(),
            Err(_) => vec![system.given.clone()],
        };
        all.push(equation.given);
        let mut joined =
            Argument::new(Value::from_iter(all).on(grounds), Reading::Equations, expression);
        joined.value = joined.value.with_plain_numbers(&mut None);
        joined.is_rounded = system.is_rounded || equation.is_rounded;
        joined.span = system.span.to(equation.span);
        *system = joined;
        Ok(())
    }

    /// `solve(F, x, y)` is `solve(F, [x, y])`.
    fn add_unknown(&mut self, unknown: Argument) -> Result<()> {
        let Some((_, earlier)) =
            self.options.iter_mut().find(|(name, _)| *name == Keyword::VARS.name)
        else {
            return self.set(&Keyword::VARS, unknown);
        };
        earlier.value = Value::Variables(
            [earlier.value.to_variables()?, unknown.value.to_variables()?].concat().into(),
        );
        Ok(())
    }

    fn set(&mut self, keyword: &Keyword, value: Argument) -> Result<()> {
        if self.options.iter().any(|(name, _)| *name == keyword.name) {
            fail!("`{}` is given twice", keyword.name);
        }
        self.options.push((keyword.name, value));
        Ok(())
    }
}

fn has_function(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(|own| matches!(own, Value::Routine(_))),
        other => matches!(other, Value::Routine(_)),
    }
}

fn is_setting(value: &Value) -> bool {
    matches!(value, Value::Order(_) | Value::Field(_))
}

/// The error for an argument that nothing takes.
fn surplus(evaluator: &Evaluator, builtin: &Builtin, argument: &Expr, value: &Value) -> Error {
    if let Some(word) = argument.as_word().filter(|word| evaluator.scope.value(word).is_some())
        && builtin.solves()
        && value.to_variable().is_err()
    {
        return Error::new(format!(
            "{word} has been given a value, so it is no unknown; unset({word}) makes it a variable again"
        ));
    }
    let misspelt_order =
        argument.as_word().and_then(|word| spelling::suggestion(word, constant_names()));
    let advice = match (misspelt_order, value) {
        (Some(suggestion), _) if builtin.takes_ring() => suggestion,
        (_, Value::Polynomial(_)) if builtin.solves() && argument.as_word().is_some() => {
            let word = argument.as_word().unwrap_or_default();
            return Error::new(format!("{word} is no variable of these equations, so it cannot be an unknown"));
        }
        (_, Value::Text(_)) if builtin.takes_ring() => {
            "; orders and fields are written without quotes".to_owned()
        }
        (_, Value::Polynomial(_)) if builtin.takes_ring() => {
            "; only an order, a field and options follow; polynomials go in one list, and variables in another, as in [x]".to_owned()
        }
        _ => String::new(),
    };
    Error::new(format!("unexpected argument: the call is {}{advice}", builtin.signature()))
}
