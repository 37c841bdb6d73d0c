//! The solutions of inequalities in one unknown, on the line or on the circle.

use super::posed::{Alternatives, Comparison};
use super::problem::Problem;
use crate::algebra::geometry::real::{Relation, SignTable};
use crate::algebra::{self, IntoVec};
use crate::error::{AllOk, Result};
use crate::library::call::Call;
use crate::value::{Bound, Coordinate, Interval, Record, Value, negative};

pub fn of(
    call: &mut Call,
    problem: &Problem,
    alternatives: &Alternatives,
    digits: usize,
) -> Result<Vec<Record>> {
    if problem.turn_of(0).is_some() {
        return Ok(arcs(call, problem, alternatives, digits)?
            .into_iter()
            .map(Record::Interval)
            .into_vec());
    }
    let table = table(call, problem, alternatives, digits)?;
    let variable = problem.ring.value(problem.ring.algebra.variable(0));
    if let Some(narrator) = call.narrator(&problem.flat) {
        problem.unfold(narrator);
        narrator.sign_table(&variable, &table);
    }
    Ok(intervals(problem, &table).into_iter().map(Record::Interval).into_vec())
}

/// That of the first variable after the roots, which for an angle is its cosine.
fn table(
    call: &Call,
    problem: &Problem,
    alternatives: &Alternatives,
    digits: usize,
) -> Result<SignTable> {
    let systems = alternatives.iter().map(|own| problem.system(call, own)).all_ok()?;
    Ok(call.engine.proved_if_cheap(|engine| {
        let pieces = systems.iter().flat_map(|system| system.pieces(engine));
        SignTable::of(
            &pieces.collect::<algebra::Result<Vec<_>>>()?,
            problem.roots().end,
            digits,
            engine,
        )
    })?)
}

fn intervals(problem: &Problem, table: &SignTable) -> Vec<Interval> {
    let intervals = table.intervals().into_iter().map(|[from, to]| {
        let is_closed = |end: Option<&(_, bool)>| end.is_some_and(|&(_, holds)| holds);
        Interval {
            from: from.map_or(Bound::MinusInfinity, |(end, _)| Bound::At(end.into())),
            to: to.map_or(Bound::Infinity, |(end, _)| Bound::At(end.into())),
            closed: (is_closed(from), is_closed(to)),
            lone: from.zip(to).is_some_and(|(from, to)| std::ptr::eq(from, to)),
            variable: problem.ring.variables[0].clone(),
        }
    });
    intervals.into_vec()
}

/// Within (-π, π]. On each half of the circle, the cosine tells the angle.
fn arcs(
    call: &Call,
    problem: &Problem,
    alternatives: &Alternatives,
    digits: usize,
) -> Result<Vec<Interval>> {
    let (sine, mut all) = (problem.ring.variables[0].turn()?[1].to_value()?, Vec::new());
    for relation in [Relation::Less, Relation::AtLeast] {
        let half = [Comparison { difference: sine.clone(), relation }];
        let alternatives = alternatives.iter().map(|own| [&own[..], &half].concat()).into_vec();
        let angle = |end: &Bound| -> Result<_> {
            let size =
                call.calculator().arc_cosine(&Value::from(end).with_plain_numbers(&mut None))?;
            let angle = if relation == Relation::Less { negative(&size)? } else { size };
            Coordinate::of_number(&angle, Some(digits), call.control()).map(Bound::At)
        };
        let mut own = intervals(problem, &table(call, problem, &alternatives, digits)?);
        for Interval { from, to, closed, .. } in &mut own {
            (*from, *to) = (angle(from)?, angle(to)?);
            if relation == Relation::AtLeast {
                std::mem::swap(from, to);
                *closed = (closed.1, closed.0);
            }
        }
        if relation == Relation::AtLeast {
            own.reverse();
        }
        all.extend(own);
    }
    joined(call, all)
}

/// Ascending intervals, with those that touch as one.
pub fn joined(call: &Call, all: Vec<Interval>) -> Result<Vec<Interval>> {
    let mut maximal: Vec<Interval> = Vec::new();
    for next in all {
        if let Some(last) = maximal.last_mut().filter(|last| last.closed.1 || next.closed.0)
            && call.holds(Relation::Equal, [&Value::from(&last.to), &Value::from(&next.from)])?
        {
            (last.to, last.closed.1, last.lone) = (next.to, next.closed.1, false);
        } else {
            maximal.push(next);
        }
    }
    Ok(maximal)
}
