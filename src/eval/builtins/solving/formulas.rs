//! Solutions in terms of parameters: rational functions, square roots, and triangular systems past those.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::{Problem, families};
use crate::algebra::IntoVec;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Operations;
use crate::algebra::geometry::locus::{Conjugates, Formulas, assume_defined};
use crate::algebra::geometry::real::{Constraint, Relation};
use crate::algebra::geometry::solve::Equations;
use crate::error::{Result, fail};
use crate::eval::arithmetic::negative;
use crate::eval::builtins::Call;
use crate::eval::functions::function_variable;
use crate::render::Printer;
use crate::value::{
    CommonRing, Element, Function, Layout, Ring, Value, Variable, exact_coordinate,
};

/// Over a field whose elements have no digits.
pub fn solutions(call: &mut Call, problem: &Problem) -> Result<Vec<Value>> {
    let field = &problem.ring.field;
    let mut engine = call.engine.apart();
    // Parameters that are functions are not independent, so each assumption has to be known.
    let has_identities = field.symbols().any(|symbol| symbol.application().is_some());
    engine.certify |= has_identities;
    let equations = match problem.is_real || has_identities {
        true => unfolded(call, problem, &engine)?,
        false => call.equations(0, &problem.ring)?,
    };
    let (locus, mut all) = families::of(call, problem, &equations, &engine)?;
    let mut systems = Vec::new();
    for conjugates in locus.conjugates(&engine)? {
        let has_roots = field.tower().is_some_and(|tower| tower.base.has_numbers());
        let formulas = Formulas::of(&conjugates.basis, has_roots, call.control())?;
        let shown =
            formulas.as_ref().map_or(conjugates.basis.polynomials(), |own| &own.coordinates);
        assume_defined(shown, &field.domain, &engine)?;
        let triangular = families::equations(call, &problem.flat, Arc::clone(&conjugates.basis))?;
        let points =
            formulas.map(|formulas| points(call, problem, &conjugates, &formulas)).transpose()?;
        call.narrator(&problem.flat)
            .into_iter()
            .for_each(|narrator| narrator.triangular(&triangular, points.as_deref()));
        match points {
            Some(points) => all.extend(points),
            None => systems.push(system(&conjugates, triangular)),
        }
    }
    all.extend(systems);
    if problem.is_real {
        call.note("these are solutions for those values of the parameters at which they are real")?;
    }
    let mut caveats = field.named(engine.into_caveats())?;
    for assumption in std::mem::take(&mut caveats.assumptions) {
        let given = Value::Polynomial(assumption);
        match tidied(call, call.calculator().without_squares(given.clone())?)? {
            Value::Polynomial(own) if !own.polynomial.is_constant() => caveats.assume(&own),
            Value::Number(number) if number.is_zero() => fail!(
                "this system rests on the identity {} = 0 among its parameters; name them as unknowns too, or give them values",
                Printer::TEXT.inline(&given)
            ),
            Value::Fraction(_) => caveats.is_generic = true,
            _ => {}
        }
    }
    call.caveats.get_mut().join(&caveats);
    Ok(all)
}

/// With `sin(t)^2` as `1 - cos(t)^2`, if that leaves fewer terms.
pub fn tidied(call: &Call, value: Value) -> Result<Value> {
    let calculator = call.calculator();
    let other = calculator.with_squares(value.clone(), &|own| {
        let cosine = function_variable(Function::Cos, &own.argument)?.to_value()?;
        (own.function == Function::Sin)
            .then(|| {
                calculator.difference(&Value::integer(1), &calculator.product(&cosine, &cosine)?)
            })
            .transpose()
    })?;
    let terms = |value: &Value| match value {
        Value::Polynomial(own) => own.polynomial.len(),
        Value::Fraction(own) => own.fraction.numerator.len() + own.fraction.denominator.len(),
        _ => 0,
    };
    Ok(if terms(&other) < terms(&value) { other } else { value })
}

fn unfolded(call: &mut Call, problem: &Problem, engine: &Engine) -> Result<Equations> {
    let (algebra, comparisons) = (&problem.flat.algebra, call.comparisons(0)?);
    let has_no_real_values = problem
        .ring
        .field
        .tower()
        .is_none_or(|tower| !tower.base.has_numbers() || !algebra.field.has_parameters());
    if has_no_real_values || comparisons.iter().any(|own| own.relation.is_inequality()) {
        return Err(problem.not_real());
    }
    let mut squares = Vec::new();
    for absolute in &problem.absolutes {
        squares.extend(absolute.squared(algebra, call.control())?);
    }
    let constraints =
        [&squares[..], &problem.constraints(&comparisons, &call.calculator())?].concat();
    squares.extend_from_slice(&problem.definitions);
    let fraction = |Constraint { polynomial, relation }| match relation {
        Relation::Equal => Some(algebra.whole(polynomial)),
        Relation::Unequal => Some(Equations::excluding(algebra, polynomial)),
        _ => None,
    };
    call.narrator(&problem.flat)
        .into_iter()
        .for_each(|narrator| narrator.unfolding(&problem.expansions, &squares));
    let operations = Operations { ring: algebra, engine };
    Ok(Equations::of_fractions(
        &constraints.into_iter().filter_map(fraction).into_vec(),
        &operations,
    )?)
}

/// One for each choice of signs, unless it makes a root of an unknown plainly negative.
fn points(
    call: &Call,
    problem: &Problem,
    conjugates: &Conjugates,
    formulas: &Formulas,
) -> Result<Vec<Value>> {
    let (flat, calculator, control) = (&problem.flat, call.calculator(), call.control());
    let (lex, symbols) = (
        Ring::new(
            flat.field.clone(),
            flat.variables.clone(),
            conjugates.basis.ring().order.clone(),
            flat.origin,
        )?,
        flat.field.symbol_ring()?,
    );
    let mut choices = Vec::new();
    for (variable, radicand) in &formulas.radicands {
        let root = calculator.apply(Function::Sqrt, &symbols.value(radicand.clone()), &mut None)?;
        choices.push([negative(&root)?, root].map(|root| (&flat.variables[*variable], root)));
    }
    let coordinates: Vec<_> =
        formulas.coordinates.iter().map(|x| lex.flat_polynomial(x, control)).try_collect()?;
    let mut points = Vec::new();
    for roots in choices.into_iter().multi_cartesian_product() {
        let mut image = |variable: &_| {
            Ok(roots.iter().find(|(own, _)| *own == variable).map(|(_, root)| root.clone()))
        };
        let mut coordinate = |x| {
            tidied(call, calculator.without_squares(calculator.replaced(x, &mut image)?)?)?
                .in_own_ring(control)
        };
        let point: Vec<_> = coordinates.iter().map(&mut coordinate).try_collect()?;
        let (signs, point) = point.split_at(problem.roots().end);
        if let Some(sign) = signs.iter().find(|own| is_plainly_negative(own)) {
            // Where it is zero after all, this is a solution.
            assume_nonzero(call, sign)?;
            continue;
        }
        let functions = CommonRing::of(signs.iter().chain(point))
            .functions()
            .into_iter()
            .chain(flat.field.symbols());
        let roots = functions
            .filter_map(Variable::application)
            .filter(|own| problem.is_real && own.function == Function::Sqrt);
        let radicands = roots.map(|own| &own.argument).into_vec();
        let names = flat.variables[signs.len()..].iter().map(|own| own.name());
        let point =
            Value::record(Layout::Point, names.zip(point.iter().cloned().map(exact_coordinate)));
        let open = radicands.into_iter().chain(signs).filter(|own| own.is_symbolic());
        let open = open.filter(|own| !negative(own).is_ok_and(|own| is_plainly_negative(&own)));
        let open = open.unique_by(|own| Printer::TEXT.inline(own)).cloned().into_vec();
        let provisos = (!open.is_empty()).then(|| ("nonnegative", open.into_iter().collect()));
        let fields =
            [("multiplicity", Value::integer(conjugates.multiplicity.clone())), ("point", point)];
        points.push(Value::record(Layout::Solution, fields.into_iter().chain(provisos)));
    }
    Ok(points)
}

/// For a sum of terms of one sign, which is zero only where its last term is.
fn assume_nonzero(call: &Call, sum: &Value) -> Result<()> {
    let Value::Polynomial(Element { ring, polynomial }) = sum else { return Ok(()) };
    let least = ring.value(ring.algebra.monomial(polynomial.monomial(polynomial.len() - 1)));
    let square = call.calculator().product(&least, &least)?;
    let Some(ring) = square.ring() else { return Ok(()) };
    for (factor, _) in
        ring.algebra.factor(&ring.fraction(&square, call.control())?.numerator, call.control())?
    {
        call.caveats
            .borrow_mut()
            .assume(&Element { ring: Arc::clone(ring), polynomial: factor.into() });
    }
    Ok(())
}

/// Whether all its terms are negative multiples of squares and roots.
fn is_plainly_negative(value: &Value) -> bool {
    match (value, value.as_irrational()) {
        (Value::Number(number), _) => number.is_negative(),
        (_, Some(sum)) => sum.sign().is_none_or(|sign| sign.is_lt()),
        (Value::Polynomial(own), _) => own.polynomial.terms().all(|(c, monomial)| {
            let is_root = |v: usize| {
                own.ring.variables[v].application().is_some_and(|own| !own.function.takes_angle())
            };
            own.ring.field.domain.to_rational(c).is_some_and(|c| c.is_negative())
                && monomial.support().all(|v| monomial[v] % 2 == 0 || is_root(v))
        }),
        _ => false,
    }
}

fn system(Conjugates { count, multiplicity, .. }: &Conjugates, equations: Value) -> Value {
    let fields = [
        ("dimension", Value::integer(0)),
        ("count", Value::integer(count.clone())),
        ("equations", equations),
    ];
    Value::record(
        Layout::Family,
        fields.into_iter().chain([("multiplicity", Value::integer(multiplicity.clone()))]),
    )
}
