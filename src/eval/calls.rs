//! Functions as values: making them, finding them by name, and calling them.

use std::sync::Arc;

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::evaluator::Evaluator;
use super::locals::{Frame, Local};
use super::spelling;
use super::statement::{Flow, parsed};
use crate::algebra::IntoVec;
use crate::error::{Error, Locate, Result, fail};
use crate::source::Span;
use crate::syntax::{
    Body, Definition, Expr, ExprKind, Name, Splitter, StatementKind, code, is_word_character,
    normalize_word,
};
use crate::value::{Closure, Grounds, Members, Routine, Value};

/// One for each parameter. `None` leaves it to its default.
type Arguments = SmallVec<[Option<Value>; 3]>;

impl Evaluator<'_> {
    pub(super) fn define(&mut self, definition: &Arc<Definition>) -> Result<()> {
        let Some(name) = &definition.name else { return Ok(()) };
        let function = self.closure(definition).resting_on(&self.premises);
        function.check_extent().at(name.span)?;
        if self.own_slot(&name.text).is_some() {
            return self.assign(name, function.into());
        }
        // A value of the same name stays.
        self.check_assignable(name)?;
        self.define_globally(&name.text, function)
    }

    pub(super) fn define_globally(&mut self, name: &str, function: Value) -> Result<()> {
        if self.library.function(name).is_some() {
            self.note(format!("this definition hides the built-in function {name}"))?;
        }
        self.scope.define(name, function);
        Ok(())
    }

    /// It keeps those names of the enclosing function and loops that its text may use.
    pub(super) fn closure(&self, definition: &Arc<Definition>) -> Value {
        let locals = self
            .visible()
            .iter()
            .rev()
            .filter_map(|own| Some((&*own.name, own.slot.as_ref()?.value())));
        let function =
            self.frame.function.iter().filter_map(|own| Some((own.as_routine()?.name()?, own)));
        let is_used = |&(name, _): &(&str, _)| {
            definition.parameters.iter().all(|own| own.name.text != name)
                && self.mentions(definition.span, name)
        };
        let captured = locals.chain(function).filter(is_used).unique_by(|own| own.0);
        let captured = captured.map(|(name, value)| (name.into(), value.clone())).into_vec().into();
        let (definition, source) = (Arc::clone(definition), Arc::clone(&self.source));
        Routine::Defined(Closure { definition, source, captured, home: self.scope.home }).into()
    }

    /// The function that saved work has written as this text.
    pub fn restored_function(&mut self, text: &str, captured: Members) -> Result<Value> {
        if let Some(name) = self.library.function(text) {
            return Ok(Routine::Builtin(name).into());
        }
        let [statement] = &mut Splitter::split("<saved function>", text)[..] else {
            fail!("expected one function")
        };
        statement.is_saved = true;
        let tree = parsed(statement, self.scope, self.library);
        let definition = match tree.map_err(|error| error.within(&statement.source))?.0.kind {
            StatementKind::Definition(own) => own,
            StatementKind::Expression(Expr { kind: ExprKind::Lambda(own), .. }) => own,
            _ => fail!("expected a function"),
        };
        let (source, home) = (Arc::clone(&statement.source), self.scope.home);
        Ok(Routine::Defined(Closure { definition, source, captured, home }).into())
    }

    /// Whether a word at `span` may stand for this name, alone, in a product or with an index.
    pub(super) fn mentions(&self, span: Span, name: &str) -> bool {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let text =
            normalize_word(&code(self.source.slice(span)).map(|own| own.1).collect::<String>());
        let may_be_product = |word: &str| {
            self.library.function(word).is_none()
                && self.scope.function(word).is_none()
                && !self.is_known(word)
        };
        let mut words = text
            .split(|c| !is_word_character(c))
            .map(|own| own.trim_start_matches(char::is_numeric));
        words.any(|word| {
            word == name || word == stem || (word.contains(stem) && may_be_product(word))
        })
    }

    /// The user's function that a call of this word reaches. A function knows itself by its own name.
    #[inline]
    pub(super) fn function(&self, word: &str) -> Option<&Value> {
        let local = self.local(word).and_then(|own| own.slot.as_ref()).map(|own| own.outline());
        let is_itself = |own: &&Value| own.as_routine().and_then(Routine::name) == Some(word);
        (local.filter(|own| own.as_routine().is_some()))
            .or_else(|| self.frame.function.as_ref().filter(is_itself))
            .or_else(|| self.scope.function(word))
    }

    /// The name of the built-in function that a call of `word` reaches.
    pub fn builtin(&self, word: &str) -> Option<&'static str> {
        self.library
            .function(word)
            .filter(|_| self.functions_allowed && self.function(word).is_none())
    }

    /// The function that a word means by itself, unless it is the name of something else.
    pub(super) fn function_as_value(&self, word: &str) -> Option<Value> {
        if self.scope.declares(word) || super::constant(word).is_some() || self.is_unset(word) {
            return None;
        }
        self.function(word).cloned().or_else(|| {
            let builtin = self.builtin(word).filter(|&own| own == word)?;
            (!self.is_declared_product(word)).then(|| Routine::Builtin(builtin).into())
        })
    }

    /// The result of the call, if `name` is a function.
    pub(super) fn try_call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Option<Value>> {
        if let Some(function) = self.function(&name.text) {
            return self.call(function.clone(), arguments, name.span).map(Some);
        }
        self.builtin(&name.text).map(|word| self.library.call(word, arguments, self)).transpose()
    }

    /// Calls a function with values that are known already. `span` is blamed for them.
    pub fn apply(&mut self, function: &Value, values: &[Value], span: Span) -> Result<Value> {
        let known = self.given.len();
        self.given.extend_from_slice(values);
        let arguments =
            (known..self.given.len()).map(|index| Expr { kind: ExprKind::Given(index), span });
        let arguments: SmallVec<[Expr; 2]> = arguments.collect();
        let outcome = self.on_own_premises(|this| this.call(function.clone(), &arguments, span));
        self.given.truncate(known);
        outcome.and_then(|value| value.check_extent().map(|()| value)).at(span)
    }

    /// The result rests on whatever the function does, which goes to the premises.
    pub(super) fn call(
        &mut self,
        function: Value,
        arguments: &[Expr],
        span: Span,
    ) -> Result<Value> {
        let routine = match function {
            Value::Routine(routine) => routine,
            Value::Qualified(_) => {
                let mut grounds = Grounds::default();
                let plain = function.peeled(&mut grounds).clone();
                self.premises.join(&grounds.caveats);
                return self.call(plain, arguments, span);
            }
            other => return Err(other.mismatch("a function, such as `degree` or u -> u^2")),
        };
        match &*routine {
            Routine::Builtin(name) => self.library.call(name, arguments, self),
            Routine::Foreign(own) => own.call(self.evaluate_all(arguments)?, self.control),
            Routine::Defined(closure) if closure.home != self.scope.home && closure.home != 0 => {
                fail!(
                    "this function uses the names of another interpreter, so only that can call it"
                )
            }
            Routine::Defined(closure) => {
                let arguments = self.arguments(&routine, &closure.definition, arguments)?;
                self.run(&routine, closure, arguments).map_err(|error| {
                    let name = routine.name().unwrap_or("a function");
                    error.at(closure.definition.span).within(&closure.source).passing(
                        name,
                        &self.source,
                        span,
                    )
                })
            }
        }
    }

    /// `n = 4` is for the parameter n, and an equation if there is none.
    fn arguments(
        &mut self,
        routine: &Routine,
        definition: &Definition,
        given: &[Expr],
    ) -> Result<Arguments> {
        let parameters = &definition.parameters;
        let signature = || routine.signature(routine.name().unwrap_or("function"));
        let (mut values, mut next): (Arguments, _) = (smallvec![None; parameters.len()], 0);
        let miscounted = || {
            Error::new(format!(
                "{} has {} parameters, but is given {}",
                signature(),
                parameters.len(),
                given.len()
            ))
        };
        for argument in given {
            let position = |name| parameters.iter().position(|own| own.name.text == name);
            let (index, expression) = match argument.as_binding().map(|own| (position(own.0), own))
            {
                Some((Some(index), (_, value))) => (index, value),
                Some((None, (name, _)))
                    if parameters.get(next).is_none_or(|own| own.default.is_some()) =>
                {
                    let advice =
                        spelling::suggestion(name, parameters.iter().map(|own| &*own.name.text));
                    let message = format!(
                        "{} has no parameter `{name}`{}; an equation goes in brackets of its own here",
                        signature(),
                        advice.unwrap_or_default()
                    );
                    return Err(Error::new(message).at(argument.span));
                }
                _ => {
                    next += 1;
                    (next - 1, argument)
                }
            };
            match values.get(index) {
                Some(None) => values[index] = Some(self.evaluate(expression)?),
                Some(Some(_)) => {
                    let message = format!("`{}` is given twice", parameters[index].name.text);
                    return Err(Error::new(message).at(argument.span));
                }
                None => return Err(miscounted()),
            }
        }
        match parameters
            .iter()
            .zip(&values)
            .find(|(own, value)| value.is_none() && own.default.is_none())
        {
            Some((missing, _)) => {
                fail!("{}: {} is missing", miscounted().message(), missing.name.text)
            }
            None => Ok(values),
        }
    }

    fn run(
        &mut self,
        routine: &Arc<Routine>,
        closure: &Closure,
        arguments: Arguments,
    ) -> Result<Value> {
        let (base, function) = (self.locals.len(), Some(Value::Routine(Arc::clone(routine))));
        let caller = std::mem::replace(&mut self.frame, Frame { base, function, outer_ring: None });
        let source = (!Arc::ptr_eq(&self.source, &closure.source))
            .then(|| std::mem::replace(&mut self.source, Arc::clone(&closure.source)));
        let outcome = self.body(closure, arguments);
        self.locals.truncate(base);
        if let Some(ring) = std::mem::replace(&mut self.frame, caller).outer_ring {
            self.scope.put_in_force(*ring);
        }
        if let Some(source) = source {
            self.source = source;
        }
        outcome
    }

    fn body(
        &mut self,
        Closure { definition, captured, .. }: &Closure,
        arguments: Arguments,
    ) -> Result<Value> {
        captured.iter().for_each(|(name, value)| self.bind(name, value.clone()));
        for (parameter, argument) in definition.parameters.iter().zip(arguments) {
            let value = match (argument, &parameter.default) {
                (None, Some(default)) => self.evaluate(default)?,
                (given, _) => given.unwrap_or(Value::Nothing),
            };
            self.bind(&parameter.name.text, value);
        }
        for name in &definition.own_names {
            self.locals.push(Local { name: name.into(), slot: None, is_parameter: false });
        }
        match &definition.body {
            Body::Expression(value) => self.evaluate(value),
            Body::Block(statements) => {
                self.on_own_premises(|this| match this.block(statements)? {
                    Flow::Return(value) => Ok(value),
                    _ => Ok(Value::Nothing),
                })
            }
        }
    }
}
