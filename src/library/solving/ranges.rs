//! Bounds on angles, such as `0 < x < pi/2`.
//!
//! The solvers know an angle by its point on the circle. So its bounds are taken out of the system, an
//! arc takes their place, and the answer is unrolled from (-π, π] into the range.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::intervals::joined;
use crate::algebra::geometry::real::Relation;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::{IntoVec, order_by_key};
use crate::error::{Error, Locate, Result, fail};
use crate::library::call::Call;
use crate::value::{
    Bound, CommonRing, Condition, Coordinate, Form, Function, Grounds, Interval, Junction, Point,
    Record, Solution, Value, Variable,
};

const MAX_TURNS: usize = 10_000;

/// A number, and whether it belongs to the range.
type End = (Value, bool);

pub struct Range {
    angle: Variable,
    ends: [End; 2],
}

/// What a function makes of the range.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    AllSolutions,
    Count,
    /// Then one bound alone is enough, since a whole turn lies beyond it.
    OnePoint,
}

/// Takes the bounds out of an argument, and puts their arcs in.
pub fn take(call: &mut Call, index: usize, wanted: Wanted) -> Result<Vec<Range>> {
    let functions = CommonRing::of(call.arguments.iter().map(|own| &own.given)).functions();
    let of_angles = functions
        .into_iter()
        .filter_map(Variable::application)
        .filter(|own| own.function.takes_angle());
    let mut angles = CommonRing::of(of_angles.map(|own| &own.argument)).variables();
    angles.retain(|own| call.choices.variables.as_ref().is_none_or(|named| named.contains(own)));
    let Some(argument) = call.arguments.get(index).filter(|_| !angles.is_empty()) else {
        return Ok(Vec::new());
    };
    let (mut kept, mut ends) = (Vec::new(), vec![[None, None]; angles.len()]);
    for part in parts(&argument.given) {
        let Some((angle, relation, bound)) = as_bound(call, &part, &angles)? else {
            kept.push(part);
            continue;
        };
        let sides = [std::cmp::Ordering::Less, std::cmp::Ordering::Greater];
        for (side, end) in
            sides.into_iter().zip(&mut ends[angle]).filter(|(side, _)| !relation.admits(*side))
        {
            let is_tighter = |(old, _): &End| -> Result<_> {
                let ordering = call.calculator().ordering(old, &bound)?;
                Ok(ordering == side || (ordering.is_eq() && relation.is_strict()))
            };
            if end.as_ref().map_or(Ok(true), is_tighter)? {
                *end = Some((bound.clone(), !relation.is_strict()));
            }
        }
    }
    let mut ranges = Vec::new();
    for (angle, ends) in angles.into_iter().zip(ends) {
        let beyond = |own: &End, turns| {
            call.calculator().sum(&[own.0.clone(), whole_turns(turns)]).map(|far| (far, true))
        };
        let ends = match ends {
            [None, None] => continue,
            [Some(low), Some(high)] => [low, high],
            [Some(low), _] if wanted == Wanted::OnePoint => [low.clone(), beyond(&low, 1)?],
            [_, Some(high)] if wanted == Wanted::OnePoint => [beyond(&high, -1)?, high],
            _ => {
                let message = format!(
                    "the angle {angle} has only one bound, so its solutions would repeat without end; give both, as in 0 < {angle} < 2*pi"
                );
                return Err(Error::new(message).at(argument.span));
            }
        };
        let range = Range { angle, ends };
        kept.extend(range.arc(call, wanted).at(argument.span)?);
        ranges.push(range);
    }
    if !ranges.is_empty() {
        call.arguments[index] = argument.replaced(kept.into_iter().collect());
    }
    Ok(ranges)
}

/// Those that must all hold, each with the grounds of the whole.
fn parts(system: &Value) -> Vec<Value> {
    let mut grounds = Grounds::default();
    let own = match system.peeled(&mut grounds) {
        Value::List(items) => items.iter().flat_map(parts).into_vec(),
        Value::Condition(own) => match &own.form {
            Form::Joined(Junction::And, all) => {
                all.iter().flat_map(|own| parts(&Value::Condition(own.clone()))).into_vec()
            }
            _ => vec![Value::Condition(own.clone())],
        },
        other => vec![other.clone()],
    };
    own.into_iter().map(|own| own.on(grounds.clone())).into_vec()
}

/// The index of an angle, its relation to a number, and that number.
fn as_bound(
    call: &Call,
    part: &Value,
    angles: &[Variable],
) -> Result<Option<(usize, Relation, Value)>> {
    let calculator = call.calculator();
    let (relation, difference) = match part.plain() {
        Value::Condition(own) => match &own.form {
            Form::Comparison(relation, [left, right]) => {
                (*relation, calculator.difference(left, right)?)
            }
            _ => return Ok(None),
        },
        own => (Relation::Equal, own.clone()),
    };
    let letters =
        CommonRing::of([part]).occurring().into_iter().filter(|own| own.constant().is_none());
    let index =
        letters.exactly_one().ok().and_then(|only| angles.iter().position(|own| own == only));
    let Some(index) = index.filter(|_| {
        relation != Relation::Unequal && difference.is_arithmetic() && part.domain().is_empty()
    }) else {
        return Ok(None);
    };
    let slope = calculator.derivative(&difference, &angles[index])?;
    let Some(sign) = slope.sign(call.control())?.filter(|own| own.is_ne()) else { return Ok(None) };
    let bound = calculator
        .difference(&angles[index].to_value()?, &calculator.quotient(&difference, &slope)?)?;
    let is_oriented = |own: &Relation| {
        [-1, 0, 1]
            .iter()
            .all(|side| own.admits(side.cmp(&0)) == relation.admits((side * sign as i32).cmp(&0)))
    };
    let (relation, bound) =
        (Relation::ALL.into_iter().find(is_oriented), bound.in_own_ring(call.control())?);
    Ok(relation.zip(bound.sign(call.control())?).map(|(relation, _)| (index, relation, bound)))
}

impl Range {
    /// Conditions on the cosine and the sine, which hold on the points of the range.
    fn arc(&self, call: &Call, wanted: Wanted) -> Result<Vec<Value>> {
        let (with, [(low, has_low), (high, has_high)]) = (call.calculator(), &self.ends);
        let (angle, length) = (self.angle.to_value()?, with.difference(high, low)?);
        let [past, before] = [with.difference(&angle, low)?, with.difference(high, &angle)?];
        let condition = |relation, left: Value, right: Value| {
            Value::from(Condition::comparison(relation, [left, right], None))
        };
        let cosine = |own: &Value| with.apply(Function::Cos, own);
        let sine = |own: &Value| with.apply(Function::Sin, own);
        let one = || Value::integer(1);
        let is_algebraic = |own: &Value| {
            Ok::<_, Error>(
                cosine(own)?
                    .constants()
                    .iter()
                    .filter_map(|own| own.constant())
                    .all(|own| own.number.is_algebraic()),
            )
        };
        if length.is_zero() && *has_low && *has_high {
            let pairs = [(cosine(&angle)?, cosine(low)?), (sine(&angle)?, sine(low)?)];
            return Ok(pairs.map(|(own, value)| condition(Relation::Equal, own, value)).into());
        } else if with.ordering(high, low)?.is_le() {
            return Ok(vec![condition(Relation::Greater, cosine(&angle)?, one())]);
        }
        let (mut conditions, turns) = (Vec::new(), with.ordering(&length, &whole_turns(1))?);
        // A list of solutions can be sifted afterwards, which keeps them exact.
        if turns.is_gt()
            || (wanted == Wanted::AllSolutions && !(is_algebraic(low)? && is_algebraic(high)?))
        {
            return Ok(conditions);
        } else if turns.is_lt() {
            // The difference is 2*sin(length/2)*(cos(angle - middle) - cos(length/2)).
            let relation =
                if *has_low || *has_high { Relation::AtLeast } else { Relation::Greater };
            conditions.push(condition(
                relation,
                with.sum(&[sine(&past)?, sine(&before)?])?,
                sine(&length)?,
            ));
        }
        let left_out = match (turns.is_lt(), has_low, has_high) {
            (true, false, true) | (false, false, false) => Some(&past),
            (true, true, false) => Some(&before),
            _ => None,
        };
        conditions.extend(
            left_out.map(cosine).transpose()?.map(|own| condition(Relation::Unequal, own, one())),
        );
        Ok(conditions)
    }

    /// The whole turns that may take an angle from (-π, π] into the range.
    fn shifts(&self, call: &Call) -> Result<impl Iterator<Item = Value> + use<>> {
        let [first, last] = self.ends.each_ref().map(|(end, _)| -> Result<_> {
            let turns = call.calculator().quotient(end, &whole_turns(1))?;
            let floor =
                turns.as_irrational().map(|own| own.floor(call.control())).transpose()?.flatten();
            Ok(floor
                .or(turns.as_rational().map(|own| own.floor()))
                .unwrap_or_default()
                .to_integer())
        });
        let first = first?;
        let count = (last? - &first + 2u32).to_i64().unwrap_or(i64::MAX).max(0);
        Ok((0..count).map(move |step| whole_turns(&first + step)))
    }

    fn all_shifts(&self, call: &Call) -> Result<Vec<Value>> {
        match self.shifts(call)?.take(MAX_TURNS + 1).into_vec() {
            all if all.len() > MAX_TURNS => {
                fail!("the range of {} is too long: the limit is {MAX_TURNS} turns", self.angle)
            }
            all => Ok(all),
        }
    }

    /// The point with its angle moved by `shift`, if it is then in the range.
    fn moved(&self, call: &Call, point: &Point, shift: &Value) -> Result<Option<Point>> {
        let (mut point, [(low, has_low), (high, has_high)]) = (point.clone(), &self.ends);
        let Some((_, own)) = point.0.iter_mut().find(|(name, _)| *name == self.angle) else {
            fail!("{} takes no bounds where the system has parameters", self.angle);
        };
        let is_lone = call.calculator().are_equal(low, high)?;
        *own = shifted(call, own, shift)?;
        let angle = Value::from(own.clone());
        if is_lone {
            // The arc has fixed the angle up to whole turns, although it may be rounded.
            let distance = call
                .operators()
                .apply(Function::Abs, &call.operators().equation(&[angle, low.clone()])?)?;
            *own = Coordinate::of_number(low, digits(own), call.control())?;
            return Ok(call
                .holds(Relation::Less, [&distance, &Value::integer(3)])?
                .then_some(point));
        }
        Ok((call.holds(below(*has_low), [low, &angle])?
            && call.holds(below(*has_high), [&angle, high])?)
        .then_some(point))
    }

    /// The part of an interval, moved by `shift`, that lies in the range.
    fn clipped(&self, call: &Call, interval: &Interval, shift: &Value) -> Result<Option<Interval>> {
        let end = |bound: &Bound, is_closed: bool, side: usize| -> Result<_> {
            let Bound::At(own) = bound else { unreachable!("an arc has ends") };
            let (own, (limit, has_limit)) = (shifted(call, own, shift)?, &self.ends[side]);
            let (value, inwards) =
                (Value::from(own.clone()), [Relation::Greater, Relation::Less][side]);
            if call.holds(inwards, [&value, limit])? {
                return Ok((own, is_closed));
            }
            let is_closed =
                *has_limit && (is_closed || call.holds(Relation::Unequal, [&value, limit])?);
            Ok((Coordinate::of_number(limit, digits(&own), call.control())?, is_closed))
        };
        let (from, to) =
            (end(&interval.from, interval.closed.0, 0)?, end(&interval.to, interval.closed.1, 1)?);
        let ends = [&from, &to].map(|own| Value::from(own.0.clone()));
        let lone = call.holds(Relation::Equal, ends.each_ref())?;
        let is_kept = call.holds(below(from.1 && to.1), ends.each_ref())?;
        let (closed, variable) = ((from.1, to.1), self.angle.clone());
        Ok(is_kept.then(|| Interval {
            from: Bound::At(from.0),
            to: Bound::At(to.0),
            closed,
            lone,
            variable,
        }))
    }
}

/// All solutions in the ranges, from a list of those on the circle.
pub fn unrolled(call: &Call, ranges: &[Range], solutions: Value) -> Result<Value> {
    if ranges.is_empty() {
        return Ok(solutions);
    }
    let mut all = solutions.to_items().iter().filter_map(Value::as_record).cloned().into_vec();
    for range in ranges {
        let (mut points, mut intervals) = (Vec::new(), Vec::new());
        for (shift, own) in range.all_shifts(call)?.iter().cartesian_product(&all) {
            match own {
                Record::Interval(own) => intervals.extend(range.clipped(call, own, shift)?),
                Record::Solution(own) => {
                    let moved = range.moved(call, &own.point, shift)?;
                    points.extend(moved.map(|point| Solution { point, ..own.clone() }))
                }
                _ => fail!(
                    "infinitely many solutions cannot be listed within bounds on {}; leave those out",
                    range.angle
                ),
            }
        }
        order_by_key(&mut points, |own| {
            own.point.coordinates().map(Coordinate::sort_key).into_vec()
        });
        let intervals = joined(call, intervals)?.into_iter().map(Record::Interval);
        all = intervals.chain(points.into_iter().map(Record::Solution)).into_vec();
    }
    Ok(all.into_iter().map(Value::from).collect())
}

/// The first point in the ranges with the same cosines and sines. Requires one on their arcs.
pub fn place(call: &Call, ranges: &[Range], point: &mut Point) -> Result<()> {
    for range in ranges {
        let mut moved = range.shifts(call)?.map(|shift| range.moved(call, point, &shift));
        if let Some(first) = moved.find_map(Result::transpose).transpose()? {
            *point = first;
        }
    }
    Ok(())
}

fn shifted(call: &Call, angle: &Coordinate, shift: &Value) -> Result<Coordinate> {
    if shift.is_zero() {
        return Ok(angle.clone());
    }
    match call.operators().sum(&[angle.clone().into(), shift.clone()])?.plain() {
        Value::Decimal(own) => Ok(Coordinate::of_real_digits((**own).clone())),
        number => Coordinate::of_number(number, digits(angle), call.control()),
    }
}

fn digits(coordinate: &Coordinate) -> Option<usize> {
    coordinate.real_digits().map(|own| own.parts().2)
}

fn below(may_be_equal: bool) -> Relation {
    if may_be_equal { Relation::AtMost } else { Relation::Less }
}

fn whole_turns(count: impl Into<BigInt>) -> Value {
    Value::times_pi(fraction(count.into() * 2, 1.into()))
}
