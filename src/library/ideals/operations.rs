//! Ideals, and operations on them.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal, Operations};
use crate::algebra::geometry::solve::Equations;
use crate::algebra::polynomials::poly::{Order, Polynomial};
use crate::algebra::{self, IntoVec};
use crate::error::{AllOk, Result, fail};
use crate::explain::Narrator;
use crate::library::call::declaration::{
    Builtin, ENGINE, MODULE, RING, generators, system, value, variables,
};
use crate::library::call::{Argument, Call};
use crate::library::modules::submodules;
use crate::library::solving::{implicit_equations, polynomial_system};
use crate::value::{CommonRing, NamedIdeal, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "ideal",
        parameters: &[generators("f").repeated()],
        options: &[RING],
        summary: "The ideal of these polynomials, or lists of them, kept as they are given. Ideals and bases have `+`, `*`, `^`, `==` and `in`.",
        example: "I = ideal(x^2, y); I^2; x^3 + y in I",
        run: ideal,
    },
    Builtin {
        name: "intersect",
        parameters: &[system("I"), system("J").repeated()],
        options: &[RING, ENGINE, MODULE],
        summary: "The intersection: the ideal of the union of the varieties. It takes a list of ideals too.",
        example: "intersect([x, y], [x - 1, y - 1])",
        run: intersect,
    },
    Builtin {
        name: "quotient",
        parameters: &[system("I"), generators("J")],
        options: &[RING, ENGINE],
        summary: "The ideal quotient I : J, of the polynomials that multiply J into I. J may be one polynomial. For a submodule I it is a submodule, or an ideal if J is a submodule too.",
        example: "quotient([x^2*y, x*y^2], x)",
        run: |call| {
            if call.value(0).has_vectors() {
                return submodules::quotient(call);
            }
            operation(
                call,
                |with, ideals| with.quotient(&ideals[0], &ideals[1]),
                |narrator, ideals, engine| {
                    narrator.ideal_quotient([&ideals[0], &ideals[1]], engine)
                },
            )
        },
    },
    Builtin {
        name: "saturate",
        parameters: &[system("I"), generators("J")],
        options: &[RING, ENGINE],
        summary: "The polynomials that multiply some power of J into I. This removes the components that lie in the variety of J. I may be a submodule.",
        example: "saturate([x^2*y, x*y^2], x)",
        run: |call| {
            if call.value(0).has_vectors() {
                return submodules::saturation(call);
            }
            operation(
                call,
                |with, ideals| with.saturation(&ideals[0], &ideals[1]),
                |narrator, ideals, engine| narrator.saturation([&ideals[0], &ideals[1]], engine),
            )
        },
    },
    Builtin {
        name: "in_radical",
        parameters: &[value("f"), system("I")],
        options: &[RING, ENGINE],
        summary: "Whether some power of f lies in I: whether f vanishes wherever I does.",
        example: "in_radical(x + y, [x^3, y^2])",
        run: |call| {
            let ring = call.ring()?;
            let (f, ideal) = (call.polynomial(0, &ring)?, call.ideal(1, &ring)?);
            let engine = call.engine;
            call.tell(&ring, |narrator| narrator.radical_membership(&f, &ideal, engine))?;
            Ok(call.operations(&ring).is_in_radical(&f, &ideal)?.into())
        },
    },
    Builtin {
        name: "leading_ideal",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The ideal of the leading terms of all members of I. For a quotient ring it lies in the polynomial ring, and has those of the relations too.",
        example: "leading_ideal([x^2 - y, x*y - 1])",
        run: leading_ideal,
    },
    Builtin {
        name: "eliminate",
        parameters: &[system("I"), variables("variables")],
        options: &[RING, ENGINE],
        summary: "The basis of the members of I that lack these variables, in the ring of the others.",
        example: "eliminate([x - t^2, y - t^3], [t])",
        run: |call| {
            let ring = call.ring()?;
            let ideal = call.ideal(0, &ring)?;
            eliminate(call, &ring, &ideal, None)
        },
    },
    Builtin {
        name: "implicitize",
        parameters: &[system("equations"), variables("parameters")],
        options: &[RING, ENGINE],
        summary: "The implicit equations of a parametrisation by polynomials or rational functions, perhaps in roots, sines and cosines of the parameters.",
        example: "implicitize([x = (1 - t^2)/(1 + t^2), y = 2t/(1 + t^2)], [t])",
        run: implicitize,
    },
];

/// A variable that stands for the inverse of a denominator.
struct Inverse {
    position: usize,
    denominator: Value,
}

fn implicitize(call: &mut Call) -> Result<Value> {
    if call.arguments[0].given.has_functions() {
        return implicit_equations(call);
    }
    let (control, (ring, Equations { ideal, denominator })) =
        (call.control(), polynomial_system(call)?);
    if ring.variables.len() <= call.argument(1, Value::to_variables)?.len() {
        fail!("expected equations that name the coordinates, as in [x = t^2, y = t^3]");
    }
    if !call.wants_steps || denominator.is_constant() {
        return eliminate(call, &ring, &ideal, None);
    }
    // The steps start from the equations as they were given.
    let name = ring.fresh_variable('u');
    let larger = CommonRing::extended(&ring, vec![name.clone()])?;
    let (algebra, position) = (&larger.algebra, larger.position(&name).unwrap_or_default());
    let cleared = |equation: &Value| Ok(larger.fraction(equation, control)?.numerator);
    let mut generators = call.value(0).to_items().iter().map(cleared).all_ok()?;
    let product =
        algebra.mul(&*larger.import(&ring, &denominator)?, &algebra.variable(position), control)?;
    generators.push(algebra.sub(&product, &algebra.one()));
    let inverse = Inverse { position, denominator: ring.value(denominator) };
    eliminate(call, &larger, &Ideal::new(algebra.clone(), generators), Some(inverse))
}

fn leading_ideal(call: &mut Call) -> Result<Value> {
    let (ring, basis) = call.basis(0)?;
    let ring = ring.ambient()?;
    let monomials = basis
        .polynomials()
        .iter()
        .map(|g| Polynomial::term(g.leading_coefficient().clone(), g.leading_monomial()))
        .into_vec();
    Ok(Value::Ideal(NamedIdeal::from_basis(
        &ring,
        Arc::new(Basis::new(ring.algebra.clone(), monomials)),
    )))
}

fn ideal(call: &mut Call) -> Result<Value> {
    let (ring, generators) = call.all_polynomials()?;
    (0..call.arguments.len()).try_for_each(|index| call.check_unrestricted(index, &ring))?;
    Ok(Value::Ideal(NamedIdeal::generated(&ring, generators)))
}

fn intersect(call: &mut Call) -> Result<Value> {
    let is_ideal = |item: &Value| item.is_generated() || item.is_list();
    if let [only] = &call.arguments[..]
        && let Value::List(items) = &only.value
        && items.first().is_none_or(is_ideal)
    {
        let argument = |item: &Value| Argument {
            value: item.clone(),
            given: item.clone(),
            index: None,
            ..only.clone()
        };
        call.arguments = items.iter().map(argument).into_vec();
    }
    if call.arguments.is_empty() {
        let ring = call.ring()?;
        return call.basis_value(&ring, ring.ideal(&Value::integer(1))?);
    }
    if call.value(0).as_module().is_some() || call.is_on_modules()? {
        return submodules::intersect(call);
    }
    operation(
        call,
        |with, ideals| with.intersection(ideals.iter().map(|ideal| &**ideal)),
        Narrator::intersection,
    )
}

/// An operation on all the arguments as ideals.
fn operation(
    call: &mut Call,
    operate: impl FnOnce(&Operations, &[Arc<Ideal>]) -> algebra::Result<Arc<Basis>>,
    tell: fn(&mut Narrator, &[Arc<Ideal>], &Engine) -> algebra::Result<()>,
) -> Result<Value> {
    let ring = call.ring()?;
    let ideals: Vec<_> =
        (0..call.arguments.len()).map(|index| call.ideal(index, &ring)).try_collect()?;
    let engine = call.engine;
    call.tell(&ring, |narrator| tell(narrator, &ideals, engine))?;
    if !ring.order().is_local() {
        return Ok(Value::Ideal(NamedIdeal::from_basis(
            &ring,
            operate(&call.operations(&ring), &ideals)?,
        )));
    }
    // These operations commute with the passage to the local ring.
    let (global, ideals) = (
        ring.algebra.with_order(Order::GREVLEX),
        ideals.iter().map(|own| Arc::new(own.under(Order::GREVLEX))),
    );
    let result =
        Ideal::from_basis(operate(&Operations { ring: &global, engine }, &ideals.into_vec())?);
    call.basis_value(&ring, Arc::new(result.under(ring.order().clone())))
}

/// Eliminates the variables of the second argument.
fn eliminate(
    call: &mut Call,
    ring: &Arc<Ring>,
    ideal: &Ideal,
    inverse: Option<Inverse>,
) -> Result<Value> {
    let mut kept = vec![true; ring.variables.len()];
    for position in
        call.variables(1, ring)?.into_iter().chain(inverse.as_ref().map(|own| own.position))
    {
        kept[position] = false;
        if ideal.generators().iter().all(|f| f.degree_in(position) == 0) {
            call.note(format!("{} does not occur in the ideal", ring.variables[position]))?;
        }
    }
    let those = |wanted: bool| {
        ring.variables
            .iter()
            .zip(&kept)
            .filter(|&(_, &kept)| kept == wanted)
            .map(|(variable, _)| variable.clone())
            .into_vec()
    };
    let (order, engine) = (ring.order().restricted(&kept), call.engine);

    let mut told = None;
    if call.wants_steps {
        let task = ideal.elimination_task(&kept, &order);
        let larger = Ring::new(
            ring.field.clone(),
            [those(false), those(true)].concat(),
            task.ring.order.clone(),
            ring.origin,
        )?;
        if let Some(narrator) = call.narrator(&larger) {
            if let Some(Inverse { position, denominator }) = inverse {
                narrator.denominators(denominator, ring.value(ring.algebra.variable(position)));
            }
            narrator.elimination_order(&task);
            told = narrator.groebner(&task.generators, engine)?.map(|basis| {
                narrator.elimination(&task, &basis);
                Basis::eliminated(&task, &basis, &order)
            });
        }
    }
    let basis = told.map_or_else(|| ideal.eliminate(&kept, &order, engine), Ok)?;
    Ok(Value::Ideal(NamedIdeal::from_basis(
        &Ring::new(ring.field.clone(), those(true), order, ring.origin)?,
        Arc::new(basis),
    )))
}
