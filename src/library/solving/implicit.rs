//! The implicit equations of a parametrisation with roots or angles in it.

use std::sync::Arc;

use super::problem::Problem;
use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::value::{CommonRing, NamedIdeal, Ring, Value, Variable};

pub fn implicit_equations(call: &mut Call) -> Result<Value> {
    super::guards::take(call, 0)?;
    let (problem, engine) = (Problem::of(call)?, call.engine);
    let (flat, parameters) = (&problem.flat, call.argument(1, Value::to_variables)?);
    let is_coordinate = |own: &Variable| own.application().is_none() && !parameters.contains(own);
    let kept = flat.variables.iter().map(is_coordinate).into_vec();
    let coordinates =
        problem.ring.variables.iter().filter(|own| is_coordinate(own)).cloned().into_vec();
    let inside =
        CommonRing::of(flat.variables.iter().filter_map(|own| Some(&own.application()?.argument)))
            .unfolded();
    if let Some(own) = inside.variables().iter().find(|own| coordinates.contains(own)) {
        fail!("{own} is a coordinate, and only the parameters can stand in a root or an angle");
    } else if coordinates.is_empty() || problem.posed[0].has_inequality() {
        fail!("expected equations that name the coordinates, as in [x = cos(t), y = sin(t)]");
    }
    let ideal = match problem.roots().is_empty() {
        true => problem.cleared(call, engine)?.ideal,
        // The other signs of the roots would bring further components.
        false => {
            let system = problem.system(call, &problem.comparisons(0, call)?)?;
            let real = system.proved_if_cheap(engine, |engine| system.solutions(engine))?;
            if !real.points.is_empty() {
                fail!(
                    "these roots are real at some isolated values of the parameters; `solve` lists those"
                );
            }
            let (algebra, mut union) = (
                &flat.algebra,
                Arc::new(Ideal::new(flat.algebra.clone(), vec![flat.algebra.one()])),
            );
            for prime in real.families {
                let own = Ideal::new(
                    algebra.clone(),
                    prime.polynomials().iter().map(|g| algebra.with_roots_as_numbers(g)).into_vec(),
                );
                union = Arc::new(Ideal::from_basis(
                    Operations { ring: algebra, engine }.intersection([&*union, &own])?,
                ));
            }
            union
        }
    };
    let order = problem
        .ring
        .order()
        .restricted(&problem.ring.variables.iter().map(is_coordinate).into_vec());
    let basis = Arc::new(ideal.eliminate(&kept, &order, engine)?);
    Ok(Value::Ideal(NamedIdeal::from_basis(
        &Ring::new(flat.field.clone(), coordinates, order, problem.ring.origin)?,
        basis,
    )))
}
