//! A picture as shapes in the plane. `render` draws it on a terminal, as SVG or with TikZ.

use serde::{Deserialize, Serialize};

use crate::algebra::IntoVec;

pub type Point = [f64; 2];

/// The lowest and the highest value on each axis.
pub type Window = [[f64; 2]; 2];

/// Saved work holds pictures as the JSON of these types, so their names are a format.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    /// Side by side.
    pub panels: Vec<Panel>,
    pub legend: Vec<(Ink, Text)>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub caption: Text,
    pub window: Window,
    /// Its width over its height.
    pub aspect: f64,
    /// Their names, if they are drawn.
    pub axes: Option<[Text; 2]>,
    /// Whether only whole coordinates mean something, each the middle of a square.
    pub is_lattice: bool,
    pub shapes: Vec<Shape>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Line(Ink, Vec<Point>),
    /// A polygon, which is filled where that can be done without hiding its outline.
    Region(usize, Vec<Point>),
    /// All above and to the right of a point.
    Shade(Point),
    /// Shaded rectangles that do not overlap.
    Area(Vec<Window>),
    /// The same in a colour.
    Zone(usize, Vec<Window>),
    Mark(Point),
    /// A piece of a surface that hides what was drawn before: its colour, its light from 0 to 1, and its corners.
    Facet(usize, f64, Vec<Point>),
    Label(Ink, Point, Text),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Plain,
    /// The colour with this number.
    Color(usize),
    /// In a legend, what stands for a [`Shape::Mark`].
    Mark,
    /// In a legend, what stands for a [`Shape::Shade`] or a [`Shape::Area`].
    Shade,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Text {
    pub plain: String,
    /// For math mode.
    pub latex: String,
}

impl Panel {
    /// A point's place from the lower left corner, with both sides counted as 1.
    pub fn place(&self, point: Point) -> Point {
        [0, 1].map(|axis| {
            (point[axis] - self.window[axis][0]) / (self.window[axis][1] - self.window[axis][0])
        })
    }

    /// Round values on an axis, at most `count` of them: their places and how they are written.
    pub fn ticks(&self, axis: usize, count: usize) -> Vec<(f64, String)> {
        let [low, high] = self.window[axis];
        let least =
            ((high - low) / count.max(1) as f64).max(if self.is_lattice { 1.0 } else { 0.0 });
        let exponent = least.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|digit| digit * 10f64.powf(exponent))
            .into_iter()
            .find(|&step| step >= least)
            .unwrap_or(least);
        let values = (0..=count)
            .map(|index| ((low / step).ceil() + index as f64) * step + 0.0)
            .take_while(|&value| value <= high);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let text = |value: f64| match exponent.abs() > 6.0 && value != 0.0 {
            true => format!(
                "{value:.*e}",
                (value.abs().log10().floor() - exponent).clamp(0.0, 15.0) as usize
            ),
            false => format!("{value:.*}", if value == 0.0 { 0 } else { decimals }),
        };
        values.map(|value| ((value - low) / (high - low), text(value))).into_vec()
    }
}
