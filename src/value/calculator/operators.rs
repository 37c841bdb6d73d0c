//! The arithmetic operators of the language, on values with their grounds.

use std::cell::RefCell;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use smallvec::SmallVec;

use super::coordinates::as_numbers;
use super::{Calculator, MAX_ROOT_DEGREE, check_operand, negative};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::constants::Kind;
use crate::error::{Result, fail};
use crate::value::{
    CommonRing, DEFAULT_DIGITS, Equation, Function, Grounds, Restriction, Ring, Value, Variable,
};

/// A number with more different sines in it, such as a long sum, is rounded.
const MAX_SINES: usize = 32;

#[derive(Clone, Copy)]
pub struct Operators<'a> {
    pub in_force: &'a Arc<Ring>,
    pub engine: &'a Engine,
}

impl Operators<'_> {
    /// The one passage from values to the calculator and back. `job` gets bare operands with plain
    /// numbers in them.
    pub fn calculate(
        &self,
        operands: &mut dyn Iterator<Item = &Value>,
        job: impl FnOnce(&Calculator, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        self.engine.control.check()?;
        let (mut grounds, mut digits) = (RefCell::<Grounds>::default(), None);
        let mut operands = plain_operands(operands, grounds.get_mut(), &mut digits);
        if operands
            .iter()
            .filter_map(Value::ring)
            .filter(|own| own.has_constants())
            .map(|own| own.variables.len())
            .sum::<usize>()
            > MAX_SINES
            && operands.iter().all(Value::is_exact_number)
            && operands.iter().map(count_sines).sum::<usize>() > MAX_SINES
        {
            let rounded = |own: &Value| {
                own.clone().with_decimals(2 * DEFAULT_DIGITS).with_plain_numbers(&mut None)
            };
            (operands, digits) =
                (operands.iter().map(rounded).collect(), digits.or(Some(DEFAULT_DIGITS)));
        }
        let result = job(&self.calculator(&grounds), &operands)?;
        finished(&operands, result, grounds.get_mut(), digits)
    }

    pub fn calculator<'s>(&'s self, grounds: &'s RefCell<Grounds>) -> Calculator<'s> {
        Calculator { in_force: self.in_force, engine: self.engine, grounds }
    }

    pub fn sum(&self, terms: &[Value]) -> Result<Value> {
        if is_entrywise(terms) {
            return self.zipped(terms, &|entries| self.sum(entries));
        }
        self.calculate(&mut terms.iter(), |calculator, terms| calculator.sum(terms))
    }

    pub fn negative(&self, value: &Value) -> Result<Value> {
        self.entrywise(value, &mut |entry| {
            self.calculate(&mut [entry].into_iter(), |_, only| negative(&only[0]))
        })
    }

    pub fn product(&self, left: &Value, right: &Value) -> Result<Value> {
        let [one, other] = [left, right].map(Value::plain);
        if (one.is_list() || other.is_list()) && one.as_module().or(other.as_module()).is_none() {
            let has_matrix = [one, other].iter().any(|own| own.is_list() && own.width().is_some());
            if has_matrix || !(one.is_ideal() || other.is_ideal()) {
                return self.product_of_lists(left, right);
            }
        }
        self.calculate(&mut [left, right].into_iter(), |calculator, pair| {
            calculator.product(&pair[0], &pair[1])
        })
    }

    pub fn quotient(&self, left: &Value, right: &Value) -> Result<Value> {
        if right.plain().is_list() {
            fail!("nothing can be divided by a list; the inverse of a matrix is A^-1");
        }
        self.entrywise(left, &mut |entry| {
            self.calculate(&mut [entry, right].into_iter(), |calculator, pair| {
                calculator.grounds.borrow_mut().divide_by(&pair[1]);
                calculator.quotient(&pair[0], &pair[1])
            })
        })
    }

    /// A fraction as the exponent means the real root.
    pub fn power(&self, base: &Value, exponent: &BigRational) -> Result<Value> {
        if exponent.is_integer() {
            return self.whole_power(base, exponent.numer());
        } else if base.plain().is_list() || base.plain().is_generated() {
            fail!("{} has only whole powers", base.description());
        }
        match u32::try_from(exponent.denom()) {
            Ok(degree @ ..=MAX_ROOT_DEGREE) => {
                self.whole_power(&self.apply(Function::Root(degree), base)?, exponent.numer())
            }
            _ => fail!(
                "the denominator of this exponent is too large: the limit is {MAX_ROOT_DEGREE}"
            ),
        }
    }

    fn whole_power(&self, base: &Value, exponent: &BigInt) -> Result<Value> {
        if let (Value::List(_), Ok(size)) = (base.plain(), exponent.magnitude().try_into()) {
            return self.power_of_matrix(base, size, exponent.is_negative());
        }
        self.calculate(&mut [base].into_iter(), |calculator, only| {
            if exponent.is_negative() {
                calculator.grounds.borrow_mut().divide_by(&only[0]);
            }
            calculator.power(&only[0], exponent)
        })
    }

    pub fn apply(&self, function: Function, value: &Value) -> Result<Value> {
        self.entrywise(value, &mut |entry| {
            let mut grounds = Grounds::default();
            let inner = entry.peeled(&mut grounds);
            // Nothing could be proved about the sine of a sine, and an iteration would grow without end.
            let is_nested =
                function.takes_angle() && inner.is_exact_number() && count_sines(inner) > 0;
            let entry = &if is_nested {
                inner.clone().with_decimals(DEFAULT_DIGITS).on(grounds)
            } else {
                entry.clone()
            };
            self.calculate(&mut [entry].into_iter(), |calculator, only| {
                calculator.apply(function, &only[0])
            })
        })
    }

    /// Between lists, it is the list of the equations between their entries.
    pub fn equation(&self, sides: &[Value]) -> Result<Value> {
        if is_entrywise(sides) {
            return self.zipped(sides, &|entries| self.equation(entries));
        }
        let mut grounds = Grounds::default();
        let difference = self.calculate(&mut sides.iter(), |calculator, sides| {
            check_operand(&sides[0])?;
            calculator.difference(&sides[0], &sides[1])
        })?;
        let difference = difference.bare_on(&mut grounds);
        let sides = [0, 1].map(|index| sides[index].plain().clone());
        Ok(Value::Equation(Arc::new(Equation { sides, difference })).on(grounds))
    }
}

/// The constants in it that are cosines or sines, and not algebraic.
fn count_sines(value: &Value) -> usize {
    let constants = value.constants().into_iter().filter_map(Variable::constant);
    constants.filter(|own| matches!(own.number.kind(), Kind::Cosine(_) | Kind::Sine(_))).count()
}

fn is_entrywise(terms: &[Value]) -> bool {
    terms.iter().any(|term| term.plain().is_list())
        && !terms.iter().any(|term| term.plain().is_generated())
}

/// Their grounds go to `grounds`, with their denominators, which may cancel.
pub(super) fn plain_operands(
    operands: &mut dyn Iterator<Item = &Value>,
    grounds: &mut Grounds,
    digits: &mut Option<usize>,
) -> SmallVec<[Value; 2]> {
    let (mut all, mut are_plain) = (SmallVec::<[Value; 2]>::new(), true);
    for operand in operands {
        all.push(match operand {
            Value::Number(_) | Value::Polynomial(_) => operand.clone(),
            _ => {
                are_plain = false;
                operand.peeled_operand(grounds).bare_on(grounds)
            }
        });
    }
    if !are_plain {
        as_numbers(&mut all, digits);
    }
    all
}

/// Records the functions of the operands that are gone from the result, and no others.
pub(super) fn record_functions(
    operands: &[Value],
    result: &Value,
    grounds: &mut Grounds,
) -> Result<()> {
    let may_have =
        |own: &Value| own.is_statement() || own.ring().is_some_and(|ring| ring.has_functions());
    if !operands.iter().any(may_have) && grounds.domain.iter().all(|own| own.nonzero().is_some()) {
        return Ok(());
    }
    let shown = CommonRing::of([result]).functions();
    let is_shown = |own: &Value| own.to_variable().is_ok_and(|own| shown.contains(&&own));
    grounds.domain.retain(|own| own.nonzero().is_some() || !is_shown(own.expression()));
    for function in CommonRing::of(operands).functions() {
        if !shown.contains(&function) {
            grounds.restrict(Restriction::Function(function.to_value()?));
        }
    }
    Ok(())
}

/// The result of an operation on these plain operands, on its grounds.
#[inline]
pub(super) fn finished(
    operands: &[Value],
    result: Value,
    grounds: &mut Grounds,
    digits: Option<usize>,
) -> Result<Value> {
    record_functions(operands, &result, grounds)?;
    if digits.is_none() && grounds.is_empty() {
        return Ok(result);
    }
    grounds.caveats.add_rounding(digits);
    Ok(digits.into_iter().fold(result, Value::with_decimals).on(std::mem::take(grounds)))
}
