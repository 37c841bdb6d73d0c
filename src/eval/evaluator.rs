//! The walk over an expression. Its larger cases have files of their own.

use std::sync::Arc;

use super::output::{Output, Remarks, Sink};
use super::scope::Scope;
use crate::algebra::Control;
use crate::algebra::bases::groebner::Engine;
use crate::error::{Locate, Result, fail};
use crate::source::Source;
use crate::syntax::{Expr, ExprKind, Scaling};
use crate::value::{Caveats, Explanation, Junction, Operators, Value, check_operand};

/// Enough for a function that calls itself some thousand times, and well within the stack.
const MAX_DEPTH: usize = 16_000;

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

    /// Whether the function gives the elements of all its arguments, one after another.
    fn concatenates(&self, word: &str) -> bool;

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
    /// The parameters and loop variables of the current function, innermost last.
    pub locals: Vec<Local>,
    /// What [`ExprKind::Given`] refers to.
    pub given: &'a [Value],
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
    /// Steps that wait to be printed with the next value.
    explanation: Option<Explanation>,
    depth: usize,
}

pub struct Local {
    pub name: String,
    pub value: Value,
    pub is_parameter: bool,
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
            given: &[],
            functions_allowed: true,
            minds_slips: true,
            unset: Vec::new(),
            sink,
            remarks: Remarks::default(),
            premises: Caveats::NONE,
            explanation: None,
            depth: 0,
        }
    }

    /// The value of an expression, which is the same wherever the expression stands.
    pub fn evaluate(&mut self, expression: &Expr) -> Result<Value> {
        if let Some(integer) = self.small_integer(expression) {
            return self.control.check().map(|()| Value::integer(integer)).at(expression.span);
        }
        let value = self.on_own_premises(|this| this.evaluate_kind(expression));
        value.and_then(|value| value.check_extent().map(|()| value)).at(expression.span)
    }

    /// The value of `job`, resting on whatever has steered it.
    pub(super) fn on_own_premises(
        &mut self,
        job: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        let outer = std::mem::take(&mut self.premises);
        let value = self.deeper(job);
        let own = std::mem::replace(&mut self.premises, outer);
        Ok(value?.resting_on(&own))
    }

    /// Runs one level of recursion, within the limit on depth.
    pub fn deeper<T>(&mut self, job: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.control.check()?;
        if self.depth == MAX_DEPTH {
            fail!(
                "the recursion is too deep; does a function call itself without end? A loop has no such limit"
            );
        }
        self.depth += 1;
        let outcome = job(self);
        self.depth -= 1;
        outcome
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
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    pub fn emit(&mut self, output: Output) -> Result<()> {
        self.control.check()?;
        let explanation = self.explanation.take_if(|_| matches!(output, Output::Value(_)));
        let output = match (explanation, output) {
            (Some(explanation), Output::Value(value)) => Output::Explained(explanation, value),
            (_, other) => other,
        };
        (self.sink)(output)
    }

    /// Holds `next` for the next value, after printing by themselves any steps that were held.
    pub fn hold_explanation(&mut self, next: Option<Explanation>) -> Result<()> {
        let held = std::mem::replace(&mut self.explanation, next);
        held.map_or(Ok(()), |held| self.emit(Output::Explained(held, Value::Nothing)))
    }

    /// A statement gives each note once, however often a loop comes by it.
    pub fn note(&mut self, note: String) -> Result<()> {
        if self.remarks.given.contains(&note) {
            return Ok(());
        }
        self.remarks.given.push(note.clone());
        self.emit(Output::Note(note))
    }

    pub fn engine(&self) -> Engine {
        Engine::new(self.scope.chance, self.control.clone())
    }

    pub fn operate(&self, job: impl FnOnce(&Operators) -> Result<Value>) -> Result<Value> {
        job(&Operators { in_force: self.scope.ring(), engine: &self.engine() })
    }

    /// Those of a sum or an equation. One of the wrong kind is blamed on its own expression.
    fn terms(&mut self, terms: &[Expr]) -> Result<Vec<Value>> {
        let values = self.evaluate_all(terms)?;
        if values.iter().any(|value| value.plain().is_generated()) {
            terms.iter().try_for_each(|term| self.check_generators(term, false))?;
            self.mind_spellings(&Vec::from_iter(&values))?;
        } else if !values.iter().any(|value| value.plain().is_list()) {
            for (value, term) in values.iter().map(Value::plain).zip(terms) {
                if !value.is_arithmetic() {
                    check_operand(&value.with_plain_numbers(&mut None)).at(term.span)?;
                }
            }
        }
        Ok(values)
    }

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
            ExprKind::Member(record, name) => self.member(record, name),
            ExprKind::Word(word) if self.bound(word).is_some() => self.value_of(word),
            ExprKind::Word(_)
            | ExprKind::Latex(_)
            | ExprKind::Call(..)
            | ExprKind::Index(..)
            | ExprKind::Power(_)
            | ExprKind::Negative(_) => self.product([(Scaling::Times, expression)]),
            ExprKind::Product(factors) => {
                self.product(factors.iter().map(|(scaling, factor)| (*scaling, factor)))
            }
            ExprKind::Sum(terms) => {
                let matrix_products = self.remarks.matrix_products;
                let values = self.terms(terms)?;
                if values[0].plain().is_list() && self.remarks.matrix_products == matrix_products {
                    self.record_sum_of_lists(expression.span, terms, &values);
                }
                self.operate(|with| with.sum(&values))
            }
            ExprKind::Expanded(tree) => self.expanded(expression.span, tree),
            ExprKind::Equation(sides) => {
                let sides = self.terms(&sides[..])?;
                self.operate(|with| with.equation(&sides))
            }
            ExprKind::Comparison(comparator, sides) => self.comparison(*comparator, sides),
            ExprKind::Chain(comparators, operands) => self.chain(comparators, operands),
            ExprKind::Not(operand) => self.negation(operand),
            ExprKind::All(operands) => self.joined(Junction::And, operands),
            ExprKind::Any(operands) => self.joined(Junction::Or, operands),
            ExprKind::Field(characteristic, adjunctions) => {
                self.field(characteristic.as_deref(), adjunctions, false).map(Value::Field)
            }
        }
    }
}
