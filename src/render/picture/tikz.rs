//! A picture for LaTeX's package TikZ.

use std::io::{self, Write};

use itertools::Itertools;

use super::{color, lit};
use crate::value::picture::{Ink, Panel, Picture, Point, Shape};

/// In centimetres.
const HEIGHT: f64 = 6.0;
const GAP: f64 = 1.6;

pub fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\\begin{{tikzpicture}}[line cap=round, line join=round]")?;
    let (height, mut left) = (if picture.panels.len() > 1 { 0.6 * HEIGHT } else { HEIGHT }, 0.0);
    for panel in &picture.panels {
        let size = [height * panel.aspect, height].map(|side| side * (2.0 / panel.aspect).min(1.0));
        writeln!(out, "\\begin{{scope}}[xshift={left:.2}cm]")?;
        write_panel(panel, size, out)?;
        writeln!(out, "\\end{{scope}}")?;
        left += size[0] + GAP;
    }
    for (index, (ink, text)) in picture.legend.iter().enumerate() {
        let (key, y) =
            (if *ink == Ink::Mark { "\\bullet\\ " } else { "" }, -1.4 - 0.5 * index as f64);
        writeln!(out, "\\node[right, {}] at (0,{y:.2}) {{${key}{}$}};", paint(*ink), text.latex)?;
    }
    write!(out, "\\end{{tikzpicture}}")
}

fn write_panel(panel: &Panel, [width, height]: [f64; 2], out: &mut dyn Write) -> io::Result<()> {
    let at = |point: &Point| {
        format!("({:.3},{:.3})", panel.place(*point)[0] * width, panel.place(*point)[1] * height)
    };
    let path = |points: &[Point]| points.iter().map(at).join(" -- ");
    for shape in &panel.shapes {
        match shape {
            Shape::Line(ink, points) => {
                writeln!(out, "\\draw[thick, {}] {};", paint(*ink), path(points))?
            }
            Shape::Region(_, corners) if corners.is_empty() => {}
            Shape::Region(number, corners) => writeln!(
                out,
                "\\filldraw[{}, fill opacity=0.3, draw=black] {} -- cycle;",
                paint(Ink::Color(*number)),
                path(corners)
            )?,
            Shape::Shade(corner) => writeln!(
                out,
                "\\fill[black!15] {} rectangle ({width:.3},{height:.3});",
                at(corner)
            )?,
            Shape::Area(boxes) | Shape::Zone(_, boxes) => {
                let fill = match shape {
                    Shape::Zone(number, _) => paint(Ink::Color(*number)) + ", opacity=0.4",
                    _ => "black!15".to_owned(),
                };
                let mut boxes = boxes.iter().map(|&[[left, right], [bottom, top]]| {
                    format!("{} rectangle {}", at(&[left, bottom]), at(&[right, top]))
                });
                writeln!(out, "\\fill[{fill}] {};", boxes.join("\n"))?
            }
            Shape::Facet(_, _, corners) if corners.is_empty() => {}
            Shape::Facet(number, light, corners) => {
                let [red, green, blue] = lit(*number, *light);
                let corner = |point: &Point| {
                    let [x, y] = panel.place(*point);
                    format!("{{{:.3}cm}}{{{:.3}cm}}", x * width, y * height)
                };
                // Thousands of TikZ's own paths would fill TeX's memory.
                writeln!(
                    out,
                    "\\definecolor{{facet}}{{RGB}}{{{red},{green},{blue}}}\\pgfsetcolor{{facet}}\\pgfpathqmoveto{}\\pgfpathclose\\pgfusepathqfillstroke",
                    corners.iter().map(corner).join("\\pgfpathqlineto")
                )?
            }
            Shape::Mark(point) => writeln!(out, "\\fill[black] {} circle (2pt);", at(point))?,
            Shape::Label(ink, point, text) => writeln!(
                out,
                "\\node[font=\\scriptsize, {}] at {} {{${}$}};",
                paint(*ink),
                at(point),
                text.latex
            )?,
        }
    }
    let Some([x_name, y_name]) = &panel.axes else { return Ok(()) };
    writeln!(
        out,
        "\\draw[black] (0,{height:.3}) node[above] {{${}\\quad {}$}} |- ({width:.3},0) node[right] {{${}{{}}$}};",
        y_name.latex, panel.caption.latex, x_name.latex
    )?;
    for (place, label) in panel.ticks(0, 6) {
        writeln!(out, "\\node[below] at ({:.3},0) {{${label}$}};", place * width)?;
    }
    panel.ticks(1, 6).iter().try_for_each(|(place, label)| {
        writeln!(out, "\\node[left] at (0,{:.3}) {{${label}$}};", place * height)
    })
}

fn paint(ink: Ink) -> String {
    let [red, green, blue] = if let Ink::Color(number) = ink { color(number) } else { [0; 3] };
    format!("color={{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
