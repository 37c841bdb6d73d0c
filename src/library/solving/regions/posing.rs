//! Conditions as formulas over QQ, in which all letters are real variables.

use std::cell::RefCell;

use crate::algebra::IntoVec;
use crate::algebra::geometry::real::regions::{Atoms, Formula, Question};
use crate::algebra::geometry::real::{Relation, Signs, System};
use crate::algebra::polynomials::domain::{Domain, Fraction};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::error::{AllOk, Locate, Result, fail};
use crate::library::call::Call;
use crate::library::solving::posed::{Comparison, Posed, within};
use crate::library::solving::problem::Problem;
use crate::value::{Choices, Form, Junction, Value, Variable};

pub struct RealProblem {
    pub problem: Problem,
    /// The flat ring of the problem, with the roots of its field as further variables.
    pub ring: PolyRing<Domain>,
    /// For each argument.
    pub formulas: Vec<Formula>,
    /// The variables that are quantified, and those that stand for functions and numbers.
    pub bound: Vec<usize>,
    /// What all of them presuppose.
    defined: Formula,
}

/// Over the flat ring, with the places of the numerators in a list.
type Sketch = Formula<usize>;

/// The problem of the arguments with no letter as a parameter, whichever the call names.
pub fn in_all_letters(
    call: &mut Call,
    posed: Vec<Posed>,
    may_be_angles: &[Variable],
) -> Result<Problem> {
    let choices = Choices { field: call.choices.field.clone(), ..Choices::default() };
    let choices = std::mem::replace(&mut call.choices, choices);
    let problem = Problem::new(call, posed, false);
    call.choices = choices;
    let problem = problem?;
    if problem.ring.field.domain.has_parameters() {
        fail!(
            "a condition on real letters takes fractions and their roots as numbers, and this one is over {}; write a letter of the ring for each other number",
            problem.ring.field
        );
    }
    for (place, letter) in problem.ring.variables.iter().enumerate() {
        if problem.turn_of(place).is_some() && !may_be_angles.contains(letter) {
            fail!(
                "the answer would be a condition on the angle {letter}; write c and s for its cosine and sine, with c^2 + s^2 = 1"
            );
        }
    }
    Ok(problem)
}

/// The system of a problem without `or`, with one equation and one sign for each absolute value.
pub fn without_cases(
    call: &Call,
    problem: &Problem,
    comparisons: &[Comparison],
    further: &mut [Poly<Domain>],
) -> Result<System> {
    Ok(problem.system_with(call, comparisons, further)?.squared(call.control())?)
}

impl RealProblem {
    pub fn new(call: &mut Call, posed: Vec<Posed>, quantified: &[Variable]) -> Result<Self> {
        let (problem, parts) = (in_all_letters(call, posed, quantified)?, RefCell::default());
        let sketches = problem
            .posed
            .iter()
            .map(|own| sketch(&own.value, &problem, &parts, call).at(own.span))
            .all_ok()?;
        let mut parts = parts.into_inner();
        let system = without_cases(call, &problem, &within(&problem.domain).concat(), &mut parts)?;
        let (ring, atoms) = (system.ring().clone(), Atoms::new(system.ring(), call.control()));
        let defined = system
            .constraints()
            .map(|(f, relation)| atoms.sign(&[f], relation.into()))
            .try_vec()?;
        let comparison = |&place: &usize, signs: Signs| {
            let [numerator, denominator] = [&parts[place], &parts[place + 1]];
            let product = if signs == signs.mirrored() {
                vec![numerator]
            } else {
                vec![numerator, denominator]
            };
            Ok(Formula::all(vec![
                atoms.sign(&[denominator], Signs::NONZERO)?,
                atoms.sign(&product, signs)?,
            ]))
        };
        let formulas = sketches.iter().map(|own| own.mapped(&comparison)).try_vec()?;
        let is_free = |&place: &usize| {
            problem
                .flat
                .variables
                .get(place)
                .is_some_and(|own| own.is_letter() && !quantified.contains(own))
        };
        let bound = (0..ring.variables).filter(|own| !is_free(own)).into_vec();
        Ok(Self { problem, ring, formulas, bound, defined: Formula::all(defined) })
    }

    /// Whether some values at which everything is defined solve a formula.
    pub fn question(&self, formula: Formula) -> Question<'_> {
        let formula = Formula::all(vec![self.defined.clone(), formula]);
        Question {
            ring: &self.ring,
            formula,
            bound: self.bound.clone(),
            assumption: Formula::constant(true),
        }
    }

    /// The places of the letters that are not bound, with these last.
    pub fn free(&self, last: &[Variable]) -> Vec<usize> {
        let variables = &self.problem.flat.variables;
        let others = (0..variables.len())
            .filter(|own| !self.bound.contains(own) && !last.contains(&variables[*own]));
        others.chain(last.iter().filter_map(|own| self.problem.flat.position(own))).into_vec()
    }
}

fn sketch(
    value: &Value,
    problem: &Problem,
    parts: &RefCell<Vec<Poly<Domain>>>,
    call: &Call,
) -> Result<Sketch> {
    let compared = |difference: &Value, relation: Relation| {
        let Fraction { numerator, denominator } =
            problem.fraction(difference, &call.calculator())?;
        parts.borrow_mut().extend([numerator, denominator]);
        Ok(Formula::Atom(parts.borrow().len() - 2, relation.into()))
    };
    let listed =
        || matches!(value, Value::Ideal(_)).then(|| (Junction::And, value.to_items().to_vec()));
    if let Some((junction, items)) = value.cases().or_else(listed) {
        let items = items.iter().map(|own| sketch(own.plain(), problem, parts, call)).all_ok()?;
        return Ok(Formula::joined(junction.decisive(), items));
    }
    match value {
        Value::Boolean(truth) => Ok(Formula::constant(*truth)),
        Value::Condition(own) if let Form::Comparison(relation, [left, right]) = &own.form => {
            compared(&call.calculator().difference(left, right)?, *relation)
        }
        _ if value.is_arithmetic() => compared(value, Relation::Equal),
        _ => Err(value.mismatch("a condition, such as x^2 < a or x = 0")),
    }
}
