//! Quotients and roots in only some of the cases that `or` joins, as in `x < 0 or sqrt(x) > 1`.
//!
//! The solvers leave out all points at which anything is undefined. So each such comparison is given
//! its own domain as further comparisons, and its roots get a value everywhere, as `sqrt(abs(x))` has.

use std::cell::RefCell;

use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::error::{AllOk, Locate, Result};
use crate::library::call::{Argument, Call};
use crate::value::{
    Application, Calculator, CommonRing, Condition, Form, Function, Grounds, Junction, Operators,
    Value, Variable,
};

/// Rewrites an argument, if its cases differ in where they are defined. Says whether they do.
pub fn take(call: &mut Call, index: usize) -> Result<bool> {
    let Some(argument) = call.arguments.get(index) else { return Ok(false) };
    let Some(own) = guarded(call, argument)? else { return Ok(false) };
    call.arguments[index] = own;
    Ok(true)
}

/// `None` if the cases are all defined at the same points.
pub fn guarded(call: &Call, argument: &Argument) -> Result<Option<Argument>> {
    let (common, mut local) = (needs(&argument.given, false), needs(&argument.given, true));
    local.retain(|own| !has(&common, own));
    if local.is_empty() {
        return Ok(None);
    }
    let (mut grounds, scratch) = (Grounds::default(), RefCell::default());
    argument.given.bare_on(&mut grounds);
    grounds.domain.retain(|own| !has(&local, own.expression()));
    let guards =
        Guards { local, calculator: Calculator { grounds: &scratch, ..call.calculator() } };
    Ok(Some(argument.replaced(guards.guarded(&argument.given).at(argument.span)?.on(grounds))))
}

/// That a condition fails, or is not defined.
pub fn unmet(call: &Call, condition: &Value) -> Result<Value> {
    if let Some((junction, parts)) = condition.cases() {
        let whole =
            Operators::joined(junction.dual(), &mut parts.iter().map(|own| unmet(call, own)))?;
        return Ok(whole.resting_on(&condition.caveats()));
    }
    let scratch = RefCell::default();
    let guards = Guards {
        local: needs(condition, true),
        calculator: Calculator { grounds: &scratch, ..call.calculator() },
    };
    let parts = guards.domain(condition)?.into_iter().chain([condition.clone()]);
    Operators::joined(Junction::Or, &mut parts.map(|own| Operators::negation(&own)))
}

/// A condition with `true` for each comparison that is not defined everywhere. `None` if there is no such.
pub fn without_partial(condition: &Value) -> Result<Option<Value>> {
    fn relaxed(value: &Value) -> Result<Value> {
        match value.cases() {
            Some((junction, parts)) => Operators::joined(junction, &mut parts.iter().map(relaxed)),
            None => Ok(if needs(value, true).is_empty() { value.clone() } else { true.into() }),
        }
    }
    let all = needs(condition, true);
    if !condition.domain().iter().all(|own| has(&all, own.expression())) {
        return Ok(Some(true.into()));
    }
    (!all.is_empty()).then(|| relaxed(condition)).transpose()
}

/// What must be defined or not zero wherever it holds, or with `in_any_case`, in some case.
fn needs(value: &Value, in_any_case: bool) -> Vec<Value> {
    if let Some((junction, parts)) = value.cases() {
        let each = parts.iter().map(|own| needs(own, in_any_case)).into_vec();
        let is_needed = |own: &&Value| {
            in_any_case || junction == Junction::And || each.iter().all(|all| has(all, own))
        };
        return each.iter().flatten().filter(is_needed).cloned().into_vec();
    }
    let mut grounds = Grounds::default();
    value.peeled_operand(&mut grounds);
    let partial = CommonRing::of([value])
        .functions()
        .into_iter()
        .filter(|own| own.call().is_some_and(is_partial));
    let restricted = grounds.domain.iter().map(|own| own.expression().clone());
    restricted.chain(partial.filter_map(|own| own.to_value().ok())).into_vec()
}

fn has(all: &[Value], value: &Value) -> bool {
    all.iter().any(|own| own.is_identical_to(value))
}

fn is_partial(Application { function, argument }: &Application) -> bool {
    function.is_even_root() || *function == Function::Tan || matches!(argument, Value::Fraction(_))
}

/// The relation and the sides of a comparison, an equation, or an expression that stands for one.
fn as_comparison(value: &Value) -> Option<(Relation, [Value; 2])> {
    let (relation, sides) = match value.peeled(&mut Grounds::default()) {
        Value::Condition(own) if let Form::Comparison(relation, sides) = &own.form => {
            (*relation, sides.clone())
        }
        Value::Equation(own) => (Relation::Equal, own.sides.clone()),
        own if own.is_arithmetic() => (Relation::Equal, [own.clone(), Value::integer(0)]),
        _ => return None,
    };
    Some((relation, sides.map(|own| own.with_plain_numbers(&mut None))))
}

fn beside_zero(value: Value, relation: Relation) -> Value {
    Condition::comparison(relation, [value, Value::integer(0)], None).into()
}

fn fraction(value: &Value) -> Option<[Value; 2]> {
    let Value::Fraction(own) = value else { return None };
    Some(
        [&own.fraction.numerator, &own.fraction.denominator]
            .map(|f| Value::Polynomial(own.part(f))),
    )
}

struct Guards<'a> {
    /// What only some cases need.
    local: Vec<Value>,
    calculator: Calculator<'a>,
}

impl Guards<'_> {
    fn guarded(&self, value: &Value) -> Result<Value> {
        if let Some((junction, parts)) = value.cases() {
            let parts = parts.iter().map(|own| self.guarded(own)).all_ok()?;
            return match value.plain() {
                Value::List(_) => Ok(parts.into_iter().collect()),
                _ => Operators::joined(junction, &mut parts.into_iter().map(Ok)),
            };
        }
        let Some((relation, [left, right])) = as_comparison(value).filter(|_| self.is_local(value))
        else {
            return Ok(value.clone());
        };
        let domain = self.domain(value)?;
        let sides = [self.total(&left, &mut Vec::new())?, self.total(&right, &mut Vec::new())?];
        let own = Condition::comparison(relation, sides, None).into();
        Operators::joined(Junction::And, &mut domain.into_iter().chain([own]).map(Ok))
    }

    fn is_local(&self, value: &Value) -> bool {
        needs(value, true).iter().any(|own| has(&self.local, own))
    }

    /// The comparisons that say where one is defined.
    fn domain(&self, comparison: &Value) -> Result<Vec<Value>> {
        let (mut grounds, mut guards) = (Grounds::default(), Vec::new());
        comparison.peeled_operand(&mut grounds);
        for side in as_comparison(comparison).into_iter().flat_map(|(_, sides)| sides) {
            self.total(&side, &mut guards)?;
        }
        for restriction in &grounds.domain {
            let total = self.total(restriction.expression(), &mut guards)?;
            guards.extend(restriction.nonzero().map(|_| beside_zero(total, Relation::Unequal)));
        }
        Ok(guards)
    }

    /// The same value where the comparisons hold that it adds to `guards`. Its functions are defined everywhere.
    fn total(&self, value: &Value, guards: &mut Vec<Value>) -> Result<Value> {
        let with = &self.calculator;
        with.replaced(value, &mut |variable: &Variable| {
            let Some(Application { function, argument }) = variable.call() else { return Ok(None) };
            if !self.is_local(&variable.to_value()?) {
                return Ok(None);
            }
            let mut argument = self.total(argument, guards)?;
            let mut divisor = Value::integer(1);
            if *function == Function::Tan {
                let cosine = with.apply(Function::Cos, &argument)?;
                guards.push(beside_zero(cosine.clone(), Relation::Unequal));
                return with.quotient(&with.apply(Function::Sin, &argument)?, &cosine).map(Some);
            } else if let Some([mut above, below]) = fraction(&argument) {
                guards.push(beside_zero(below.clone(), Relation::Unequal));
                // The root of degree k of n/d is that of n*d^(k - 1), over d.
                for _ in 1..if let Function::Root(degree) = function { *degree } else { 1 } {
                    above = with.product(&above, &below)?;
                }
                let keeps_sign = matches!(function, Function::Root(_)) && !function.is_even_root();
                (argument, divisor) =
                    (above, if keeps_sign { below } else { with.apply(Function::Abs, &below)? });
            }
            if function.is_even_root() {
                guards.push(beside_zero(argument.clone(), Relation::AtLeast));
                argument = with.apply(Function::Abs, &argument)?;
            }
            with.quotient(&with.apply(*function, &argument)?, &divisor).map(Some)
        })
    }
}
