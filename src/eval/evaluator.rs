//! The walk over an expression. Its larger cases have files of their own.

use std::cell::RefCell;
use std::sync::Arc;

use smallvec::SmallVec;

use super::arithmetic::{Calculator, check_operand, negative};
use super::builtins::{self, Output};
use super::remarks::Readings;
use super::scope::Scope;
use crate::algebra::Control;
use crate::algebra::bases::groebner::Engine;
use crate::error::{Locate, Result, fail};
use crate::source::Source;
use crate::syntax::{Expr, ExprKind, Scaling};
use crate::value::{Caveats, Explanation, Junction, Qualified, Value};

/// Enough for a function that calls itself some thousand times, and well within the stack.
const MAX_DEPTH: usize = 16_000;

/// Takes what a statement prints, as soon as it is printed.
pub type Sink<'a> = &'a mut (dyn FnMut(Output) -> Result<()> + Send);

pub struct Evaluator<'a> {
    pub scope: &'a mut Scope,
    pub control: &'a Control,
    /// The text that the spans of the current expression refer to.
    pub source: Arc<Source>,
    /// The parameters and loop variables of the current function, innermost last.
    pub locals: Vec<Local>,
    /// What [`ExprKind::Given`] refers to.
    pub given: &'a [Qualified],
    /// Words whose reading has not been pointed out yet.
    pub readings: Readings,
    /// False in a data file, which must not be able to write files or start a computation.
    pub functions_allowed: bool,
    /// Steps that wait to be printed with the next value.
    explanation: Option<Explanation>,
    /// While the equations of a system are evaluated, everything but numbers that they divide by,
    /// and conditions that keep the domains of their functions.
    pub divisors: Option<Vec<Value>>,
    /// What the expression under evaluation rests on so far.
    pub caveats: Caveats,
    /// Whether a name that is not proved has been used.
    pub inherits_doubt: bool,
    /// What the finished statements of a block rest on.
    pub earlier_caveats: Caveats,
    /// The names that `unset` has asked to forget.
    pub unset: Vec<String>,
    pub sink: Sink<'a>,
    depth: usize,
    notes: Vec<String>,
}

pub struct Local {
    pub name: String,
    pub content: Qualified,
    pub is_parameter: bool,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        scope: &'a mut Scope,
        source: Arc<Source>,
        control: &'a Control,
        sink: Sink<'a>,
    ) -> Self {
        Self {
            scope,
            control,
            source,
            locals: Vec::new(),
            given: &[],
            readings: Readings::default(),
            functions_allowed: true,
            explanation: None,
            divisors: None,
            caveats: Caveats::NONE,
            inherits_doubt: false,
            earlier_caveats: Caveats::NONE,
            unset: Vec::new(),
            sink,
            depth: 0,
            notes: Vec::new(),
        }
    }

    pub fn evaluate(&mut self, expression: &Expr) -> Result<Value> {
        let value = self.deeper(|this| this.evaluate_kind(expression));
        value.and_then(|value| value.check_extent().map(|()| value)).at(expression.span)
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

    /// Evaluates and converts, so that a value of the wrong kind is blamed on its expression.
    pub fn evaluate_as<T>(
        &mut self,
        expression: &Expr,
        convert: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<T> {
        convert(&self.evaluate(expression)?).at(expression.span)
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
        held.map_or(Ok(()), |held| self.emit(Output::Explained(held, Value::Nothing.into())))
    }

    /// A statement gives each note once, however often a loop comes by it.
    pub fn note(&mut self, note: String) -> Result<()> {
        if self.notes.contains(&note) {
            return Ok(());
        }
        self.notes.push(note.clone());
        self.emit(Output::Note(note))
    }

    pub fn engine(&self) -> Engine {
        Engine::new(self.scope.chance, self.control.clone())
    }

    /// Applies an operator. `job` gets the operands with plain numbers in place of rounded ones.
    pub fn calculate(
        &mut self,
        operands: &[Value],
        job: impl FnOnce(&Calculator, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        let (engine, mut digits) = (self.engine(), None);
        let plain = |operand: &Value| match operand {
            // Beside a square root, a coordinate is taken exactly.
            Value::Record(_) if operands.iter().any(Value::has_square_roots) => {
                operand.with_exact_coordinates().with_plain_numbers(&mut digits)
            }
            _ => operand.with_plain_numbers(&mut digits),
        };
        let operands: SmallVec<[Value; 2]> = operands.iter().map(plain).collect();
        let caveats = RefCell::default();
        let result = job(
            &Calculator { in_force: self.scope.ring(), engine: &engine, caveats: &caveats },
            &operands,
        );
        self.caveats.join(&caveats.into_inner());
        Ok(self.rounded(result?, digits))
    }

    fn evaluate_kind(&mut self, expression: &Expr) -> Result<Value> {
        if let Some(integer) = self.small_integer(expression) {
            return Ok(Value::integer(integer));
        }
        match &expression.kind {
            ExprKind::Number(number) => Ok((**number).clone().into()),
            ExprKind::Boolean(truth) => Ok((*truth).into()),
            ExprKind::Text(text) => Ok(Value::Text(text.as_str().into())),
            ExprKind::Given(index) => Ok(self.use_given(*index)),
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::List(items) => match &items[..] {
                // As in `ring QQ[x1..x4]`, these brackets add no level.
                [Expr { kind: ExprKind::Range(ends), .. }] => self.range(ends),
                _ => Ok(self.evaluate_all(items)?.into_iter().collect()),
            },
            ExprKind::Comprehension(item, clauses) => self.comprehension(item, clauses),
            ExprKind::Range(ends) => self.range(ends),
            ExprKind::Ideal(generators) => {
                match builtins::find("ideal").filter(|_| self.functions_allowed) {
                    Some(ideal) => self.call_builtin(ideal, generators, false),
                    None => fail!("a data file holds polynomials only"),
                }
            }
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
                let values = self.evaluate_all(terms)?;
                if values.iter().any(Value::is_generated) {
                    self.note_lookalikes(&Vec::from_iter(&values))?;
                }
                self.calculate(&values, |calculator, values| {
                    if !values.iter().any(|value| value.is_generated() || value.is_list()) {
                        values
                            .iter()
                            .zip(terms)
                            .try_for_each(|(value, term)| check_operand(value).at(term.span))?;
                    }
                    calculator.sum(values)
                })
            }
            ExprKind::Expanded(tree) => self.expanded(expression.span, tree),
            ExprKind::Equation(sides) => {
                let values = self.evaluate_all(&sides[..])?;
                self.calculate(&values, |calculator, values| {
                    if !values[0].is_list() {
                        check_operand(&values[0]).at(sides[0].span)?;
                    }
                    calculator.sum(&[values[0].clone(), negative(&values[1]).at(sides[1].span)?])
                })
            }
            ExprKind::Comparison(comparator, sides) => self.comparison(*comparator, sides),
            ExprKind::Chain(comparators, operands) => self.chain(comparators, operands),
            ExprKind::Not(operand) => self.negation(operand),
            ExprKind::All(operands) => self.joined(Junction::And, operands),
            ExprKind::Any(operands) => self.joined(Junction::Or, operands),
            ExprKind::Field(characteristic, adjunctions) => {
                self.field(characteristic.as_deref(), adjunctions).map(Value::Field)
            }
        }
    }
}
