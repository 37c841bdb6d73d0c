//! Functions as values: making them, finding them by name, and calling them.

use std::sync::Arc;

use smallvec::SmallVec;
use smol_str::SmolStr;

use super::evaluator::Evaluator;
use super::frame::{Frame, Local};
use super::spelling;
use super::statement::{Flow, parsed};
use crate::algebra::IntoVec;
use crate::error::{Error, Locate, Result, fail};
use crate::source::Span;
use crate::syntax::{
    Body, Definition, Expr, ExprKind, Name, Parameter, Splitter, StatementKind, code,
    is_word_character, normalize_word,
};
use crate::value::{Closure, Grounds, Members, Routine, Value};

impl Evaluator<'_> {
    #[inline(never)]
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
        let is_used = |&(name, _): &(&str, _)| {
            !name.is_empty()
                && definition.parameters.iter().all(|own| own.name.text != name)
                && self.mentions(definition.span, name)
        };
        let captured = locals.filter(is_used).distinct_by(|own| own.0);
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

    /// The user's function that a call of this word reaches.
    #[inline]
    pub fn function(&self, word: &str) -> Option<&Value> {
        let local = self.local(word).and_then(|own| own.slot.as_ref()).map(|own| own.outline());
        local.filter(|own| own.as_routine().is_some()).or_else(|| self.scope.function(word))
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

    /// The result of the call, if `name` is a function of the user's.
    #[inline]
    pub(super) fn call_own(&mut self, name: &Name, arguments: &[Expr]) -> Option<Result<Value>> {
        Some(match self.function(&name.text)? {
            Value::Routine(routine) => {
                let is_global =
                    self.local(&name.text).is_none() && routine.name() == Some(&name.text);
                self.call_routine(&Arc::clone(routine), is_global, arguments, name.span)
            }
            qualified => self.call(&qualified.clone(), arguments, name.span),
        })
    }

    /// The same for any function.
    pub(super) fn try_call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Option<Value>> {
        let own = self.call_own(name, arguments);
        own.or_else(|| {
            self.builtin(&name.text).map(|word| self.library.call(word, arguments, self))
        })
        .transpose()
    }

    /// Calls a function with values that are known already. `span` is blamed for them.
    pub fn apply(&mut self, function: &Value, values: &[Value], span: Span) -> Result<Value> {
        let known = self.given.len();
        self.given.extend_from_slice(values);
        let arguments =
            (known..self.given.len()).map(|index| Expr { kind: ExprKind::Given(index), span });
        let arguments: SmallVec<[Expr; 2]> = arguments.collect();
        let outcome = self.on_own_premises(|this| this.call(function, &arguments, span));
        self.given.truncate(known);
        outcome.and_then(|value| value.check_extent().map(|()| value)).at(span)
    }

    /// The result rests on whatever the function does, which goes to the premises.
    pub(super) fn call(
        &mut self,
        function: &Value,
        arguments: &[Expr],
        span: Span,
    ) -> Result<Value> {
        let mut grounds = Grounds::default();
        let Value::Routine(routine) = function.peeled(&mut grounds) else {
            return Err(function.mismatch("a function, such as `degree` or u -> u^2"));
        };
        self.premises.join(&grounds.caveats);
        self.call_routine(routine, false, arguments, span)
    }

    /// A function that `is_global` under its own name needs no other way to call itself.
    fn call_routine(
        &mut self,
        routine: &Arc<Routine>,
        is_global: bool,
        arguments: &[Expr],
        span: Span,
    ) -> Result<Value> {
        let closure = match &**routine {
            Routine::Defined(closure) if closure.home == self.scope.home || closure.home == 0 => {
                closure
            }
            Routine::Defined(_) => fail!(
                "this function uses the names of another interpreter, so only that can call it"
            ),
            Routine::Builtin(name) => return self.library.call(name, arguments, self),
            Routine::Foreign(own) => return own.call(self.evaluate_all(arguments)?, self.control),
        };
        let base = self.locals.len();
        let outcome = match self.push_arguments(routine, &closure.definition.parameters, arguments)
        {
            Ok(()) if is_global => self.run(closure, base, span),
            Ok(()) => {
                let is_free = |name: &&str| {
                    closure.definition.parameters.iter().all(|own| own.name.text != *name)
                };
                if let Some(name) = routine.name().filter(is_free) {
                    self.bind(name, Value::Routine(Arc::clone(routine)));
                }
                self.run(closure, base, span)
            }
            Err(error) => Err(error),
        };
        self.locals.truncate(base);
        outcome
    }

    /// Pushes a local without a name for each parameter. One that is left to its default has no value.
    #[inline]
    fn push_arguments(
        &mut self,
        routine: &Routine,
        parameters: &[Parameter],
        given: &[Expr],
    ) -> Result<()> {
        if given.len() != parameters.len() || given.iter().any(|own| own.as_binding().is_some()) {
            return self.push_by_name(routine, parameters, given);
        }
        for argument in given {
            let slot = Some(self.evaluate(argument)?.into());
            self.locals.push(Local { name: SmolStr::default(), slot, is_parameter: true });
        }
        Ok(())
    }

    /// `n = 4` is for the parameter n, and an equation if there is none.
    #[inline(never)]
    fn push_by_name(
        &mut self,
        routine: &Routine,
        parameters: &[Parameter],
        given: &[Expr],
    ) -> Result<()> {
        let signature = || routine.signature(routine.name().unwrap_or("function"));
        let miscounted = || {
            format!(
                "{} has {} parameters, but is given {}",
                signature(),
                parameters.len(),
                given.len()
            )
        };
        let (base, mut next) = (self.locals.len(), 0);
        self.locals.resize_with(base + parameters.len(), || Local {
            name: SmolStr::default(),
            slot: None,
            is_parameter: true,
        });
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
                _ if next == parameters.len() => return Err(Error::new(miscounted())),
                _ => {
                    next += 1;
                    (next - 1, argument)
                }
            };
            let slot = self.evaluate(expression)?.into();
            if self.locals[base + index].slot.replace(slot).is_some() {
                let message = format!("`{}` is given twice", parameters[index].name.text);
                return Err(Error::new(message).at(argument.span));
            }
        }
        let mut pairs = parameters.iter().zip(&self.locals[base..]);
        match pairs.find(|(own, local)| local.slot.is_none() && own.default.is_none()) {
            Some((missing, _)) => fail!("{}: {} is missing", miscounted(), missing.name.text),
            None => Ok(()),
        }
    }

    /// Its arguments lie on the stack from `base` on.
    fn run(&mut self, closure: &Closure, base: usize, call: Span) -> Result<Value> {
        let caller =
            std::mem::replace(&mut self.frame, Frame { base, is_function: true, outer_ring: None });
        let source = (!Arc::ptr_eq(&self.source, &closure.source))
            .then(|| std::mem::replace(&mut self.source, Arc::clone(&closure.source)));
        let outcome = self.body(closure);
        if let Some(ring) = std::mem::replace(&mut self.frame, caller).outer_ring {
            self.scope.put_in_force(*ring);
        }
        if let Some(source) = source {
            self.source = source;
        }
        outcome.map_err(|error| {
            let name = closure.definition.name.as_ref().map_or("a function", |own| &own.text);
            error.at(closure.definition.span).within(&closure.source).passing(
                name,
                &self.source,
                call,
            )
        })
    }

    #[inline]
    fn body(&mut self, Closure { definition, captured, .. }: &Closure) -> Result<Value> {
        for (name, value) in captured.iter() {
            self.bind(name, value.clone());
        }
        for (index, Parameter { name, default }) in (self.frame.base..).zip(&definition.parameters)
        {
            if let (None, Some(default)) = (&self.locals[index].slot, default) {
                self.locals[index].slot = Some(self.evaluate(default)?.into());
            }
            self.locals[index].name = name.text.clone();
        }
        for name in &definition.own_names {
            self.locals.push(Local { name: name.clone(), slot: None, is_parameter: false });
        }
        match &definition.body {
            Body::Expression(value) => self.evaluate(value),
            // The call takes up the premises that are left.
            Body::Block(statements) => Ok(match self.block(statements)? {
                Flow::Return => std::mem::replace(&mut self.returned, Value::Nothing),
                _ => Value::Nothing,
            }),
        }
    }
}
