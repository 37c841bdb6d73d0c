//! Solutions in terms of parameters: rational functions, square roots, and triangular systems past those.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::Signed;

use super::identities::{Witness, rest_on, unresolved};
use super::posed::Posed;
use super::problem::Problem;
use super::{exclusions, families, transcendental};
use crate::algebra::geometry::locus::{Chain, Conjugates, Formulas, assume_defined};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, order_by_key};
use crate::error::Result;
use crate::library::call::Call;
use crate::render::Printer;
use crate::value::{
    CommonRing, Coordinate, Element, Function, Point, Provisos, Record, Ring, Solution, Triangular,
    Value, Variable, negative,
};

/// Over a field whose elements have no digits.
pub fn solutions(call: &mut Call, problem: &Problem) -> Result<Vec<Record>> {
    let field = &problem.ring.field;
    let has_real_values = field.domain.has_parameters() && has_roots(problem);
    if (problem.is_real && !has_real_values) || problem.posed[0].has_inequality() {
        return Err(problem.not_real());
    }
    let all = match generic(call, problem)? {
        Some(all) => all,
        None => {
            call.take_explanation();
            generic(call, &problem.with_relations(call)?)?.ok_or_else(unresolved)?
        }
    };
    if problem.is_real {
        call.note("these are solutions for those values of the parameters at which they are real")?;
    }
    Ok(all)
}

/// Those of equations with one transcendental number and no parameters, if all have formulas in that.
pub fn in_transcendental(call: &mut Call, only_real: bool) -> Result<Option<Vec<Record>>> {
    let has_functions = call.arguments[0].given.has_functions();
    if has_functions
        || Posed::of(&call.arguments[0]).has_inequality()
        || !transcendental::applies(call)?
    {
        return Ok(None);
    }
    let Ok(problem) = Problem::of(call) else {
        return call.control().check().map(|()| None).map_err(Into::into);
    };
    let (digits, control) = (call.digits_asked()?, call.control());
    let (mut families, mut points) = (Vec::new(), Vec::new());
    for own in solutions(call, &problem)? {
        match own {
            Record::Family(_) if !only_real => families.push(own),
            Record::Triangular(_) if !families.is_empty() => families.push(own),
            Record::Solution(mut own) if !problem.ring.variables.is_empty() => {
                for (_, coordinate) in &mut own.point.0 {
                    *coordinate = Coordinate::of_number(
                        &coordinate.number().unwrap_or(Value::Nothing),
                        digits,
                        control,
                    )?;
                }
                own.real = Some(own.point.coordinates().all(|own| own.real_digits().is_some()));
                points.extend((own.real == Some(true) || !only_real).then_some(own));
            }
            _ => {
                call.take_explanation();
                return Ok(None);
            }
        }
    }
    order_by_key(&mut points, |own| {
        (own.real != Some(true), own.point.coordinates().map(Coordinate::sort_key).into_vec())
    });
    exclusions::note(call, &problem)?;
    Ok(Some(families.into_iter().chain(points.into_iter().map(Record::Solution)).into_vec()))
}

fn has_roots(problem: &Problem) -> bool {
    problem.ring.field.tower().is_some_and(|tower| tower.base.has_numbers())
}

/// `None` if an identity among the parameters makes the answer useless.
fn generic(call: &mut Call, problem: &Problem) -> Result<Option<Vec<Record>>> {
    let (field, engine) = (&problem.ring.field, problem.listing_engine(call));
    if call.wants_steps && (problem.flat.has_functions() || !problem.expansions.is_empty()) {
        let definitions = [problem.squares(call)?, problem.definitions.clone()].concat();
        let narrator = call.narrator(&problem.flat);
        narrator.into_iter().for_each(|own| own.unfolding(&problem.expansions, &definitions));
    }
    let equations = problem.equations(call, &engine)?;
    if !call.wants_steps
        && problem.flat.variables == problem.ring.variables
        && let Some(chains) = Chain::all(&equations.ideal, &engine)?
    {
        rest_on(call, problem, field.named(engine.into_caveats())?)?;
        return chains.into_iter().map(|own| of_chain(call, problem, own)).try_collect().map(Some);
    }
    let (locus, mut all) = families::of(call, problem, &equations, &engine)?;
    let mut found = Vec::new();
    for conjugates in locus.conjugates(&engine)? {
        let formulas = Formulas::of(
            &conjugates.basis,
            problem.roots().end,
            has_roots(problem),
            call.control(),
        )?;
        let shown =
            formulas.as_ref().map_or(conjugates.basis.polynomials(), |own| &own.coordinates);
        assume_defined(shown, &field.domain, &engine)?;
        if let Some(formulas) = formulas.as_ref().filter(|_| problem.is_real) {
            engine.assume_nonzero(&field.domain, &formulas.factors)?;
        }
        found.push((conjugates, formulas));
    }
    let caveats = field.named(engine.into_caveats())?;
    if let Some(witness) = Witness::of(call, problem)? {
        let count = found.iter().map(|(own, _)| &own.count).sum();
        if !(witness.admits(&caveats)? && witness.keeps_apart(&locus, count)?) {
            return Ok(None);
        }
    }
    rest_on(call, problem, caveats)?;
    let mut systems = Vec::new();
    for (conjugates, formulas) in found {
        let triangular = families::equations(call, &problem.flat, Arc::clone(&conjugates.basis))?;
        let points = formulas.map(|own| points(call, problem, &conjugates, &own)).transpose()?;
        if let Some(narrator) = call.narrator(&problem.flat) {
            let told = points.as_ref().map(|all| all.iter().cloned().map(Value::from).into_vec());
            narrator.triangular(&triangular, told.as_deref());
        }
        match points {
            Some(points) => all.extend(points),
            None => systems.push(system(problem, &conjugates, triangular)),
        }
    }
    Ok(Some([all, systems].concat()))
}

/// One for each choice of signs that leaves the roots of the problem real and not plainly negative.
fn points(
    call: &Call,
    problem: &Problem,
    conjugates: &Conjugates,
    formulas: &Formulas,
) -> Result<Vec<Record>> {
    let (flat, calculator) = (&problem.flat, call.calculator());
    let order = conjugates.basis.ring().order.clone();
    let lex = Ring::new(flat.field.clone(), flat.variables.clone(), order, flat.origin)?;
    let (symbols, mut choices) = (flat.field.symbol_ring()?, Vec::new());
    for (variable, radicand) in &formulas.radicands {
        let radicand = calculator.reduced(symbols.value(radicand.clone()))?;
        let root = calculator.apply(Function::SQRT, &radicand)?;
        choices.push([negative(&root)?, root].map(|root| (&flat.variables[*variable], root)));
    }
    let mut points = Vec::new();
    for roots in choices.into_iter().multi_cartesian_product() {
        if let Some((point, nonnegative)) = point(call, problem, &lex, formulas, roots)? {
            let multiplicity = conjugates.multiplicity.clone();
            points.push(Record::Solution(Solution {
                multiplicity,
                real: None,
                point,
                nonnegative,
            }));
        }
    }
    Ok(points)
}

/// That for these values of the `roots`, and what must not be negative there.
fn point<'a>(
    call: &Call,
    problem: &'a Problem,
    lex: &Arc<Ring>,
    formulas: &Formulas,
    mut roots: Vec<(&'a Variable, Value)>,
) -> Result<Option<(Point, Provisos)>> {
    let (flat, calculator, control) = (&problem.flat, call.calculator(), call.control());
    let at = |f: &Poly<Domain>, roots: &[(&Variable, Value)]| {
        let image =
            |letter: &_| roots.iter().find(|(own, _)| *own == letter).map(|own| own.1.clone());
        let value =
            calculator.replaced(&lex.flat_polynomial(f, control)?, &mut |own| Ok(image(own)))?;
        calculator.tidied(calculator.reduced(value)?)?.in_own_ring(control)
    };
    for (_, root) in roots.iter().filter(|_| problem.is_real) {
        if root.is_imaginary(control)? {
            return Ok(None);
        }
    }
    for (variable, square) in &formulas.squares {
        let square = at(square, &roots)?;
        if problem.is_real && is_plainly_negative(&square) {
            return assume_nonzero(call, &square).map(|()| None);
        }
        let root = calculator.apply(Function::SQRT, &square)?;
        roots.push((&flat.variables[*variable], root));
    }
    let all: Vec<_> = formulas.coordinates.iter().map(|x| at(x, &roots)).try_collect()?;
    let (signs, point) = all.split_at(problem.roots().end);
    let functions = CommonRing::of(&all).functions().into_iter().chain(flat.field.symbols());
    let radicands = functions
        .filter_map(Variable::application)
        .filter(|own| problem.is_real && own.function.is_even_root())
        .map(|own| &own.argument);
    let has_sign =
        |own: &Variable| own.application().is_some_and(|own| own.function.is_never_negative());
    let bounded = signs.iter().zip(&flat.variables).filter(|(_, root)| has_sign(root));
    let conditions = radicands.chain(bounded.map(|(value, _)| value)).into_vec();
    if let Some(violated) = conditions.iter().find(|own| is_plainly_negative(own)) {
        // Where it is zero after all, this is a solution.
        return assume_nonzero(call, violated).map(|()| None);
    }
    let is_open = |own: &&Value| {
        own.is_symbolic() && !negative(own).is_ok_and(|own| is_plainly_negative(&own))
    };
    let open = conditions.into_iter().filter(is_open).distinct_by(|own| Printer::TEXT.inline(own));
    let point =
        Point::new(&flat.variables[signs.len()..], point.iter().cloned().map(Coordinate::Formula));
    Ok(Some((point, Provisos(open.cloned().into_vec()))))
}

/// For a sum of terms of one sign, which is zero only where its last term is.
fn assume_nonzero(call: &Call, sum: &Value) -> Result<()> {
    let Value::Polynomial(Element { ring, polynomial }) = sum else { return Ok(()) };
    let least = ring.value(ring.algebra.monomial(polynomial.monomial(polynomial.len() - 1)));
    call.calculator().assume_nonzero(&call.calculator().product(&least, &least)?)
}

/// Whether all its terms are negative multiples of squares and roots.
fn is_plainly_negative(value: &Value) -> bool {
    match (value, value.as_irrational()) {
        (Value::Number(number), _) => number.as_rational().is_negative(),
        (_, Some(own)) => {
            own.sign(&Control::of_thread()).is_ok_and(|own| own.is_none_or(|sign| sign.is_lt()))
        }
        (Value::Polynomial(own), _) => own.polynomial.terms().all(|(c, monomial)| {
            let is_root = |v: usize| {
                let own = &own.ring.variables[v];
                own.is_pi() || own.call().is_some_and(|own| own.function.is_never_negative())
            };
            own.ring.field.domain.to_rational(c).is_some_and(|c| c.is_negative())
                && monomial.support().all(|v| monomial[v] % 2 == 0 || is_root(v))
        }),
        _ => false,
    }
}

/// A root that only its definition determines has one value, so it does not multiply the count.
fn system(problem: &Problem, conjugates: &Conjugates, equations: Value) -> Record {
    let definitions = conjugates.basis.polynomials()[problem.roots()].iter().enumerate();
    let degree =
        |root: usize| match problem.flat.variables[root].application().map(|own| own.function) {
            Some(Function::Root(degree)) => degree,
            _ => 2,
        };
    let undetermined = definitions.filter(|&(root, g)| g.degree_in(root) == degree(root));
    Record::Triangular(Triangular {
        dimension: 0.into(),
        count: undetermined.fold(conjugates.count.clone(), |count, (root, _)| count / degree(root)),
        multiplicity: conjugates.multiplicity.clone(),
        at_most: (problem.flat.variables != problem.ring.variables).then_some(true),
        nonnegative: families::hidden_domains(problem, &equations),
        equations,
    })
}

fn of_chain(call: &Call, problem: &Problem, chain: Chain) -> Result<Record> {
    let (Chain { equations, count, multiplicity }, flat) = (chain, &problem.flat);
    let shown =
        equations.iter().map(|f| flat.flat_polynomial(&flat.algebra.sorted(f), call.control()));
    Ok(Record::Triangular(Triangular {
        dimension: 0.into(),
        count,
        multiplicity,
        at_most: None,
        nonnegative: Provisos::default(),
        equations: shown.try_collect()?,
    }))
}
