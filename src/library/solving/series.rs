//! The solutions near a smooth point.

use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;

use super::points::polynomial_system;
use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::solve::{AlgebraicPoint, Branch, Equations, Known};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::polynomials::univariate::Univariate;
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{
    Builtin, ENGINE, RING, bindings, equations, value, variables,
};
use crate::render::Printer;
use crate::value::{Coordinate, Ring, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "series",
    parameters: &[equations("I"), bindings("point"), variables("free"), value("degree")],
    options: &[RING, ENGINE],
    summary: "The other variables near a smooth point, as Taylor polynomials in the free ones, multiplied out. The point may be a solution from `sample_points`.",
    example: "series([x^2 + y^2 = 1], [x = 0, y = 1], [x], 6)",
    run: series,
}];

fn series(call: &mut Call) -> Result<Value> {
    let (given, equations) = polynomial_system(call)?;
    let coordinates = call.argument(1, |value| coordinates(value, &given))?;
    let (ring, equations, point) = match exact_point(call, &given, &equations, &coordinates)? {
        Some((ring, point)) => {
            let import = |f: &Poly<Domain>| Ok(ring.import(&given, f)?.into_owned());
            let generators = equations.ideal.generators().iter().map(import).all_ok()?;
            let ideal = Arc::new(Ideal::new(ring.algebra.clone(), generators));
            let equations = Equations { ideal, denominator: import(&equations.denominator)? };
            (ring, equations, point)
        }
        None => {
            let plain = coordinates
                .iter()
                .map(|value| value.with_plain_numbers(&mut call.digits))
                .into_vec();
            let point =
                call.argument(1, |_| plain.iter().map(|value| given.scalar(value)).collect())?;
            (given, equations, point)
        }
    };
    let (free, degree) =
        (call.variables(2, &ring)?, call.argument(3, |value| value.to_small::<u32>("a degree"))?);
    let names = free.iter().map(|&position| &ring.variables[position]).join(", ");
    if !equations.are_defined_at(&point, call.engine)? {
        fail!("the point is no solution: a denominator is zero there");
    }
    let ideal = equations.ideal;
    match ideal.branch(&point, &free, degree.into(), call.engine)? {
        Branch::Series(series) => Ok(ring.values(series)),
        Branch::Misses(index) => {
            let generator = Printer::TEXT.inline(&ring.value(ideal.generators()[index].clone()));
            fail!(
                "the point is no solution: {generator} is not zero there. Its coordinates must be exact"
            )
        }
        Branch::Singular => fail!(
            "[{names}] does not determine the other variables here: the point is singular, or is smooth and needs other free variables"
        ),
        Branch::NotFree => fail!(
            "the solutions are not smooth here with [{names}] free: the equations restrict those variables too"
        ),
    }
}

/// The value given for each variable of the ring.
fn coordinates(value: &Value, ring: &Ring) -> Result<Vec<Value>> {
    let bindings = value.to_bindings()?;
    let coordinate = |variable: &Variable| match bindings
        .iter()
        .filter(|(name, _)| name == variable)
        .exactly_one()
    {
        Ok((_, value)) => Ok(value.clone()),
        Err(all) => fail!("expected one value for {variable}, but found {}", all.count()),
    };
    ring.variables.iter().map(coordinate).all_ok()
}

/// A solution with irrational coordinates, over the field that they generate.
fn exact_point(
    call: &mut Call,
    ring: &Ring,
    equations: &Equations,
    coordinates: &[Value],
) -> Result<Option<(Arc<Ring>, Vec<Scalar>)>> {
    let Some(known) = coordinates.iter().map(known).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    if !ring.field.domain.is_rationals() || known.iter().all(|own| matches!(own, Known::Exactly(_)))
    {
        return Ok(None);
    }
    let Some(point) = AlgebraicPoint::near(&equations.ideal, &known, call.engine)? else {
        return Ok(None);
    };
    let root = ring.fresh_variable('r');
    let line = Ring::new(ring.field.clone(), vec![root.clone()], Order::GREVLEX, ring.origin)?;
    let minimal = Printer::TEXT.inline(&line.value(point.minimal.to_sparse(&line.algebra, 0)));
    let field = ring.field.extended(root.clone(), point.minimal, &minimal);
    let form = Printer::TEXT.inline(&Arc::new(ring.clone()).value(point.form));
    call.note(format!("{root} is the value of {form} at this point, a root of {minimal}"))?;
    let (domain, generator) = (&field.domain, field.symbol(root.name()).expect("it was adjoined"));
    let scalar = |f: &Univariate<Scalar>| {
        f.coefficients().iter().rev().fold(domain.zero(), |sum, c| {
            domain.add(&domain.mul(&sum, &generator), &domain.lift(c.clone()))
        })
    };
    let point = point.coordinates.iter().map(scalar).into_vec();
    Ok(Some((
        Ring::new(
            field.clone(),
            ring.variables.clone(),
            ring.order().clone(),
            ring.origin.chosen(),
        )?,
        point,
    )))
}

pub fn known(coordinate: &Value) -> Option<Known> {
    let mut digits = None;
    let mut number = |value: &Value| value.with_plain_numbers(&mut digits).to_rational();
    let parts: [BigRational; 2] = match (number(coordinate), coordinate.as_coordinate()) {
        (Some(re), _) => [re, BigRational::default()],
        (None, Some(Coordinate::Number { re, im, .. })) => {
            [number(&Value::Decimal(Arc::clone(re)))?, number(&Value::Decimal(Arc::clone(im)))?]
        }
        _ => return None,
    };
    Some(match (digits, parts) {
        (None, [re, im]) if im == BigRational::default() => Known::Exactly(re),
        (digits, parts) => Known::Roughly(parts, digits.unwrap_or(15)),
    })
}
