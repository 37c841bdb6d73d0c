//! Matches the arguments of a call to a built-in function's declaration, and runs it.

use std::sync::Arc;

use super::bindings::bindings;
use super::declaration::{Arity, Builtin, Keyword, Reading};
use super::unknowns::{declare_unknowns, names_unknown};
use super::{Argument, Call, rounded_digits};
use crate::algebra::IntoVec;
use crate::error::{Error, Locate, Result, fail};
use crate::eval::{Evaluator, Naming, constant_names, spelling};
use crate::explain::labelled;
use crate::library::{find, makes_order};
use crate::source::Span;
use crate::syntax::Comparator;
use crate::syntax::{Expr, ExprKind, is_word_character};
use crate::value::INTEGERS;
use crate::value::{Choices, CommonRing, Grounds, Record, Value};

/// The arguments of a call, sorted by what they are for.
#[derive(Default)]
struct Bound {
    positional: Vec<Argument>,
    options: Vec<(&'static str, Argument)>,
    /// The fewest digits of any rounded number among them.
    digits: Option<usize>,
}

pub fn run(
    evaluator: &mut Evaluator,
    builtin: &'static Builtin,
    arguments: &[Expr],
    is_explained: bool,
) -> Result<Value> {
    run_with(evaluator, builtin, arguments, is_explained, &builtin.run)
}

/// With another body in the place of the function's own.
pub fn run_with(
    evaluator: &mut Evaluator,
    builtin: &'static Builtin,
    arguments: &[Expr],
    is_explained: bool,
    body: &dyn Fn(&mut Call) -> Result<Value>,
) -> Result<Value> {
    let mut bound = Bound::default();
    let locals = evaluator.locals.len();
    let outcome = declare_unknowns(evaluator, builtin, arguments).and_then(|()| {
        arguments.iter().try_for_each(|argument| {
            bind(evaluator, builtin, argument, &mut bound).at(argument.span)
        })
    });
    evaluator.locals.truncate(locals);
    outcome?;
    if let Some(missing) = builtin
        .parameters
        .get(bound.positional.len())
        .filter(|parameter| parameter.arity == Arity::Required)
    {
        fail!("the argument {} is missing; the call is {}", missing.name, builtin.signature());
    }
    check_named_variables(evaluator, &bound.positional)?;
    for (_, option) in &bound.options {
        if let Value::Field(field) = &option.value {
            evaluator.check_symbols(field).at(option.span)?;
        }
    }
    let operands = bound.positional.iter().map(|given| &given.value).into_vec();
    // Polynomials side by side, as in `ideal(x, X)`, are meant to differ.
    if builtin.takes_ring() && !operands.iter().all(|operand| operand.is_arithmetic()) {
        evaluator.mind_spellings(&operands)?;
    }
    let (in_force, mut engine) = (Arc::clone(evaluator.scope.ring()), evaluator.engine());
    let mut call = Call::new(bound.positional, bound.options, in_force, &mut engine, evaluator)?;
    let has_steps = call.check_reach(builtin)?;
    (call.wants_steps, call.digits, call.written) =
        (is_explained && has_steps, bound.digits, arguments);
    if builtin.parameters.first().is_some_and(|first| first.keeps_domain) {
        call.grounds.get_mut().domain = call.arguments[0].given.domain();
    }
    let outcome = body(&mut call);
    let (explanation, digits) = (call.take_explanation(), call.digits);
    let mut grounds = call.into_grounds()?;
    let value = outcome.inspect_err(|_| evaluator.will_note(&grounds.caveats))?;
    if builtin.parameters.first().is_some_and(|first| first.reading.is_system()) {
        evaluator.mind_assigned_unknowns(&arguments[0], says_no_solution(builtin, &value))?;
    }
    evaluator.record_result(&value);
    match explanation {
        Some((explanation, letters)) => {
            let labelled = labelled(evaluator, explanation, &letters, arguments);
            evaluator.hold_explanation(Some(labelled))?
        }
        None if is_explained && !has_steps => {
            evaluator.note(format!("{} has no steps to show in this kind of ring", builtin.name))?
        }
        None if is_explained => evaluator.note(format!(
            "{} has no steps to show; `:help explain` lists the functions that have",
            builtin.name
        ))?,
        None => {}
    }
    grounds.caveats.add_rounding(digits);
    Ok(digits.into_iter().fold(value, Value::with_decimals).on(grounds))
}

fn says_no_solution(builtin: &Builtin, value: &Value) -> bool {
    match value.plain() {
        Value::Ideal(ideal) => ideal.generators().iter().any(|f| f.is_constant() && !f.is_zero()),
        Value::List(solutions) => builtin.solves() && solutions.is_empty(),
        other => match builtin.name {
            "solvable" => other.as_truth() == Some(false),
            "dim" => other.to_small::<i64>("").ok() == Some(-1),
            name => {
                (builtin.solves() || name == "vdim") && other.to_small::<i64>("").ok() == Some(0)
            }
        },
    }
}

/// Elsewhere `xy` is a product, so beside x and y it must not pass for a variable of its own.
fn check_named_variables(evaluator: &Evaluator, arguments: &[Argument]) -> Result<()> {
    let named = |argument: &Argument| match &argument.value {
        Value::Variables(variables) => variables.to_vec(),
        Value::Bindings(bindings) => {
            bindings.iter().map(|(variable, _)| variable.clone()).into_vec()
        }
        _ => Vec::new(),
    };
    for argument in arguments {
        for variable in named(argument) {
            let parts = spelling::undeclared_variables(variable.name()).unwrap_or_default();
            if parts.len() < 2 {
                continue;
            }
            let first = CommonRing::of([&arguments[0].value]);
            let Ok(ring) = first.for_function(evaluator.scope.ring(), &Choices::default()) else {
                continue;
            };
            if !ring.declares(variable.name()) && parts.iter().all(|part| ring.declares(part)) {
                let message = format!(
                    "expected a variable, but {variable} is the product {}",
                    parts.join("*")
                );
                return Err(Error::new(message).at(argument.span));
            }
        }
    }
    Ok(())
}

/// The value of the argument of `explain`, whose steps are held for printing.
fn explained(evaluator: &mut Evaluator, expression: &Expr) -> Result<Value> {
    if let ExprKind::Call(name, arguments) = &expression.kind
        && let Some(builtin) = evaluator.builtin(&name.text).and_then(find)
    {
        return evaluator.deeper(|this| run(this, builtin, arguments, true));
    }
    if let ExprKind::Comparison(comparator @ (Comparator::In | Comparator::NotIn), sides) =
        &expression.kind
    {
        return explained_membership(evaluator, *comparator, sides, expression.span);
    }
    let value = evaluator.evaluate(expression)?;
    evaluator.note("this has no steps to show: `explain` goes directly around a call, as in explain(groebner(F))".into())?;
    Ok(value)
}

/// Its steps are those of the normal form.
fn explained_membership(
    evaluator: &mut Evaluator,
    comparator: Comparator,
    sides: &[Expr; 2],
    span: Span,
) -> Result<Value> {
    let (values, known) = (evaluator.evaluate_all(sides)?, evaluator.given.len());
    let is_ideal = values[1].plain().is_ideal();
    evaluator.given.extend(values);
    let given =
        || [0, 1].map(|own| Expr { kind: ExprKind::Given(known + own), span: sides[own].span });
    let question = Expr { kind: ExprKind::Comparison(comparator, Box::new(given())), span };
    let outcome = evaluator.evaluate(&question).and_then(|truth| {
        match find("normal_form").filter(|_| is_ideal) {
            Some(builtin) => drop(run_with(evaluator, builtin, &given(), true, &|call| {
                call.is_only_told = true;
                (builtin.run)(call)
            })?),
            None => evaluator.note(
                "this has no steps to show: those of `in` are for an ideal, as in f in ideal(F)"
                    .into(),
            )?,
        }
        Ok(truth)
    });
    evaluator.given.truncate(known);
    outcome
}

fn bind(
    evaluator: &mut Evaluator,
    builtin: &'static Builtin,
    argument: &Expr,
    bound: &mut Bound,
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
            let value = read_argument(evaluator, keyword.reading, value)?;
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
            let unknown = read_argument(evaluator, Reading::Variables, argument)?;
            return bound.add_unknown(unknown);
        }
        (None, _) => Reading::Value,
    };
    let mut value = read_argument(evaluator, reading, argument)?;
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

fn read_argument(
    evaluator: &mut Evaluator,
    reading: Reading,
    expression: &Expr,
) -> Result<Argument> {
    let (value, is_list) = match reading {
        Reading::Variables | Reading::Unknowns | Reading::Bound => {
            let (variables, is_list) = evaluator.listed_variables(expression, Naming::Referring)?;
            (Value::Variables(variables.into()), is_list)
        }
        _ => (read(evaluator, reading, expression)?, false),
    };
    let argument = Argument::new(value, reading, expression);
    Ok(Argument { is_literal: is_literal(evaluator, expression), is_list, ..argument })
}

fn is_literal(evaluator: &Evaluator, expression: &Expr) -> bool {
    match &expression.kind {
        ExprKind::Word(word) => evaluator.bound_value(word).is_none(),
        ExprKind::Power(parts) => is_literal(evaluator, &parts[0]),
        ExprKind::Product(factors) => factors.iter().all(|(_, own)| is_literal(evaluator, own)),
        _ => false,
    }
}

fn system(evaluator: &mut Evaluator, expression: &Expr, is_solved: bool) -> Result<Value> {
    if let Some(word) = expression.as_word().filter(|word| evaluator.bound_value(word).is_none()) {
        if let Some(polynomial) = evaluator.formula(word, expression.span)? {
            return Ok(polynomial);
        }
        let advice = if is_solved {
            format!("an equation write [{word} = 0]")
        } else {
            format!("the ideal of a variable write [{word}]")
        };
        fail!("{word} is not defined; for {advice}");
    }
    let system = evaluator.evaluate(expression)?;
    evaluator.check_generators(expression, is_solved)?;
    if is_solved {
        evaluator.check_unknowns_left(expression, &system)?;
    }
    Ok(system)
}

fn read(evaluator: &mut Evaluator, reading: Reading, expression: &Expr) -> Result<Value> {
    match reading {
        Reading::Generators => {
            let generators = evaluator.evaluate(expression)?;
            evaluator.check_generators(expression, false).map(|()| generators)
        }
        Reading::SystemOrLetter
            if expression.as_word().is_some_and(|word| evaluator.bound_value(word).is_none()) =>
        {
            read(evaluator, Reading::Variables, expression)
        }
        Reading::System | Reading::SystemOrLetter => system(evaluator, expression, false),
        Reading::Equations => {
            let system = system(evaluator, expression, true)?;
            evaluator.check_shared_condition(expression).map(|()| system)
        }
        Reading::Objective => {
            let objective = evaluator.evaluate(expression)?;
            evaluator.check_unknowns_left(expression, &objective).map(|()| objective)
        }
        Reading::Value | Reading::Vector | Reading::Verbatim | Reading::Text | Reading::Whole => {
            evaluator.evaluate(expression)
        }
        Reading::Deferred | Reading::Checked => Ok(Value::Nothing),
        Reading::Field => match expression.as_binding() {
            Some((name, value)) => {
                Ok(Value::from_iter([Value::Text(name.into()), evaluator.evaluate(value)?]))
            }
            None => fail!("expected a field, as in size = 3"),
        },
        Reading::Range => match &expression.kind {
            ExprKind::Range(ends) => {
                let ends = evaluator.evaluate_all(&ends[..])?;
                Ok(Record::plain(["from", "to"].into_iter().zip(ends)).into())
            }
            _ => evaluator.evaluate(expression),
        },
        Reading::Explained => explained(evaluator, expression),
        Reading::Name => match expression.as_word() {
            Some(word) => Ok(Value::Text(word.into())),
            None => fail!("expected a name"),
        },
        Reading::Bindings => Ok(Value::Bindings(bindings(evaluator, expression)?.into())),
        Reading::Variables | Reading::Unknowns | Reading::Bound => {
            Ok(Value::Variables(evaluator.variables(expression, Naming::Referring)?.into()))
        }
        Reading::Choice(choices) => {
            let word = match &expression.kind {
                ExprKind::Word(word) if choices.contains(&word.as_str()) => Some(word.as_str()),
                ExprKind::Word(word) => {
                    evaluator.bound_value(word).and_then(|value| value.to_text().ok())
                }
                ExprKind::Text(text) => Some(text.as_str()),
                ExprKind::Given(index) => evaluator.given[*index].to_text().ok(),
                _ => None,
            };
            let choice =
                word.filter(|word| choices.contains(word)).map(|word| Value::Text(word.into()));
            choice.ok_or_else(|| {
                Error::new(format!("expected one of {}", choices.join(", "))).at(expression.span)
            })
        }
    }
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
