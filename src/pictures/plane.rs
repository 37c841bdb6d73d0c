//! Curves and points in the plane.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::approximated;
use crate::algebra::applications::curves::{self, Curve};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::real::{Constraint, Relation};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, order_by};
use crate::error::{Result, fail};
use crate::value::picture::{Ink, Panel, Picture, Point, Shape, Text, Window};
use crate::value::{Labels, Ring};

const ASPECT: f64 = 1.5;
/// The legend gives the coordinates of so many intersections.
const LISTED: usize = 6;
/// More components would crowd the legend.
const COLOURED: usize = 12;

/// Requires a ring of two variables over real numbers, and polynomials that are not zero.
pub fn curves(
    ring: &Arc<Ring>,
    polynomials: &[Poly<Domain>],
    window: Option<Window>,
    engine: &Engine,
) -> Result<Picture> {
    let mut curves: Vec<_> = polynomials
        .iter()
        .map(|f| Curve::components(&ring.algebra, f, &engine.control))
        .try_collect()?;
    let mut legend = equations(ring, polynomials);
    let mut intersections: Vec<Point> = Vec::new();
    for [left, right] in curves.iter().array_combinations() {
        for (a, b) in iproduct!(left, right) {
            intersections.extend(a.intersections(b, engine)?);
        }
    }
    order_by(&mut intersections, |a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    intersections.dedup();
    // A single curve has the colours to itself, and gives one to each component.
    if let Some(components) =
        curves.pop_if(|own| polynomials.len() == 1 && (2..=COLOURED).contains(&own.len()))
    {
        legend = equations(ring, &components.iter().map(|own| own.polynomial.clone()).into_vec());
        curves = components.into_iter().map(|component| vec![component]).into_vec();
    }
    let landmarks = |curve: &Vec<Curve>| {
        curve.iter().map(|component| component.landmarks(engine)).flatten_ok().try_collect()
    };
    let landmarks: Vec<Vec<Point>> = curves.iter().map(landmarks).try_collect()?;
    let window = window
        .map_or_else(|| window_around(&[&intersections[..], &landmarks.concat()].concat()), Ok)?;

    let mut panel =
        panel(window, [0, 1].map(|axis| Text::of(&ring.value(ring.algebra.variable(axis)))));
    let plane = ring.algebra.with_field(Domain::Rationals);
    for (color, (curve, landmarks)) in curves.iter().zip(landmarks).enumerate() {
        // A piece that is smaller than the grid, or a lone point, shows by its landmarks.
        let mut lines = landmarks
            .into_iter()
            .filter(|&point| is_within(point, window))
            .map(|point| vec![point; 2])
            .into_vec();
        for component in curve {
            let f = approximated(ring, &component.polynomial);
            lines.extend(curves::trace(&plane, &f, window, &engine.control)?);
        }
        panel.shapes.extend(lines.into_iter().map(|line| Shape::Line(Ink::Color(color), line)));
    }
    panel.shapes.extend(
        intersections
            .iter()
            .filter(|&&point| is_within(point, window))
            .map(|&point| Shape::Mark(point)),
    );
    legend.extend(
        (polynomials.len() > 1).then(|| (Ink::Mark, Text::words(&describe(&intersections)))),
    );
    Ok(Picture { panels: vec![panel], legend })
}

/// The borders of inequalities, and the curves of equations, with the part shaded where the inequalities of one of the systems hold.
pub fn region(
    ring: &Arc<Ring>,
    systems: &[Vec<Constraint>],
    window: Option<Window>,
    engine: &Engine,
) -> Result<Picture> {
    let borders = systems
        .iter()
        .flatten()
        .filter(|own| !own.polynomial.is_constant())
        .map(|own| own.polynomial.clone());
    let mut picture =
        curves(ring, &borders.distinct_by(|f| ring.algebra.monic(f)).into_vec(), window, engine)?;
    let inequalities = |system: &Vec<Constraint>| {
        let proper = system.iter().filter(|own| own.relation != Relation::Equal);
        proper
            .map(|own| Constraint { polynomial: approximated(ring, &own.polynomial), ..*own })
            .into_vec()
    };
    let systems = systems
        .iter()
        .filter(|own| own.is_empty() || own.iter().any(|own| own.relation.is_inequality()))
        .map(inequalities)
        .into_vec();
    let panel = &mut picture.panels[0];
    let plane = ring.algebra.with_field(Domain::Rationals);
    let boxes = curves::region(&plane, &systems, panel.window, &engine.control)?;
    let words = if boxes.is_empty() {
        "the inequalities hold on no area in sight"
    } else {
        "where the inequalities hold"
    };
    picture.legend.extend((!systems.is_empty()).then(|| (Ink::Shade, Text::words(words))));
    panel.shapes.insert(0, Shape::Area(boxes));
    Ok(picture)
}

/// A legend that gives each polynomial the colour of its position.
pub fn equations(ring: &Arc<Ring>, polynomials: &[Poly<Domain>]) -> Vec<(Ink, Text)> {
    let equation = |f: &Poly<Domain>| Text::of(&ring.value(f.clone())).then(Text::words(" = 0"));
    (0..).map(Ink::Color).zip(polynomials.iter().map(equation)).into_vec()
}

pub fn design(points: &[Point], labels: &Labels, window: Option<Window>) -> Result<Picture> {
    let window = window.map_or_else(|| window_around(points), Ok)?;
    let mut panel = panel(
        window,
        [0, 1].map(|axis| {
            Text::words(labels.columns.get(axis).map_or(["x", "y"][axis], |name| name))
        }),
    );
    for (index, &point) in points.iter().enumerate().filter(|&(_, &point)| is_within(point, window))
    {
        let above = [point[0], (point[1] + (window[1][1] - window[1][0]) / 19.0).min(window[1][1])];
        panel.shapes.extend(
            labels.rows.get(index).map(|name| Shape::Label(Ink::Plain, above, Text::words(name))),
        );
        panel.shapes.push(Shape::Mark(point));
    }
    let distinct = points.iter().distinct_by(|point| point.map(f64::to_bits)).count();
    let repeats =
        if distinct < points.len() { format!(", in {} runs", points.len()) } else { String::new() };
    Ok(Picture {
        panels: vec![panel],
        legend: vec![(Ink::Mark, Text::words(&(counted(distinct, "point") + &repeats)))],
    })
}

pub fn panel(window: Window, axes: [Text; 2]) -> Panel {
    Panel {
        caption: Text::default(),
        window,
        aspect: ASPECT,
        axes: Some(axes),
        is_lattice: false,
        shapes: Vec::new(),
    }
}

fn is_within(point: Point, window: Window) -> bool {
    (0..2).all(|axis| (window[axis][0]..=window[axis][1]).contains(&point[axis]))
}

/// With a margin, and with one scale for both axes unless that would squeeze the points together.
pub fn window_around(points: &[Point]) -> Result<Window> {
    let extremes = [0, 1].map(|axis| {
        points.iter().map(|point| point[axis]).minmax().into_option().unwrap_or((0.0, 0.0))
    });
    let centre = extremes.map(|(low, high)| low / 2.0 + high / 2.0);
    let [width, height] = extremes.map(|(low, high)| (high - low) * 0.75);
    let common = (width / ASPECT).max(height);
    let halves = match (width / ASPECT).min(height) {
        _ if common == 0.0 => [2.0 * ASPECT, 2.0],
        least if least > 0.0 && 8.0 * least < common => [width, height],
        _ => [common * ASPECT, common],
    };
    let window = [0, 1].map(|axis| {
        [-1.0, 1.0].map(|side| centre[axis] + side * halves[axis].max(1e-9 * centre[axis].abs()))
    });
    if window.iter().any(|[low, high]| !(high - low).is_normal()) {
        fail!(
            "these coordinates are too large or too small to draw; `window` chooses a part of the plane"
        );
    }
    Ok(window)
}

fn describe(intersections: &[Point]) -> String {
    let rounded = |number: f64| {
        let short: f64 = format!("{number:.3e}").parse().unwrap_or(number);
        if short == 0.0 || (1e-4..1e7).contains(&short.abs()) {
            short.to_string()
        } else {
            format!("{short:e}")
        }
    };
    let count = counted(intersections.len(), "real intersection");
    match intersections.len() {
        1..=LISTED => format!(
            "{count}, at about {}",
            intersections
                .iter()
                .map(|&[x, y]| format!("({}, {})", rounded(x), rounded(y)))
                .join(", ")
        ),
        _ => count,
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
