//! Rows and columns of totals, which must not be counted as data without a word.

use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::value::Labels;

const NAMES: [&str; 14] = [
    "total", "totals", "totale", "totaal", "tot", "sum", "sums", "summe", "suma", "somme",
    "gesamt", "all", "overall", "σ",
];

pub struct Table {
    pub shape: Vec<usize>,
    /// In row-major order.
    pub counts: Vec<u64>,
    pub labels: Labels,
}

impl Table {
    /// Removes totals that are labelled so. Returns notes on those, and on any that only seem to be.
    pub fn mind_totals(&mut self) -> Vec<String> {
        let mut notes = Vec::new();
        for axis in 0..self.shape.len() {
            let (levels, kind) = (
                self.shape[axis],
                if self.shape.len() == 2 {
                    ["row", "column"][axis].to_owned()
                } else {
                    format!("level on axis {}", axis + 1)
                },
            );
            let names = if axis == 0 { &self.labels.rows } else { &self.labels.columns };
            let is_named = |name: &String| {
                name.to_lowercase()
                    .split(|c: char| !c.is_alphabetic())
                    .any(|word| NAMES.contains(&word))
            };
            let suspects = names
                .iter()
                .positions(is_named)
                .map(|level| (level, names[level].clone()))
                .into_vec();
            if let Some((level, name)) =
                suspects.iter().find(|(level, _)| levels > 1 && self.is_total(axis, *level))
            {
                notes.push(format!(
                    "the {kind} `{name}` holds the totals of the others, and is left out"
                ));
                self.remove(axis, *level);
            } else if let Some((_, name)) = suspects.first() {
                notes.push(format!(
                    "the {kind} `{name}` is counted as data, since it is not the sum of the others"
                ));
            } else if let Some((_, end)) = [(levels - 1, "last"), (0, "first")]
                .into_iter()
                .find(|&(level, _)| levels > 2 && self.is_total(axis, level))
            {
                notes.push(format!("the {end} {kind} is the sum of the others, and is counted as data; if it holds totals, leave it out"));
            }
        }
        notes
    }

    fn is_total(&self, axis: usize, level: usize) -> bool {
        let stride = self.stride(axis);
        let is_half_of_line = |cell: usize| {
            let line =
                self.counts[cell - level * stride..].iter().step_by(stride).take(self.shape[axis]);
            line.map(|&count| u128::from(count)).sum::<u128>() == 2 * u128::from(self.counts[cell])
        };
        let mut cells =
            (0..self.counts.len()).filter(|cell| cell / stride % self.shape[axis] == level);
        cells.clone().any(|cell| self.counts[cell] > 0) && cells.all(is_half_of_line)
    }

    fn remove(&mut self, axis: usize, level: usize) {
        let (stride, mut cells) = (self.stride(axis), 0..);
        self.counts.retain(|_| {
            cells.next().is_some_and(|cell: usize| cell / stride % self.shape[axis] != level)
        });
        self.shape[axis] -= 1;
        if axis == 0 { &mut self.labels.rows } else { &mut self.labels.columns }.remove(level);
    }

    fn stride(&self, axis: usize) -> usize {
        self.shape[axis + 1..].iter().product()
    }
}
