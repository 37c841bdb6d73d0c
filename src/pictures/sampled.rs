//! Values with roots and sines in them, which are drawn from their values in floating point.

use std::f64::consts::TAU;

use itertools::{Itertools, iproduct};
use num_traits::ToPrimitive;

use super::plane::panel;
use crate::algebra::applications::surfaces::Rounded;
use crate::algebra::geometry::real::Relation;
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::{AllOk, Result, fail};
use crate::value::picture::{Ink, Picture, Point, Shape, Text, Window};
use crate::value::{CommonRing, Function, Value, Variable};

const CELLS: [usize; 2] = [360, 240];
/// The halvings that tell a zero on the edge of a cell from a pole.
const HALVINGS: usize = 20;

/// A real function of the coordinates. Where it is not defined, it is not a number.
pub enum Sampled {
    Number(f64),
    Axis(usize),
    Applied(Function, Box<Self>),
    /// Its numerator and its denominator, and their variables.
    Quotient([Rounded; 2], Vec<Self>),
}

impl Sampled {
    pub fn of(value: &Value, axes: &[Variable], control: &Control) -> Result<Self> {
        let plain = value
            .ring()
            .map(|_| value.with_rounded_coefficients(f64::DIGITS as usize + 2, control))
            .transpose()?;
        let plain = plain.as_ref().unwrap_or(value);
        let Some(ring) = plain.ring() else {
            return Ok(Self::Number(
                plain.as_rational().and_then(|own| own.to_f64()).unwrap_or(f64::NAN),
            ));
        };
        let occurring = CommonRing::of([plain]).occurring();
        let variable =
            |own: &Variable| match (own.application(), axes.iter().position(|axis| axis == own)) {
                _ if !occurring.contains(&own) => Ok(Self::Number(0.0)),
                (Some(own), _) => Ok(Self::Applied(
                    own.function,
                    Box::new(Self::of(&own.argument, axes, control)?),
                )),
                (_, Some(axis)) => Ok(Self::Axis(axis)),
                _ => fail!("{own} is on no axis of this picture"),
            };
        let fraction = ring.fraction(plain, control)?;
        let variables = ring.variables.iter().map(variable).all_ok()?;
        Ok(Self::Quotient([&fraction.numerator, &fraction.denominator].map(Rounded::of), variables))
    }

    pub fn at(&self, point: &[f64]) -> f64 {
        match self {
            Self::Number(own) => *own,
            Self::Axis(axis) => point[*axis],
            Self::Applied(function, argument) => match (function, argument.at(point)) {
                (Function::Root(degree), own) if degree % 2 == 1 => {
                    own.abs().powf(1.0 / f64::from(*degree)).copysign(own)
                }
                (Function::Root(degree), own) => own.powf(1.0 / f64::from(*degree)),
                (Function::Abs, own) => own.abs(),
                (Function::Sin, own) => own.sin(),
                (Function::Cos, own) => own.cos(),
                (Function::Tan, own) => own.tan(),
            },
            Self::Quotient([above, below], variables) => {
                let values = variables.iter().map(|own| own.at(point)).into_vec();
                above.at(&values) / below.at(&values)
            }
        }
    }

    /// The zero on a segment at whose ends the signs differ, unless they differ by a pole.
    fn zero_between(&self, mut ends: [(Point, f64); 2]) -> Option<Point> {
        let size = ends[0].1.abs().max(ends[1].1.abs());
        (ends[0].1.is_finite() && ends[1].1.is_finite() && (ends[0].1 > 0.0) != (ends[1].1 > 0.0))
            .then_some(())?;
        for _ in 0..HALVINGS {
            let middle = [0, 1].map(|axis| ends[0].0[axis].midpoint(ends[1].0[axis]));
            let value = self.at(&middle);
            ends[usize::from((value > 0.0) != (ends[0].1 > 0.0))] = (middle, value);
        }
        ends.iter().all(|(_, value)| value.abs() <= size / 2.0).then_some(ends[0].0)
    }
}

/// The zeros of each difference, and the part where the inequalities of one of the systems hold.
/// Each of `defined` is a number wherever anything is drawn.
pub fn sampled(
    systems: &[Vec<(Value, Relation)>],
    defined: &[Value],
    axes: &[Variable; 2],
    window: Option<Window>,
    control: &Control,
) -> Result<Picture> {
    let compiled = |own: &Value| Sampled::of(own, axes, control);
    let borders =
        systems.iter().flatten().filter(|own| own.1 != Relation::Unequal).map(|own| &own.0);
    let borders = borders.distinct_by(|own| Text::of(own).latex).into_vec();
    let (curves, defined): (Vec<_>, Vec<_>) = (
        borders.iter().copied().map(compiled).try_collect()?,
        defined.iter().map(compiled).try_collect()?,
    );
    let is_defined = |point: &Point| defined.iter().all(|own| own.at(point).is_finite());
    let window = window.unwrap_or_else(|| window_for(&curves));
    let place = |cell: [usize; 2], shift: f64| {
        [0, 1].map(|axis| {
            window[axis][0]
                + (window[axis][1] - window[axis][0]) * (cell[axis] as f64 + shift)
                    / CELLS[axis] as f64
        })
    };
    let (mut panel, mut legend) = (panel(window, axes.each_ref().map(Text::variable)), Vec::new());
    for (color, (curve, value)) in curves.iter().zip(borders).enumerate() {
        let grid = iproduct!(0..=CELLS[0], 0..=CELLS[1]).map(|(i, j)| place([i, j], 0.0));
        let grid =
            grid.map(|point| control.check().map(|()| (point, curve.at(&point)))).try_vec()?;
        for (i, j) in iproduct!(0..CELLS[0], 0..CELLS[1]) {
            let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
                .map(|(i, j)| grid[i * (CELLS[1] + 1) + j]);
            let zeros = (0..4)
                .filter_map(|side| curve.zero_between([corners[side], corners[(side + 1) % 4]]));
            let lines = zeros.filter(is_defined).tuples().map(|(from, to)| vec![from, to]);
            panel.shapes.extend(lines.map(|line| Shape::Line(Ink::Color(color), line)));
        }
        legend.push((Ink::Color(color), Text::of(value).then(Text::words(" = 0"))));
    }
    let mut regions = Vec::new();
    for system in systems.iter().filter(|all| all.iter().any(|own| own.1.is_inequality())) {
        let proper = system.iter().filter(|own| own.1 != Relation::Equal);
        regions.push(proper.map(|(value, relation)| Ok((compiled(value)?, *relation))).all_ok()?);
    }
    if !regions.is_empty() {
        let holds = |point: Point| {
            let meets = |(f, relation): &(Sampled, Relation)| {
                f.at(&point).partial_cmp(&0.0).is_some_and(|own| relation.admits(own))
            };
            is_defined(&point) && regions.iter().any(|all| all.iter().all(meets))
        };
        let mut boxes = Vec::new();
        for j in 0..CELLS[1] {
            control.check()?;
            let row = (0..CELLS[0]).map(|i| (i, holds(place([i, j], 0.5)))).into_vec();
            for run in row.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1) {
                let [from, to] = [place([run[0].0, j], 0.0), place([run[run.len() - 1].0, j], 1.0)];
                boxes.push([0, 1].map(|axis| [from[axis], to[axis]]));
            }
        }
        panel.shapes.insert(0, Shape::Area(boxes));
        legend.push((Ink::Shade, Text::words("where the inequalities hold")));
    }
    Ok(Picture { panels: vec![panel], legend })
}

/// A turn to each side, and as high as most of the graphs among the curves need.
fn window_for(curves: &[Sampled]) -> Window {
    let heights = iproduct!(curves, 0..=CELLS[0]).filter_map(|(curve, step)| {
        let x = TAU * (2.0 * step as f64 / CELLS[0] as f64 - 1.0);
        let [a, b, c] = [0.0, 1.0, 2.5].map(|y| curve.at(&[x, y]));
        let is_linear = (c - a - 2.5 * (b - a)).abs() <= 1e-9 * (a.abs() + c.abs());
        Some((a / (a - b)).abs()).filter(|own| is_linear && own.is_finite())
    });
    let heights = heights.ordered_by(f64::total_cmp).into_vec();
    let height = heights
        .get(heights.len() * 9 / 10)
        .filter(|own| own.is_normal())
        .map_or(TAU / 1.5, |own| 1.3 * own);
    [[-TAU, TAU], [-height, height]]
}
