//! Runs the library's computations within limits.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::answer::{Answer, Caveats};
use super::polynomial::{Ideal, Polynomial, Ring};
use super::solution::Solution;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Control, IntoVec};
use crate::api::runtime::{InterruptHandle, Runtime, Settings};
use crate::error::{Error, Result, fail};
use crate::eval::{Evaluator, Given, Scope, execute_parsed, with_exponents};
use crate::files::text::with_plain_line_ends;
use crate::library::{self, Builtins};
use crate::source::{Source, Span};
use crate::syntax::{StatementKind, check_layout, is_word, parse_items, parse_statement};
use crate::value::{self, OriginKind, Record, Value};

/// The coefficients of a ring. [`Engine::parse_ring`] has the other fields of the language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// The rational numbers.
    Rationals,
    /// The whole numbers modulo this prime.
    Prime(BigUint),
}

/// A monomial order. [`Engine::parse_ring`] has the other orders of the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By degree, and then lexicographic.
    GrLex,
    /// By degree, and then reverse lexicographic. Its bases are usually the fastest.
    GrevLex,
}

/// A polynomial as a constant times powers of irreducible ones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Factors {
    /// The constant.
    pub unit: Polynomial,
    /// Each irreducible factor with its exponent.
    pub powers: Vec<(Polynomial, u64)>,
}

/// The threads that compute, with their limits. It keeps no results, and works for any [`Ring`].
///
/// Every method fails if its input is wrong or if it is stopped, and the engine stays good.
///
/// ```
/// use std::time::Duration;
///
/// let settings = gbsh::Settings::default().time_limit(Duration::from_millis(50));
/// let mut engine = gbsh::Engine::with_settings(settings)?;
/// let ring = engine.parse_ring("QQ[x, y, z], lex")?;
/// let hard = ["x^40 + y^31 + z^7 - 1", "x^17 + y^33 + z^29 - x*y", "x^5 + y^13 + z^37 - 2"];
/// let generators = hard.iter().map(|f| engine.parse(&ring, f)).collect::<Result<Vec<_>, _>>()?;
/// let error = engine.basis(&ring.ideal(&generators)?).unwrap_err();
/// assert_eq!(error.kind(), gbsh::ErrorKind::OutOfTime);
/// # Ok::<(), gbsh::Error>(())
/// ```
pub struct Engine {
    runtime: Runtime,
    chance: Chance,
    certifies: bool,
}

impl Engine {
    /// An engine that uses all cores.
    pub fn new() -> Result<Self> {
        Self::with_settings(Settings::default())
    }

    /// An engine whose limits hold for each call of a method.
    pub fn with_settings(settings: Settings) -> Result<Self> {
        let (runtime, chance) = (Runtime::new(settings)?, Chance::new(settings.seed));
        Ok(Self { runtime, chance, certifies: false })
    }

    /// Whether later results have to be proved. That can take many times as long, and is off at first.
    pub fn certify(&mut self, is_on: bool) {
        self.certifies = is_on;
    }

    /// A handle that stops the call under way, from any thread.
    pub fn interrupt_handle(&self) -> InterruptHandle {
        self.runtime.interrupt_handle()
    }

    /// Runs `job` on the engine's threads. Arithmetic inside it obeys the limits and the interrupts.
    ///
    /// ```
    /// let mut engine = gbsh::Engine::new()?;
    /// let ring = engine.parse_ring("GF(2)[x, y]")?;
    /// let f = engine.parse(&ring, "x + y")?;
    /// assert_eq!(engine.run(|| f.pow(1024))?.to_string(), "x^1024 + y^1024");
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn run<T: Send>(&mut self, job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        self.runtime.control.resume();
        self.runtime.run(|_| job())
    }

    /// The polynomials over `field` in these variables, of which the first is the greatest.
    pub fn ring(&mut self, field: Field, variables: &[&str], order: Order) -> Result<Ring> {
        if let Some(name) = variables.iter().find(|own| !is_word(own) || own.contains(' ')) {
            fail!("`{name}` cannot be the name of a variable");
        }
        let field = match field {
            Field::Rationals => "QQ".to_owned(),
            Field::Prime(prime) => format!("GF({prime})"),
        };
        let order = match order {
            Order::Lex => "lex",
            Order::GrLex => "grlex",
            Order::GrevLex => "grevlex",
        };
        self.parse_ring(&format!("{field}[{}], {order}", variables.iter().join(", ")))
    }

    /// The ring that the language writes so after the word `ring`, such as `QQ(a)[x1..x4], lex`.
    pub fn parse_ring(&mut self, text: &str) -> Result<Ring> {
        self.with_text(&format!("ring {text}"), None, |source, span, scope, control| {
            let statement = parse_statement(&source.text, span)?;
            if matches!(statement.kind, StatementKind::Ring { .. }) {
                let (given, sink) = (Given::default(), &mut |_| Ok(()));
                execute_parsed(&statement, source, given, scope, &Builtins, control, sink)?;
            }
            if scope.ring().origin.kind != OriginKind::Declared {
                fail!("a ring lists its variables, as in QQ[x, y]");
            }
            Ok(Ring(Arc::clone(scope.ring())))
        })
    }

    /// Reads a polynomial as the language does. An equation gives the difference of its sides.
    /// No function can be called, so the text cannot touch a file.
    pub fn parse(&mut self, ring: &Ring, text: &str) -> Result<Polynomial> {
        self.with_text(text, Some(ring), |source, span, scope, control| {
            ring.import(&evaluate(source, span, scope, control, None)?.0)
        })
    }

    /// The reduced Gröbner basis for the order of the ring.
    pub fn basis(&mut self, ideal: &Ideal) -> Result<Answer<Vec<Polynomial>>> {
        let ring = ideal.ring();
        self.call(ring, "groebner", vec![ideal.value.clone()], |basis| polynomials(ring, basis))
    }

    /// The remainder of `f` by the basis. It is zero exactly if `f` is in the ideal.
    pub fn normal_form(&mut self, f: &Polynomial, ideal: &Ideal) -> Result<Answer<Polynomial>> {
        let ring = ideal.ring();
        ring.check_has(f)?;
        self.call(ring, "normal_form", vec![f.value(), ideal.value.clone()], |own| ring.import(own))
    }

    /// Generators of those members of the ideal in which none of these variables occurs.
    ///
    /// ```
    /// let mut engine = gbsh::Engine::new()?;
    /// let ring = engine.parse_ring("QQ[t, x, y]")?;
    /// let curve = [engine.parse(&ring, "x = t^2")?, engine.parse(&ring, "y = t^3")?];
    /// let equations = engine.eliminate(&ring.ideal(&curve)?, &["t"])?.value;
    /// assert_eq!(equations, [engine.parse(&ring, "x^3 - y^2")?]);
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn eliminate(&mut self, ideal: &Ideal, names: &[&str]) -> Result<Answer<Vec<Polynomial>>> {
        let ring = ideal.ring();
        let variables = names.iter().map(|name| ring.variable(name).map(|own| own.value()));
        let arguments = vec![ideal.value.clone(), variables.collect::<Result<_>>()?];
        self.call(ring, "eliminate", arguments, |basis| polynomials(ring, basis))
    }

    /// The dimension of the ideal's zeros over the algebraic closure, or `None` if there are none.
    pub fn dimension(&mut self, ideal: &Ideal) -> Result<Answer<Option<usize>>> {
        self.call(ideal.ring(), "dim", vec![ideal.value.clone()], |own| {
            Ok(own.to_integer()?.to_usize())
        })
    }

    /// The factors over the field of the ring.
    ///
    /// ```
    /// let mut engine = gbsh::Engine::new()?;
    /// let ring = engine.parse_ring("QQ[x]")?;
    /// let f = engine.parse(&ring, "2x^3 + 4x^2 + 2x")?;
    /// let factors = engine.factor(&f)?.value;
    /// assert_eq!(format!("{} {:?}", factors.unit, factors.powers), "2 [(x, 1), (x + 1, 2)]");
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn factor(&mut self, f: &Polynomial) -> Result<Answer<Factors>> {
        let ring = f.ring();
        if f.degree().is_none_or(|degree| degree == 0) {
            let caveats = Caveats::of(&value::Caveats::NONE, ring)?;
            return Ok(Answer { value: Factors { unit: f.clone(), powers: Vec::new() }, caveats });
        }
        self.call(ring, "factor", vec![f.value()], |own| {
            let Some(Record::Factors(product)) = own.as_record() else {
                return Err(Error::defect());
            };
            let powers = product.factors.iter().map(|(factor, power)| {
                Ok::<_, Error>((ring.import(factor)?, power.to_u64().ok_or_else(Error::defect)?))
            });
            Ok(Factors { unit: ring.import(&product.unit)?, powers: powers.try_collect()? })
        })
    }

    /// The complex zeros, with the real ones first; over a finite field, those in that field.
    /// It fails if there are infinitely many.
    ///
    /// ```
    /// let mut engine = gbsh::Engine::new()?;
    /// let ring = engine.parse_ring("QQ[x, y]")?;
    /// let equations = [engine.parse(&ring, "x^2 = 2")?, engine.parse(&ring, "3y = x^2")?];
    /// let solutions = engine.solve(&ring.ideal(&equations)?)?.value;
    /// assert_eq!(format!("{:?}", solutions[1].coordinates), "[sqrt(2), 2/3]");
    /// assert_eq!(solutions[1].coordinates[0].to_complex(), Some((1.4142135623731, 0.0)));
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn solve(&mut self, ideal: &Ideal) -> Result<Answer<Vec<Solution>>> {
        let ring = ideal.ring();
        let unknowns = ring.variables().iter().map(Polynomial::value).collect();
        self.call(ring, "solve", vec![ideal.value.clone(), unknowns], |all| {
            all.to_items().iter().map(|own| Solution::of(own, ring)).try_collect()
        })
    }

    /// Calls a built-in function, and converts its bare result.
    fn call<T: Send>(
        &mut self,
        ring: &Ring,
        function: &str,
        arguments: Vec<Value>,
        convert: impl FnOnce(&Value) -> Result<T> + Send,
    ) -> Result<Answer<T>> {
        let can_certify = library::find(function)
            .is_some_and(|own| own.keywords().any(|own| own.name == "certify"));
        let option = if self.certifies && can_certify { ", certify = true" } else { "" };
        let text = format!("{function}({}{option})", ARGUMENTS[..arguments.len()].join(", "));
        self.with_text(&text, Some(ring), |source, span, scope, control| {
            let (value, caveats) = evaluate(source, span, scope, control, Some(arguments))?;
            Ok(Answer { value: convert(&value)?, caveats: Caveats::of(&caveats, ring)? })
        })
        .map_err(Error::without_place)
    }

    /// Runs `job` among no names, with its errors placed in `text`.
    fn with_text<T: Send>(
        &mut self,
        text: &str,
        ring: Option<&Ring>,
        job: impl FnOnce(&Arc<Source>, Span, &mut Scope, &Control) -> Result<T> + Send,
    ) -> Result<T> {
        let (text, mut scope) = (with_plain_line_ends(text), Scope::new(self.chance));
        let source = Arc::new(Source { name: "<input>".into(), text, first_line: 1 });
        let span = Span::from(0..source.text.len());
        ring.into_iter().for_each(|own| scope.set_ring(Arc::clone(&own.0)));
        self.runtime.control.resume();
        let outcome = self.runtime.run(|control| job(&source, span, &mut scope, control));
        outcome.map_err(|error| error.at(span).within(&source))
    }
}

/// The names that a call's arguments go by.
const ARGUMENTS: [&str; 2] = ["first", "second"];

/// The bare value of one expression, and what it rests on. Only one with `arguments` may call a function.
fn evaluate(
    source: &Arc<Source>,
    span: Span,
    scope: &mut Scope,
    control: &Control,
    arguments: Option<Vec<Value>>,
) -> Result<(Value, value::Caveats)> {
    check_layout(&source.text, span)?;
    let (items, _) = parse_items(&with_exponents(&source.text, span, scope, &Builtins), span)?;
    let [expression] = &items[..] else { fail!("expected one polynomial") };
    let (sink, mut caveats) = (&mut |_| Ok(()), value::Caveats::NONE);
    let mut evaluator = Evaluator::new(scope, &Builtins, Arc::clone(source), control, sink);
    evaluator.functions_allowed = arguments.is_some();
    for (name, value) in ARGUMENTS.iter().zip(arguments.into_iter().flatten()) {
        evaluator.bind(name, value);
    }
    Ok((evaluator.evaluate(expression)?.bare(&mut caveats), caveats))
}

fn polynomials(ring: &Ring, basis: &Value) -> Result<Vec<Polynomial>> {
    Ok(ring.0.polynomials(basis)?.into_iter().map(|f| ring.element(f)).into_vec())
}
