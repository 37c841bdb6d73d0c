//! Lines are drawn in Braille characters, each of which has two by four dots.

use itertools::Itertools;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::value::picture::{Ink, Panel, Picture, Point, Shape};

const ROWS: usize = 20;
const MAX_LATTICE_ROWS: usize = 24;
const GAP: usize = 3;
const MARK: char = '●';
const SHADE: char = '░';
/// From a surface seen edge-on to one that faces the light.
const TONES: [char; 9] = ['.', ':', '-', '=', '+', '*', '#', '%', '@'];

pub fn draw(picture: &Picture, width: usize, height: Option<usize>, in_color: bool) -> String {
    let legend = picture
        .legend
        .iter()
        .map(|(ink, text)| {
            let key = match ink {
                Ink::Plain => String::new(),
                Ink::Color(_) => inked("⠶⠶", *ink, in_color) + " ",
                Ink::Mark => format!("{MARK}  "),
                Ink::Shade => format!("{SHADE}{SHADE} "),
            };
            textwrap::fill(
                &text.plain,
                textwrap::Options::new(width).initial_indent(&key).subsequent_indent("   "),
            )
        })
        .collect_vec();
    // The statement above the picture and the prompt below it stay in sight.
    let around = 2 + legend.iter().map(|entry| entry.lines().count()).sum::<usize>();
    let height = height.map(|height| height.saturating_sub(around));
    let mut bands: Vec<Vec<Block>> = Vec::new();
    for block in picture.panels.iter().map(|panel| Block::of(panel, width, height, in_color)) {
        match bands.last_mut() {
            Some(band)
                if band.iter().map(|other| other.width + GAP).sum::<usize>() + block.width
                    <= width =>
            {
                band.push(block)
            }
            _ => bands.push(vec![block]),
        }
    }
    let band = |blocks: &Vec<Block>| {
        let part = |block: &Block, row: usize| {
            block.lines.get(row).cloned().unwrap_or_else(|| " ".repeat(block.width))
        };
        (0..blocks[0].lines.len())
            .map(|row| {
                blocks
                    .iter()
                    .map(|block| part(block, row))
                    .join(&" ".repeat(GAP))
                    .trim_end()
                    .to_owned()
            })
            .join("\n")
    };
    [bands.iter().map(band).join("\n\n")].into_iter().chain(legend).join("\n")
}

/// The lines of one panel, all of the same width.
struct Block {
    lines: Vec<String>,
    width: usize,
}

#[derive(Clone, Copy)]
struct Cell {
    dots: u8,
    /// It hides the dots. After a wide character comes `'\0'`.
    character: Option<char>,
    ink: Ink,
}

struct Canvas {
    /// By rows, from the top.
    cells: Vec<Vec<Cell>>,
}

impl Block {
    fn of(panel: &Panel, width: usize, height: Option<usize>, in_color: bool) -> Self {
        let (columns, rows) = size(panel, width, height);
        let lattice_ticks =
            |count: usize, otherwise: usize| if panel.is_lattice { count } else { otherwise };
        let [x_ticks, y_ticks] = match panel.axes {
            Some(_) => [
                panel.ticks(0, lattice_ticks(columns / 3, columns / 8)),
                panel.ticks(1, lattice_ticks(rows, rows / 3)),
            ],
            None => Default::default(),
        };
        let margin = y_ticks
            .iter()
            .map(|(_, text)| text.len() + 2)
            .max()
            .unwrap_or(0)
            .max(if panel.axes.is_some() { 2 } else { 0 });
        let mut plot = Canvas::new(columns, rows);
        // Without its colour, such a label would pass for a plain one.
        let is_visible =
            |shape: &&Shape| in_color || !matches!(shape, Shape::Label(Ink::Color(_), ..));
        panel.shapes.iter().filter(is_visible).for_each(|shape| plot.draw(shape, panel));
        let Some([x_name, y_name]) = &panel.axes else { return plot.into_block(in_color) };

        let heading = format!(
            "{}{}",
            y_name.plain,
            if panel.caption.plain.is_empty() {
                String::new()
            } else {
                format!("   {}", panel.caption.plain)
            }
        );
        let total =
            (margin + columns + 1 + x_name.plain.width()).max(margin + heading.width()).min(width);
        let mut page = Canvas::new(total, rows + 3);
        page.write(0, margin - 1, &heading, Ink::Plain);
        for (row, cells) in plot.cells.iter().enumerate() {
            page.write(row + 1, margin - 1, "│", Ink::Plain);
            page.cells[row + 1]
                .iter_mut()
                .skip(margin)
                .zip(cells)
                .for_each(|(to, from)| *to = *from);
        }
        page.write(
            rows + 1,
            margin - 1,
            &format!("└{} {}", "─".repeat(columns), x_name.plain),
            Ink::Plain,
        );
        for (place, text) in y_ticks {
            page.write(
                1 + index(1.0 - place, rows),
                0,
                &format!("{text:>0$} ┤", margin - 2),
                Ink::Plain,
            );
        }
        let mut free = 0;
        for (place, text) in x_ticks {
            let column = margin + index(place, columns);
            if let Some(start) = column
                .checked_sub(text.len() / 2)
                .filter(|&start| start >= free && start + text.len() <= total)
            {
                page.write(rows + 1, column, "┬", Ink::Plain);
                page.write(rows + 2, start, &text, Ink::Plain);
                free = start + text.len() + 1;
            }
        }
        page.into_block(in_color)
    }
}

/// Columns and rows. A small lattice gets a whole number of each for a square.
fn size(panel: &Panel, width: usize, height: Option<usize>) -> (usize, usize) {
    let for_axes = if panel.axes.is_some() { 3 } else { 0 };
    let free = height.map_or(usize::MAX, |height| height.saturating_sub(for_axes).max(4));
    let most =
        if panel.axes.is_none() && height.is_some() { free.min(2 * ROWS) } else { free.min(ROWS) };
    let room = width.saturating_sub(14).max(8);
    let [across, up] = panel.window.map(|[low, high]| (high - low).clamp(1.0, 1e6) as usize);
    let labels = panel
        .shapes
        .iter()
        .map(|shape| if let Shape::Label(_, _, text) = shape { text.plain.width() } else { 0 });
    // A margin on both sides of a label shows whether its square is shaded.
    let square = (labels.max().unwrap_or(0) + 2).max(3) | 1;
    match panel.is_lattice && up <= MAX_LATTICE_ROWS.min(free) && across <= room {
        true => (across * square.min(room / across), up),
        false => {
            let columns = ((2 * most) as f64 * panel.aspect).clamp(8.0, room as f64);
            (columns as usize, ((columns / 2.0 / panel.aspect).round() as usize).clamp(4, most))
        }
    }
}

/// Which of `count` equal parts a place from 0 to 1 lies in.
fn index(place: f64, count: usize) -> usize {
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
    fn new(columns: usize, rows: usize) -> Self {
        Self {
            cells: vec![vec![Cell { dots: 0, character: None, ink: Ink::Plain }; columns]; rows],
        }
    }

    fn draw(&mut self, shape: &Shape, panel: &Panel) {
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
            Shape::Facet(color, light, corners) => {
                let tone = TONES[index(*light, TONES.len())].to_string();
                let corners = corners.iter().map(place).collect_vec();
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
            (cell.dots, cell.ink) = (cell.dots | BITS[row % 4][column % 2], ink);
        }
    }

    /// As much as fits.
    fn write(&mut self, row: usize, mut column: usize, text: &str, ink: Ink) {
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

    fn into_block(self, in_color: bool) -> Block {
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
        Block { lines: self.cells.iter().map(line).collect(), width: self.cells[0].len() }
    }
}

fn inked(text: &str, ink: Ink, in_color: bool) -> String {
    use colored::{Color::*, Colorize};
    match ink {
        Ink::Color(number) if in_color => {
            text.color([Blue, Red, Green, Magenta, Yellow, Cyan][number % 6]).to_string()
        }
        Ink::Shade if in_color => text.dimmed().to_string(),
        _ => text.to_owned(),
    }
}
