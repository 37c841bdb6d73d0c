//! Pictures of conditions, and of the regions of parameters.

use num_traits::ToPrimitive;

use super::{window, zeros};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Constraint;
use crate::algebra::polynomials::domain::Fraction;
use crate::algebra::polynomials::poly::Order;
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::solving::{Comparison, Posed};
use crate::pictures::{self};
use crate::value::picture::Picture;
use crate::value::{CommonRing, NamedField, Record, Region, Ring, Value, Variable};

/// Whether no polynomials over a field with square roots say what is to be drawn.
pub(super) fn is_sampled(call: &Call) -> bool {
    let common = CommonRing::of([&call.arguments[0].given]);
    !common.functions().is_empty()
        || !common.constants().is_empty()
        || common.rings().any(|ring| ring.field.has_constants())
}

pub(super) fn sampled(call: &mut Call) -> Result<Picture> {
    let mut posed = Posed::of(&call.arguments[0]);
    posed.value = posed.value.with_plain_numbers(&mut None);
    let axes = match call.letters(None)?[..] {
        [ref only] => with_second_axis(only),
        [ref x, ref y] => [x.clone(), y.clone()],
        [_, _, _] if !posed.given.has_functions() && !posed.has_inequality() => {
            let rounded = call.each(0, |own| own.with_rounded_coefficients(6, call.control()))?;
            call.arguments[0] = call.arguments[0].replaced(rounded);
            return zeros(call);
        }
        _ => fail!(
            "roots and sines are drawn in two variables, or as a curve such as [x = cos(t), y = sin(t)]; `vars = [x, y]` chooses them"
        ),
    };
    let pairs =
        |all: Vec<Comparison>| all.into_iter().map(|own| (own.difference, own.relation)).into_vec();
    let systems = posed
        .alternatives(&posed.domain, false, &call.calculator())?
        .into_iter()
        .map(pairs)
        .into_vec();
    let defined = posed.domain.iter().map(|own| own.expression().clone()).into_vec();
    pictures::sampled(&systems, &defined, &axes, window(call)?, call.control())
}

pub(super) fn region(call: &mut Call) -> Result<Picture> {
    let posed = Posed::of(&call.arguments[0]);
    let mut ring = CommonRing::of([&posed.given]).for_function(call.in_force(), &call.choices)?;
    if let [] | [_] = &ring.variables[..] {
        ring = call.ring_in_exactly(&with_second_axis(
            ring.variables.first().unwrap_or(&Variable::new("x")),
        ))?;
    }
    if ring.variables.len() != 2 || !ring.field.is_real() {
        fail!(
            "inequalities are drawn in two variables over QQ, and this ring is {ring}; `vars = [x, y]` chooses them"
        );
    }
    pictures::region(&ring, &systems(call, &posed, &ring)?, window(call)?, call.engine)
}

pub(super) fn zones(call: &Call, regions: &[Value]) -> Result<Picture> {
    let regions = regions
        .iter()
        .filter_map(|own| if let Record::Region(own) = own.as_record()? { Some(own) } else { None })
        .into_vec();
    let parameters =
        regions.iter().take(1).flat_map(|own| own.sample.point.variables()).cloned().into_vec();
    let axes = match &parameters[..] {
        [only] => vec![only.clone(), Variable::new("the count")],
        [_, _] => parameters.clone(),
        _ => fail!(
            "counts are drawn in one or two parameters; if there are more, give the others values before counting"
        ),
    };
    let ring = Ring::new(NamedField::rationals(), axes, Order::GREVLEX, Default::default())?;
    let zone = |own: &&Region| {
        let posed = Posed::of(&call.arguments[0].replaced(own.condition.clone()));
        let coordinates = own
            .sample
            .point
            .coordinates()
            .filter_map(|own| own.real_digits()?.to_rational().to_f64())
            .into_vec();
        let sample = [0, 1].map(|axis| coordinates.get(axis).copied().unwrap_or(0.0));
        Ok(pictures::Zone {
            count: own.count.clone(),
            systems: systems(call, &posed, &ring)?,
            sample,
        })
    };
    pictures::zones(
        &ring,
        &regions.iter().map(zone).all_ok()?,
        parameters.len() == 1,
        window(call)?,
        call.engine,
    )
}

/// The alternatives of a condition, without their denominators.
fn systems(call: &Call, posed: &Posed, ring: &Ring) -> Result<Vec<Vec<Constraint>>> {
    let constraints = |comparisons: &Vec<Comparison>| {
        let constraint = |Comparison { difference, relation }: &Comparison| {
            let Fraction { numerator, denominator } = ring.fraction(difference, call.control())?;
            Ok(Constraint {
                polynomial: ring.algebra.mul(&numerator, &denominator, call.control())?,
                relation: *relation,
            })
        };
        comparisons.iter().map(constraint).all_ok()
    };
    let alternatives = posed.alternatives(&posed.domain, false, &call.calculator())?;
    alternatives.iter().map(constraints).all_ok()
}

pub(super) fn with_second_axis(only: &Variable) -> [Variable; 2] {
    if only.name() == "y" {
        [Variable::new("x"), only.clone()]
    } else {
        [only.clone(), Variable::new("y")]
    }
}
