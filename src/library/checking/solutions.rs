//! Solutions: a list of points, or a condition on real unknowns.

use itertools::Itertools;
use num_traits::{ToPrimitive, Zero};

use super::{Answer, Marking, as_answer, shown, wrong};
use crate::algebra::IntoVec;
use crate::error::{Error, ErrorKind, Result};
use crate::library::call::Call;
use crate::render::Printer;
use crate::value::{
    Choices, CommonRing, Coordinate, Record, Solution, Substitution, Value, Variable, Verdict,
};

pub fn solutions(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let own = own.to_items();
    let records = own.iter().filter_map(|own| own.plain().as_record()).into_vec();
    if let Value::Condition(_) = answer.given.plain() {
        return condition(call, &records, &answer.given);
    }
    let is_set =
        |own: &Value| own.plain().as_record().is_some() && own.plain().as_point().is_none();
    if answer.given.plain().to_items().iter().any(is_set) {
        return Err(Error::new("`check` takes points or a condition such as 0 < x < 1, and not the intervals and families of `solve`").into());
    }
    let unknowns = unknowns(call, &own)?;
    let points = listed(&answer.given, unknowns.len())
        .iter()
        .map(|item| point(item, &unknowns))
        .collect::<Marking<Vec<_>>>()?;
    let is_finite = records.iter().all(|own| {
        matches!(own, Record::Solution(_)) || matches!(own, Record::Interval(own) if own.lone)
    });
    if !is_finite && points.iter().any(|own| own.to_items().iter().any(Value::has_letters)) {
        return Err(Error::new("`check` cannot tell whether formulas give all of infinitely many solutions; check the equations of each family against `minimal_primes`").into());
    }
    let mut is_found = vec![false; own.len()];
    for point in &points {
        let lies_on = |solution: &Value| {
            as_answer(
                call.operators()
                    .membership(point, &Value::from_iter([solution.clone()]))
                    .and_then(|own| own.plain().to_boolean()),
            )
        };
        let places = own.iter().map(lies_on).collect::<Marking<Vec<_>>>()?;
        if !places.contains(&true) {
            wrong!("{}{}", refutation(call, &unknowns, point)?, nearness(point, &own));
        }
        is_found.iter_mut().zip(places).for_each(|(own, is_here)| *own |= is_here);
    }
    let start =
        if points.is_empty() { "There is a solution" } else { "These are solutions, but not all" };
    let lost = records
        .iter()
        .zip(is_found)
        .filter(|(_, is_found)| !is_found)
        .map(|(own, _)| *own)
        .into_vec();
    match lost.first() {
        _ if records.iter().any(|own| matches!(own, Record::Triangular(_))) => Err(Error::new(
            "some of these solutions have no formulas, so `check` cannot count them",
        )
        .into()),
        _ if !is_finite => wrong!(
            "{start}: there are infinitely many. A condition such as 0 < x < 1 can say which."
        ),
        None => Ok(if own.is_empty() {
            "There is no solution."
        } else {
            "These are all the solutions."
        }
        .into()),
        Some(_)
            if lost
                .iter()
                .all(|own| matches!(own, Record::Solution(Solution { real: Some(false), .. }))) =>
        {
            wrong!(
                "{start}: those that are not real are missing. `real_solutions` asks for the real ones alone."
            )
        }
        Some(first) => match first
            .point()
            .into_iter()
            .flat_map(|own| &own.0)
            .find(|(_, own)| own.exact().is_some_and(Value::is_zero))
        {
            Some((variable, _)) if !points.is_empty() => {
                wrong!("{start}. Did you divide by {variable}, which may be 0?")
            }
            _ => wrong!(
                "{start}. Follow each case to its end, and remember both signs of a square root."
            ),
        },
    }
}

fn unknowns(call: &Call, own: &[Value]) -> Result<Vec<Variable>> {
    Ok(match (own.first().and_then(|own| own.plain().as_record()), &call.choices.variables) {
        (Some(Record::Solution(first)), _) => first.point.variables().cloned().into_vec(),
        (_, Some(named)) => named.clone(),
        _ => call.letters(None)?.into_iter().filter(|own| !own.is_pi()).into_vec(),
    })
}

/// A single solution needs no list around it.
fn listed(answer: &Value, unknowns: usize) -> Vec<Value> {
    let is_point = |own: &Value| own.plain().is_list() || own.plain().as_point().is_some();
    let items = answer.plain().to_items();
    let is_flat = unknowns > 1 && !items.is_empty() && !items.iter().any(is_point);
    if is_flat || !answer.plain().is_list() { vec![answer.clone()] } else { items.to_vec() }
}

/// Its coordinates in the sequence of the unknowns. It may be written `[1, 2]` or `[x = 1, y = 2]`.
fn point(item: &Value, unknowns: &[Variable]) -> Marking<Value> {
    let named = |own: &Value| match own.peeled(&mut Default::default()) {
        Value::Equation(own) => Some((own.sides[0].to_variable().ok()?, own.sides[1].clone())),
        _ => None,
    };
    let parts =
        if item.plain().is_list() { item.plain().to_items().to_vec() } else { vec![item.clone()] };
    let pairs: Option<Vec<_>> = match item.plain().as_point() {
        Some(own) => {
            Some(own.0.iter().map(|(name, own)| (name.clone(), own.clone().into())).into_vec())
        }
        None => parts.iter().map(named).collect(),
    };
    let coordinates = match pairs {
        Some(pairs) => unknowns
            .iter()
            .filter_map(|name| {
                Some(pairs.iter().filter(|own| own.0 == *name).exactly_one().ok()?.1.clone())
            })
            .into_vec(),
        None => parts,
    };
    if coordinates.len() != unknowns.len() {
        wrong!(
            "A solution has a value for each of {}, which {} has not. List the solutions, each in its own brackets.",
            unknowns.iter().join(", "),
            shown(item)
        );
    }
    Ok(coordinates.iter().map(|own| own.bare(&mut Default::default())).collect())
}

/// The first part of the system that a point fails.
fn refutation(call: &Call, unknowns: &[Variable], point: &Value) -> Result<String> {
    let images = unknowns.iter().cloned().zip(point.to_items().iter().cloned()).into_vec();
    let place = images.iter().map(|(name, own)| format!("{name} = {}", shown(own))).join(", ");
    let choices = Choices { field: call.choices.field.clone(), ..Choices::default() };
    let substitution =
        Substitution::new(call.operators(), &choices, images, |own| Printer::TEXT.inline(own));
    for (number, part) in (1..).zip(
        call.elements(0).unwrap_or_else(|_| vec![call.arguments[0].given.clone()].into()).iter(),
    ) {
        let fault = match substitution.of(part) {
            Err(error) if error.kind() == ErrorKind::Input => {
                format!("equation {number} is undefined there")
            }
            Err(error) => return Err(error),
            Ok(image) => match (image.plain(), image.plain().as_truth()) {
                (_, Some(false)) => format!("condition {number} fails there"),
                (own, None) if own.is_arithmetic() && !own.is_zero() => {
                    format!("the two sides of equation {number} differ by {} there", shown(own))
                }
                _ => continue,
            },
        };
        return Ok(format!("{place} is no solution: {fault}."));
    }
    Ok(format!(
        "{place} is not among the solutions that are asked for: it is not real or rational, or lies outside the range."
    ))
}

/// A remark if the point may be a solution that has been rounded.
fn nearness(point: &Value, own: &[Value]) -> &'static str {
    let is_near = |(given, own): (&Value, &Coordinate)| {
        let numbers = given.to_rational().zip(own.real_digits().map(|own| own.to_rational()));
        numbers.is_some_and(|(given, own)| {
            (given.is_zero() && own.is_zero())
                || (!given.is_integer() || own.is_integer())
                    && ((given - &own).to_f64().unwrap_or(1.0)).abs()
                        <= 0.01 * own.to_f64().unwrap_or(0.0).abs()
        })
    };
    let mut points = own.iter().filter_map(|own| own.plain().as_point());
    match points.any(|own| point.to_items().iter().zip(own.coordinates()).all(is_near)) {
        true => " If it is rounded, give its exact value.",
        false => "",
    }
}

/// It must hold exactly where the system does.
fn condition(call: &mut Call, own: &[&Record], given: &Value) -> Marking {
    let system = call.arguments[0].given.clone();
    let is_real = own.iter().all(|own| {
        matches!(own, Record::Interval(_) | Record::Solution(Solution { real: Some(true), .. }))
    });
    let has_angle = CommonRing::of([&system])
        .functions()
        .iter()
        .filter_map(|own| own.application())
        .any(|own| own.function.takes_angle());
    if !is_real
        || has_angle
        || !call.choices.is_empty()
            && call
                .choices
                .variables
                .as_ref()
                .is_none_or(|own| own.len() < call.letters(None).map_or(0, |all| all.len()))
    {
        return Err(Error::new("a condition can be checked only where all solutions are real, and there are no angles or parameters; list the solutions instead").into());
    }
    for (claim, premise, remark) in [
        (&system, given, "meets this condition, but is no solution"),
        (given, &system, "is a solution, but does not meet this condition"),
    ] {
        let verdict = call
            .apply("prove", &[claim.clone(), premise.clone()])?
            .bare(&mut call.grounds.borrow_mut().caveats);
        if let Some(Record::Verdict(Verdict { counterexample: Some(witness), .. })) =
            verdict.as_record()
        {
            let place = witness
                .point
                .0
                .iter()
                .map(|(name, own)| format!("{name} = {}", shown(&own.clone().into())))
                .join(", ");
            wrong!("{place} {remark}.");
        }
    }
    Ok("This condition holds exactly at the solutions.".into())
}
