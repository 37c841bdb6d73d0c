//! Curves whose coordinates are functions of one parameter.

use std::f64::consts::PI;

use itertools::Itertools;

use super::plane::{panel, window_around};
use super::sampled::Sampled;
use super::space::{rounded_up, space_curve};
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::{AllOk, Result, fail};
use crate::value::picture::{Ink, Picture, Shape, Text};
use crate::value::{Value, Variable};

const SAMPLES: usize = 4000;
/// A longer step, as a share of the window, is a jump across a pole.
const LONGEST_STEP: f64 = 0.25;

pub struct Parametrization {
    /// Two or three, each with its name.
    pub coordinates: Vec<(Variable, Value)>,
    /// Of the parameter; all real numbers if not given.
    pub range: Option<[f64; 2]>,
    /// For each coordinate.
    pub window: Option<Vec<[f64; 2]>>,
}

pub fn parametric(
    curve: Parametrization,
    parameter: &Variable,
    control: &Control,
) -> Result<Picture> {
    let compiled = |(_, value): &(Variable, Value)| {
        Sampled::of(value, std::slice::from_ref(parameter), control)
    };
    let functions: Vec<_> = curve.coordinates.iter().map(compiled).try_collect()?;
    let sample = |step: usize| {
        control.check()?;
        let share = step as f64 / SAMPLES as f64;
        let t = curve.range.map_or_else(
            || (PI * (share - 0.5) * (1.0 - 1e-6)).tan(),
            |[low, high]| low + share * (high - low),
        );
        Ok((t, functions.iter().map(|own| own.at(&[t])).into_vec()))
    };
    let samples = (0..=SAMPLES).map(sample).all_ok()?;
    let window = match curve.window {
        Some(window) => window,
        None => window(&of_interest(&samples, curve.range.is_some()))?,
    };
    let is_inside = |point: &[f64]| {
        point.iter().zip(&window).all(|(own, [low, high])| (low..=high).contains(&own))
    };
    let is_joined = |a: &[f64], b: &[f64]| {
        is_inside(a)
            && is_inside(b)
            && itertools::izip!(a, b, &window)
                .all(|(a, b, [low, high])| (a - b).abs() <= LONGEST_STEP * (high - low))
    };
    let lines = samples.chunk_by(|a, b| is_joined(&a.1, &b.1)).filter(|line| line.len() > 1);

    let name = Text::variable;
    let equations = curve
        .coordinates
        .iter()
        .map(|(variable, value)| name(variable).then(Text::words(" = ")).then(Text::of(value)));
    let range = curve.range.map(|[low, high]| {
        name(parameter).then(Text::words(&format!(" from {} to {}", short(low), short(high))))
    });
    let legend = equations.chain(range).reduce(|all, next| all.then(Text::words(",  ")).then(next));
    let legend = legend.map(|text| (Ink::Color(0), text)).into_iter().into_vec();
    let names = |axis: usize| name(&curve.coordinates[axis].0);
    if let [x, y, z] = window[..] {
        let lines = lines
            .map(|line| line.iter().map(|(_, point)| [point[0], point[1], point[2]]).into_vec())
            .into_vec();
        return Ok(space_curve(&lines, [0, 1, 2].map(names), [x, y, z], legend));
    }
    let mut panel = panel([window[0], window[1]], [0, 1].map(names));
    let shape = |line: &[(f64, Vec<f64>)]| {
        Shape::Line(Ink::Color(0), line.iter().map(|(_, point)| [point[0], point[1]]).into_vec())
    };
    panel.shapes = lines.map(shape).into_vec();
    Ok(Picture { panels: vec![panel], legend })
}

/// An end such as π is not written out.
fn short(number: f64) -> f64 {
    format!("{number:.5e}").parse().unwrap_or(number)
}

/// All points of a bounded curve, and otherwise those that are near neither a pole nor, unless a
/// range was given, an end.
fn of_interest(samples: &[(f64, Vec<f64>)], has_range: bool) -> Vec<&[f64]> {
    const FAR: f64 = 20.0;
    let size = |point: &[f64]| point.iter().map(|own| own.abs()).sum::<f64>();
    let finite = samples.iter().filter(|(_, point)| size(point).is_finite());
    let sizes = finite.clone().map(|(_, point)| size(point)).ordered_by(f64::total_cmp).into_vec();
    let Some(&largest) = sizes.last() else { return Vec::new() };
    let (median, usual) = (sizes[sizes.len() / 2], sizes[sizes.len() * 9 / 10]);
    let is_bounded = largest <= FAR * usual;
    let is_near = |(t, point): &&(f64, Vec<f64>)| {
        is_bounded || ((has_range || t.abs() <= 1.6) && size(point) <= 4.0 * median.max(1.0))
    };
    finite.filter(is_near).map(|(_, point)| &point[..]).into_vec()
}

fn window(points: &[&[f64]]) -> Result<Vec<[f64; 2]>> {
    match points.first().map(|point| point.len()) {
        None => fail!(
            "these coordinates are too large to draw; `range` chooses values of the parameter"
        ),
        Some(2) => {
            Ok(window_around(&points.iter().map(|point| [point[0], point[1]]).into_vec())?.to_vec())
        }
        Some(_) => {
            let half = |axis: usize| {
                rounded_up(points.iter().map(|point| point[axis].abs()).fold(1e-3, f64::max))
            };
            Ok((0..3).map(|axis| [-half(axis), half(axis)]).into_vec())
        }
    }
}
