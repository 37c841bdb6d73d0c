//! The solutions of inequalities in one unknown.

use super::posed::Alternatives;
use super::problem::Problem;
use crate::algebra::geometry::real::SignTable;
use crate::algebra::{self, IntoVec};
use crate::error::Result;
use crate::library::call::Call;
use crate::value::{Bound, Interval, Record};

pub fn of(
    call: &mut Call,
    problem: &Problem,
    alternatives: &Alternatives,
    digits: usize,
) -> Result<Vec<Record>> {
    let systems =
        alternatives.iter().map(|own| problem.system(call, own)).collect::<Result<Vec<_>>>()?;
    let table = call.engine.proved_if_cheap(|engine| {
        let pieces = systems.iter().flat_map(|system| system.pieces(engine));
        SignTable::of(
            &pieces.collect::<algebra::Result<Vec<_>>>()?,
            problem.roots().end,
            digits,
            engine,
        )
    })?;
    let variable = problem.ring.value(problem.ring.algebra.variable(0));
    if let Some(narrator) = call.narrator(&problem.flat) {
        problem.unfold(narrator);
        narrator.sign_table(&variable, &table);
    }
    let records = table.intervals().into_iter().map(|[from, to]| {
        let is_closed = |end: Option<&(_, bool)>| end.is_some_and(|&(_, holds)| holds);
        Record::Interval(Interval {
            from: from.map_or(Bound::MinusInfinity, |(end, _)| Bound::At(end.into())),
            to: to.map_or(Bound::Infinity, |(end, _)| Bound::At(end.into())),
            closed: (is_closed(from), is_closed(to)),
            lone: from.zip(to).is_some_and(|(from, to)| std::ptr::eq(from, to)),
            variable: problem.ring.variables[0].clone(),
        })
    });
    Ok(records.into_vec())
}
