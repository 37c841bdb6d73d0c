//! `in`: for an element of a list, a member of an ideal, and a point among solutions.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Signed;

use super::Calculator;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::{Control, IntoVec};
use crate::error::{AllOk, Error, Result, fail};
use crate::value::{
    Bound, Cell, Coordinate, Family, Form, Interval, Record, Region, Triangular, Value, Variable,
};

impl Calculator<'_> {
    /// Requires bare values, whose coordinates and decimals are still what they were.
    pub(super) fn is_in(&self, member: &Value, container: &Value) -> Result<bool> {
        let items = match container {
            Value::List(items) => items,
            Value::Ideal(_) => {
                let member = self.plain(member);
                let ring = self.ring([container, &member])?;
                let (ideal, members) = (ring.ideal(container)?, ring.polynomials(&member)?);
                return self.in_ring(&ring, |engine| Ok(ideal.contains(&members, engine)?));
            }
            Value::Module(_) => return self.is_in_module(&self.plain(member), container),
            _ => match container.as_record().map(|own| self.lies_on(member, own)).transpose()? {
                Some(Some(truth)) => return Ok(truth),
                _ => return Err(container.mismatch("a list or an ideal after `in`")),
            },
        };
        for item in items.iter() {
            let lies_on = item.as_record().map(|own| self.lies_on(member, own)).transpose()?;
            let is_found = match lies_on.flatten() {
                Some(truth) => truth,
                None if member.is_arithmetic() && item.is_arithmetic() => {
                    self.are_equal(member, item)?
                }
                None => self.are_equal(&self.plain(member), &self.plain(item))?,
            };
            if is_found {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn plain(&self, value: &Value) -> Value {
        let mut digits = None;
        let plain = value.with_plain_numbers(&mut digits);
        self.grounds.borrow_mut().caveats.add_rounding(digits);
        plain
    }

    /// Whether a number, or a list of them, is among these solutions. `None` for any other question.
    fn lies_on(&self, member: &Value, solutions: &Record) -> Result<Option<bool>> {
        let point = match member.as_record() {
            Some(Record::Solution(own))
                if let Record::Cell(Cell { sample, .. })
                | Record::Region(Region { sample, .. }) = solutions =>
            {
                if !own.point.variables().eq(sample.point.variables()) {
                    fail!(
                        "this solution has other variables than these cells; give its coordinates as a list before `in`"
                    );
                }
                own.point.coordinates().cloned().map(Value::from).collect()
            }
            Some(Record::Point(_)) => member.coordinates().into_iter().flatten().collect(),
            Some(Record::Coordinate(_)) | None => member.to_items(),
            Some(_) => return Ok(None),
        };
        let fits = |count: usize| match point.len() == count {
            true => Ok(()),
            false => Err(Error::new(format!(
                "these solutions have {count} coordinates, so expected a list of {count} before `in`"
            ))),
        };
        Ok(Some(match solutions {
            Record::Solution(own) if !own.nonnegative.0.is_empty() => return Err(conditional()),
            Record::Solution(own) => {
                fits(own.point.0.len())?;
                let mut pairs = point.iter().zip(own.point.coordinates());
                pairs.try_fold(true, |all, (own, other)| {
                    Ok::<_, Error>(all && self.is_at(own, other)?)
                })?
            }
            Record::Cell(Cell { condition, sample, .. })
            | Record::Region(Region { condition, sample, .. }) => {
                let variables = sample.point.variables().cloned().into_vec();
                fits(variables.len())?;
                self.satisfies(condition, &variables, &point)?
            }
            Record::Interval(own) => fits(1).and_then(|()| self.lies_between(&point[0], own))?,
            Record::Family(Family { equations, .. })
            | Record::Triangular(Triangular { equations, .. }) => {
                let unknowns = unknowns(equations)?;
                fits(unknowns.len())?;
                let zeros = |all: &[Value]| {
                    all.iter().map(|f| self.is_zero(&self.at(f, unknowns, &point)?)).all_ok()
                };
                let nonzero =
                    if let Record::Family(own) = solutions { &own.nonzero.0[..] } else { &[] };
                !zeros(&equations.to_items())?.contains(&false) && !zeros(nonzero)?.contains(&true)
            }
            _ => return Ok(None),
        }))
    }

    fn at(&self, f: &Value, unknowns: &[Variable], point: &[Value]) -> Result<Value> {
        self.replaced(f, &mut |variable| {
            let position = unknowns.iter().position(|own| own == variable);
            position.map(|position| exactly(&point[position]).ok_or_else(undecided)).transpose()
        })
    }

    /// The sides of the condition are polynomials.
    fn satisfies(
        &self,
        condition: &Value,
        variables: &[Variable],
        point: &[Value],
    ) -> Result<bool> {
        let Value::Condition(own) = condition else { return condition.to_boolean() };
        match &own.form {
            Form::Comparison(relation, sides) => {
                let [left, right] = sides.each_ref().map(|own| self.at(own, variables, point));
                Ok(relation.admits(self.ordering(&left?, &right?)?))
            }
            Form::Joined(junction, parts) => {
                for part in parts {
                    if self.satisfies(&Value::Condition(part.clone()), variables, point)?
                        == junction.decisive()
                    {
                        return Ok(junction.decisive());
                    }
                }
                Ok(!junction.decisive())
            }
        }
    }

    /// "No" holds only for the values of its letters at which it is not.
    fn is_zero(&self, value: &Value) -> Result<bool> {
        if value.has_letters() {
            return self.assume_nonzero(value).map(|()| false);
        }
        self.are_equal(value, &Value::integer(0))
    }

    fn is_at(&self, number: &Value, coordinate: &Coordinate) -> Result<bool> {
        let other = Value::from(coordinate.clone());
        match (exactly(number), exactly(&other)) {
            (Some(own), _)
                if own.has_letters() && !matches!(coordinate, Coordinate::Formula(_)) =>
            {
                Err(number.mismatch("a number before `in`"))
            }
            (Some(own), Some(theirs)) => self.is_zero(&self.difference(&own, &theirs)?),
            // A rational coordinate always has its exact form.
            (Some(Value::Number(_)), None) => Ok(false),
            _ if self.are_equal(number, &other)? => Ok(true),
            _ if separated(number, &other)?.iter().any(Option::is_some) => Ok(false),
            _ => Err(undecided()),
        }
    }

    fn lies_between(&self, number: &Value, interval: &Interval) -> Result<bool> {
        let side = |bound: &Bound| match (bound, exactly(number), exactly(&bound.into())) {
            (Bound::MinusInfinity, ..) => Ok(Ordering::Greater),
            (Bound::Infinity, ..) => Ok(Ordering::Less),
            (_, Some(own), Some(end)) => self.ordering(&own, &end),
            _ if self.are_equal(number, &bound.into())? => Ok(Ordering::Equal),
            _ => separated(number, &bound.into())?[0].ok_or_else(undecided),
        };
        if separated(number, &Value::integer(0))?[1].is_some() {
            return Ok(false);
        }
        let (low, high) = (side(&interval.from)?, side(&interval.to)?);
        Ok((low.is_gt() || (low.is_eq() && interval.closed.0))
            && (high.is_lt() || (high.is_eq() && interval.closed.1)))
    }
}

/// `None` for a number of which only digits are known.
fn exactly(value: &Value) -> Option<Value> {
    let mut digits = None;
    let plain = value.with_plain_numbers(&mut digits);
    (digits.is_none() && plain.is_arithmetic()).then_some(plain)
}

/// How the real parts and the imaginary parts of two numbers compare, where their digits show it.
fn separated(one: &Value, other: &Value) -> Result<[Option<Ordering>; 2]> {
    let (own, theirs) = (enclosure(one)?, enclosure(other)?);
    Ok([0, 1].map(|part| {
        let ((a, error), (b, other_error)) = (&own[part], &theirs[part]);
        ((a - b).abs() > error + other_error).then(|| a.cmp(b))
    }))
}

/// The real and the imaginary part, each with a bound on its error.
fn enclosure(number: &Value) -> Result<[(BigRational, BigRational); 2]> {
    /// Of an exact number, where it meets digits.
    const DIGITS: usize = 100;
    let around = |decimal: &Decimal| {
        let (_, exponent, digits, is_exact) = decimal.parts();
        let unit = Decimal::from_parts((!is_exact).into(), exponent, digits, true);
        (decimal.to_rational(), unit.to_rational())
    };
    let exact = exactly(number);
    Ok(match (exact.as_ref().unwrap_or(number), number.as_coordinate()) {
        (Value::Number(own), _) => [(own.rational(), Default::default()), Default::default()],
        (Value::Decimal(own), _) => [around(own), Default::default()],
        (_, Some(Coordinate::Number { re, im, .. })) => [around(re), around(im)],
        (own, _) => match own.as_irrational() {
            Some(own) => own.decimals(DIGITS, &Control::of_thread())?.each_ref().map(around),
            None => return Err(number.mismatch("a number before `in`")),
        },
    })
}

/// Equations with functions in them are a plain list, which does not say what is unknown.
fn unknowns(equations: &Value) -> Result<&[Variable]> {
    match equations {
        Value::Ideal(ideal) => Ok(&ideal.ring().variables),
        _ => fail!("`in` cannot test these solutions; `subs` the point into the system instead"),
    }
}

fn conditional() -> Error {
    Error::new("whether this is a solution depends on the parameters; `subs` their values first")
}

fn undecided() -> Error {
    Error::new(
        "the digits that are known cannot decide this; `subs` an exact point into the system",
    )
}
