//! A solution set as few cylindrical pieces: each variable lies between two functions of the earlier ones.

use std::cmp::Reverse;
use std::sync::Arc;

use num_rational::BigRational;

use super::Question;
use super::formula::{Atoms, Formula};
use super::sample::Place;
use super::tree::{Border, Node};
use crate::algebra::geometry::real::number::RealNumber;
use crate::algebra::geometry::real::whole::Whole;
use crate::algebra::geometry::solve::Coordinate;
use crate::algebra::{Control, IntoVec, Result};

#[derive(Clone)]
pub struct End {
    /// Any of these describes it.
    pub borders: Vec<Border>,
    pub is_closed: bool,
}

/// The lower end and the upper one; `None` is infinite.
pub type Range = [Option<End>; 2];

pub struct Piece {
    pub dimension: usize,
    pub condition: Formula,
    /// For each variable.
    pub ranges: Vec<Range>,
    /// The first coordinates of one of its points, as far as they are rational.
    pub start: Vec<BigRational>,
}

/// The greatest lower bound of a variable.
#[derive(Clone)]
pub enum Lowest {
    Nowhere,
    Unbounded,
    At(End),
}

/// Cells that are neighbours, and have the same ends in the later variables.
struct Run<'a> {
    ranges: Vec<Range>,
    /// Each with its dimension in those variables.
    cells: Vec<(usize, &'a Node)>,
}

impl Question<'_> {
    /// They are disjoint. `free` are all the variables that are not bound.
    pub fn pieces(&self, free: &[usize], control: &Control) -> Result<Vec<Piece>> {
        let (atoms, mut pieces) = (Atoms::new(self.ring, control), Vec::new());
        let rows = self.decomposition(&atoms, free, free.len())?.sign_rows(&mut |root| {
            pieces.clear();
            for Run { ranges, cells } in self.runs(root, free) {
                cells.iter().for_each(|(_, own)| own.label.set(Some(pieces.len() + 1)));
                let start = |cell: &Node| {
                    cell.point.iter().map_while(Place::as_rational).cloned().into_vec()
                };
                let size = |own: &[BigRational]| {
                    own.iter().map(|own| own.numer().bits() + 2 * own.denom().bits()).sum::<u64>()
                };
                let rank = |&&(dimension, cell): &&(usize, &Node)| {
                    (dimension, start(cell).len(), Reverse(size(&start(cell))))
                };
                let &(dimension, widest) = cells.iter().max_by_key(rank).expect("a run has a cell");
                pieces.push(Piece {
                    dimension,
                    condition: Formula::constant(true),
                    ranges,
                    start: start(widest),
                });
            }
            Ok(())
        })?;
        for (piece, label) in pieces.iter_mut().zip(1..) {
            piece.condition = rows.formula(label, control)?;
        }
        Ok(pieces)
    }

    /// That of the last of the `free` variables, on each of some disjoint sets of the others. Any larger value must do if one does.
    pub fn lowest(&self, free: &[usize], control: &Control) -> Result<Vec<(Lowest, Formula)>> {
        let (atoms, mut cases) = (Atoms::new(self.ring, control), Vec::new());
        let rows = self.decomposition(&atoms, free, free.len())?.sign_rows(&mut |root| {
            cases.clear();
            let mut open = vec![root];
            while let Some(node) = open.pop() {
                if node.point.len() + 1 < free.len() && !node.above.is_empty() {
                    open.extend(node.above.iter().rev());
                    continue;
                }
                let lowest = match self
                    .runs(node, free)
                    .into_iter()
                    .next()
                    .and_then(|mut own| own.ranges.pop())
                {
                    None => Lowest::Nowhere,
                    Some([low, _]) => low.map_or(Lowest::Unbounded, Lowest::At),
                };
                let shared = cases
                    .iter()
                    .enumerate()
                    .find_map(|(place, own)| Some((place, lowest.common(own)?)));
                let (place, case) = shared.unwrap_or((cases.len(), lowest));
                cases.splice(place..cases.len().min(place + 1), [case]);
                node.label.set(Some(place));
            }
            Ok(())
        })?;
        cases
            .into_iter()
            .enumerate()
            .map(|(label, own)| Ok((own, rows.formula(label, control)?)))
            .try_vec()
    }

    /// Those of the true cells over a node.
    fn runs<'a>(&self, node: &'a Node, free: &[usize]) -> Vec<Run<'a>> {
        let (level, mut all) = (node.point.len(), Vec::<(usize, Run)>::new());
        if node.label.get() == Some(1) {
            return vec![Run {
                ranges: vec![[None, None]; free.len() - level],
                cells: vec![(free.len() - level, node)],
            }];
        }
        for (place, cell) in node.above.iter().enumerate() {
            let is_closed = !cell.borders.is_empty();
            let ends = if is_closed {
                [Some(cell); 2]
            } else {
                [node.above[..place].last(), node.above.get(place + 1)]
            };
            let end = |own: &Node| End {
                borders: own
                    .borders
                    .iter()
                    .flat_map(|own| self.readings(own, free[level]))
                    .into_vec(),
                is_closed,
            };
            for mut run in self.runs(cell, free) {
                let [low, high] = ends.map(|own| own.map(end));
                run.cells
                    .iter_mut()
                    .for_each(|(dimension, _)| *dimension += usize::from(!is_closed));
                let mut before = all.iter_mut().filter(|(last, _)| last + 1 == place);
                match before.find_map(|own| Some((common(&own.1.ranges[1..], &run.ranges)?, own))) {
                    Some((ranges, (last, earlier))) => {
                        earlier.ranges.splice(1.., ranges);
                        earlier.cells.append(&mut run.cells);
                        (*last, earlier.ranges[0][1]) = (place, high);
                    }
                    None => {
                        run.ranges.insert(0, [low, high]);
                        all.push((place, run));
                    }
                }
            }
        }
        all.into_iter().map(|(_, own)| own).into_vec()
    }

    /// A double root of a quadratic is both its roots, and that of its derivative.
    fn readings(&self, border: &Border, variable: usize) -> Vec<Border> {
        if border.count > 1 || border.polynomial.degree_in(variable) != 2 {
            return vec![border.clone()];
        }
        let vertex = Border {
            polynomial: Arc::new(self.ring.derivative(&border.polynomial, variable)),
            ..*border
        };
        [0, 1]
            .map(|index| Border { index, count: 2, ..border.clone() })
            .into_iter()
            .chain([vertex])
            .into_vec()
    }
}

impl End {
    pub fn common(&self, other: &Self) -> Option<Self> {
        let borders =
            self.borders.iter().filter(|own| other.borders.contains(own)).cloned().into_vec();
        (self.is_closed == other.is_closed && !borders.is_empty())
            .then_some(Self { borders, ..*self })
    }
}

impl Lowest {
    fn common(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::At(own), Self::At(other)) => own.common(other).map(Self::At),
            (Self::Nowhere, Self::Nowhere) | (Self::Unbounded, Self::Unbounded) => {
                Some(self.clone())
            }
            _ => None,
        }
    }
}

impl Border {
    /// Its value, if its polynomial has one variable.
    pub fn number(&self, digits: usize, control: &Control) -> Result<Option<Coordinate>> {
        let [variable] = self.polynomial.support().into_vec()[..] else { return Ok(None) };
        let roots = RealNumber::roots(
            &Whole::new(&self.polynomial).along(variable, &[], &[], control)?,
            control,
        )?;
        roots[self.index.min(roots.len() - 1)].coordinate(digits, control).map(Some)
    }
}

fn common(first: &[Range], second: &[Range]) -> Option<Vec<Range>> {
    let end = |a: &Option<End>, b: &Option<End>| match (a, b) {
        (Some(a), Some(b)) => a.common(b).map(Some),
        _ => (a.is_none() && b.is_none()).then_some(None),
    };
    first.iter().zip(second).map(|(a, b)| Some([end(&a[0], &b[0])?, end(&a[1], &b[1])?])).collect()
}
