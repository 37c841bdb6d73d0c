//! The tables of a fibre as the paths through a network.
//!
//! Each layer fills in a cell. A node is what remains of the sums, so partial tables that can be
//! completed in the same ways share one.
//!
//! Sources: MP83.

use std::ops::RangeInclusive;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::algebra::{Control, Error, Gauge, IntoVec, Result};

pub const MAX_ARCS: u64 = 30_000_000;
pub const MAX_NODES: usize = 5_000_000;
/// Of the states of one layer together.
const MAX_STATE_ENTRIES: usize = 40_000_000;

pub const TOO_LARGE: Error = Error::Unsupported(
    "the fibre of this table is too large to go through exactly; `markov_test` samples it",
);

pub type State = SmallVec<[u32; 6]>;

/// A way to fill in a table.
pub trait Layout {
    /// The layers to a column, if the table is filled by columns.
    fn height(&self) -> Option<usize>;

    /// The cells of each layer: one to choose, and perhaps one that this choice decides.
    fn layers(&self) -> Vec<(usize, Option<usize>)>;

    fn start(&self) -> State;

    /// The counts to try. Some may turn out to lead nowhere.
    fn choices(&self, layer: usize, state: &State) -> RangeInclusive<u32>;

    /// Makes a choice, and returns the count of the cell that it decides.
    fn choose(&self, layer: usize, state: &mut State, count: u32) -> u32;
}

pub struct Network {
    pub layers: Vec<Layer>,
    /// The nodes after the last layer: one.
    pub ends: usize,
    pub height: Option<usize>,
}

pub struct Layer {
    cells: (usize, Option<usize>),
    /// The arcs that leave each node start here, and a last entry follows.
    starts: Vec<u32>,
    arcs: Vec<Arc>,
}

#[derive(Clone, Copy)]
pub struct Arc {
    target: u32,
    counts: (u32, u32),
}

impl Network {
    pub fn new(layout: &dyn Layout, max_arcs: u64, control: &Control) -> Result<Self> {
        let (mut states, mut layers) = (vec![layout.start()], Vec::new());
        let (mut all_arcs, mut all_nodes) = (0, 0);
        for (depth, cells) in layout.layers().into_iter().enumerate() {
            let choices =
                states.iter().map(|state| control.check().map(|()| layout.choices(depth, state)));
            let choices = choices.try_vec()?;
            all_arcs += choices.iter().map(|range| range.clone().count() as u64).sum::<u64>();
            if all_arcs > max_arcs {
                return Err(TOO_LARGE);
            }
            let (mut layer, mut numbers) =
                (Layer { cells, starts: vec![0], arcs: Vec::new() }, FxHashMap::default());
            for (state, range) in states.iter().zip(choices) {
                for count in range {
                    control.check()?;
                    let (mut next, unused) = (state.clone(), numbers.len());
                    if all_nodes + unused > MAX_NODES || unused * state.len() > MAX_STATE_ENTRIES {
                        return Err(TOO_LARGE);
                    }
                    let decided = layout.choose(depth, &mut next, count);
                    layer.arcs.push(Arc {
                        target: *numbers.entry(next).or_insert(unused as u32),
                        counts: (count, decided),
                    });
                }
                layer.starts.push(layer.arcs.len() as u32);
                control.report(Gauge::Nodes, all_nodes + numbers.len());
            }
            all_nodes += numbers.len();
            states = vec![State::new(); numbers.len()];
            numbers.into_iter().for_each(|(state, number)| states[number as usize] = state);
            layers.push(layer);
        }
        Ok(Self { layers, ends: states.len(), height: layout.height() })
    }

    /// The numbers of arcs and of nodes.
    pub fn size(&self) -> [f64; 2] {
        let sum = |count: fn(&Layer) -> usize| self.layers.iter().map(count).sum::<usize>() as f64;
        [sum(|layer| layer.arcs.len()), sum(Layer::nodes)]
    }

    /// The lowest and the highest count of each cell.
    pub fn ranges(&self) -> impl Iterator<Item = (u64, u64)> {
        self.layers.iter().flat_map(|layer| {
            let range = |position: usize| {
                layer
                    .arcs
                    .iter()
                    .filter_map(|arc| layer.entries(arc).nth(position))
                    .map(|(_, count)| count)
                    .minmax()
                    .into_option()
            };
            [range(0), range(1)].into_iter().flatten()
        })
    }

    /// A value for each node, from those of the nodes after it. The outer list is by depth.
    pub fn fold_back<T: Clone>(
        &self,
        end: T,
        control: &Control,
        value: impl Fn(&Layer, &[Arc], &[T]) -> T,
    ) -> Result<Vec<Vec<T>>> {
        let mut all = vec![vec![end; self.ends]];
        for layer in self.layers.iter().rev() {
            let later = &all[all.len() - 1];
            let own = (0..layer.nodes())
                .map(|node| control.check().map(|()| value(layer, layer.arcs_from(node), later)));
            all.push(own.try_vec()?);
        }
        all.reverse();
        Ok(all)
    }
}

impl Layer {
    /// The number of nodes that its arcs leave.
    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arcs_from(&self, node: usize) -> &[Arc] {
        &self.arcs[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// The cells that an arc fills in, with their counts.
    pub fn entries(&self, arc: &Arc) -> impl Iterator<Item = (usize, u64)> + use<> {
        [(self.cells.0, arc.counts.0.into())]
            .into_iter()
            .chain(self.cells.1.map(|cell| (cell, arc.counts.1.into())))
    }
}

impl Arc {
    pub fn target(&self) -> usize {
        self.target as usize
    }
}
