//! A picture as an SVG document.

use std::io::{self, Write};

use html_escape::encode_text;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{color, lit};
use crate::algebra::IntoVec;
use crate::value::picture::{Ink, Panel, Picture, Point, Shape, Window};

const HEIGHT: f64 = 360.0;
/// The side of a square of a small lattice.
const SQUARE: f64 = 56.0;
const MARGIN: f64 = 60.0;
const LINE_HEIGHT: f64 = 22.0;
const PANELS_IN_A_ROW: usize = 4;
const SHADE: &str = "#cfe3f1";

pub fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let [width, height] =
        picture.panels.first().map_or([0.0; 2], size).map(|side| side + 1.5 * MARGIN);
    let below = height * picture.panels.len().div_ceil(PANELS_IN_A_ROW) as f64 + MARGIN / 2.0;
    let longest = picture.legend.iter().map(|(_, text)| text.plain.width()).max().unwrap_or(0);
    let across = (width * picture.panels.len().min(PANELS_IN_A_ROW) as f64)
        .max(1.5 * MARGIN + 7.5 * longest as f64);
    let down = below + LINE_HEIGHT * picture.legend.len() as f64;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across:.0}" height="{down:.0}" viewBox="0 0 {across:.0} {down:.0}" font-family="sans-serif" font-size="14">"#
    )?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    for (index, panel) in picture.panels.iter().enumerate() {
        let (left, top) = (
            MARGIN + width * (index % PANELS_IN_A_ROW) as f64,
            MARGIN * 0.7 + height * (index / PANELS_IN_A_ROW) as f64,
        );
        writeln!(out, r#"<g transform="translate({left:.0} {top:.0})">"#)?;
        write_panel(panel, out)?;
        writeln!(out, "</g>")?;
    }
    for (index, (ink, words)) in picture.legend.iter().enumerate() {
        let y = below + LINE_HEIGHT * index as f64;
        let key = match ink {
            Ink::Plain => String::new(),
            Ink::Color(_) => line(&[[MARGIN - 26.0, y], [MARGIN - 8.0, y]], &paint(*ink), 2.0),
            Ink::Mark => mark([MARGIN - 17.0, y]),
            Ink::Shade => rectangle([MARGIN - 26.0, y - 7.0], [18.0, 14.0], SHADE, "none"),
        };
        writeln!(out, "{key}{}", text([MARGIN, y], "start", Ink::Plain, &words.plain))?;
    }
    writeln!(out, "</svg>")
}

fn size(panel: &Panel) -> [f64; 2] {
    let squares = panel.window.map(|[low, high]| (high - low) * SQUARE);
    let height = if panel.aspect > 2.0 { 2.0 * HEIGHT / panel.aspect } else { HEIGHT };
    if panel.is_lattice && squares.iter().all(|&side| side < 1.5 * HEIGHT) {
        squares
    } else {
        [height * panel.aspect, height]
    }
}

fn write_panel(panel: &Panel, out: &mut dyn Write) -> io::Result<()> {
    let [width, height] = size(panel);
    let at =
        |point: &Point| [panel.place(*point)[0] * width, (1.0 - panel.place(*point)[1]) * height];
    if let Some([x_name, y_name]) = &panel.axes {
        let grid = if panel.is_lattice { "none" } else { "#e8e8e8" };
        for (x, label) in panel.ticks(0, 9).into_iter().map(|(place, label)| (place * width, label))
        {
            writeln!(
                out,
                "{}{}",
                line(&[[x, 0.0], [x, height]], grid, 1.0),
                text([x, height + 14.0], "middle", Ink::Plain, &label)
            )?;
        }
        for (y, label) in
            panel.ticks(1, 9).into_iter().map(|(place, label)| ((1.0 - place) * height, label))
        {
            writeln!(
                out,
                "{}{}",
                line(&[[0.0, y], [width, y]], grid, 1.0),
                text([-8.0, y], "end", Ink::Plain, &label)
            )?;
        }
        writeln!(out, "{}", text([width, height + 34.0], "end", Ink::Plain, &x_name.plain))?;
        writeln!(out, "{}", text([0.0, -14.0], "middle", Ink::Plain, &y_name.plain))?;
    }
    writeln!(out, "{}", text([width / 2.0, -14.0], "middle", Ink::Plain, &panel.caption.plain))?;
    for shape in &panel.shapes {
        let element = match shape {
            Shape::Line(ink, points) => line(&points.iter().map(at).into_vec(), &paint(*ink), 2.0),
            Shape::Region(number, corners) => {
                let (corners, fill) =
                    (coordinates(&corners.iter().map(at).into_vec()), paint(Ink::Color(*number)));
                format!(
                    r#"<polygon points="{corners}" fill="{fill}" fill-opacity="0.3" stroke="black" stroke-width="0.6" stroke-linejoin="round"/>"#
                )
            }
            Shape::Shade(corner) => rectangle(
                [at(corner)[0], 0.0],
                [width - at(corner)[0], at(corner)[1]],
                SHADE,
                "none",
            ),
            Shape::Area(boxes) | Shape::Zone(_, boxes) => {
                let outline = |&[[left, right], [bottom, top]]: &Window| {
                    let ([left, top], [right, bottom]) = (at(&[left, top]), at(&[right, bottom]));
                    format!("M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z")
                };
                let fill = match shape {
                    Shape::Zone(number, _) => paint(Ink::Color(*number)) + "60",
                    _ => SHADE.to_owned(),
                };
                format!(r#"<path d="{}" fill="{fill}"/>"#, boxes.iter().map(outline).join(""))
            }
            Shape::Facet(number, light, corners) => {
                let ([red, green, blue], corners) =
                    (lit(*number, *light), corners.iter().map(at).into_vec());
                // An outline in the same colour closes the seams.
                let paint = format!("#{red:02x}{green:02x}{blue:02x}");
                format!(
                    r#"<polygon points="{}" fill="{paint}" stroke="{paint}" stroke-linejoin="round"/>"#,
                    coordinates(&corners)
                )
            }
            Shape::Mark(point) => mark(at(point)),
            Shape::Label(ink, point, words) => text(at(point), "middle", *ink, &words.plain),
        };
        writeln!(out, "{element}")?;
    }
    panel
        .axes
        .iter()
        .try_for_each(|_| writeln!(out, "{}", rectangle([0.0; 2], [width, height], "none", "#666")))
}

fn paint(ink: Ink) -> String {
    let [red, green, blue] = if let Ink::Color(number) = ink { color(number) } else { [0; 3] };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn coordinates(points: &[Point]) -> String {
    points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).join(" ")
}

fn line(points: &[Point], stroke: &str, thickness: f64) -> String {
    format!(
        r#"<polyline points="{}" fill="none" stroke="{stroke}" stroke-width="{thickness}" stroke-linecap="round"/>"#,
        coordinates(points)
    )
}

fn rectangle([x, y]: Point, [width, height]: [f64; 2], fill: &str, stroke: &str) -> String {
    format!(
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}" stroke="{stroke}"/>"#
    )
}

fn mark([x, y]: Point) -> String {
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4"/>"#)
}

fn text([x, y]: Point, anchor: &str, ink: Ink, words: &str) -> String {
    format!(
        r#"<text x="{x:.1}" y="{:.1}" text-anchor="{anchor}" fill="{}">{}</text>"#,
        y + 5.0,
        paint(ink),
        encode_text(words)
    )
}
