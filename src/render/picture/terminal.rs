//! A picture for a terminal: its panels with their axes, and its legend.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, MARK, SHADE, index, inked};
use crate::algebra::IntoVec;
use crate::value::picture::{Ink, Panel, Picture, Shape};

const ROWS: usize = 20;
const MAX_LATTICE_ROWS: usize = 24;
const GAP: usize = 3;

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
        .into_vec();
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
    // Bands are equally tall, and an empty line or the remark below follows each.
    let tall = bands.first().map_or(1, |blocks| blocks[0].lines.len() + 1);
    let (shown, hidden) =
        bands.split_at(height.map_or(usize::MAX, |height| (height / tall).max(1)).min(bands.len()));
    let remark = (!hidden.is_empty()).then(|| {
        let count: usize = hidden.iter().map(Vec::len).sum();
        format!("… {count} more do not fit; write(_, \"all.svg\") saves the whole picture")
    });
    [shown.iter().map(band).join("\n\n")].into_iter().chain(remark).chain(legend).join("\n")
}

/// The lines of one panel, all of the same width.
struct Block {
    lines: Vec<String>,
    width: usize,
}

impl Block {
    fn showing(canvas: &Canvas, in_color: bool) -> Self {
        Self { lines: canvas.lines(in_color), width: canvas.cells[0].len() }
    }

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
        // Without its colour, such a label would pass for a plain one, and all zones for one.
        let is_visible = |shape: &&Shape| {
            in_color || !matches!(shape, Shape::Label(Ink::Color(_), ..) | Shape::Zone(..))
        };
        panel.shapes.iter().filter(is_visible).for_each(|shape| plot.draw(shape, panel));
        let Some([x_name, y_name]) = &panel.axes else { return Self::showing(&plot, in_color) };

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
        Self::showing(&page, in_color)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::picture::Text;

    #[test]
    fn a_picture_keeps_within_the_height() {
        for (count, is_lattice, height) in itertools::iproduct!([1, 7], [false, true], [14, 24, 50])
        {
            let panel = |_| Panel {
                caption: Text::default(),
                window: [[0.0, 8.0], [0.0, 20.0]],
                aspect: 1.0,
                axes: Some(Default::default()),
                is_lattice,
                shapes: Vec::new(),
            };
            let picture = Picture {
                panels: (0..count).map(panel).collect(),
                legend: vec![(Ink::Mark, Text::default())],
            };
            assert!(draw(&picture, 80, Some(height), false).lines().count() < height);
        }
    }
}
