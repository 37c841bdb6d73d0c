//! The exact test: the chance of the paths through the network whose score reaches a threshold,
//! unless the method of `halves.rs` or `fourfold.rs` is quicker.
//!
//! Partial paths grow from both ends until they meet, and those with the same node and score are
//! merged. As in the algorithm of Mehta and Patel, bounds on the rest of a path decide most of
//! them early: those that cannot reach the threshold are dropped, and those that must are merged.
//!
//! Sources: MP83.

use std::ops::Range;

use super::halves::Halves;
use super::network::{Arc, Layer, Network, TOO_LARGE};
use super::scores::{ChiSquared, LogFactorials, fixed, floating};
use super::{Fibre, Probability, fourfold};
use crate::algebra::{Control, IntoVec, Result, parallel, tuning};

/// Partial paths at one depth.
const MAX_PATHS: usize = 40_000_000;
/// Partial paths that are looked up where the two ends meet.
const MAX_MEETINGS: usize = 400_000_000;
/// Work is counted as [`Control::spend`] counts it.
const WORK_PER_PATH: usize = 80;
const MAX_WORK_BY_HALVES: f64 = 6e10;
/// The score of a partial path that reaches the threshold however it goes on.
const SURE: i128 = i128::MAX / 4;

/// What makes a table extreme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Statistic {
    Probability,
    ChiSquared,
    /// The first count of a table of two rows and two columns, or with `false` its negative.
    FirstCount(bool),
}

impl Fibre {
    /// The chance of a table at least as extreme as this one.
    pub fn exact_test(&self, statistic: Statistic, control: &Control) -> Result<Probability> {
        if let (Statistic::FirstCount(is_upwards), &[a, b, c, d]) = (statistic, &self.counts[..]) {
            return fourfold::one_sided([a, b, c, d], is_upwards, control);
        }
        if let (Statistic::Probability, Some([above, below])) =
            (statistic, self.two_way().as_deref())
            && let ([a, b], [c, d]) = (&above[..], &below[..])
        {
            return fourfold::p_value([a, b, c, d].map(|&cell| self.counts[cell]), control);
        }
        let plan = match statistic {
            Statistic::Probability => Halves::plan(self, control)?,
            _ => None,
        };
        let Some((halves, work)) = plan.filter(|&(_, work)| work <= MAX_WORK_BY_HALVES) else {
            return self.test_by_network(statistic, control);
        };
        // The network is quicker where the counts are small and many scores agree.
        let by_network = |control: &Control| self.test_by_network(statistic, control);
        match (work > tuning::SHORT_TEST_WORK)
            .then(|| control.try_method("the network algorithm", (work / 3.0) as u64, by_network))
        {
            Some(Ok(Some(p_value))) => Ok(p_value),
            Some(Err(error)) if error != TOO_LARGE => Err(error),
            _ => halves.p_value(control),
        }
    }

    pub(super) fn test_by_network(
        &self,
        statistic: Statistic,
        control: &Control,
    ) -> Result<Probability> {
        let network = self.network(statistic == Statistic::Probability, control)?;
        let factorials = LogFactorials::covering(network.ranges().chain([(0, 0)]), control)?;
        let chi_squared = (statistic == Statistic::ChiSquared)
            .then(|| self.expected(control))
            .transpose()?
            .map(|expected| ChiSquared::new(self, &expected));
        let score = |cell: usize, count: u64| {
            chi_squared
                .as_ref()
                .map_or_else(|| factorials.of(count), |scores| scores.of(cell, count))
        };
        let observed: i128 =
            self.counts.iter().enumerate().map(|(cell, &count)| score(cell, count)).sum();
        let threshold = observed - chi_squared.as_ref().map_or(0, |scores| scores.slack);
        Search::new(&network, &factorials, &score, threshold, control)?.run()
    }
}

struct Search<'a> {
    network: &'a Network,
    factorials: &'a LogFactorials,
    score: &'a (dyn Fn(usize, u64) -> i128 + Sync),
    threshold: i128,
    /// By depth and node, as is the next. `None` at a node that leads nowhere.
    futures: Vec<Vec<Option<TailScores>>>,
    pasts: Vec<Vec<Bounds>>,
    control: &'a Control,
}

/// The lowest and the highest score of some paths.
#[derive(Clone, Copy)]
struct Bounds(i128, i128);

/// The range of the scores of the paths from a node to the end.
#[derive(Clone, Copy)]
struct TailScores {
    bounds: Bounds,
    /// The logarithm of the sum of their weights.
    weight: i128,
}

/// Partial paths with one node and score. Those of a node ascend by score.
#[derive(Clone, Copy)]
struct Paths {
    score: i128,
    chance: Probability,
    /// Of these and all later ones.
    tail: Probability,
}

/// An arc in the direction of the search.
struct Link {
    from: usize,
    to: usize,
    score: i128,
    /// That of taking the arc, once at its source.
    chance: Probability,
    /// The paths at `from` that stay undecided. Those after them are sure.
    open: Range<usize>,
}

/// One end of the search, and its next step.
struct Front {
    depth: usize,
    paths: Vec<Vec<Paths>>,
    links: Vec<Link>,
}

impl<'a> Search<'a> {
    fn new(
        network: &'a Network,
        factorials: &'a LogFactorials,
        score: &'a (dyn Fn(usize, u64) -> i128 + Sync),
        threshold: i128,
        control: &'a Control,
    ) -> Result<Self> {
        let mut search = Self {
            network,
            factorials,
            score,
            threshold,
            futures: Vec::new(),
            pasts: vec![vec![Bounds(0, 0)]],
            control,
        };
        let end = Some(TailScores { bounds: Bounds(0, 0), weight: 0 });
        search.futures = network.fold_back(end, control, |layer, arcs, later| {
            let futures = arcs.iter().filter_map(|arc| {
                later[arc.target()].map(|future| search.before(layer, arc, future))
            });
            let futures = futures.into_vec();
            let heaviest = futures.iter().map(|future| future.weight).max()?;
            let shares: f64 =
                futures.iter().map(|future| floating(future.weight - heaviest).exp()).sum();
            let bounds = futures.iter().map(|future| future.bounds).reduce(Bounds::join)?;
            Some(TailScores { bounds, weight: heaviest + fixed(shares.ln()) })
        })?;
        for (depth, layer) in network.layers.iter().enumerate() {
            let mut next = vec![Bounds(SURE, -SURE); search.futures[depth + 1].len()];
            for (node, past) in search.pasts[depth].iter().enumerate() {
                control.check()?;
                for arc in layer.arcs_from(node) {
                    next[arc.target()] =
                        next[arc.target()].join(past.plus(search.score_of(layer, arc)));
                }
            }
            search.pasts.push(next);
        }
        Ok(search)
    }

    fn score_of(&self, layer: &Layer, arc: &Arc) -> i128 {
        layer.entries(arc).map(|(cell, count)| (self.score)(cell, count)).sum()
    }

    /// The paths that start with an arc.
    fn before(&self, layer: &Layer, arc: &Arc, future: TailScores) -> TailScores {
        let factorials: i128 = layer.entries(arc).map(|(_, count)| self.factorials.of(count)).sum();
        TailScores {
            bounds: future.bounds.plus(self.score_of(layer, arc)),
            weight: future.weight - factorials,
        }
    }

    fn run(&self) -> Result<Probability> {
        let depth = self.network.layers.len();
        if depth == 0 {
            return Ok(Probability::ONE);
        }
        let start = || vec![Paths { score: 0, chance: Probability::ONE, tail: Probability::ONE }];
        let mut forward = self.front(0, vec![start()], true)?;
        let mut backward = self.front(depth, vec![start(); self.network.ends], false)?;
        let mut growths = [Vec::new(), Vec::new()];
        while let gap @ 2.. = backward.depth - forward.depth {
            let is_forward = forward.growth() <= backward.growth();
            let front = if is_forward { &mut forward } else { &mut backward };
            let growths = &mut growths[usize::from(is_forward)];
            growths.push(front.growth());
            if front.growth() > MAX_PATHS || self.is_hopeless(growths, gap / 2) {
                return Err(TOO_LARGE);
            }
            self.control.spend(front.growth() * WORK_PER_PATH)?;
            let depth = if is_forward { front.depth + 1 } else { front.depth - 1 };
            let paths = front.advance(self.pasts[depth].len(), self.control)?;
            *front = self.front(depth, paths, is_forward)?;
        }
        self.meet(&forward, &backward.paths)
    }

    /// Whether a front that has grown so will be far past the limit after `steps` more. The
    /// logarithm of its growth over a column shrinks from one column to the next.
    fn is_hopeless(&self, growths: &[usize], steps: usize) -> bool {
        const DAMPING: f64 = 0.6;
        let Some(height) = self.network.height.filter(|&height| 2 * height < growths.len()) else {
            return false;
        };
        let [now, before] = [0, height].map(|back| growths[growths.len() - 1 - back] as f64);
        let power = DAMPING * (1.0 - DAMPING.powf(steps as f64 / height as f64)) / (1.0 - DAMPING);
        now > MAX_PATHS as f64 / 40.0 && now * (now / before).powf(power) > 2.0 * MAX_PATHS as f64
    }

    fn front(&self, depth: usize, paths: Vec<Vec<Paths>>, is_forward: bool) -> Result<Front> {
        let crossed = if is_forward { depth } else { depth - 1 };
        let (layer, mut links) = (&self.network.layers[crossed], Vec::new());
        for (source, whole) in self.futures[crossed].iter().enumerate() {
            self.control.check()?;
            for arc in layer.arcs_from(source) {
                let (Some(whole), Some(future)) = (whole, self.futures[crossed + 1][arc.target()])
                else {
                    continue;
                };
                let (from, to, rest) = match is_forward {
                    true => (source, arc.target(), future.bounds),
                    false => (arc.target(), source, self.pasts[crossed][source]),
                };
                let score = self.score_of(layer, arc);
                let reaching = |rest: i128| {
                    paths[from].partition_point(|paths| paths.score + score + rest < self.threshold)
                };
                let open = reaching(rest.1)..reaching(rest.0);
                if open.start < paths[from].len() {
                    let chance = Probability {
                        ln: floating(self.before(layer, arc, future).weight - whole.weight),
                    };
                    links.push(Link { from, to, score, chance, open });
                }
            }
        }
        Ok(Front { depth, paths, links })
    }

    /// Joins the paths on the two sides of the last layer.
    fn meet(&self, forward: &Front, backward: &[Vec<Paths>]) -> Result<Probability> {
        let sides = |link: &Link| {
            let (a, b) = (&forward.paths[link.from][link.open.start..], &backward[link.to][..]);
            if a.len() < b.len() { (a, b) } else { (b, a) }
        };
        if forward.links.iter().map(|link| sides(link).0.len()).sum::<usize>() > MAX_MEETINGS {
            return Err(TOO_LARGE);
        }
        let across = |link: &Link| {
            let (few, mut many) = sides(link);
            // A lower score on one side needs a higher one on the other.
            let joined = few.iter().rev().map_while(|own| {
                many = &many[many.partition_point(|other| {
                    own.score + link.score + other.score < self.threshold
                })..];
                Some(own.chance * many.first()?.tail)
            });
            self.control.check().map(|()| link.chance * joined.sum())
        };
        Ok(parallel::try_tabulate(0..forward.links.len(), 1, |index| {
            across(&forward.links[index])
        })?
        .into_iter()
        .sum())
    }
}

impl Front {
    /// The paths of the next step, before they are merged.
    fn growth(&self) -> usize {
        self.links.iter().map(|link| link.open.len() + 1).sum()
    }

    fn advance(&mut self, nodes: usize, control: &Control) -> Result<Vec<Vec<Paths>>> {
        self.links.sort_by_key(|link| link.to);
        let gather = |node: usize| {
            let links = &self.links[self.links.partition_point(|link| link.to < node)..];
            let mut arrived = Vec::new();
            for link in links.iter().take_while(|link| link.to == node) {
                control.check()?;
                let paths = &self.paths[link.from];
                arrived.extend(
                    paths[link.open.clone()]
                        .iter()
                        .map(|paths| (paths.score + link.score, paths.chance * link.chance)),
                );
                arrived
                    .extend(paths.get(link.open.end).map(|sure| (SURE, sure.tail * link.chance)));
            }
            arrived.sort_by_key(|&(score, _)| score);
            let mut tail = Probability::ZERO;
            let merged = arrived.chunk_by(|a, b| a.0 == b.0).rev().map(|same| {
                let chance = same.iter().map(|&(_, chance)| chance).sum();
                tail = tail + chance;
                Paths { score: same[0].0, chance, tail }
            });
            let mut merged = merged.into_vec();
            merged.reverse();
            Ok(merged)
        };
        parallel::try_tabulate(0..nodes, 1, gather)
    }
}

impl Bounds {
    fn plus(self, score: i128) -> Self {
        Self(self.0 + score, self.1 + score)
    }

    fn join(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }
}
