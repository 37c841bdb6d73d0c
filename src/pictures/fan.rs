//! A fan in two variables as sectors of a square, and in three as it cuts the triangle of the
//! weights with sum 1.

use itertools::Itertools;

use super::plane::counted;
use crate::algebra::IntoVec;
use crate::algebra::applications::fan::inequalities;
use crate::algebra::polynomials::poly::Polynomial;
use crate::value::picture::{Ink, Panel, Picture, Point, Shape, Text};
use crate::value::{NamedIdeal, Value};

/// Up to this many cones, each is numbered.
const MAX_NUMBERED: usize = 40;
/// Up to this many, the legend has their leading monomials.
const MAX_LISTED: usize = 12;
const HEIGHT: f64 = 0.866;

/// Requires marked bases, at least one, in the same two or three variables.
pub fn fan(bases: &[&NamedIdeal]) -> Picture {
    let ring = bases[0].ring();
    let variable = |position: usize| Text::of(&ring.value(ring.algebra.variable(position)));
    let is_square = ring.variables.len() == 2;
    let whole = match is_square {
        true => vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]],
        false => vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
    };
    let project = |[a, b, c]: [f64; 3]| if is_square { [a, b] } else { [b + c / 2.0, c * HEIGHT] };
    let (mut shapes, mut numbers) = (Vec::new(), Vec::new());
    for (index, basis) in bases.iter().enumerate() {
        let polygon = inequalities(basis.generators())
            .iter()
            .fold(whole.clone(), |polygon, normal| clipped(&polygon, normal));
        let corners = polygon.into_iter().map(project).into_vec();
        if bases.len() <= MAX_NUMBERED && !corners.is_empty() {
            numbers.push(Shape::Label(
                Ink::Plain,
                middle(&corners),
                Text::of(&Value::integer(index + 1)),
            ));
        }
        shapes.push(Shape::Region(index, corners));
    }
    shapes.extend(numbers);
    let (window, aspect, axes) = if is_square {
        (
            [[0.0, 1.0]; 2],
            1.0,
            Some([0, 1].map(|axis| Text::words("weight of ").then(variable(axis)))),
        )
    } else {
        let places = [[-0.04, -0.04], [1.04, -0.04], [0.5, HEIGHT + 0.04]];
        shapes.extend(
            places
                .into_iter()
                .enumerate()
                .map(|(position, place)| Shape::Label(Ink::Plain, place, variable(position))),
        );
        ([[-0.1, 1.1], [-0.07, HEIGHT + 0.07]], 1.2, None)
    };
    let entry = |(index, basis): (usize, &&NamedIdeal)| {
        let leading = basis
            .generators()
            .iter()
            .map(Polynomial::leading_monomial)
            .map(ToOwned::to_owned)
            .into_vec();
        (
            Ink::Plain,
            Text::words(&format!("{}: ", index + 1))
                .then(Text::of(&basis.ring().monomial_values(&leading))),
        )
    };
    let mut legend = vec![(Ink::Plain, Text::words(&counted(bases.len(), "cone")))];
    if bases.len() <= MAX_LISTED {
        legend[0].1 = legend[0].1.clone().then(Text::words(", with these leading monomials"));
        legend.extend(bases.iter().enumerate().map(entry));
    }
    Picture {
        panels: vec![Panel {
            caption: Text::default(),
            window,
            aspect,
            axes,
            is_lattice: false,
            shapes,
        }],
        legend,
    }
}

/// The part of a convex polygon on the side that `normal` points to.
fn clipped(polygon: &[[f64; 3]], normal: &[i64]) -> Vec<[f64; 3]> {
    let height = |point: &[f64; 3]| {
        point.iter().zip(normal).map(|(weight, &entry)| weight * entry as f64).sum::<f64>()
    };
    let mut kept = Vec::new();
    for (from, to) in polygon.iter().circular_tuple_windows() {
        let (start, end) = (height(from), height(to));
        kept.extend((start >= 0.0).then_some(*from));
        kept.extend(
            (start * end < 0.0).then(|| {
                [0, 1, 2].map(|axis| (from[axis] * end - to[axis] * start) / (end - start))
            }),
        );
    }
    kept
}

fn middle(corners: &[Point]) -> Point {
    [0, 1].map(|axis| corners.iter().map(|corner| corner[axis]).sum::<f64>() / corners.len() as f64)
}
