//! The solutions of inequalities in one unknown.

use super::Problem;
use crate::algebra::geometry::real::SignTable;
use crate::algebra::{self, IntoVec};
use crate::error::Result;
use crate::eval::builtins::Call;
use crate::eval::builtins::comparisons::Alternatives;
use crate::value::{Layout, Value, coordinate_value};

pub fn of(
    call: &mut Call,
    problem: &Problem,
    alternatives: &Alternatives,
    digits: usize,
) -> Result<Vec<Value>> {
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
        let is_lone = from.zip(to).is_some_and(|(from, to)| std::ptr::eq(from, to));
        let fields = [
            ("from", from.map_or(Value::MinusInfinity, |(end, _)| coordinate_value(end))),
            ("to", to.map_or(Value::Infinity, |(end, _)| coordinate_value(end))),
            (
                "closed",
                [from, to]
                    .map(|end| Value::from(end.is_some_and(|&(_, holds)| holds)))
                    .into_iter()
                    .collect(),
            ),
            ("lone", is_lone.into()),
            ("variable", variable.clone()),
        ];
        Value::record(Layout::Interval, fields)
    });
    Ok(records.into_vec())
}
