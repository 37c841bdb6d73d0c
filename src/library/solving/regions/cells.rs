//! Infinitely many real solutions as cells, and optima on the cells of parameters.

use super::posing::RealProblem;
use super::writing::joined;
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::algebra::geometry::real::regions::{Formula, Lowest, Piece};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::solving::posed::Posed;
use crate::library::solving::problem::Problem;
use crate::value::{
    Bound, Cell, Choices, CommonRing, Condition, Coordinate, Junction, Optimum, Record, Value,
    Variable, negative,
};

/// The parameters come first, and then the unknowns.
pub fn solutions(call: &mut Call) -> Result<Vec<Record>> {
    call.check_exact()?;
    let unknowns = call.choices.variables.clone().unwrap_or_default();
    let mut posed = Posed::of(&call.arguments[0]);
    posed.given = Value::from_iter([posed.given, Value::Variables(unknowns.clone().into())]);
    let problem = RealProblem::new(call, vec![posed], &[])?;
    let (free, question, engine) =
        (problem.free(&unknowns), problem.question(problem.formulas[0].clone()), call.engine);
    let pieces = question.pieces(&free, call.control())?;
    call.tell(&problem.problem.flat, |narrator| narrator.cells(&question, &free, engine))?;
    pieces.iter().map(|own| cell(call, &problem, own, &free).map(Record::Cell)).all_ok()
}

fn cell(call: &mut Call, problem: &RealProblem, piece: &Piece, free: &[usize]) -> Result<Cell> {
    let condition = problem.condition(&piece.condition, free, call)?;
    let bounds = piece
        .ranges
        .iter()
        .zip(free)
        .map(|(range, &variable)| problem.bounds(range, variable, call));
    let bounds = bounds
        .collect::<Result<Option<Vec<_>>>>()?
        .map(|all| joined(Junction::And, all.concat()))
        .transpose()?;
    let variables = free.iter().map(|&own| problem.problem.flat.variables[own].clone()).into_vec();
    let fixed = variables.iter().zip(&piece.start).map(|(variable, own)| {
        Ok(Condition::comparison(Relation::Equal, [variable.to_value()?, own.clone().into()], None)
            .into())
    });
    let system = fixed.chain([Ok(condition.clone())]).collect::<Result<Value>>()?;
    let posed = Posed {
        given: system.clone(),
        value: system,
        domain: Vec::new(),
        span: call.arguments[0].span,
    };
    let choices = std::mem::replace(
        &mut call.choices,
        Choices { variables: Some(variables), ..Choices::default() },
    );
    let search = Problem::new(call, vec![posed], false);
    call.choices = choices;
    let search = search?;
    let sample = search
        .point(call, &search.alternatives(0, false, call)?, call.engine)?
        .expect("a cell has a point");
    Ok(Cell { dimension: piece.dimension.into(), condition, sample, bounds })
}

/// Whether `vars` leaves letters of the arguments as parameters.
pub fn has_parameters(call: &Call) -> bool {
    let letters =
        CommonRing::of(call.arguments.iter().map(|own| &own.given)).unfolded().occurring();
    call.choices
        .variables
        .as_ref()
        .is_some_and(|named| letters.iter().any(|own| own.is_letter() && !named.contains(own)))
}

/// The optimum is the lower end of the heights that some solution does not exceed.
pub fn optima(call: &mut Call, is_maximum: bool) -> Result<Value> {
    call.check_exact()?;
    let (unknowns, height) =
        (call.choices.variables.clone().unwrap_or_default(), Variable::unused("height"));
    let mut posed = call.arguments.iter().map(Posed::of).into_vec();
    let signed = |own: Value| if is_maximum { negative(&own) } else { Ok(own) };
    posed[0].value = Condition::comparison(
        Relation::AtMost,
        [signed(posed[0].value.clone())?, height.to_value()?],
        None,
    )
    .into();
    posed[0].given = Value::from_iter([posed[0].given.clone(), height.to_value()?]);
    let problem = RealProblem::new(call, posed, &unknowns)?;
    let mut question = problem.question(Formula::all(problem.formulas.clone()));
    question.formula = question.answer(call.engine)?;
    let (free, mut cases) = (problem.free(&[height]), Vec::new());
    for (lowest, condition) in question.lowest(&free, call.control())? {
        let condition = problem.condition(&condition, &[], call)?;
        let (value, attained) = match lowest {
            Lowest::At(end) => {
                let Some(value) = problem.end(&end, free[free.len() - 1], call)? else {
                    fail!(
                        "for some values of the parameters, the optimum is a root of a degree above two, which has no formula here; give them values"
                    );
                };
                (Bound::At(Coordinate::Formula(signed(value)?)), end.is_closed)
            }
            own if matches!(own, Lowest::Unbounded) == is_maximum => (Bound::Infinity, false),
            _ => (Bound::MinusInfinity, false),
        };
        cases.push(Value::from(Record::Optimum(Optimum {
            value,
            attained,
            point: None,
            condition: Some(condition),
        })));
    }
    Ok(cases.into_iter().collect())
}
