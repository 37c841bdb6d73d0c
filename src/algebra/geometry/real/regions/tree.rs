//! A partial cylindrical decomposition: a cell is cut further only while its signs leave the formula open.
//!
//! Sources: CH91, Bro99.

use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;
use std::sync::Arc;

use super::formula::{Atoms, Factor, Formula, length};
use super::sample::{Place, Root, Samples};
use super::shadows::Projection;
use super::shortest::{Row, SignRows};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Gauge, IntoVec, Result, order_by_key, tuning};

/// Its atoms are levels and places in a projection.
type Placed = Formula<(usize, usize)>;

/// A cell, with the stack over it.
#[derive(Default)]
pub struct Node {
    pub point: Vec<Place>,
    /// Those of the polynomials of its level.
    pub signs: Vec<Ordering>,
    /// What it is a root of. A cell between roots has none, unless only such cells are made.
    pub borders: Vec<Border>,
    /// At first whether the formula holds on all of it, as 0 or 1. `None` if that varies or does not matter.
    pub label: Cell<Option<usize>>,
    pub above: Vec<Node>,
}

/// A real root of a polynomial in its last variable, as a function of the earlier ones.
#[derive(Clone, PartialEq)]
pub struct Border {
    /// Its leading coefficient is not zero on the cell below.
    pub polynomial: Arc<Poly<Domain>>,
    /// From below.
    pub index: usize,
    pub count: usize,
    /// The sign of the polynomial beyond its last root.
    pub beyond: Ordering,
}

/// A root, with the places of the polynomials that have it.
type Section = (Rc<Root>, Vec<(usize, Border)>);

pub struct Decomposition<'a> {
    atoms: &'a Atoms<'a>,
    pub projection: Projection,
    /// So many variables are free. A cell of theirs is true if some values of the others solve the formula.
    free: usize,
    formula: Placed,
    assumption: Placed,
}

struct Lifting<'a> {
    of: &'a Decomposition<'a>,
    samples: Samples<'a>,
    cells: Cell<usize>,
}

impl<'a> Decomposition<'a> {
    pub fn new(
        atoms: &'a Atoms<'a>,
        projection: Projection,
        free: usize,
        [formula, assumption]: [&Formula; 2],
    ) -> Result<Self> {
        let is_bound = free < projection.order.len();
        let projection = std::cell::RefCell::new(projection);
        let placed = |own: &Formula| {
            own.mapped(&|f, signs| Ok(Formula::Atom(projection.borrow_mut().insert(f), signs)))
        };
        let placed = (placed(formula)?, placed(assumption)?);
        let mut projection = projection.into_inner();
        if is_bound {
            projection.constrain(formula, atoms)?;
        }
        Ok(Self { atoms, projection, free, formula: placed.0, assumption: placed.1 })
    }

    /// The one cell of no variables, with all those of the free variables over it.
    pub fn tree(&mut self) -> Result<Node> {
        self.projection.close(self.atoms, 0)?;
        let (lifting, mut root) =
            (Lifting { of: self, samples: self.samples(), cells: Cell::new(0) }, Node::default());
        lifting.grow(&mut root, &mut Vec::new())?;
        lifting.deepen(&mut root)?;
        Ok(root)
    }

    /// The signs on the cells that `label` has marked. Where those do not tell two labels apart, derivatives join the projection (Thom's lemma).
    pub fn sign_rows(&mut self, label: &mut dyn FnMut(&Node) -> Result<()>) -> Result<SignRows> {
        loop {
            let root = self.tree()?;
            label(&root)?;
            let (paths, columns) =
                (root.labelled_paths(), self.projection.levels[..self.free].concat());
            let row = |path: &Vec<&Node>| Row {
                signs: path.iter().flat_map(|own| own.signs.iter().copied()).into_vec(),
                label: path[path.len() - 1].label.get().expect("a path ends at a label"),
            };
            let rows = SignRows { columns, rows: paths.iter().map(row).into_vec() };
            let mut separators = Vec::new();
            for pair in rows.clashes() {
                self.separate(pair.map(|own| &paths[own][..]), &mut separators)?;
            }
            if separators.is_empty() {
                return Ok(rows);
            }
            separators.iter().for_each(|own| _ = self.projection.insert(own));
        }
    }

    pub fn samples(&self) -> Samples<'_> {
        Samples::new(self.atoms.ring, &self.projection.order, self.atoms.control)
    }

    /// Adds the shortest factor of a derivative whose sign differs on two cells, unless one of the `chosen` does that.
    fn separate(&self, [first, second]: [&[&Node]; 2], chosen: &mut Vec<Factor>) -> Result<()> {
        let depth = first.iter().zip(second).take_while(|(a, b)| std::ptr::eq(**a, **b)).count();
        let (samples, level, cells) = (self.samples(), depth - 1, [first[depth], second[depth]]);
        let points = [samples.settled(&cells[0].point)?, samples.settled(&cells[1].point)?];
        let differs = |f: &Factor| {
            Ok(self.projection.level(f) == level
                && samples.sign(f, &points[0])? != samples.sign(f, &points[1])?)
        };
        for f in chosen.iter() {
            if differs(f)? {
                return Ok(());
            }
        }
        let stack = &first[level].above;
        let [a, b] = cells.map(|cell| {
            stack.iter().position(|own| std::ptr::eq(own, cell)).expect("it is in its stack")
        });
        let mut candidates = Vec::new();
        let (ring, first) = (self.atoms.ring, self.atoms.ring.variable(self.projection.order[0]));
        // On the first line, a fraction between them does the same.
        for own in stack[a.min(b) + 1..a.max(b)]
            .iter()
            .filter(|_| level == 0)
            .filter_map(|own| own.point[0].as_rational())
        {
            candidates.push(Arc::new(
                ring.primitive(&ring.sub(&first, &ring.constant(own.clone().into()))),
            ));
        }
        let has_fraction = !candidates.is_empty();
        let borders = stack[a.min(b)..=a.max(b)].iter().flat_map(|own| &own.borders);
        for border in borders.filter(|own| !has_fraction || own.polynomial.degree() < 3) {
            let mut f = (*border.polynomial).clone();
            while f.degree_in(self.projection.order[level]) > 0 {
                candidates.extend(self.atoms.factors(&f)?.into_iter().map(|(own, _)| own));
                f = self.atoms.ring.derivative(&f, self.projection.order[level]);
            }
        }
        order_by_key(&mut candidates, |own| length(own));
        for f in candidates {
            if differs(&f)? {
                chosen.push(f);
                return Ok(());
            }
        }
        unreachable!("the signs of all derivatives tell the cells of a line apart")
    }
}

impl Node {
    /// From this cell up to each lowest one with a label.
    pub fn labelled_paths(&self) -> Vec<Vec<&Self>> {
        if self.label.get().is_some() {
            return vec![vec![self]];
        }
        self.above
            .iter()
            .flat_map(Self::labelled_paths)
            .map(|path| [&[self], &path[..]].concat())
            .into_vec()
    }
}

impl Lifting<'_> {
    /// `signs` are those of all levels up to this cell's.
    fn grow(&self, node: &mut Node, signs: &mut Vec<Vec<Ordering>>) -> Result<()> {
        let (assumed, truth) = (truth(&self.of.assumption, signs), truth(&self.of.formula, signs));
        if assumed == Some(false) {
            return Ok(());
        } else if signs.len() == self.of.free || truth.and(assumed).is_some() {
            node.label.set(Some(self.holds_over(&node.point, signs)?.into()));
            return Ok(());
        }
        node.above = self.stack(&node.point, self.of.projection.is_open)?;
        let is_open = signs.len() + 1 == self.of.free
            && self.is_strict_from(signs.len())
            && assumed.is_some()
            && !self.of.projection.is_open;
        let (count, stack) = (node.above.len(), &mut node.above);
        // The cells at roots come last. They cost most, and an open set meets one only if it meets both neighbours.
        for place in (0..count).step_by(2).chain((1..count).step_by(2)) {
            if is_open
                && place % 2 == 1
                && [place - 1, place + 1].iter().any(|&own| stack[own].label.get() == Some(0))
            {
                stack[place].label.set(Some(0));
                continue;
            }
            signs.push(stack[place].signs.clone());
            self.grow(&mut stack[place], signs)?;
            signs.pop();
        }
        Ok(())
    }

    /// Then a solution has others around it, in the variables from this level on.
    fn is_strict_from(&self, first: usize) -> bool {
        let atoms = self.of.formula.atoms();
        atoms.iter().all(|((level, _), own)| *level < first || !own.admits(Ordering::Equal))
    }

    /// Cuts the cells that were settled early, since more signs allow a shorter formula. Open cells that are true need it.
    fn deepen(&self, node: &mut Node) -> Result<()> {
        let is_cheap = self.cells.get() < tuning::DEEPENED_CELLS
            && node.point.iter().filter(|own| own.as_rational().is_none()).count() < 2;
        let is_open = self.of.projection.is_open;
        if let Some(label) = node.label.get()
            && node.point.len() < self.of.free
            && (is_cheap || (is_open && label == 1))
        {
            node.above = self.stack(&node.point, is_open)?;
            node.label.set(None);
            for own in &mut node.above {
                own.label.set(Some(label));
            }
        }
        node.above.iter_mut().try_for_each(|own| self.deepen(own))
    }

    /// Whether some values of the further variables solve the formula.
    fn holds_over(&self, point: &[Place], signs: &mut Vec<Vec<Ordering>>) -> Result<bool> {
        if let Some(truth) = truth(&self.of.formula, signs) {
            return Ok(truth);
        }
        let is_open = self.is_strict_from(point.len());
        let (sectors, sections): (Vec<_>, Vec<_>) =
            self.stack(point, is_open)?.into_iter().partition(|own| own.borders.is_empty());
        for mut own in sectors.into_iter().chain(sections) {
            signs.push(std::mem::take(&mut own.signs));

            let holds = self.holds_over(&own.point, signs)?;
            signs.pop();
            if holds {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The cells over a point, ascending. With `is_open`, a cell between roots has the borders of the root below it, which gets no cell.
    fn stack(&self, point: &[Place], is_open: bool) -> Result<Vec<Node>> {
        let (samples, members) = (&self.samples, &self.of.projection.levels[point.len()]);
        let point = &samples.settled(point)?[..];
        let (mut sections, mut signs) = (Vec::<Section>::new(), Vec::new());
        for (place, f) in members.iter().enumerate() {
            let truncated = samples.truncated(f, point)?;
            signs.push(truncated.is_zero().then_some(Ordering::Equal));
            let polynomial =
                Arc::new(if truncated.is_zero() { samples.residue(f, point)? } else { truncated });
            let roots = samples.roots(&polynomial, point)?;
            let beyond = samples
                .sign(&samples.ring.leading_in(&polynomial, samples.order[point.len()]), point)?;
            for (index, root) in roots.iter().enumerate() {
                let border = Border {
                    polynomial: Arc::clone(&polynomial),
                    index,
                    count: roots.len(),
                    beyond,
                };
                self.merge(&mut sections, (Rc::clone(root), vec![(place, border)]), point)?;
            }
        }
        let (mut cells, at) = (Vec::new(), |last| [point, &[last]].concat());
        let mut below = Vec::new();
        for index in 0..=sections.len() {
            let ends = [sections[..index].last(), sections.get(index)]
                .map(|own| own.map(|(root, _)| &**root));
            let point = at(Place::Rational(samples.between(ends, point)?));
            for (sign, f) in signs.iter_mut().zip(members).filter(|(sign, _)| sign.is_none()) {
                *sign = Some(samples.sign(f, &point)?);
            }
            let mut own = signs.iter().flatten().copied().into_vec();
            cells.push(Node {
                point,
                signs: own.clone(),
                borders: std::mem::take(&mut below),
                ..Node::default()
            });
            let Some((root, owners)) = sections.get(index) else { break };
            for &(place, _) in owners {
                // The sign of any other polynomial stays as it is.
                signs[place] = signs[place].filter(|own| own.is_eq());
                own[place] = Ordering::Equal;
            }
            let borders = owners.iter().map(|(_, own)| own.clone()).into_vec();
            match is_open {
                true => below = borders,
                false => cells.push(Node {
                    point: at(Place::Root(Rc::clone(root))),
                    signs: own,
                    borders,
                    ..Node::default()
                }),
            }
        }
        self.cells.set(self.cells.get() + cells.len());
        samples.control.report(Gauge::Cells, self.cells.get());
        samples.control.spend(cells.len() * (2000 + 100 * members.len()))?;
        Ok(cells)
    }

    /// Keeps the sections ascending and distinct.
    fn merge(&self, sections: &mut Vec<Section>, new: Section, point: &[Place]) -> Result<()> {
        let (mut low, mut high) = (0, sections.len());
        while low < high {
            let middle = (low + high) / 2;
            match self.samples.compare([&sections[middle].0, &new.0], point)? {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => {
                    if new.0.is_number() {
                        sections[middle].0 = new.0;
                    }
                    sections[middle].1.extend(new.1);
                    return Ok(());
                }
            }
        }
        sections.insert(low, new);
        Ok(())
    }
}

fn truth(formula: &Placed, signs: &[Vec<Ordering>]) -> Option<bool> {
    formula.truth(&|&(level, place)| signs.get(level).map(|own| own[place]))
}
