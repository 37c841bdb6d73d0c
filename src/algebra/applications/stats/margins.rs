//! Hierarchical models: the shape of a table, and the sets of axes whose margins are fixed.

use std::collections::BTreeSet;

use crate::algebra::IntoVec;

pub type Axes = BTreeSet<usize>;

/// Cells are numbered in row-major order.
#[derive(Clone)]
pub struct Margins {
    pub(super) shape: Vec<usize>,
    /// Never empty.
    pub(super) sets: Vec<Axes>,
}

/// A margin of a decomposable model, and its place in a junction tree.
#[derive(Clone)]
pub(super) struct Clique {
    pub axes: Axes,
    /// What it shares with its parent. The root has none.
    pub separator: Option<Axes>,
    /// Its axes and those of all its descendants.
    pub branch: Axes,
}

impl Margins {
    /// With no sets, only the total is fixed.
    pub fn new(shape: Vec<usize>, mut sets: Vec<Axes>) -> Self {
        sets.extend(sets.is_empty().then(Axes::new));
        Self { shape, sets }
    }

    pub fn independence(shape: Vec<usize>) -> Self {
        let sets = (0..shape.len()).map(|axis| Axes::from([axis])).into_vec();
        Self::new(shape, sets)
    }

    /// For each entry of each margin, the cells that it is the sum of.
    pub fn sums(&self) -> Vec<Vec<usize>> {
        self.sets.iter().flat_map(|axes| self.groups(axes)).into_vec()
    }

    pub(super) fn groups(&self, axes: &Axes) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.size(axes)];
        self.places(axes)
            .into_iter()
            .enumerate()
            .for_each(|(cell, place)| groups[place].push(cell));
        groups
    }

    /// For each cell, its place in the margin on these axes.
    pub(super) fn places(&self, axes: &Axes) -> Vec<usize> {
        self.shape.iter().enumerate().fold(vec![0], |places, (axis, &levels)| {
            let refined = |place: usize| {
                (0..levels).map(
                    move |level| if axes.contains(&axis) { place * levels + level } else { place },
                )
            };
            places.into_iter().flat_map(refined).into_vec()
        })
    }

    pub(super) fn size(&self, axes: &Axes) -> usize {
        axes.iter().map(|&axis| self.shape[axis]).product()
    }

    pub(super) fn axes_outside(&self, axes: &Axes) -> Axes {
        (0..self.shape.len()).filter(|axis| !axes.contains(axis)).collect()
    }

    /// The cliques with the root last, if the model is decomposable. Leaves are taken off in turn.
    pub(super) fn junction_tree(&self) -> Option<Vec<Clique>> {
        let is_maximal =
            |set: &&Axes| !self.sets.iter().any(|other| other != *set && set.is_subset(other));
        let clique =
            |axes: &Axes| Clique { axes: axes.clone(), separator: None, branch: axes.clone() };
        let (mut rest, mut taken) =
            (self.sets.iter().filter(is_maximal).distinct().map(clique).into_vec(), Vec::new());
        while rest.len() > 1 {
            let (leaf, parent, separator) = (0..rest.len()).find_map(|leaf| {
                let mut others = (0..rest.len()).filter(|&other| other != leaf);
                let shared: Axes =
                    others.clone().flat_map(|other| &rest[other].axes & &rest[leaf].axes).collect();
                others
                    .find(|&other| shared.is_subset(&rest[other].axes))
                    .map(|parent| (leaf, parent, shared))
            })?;
            rest[parent].branch = &rest[parent].branch | &rest[leaf].branch;
            taken.push(Clique { separator: Some(separator), ..rest.remove(leaf) });
        }
        taken.append(&mut rest);
        Some(taken)
    }
}
