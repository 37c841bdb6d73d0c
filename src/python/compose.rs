//! Makes a statement of a term: its syntax tree, and beside it the text that errors point into.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::Signed;

use super::declarations::is_plain_name;
use super::term::Term;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::{Control, IntoVec};
use crate::error::{Error, Result, fail};
use crate::eval::spelling::undeclared_variables;
use crate::eval::{Given, Scope, Sink, execute_parsed, with_exponents};
use crate::files::spreadsheet;
use crate::files::text::with_plain_line_ends;
use crate::library::Builtins;
use crate::render::{Printer, beginning};
use crate::source::{Source, Span};
use crate::syntax::{
    Adjunction, Comparator, Expr, ExprKind, FiniteField, Name, Scaling, Statement, StatementKind,
    check_layout, parse_items,
};
use crate::value::{CommonRing, NamedField, Origin, OriginKind, Ring, Value};

/// A value that is longer stands in the text by its kind alone.
const MAX_SHOWN: usize = 40;

const COMPARATORS: [(&str, Comparator); 7] = [
    ("==", Comparator::Equal),
    ("!=", Comparator::Unequal),
    ("<", Comparator::Less),
    ("<=", Comparator::AtMost),
    (">", Comparator::Greater),
    (">=", Comparator::AtLeast),
    ("in", Comparator::In),
];

/// Prints the value of `term`. No name is defined, and the ring in force is that of its values.
pub fn evaluate(term: &Term, scope: &mut Scope, control: &Control, sink: Sink) -> Result<()> {
    let (mut values, mut names, mut columns) = (Vec::new(), Vec::new(), Vec::<&String>::new());
    term.walk(&mut |part| match part {
        Term::Value(given) => {
            values.push(given);
            columns.extend(given.plain().labels().into_iter().flat_map(|own| &own.columns));
        }
        Term::Text(label) => columns.push(label),
        Term::Variable(name) => names.push(name.as_str()),
        _ => {}
    });
    let common = CommonRing::of(values);
    scope.reset();
    if let Some(ring) = common.rings().max_by_key(|ring| ring.origin) {
        scope.set_ring(in_force_for(ring));
    }
    // In a string beside a variable or a column `speed`, that word is no product of letters.
    names.extend(columns.into_iter().map(String::as_str).filter(|label| is_plain_name(label)));
    let known = common.possible_variables().filter(|own| own.is_letter());
    let long = (names.into_iter().chain(known.map(|own| own.name())).distinct())
        .filter(|name| undeclared_variables(name).is_none_or(|parts| parts.len() > 1));
    let words = long.map(|name| Ok((name.to_owned(), scope.variable(name)?)));
    let given = Given { words: words.collect::<Result<_>>()?, ..Given::default() };
    let outcome = run(term, None, given, scope, control, sink);
    // `_` must not keep the result alive.
    scope.reset();
    outcome
}

/// The same among the names that are defined.
pub fn evaluate_among_names(
    term: &Term,
    scope: &mut Scope,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    run(term, None, Given::default(), scope, control, sink)
}

pub fn assign(
    name: &str,
    term: &Term,
    scope: &mut Scope,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    if !crate::syntax::is_word(name) || name.contains(char::is_whitespace) {
        fail!("`{name}` is not a name");
    }
    run(term, Some(name), Given::default(), scope, control, sink)
}

/// A ring under which the values of `ring` behave as they did where they were made.
fn in_force_for(ring: &Arc<Ring>) -> Arc<Ring> {
    let origin = Origin { kind: OriginKind::Open, ..ring.origin };
    match (ring.origin.kind, ring.order()) {
        (OriginKind::Declared, _) if !ring.has_functions() && !ring.has_constants() => {
            Arc::clone(ring)
        }
        (OriginKind::Open, order @ Order::Named(_)) if ring.field.square_roots().is_none() => {
            Ring::without_variables(ring.field.clone(), order.clone(), origin)
        }
        _ => Ring::without_variables(NamedField::rationals(), Order::GREVLEX, origin),
    }
}

fn run(
    term: &Term,
    target: Option<&str>,
    given: Given,
    scope: &mut Scope,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    let mut composer = Composer { text: String::new(), given, notes: Vec::new(), scope };
    let name = target.map(|name| composer.name(name, " = "));
    let expression = composer.expression(term);
    let Composer { text, given, notes, .. } = composer;
    let whole = Span::from(0..text.len());
    let source = Arc::new(Source { name: "<call>".into(), text, first_line: 1 });
    let outcome = expression.and_then(|value| {
        let kind = match name {
            Some(name) => StatementKind::Assignment { target: name.into(), value },
            None => StatementKind::Expression(value),
        };
        execute_parsed(&Statement { kind, notes }, &source, given, scope, &Builtins, control, sink)
    });
    outcome.map_err(|error| error.at(whole).within(&source))
}

struct Composer<'a> {
    text: String,
    given: Given,
    notes: Vec<String>,
    scope: &'a mut Scope,
}

impl Composer<'_> {
    fn expression(&mut self, term: &Term) -> Result<Expr> {
        let start = self.text.len();
        let kind = match term {
            Term::Number(number) => {
                self.written(&number.to_string(), ExprKind::Number(Box::new(number.clone())))
            }
            Term::Truth(truth) => self.written(&truth.to_string(), ExprKind::Boolean(*truth)),
            Term::Text(text) => {
                self.show(&Value::Text(text.as_str().into()));
                ExprKind::Text(text.clone())
            }
            Term::Code(code) => return self.code(code),
            Term::Variable(name) => {
                let variable = self.scope.variable(name)?;
                let given = self.given(variable);
                self.written(name, given)
            }
            Term::Value(given) => {
                self.show(given.plain());
                self.given(given.clone())
            }
            Term::Table(sheet, hints) => {
                let table = spreadsheet::table(sheet, hints, true, &mut self.notes)?;
                let given = self.given(table);
                self.written("<table>", given)
            }
            Term::List(items) => ExprKind::List(self.bracketed(["[", "]"], items)?),
            Term::Call(name, arguments) => {
                ExprKind::Call(self.name(name, ""), self.bracketed(["(", ")"], arguments)?)
            }
            Term::Application(function, arguments) => {
                let function = self.expression(function)?;
                let (start, kind) =
                    (self.text.len(), ExprKind::List(self.bracketed(["(", ")"], arguments)?));
                ExprKind::Product(vec![
                    (Scaling::Times, function),
                    (Scaling::Beside, Expr { kind, span: self.since(start) }),
                ])
            }
            Term::Option(name, value) => {
                let Name { text, span } = self.name(name, " = ");
                let word = Expr { kind: ExprKind::Word(text.into()), span };
                ExprKind::Equation(Box::new([word, self.expression(value)?]))
            }
            Term::Operation(operator, operands) => self.operation(operator, operands)?,
            Term::Field(finite, parameters) => self.field(finite, parameters)?,
        };
        Ok(Expr { kind, span: self.since(start) })
    }

    /// Several expressions with commas between them are a list.
    fn code(&mut self, code: &str) -> Result<Expr> {
        let start = self.text.len();
        self.text.push_str(&with_plain_line_ends(code));
        let span = self.since(start);
        check_layout(&self.text, span)?;
        let (mut items, notes) =
            parse_items(&with_exponents(&self.text, span, self.scope, &Builtins), span)?;
        self.notes.extend(notes);
        match items.len() {
            0 => Err(Error::new("this string holds no expression").at(span)),
            1 => Ok(items.remove(0)),
            _ => Ok(Expr { kind: ExprKind::List(items), span }),
        }
    }

    fn operation(&mut self, operator: &str, terms: &[Term]) -> Result<ExprKind> {
        let separator = match (operator, terms.len()) {
            ("-", 1) => self.written("-", String::new()),
            ("not", _) => self.written("not ", String::new()),
            ("*" | "/" | "^", _) => operator.to_owned(),
            _ => format!(" {operator} "),
        };
        let mut operands = Vec::new();
        for (index, term) in terms.iter().enumerate() {
            self.text.push_str(if index == 0 { "" } else { &separator });
            operands.push(self.operand(term, operator)?);
        }
        let malformed = || Error::new(format!("`{operator}` cannot take these operands"));
        let pair =
            |operands: Vec<Expr>| Box::<[Expr; 2]>::try_from(operands).map_err(|_| malformed());
        let negative = |term: Expr| Expr { span: term.span, kind: ExprKind::Negative(term.into()) };
        Ok(match operator {
            "+" => ExprKind::Sum(operands),
            "*" => {
                ExprKind::Product(operands.into_iter().map(|own| (Scaling::Times, own)).collect())
            }
            "and" => ExprKind::All(operands),
            "or" => ExprKind::Any(operands),
            "not" if operands.len() == 1 => ExprKind::Not(operands.remove(0).into()),
            "-" if operands.len() == 1 => negative(operands.remove(0)).kind,
            "-" => {
                let [left, right] = *pair(operands)?;
                ExprKind::Sum(vec![left, negative(right)])
            }
            "/" => {
                let [left, right] = *pair(operands)?;
                ExprKind::Product(vec![(Scaling::Times, left), (Scaling::Over, right)])
            }
            "^" => ExprKind::Power(pair(operands)?),
            "=" => ExprKind::Equation(pair(operands)?),
            _ => {
                let known = COMPARATORS.iter().find(|(typed, _)| *typed == operator);
                ExprKind::Comparison(known.ok_or_else(malformed)?.1, pair(operands)?)
            }
        })
    }

    /// In brackets, if it would otherwise come apart beside `operator`.
    fn operand(&mut self, term: &Term, operator: &str) -> Result<Expr> {
        let is_whole = match term {
            Term::Operation(own, _) => precedence(own) > precedence(operator),
            Term::Number(number) => {
                operator != "^" && operator != "/" || (number.is_integer() && !number.is_negative())
            }
            Term::Code(_) => operator == "=",
            _ => true,
        };
        if is_whole {
            return self.expression(term);
        }
        let start = self.text.len();
        let inner = self.bracketed(["(", ")"], std::slice::from_ref(term))?.remove(0);
        Ok(Expr { kind: ExprKind::Group(Box::new(inner)), span: self.since(start) })
    }

    fn field(&mut self, finite: &[Term], parameters: &[Term]) -> Result<ExprKind> {
        let parts = match finite {
            [] => self.written("QQ", Vec::new()),
            _ => self.bracketed(["GF(", ")"], finite)?,
        };
        let (mut parts, start) = (parts.into_iter(), self.text.len());
        let finite = parts.next().map(|size| FiniteField { size, generator: parts.next() });
        let mut adjunctions = Vec::new();
        if !parameters.is_empty() {
            let kind = ExprKind::List(self.bracketed(["(", ")"], parameters)?);
            let symbols = Expr { kind, span: self.since(start) };
            adjunctions.push(Adjunction { symbols, minimal: None });
        }
        Ok(ExprKind::Field(finite.map(Box::new), adjunctions))
    }

    fn bracketed(&mut self, [open, close]: [&str; 2], terms: &[Term]) -> Result<Vec<Expr>> {
        self.text.push_str(open);
        let item = |(index, term)| {
            self.text.push_str(if index == 0 { "" } else { ", " });
            self.expression(term)
        };
        let items = terms.iter().enumerate().map(item).try_collect()?;
        Ok(self.written(close, items))
    }

    fn name(&mut self, name: &str, sequel: &str) -> Name {
        let span = (self.text.len()..self.text.len() + name.len()).into();
        self.text.extend([name, sequel]);
        Name { text: name.into(), span }
    }

    fn given(&mut self, value: Value) -> ExprKind {
        self.given.values.push(value);
        ExprKind::Given(self.given.values.len() - 1)
    }

    fn show(&mut self, value: &Value) {
        let printer = Printer { room: Some(MAX_SHOWN), ..Printer::TEXT };
        let short = Some(value)
            .filter(|own| own.is_arithmetic() || matches!(own, Value::Text(_) | Value::Decimal(_)))
            .map(|own| beginning(1, MAX_SHOWN, |out| printer.write(own, out)));
        let text = match short {
            Some((text, true)) if text.contains(' ') && value.is_arithmetic() => {
                format!("({text})")
            }
            Some((text, true)) => text,
            _ => format!("<{}>", value.type_name()),
        };
        self.text.push_str(&text);
    }

    fn written<T>(&mut self, text: &str, meaning: T) -> T {
        self.text.push_str(text);
        meaning
    }

    fn since(&self, start: usize) -> Span {
        (start..self.text.len()).into()
    }
}

fn precedence(operator: &str) -> u8 {
    match operator {
        "=" => 0,
        "and" | "or" | "not" => 1,
        "+" | "-" => 3,
        "*" | "/" => 4,
        "^" => 5,
        _ => 2,
    }
}
