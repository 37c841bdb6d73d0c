//! Full factorial designs and their fractions.

use itertools::Itertools;

use super::factors::{Factors, level_lists};
use super::points::monomials;
use crate::algebra::Ordered;
use crate::algebra::applications::design::factorial::Levels;
use crate::algebra::applications::design::order_ideals::is_order_ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, value};
use crate::render::Printer;
use crate::value::{MAX_LIST_LENGTH, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "full_factorial",
        parameters: &[value("levels")],
        options: &[],
        summary: "Every point with one of the listed levels for each variable. The last changes fastest.",
        example: "full_factorial([[0, 1, 2], [-1, 1]])",
        run: full_factorial,
    },
    Builtin {
        name: "distraction",
        parameters: &[value("m"), value("levels")],
        options: &[RING],
        summary: "The product of `x - level` over as many of the first levels of each variable x as m has factors x. Levels may repeat. Also of a list.",
        example: "distraction(x^2*y, [[0, 1, 2], [5, 6]])",
        run: |call| {
            let factors = Factors::of_levels(call, 1)?;
            let levels = factors.listed_levels(call, 1)?;
            call.each(0, |value| {
                let monomial = factors.ring.monomial(value)?;
                check_levels(&factors, &levels, &monomial, 0)?;
                Ok(factors.ring.value(levels.distraction(&monomial, call.control())?))
            })
        },
    },
    Builtin {
        name: "cutout",
        parameters: &[value("M"), value("levels")],
        options: &[RING],
        summary: "The minimal monomials outside the order ideal M, less the pure powers that lead the ideal of the full design.",
        example: "cutout([1, x, y], [[0, 1, 2], [0, 1]])",
        run: |call| {
            let factors = Factors::of_levels(call, 1)?;
            let levels = factors.levels(call, 1)?;
            Ok(factors.ring.monomial_values(&levels.cutout(&model(call, &factors, &levels)?)?))
        },
    },
    Builtin {
        name: "fraction",
        parameters: &[value("M"), value("levels")],
        options: &[RING],
        summary: "The points of the full design at which the distractions of `cutout` vanish. Their `est` is M under every order.",
        example: "fraction([1, x, y], [[0, 1, 2], [0, 1]])",
        run: |call| {
            let factors = Factors::of_levels(call, 1)?;
            let levels = factors.levels(call, 1)?;
            let (model, control) = (model(call, &factors, &levels)?, call.control());
            call.tell(&factors.ring, |narrator| narrator.fraction(&model, &levels, control))?;
            Ok(model
                .iter()
                .ordered()
                .dedup()
                .map(|monomial| factors.point_value(levels.point(monomial)))
                .collect())
        },
    },
];

fn full_factorial(call: &mut Call) -> Result<Value> {
    Factors::of_levels(call, 0)?.levels(call, 0)?;
    let lists = call.argument(0, level_lists)?;
    if lists.iter().fold(1usize, |count, levels| count.saturating_mul(levels.len()))
        > MAX_LIST_LENGTH
    {
        fail!("this design has too many points to list: the limit is {MAX_LIST_LENGTH}");
    }
    let points = lists.iter().map(|levels| levels.iter().cloned()).multi_cartesian_product();
    points.map(|point| Ok(call.control().check().map(|()| Value::from_iter(point))?)).collect()
}

/// The first argument, as an order ideal that the full design identifies.
fn model(call: &Call, factors: &Factors, levels: &Levels<Domain>) -> Result<Vec<MonomialBuf>> {
    let model = monomials(call, 0, &factors.ring)?;
    call.argument(0, |_| {
        if !is_order_ideal(&model) {
            fail!("expected an order ideal: with each monomial, all its divisors");
        }
        model.iter().try_for_each(|monomial| check_levels(factors, levels, monomial, 1))
    })?;
    Ok(model)
}

/// Each variable must have `spare` more levels than its exponent.
fn check_levels(
    factors: &Factors,
    levels: &Levels<Domain>,
    monomial: &Monomial,
    spare: usize,
) -> Result<()> {
    let ring = &factors.ring;
    for (variable, own, &exponent) in
        itertools::izip!(&ring.variables, &levels.values, monomial.exponents())
    {
        let needed = exponent as usize + spare;
        if own.len() < needed {
            let monomial = Printer::TEXT.inline(&ring.value(ring.algebra.monomial(monomial)));
            fail!("{monomial} needs {needed} levels of {variable}, which has {}", own.len());
        }
    }
    Ok(())
}
