//! A grid of characters to draw on. Lines are set in Braille characters, each of which has two by four dots.

use itertools::Itertools;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::algebra::IntoVec;
use crate::value::picture::{Ink, Panel, Point, Shape};

pub const MARK: char = '●';
pub const SHADE: char = '░';
/// From a surface seen edge-on to one that faces the light.
const TONES: [char; 9] = ['.', ':', '-', '=', '+', '*', '#', '%', '@'];

#[derive(Clone, Copy)]
pub struct Cell {
    dots: u8,
    /// It hides the dots. After a wide character comes `'\0'`.
    character: Option<char>,
    ink: Ink,
}

pub struct Canvas {
    /// By rows, from the top.
    pub cells: Vec<Vec<Cell>>,
}

/// Which of `count` equal parts a place from 0 to 1 lies in.
pub fn index(place: f64, count: usize) -> usize {
    ((place * count as f64) as usize).min(count - 1)
}

/// Whether a ray from the point crosses the polygon an odd number of times.
fn encloses(corners: &[Point], [x, y]: Point) -> bool {
    let crosses = |(a, b): &(&Point, &Point)| {
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    corners.iter().circular_tuple_windows().filter(crosses).count() % 2 == 1
}

impl Canvas {
    pub fn new(columns: usize, rows: usize) -> Self {
        Self {
            cells: vec![vec![Cell { dots: 0, character: None, ink: Ink::Plain }; columns]; rows],
        }
    }

    pub fn draw(&mut self, shape: &Shape, panel: &Panel) {
        let (columns, rows) = (self.cells[0].len(), self.cells.len());
        let cell = |point: &Point| {
            (index(1.0 - panel.place(*point)[1], rows), index(panel.place(*point)[0], columns))
        };
        let place = |point: &Point| panel.place(*point);
        match shape {
            Shape::Line(ink, points) => points
                .iter()
                .map(place)
                .tuple_windows()
                .for_each(|(from, to)| self.line(from, to, *ink)),
            Shape::Region(_, corners) => corners
                .iter()
                .map(place)
                .circular_tuple_windows()
                .for_each(|(from, to)| self.line(from, to, Ink::Color(0))),
            Shape::Shade(corner) => {
                let [left, bottom] = place(corner);
                let (start, height) = (
                    (left * columns as f64).round() as usize,
                    ((1.0 - bottom) * rows as f64).round() as usize,
                );
                (0..height.min(rows)).for_each(|row| {
                    self.write(row, start, &SHADE.to_string().repeat(columns), Ink::Shade)
                });
            }
            Shape::Area(boxes) | Shape::Zone(_, boxes) => {
                let ink = if let Shape::Zone(number, _) = shape {
                    Ink::Color(*number)
                } else {
                    Ink::Shade
                };
                // The cells whose middles lie in a range of places.
                let within = |low: f64, high: f64, count: usize| {
                    (low * count as f64).round() as usize
                        ..((high * count as f64).round() as usize).min(count)
                };
                for &[[left, right], [bottom, top]] in boxes {
                    let ([left, bottom], [right, top]) =
                        (place(&[left, bottom]), place(&[right, top]));
                    for (row, column) in within(1.0 - top, 1.0 - bottom, rows)
                        .cartesian_product(within(left, right, columns))
                    {
                        self.write(row, column, &SHADE.to_string(), ink);
                    }
                }
            }
            Shape::Facet(color, light, corners) => {
                let tone = TONES[index(*light, TONES.len())].to_string();
                let corners = corners.iter().map(place).into_vec();
                let cells = corners.iter().map(|&[x, y]| [index(1.0 - y, rows), index(x, columns)]);
                let [down, across] = [0, 1].map(|axis| {
                    cells
                        .clone()
                        .map(|cell| cell[axis])
                        .minmax()
                        .into_option()
                        .map_or(0..0, |(low, high)| low..high + 1)
                });
                for (row, column) in down.cartesian_product(across) {
                    let middle = [
                        (column as f64 + 0.5) / columns as f64,
                        1.0 - (row as f64 + 0.5) / rows as f64,
                    ];
                    if encloses(&corners, middle) {
                        self.write(row, column, &tone, Ink::Color(*color));
                    }
                }
            }
            Shape::Mark(point) => {
                self.write(cell(point).0, cell(point).1, &MARK.to_string(), Ink::Plain)
            }
            Shape::Label(ink, point, text) => self.write(
                cell(point).0,
                cell(point).1.saturating_sub(text.plain.width() / 2),
                &text.plain,
                *ink,
            ),
        }
    }

    fn line(&mut self, from: Point, to: Point, ink: Ink) {
        /// The bit of each dot, by row and column.
        const BITS: [[u8; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];
        let (across, up) = (2 * self.cells[0].len(), 4 * self.cells.len());
        // Two regions draw their common edge from opposite ends, and must set the same dots.
        let mut ends = [from, to].map(|[x, y]| [index(1.0 - y, up), index(x, across)]);
        ends.sort_unstable();
        let [from, to] = ends;
        let steps = from[0].abs_diff(to[0]).max(from[1].abs_diff(to[1])).max(1);
        for step in 0..=steps {
            let [row, column] = [0, 1]
                .map(|axis| (from[axis] * (steps - step) + to[axis] * step + steps / 2) / steps);
            let cell = &mut self.cells[row / 4][column / 2];
            cell.character = cell.character.filter(|&own| own != SHADE);
            (cell.dots, cell.ink) = (cell.dots | BITS[row % 4][column % 2], ink);
        }
    }

    /// As much as fits.
    pub fn write(&mut self, row: usize, mut column: usize, text: &str, ink: Ink) {
        for (character, width) in text.chars().filter_map(|character| {
            Some((character, character.width().filter(|&width| width > 0)?))
        }) {
            let Some(cells) = self.cells[row].get_mut(column..column.saturating_add(width)) else {
                return;
            };
            cells.fill(Cell { dots: 0, character: Some('\0'), ink });
            cells[0].character = Some(character);
            column += width;
        }
    }

    pub fn lines(&self, in_color: bool) -> Vec<String> {
        let shown = |cell: &Cell| match (cell.character, cell.dots) {
            (Some(character), _) => Some(character).filter(|&character| character != '\0'),
            (None, 0) => Some(' '),
            (None, dots) => char::from_u32(0x2800 + u32::from(dots)),
        };
        let line = |cells: &Vec<Cell>| {
            cells
                .chunk_by(|a, b| a.ink == b.ink)
                .map(|run| {
                    inked(&run.iter().filter_map(shown).collect::<String>(), run[0].ink, in_color)
                })
                .collect()
        };
        self.cells.iter().map(line).collect()
    }
}

pub fn inked(text: &str, ink: Ink, in_color: bool) -> String {
    use anstyle::{AnsiColor::*, Style};
    let style = match ink {
        Ink::Color(number) if in_color => {
            [Blue, Red, Green, Magenta, Yellow, Cyan][number % 6].on_default()
        }
        Ink::Shade if in_color => Style::new().dimmed(),
        _ => Style::new(),
    };
    format!("{style}{text}{style:#}")
}
