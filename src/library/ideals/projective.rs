//! Between affine and projective equations.

use std::sync::Arc;

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Ideal;
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, generators, value, variables};
use crate::library::modules::grading::{DEGREES, Grading};
use crate::render::Printer;
use crate::value::{Substitution, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "dehomogenize",
        parameters: &[value("f").keeping_domain(), variables("h")],
        options: &[RING],
        summary: "A polynomial, a list or an ideal with h = 1. It undoes `homogenize`.",
        example: "dehomogenize(x^2*h + h^3, h)",
        run: dehomogenize,
    },
    Builtin {
        name: "is_homogeneous",
        parameters: &[generators("I")],
        options: &[DEGREES, RING, ENGINE],
        summary: "Whether the ideal has homogeneous generators, which need not be the given ones. I may be one polynomial.",
        example: "is_homogeneous([x^2 + y, y]); is_homogeneous(x^2 + y)",
        run: is_homogeneous,
    },
];

fn dehomogenize(call: &mut Call) -> Result<Value> {
    let variable = call.argument(1, |own| match &own.to_variables()?[..] {
        [only] => Ok(only.clone()),
        _ => fail!("expected one variable"),
    })?;
    let given = vec![(variable.clone(), Value::integer(1))];
    let substitution =
        Substitution::new(call.operators(), &call.choices, given, |own| Printer::TEXT.inline(own));
    let image = substitution.of(&call.arguments[0].given)?;
    if call.wants_steps {
        let pair = |own: &Value| Ok([own.clone(), substitution.of(own)?]);
        let pairs = call.value(0).to_items().iter().map(pair).all_ok()?;
        let (ring, variable) = (call.in_force().clone(), variable.to_value()?);
        call.narrator(&ring)
            .into_iter()
            .for_each(|narrator| narrator.dehomogenization(variable.clone(), &pairs));
    }
    Ok(image)
}

fn is_homogeneous(call: &mut Call) -> Result<Value> {
    let (grading, engine) = (Grading::of(call)?, call.engine);
    let (ring, mut ideal) = (&grading.ring, call.ideal(0, &grading.ring)?);
    let generators = grading.stretched(&[&call.polynomials(0, ring)?, ring.zeros()].concat())?;
    if !grading.is_usual() {
        (ideal, call.wants_steps) =
            (Arc::new(Ideal::new(ring.algebra.clone(), generators.clone())), false);
    }
    let is_plain = generators.iter().all(|f| f.is_homogeneous());
    let basis = (!is_plain).then(|| ideal.any_basis(engine)).transpose()?;
    call.narrator(ring)
        .into_iter()
        .for_each(|narrator| narrator.homogeneity(&generators, basis.as_deref()));
    let Some(mixed) = basis.iter().flat_map(|own| own.polynomials()).find(|g| !g.is_homogeneous())
    else {
        return Ok(true.into());
    };
    let others = mixed.terms().filter(|(_, own)| own.degree() != mixed.leading_monomial().degree());
    engine.assume_some_nonzero(&ring.field.domain, others.map(|(own, _)| own).into_vec())?;
    Ok(false.into())
}
