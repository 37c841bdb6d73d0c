//! The regions of one or two parameters, each in its colour and with its count of solutions.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::plane::{counted, panel, window_around};
use crate::algebra::applications::curves::{self, Curve};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::real::Constraint;
use crate::algebra::{IntoVec, tuning};
use crate::error::Result;
use crate::value::Ring;
use crate::value::picture::{Ink, Picture, Point, Shape, Text, Window};

pub struct Zone {
    pub count: BigInt,
    /// It is where one of these holds.
    pub systems: Vec<Vec<Constraint>>,
    pub sample: Point,
}

/// In a ring of two variables over QQ. With `is_line`, the second is the count.
pub fn zones(
    ring: &Arc<Ring>,
    zones: &[Zone],
    is_line: bool,
    window: Option<Window>,
    engine: &Engine,
) -> Result<Picture> {
    let borders =
        zones.iter().flat_map(|own| own.systems.iter().flatten()).map(|own| &own.polynomial);
    let borders =
        borders.filter(|f| !f.is_constant()).distinct_by(|f| ring.algebra.monic(f)).into_vec();
    let mut points = zones.iter().map(|own| own.sample).into_vec();
    for f in borders.iter().filter(|_| window.is_none()) {
        let landmarks = |engine: &Engine| {
            Curve::components(&ring.algebra, f, &engine.control)?
                .iter()
                .map(|own| own.landmarks(engine))
                .try_vec()
        };
        points.extend(
            engine
                .try_method("the landmarks", tuning::TURNING_POINTS_WORK / 10, landmarks)?
                .into_iter()
                .flatten()
                .flatten(),
        );
    }
    let height = |zone: &Zone| zone.count.to_f64().unwrap_or(0.0);
    let mut window = window.map_or_else(|| window_around(&points), Ok)?;
    let mut axes = [0, 1].map(|axis| Text::variable(&ring.variables[axis]));
    if is_line {
        (window[1], axes[1]) =
            ([-1.0, zones.iter().map(height).fold(0.0, f64::max) + 1.0], Text::words("solutions"));
    }
    let (mut panel, mut labels) = (panel(window, axes), Vec::new());
    for (color, zone) in zones.iter().enumerate() {
        let mut boxes = curves::region(&ring.algebra, &zone.systems, window, &engine.control)?;
        if is_line {
            boxes.iter_mut().for_each(|own| own[1][1] = height(zone));
        }
        labels.extend(middles(&boxes, window).into_iter().map(|own| {
            Shape::Label(
                Ink::Plain,
                if is_line { [own[0], height(zone) + 0.2] } else { own },
                Text::words(&zone.count.to_string()),
            )
        }));
        panel.shapes.push(Shape::Zone(color, boxes));
    }
    for f in borders {
        panel.shapes.extend(
            curves::trace(&ring.algebra, f, window, &engine.control)?
                .into_iter()
                .map(|own| Shape::Line(Ink::Plain, own)),
        );
    }
    panel.shapes.extend(labels);
    let legend = zones
        .iter()
        .map(|own| Text::words(&counted(own.count.to_usize().unwrap_or(0), "real solution")));
    Ok(Picture { panels: vec![panel], legend: (0..).map(Ink::Color).zip(legend).into_vec() })
}

/// A point within each connected part of ascending boxes, unless that is too small for a label.
fn middles(boxes: &[Window], window: Window) -> Vec<Point> {
    let area = |own: &Window| (own[0][1] - own[0][0]) * (own[1][1] - own[1][0]);
    let touch =
        |a: &Window, b: &Window| a[1][1] == b[1][0] && a[0][0] < b[0][1] && b[0][0] < a[0][1];
    let mut parts: Vec<Vec<Window>> = Vec::new();
    for own in boxes {
        let joined = parts
            .extract_if(.., |part| part.iter().any(|other| touch(other, own)))
            .flatten()
            .chain([*own])
            .into_vec();
        parts.push(joined);
    }
    let middle = |part: &Vec<Window>| {
        let mut left = Some(part.iter().map(area).sum::<f64>() / 2.0)
            .filter(|half| 400.0 * half > area(&window))?;
        let [[from, to], [bottom, top]] = *part.iter().find(|own| {
            left -= area(own);
            left <= 0.0
        })?;
        Some([(from + to) / 2.0, (top + left / (to - from)).max(bottom)])
    };
    parts.iter().filter_map(middle).into_vec()
}
