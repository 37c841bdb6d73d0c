//! `rational = true`.

use itertools::Itertools;

use super::problem::Problem;
use crate::algebra::IntoVec;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::render::Format;
use crate::value::{Bound, Coordinate, Family, Point, Record, Value};

/// The rational points, and the intervals and families that have some.
pub fn kept(call: &mut Call, solutions: Vec<Record>) -> Result<Vec<Record>> {
    let is_open = |own: &Record| {
        own.point().is_none_or(|own| own.coordinates().any(|own| own.sort_key().is_none()))
    };
    // Several transcendental numbers make no field, and points do not need one.
    let problem = solutions.iter().any(is_open).then(|| Problem::of(call)).transpose()?;
    let has_parameters = problem.as_ref().is_some_and(|own| own.ring.field.domain.has_parameters());
    let mut kept = Vec::new();
    for solution in solutions {
        let is_kept = match &solution {
            Record::Solution(own) => is_rational(&own.point),
            Record::Interval(own) if own.lone => {
                matches!(&own.from, Bound::At(point) if point.is_rational())
            }
            Record::Interval(_) => true,
            Record::Cell(_) => fail!(
                "it is not known which points of a cell are rational; without `rational = true` the cells are listed"
            ),
            Record::Family(own) if has_irrational_coordinate(own) => false,
            Record::Family(own)
                if is_parametrized(own)
                    || problem.as_ref().map_or(Ok(false), |all| has_point(call, all, own))? =>
            {
                true
            }
            Record::Family(_) => fail!(
                "it is not known which points of the family {} are rational; without `rational = true` it is listed",
                Format::TEXT.to_text(&solution.into())
            ),
            _ => false,
        };
        // `x^2 = a` has rational solutions wherever a is a square.
        call.grounds.get_mut().caveats.is_generic |= !is_kept && has_parameters;
        kept.extend(is_kept.then_some(solution));
    }
    let is_whole = |own: &Record| {
        matches!(own, Record::Family(_)) || matches!(own, Record::Interval(own) if !own.lone)
    };
    if kept.iter().any(is_whole) {
        call.note("a family is listed whole, although not all its points are rational")?;
    }
    Ok(kept)
}

/// Then almost all rational values of its free variables give rational points.
pub fn is_parametrized(family: &Family) -> bool {
    family.point.as_ref().is_some_and(is_rational)
}

fn is_rational(point: &Point) -> bool {
    point.coordinates().all(Coordinate::is_rational)
}

/// Whether one variable is a root of an irreducible polynomial over QQ that is not linear.
fn has_irrational_coordinate(family: &Family) -> bool {
    let Value::Ideal(ideal) = &family.equations else { return false };
    ideal.ring().field.domain.is_rationals()
        && ideal.generators().iter().any(|f| f.degree() > 1 && f.support().count() == 1)
}

/// Whether the simplest of the real points that a search finds is rational and smooth. A singular
/// one can be the only one, as it is on `x^2 = 2*y^2`.
fn has_point(call: &Call, problem: &Problem, family: &Family) -> Result<bool> {
    if !problem.ring.field.domain.is_rationals() {
        return Ok(false);
    }
    let own = problem.beside(call, family.equations.to_items().iter().cloned().collect())?;
    let found = own.point(call, &own.alternatives(0, false, call)?, call.engine)?;
    let Some(point) = found.map(|own| own.point).filter(is_rational) else { return Ok(false) };
    let Value::Ideal(ideal) = &family.equations else { return Ok(true) };
    if !point.variables().eq(&ideal.ring().variables) {
        return Ok(false);
    }
    let (ring, algebra) = (ideal.ring(), &ideal.ring().algebra);
    let point: Vec<_> = point
        .coordinates()
        .filter_map(Coordinate::exact)
        .map(|own| ring.scalar(own))
        .try_collect()?;
    let gradient = |f| {
        let slope = |v| algebra.constant(algebra.evaluate(&algebra.derivative(f, v), &point));
        (0..algebra.variables).map(slope).into_vec()
    };
    let (rank, _) =
        algebra.rank(ideal.generators().iter().map(gradient).into_vec(), call.control())?;
    Ok(family.dimension == (algebra.variables - rank).into())
}
