//! The walk over an expression. Its larger cases have files of their own.

use std::sync::Arc;

use super::frame::{Frame, Local};
use super::output::{Output, Remarks, Sink};
use super::scope::Scope;
use crate::algebra::Control;
use crate::algebra::bases::groebner::Engine;
use crate::error::{AllOk, Error, Locate, Result, fail};
use crate::platform::threads::STACK_SIZE;
use crate::source::{Source, Span};
use crate::syntax::{Expr, ExprKind, Scaling};
use crate::value::{Caveats, Explanation, Junction, Operators, Value, check_operand};

/// What is left over when calls may go no deeper, for the parser and the algebra.
const STACK_RESERVE: usize = STACK_SIZE / 4;

thread_local! {
    /// Where the stack stood when this thread first evaluated.
    static STACK_START: usize = stack_position();
}

/// The built-in functions.
pub trait Library: Sync {
    fn names(&self) -> Vec<&'static str>;

    /// The name of the function that a call of this word reaches.
    fn function(&self, word: &str) -> Option<&'static str>;

    /// Requires a word that has a [`Library::function`].
    fn call(&self, word: &str, arguments: &[Expr], evaluator: &mut Evaluator) -> Result<Value>;

    /// The value of `⟨f, g⟩`.
    fn ideal(&self, generators: &[Expr], evaluator: &mut Evaluator) -> Result<Value>;

    /// What the function gives for two small integers, if it has a short cut for those.
    fn on_integers(&self, word: &str) -> Option<fn(i64, i64) -> Option<i64>>;

    /// Whether a call with so many arguments gives its first, a list, with further elements.
    fn appends(&self, word: &str, arguments: usize) -> bool;

    /// Those further elements, from the other arguments.
    fn appended(&self, word: &str, others: &[Expr], evaluator: &mut Evaluator) -> Result<Value>;

    /// Advice on a word that must not pass for a product.
    fn foreign_word(&self, word: &str) -> Option<&'static str>;

    /// Advice on a call with so many arguments that textbooks write, and that is no product.
    fn notation(&self, word: &str, arguments: usize) -> Option<&'static str>;
    /// Advice on a name from another system.
    fn counterpart(&self, word: &str) -> Option<String>;
}

pub struct Evaluator<'a> {
    pub scope: &'a mut Scope,
    pub library: &'static dyn Library,
    pub control: &'a Control,
    /// The text that the spans of the current expression refer to.
    pub source: Arc<Source>,
    pub locals: Vec<Local>,
    pub(super) frame: Frame,
    /// What [`ExprKind::Given`] refers to.
    pub given: Vec<Value>,
    /// False in a data file, which must not be able to write files or start a computation.
    pub functions_allowed: bool,
    /// False in what gbsh has written itself.
    pub(super) minds_slips: bool,
    /// The names that `unset` has asked to forget.
    pub unset: Vec<String>,
    pub sink: Sink<'a>,
    pub(super) remarks: Remarks,
    /// What the conditions, indices and bounds rest on that have steered the current expression or
    /// block. They become part of its value.
    pub(super) premises: Caveats,
    /// Inside `attempt`, what all values so far have rested on. Any of them may be why it fails.
    pub(super) attempted: Option<Box<Caveats>>,
    /// Steps that wait to be printed with the next value.
    pub explanation: Option<Explanation>,
    /// The value of a `return`, on its way to the call.
    pub(super) returned: Value,
    /// The files that are being included.
    pub(super) includes: Vec<String>,
    /// Whether the next assignment is the whole statement.
    pub(super) is_final: bool,
    /// Whether printing has failed, which no `attempt` outlives.
    pub(super) is_cut_off: bool,
    stack_start: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        scope: &'a mut Scope,
        library: &'static dyn Library,
        source: Arc<Source>,
        control: &'a Control,
        sink: Sink<'a>,
    ) -> Self {
        Self {
            scope,
            library,
            control,
            source,
            locals: Vec::new(),
            given: Vec::new(),
            frame: Frame::default(),
            includes: Vec::new(),
            returned: Value::Nothing,
            is_final: false,
            is_cut_off: false,
            functions_allowed: true,
            minds_slips: true,
            unset: Vec::new(),
            sink,
            remarks: Remarks::default(),
            premises: Caveats::NONE,
            attempted: None,
            explanation: None,
            stack_start: STACK_START.with(|own| *own),
        }
    }

    /// The value of an expression, which is the same wherever the expression stands.
    #[inline]
    pub fn evaluate(&mut self, expression: &Expr) -> Result<Value> {
        match self.small_integer(expression) {
            Some(integer) => Ok(Value::word(integer)),
            None => self.evaluate_in_full(expression),
        }
    }

    #[inline(never)]
    fn evaluate_in_full(&mut self, expression: &Expr) -> Result<Value> {
        let value = self.on_own_premises(|this| match &expression.kind {
            ExprKind::Call(name, arguments) => {
                this.call_own(name, arguments).unwrap_or_else(|| this.evaluate_kind(expression))
            }
            ExprKind::Sum(terms) => this.terms_and_sum(expression.span, terms),
            _ => this.evaluate_kind(expression),
        });
        match value {
            Ok(Value::Number(_)) => value,
            _ => {
                value.iter().for_each(|own| self.note_attempted(own));
                value.and_then(|value| value.check_extent().map(|()| value)).at(expression.span)
            }
        }
    }

    #[inline]
    pub(super) fn note_attempted(&mut self, value: &Value) {
        if let Some(caveats) = &mut self.attempted
            && !value.is_bare()
        {
            value.bare(caveats);
        }
    }

    /// The value of `job`, resting on whatever has steered it.
    #[inline]
    pub(super) fn on_own_premises(
        &mut self,
        job: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        let outer =
            (!self.premises.is_empty()).then(|| Box::new(std::mem::take(&mut self.premises)));
        let value = self.deeper(job);
        if outer.is_none() && self.premises.is_empty() {
            return value;
        }
        let own = std::mem::replace(&mut self.premises, outer.map(|own| *own).unwrap_or_default());
        Ok(value?.resting_on(&own))
    }

    /// Runs one level of recursion, if the stack has room.
    #[inline]
    pub fn deeper<T>(&mut self, job: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.control.check()?;
        if stack_position().abs_diff(self.stack_start) > STACK_SIZE - STACK_RESERVE {
            return Err(too_deep());
        }
        job(self)
    }

    /// Evaluates what steers the expression around it, and converts its bare value.
    pub fn premise<T>(
        &mut self,
        expression: &Expr,
        convert: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<T> {
        let value = self.evaluate(expression)?.bare(&mut self.premises);
        value.as_record().into_iter().for_each(|own| self.premises.join(&own.conditions()));
        convert(&value).at(expression.span)
    }

    pub fn evaluate_all(&mut self, expressions: &[Expr]) -> Result<Vec<Value>> {
        expressions.iter().map(|expression| self.evaluate(expression)).all_ok()
    }

    pub fn emit(&mut self, output: Output) -> Result<()> {
        self.control.check()?;
        let explanation = self.explanation.take_if(|_| matches!(output, Output::Value(_)));
        let output = match (explanation, output) {
            (Some(explanation), Output::Value(value)) => Output::Explained(explanation, value),
            (_, other) => other,
        };
        (self.sink)(output).inspect_err(|_| self.is_cut_off = self.control.check().is_ok())
    }

    /// Holds `next` for the next value, after printing by themselves any steps that were held.
    pub fn hold_explanation(&mut self, next: Option<Explanation>) -> Result<()> {
        let held = std::mem::replace(&mut self.explanation, next);
        held.map_or(Ok(()), |held| self.emit(Output::Explained(held, Value::Nothing)))
    }

    /// A statement gives each note once, however often a loop comes by it.
    pub fn note(&mut self, note: String) -> Result<()> {
        if !self.remarks.given.insert(note.clone()) {
            return Ok(());
        }
        self.emit(Output::Note(note))
    }

    pub fn engine(&self) -> Engine {
        Engine::new(self.scope.chance, self.control.clone())
    }

    pub fn operate(&self, job: impl FnOnce(&Operators) -> Result<Value>) -> Result<Value> {
        job(&Operators { in_force: self.scope.ring(), engine: &self.engine() })
    }

    /// That of a sum or an equation.
    #[inline]
    pub(super) fn operand(&mut self, expression: &Expr) -> Result<Value> {
        let value = self.evaluate(expression)?;
        self.as_polynomial(value, expression.span)
    }

    fn terms_and_sum(&mut self, span: Span, terms: &[Expr]) -> Result<Value> {
        let matrix_products = self.remarks.matrix_products;
        // Whole numbers at the start are added at once.
        let (mut sum, mut values) = (0, Vec::new());
        for (index, term) in terms.iter().enumerate() {
            let value = self.operand(term)?;
            match value.as_word().and_then(|own| own.checked_add(sum)) {
                Some(more) if values.is_empty() => sum = more,
                _ => {
                    let summed =
                        (values.len()..index).map(|_| Value::word(std::mem::take(&mut sum)));
                    values.extend(summed.chain([value]));
                }
            }
        }
        if values.is_empty() {
            return Ok(Value::word(sum));
        }
        if values[0].plain().is_list() && self.remarks.matrix_products == matrix_products {
            self.record_sum_of_lists(span, terms, &values);
        }
        self.sum(terms, &values)
    }

    #[inline(never)]
    pub(super) fn sum(&mut self, terms: &[Expr], values: &[Value]) -> Result<Value> {
        self.check_terms(terms, values)?;
        self.operate(|with| with.sum(values))
    }

    /// Those of a sum or an equation. One of the wrong kind is blamed on its own expression.
    fn check_terms(&mut self, terms: &[Expr], values: &[Value]) -> Result<()> {
        if values.iter().any(|value| value.plain().is_generated()) {
            terms.iter().try_for_each(|term| self.check_generators(term, false))?;
            self.mind_spellings(&Vec::from_iter(values))?;
        } else if !values.iter().any(|value| value.plain().is_list()) {
            for (value, term) in values.iter().map(Value::plain).zip(terms) {
                if !value.is_arithmetic() {
                    check_operand(&value.with_plain_numbers(&mut None)).at(term.span)?;
                }
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn evaluate_kind(&mut self, expression: &Expr) -> Result<Value> {
        match &expression.kind {
            ExprKind::Number(number) => Ok((**number).clone().into()),
            ExprKind::Boolean(truth) => Ok((*truth).into()),
            ExprKind::Text(text) => Ok(Value::Text(text.as_str().into())),
            ExprKind::Given(index) => Ok(self.use_given(*index)),
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::List(_) | ExprKind::Comprehension(..) => self.list(expression),
            ExprKind::Range(ends) => self.range(ends),
            ExprKind::Ideal(_) if !self.functions_allowed => {
                fail!("a data file holds polynomials only")
            }
            ExprKind::Ideal(generators) => self.library.ideal(generators, self),
            ExprKind::Conditional(branches, otherwise) => {
                for [condition, value] in branches {
                    if self.holds(condition)? {
                        return self.evaluate(value);
                    }
                }
                self.evaluate(otherwise)
            }
            ExprKind::Member(record, name) => {
                self.evaluate(record).and_then(|own| self.member(&own, name))
            }
            ExprKind::Word(word) if self.bound(word).is_some() => self.value_of(word),
            ExprKind::Word(word) => match self.function_as_value(word) {
                Some(function) => Ok(function),
                None => self.product([(Scaling::Times, expression)]),
            },
            ExprKind::Latex(_)
            | ExprKind::Call(..)
            | ExprKind::Index(..)
            | ExprKind::Power(_)
            | ExprKind::Negative(_) => self.product([(Scaling::Times, expression)]),
            ExprKind::Product(factors) => {
                self.product(factors.iter().map(|(scaling, factor)| (*scaling, factor)))
            }
            ExprKind::Sum(terms) => self.terms_and_sum(expression.span, terms),
            ExprKind::Lambda(definition) => Ok(self.closure(definition)),
            ExprKind::Expanded(tree) => self.expanded(expression.span, tree),
            ExprKind::Equation(sides) => {
                let values = [self.operand(&sides[0])?, self.operand(&sides[1])?];
                self.check_terms(&sides[..], &values)?;
                self.operate(|with| with.equation(&values))
            }
            ExprKind::Comparison(comparator, sides) => self.comparison(*comparator, sides),
            ExprKind::Chain(comparators, operands) => self.chain(comparators, operands),
            ExprKind::Not(operand) => self.negation(operand),
            ExprKind::All(operands) => self.joined(Junction::And, operands),
            ExprKind::Any(operands) => self.joined(Junction::Or, operands),
            ExprKind::Field(characteristic, adjunctions) => self
                .field(characteristic.as_deref(), adjunctions, false)
                .map(|own| Value::Field(own.into())),
        }
    }
}

#[inline(always)]
fn stack_position() -> usize {
    let here = 0u8;
    std::ptr::from_ref(&here).addr()
}

#[cold]
fn too_deep() -> Error {
    Error::new(
        "the recursion is too deep; does a function call itself without end? A loop has no such limit",
    )
}
