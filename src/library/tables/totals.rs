//! Rows and columns of totals, which must not be counted as data.

use itertools::Itertools;

use crate::error::{Result, fail};
use crate::value::Labels;

pub struct Table {
    pub shape: Vec<usize>,
    /// In row-major order.
    pub counts: Vec<u64>,
    pub labels: Labels,
}

impl Table {
    /// Removes totals that are labelled so, or with `is_told` any. Returns notes on those.
    pub fn remove_totals(&mut self, is_told: bool, is_labelled: bool) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        let sum_on = |this: &Self, axis: usize| {
            let levels = this.shape[axis];
            [levels - 1, 0].into_iter().find(|&level| levels > 2 && this.is_total(axis, level))
        };
        // In a table that was typed or computed, one such line is likely a coincidence.
        let is_suspect =
            is_labelled || (0..self.shape.len()).filter_map(|axis| sum_on(self, axis)).count() > 1;
        for axis in 0..self.shape.len() {
            let kind = match self.shape.len() {
                2 => ["row", "column"][axis].to_owned(),
                _ => format!("level on axis {}", axis + 1),
            };
            let names = if axis == 0 { &self.labels.rows } else { &self.labels.columns };
            let is_named = |name: &String| {
                (names.len() > 2 && Labels::is_count(name))
                    || name.split(|c: char| !c.is_alphabetic()).any(Labels::is_total)
            };
            let named = names
                .iter()
                .positions(is_named)
                .find(|&level| names.len() > 1 && self.is_total(axis, level));
            if let Some(level) = named {
                notes.push(format!(
                    "the {kind} `{}` holds the totals of the others, and is left out",
                    names[level]
                ));
                self.remove(axis, level);
            } else if let Some(name) = names.iter().find(|name| Labels::is_total(name)) {
                fail!(
                    "the {kind} `{name}` is not the sum of the others; correct it, or give `totals = false` to count it as data"
                );
            } else if let Some(level) = sum_on(self, axis).filter(|_| is_told) {
                self.remove(axis, level);
            } else if let Some(level) = sum_on(self, axis).filter(|_| is_suspect) {
                let end = if level == 0 { "first" } else { "last" };
                fail!(
                    "the {end} {kind} is the sum of the others; `totals = true` leaves it out, and `totals = false` counts it as data"
                );
            }
        }
        Ok(notes)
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
        let names = if axis == 0 { &mut self.labels.rows } else { &mut self.labels.columns };
        if level < names.len() {
            names.remove(level);
        }
    }

    fn stride(&self, axis: usize) -> usize {
        self.shape[axis + 1..].iter().product()
    }
}
