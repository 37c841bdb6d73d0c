//! Pictures.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::Call;
use super::declaration::{Builtin, ENGINE, Keyword, RING, system, verbatim};
use crate::error::{Result, fail};
use crate::eval::pictures;
use crate::value::picture::{Picture, Point, Window};
use crate::value::{Layout, NamedIdeal, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "plot",
        parameters: &[verbatim("value")],
        options: &[&[Keyword::value("window")], RING],
        summary: "Draws plane curves with their real intersections, points in the plane, or a Gröbner fan in two or three variables. \
                  `window = [[x0, x1], [y0, y1]]` chooses the part of the plane, and `write` saves a picture as SVG.",
        example: "plot([x^2 + y^2 = 3, y = x^2 - 1])",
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
    let (window, items) = (call.option("window", window)?, call.value(0).to_items());
    if items.is_empty() {
        fail!("this list is empty, so there is nothing to draw");
    }
    if let Some(bases) = items.iter().map(marked_basis).collect::<Option<Vec<_>>>() {
        return match bases.iter().map(|basis| basis.ring().variables.len()).all_equal_value() {
            Ok(2 | 3) => Ok(pictures::fan(&bases)),
            _ => fail!("a fan is drawn in two or three variables"),
        };
    }
    if items[0].is_arithmetic() {
        return curves(call, window);
    }
    let points: Vec<_> = call.argument(0, |_| items.iter().map(point).try_collect())?;
    pictures::design(&points, &call.value(0).labels().cloned().unwrap_or_default(), window)
}

fn curves(call: &mut Call, window: Option<Window>) -> Result<Picture> {
    let mut ring = call.ring()?;
    if let [only] = &ring.variables[..] {
        let names = if only.name() == "y" {
            [Variable::new("x"), only.clone()]
        } else {
            [only.clone(), Variable::new("y")]
        };
        call.note(format!("these curves are where the polynomials are zero; a graph is written as an equation, such as y = {}^2", names[0]))?;
        ring = call.ring_in_exactly(&names)?;
    }
    if ring.variables.len() != 2 || !ring.field.domain.is_rationals() {
        fail!(
            "curves are drawn in two variables over QQ, and this ring is {ring}; `vars = [x, y]` chooses two"
        );
    }
    let polynomials = call.polynomials(0, &ring)?;
    if polynomials.iter().any(|f| f.is_zero()) {
        fail!("the zero polynomial vanishes on the whole plane, which is no curve");
    }
    pictures::curves(&ring, &polynomials, window, call.engine)
}

fn marked_basis(value: &Value) -> Option<&NamedIdeal> {
    match value {
        Value::Record(record) if record.layout == Layout::Cone => match record.field("basis") {
            Some(Value::Ideal(ideal)) if ideal.basis().is_some() => Some(ideal),
            _ => None,
        },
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
    let numbers = coordinates
        .iter()
        .map(|coordinate| coordinate.as_rational()?.to_f64().filter(|number| number.is_finite()));
    match numbers.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[x, y]) => Ok([x, y]),
        _ => fail!("expected polynomials, a fan, or points with two real coordinates each"),
    }
}

fn window(value: &Value) -> Result<Window> {
    let is_range = |[low, high]: &Point| low < high && (high - low).is_normal();
    match value
        .to_items()
        .iter()
        .map(|range| point(range).ok().filter(is_range))
        .collect::<Option<Vec<_>>>()
        .as_deref()
    {
        Some(&[x, y]) => Ok([x, y]),
        _ => fail!("expected a rising range for each axis, such as [[-2, 2], [0, 5]]"),
    }
}
