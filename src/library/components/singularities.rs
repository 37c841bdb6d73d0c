//! Singular points, tangent cones and local multiplicities.

use std::sync::Arc;

use itertools::Itertools;

use super::primes::argument;
use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::singularities::gradient;
use crate::algebra::geometry::solve::Known;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Scalar;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, system, value};
use crate::library::solving::series;
use crate::render::Printer;
use crate::value::{Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "singular_locus",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The ideal of the points at which the Jacobian matrix drops its rank, for a radical ideal. Its components may have any dimensions.",
        example: "singular_locus([y^2 - x^3])",
        run: singular_locus,
    },
    Builtin {
        name: "tangent_space",
        parameters: &[system("I"), value("point")],
        options: &[RING, ENGINE],
        summary: "The linear equations of the tangent space through a zero of I, as a basis: `[]` is the whole space. For that of the variety, I must be radical.",
        example: "tangent_space([x^2 + y^2 - 25], [3, 4])",
        run: tangent_space,
    },
    Builtin {
        name: "tangent_cone",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The tangent cone at the origin: the ideal of the lowest forms of all members of I.",
        example: "tangent_cone([y^2 - x^3 - x^2])",
        run: |call| {
            let (ring, ideal) = argument(call)?;
            call.basis_value(&ring, Arc::new(ideal.tangent_cone(call.engine)?))
        },
    },
    Builtin {
        name: "multiplicity",
        parameters: &[system("I"), value("point")],
        options: &[RING, ENGINE],
        summary: "The dimension of the local algebra at a point, given by its coordinates in the field: 0 if it is no zero of I, and `infinity` \
                  if it is not isolated. For two plane curves, this is their intersection number.",
        example: "multiplicity([y - x^2, y], [0, 0])",
        run: multiplicity,
    },
    Builtin {
        name: "milnor",
        parameters: &[value("f")],
        options: &[RING, ENGINE],
        summary: "The Milnor number at the origin: the multiplicity there of the partial derivatives.",
        example: "milnor(x^5 + y^5 + x^2*y^2)",
        run: |call| at_origin(call, false),
    },
    Builtin {
        name: "tjurina",
        parameters: &[value("f")],
        options: &[RING, ENGINE],
        summary: "The Tjurina number at the origin: the multiplicity there of f and its partial derivatives.",
        example: "tjurina(x^5 + y^5 + x^2*y^2)",
        run: |call| at_origin(call, true),
    },
];

fn singular_locus(call: &mut Call) -> Result<Value> {
    let (ring, ideal) = argument(call)?;
    let locus = Arc::new(ideal.singular_locus(call.engine)?);
    let dimension = |ideal: &Ideal| -> Result<_> {
        Ok(ideal.any_basis(call.engine)?.size(call.control())?.map(|size| size.dimension))
    };
    let value = call.basis_value(&ring, Arc::clone(&locus))?;
    if dimension(&locus)?.is_some() && dimension(&locus)? == dimension(&ideal)? {
        call.note(
            "a whole component is singular, as a multiple one is; `radical` removes multiplicities",
        )?;
    }
    Ok(value)
}

fn tangent_space(call: &mut Call) -> Result<Value> {
    let (ring, _) = argument(call)?;
    let (algebra, point, mut parts) = (&ring.algebra, point(call, &ring)?, Vec::new());
    for f in call.polynomials(0, &ring)? {
        let value = algebra.evaluate(&f, &point);
        if !algebra.field.is_zero(&value) {
            let [f, value] =
                [ring.value(f), ring.constant_value(value)].map(|own| Printer::TEXT.inline(&own));
            return call.argument(1, |_| {
                fail!("expected a zero of the ideal, but {f} is {value} at this point")
            });
        }
        let slopes =
            gradient(algebra, &f).iter().map(|own| algebra.evaluate(own, &point)).into_vec();
        let term = |own: usize| {
            algebra.scale(
                &algebra.sub(&algebra.variable(own), &algebra.constant(point[own].clone())),
                &slopes[own],
            )
        };
        let linear = algebra.sum(&(0..point.len()).map(term).into_vec());
        parts.push((f, slopes, linear));
    }
    call.narrator(&ring).into_iter().for_each(|narrator| narrator.tangent_space(&point, &parts));
    let equations = parts.into_iter().map(|(.., linear)| linear).into_vec();
    call.basis_value(&ring, Arc::new(Ideal::new(algebra.clone(), equations)))
}

/// The second argument.
fn point(call: &Call, ring: &Ring) -> Result<Vec<Scalar>> {
    call.argument(1, |value| {
        let coordinates = match value.as_point() {
            Some(point) if !point.variables().eq(&ring.variables) => {
                fail!("expected a solution in the variables [{}]", ring.variables.iter().join(", "))
            }
            _ => value.coordinates().unwrap_or_else(|| value.to_items().to_vec()),
        };
        if coordinates.len() != ring.variables.len() {
            fail!(
                "expected a coordinate for each of [{}], but found {}",
                ring.variables.iter().join(", "),
                coordinates.len()
            );
        }
        let scalar = |coordinate| match series::known(coordinate) {
            Some(Known::Exactly(number)) if ring.field.domain.is_rationals() => Ok(number.into()),
            _ => ring.scalar(coordinate),
        };
        coordinates.iter().map(scalar).collect()
    })
}

fn multiplicity(call: &mut Call) -> Result<Value> {
    let (ring, ideal) = argument(call)?;
    let point = point(call, &ring)?;
    Ok(ideal.local_multiplicity(&point, call.engine)?.map_or(Value::Infinity, Value::integer))
}

fn at_origin(call: &mut Call, with_polynomial: bool) -> Result<Value> {
    let ring = call.ring()?;
    let (algebra, f) = (&ring.algebra, call.polynomial(0, &ring)?);
    let mut generators = gradient(algebra, &f);
    generators.extend(with_polynomial.then_some(f));
    let origin = vec![algebra.field.zero(); algebra.variables];
    let number =
        Ideal::new(algebra.clone(), generators).local_multiplicity(&origin, call.engine)?;
    Ok(number.map_or(Value::Infinity, Value::integer))
}
