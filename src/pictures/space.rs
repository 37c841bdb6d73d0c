//! Surfaces and curves in space, seen from above and aside.

use std::sync::Arc;

use itertools::Itertools;

use super::approximated;
use super::plane::equations;
use crate::algebra::applications::surfaces::{Bounds, Point, Rounded};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, order_by};
use crate::error::{Result, fail};
use crate::value::Ring;
use crate::value::picture::{self, Ink, Panel, Picture, Shape, Text};

/// The viewer's directions: to the right, up, and towards the eye.
const RIGHT: Point = [-0.5, 0.866, 0.0];
const UP: Point = [-0.324, -0.187, 0.927];
const FRONT: Point = [0.803, 0.464, 0.375];
const LIGHT: Point = [0.735, 0.045, 0.677];

/// Requires a ring of three variables over real numbers, and polynomials that are not zero.
pub fn surfaces(
    ring: &Arc<Ring>,
    polynomials: &[Poly<Domain>],
    bounds: Option<Bounds>,
    control: &Control,
) -> Result<Picture> {
    // A repeated factor would show no change of sign.
    let mut components = Vec::new();
    for (color, f) in polynomials.iter().enumerate() {
        components.extend(
            ring.algebra
                .factor(f, control)?
                .iter()
                .map(|(g, _)| (color, Rounded::of(&approximated(ring, g)))),
        );
    }
    let bounds = bounds.map_or_else(|| around(components.iter().map(|(_, f)| f), control), Ok)?;
    let (mut shapes, mut places) = (Vec::new(), Vec::new());
    for (color, f) in &components {
        for facet in f.facets(bounds, control)? {
            let light = (dot(facet.normal, LIGHT) / dot(facet.normal, facet.normal).sqrt()).abs();
            let light = if light.is_finite() { short(light.min(1.0)) } else { 0.5 };
            places.extend(facet.corners);
            let depth = facet.corners.iter().map(|&corner| depth(corner)).sum::<f64>() / 4.0;
            shapes.push((depth, Shape::Facet(*color, light, facet.corners.map(seen).to_vec())));
        }
    }
    if shapes.is_empty() {
        fail!(
            "no real surface shows here: the zeros may be points, curves or none, or lie outside; `window` chooses the part of space"
        );
    }
    let names = [0, 1, 2].map(|axis| Text::of(&ring.value(ring.algebra.variable(axis))));
    Ok(scene(shapes, &places, names, bounds, equations(ring, polynomials)))
}

fn around<'a>(surfaces: impl Iterator<Item = &'a Rounded>, control: &Control) -> Result<Bounds> {
    let reaches: Vec<_> = surfaces.map(|f| f.reach(control)).try_collect()?;
    let half = rounded_up(reaches.into_iter().flatten().reduce(f64::max).unwrap_or(2.0));
    Ok([[-half, half]; 3])
}

/// The curve in which the polynomials vanish. `slice` gives its real points at which a variable has a value.
///
/// Along its steepest axis, a piece of the curve moves less than two steps from one slice to the next.
/// So each point is joined to the nearest in the next slice, if that is so near.
pub fn implicit_curve(
    ring: &Arc<Ring>,
    polynomials: &[Poly<Domain>],
    bounds: Option<Bounds>,
    slice: &mut dyn FnMut(usize, f64) -> Result<Vec<Point>>,
    control: &Control,
) -> Result<Picture> {
    const SLICES: u32 = 96;
    const REACH: f64 = 2.2 / SLICES as f64;
    let rounded = polynomials.iter().map(|f| Rounded::of(&approximated(ring, f))).into_vec();
    let bounds = bounds.map_or_else(|| around(rounded.iter(), control), Ok)?;
    let is_inside = |point: &Point| {
        point.iter().zip(bounds).all(|(own, [low, high])| (low..=high).contains(own))
    };
    let distance = |a: &Point, b: &Point| {
        let apart = [0, 1, 2].map(|axis| (a[axis] - b[axis]) / (bounds[axis][1] - bounds[axis][0]));
        dot(apart, apart).sqrt()
    };
    let mut lines: Vec<Vec<Point>> = Vec::new();
    for (axis, [low, high]) in bounds.into_iter().enumerate() {
        let mut open = Vec::<Vec<Point>>::new();
        for step in 0..SLICES {
            // No plane that a user would write lies on a slice.
            let points =
                slice(axis, low + (high - low) * (f64::from(step) + 0.4871) / f64::from(SLICES))?;
            let mut earlier = std::mem::take(&mut open);
            for point in points.into_iter().filter(is_inside) {
                let gaps =
                    earlier.iter().map(|line| distance(&line[line.len() - 1], &point)).enumerate();
                let nearest =
                    gaps.filter(|&(_, gap)| gap <= REACH).min_by(|a, b| a.1.total_cmp(&b.1));
                let mut line =
                    nearest.map(|(index, _)| earlier.swap_remove(index)).unwrap_or_default();
                line.push(point);
                open.push(line);
            }
            lines.append(&mut earlier);
        }
        lines.append(&mut open);
    }
    lines.retain(|line| line.len() > 1);
    if lines.is_empty() {
        fail!(
            "no real curve shows here: its real points may be few or none, or lie outside; `window` chooses the part of space, and `surfaces = true` draws each equation"
        );
    }
    let names = [0, 1, 2].map(|axis| Text::of(&ring.value(ring.algebra.variable(axis))));
    let legend =
        equations(ring, polynomials).into_iter().map(|(_, text)| (Ink::Color(0), text)).into_vec();
    Ok(space_curve(&lines, names, bounds, legend))
}

/// The lines must lie within the bounds.
pub fn space_curve(
    lines: &[Vec<Point>],
    names: [Text; 3],
    bounds: Bounds,
    legend: Vec<(Ink, Text)>,
) -> Picture {
    let place = |point: &Point| {
        [0, 1, 2].map(|axis| (point[axis] - bounds[axis][0]) / (bounds[axis][1] - bounds[axis][0]))
    };
    let shape = |line: &Vec<Point>| {
        (f64::INFINITY, Shape::Line(Ink::Color(0), line.iter().map(place).map(seen).into_vec()))
    };
    let places = lines.iter().flatten().map(place).into_vec();
    scene(lines.iter().map(shape).into_vec(), &places, names, bounds, legend)
}

/// Each shape comes with its depth. Axes run through the middle of the box, a little past `places`.
fn scene(
    mut shapes: Vec<(f64, Shape)>,
    places: &[Point],
    names: [Text; 3],
    bounds: Bounds,
    mut legend: Vec<(Ink, Text)>,
) -> Picture {
    const PIECES: i32 = 30;
    /// The first axis is foreshortened, and height is scarce.
    const OVERHANGS: Point = [0.3, 0.15, 0.08];
    let ranges = names
        .iter()
        .zip(bounds)
        .map(|(name, [low, high])| format!("{} from {low} to {high}", name.plain));
    legend.push((Ink::Plain, Text::words(&ranges.format(", ").to_string())));
    for (axis, name) in names.into_iter().enumerate() {
        let along = |place: f64| [0, 1, 2].map(|own| if own == axis { place } else { 0.5 });
        let (low, high) = places
            .iter()
            .map(|place| place[axis])
            .chain([0.5])
            .minmax()
            .into_option()
            .unwrap_or_default();
        let high = high + OVERHANGS[axis];
        let points = (0..=PIECES)
            .map(|step| along(low + (high - low) * f64::from(step) / f64::from(PIECES)));
        shapes.extend(
            points
                .tuple_windows()
                .map(|(a, b)| (depth(a), Shape::Line(Ink::Plain, vec![seen(a), seen(b)]))),
        );
        shapes.push((f64::INFINITY, Shape::Label(Ink::Plain, seen(along(high + 0.06)), name)));
    }
    order_by(&mut shapes, |a, b| a.0.total_cmp(&b.0));
    let shapes = shapes.into_iter().map(|(_, shape)| shape).into_vec();
    let points = shapes.iter().flat_map(|shape| match shape {
        Shape::Facet(_, _, points) | Shape::Line(_, points) => &points[..],
        Shape::Label(_, point, _) => std::slice::from_ref(point),
        _ => &[],
    });
    let window = [0, 1].map(|axis| {
        let (low, high) =
            points.clone().map(|point| point[axis]).minmax().into_option().unwrap_or_default();
        [short(low - 0.02), short(high + 0.02)]
    });
    let aspect = short((window[0][1] - window[0][0]) / (window[1][1] - window[1][0]));
    let panel =
        Panel { caption: Text::default(), window, aspect, axes: None, is_lattice: false, shapes };
    Picture { panels: vec![panel], legend }
}

/// Up to two significant digits.
pub fn rounded_up(size: f64) -> f64 {
    let unit = 10f64.powf(size.log10().floor() - 1.0);
    format!("{:.1e}", (size / unit - 1e-9).ceil() * unit).parse().unwrap_or(size)
}

fn seen(place: Point) -> picture::Point {
    [RIGHT, UP].map(|direction| short(dot(place.map(|own| own - 0.5), direction)))
}

fn depth(place: Point) -> f64 {
    dot(place, FRONT)
}

fn dot(a: Point, b: Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// More digits would not show, and would swell saved work.
fn short(number: f64) -> f64 {
    (number * 1e4).round() / 1e4
}
