//! Tells when the domain of a system removes what would be a solution of its lowest terms.

use super::problem::Problem;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::real::Relation;
use crate::algebra::numbers::field::Field;
use crate::algebra::tuning;
use crate::error::Result;
use crate::library::call::Call;
use crate::render::Printer;
use crate::value::{Condition, Restriction, Value};

pub fn note(call: &mut Call, problem: &Problem) -> Result<()> {
    if problem.domain.is_empty() {
        return Ok(());
    }
    let (calculator, algebra) = (call.calculator(), &problem.flat.algebra);
    let mut denominators = Vec::new();
    for own in problem.posed[0].alternatives(&[], false, &calculator)?.concat() {
        denominators.push(problem.fraction(&own.difference, &calculator)?.denominator);
    }
    denominators.retain(|f| !f.is_constant());
    let mut notes = Vec::new();
    for restriction in &problem.domain {
        let Some((value, relation)) = violation(restriction) else { continue };
        let f = problem.fraction(&value, &calculator)?.numerator;
        let divides =
            |g| algebra.gcd(&f, g, call.control()).is_ok_and(|own| own.degree() == f.degree());
        if f.is_constant() || (relation == Relation::Equal && denominators.iter().any(divides)) {
            continue;
        }
        let outside = Condition::comparison(relation, [value.clone(), Value::integer(0)], None);
        let is_solved =
            problem.beside(call, outside.into()).and_then(|own| is_solvable(call, &own));
        call.control().check()?;
        if is_solved.unwrap_or(false) {
            let (text, state) = (
                Printer::TEXT.inline(&value),
                if relation == Relation::Equal { "zero" } else { "negative" },
            );
            notes.push(format!(
                "the system is not defined where {text} is {state}, so solutions there are left out"
            ));
        }
    }
    notes.into_iter().try_for_each(|note| call.note(note))
}

/// A value, and how it compares with zero where the restriction fails.
fn violation(restriction: &Restriction) -> Option<(Value, Relation)> {
    if let Some(divisor) = restriction.nonzero() {
        return Some((divisor.clone(), Relation::Equal));
    }
    let variable = restriction.expression().to_variable().ok()?;
    let root = variable.application().filter(|own| own.function.is_even_root())?;
    Some((root.argument.clone(), Relation::Less))
}

/// False too if that is not quickly seen.
fn is_solvable(call: &Call, problem: &Problem) -> Result<bool> {
    let scout = call.engine.scout();
    if problem.is_real {
        for comparisons in problem.alternatives(0, false, call)? {
            let system = problem.system(call, &comparisons)?;
            if let Some(Some(_)) = scout.try_method(
                "a real solution of an excluded case",
                tuning::EXCLUDED_CASE_WORK,
                |engine| system.narrowed(engine),
            )? {
                return Ok(true);
            }
        }
        return Ok(false);
    }
    let has_zeros = |engine: &Engine| {
        let Ok(equations) = problem.cleared(call, engine) else {
            return engine.control.check().map(|()| false);
        };
        Ok(match problem.ring.field.domain.size() {
            Some(_) => !equations.points_in_field(engine)?.is_empty(),
            None => !equations.ideal.any_basis(engine)?.is_unit(),
        })
    };
    Ok(scout.try_method(
        "a complex solution of an excluded case",
        tuning::EXCLUDED_CASE_WORK,
        has_zeros,
    )? == Some(true))
}
