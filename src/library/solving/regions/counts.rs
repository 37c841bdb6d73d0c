//! The number of real solutions, as parameters vary.

use super::posing::{in_all_letters, without_cases};
use super::writing::{condition, polynomial};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::{Relation, System};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::solving::guards;
use crate::library::solving::posed::{Posed, within};
use crate::value::{Coordinate, Counts, Point, Record, Region, Solution, Value, Variable};

pub fn solution_counts(call: &mut Call) -> Result<Value> {
    call.check_exact()?;
    let Some(unknowns) = call.choices.variables.clone() else {
        fail!(
            "name the unknowns, as in solution_counts(F, [x, y]); the other letters are the parameters"
        );
    };
    guards::take(call, 0)?;
    let mut posed = Posed::of(&call.arguments[0]);
    posed.given = Value::from_iter([posed.given, Value::Variables(unknowns.clone().into())]);
    let problem = in_all_letters(call, vec![posed], &unknowns)?;
    problem.posed[0].check_for_truth_values()?;
    let (flat, domain) = (&problem.flat, within(&problem.domain).concat());
    let system = |case| without_cases(call, &problem, &[domain.clone(), case].concat(), &mut []);
    let cases = problem.posed[0].disjoint_cases(&call.calculator())?;
    let cases = cases.into_iter().map(system).all_ok()?;
    let is_parameter = |(_, own): &(usize, &Variable)| own.is_letter() && !unknowns.contains(own);
    let (parameters, names): (Vec<_>, Vec<_>) = flat
        .variables
        .iter()
        .enumerate()
        .filter(is_parameter)
        .map(|(place, own)| (place, own.clone()))
        .unzip();
    let is_special = |system: &System| {
        system.constraints().any(|(f, relation)| {
            relation == Relation::Equal
                && !f.is_constant()
                && f.support().all(|own| parameters.contains(&own))
        })
    };
    if cases.iter().all(is_special) {
        fail!(
            "the counts hold for general parameters, so an equation in those alone leaves nothing; `subs` it, or name one of its letters as an unknown"
        );
    }
    let counts =
        call.engine.proved_if_cheap(|engine| System::counts(&cases, &parameters, engine))?;
    let mut regions = Vec::new();
    for own in counts.regions {
        let coordinates = own
            .sample
            .into_iter()
            .map(|own| Coordinate::of_number(&own.into(), None, call.control()));
        let sample = Solution::of_numbers(1, true, Point::new(&names, coordinates.all_ok()?));
        let condition = condition(flat, &own.condition, &[], call)?;
        regions.push(Record::Region(Region { count: own.count.into(), condition, sample }));
    }
    let border = counts.border.iter().map(|f| polynomial(flat, f, call)).all_ok()?;
    Ok(Record::Counts(Counts { border, regions: regions.into_iter().map(Value::from).into_vec() })
        .into())
}
