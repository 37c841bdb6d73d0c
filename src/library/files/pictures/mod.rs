//! `plot` and `staircase`: which picture a value makes.

mod regions;

use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use self::regions::{is_sampled, region, sampled, with_second_axis, zones};
use crate::algebra::bases::ideal::{Extent, Ideal};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, Keyword, RING, system, verbatim};
use crate::pictures::{self, Parametrization};
use crate::value::picture::{Picture, Point, Window};
use crate::value::{
    CommonRing, Cone, Coordinate, Junction, NamedIdeal, Operators, Record, Ring, Value, Variable,
};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "plot",
        parameters: &[verbatim("value")],
        options: &[
            &[Keyword::value("window"), Keyword::value("range"), Keyword::value("surfaces")],
            RING,
        ],
        summary: "Draws plane curves with their real intersections, the region of plane inequalities, surfaces in three variables or the curve in which they meet (`surfaces = true` draws them instead), a parametric curve such as `[x = t^2, y = t^3]`, \
                  points in the plane, counts of solutions, or a Gröbner fan. Curves and regions may have roots and sines in them. `window = [[x0, x1], [y0, y1]]` chooses the part to show, and `range = [t0, t1]` \
                  the values of a parameter. `write` saves a picture as SVG.",
        example: "P = plot([x^2 + y^2 = 3, y = x^2 - 1]); write(P, \"curves.svg\")",
        run: |call| plot(call).map(|picture| Value::Picture(Arc::new(picture))),
    },
    Builtin {
        name: "staircase",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "Draws the leading ideal and the standard monomials under it, in up to three variables.",
        example: "staircase([x^3 - y, x*y^2 - x])",
        run: |call| {
            let count = call.ring()?.variables.len();
            if !(1..=3).contains(&count) {
                fail!("a staircase is drawn in one to three variables, and this ring has {count}");
            }
            let (ring, basis) = call.basis(0)?;
            Ok(Value::Picture(Arc::new(pictures::staircase(&ring, &basis, call.control())?)))
        },
    },
];

fn plot(call: &mut Call) -> Result<Picture> {
    if let Some(Record::Counts(counts)) = call.value(0).as_record() {
        return zones(call, &counts.regions);
    }
    let condition = |own: &Value| {
        if let Some(Record::Cell(cell)) = own.as_record() {
            Some(cell.condition.clone())
        } else {
            None
        }
    };
    if let Some(all) = call
        .value(0)
        .to_items()
        .iter()
        .map(condition)
        .collect::<Option<Vec<_>>>()
        .filter(|all| !all.is_empty())
    {
        call.arguments[0] = call.arguments[0]
            .replaced(Operators::joined(Junction::Or, &mut all.into_iter().map(Ok))?);
    }
    if call
        .value(0)
        .to_items()
        .iter()
        .any(|item| matches!(item, Value::Condition(_) | Value::Boolean(_)))
    {
        return if is_sampled(call) { sampled(call) } else { region(call) };
    }
    let items = call.value(0).to_items();
    if items.is_empty() {
        fail!("this list is empty, so there is nothing to draw");
    }
    if let Some(bases) = items.iter().map(marked_basis).collect::<Option<Vec<_>>>() {
        return match bases.iter().map(|basis| basis.ring().variables.len()).all_equal_value() {
            Ok(2 | 3) => Ok(pictures::fan(&bases)),
            _ => fail!("a fan is drawn in two or three variables"),
        };
    }
    if let Some((parameter, coordinates)) = parametrization(call, &items)? {
        let window = call.option("window", |value| ranges(value, coordinates.len()))?;
        let range = call.option("range", |value| {
            range(value).ok_or_else(|| value.mismatch("a rising range, such as [-2, 2]"))
        })?;
        let functions = CommonRing::of(items.iter()).functions();
        let is_angle = functions
            .iter()
            .filter_map(|own| own.application())
            .any(|own| own.function.takes_angle());
        let range = range.or(is_angle.then_some([0.0, std::f64::consts::TAU]));
        return pictures::parametric(
            Parametrization { coordinates, range, window },
            &parameter,
            call.control(),
        );
    }
    if call.has_option("range") {
        fail!(
            "`range` belongs to a parametric curve, such as [x = t^2, y = t^3]; `window` chooses the part to show"
        );
    }
    if items[0].is_arithmetic() {
        return if is_sampled(call) { sampled(call) } else { zeros(call) };
    }
    let window = window(call)?;
    let points: Vec<_> = call.argument(0, |_| items.iter().map(point).try_collect())?;
    pictures::design(&points, &call.value(0).labels().cloned().unwrap_or_default(), window)
}

/// A parameter, and named functions of it.
type Coordinates = (Variable, Vec<(Variable, Value)>);

/// Equations such as `[x = t^2, y = t^3]`, or plain functions if `vars` names one variable.
fn parametrization(call: &Call, items: &[Value]) -> Result<Option<Coordinates>> {
    let named = call.option("vars", Value::to_variables)?;
    if items.len() == 3
        && named.as_ref().is_some_and(|named| named.len() == 2)
        && CommonRing::of(items).variables().len() == 5
    {
        fail!(
            "a surface is drawn from its equation, which `implicitize` finds for a parametrisation"
        );
    }
    let is_plausible = (2..=3).contains(&items.len())
        && items.iter().all(Value::is_arithmetic)
        && named.as_ref().is_none_or(|named| named.len() == 1);
    let Some(ring) =
        CommonRing::of(items).for_arithmetic()?.filter(|ring| is_plausible && ring.field.is_real())
    else {
        return Ok(None);
    };
    let letters = |own: CommonRing| {
        own.unfolded().variables().into_iter().filter(Variable::is_letter).into_vec()
    };
    let occurring = letters(CommonRing::of(items));
    if let Some([parameter]) = named.as_deref().filter(|named| *named == occurring) {
        let names =
            ["x", "y", "z", "w"].into_iter().map(Variable::new).filter(|name| name != parameter);
        return Ok(Some((parameter.clone(), names.zip(items.iter().cloned()).into_vec())));
    }
    // In `[y = x^2, z = x^3]`, two surfaces are meant.
    let is_parameter = |variable: &&Variable| match &named {
        Some(named) => named.contains(variable),
        None => !["x", "y", "z"].contains(&variable.stem_and_index().0.to_lowercase().as_str()),
    };
    for parameter in occurring.iter().filter(is_parameter).ordered().rev() {
        let solved = |item: &Value| -> Option<(Variable, Value)> {
            let own = letters(CommonRing::of([item]));
            let variable =
                own.into_iter().filter(|variable| variable != parameter).exactly_one().ok()?;
            let functions =
                CommonRing::of([item]).functions().into_iter().filter_map(Variable::application);
            let is_inside =
                letters(CommonRing::of(functions.map(|own| &own.argument))).contains(&variable);
            let position = ring.position(&variable).filter(|_| !is_inside)?;
            let equation = ring.fraction(item, call.control()).ok()?;
            let [constant, factor] =
                &ring.algebra.coefficients_in(&equation.numerator, position).ok()?[..]
            else {
                return None;
            };
            Some((
                variable,
                ring.quotient_value(&ring.algebra.neg(constant), factor, call.control()).ok()?,
            ))
        };
        let coordinates: Option<Vec<_>> = items.iter().map(solved).collect();
        if let Some(coordinates) =
            coordinates.filter(|all| all.iter().map(|(name, _)| name).all_unique())
        {
            return Ok(Some((parameter.clone(), coordinates)));
        }
    }
    Ok(None)
}

fn zeros(call: &mut Call) -> Result<Picture> {
    let mut ring = call.ring()?;
    if let [only] = &ring.variables[..] {
        let names = with_second_axis(only);
        call.note(format!("these curves are where the polynomials are zero; a graph is written as an equation, such as y = {}^2", names[0]))?;
        ring = call.ring_in_exactly(&names)?;
    }
    if !(2..=3).contains(&ring.variables.len()) || !ring.field.is_real() {
        fail!(
            "curves and surfaces are drawn in two or three variables over QQ, and this ring is {ring}; `vars = [x, y]` chooses them"
        );
    }
    let polynomials = call.polynomials(0, &ring)?;
    if polynomials.iter().any(|f| f.is_zero()) {
        fail!("the zero polynomial vanishes everywhere, which is no curve or surface");
    }
    if ring.variables.len() == 3 {
        let (bounds, control) = (
            call.option("window", |value| ranges(value, 3))?.map(|all| [all[0], all[1], all[2]]),
            call.control(),
        );
        let may_be_curve = polynomials.len() > 1
            && !call.is_rounded()
            && call.option("surfaces", Value::to_boolean)? != Some(true);
        if may_be_curve
            && matches!(
                Ideal::new(ring.algebra.clone(), polynomials.clone())
                    .extent(&call.engine.scout())?,
                Extent::Dimension(1)
            )
        {
            let mut slice = |axis, height| slice(call, &ring, &polynomials, axis, height);
            return pictures::implicit_curve(&ring, &polynomials, bounds, &mut slice, control);
        }
        return pictures::surfaces(&ring, &polynomials, bounds, control);
    }
    pictures::curves(&ring, &polynomials, window(call)?, call.engine)
}

/// The real zeros at which a variable has about this value.
fn slice(
    call: &mut Call,
    ring: &Arc<Ring>,
    polynomials: &[Poly<Domain>],
    axis: usize,
    height: f64,
) -> Result<Vec<[f64; 3]>> {
    let level = BigRational::from_float(height as f32).unwrap_or_default();
    let plane = ring
        .algebra
        .sub(&ring.algebra.variable(axis), &ring.algebra.constant(ring.field.number(&level)?));
    let solutions =
        call.apply("real_solutions", &[ring.values(polynomials.iter().cloned().chain([plane]))])?;
    let place = |solution: &Value| {
        let point = solution.plain().as_point()?;
        let number = |variable| {
            point.0.iter().find(|(own, _)| own == variable)?.1.real_digits()?.to_rational().to_f64()
        };
        Some([
            number(&ring.variables[0])?,
            number(&ring.variables[1])?,
            number(&ring.variables[2])?,
        ])
    };
    Ok(solutions.plain().to_items().iter().filter_map(place).into_vec())
}

fn marked_basis(value: &Value) -> Option<&NamedIdeal> {
    match value.as_record()? {
        Record::Cone(Cone { basis: Value::Ideal(ideal), .. }) => ideal.basis().map(|_| ideal),
        _ => None,
    }
}

/// Two numbers, or a real solution in two variables.
fn point(value: &Value) -> Result<Point> {
    let coordinates = value
        .coordinates()
        .map_or_else(|| value.clone(), Value::from_iter)
        .with_plain_numbers(&mut None)
        .to_items();
    let numbers = coordinates.iter().map(|own| {
        let own = own.is_exact_number().then(|| {
            Coordinate::of_number(own, Some(pictures::DRAWN_DIGITS), &Control::of_thread())
        })?;
        own.ok()?.real_digits()?.to_rational().to_f64().filter(|number| number.is_finite())
    });
    match numbers.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[x, y]) => Ok([x, y]),
        _ => fail!("expected polynomials, a fan, or points with two real coordinates each"),
    }
}

fn window(call: &Call) -> Result<Option<Window>> {
    Ok(call.option("window", |value| ranges(value, 2))?.map(|all| [all[0], all[1]]))
}

fn ranges(value: &Value, count: usize) -> Result<Vec<[f64; 2]>> {
    match value.to_items().iter().map(range).collect::<Option<Vec<_>>>() {
        Some(ranges) if ranges.len() == count => Ok(ranges),
        _ => fail!(
            "expected a rising range for each axis, such as [{}]",
            ["[-2, 2]"].repeat(count).join(", ")
        ),
    }
}

fn range(value: &Value) -> Option<[f64; 2]> {
    point(value).ok().filter(|[low, high]| low < high && (high - low).is_normal())
}
