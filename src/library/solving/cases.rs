//! Bases for every value of the parameters.

use crate::algebra::IntoVec;
use crate::algebra::geometry::locus::{Case, groebner_system};
use crate::algebra::polynomials::domain::{Domain, Fraction};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, system, variables};
use crate::value::{self, Choices, CommonRing, Record, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "groebner_system",
    parameters: &[system("F"), variables("parameters").optional()],
    options: &[RING, ENGINE],
    summary: "Every case of the parameters, which may be those of the field. A case holds where all of `zero` vanish and not all of `nonzero`, \
              and `basis` is a Gröbner basis there. No two overlap. See [solving](solving.md#every-case).",
    example: "groebner_system([a*x + y = 1, x + b*y = 1], [a, b])",
    run: cases,
}];

fn cases(call: &mut Call) -> Result<Value> {
    let control = call.control();
    let mut parameters =
        if call.arguments.len() > 1 { call.argument(1, Value::to_variables)? } else { Vec::new() };
    let mut field = call.field()?;
    if let Some(tower) = field.tower().filter(|_| field.domain.has_parameters()) {
        parameters =
            parameters.into_iter().chain(tower.symbols.iter().cloned()).distinct().into_vec();
        field = tower.base.clone();
    }
    if parameters.is_empty() {
        fail!("name the parameters, as in groebner_system(F, [a, b])");
    }
    let choices = Choices {
        field: Some(field.with_parameters(parameters.clone(), control)?),
        ..call.choices.clone()
    };
    let outer = CommonRing::of([call.value(0)]).for_function(call.in_force(), &choices)?;
    let unknowns = outer.variables.len();
    let order =
        Order::two_blocks((unknowns, outer.order().clone()), (parameters.len(), Order::GREVLEX));
    let ring = Ring::new(
        field,
        [outer.variables.clone(), parameters].concat(),
        order,
        outer.origin.chosen(),
    )?;

    let fractions: Vec<_> = call.argument(0, |value| {
        value
            .to_items()
            .iter()
            .map(|item| ring.fraction(&item.in_own_ring(control)?, control))
            .collect()
    })?;
    // What has cancelled in an equation counts as a denominator too.
    let domain = call.arguments[0].given.clone().named().domain();
    let cancelled = domain.iter().map(|own| {
        let divisor = ring.fraction(&own.expression().in_own_ring(control)?, control)?.numerator;
        Ok(Fraction { numerator: ring.algebra.one(), denominator: ring.algebra.monic(&divisor) })
    });
    let cancelled: Vec<_> = call.argument(0, |_| cancelled.collect())?;
    let all = fractions.iter().chain(&cancelled);
    let denominator = ring.algebra.common_denominator(all, control)?.0;
    if denominator.support().any(|variable| variable < unknowns) {
        call.argument(0, |_| -> Result<()> {
            fail!("a denominator here may have only parameters in it")
        })?;
    }
    let generators = fractions.into_iter().map(|own| own.numerator).into_vec();
    let (given, engine) = ((&generators[..], &denominator), call.engine);
    let cases = match call.narrator(&ring) {
        Some(narrator) => {
            groebner_system(&ring.algebra, unknowns, given, engine, &mut narrator.cases(unknowns))
        }
        None => groebner_system(&ring.algebra, unknowns, given, engine, &mut |_| {}),
    }?;

    // The parameters are written before the unknowns, as coefficients are.
    let (own, others) = ring.variables.split_at(unknowns);
    let places = (others.len()..ring.variables.len()).chain(0..others.len()).into_vec();
    let moved = |row: Vec<i64>| [&row[unknowns..], &row[..unknowns]].concat();
    let order = Order::Matrix(ring.order().rows(places.len()).into_iter().map(moved).into_vec());
    let shown = Ring::new(ring.field.clone(), [others, own].concat(), order, Default::default())?;
    let values = |polynomials: &[Poly<Domain>]| {
        polynomials.iter().map(|f| Ok(shown.value(shown.import(&ring, f)?.into_owned()))).all_ok()
    };
    let record = |Case { zero, nonzero, basis }: &Case| {
        let (zero, nonzero, basis) =
            (values(zero)?, values(nonzero)?, Value::from_iter(values(basis)?));
        Ok(Value::from(Record::Case(value::Case { zero, nonzero, basis })))
    };
    cases.iter().map(record).collect()
}
